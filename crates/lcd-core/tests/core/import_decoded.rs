//! The tables and annotations that analysers' decoders write.

use crate::support::*;
use lcd_core::api::Request;
use std::process::Command;

#[test]
fn each_analysers_export_gives_its_traffic() {
    for (name, steps) in [
        ("numbered-acks.txt", "i2c 38 C8 00 60 DA"),
        ("dsview.csv", "i2c 38 C8 00 60 DA"),
        ("kingst.csv", "i2c 38 C8 00 60 DA"),
        ("analyser-ascii-hex.csv", "i2c 38 00 22 48"),
        ("analyser-nak-then-data.csv", "i2c 38 48 60"),
        ("logic2-two-analysers.csv", "i2c 38 48"),
        ("sigrok-unshifted.txt", "i2c 38 C8 60 / i2c 38 00 A7"),
    ] {
        assert_reads("uc1671", &file(name), steps);
    }
    assert!(refusal("uc1671", file("sigrok-data-only.txt")).contains("no address"));
}

#[test]
fn a_refused_address_and_a_retry_are_two_transfers() {
    let retried = file("analyser-nak-then-data.csv").replace("48,Write,NAK", "48,Write,ACK");
    assert_reads("uc1671", &retried, "i2c 38 / i2c 38 48 60");
    assert_eq!(run("uc1671", &file("analyser-nak-then-data.csv")).transfers[0].acks, Some(vec![false; 3]));
}

#[test]
fn kingst_has_a_transfer_in_each_row() {
    let more = file("kingst.csv") + "0.0011,0,0x70,Write,0x02\n0.002,1,0x71,Read,0x12 0x34\n0.003,2,112,Write,2 96\n";
    assert_reads("uc1671", &more, "i2c 38 C8 00 60 DA / i2c 38 02 / i2c-read 38 2 / i2c 38 02 60");
}

#[test]
fn dsview_keeps_its_times_and_may_have_other_decoders() {
    assert_eq!(trace("uc1671", &file("dsview.csv")).steps[0].span(), Some((0, 495_000)));
    assert!(refusal("uc1671", file("dsview.csv").replace("145000.00", "n/a")).starts_with("line 5: \"n/a\""));
    let spi = "Id,Time[ns],0:UART: RX/TX,1:SPI: MOSI data,1:SPI: MOSI transfer\n\
               1,0.00,,,85 20\n2,500.00,U,85,\n3,900.00,,20,\n4,9000.00,,80,80 20\n5,9400.00,,20,\n";
    assert_reads("sc1621sa", spi, "bits 100 00101001 0 0000 / bits 100 00000001 0 0000");
}

#[test]
fn of_two_buses_the_one_with_the_chip_is_taken() {
    let bus = |n: u8, address: &str, byte: &str| {
        format!("i2c-{n}: Address write: {address}\ni2c-{n}: ACK\ni2c-{n}: Data write: {byte}\n")
    };
    assert_reads("uc1671", &(bus(1, "50", "01") + &bus(2, "38", "48")), "i2c 38 48");
    let both = bus(1, "38", "40") + &bus(2, "38", "48");
    assert_doubts("uc1671", &both, "i2c 38 40", "\"i2c-2\"");
    assert_eq!(ops_of(&answering("uc1671", "decoder", 1).trace(both.as_bytes()).unwrap().0), "i2c 38 48");
}

#[test]
fn what_a_decoder_lost_is_a_warning() {
    let late = format!("i2c-1: Data write: 12\n{}", file("sigrok-unshifted.txt"));
    assert_doubts("uc1671", &late, "i2c 38 C8 60 / i2c 38 00 A7", "not-read: Left out for having no address");
    let table = file("logic2-two-analysers.csv");
    assert_doubts("uc1671", &(table.clone() + "\"I2C\",\"error\",0.002,0,,,,\n"), "i2c 38 48", "wrong there: line 7");
    let nameless = table.replace("\"I2C\"", "").replace("\"Async Serial\"", "");
    assert_doubts("uc1671", &nameless, "i2c 38 41 48", "wrong there: line 4");
    assert_doubts("uc1671", &(table.clone() + "and then 0x60\n"), "i2c 38 48", "may hold traffic: line 7");
    assert_reads("uc1671", &(table + "taken on day 2\n"), "i2c 38 48");
}

