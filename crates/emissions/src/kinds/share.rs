//! A share of the final total, for what is known only as that: spare parts (MachairWind appendix 19.1, paragraph 19).

use super::{
    Kind, Rule,
    mirror::{check_stages, covers},
};
use crate::{
    ledger::Mass,
    model::{Activity, Draft, Emitted, Model, Record, Result},
    scenario::{Field, fields::STAGES},
};
use std::collections::BTreeMap;
use windtally_formula::{Expr, Label};

const SHARE: Field = Field::share("share", "Share of the total")
    .required()
    .help("A fraction of the total that includes it. MachairWind takes 0.037 for spare parts.");

pub static KIND: Kind = Kind {
    key: "share",
    label: "Share of the total",
    help: "An allowance, such as for spare parts, as a share of the final total.",
    fields: &[SHARE, STAGES],
    repeats: false,
    starter: "{}",
    rule: Rule::Share,
    add_rows,
};

/// Every share reads every other, so their number is kept small.
const MOST_SHARES: usize = 50;

/// CO₂e = share × the other rows / (1 − Σ shares), where Σ runs over the shares that count those rows.
fn add_rows<'g>(model: &mut Model<'g>, activity: &Activity<'g>) -> Result<()> {
    check_stages(model, activity)?;
    let shares = all_shares(model);
    if shares.len() > MOST_SHARES {
        return Err(activity.problem(&SHARE, "A scenario may have 50 shares. Merge some."));
    }
    let own = model.input(activity, &SHARE)?;

    // Rows that the same shares count are one term.
    let mut terms: BTreeMap<Vec<usize>, Vec<usize>> = BTreeMap::new();
    for (place, row) in model.ledger.rows.iter().enumerate() {
        let owner = &model.ledger.activities[row.activity];
        if owner.kind != Some(&KIND) && covers(activity, &owner.stage) {
            let counting = (0..shares.len()).filter(|&share| covers(&shares[share], &owner.stage));
            terms.entry(counting.collect()).or_default().push(place);
        }
    }
    let mut parts: [Vec<Expr>; 2] = Default::default();
    for (counting, rows) in terms {
        let counting: Vec<Expr> =
            counting.iter().map(|&share| model.input(&shares[share], &SHARE)).collect::<Result<_>>()?;
        let all = model.graph.sum(counting).unwrap_or(own);
        if all.value() >= 1.0 - 1e-9 {
            return Err(
                activity.problem(&SHARE, "The shares add up to the whole total or more. Keep their sum below 1.")
            );
        }
        for (mass, parts) in [Mass::Co2e, Mass::Co2eBeside].into_iter().zip(&mut parts) {
            let others = rows.iter().filter_map(|&place| model.ledger.rows[place].masses.get(mass));
            let others = model.graph.sum(others.map(|id| model.expr(id)));
            let label = const { &Label::quoted("CO₂e of the other activities", "kg") };
            parts.extend(others.map(|others| own * others.named(label) / (1.0 - all)));
        }
    }
    let [co2e, beside] = parts.map(|parts| model.graph.sum(parts).map(|kg| kg.named(Mass::Co2e.label())));
    if let Some(co2e) = co2e {
        let mut emitted = Emitted::co2e_only(co2e);
        emitted.set(Mass::Co2e, Some(co2e));
        emitted.set(Mass::Co2eBeside, beside);
        let (source, source_name) = ("share".into(), "Allowances".into());
        model.file(activity, Draft { source, source_name, emitted, ..Draft::default() });
    }
    Ok(())
}

fn all_shares<'g>(model: &Model<'g>) -> Vec<Record<'g>> {
    let listed = model.ledger.activities.iter().zip(model.scenario.list("activities"));
    let shares = listed.filter(|(activity, _)| activity.kind == Some(&KIND)).take(MOST_SHARES + 1);
    shares.map(|(activity, item)| Record::item("activities", &activity.key, item)).collect()
}
