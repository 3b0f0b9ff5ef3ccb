//! How each processor's timers count, by what the program has written. The facts are from the makers' manuals.
//!
//! A timer is `T0`, `T1` and so on. On a processor with no rules of its own here, `T2.prescaler`, `T2.period` and
//! `T2.on` hold whatever was named like those, in a register, a structure or a call.

use super::journal::Journal;
use crate::platform::Processor;

const WATCH_CRYSTAL_HZ: f64 = 32768.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Count {
    pub is_counting: bool,
    pub is_interrupting: bool,
    /// The counts in a second, and those from one interrupt to the next; `None` where the rules cannot tell.
    pub pace: Option<(f64, f64)>,
    pub has_own_clock: bool,
}

impl Count {
    pub fn hz(&self) -> Option<f64> {
        self.pace.map(|(per_second, counts)| per_second / counts.max(1.0))
    }
}

/// `vector` is the handler's name, which on an AVR says which of a timer's interrupts is meant.
pub fn count(processor: Processor, journal: &Journal, timer: &str, vector: &str, hz: f64) -> Count {
    let number = timer.trim_start_matches('T');
    match processor {
        Processor::Avr => avr(journal, number, vector, hz),
        Processor::Mcs51 => mcs51(journal, number, hz),
        Processor::Pic => pic(journal, number, hz / 4.0),
        Processor::Msp430 => msp430(journal, number, hz),
        Processor::Stm8 => {
            let by_register = 1 << (journal.latest(&["CLK_CKDIVR"]).unwrap_or(0x18) >> 3 & 3);
            general(
                journal,
                timer,
                hz / f64::from(journal.get("clock.divider").map_or(by_register, |less_one| less_one + 1)),
                true,
            )
        }
        Processor::Large => general(journal, timer, if timer == "LPT" { WATCH_CRYSTAL_HZ } else { hz }, false),
    }
}

/// The registers that a timer counts in. They are at zero when it has overflowed.
pub fn counters(processor: Processor, timer: &str) -> Vec<String> {
    let number = timer.trim_start_matches('T');
    let names: &[&str] = match processor {
        Processor::Avr => &["TCNT#", "TCNT#H", "TCNT#L"],
        Processor::Mcs51 => &["TH#", "TL#"],
        Processor::Pic => &["TMR#", "TMR#H", "TMR#L"],
        _ => &[],
    };
    names.iter().map(|name| name.replace('#', number)).collect()
}

/// Whether an 8051's timer loads its counter again by itself.
pub fn reloads(processor: Processor, journal: &Journal, timer: &str) -> bool {
    let mode = journal.value("TMOD") >> if timer == "T1" { 4 } else { 0 } & 3;
    processor == Processor::Mcs51 && (timer == "T2" || mode == 2 || (mode == 0 && journal.get("AUXR").is_some()))
}

