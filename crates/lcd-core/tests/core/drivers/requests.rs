//! What a request for a driver may hold, and what is refused.

use crate::support::cascade;
use lcd_core::api::{self, DriverRequest, Straps};
use lcd_core::datasheet::ChipId;
use lcd_core::document::Document;
use lcd_core::driver::Language;
use lcd_core::glass::{Glass, Wire};
use lcd_core::sequence::parse;
use lcd_core::setup::Setup;

const TABLE: &str = "PIN,1,2\nCOM1,1F,1A\nCOM2,1G,1B\nCOM3,1E,1C\nCOM4,1D,BAT";

fn request(chip: &str, glass: Option<String>) -> DriverRequest {
    DriverRequest { chip: chip.into(), language: "c".into(), glass, ..DriverRequest::default() }
}

fn project(chip: ChipId, sequence: &str, change: impl FnOnce(&mut Glass)) -> Option<String> {
    let mut document = Document::new(Setup::new(chip), parse(sequence, chip, chip.sheet().buses).unwrap().0);
    let mut glass = document.running_glass();
    change(&mut glass);
    document.glass = Some(glass.into());
    Some(document.to_file())
}

#[track_caller]
fn assert_defines(request: &DriverRequest, lines: &[&str]) {
    let source = api::driver(request).unwrap().into_values().collect::<String>();
    for line in lines {
        assert!(source.contains(&format!("#define {line}\n")), "{line}");
    }
}

#[track_caller]
fn assert_refused(request: DriverRequest, words: &str) {
    let why = api::driver(&request).unwrap_err();
    assert!(why.contains(words), "{why}");
}

#[test]
fn every_chip_has_a_driver_in_every_language() {
    for (chip, language) in ChipId::ALL.into_iter().flat_map(|chip| Language::ALL.map(|language| (chip, language))) {
        let files = api::driver(&DriverRequest { language: language.key(), ..request(&chip.key(), None) }).unwrap();
        assert!(files["README.md"].starts_with(&format!("# A {chip} ")) && files.len() >= 3);
    }
}

/// The values are from the datasheets' command tables.
#[test]
fn a_project_gives_its_bias_its_rates_and_its_clock() {
    let half_bias_at_110_hz = project(ChipId::Uc1671, "i2c 38 CE 6A", |_| {});
    assert_defines(&request("uc1671", half_bias_at_110_hz.clone()), &["CMD_MODE_ON 0x4E", "CMD_FRAME_RATE 0x6A"]);
    // On another chip only the glass carries over.
    assert_defines(&request("uc1676", half_bias_at_110_hz), &["CMD_MODE_ON 0xCA", "CMD_FRAME_RATE 0x80"]);
    assert_defines(&request("bl55076", project(ChipId::Bl55076, "i2c 38 58", |_| {})), &["CMD_MODE_ON 0x58"]);
    let crystal = project(ChipId::Sc1621sa, "bits 100 001001000 000101000", |_| {});
    assert_defines(&request("sc1621sa", crystal), &["CMD_BIAS 0x24", "CMD_CLOCK_SOURCE 0x14"]);
}

/// 12.55 V and 41 steps of 23 mV make 13.493 V.
/// At −0.05 %/°C, 13.5 V at −30 °C is 13.139 V at 25 °C, which leaves room for 25 steps.
#[test]
fn contrast_is_held_under_the_limit_in_the_cold_too() {
    assert_defines(&request("uc1607", None), &["LCD_MAX_CONTRAST 41", "LCD_DEFAULT_CONTRAST 16"]);
    assert_defines(&request("uc1607", project(ChipId::Uc1607, "cmd 25", |_| {})), &["LCD_MAX_CONTRAST 25"]);
    assert_refused(request("uc1607", project(ChipId::Uc1607, "cmd 81 FF", |_| {})), "14.00 V, over the limit");
    assert_refused(request("uc1607", project(ChipId::Uc1607, "cmd EB", |_| {})), "forbids");
}

