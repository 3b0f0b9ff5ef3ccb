use super::*;
use lcd_core::datasheet::ChipId::Ht1622;
use lcd_core::glass::read_pin_table_for;

const START: &str = "wait 1ms / bits 100 00000001 0 00000011 0";

fn after(codes: &[u8]) -> lcd_core::report::Report {
    run("ht1622", &three_wire_commands(codes))
}

/// The figure "RAM Mapping".
#[test]
fn an_even_address_has_com0_to_com3_and_the_next_has_com4_to_com7() {
    let report = run("ht1622", &format!("{START} / bits 101 000011 1000 0001 0100 / bits 101 111111 0001"));
    let shown = &report.devices[0].shown;
    assert_eq!(corner(shown, 4), ["??0?", "??0?", "??0?", "??1?", "?10?", "?01?", "?00?", "?00?"]);
    assert_eq!(shown.iter().map(|row| &row[31..]).collect::<String>(), "????0001");
    assert_eq!(errors(&report), [""; 0]);
}

#[test]
fn what_runs_past_address_63_is_doubted_and_does_not_wrap() {
    let report = run("ht1622", "bits 101 111111 1111 1111");
    assert!(codes(&report).contains(&"pointer-out-of-range"));
    assert_eq!(corner(&report.devices[0].ram, 1), ["?"; 8]);
}

#[test]
fn both_halves_of_a_column_read_back() {
    let trace = trace("ht1622", "bits 101 000010 1100 0110 / bits 110 000010 rrrr rrrr");
    let read: Vec<u8> = trace.labels.iter().filter_map(|label| label.role.read_back()).collect();
    assert_eq!(read, [1, 1, 0, 0, 0, 1, 1, 0]);
}

/// The Command Summary, with each X as 0.
#[test]
fn its_codes_are_those_of_the_command_summary() {
    let table = "00 SYS DIS,01 SYS EN,02 LCD OFF,03 LCD ON,04 TIMER DIS,05 WDT DIS,06 TIMER EN,07 WDT EN,08 TONE OFF,\
                 0D CLR TIMER,0F CLR WDT,18 RC 32K,1C EXT 32K,40 TONE 4K,60 TONE 2K,80 IRQ DIS,88 IRQ EN,A0 F1,A1 F2,\
                 A2 F4,A3 F8,A4 F16,A5 F32,A6 F64,A7 F128,E0 TEST,E3 NORMAL";
    let with_opcodes = Ht1622.sheet().commands.iter().filter(|command| command.has_opcode());
    let ours = with_opcodes.map(|command| format!("{:02X} {}", command.word(0).first_byte(), command.name));
    assert_eq!(ours.collect::<Vec<_>>().join(","), table);
    for only_on_ht1621 in [0x09, 0x0C, 0x0E, 0x14, 0x29, 0x70, 0xA8] {
        assert_eq!(codes(&after(&[only_on_ht1621])), ["undefined-command"], "{only_on_ht1621:02X}");
    }
    assert!(after(&[0x29]).findings[0].message.ends_with("it is BIAS 1/3."));
}

#[test]
fn a_pitch_starts_the_tone() {
    let tone = |codes: &[u8]| trace("ht1622", &three_wire_commands(codes)).end.timers().unwrap().tone_hz();
    assert_eq!([tone(&[0x01, 0x40]), tone(&[0x01, 0x60]), tone(&[0x01, 0x60, 0x08])], [Some(4e3), Some(2e3), None]);
}

#[test]
fn its_timers_need_no_clearing_first() {
    assert_eq!(codes(&after(&[0x01, 0x07, 0x88])), [""; 0]);
}

/// With n = 8 and 1/4 bias, the lit RMS is the root of (16 + 7) / (8 × 16), and the unlit that of (4 + 7) / (8 × 16).
#[test]
fn it_drives_eight_commons_at_a_quarter_bias_and_64_hz_with_no_bias_command() {
    let text = format!("{START} / bits 101 000000{}", " 0000".repeat(64));
    assert_eq!(codes(&run("ht1622", &text)), [""; 0]);
    let end = trace("ht1622", &text).end;
    let (lit, unlit) = end.chip(0).scheme().rms();
    assert_eq!((format!("{lit:.4} {unlit:.4}"), end.chip(0).frame_hz()), ("0.4239 0.2932".into(), 64.0));
}

#[test]
fn its_bus_has_longer_holds_than_ht1621s_and_a_slowest_clock() {
    let breaks = |chip, interval| breaks_timing(chip, 5.0, "bits 100 000000010", interval);
    for (interval, on_ht1622, on_ht1621) in [
        ("data-hold=400", true, false),
        ("data-setup=60", false, true),
        ("select-hold=650", true, false),
        ("select-high=500", false, false),
        // Twelve bits at 4 kHz, and at 2 kHz.
        ("len=3000000", false, false),
        ("len=6000000", true, false),
    ] {
        assert_eq!([breaks("ht1622", interval), breaks("ht1621", interval)], [on_ht1622, on_ht1621], "{interval}");
    }
}

#[test]
fn a_pin_table_may_have_eight_commons() {
    let rows = ["A", "B", "C", "D", "E", "F", "G", "DP"]
        .iter()
        .zip(0..)
        .map(|(name, com)| format!("COM{com},1{name},2{name}\n"));
    let table = "PIN,1,2\n".to_owned() + &rows.collect::<String>();
    assert_eq!(read_pin_table_for(&table, Ht1622.sheet()).unwrap().0.commons(), 8);
    assert!(read_pin_table_for(&table, ChipId::Ht1621.sheet()).unwrap_err().contains("COM4"));
}

#[test]
fn its_pins_differ_from_package_to_package() {
    assert_eq!(pins(Ht1622, "lqfp44", [1, 12, 13, 21, 44]), ["CS", "T3", "COM0", "SEG0", "SEG23"]);
    assert_eq!(pins(Ht1622, "lqfp52", [9, 20, 39, 52]), ["IRQ", "COM7", "SEG18", "SEG31"]);
    assert_eq!(pins(Ht1622, "lqfp64", [3, 13, 20, 32, 36, 53]), ["RD", "/BZ", "COM2", "SEG6", "SEG7", "SEG20"]);
    assert_eq!([10, 15, 23, 54].map(|number| pad(Ht1622, number).0), ["BZ", "COM0", "SEG0", "SEG31"]);
}

#[test]
#[ignore = "needs the reference folder"]
fn its_pads_and_tables_are_as_printed() {
    // The sheet gives these in words.
    printed::check(Ht1622, &["Absolute Tstg", "Absolute Topr", "Physical Bump"]);
}
