//! A pass with no end, which runs only as far as it is let, and takes a user's touches on the way.

use super::Rig;
use super::input_names::board_names;
use super::inputs::{Change, opposite};
use super::playing::Eyes;
use super::watching::News;
use lcd_core::chip::Grid;
use lcd_core::drive::half_blink_seconds;
use lcd_core::findings::Doubt;
use lcd_core::glass::Glass;
use lcd_core::panel::{ControlKind, Frame, LiveScreen, Touch};
use lcd_core::program::{Remark, SourceLine, outermost_lines};
use lcd_core::scenario::{Expectation, Gesture, PRESS_NS, Recording, Scenario};
use lcd_core::sequence::{Step, print};
use std::collections::VecDeque;

/// Touches fall on whole multiples of this, which keeps a recording easy to read.
const TOUCH_NS: u64 = 10_000_000;
/// An engine may run this far past the horizon before it pauses.
const OVERRUN_NS: u64 = 2_000_000;
const MOST_STEPS_OF_A_SCREEN: usize = 40;
const MOST_SCREENS_IN_A_FRAME: usize = 100;
/// So many changes of a pin may be traffic.
const CHANGES_OF_A_BUS: usize = 32;

#[derive(Default)]
pub struct Live {
    /// The time up to which the inputs are known, on the board's clock.
    horizon: u64,
    /// A replay goes on to this time, or to its scenario's end if that is later.
    replays_until: u64,
    recording: Recording,
    is_recording_new: bool,
    /// Each button that is down, with when it went down. One that is up again has when it came up.
    buttons: Vec<(usize, u64, bool)>,
    /// The steps that have changed the picture since the last screen, with their origins.
    drawing: VecDeque<(Step, u32)>,
    /// What has gathered since the last frame.
    frame: Frame,
    shown: Option<Vec<Grid>>,
    lamp_changes: Vec<usize>,
    has_traffic: bool,
}

fn as_text(shown: &[Grid]) -> Vec<String> {
    shown.iter().map(|grid| grid.lines().join("\n")).collect()
}

impl Rig {
    /// Begins a pass that is wired as the last was. It replays a scenario, and goes on at once to `until`.
    pub fn go_live(&mut self, replay: &str, until: u64, glass: Glass) -> Result<(), Remark> {
        let scenario = Scenario::parse(replay)?;
        let recording = Recording::after(replay, &scenario);
        self.live = Some(Live { replays_until: until, recording, is_recording_new: true, ..Live::default() });
        self.play(scenario, Eyes { glass: Some(glass), readings: Vec::new() });
        Ok(())
    }

    pub fn is_live(&self) -> bool {
        self.live.is_some()
    }

    fn end_of_replay(&self) -> u64 {
        self.live.as_ref().map_or(0, |live| live.replays_until.max(self.pass.player.ends))
    }

    /// The time, on the program's own clock, at which it must pause.
    pub fn horizon(&self) -> u64 {
        let on_board = |live: &Live| live.horizon.max(self.end_of_replay());
        self.live.as_ref().map_or(u64::MAX, |live| on_board(live).saturating_sub(self.pass.added_time))
    }

    pub fn must_pause(&self) -> bool {
        self.now() >= self.horizon()
    }

    /// An engine looks only every millisecond, so an earlier time would make it creep.
    pub(super) fn next_pause(&self, now: u64) -> Option<u64> {
        self.live.as_ref().map(|_| self.horizon().max(now + OVERRUN_NS / 2))
    }

    /// The time that the user sees. A program in a delay is ahead of it.
    fn present(&self) -> u64 {
        self.pass.board.now().min(self.horizon().saturating_add(self.pass.added_time))
    }

    /// Lets it run so much further than it has got.
    pub fn allow(&mut self, nanoseconds: u64) {
        let present = self.present();
        self.live.iter_mut().for_each(|live| live.horizon = present + nanoseconds);
    }

