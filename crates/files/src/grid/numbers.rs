//! A column of numbers. Whether `1,250` is one and a quarter is settled by the other cells.

use super::Cell;
use windtally_figures::{DecimalMark, NotANumber, parse};

/// A cell with one mark before three digits, which nothing has settled.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Doubt {
    /// Its place among the cells that were pushed.
    pub index: usize,
    pub mark: DecimalMark,
    pub decimal: f64,
    pub thousands: f64,
}

/// Push every cell, then [`finish`](Self::finish) with the user's mark, else this column's, else another column's.
#[derive(Clone, Debug, Default)]
pub struct NumberColumn {
    values: Vec<f64>,
    doubtful: Vec<(u32, DecimalMark)>,
    points: bool,
    commas: bool,
}

impl NumberColumn {
    /// Tells whether the cell is a number. One that is not keeps its place, as NaN.
    pub fn push(&mut self, cell: &Cell) -> bool {
        let value = match cell {
            Cell::Number(number) => Some(*number),
            Cell::Text(text) => self.read(text),
            _ => None,
        };
        self.values.push(value.unwrap_or(f64::NAN));
        value.is_some()
    }

    fn read(&mut self, text: &str) -> Option<f64> {
        let last = text.bytes().rposition(|byte| byte == b'.' || byte == b',');
        let Some(last) = last else { return parse(text, DecimalMark::Point).ok() };
        let (before, mark) = (&text.as_bytes()[..last], text.as_bytes()[last]);
        // Only a reader of decimal commas has doubts, so that is the locale which brings them out.
        match plain(text, last).unwrap_or_else(|| parse(text, DecimalMark::Comma)) {
            Ok(value) => {
                // A mark that comes twice groups thousands, so the decimal mark is the other.
                *(if (mark == b'.') != before.contains(&mark) { &mut self.points } else { &mut self.commas }) = true;
                Some(value)
            }
            Err(NotANumber::Ambiguous { decimal, .. }) if text.contains(['e', 'E']) => Some(decimal),
            Err(NotANumber::Ambiguous { decimal, .. }) => {
                let mark = if mark == b'.' { DecimalMark::Point } else { DecimalMark::Comma };
                self.doubtful.push((self.values.len() as u32, mark));
                Some(decimal)
            }
            Err(_) => None,
        }
    }

    /// The decimal mark that the cells show; `None` if they show neither or both.
    pub fn mark(&self) -> Option<DecimalMark> {
        (self.points != self.commas).then_some(if self.points { DecimalMark::Point } else { DecimalMark::Comma })
    }

    /// The first cell whose value depends on the mark.
    pub fn doubt(&self) -> Option<Doubt> {
        let &(index, mark) = self.doubtful.first()?;
        let decimal = self.values[index as usize];
        Some(Doubt { index: index as usize, mark, decimal, thousands: (decimal * 1000.0).round() })
    }

    /// A value for each cell pushed. The mark may be `None` only if no cell is in doubt.
    pub fn finish(mut self, mark: Option<DecimalMark>) -> Result<Vec<f64>, Doubt> {
        if let (None, Some(doubt)) = (mark, self.doubt()) {
            return Err(doubt);
        }
        for &(index, _) in self.doubtful.iter().filter(|&&(_, used)| Some(used) != mark) {
            self.values[index as usize] = (self.values[index as usize] * 1000.0).round();
        }
        Ok(self.values)
    }
}

/// A quick way to what `parse` says of digits around one mark, which is nearly every cell of a large file.
fn plain(text: &str, mark: usize) -> Option<Result<f64, NotANumber>> {
    let (whole, fraction) = (&text[..mark], &text[mark + 1..]);
    let (sign, whole) = whole.strip_prefix('-').map_or((1.0, whole), |whole| (-1.0, whole));
    let mut digits = whole.bytes().chain(fraction.bytes());
    // Up to 15 digits and their power of ten are exact, so one division rounds correctly.
    if whole.is_empty() || text.len() > 16 {
        return None;
    }
    let all = digits.try_fold(0u64, |all, digit| digit.is_ascii_digit().then(|| 10 * all + u64::from(digit - b'0')))?;
    let thousands = sign * all as f64;
    let decimal = thousands / 10u64.pow(fraction.len() as u32) as f64;
    let may_group = fraction.len() == 3 && whole.len() <= 3 && !whole.starts_with('0');
    Some(if may_group { Err(NotANumber::Ambiguous { decimal, thousands }) } else { Ok(decimal) })
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::{prelude::*, test_runner::RngSeed};

    fn read(cells: &[&str]) -> Result<Vec<f64>, Doubt> {
        let mut column = NumberColumn::default();
        assert!(cells.iter().all(|cell| column.push(&Cell::from_text(cell))));
        let mark = column.mark();
        column.finish(mark)
    }

    #[test]
    fn other_cells_settle_a_doubtful_one() {
        assert_eq!(read(&["1,250", "0,5"]), Ok(vec![1.25, 0.5]));
        assert_eq!(read(&["1,250", "2.5", "1.250"]), Ok(vec![1250.0, 2.5, 1.25]));
        assert_eq!(read(&["1.250", "2.000.000"]), Ok(vec![1250.0, 2e6]));
        assert_eq!(read(&["-1.250", "1 234,5"]), Ok(vec![-1250.0, 1234.5]));
        assert_eq!(read(&["1.250E+00"]), Ok(vec![1.25]));
    }

    #[test]
    fn what_nothing_settles_is_not_guessed() {
        let doubt = Doubt { index: 1, mark: DecimalMark::Comma, decimal: 1.25, thousands: 1250.0 };
        assert_eq!(read(&["7", "1,250"]), Err(doubt));
        assert_eq!(read(&["0.5", "1,250", "0,5"]), Err(doubt));
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 5000, ..Default::default() })]
        #[test]
        fn the_quick_way_agrees_with_the_general_one(text in "-?[0-9]{1,4}[.,][0-9]{0,10}") {
            prop_assert_eq!(plain(&text, text.find(['.', ',']).unwrap()), Some(parse(&text, DecimalMark::Comma)));
        }
    }
}
