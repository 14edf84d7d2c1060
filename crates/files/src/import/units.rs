//! Units, as headings and cells name them.

use crate::words::Words;
use Dimension::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Dimension {
    Time,
    Length,
    Mass,
    Volume,
    Energy,
    Power,
    Speed,
    Freight,
    Items,
    Trips,
    Share,
}

#[derive(Debug, PartialEq)]
pub(super) struct Unit {
    pub symbol: &'static str,
    pub dimension: Dimension,
    /// In h, km, t, m³, MWh, kW, kn or t km.
    pub size: f64,
    spellings: &'static str,
    /// Spellings that may mean this unit or another.
    doubtful: &'static str,
}

const fn unit(symbol: &'static str, dimension: Dimension, size: f64, spellings: &'static str) -> Unit {
    Unit { symbol, dimension, size, spellings, doubtful: "" }
}

const fn or(unit: Unit, doubtful: &'static str) -> Unit {
    Unit { doubtful, ..unit }
}

/// A unit comes before those whose spellings are part of its own.
pub(super) static UNITS: &[Unit] = &[
    unit("t km", Freight, 1.0, "t km, tkm, tonne km, tonnes km, tonne kilometres"),
    unit("h", Time, 1.0, "h, hr, hrs, hour, hours, hh mm, hh mm ss, h mm, uur, std, stunden"),
    unit("days", Time, 24.0, "d, day, days, dagen, tage"),
    unit("weeks", Time, 168.0, "week, weeks, wk, wks"),
    unit("months", Time, 730.0, "month, months"),
    unit("min", Time, 1.0 / 60.0, "min, mins, minute, minutes"),
    unit("s", Time, 1.0 / 3600.0, "s, sec, secs, seconds"),
    unit("m³", Volume, 1.0, "m 3, cbm, cubic metres, cubic meters, cubic metre, kl, kilolitres"),
    unit("litres", Volume, 0.001, "l, lt, ltr, ltrs, litre, litres, liter, liters"),
    unit("UK gal", Volume, 0.004_546_09, "uk gal, uk gallons, imp gal, imperial gallons"),
    or(unit("US gal", Volume, 0.003_785_411_784, "us gal, us gallon, us gallons"), "gal, gallon, gallons"),
    unit("barrels", Volume, 0.158_987_294_928, "bbl, barrel, barrels"),
    unit("km", Length, 1.0, "km, kms, kilometre, kilometres, kilometer, kilometers"),
    or(unit("nmi", Length, 1.852, "nm, nmi, n mi, nautical mile, nautical miles"), "mile, miles, mi"),
    unit("statute miles", Length, 1.609_344, "statute mile, statute miles"),
    unit("m", Length, 0.001, "m, metre, metres, meter, meters"),
    unit("ft", Length, 0.000_304_8, "ft, foot, feet"),
    unit("short tons", Mass, 0.907_184_74, "short ton, short tons, us ton, us tons"),
    or(unit("t", Mass, 1.0, "t, te, mt, tonne, tonnes, metric ton, metric tons, tonnen"), "ton, tons"),
    unit("kg", Mass, 0.001, "kg, kgs, kilogram, kilograms"),
    unit("g", Mass, 1e-6, "g, gram, grams"),
    unit("lb", Mass, 0.000_453_592_37, "lb, lbs, pound, pounds"),
    unit("kn", Speed, 1.0, "kn, kt, kts, knot, knots"),
    unit("kt", Mass, 1000.0, "kt, kilotonnes"),
    unit("kph", Speed, 1.0 / 1.852, "kph, kmh"),
    unit("mph", Speed, 1.609_344 / 1.852, "mph"),
    unit("MWh", Energy, 1.0, "mwh"),
    unit("kWh", Energy, 0.001, "kwh"),
    unit("GWh", Energy, 1000.0, "gwh"),
    unit("MJ", Energy, 1.0 / 3600.0, "mj"),
    unit("GJ", Energy, 1.0 / 3.6, "gj"),
    unit("kW", Power, 1.0, "kw"),
    unit("MW", Power, 1000.0, "mw"),
    unit("hp", Power, 0.745_699_872, "hp, bhp"),
    unit("one-way trips", Trips, 0.5, "one way, single trips, legs"),
    or(
        unit("round trips", Trips, 1.0, "round, return, returns, roundtrips, trip, trips, voyages, flights, journeys"),
        "movements, transits, sailings",
    ),
    unit(
        "items",
        Items,
        1.0,
        "item, items, unit, units, each, ea, pc, pcs, piece, pieces, turbine, turbines, wtg, wtgs",
    ),
    unit("%", Share, 0.01, "percent"),
];

/// Text as words, with the signs that matter in units spelt out.
pub(super) fn words(text: &str) -> Words {
    const SIGNS: [(&str, &str); 14] = [
        ("₂", "2"),
        ("₄", "4"),
        ("₆", "6"),
        ("m³", "m3"),
        ("³", " "),
        ("²", " "),
        ("/", " per "),
        ("%", " percent "),
        ("&", " and "),
        ("kW", "kw"),
        ("co2", " co2"),
        ("'s", ""),
        ("’s", ""),
        ("(s)", "s"),
    ];
    let start: String = text.chars().take(400).collect();
    // “Vessel(s)” is a plural, but “Time (s)” is in seconds.
    let start = start.replace(" (s)", " (sec)");
    Words::new(
        &SIGNS
            .iter()
            .fold(start, |text, (sign, word)| if text.contains(sign) { text.replace(sign, word) } else { text }),
    )
}

