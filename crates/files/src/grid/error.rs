//! Why bytes could not be read as a table.

use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    Empty,
    TooLarge {
        max_bytes: usize,
        unpacked: bool,
    },
    TooManyRows {
        max_rows: usize,
    },
    TooManyCells,
    /// It says what the file is instead.
    NotATable(&'static str),
    /// In the words of the library that read it.
    Damaged(String),
    UnknownEncoding(String),
    WrongEncoding(&'static str),
    UnclosedQuote {
        line: u32,
    },
    NoSuchSheet,
}

impl Error {
    pub(super) fn damaged(cause: impl fmt::Display) -> Self {
        Self::Damaged(cause.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("The file is empty."),
            Self::TooLarge { max_bytes, unpacked } => {
                let when = if *unpacked { " when unpacked" } else { "" };
                write!(f, "The file is larger than {} MB{when}.", max_bytes / 1_000_000)
            }
            Self::TooManyRows { max_rows } => write!(f, "The table has more than {max_rows} rows."),
            Self::TooManyCells => f.write_str("The table spans too many cells. Save the part you need as CSV."),
            Self::NotATable(kind) => write!(f, "This is {kind}, which cannot be read. Save the table as CSV or xlsx."),
            Self::Damaged(cause) => write!(f, "The file is damaged, cut short or protected ({cause})."),
            Self::UnknownEncoding(label) => write!(f, "There is no text encoding called \"{label}\"."),
            Self::WrongEncoding(name) => write!(f, "The file is not valid {name} text."),
            Self::UnclosedQuote { line } => write!(f, "The quotation mark on line {line} is never closed."),
            Self::NoSuchSheet => f.write_str("The file has no such sheet."),
        }
    }
}

impl std::error::Error for Error {}

impl From<Error> for windtally_emissions::Problem {
    fn from(error: Error) -> Self {
        Self::general(error.to_string())
    }
}