#[test]
fn a_message_keeps_the_users_spelling() {
    let table = file("logic2-two-analysers.csv").replace("\"stop\"", "\"BusIdle\"");
    assert!(refusal("uc1671", table).starts_with("line 6: \"BusIdle\""));
    assert!(refusal("uc1671", "i2c-1: Address write: 38\ni2c-1: Data write: ZZ").starts_with("line 2: \"ZZ\""));
}

#[test]
fn sigroks_spi_rows_are_not_read_twice() {
    let frames = "bits 100 00000001 0 0000 / bits 101 000000 1011 0110 1110 000";
    assert_reads("sc1621sa", &file("sigrok-spi-default.txt"), frames);
    assert_eq!(ops("uc1607", file("sigrok-spi-two-rows.txt")), "cmd 24 81 D0 / cmd AF");
    assert!(doubts("sc1621sa", "spi-1: 85\nspi-1: 20\n").contains("where each transfer ends"));
    let pulseview = "1-8 SPI: MOSI data: 85\n9-16 SPI: MOSI data: 20\n1-16 SPI: MISO transfer: FF FF\n\
                     1-16 SPI: MOSI transfer: 85 20\n1-2 SPI: MOSI bits: 1\n";
    assert_reads("sc1621sa", pulseview, "bits 100 00101001 0 0000");
}

/// What sigrok-cli prints for some traffic.
fn through_sigrok(request: &Request, steps: &str, arguments: &[&str]) -> String {
    let path = scratch(&format!("printed-{}", request.chip)).join("bus.vcd");
    std::fs::write(&path, exported(request, &lines(steps), "vcd")).unwrap();
    let session = path.with_extension("sr");
    output(Command::new("sigrok-cli").args(["-I", "vcd:downsample=50", "-i"]).arg(&path).arg("-o").arg(&session));
    output(Command::new("sigrok-cli").arg("-i").arg(&session).args(arguments))
}

#[test]
fn whatever_sigrok_cli_prints_of_i2c_reads_the_same() {
    const STEPS: &str = "i2c 38 C8 60 / i2c 38 00 A7 70";
    for arguments in [
        &[][..],
        &["-P", "i2c"],
        &["-P", "i2c", "--protocol-decoder-samplenum"],
        &["-P", "i2c:address_format=unshifted"],
        &["-P", "i2c", "-A", "i2c=addr-data"],
        &["-O", "csv"],
        &["-O", "csv:header=false"],
        &["-O", "csv:header=false:label=off"],
        &["-O", "csv:time=true:header=false"],
        &["-O", "csv:time=true:header=false:label=off"],
        &["-O", "csv:time=true:header=false:label=channel:dedup=true"],
    ] {
        assert_reads("uc1671", &through_sigrok(&Request::new("uc1671"), STEPS, arguments), STEPS);
    }
}

#[test]
fn whatever_sigrok_cli_prints_of_spi_reads_the_same() {
    const STEPS: &str = "bits 100 00000001 0 0000 / bits 101 000000 0000 0000 0000 000 / bits 100 00000001 0 0000";
    const MOSI: &str = "spi:clk=WR:mosi=DATA:cs=CS:cpol=1:cpha=1";
    let (both, single_bits) = (format!("{MOSI}:miso=RD"), format!("{MOSI}:wordsize=1"));
    for arguments in [
        &["-P", MOSI][..],
        &["-P", &both],
        &["-P", &single_bits],
        &["-P", MOSI, "-A", "spi=mosi-transfer"],
        &["-P", MOSI, "-A", "spi=mosi-data:mosi-transfer"],
        &["-P", &both, "-A", "spi=mosi-data:mosi-transfer:miso-data:miso-transfer"],
    ] {
        assert_reads("sc1621sa", &through_sigrok(&Request::new("sc1621sa"), STEPS, arguments), STEPS);
    }
}
