//! What is divided from the clock: frames, the time base, the watchdog and the tone.

use super::lanes::{Lanes, evenly, pin_wave};
use super::scratch::Scratch;
use super::{Control, Figure, Frame, Stage, Timeline};
use crate::guide::svg::{Anchor, Ink};
use lcd_emu::chip::{Machine, Timers};
use lcd_emu::datasheet::{ChipId, Effect, Output};
use lcd_emu::drive::{RateSetting, rate_settings};
use lcd_emu::quantities::{decimal, frequency};
use lcd_emu::sequence::Op;
use lcd_emu::setup::Setup;

const MILLISECOND: u64 = 1_000_000;

fn settings(chip: ChipId) -> Vec<RateSetting> {
    rate_settings(&Machine::new(&Setup::new(chip)), 0)
}

pub const CLOCK: Figure = Figure {
    key: "clock",
    title: "From the clock to the frame",
    controls: |chip| {
        let name = |setting: RateSetting| setting.name.split(',').next().unwrap_or("").to_owned();
        vec![Control::choice("Setting", settings(chip).into_iter().map(name), 0)]
    },
    stage: clock,
};

fn clock(chip: ChipId, choices: &[usize]) -> Stage {
    const SECONDS: f64 = 0.04;
    let mut scratch = Scratch::running(Setup::new(chip));
    let setting = rate_settings(&scratch.machine(), 0).remove(choices[0]);
    scratch.send(&[setting.word]);
    let machine = scratch.machine();
    let (own, mut lanes) = (machine.chip(0), Lanes::new(600.0, 56.0));
    let (frames, periods) = (own.frame_hz() * SECONDS, setting.clock_hz * SECONDS);
    for frame in (0..frames as usize).map(|frame| frame as f64) {
        lanes.heading(frame / frames, (frame + 1.0) / frames, "frame", Ink::Faint);
    }
    if periods < 250.0 {
        let halves =
            (0..(2.0 * periods).ceil() as usize).map(|half| (half as f64 / (2.0 * periods), (half % 2) as f64));
        lanes.digital("clock", Ink::Clock, &halves.collect::<Vec<_>>());
    } else {
        let (left, right, top) = (lanes.x(0.0), lanes.x(1.0), lanes.top);
        lanes.svg.wash((left, top, right - left, 20.0), Ink::Clock, 0.15);
        lanes.svg.text("clock", (left - 8.0, top + 10.0), Anchor::End, Ink::Clock);
        lanes.svg.small("too fast to draw", ((left + right) / 2.0, top + 10.0), Anchor::Middle, Ink::Plain);
        lanes.top += 34.0;
    }
    let (wave, waves) = (pin_wave(own, Output::Common(0)), frames / own.scheme().frames_a_period() as f64);
    let repeat = |count: u8| wave.levels.iter().map(move |&(start, level)| ((f64::from(count) + start) / waves, level));
    let levels: Vec<_> = (0..=waves as u8).flat_map(repeat).filter(|&(start, _)| start < 1.0).collect();
    lanes.lane(&own.sheet().common_name(0), Ink::Plain, &levels, &[0.0, 1.0], 44.0);
    let caption = format!(
        "{} at {}, and a frame takes {} of its periods. That is {} frames a second. The figure spans {} ms.",
        chip.book().passage("clock.subject").unwrap_or("The [clock](:clock) runs"),
        frequency(setting.clock_hz),
        decimal(setting.clock_hz / own.frame_hz(), 0),
        decimal(own.frame_hz(), 1),
        SECONDS * 1e3
    );
    scratch.still("waveforms", Frame::new(vec![lanes.finish("The clock and the first common")], &caption))
}

pub const TIMERS: Figure = Figure {
    key: "timers",
    title: "Two seconds on the IRQ pin, at F4",
    controls: |_| vec![Control::choice("IRQ has", ["The time base", "A watchdog, fed", "A watchdog, late"], 2)],
    stage: timers,
};

