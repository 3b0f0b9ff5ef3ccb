//! The AVRs that can be run, and how an image shows which it is for.

use super::image::{Image, foreign};
use super::opcode::{JMP, JMP_HIGH, NOP, RJMP_TO_NEXT, RJMP_TO_SELF};
use crate::rig::PinId;

#[derive(Debug, PartialEq)]
pub struct Processor {
    /// The value of the `board` setting.
    pub key: &'static str,
    pub label: &'static str,
    /// Its registers, in `engines/avr-chips.js`.
    pub family: &'static str,
    devices: &'static [&'static str],
    pub flash_bytes: usize,
    pub ram_end: u16,
    /// Each takes two words.
    pub vectors: usize,
    pub usual_megahertz: &'static str,
    /// The port and bit of each Arduino pin, from 0 up.
    numbered_pins: &'static str,
}

const UNO: Processor = Processor {
    key: "uno",
    label: "Uno or Nano (ATmega328P)",
    family: "atmega328",
    devices: &["atmega328p", "atmega328"],
    flash_bytes: 32 << 10,
    ram_end: 0x08FF,
    vectors: 26,
    usual_megahertz: "16",
    numbered_pins: "D0 D1 D2 D3 D4 D5 D6 D7 B0 B1 B2 B3 B4 B5 C0 C1 C2 C3 C4 C5",
};

pub static PROCESSORS: [Processor; 4] = [
    UNO,
    Processor {
        key: "mega",
        label: "Mega (ATmega2560)",
        family: "atmega2560",
        devices: &["atmega2560"],
        flash_bytes: 256 << 10,
        ram_end: 0x21FF,
        vectors: 57,
        usual_megahertz: "16",
        numbered_pins: "E0 E1 E4 E5 G5 E3 H3 H4 H5 H6 B4 B5 B6 B7 J1 J0 H1 H0 D3 D2 D1 D0 A0 A1 A2 A3 A4 A5 A6 A7 \
            C7 C6 C5 C4 C3 C2 C1 C0 D7 G2 G1 G0 L7 L6 L5 L4 L3 L2 L1 L0 B3 B2 B1 B0 F0 F1 F2 F3 F4 F5 F6 F7 \
            K0 K1 K2 K3 K4 K5 K6 K7",
    },
    Processor {
        key: "atmega168",
        label: "Nano or Pro Mini (ATmega168)",
        devices: &["atmega168", "atmega168a", "atmega168p", "atmega168pa"],
        flash_bytes: 16 << 10,
        ram_end: 0x04FF,
        ..UNO
    },
    Processor {
        key: "atmega32",
        label: "ATmega32",
        family: "atmega32",
        devices: &["atmega32", "atmega32a"],
        flash_bytes: 32 << 10,
        ram_end: 0x085F,
        vectors: 21,
        usual_megahertz: "8",
        numbered_pins: "",
    },
];

/// Others that are often met, by the end of their RAM.
const OTHERS: [(u16, &str); 10] = [
    (0x025F, "an ATtiny85 or ATtiny84"),
    (0x045F, "an ATmega8 or ATmega16"),
    (0x02FF, "an ATmega48 or ATtiny88"),
    (0x04FF, "an ATmega88 or ATmega164"),
    (0x08FF, "an ATmega328PB or ATmega324"),
    (0x0AFF, "an ATmega32U4, as on a Leonardo"),
    (0x10FF, "an ATmega128 or ATmega644"),
    (0x21FF, "an ATmega1280"),
    (0x3FFF, "an ATmega4809 or a newer ATtiny"),
    (0x40FF, "an ATmega1284"),
];

impl Processor {
    /// Arduino's number for it, so that a sketch has the same pins as source and as an image.
    pub fn pin(&self, port: u8, bit: u8) -> PinId {
        let number = self.numbered_pins.split_whitespace().position(|pin| pin.as_bytes() == [port, b'0' + bit]);
        number.unwrap_or(usize::from(port) * 32 + usize::from(bit))
    }

