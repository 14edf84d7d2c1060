use super::*;

#[test]
fn missing_values_are_never_calm() {
    for code in ["", "MM", "NaN", "#N/A", "--", "99.0", "999", "-999.9", "-9", "-1", "-32767", "9.96921e36"] {
        let reading = plain(hourly("wind,hs", &["7,1", &format!("{code},{code}"), "9,2"]));
        assert_eq!(
            (reading.wind.values, wind(&reading), hs(&reading)),
            (2, "7 8 9".into(), "1 1.5 2".into()),
            "{code}"
        );
    }
    let zeros = hourly("hs", &["1", "0.00", "2"]);
    assert!(says(&plain(&zeros), "add 0 to the missing codes"));
    assert_eq!(hs(&with(zeros, &[("missing", "0")]).unwrap()), "1 1.5 2");
}

#[test]
fn nines_that_could_be_real_are_judged_by_their_company() {
    assert_eq!(hs(&plain(hourly("hs (cm)", &["95", "99", "104"]))), "0.95 0.99 1.04");
    let alone = hourly("hs (m)", &["1", "9.99", "2"]);
    assert_eq!(asked(&alone), "nines_are_missing: true | false");
    assert_eq!(hs(&with(&alone, &[("nines_are_missing", "true")]).unwrap()), "1 1.5 2");
    assert_eq!(hs(&with(&alone, &[("nines_are_missing", "false")]).unwrap()), "1 9.99 2");
    assert_eq!(asked(hourly("wind (kn)", &["15", "99", "17"])), "nines_are_missing: true | false");
}

#[test]
fn unreadable_and_impossible_values_stop_the_reading_unless_skipped() {
    for value in ["about 8", "inf", "250", "-3.5"] {
        let text = hourly("wind", &["7", value, "9"]);
        let error = with(&text, &[]).unwrap_err();
        assert_eq!((error.line, error.value.as_deref()), (Some(3), Some(value)));
        let reading = with(&text, &[("skip_bad_values", "true")]).unwrap();
        assert!(wind(&reading) == "7 8 9" && says(&reading, "left out: 1"), "{value}");
    }
}

#[test]
fn decimal_commas_are_read() {
    assert_eq!(hs(&plain("time;hs\n2020-03-01 00:00;1,250\n2020-03-01 01:00;0,5")), "1.25 0.5");
    assert_eq!(hs(&plain("time;hs (cm)\n2020-03-01 00:00;1,250\n2020-03-01 01:00;980.5")), "12.5 9.81");
    assert!(says(&plain("time;hs\n2020-03-01 00:00;1,250"), "decimal mark"));
}

#[test]
fn options_and_questions_travel_as_json() {
    let options = r#"{"all": {"wind_unit": "km/h"}, "files": {"a": {"wind_unit": "0.1 m/s"}}}"#;
    let reading = read(&[("a", hourly("wind", &["72"]))], &serde_json::from_str(options).unwrap()).unwrap();
    let json = serde_json::to_value(&reading).unwrap();
    assert_eq!((json["wind"]["mean_m_per_s"].as_f64(), json["hs"]["values"].as_u64()), (Some(7.2), Some(0)));
    assert!(serde_json::from_str::<Options>(r#"{"all": {"wind_units": "kn"}}"#).is_err());
    let json = serde_json::to_value(with(hourly("wind (bft)", &["5"]), &[]).unwrap_err()).unwrap();
    assert_eq!(json["question"]["option"], "wind_unit");
    for choice in json["question"]["choices"].as_array().unwrap() {
        assert!(with(hourly("wind (bft)", &["5"]), &[("wind_unit", choice.as_str().unwrap())]).is_ok());
    }
}
