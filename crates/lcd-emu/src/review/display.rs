//! Whether each display is set up and turned on, and what it is left showing.

use super::package::Pinout;
use crate::chip::{Chip, Grid, Label, Log, Machine, Place, Role};
use crate::datasheet::{Effect, Figure, Topic};
use crate::findings::{Code, Consequence, Remedy};
use crate::sequence::{Provenance, Step};
use crate::setup::Setup;
use crate::wording::count;

#[derive(Clone, Copy, Default)]
struct History {
    first_data: Option<Place>,
    first_on: Option<Place>,
    is_on: bool,
    /// It has come on more than once, so the input may just end in the dark half of a blink.
    blinks: bool,
}

pub struct Displays<'a> {
    setup: &'a Setup,
    devices: Vec<History>,
    pinout: Option<Pinout>,
    provenance: Provenance,
    has_set_mode: bool,
}

impl<'a> Displays<'a> {
    pub fn new(setup: &'a Setup, steps: &[Step]) -> Self {
        Self {
            setup,
            devices: vec![History::default(); setup.devices.len()],
            pinout: Pinout::of(setup),
            provenance: Provenance::of(steps),
            has_set_mode: false,
        }
    }

    pub fn after_unit(&mut self, step: &Step, label: Label, machine: &Machine, log: &mut Log) {
        match label.role {
            Role::Data { bank, .. } => {
                // On a chip that is alone, the bank is a group of rows.
                let device = usize::from(bank).min(self.devices.len() - 1);
                self.devices[device].first_data.get_or_insert(log.place);
            }
            Role::Read(_) if !label.continues => self.pinout.iter().for_each(|pinout| pinout.check_read(log)),
            Role::Command | Role::Pause if log.changed => {
                for (history, chip) in self.devices.iter_mut().zip(machine.chips()) {
                    if chip.is_on() && !history.is_on {
                        history.blinks = history.first_on.is_some();
                        history.first_on.get_or_insert(log.place);
                    }
                    history.is_on = chip.is_on();
                }
            }
            _ => {}
        }
        // A 3-wire host sends commands only to set the chip up, so any of them shows that the start was caught.
        if label.role == Role::Command && !self.has_set_mode {
            let word = step.op.byte_at(log.place.offset).and_then(|byte| self.setup.sheet().decode(byte));
            self.has_set_mode = word.is_some_and(|word| {
                matches!(word.command.effect, Effect::ModeSet | Effect::DisplayEnable | Effect::Reset)
            }) || machine.timers().is_some();
        }
    }

    pub fn finish(&self, machine: &Machine, log: &mut Log) {
        let dark = self.devices.iter().enumerate().filter(|(_, history)| history.first_on.is_none());
        let first_unseen = dark.filter_map(|(device, history)| Some((device, history.first_data?)));
        let is_all_dark = self.devices.iter().all(|history| history.first_on.is_none());
        if let Some((device, place)) = first_unseen.min_by_key(|(_, place)| place.unit) {
            log.place = place;
            self.never_enabled(machine, (!is_all_dark).then_some(device), log);
        }
        if let Some(findings) = log.findings.as_mut().filter(|_| is_all_dark && !self.may_start_late()) {
            findings.blame_for_blank_glass();
        }

        for (device, (chip, history)) in machine.chips().zip(&self.devices).enumerate() {
            let Some(place) = history.first_on else { continue };
            log.place = place;
            machine.member(device).check_initialised(log);
            if let Some(pinout) = &self.pinout {
                pinout.check(chip, log);
            }
            if chip.is_on() || history.blinks {
                // Real firmware writes the RAM behind its own glass, which seldom takes every output.
                let has_own_glass = self.provenance != Provenance::Written
                    && history.first_data.is_some()
                    && !chip.sheet().geometry.has_pixels;
                let device = (self.devices.len() > 1).then_some(device);
                unwritten_ram(chip, self.pinout.as_ref(), device, has_own_glass, log);
            }
        }
    }

    fn may_start_late(&self) -> bool {
        self.provenance == Provenance::Capture && !self.has_set_mode
    }

    /// `device` names the chip, if others of the cascade do come on.
    fn never_enabled(&self, machine: &Machine, device: Option<usize>, log: &mut Log) {
        let (effect, how) = machine.member(0).how_to_enable();
        let whose = device.map_or("the display".into(), |index| format!("chip {index}"));
        let (consequence, cause) = match device {
            _ if self.may_start_late() => {
                (Consequence::Incomplete, "the display is never turned on, unless before the capture began".into())
            }
            Some(_) => (Consequence::PictureInDoubt, format!("{whose} is never turned on")),
            None => (Consequence::Blank, format!("{whose} is never turned on")),
        };
        let is_safe = machine.member(0).is_safe_to_enable();
        let would_be_obeyed = machine.unfinished_command().is_none() && !machine.is_resetting();
        log.report(Code::DisplayNeverEnabled.warning(), 0, |finding| {
            finding
                .means(consequence, cause)
                .says(format!("RAM is written but {whose} is never turned on, so it shows nothing. Send {how}."))
                .about(Topic::Command(effect))
                .mended_by((is_safe && would_be_obeyed && consequence == Consequence::Blank).then_some(Remedy::Enable))
        });
        if self.may_start_late() {
            log.report(Code::StartsLate.note(), 0, |finding| {
                finding.says(
                    "The capture holds no initialisation, so it may have started after it. Supply the mode in Import.",
                )
            });
        }
    }
}

fn unwritten_ram(chip: &dyn Chip, pinout: Option<&Pinout>, device: Option<usize>, has_own_glass: bool, log: &mut Log) {
    let unknown_in = |blinked: bool| {
        let is_seen = |column, common| pinout.is_none_or(|pinout| pinout.reaches(column, common));
        let shade = |column, common| chip.shade(column, common, blinked).or((!is_seen(column, common)).then_some(0));
        Grid::from_fn(chip.sheet().columns, chip.scheme().commons, shade).unknown()
    };
    let unknown = unknown_in(false).max(unknown_in(true));
    if unknown > 0 {
        let (kind, outcome) = match has_own_glass {
            true => (Code::RamUnwritten.note(), "They are taken to drive nothing: any that do will be random."),
            false => (Code::RamUnwritten.warning(), "Any that the glass uses will be random."),
        };
        log.report(kind, device.unwrap_or(0) as u32, |finding| {
            let whose = device.map_or("The display".into(), |index| format!("Chip {index}"));
            let cells = count(unknown, "RAM cell");
            finding
                .means(
                    Consequence::RandomPicture,
                    format!("{} shows {cells} never written", whose.to_ascii_lowercase()),
                )
                .says(format!("{whose} ends up showing {cells} never written. {outcome}"))
                .about(Topic::Figure(Figure::Ram))
        });
    }
}
