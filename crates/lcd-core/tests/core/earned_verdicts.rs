//! What must, and must not, be called right.

use crate::support::*;
use lcd_core::datasheet::ChipId;
use lcd_core::findings::{Code, Outcome, Severity};
use lcd_core::glass::read_pin_table;
use lcd_core::sequence::{Provenance, parse, print};
use lcd_core::setup::{Device, Setup};
use lcd_core::trace::Trace;
use std::sync::Arc;

fn faults(trace: &Trace) -> Vec<Code> {
    trace.findings.iter().filter(|finding| finding.severity != Severity::Note).map(|finding| finding.code).collect()
}

fn fixed(trace: &Trace) -> Trace {
    Trace::run(&trace.setup, Arc::new(trace.findings[0].fixed(trace)))
}

fn lit(mode_set: &str) -> String {
    format!("i2c 38 {mode_set} E0 00 {}", "FF ".repeat(20))
}

#[test]
fn one_pass_of_an_endless_loop_is_not_right() {
    let write = "Wire.beginTransmission(0x38); Wire.write(0x48); Wire.endTransmission();";
    let once = format!("void setup() {{ Wire.begin(); {write} }}\nvoid loop() {{}}");
    assert!(!doubts("uc1671", &once).contains("not-read"));
    let endless = format!("void setup() {{ Wire.begin(); }}\nvoid loop() {{ {write} }}");
    assert!(doubts("uc1671", &endless).contains("not-read: loop() is read for one pass"));
}

#[test]
fn a_comment_above_the_power_up_mark_changes_nothing() {
    let text = "# my note\n# Run from power-up\ni2c 38 00 FF @ t=100 len=300\n";
    assert_eq!(Provenance::of(&parse(text, ChipId::Uc1671, ChipId::Uc1671.sheet().buses).unwrap().0), Provenance::Run);
}

#[test]
fn a_fix_keeps_a_captures_times() {
    let capture = trace("uc1671", "i2c 70 48 @ t=100 len=3000 acks=NN");
    let mut steps = capture.steps.to_vec();
    let limit = &capture.setup.sheet().limits[0];
    steps[0].recorded.as_mut().unwrap().shortest.push((limit.interval, limit.min_ns / 10));
    let mended = fixed(&Trace::run(&capture.setup, Arc::new(steps)));
    assert_eq!(mended.steps[0].op.address(), Some(0x38));
    assert!(faults(&mended).contains(&Code::Timing), "{}", print(&mended.steps));
}

#[test]
fn there_is_no_fix_for_a_host_that_gave_up_at_the_address() {
    let capture = trace("uc1671", "i2c 70 @ t=100 len=90000 acks=N");
    assert_eq!((capture.findings[0].code, capture.findings[0].fix_name(&capture)), (Code::AddressIs8Bit, None));
}

#[test]
fn an_address_in_the_wrong_base_gets_a_hint() {
    // Decimal 39 is 0x27, and octal 072 is 0x3A.
    let strapped = cascade("uc1671", &[(1, 0)]);
    for (address, hint) in
        [("27", "39, which is decimal? Write 0x39"), ("3A", "072, which is octal"), ("72", "Use 0x39")]
    {
        let message = &run_with(&strapped, &format!("i2c {address} 48")).findings[0].message;
        assert!(message.contains(hint), "{message}");
    }
}

#[test]
fn zeros_past_the_last_address_do_not_hide_the_hardware_checks() {
    let start = three_wire_commands(&[0x29, 0x01, 0x03]);
    let with =
        |data| trace("ht1621", &format!("{start} / bits 101 000000 {} / bits 101 100000 {data}", "0000".repeat(32)));
    let (zeros, ones) = (with("0000"), with("0100"));
    assert_eq!((Outcome::of(&zeros.findings), zeros.hardware_checks().is_empty()), (Outcome::Doubtful, false));
    assert_eq!((Outcome::of(&ones.findings), ones.hardware_checks().is_empty()), (Outcome::Wrong, true));
}

#[test]
fn a_stray_pulse_before_a_command_is_named_as_the_one_cause() {
    let rest = format!("{} / bits 101 000000 {}", three_wire_commands(&[0x29, 0x03]), "0000".repeat(32));
    let spoilt = trace("ht1621", &format!("bits 1 100 00000001 0 @ t=100 len=99000 / {rest}"));
    assert_eq!(spoilt.verdict(), "The glass is blank: a stray pulse on WR spoils SYS EN (step 1).");
    assert_eq!(faults(&spoilt), [Code::TruncatedFrame, Code::DisplayNeverEnabled]);
    assert_eq!(faults(&fixed(&spoilt)), []);
}

#[test]
fn a_mode_with_too_few_commons_for_the_glass_is_a_finding() {
    let (glass, _) = read_pin_table("PIN,1,2\nCOM1,1F,1A\nCOM2,1G,1B\nCOM3,1E,1C\nCOM4,1D,BAT", 40).unwrap();
    assert_eq!(trace("uc1671", &lit("C8")).findings_on(&glass), []);
    let third = trace("uc1671", "i2c 38 CB 00 00").on_glass(Some(&glass));
    assert!(third.findings[0].code == Code::GlassMismatch && third.findings[0].message.contains("not driven in 1:3"));
    assert!(third.verdict().starts_with("The picture may be wrong: 1"));
}

#[test]
fn two_masters_are_a_finding_only_on_one_glass() {
    let chip = ChipId::Uc1671;
    let setup = Setup { devices: vec![Device::new(chip), Device { sub: 1, ..Device::new(chip) }], ..Setup::new(chip) };
    let run = Trace::run(&setup, Arc::new(lcd_core::samples::example(&setup)));
    assert!(run.findings_on_sharing(None)[0].message.contains("2 chips are clock masters"));
    let (on_first_alone, _) = read_pin_table("PIN,1\nCOM1,A1\nCOM2,BAT", 40).unwrap();
    assert_eq!(run.findings_on_sharing(Some(&on_first_alone)), []);
}

#[test]
fn every_power_up_sets_the_mode_before_it_writes() {
    for chip in ChipId::cascading() {
        let setup = Setup::new(chip);
        let steps = lcd_core::samples::example(&setup);
        let first = steps.iter().find(|step| step.op.uses_bus()).unwrap();
        let word = chip.sheet().decode(*first.op.payload().last().unwrap()).unwrap();
        let is_mode_set = word.command.effect == lcd_core::datasheet::Effect::ModeSet;
        // E is bit 3 on all of them.
        assert!(is_mode_set && word.bits & 8 == 0, "{chip}");
    }
}
