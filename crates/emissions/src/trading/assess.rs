//! Applying the rules to the ledger's rows.

use super::{rules::fuel_factors, *};
use crate::{
    ledger::{Derived, Row, Span, Tonnage},
    library::{Table, fields as f},
    model::{Model, Record, Result},
    scenario::fields::{GROSS_TONNAGE, PER_YEAR},
};
use std::collections::HashMap;
use windtally_figures::sort_by_number;
use windtally_formula::{Expr, Label};

/// Does nothing unless the scenario or one of its activities gives terms.
pub(crate) fn assess(model: &mut Model) -> Result<()> {
    let items = model.scenario.list("activities");
    if !model.settings().has(&TERMS) && items.iter().all(|item| item.get(OWN_TERMS.key).is_none()) {
        return Ok(());
    }
    let mut vessels: Vec<Vec<Row>> = Vec::new();
    let mut places = HashMap::new();
    for row in model.ledger.rows.iter().filter(|row| row.tonnage.is_some()) {
        let key = (row.activity, &row.source, row.tonnage.and_then(Tonnage::known).map(f64::to_bits));
        let place = *places.entry(key).or_insert(vessels.len());
        vessels.resize(vessels.len().max(place + 1), Vec::new());
        vessels[place].push(row.clone());
    }
    // A towed barge burns nothing, and has no duties.
    vessels.retain(|rows| rows.iter().flat_map(|row| &row.fuels).any(|fuel| model.expr(fuel.1).value() > 0.0));
    sort_by_number(&mut vessels, |rows| rows[0].activity as f64);
    let liabilities = vessels.iter().enumerate().map(|(place, rows)| liability(model, place, rows));
    model.ledger.trading = Some(liabilities.collect::<Result<_>>()?);
    Ok(())
}

/// An activity's terms, with the scenario's behind them.
struct Terms<'g> {
    activity: Record<'g>,
    own: Record<'g>,
    usual: Record<'g>,
}

impl<'g> Terms<'g> {
    fn giving(&self, field: &Field) -> &Record<'g> {
        if self.own.has(field) { &self.own } else { &self.usual }
    }

    /// When the work is done, if that is known.
    fn span(&self, model: &Model, row: &Row) -> Result<Option<Span>> {
        let years = model.ledger.life_years.filter(|_| self.activity.flag(&PER_YEAR)).unwrap_or(1.0);
        let given = self.giving(&YEAR).number(&YEAR)?.map(|start_year| Span { start_year, years });
        Ok(given.or(model.ledger.spans[row.phase as usize]))
    }
}

fn liability<'g>(model: &mut Model<'g>, place: usize, rows: &[Row]) -> Result<Liability> {
    let (row, scenario) = (&rows[0], model.scenario);
    let key = &model.ledger.activities[row.activity].key;
    let activity = Record::item("activities", key, &scenario.list("activities")[row.activity]);
    let usual = Record::new(TERMS.key.into(), TERMS.label, &scenario.json()[TERMS.key]);
    let terms = Terms { own: activity.group(&OWN_TERMS), activity, usual };

    let named = terms.giving(&SCHEME).text(&USUAL_SCHEME);
    let scheme = Scheme::ALL.into_iter().find(|scheme| named == Some(scheme.key()));
    let scheme = scheme.ok_or_else(|| terms.usual.missing(&SCHEME))?;
    let (span, gross_tonnage) = (terms.span(model, row)?, row.tonnage.and_then(Tonnage::known));
    let share = model.input(terms.giving(&COVERED_SHARE), &USUAL_COVERED_SHARE)?;
    let ship = Ship { scheme, gross_tonnage, span, covered: share.value() > 0.0 };
    let (reports, (pays, paying_share)) = (ship.duty(|rule| rule.report).0, ship.duty(|rule| rule.surrender));

    let mut wanted = Vec::new();
    if reports == Duty::Unknown || pays == Duty::Unknown {
        wanted.extend(gross_tonnage.is_none().then(|| tonnage_wanted(model, &terms.activity, row)));
        wanted.extend(span.is_none().then(|| terms.usual.problem(&YEAR, "The year of the work is not known.")));
    }
    let covered = match emitted_t(model, &terms, scheme, rows)? {
        Ok(emitted) => Some(emitted * share),
        Err(untyped) => {
            wanted.extend((pays != Duty::No).then_some(untyped));
            None
        }
    };
    let price = model.optional(&terms.usual, &PRICES[scheme as usize])?;
    let mut figures = [(pays == Duty::No).then_some(0.0); 2];
    if let (Duty::Yes, Some(mut allowances)) = (pays, covered) {
        if paying_share < 1.0 - 1e-12 {
            let field = const { &Field::share("paying_share", "Share of the work in years that pay") };
            let record = Record::new(format!("{}.{place}", terms.own.name), &terms.own.title, &serde_json::Value::Null);
            allowances = allowances * model.worked_out(&record, field, paying_share, "The work is spread evenly");
        }
        let allowances = allowances.named(const { &Label::new("Allowances", "t CO₂e") });
        static COSTS: [Label; 2] = [Label::new("Cost of allowances", "€"), Label::new("Cost of allowances", "£")];
        let cost = price.map(|price| (allowances * price).named(&COSTS[scheme as usize]));
        model.ledger.derived.push((Derived::Allowances(place), allowances.id()));
        model.ledger.derived.extend(cost.map(|cost| (Derived::AllowanceCost(place), cost.id())));
        figures = [Some(allowances.value()), cost.map(Expr::value)];
    }
    if pays == Duty::Yes && price.is_none() {
        let message = format!("The price of an allowance in the {} is not known.", scheme.label());
        wanted.push(terms.usual.problem(&PRICES[scheme as usize], message));
    }
    let assumed = [
        (&GROSS_TONNAGE, matches!(row.tonnage, Some(Tonnage::Gross { assumed: true, .. }))),
        (&USUAL_COVERED_SHARE, terms.giving(&COVERED_SHARE).is_assumed(&USUAL_COVERED_SHARE)),
        (&PRICES[scheme as usize], terms.usual.is_assumed(&PRICES[scheme as usize])),
    ];
    Ok(Liability {
        activity: row.activity,
        source: row.source.clone(),
        source_name: row.source_name.clone(),
        scheme,
        gross_tonnage,
        years: span.map(|span| [span.calendar_years().start, span.calendar_years().end - 1]),
        covered_share: share.value(),
        reports,
        pays,
        covered_t: covered.map(Expr::value),
        allowances_t: figures[0],
        cost: figures[1],
        assumed: assumed.into_iter().filter(|pair| pair.1).map(|pair| pair.0).collect(),
        wanted,
    })
}

