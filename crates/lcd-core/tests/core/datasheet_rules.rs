//! What the datasheets forbid or advise, and the legal traffic that comes nearest to each rule.

use crate::support::*;
use lcd_core::api::{Request, Straps};
use lcd_core::datasheet::ChipId;
use lcd_core::findings::{Outcome, Severity, Severity::*};
use lcd_core::report::Report;
use lcd_core::samples::{example, sample_steps};
use lcd_core::sequence::Step;
use lcd_core::setup::Setup;
use lcd_core::trace::Trace;
use std::sync::Arc;

fn severity(report: &Report, code: &str) -> Option<Severity> {
    report.findings.iter().find(|finding| <&str>::from(finding.code) == code).map(|finding| finding.severity)
}

/// A UC1607 with all its RAM written.
fn filled(text: &str) -> Report {
    run("uc1607", &format!("cmd 89 / data {} / {text}", "00 ".repeat(4096)))
}

fn run_on(setup: &Setup, steps: Vec<Step>) -> Report {
    Report::new(&Trace::run(setup, Arc::new(steps)), Vec::new())
}

#[test]
fn vlcd_must_stay_under_the_limit_in_the_cold() {
    // 12.918 V at 25 °C, and 55 degrees colder at 0.05, 0.1 and 0.2 % each: 13.27, 13.63 and 14.34 V.
    let cold = |text| severity(&filled(text), "vlcd-too-high");
    assert_eq!(["cmd 25 AF", "cmd 26 AF", "cmd AF 27"].map(cold), [None, Some(Warning), Some(Warning)]);
    assert!(filled("cmd 27 AF").verdict.contains("14.34 V"));
}

#[test]
fn arguments_are_not_opcodes_so_a_ramp_is_no_picture() {
    assert_eq!(codes(&filled("cmd AF / cmd 81 B0 81 B1 81 B2 81 B3")), [""; 0]);
    assert_eq!(codes(&filled("cmd AF / cmd 81 F0 81 F4 81 F8 81 FF")), ["vlcd-too-high"]);
    let ramp: String = (0x80..0xC0).map(|gain| format!("81 {gain:02X} ")).collect();
    let scroll: String = (0..128).map(|line| format!("4{:X} 5{:X} ", line % 16, line / 16)).collect();
    for commands in [ramp, scroll, "24 2B 23 C0 EA 81 D0 ".repeat(6)] {
        assert_eq!(codes(&filled(&format!("cmd AF / cmd {commands}"))), [""; 0], "{commands}");
    }
}

#[test]
fn only_a_brief_sleep_is_advised() {
    let sleep = |text: &str| severity(&filled(text), "sleep-too-long");
    assert_eq!(sleep("cmd AF / cmd A8 / wait 3600s / cmd AF"), Some(Warning));
    assert_eq!(sleep("cmd AF / cmd A8 / wait 6ms / cmd A8 / wait 6ms"), Some(Warning));
    assert_eq!(sleep("cmd AF @ t=0 / cmd A8 @ t=1000 / cmd E2 @ t=50000000"), Some(Warning));
    assert_eq!(sleep("cmd AF / cmd A8"), Some(Note));
    assert_eq!(sleep(&"cmd AF / cmd A8 / wait 9ms / cmd AF\n".repeat(5)), None);
    assert_eq!(sleep("cmd AF / cmd E2 / wait 1s / cmd A8 / wait 1s / cmd AF"), None, "nothing is charged");
}

#[test]
fn vdd_is_checked_against_each_chips_range_and_absolute_maximum() {
    for (chip, low, high, absolute) in [
        ("uc1676", 2.5, 5.5, 6.5),
        ("uc1671", 2.5, 5.5, 6.05),
        ("bl55076", 2.5, 6.0, 7.0),
        ("sc1621sa", 2.4, 5.2, 5.5),
        ("uc1607", 2.4, 3.3, 4.0),
    ] {
        let at = |vdd: f64| {
            severity(&run_with(&Request { vdd: Some(vdd), ..Request::new(chip) }, "wait 1ms"), "supply-out-of-range")
        };
        assert_eq!(
            [low - 0.01, low, high, high + 0.01, absolute, absolute + 0.01].map(at),
            [Some(Warning), None, None, Some(Warning), Some(Warning), Some(Error)],
            "{chip}"
        );
    }
}

#[test]
fn display_data_never_decides_whether_the_framing_is_wrong() {
    for (chip, first) in ["uc1671", "bl55076"].into_iter().flat_map(|chip| (0..=255).map(move |first| (chip, first))) {
        let text = format!("i2c 38 48 / i2c 38 80 60 {first:02X} {}", "00 ".repeat(19));
        assert_eq!(codes(&run(chip, &text)), [""; 0], "{chip}: {text}");
    }
}