fn avr(journal: &Journal, number: &str, vector: &str, hz: f64) -> Count {
    let register = |name: &str| journal.wide(&name.replace('#', number));
    let (a, b) = (register("TCCR#A").unwrap_or(0), register("TCCR#B").or(register("TCCR#")).unwrap_or(0));
    let dividers: &[u32] = if number == "2" { &[0, 1, 8, 32, 64, 128, 256, 1024] } else { &[0, 1, 8, 64, 256, 1024] };
    let has_own_clock = number == "2" && journal.value("ASSR") != 0;
    let (compared, captured) = (register("OCR#A").unwrap_or(0), register("ICR#").unwrap_or(0));
    let is_overflow = vector.contains("OVF") || vector.is_empty();
    let preloaded = if is_overflow { register("TCNT#").unwrap_or(0) } else { 0 };
    let counts = match (matches!(number, "0" | "2"), a & 3 | b >> 1 & 12) {
        (true, 0) => 0x100 - preloaded % 0x100,
        (false, 0) => 0x10000 - preloaded % 0x10000,
        (true, 2 | 7) | (false, 4 | 15) => compared + 1,
        (false, 12 | 14) => captured + 1,
        (true, 3) => 0x100,
        (true, 5) | (false, 9 | 11) => 2 * compared,
        (false, 8 | 10) => 2 * captured,
        (_, mode @ 1..=3) => 2 * ((0x80 << mode) - 1),
        (_, mode) => 0x80 << (mode & 3),
    };
    // An older part has one register for a timer's mode and its divider, with other bits.
    let is_known = register("TCCR#").is_none() || (is_overflow && number != "1");
    let divider = dividers.get(b as usize & 7).filter(|&&divider| divider > 0 && is_known);
    let bit = if is_overflow { 0 } else { 1 + u32::from(vector.contains("COMPB")) };
    let clock = if has_own_clock { WATCH_CRYSTAL_HZ } else { hz };
    Count {
        is_counting: b & 7 != 0 || register("TCCR#").is_some_and(|control| control & 8 != 0),
        is_interrupting: register("TIMSK#").map_or(journal.value("TIMSK") != 0, |mask| mask >> bit & 1 == 1),
        pace: divider.map(|&divider| (clock / f64::from(divider), counts.into())),
        has_own_clock,
    }
}

pub fn avr_watchdog(journal: &Journal) -> Count {
    let control = journal.latest(&["WDTCSR", "WDTCR"]).unwrap_or(0);
    let is_on = control & 0x40 != 0;
    let pace = Some((128e3, f64::from(2048 << (control & 7 | control >> 2 & 8))));
    Count { is_counting: is_on, is_interrupting: is_on, pace, has_own_clock: true }
}

fn mcs51(journal: &Journal, number: &str, hz: f64) -> Count {
    let (enabled, extra) = (journal.value("IE"), journal.value("AUXR"));
    let pair = |high: &str, low: &str| journal.value(high) << 8 & 0xFF00 | journal.value(low) & 0xFF;
    // An STC's timers may count every clock, where the original's count every twelfth.
    let clock = |bit: u32| hz / if extra >> bit & 1 == 1 { 1.0 } else { 12.0 };
    let (is_counting, is_interrupting, pace) = match number.parse::<u32>() {
        Ok(index @ (0 | 1)) => {
            let (mode, start) =
                (journal.value("TMOD") >> (4 * index), pair(&format!("TH{index}"), &format!("TL{index}")));
            let counts = match mode & 3 {
                0 if journal.get("AUXR").is_none() => 0x2000 - (start >> 8 << 5 | start & 31),
                0 | 1 => 0x10000 - start,
                _ => 0x100 - (start >> 8),
            };
            let counts_a_pin = mode & 4 != 0;
            let is_counting = journal.value("TCON") >> (4 + 2 * index) & 1 == 1 && !counts_a_pin;
            (is_counting, enabled >> (1 + 2 * index) & 1 == 1, (clock(7 - index), counts))
        }
        _ if journal.get("T2H").is_some() => {
            (extra & 0x10 != 0, journal.value("IE2") & 4 != 0, (clock(2), 0x10000 - pair("T2H", "T2L")))
        }
        _ => (journal.bit(&["TR2"], "T2CON", 2), enabled & 0x20 != 0, (hz / 12.0, 0x10000 - pair("RCAP2H", "RCAP2L"))),
    };
    Count { is_counting, is_interrupting, pace: Some((pace.0, pace.1.into())), has_own_clock: false }
}

