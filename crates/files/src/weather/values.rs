//! A column of numbers to m/s or m, with codes for missing values taken out. NaN stands for missing.

use super::{Error, FileOptions, scan::Tally, units::Unit};
use windtally_figures::{DecimalMark, parse, rounded};

/// Codes that are possible values in some unit: 99 km/h, 999 cm, a component of −9.99 m/s.
const DOUBTFUL_CODES: [f64; 9] = [9.99, 9.999, 99.0, 99.9, 99.99, 999.0, 999.9, 9999.0, -9.0];

pub(super) struct Values<'a> {
    pub name: &'a str,
    pub lines: &'a [u32],
    pub options: &'a FileOptions,
    /// Whether it is a component, which may be below zero.
    pub signed: bool,
    /// Whether the file covers more than a stormy spell.
    pub long: bool,
}

/// All nines, the ends of a 16-bit integer, or a float's fill value.
fn is_code(value: f64) -> bool {
    let nines = || value.abs().to_string().bytes().all(|byte| byte == b'9' || byte == b'.');
    value.abs() >= 1e9 || [-1.0, -32767.0, -32768.0, 32767.0, 65535.0].contains(&value) || nines()
}

impl Values<'_> {
    /// Gives the unit that was used.
    pub fn convert<U: Unit>(
        &self,
        values: &mut [f64],
        stated: Option<U>,
        assumed: &mut Vec<String>,
    ) -> Result<U, Error> {
        let unit = stated.unwrap_or(U::SPELLINGS[0].unit).spelling();
        let possible = |value: f64| (self.signed || value >= 0.0) && value.abs() * unit.size <= U::IMPOSSIBLE;
        let mut codes: Vec<f64> = self.options.missing.iter().filter_map(|code| listed_code(code)).collect();
        for code in DOUBTFUL_CODES.into_iter().flat_map(|code| [code, -code.abs()]).filter(|&code| possible(code)) {
            if !codes.contains(&code) && self.stands_for_missing(code, values)? {
                codes.push(code);
            }
        }

        let mut coded = Tally::default();
        for (value, &line) in values.iter_mut().zip(self.lines) {
            if codes.contains(value) || !value.is_nan() && !possible(*value) && is_code(*value) {
                coded.add(line, || value.to_string());
                *value = f64::NAN;
            }
        }
        assumed.extend(coded.report(&format!("Codes in \"{}\" taken as missing", self.name)));
        self.check_size(values, stated, assumed)?;

        let mut skipped = Tally::default();
        for (value, &line) in values.iter_mut().zip(self.lines).filter(|(value, _)| !value.is_nan()) {
            if possible(*value) {
                *value *= unit.size;
            } else if self.options.skips() {
                skipped.add(line, || value.to_string());
                *value = f64::NAN;
            } else {
                let message =
                    format!("This is not a possible {} in {}, in column \"{}\".", U::VARIABLE, unit.symbol, self.name);
                return Err(Error::new(message).at(line, *value).offer_to_skip());
            }
        }
        assumed.extend(skipped.report(&format!("Impossible values in \"{}\" left out", self.name)));
        Ok(unit.unit)
    }

    /// A measurement has neighbours of about its size; a code stands alone, or outnumbers them.
    fn stands_for_missing(&self, code: f64, values: &[f64]) -> Result<bool, Error> {
        let Some(first) = values.iter().position(|&value| value == code) else { return Ok(false) };
        let count = values.iter().filter(|&&value| value == code).count();
        let others = || values.iter().filter(|&&value| value != code && !value.is_nan());
        let near = others().filter(|&&value| (value - code).abs() <= 0.1 * code.abs()).count();
        let alone = others().all(|value| value.abs() < code.abs() / 2.0);
        match self.options.nines_are_missing {
            _ if !(alone || count >= 3 && count > near) => Ok(false),
            Some(answer) => Ok(answer),
            None => {
                let message = format!(
                    "This could be a measurement or a code, in column \"{}\". Does it mean missing?",
                    self.name
                );
                Err(Error::new(message).at(self.lines[first], code).ask("nines_are_missing", [true, false]))
            }
        }
    }

    /// Where the file states no unit, the SI one is assumed only if the values suit it.
    fn check_size<U: Unit>(&self, values: &[f64], stated: Option<U>, assumed: &mut Vec<String>) -> Result<(), Error> {
        let unit = stated.unwrap_or(U::SPELLINGS[0].unit).spelling();
        // One wild value is a bad cell, not another unit.
        let capped =
            values.iter().filter(|value| !value.is_nan()).map(|value| (value.abs() * unit.size).min(U::IMPOSSIBLE));
        let (sum, count) = capped.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
        let limit = U::UNLIKELY_MEANS[usize::from(self.long)];
        let mostly_high =
            || values.iter().filter(|value| value.abs() * unit.size > 0.75 * limit).count() as f64 > count / 2.0;
        let unlikely = sum > count * limit && mostly_high();
        match (stated, values.iter().position(|value| value.abs() > limit)) {
            (None, Some(high)) if unlikely => {
                let message = format!(
                    "No unit was found for \"{}\", and its values are too high for {}. Which is it?",
                    self.name, unit.symbol
                );
                return Err(Error::new(message).at(self.lines[high], values[high]).ask(U::OPTION, U::symbols()));
            }
            (None, _) if count > 0.0 => {
                assumed.push(format!("No unit was found for \"{}\", so it was taken as {}.", self.name, unit.symbol))
            }
            _ if unlikely => {
                let mean = format!("{} {}", rounded(sum / count), U::SPELLINGS[0].symbol);
                assumed.push(format!(
                    "The mean {} is unusually high, at {mean}. Check that its unit is {}.",
                    U::VARIABLE,
                    unit.symbol
                ));
            }
            _ => {}
        }
        Ok(())
    }
}

/// A code is typed as the file has it, so a lone comma is its decimal mark.
fn listed_code(text: &str) -> Option<f64> {
    text.trim().replace(',', ".").parse().ok().or_else(|| parse(text, DecimalMark::Point).ok())
}
