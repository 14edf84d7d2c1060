//! Which table of the library some headings belong to, and which field each is.

use crate::{
    import::{
        names::plain,
        units::{Dimension, Heading, Ratio, without_units, words},
    },
    words::Words,
};
use std::sync::LazyLock;
use windtally_emissions::{library::Table, present::Column, scenario::Field};

/// Other names for some fields, by the start of their keys.
const ALSO: [(&str, &str); 17] = [
    ("transit_t", "sailing, sailing fuel"),
    ("site_t", "working, working fuel, dp, dp fuel"),
    ("waiting_t", "standby, standby fuel"),
    ("main_kw", "main engine, main engine power, propulsion, propulsion power"),
    ("aux_kw", "auxiliary, aux power, auxiliary engine, auxiliary engine power, aux engine"),
    ("speed", "transit speed, service speed, cruise speed, cruising speed"),
    ("sfc", "sfoc, bsfc, specific fuel"),
    ("lcv", "lhv, ncv, lower calorific, net calorific, lower heating"),
    ("co2e", ", carbon, embodied carbon, ghg, co2 eq"),
    ("upstream", "upstream, wtt, well to tank"),
    ("landfill", "landfill"),
    ("ch4", "methane"),
    ("n2o", "nitrous oxide"),
    ("so2", "sox"),
    ("voc", "nmvoc, hc"),
    ("pm25", "pm2.5"),
    ("fuel", "fuel type"),
];

#[derive(Clone, Copy, Debug)]
pub(super) enum Role {
    Name,
    Id,
    Like,
    Source,
    Note,
    Figure(&'static Field),
    Unused,
}

impl Role {
    pub const TEXTS: [(Self, &str, &str, &str); 6] = [
        (Self::Name, "name", "Name", "name, description, type, item"),
        (Self::Id, "id", "Identifier", "id, identifier"),
        (Self::Like, "like", "Starts from", "like, starts from, based on"),
        (Self::Source, "source", "Source", "source, sources, data source, reference"),
        (Self::Note, "note", "Caution", "caution, note"),
        (Self::Unused, "unused", "Not used", "-"),
    ];

    pub fn key(self) -> &'static str {
        match self {
            Self::Figure(field) => field.key,
            _ => Self::TEXTS
                .iter()
                .find(|text| std::mem::discriminant(&text.0) == std::mem::discriminant(&self))
                .map_or("", |text| text.1),
        }
    }
}

/// What tells a heading from the others, in any order and without its unit.
fn essence(words: &Words) -> Vec<String> {
    let filler = "emission, emissions, factor, factors, ef, of, the, in, on, at, while, rate, value, consumption, use, burn, years, gwp, as";
    let mut essence: Vec<String> = without_units(words).without(filler).iter().map(String::from).collect();
    essence.sort_unstable();
    essence
}

struct Known {
    table: Table,
    field: &'static Field,
    /// Its key, and its heading in an exported library.
    exact: [String; 2],
    essences: Vec<Vec<String>>,
    ratio: Option<Ratio>,
}

static KNOWN: LazyLock<Vec<Known>> = LazyLock::new(|| {
    let known = |table, field: &'static Field| {
        let also = ALSO.iter().filter(|also| field.key.starts_with(also.0)).flat_map(|also| also.1.split(", "));
        let names = [field.label, field.key].into_iter().chain(also);
        let exact = [field.key, &Column::numbers(field.label, field.unit).heading()]
            .map(|text| plain(&words(text).iter().collect::<String>()));
        Known {
            table,
            field,
            exact,
            essences: names.map(|name| essence(&words(name))).collect(),
            ratio: ratio_of(field),
        }
    };
    Table::ALL.into_iter().flat_map(|table| table.figures().map(move |field| known(table, field))).collect()
});

pub(super) fn ratio_of(field: &Field) -> Option<Ratio> {
    Ratio::of(&Heading::new(field.unit))
}

/// The field of `table` that a heading names, and how well: 1 by its words, 2 with a unit that fits, 3 exactly.
fn field(heading: &Heading, table: Table) -> Option<(&'static Field, usize)> {
    let (exact, essence, ratio) =
        (heading.words.iter().collect::<String>(), essence(&heading.words), Ratio::of(heading));
    let fit = |known: &Known| {
        let fits = |ratio: Ratio, own: Ratio| match own.per {
            // A material's factor may be for any unit, and a fuel rate in litres gets a message of its own.
            Some(Dimension::Items) => ratio.of == Dimension::Mass && ratio.per != Some(Dimension::Time),
            Some(Dimension::Time) if ratio.of == Dimension::Volume => ratio.per == own.per,
            _ => ratio.in_terms_of(own).is_some(),
        };
        match (ratio, known.ratio) {
            _ if known.exact.contains(&exact) => Some(3),
            _ if !known.essences.contains(&essence)
                || essence.is_empty() && !heading.words.has("factor, ef") && known.field.key.starts_with("co2e") =>
            {
                None
            }
            (Some(ratio), Some(own)) => fits(ratio, own).then_some(2),
            (Some(ratio), None) => (ratio.of == Dimension::Share).then_some(2),
            (None, _) => (!essence.is_empty() || heading.words.has("factor, ef")).then_some(1),
        }
    };
    let fields = KNOWN.iter().filter(|known| known.table == table).rev();
    fields.filter_map(|known| Some((known.field, fit(known)?))).max_by_key(|found| found.1)
}

fn names_entries_of(heading: &Heading, table: Table) -> bool {
    let noun = plain(table.noun());
    let own = heading.words.without("name, type, class").iter().collect::<String>();
    own == noun || own == plain(table.label()) || table == Table::Vessels && own == "ship"
}

pub(super) fn role(heading: &Heading, table: Table) -> Role {
    let text = Role::TEXTS.iter().find(|text| heading.words.is(text.3)).map(|text| text.0);
    let figure = || Some(Role::Figure(field(heading, table)?.0));
    text.or(names_entries_of(heading, table).then_some(Role::Name)).or_else(figure).unwrap_or(Role::Unused)
}

/// How well the headings fit a table: not at all without a name and a figure.
pub(super) fn score(headings: &[Heading], table: Table) -> usize {
    let named = headings.iter().any(|heading| matches!(role(heading, table), Role::Name | Role::Id));
    let fields: Vec<_> = headings.iter().filter_map(|heading| field(heading, table)).collect();
    if !named || !fields.iter().any(|found| found.0.bounds().is_some()) {
        return 0;
    }
    fields.iter().map(|found| found.1).sum::<usize>()
        + 3 * usize::from(headings.iter().any(|heading| names_entries_of(heading, table)))
}

/// A speed alone, or the bare name of a mode, also heads a column of activities.
pub fn recognise(headings: &[Heading]) -> bool {
    let telling = |(field, fit): (&Field, usize)| {
        field.bounds().is_some() && !field.key.starts_with("speed") && (fit > 1 || field.unit != "t/h")
    };
    let may_name = |heading: &Heading| {
        heading.words.is("name, id, identifier, description, type, item")
            || Table::ALL.iter().any(|table| names_entries_of(heading, *table))
    };
    headings.iter().any(may_name)
        && Table::ALL.into_iter().any(|table| {
            score(headings, table) > 0 && headings.iter().filter_map(|heading| field(heading, table)).any(telling)
        })
}
