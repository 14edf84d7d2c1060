//! From the names that people use to entries of the library.

use super::{
    ask::{Choice, Guess},
    job::{Job, Skip},
    units::words,
};
use crate::words::Words;
use windtally_emissions::library::{Entry, Library, Table};

const SKIP: &str = "skip";

/// Words that point to an entry. The first that fits is suggested, so the more telling come first.
const CLUES: &[(Table, &[(&str, &str)])] = &[
    (Table::Helicopters, &[("aw139", "aw 139"), ("twin-medium", "helicopter, heli")]),
    (
        Table::Vessels,
        &[
            ("jack-up-large", "wtiv, juv, jub, jack up, jackup, liftboat, turbine installation vessel"),
            ("semi-submersible-crane", "sscv, semi submersible, semisubmersible, semi sub"),
            ("heavy-lift", "hlv, heavy lift"),
            ("rock-dumper", "fall pipe, fallpipe, fpv, rock, scour, spi"),
            ("ctv-swath", "swath"),
            ("ctv-monohull", "monohull"),
            ("ctv-catamaran", "ctv, crew, daughter craft, workboat, work boat"),
            ("anchor-handler", "aht, ahv, anchor"),
            ("tug-assist", "assist tug, assisting tug"),
            ("tug-lead", "tug, tugboat, multi cat, multicat"),
            ("service-operation", "sov, csov, service operation, service vessel, accommodation, flotel"),
            ("walk-to-work", "w 2 w, walk to work"),
            ("survey", "survey, geophysical, geotechnical"),
            ("dredger", "dredger, dredging, dredge, tshd"),
            ("cable-layer", "clv, laying, cable lay, cable layer, cable ship"),
            ("offshore-support", "osv, psv, support, supply, guard"),
            (
                "multi-purpose",
                "mpv, isv, ocv, csv, multi purpose, multipurpose, construction, trenching, jetting, burial, boulder, grapple, grapnel, plgr",
            ),
            ("deck-carrier", "feeder, htv, heavy transport, deck carrier, cargo"),
            ("crane-vessel", "crane, sheerleg"),
            ("barge", "barge, pontoon"),
            ("cable-layer", "cable"),
            ("heavy-lift", "installation vessel"),
        ],
    ),
    (
        Table::Cables,
        &[
            ("export-onshore", "onshore cable, onshore export"),
            ("export-offshore", "export cable"),
            ("inter-array", "iac, array cable"),
        ],
    ),
    (
        Table::UnitFactors,
        &[
            ("landfill-industrial", "landfill"),
            ("steel", "steel"),
            ("aluminium", "aluminium, aluminum"),
            ("copper", "copper"),
            ("lead", "lead"),
            ("grout", "grout, cement"),
            ("concrete", "concrete"),
            ("rock", "rock, gravel, stone, scour"),
            ("hdpe", "hdpe"),
            ("xlpe", "xlpe"),
            ("polypropylene", "polypropylene, pp"),
            ("fibreglass", "fibreglass, fiberglass, fibre glass, glass fibre, grp"),
            ("turbine-14mw", "turbine, wtg"),
            ("electricity-uk-2026", "electricity"),
            ("freight-road", "lorry, truck, hgv, road"),
            ("freight-rail", "rail, train"),
            ("freight-general-cargo", "sea freight, cargo ship"),
        ],
    ),
    (
        Table::Fuels,
        &[
            ("hvo", "hvo"),
            ("mgo", "mgo, lsmgo, mdo, dma, gas oil, gasoil, diesel"),
            ("hfo", "hfo, ifo, vlsfo, lsfo, fuel oil"),
            ("lng-otto-medium", "lng"),
            ("methanol", "methanol"),
            ("ammonia", "ammonia"),
            ("hydrogen", "hydrogen"),
            ("jet-uk-2025", "jet, kerosene, aviation"),
        ],
    ),
];

/// The built-in entry that the words point to.
pub(super) fn clue(name: &Words, tables: &[Table]) -> Option<(Table, &'static str)> {
    let singular =
        Words::new(&name.iter().map(|word| word.strip_suffix('s').unwrap_or(word)).collect::<Vec<_>>().join(" "));
    let lists = CLUES.iter().filter(|list| tables.contains(&list.0));
    let mut clues = lists.flat_map(|(table, clues)| clues.iter().map(move |clue| (*table, clue)));
    clues.find(|(_, clue)| name.has(clue.1) || singular.has(clue.1)).map(|(table, clue)| (table, clue.0))
}

