//! Why a command leaves the glass as it was.

use crate::chip::{Chip, Machine};
use crate::datasheet::Effect;
use crate::datasheet::registers::matrix::{GREY, MIRROR_X, MSB_FIRST};

/// The end of a sentence that starts with the command, or `None` if the glass does change.
pub fn why_unseen(effect: Effect, before: &Machine, after: &Machine) -> Option<&'static str> {
    use Effect::*;
    let looks = |machine: &Machine| {
        let volts =
            machine.matrix().filter(|_| machine.chip(0).is_on()).map(|chip| (chip.vlcd(), machine.chip(0).get(&GREY)));
        let blinked = |chip: &dyn Chip| chip.blink_frames().map(|frames| (frames, chip.shown(true)));
        let shown = machine.chips().map(|chip| (chip.shown(false), blinked(chip)));
        (shown.collect::<Vec<_>>(), volts)
    };
    if looks(before) != looks(after) {
        return None;
    }
    let chips = || before.chips().zip(after.chips());
    let changes = |field| chips().any(|(old, new)| old.get(field) != new.get(field));
    let is_idle = !before.chip(0).sheet().registers.iter().any(|field| changes(field));
    Some(match effect {
        ReadData | ReadStatus => "only reads",
        Nop => "does nothing",
        Factory(_) => "is for the factory, and is not emulated",
        WriteData | ReadModifyWrite if after.chips().any(|chip| chip.is_on()) => {
            "writes what is there already, or RAM that is not shown"
        }
        WriteData | ReadModifyWrite => "shows once the display is on",
        ClearTimer | ClearWatchdog => "acts on the timers, not on the glass",
        _ if is_idle => "sets what is set already",
        Mapping if changes(&MIRROR_X) || changes(&MSB_FIRST) => "applies to data written after it",
        LoadPointer | DeviceSelect | ColumnLow | ColumnHigh | PageLow | PageHigh | MaxColumn | AddressControl
        | CursorMode(_) => "applies to data written after it",
        Timer(_) | Watchdog(_) | Tone(_) | Irq(_) | ToneKhz(_) | TimeBase(_) | Normal => {
            "acts on the timers, the tone or other pins, not on the glass"
        }
        _ if !after.chips().any(|chip| chip.is_on()) => "shows once the display is on",
        BankSelect | BlinkSelect if after.chip(0).scheme().commons > 2 => "has banks only in static and 1:2 modes",
        BankSelect => "applies to data written after it, or shows a bank with the same picture",
        FixedLines => "shows once the picture is scrolled",
        Compensation => "acts only away from 25 °C",
        ModeSet | FrameRate | LineRate | BiasDivisor(_) | BiasRatio | ClockSource(_) | PanelLoad | Pump | Gain => {
            "changes how the glass is driven, not what it shows"
        }
        _ => "leaves this picture looking the same",
    })
}
