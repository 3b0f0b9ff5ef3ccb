//! What sets each twin apart. Expected values are from the makers' datasheets.

mod bl55066;
mod ht1621;
mod ht1622;
mod moving;
mod pcf8576;
mod pcf8576d;
mod printed;
mod tm1621;

use crate::support::*;
use lcd_core::api::Request;
use lcd_core::datasheet::{ChipId, Output};
use lcd_core::drive::output_wave;
use lcd_core::search::search;

/// The names on some pins of a package.
fn pins<const N: usize>(chip: ChipId, package: &str, numbers: [usize; N]) -> [String; N] {
    let variant = chip.sheet().packages.iter().find(|variant| variant.key == package).unwrap();
    numbers.map(|number| chip.sheet().pads_of(&variant.layout)[number - 1].name.clone())
}

/// A pad's name and place.
fn pad(chip: ChipId, number: usize) -> (String, f64, f64) {
    let pad = chip.sheet().pads().swap_remove(number - 1);
    (pad.name, pad.x, pad.y)
}

/// Whether one measured interval of a step, such as `clock-period=3000`, breaks the AC table.
fn breaks_timing(chip: &str, vdd: f64, step: &str, interval: &str) -> bool {
    let request = Request { vdd: Some(vdd), ..Request::new(chip) };
    codes(&run_with(&request, &format!("{step} @ t=1000000 {interval}"))).contains(&"timing")
}

/// An output's eight phases in 1:4, in thirds of the drive voltage above its lowest level.
fn thirds(chip: &str, text: &str, output: Output) -> Vec<u8> {
    let end = trace(chip, text).end;
    let hangs_from_vdd = end.chip(0).sheet().segment().is_some_and(|facts| facts.vlcd_is_low_rail);
    let wave = output_wave(end.chip(0), output, false);
    let level = |phase: u8| (3.0 * wave.at((f64::from(phase) + 0.5) / 8.0)).round() as u8;
    (0..8).map(|phase| if hangs_from_vdd { 3 - level(phase) } else { level(phase) }).collect()
}

/// PCF8576's Figure 8 and PCF8576D's Figure 11: BP0, BP3, and the segments Sn and Sn+2.
#[test]
fn the_i2c_chips_drive_the_levels_of_the_twins_figures() {
    for chip in with_twins("uc1671") {
        let level = |output| thirds(&chip, "i2c 38 C8 00 8D", output);
        assert_eq!(level(Output::Common(0)), [0, 3, 2, 1, 2, 1, 2, 1], "{chip}");
        assert_eq!(level(Output::Common(3)), [2, 1, 2, 1, 2, 1, 0, 3], "{chip}");
        assert_eq!(level(Output::Segment(0)), [3, 0, 1, 2, 1, 2, 1, 2], "{chip}");
        assert_eq!(level(Output::Segment(1)), [3, 0, 3, 0, 1, 2, 3, 0], "{chip}");
    }
}

/// TM1621's figure of a "2", on page 11.
#[test]
fn the_3_wire_chips_drive_the_levels_of_the_twins_figure() {
    let text = three_wire_commands(&[0x29, 0x01, 0x03]) + " / bits 101 000000 1011 0110";
    for chip in with_twins("sc1621sa") {
        assert_eq!(thirds(&chip, &text, Output::Common(1)), [2, 1, 0, 3, 2, 1, 2, 1], "{chip}");
        assert_eq!(thirds(&chip, &text, Output::Segment(0)), [3, 0, 1, 2, 3, 0, 3, 0], "{chip}");
        assert_eq!(thirds(&chip, &text, Output::Segment(1)), [1, 2, 3, 0, 3, 0, 1, 2], "{chip}");
    }
}

/// PCF8576D's Table 6, where `a7` is the first byte's highest bit.
#[test]
fn ram_fills_in_1_to_3_as_the_twins_table_has_it() {
    let table = ["a7 a4 a1 b7 b4 b1", "a6 a3 a0 b6 b3 b0", "a5 a2 -- b5 b2 --"];
    for (chip, bit) in with_twins("uc1671").iter().flat_map(|chip| (0..16).map(move |bit| (chip, bit))) {
        let [a, b] = (1u16 << bit).to_be_bytes();
        let lit = format!("{}{}", if bit < 8 { 'b' } else { 'a' }, bit % 8);
        let cell = |name| if name == "--" { '?' } else { char::from(b'0' + u8::from(name == lit)) };
        let expected = table.map(|row| row.split(' ').map(cell).collect::<String>());
        let report = run(chip, &format!("i2c 38 CB 00 {a:02X} {b:02X}"));
        assert_eq!(corner(&report.devices[0].ram[..3], 6), expected, "{chip}");
    }
}

#[test]
fn a_relative_leads_to_the_nearest_chip_or_is_called_incompatible() {
    let cases = [
        ("PCF85176", "PCF8576D", "Nearest is PCF8576D"),
        ("pcf85176t", "PCF8576D", "Nearest is PCF8576D"),
        ("PCF8576C", "PCF8576", "2 to 6 V"),
        ("PCF8576DT/2", "PCF8576D", "TSSOP56"),
        ("PCF8566", "BL55066", "24 columns"),
        ("PCF8533", "UC1676", "control bytes"),
        ("HT1621B", "HT1621", "SSOP48"),
        ("TM1622", "HT1622", "twin"),
        ("HT1626", "HT1621", "Not compatible"),
        ("BU9796A", "PCF8576D", "Not compatible"),
    ];
    for (query, chip, words) in cases {
        let hit = search(query, ChipId::Uc1607).swap_remove(0);
        assert!(hit.chip.to_string() == chip && hit.detail.contains(words), "{query}: {hit:?}");
    }
}
