//! The matrix's findings.

use super::MatrixChip;
use crate::chip::{Chip, Log};
use crate::datasheet::matrix::{SIBLING_OPCODES, TEMPERATURE_RANGE, VLCD_LIMIT};
use crate::datasheet::{Datasheet, Effect, Figure, Topic, Word};
use crate::findings::{Code, Consequence};

pub fn undefined(sheet: &Datasheet, byte: u8, log: &mut Log) {
    log.report(Code::UndefinedCommand.error(), byte.into(), |finding| {
        let (name, siblings) =
            (sheet.name, sheet.relatives.iter().map(|part| part.name).collect::<Vec<_>>().join(", "));
        let hint = match SIBLING_OPCODES.iter().any(|opcodes| opcodes.contains(&byte)) {
            true => format!(" It is an opcode of a sibling ({siblings}), whose start-up code does not fit."),
            false => String::new(),
        };
        finding
            .means(Consequence::Unreliable, format!("{byte:02X} is no command of {name}"))
            .says(format!("{byte:02X} matches no row of {name}'s command table, and is taken to do nothing.{hint}"))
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
        let cause = if code == Code::FactoryCommand { "is a factory command" } else { "sets an undefined value" };
        finding
            .means(Consequence::Unreliable, format!("{byte:02X} {cause}"))
            .says(format!("{byte:02X} is {}, {problem}.", word.command.name))
            .about(Topic::Command(effect))
    });
    false
}

pub fn supply(chip: &MatrixChip, log: &mut Log) {
    let Some(volts) = chip.vlcd().filter(|_| chip.is_on()) else { return };
    let (supply, step, coldest) = (chip.supply, log.place.step + 1, TEMPERATURE_RANGE.0);
    let topic = Topic::Figure(Figure::Vlcd);
    if !supply.is_allowed(25.0) {
        log.report_worst(Code::VlcdTooHigh.error(), volts, |finding| {
            let pair = if supply.is_forbidden_pair() { " The datasheet forbids BR = 3 with GN = 3." } else { "" };
            finding
                .means(Consequence::ChipHarmed, format!("V_LCD reaches {volts:.2} V, over the {VLCD_LIMIT} V limit"))
                .says(format!(
                    "The display is on with V_LCD as high as {volts:.2} V, in step {step}; the limit is {VLCD_LIMIT} \
                     V.{pair} Lower GN or PM first."
                ))
                .about(topic)
        });
    } else if !supply.is_allowed_when_coldest() {
        let cold = supply.volts(coldest);
        log.report_worst(Code::VlcdTooHigh.warning(), cold, |finding| {
            let cause = format!("in the cold V_LCD reaches {cold:.2} V, over the {VLCD_LIMIT} V limit");
            finding
                .means(Consequence::ChipHarmed, cause)
                .says(format!(
                    "In step {step} V_LCD is {volts:.2} V at 25 °C, but temperature compensation raises it to \
                     {cold:.2} V at −{} °C. The {VLCD_LIMIT} V limit holds at every temperature. Lower GN, PM or TC.",
                    -coldest
                ))
                .about(topic)
        });
    }
}

/// Called for each access to RAM, since MC does nothing in between.
pub fn max_column(chip: &MatrixChip, log: &mut Log) {
    let last = chip.address.max_column;
    if usize::from(last) >= chip.address.width() {
        log.report(Code::ForbiddenState.warning(), 0, |finding| {
            finding
                .means(Consequence::PictureInDoubt, format!("RAM is used in 128 × 96 mode with MC at {last}, over 95"))
                .says(format!(
                    "In 128 × 96 mode the datasheet defines the chip's behaviour only for MC up to 95, and it is \
                     {last}. Send Set Max CA with 95 or less first. The row is assumed to end at column 95."
                ))
                .about(Topic::Command(Effect::MaxColumn))
        });
    }
}

pub fn unclear_dummy(log: &mut Log) {
    log.report(Code::Assumption.note(), 6, |finding| {
        let text = "A read is assumed to start with a dummy byte only after the address is set. The datasheet may mean \
                    that every I2C read does. Set the address before each read, and both come to the same.";
        finding.says(text).about(Topic::Command(Effect::ReadData))
    });
}

pub fn outside(column: u8, log: &mut Log) {
    log.report(Code::PointerOutOfRange.error(), 0, |finding| {
        let text =
            format!("CA is {column}, but in 128 × 96 mode the last column is 95. The access is dropped (assumed).");
        finding
            .means(Consequence::DataLost, format!("column {column} is past the end in 128 × 96 mode"))
            .says(text)
            .about(Topic::Command(Effect::DisplayEnable))
    });
}

pub fn unfinished(chip: &MatrixChip, log: &mut Log) {
    if let Some((first, _)) = chip.pending {
        log.report(Code::Assumption.warning(), 5, |finding| {
            let cause = format!("data comes between the two bytes of command {first:02X}");
            finding.means(Consequence::PictureInDoubt, cause).says(format!(
                "Data arrives while command {first:02X} awaits its second byte, which must be sent with CD low too. \
                 It is assumed that this goes to RAM and that the next command byte is the argument."
            ))
        });
    }
}