    /// `None` if the image does not show it, as one written in assembler may not.
    pub fn of(path: &str, image: &Image) -> Result<Option<&'static Self>, String> {
        let unsupported = |name: &str| {
            let known = "an ATmega328P, 168, 2560 or 32";
            format!("{path} is built for {name}, and only an image for {known} can be run. Bring its source instead")
        };
        if let Some(device) = &image.device {
            let known = PROCESSORS.iter().find(|processor| processor.devices.contains(&device.as_str()));
            let name = device.to_uppercase().replace("MEGA", "mega").replace("TINY", "tiny");
            return known.map(Some).ok_or_else(|| unsupported(&format!("an {name}")));
        }
        let Some((ram_end, has_long_calls)) = start_up(image) else { return Ok(None) };
        let vectors = (0..).take_while(|slot| is_vector(image, 2 * slot)).count();
        // An application can start with a few jumps of its own, as a Mega's trampolines are.
        let fits = |it: &&Self| {
            let is_long = it.flash_bytes > 128 << 10;
            it.ram_end == ram_end && is_long == has_long_calls && (vectors == it.vectors || is_long)
        };
        let other = OTHERS.iter().find(|other| other.0 == ram_end).map(|other| other.1.to_owned());
        let other = other.unwrap_or(format!("an AVR whose RAM ends at {ram_end:04X}"));
        PROCESSORS.iter().find(fits).map(Some).ok_or_else(|| unsupported(&other))
    }
}

/// Refuses what does not start as an AVR's program does.
pub fn check_start(path: &str, image: &Image) -> Result<(), String> {
    let Some(first) = image.flash.iter().position(Option::is_some) else { return Err(format!("{path} has no code")) };
    let bytes: Vec<u8> = image.flash[first..].iter().take(4).flatten().copied().collect();
    match (first, &bytes[..]) {
        (0, _) if reset_target(image).is_some() => Ok(()),
        // A Cortex-M's first word is its stack pointer, in RAM. An 8051 starts with LJMP, and an STM8 with INT.
        (_, [_, _, _, 0x10 | 0x1F | 0x20]) if first.is_multiple_of(0x100) && bytes[0].is_multiple_of(4) => {
            Err(foreign(path, "an ARM Cortex-M"))
        }
        (0, [0x02, ..]) => Err(foreign(path, "an 8051")),
        (0x8000, [0x82, ..]) => Err(foreign(path, "an STM8")),
        (0, _) => Err(format!("{path} does not start with a jump, as an AVR's program does. Bring its source instead")),
        _ => Err(format!("{path} has nothing at address 0, where an AVR starts. It may be a boot loader alone")),
    }
}

fn reset_target(image: &Image) -> Option<usize> {
    match image.word(0)? {
        jump @ (JMP | JMP_HIGH) => Some(usize::from(jump & 1) << 16 | usize::from(image.word(1)?)),
        jump @ RJMP_TO_NEXT..=RJMP_TO_SELF => Some(usize::from(jump & 0xFFF) + 1),
        _ => None,
    }
}

/// JMP, or the RJMP and NOP that a linker shortens it to.
fn is_vector(image: &Image, address: usize) -> bool {
    matches!(
        (image.word(address), image.word(address + 1)),
        (Some(JMP | JMP_HIGH), _) | (Some(RJMP_TO_NEXT..=RJMP_TO_SELF), Some(NOP))
    )
}

/// From avr-libc's first instructions: the end of RAM that it loads into Y, and whether it sets EIND.
fn start_up(image: &Image) -> Option<(u16, bool)> {
    const OUT_EIND_R16: u16 = 0xBF0C;
    let start = reset_target(image)?;
    let words: Vec<u16> = (start..start + 10).filter_map(|address| image.word(address)).collect();
    // LDI is 1110 KKKK dddd KKKK, for the registers from 16 up. Y is registers 29 and 28.
    let loaded = |register: u16| {
        let load = words.iter().find(|&&word| word & 0xF0F0 == 0xE000 | (register - 16) << 4)?;
        Some(load >> 4 & 0xF0 | load & 0xF)
    };
    Some((loaded(29)? << 8 | loaded(28)?, words.contains(&OUT_EIND_R16)))
}
