use crate::support::*;
use lcd_core::sequence::print;

#[test]
fn each_code_has_a_case() {
    for (chip, text, code) in [
        ("uc1671", "i2c 39 48", "no-such-address"),
        ("uc1671", "i2c 38 60 @ acks=NN", "no-such-address"),
        ("uc1671", "i2c 38 61 FF", "subaddress-unmatched"),
        ("uc1676", "i2c 38 C8 E0 70", "wrong-protocol"),
        ("bl55076", "i2c 38 68", "undefined-command"),
        ("sc1621sa", "bits 111 000000000", "undefined-command"),
        ("uc1607", "cmd 30 00", "factory-command"),
        ("uc1676", "i2c 38 80 50", "pointer-out-of-range"),
        ("uc1607", "cmd 81", "truncated-frame"),
        ("uc1671", "i2c 38 60 @ cut=3", "truncated-frame"),
        ("uc1671", "i2c 38 48", "ram-unwritten"),
        ("uc1607", "cmd 81 FF AF", "vlcd-too-high"),
        ("uc1607", "cmd EB 81 C0 AF", "vlcd-too-high"),
        ("uc1607", "cmd E2 / wait 4ms / cmd 23", "needs-wait"),
        ("uc1671", "i2c 38 60 @ acks=AN", "ack-mismatch"),
        (
            "ht1621",
            "bits 100 00101001 0 00000001 0 00000011 0 / bits 101 000000 1000 / bits 110 000000 rrrr @ got=00,00,00,00",
            "read-mismatch",
        ),
        ("uc1671", "i2c 50 00 @ acks=AA", "other-device"),
        ("uc1676", "reset", "no-reset-pin"),
    ] {
        assert_eq!(codes(&run(chip, text)).first(), Some(&code), "{text}");
    }
}

#[test]
fn a_high_setting_is_harmless_while_the_display_is_off_or_fed_from_outside() {
    for text in ["cmd EB 81 80 A5 AF", "cmd 2C 81 FF A5 AF"] {
        assert_eq!(codes(&run("uc1607", text)), [""; 0], "{text}");
    }
}

#[test]
fn messages_name_the_cause() {
    let message = |chip, text| run(chip, text).findings.remove(0).message;
    assert!(
        message("uc1671", "i2c 38 C9 / i2c 38 20 FF / i2c 38 00 FF")
            .contains("Byte 2 of step 2 filled the last column")
    );
    assert!(message("bl55076", "i2c 38 68").contains("UC1671 it is Frame-rate-select"));
    assert!(message("uc1607", "cmd F1").contains("sibling"));
}

#[test]
fn typed_traffic_carries_on_during_a_reset_and_timed_traffic_is_dropped() {
    let mux = |text| run("uc1607", text).devices[0].registers["MR"];
    assert_eq!(
        [mux("cmd E2 / cmd 20"), mux("cmd E2 @ t=0 / cmd 20 @ t=4000000"), mux("cmd E2 @ t=0 / cmd 20 @ t=5000000")],
        [0, 3, 0]
    );
}

#[test]
fn repeats_are_grouped() {
    let report = run("uc1671", &"i2c 70 48\n".repeat(50));
    assert_eq!((report.findings.len(), report.findings[0].count), (1, 50));
}

#[test]
fn each_fix_gives_the_traffic_that_was_meant() {
    for (chip, text, meant) in [
        ("uc1671", "i2c 70 60 / i2c 70 48", "i2c 38 60 / i2c 38 48"),
        ("uc1671", "i2c 38 C9 20 FF / i2c 38 00 FF", "i2c 38 C9 20 FF / i2c 38 60 / i2c 38 00 FF"),
        ("bl55076", "i2c 38 D2 00 FF", "i2c 38 D2 00 FF / i2c 38 5A"),
        ("uc1671", "i2c 38 80 C9 80 F8 00 F0", "i2c 38 C9 F8 70"),
        ("uc1676", "i2c 38 C8 E0 00 FF", "i2c 38 80 C8 80 E0 80 00 40 FF"),
        ("uc1607", "cmd E2 23 / cmd 20", "cmd E2 / wait 5ms / cmd 23 / cmd 20"),
        ("uc1607", "i2c 38 FF FF FF FF 00 00 00 00", "i2c 39 FF FF FF FF 00 00 00 00"),
    ] {
        let faulty = trace(chip, text);
        assert!(faulty.findings[0].fix_name(&faulty).is_some());
        assert_eq!(ops(chip, print(&faulty.findings[0].fixed(&faulty))), meant);
    }
}

#[test]
fn a_varied_picture_sent_as_commands_is_told_from_a_long_start_up() {
    let picture: String = (0..128).map(|n| format!("{:02X} ", n * 37 % 256)).collect();
    assert!(codes(&run("uc1607", &format!("cmd {picture}"))).contains(&"pixels-as-commands"));
    assert_eq!(
        codes(&run("uc1607", "cmd 24 2B 2F 23 C0 A0 D0 EA 81 D0 89 90 40 50 60 70 00 10 32 7F A4 A6 E3 E3 E3 A8")),
        [""; 0]
    );
}
