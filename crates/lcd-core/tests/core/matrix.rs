use crate::support::*;
use lcd_core::api::Request;

/// The column and first line of each byte in RAM, by page and then column.
fn written(text: &str) -> Vec<(usize, usize)> {
    let ram = run("uc1607", text).devices.remove(0).ram;
    (0..128)
        .step_by(4)
        .flat_map(|line| ram[line].match_indices(['0', '1', '2', '3']).map(move |(column, _)| (column, line)))
        .collect()
}

#[test]
fn the_datasheets_example_bytes_give_its_shades() {
    assert_eq!(corner(&run("uc1607", "data 1B 6C").devices[0].ram[..5], 2), ["30", "23", "12", "01", "??"]);
    assert_eq!(corner(&run("uc1607", "cmd C1 / data 1B").devices[0].ram[..4], 1), ["0", "1", "2", "3"]);
}

#[test]
fn the_address_moves_as_address_control_says() {
    assert_eq!(written("cmd 0F 17 / data 00 00"), [(127, 0)]);
    assert_eq!(written("cmd 89 0F 17 / data 00 00"), [(127, 0), (0, 4)]);
    assert_eq!(written("cmd 8D 32 01 / data 00 00 00"), [(0, 0), (1, 0), (0, 124)]);
    assert_eq!(written("cmd 8B 6F 71 / data 00 00 00"), [(1, 0), (1, 4), (0, 124)]);
    assert_eq!(written("cmd C2 02 / data 00 00"), [(124, 0), (125, 0)]);
}

#[test]
fn ninety_six_columns_skip_the_middle() {
    assert_eq!(written("cmd AD 0F 12 / data 00 00"), [(47, 0), (80, 0)]);
    assert_eq!(written("cmd AD C2 0F 12 / data 00 00"), [(47, 0), (80, 0)]);
    assert_eq!(written("cmd AD C2 / data 00"), [(127, 0)]);
    assert_eq!(codes(&run("uc1607", "cmd AD 16 / data 00"))[0], "pointer-out-of-range");
}

#[test]
fn a_read_starts_with_a_dummy_and_cursor_mode_returns() {
    let report = run("uc1607", "data 1B 6C / cmd 00 / read 4");
    assert_eq!(report.transfers[2].bytes, Some(vec![None, Some(0x1B), Some(0x6C), None]));
    let report = run("uc1607", "data 1B 6C / cmd 00 EF / read 2 / data FF / read 2 / cmd EE");
    assert_eq!(
        [&report.transfers[2].bytes, &report.transfers[4].bytes],
        [&Some(vec![None, Some(0x1B)]), &Some(vec![None, Some(0x6C)])]
    );
    assert_eq!((report.devices[0].registers["CA"], &report.devices[0].ram[3][..2]), (0, "31"));
}

#[test]
fn the_status_byte_is_bz_mx_de_rs_wa_gn_1() {
    let status =
        |text: &str| run("uc1607", &format!("{text} / status")).transfers.pop().unwrap().bytes.unwrap()[0].unwrap();
    assert_eq!(
        [status("cmd E3"), status("cmd C2 AF 89 81 40"), status("cmd E2"), status("cmd E2 / wait 5ms")],
        [0x07, 0x6B, 0x97, 0x07]
    );
}

/// The COM, from 1, that shows RAM's line 0.
fn com_of_line_zero(commands: &str) -> Option<usize> {
    run("uc1607", &format!("data 03 / cmd AF {commands}")).devices[0]
        .shown
        .iter()
        .position(|row| row.starts_with('3'))
        .map(|row| row + 1)
}

#[test]
fn scroll_and_my_follow_the_ram_table() {
    assert_eq!(
        ["", "51", "C4", "C4 51", "C4 20", "20 51"].map(com_of_line_zero),
        [Some(1), Some(113), Some(128), Some(16), Some(64), None]
    );
    assert_eq!(["91 51", "91 51 C4"].map(com_of_line_zero), [Some(1), Some(128)], "fixed lines stay");
}

#[test]
fn areas_inverse_and_all_on_change_only_what_is_shown() {
    let top = |commands: &str| {
        run("uc1607", &format!("data {} / cmd {commands}", "01 ".repeat(128))).devices.remove(0).shown.remove(0)
    };
    assert_eq!(top("AE"), "0".repeat(48) + &"1".repeat(80));
    assert_eq!(top("AD A7"), "2".repeat(48) + &"0".repeat(32) + &"2".repeat(48));
    assert_eq!([top("AF A7 A5"), top("AF A5 A8"), top("AF E2")], ["3", "0", "0"].map(|shade| shade.repeat(128)));
}

#[test]
fn frame_rates_are_the_datasheets_and_follow_the_multiplex_rate() {
    let drive = |commands: &str| run("uc1607", &format!("cmd {commands}")).devices.remove(0);
    assert_eq!(["A0", "A1", "A2", "A3"].map(|rate| drive(rate).drive.frame_hz.floor()), [102.0, 112.0, 123.0, 139.0]);
    assert_eq!(["20", "21", "22", "23"].map(|mux| drive(mux).shown.len()), [64, 80, 102, 128]);
    assert_eq!(
        [drive("E3").drive.vlcd.map(|volts| (volts * 1e3).round()), drive("2C").drive.vlcd],
        [Some(12918.0), None]
    );
}

#[test]
fn on_i2c_the_address_carries_cd_and_a_command_may_be_split() {
    let report = run("uc1607", "i2c 38 81 / i2c 38 45 / i2c 39 1B / i2c-read 38 1");
    assert_eq!(
        (report.devices[0].registers["GN"], report.devices[0].registers["PM"], &report.devices[0].ram[0][..1]),
        (1, 5, "3")
    );
    assert_eq!(report.transfers[3].bytes, Some(vec![Some(0x03)]));
}

#[test]
fn a_step_that_the_bus_cannot_carry_is_refused_with_its_line() {
    let on_spi = Request { bus: Some("spi".into()), ..Request::new("uc1607") };
    assert!(lcd_core::api::run(&on_spi, b"cmd AF\nstatus").unwrap_err().starts_with("line 2"));
    assert!(refusal("uc1607", "cmd AF\n\ni2c 38 00").starts_with("line 3"));
}
