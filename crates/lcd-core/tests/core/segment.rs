use crate::support::*;

#[test]
fn a_byte_fills_down_each_column_in_every_mode() {
    let fills = [
        ("49", ["10110010?", "?????????", "?????????", "?????????"], 8),
        ("4A", ["1101?????", "0100?????", "?????????", "?????????"], 4),
        ("4B", ["111??????", "000??????", "10???????", "?????????"], 3),
        ("48", ["10???????", "00???????", "11???????", "10???????"], 2),
    ];
    for (mode, ram, pointer) in fills {
        let device = &run("uc1671", &format!("i2c 38 {mode} B2")).devices[0];
        assert_eq!((corner(&device.ram, 9), device.registers["DP"]), (ram.to_vec(), pointer), "{mode}");
    }
}

#[test]
fn the_second_bank_is_rows_two_and_three() {
    let device = &run("uc1671", "i2c 38 4A FF / i2c 38 FB 00 B2").devices[0];
    assert_eq!(corner(&device.ram, 4), ["1111", "1111", "1101", "0100"]);
    assert_eq!(corner(&device.shown, 4), ["1101", "0100"]);
    assert_eq!(corner(&run("uc1671", "i2c 38 C9 7A B2").devices[0].ram, 3), ["???", "???", "101", "???"]);
    assert_eq!(corner(&run("uc1671", "i2c 38 C8 7B B2").devices[0].shown, 2), ["10", "00", "11", "10"]);
}

#[test]
fn a_byte_straddles_two_chips_and_the_second_acknowledges() {
    let text = "i2c 38 C9 25 B2 FF";
    let report = run_with(&cascade("uc1671", &[(0, 0), (0, 1)]), text);
    assert_eq!((&report.devices[0].ram[0][36..], &report.devices[1].ram[0][..14]), ("?101", "1001011111111?"));
    assert_eq!(report.transfers[0].acks, Some(vec![true; 5]));
    assert_eq!((report.devices[0].registers["A"], report.devices[0].registers["DP"]), (1, 13));
    assert_eq!(run("uc1671", text).transfers[0].acks, Some(vec![true, true, true, false, false]));
}

#[test]
fn the_counter_wraps_from_seven_and_sixteen_chips_share_a_bus() {
    let straps: Vec<(u8, u8)> = (0..16).map(|n| (n / 8, n % 8)).collect();
    let report = run_with(&cascade("bl55076", &straps), "i2c 39 E7 27 F0");
    let written: Vec<usize> = (0..16).filter(|&n| report.devices[n].ram[0].contains(['0', '1'])).collect();
    assert_eq!(written, [8, 15]);
    assert_eq!((&report.devices[15].ram[3][39..], &report.devices[8].ram[3][..1]), ("1", "0"));
}

#[test]
fn control_bytes_announce_one_byte_or_all_the_rest() {
    for text in ["i2c 38 80 C8 80 4E C0 B2", "i2c 38 00 C8 4E / i2c 38 40 B2", "i2c 38 80 C8 80 / i2c 38 80 4E 40 B2"] {
        let report = run("uc1676", text);
        assert_eq!(
            report.devices[0].shown.iter().map(|row| &row[77..]).collect::<Vec<_>>(),
            ["?10", "?00", "?11", "?10"],
            "{text}"
        );
        assert_eq!(errors(&report), [""; 0]);
    }
}

#[test]
fn frame_rates_are_the_datasheets() {
    for (bits, hz) in [64.0, 82.0, 110.0, 200.0].into_iter().enumerate() {
        assert_eq!(run("uc1676", &format!("i2c 38 80 {:02X}", 0x80 + bits)).devices[0].drive.frame_hz.round(), hz);
        assert_eq!(run("uc1671", &format!("i2c 38 {:02X}", 0x68 + bits)).devices[0].drive.frame_hz.round(), hz);
    }
}

#[test]
fn blinking_blanks_the_display_or_swaps_the_banks() {
    let second_half = |blink: &str| {
        let trace = trace("uc1671", &format!("i2c 38 49 FF / i2c 38 FA 00 0F / i2c 38 {blink}"));
        let seconds = lcd_core::drive::half_blink_seconds(&trace.setup, &trace.end, 0);
        (trace.end.chip(0).shown(true).lines()[0][..8].to_owned(), seconds)
    };
    // 1536 Hz over 768, 1536 and 3072 is 2, 1 and 0.5 Hz.
    assert_eq!(second_half("70"), ("11111111".into(), None));
    assert_eq!(second_half("71"), ("00000000".into(), Some(0.25)));
    assert_eq!(second_half("76"), ("00001111".into(), Some(0.5)));
    assert_eq!(second_half("73").1, Some(1.0));
}

#[test]
fn power_saving_stops_uc1671s_clock_only_while_the_display_is_off() {
    let runs = |mode: &str| trace("uc1671", &format!("i2c 38 {mode}")).end.segment_chips()[0].oscillator_runs();
    assert_eq!([runs("40"), runs("50"), runs("58")], [true, false, true]);
}

#[test]
fn a_reset_clears_the_registers_and_keeps_ram() {
    let device = &run("uc1671", "i2c 38 EB 49 FF / reset").devices[0];
    assert!(device.registers.values().all(|&value| value == 0));
    assert_eq!((&device.ram[0][..9], &device.shown[0][..2]), ("11111111?", "00"));
    assert_eq!(run("uc1676", "i2c 38 80 C8 / reset").devices[0].registers["E"], 1);
}

#[test]
fn data_is_dropped_while_the_pointer_is_out_of_range() {
    let report = run("uc1671", "i2c 38 28 FF");
    assert_eq!((codes(&report), &report.devices[0].ram), (vec!["pointer-out-of-range"], &vec!["?".repeat(40); 4]));
}
