//! Weather files as their providers serve them, recognised by content. `docs/weather.md` says what is taken.
//!
//! Each sheet goes through `layout` (the header and the time columns), `choose` (wind and waves), `scan` (the rows),
//! and `times` and `values` (what only the whole column can settle). `hourly` then joins the sheets into one series.

mod choose;
mod clock;
mod error;
mod hourly;
mod layout;
mod names;
mod options;
mod reading;
mod scan;
mod sheet;
mod stamp;
mod times;
mod units;
mod values;

pub use error::{Error, Question};
pub use options::{DateOrder, FileOptions, Mark, Options};
pub use reading::{FileReading, Gap, HsColumn, HsSummary, Plot, PlotPoint, Reading, WindColumn, WindSummary};
pub use units::{HsUnit, WindUnit};

use crate::grid::{Book, Settings};
use layout::Layout;
use sheet::Part;

/// For all files together, unpacked.
pub const MAX_BYTES: usize = 200_000_000;
/// The answer that takes every sheet with weather in it.
const ALL_SHEETS: &str = "*";

/// Reads one file, several years' files, or wind and waves apart. Each is its name and its bytes.
pub fn read<N: AsRef<str>, B: AsRef<[u8]>>(files: &[(N, B)], options: &Options) -> Result<Reading, Error> {
    read_all(&files.iter().map(|(name, bytes)| (name.as_ref(), bytes.as_ref())).collect::<Vec<_>>(), options)
}

fn read_all(files: &[(&str, &[u8])], options: &Options) -> Result<Reading, Error> {
    if let Some(name) = options.files.keys().find(|name| !files.iter().any(|file| file.0 == *name)) {
        return Err(Error::new(format!("There are options for \"{name}\", but no file of that name.")));
    }
    let too_large = || Error::new(format!("The weather comes to more than {} MB.", MAX_BYTES / 1_000_000));
    if files.iter().map(|file| file.1.len() as u64).sum::<u64>() > MAX_BYTES as u64 {
        return Err(too_large());
    }
    let (mut parts, mut unpacked) = (Vec::new(), 0);
    for &(name, bytes) in files {
        let (options, in_file) = (options.of(name), |error: Error| Error { file: Some(name.into()), ..error });
        options.check().map_err(in_file)?;
        let (encoding, delimiter) = (options.encoding.clone(), options.delimiter);
        let settings = Settings { max_bytes: MAX_BYTES, max_unpacked_bytes: MAX_BYTES, encoding, delimiter };
        let mut book = Book::open(bytes, &settings).map_err(|error| in_file(error.into()))?;
        unpacked += book.unpacked_bytes();
        if unpacked > MAX_BYTES {
            return Err(too_large());
        }
        for index in sheets(&mut book, &options).map_err(in_file)? {
            let sheet = Some(book.sheet_names()[index].clone()).filter(|name| !name.is_empty());
            let part = book.sheet(index).map_err(Error::from).and_then(|mut rows| Part::read(&mut rows, &options));
            let mut part = part.map_err(|error| in_file(Error { sheet: sheet.clone(), ..error }))?;
            (part.understood.file, part.understood.sheet) = (name.into(), sheet);
            parts.push(part);
        }
    }
    Reading::of(parts)
}

/// The sheets to read: the one asked for, or the only one that has weather in it.
fn sheets(book: &mut Book, options: &FileOptions) -> Result<Vec<usize>, Error> {
    let names = book.sheet_names().to_vec();
    if names == [""] {
        return Ok(vec![0]);
    }
    if let Some(wanted) = options.sheet.as_deref().filter(|&wanted| wanted != ALL_SHEETS) {
        let index = names.iter().position(|name| name == wanted);
        return index
            .map(|index| vec![index])
            .ok_or_else(|| Error::new(format!("There is no sheet \"{wanted}\".")).ask("sheet", &names));
    }
    if names.len() == 1 {
        return Ok(vec![0]);
    }
    let has_weather = |index: &usize| book.sheet(*index).is_ok_and(|mut sheet| Layout::has_weather(&mut sheet));
    let found: Vec<usize> = (0..names.len()).filter(has_weather).collect();
    match found.len() {
        0 => Err(Error::new("No sheet was recognised as weather. Which one holds it?").ask("sheet", &names)),
        2.. if options.sheet.is_none() => {
            let choices = found.iter().map(|&index| names[index].as_str()).chain([ALL_SHEETS]);
            Err(Error::new("Several sheets hold weather. Choose one, or * for all of them.").ask("sheet", choices))
        }
        _ => Ok(found),
    }
}