#[test]
fn the_low_six_bits_of_a_control_byte_are_free() {
    for free in 0..64 {
        let (command, data) = (0x80 | free, 0x40 | free);
        let text = format!("i2c 38 {command:02X} C8 {command:02X} 00 {data:02X} {}", "FF ".repeat(40));
        assert_eq!(run("uc1676", &text).outcome, Outcome::Right, "{text}");
    }
    for command_without_control in ["i2c 38 48", "i2c 38 80 C8 / i2c 38 E0", "i2c 38 05"] {
        assert_eq!(severity(&run("uc1676", command_without_control), "wrong-protocol"), Some(Error));
    }
}

#[test]
fn a_cut_data_byte_loses_the_pointer_until_it_is_loaded() {
    let lost = |chip, text| severity(&run(chip, text), "pointer-unknown");
    assert_eq!(lost("uc1671", "i2c 38 C8 00 FF @ cut=4 / i2c 38 60 81"), Some(Error));
    assert_eq!(lost("uc1676", "i2c 38 40 FF @ cut=4 / i2c 38 40 81"), Some(Error));
    assert_eq!(lost("bl55076", "i2c 38 C8 00 FF @ cut=4 / i2c 38 60 81"), Some(Warning));
    assert_eq!(lost("uc1671", "i2c 38 C8 00 FF @ cut=4 / i2c 38 02 81"), None);
    assert_eq!(lost("uc1671", "i2c 38 C8 @ cut=4 / i2c 38 60 81"), None, "a command was cut, not data");
}

#[test]
fn mc_and_sl_have_ranges() {
    let forbidden = |text| severity(&filled(text), "forbidden-state");
    assert_eq!(["cmd AD / data 1B", "cmd AD 32 60 / read 1"].map(forbidden), [Some(Warning); 2]);
    assert_eq!(["cmd AD 32 5F / data 1B", "cmd AD"].map(forbidden), [None; 2]);
    // With FL = 8, SL goes up to 111, which is 6F.
    assert_eq!(["cmd AF 98 57", "cmd AF 98 57 / wait 1s / cmd 50"].map(forbidden), [Some(Warning); 2]);
    assert_eq!(["cmd AF 98 4F 56 / wait 1s", "cmd AF 98 57 / cmd 50", "cmd 98 57 / wait 1s"].map(forbidden), [None; 3]);
}

#[test]
fn an_8_bit_address_is_recognised_under_any_straps() {
    let message = |chip, text| run(chip, text).findings.remove(0).message;
    assert_eq!(codes(&run("uc1607", "i2c 78 AF")), ["address-is-8-bit"]);
    assert!(message("uc1607", "i2c 78 AF").contains("at 3C with CS1/A3 high and CS0/A2 low"));
    assert!(message("uc1671", "i2c 72 48").contains("8-bit form of 39"));
    assert!(message("uc1671", "i2c 39 48").contains("at 39 with SA0 high"));
}

#[test]
fn a_recorded_status_of_ready_ends_a_reset() {
    let mux_after = |poll: &str, write: &str| {
        let report = run("uc1607", &format!("{write} E2 @ t=0 / {poll} / {write} 20 @ t=3000000"));
        (report.devices[0].registers["MR"], report.outcome)
    };
    assert_eq!(mux_after("status @ t=2000000 got=07", "cmd"), (0, Outcome::Right));
    assert_eq!(mux_after("i2c-read 38 1 @ t=2000000 got=07", "i2c 38"), (0, Outcome::Right));
    assert_eq!(mux_after("status @ t=2000000 got=97", "cmd"), (3, Outcome::Wrong));
}

#[test]
fn the_dummy_byte_of_an_i2c_read_is_said_to_be_unclear() {
    assert_eq!(severity(&run("uc1607", "i2c-read 39 2"), "assumption"), Some(Note));
    assert_eq!(severity(&run("uc1607", "read 2"), "assumption"), None);
}

#[test]
fn sc1621sa_needs_a_bias_command() {
    let report = run("sc1621sa", &three_wire_commands(&[0x01, 0x03, 0x52]));
    assert_eq!((codes(&report)[0], report.findings[0].severity), ("not-initialised", Warning));
    assert!(report.findings[0].message.contains("BIAS code 29 shifted left"));
    assert_eq!(severity(&run("sc1621sa", &three_wire_commands(&[0x01, 0x03, 0x29])), "not-initialised"), None);
}

#[test]
fn sc1621sa_wants_its_counters_cleared_and_cannot_stop_an_external_clock() {
    let [clr_timer, clr_wdt, timer_en, wdt_en, irq_en, external, sys_dis] = [0x0C, 0x0E, 0x06, 0x07, 0x88, 0x1C, 0x00];
    let count = |sent: &[u8]| {
        codes(&run("sc1621sa", &three_wire_commands(sent))).iter().filter(|&&code| code == "forbidden-state").count()
    };
    let broken: [&[u8]; 6] =
        [&[wdt_en], &[clr_timer, wdt_en], &[timer_en], &[irq_en], &[clr_wdt, wdt_en, timer_en], &[external, sys_dis]];
    assert_eq!(broken.map(count), [1; 6]);
    let kept: [&[u8]; 4] = [
        &[clr_wdt, wdt_en, irq_en, wdt_en],
        &[clr_timer, timer_en, irq_en, timer_en],
        &[clr_wdt, wdt_en, clr_timer, timer_en],
        &[sys_dis, external],
    ];
    assert_eq!(kept.map(count), [0; 4]);
}

