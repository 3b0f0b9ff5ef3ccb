//! The program's inputs and outputs, as a front panel has them.

use super::Rig;
use super::inputs::Input;
use super::pins::Direction;
use crate::patterns::pattern;
use lcd_core::panel::{Control, ControlKind, Lamp};
use regex_lite::Regex;
use std::sync::LazyLock;

const MOST_CONTROLS: usize = 32;
const MOST_LAMPS: usize = 16;
/// A pin that the program itself moves more often than this is on some bus.
const MOST_CHANGES_OF_A_BUTTON: usize = 3;

static SWITCH: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?i)switch|dip|jumper|strap|door|lid\b"));
static CONVERTER: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?i)analog|ADC|ADRES"));
/// Inputs that nobody would work by hand.
static SET_UP: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?i)\.(freq|begin|init|start|setup)\w*\(\)$"));

impl Rig {
    fn kind_of(&self, input: &Input, name: &str) -> Option<ControlKind> {
        let label = &input.label;
        match input.pin {
            Some(pin) => {
                let pin = self.pass.pins.get(pin);
                let is_set_up = pin.direction == Direction::Input && pin.latch == Some(true);
                let kind = if SWITCH.is_match(name) { ControlKind::Switch } else { ControlKind::Button };
                ((input.is_meant || is_set_up) && pin.changes <= MOST_CHANGES_OF_A_BUTTON).then_some(kind)
            }
            None if !input.is_meant || SET_UP.is_match(label) => None,
            None if self.pass.interrupts.is_handler(label) => Some(ControlKind::Button),
            None if label.contains("u16") => Some(ControlKind::Slider(u16::MAX.into())),
            None if CONVERTER.is_match(label) && !label.contains("_uv") => {
                Some(ControlKind::Slider(self.converter_top))
            }
            None => Some(ControlKind::Number),
        }
    }

    pub(super) fn control(&mut self, index: usize) -> Option<Control> {
        self.kind_of(&self.pass.inputs.all[index], "")?;
        let names = self.names_of(index).to_vec();
        // Two inputs may share a name, as the readings of one sensor do.
        let name = names.into_iter().find(|name| self.inputs_named(name) == [index])?;
        let input = &self.pass.inputs.all[index];
        let kind = self.kind_of(input, &name)?;
        let value = match kind {
            ControlKind::Button => u8::from(input.is_pressed).into(),
            ControlKind::Switch => u8::from((input.value() == 0.0) != (input.first_value() == 0.0)).into(),
            _ => input.value(),
        };
        Some(Control::new(name, input.label.clone(), kind, value))
    }

    pub(super) fn controls(&mut self) -> Vec<Control> {
        self.adopt_watched_pins();
        (0..self.pass.inputs.all.len()).filter_map(|index| self.control(index)).take(MOST_CONTROLS).collect()
    }

    /// Whether there is anything to press, turn or type.
    pub(super) fn has_controls(&mut self) -> bool {
        self.adopt_watched_pins();
        let is_worked = |input| self.kind_of(input, "").is_some_and(|kind| kind != ControlKind::Number);
        self.pass.inputs.listens || self.pass.inputs.all.iter().any(is_worked)
    }

    /// Each with the count of its changes.
    pub(super) fn lamps(&self) -> Vec<(Lamp, usize)> {
        let lamp = |id| {
            let pin = self.pass.pins.get(id);
            let is_lamp = pin.direction == Direction::Output && !pin.is_driven_by_spi;
            let name = || self.plan.names.get(&id).cloned().unwrap_or_else(|| format!("Pin {}", self.labels.label(id)));
            (is_lamp && !self.is_wired(id) && !self.is_input(id))
                .then(|| (Lamp::new(name(), pin.level(false)), pin.changes))
        };
        self.pass.pins.used().filter_map(lamp).take(MOST_LAMPS).collect()
    }
}
