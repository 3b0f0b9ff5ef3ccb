//! UC1607's findings.

use super::MatrixChip;
use crate::chip::{Chip, Log};
use crate::datasheet::uc1607::VLCD_LIMIT;
use crate::datasheet::{Effect, Figure, Topic, Word};
use crate::findings::Code;

pub fn undefined(byte: u8, log: &mut Log) {
    log.report(Code::UndefinedCommand.error(), byte.into(), |finding| {
        let hint = match byte {
            0xB0..=0xBF | 0xF1..=0xF9 => {
                " It is an opcode of a sibling (UC1601s, UC1611, UC1617), whose start-up code does not fit."
            }
            _ => "",
        };
        finding.says(format!("{byte:02X} matches no row of UC1607's command table, and is taken to do nothing.{hint}"))
    });
}

pub fn is_obeyed(word: Word, log: &mut Log) -> bool {
    let (effect, byte) = (word.command.effect, word.first_byte());
    let (code, problem) = match effect {
        Effect::Factory(_) => (Code::FactoryCommand, "which is for the factory; what it does is not documented"),
        _ if word.undefined_field().is_some() => {
            (Code::UndefinedCommand, "with a value that the datasheet does not define")
        }
        _ => return true,
    };
    log.report(code.error(), byte.into(), |finding| {
        finding.says(format!("{byte:02X} is {}, {problem}.", word.command.name)).about(Topic::Command(effect))
    });
    false
}

pub fn supply(chip: &MatrixChip, log: &mut Log) {
    let Some(volts) = chip.vlcd().filter(|_| chip.is_on() && !chip.supply.is_allowed(25.0)) else { return };
    log.report(Code::VlcdTooHigh.error(), (volts * 1000.0) as u32, |finding| {
        let pair = if chip.supply.is_forbidden_pair() { " The datasheet forbids BR = 3 with GN = 3." } else { "" };
        finding
            .says(format!(
                "The display is on with V_LCD at {volts:.2} V; the limit is {VLCD_LIMIT} V.{pair} Lower GN or PM first."
            ))
            .about(Topic::Figure(Figure::Vlcd))
    });
}

pub fn outside(column: u8, log: &mut Log) {
    log.report(Code::PointerOutOfRange.error(), 0, |finding| {
        let text =
            format!("CA is {column}, but in 128 × 96 mode the last column is 95. The access is dropped (assumed).");
        finding.says(text).about(Topic::Command(Effect::DisplayEnable))
    });
}

pub fn unfinished(chip: &MatrixChip, log: &mut Log) {
    if let Some((first, _)) = chip.pending {
        log.report(Code::Assumption.warning(), 5, |finding| {
            finding.says(format!(
                "Data arrives while command {first:02X} awaits its second byte, which must be sent with CD low too. It is \
                 assumed that this goes to RAM and that the next command byte is taken as the argument."
            ))
        });
    }
}
