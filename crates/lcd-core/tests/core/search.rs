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

/// Each with words that the first result must show. The values are the datasheets'.
const QUESTIONS: &[(ChipId, &str, &str)] = &[
    (Uc1671, "Can it run at 5 V?", "Yes: 5 V is within 2.5 to 5.5 V"),
    (Uc1671, "How many digits can it drive?", "20 of seven segments"),
    (Ht1621, "Why is my display blank?", "A blank display has either"),
    (Ht1621, "How do I turn the display on?", "LCD ON"),
    (Uc1671, "What is the I2C address?", "0x38"),
    (Uc1671, "Do I need pull-up resistors?", "4.7 kΩ"),
    (Pcf8576, "How do I change the contrast?", "voltage"),
    (Ht1621, "Does it have a buzzer?", "2 or 4 kHz"),
    (Uc1676, "How much current does it draw?", "2 µA"),
    (Ht1621, "Does it work with an Arduino?", "Arduino"),
    (Uc1671, "How do I make a digit blink?", "rewrite its RAM on a timer"),
    (Ht1621, "How do I clear the screen?", "zeros"),
    (Uc1671, "Can I use two of them together?", "16 chips"),
    (Ht1621, "What does bias mean?", "levels between"),
    (Uc1671, "What is a backplane?", "backplanes"),
    (Ht1621, "Why can I see segments that should be off?", "ghosts"),
    (Uc1607, "How many pixels does it have?", "128 × 128"),
    (Uc1607, "Does it support SPI?", "SPI"),
    (Ht1621, "Is it I2C?", "neither I2C"),
    (Bl55076, "What package does it come in?", "LQFP64"),
    (Uc1671, "How cold can it get?", "−40"),
    (Ht1621, "How fast can I clock the data?", "150 kHz"),
    (Uc1671, "Can I read the RAM back?", "No command reads RAM"),
    (Ht1621, "How do I put it to sleep?", "SYS DIS"),
    (Uc1671, "Why does the display flicker?", "flicker"),
    (Uc1607, "How do I flip the image upside down?", "Mirrors"),
    (Uc1607, "Can it show grey?", "shade"),
    (Ht1621, "Do I need a crystal?", "needs no crystal"),
    (Uc1671, "How long do I wait after power on?", "1 ms"),
    (Uc1671, "What do I do with unused pins?", "stay open"),
    (Ht1621, "How do I show a number?", "segments of each digit"),
    (Uc1671, "I get no ACK", "8-bit form"),
    (Ht1621, "Which segment is g?", "bar in the middle"),
    (Ht1621, "I have a six digit LCD module with a battery icon", "PDC-6X1"),
    (Uc1671, "What does the RAM overflow warning mean?", "overflows RAM"),
    (Uc1607, "How do I scroll?", "scroll"),
    (Ht1621, "Will it work at 3.3 volts?", "Yes: 3.3 V"),
    (Uc1671, "What is the refresh rate?", "64, 82"),
    (Ht1621, "I don't know the pinout of my glass", "map it"),
    (Uc1671, "Does it have a backlight?", "separate LED"),
    (Uc1607, "Can it run at 5 V?", "No: 5 V is outside"),
    (Ht1621, "How do I turn the buzzer off?", "TONE OFF"),
    (Uc1671, "Is there a reset pin?", "RSTB"),
    (Uc1671, "not-read", "was not read or run"),
];

#[test]
fn a_newcomers_question_is_answered_by_the_first_result() {
    let shown = |chip, question| search(question, chip).first().map(|hit| format!("{}: {}", hit.title, hit.detail));
    let answers = QUESTIONS.iter().map(|&(chip, question, wanted)| (question, wanted, shown(chip, question)));
    let missed: Vec<_> =
        answers.filter(|(_, wanted, shown)| !shown.as_ref().is_some_and(|it| it.contains(wanted))).collect();
    assert!(missed.is_empty(), "{missed:#?}");
}

#[test]
fn unknown_words_are_named_and_discard_nothing() {
    assert_eq!(lcd_core::search::unknown_words("frobnicate the xyzzy contrast", Uc1671), ["frobnicate", "xyzzy"]);
    assert_eq!(first("frobnicate the xyzzy contrast", Uc1671).title, "Contrast");
}

#[test]
fn the_supplys_range_is_not_given_as_a_yes_to_another_question() {
    assert!(search("Is it 5V tolerant?", Uc1671).iter().all(|hit| !hit.detail.starts_with("Yes")));
}
