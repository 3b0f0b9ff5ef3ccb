//! Up to sixteen segment chips listening to the same I2C bytes.

use super::{CONTROL_CO, CONTROL_RS, Chip, Label, Log, Role, SegmentChip};
use crate::datasheet::{ChipId, Effect, Figure, Protocol, Topic};
use crate::findings::{Code, Remedy};
use crate::sequence::{Op, unframe};

pub fn feed(chips: &mut [SegmentChip], op: &Op, log: &mut Log) -> Label {
    match (op, log.place.offset) {
        (Op::I2cWrite { address, bytes }, 0) => {
            chips.iter_mut().for_each(|chip| chip.start(Some(*address)));
            let addressed = chips.iter().find(|chip| chip.is_addressed());
            if let Some(chip) = addressed.filter(|chip| chip.protocol() == Protocol::ContinuationBit) {
                check_for_control_bytes(chip, bytes, log);
            }
            Label { acked: addressed.is_some(), ..Role::Address.into() }
        }
        (Op::I2cWrite { bytes, .. }, offset) => take(chips, bytes[offset - 1], log),
        (Op::I2cRead { address, .. }, 0) => {
            chips.iter_mut().for_each(|chip| chip.start(None));
            if chips.iter().any(|chip| chip.device.answers(*address)) {
                log.report(Code::Assumption.warning(), 1, |finding| {
                    let text = "The chip is assumed not to acknowledge a read, since its twins are write-only. A bus \
                                scan that reads will miss it: probe with a write.";
                    finding.says(text).about(Topic::Figure(Figure::Framing))
                });
            }
            Role::Address.into()
        }
        _ => Role::Read(None).into(),
    }
}

fn take(chips: &mut [SegmentChip], byte: u8, log: &mut Log) -> Label {
    let Some(first) = chips.iter().find(|chip| chip.is_addressed()) else { return Role::Ignored.into() };
    // Taking the byte may move these on.
    let before =
        (first.expects() == Some(true)).then(|| (first.register("A"), first.register("DP"), first.counter_moved));
    let (columns, sub) = (first.ram().columns, first.device.sub);
    let mut heard = Label::from(Role::Ignored);
    for chip in chips.iter_mut().filter(|chip| chip.is_addressed()) {
        let label = chip.take(byte, log);
        heard.acked |= label.acked;
        if matches!(heard.role, Role::Ignored | Role::Dropped | Role::Undefined) {
            heard.role = label.role;
        }
    }
    match (heard.role, before) {
        (Role::Dropped, Some((counter, pointer, moved))) if usize::from(pointer) < columns => {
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
                // A move within this very transfer means too much data, which no device-select mends.
                let mendable = moved.is_some_and(|(place, overflowed)| overflowed && place.step < finding.place.step);
                let finding = finding
                    .says(format!(
                        "This data goes to sub-address {counter}, where there is no chip, and is lost. {cause}"
                    ))
                    .about(Topic::Command(Effect::DeviceSelect));
                if mendable { finding.mended_by(Remedy::SelectDevice(sub)) } else { finding }
            });
        }
        (Role::Data { .. }, _) if !heard.acked => log.report(Code::Assumption.note(), 2, |finding| {
            let text = "This byte runs past the last column and no chip follows. It is assumed that the bits that fit \
                        are stored and that nobody acknowledges it.";
            finding.says(text).about(Topic::Figure(Figure::Ram))
        }),
        _ => {}
    }
    heard
}

/// A control byte is also a valid command on these chips, so only the pattern of a transfer gives it away.
fn check_for_control_bytes(chip: &SegmentChip, bytes: &[u8], log: &mut Log) {
    let name = chip.device.chip;
    let is_control = |byte: u8| byte & !(CONTROL_CO | CONTROL_RS) == 0;
    let (kind, effect) = match *bytes {
        // 80 c 00 d is left alone: it is sound traffic here too.
        [CONTROL_CO, _, third, _, ..] if third == CONTROL_CO || (is_control(third) && third & CONTROL_RS != 0) => {
            let stray = unframe(chip.sheet(), bytes).is_none_or(|(_, data)| !data.is_empty());
            let kind =
                if stray && third == CONTROL_CO { Code::WrongProtocol.error() } else { Code::WrongProtocol.warning() };
            (kind, "it takes each 80 for Load-data-pointer 0, and whatever follows a byte below 80 for display data")
        }
        [CONTROL_RS, _, ..] if chip.is_on() => {
            (Code::WrongProtocol.warning(), "it takes the 40 for a Mode-set that turns the display off")
        }
        _ => return,
    };
    log.report(kind, 1, |finding| {
        finding
            .says(format!(
                "This looks like control-byte traffic, as for UC1676. {name} has no control bytes: {effect}."
            ))
            .about(Topic::Figure(Figure::Framing))
            .mended_by(Remedy::Reframe(ChipId::Uc1676))
    });
}
