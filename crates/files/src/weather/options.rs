//! The user's corrections and answers.

use super::{Error, HsUnit, WindUnit};
use crate::grid::Delimiter;
use serde::{Deserialize, Serialize, de::value};
use std::collections::BTreeMap;
use windtally_figures::{DecimalMark, parse};

/// As a column's name, it leaves the variable out.
pub(super) const NONE: &str = "none";

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
pub struct Options {
    pub all: FileOptions,
    /// By file name. What is set here wins over `all`.
    pub files: BTreeMap<String, FileOptions>,
}

/// A column is given by its name, or as `column 3`.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
pub struct FileOptions {
    /// A sheet of a workbook or a member of a zip file; `*` for all that hold weather.
    pub sheet: Option<String>,
    /// The column with the dates.
    pub time_column: Option<String>,
    /// A column of speeds, two components as `u10 + v10`, or `none`.
    pub wind_column: Option<String>,
    /// Or `none`.
    pub hs_column: Option<String>,
    pub wind_unit: Option<WindUnit>,
    pub hs_unit: Option<HsUnit>,
    pub wind_height_m: Option<f64>,
    pub date_order: Option<DateOrder>,
    /// Hours ahead of UTC, for times that do not state their own.
    pub utc_offset_h: Option<f64>,
    pub decimal_mark: Option<Mark>,
    /// Numbers and words that stand for a missing value, besides the usual ones.
    pub missing: Vec<String>,
    /// Whether a value such as 99 is a code, where it could also be a measurement.
    pub nines_are_missing: Option<bool>,
    /// Leaves out unreadable times and unreadable or impossible values, instead of stopping at the first.
    pub skip_bad_values: Option<bool>,
    pub encoding: Option<String>,
    pub delimiter: Option<Delimiter>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum DateOrder {
    Ymd,
    Dmy,
    Mdy,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Mark {
    Point,
    Comma,
}

impl From<Mark> for DecimalMark {
    fn from(mark: Mark) -> Self {
        if mark == Mark::Point { Self::Point } else { Self::Comma }
    }
}

impl Options {
    pub(super) fn of(&self, file: &str) -> FileOptions {
        let (own, all) = (self.files.get(file).cloned().unwrap_or_default(), self.all.clone());
        FileOptions {
            sheet: own.sheet.or(all.sheet),
            time_column: own.time_column.or(all.time_column),
            wind_column: own.wind_column.or(all.wind_column),
            hs_column: own.hs_column.or(all.hs_column),
            wind_unit: own.wind_unit.or(all.wind_unit),
            hs_unit: own.hs_unit.or(all.hs_unit),
            wind_height_m: own.wind_height_m.or(all.wind_height_m),
            date_order: own.date_order.or(all.date_order),
            utc_offset_h: own.utc_offset_h.or(all.utc_offset_h),
            decimal_mark: own.decimal_mark.or(all.decimal_mark),
            missing: [own.missing, all.missing].concat(),
            nines_are_missing: own.nines_are_missing.or(all.nines_are_missing),
            skip_bad_values: own.skip_bad_values.or(all.skip_bad_values),
            encoding: own.encoding.or(all.encoding),
            delimiter: own.delimiter.or(all.delimiter),
        }
    }
}

impl FileOptions {
    /// Sets an option from text: a question's choice, or what was typed. `missing` adds to its list.
    pub fn set(&mut self, option: &str, text: &str) -> Result<(), Error> {
        fn named<'a, T: Deserialize<'a>>(text: &'a str) -> Result<Option<T>, String> {
            T::deserialize(value::StrDeserializer::<value::Error>::new(text))
                .map(Some)
                .map_err(|error| error.to_string())
        }
        let number = || parse(text, DecimalMark::Point).map(Some).map_err(|_| "it must be a number");
        let flag = || text.parse().map(Some).map_err(|_| "it must be true or false");
        let mut set = || -> Result<(), String> {
            match option {
                "sheet" => self.sheet = Some(text.into()),
                "time_column" => self.time_column = Some(text.into()),
                "wind_column" => self.wind_column = Some(text.into()),
                "hs_column" => self.hs_column = Some(text.into()),
                "wind_unit" => self.wind_unit = named(text)?,
                "hs_unit" => self.hs_unit = named(text)?,
                "wind_height_m" => self.wind_height_m = number()?,
                "date_order" => self.date_order = named(text)?,
                "utc_offset_h" => self.utc_offset_h = number()?,
                "decimal_mark" => self.decimal_mark = named(text)?,
                "missing" => self.missing.push(text.into()),
                "nines_are_missing" => self.nines_are_missing = flag()?,
                "skip_bad_values" => self.skip_bad_values = flag()?,
                "encoding" => self.encoding = Some(text.into()),
                "delimiter" => self.delimiter = named(text)?,
                _ => return Err("there is no such option".into()),
            }
            Ok(())
        };
        set().map_err(|why| Error::new(format!("Cannot set {option} to \"{text}\": {why}.")))
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        if self.wind_height_m.is_some_and(|height| !(1.0..=1000.0).contains(&height)) {
            return Err(Error::new("wind_height_m must be from 1 to 1,000."));
        }
        if self.utc_offset_h.is_some_and(|offset| !(-14.0..=14.0).contains(&offset)) {
            return Err(Error::new("utc_offset_h must be from −14 to 14."));
        }
        Ok(())
    }

    pub(super) fn skips(&self) -> bool {
        self.skip_bad_values == Some(true)
    }
}
