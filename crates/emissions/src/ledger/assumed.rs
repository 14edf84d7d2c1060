//! How much of the total rests on figures that are labelled as assumed.

use super::{Ledger, Mass, Origin};
use crate::kinds::Rule;
use windtally_figures::sort_by_number;
use windtally_formula::{Binary, Node};

#[derive(Clone, Debug, PartialEq)]
pub struct Assumptions {
    /// The share of the CO₂e that is in rows with an assumed input behind them.
    pub share: f64,
    /// The largest first. Mirrors and shares count in `share`, but only their own figures are listed.
    pub to_replace: Vec<Assumption>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Assumption {
    pub title: String,
    /// The field to change, or else its activity.
    pub path: String,
    /// Of the total.
    pub share: f64,
}

#[doc(hidden)]
impl Ledger {
    /// `None` if nothing rests on one.
    pub fn assumptions(&self) -> Option<Assumptions> {
        let total = self.total(Mass::Co2e).filter(|kg| *kg > 0.0)?;
        let root = self.totals.get(Mass::Co2e)?;
        // For each node, the assumed input that is behind the largest part of it, and that part.
        let mut behind: Vec<Option<(usize, f64)>> = vec![None; root.index() + 1];
        for id in self.graph.behind(&[root]) {
            behind[id.index()] = match self.graph.node(id) {
                Node::Input(number) => self.inputs[*number].assumed.then_some((*number, 1.0)),
                node => {
                    let is_sum = matches!(node, Node::Sum(_) | Node::Binary(Binary::Add, ..));
                    let part =
                        |operand| if is_sum { (self.value(operand) / self.value(id)).abs().min(1.0) } else { 1.0 };
                    let found =
                        node.operands().filter_map(|own| behind[own.index()].map(|(n, of)| (n, of * part(own))));
                    found.reduce(|first, next| if next.1 > first.1 { next } else { first })
                }
            };
        }
        let (mut share, mut listed) = (0.0, Vec::<Assumption>::new());
        let mut places = std::collections::HashMap::new();
        for row in &self.rows {
            let Some(id) = row.masses.get(Mass::Co2e) else { continue };
            let Some(input) = behind.get(id.index()).copied().flatten().map(|own| &self.inputs[own.0]) else {
                continue;
            };
            let (activity, part) = (&self.activities[row.activity], self.value(id) / total);
            share += part;
            let own = format!("activities.{}", activity.key);
            let (path, title) = match input.origin {
                _ if activity.kind.is_some_and(|kind| kind.rule != Rule::Direct) && !input.name.starts_with(&own) => {
                    continue;
                }
                Origin::WorkedOut => (own, activity.name.clone()),
                _ => (input.path(), input.title()),
            };
            let place = *places.entry(path.clone()).or_insert(listed.len());
            listed.extend((place == listed.len()).then_some(Assumption { title, path, share: 0.0 }));
            listed[place].share += part;
        }
        sort_by_number(&mut listed, |assumption| -assumption.share);
        (share > 0.0).then_some(Assumptions { share: share.min(1.0), to_replace: listed })
    }
}