/// What decides a vessel's duties.
struct Ship {
    scheme: Scheme,
    gross_tonnage: Option<f64>,
    span: Option<Span>,
    covered: bool,
}

impl Ship {
    /// Whether it has the duty for which `least` gives the least tonnage, and for what share of its work.
    fn duty(&self, least: fn(&rules::Rule) -> Option<f64>) -> (Duty, f64) {
        let in_year = |year| match (self.scheme.rule_in(year).and_then(least), self.gross_tonnage) {
            (Some(least), Some(own)) if self.covered && own >= least => Duty::Yes,
            (Some(_), None) if self.covered => Duty::Unknown,
            _ => Duty::No,
        };
        // Without a year, only a ship that is outside even the latest rules is known to be free.
        let Some(span) = self.span else { return (in_year(i32::MAX).min(Duty::Unknown), 0.0) };
        let years = span.calendar_years();
        let share = years.clone().filter(|year| in_year(*year) == Duty::Yes).map(|year| span.share_of(year)).sum();
        (years.map(in_year).max().unwrap_or(Duty::No), share)
    }
}

/// An activity of one vessel takes the tonnage itself; a fleet's vessels take theirs from the library.
fn tonnage_wanted(model: &Model, activity: &Record, row: &Row) -> Problem {
    let unknown = |name: &str| format!("{name}: the gross tonnage is not known.");
    if model.ledger.activities[row.activity].kind.is_some_and(|kind| kind.has(&GROSS_TONNAGE)) {
        activity.problem(&GROSS_TONNAGE, unknown(&activity.title))
    } else if model.library.get(Table::Vessels, &row.source).is_some() {
        Problem::new(format!("{}.{}", Table::Vessels.path(&row.source), GROSS_TONNAGE.key), unknown(&row.source_name))
    } else {
        Problem::new(&activity.name, unknown(&activity.title) + " Enter it in the activity that this repeats.")
    }
}

/// The CO₂e of `rows` by the scheme's own factors for each tonne of fuel, or else the fuel that has no type.
fn emitted_t<'g>(model: &mut Model<'g>, terms: &Terms<'g>, scheme: Scheme, rows: &[Row]) -> Result<Result<Expr<'g>>> {
    let mut fuels: Vec<_> = rows.iter().flat_map(|row| &row.fuels).collect();
    let ids: Vec<_> = fuels.iter().map(|fuel| &fuel.0).collect();
    sort_by_number(&mut fuels, |fuel| ids.iter().position(|id| **id == fuel.0).unwrap_or(0) as f64);
    let certified = model.optional(terms.giving(&CERTIFIED_SHARE), &CERTIFIED_SHARE)?;
    let record = |id: &str, title: &str| Record::new(format!("{}.{id}", TERMS.key), title, &serde_json::Value::Null);
    let (rule, weights) = (scheme.latest(), record(scheme.key(), scheme.label()));
    let [ch4, n2o] =
        [0, 1].map(|gas| model.worked_out(&weights, &f::WEIGHTS[gas + 1], rule.weights[gas], &rule.source));

    let mut emitted = Vec::new();
    for burnt in fuels.chunk_by(|a, b| a.0 == b.0) {
        let fuel = model.entry_by_id(Table::Fuels, &burnt[0].0)?;
        let fuel_type = FUEL_TYPES.iter().find(|known| fuel.text(&f::TRADED_AS) == Some(known.0));
        let Some(((id, name), factors)) = fuel_type.and_then(|known| Some((known, fuel_factors(known.0)?))) else {
            let message = format!("{}: which of the schemes' fuels this is, is not known.", fuel.title);
            return Ok(Err(fuel.problem(&f::TRADED_AS, message)));
        };
        let regulation = record(id, &format!("{name}, in emissions trading"));
        let kg = [0, 1, 2]
            .map(|gas| model.worked_out(&regulation, &f::KG_PER_T[gas], factors.kg_per_t[gas], &factors.source));
        let co2 = certified.map_or(kg[0], |certified| kg[0] * (1.0 - certified));
        let factor = (co2 + kg[1] * ch4 + kg[2] * n2o).named(const { &Label::new("The scheme's CO₂e", "kg/t") });
        let tonnes = model.graph.sum(burnt.iter().map(|fuel| model.expr(fuel.1)));
        // Quoted, or the working would repeat that of every row.
        emitted.extend(tonnes.map(|t| t.named(const { &Label::quoted("Fuel on board", "t") }) * factor / 1000.0));
    }
    let emitted = model.graph.sum(emitted).expect("vessels that burn nothing are left out");
    Ok(Ok(emitted.named(const { &Label::new("Emitted, by the scheme's factors", "t CO₂e") })))
}
