//! Plays what a program printed on the emulator, and holds the result against its script.

use super::cases::Case;
use super::script::{Action, TONES, Update};
use embedded_hal::{delay::DelayNs, digital::OutputPin, i2c::I2c, spi::SpiBus};
use lcd_core::chip::{Grid, Role};
use lcd_core::datasheet::{Bus, Line};
use lcd_core::findings::Code;
use lcd_core::hal::Bench;
use lcd_core::sequence::{Op, Step, parse, parse_line};
use lcd_core::trace::Trace;
use std::collections::BTreeMap;

/// What a driver answered to an update, and all of its traffic until then.
pub type Checkpoint = (bool, Trace);

/// For a program that printed the sequence text since power-up, and then `checked`, after each update.
pub fn read_sequences(case: &Case, printed: &str) -> Vec<Checkpoint> {
    let (setup, mut rest, mut checkpoints) = (case.setup(), printed, Vec::new());
    while let Some((text, after)) = rest.split_once("checked ") {
        let steps = parse(text, setup.chip, &[setup.bus]).unwrap().0;
        checkpoints.push((after.starts_with('1'), Trace::run(setup, steps.into())));
        rest = &after[1..];
    }
    checkpoints
}

/// For a program that printed what its pins and buses did. `format` names the export whose pins it uses.
pub fn replay(case: &Case, format: &str, printed: &str) -> Vec<Checkpoint> {
    let (bench, mut checkpoints) = (Bench::with_setup(case.setup()).unwrap(), Vec::new());
    let mut pins: BTreeMap<String, _> = crate::printed_pins::pins(case.setup().bus, format)
        .into_iter()
        .filter_map(|(number, name)| Some((number.to_string(), bench.pin(name).ok()?.taking_ns(1))))
        .collect();
    for line in printed.lines() {
        match line.split(' ').collect::<Vec<_>>()[..] {
            ["checked", answer] => checkpoints.push((answer == "1", bench.trace())),
            ["pin", number, level] => _ = pins.get_mut(number).map(|pin| pin.set_state((level == "1").into())),
            ["spi", byte] => {
                bench.spi_bus().unwrap().at_hz(4_000_000).write(&[u8::from_str_radix(byte, 16).unwrap()]).unwrap()
            }
            _ => match parse_line(line).ok().flatten().expect(line).op {
                Op::Wait(time) => bench.delay().delay_ns(time.try_into().unwrap()),
                Op::I2cWrite { address, bytes } => bench.i2c().unwrap().write(address, &bytes).expect(&case.name),
                _ => panic!("{line}"),
            },
        }
    }
    checkpoints
}

pub fn assert_follows(case: &Case, script: &[Update], checkpoints: &[Checkpoint]) {
    assert_eq!(checkpoints.len(), script.len(), "{}", case.name);
    assert_waits_for_power(case, &checkpoints[0].1.steps);
    let mut units_before = 0;
    for (update, (is_ok, trace)) in script.iter().zip(checkpoints) {
        let at = format!("{}, at {:.200}", case.name, format!("{:?}", update.action));
        assert_eq!(*is_ok, update.is_ok, "{at}");
        // A script clears and draws with no wait between, which is no fault of the driver's.
        let findings = trace.findings.iter().filter(|finding| finding.code != Code::Flicker);
        assert_eq!(findings.map(ToString::to_string).collect::<Vec<_>>(), [""; 0], "{at}");
        assert!(trace.end.chips().all(|chip| chip.is_on() == update.is_on), "{at}");
        for (chip, wanted) in trace.end.chips().zip(update.shown.iter().flatten()) {
            let shown = chip.shown(false);
            let shown = Grid::from_fn(wanted.columns, wanted.rows, |column, row| shown.get(column, row));
            assert_eq!(shown.lines(), wanted.lines(), "{at}");
        }
        assert_settings(case, update, trace, &at);

        let units: Vec<Role> =
            trace.labels.iter().map(|label| label.role).filter(|&role| role != Role::Pause).collect();
        let sent = &units[std::mem::replace(&mut units_before, units.len())..];
        if let Some(changed) = update.changed_cells {
            let data = sent.iter().filter(|role| matches!(role, Role::Data { .. })).count();
            // A cell costs its byte on I2C, and its column's bits on the 3-wire bus.
            let units_a_cell = if case.setup().bus == Bus::I2c { 1 } else { case.setup().sheet().rows };
            assert!(data <= changed * units_a_cell && (changed > 0 || sent.is_empty()), "{at}: it sends too much");
        }
    }
    let (_, all) = checkpoints.last().unwrap();
    assert!(all.steps.iter().all(|step| step.op.address().is_none() || step.op.payload().len() <= 32), "{}", case.name);
}

fn assert_waits_for_power(case: &Case, steps: &[Step]) {
    let wait = |line: &Line| if let Line::WaitMicros(time, _) = *line { time * 1000 } else { 0 };
    let needed: u64 = case.setup().sheet().samples[0].lines.iter().map(wait).sum();
    let first = steps.iter().position(|step| step.op.uses_bus()).unwrap();
    let waited = steps[..first].iter().map(|step| if let Op::Wait(time) = step.op { time } else { 0 }).sum::<u64>();
    assert!(waited + steps[first].span().map_or(0, |span| span.0) >= needed, "{}: it starts too soon", case.name);
}

fn assert_settings(case: &Case, update: &Update, trace: &Trace, at: &str) {
    if let Some(chip) = trace.end.matrix() {
        let wanted = case.project.running_state().matrix().unwrap().supply;
        let (supply, potentiometer) = (chip.supply, chip.supply.potentiometer);
        let next = lcd_core::drive::Supply { potentiometer: potentiometer + 1, ..supply };
        match update.action {
            Action::Init => assert_eq!(supply, wanted, "{at}"),
            // The highest level that is safe, and that is kept through a power-down.
            Action::Contrast(_) | Action::Wake => {
                assert!(potentiometer == 63 || !next.is_allowed_when_coldest(), "{at}")
            }
            _ => {}
        }
        return;
    }
    let commons = case.project.running_glass().commons().max(case.setup().sheet().common_counts()[0]);
    for chip in trace.end.chips().filter(|_| update.shown.is_some()) {
        assert_eq!(chip.scheme().commons, commons, "{at}");
        if let Action::Tone(tone) = update.action {
            let khz = chip.register("TONE") * if chip.register("2K") == 1 { 2 } else { 4 };
            assert_eq!(khz, TONES[tone].2, "{at}");
        }
        if let (Action::Blink(rate), Bus::I2c) = (&update.action, case.setup().bus) {
            assert_eq!(usize::from(chip.register("BF")), *rate, "{at}");
            let dark_half = chip.shown(true);
            assert!(*rate == 0 || dark_half.shaded() + dark_half.unknown() == 0, "{at}");
        }
    }
}
