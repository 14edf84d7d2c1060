//! Telling what separates the cells of a text.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Delimiter {
    Tab,
    Semicolon,
    Pipe,
    Comma,
    /// Any run of spaces and tabs.
    Spaces,
    /// A tab, or two or more spaces, so that a cell can hold several words.
    Aligned,
}

use Delimiter::*;

/// A line with two of these is most likely split by the earlier: semicolons and tabs go with decimal commas.
const MARKS: [(Delimiter, u8); 4] = [(Tab, b'\t'), (Semicolon, b';'), (Pipe, b'|'), (Comma, b',')];
const SAMPLES: usize = 200;

impl Delimiter {
    pub(super) fn byte(self) -> Option<u8> {
        MARKS.iter().find(|mark| mark.0 == self).map(|mark| mark.1)
    }

    /// From a first line such as `sep=;`, which Excel obeys.
    pub(super) fn declared(line: &str) -> Option<Self> {
        let mark = line.trim_start_matches('\u{feff}').trim_matches('"').strip_prefix("sep=")?;
        MARKS.iter().find(|known| mark.as_bytes() == [known.1]).map(|known| known.0)
    }

    /// Lines from the whole text vote, so that notes above the table are outnumbered.
    pub(super) fn detect(text: &str) -> Self {
        let ends = || memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()).chain([text.len()]);
        let lines = || {
            let lines = ends().scan(0, |start, end| Some(&text[std::mem::replace(start, end + 1)..end]));
            lines.filter(|line| !line.trim_start().is_empty() && !line.starts_with('#'))
        };
        let sample: Vec<&str> = lines().step_by(1 + lines().count() / SAMPLES).collect();
        let bare: Vec<String> =
            sample.iter().map(|line| line.split('"').step_by(2).collect::<Vec<_>>().join("_")).collect();
        let votes: Vec<_> = bare.iter().filter_map(|line| vote(line)).collect();
        let count = |delimiter: &Self| votes.iter().filter(|&vote| vote == delimiter).count();
        // Of equals, `max_by_key` takes the last.
        let winner = [Spaces, Comma, Pipe, Semicolon, Tab].into_iter().max_by_key(count).unwrap_or(Tab);
        let widths = |delimiter: Self| agreeing(sample.iter().map(|line| delimiter.split_spaces(line).len() - 1));
        let commas = bare.iter().filter(|line| !only_decimal_commas(line)).map(|line| line.matches(',').count());
        match winner {
            _ if votes.is_empty() => Aligned,
            Spaces if widths(Aligned) > widths(Spaces) => Aligned,
            // Semicolons within the cells of a comma-separated table do not reach its header.
            Semicolon | Pipe if agreeing(commas.clone()) == bare.len() && count(&winner) < bare.len() => Comma,
            _ => winner,
        }
    }

    /// For `Spaces` and `Aligned`. It gives at least one cell.
    pub(super) fn split_spaces(self, line: &str) -> Vec<&str> {
        let (mut cells, mut rest) = (Vec::new(), line.trim());
        loop {
            let quoted = rest.strip_prefix('"').and_then(|inside| inside.split_once('"'));
            let (cell, after) = quoted.unwrap_or_else(|| {
                let wide = |at: usize, space: char| {
                    self == Spaces || space == '\t' || rest[at + space.len_utf8()..].starts_with(char::is_whitespace)
                };
                let end = rest.char_indices().find(|&(at, c)| c.is_whitespace() && wide(at, c));
                rest.split_at(end.map_or(rest.len(), |(at, _)| at))
            });
            cells.push(cell);
            rest = after.trim_start();
            if rest.is_empty() || cells.len() > super::MAX_COLUMNS {
                return cells;
            }
        }
    }
}

fn vote(line: &str) -> Option<Delimiter> {
    let words = || line.split_whitespace();
    let digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let decimal = |word: &str| {
        word.split_once(',').is_none_or(|(whole, part)| digits(whole.trim_start_matches('-')) && digits(part))
    };
    let numbers = words().filter(|word| word.trim_start_matches(['-', '+']).starts_with(|c: char| c.is_ascii_digit()));
    let spaced = words().count() > 1 && numbers.count() * 2 >= words().count() && words().all(decimal);
    match MARKS.iter().find(|mark| line.as_bytes().contains(&mark.1)) {
        Some((Comma, _)) | None if spaced => Some(Spaces),
        found => found.map(|mark| mark.0),
    }
}

fn only_decimal_commas(line: &str) -> bool {
    let digit = |c: char| c.is_ascii_digit();
    line.match_indices(',').all(|(at, _)| line[..at].ends_with(digit) && line[at + 1..].starts_with(digit))
}

/// How many lines share the commonest count of delimiters, other than none.
fn agreeing(counts: impl Iterator<Item = usize>) -> usize {
    let mut counts: Vec<_> = counts.filter(|&count| count > 0).collect();
    counts.sort_unstable();
    counts.chunk_by(|a, b| a == b).map(<[usize]>::len).max().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_delimiter_is_told_from_commas_in_numbers_and_notes() {
        let texts = [
            ("Site A, north\nBy Ann, 2024\ntime;wind\n1;7,5\n2;8,5", Semicolon),
            ("name,hours,note\nTug,1,tow; wait\nBarge,2,load; go", Comma),
            ("a,b\n\"x;y\",1\n\"p;q\",2", Comma),
            ("time,wind\n1 Jan 2020 00:00,7\n1 Jan 2020 01:00,8", Comma),
            ("name\thours\nTug, lead\t1,5", Tab),
            ("| a | b |\n|---|---|\n| 1,5 | 2 |", Pipe),
            ("YY MM  ws\n20 01 7,5\n20 02 8,5", Spaces),
            ("Vessel type   Hours  Days\nLead tug   12  3\nBarge   5  1", Aligned),
            ("Lead tug\nCrew boat", Aligned),
        ];
        for (text, delimiter) in texts {
            assert_eq!(Delimiter::detect(text), delimiter, "{text}");
        }
    }
}
