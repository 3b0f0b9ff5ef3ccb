//! What exported code printed as it ran, as an input for the emulator. Bit-banged pins become a VCD.

use crate::support::*;
use lcd_core::api::Request;
use lcd_core::datasheet::Bus;
use lcd_core::sequence::{Op, parse_line};
use lcd_core::trace::Trace;
use std::fmt::Write;

pub const STUBS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/stubs");

/// Names by the pin numbers that a format's exports suggest.
pub fn pins(bus: Bus, format: &str) -> Vec<(u8, &'static str)> {
    let names = match bus {
        Bus::I2c => "RST",
        Bus::ThreeWire => "CS WR RD DATA",
        Bus::Spi => "RST CS0 CD",
        _ => "RST CS0 CD WR0 WR1 D0 D1 D2 D3 D4 D5 D6 D7",
    };
    let numbers: &[u8] = match (bus, format) {
        (Bus::ThreeWire, "micropython") => &[5, 18, 19, 21],
        (_, "micropython") => &[22, 5, 4, 26, 27, 13, 14, 15, 16, 17, 18, 19, 21],
        (Bus::ThreeWire, _) => &[10, 9, 8, 7],
        (Bus::Spi, _) => &[14, 10, 9],
        _ => &[14, 10, 11, 12, 13, 2, 3, 4, 5, 6, 7, 8, 9],
    };
    numbers.iter().copied().zip(names.split(' ')).collect()
}

fn wait_of(line: &str) -> Option<u64> {
    match parse_line(line).ok()??.op {
        Op::Wait(ns) => Some(ns),
        _ => None,
    }
}

fn as_vcd(bus: Bus, pins: &[(u8, &str)], printed: &str) -> String {
    let spi: &[&str] = if bus == Bus::Spi { &["SCK", "SDA"] } else { &[] };
    let names = pins.iter().map(|pin| pin.1).chain(spi.iter().copied());
    let wires: String = names.map(|name| format!("$var wire 1 {name} {name} $end\n")).collect();
    let mut vcd = format!("$timescale 1 ns $end\n{wires}$enddefinitions $end\n#0\n");
    vcd.extend(spi.iter().map(|name| format!("0{name}\n")));
    let (mut time, mut put) = (0, |time: &mut u64, name: &str, level: &str, lasts: u64| {
        write!(vcd, "#{time}\n{level}{name}\n").unwrap();
        *time += lasts;
    });
    for line in printed.lines() {
        match line.split(' ').collect::<Vec<_>>()[..] {
            ["pin", number, level] => {
                if let Some((_, name)) = pins.iter().find(|pin| pin.0.to_string() == number) {
                    put(&mut time, name, level, 5);
                }
            }
            // Mode 0 at 4 MHz.
            ["spi", byte] => {
                for bit in format!("{:08b}", u8::from_str_radix(byte, 16).unwrap()).split_inclusive(|_| true) {
                    put(&mut time, "SDA", bit, 125);
                    put(&mut time, "SCK", "1", 125);
                    put(&mut time, "SCK", "0", 0);
                }
            }
            _ => time += wait_of(line).expect(line),
        }
    }
    vcd
}

fn as_input(bus: Bus, pins: &[(u8, &str)], printed: &str) -> String {
    if bus != Bus::I2c && printed.contains("pin ") {
        return as_vcd(bus, pins, printed);
    }
    let text = printed.replace(&format!("pin {} 0", pins[0].0), "reset");
    text.lines().filter(|line| !line.starts_with("pin ")).map(|line| format!("{line}\n")).collect()
}

fn traffic(trace: &Trace) -> Vec<&Op> {
    trace.steps.iter().map(|step| &step.op).filter(|op| op.uses_bus() || **op == Op::Reset).collect()
}

/// Exports a sequence, has `execute` run the code, and compares what that sent with the sequence.
pub fn assert_sends(request: &Request, text: &str, format: &str, execute: impl Fn(Bus, &str) -> String) {
    let (original, _) = request.trace(text.as_bytes()).unwrap();
    let bus = original.setup.bus;
    let printed = execute(bus, &exported(request, text, format));
    let input = as_input(bus, &pins(bus, format), &printed);
    let (again, wanted) = (lcd_core::api::run(request, input.as_bytes()).unwrap(), run_with(request, text));
    // No chip answers the code's reads.
    let found: Vec<_> = codes(&again).into_iter().filter(|&code| code != "read-mismatch").collect();
    assert_eq!((&again.devices, found), (&wanted.devices, codes(&wanted)), "{bus:?}: {:?}", again.findings);

    let waited = |text: &str| text.lines().filter_map(wait_of).sum::<u64>();
    assert!(waited(&printed) >= waited(text), "{bus:?}: a wait is cut short");

    let longest = match (format, bus) {
        ("arduino", Bus::I2c) => 32,
        ("micropython", _) => 256,
        _ => usize::MAX,
    };
    // A transfer that is split must reach the same state, as above. Any other must be sent as it is.
    if traffic(&original).iter().all(|op| op.units() <= longest) {
        assert_eq!(traffic(&request.trace(input.as_bytes()).unwrap().0), traffic(&original), "{bus:?}");
    }
}
