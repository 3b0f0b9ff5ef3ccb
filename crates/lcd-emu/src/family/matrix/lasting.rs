//! The matrix's states that are harmless for a moment, and wrong if they last.

use crate::chip::{Chip, Log, Machine, MatrixChip, Place};
use crate::datasheet::matrix::LONGEST_SLEEP_NS;
use crate::datasheet::registers::matrix;
use crate::datasheet::{Effect, Topic};
use crate::findings::{Code, Consequence};
use crate::quantities::duration;

/// SL is sent in two halves, and FL apart from it, so a host cannot help passing through bad pairs.
const SCROLL_GRACE_NS: u64 = 5_000_000;

#[derive(Clone, Copy)]
struct Since {
    place: Place,
    time: u64,
}

#[derive(Default)]
pub struct LastingStates {
    was_on: bool,
    /// A sleep with charged capacitors, which only a display that has been on has.
    asleep: Option<Since>,
    bad_scroll: Option<Since>,
}

impl LastingStates {
    pub fn after_unit(&mut self, chip: &MatrixChip, now: u64, is_data: bool, log: &mut Log) {
        let here = Since { place: log.place, time: now };
        if !chip.is_asleep() {
            if let Some(since) = self.asleep.take() {
                check_sleep(since, now, log);
            }
        } else if self.was_on {
            self.asleep = Some(here);
        }
        self.was_on = chip.is_on();

        if self.was_on && chip.broken_scroll_limit().is_some() {
            let since = *self.bad_scroll.get_or_insert(here);
            if is_data || now - since.time >= SCROLL_GRACE_NS {
                report_scroll(chip, since, log);
            }
        } else {
            self.bad_scroll = None;
        }
    }

    pub fn finish(&self, machine: &Machine, log: &mut Log) {
        if let Some((since, chip)) = self.bad_scroll.zip(machine.matrix()) {
            report_scroll(chip, since, log);
        }
        if let Some(since) = self.asleep
            && !check_sleep(since, machine.now, log)
        {
            log.place = since.place;
            log.report(Code::SleepTooLong.note(), 0, |finding| {
                let limit = duration(LONGEST_SLEEP_NS as f64);
                finding
                    .says(format!("The input ends in this sleep. If it lasts over {limit}, send System Reset instead."))
                    .about(Topic::Command(Effect::DisplayEnable))
            });
        }
    }
}

/// Reports where a state began, and leaves the log where it was.
fn back_at(since: Since, log: &mut Log, report: impl FnOnce(&mut Log)) {
    let here = std::mem::replace(&mut log.place, since.place);
    report(log);
    log.place = here;
}

/// Says whether the sleep was too long.
fn check_sleep(since: Since, now: u64, log: &mut Log) -> bool {
    let length = now - since.time;
    if length <= LONGEST_SLEEP_NS {
        return false;
    }
    back_at(since, log, |log| {
        log.report_worst(Code::SleepTooLong.warning(), length as f64, |finding| {
            let (length, limit) = (duration(length as f64), duration(LONGEST_SLEEP_NS as f64));
            finding
                .means(Consequence::GlassHarmed, format!("the chip sleeps for {length} with its capacitors charged"))
                .says(format!(
                    "The chip sleeps for as long as {length}, from step {}. Its capacitors stay charged, and their \
                     leakage may damage the glass over time. The datasheet advises sleep only for under {limit}; for \
                     longer, send System Reset, which drains them and keeps RAM.",
                    since.place.step + 1
                ))
                .about(Topic::Command(Effect::DisplayEnable))
        })
    });
    true
}

fn report_scroll(chip: &MatrixChip, since: Since, log: &mut Log) {
    back_at(since, log, |log| {
        log.report(Code::ForbiddenState.warning(), 1, |finding| {
            let (scroll, fixed) = (chip.get(&matrix::SCROLL), chip.get(&matrix::FIXED));
            let limit = chip.broken_scroll_limit().unwrap_or_default();
            finding
                .means(Consequence::PictureInDoubt, format!("the scroll line is {scroll}, past its limit of {limit}"))
                .says(format!("SL is {scroll}, but with FL = {fixed} the datasheet defines it only up to {limit}."))
                .about(Topic::Command(Effect::FixedLines))
        })
    });
}
