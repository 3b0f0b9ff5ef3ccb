use lcd_core::chooser::Wish;
use lcd_core::datasheet::Bus;

fn suitable(text: &str) -> String {
    let name =
        |(chip, needed): (lcd_core::datasheet::ChipId, Result<usize, _>)| Some(format!("{}×{chip}", needed.ok()?));
    let mut all: Vec<String> = Wish::read(text).ranking().into_iter().filter_map(name).collect();
    all.sort();
    all.join(" ")
}

#[test]
fn a_wish_is_read_however_it_is_spelled() {
    let wish = Wish { segments: Some(152), bus: Some(Bus::I2c), volts: Some(3.3), ..Wish::default() };
    for text in ["152 segments, I2C, 3.3 V", "i2c 3v3 152seg", "19 digits,IIC,3,3V", "38 x 4 glass on I²C at 3.3 volts"]
    {
        assert_eq!(Wish::read(text), wish, "{text}");
    }
    assert_eq!(Wish::read("purple 99999999999999 5 parsecs").unread, ["purple", "99999999999999", "parsecs"]);
}

#[test]
fn up_to_four_commons_may_come_first_or_last() {
    for text in ["4x40", "40x4", "4 × 40 segments", "2x80"] {
        let wish = Wish::read(text);
        assert_eq!((wish.segments, wish.matrix), (Some(160), None), "{text}");
    }
    assert_eq!(Wish::read("5x40").matrix, Some((5, 40)));
}

/// UC1676 has 80 × 4 outputs and HT1622 32 × 8. Most other I2C chips have 40 × 4, and the 3-wire chips 32 × 4.
#[test]
fn chips_are_held_against_their_datasheets() {
    assert_eq!(suitable("150 segments, I2C, 3.3 V"), "1×BL55076 1×PCF8576 1×PCF8576D 1×UC1671 1×UC1676 2×BL55066");
    assert_eq!(suitable("300 segments 5 V"), "1×UC1676 2×BL55076 2×PCF8576 2×PCF8576D 2×UC1671 4×BL55066");
    assert_eq!(suitable("128 segments 3-wire"), "1×HT1621 1×HT1622 1×SC1621SA 1×TM1621");
    assert_eq!([suitable("32x8 3-wire"), suitable("200 segments 3-wire")], ["1×HT1622"; 2]);
    assert_eq!([suitable("1.8 V"), suitable("128x64 spi"), suitable("128x64 5V")], ["1×PCF8576D", "1×UC1607", ""]);
}

#[test]
fn a_comma_in_a_number_is_no_break() {
    let wish = Wish::read("1,200 segments, 3,3 V");
    assert_eq!((wish.segments, wish.volts), (Some(1200), Some(3.3)));
}
