//! Each kind of evidence, and what it does not settle.

use super::boards::{Board, Style, is_certain, texts_in};
use crate::support::{run_with, trace};
use fastrand::Rng;
use lcd_core::api::{Request, TimedReading};
use lcd_core::deduction::{Clues, Evidence};
use lcd_core::glass::{Deduction, GlassSource};
use lcd_core::program::SourceFile;
use lcd_core::report::Report;
use lcd_core::screens::Screens;

/// From the top bit: a b c DP f g e d, as on many four-digit modules.
const FONT: [u8; 10] = [0xEB, 0x60, 0xC7, 0xE5, 0x6C, 0xAD, 0xAF, 0xE0, 0xEF, 0xED];
const POINT: u8 = 0x10;

/// An HT1621 that shows each of some pictures for a second.
fn traffic(pictures: &[&[u8]]) -> String {
    let frame = |bytes: &&[u8]| {
        let bits: String = (0..16).map(|at| format!("{:08b}", bytes.get(at).unwrap_or(&0))).collect();
        format!("bits 101 000000 {bits} / wait 1s / ")
    };
    format!("bits 100 001010010 000000010 000000110 / {}", pictures.iter().map(frame).collect::<String>())
}

fn spelt(text: &str) -> Vec<u8> {
    text.chars().map(|numeral| FONT[numeral.to_digit(10).unwrap() as usize]).collect()
}

fn with_source(source: &str, pictures: &[&[u8]]) -> (Vec<String>, Deduction) {
    let (trace, clues) = (trace("ht1621", &traffic(pictures)), Clues::new(&[SourceFile::new("a", source)], &[]));
    let screens = Screens::of(&trace);
    let deduction = Evidence::new(&trace.setup, &screens, &clues).work_out();
    (screens.rows(&deduction.glass).into_iter().map(|row| row.text).collect(), deduction)
}

fn with_readings(pictures: &[&[u8]], readings: &[(f64, &str)]) -> Report {
    let readings = readings.iter().map(|&(t, text)| TimedReading::new(t, text)).collect();
    run_with(&Request { readings: Some(readings), ..Request::new("ht1621") }, &traffic(pictures))
}

#[test]
fn a_font_in_any_form_gives_the_order_of_bits() {
    let each = |form: fn(usize, u8) -> String| (0..10).map(|at| form(at, FONT[at])).collect::<String>();
    let masks = "#define S_A 0x80\n#define S_B (1 << 6)\n#define S_C bit(5)\n#define S_D 1\n#define S_E 2\n\
                 #define S_F 8\n#define S_G 4\n";
    let record = format!(":0A010000{}00\n:00000001FF\n", each(|_, glyph| format!("{glyph:02X}")));
    for source in [
        format!("const byte f[] = {{{}}};", each(|at, glyph| format!("0x{glyph:X}, /* {at} */\n"))),
        each(|at, glyph| format!("case '{at}':\n  return 0b{glyph:b};\n")),
        each(|at, glyph| format!("case {at}: out = B{glyph:08b}; break; // {at}\n")),
        format!("f = {{{}}}", each(|at, glyph| format!("'{at}': {glyph}, "))),
        format!("f = b\"{}\"", each(|_, glyph| format!("\\x{glyph:02x}"))),
        each(|at, glyph| format!("#define NUM_{at} ((uint8_t){glyph}u)\n")),
        each(|_, glyph| format!("{{{}, {}}},", glyph >> 4, glyph & 15)),
        masks.into(),
        record,
    ] {
        let (texts, deduction) = with_source(&source, &[&spelt("0000")]);
        assert_eq!(texts, ["0000"], "{source}");
        assert!(deduction.basis.contains("font") && deduction.is_guess(), "{source}");
    }
}

#[test]
fn one_numeral_with_no_font_gives_cells_and_a_choice() {
    // The example wiring reads these as 9999.
    let (texts, deduction) = with_source("", &[&spelt("0000")]);
    assert_eq!((texts, deduction.glass.elements.len(), deduction.is_certain), (vec![String::new()], 24, false));
    let screens = Screens::of(&trace("ht1621", &traffic(&[&spelt("0000")])));
    let offered: Vec<String> = deduction.alternatives.iter().map(|glass| screens.rows(glass).remove(0).text).collect();
    assert!(offered.contains(&"0000".into()) && offered.contains(&"9999".into()), "{offered:?}");
}

#[test]
fn a_walking_cell_is_no_digit() {
    let pictures: Vec<Vec<u8>> =
        (0..32).map(|cell| (0..4).map(|at| u8::from(cell / 8 == at) << (cell % 8)).collect()).collect();
    let report = with_readings(&pictures.iter().map(Vec::as_slice).collect::<Vec<_>>(), &[]);
    let screens = report.screens.as_ref().unwrap();
    assert!(screens.iter().all(|screen| screen.text.is_none()) && !is_certain(&report));
    assert_eq!(screens[0].icons, Some(vec!["S1C3".into()]));
}

#[test]
fn the_source_s_own_words_say_which_end_is_the_left() {
    let font = format!("f = {FONT:?}\n");
    let reversed = spelt("7402");
    assert_eq!(with_source(&font, &[&reversed]).0, ["7402"]);
    let (texts, deduction) = with_source(&format!("{font}show(2047)"), &[&reversed]);
    assert_eq!((texts, deduction.is_certain), (vec!["2047".into()], false));
}

