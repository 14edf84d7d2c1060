//! How one field of the format is described.

use crate::library::Table;
use serde_json::Value;
use windtally_figures::{DecimalMark, NotANumber, exact, parse};

/// The values of a choice, each with its label.
pub type Options = &'static [(&'static str, &'static str)];

#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub key: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub unit: &'static str,
    pub ty: Type,
    pub required: bool,
    /// Shown on demand rather than at first.
    pub secondary: bool,
    /// Leaving it out means none, so the page takes a cleared field for a slip and asks for a number.
    pub zero_if_absent: bool,
    pub default_number: Option<f64>,
    pub default_text: Option<&'static str>,
    /// Where the default comes from. Empty for a neutral one, such as a count of 1.
    pub default_source: &'static str,
}

#[derive(Clone, Copy, Debug)]
pub enum Type {
    Number(Bounds),
    Text,
    Notes,
    Id,
    Flag,
    /// A day of the year, as `MM-DD`.
    Day,
    Choice(Options),
    /// The id of an entry in a table of the factor library.
    Entry(Table),
    /// The id of an item in a top-level list, such as `ports`.
    Item(&'static str),
    Texts,
    Group(&'static [Field]),
    /// A list of records, with its greatest length.
    List(&'static [Field], usize),
    /// A weight for each of some entries of a table.
    Weights(Table),
    /// A source for each of some fields of the record.
    Sources,
    /// Checked and edited by code of its own.
    Special,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: f64,
    pub max: f64,
    pub whole: bool,
}

impl Field {
    pub const fn new(key: &'static str, label: &'static str, ty: Type) -> Self {
        Self {
            key,
            label,
            help: "",
            unit: "",
            ty,
            required: false,
            secondary: false,
            zero_if_absent: false,
            default_number: None,
            default_text: None,
            default_source: "",
        }
    }

    /// The bounds shut out the impossible and the absurd; what is merely unlikely gets a warning.
    pub const fn number(key: &'static str, label: &'static str, unit: &'static str, min: f64, max: f64) -> Self {
        Self { unit, ..Self::new(key, label, Type::Number(Bounds { min, max, whole: false })) }
    }

    pub const fn whole(key: &'static str, label: &'static str, min: f64, max: f64) -> Self {
        Self::new(key, label, Type::Number(Bounds { min, max, whole: true }))
    }

    pub const fn share(key: &'static str, label: &'static str) -> Self {
        Self::number(key, label, "", 0.0, 1.0)
    }

    pub const fn efficiency(key: &'static str, label: &'static str) -> Self {
        Self::number(key, label, "", 0.01, 1.0)
    }

    pub const fn hours(key: &'static str, label: &'static str) -> Self {
        Self::number(key, label, "h", 0.0, 1e6)
    }

    pub const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub const fn required(self) -> Self {
        Self { required: true, ..self }
    }

    pub const fn secondary(self) -> Self {
        Self { secondary: true, ..self }
    }

    pub const fn zero_if_absent(self) -> Self {
        Self { zero_if_absent: true, ..self }
    }

    pub const fn or(self, default: f64, default_source: &'static str) -> Self {
        Self { default_number: Some(default), default_source, ..self }
    }

    pub const fn or_text(self, default: &'static str) -> Self {
        Self { default_text: Some(default), ..self }
    }

    pub fn bounds(&self) -> Option<Bounds> {
        if let Type::Number(bounds) = self.ty { Some(bounds) } else { None }
    }

    /// The number in `value`, or what is wrong with it and how to mend it.
    pub fn read_number(&self, value: &Value) -> Result<f64, String> {
        let Some(number) = value.as_f64() else { return Err(not_a_number(value)) };
        let Some(Bounds { min, max, whole }) = self.bounds() else { return Ok(number) };
        let with_unit = |limit| format!("{} {}", exact(limit), self.unit).trim_end().to_string();
        if number < 0.0 && min >= 0.0 {
            Err(format!("This cannot be negative. Enter {} or more.", with_unit(min)))
        } else if number < min {
            Err(format!("This is too small. Enter {} or more.", with_unit(min)))
        } else if number > max && max <= 2.0 && self.unit.is_empty() && number <= 100.0 * max.min(1.0) {
            let hint = format!("For {} %, enter {}.", exact(number), exact(number / 100.0));
            Err(format!("This is a fraction, at most {}. {hint}", exact(max)))
        } else if number > max {
            Err(format!("This is too large. Check the unit, and enter at most {}.", with_unit(max)))
        } else if whole && number.fract() != 0.0 {
            Err("Enter a whole number.".into())
        } else {
            Ok(number)
        }
    }
}

fn not_a_number(value: &Value) -> String {
    let text = match value {
        Value::String(text) => text,
        Value::Null => "",
        _ => return "This must be a number, such as 12.5.".into(),
    };
    let quoted = crate::problem::quote(text);
    match parse(text, DecimalMark::Comma) {
        Err(NotANumber::Empty) => "This is empty. Enter a number.".into(),
        Err(NotANumber::Unreadable) => format!("{quoted} is not a number. Enter one such as 12.5, without its unit."),
        Err(NotANumber::Ambiguous { decimal, thousands }) => {
            format!("{quoted} could mean {decimal} or {thousands}. Enter the one that you mean, as a number.")
        }
        Ok(number) => format!("{quoted} is text. Enter {number} without quotation marks."),
    }
}
