use crate::datasheet::registers::three_wire::*;
use crate::datasheet::{Command, Effect::*, Field, Values};

const ANY_ADDRESS: Field = Field { values: Values::UpTo(63), ..ADDRESS };
const OWN_CLOCK_SOURCE: Field = Field { values: Values::Named(&["RC 32 kHz", "", "external"]), ..CLOCK_SOURCE };

/// An even address has the first four commons, and an odd one the rest.
const NIBBLE: &[&Field] = &[
    &ANY_ADDRESS,
    &Field::named(b'w', "D0", "COM0 or COM4", &["D0 off", "D0 on"]),
    &Field::named(b'x', "D1", "COM1 or COM5", &["D1 off", "D1 on"]),
    &Field::named(b'y', "D2", "COM2 or COM6", &["D2 off", "D2 on"]),
    &Field::named(b'z', "D3", "COM3 or COM7", &["D3 off", "D3 on"]),
];

pub const REGISTERS: &[&Field] = &[
    &SYSTEM,
    &LCD,
    &ANY_ADDRESS,
    &OWN_CLOCK_SOURCE,
    &TIME_BASE,
    &TIMER,
    &WATCHDOG,
    &WATCHDOG_FLAG,
    &IRQ,
    &TONE,
    &LOW_TONE,
    &TEST,
];

/// The bits after the 3-bit mode ID.
pub const COMMANDS: &[Command] = &[
    Command::new(1, "READ", "AAAAAA", ReadData, &[&ANY_ADDRESS], "Reads four bits for each address"),
    Command::new(2, "WRITE", "AAAAAAwxyz", WriteData, NIBBLE, "Writes four bits for each address").suggesting(0xF),
    Command::new(3, "READ-MODIFY-WRITE", "AAAAAAwxyz", ReadModifyWrite, NIBBLE, "Reads four bits, then writes them"),
    Command::new(
        4,
        "SYS DIS",
        "00000000-",
        System(false),
        &[],
        "Stops the oscillator and turns the bias generator off",
    ),
    Command::new(5, "SYS EN", "00000001-", System(true), &[], "Starts the oscillator"),
    Command::new(6, "LCD OFF", "00000010-", Lcd(false), &[], "Blanks the glass"),
    Command::new(7, "LCD ON", "00000011-", Lcd(true), &[], "Turns the display on"),
    Command::new(8, "TIMER DIS", "00000100-", Timer(false), &[], "Takes the time base off IRQ"),
    Command::new(9, "WDT DIS", "00000101-", Watchdog(false), &[], "Takes the watchdog off IRQ"),
    Command::new(10, "TIMER EN", "00000110-", Timer(true), &[], "Routes the time base to IRQ"),
    Command::new(11, "WDT EN", "00000111-", Watchdog(true), &[], "Routes the watchdog to IRQ"),
    Command::new(12, "TONE OFF", "00001000-", Tone(false), &[], "Silences the buzzer pins"),
    Command::new(13, "CLR TIMER", "00001101-", ClearTimer, &[], "Zeroes the time base"),
    Command::new(14, "CLR WDT", "00001111-", ClearWatchdog, &[], "Zeroes the watchdog"),
    Command::new(15, "RC 32K", "000110---", ClockSource(0), &[], "Clocks the chip from its own 32 kHz oscillator"),
    Command::new(16, "EXT 32K", "000111---", ClockSource(2), &[], "Clocks the chip from 32.768 kHz on OSCI"),
    Command::new(17, "TONE 4K", "010------", ToneKhz(4), &[], "Sounds a tone of 4 kHz"),
    Command::new(18, "TONE 2K", "0110-----", ToneKhz(2), &[], "Sounds a tone of 2 kHz"),
    Command::new(19, "IRQ DIS", "100-0----", Irq(false), &[], "Lets IRQ float"),
    Command::new(20, "IRQ EN", "100-1----", Irq(true), &[], "Lets the time base or watchdog drive IRQ"),
    Command::new(21, "F1", "101-0000-", TimeBase(0), &[], "Time base 1 Hz, watchdog 4 s"),
    Command::new(22, "F2", "101-0001-", TimeBase(1), &[], "Time base 2 Hz, watchdog 2 s"),
    Command::new(23, "F4", "101-0010-", TimeBase(2), &[], "Time base 4 Hz, watchdog 1 s"),
    Command::new(24, "F8", "101-0011-", TimeBase(3), &[], "Time base 8 Hz, watchdog 1/2 s"),
    Command::new(25, "F16", "101-0100-", TimeBase(4), &[], "Time base 16 Hz, watchdog 1/4 s"),
    Command::new(26, "F32", "101-0101-", TimeBase(5), &[], "Time base 32 Hz, watchdog 1/8 s"),
    Command::new(27, "F64", "101-0110-", TimeBase(6), &[], "Time base 64 Hz, watchdog 1/16 s"),
    Command::new(28, "F128", "101-0111-", TimeBase(7), &[], "Time base 128 Hz, watchdog 1/32 s"),
    Command::new(29, "TEST", "11100000-", Factory(0), &[], "Enters the factory's test mode; do not use"),
    Command::new(30, "NORMAL", "11100011-", Normal, &[], "Leaves test mode"),
];
