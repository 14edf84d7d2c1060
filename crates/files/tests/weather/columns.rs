use super::*;

#[test]
fn look_alikes_are_passed_over() {
    let names = "Gust,wind_dir,current_speed,Hmax,hs_swell,wind_wave_height,Wind speed,Hm0";
    let reading = plain(hourly(names, &["15,270,0.4,3.1,0.9,0.7,9,1.5"]));
    assert_eq!((wind(&reading), hs(&reading)), ("9".into(), "1.5".into()));
    assert!(says(&reading, "taken as m/s") && says(&reading, "the wind at 10 m") && says(&reading, "taken as UTC"));
}

#[test]
fn units_are_read_from_names_rows_and_notes() {
    let same = [
        hourly("wind (km/h),Hs [cm]", &["36,150"]),
        hourly("wind_kts,hs_ft", &["19.438,4.92"]),
        hourly("Wind (0.1 m/s),Hs (dm)", &["100,15"]),
        hourly("wind,unit,hs", &["22.369,mph,1.5"]),
        "time,wind,hs\n,knots,cm\n2020-03-01 00:00,19.438,150".into(),
        format!("Wind speeds are in knots\nWave heights in feet\n\n{}", hourly("wind,hs", &["19.438,4.92"])),
        format!(",Wind (km/h),,Waves,Swell\n{}", hourly("Speed,Direction,Height,Height", &["36,200,1.5,0.5"])),
        "# FH : Hourly mean wind speed (in 0.1 m/s)\n# FX : Maximum wind gust (in 0.1 m/s)\n\
         # STN,YYYYMMDD,   HH,   FH,   FX, Hs\n  321,20200301,    1,  100,  140, 1.5"
            .into(),
    ];
    for text in same {
        let reading = plain(&text);
        assert_eq!((wind(&reading), hs(&reading)), ("10".into(), "1.5".into()), "{text}");
    }
}

#[test]
fn a_unit_that_is_odd_or_does_not_suit_the_values_is_asked() {
    assert!(asked(hourly("wind (Bft)", &["5"])).starts_with("wind_unit: m/s | kn"));
    assert!(asked("time,wind (m/s)\n,knots\n2020-03-01 00:00,9").starts_with("wind_unit"));
    assert!(asked(hourly("wind", &["85", "102", "97"])).starts_with("wind_unit"));
    let centimetres = hourly("hs", &["150", "162"]);
    assert!(asked(&centimetres).starts_with("hs_unit"));
    assert_eq!(hs(&with(centimetres, &[("hs_unit", "cm")]).unwrap()), "1.5 1.62");
}

#[test]
fn components_give_a_speed() {
    assert_eq!(wind(&plain(hourly("u100,v100,u10,v10", &["6,8,-3,4", "6,8,-1,0"]))), "5 1");
    assert_eq!(wind(&plain(hourly("U10", &["7"]))), "7");
    assert_eq!(asked(hourly("U10", &["-7.2"])), "skip_bad_values: true");
    let bare = hourly("u,v", &["-3,4"]);
    assert_eq!(asked(&bare), "wind_column: u + v | u | v | none");
    assert_eq!(wind(&with(bare, &[("wind_column", "u + v")]).unwrap()), "5");
}

#[test]
fn wind_is_brought_to_10_m_from_the_nearest_height() {
    let heights = hourly("ws_150m,ws_100m", &["14,12.589"]);
    let reading = plain(&heights);
    assert_eq!((wind(&reading), reading.wind.mean_m_per_s), ("10".into(), Some(12.589)));
    assert_eq!(wind(&with(&heights, &[("wind_column", "column 2"), ("wind_height_m", "10")]).unwrap()), "14");
    assert_eq!(wind(&plain(format!("Anemometer height: 4.1 m\n{}", hourly("wind", &["9.147"])))), "10");
    assert_eq!(wind(&plain(format!("Wind farm site; depth 30 m\n{}", hourly("10-minute wind", &["10"])))), "10");
}

#[test]
fn equal_candidates_and_unknown_names_are_asked() {
    assert_eq!(asked(hourly("WSPD1,WSPD2", &["7,8"])), "wind_column: WSPD1 | WSPD2 | none");
    assert_eq!(asked(hourly("WVHT,SwH", &["1.5,1.1"])), "hs_column: WVHT | SwH | none");
    assert_eq!(asked(hourly("a,b", &["7,1"])), "wind_column: a | b | none");
    let headless = "2020-03-01 00:00,7,1.5\n2020-03-01 01:00,8,1.6";
    assert_eq!(asked(headless), "wind_column: column 2 | column 3 | none");
    assert_eq!(hs(&with(headless, &[("wind_column", "column 2"), ("hs_column", "column 3")]).unwrap()), "1.5 1.6");
}

#[test]
fn spaces_within_a_name_or_a_time_do_not_shift_the_columns() {
    let texts = [
        "time wind hs\n2020-03-01 00:00 7 1.5\n2020-03-01 01:00 8 1.6",
        "# date time wind (m/s) hs (m)\n2020-03-01 00:00 7 1,5\n2020-03-01 01:00 8 1,6",
        "Date and time      Wind speed   Wave height\n\
         2020-03-01 00:00   7            1.5\n\
         2020-03-01 01:00   8            1.6",
    ];
    for text in texts {
        assert_eq!((wind(&plain(text)), hs(&plain(text))), ("7 8".into(), "1.5 1.6".into()), "{text}");
    }
    assert!(refused("time wind gust hs\n2020-03-01T00:00 7 9 1.5\n2020-03-01T01:00 9 1.6").contains("line 3"));
    assert!(refused("time dir hs wave period\n2020-03-01 00:00 12 1.5 8").contains("cannot be matched"));
    assert!(refused(hourly("wind,hs", &["7,5,1,5"])).contains("5 cells and the header has 3"));
}

#[test]
fn a_repeated_header_is_passed_over_but_another_is_refused() {
    let table = |more: &str| format!("{}{more}\n2020-03-01 01:00,8,1.6\nMean,7.5,1.55", hourly("wind,hs", &["7,1.5"]));
    let reading = plain(table("time,wind,hs"));
    assert!(wind(&reading) == "7 8" && says(&reading, "line 5, \"Mean"));
    assert!(refused(table("time,hs,wind")).contains("different header"));
    assert!(refused(table("time,gust,hmax")).contains("different header"));
}
