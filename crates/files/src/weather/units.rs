//! Units, heights and time zones, as headers and notes spell them.

use crate::words::Words;
use serde::{Deserialize, Serialize};

const M_PER_FOOT: f64 = 0.3048;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub enum WindUnit {
    #[serde(rename = "m/s")]
    MetresPerSecond,
    #[serde(rename = "kn", alias = "knots")]
    Knots,
    #[serde(rename = "km/h")]
    KilometresPerHour,
    #[serde(rename = "mph")]
    MilesPerHour,
    #[serde(rename = "ft/s")]
    FeetPerSecond,
    #[serde(rename = "0.1 m/s")]
    TenthsOfMetresPerSecond,
    #[serde(rename = "0.1 kn")]
    TenthsOfKnots,
    #[serde(rename = "cm/s")]
    CentimetresPerSecond,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub enum HsUnit {
    #[serde(rename = "m")]
    Metres,
    #[serde(rename = "ft")]
    Feet,
    #[serde(rename = "0.1 m")]
    Decimetres,
    #[serde(rename = "cm")]
    Centimetres,
    #[serde(rename = "mm")]
    Millimetres,
}

pub(super) struct Spelling<U> {
    pub unit: U,
    pub symbol: &'static str,
    /// In m/s or m.
    pub size: f64,
    phrases: &'static str,
}

const fn spelling<U>(unit: U, symbol: &'static str, size: f64, phrases: &'static str) -> Spelling<U> {
    Spelling { unit, symbol, size, phrases }
}

/// The variable that a kind of unit measures.
pub(super) trait Unit: Copy + PartialEq + 'static {
    /// The SI unit is first.
    const SPELLINGS: &[Spelling<Self>];
    const OPTION: &str;
    const VARIABLE: &str;
    /// The words of a note that is about this variable.
    const SUBJECT: &str;
    /// Above any hourly mean on record.
    const IMPOSSIBLE: f64;
    /// Means that no sea has over a few days, and over months. They betray another unit.
    const UNLIKELY_MEANS: [f64; 2];

    fn tenth(self) -> Option<Self>;

    fn spelling(self) -> &'static Spelling<Self> {
        Self::SPELLINGS.iter().find(|spelling| spelling.unit == self).expect("every unit is listed")
    }

    fn symbols() -> impl Iterator<Item = &'static str> {
        Self::SPELLINGS.iter().map(|spelling| spelling.symbol)
    }

    /// `Some(None)` where the words state a unit, but not one that can be used.
    fn stated(words: &Words) -> Option<Option<Self>> {
        let mut found =
            Self::SPELLINGS.iter().filter(|spelling| !spelling.phrases.is_empty() && words.has(spelling.phrases));
        let odd = words.has("bft, beaufort, force, douglas, inch, inches, 0.01, 0.5, hundredths, x 100");
        let Some(first) = found.next() else { return (odd || words.has(TENTHS)).then_some(None) };
        let unit = if words.has(TENTHS) { first.unit.tenth() } else { Some(first.unit) };
        Some(unit.filter(|_| !odd && found.next().is_none()))
    }
}

const TENTHS: &str = "0.1, tenths, tenth, 1 10, x 10, 10 ths, zehntel";
const METRES_PER_SECOND: &str = "m s, ms, mps, m sec, m per s, meters per second, metres per second, meter per second, \
    metre per second, meters second, metres second, meter second, meters sec, meters s";

impl Unit for WindUnit {
    const SPELLINGS: &[Spelling<Self>] = &[
        spelling(Self::MetresPerSecond, "m/s", 1.0, METRES_PER_SECOND),
        spelling(
            Self::Knots,
            "kn",
            1852.0 / 3600.0,
            "kn, kt, kts, knt, knot, knots, sknt, knoten, knopen, knop, knob, nudos, noeuds, nœuds, nds",
        ),
        spelling(
            Self::KilometresPerHour,
            "km/h",
            1.0 / 3.6,
            "km h, kmh, kph, kmph, km hr, km u, km t, km per h, km per hour, kilometers per hour, kilometres per hour",
        ),
        spelling(Self::MilesPerHour, "mph", 0.44704, "mph, mp h, mi h, miles per hour, miles hour"),
        spelling(Self::FeetPerSecond, "ft/s", M_PER_FOOT, "ft s, fps, ft sec, feet per second"),
        spelling(Self::TenthsOfMetresPerSecond, "0.1 m/s", 0.1, "dm s"),
        spelling(Self::TenthsOfKnots, "0.1 kn", 185.2 / 3600.0, ""),
        spelling(Self::CentimetresPerSecond, "cm/s", 0.01, "cm s, cm sec"),
    ];
    const OPTION: &str = "wind_unit";
    const VARIABLE: &str = "wind speed";
    const SUBJECT: &str = "wind, winds, windspeed, speed, speeds, unit, units";
    const IMPOSSIBLE: f64 = 90.0;
    const UNLIKELY_MEANS: [f64; 2] = [22.0, 14.0];