fn pic(journal: &Journal, number: &str, hz: f64) -> Count {
    let (control, start) =
        (journal.value(&format!("T{number}CON")), journal.wide(&format!("TMR{number}")).unwrap_or(0));
    let has_own_clock = number == "1" && journal.bit(&["TMR1CS"], "T1CON", 1);
    let (is_counting, is_interrupting, pace) = match number {
        "0" => {
            let option = journal.latest(&["OPTION_REG", "OPTION"]);
            let divider = option.map(|option| if option & 8 == 0 { 2 << (option & 7) } else { 1 });
            let pace = divider.map(|divider| (hz / f64::from(divider), 0x100 - start % 0x100));
            (true, journal.bit(&["T0IE", "TMR0IE"], "INTCON", 5), pace)
        }
        "1" => {
            let clock = if has_own_clock { WATCH_CRYSTAL_HZ } else { hz };
            let pace = (clock / f64::from(1 << (control >> 4 & 3)), 0x10000 - start % 0x10000);
            (journal.bit(&["TMR1ON"], "T1CON", 0), journal.bit(&["TMR1IE"], "PIE1", 0), Some(pace))
        }
        _ => {
            let divider = [1, 4, 16, 16][control as usize & 3] * ((control >> 3 & 15) + 1);
            let pace = (hz / f64::from(divider), journal.get("PR2").unwrap_or(0xFF) + 1);
            (journal.bit(&["TMR2ON"], "T2CON", 2), journal.bit(&["TMR2IE"], "PIE1", 1), Some(pace))
        }
    };
    // Parts differ on where the dividers' bits lie, so those that are set by name are not followed.
    let is_divider = |name: &str| {
        name.starts_with(&format!("T{number}CKPS"))
            || (number == "0" && (name.starts_with("PS") || name.starts_with("T0PS")))
    };
    let pace = pace.filter(|_| !journal.has_any(is_divider)).map(|(clock, counts)| (clock, counts.into()));
    Count { is_counting, is_interrupting, pace, has_own_clock }
}

fn msp430(journal: &Journal, number: &str, hz: f64) -> Count {
    let number = if number.is_empty() { "0" } else { number };
    let register =
        |name: &str| journal.latest(&[&format!("TA{number}{name}"), &format!("TA{name}"), name]).unwrap_or(0);
    let control = register("CTL");
    let clock = if control & 0x300 == 0x100 { WATCH_CRYSTAL_HZ } else { hz };
    let counts = [0, register("CCR0") + 1, 0x10000, 2 * register("CCR0")][control as usize >> 4 & 3];
    // In continuous mode a handler usually moves the compare register on, which is not followed.
    let is_known = counts != 0x10000 || register("CCR0") == 0;
    Count {
        is_counting: counts > 0,
        is_interrupting: control & 2 != 0 || (register("CCTL0") | register("CCTL1")) & 0x10 != 0,
        pace: is_known.then(|| (clock / f64::from(1 << (control >> 6 & 3)), counts.into())),
        has_own_clock: false,
    }
}

/// `is_on_if_unseen` is for a processor whose registers a program may name by their addresses.
fn general(journal: &Journal, timer: &str, hz: f64, is_on_if_unseen: bool) -> Count {
    let field = |name: &str| journal.wide(&format!("{timer}.{name}"));
    let is_unseen = is_on_if_unseen && !journal.has_any(|name| name.starts_with(&format!("{timer}.")));
    let is_on = is_unseen || field("on").is_some_and(|on| on & 1 == 1);
    let divider = field("exponent").map_or(field("prescaler").unwrap_or(0) + 1, |exponent| 1 << (exponent & 15));
    Count {
        is_counting: is_on,
        is_interrupting: field("interrupts") != Some(0),
        pace: field("period").map(|period| (hz / f64::from(divider), f64::from(period) + 1.0)),
        has_own_clock: timer == "LPT",
    }
}

/// The clock that a prescaler was chosen for, if it makes a round tick of a usual one.
pub fn megahertz_behind(prescaler: u32) -> Option<f64> {
    const USUAL: [u32; 14] = [8, 16, 24, 32, 36, 48, 64, 72, 80, 84, 96, 108, 168, 170];
    let is_round = |megahertz: &u32| [1, 10, 100, 1000].iter().any(|tick| megahertz * tick == prescaler + 1);
    USUAL.into_iter().find(is_round).map(f64::from)
}
