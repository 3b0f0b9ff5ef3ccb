//! Up to sixteen segment chips listening to the same I2C bytes.

use super::{SegmentChip, framing};
use crate::chip::{Chip, Label, Log, Role};
use crate::datasheet::{Effect, Figure, Protocol, Source, Topic};
use crate::findings::{Code, Consequence, Remedy};
use crate::sequence::Op;

pub fn feed(chips: &mut [SegmentChip], op: &Op, log: &mut Log) -> Label {
    match (op, log.place.offset) {
        (Op::I2cWrite { address, bytes }, 0) => {
            chips.iter_mut().for_each(|chip| chip.start(Some(*address)));
            let addressed = chips.iter().find(|chip| chip.is_addressed());
            if let Some(chip) = addressed.filter(|chip| chip.protocol() == Protocol::ContinuationBit) {
                framing::check_for_control_bytes(chip, bytes, log);
            }
            Label { acked: addressed.is_some(), ..Role::Address.into() }
        }
        (Op::I2cWrite { bytes, .. }, offset) => {
            if let Some(chip) = chips.iter().find(|chip| chip.awaits_control_byte()) {
                framing::check_control_byte(chip, &bytes[offset - 1..], log);
            }
            take(chips, bytes[offset - 1], log)
        }
        (Op::I2cRead { address, .. }, 0) => {
            chips.iter_mut().for_each(|chip| chip.start(None));
            if let Some(chip) = chips.iter().find(|chip| chip.device.answers(*address)) {
                report_read(chip.facts().write_only, log);
            }
            Role::Address.into()
        }
        _ => Role::Read(None).into(),
    }
}

fn take(chips: &mut [SegmentChip], byte: u8, log: &mut Log) -> Label {
    let Some(first) = chips.iter().find(|chip| chip.is_addressed()) else { return Role::Ignored.into() };
    // Taking the byte may move these on.
    let before = (first.expects() == Some(true)).then(|| (first.data_target(), first.counter_moved));
    let (columns, sub, overflow) = (first.ram().columns, first.device.sub, first.facts().overflow);
    let mut heard = Label::from(Role::Ignored);
    for chip in chips.iter_mut().filter(|chip| chip.is_addressed()) {
        let label = chip.take(byte, log);
        heard.acked |= label.acked;
        if matches!(heard.role, Role::Ignored | Role::Dropped | Role::Undefined) {
            heard.role = label.role;
        }
    }
    match (heard.role, before) {
        (Role::Dropped, Some(((counter, pointer), moved))) if usize::from(pointer) < columns => {
            // A move within this very transfer means too much data, which no device-select mends. With several
            // chips at the address, there is no telling which was meant.
            let is_alone = chips.iter().filter(|chip| chip.is_addressed()).count() == 1;
            let mendable =
                is_alone && moved.is_some_and(|(place, overflowed)| overflowed && place.step < log.place.step);
            log.report(Code::SubaddressUnmatched.error(), counter.into(), |finding| {
                let cause = match moved {
                    None => "It has stood there since power-on: send device-select for a chip that exists.".into(),
                    Some((place, overflowed)) => {
                        let how = if overflowed {
                            "filled the last column, which moved"
                        } else {
                            "was a device-select that set"
                        };
                        format!(
                            "Byte {} of step {} {how} the counter. Send device-select first.",
                            place.offset,
                            place.step + 1
                        )
                    }
                };
                finding
                    .means(Consequence::DataLost, format!("it goes to sub-address {counter}, where there is no chip"))
                    .says(format!(
                        "This data goes to sub-address {counter}, where there is no chip, and is lost. {cause}"
                    ))
                    .about(Topic::Command(Effect::DeviceSelect))
                    .mended_by(mendable.then_some(Remedy::SelectDevice(sub)))
            });
        }
        (Role::Data { .. }, _) if !heard.acked => report_overflow(overflow, log),
        _ => {}
    }
    heard
}

fn report_read(source: Source, log: &mut Log) {
    let (code, consequence, cause, fact) = match source {
        Source::Datasheet => (
            Code::NoSuchAddress,
            Consequence::NoEffect,
            "the chip is write-only, and does not answer a read",
            "The chip is write-only, and does not acknowledge a read.",
        ),
        _ => (
            Code::Assumption,
            Consequence::Uncertain,
            "its datasheet does not say what the chip does when it is read",
            "The chip is assumed not to acknowledge a read, since its twins are write-only.",
        ),
    };
    log.report(code.warning(), 1, |finding| {
        finding
            .means(consequence, cause)
            .says(format!("{fact} A bus scan that reads will miss it: probe with a write."))
            .about(Topic::Figure(Figure::Framing))
    });
}

fn report_overflow(source: Source, log: &mut Log) {
    let code = if source == Source::Datasheet { Code::PointerOutOfRange } else { Code::Assumption };
    log.report(code.note(), 2, |finding| {
        finding
            .says(format!(
                "This byte runs past the last column and no chip follows. The bits that fit are stored, and nobody \
                 acknowledges it ({}).",
                source.name()
            ))
            .about(Topic::Figure(Figure::Ram))
    });
}