    fn tenth(self) -> Option<Self> {
        match self {
            Self::MetresPerSecond => Some(Self::TenthsOfMetresPerSecond),
            Self::Knots => Some(Self::TenthsOfKnots),
            _ => None,
        }
    }
}

impl Unit for HsUnit {
    const SPELLINGS: &[Spelling<Self>] = &[
        spelling(Self::Metres, "m", 1.0, "m, meter, meters, metre, metres"),
        spelling(Self::Feet, "ft", M_PER_FOOT, "ft, feet, foot"),
        spelling(Self::Decimetres, "0.1 m", 0.1, "dm, decimeters, decimetres"),
        spelling(Self::Centimetres, "cm", 0.01, "cm, centimeter, centimeters, centimetre, centimetres"),
        spelling(Self::Millimetres, "mm", 0.001, "mm, millimeters, millimetres"),
    ];
    const OPTION: &str = "hs_unit";
    const VARIABLE: &str = "wave height";
    const SUBJECT: &str = "wave, waves, waveheight, hs, unit, units";
    const IMPOSSIBLE: f64 = 25.0;
    const UNLIKELY_MEANS: [f64; 2] = [8.0, 4.5];

    fn tenth(self) -> Option<Self> {
        (self == Self::Metres).then_some(Self::Decimetres)
    }
}

/// The words less any unit of speed, whose `m` is no length.
pub(super) fn without_speeds(words: &Words) -> Words {
    let spelt = WindUnit::SPELLINGS.iter().filter(|spelling| !spelling.phrases.is_empty());
    spelt.fold(words.without("m s 1, ms 1"), |words, spelling| words.without(spelling.phrases))
}

/// `10m`, `33 ft`, and if `bare` is allowed the 100 of `ws100`. Small bare numbers tell sensors apart.
pub(super) fn height_m(words: &Words, bare: bool) -> Option<f64> {
    let words = without_speeds(&words.without(TENTHS));
    let list: Vec<&str> = words.iter().chain([""]).collect();
    let numbers = || list.windows(2).filter_map(|pair| Some((pair[0].parse::<f64>().ok()?, pair[1])));
    let with_unit = numbers().find_map(|(number, unit)| match unit {
        "m" | "meter" | "meters" | "metre" | "metres" | "masl" | "magl" => Some(number),
        "ft" | "feet" => Some(number * M_PER_FOOT),
        _ => None,
    });
    let period = |unit: &str| unit.starts_with("min") || ["mn", "s", "sec", "h", "hr", "hour"].contains(&unit);
    let plain = || numbers().find(|&(number, unit)| bare && (10.0..=300.0).contains(&number) && !period(unit));
    with_unit.or_else(|| Some(plain()?.0)).filter(|height| (1.0..=1000.0).contains(height))
}

/// Minutes ahead of UTC.
pub(super) fn zone(name: &str) -> Option<i16> {
    const ZONES: [(&str, i16); 7] = [
        ("Z UTC UT GMT WET", 0),
        ("CET MEZ BST", 1),
        ("CEST MESZ EET", 2),
        ("EDT", -4),
        ("EST", -5),
        ("PDT", -7),
        ("PST", -8),
    ];
    ZONES.iter().find(|zone| zone.0.split(' ').any(|known| known.eq_ignore_ascii_case(name))).map(|zone| 60 * zone.1)
}

/// `+1`, `-05:00` or `+0530` at the start of `text`, in minutes, and the rest.
pub(super) fn offset(text: &str) -> Option<(i16, &str)> {
    let sign = if text.starts_with('+') { 1 } else { -1 };
    let text = text.strip_prefix(['+', '-', '−'])?.trim_start();
    let (digits, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != ':').unwrap_or(text.len()));
    let (hours, minutes) =
        digits.split_once(':').unwrap_or(if digits.len() == 4 { digits.split_at(2) } else { (digits, "0") });
    let (hours, minutes) = (hours.parse::<i16>().ok()?, minutes.parse::<i16>().ok()?);
    (hours <= 14 && minutes < 60).then(|| (sign * (60 * hours + minutes), rest))
}

/// The zone that a header or a note names: `Time (UTC+1)`, `time_cet`.
pub(super) fn zone_in(text: &str) -> Option<i16> {
    let mut rest = text;
    while let Some(start) = rest.find(char::is_alphabetic) {
        let (word, after) =
            rest[start..].split_at(rest[start..].find(|c: char| !c.is_alphabetic()).unwrap_or(rest.len() - start));
        // In lower case these are ordinary words.
        let ordinary = word.len() < 3
            || ["est", "wet"].iter().any(|plain| word.eq_ignore_ascii_case(plain) && word != plain.to_uppercase());
        match zone(word).filter(|_| !ordinary) {
            Some(0) => return Some(offset(after.trim_start()).map_or(0, |(minutes, _)| minutes)),
            Some(minutes) => return Some(minutes),
            None => rest = after,
        }
    }
    None
}
