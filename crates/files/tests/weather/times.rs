use super::*;

#[test]
fn time_may_be_spread_over_columns_or_counted() {
    let texts = [
        "Year,Month,Day,Hour,Minute,wind\n2020,3,14,15,0,7",
        "wind mm hh DD MM YY\n7 00 15 14 03 20",
        "Datum;Uhrzeit;wind\n14.03.2020;15:00;7",
        "date,hhmm,wind\n20200314,1500,7",
        "MESS_DATUM;wind\n2020031415;7",
        "time,wind\n1584198000,7",
        "time;wind\n43904,625;7",
        "local time,time (UTC),wind\n2020-03-14 10:00,2020-03-14 15:00,7",
        "Time (UTC+1),wind\n2020-03-14 16:00,7",
        "Time zone: CET\ntime,wind\n2020-03-14 16:00,7",
        "latitude,utc_offset_seconds\n40.0,-18000\n\ntime,wind\n2020-03-14T10:00,7",
        "time,wind\n2020-03-14 14:59:59,7",
    ];
    for text in texts {
        assert_eq!(plain(text).files[0].first, "2020-03-14T15:00", "{text}");
    }
    assert_eq!(plain("date,hour,wind\n2020-03-14,24,7").first, "2020-03-15T00:00");
    assert_eq!(with(hourly("wind", &["7"]), &[("utc_offset_h", "2")]).unwrap().first, "2020-02-29T22:00");
}

fn days(dates: &[&str]) -> String {
    let rows = dates.iter().flat_map(|date| (0..24).map(move |hour| format!("{date} {hour}:00,7\n")));
    format!("time,wind\n{}", rows.collect::<String>())
}

#[test]
fn date_order_is_settled_from_the_whole_file_or_asked() {
    assert_eq!(plain(days(&["01/02/2020", "13/02/2020"])).first, "2020-02-01T00:00");
    assert_eq!(plain(days(&["01/02/2020", "01/03/2020", "01/04/2020"])).first, "2020-01-02T00:00");
    assert_eq!(plain(days(&["20-01-02", "20-01-03"])).first, "2020-01-02T00:00");
    let one_day = days(&["01/02/2020"]);
    assert_eq!(
        refused(&one_day),
        "site.csv, line 2, \"01/02/2020\": The order of day, month and year cannot be told from the file. \
         Which is it? Set date_order to: dmy | mdy"
    );
    assert_eq!(with(one_day, &[("date_order", "dmy")]).unwrap().first, "2020-02-01T00:00");
    assert!(refused(days(&["13/02/2020", "02/14/2020"])).contains("line 26"));
}

#[test]
fn newest_first_is_turned_round() {
    let reading = plain("time,wind\n2020-03-01 02:00,9\n2020-03-01 01:00,8\n2020-03-01 00:00,7");
    assert!(reading.files[0].newest_first && wind(&reading) == "7 8 9");
}

#[test]
fn any_step_gives_hourly_values() {
    assert_eq!(wind(&plain("time,wind\n2020-03-01 00:00,6\n2020-03-01 00:50,8\n2020-03-01 01:10,9")), "7 9");
    assert_eq!(wind(&plain("time,wind\n2020-03-01 00:00,6\n2020-03-01 03:00,9")), "6 7 8 9");
    assert!(refused("time,wind\n2020-03-01,6\n2020-03-02,9").contains("24 hours apart"));
}

#[test]
fn gaps_of_up_to_six_hours_are_bridged() {
    let rows = [&["1"][..], &[""; 6], &["8"], &[""; 7], &["2"]].concat();
    let reading = plain(hourly("wind", &rows));
    assert_eq!(wind(&reading), "1 2 3 4 5 6 7 8 - - - - - - - 2");
    assert_eq!((reading.gaps[0].from.as_str(), reading.gaps[0].hours, reading.wind.values), ("2020-03-01T08:00", 7, 3));
}

#[test]
fn one_repeated_hour_is_borne_but_two_places_are_refused() {
    let table = hourly("wind", &["7", "8", "9"]);
    assert_eq!(wind(&plain(format!("{table}2020-03-01 01:00,8.5"))), "7 8.5 9");
    assert!(refused(table + &hourly("wind", &["4", "5", "6"])).contains("several places"));
}

#[test]
fn wrong_times_are_named() {
    let text = "time,wind\n2020-02-30 00:00,6\n2020-03-01 00:00,7";
    assert!(refused(text).starts_with("site.csv, line 2, \"2020-02-30 00:00\""));
    assert_eq!(wind(&with(text, &[("skip_bad_values", "true")]).unwrap()), "7");
    assert!(refused(hourly("wind", &["7", "7"]) + "2121-01-01 00:00,7").contains("more than 100 years"));
    assert_eq!(
        asked("start time,end time,wind\n2020-03-01 00:00,2020-03-01 01:00,7"),
        "time_column: start time | end time"
    );
}
