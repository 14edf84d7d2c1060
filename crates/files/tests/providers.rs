//! Real files in `../shared/weather`, against the figures of their index.

use std::{io::Write, path::Path, path::PathBuf};
use windtally_campaign::Variable;
use windtally_files::weather::{Options, Reading, read};

/// `None`, with a message that the test runner does not swallow, when the folder is absent.
fn shared() -> Option<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/weather");
    if folder.is_dir() {
        return Some(folder);
    }
    assert!(std::env::var_os("WINDTALLY_REQUIRE_SHARED").is_none(), "../shared is required, but absent");
    let test = std::thread::current().name().unwrap_or_default().to_owned();
    std::io::stderr().write_all(format!("SKIPPED {test}: it needs ../shared\n").as_bytes()).unwrap();
    None
}

fn reading(path: &Path) -> Reading {
    let file = (path.to_string_lossy(), std::fs::read(path).unwrap());
    read(&[file], &Options::default()).unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn every_format_gives_the_figures_of_its_index() {
    let Some(folder) = shared().map(|folder| folder.join("formats")) else { return };
    let index = std::fs::read_to_string(folder.join("INDEX.tsv")).unwrap();
    let rows: Vec<Vec<&str>> = index.lines().skip(1).map(|line| line.split('\t').collect()).collect();
    assert_eq!(rows.len() + 1, std::fs::read_dir(&folder).unwrap().count());
    for row in rows {
        let Reading { wind, hs, files, .. } = reading(&folder.join(row[0]));
        let file = &files[0];
        let mean = |mean: Option<f64>| mean.map_or(String::new(), |mean| format!("{mean:.4}"));
        let (top, bottom) = if file.newest_first { (&file.last, &file.first) } else { (&file.first, &file.last) };
        let figures = [
            format!("{} min", file.step_minutes.unwrap()),
            top.clone(),
            bottom.clone(),
            file.rows.to_string(),
            wind.values.to_string(),
            mean(wind.mean_m_per_s),
            hs.values.to_string(),
            mean(hs.mean_m),
        ];
        assert_eq!(figures, row[5..13], "{}", row[0]);
        assert!(row[3].starts_with(file.wind.as_ref().map_or("none", |wind| &wind.column)), "{}", row[0]);
        assert!(row[4].starts_with(file.hs.as_ref().map_or("none", |hs| &hs.column)), "{}", row[0]);
        let height = if row[3].contains("90m") { 90.0 } else { 10.0 };
        assert!(file.wind.as_ref().is_none_or(|wind| wind.height_m == height), "{}", row[0]);
    }
}

#[test]
fn twenty_hourly_years_come_through_unchanged() {
    let Some(folder) = shared() else { return };
    let path = folder.join("north-sea-scotland.csv.gz");
    let Reading { series, plot, gap_count, .. } = reading(&path);
    assert_eq!((series.years(), gap_count, plot.period, plot.points.len()), (2003..=2022, 0, "month", 240));
    let text = std::io::read_to_string(flate2::read::GzDecoder::new(std::fs::File::open(path).unwrap())).unwrap();
    for (hour, line) in text.lines().skip(1).enumerate() {
        let written: Vec<_> = line.split(',').skip(1).map(|cell| cell.parse().ok()).collect();
        assert_eq!(written, [Variable::Wind, Variable::Hs].map(|variable| series.value(variable, hour)), "{line}");
    }
}
