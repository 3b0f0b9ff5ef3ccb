//! Tells an image that was sent to the matrix with CD low from a run of commands.

use crate::chip::Log;
use crate::datasheet::{Datasheet, Effect, Topic, Word};
use crate::findings::{Code, Consequence, Remedy};
use crate::sequence::Op;
use crate::wording::count;

/// Fewer commands than this say too little.
const SHORTEST: usize = 8;

pub fn is_sent_as_commands(op: &Op) -> bool {
    matches!(*op, Op::Command(_)) || matches!(*op, Op::I2cWrite { address, .. } if address & 1 == 0)
}

/// The commands as the chip takes them, each with its argument; `None` for a byte that starts none.
fn commands(sheet: &Datasheet, bytes: &[u8]) -> impl Iterator<Item = Option<Word>> {
    let mut bytes = bytes.iter().copied();
    std::iter::from_fn(move || {
        Some(sheet.decode(bytes.next()?).map(|word| match word.command.width {
            16 => word.command.word(word.bits | u16::from(bytes.next().unwrap_or(0))),
            _ => word,
        }))
    })
}

/// Pixels are often no command at all, or set a register again to the value that it has just been given.
fn looks_like_a_picture(sheet: &Datasheet, bytes: &[u8]) -> bool {
    let (mut total, mut undefined, mut futile) = (0, 0, 0);
    let mut latest: Vec<(Effect, u16)> = Vec::new();
    for word in commands(sheet, bytes) {
        total += 1;
        let Some(word) = word.filter(|word| !matches!(word.command.effect, Effect::Factory(_))) else {
            undefined += 1;
            continue;
        };
        match latest.iter_mut().find(|(effect, _)| *effect == word.command.effect) {
            Some((Effect::Nop, _)) => {}
            Some((_, bits)) => futile += usize::from(std::mem::replace(bits, word.bits) == word.bits),
            None => latest.push((word.command.effect, word.bits)),
        }
    }
    // Many kinds of command and no stray byte: a start-up, however often it is repeated.
    if total < SHORTEST || (undefined == 0 && latest.len() >= 4) {
        return false;
    }
    // A quarter of all bytes are undefined, so a dithered picture shows up even where little repeats.
    (undefined + futile) * 4 >= total * if total < 24 { 3 } else { 2 } || (total >= 48 && undefined * 8 >= total)
}

/// Checks a step of command bytes, whose first may be the argument of the command before.
pub fn check(sheet: &Datasheet, op: &Op, starts_with_argument: bool, log: &mut Log) {
    let bytes = op.payload().get(usize::from(starts_with_argument)..).unwrap_or_default();
    if bytes.len() < SHORTEST || !looks_like_a_picture(sheet, bytes) {
        return;
    }
    // If real commands may lead the image, there is no telling where it starts.
    let effects: Vec<Effect> = commands(sheet, bytes).take(2).flatten().map(|word| word.command.effect).collect();
    let is_all_image = !starts_with_argument && !matches!(effects[..], [first, second] if first != second);
    log.report(Code::PixelsAsCommands.error(), is_all_image.into(), |finding| {
        let way = match op.address() {
            Some(address) => format!("On I2C, CD is the lowest address bit: send pixels to {:02X}.", address | 1),
            None => "Raise CD for pixels.".into(),
        };
        let size = count(bytes.len(), "byte");
        finding
            .means(Consequence::DataLost, "an image is sent with CD low, and runs as commands")
            .says(format!(
                "These {size} look like an image, but were sent with CD low, so the chip ran them as commands. {way}"
            ))
            .about(Topic::Command(Effect::WriteData))
            .mended_by(is_all_image.then_some(Remedy::SendAsData))
    });
    if let Some(findings) = &mut log.findings {
        findings.muted = true;
    }
}
