//! Files and links.

use windtally_emissions::{Scenario, example};

#[test]
fn a_file_opens_in_every_encoding_that_editors_save() {
    let mut scenario = example("lincs-average").unwrap();
    scenario.set("name", "Nordsøen 🌬");
    let text = scenario.write().replace('\n', "\r\n");
    for text in [text.clone(), format!("\u{feff}{text}")] {
        let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
        for bytes in [text.as_bytes().to_vec(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
            assert_eq!(Scenario::read(&bytes).as_ref(), Ok(&scenario));
        }
    }
    assert!(Scenario::read(b"{\n\"name\": \"Nords\xf8en\"}").unwrap_err().message.starts_with("Line 2 is not UTF-8"));
}

#[test]
fn a_link_survives_mail_and_never_opens_as_something_else() {
    let scenario = example("lincs-average").unwrap();
    let link = scenario.link("https://example.org/a/#weather");
    let mailed = format!("See <{}\r\n> {}>. Regards", &link[..70], &link[70..]);
    assert_eq!(Scenario::from_link(&mailed).as_ref(), Ok(&scenario));

    for end in link.find("#s=").unwrap() + 3..link.len() {
        assert!(Scenario::from_link(&link[..end]).unwrap_err().message.contains("cut short"), "{end}");
    }
    for place in link.rfind('.').unwrap() + 1..link.len() {
        let other = if &link[place..=place] == "A" { "B" } else { "A" };
        match Scenario::from_link(&[&link[..place], other, &link[place + 1..]].concat()) {
            Ok(read) => assert_eq!(read, scenario, "only padding may change unnoticed"),
            Err(problem) => assert!(problem.message.contains("damaged")),
        }
    }
}

#[test]
fn a_link_that_unpacks_past_the_limit_is_refused() {
    let mut scenario = Scenario::empty("");
    scenario.set("notes", " ".repeat(20_000_000));
    assert!(Scenario::from_link(&scenario.link("")).unwrap_err().message.contains("20 MB"));
}
