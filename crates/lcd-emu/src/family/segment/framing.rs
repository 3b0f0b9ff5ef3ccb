//! Tells when traffic for one I2C framing is sent to a chip of the other.
//!
//! Any byte is legal in either place, so only the pattern of a transfer gives the mistake away.

use super::SegmentChip;
use crate::chip::{CONTROL_CO, CONTROL_RS, Chip, Log};
use crate::datasheet::{ChipId, Dialect, Effect, Figure, Protocol, Topic};
use crate::findings::{Code, Consequence, Remedy, Severity};
use crate::sequence::unframe;

const CONTROL_BITS: u8 = CONTROL_CO | CONTROL_RS;
/// Set in a command of a continuation-bit chip when another command follows.
const MORE_COMMANDS: u8 = 0x80;

/// The chip whose table stands for a framing.
fn first_with(protocol: Protocol) -> ChipId {
    ChipId::speaking(Dialect::Segment(protocol)).next().expect("each framing has a chip")
}

/// For a chip that takes control bytes. `rest` is the transfer from this control byte on.
pub fn check_control_byte(chip: &SegmentChip, rest: &[u8], log: &mut Log) {
    let byte = rest[0];
    if byte & !CONTROL_BITS == 0 {
        return;
    }
    let other_kind = first_with(Protocol::ContinuationBit);
    let foreign = other_kind.sheet().decode(byte).filter(|word| word.command.effect != Effect::LoadPointer);
    let announces_nothing = rest.len() == 1;
    let meant = foreign.or_else(|| chip.sheet().decode(byte).filter(|_| announces_nothing));
    // Hosts have no use for one data byte at a time before they have sent any command.
    let is_single_data = byte & CONTROL_BITS == CONTROL_BITS;
    let severity = match (meant, chip.has_obeyed_a_command()) {
        (None, _) => return,
        _ if announces_nothing => Severity::Error,
        (_, false) if is_single_data => Severity::Error,
        (_, true) if !is_single_data => return,
        _ => Severity::Warning,
    };
    let (name, is_first) = (meant.map_or("", |word| word.command.name), log.place.offset == 1);
    let is_certain = severity == Severity::Error && is_first && foreign.is_some();
    log.report((Code::WrongProtocol, severity), is_certain.into(), |finding| {
        let (chip, next) = (chip.device.chip, if byte & CONTROL_RS != 0 { "display data" } else { "a command" });
        let consequence = if severity == Severity::Error { Consequence::Misread } else { Consequence::PictureInDoubt };
        finding
            .means(consequence, format!("{byte:02X} looks like {name}, but {chip} takes it for a control byte"))
            .says(format!(
                "{byte:02X} looks like {name}, but {chip} expects a control byte here. It reads only the top two \
                 bits, which announce {next}. Send 80 before a command and 40 before data."
            ))
            .about(Topic::Figure(Figure::Framing))
            .mended_by(is_certain.then_some(Remedy::Reframe(other_kind)))
    });
}

/// For a chip with a continuation bit. Display data can be anything, so only bytes that it takes as commands count.
pub fn check_for_control_bytes(chip: &SegmentChip, bytes: &[u8], log: &mut Log) {
    let (is_certain, effect) = match *bytes {
        // 80 c 00 d is left alone: it is sound traffic here too.
        [CONTROL_CO, second, third, _, ..]
            if second & MORE_COMMANDS != 0 && third != 0 && third & !CONTROL_BITS == 0 =>
        {
            let has_strays = unframe(chip.sheet(), bytes).is_none_or(|(_, data)| !data.is_empty());
            (
                has_strays && third == CONTROL_CO,
                "it takes each 80 for Load-data-pointer 0, and whatever follows a byte below 80 for display data",
            )
        }
        [CONTROL_RS, _, ..] if chip.is_on() => (false, "it takes the 40 for a Mode-set that turns the display off"),
        _ => return,
    };
    let (kind, consequence) = match is_certain {
        true => (Code::WrongProtocol.error(), Consequence::Misread),
        false => (Code::WrongProtocol.warning(), Consequence::PictureInDoubt),
    };
    log.report(kind, 2, |finding| {
        let (name, other_kind) = (chip.device.chip, first_with(Protocol::ControlByte));
        finding
            .means(consequence, format!("a transfer seems to have control bytes, which {name} does not use"))
            .says(format!(
                "This looks like control-byte traffic, as for {other_kind}. {name} has no control bytes: {effect}."
            ))
            .about(Topic::Figure(Figure::Framing))
            .mended_by(is_certain.then_some(Remedy::Reframe(other_kind)))
    });
}
