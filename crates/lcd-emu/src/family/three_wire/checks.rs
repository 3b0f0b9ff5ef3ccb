//! What the review asks of a 3-wire chip.

use super::ThreeWireChip;
use crate::chip::{Chip, Log};
use crate::datasheet::{Effect, Figure, Topic};
use crate::family::Checks;
use crate::findings::{Code, Consequence, Remedy};
use crate::quantities::duration;
use crate::scheme::Scheme;
use crate::sequence::frame::after_stray_bit;
use crate::sequence::{Bit, Op, Step};

/// Keeps this finding apart from those for levels that are too short.
const TOO_SLOW_KEY: u32 = 0x100;
/// Keeps this finding apart from those for frames that are too short, whose keys are their lengths.
const STRAY_BIT_KEY: u32 = 0x100;

impl ThreeWireChip {
    /// Says whether the frame has one.
    pub(super) fn check_for_stray_bit(&self, bits: &[Bit], log: &mut Log) -> bool {
        let Some(word) = after_stray_bit(self.sheet(), bits) else { return false };
        let (name, code) = (word.command.name, word.first_byte());
        log.report(Code::TruncatedFrame.error(), STRAY_BIT_KEY | u32::from(code), |finding| {
            finding
                .means(Consequence::TransferLost, format!("a stray pulse on WR spoils {name}"))
                .says(format!(
                    "This transfer is {name} with one bit too many before it, so the chip does not take it as that. WR \
                     rose once while CS was low, as when pins are set up: set CS high before making WR an output."
                ))
                .about(Topic::Figure(Figure::Framing))
                .mended_by(Remedy::DropFirstBit)
        });
        true
    }
}

impl Checks for ThreeWireChip {
    fn how_to_enable(&self) -> (Effect, &'static str) {
        (Effect::Lcd(true), "SYS EN and LCD ON")
    }

    fn is_safe_to_enable(&self) -> bool {
        self.has_bias
    }

    fn check_initialised(&self, log: &mut Log) {
        if self.has_bias {
            return;
        }
        log.report(Code::NotInitialised.warning(), 0, |finding| {
            let hint = self.shifted_bias.map_or(String::new(), |code| {
                format!(" Code {code:02X} ran as TONE 4K; it is BIAS code {:02X} shifted left once.", code >> 1)
            });
            let Scheme { commons, bias } = self.scheme();
            finding
                .means(Consequence::PictureInDoubt, "the display is turned on, but its bias and commons are never set")
                .says(format!(
                    "No BIAS command is sent, and the datasheet gives the bias and the commons no power-on value. \
                     {commons} commons at 1/{bias} bias are assumed here.{hint}"
                ))
                .about(Topic::Command(Effect::BiasDivisor(3)))
        });
    }

    /// Only a frame's whole length is recorded, so this finds a slow clock and not a single long pulse.
    fn check_transfer(&self, step: &Step, log: &mut Log) {
        let (Some(longest), Some((start, end)), Op::Bits(bits)) = (self.facts.longest_pulse_ns, step.span(), &step.op)
        else {
            return;
        };
        let mean_level = (end - start) / (2 * bits.len() as u64 + 1);
        if mean_level <= longest || bits.contains(&Bit::Read) {
            return;
        }
        log.report(Code::Timing.warning(), TOO_SLOW_KEY, |finding| {
            let measured = duration(mean_level as f64);
            let allowed = duration(longest as f64);
            finding
                .means(Consequence::Unreliable, format!("the bus is too slow, with WR pulses of about {measured}"))
                .says(format!("WR's levels last {measured} on average; tCLK may be at most {allowed} (datasheet)."))
                .about(Topic::Parameter("tCLK"))
        });
    }
}