#[test]
fn a_reading_places_the_points_and_leaves_the_icons() {
    // The point is in the byte after it, and the first byte's spare cell is a battery.
    let with_marks =
        |text| spelt(text).into_iter().zip([POINT, 0, POINT]).map(|(glyph, mark)| glyph | mark).collect::<Vec<_>>();
    let pictures = ["123", "456", "789", "204"].map(with_marks);
    let report = with_readings(&pictures.each_ref().map(Vec::as_slice), &[(0.5, "12.3 V")]);
    assert_eq!((texts_in(&report), is_certain(&report)), (vec!["12.3", "45.6", "78.9", "20.4"], true));
    assert_eq!(report.screens.unwrap()[3].icons, Some(vec!["S0C3".into()]));
}

#[test]
fn readings_that_cannot_both_be_true_are_named() {
    let (one, other) = (spelt("12"), spelt("34"));
    let report = with_readings(&[&one, &other, &one], &[(0.5, "12"), (1.5, "34"), (2.5, "21")]);
    let notes = report.glass.as_ref().unwrap().notes.join(" ");
    assert!(notes.contains("\"21\" as well as \"12\"") && !is_certain(&report), "{notes}");
    assert_eq!(texts_in(&report), ["12", "34", "12"]);
}

#[test]
fn a_slip_in_one_reading_does_not_undo_a_count() {
    let board = Board::new(&mut Rng::with_seed(1), ("ht1621", 4, 1), Style::Regular, 3);
    let texts: Vec<String> = (0..120).map(|number| number.to_string()).collect();
    let request = Request { readings: Some(vec![TimedReading::new(4.75, "41")]), ..board.request() };
    let report = run_with(&request, &board.traffic(&texts));
    let notes = report.glass.as_ref().unwrap().notes.join(" ");
    assert!(notes.contains("read \"47\", so the reading \"41\" is set aside") && !is_certain(&report), "{notes}");
    assert_eq!(texts_in(&report), texts);
}

#[test]
fn a_reading_that_cannot_be_used_is_refused_with_its_cause() {
    let refusal = |chip, input: &str, t, text| {
        let request = Request { readings: Some(vec![TimedReading::new(t, text)]), ..Request::new(chip) };
        lcd_core::api::run(&request, crate::support::lines(input).as_bytes()).unwrap_err()
    };
    let late = format!("wait 2s / {}", traffic(&[&spelt("12")]));
    assert!(refusal("ht1621", &late, 1.0, "12").contains("the first screen appears at 2 s"));
    assert!(refusal("ht1621", &late, 2.5, "🔋12").contains("no digit can show"));
    assert!(refusal("uc1607", "cmd AF", 0.0, "12").contains("is a matrix"));
}

#[test]
fn known_glasses_are_picked_with_their_icons() {
    // PDC-6X1: 18.3 from the right, with the battery's first bar.
    let (texts, deduction) = with_source("", &[&[0xFA, 0x7F, 0x60, 0, 0, 0x80], &[0xDB, 0x63, 0x3E, 0, 0, 0x80]]);
    assert_eq!(texts, ["   18.3", "   24.5"]);
    assert!(deduction.basis.contains("PDC-6X1") && deduction.glass.elements.iter().any(|it| it.name == "BAT1"));
    // The datasheets' byte is a c b DP f e g d.
    let (texts, deduction) = with_source("", &[&[0x60, 0xA7, 0xE3, 0x6A]]);
    assert_eq!((texts, deduction.source), (vec!["1234".into()], GlassSource::Example));
}

#[test]
fn fourteen_segments_come_from_their_font() {
    // a is bit 0, and then b c d e f g1 g2 h j k n m l, as in many LED backpacks.
    const LETTERS: [u16; 26] = [
        0x00F7, 0x128F, 0x0039, 0x120F, 0x00F9, 0x0071, 0x00BD, 0x00F6, 0x1209, 0x001E, 0x2470, 0x0038, 0x0536, 0x2136,
        0x003F, 0x00F3, 0x203F, 0x20F3, 0x00ED, 0x1201, 0x003E, 0x0C30, 0x2836, 0x2D00, 0x1500, 0x0C09,
    ];
    let word = |text: &str| {
        text.bytes().flat_map(|letter| LETTERS[usize::from(letter - b'A')].to_be_bytes()).collect::<Vec<_>>()
    };
    let (texts, _) = with_source(&format!("{LETTERS:?} \"WORK\""), &[&word("WORK"), &word("TEMP")]);
    assert_eq!(texts, ["WORK", "TEMP"]);
}

#[test]
fn the_table_of_a_worked_out_glass_reads_the_same_when_it_is_given_back() {
    let mut random = Rng::with_seed(5);
    for mode in super::boards::MODES {
        let board = Board::new(&mut random, mode, Style::Scattered, 3);
        let texts: Vec<String> = (0..230).map(|tenths| format!("{}.{}", tenths / 10, tenths % 10)).collect();
        let worked_out = board.report(&texts, &[]);
        assert_eq!(texts_in(&worked_out), texts, "{mode:?}");
        let table = worked_out.glass.as_ref().unwrap().table.clone();
        let given = run_with(&Request { glass: Some(table), ..board.request() }, &board.traffic(&texts));
        assert_eq!(given.screens, worked_out.screens, "{mode:?}");
        assert_eq!(given.glass.unwrap().source, GlassSource::Given);
    }
}
