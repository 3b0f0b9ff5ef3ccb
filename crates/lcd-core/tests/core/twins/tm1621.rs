use super::*;
use lcd_core::datasheet::ChipId::Tm1621;

#[test]
fn it_takes_a_faster_clock_than_ht1621_and_needs_a_longer_gap() {
    let breaks = |chip, vdd, interval| breaks_timing(chip, vdd, "bits 100 000000010", interval);
    for (vdd, interval, on_tm1621, on_ht1621) in [
        (3.0, "clock-period=3400", false, true),
        (3.0, "clock-period=3200", true, true),
        (5.0, "clock-period=2000", false, true),
        (5.0, "select-high=1000", true, false),
    ] {
        assert_eq!([breaks("tm1621", vdd, interval), breaks("ht1621", vdd, interval)], [on_tm1621, on_ht1621]);
    }
}

#[test]
fn its_die_is_measured_from_a_corner_and_its_misprints_are_mended() {
    assert_eq!(pad(Tm1621, 42), ("SEG<14>".into(), 167.0, 127.0));
    assert_eq!((pad(Tm1621, 3).1, pad(Tm1621, 15).2), (1206.8, 1058.0));
    assert_eq!(pins(Tm1621, "b-sop28", [4, 9, 28]), ["CS", "VLCD", "SEG7"]);
}

/// TM1621D's own datasheet: the pin drawing on page 1.
#[test]
fn tm1621d_has_fourteen_segments_from_seg9_and_cannot_be_read() {
    let names = ["SEG17", "SEG9", "CS", "WR", "DATA", "VSS", "VLCD", "VDD", "COM0", "COM3", "SEG22", "SEG18"];
    assert_eq!(pins(Tm1621, "d-sop24", [1, 9, 10, 11, 12, 13, 14, 15, 16, 19, 20, 24]), names);

    let request = Request { package: Some("d-sop24".into()), ..Request::new("tm1621") };
    let sound = format!("{} / bits 101 001001{}", three_wire_commands(&[0x29, 0x01, 0x03]), " 1010".repeat(14));
    let first_finding = |more: &str| run_with(&request, &format!("{sound} / {more}")).findings.remove(0).message;
    assert_eq!(codes(&run_with(&request, &sound)), [""; 0]);
    assert!(first_finding("bits 101 001000 1000").contains("no pins for 1 lit cell, such as SEG8 on COM0"));
    assert!(first_finding("bits 110 001001 rrrr").contains("no RD pin"));
    assert!(search("TM1621D", ChipId::Uc1671)[0].detail.contains("SOP24"));
}

#[test]
fn its_test_command_has_its_makers_name() {
    assert!(run("tm1621", "bits 100 11100000 0").findings[0].message.starts_with("Code E0 is TOPT"));
}

#[test]
#[ignore = "needs the reference folder"]
fn its_pads_and_tables_are_as_printed() {
    // Three misprints, two ratings in words, and tables that are pictures.
    printed::check(Tm1621, &["3", "15", "Absolute VDD", "Absolute Tstg", "Absolute Topr", "Physical"]);
}
