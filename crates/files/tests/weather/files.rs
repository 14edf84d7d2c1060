use super::*;
use std::io::{Cursor, Write};

fn zipped(members: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in members {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn files_join_in_any_order_and_with_their_own_units() {
    let files = [
        ("late", "time,wind_100m (km/h)\n2020-03-01 02:00,45.32".into()),
        ("early", hourly("wind", &["7", "8"])),
        ("waves", hourly("hs", &["", "1", "2"])),
    ];
    let reading = read(&files, &Options::default()).unwrap();
    assert_eq!((wind(&reading), hs(&reading)), ("7 8 10".into(), "- 1 2".into()));
    assert!(says(&reading, "late: Wind at 100 m"));
}

#[test]
fn two_winds_for_one_period_are_asked_about() {
    let buoy = hourly("wind,hs", &["4,1"; 12]);
    for buoy in [buoy.replace(":00", ":50"), buoy] {
        let files = [("model", hourly("wind", &["7"; 12])), ("buoy", buoy)];
        let error = read(&files, &Options::default()).unwrap_err();
        let (mut options, question) = (Options::default(), error.question.unwrap());
        options.files.entry(error.file.unwrap()).or_default().set(question.option, &question.choices[0]).unwrap();
        assert_eq!(read(&files, &options).unwrap().wind.mean_m_per_s, Some(7.0));
    }
}

#[test]
fn encodings_are_told_from_the_bytes() {
    let text = "Zeit\tWellenhöhe (cm)\r\n2020-03-01 00:00\t150\r\n";
    let utf_16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin: Vec<u8> = text.chars().map(|c| c as u8).collect();
    assert!(says(&plain(&latin), "windows-1252"));
    for bytes in [format!("\u{feff}{text}").into_bytes(), [&[0xff, 0xfe], &utf_16[..]].concat(), utf_16, latin] {
        assert_eq!(hs(&plain(bytes)), "1.5");
    }
}

#[test]
fn the_weather_is_found_among_the_members_of_a_zip_file() {
    let (winds, waves) = (hourly("wind", &["7"]), hourly("hs", &["1"]));
    assert_eq!(wind(&plain(zipped(&[("readme.txt", "Thank you"), ("wind.csv", &winds)]))), "7");
    let both = zipped(&[("wind.csv", &winds), ("waves.csv", &waves)]);
    assert_eq!(asked(&both), "sheet: wind.csv | waves.csv | *");
    let reading = with(&both, &[("sheet", "*")]).unwrap();
    assert_eq!((wind(&reading), hs(&reading)), ("7".into(), "1".into()));
}

/// Saved by LibreOffice from `buoy.fods`: a sheet of notes, then one with date cells and time cells from B2.
#[test]
fn spreadsheets_are_read_by_their_cells() {
    let books: [&[u8]; 3] =
        [include_bytes!("../data/buoy.xlsx"), include_bytes!("../data/buoy.xls"), include_bytes!("../data/buoy.ods")];
    for book in books {
        let reading = plain(book);
        assert_eq!(
            (wind(&reading), hs(&reading), &*reading.first),
            ("7.5 8".into(), "1.25 1.5".into(), "2020-03-01T23:00")
        );
        assert_eq!((reading.files[0].sheet.as_deref(), reading.files[0].header_line), (Some("Buoy"), Some(2)));
    }
}

#[test]
fn what_is_no_weather_is_refused_by_name() {
    assert!(refused("").contains("empty"));
    assert!(refused("time,wind\n").contains("No rows"));
    assert!(refused(b"\x89HDF\r\n").contains("NetCDF"));
    assert!(refused(hourly("wind", &["NaN"])).contains("no valid"));
    assert!(read::<&str, &[u8]>(&[], &Options::default()).is_err());
}
