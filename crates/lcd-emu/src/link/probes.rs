//! Small experiments whose outcome a host can see, in an ACK or a read, where the emulator may only assume it.

use crate::datasheet::registers::segment::{POINTER, SUBADDRESS};
use crate::datasheet::{Bus, Effect};
use crate::drive::{Scheme, with_scheme};
use crate::sequence::{Bit, Host, Op, Step, mode_id};
use crate::setup::Setup;

const ADDRESS_BITS: u32 = 6;

/// One experiment. Its last step's answer is the result.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Probe {
    /// What it finds out.
    pub question: &'static str,
    /// They change RAM, and may turn the display off.
    pub steps: Vec<Step>,
}

fn probe(question: &'static str, ops: impl IntoIterator<Item = Op>) -> Probe {
    Probe { question, steps: ops.into_iter().map(Step::from).collect() }
}

fn on_i2c(setup: &Setup) -> Vec<Probe> {
    let (host, columns) = (Host::new(setup, 0), setup.sheet().columns as u8);
    let write_at = |column: u8| {
        let mode = with_scheme(host.word(Effect::ModeSet), Scheme::new(4, 3));
        let select = host.word(Effect::DeviceSelect).set(&SUBADDRESS, setup.devices[0].sub);
        host.segment_transfer(&[mode, select, host.word(Effect::LoadPointer).set(&POINTER, column)], &[0])
    };
    vec![
        probe("Is a read acknowledged?", [Op::I2cRead { address: host.address, count: 1 }]),
        probe("Is a byte acknowledged that runs past the last column?", [write_at(columns - 1)]),
        probe("Is data acknowledged while the pointer is past the end?", [write_at(columns)]),
    ]
}

/// Each marks address 0, does something, and reads that address back. A line that nothing drives cannot give the mark.
fn on_three_wires(setup: &Setup) -> Vec<Probe> {
    let (host, addresses) = (Host::new(setup, 0), (setup.sheet().columns * setup.sheet().addresses_a_column()) as u8);
    let at_zero = |mode, rest: &[Bit]| {
        Op::Bits(Bit::run(mode, 3).chain(Bit::run(0, ADDRESS_BITS)).chain(rest.iter().copied()).collect())
    };
    let around =
        |question, op| probe(question, [host.nibbles(0, &[0b1001]), op, at_zero(mode_id::READ, &[Bit::Read; 4])]);
    let mut probes = vec![
        around(
            "Does a write wrap round from the last address to the first?",
            host.nibbles(addresses - 1, &[0, 0b0110]),
        ),
        around("Are bits stored that make no whole nibble?", at_zero(mode_id::WRITE, &[Bit::Zero, Bit::One])),
    ];
    if u32::from(addresses) < 1 << ADDRESS_BITS {
        probes.push(around("Does an address past the end reach the first?", host.nibbles(addresses, &[0b0110])));
    }
    probes
}

/// Those that can be made on some hardware.
pub fn probes(setup: &Setup) -> Vec<Probe> {
    match setup.bus {
        Bus::ThreeWire => on_three_wires(setup),
        _ if setup.sheet().has(Effect::LoadPointer) => on_i2c(setup),
        _ => Vec::new(),
    }
}