#[test]
fn a_power_down_at_the_end_does_not_lose_the_settings() {
    let low_voltage = project(ChipId::Uc1607, "cmd E8 81 05 AF\ncmd E2", |_| {});
    assert_defines(
        &request("uc1607", low_voltage),
        &["CMD_BIAS_RATIO 0xE8", "CMD_GAIN 0x00", "LCD_DEFAULT_CONTRAST 5"],
    );
    let half_bias = project(ChipId::Uc1671, "i2c 38 4E\ni2c 38 40", |_| {});
    assert_defines(&request("uc1671", half_bias), &["CMD_MODE_ON 0x4E"]);
}

#[test]
fn a_pin_table_gives_the_glass_and_what_was_assumed_in_reading_it() {
    let driver = request("uc1671", Some(TABLE.into())).generate().unwrap();
    assert_eq!(driver.summary, "UC1671 on I2C: 1:4, 1/3 bias, 1 digit and 1 icon.");
    let files = driver.by_path();
    assert!(files["lcd_driver.c"].contains("[LCD_ICON_BAT] = {CELL(1, 3)},"));
    assert!(files["README.md"].contains("- COM1 is the chip's first common."));
    let with_stray_row = api::driver(&request("uc1671", Some(format!("{TABLE}\nNOTE<b>*,up,down")))).unwrap();
    assert!(with_stray_row["README.md"].contains(r"NOTE\<b\>\*"));
}

#[test]
fn a_mixed_cascade_gets_only_the_commands_that_all_its_chips_have() {
    let mixed = |other: &str| {
        let second = Straps { chip: Some(other.into()), sa0: Some(1.0), sub: None };
        DriverRequest { devices: Some(vec![Straps::default(), second]), ..request("uc1671", None) }
    };
    let files = api::driver(&mixed("bl55076")).unwrap();
    assert!(!files["lcd_driver.c"].contains("FRAME_RATE") && files["README.md"].contains("up to 100 kHz"));
    assert_refused(mixed("uc1676"), "UC1676 and UC1671 take different commands");
}

#[test]
fn a_request_that_cannot_be_met_is_refused_with_its_cause() {
    let rewired = |wire: (u8, u8, u8)| {
        request("uc1671", project(ChipId::Uc1671, "", |glass| glass.elements[1].wires[0] = Some(Wire::from(wire))))
    };
    assert_refused(rewired((0, 0, 0)), "\"1a\" and \"2a\" are both wired to S0 × BP0");
    assert_refused(rewired((0, 40, 0)), "\"2a\" is wired to S40 × BP0, which UC1671 lacks");
    assert_refused(rewired((1, 0, 0)), "chip 1, which is not in the cascade");
    assert_refused(
        request("uc1671", project(ChipId::Uc1671, "", |glass| glass.elements.clear())),
        "nothing on the glass",
    );
    assert_refused(request("uc1671", project(ChipId::Uc1607, "", |_| {})), "the project is for UC1607");
    assert_refused(request("uc1671", Some("{\"format\":\"lcd-explorer\"".into())), "damaged");
    assert_refused(request("uc1671", Some(TABLE.replace("1F", "1A"))), "pin table: cell \"1A\" is ambiguous");
    assert_refused(request("uc1607", Some(TABLE.into())), "takes no pin table");
    assert_refused(request("hd44780", None), "unknown chip");
    assert_refused(DriverRequest { language: "go".into(), ..request("uc1671", None) }, "c, arduino, rust, micropython");
    assert_refused(DriverRequest { bus: Some("spi".into()), ..request("uc1671", None) }, "no bus \"spi\"");
    let twins = cascade("uc1671", &[(0, 1), (0, 1)]).devices;
    assert_refused(DriverRequest { devices: twins, ..request("uc1671", None) }, "chips 0 and 1 have the same straps");
}

#[test]
fn doubts_about_the_glass_reach_every_readme() {
    let drivers = Language::ALL.map(|language| (language.key(), "driver"));
    for (language, role) in drivers.into_iter().chain([("arduino".into(), "reader")]) {
        let notes = Some(vec!["The glass is a guess.".into()]);
        let asked = DriverRequest { language, role: Some(role.into()), notes, ..request("uc1671", None) };
        let files = api::driver(&asked).unwrap();
        let (_, readme) = files.iter().find(|(path, _)| path.ends_with("README.md")).unwrap();
        assert!(readme.contains("## Check these\n\n- The glass is a guess.\n"), "{readme}");
    }
}