/// Lower-case letters and digits alone.
pub(super) fn plain(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn entries<'l>(library: &'l Library, tables: &'l [Table]) -> impl Iterator<Item = (Table, &'l Entry)> {
    tables.iter().flat_map(move |&table| library.entries(table).map(move |entry| (table, entry)))
}

/// An entry as an answer: its id, after its table's key unless that is the table most likely meant.
fn value(tables: &[Table], table: Table, id: &str) -> String {
    if table == tables[0] { id.into() } else { format!("{}.{id}", table.key()) }
}

fn guess(library: &Library, tables: &[Table], name: &str) -> Guess {
    let (wanted, words) = (plain(name), words(name));
    let answer = |(table, entry): (Table, &Entry)| value(tables, table, &entry.id);
    let named = |(_, entry): &(Table, &Entry)| plain(entry.name()) == wanted || plain(&entry.id) == wanted;
    if let Some(found) =
        entries(library, tables).find(|found| found.1.id == name).or_else(|| entries(library, tables).find(named))
    {
        return Guess::Read(answer(found));
    }
    let own = |(table, entry): &(Table, &Entry)| {
        table.built_in(&entry.id).is_none() && entry.name().len() > 2 && wanted.contains(&plain(entry.name()))
    };
    let misspelt = |(_, entry): &(Table, &Entry)| strsim::normalized_levenshtein(&plain(entry.name()), &wanted) > 0.8;
    let suggestion = (entries(library, tables).find(own).map(answer))
        .or_else(|| clue(&words, tables).map(|(table, id)| value(tables, table, id)))
        .or_else(|| entries(library, tables).find(misspelt).map(answer));
    suggestion.map_or(Guess::None, Guess::Suggested)
}

/// “CTV” for “CTV 2” and “CTV-02”, so that a fleet is asked about once.
fn without_number(name: &str) -> &str {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let stem = if stem.len() < name.len() { stem.trim_end_matches([' ', '-', '_', '#']) } else { name };
    if stem.len() < 3 { name } else { stem }
}

impl Job<'_> {
    /// The entry that `name` stands for in one of `tables`. For an empty name, the user is asked once for all rows.
    pub fn entry(&mut self, topic: &str, tables: &[Table], name: &str) -> Result<(Table, String), Skip> {
        let (library, name) = (&self.library, name.char_indices().nth(120).map_or(name, |(end, _)| &name[..end]));
        let stem = without_number(name);
        // A number may also tell one entry from another: “Tier 2”, “Electricity 2025”.
        let numbered = |(_, entry): (Table, &Entry)| entry.id == name || entry.name().eq_ignore_ascii_case(name);
        let name = if stem.len() < name.len() && entries(library, tables).any(numbered) { name } else { stem };
        let answer = self.asker.ask(topic, name, || {
            let choice = |(table, entry): (Table, &Entry)| {
                let label = if table == tables[0] {
                    entry.name().into()
                } else {
                    format!("{}: {}", table.label(), entry.name())
                };
                Choice { value: value(tables, table, &entry.id), label }
            };
            let skip = Choice { value: SKIP.into(), label: "Leave these rows out".into() };
            let (all, noun) = (entries(library, tables).map(choice).chain([skip]).collect(), tables[0].noun());
            match name {
                "" if tables[0] == Table::Fuels => {
                    ("Which fuel is it, where none is named?".into(), all, Guess::Suggested("mgo".into()))
                }
                "" => (format!("Which {noun} is it, where none is named?"), all, Guess::None),
                _ if topic == "like" => (
                    format!("“{name}” is new. Which {noun} gives the figures that the table lacks?"),
                    all,
                    guess(library, tables, name),
                ),
                _ => (format!("Which {noun} is “{name}”?"), all, guess(library, tables, name)),
            }
        })?;
        if answer == SKIP && library.get(tables[0], SKIP).is_none() {
            return Err(Skip::Left("You chose to leave it out.".into()));
        }
        let other = answer.split_once('.').and_then(|(table, id)| Some((Table::from_key(table)?, id.to_string())));
        Ok(other.unwrap_or((tables[0], answer)))
    }

    pub fn name_of(&self, table: Table, id: &str) -> String {
        self.library.get(table, id).map_or(id, Entry::name).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_clue_points_to_a_built_in_entry() {
        for (table, clues) in CLUES {
            clues.iter().for_each(|clue| assert!(table.built_in(clue.0).is_some(), "{}", clue.0));
        }
    }
}
