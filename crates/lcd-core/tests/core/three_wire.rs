use crate::support::{three_wire_commands as commands, *};

#[test]
fn the_display_needs_the_oscillator_and_the_bias_generator() {
    let lit = |codes: &[u8]| {
        run("sc1621sa", &format!("bits 101 000000 1111 / {}", commands(codes))).devices[0].shown[0].starts_with('1')
    };
    assert!(lit(&[0x01, 0x03]) && lit(&[0x03, 0x01]));
    assert!(!lit(&[0x01]) && !lit(&[0x03]) && !lit(&[0x01, 0x03, 0x02]));
    assert!(!lit(&[0x01, 0x03, 0x00, 0x01]), "SYS DIS turns the bias generator off too");
    assert!(lit(&[0x1C, 0x01, 0x03, 0x00]), "SYS DIS does nothing on an external clock");
}

#[test]
fn bias_commands_set_the_commons_and_the_frame() {
    for (code, commons, on_rms) in [(0x20, 2, 0.791), (0x21, 2, 0.745), (0x25, 3, 0.638), (0x29, 4, 0.577)] {
        let device = &run("sc1621sa", &commands(&[code])).devices[0];
        assert_eq!((device.shown.len(), device.drive.frame_hz), (commons, 256.0 / commons as f64));
        assert!((device.drive.on_rms.unwrap() - on_rms).abs() < 5e-4);
    }
    assert_eq!(codes(&run("sc1621sa", &commands(&[0x2C]))), ["undefined-command"]);
}

#[test]
fn reads_and_read_modify_write_advance_the_address() {
    let report = run(
        "sc1621sa",
        "bits 101 000010 1011 0110 / bits 101 000010 rrrr 0001 rrrr 1000 / bits 110 000010 rrrr rrrr rr",
    );
    assert_eq!(report.transfers[1].read_bits.as_deref(), Some("10110110"));
    assert_eq!(report.transfers[2].read_bits.as_deref(), Some("00011000??"));
    assert_eq!(report.transfers[2].bits.as_deref(), Some("110000010"));
}

#[test]
fn writes_past_the_end_are_dropped_without_an_error() {
    let report = run("sc1621sa", "bits 101 011111 1111 1111");
    assert_eq!(
        (report.devices[0].ram[0].as_str(), errors(&report).len()),
        (format!("{}1", "?".repeat(31)).as_str(), 0)
    );
    assert_eq!(errors(&run("sc1621sa", "bits 101 100000 1111")).len(), 1);
}

fn irq_is_low(text: &str) -> bool {
    trace("sc1621sa", text).end.three_wire().unwrap().timers.irq_is_low()
}

#[test]
fn the_watchdog_runs_out_after_the_tables_time() {
    for (rate, millis) in [(0xA0, 4000), (0xA2, 1000), (0xA5, 125)] {
        let armed = commands(&[0x01, rate, 0x0E, 0x07, 0x88]);
        assert!(!irq_is_low(&format!("{armed} / wait {}ms", millis - 1)));
        assert!(irq_is_low(&format!("{armed} / wait {}ms", millis + 1)));
        assert!(!irq_is_low(&format!("{armed} / wait {}ms / {}", millis + 1, commands(&[0x0E]))));
        assert!(
            irq_is_low(&format!("{armed} / wait {}ms / {}", millis + 1, commands(&[0x0C]))),
            "CLR TIMER leaves the flag"
        );
        assert!(!irq_is_low(&format!("{armed} / {} / wait 9s", commands(&[0x00]))), "powered down");
    }
}

#[test]
fn the_time_base_is_a_square_wave_on_irq() {
    let after = |irq, millis| irq_is_low(&format!("{} / wait {millis}ms", commands(&[0x01, 0xA1, 0x06, irq])));
    assert_eq!([100, 300, 600, 800].map(|millis| after(0x88, millis)), [false, true, false, true]);
    assert!(!after(0x80, 300));
}

#[test]
fn the_tone_sounds_only_while_the_oscillator_runs() {
    let tone = |codes: &[u8]| trace("sc1621sa", &commands(codes)).end.three_wire().unwrap().timers.tone_hz();
    assert_eq!(
        [tone(&[0x01, 0x09]), tone(&[0x01, 0x60, 0x09]), tone(&[0x09]), tone(&[0x01, 0x09, 0x08])],
        [Some(4000.0), Some(2000.0), None, None]
    );
}

#[test]
fn a_nibble_that_is_cut_short_is_not_counted_as_data() {
    let summary = |data: &str| trace("sc1621sa", &format!("bits 101 000000 {data}")).summary(0);
    assert_eq!(["01", "0110 01", "0110 0110"].map(summary), ["no effect", "1 nibble of data", "2 nibbles of data"]);
}
