//! Pin tables as they are found in drivers' comments and in drawings.

use crate::support::*;
use lcd_core::datasheet::ChipId;
use lcd_core::document::GlassFile;
use lcd_core::driver::{Language, Target, generate};
use lcd_core::glass::{Kind, read_pin_table};
use lcd_core::setup::Setup;

/// Each part with its SEG and COM.
fn wiring(text: &str) -> String {
    let (glass, _) = read_pin_table(text, 40).unwrap_or_else(|why| panic!("{why}\nin:\n{text}"));
    let parts = glass.wired().map(|(part, wire)| format!("{}@{}.{}", glass.label(part), wire.seg, wire.com));
    parts.collect::<Vec<_>>().join(" ")
}

const FIRST: &str = "1a@1.0 1b@1.1 1c@1.2 1d@0.3 1e@0.2 1f@0.0 1g@0.1 1DP@1.3";
const SECOND: &str = "2a@3.0 2b@3.1 2c@3.2 2d@2.3 2e@2.2 2f@2.0 2g@2.1";

fn whole() -> String {
    format!("{FIRST} {SECOND} BAT@3.3")
}

#[test]
fn a_table_may_be_in_a_comment() {
    let comment = file("pin-table-in-comment.txt");
    let with = |mark: &str| comment.replace("/*", mark).replace(" */", "").replace(" *", mark);
    let listed =
        ["1", "2", "3", "4", "B"].iter().fold(with("#"), |text, at| text.replace(&format!(" {at}"), &format!(",{at}")));
    for text in [with("//"), with("#"), with("///"), with(";"), with("--"), listed, comment] {
        assert_eq!(wiring(&text), whole(), "{text}");
    }
}

#[test]
fn a_table_may_have_box_lines() {
    let drawn = file("pin-table-box-drawn.txt");
    let ascii: String = drawn.replace(['┃', '│'], "|").replace('━', "-").replace(|c: char| !c.is_ascii(), "+");
    for text in [ascii.replace("PIN", "   "), ascii, drawn.lines().map(|line| format!(" * {line}\n")).collect(), drawn]
    {
        assert_eq!(wiring(&text), FIRST, "{text}");
    }
}

#[test]
fn a_blank_corner_moves_no_common_and_no_pin() {
    let table = file("pin-table-blank-corner.txt");
    let joined = |table: &str, mark: &str| -> String {
        table.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(mark) + "\n").collect()
    };
    let across = "   SEG0 SEG1 SEG2 SEG3\nCOM0 1F 1A 2F 2A\nCOM1 1G 1B 2G 2B\nCOM2 1E 1C 2E 2C\nCOM3 1D 1DP 2D BAT";
    for table in [&table, across] {
        let spaced_names = table.replace("COM", "COM ").replace("SEG", "SEG ");
        for text in [table.into(), table.trim().into(), joined(table, " "), joined(table, "\t"), spaced_names] {
            assert_eq!(wiring(&text), whole(), "{text}");
        }
    }
}

#[test]
fn a_blank_cell_keeps_its_place_or_is_refused() {
    let gapped = file("pin-table-blank-corner.txt").replace("BAT", "   ");
    assert_eq!(wiring(&gapped), format!("{FIRST} {SECOND}"));
    let wide = file("pin-table-in-comment.txt").replace("1DP", "   ").replace("BAT", "电池");
    assert_eq!(wiring(&wide), format!("{} {SECOND} 电池@3.3", FIRST.replace(" 1DP@1.3", "")));
    let squeezed = "PIN 1 2 3\nCOM1 1F 1A T1\nCOM2 1G 1B T2\nCOM3 1C T3";
    assert!(read_pin_table(squeezed, 40).unwrap_err().contains("Write - in each empty cell"));
}

#[test]
fn p_and_a_digits_number_is_its_point() {
    let table = file("pin-table-in-comment.txt");
    assert_eq!(wiring(&table.replace("1DP", "P1")), whole());
    // There is no third digit, and the first has its point.
    for name in ["P3", "P1"] {
        assert_eq!(wiring(&table.replace("BAT", name)), whole().replace("BAT", name));
    }
}

const PLAIN: &str = "PIN,1,2,3,4\nCOM1,1F,1A,2F,2A\nCOM2,1G,1B,2G,2B\nCOM3,1E,1C,2E,2C\nCOM4,1D,1DP,2D,BAT\n";

fn notes(text: &str) -> String {
    read_pin_table(text, 40).unwrap().1.join(" ")
}

fn turned(text: &str) -> String {
    let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split(',').collect()).collect();
    (0..rows[0].len()).map(|at| rows.iter().map(|row| row[at]).collect::<Vec<_>>().join(",") + "\n").collect()
}

