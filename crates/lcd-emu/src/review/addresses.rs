//! I2C transfers that go to other addresses, or are not acknowledged as they should be.

use crate::chip::Log;
use crate::datasheet::{Figure, Straps, Topic};
use crate::findings::{Code, Consequence, Remedy};
use crate::sequence::Step;
use crate::setup::{Device, Setup};
use crate::sorting::set_of;
use crate::wording::hex;

const FRAMING: Topic = Topic::Figure(Figure::Framing);

/// A host that calls more other addresses than this is scanning the bus.
const MOST_NEIGHBOURS: usize = 8;

pub struct Addresses<'a> {
    setup: &'a Setup,
    /// Whether any transfer in the sequence is for our chips.
    is_addressed: bool,
    /// The same, leaving out those that a capture shows unanswered.
    is_reached: bool,
    has_wrong_address: bool,
    is_scan: bool,
}

impl<'a> Addresses<'a> {
    pub fn new(setup: &'a Setup, steps: &[Step]) -> Self {
        let ours = || steps.iter().filter(|step| step.op.address().is_some_and(|address| setup.answers(address)));
        let called = steps.iter().filter_map(|step| step.op.address());
        let strangers = set_of(called.filter(|&address| !setup.answers(address)));
        Self {
            setup,
            is_scan: strangers.len() > MOST_NEIGHBOURS,
            is_addressed: ours().next().is_some(),
            is_reached: ours().any(|step| step.recorded_ack(0) != Some(false)),
            has_wrong_address: false,
        }
    }

    /// Whether an error has said that traffic goes to a wrong address.
    pub fn has_missed_the_chip(&self) -> bool {
        self.has_wrong_address
    }

    fn ours(&self) -> String {
        hex(&self.setup.addresses()).replace(' ', " and ")
    }

    /// SA0, or the matrix's A3 and A2, with which the chip would answer at an address.
    fn strap_bits_for(&self, address: u8) -> Option<u8> {
        let mut all = Device::new(self.setup.chip).at_every_address();
        all.find(|device| device.answers(address)).map(Device::straps)
    }

    fn straps_for(&self, address: u8) -> Option<String> {
        let bits = self.strap_bits_for(address)?;
        let level = |bit: u8| if bit & 1 == 1 { "high" } else { "low" };
        Some(match self.setup.sheet().addressing.straps {
            Straps::A3A2 => format!("CS1/A3 {} and CS0/A2 {}", level(bits >> 1), level(bits)),
            Straps::Sa0 => format!("SA0 {}", level(bits)),
        })
    }

    pub fn stranger(&mut self, step: &Step, log: &mut Log) {
        let Some(address) = step.op.address() else { return };
        let recorded = step.recorded_ack(0);
        if recorded == Some(true) {
            self.other_device(address, log);
        } else if step.recorded.is_some() && step.op.units() == 1 && self.is_addressed {
            self.unanswered(address, log);
        } else {
            self.has_wrong_address = true;
            self.wrong_address(address, log);
        }
    }

    /// A host gives up at an address with no ACK, so only their number tells a scan from traffic that is lost.
    fn unanswered(&self, address: u8, log: &mut Log) {
        if self.is_scan {
            return log.report(Code::NoSuchAddress.note(), 0, |finding| {
                finding.says(format!(
                    "Nothing answers at {address:02X}, which is probed as in a bus scan. The chip is at {}.",
                    self.ours()
                ))
            });
        }
        log.report(Code::NoSuchAddress.warning(), 0x200 | u32::from(address), |finding| {
            finding.means(Consequence::Uncertain, format!("nothing answers at {address:02X}")).says(format!(
                "Nothing answers at {address:02X}, so whatever was meant for it is lost. The chip is at {}.",
                self.ours()
            ))
        });
    }

    fn other_device(&self, address: u8, log: &mut Log) {
        let kind = if self.is_reached { Code::OtherDevice.note() } else { Code::OtherDevice.warning() };
        log.report(kind, address.into(), |finding| {
            let twin = match self.is_reached {
                true => "",
                false => " Nothing is sent to this chip: if that device is a twin, map its address in Import.",
            };
            finding
                .means(Consequence::Uncertain, format!("the traffic is for another device, at {address:02X}"))
                .says(format!("Another device answers at {address:02X}. Its traffic is set aside.{twin}"))
        });
    }