#[test]
fn sc1621sa_may_run_at_exactly_its_top_clock_rate() {
    let timing = |vdd: f64, half: u32| {
        let text = format!("bits 100 000000010 @ t=0 clock-low={half} clock-high={half}");
        severity(&run_with(&Request { vdd: Some(vdd), ..Request::new("sc1621sa") }, &text), "timing")
    };
    assert_eq!([timing(3.3, 3333), timing(5.0, 1666)], [None; 2]);
    assert_eq!([timing(3.3, 3300), timing(5.0, 1650)], [Some(Warning); 2]);
}

#[test]
fn uc1676_notes_the_commands_that_its_power_up_requires() {
    let report = run("uc1676", "i2c 38 00 80 E0 00 C8");
    let note = report.findings.last().unwrap();
    assert!(note.severity == Note && note.message.ends_with(": Bank-select, Blink-select."), "{}", note.message);
}

#[test]
fn a_uc1676_may_leave_its_acknowledge_unwired() {
    assert_eq!(severity(&run("uc1676", "i2c 38 80 C8 @ acks=NNN"), "no-such-address"), Some(Warning));
}

#[test]
fn forbidden_cascades_are_findings() {
    let followers = |chip: ChipId, external_hz: Option<f64>| {
        let mut setup = Setup { external_hz, ..Setup::new(chip).with_devices(2) };
        setup.devices[0].master = false;
        severity(&run_on(&setup, example(&setup)), "forbidden-state")
    };
    assert_eq!(followers(ChipId::Uc1676, Some(1536.0)), Some(Warning));
    assert_eq!(followers(ChipId::Uc1671, Some(1536.0)), None);
    assert_eq!(followers(ChipId::Uc1671, Some(20e3)), Some(Warning));
    assert_eq!(followers(ChipId::Uc1671, None), Some(Error));

    let beside = |chip: &str, sa0: f64, sub: f64| {
        let other = Straps { chip: Some(chip.into()), sa0: Some(sa0), sub: Some(sub) };
        let request = Request { devices: Some(vec![Straps::default(), other]), ..Request::new("uc1676") };
        severity(&run_with(&request, "i2c 38 80 E0"), "forbidden-state")
    };
    assert_eq!([beside("uc1671", 0.0, 1.0), beside("uc1676", 0.0, 0.0)], [Some(Warning); 2]);
    assert_eq!([beside("uc1671", 1.0, 0.0), beside("uc1676", 0.0, 1.0)], [None; 2]);
}

#[test]
fn a_master_may_not_stop_the_clock_of_a_lit_follower() {
    let mut setup = Setup::new(ChipId::Uc1671).with_devices(2);
    setup.devices[1].sa0 = 1;
    let stopped = |text: &str| {
        let steps = trace("uc1671", text).steps.to_vec();
        severity(&run_on(&setup, steps), "forbidden-state")
    };
    assert_eq!(stopped("i2c 39 48 / i2c 38 50 / wait 1s / i2c 38 48"), Some(Error));
    assert_eq!(stopped("i2c 39 48 / i2c 38 50 / i2c 39 50 / wait 1s"), None);
    // A capture has no waits, only the microseconds at which its transfers came.
    let recorded =
        |again: u64| format!("i2c 39 48 @ t=0 len=90 / i2c 38 50 @ t=200 len=90 / i2c 38 48 @ t={again} len=90");
    assert_eq!([stopped(&recorded(60_000_000)), stopped(&recorded(400))], [Some(Error), None]);
}

#[test]
fn a_chip_that_stays_off_in_a_lit_cascade_is_named() {
    let report = run_with(&cascade("uc1671", &[(0, 0), (1, 0)]), "i2c 38 48 / i2c 39 00 FF");
    assert!(report.verdict.contains("chip 1 is never turned on (step 2)"), "{}", report.verdict);
}

#[test]
fn every_sample_keeps_the_rules_on_every_bus() {
    for (chip, sheet) in ChipId::ALL.map(|chip| (chip, chip.sheet())) {
        let setups = sheet.buses.iter().map(|&bus| Setup { bus, ..Setup::new(chip) });
        for setup in setups.chain(sheet.segment().map(|_| Setup::new(chip).with_devices(10))) {
            for sample in sheet.samples {
                let before = if sample.from_power_on { Vec::new() } else { example(&setup) };
                let report = run_on(&setup, [before, sample_steps(&setup, sample)].concat());
                assert_eq!(report.outcome, Outcome::Right, "{chip}, {}: {}", sample.name, report.verdict);
            }
        }
    }
}
