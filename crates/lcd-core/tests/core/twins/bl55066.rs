use super::*;
use lcd_core::datasheet::ChipId::Bl55066;
use lcd_core::findings::Severity;
use lcd_core::report::Report;

fn error_codes(report: &Report) -> Vec<&'static str> {
    let errors = report.findings.iter().filter(|finding| finding.severity == Severity::Error);
    errors.map(|finding| finding.code.into()).collect()
}

/// "IIC-bus protocol": 0111110 and 0111111.
#[test]
fn it_answers_at_3e_and_with_sa0_high_at_3f() {
    assert_eq!(codes(&run("bl55066", &format!("i2c 3E C8 00{}", " 00".repeat(12)))), [""; 0]);
    assert_eq!(error_codes(&run("bl55066", "i2c 38 48")), ["no-such-address"]);
    assert!(run("bl55066", "i2c 3F 48").findings[0].message.ends_with("it is at 3F with SA0 high."));
    assert_eq!(error_codes(&run("bl55066", "i2c 7C 48")), ["address-is-8-bit"]);
    assert!(run_with(&cascade("bl55066", &[(1, 0)]), "i2c 3F 48").devices[0].shown[0].starts_with('?'));
}

/// Table 5: five bits, for one of twenty-four addresses.
#[test]
fn its_pointer_has_five_bits_and_ends_at_23() {
    assert_eq!(&run("bl55066", "i2c 3E 16 F0").devices[0].ram[0][21..], "?10");
    assert_eq!(error_codes(&run("bl55066", "i2c 3E 18")), ["pointer-out-of-range"]);
    assert_eq!(error_codes(&run("bl55066", "i2c 3E 20")), ["undefined-command"]);
}

#[test]
fn data_runs_on_into_the_next_chip_after_24_columns() {
    let report = run_with(&cascade("bl55066", &[(0, 0), (0, 1)]), "i2c 3E 16 F0 0F");
    assert_eq!(corner(&report.devices[1].ram, 3), ["01?"; 4]);
}

/// Table 2.
#[test]
fn it_shows_as_many_digits_and_characters_as_its_table_says() {
    assert_eq!([4, 3, 2, 1].map(|commons| Bl55066.sheet().capacity(commons)), [(12, 6), (9, 4), (6, 3), (3, 1)]);
}

/// Fig. 1.
#[test]
fn its_pins_are_those_of_its_drawing() {
    let names = ["S19", "SDA", "VDD", "OSC", "SA0", "BP0", "BP2", "NC", "BP3", "S0", "S8", "S9", "S18"];
    assert_eq!([1, 6, 10, 12, 16, 19, 20, 22, 23, 24, 32, 34, 43].map(|number| pad(Bl55066, number).0), names);
}

#[test]
fn it_shares_a_bus_with_bl55076_without_a_clash_of_straps() {
    let mut request = cascade("bl55066", &[(0, 0), (0, 0)]);
    request.devices.as_mut().unwrap()[1].chip = Some("bl55076".into());
    let report = run_with(&request, "i2c 3E 00 F0 / i2c 38 00 0F");
    assert_eq!([0, 1].map(|device| corner(&report.devices[device].ram, 2)[0]), ["10", "01"]);
    assert!(!codes(&report).contains(&"forbidden-state"));
}

#[test]
#[ignore = "needs the reference folder"]
fn its_tables_are_as_printed() {
    // Its package is drawn in a picture, and its text spells Tstg as Tatg.
    printed::check(Bl55066, &["Absolute Tstg", "Physical"]);
}
