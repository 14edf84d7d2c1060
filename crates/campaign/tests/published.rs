//! The campaign durations of `../shared/cases/expected.csv`.

mod common;

use windtally_campaign::Weather;

#[test]
fn durations_match_the_expected_figures() {
    let Some(shared) = common::shared() else { return };
    let (perfect, scotland) = (Weather::perfect(), Weather::new(common::real_series(&shared, "north-sea-scotland")));
    let table = std::fs::read_to_string(shared.join("cases/expected.csv")).unwrap();
    let rows: Vec<_> = table.lines().filter(|row| row.contains(",campaigns.")).collect();
    assert_eq!(rows.len(), 18);
    for row in rows {
        let cells: Vec<_> = row.split(',').collect();
        let weather = match cells[1] {
            "" => &perfect,
            "north-sea-scotland" => &scotland,
            other => panic!("no series {other}"),
        };
        let (campaign, day) = common::case(&shared, cells[0]);
        let years = weather.prepare(&campaign).unwrap().run_years(&weather.starts(day));
        let duration = match cells[2].split_once("year=") {
            Some((_, wanted)) => {
                years.finished.iter().find(|(year, _)| year.to_string() == wanted).unwrap().1.duration_h
            }
            None => years.mean_duration_h().unwrap(),
        };
        let [expected, tolerance] = [3, 4].map(|cell| cells[cell].parse::<f64>().unwrap());
        assert!((duration / expected - 1.0).abs() <= tolerance, "{duration} for {row}");
    }
}