    pub fn touch(&mut self, touch: Touch) {
        let (present, start) = (self.present(), self.pass.player.ends);
        if present < self.end_of_replay() {
            return;
        }
        self.record_sliders();
        let soon = (present - start + OVERRUN_NS).next_multiple_of(TOUCH_NS);
        let Some((time, gesture, change)) = (match touch {
            Touch::Work(place, value) => self.work(&place, value, soon),
            Touch::Send(text) => Some((soon, Gesture::Send(text.clone()), Some(Change::Send(text.into())))),
            Touch::Expect(glass) => {
                self.expectation(&glass, present).map(|(time, it)| (time, Gesture::Expect(it), None))
            }
            _ => None,
        }) else {
            return;
        };
        change.into_iter().for_each(|change| self.pass.player.add(start + time, change));
        if let Some(live) = &mut self.live {
            live.recording.add(time, gesture);
            live.is_recording_new = true;
        }
    }

    /// Where a slider starts differs from one engine to another, so a recording says it.
    fn record_sliders(&mut self) {
        for control in self.controls().into_iter().filter(|control| matches!(control.kind, ControlKind::Slider(_))) {
            let is_unset = self.pass.inputs.all.iter().any(|input| input.label == control.place && !input.is_set());
            let (Some(live), true) = (&mut self.live, is_unset) else { continue };
            live.recording.name_pin(&control.name, &board_names(&control.place)[0]);
            live.recording.add(0, Gesture::Set(control.name, control.value));
            self.change_input(self.now(), Change::Set(control.place, control.value));
        }
    }

    /// Times count from the end of the scenario.
    fn work(&mut self, place: &str, value: f64, soon: u64) -> Option<(u64, Gesture, Option<Change>)> {
        let index = self.pass.inputs.all.iter().position(|input| input.label == place).filter(|_| value.is_finite())?;
        let (control, label) = (self.control(index)?, place.to_owned());
        let (input, live, name) = (&self.pass.inputs.all[index], self.live.as_mut()?, control.name);
        live.recording.name_pin(&name, &board_names(place)[0]);
        let value = match control.kind {
            ControlKind::Button => {
                let (is_down, last) = (value != 0.0, live.buttons.iter().position(|button| button.0 == index));
                let (since, was_down) = last.map(|at| live.buttons[at]).map_or((None, false), |it| (Some(it.1), it.2));
                if is_down == was_down {
                    return None;
                }
                // A click may take no time at all, and a program must see both of its halves.
                let time = soon.max(since.map_or(0, |since| since + PRESS_NS));
                live.buttons.retain(|button| button.0 != index);
                live.buttons.push((index, time, is_down));
                let (rest, away) = (input.resting(), opposite(input.resting()));
                let gesture = if is_down { Gesture::Push(name, away) } else { Gesture::Release(name, rest) };
                return Some((time, gesture, Some(Change::Press(label, is_down))));
            }
            ControlKind::Switch if value == 0.0 => input.first_value(),
            ControlKind::Switch => opposite(input.first_value()),
            _ => value,
        };
        Some((soon, Gesture::Set(name, value), Some(Change::Set(label, value))))
    }

    /// At a round time at which the picture already stood.
    fn expectation(&self, glass: &Glass, present: u64) -> Option<(u64, Expectation)> {
        let (picture, start) = (&self.pass.picture, self.pass.player.ends);
        let drawn = picture.since.saturating_sub(start).next_multiple_of(TOUCH_NS);
        let time = drawn.max((present - start) / TOUCH_NS * TOUCH_NS);
        let shown = Some(&picture.shown).filter(|shown| !shown.is_empty())?;
        let recording = &self.live.as_ref()?.recording;
        Some((time, Expectation::in_words(glass, shown).unwrap_or_else(|| recording.picture(shown))))
    }

