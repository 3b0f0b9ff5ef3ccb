use lcd_core::datasheet::ChipId::{self, *};
use lcd_core::search::{Hit, search};

fn first(query: &str, chip: ChipId) -> Hit {
    search(query, chip).into_iter().next().unwrap_or_else(|| panic!("nothing for {query}"))
}

#[test]
fn a_question_gets_its_value_first() {
    let cases = [
        ("max I2C clock", Uc1671, "400 kHz"),
        ("What is the maximum I2C speed?", Bl55076, "100 kHz"),
        ("max i2c clock", Uc1607, "4 MHz on I2C"),
        ("pcf8576 fastest clock", Uc1607, "100 kHz"),
        ("max clock", Ht1621, "150 kHz"),
        ("i2c address", Uc1676, "0x38"),
        ("supply voltage", Pcf8576d, "1.8 to 5.5 V"),
        ("current consumption", Uc1671, "20 µA"),
        ("refresh rate", Uc1676, "64, 82, 110 or 200 Hz"),
        ("frame rate", Uc1607, "102, 112, 123 or 139 Hz"),
        ("operating temperature range", Sc1621sa, "−25 to 75 °C"),
        ("how many chips can I cascade", Uc1671, "16 chips"),
        ("tBUF", Uc1671, "1.3 µs"),
        ("storage temperature", Uc1607, "125 °C"),
        ("rstb", Uc1671, "Pad 8"),
        ("bump height", Uc1676, "typ 15 µm"),
        ("UC1676cGAE", Uc1676, "segment driver"),
    ];
    let missed = cases.map(|(query, chip, value)| Some(first(query, chip)).filter(|hit| !hit.detail.contains(value)));
    assert_eq!(missed.into_iter().flatten().collect::<Vec<_>>(), []);
}

#[test]
fn everyday_words_find_what_is_meant() {
    let cases = [
        ("mirror", Uc1607, "Set LCD Mapping Control"),
        ("rotate", Uc1607, "Set LCD Mapping Control"),
        ("brightness", Uc1607, "Set Gain and Potentiometer"),
        ("invert", Uc1607, "Set Inverse Display"),
        ("contrast", Uc1671, "Contrast"),
        ("blink", Uc1671, "Blink-select"),
        ("ghosting", Pcf8576, "Cascades and SYNC"),
        ("beep", Tm1621, "Tone"),
        ("feed the watchdog", Ht1621, "CLR WDT"),
        ("turn the display on", Uc1676, "Mode-set"),
        ("schematic", Ht1621, "How to wire it"),
        ("pull-up resistor value", Uc1671, "How to wire it"),
        ("pinout", Uc1671, "Pinout"),
        ("power on sequence", Uc1607, "Reset, sleep and power-down"),
        ("alignment marks", Uc1676, "Laying out the glass and the board"),
        ("substrate", Sc1621sa, "Laying out the glass and the board"),
        ("licence", Uc1607, "Part numbers"),
    ];
    let missed =
        cases.map(|(query, chip, title)| Some(first(query, chip)).filter(|hit| hit.chip != chip || hit.title != title));
    assert_eq!(missed.into_iter().flatten().collect::<Vec<_>>(), []);
    assert!(search("", Uc1671).is_empty() && search("xyzzy", Uc1671).is_empty());
}

#[test]
fn a_pin_is_numbered_as_on_the_package_in_hand() {
    use lcd_core::setup::Setup;
    let vdd = |setup: &Setup| lcd_core::search::search_on("VDD", setup, 30).into_iter().find(|hit| hit.kind == "pin");
    assert!(vdd(&Setup::as_sold(ChipId::Ht1621)).unwrap().detail.starts_with("Pin 17 of the SSOP48"));
    assert!(vdd(&Setup::new(ChipId::Ht1621)).unwrap().detail.starts_with("Pad 9 "));
}
