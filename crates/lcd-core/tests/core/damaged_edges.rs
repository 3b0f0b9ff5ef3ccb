//! The same edges, some of them damaged, as a capture and as a program's pins.

use crate::support::*;
use lcd_core::api::Request;
use lcd_core::bus::wire::{CLOCK, DATA, READ, SELECT};
use lcd_core::bus::{Waves, draw, signals};
use lcd_core::datasheet::{Bus, ChipId};
use lcd_core::findings::Severity;
use lcd_core::live::Board;
use lcd_core::sequence::{Provenance, Step};
use lcd_core::setup::Setup;
use lcd_core::trace::Trace;
use std::sync::Arc;

/// Slow enough for every chip, so that only the damage can be at fault.
const NS_A_CHANGE: u64 = 10_000;

/// The levels after each change.
type Edges = Vec<u16>;

fn sound_edges(setup: &Setup, text: &str) -> Edges {
    let request = Request { bus: Some(setup.bus.name().into()), ..Request::new(&setup.chip.key()) };
    let trace = request.trace(lines(text).as_bytes()).unwrap().0;
    draw(&trace, 0..trace.steps.len(), 1e4, |_| 0).waves.levels
}

/// What a program that drives these levels gets, and what an analyser on its wires records.
fn as_pins(setup: &Setup, edges: &Edges) -> (Trace, Waves) {
    let wires = signals(setup.chip, setup.bus).iter().fold(0, |all, signal| all | signal.bit);
    let mut board = Board::new(setup);
    board.rest_at(wires, edges[0]);
    board.remark(Provenance::start_of_run());
    board.record_edges(wires, NS_A_CHANGE);
    for &levels in edges {
        board.wait(NS_A_CHANGE);
        board.drive(wires, levels);
    }
    let doubt = board.stray_doubt().map(Step::from);
    let mut traffic = board.finish();
    traffic.steps.extend(doubt);
    (Trace::run(setup, Arc::new(traffic.steps)), traffic.recording.unwrap())
}

fn as_capture(setup: &Setup, waves: &Waves) -> Trace {
    let signals = signals(setup.chip, setup.bus);
    let mut csv = signals.iter().fold("Time [s]".to_owned(), |head, signal| head + "," + signal.key);
    for (time, levels) in waves.times.iter().zip(&waves.levels) {
        csv += &format!("\n{:.9}", *time as f64 / 1e9);
        csv.extend(signals.iter().map(|signal| if levels & signal.bit == 0 { ",0" } else { ",1" }));
    }
    let request = Request {
        bus: Some(setup.bus.name().into()),
        channels: Some(signals.iter().map(|signal| (signal.key.into(), signal.key.into())).collect()),
        ..Request::new(&setup.chip.key())
    };
    request.trace(csv.as_bytes()).unwrap().0
}

fn faults(trace: &Trace) -> Vec<(&'static str, Severity)> {
    let faults = trace.findings.iter().filter(|finding| finding.severity != Severity::Note);
    let mut faults: Vec<_> = faults.map(|finding| (finding.code.into(), finding.severity)).collect();
    faults.sort();
    faults
}

/// A host that holds SDA low for a ninth clock looks, to an analyser, like a device that answers.
fn has_hosts_own_ack(capture: &Trace) -> bool {
    (0..capture.units()).any(|unit| {
        let place = capture.place(unit);
        capture.steps[place.step].recorded_ack(place.offset) == Some(true) && !capture.labels[unit].acked
    })
}

/// The changes that come after the first transfer, before which a capture may have missed the start.
fn after_first_transfer(setup: &Setup, text: &str) -> usize {
    sound_edges(setup, text.split(" / ").next().unwrap()).len()
}

/// Each way to spoil one change: a wire glitches there, it stays put, or the traffic from there on loses some changes.
fn damaged(edges: &Edges, at: usize, wires: &[u16]) -> Vec<Edges> {
    let with = |inserted: &[u16], skipped: usize| {
        [&edges[..at], inserted, &edges[(at + skipped).min(edges.len() - 1)..]].concat()
    };
    let before = edges[at - 1];
    let glitches = wires.iter().map(|wire| with(&[before ^ wire, before], 0));
    let bursts = [3, 9].map(|pulses| with(&[before ^ wires[0], before].repeat(pulses), 0));
    glitches.chain(bursts).chain([1, 2, 7].map(|skipped| with(&[], skipped))).collect()
}

fn assert_read_alike(chip: ChipId, bus: Bus, text: &str, wires: &[u16], expected_codes: &[&str]) {
    let setup = Setup { bus, ..Setup::new(chip) };
    let sound = sound_edges(&setup, text);
    let mut seen = Vec::new();
    for at in after_first_transfer(&setup, text)..sound.len() - 1 {
        for (way, edges) in damaged(&sound, at, wires).iter().enumerate() {
            let (pins, waves) = as_pins(&setup, edges);
            let capture = as_capture(&setup, &waves);
            assert_eq!(ops_of(&capture), ops_of(&pins), "{bus:?}, change {at}, way {way}");
            if has_hosts_own_ack(&capture) {
                continue;
            }
            assert_eq!(faults(&capture), faults(&pins), "{bus:?}, change {at}, way {way}: {}", ops_of(&pins));
            seen.extend(faults(&pins).into_iter().map(|fault| fault.0));
        }
    }
    let unseen: Vec<_> = expected_codes.iter().filter(|code| !seen.contains(code)).collect();
    assert_eq!(unseen, [&""; 0], "{bus:?}: the damage is too mild");
}

#[test]
fn on_i2c() {
    let text = "i2c 38 48 / i2c 38 E0 00 A7 5A / i2c 38 C8 70";
    let expected = ["truncated-frame", "no-such-address", "not-read"];
    assert_read_alike(ChipId::Uc1671, Bus::I2c, text, &[CLOCK, DATA], &expected);
}

#[test]
fn on_three_wires() {
    let text = "bits 100 00000001 0 00101001 0 / bits 101 000010 1011 / bits 110 000010 rrrr / bits 100 00000011 0";
    let expected = ["truncated-frame", "undefined-command", "not-read"];
    assert_read_alike(ChipId::Ht1621, Bus::ThreeWire, text, &[CLOCK, DATA, SELECT, READ], &expected);
}

#[test]
fn on_the_matrixs_buses() {
    let text = "cmd AF / cmd 81 90 / data 1B E4 / cmd A7";
    assert_read_alike(ChipId::Uc1607, Bus::Spi, text, &[CLOCK, DATA, SELECT], &["truncated-frame", "not-read"]);
    assert_read_alike(ChipId::Uc1607, Bus::Intel8080, text, &[CLOCK, READ, SELECT], &["not-read"]);
    assert_read_alike(ChipId::Uc1607, Bus::Motorola6800, text, &[READ, CLOCK, SELECT], &["not-read"]);
}