fn timers(chip: ChipId, choices: &[usize]) -> Stage {
    const MOMENTS: usize = 80;
    const LENGTH_MS: u64 = 2000;
    let mut scratch = Scratch::running(Setup::new(chip));
    let (start, clears): (_, &[u64]) = match choices[0] {
        0 => ([Effect::ClearTimer, Effect::Timer(true)], &[]),
        1 => ([Effect::ClearWatchdog, Effect::Watchdog(true)], &[700, 1400]),
        _ => ([Effect::ClearWatchdog, Effect::Watchdog(true)], &[1500]),
    };
    scratch.send(&[Effect::TimeBase(2), start[0], start[1], Effect::Irq(true)].map(|effect| scratch.word(effect)));
    let began = scratch.machine().now;
    let last_clear = clears.iter().fold(0, |before, &at| {
        scratch.push(Op::Wait((at - before) * MILLISECOND));
        scratch.send(&[scratch.word(Effect::ClearWatchdog)]);
        at
    });
    scratch.push(Op::Wait((LENGTH_MS - last_clear) * MILLISECOND));
    let changes = scratch.trace().timer_changes;
    let at = move |share: f64| {
        let time = began + (share * (LENGTH_MS * MILLISECOND) as f64) as u64;
        let (since, timers) = changes[changes.partition_point(|&(since, _)| since <= time) - 1];
        timers.after((time - since) as f64)
    };
    scratch.moving("waveforms", Timeline::stepped(MOMENTS, 20.0, 50), move |moment| {
        let mut lanes = Lanes::new(600.0, 76.0);
        let levels = |is_high: fn(Timers) -> bool| {
            evenly((0..400).map(|step| f64::from(u8::from(is_high(at((f64::from(step) + 0.5) / 400.0))))))
        };
        lanes.digital("time base", Ink::Clock, &levels(Timers::base_is_high));
        if !clears.is_empty() {
            lanes.digital("flag", Ink::Address, &levels(Timers::has_run_out));
        }
        lanes.digital("IRQ", Ink::Sync, &levels(|timers| !timers.irq_is_low()));
        for share in clears.iter().map(|&at| at as f64 / LENGTH_MS as f64) {
            lanes.svg.small("CLR WDT", (lanes.x(share), 8.0), Anchor::Middle, Ink::Plain);
            lanes.svg.dashes(&[(lanes.x(share), 16.0), (lanes.x(share), lanes.top - 10.0)], Ink::Plain);
        }
        let share = moment as f64 / MOMENTS as f64;
        lanes.highlight(share, share + 1.0 / MOMENTS as f64, Ink::Plain);
        let now = at(share + 1e-4);
        let state = match (now.watchdog, now.irq_is_low()) {
            (false, true) => "[IRQ](:sync) follows the 4 Hz [time base](:clock), and is low.",
            (false, false) => "[IRQ](:sync) follows the 4 Hz [time base](:clock), and is high.",
            (true, false) => "the watchdog was cleared less than 1 s ago, so [IRQ](:sync) is high.",
            (true, true) => {
                "the watchdog has run out. Its [flag](:address) holds [IRQ](:sync) low until it is cleared."
            }
        };
        let caption = format!("At {:.3} s, {state}", share * LENGTH_MS as f64 / 1e3);
        Frame::new(vec![lanes.finish("The time base and the IRQ pin")], &caption)
    })
}

pub const TONE: Figure = Figure {
    key: "tone",
    title: "Two milliseconds on the buzzer pins",
    controls: |_| vec![Control::choice("Tone", ["Off", "2 kHz", "4 kHz"], 1)],
    stage: tone,
};

fn tone(chip: ChipId, choices: &[usize]) -> Stage {
    let mut scratch = Scratch::running(Setup::new(chip));
    let pitch = Effect::ToneKhz(if choices[0] == 1 { 2 } else { 4 });
    // On a chip with no TONE ON, the pitch starts the tone.
    let commands = [pitch, Effect::Tone(choices[0] > 0)].into_iter().filter(|&effect| chip.sheet().has(effect));
    scratch.send(&commands.map(|effect| scratch.word(effect)).collect::<Vec<_>>());
    let hz = scratch.machine().timers().and_then(Timers::tone_hz);
    let halves = hz.map_or(1, |hz| (hz * 0.004) as usize);
    let pin = |phase: usize| (0..halves).map(move |half| f64::from(u8::from(hz.is_some() && half % 2 == phase)));
    let mut lanes = Lanes::new(460.0, 66.0);
    lanes.digital("BZ", Ink::Common, &evenly(pin(0)));
    lanes.digital("/BZ", Ink::Segment, &evenly(pin(1)));
    lanes.lane("across", Ink::Across, &evenly(pin(0).zip(pin(1)).map(|(a, b)| a - b)), &[-1.0, 0.0, 1.0], 40.0);
    let caption = hz.map_or("Both pins are low, so there is nothing [across](:across) the buzzer.".into(), |hz| {
        format!("The voltage [across](:across) the buzzer swings from +VDD to −VDD, at {}.", frequency(hz))
    });
    scratch.still("waveforms", Frame::new(vec![lanes.finish("The buzzer pins and their difference")], &caption))
}
