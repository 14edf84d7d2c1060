//! Any table as rows of cells.

use flate2::{Compression, read::GzEncoder};
use std::io::Read;
use windtally_files::grid::{Book, Error, Settings};

/// Each row as its number and its cells.
fn rows(bytes: &[u8], settings: &Settings) -> Result<Vec<String>, Error> {
    let mut book = Book::open(bytes, settings)?;
    let rows = book.sheet(book.sheet_names().len() - 1)?.rows(10)?;
    Ok(rows
        .iter()
        .map(|row| row.cells.iter().fold(row.number.to_string(), |text, cell| format!("{text}|{cell}")))
        .collect())
}

#[test]
fn rows_keep_the_numbers_of_their_lines() {
    for end in ["\n", "\r\n", "\r"] {
        let text = ["sep=;", "a; b ", "", "\"two", "lines\";1,5", ";", "c;2"].join(end);
        let expected = ["2|a|b".into(), format!("4|two{end}lines|1,5"), "7|c|2".into()];
        assert_eq!(rows(text.as_bytes(), &Settings::default()).unwrap(), expected);
    }
}

#[test]
fn an_unclosed_quote_does_not_swallow_the_rest() {
    assert_eq!(rows(b"a,b\n\"x,1\ny,2\n", &Settings::default()), Err(Error::UnclosedQuote { line: 2 }));
}

#[test]
fn a_code_page_can_be_given() {
    let settings = Settings { encoding: Some("windows-1251".into()), ..Settings::default() };
    assert_eq!(rows(b"\xe1\xf3\xe9;1", &settings).unwrap(), ["1|буй|1"]);
}

#[test]
fn every_kind_of_workbook_gives_the_same_cells() {
    let books: [&[u8]; 3] =
        [include_bytes!("data/buoy.xlsx"), include_bytes!("data/buoy.xls"), include_bytes!("data/buoy.ods")];
    for bytes in books {
        assert_eq!(rows(bytes, &Settings::default()).unwrap()[1], "3||2020-03-01T00:00:00|23:00|7.5|1.25");
        let mut book = Book::open(bytes, &Settings::default()).unwrap();
        assert_eq!(book.sheet_names(), ["Notes", "Buoy"]);
        assert_eq!(book.sheet(1).unwrap().place(3, 27), "cell AB3");
    }
}

#[test]
fn limits_hold_before_and_after_unpacking() {
    let text = "a,1\n".repeat(1000);
    let mut packed = Vec::new();
    GzEncoder::new(text.as_bytes(), Compression::default()).read_to_end(&mut packed).unwrap();
    let small = Settings { max_bytes: 100, max_unpacked_bytes: 3999, ..Settings::default() };
    assert_eq!(rows(text.as_bytes(), &small), Err(Error::TooLarge { max_bytes: 100, unpacked: false }));
    assert_eq!(rows(&packed, &small), Err(Error::TooLarge { max_bytes: 3999, unpacked: true }));
    let workbook = rows(include_bytes!("data/buoy.xlsx"), &Settings { max_bytes: 100_000, ..small });
    assert_eq!(workbook, Err(Error::TooLarge { max_bytes: 3999, unpacked: true }));
    assert_eq!(rows(&packed, &Settings::default()), Err(Error::TooManyRows { max_rows: 10 }));
    assert!(matches!(rows(&packed[..packed.len() - 9], &Settings::default()), Err(Error::Damaged(_))));
}