/// A unit that a text names, and whether its spelling leaves no doubt.
pub(super) type Named = (&'static Unit, bool);

fn search(dimensions: &[Dimension], matches: impl Fn(&str) -> bool) -> Option<Named> {
    let units = || UNITS.iter().filter(|unit| dimensions.is_empty() || dimensions.contains(&unit.dimension));
    let doubtful = || units().find(|unit| !unit.doubtful.is_empty() && matches(unit.doubtful));
    units().find(|unit| matches(unit.spellings)).map(|unit| (unit, true)).or_else(|| Some((doubtful()?, false)))
}

/// The unit that the words are, and nothing else. With no `dimensions`, any unit counts.
pub(super) fn exactly(words: &Words, dimensions: &[Dimension]) -> Option<Named> {
    search(dimensions, |spellings| words.is(spellings))
}

pub(super) fn within(words: &Words, dimensions: &[Dimension]) -> Option<Named> {
    search(dimensions, |spellings| words.has(spellings))
}

pub(super) fn without_units(words: &Words) -> Words {
    let spellings = UNITS.iter().flat_map(|unit| [unit.spellings, unit.doubtful]).filter(|list| !list.is_empty());
    spellings.fold(words.without("per"), |rest, list| rest.without(list))
}

/// A column's heading, or the text of a unit.
#[derive(Clone, Debug)]
pub(super) struct Heading {
    pub text: String,
    pub words: Words,
    /// What stands in brackets and before any “per”, where the unit usually is, and then all before any “per”.
    above: [Words; 2],
    /// What follows “per”, if that is a unit or a year.
    pub per: Option<Words>,
}

impl Heading {
    pub fn new(text: &str) -> Self {
        let (all, brackets) = (words(text), text.find(['(', '[']).map_or("", |at| &text[at..]));
        let (above, per) = split_at_per(&all);
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        Self { text, above: [split_at_per(&words(brackets)).0, above], words: all, per }
    }

    pub fn unit(&self, dimensions: &[Dimension]) -> Option<Named> {
        self.above.iter().find_map(|words| within(words, dimensions))
    }

    /// The unit after “per”.
    pub fn divisor(&self) -> Option<&'static Unit> {
        Some(within(self.per.as_ref()?, &[])?.0)
    }

    /// For “thousand litres” or “'000 t”.
    pub fn scale(&self) -> f64 {
        let scales = [("thousand, thousands, 000, 1000, 1.000, 1 000", 1e3), ("million, millions", 1e6)];
        scales.iter().find(|scale| self.above[1].has(scale.0)).map_or(1.0, |scale| scale.1)
    }
}

/// A stroke also stands between alternatives, as in “Waiting/standby”, so what follows it decides.
fn split_at_per(words: &Words) -> (Words, Option<Words>) {
    let all: Vec<&str> = words.iter().collect();
    let joined = |words: &[&str]| Words::new(&words.join(" "));
    let divides = |&at: &usize| {
        let after = |count: usize| joined(&all[at + 1..all.len().min(at + 1 + count)]);
        all[at] == "per"
            && (after(1).is("year, yr, annum, a, foundation, visit")
                || (1..=2).any(|count| exactly(&after(count), &[]).is_some()))
    };
    match (0..all.len()).find(divides) {
        Some(at) => (joined(&all[..at]), Some(joined(&all[at + 1..]))),
        None => (words.clone(), None),
    }
}

/// A unit, or one over another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Ratio {
    pub of: Dimension,
    pub per: Option<Dimension>,
    pub size: f64,
}

impl Ratio {
    pub fn new(of: &Unit, per: Option<&Unit>) -> Self {
        let size = of.size / per.map_or(1.0, |per| per.size);
        match (of.dimension, per.map(|per| per.dimension)) {
            (Length, Some(Time)) => Self { of: Speed, per: None, size: size / 1.852 },
            (of, per) => Self { of, per, size },
        }
    }

    pub fn of(heading: &Heading) -> Option<Self> {
        let ratio = Self::new(heading.unit(&[])?.0, heading.divisor());
        Some(Self { size: ratio.size * heading.scale(), ..ratio })
    }

    /// How many of `other` make one of this, if they measure the same thing.
    pub fn in_terms_of(self, other: Self) -> Option<f64> {
        ((self.of, self.per) == (other.of, other.per)).then(|| self.size / other.size)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headings_give_their_units() {
        let cases = [
            ("Days on site (h)", "h"),
            ("Waiting/standby [days]", "days"),
            ("distance_nm", "nmi"),
            ("Fuel (m³)", "m³"),
            ("Steel, short tons", "short tons"),
            ("Total Days on site per Vessel Type*", "days"),
        ];
        for (text, symbol) in cases {
            let heading = Heading::new(text);
            assert_eq!((heading.unit(&[]).unwrap().0.symbol, heading.divisor()), (symbol, None), "{text}");
        }
        assert!(!Heading::new("Distance (miles)").unit(&[Length]).unwrap().1);
    }

    #[test]
    fn ratios_convert_exactly() {
        let size = |from, to| Ratio::of(&Heading::new(from))?.in_terms_of(Ratio::of(&Heading::new(to))?);
        let cases = [
            ("t/day", "t/h", 1.0 / 24.0),
            ("kgCO2e/kg", "kg/t", 1000.0),
            ("km/h", "kn", 1.0 / 1.852),
            ("GJ/t", "MJ/kg", 1.0),
        ];
        for (from, to, expected) in cases {
            assert!((size(from, to).unwrap() / expected - 1.0).abs() < 1e-14, "{from}");
        }
        assert_eq!(size("l/h", "t/h"), None);
    }
}