#[test]
fn a_scanners_misreadings_are_mended() {
    for (right, misread) in [("COM3", "C0M3"), ("1B", "lB"), ("1B", "IB"), ("1DP", ".")] {
        let table = PLAIN.replace(right, misread);
        assert_eq!([wiring(&table), wiring(&turned(&table))], [whole(), whole()], "{table}");
    }
    assert!(notes(&PLAIN.replace("1B", "lB")).contains("\"lB\" is taken to be 1B"));
    assert_eq!(wiring(&PLAIN.replace("BAT", "IB")), whole().replace("BAT", "IB"), "digit 1 has its b");
}

#[test]
fn segments_under_no_common_are_refused() {
    let table = PLAIN.replace("COM3", "CXM3").replace("2C", "S1");
    for table in [turned(&table), table] {
        let message = read_pin_table(&table, 40).unwrap_err();
        assert!(message.contains("\"1E\"") && message.contains("\"CXM3\""), "{message}");
    }
}

#[test]
fn whatever_is_left_out_is_named() {
    let cases = [
        (format!("{PLAIN}ICONS,KG,LB,OZ,ML"), "under \"ICONS\" was not read"),
        (PLAIN.replace("BAT", "BAT,KG"), "\"KG\" was not read"),
        (PLAIN.replace("1C,", ""), "Row \"COM3\" is short"),
        (turned(PLAIN).replace("1B,", ""), "Row \"2\" is short"),
        (PLAIN.replace("1B", "1BC").replace("1C", "-"), "\"1BC\" lights several segments"),
        (PLAIN.replace("2D,BAT", ".,."), "taken to be unused"),
    ];
    for (table, words) in cases {
        assert!(notes(&table).contains(words), "{}\n{table}", notes(&table));
    }
    let assumed = "COM1 is the chip's first common. The 4 segment pins are wired in order, from the chip's first SEG.";
    assert_eq!(notes(&format!("Glass 42,rev B,sheet A\n{PLAIN}")), assumed);
}

#[test]
fn each_colon_cell_is_a_colon() {
    let glass = read_pin_table(&PLAIN.replace("1DP", ":").replace("BAT", ":"), 40).unwrap().0;
    let colons = glass.elements.iter().filter(|element| element.kind == Kind::Colon);
    assert_eq!(colons.map(|colon| &colon.name[..]).collect::<Vec<_>>(), ["COL1", "COL2"]);
}

#[test]
fn a_row_of_the_chips_pins_gives_the_wiring_wherever_it_stands() {
    let numbers = "PIN,1,2,3,4,5,6\n";
    let outputs = "chip,COM1,COM0,SEG9,SEG3,SEG4,SEG20\n";
    let commons = "COM1,COM1,,1A,1C,1E,1G\nCOM2,,COM2,1B,1D,1F,KG\n";
    let expected = "1a@9.1 1b@9.0 1c@3.1 1d@3.0 1e@4.1 1f@4.0 1g@20.1 KG@20.0";
    for rows in [[numbers, outputs, commons], [outputs, numbers, commons], [numbers, commons, outputs]] {
        let table = rows.concat();
        for table in [turned(&table), table.replace("SEG", "S").replace("COM1,COM0", "BP1,BP0"), table] {
            assert_eq!(wiring(&table), expected, "{table}");
        }
    }
    let wrapped = "PIN,1\nCOM1,1A\nCOM2,1B\nchip,SEG7\nPIN,2\nCOM1,1C\nCOM2,1D\nchip,SEG2";
    assert_eq!(wiring(wrapped), "1a@7.0 1b@7.1 1c@2.0 1d@2.1");
    let shorted = [numbers, &outputs.replace("COM1", "COM0"), commons].concat();
    assert!(read_pin_table(&shorted, 40).unwrap_err().contains("the same pin of the chip"));
    let unpaired = [numbers, outputs, &commons.replace(",COM1", ",").replace(",COM2", ",")].concat();
    assert!(notes(&unpaired).contains("does not pair every common"));
}

#[test]
fn a_digit_that_lacks_strokes_is_remarked_on_in_the_drivers_readme_too() {
    let table = PLAIN.replace("1E,1C", "-,-");
    assert!(notes(&table).starts_with("Digit 1 has no c or e. COM1"));
    let drawn_by_hand =
        Target { glass: read_pin_table(&table, 40).unwrap().0, ..Target::new(Setup::new(ChipId::Uc1671)).unwrap() };
    let from_table =
        Target::with_file(Setup::new(ChipId::Uc1671), GlassFile::read(&table, ChipId::Uc1671).ok()).unwrap();
    for target in [drawn_by_hand, from_table] {
        let driver = generate(&target, Language::C).unwrap();
        let readme = driver.files.iter().find(|file| file.path == "README.md").unwrap();
        assert_eq!(readme.text.matches("Digit 1 has no c or e").count(), 1);
    }
}

#[test]
fn a_huge_ragged_table_is_refused() {
    let table = format!("{PLAIN}COM1{}\n{}", ",x".repeat(50_000), "COM2,y\n".repeat(50_000));
    assert!(read_pin_table(&table, 40).unwrap_err().contains("too many for a pin table"));
}