    /// Where an address is one of the chip's, in its 7-bit or its 8-bit form, that was written without its 0x.
    fn wrong_base(&self, address: u8) -> Option<String> {
        let hint = |digits: String, prefix: &str, base: &str| {
            let meant = u8::from_str_radix(&digits, 16).ok()?;
            let advice = format!("Was it written as {prefix}{digits}, which is {base}? Write 0x{digits}.");
            (self.setup.answers(meant) || self.setup.answers(meant >> 1)).then_some(advice)
        };
        let octal = |number: u8| hint(format!("{number:o}"), "0", "octal");
        let decimal = |number: u8| hint(number.to_string(), "", "decimal");
        [address, address << 1].into_iter().find_map(|number| decimal(number).or_else(|| octal(number)))
    }

    fn wrong_address(&self, address: u8, log: &mut Log) {
        let (halved, nobody) = (address >> 1, || format!("Nothing answers at {address:02X}"));
        let is_8_bit = self.strap_bits_for(halved).is_some();
        let code = if is_8_bit { Code::AddressIs8Bit } else { Code::NoSuchAddress };
        log.report(code.error(), address.into(), |finding| {
            let strapped = format!("As strapped, the chip is at {}", self.ours());
            let other_straps = |wanted: u8| {
                let straps = self.straps_for(wanted);
                straps.map_or(String::new(), |straps| format!("; it is at {wanted:02X} with {straps}"))
            };
            let shifted = format!("that is the 8-bit form of {halved:02X}, shifted again by the driver");
            let text = if self.setup.answers(halved) {
                format!("{}: {shifted}. Use 0x{halved:02X}.", nobody())
            } else if is_8_bit {
                format!("{}: {shifted}. {strapped}{}.", nobody(), other_straps(halved))
            } else if self.setup.answers(address << 1) {
                format!("{}. {strapped}. Was a 7-bit address given to a driver that wants it shifted?", nobody())
            } else if let Some(hint) = self.wrong_base(address).filter(|_| self.straps_for(address).is_none()) {
                format!("{}. {strapped}. {hint}", nobody())
            } else {
                format!("{}. {strapped}{}.", nobody(), other_straps(address))
            };
            let cause = match is_8_bit {
                true => format!("nothing answers at {address:02X}, the 8-bit form of address {halved:02X}"),
                false => format!("nothing answers at {address:02X}, and the chip is at {}", self.ours()),
            };
            // A host that also uses the right address may mean another device, such as a bus switch at 70.
            let is_certain = self.setup.answers(halved) && !self.is_addressed;
            finding
                .means(if self.is_addressed { Consequence::NoEffect } else { Consequence::Blank }, cause)
                .says(text)
                .about(FRAMING)
                .mended_by(is_certain.then_some(Remedy::Readdress(address, halved)))
        });
    }

    /// A capture's ACK, on a transfer to our chips, is not the one that they would give.
    pub fn unexpected_ack(&self, step: &Step, recorded: bool, log: &mut Log) {
        let is_address = log.place.offset == 0;
        // A chip whose SDAACK is left open works without ever being heard.
        let has_ack_pad = self.setup.sheet().segment().is_some_and(|facts| facts.has_ack_pad);
        let may_be_mute = has_ack_pad && !self.is_reached && !step.op.payload().is_empty();
        let (kind, key, consequence, cause, text) = match recorded {
            false if may_be_mute => (
                Code::NoSuchAddress.warning(),
                0,
                Consequence::Uncertain,
                "the capture shows no ACK from the chip",
                "Nothing acknowledges in the capture. That is harmless if SDAACK is left open on purpose. If not, \
                 check the supply, the address straps and the pull-ups.",
            ),
            false if is_address => (
                Code::NoSuchAddress.error(),
                0x100,
                Consequence::Unanswered,
                "its address is not acknowledged in the capture",
                "Nothing acknowledged this address in the capture, though the chip should. Check its supply, its \
                 address straps and the pull-ups; the glass here shows what it would have done.",
            ),
            false => (
                Code::AckMismatch.warning(),
                0,
                Consequence::Uncertain,
                "the capture lacks an ACK that the chip should give",
                "The capture shows no ACK where the chip should give one. Check the sub-address straps, and that SDA \
                 can be pulled low.",
            ),
            true => (
                Code::AckMismatch.warning(),
                1,
                Consequence::Uncertain,
                "the capture has an ACK that the chip would not give",
                "The capture shows an ACK that the emulated chips would not give. The board may have more chips, or \
                 other straps.",
            ),
        };
        log.report(kind, key, |finding| finding.means(consequence, cause).says(text).about(Topic::Pin("SDA")));
    }
}
