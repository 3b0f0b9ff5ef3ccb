use crate::support::*;
use lcd_core::glass::image::{Method, quantise, test_card};
use lcd_core::glass::{Glass, Kind, Wire, read_pin_table, reading};

const TABLE: &str = "PIN,1,2,3,4,5,6,7,8\nCOM1,1F,1A,2F,2A,COM1,,,\nCOM2,1G,1B,2G,2B,,COM2,,\n\
                     COM3,1E,1C,2E,2C,,,COM3,\nCOM4,1D,1DP,2D,T1,--,--,--,COM4\n";

fn wiring(text: &str) -> Vec<(String, u8, u8)> {
    let (glass, _) = read_pin_table(text, 40).unwrap();
    glass.wired().map(|(part, wire)| (glass.label(part).to_lowercase(), wire.seg, wire.com)).collect()
}

#[test]
fn a_pin_table_gives_a_wired_glass() {
    let expected = "1a10 1b11 1c12 1d03 1e02 1f00 1g01 1dp13 2a30 2b31 2c32 2d23 2e22 2f20 2g21 t133";
    assert_eq!(
        wiring(TABLE).iter().map(|(label, seg, com)| format!("{label}{seg}{com}")).collect::<Vec<_>>().join(" "),
        expected
    );
}

#[test]
fn a_pin_table_reads_as_people_save_it() {
    let rows: Vec<Vec<&str>> = TABLE.lines().map(|line| line.split(',').collect()).collect();
    let turned: String =
        (0..9).map(|column| rows.iter().map(|row| row[column]).collect::<Vec<_>>().join("\t") + "\r\n").collect();
    let wrapped = "PIN,1,2\nCOM1,1F,1A\nCOM2,1G,1B\nCOM3,1E,1C\nCOM4,1D,1DP\n\nPIN,3,4\nCOM1,2F,2A\nCOM2,2G,2B\n\
                   COM3,2E,2C\nCOM4,2D,T1";
    let utf16: Vec<u8> = format!("\u{feff}{TABLE}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for text in [
        turned.replacen("\r\n", "\r\n(no.)\t(cell)\r\n", 1).replace("\r\n3\t", "\r\nsecond digit\r\n3\t"),
        turned,
        wrapped.into(),
        TABLE.to_lowercase().replace(',', ";"),
        format!("Glass 42, rev. \"B\n,,,\n{}", TABLE.replace('\n', "\n\n")),
        TABLE.replace(',', " , "),
        lcd_core::text::decode(&utf16).0.into(),
    ] {
        assert_eq!(wiring(&text), wiring(TABLE), "{text}");
    }
}

#[test]
fn an_ambiguous_cell_is_named() {
    for (from, to, named) in [
        ("2F", "1A", "\"1A\""),
        ("2F", "2F/2A", "\"2F/2A\""),
        ("2F", "F", "\"F\""),
        ("1F", "T1", "\"T1\""),
        ("PIN,1", "PIN,?", "\"1F\""),
    ] {
        let message = read_pin_table(&TABLE.replace(from, to), 40).unwrap_err();
        assert!(message.contains(named) && message.contains("ambiguous"), "{message}");
    }
    assert!(read_pin_table("hello", 40).unwrap_err().starts_with("no pin table found"));
}

#[test]
fn the_datasheets_wiring_shows_its_digits() {
    for (text, read) in [
        ("i2c 38 C8 00 60 A7 E3 6A", "1234?"),
        ("i2c 38 C9 00 C0 6E", "12?"),
        ("i2c 38 CA 00 44 DA", "12?"),
        ("i2c 38 CB 00 A0 9D", "12?"),
    ] {
        let machine = trace("uc1671", text).end;
        assert!(reading(&Glass::default_for(&machine), &[machine.chip(0).shown(false)]).starts_with(read), "{text}");
    }
}

#[test]
fn a_pattern_repeats_across_chips_and_clashes_are_flagged() {
    let mut glass = Glass::datasheet(&[(2, 4)]);
    glass.repeat(0, 2, 39, 40).unwrap();
    assert_eq!(
        (glass.elements[1].wires[0], glass.elements[1].wires[3]),
        (Some(Wire { device: 0, seg: 39, com: 0 }), Some(Wire { device: 1, seg: 0, com: 3 }))
    );
    assert!(glass.repeat(0, 1, -1, 40).is_err() && glass.elements.len() == 3);

    let mut glass = Glass::datasheet(&[(2, 4)]);
    glass.elements[0].wires[1] = glass.elements[0].wires[0];
    let problems: Vec<String> =
        glass.problems(&trace("uc1671", "i2c 38 4B").end).into_iter().map(|(_, text)| text).collect();
    assert_eq!(
        problems[..2],
        ["1b is on S0 × BP0, and so is 1a.", "1d is on S1 × BP3, which is not driven in 1:3, 1/3 bias."]
    );
}

#[test]
fn fourteen_and_sixteen_segments_show_every_letter_differently() {
    for kind in [Kind::Digit14, Kind::Digit16] {
        let glyphs: std::collections::BTreeSet<u32> =
            ('A'..='Z').chain('0'..='9').map(|c| lcd_core::glass::glyph(kind, c).unwrap()).collect();
        assert_eq!(glyphs.len(), 36);
    }
}

#[test]
fn pictures_quantise_to_four_shades() {
    let grey = |levels: &[u8]| levels.iter().flat_map(|&level| [level, level, level, 255]).collect::<Vec<_>>();
    assert_eq!(quantise(&grey(&[255, 170, 85, 0]), 4, Method::Nearest, 128).lines(), ["0123"]);
    assert_eq!(quantise(&grey(&[255, 170, 85, 0]), 4, Method::Threshold, 128).lines(), ["0033"]);
    assert_eq!(quantise(&[0, 0, 0, 0], 1, Method::Nearest, 128).lines(), ["0"], "transparent is blank");
    let dithered = quantise(&grey(&[128; 1024]), 32, Method::Dither, 128).lines().concat();
    assert!((490..=534).contains(&dithered.matches('1').count()) && !dithered.contains(['0', '3']));
}

#[test]
fn the_test_card_has_two_letters_over_four_digits() {
    let card = test_card();
    let inked_quarters = |rows: std::ops::Range<usize>, shade: u8| {
        [8, 38, 69, 99].map(|left| (left..left + 20).any(|x| rows.clone().any(|y| card.get(x, y) == Some(shade))))
    };
    assert_eq!(inked_quarters(7..55, 2), [false, true, true, false]);
    assert_eq!(inked_quarters(57..105, 3), [true; 4]);
}