    /// Keeps what drew the picture, and lets all other traffic go.
    pub(super) fn note_news(&mut self, news: News) {
        let Some(live) = &mut self.live else { return };
        if news.has_traffic {
            let traffic = self.pass.board.take_traffic();
            live.frame.doubts.extend(traffic.steps.iter().filter_map(Doubt::carried_by).map(|doubt| doubt.message));
            let steps = traffic.steps.into_iter().zip(traffic.origins).filter(|(step, _)| step.op.uses_bus());
            live.drawing.extend(steps.filter(|_| news.is_changed).map(|(step, origin)| (step, origin.sent)));
            live.drawing.drain(..live.drawing.len().saturating_sub(MOST_STEPS_OF_A_SCREEN));
            live.frame.tone = tone_of(&self.pass.board).or(live.frame.tone);
            live.has_traffic = true;
        }
        if news.is_new_screen {
            let stack =
                |&(_, origin): &(Step, u32)| self.stacks[origin as usize].iter().map(|site| site.at.clone()).collect();
            let stacks: Vec<Vec<SourceLine>> = live.drawing.iter().map(stack).collect();
            let steps: Vec<Step> = live.drawing.drain(..).map(|(step, _)| step.op.into()).collect();
            let (picture, screens) = (&self.pass.picture, &mut live.frame.screens);
            screens.drain(..(screens.len() + 1).saturating_sub(MOST_SCREENS_IN_A_FRAME));
            let lines = outermost_lines(stacks.iter().map(Vec::as_slice));
            screens.push(LiveScreen::new(picture.since as f64 / 1e9, as_text(&picture.shown), lines, print(&steps)));
        }
    }

    /// With the chips' own blinking.
    fn shown_now(&self) -> Vec<Grid> {
        let (board, seconds) = (&self.pass.board, self.present() as f64 / 1e9);
        let is_blinked = |device| {
            half_blink_seconds(board.setup(), board.machine(), device)
                .is_some_and(|half| (seconds / half) as u64 % 2 == 1)
        };
        let shown = |(device, chip): (usize, &dyn lcd_core::chip::Chip)| match self.pass.picture.shown.get(device) {
            Some(steady) if !is_blinked(device) => steady.clone(),
            _ => chip.shown(is_blinked(device)),
        };
        board.machine().chips().enumerate().map(shown).collect()
    }

    /// `None` unless it is live.
    pub fn frame(&mut self) -> Option<Frame> {
        let has_ended = self.pass.ending.is_some();
        if has_ended {
            // Whatever it drew last stands from now on.
            self.pass.board.end_transfer();
            self.pass.board.wait(lcd_core::screens::SHORTEST_NS);
            self.follow_scenario();
        }
        let (controls, lamps, shown, present) = (self.controls(), self.lamps(), self.shown_now(), self.present());
        let is_busy = |&pin: &usize| self.pass.pins.get(pin).changes > CHANGES_OF_A_BUS;
        let may_have_bus = self.plan.wiring.is_empty() && self.pass.pins.used().filter(is_busy).count() > 0;
        let (is_replaying, ended) = (!has_ended && present < self.end_of_replay(), self.ending_in_words());
        let live = self.live.as_mut()?;
        let mut frame = std::mem::take(&mut live.frame);
        (frame.t, frame.is_replaying, frame.controls) = (present as f64 / 1e9, is_replaying, controls);
        frame.shown = (live.shown.as_ref() != Some(&shown)).then(|| as_text(live.shown.insert(shown)));
        let before = std::mem::replace(&mut live.lamp_changes, lamps.iter().map(|lamp| lamp.1).collect());
        for (index, (mut lamp, changes)) in lamps.into_iter().enumerate() {
            lamp.is_lit |= before.get(index).is_some_and(|&earlier| changes > earlier + 1);
            frame.lamps.push(lamp);
        }
        (frame.tone, frame.listens) = (frame.tone.or(tone_of(&self.pass.board)), self.pass.inputs.listens);
        frame.printed = take_whole_characters(&mut self.pass.printed);
        frame.recording = std::mem::take(&mut live.is_recording_new).then(|| live.recording.text());
        frame.needs_wiring = may_have_bus && !live.has_traffic && live.recording.length() > 0;
        frame.ended = has_ended.then_some(ended);
        Some(frame)
    }
}

fn tone_of(board: &lcd_core::live::Board) -> Option<f64> {
    board.machine().timers()?.tone_hz()
}

/// The rest of a character may be printed in the next frame.
fn take_whole_characters(printed: &mut Vec<u8>) -> String {
    let cut_short = std::str::from_utf8(printed).err().filter(|error| error.error_len().is_none());
    let rest = printed.split_off(cut_short.map_or(printed.len(), |error| error.valid_up_to()));
    String::from_utf8_lossy(&std::mem::replace(printed, rest)).replace('\r', "")
}
