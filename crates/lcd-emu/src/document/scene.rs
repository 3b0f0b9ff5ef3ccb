//! What the user wants on the glass, and the steps that put it there.

use crate::chip::{Chip, Grid, Machine};
use crate::datasheet::matrix::{BIAS_RATIOS, MUX_RATES, VLCD_LIMIT};
use crate::datasheet::registers::matrix::{INVERSE, MIRROR_X, MIRROR_Y, MSB_FIRST};
use crate::datasheet::{Effect, Word};
use crate::drive::{Scheme, Supply, mode_command};
use crate::glass::image::{spread, visible_columns};
use crate::glass::{Glass, Picture, Wire, enable, from_power_up, from_state, spell};
use crate::samples::example_settings;
use crate::sequence::{Host, Step};
use crate::setup::Setup;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// After so many characters that the glass cannot show, the rest of a text is left out.
const MOST_BLANKED: usize = 32;

/// Rows of shades `0` to `3`. Anything else lets the layer below show.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Layer(Arc<Vec<String>>);

impl Layer {
    pub fn of(grid: &Grid) -> Self {
        Self(Arc::new(grid.lines()))
    }

    pub fn get(&self, x: usize, y: usize) -> Option<u8> {
        self.0.get(y)?.as_bytes().get(x)?.checked_sub(b'0').filter(|&shade| shade < 4)
    }
}

/// Settings that the user has chosen. `None` leaves one as the steps before have it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Look {
    pub commons: Option<usize>,
    /// The drive voltage over one bias step.
    pub bias: Option<u8>,
    pub mirror_x: Option<bool>,
    pub mirror_y: Option<bool>,
    pub inverse: Option<bool>,
    /// The matrix's V_LCD at 25 °C.
    pub millivolts: Option<u16>,
}

/// What is wanted on the glass: a text and clicks on segments, or layers of pixels on a matrix.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Scene {
    pub text: String,
    /// Segments that were turned on or off, over the text.
    pub clicked: Vec<(Wire, bool)>,
    /// A matrix's picture is these three, each over the last, before any mirroring or inversion.
    pub image: Layer,
    pub lettering: Layer,
    pub strokes: Layer,
    pub look: Look,
}

impl Look {
    /// Only what differs from an earlier choice.
    pub(super) fn since(self, old: Self) -> Self {
        fn changed<T: PartialEq>(new: Option<T>, old: Option<T>) -> Option<T> {
            if new == old { None } else { new }
        }
        Self {
            commons: changed(self.commons, old.commons),
            bias: changed(self.bias, old.bias),
            mirror_x: changed(self.mirror_x, old.mirror_x),
            mirror_y: changed(self.mirror_y, old.mirror_y),
            inverse: changed(self.inverse, old.inverse),
            millivolts: changed(self.millivolts, old.millivolts),
        }
    }

    /// Everything as some chips have it.
    pub fn of(machine: &Machine) -> Self {
        let (scheme, matrix) = (machine.chip(0).scheme(), machine.matrix());
        let flag = |field| matrix.map(|chip| chip.get(field) == 1);
        Self {
            commons: Some(scheme.commons),
            bias: Some(scheme.bias),
            mirror_x: flag(&MIRROR_X),
            mirror_y: flag(&MIRROR_Y),
            inverse: flag(&INVERSE),
            millivolts: matrix.map(|chip| (chip.supply.volts(25.0) * 1000.0).round() as u16),
        }
    }

    /// A new bias ratio keeps the voltage. Only a wish for more than the limit gets a setting that passes it.
    fn supply(self, present: Supply) -> Supply {
        let ratio = BIAS_RATIOS.iter().position(|&ratio| Some(ratio) == self.bias).map_or(present.ratio, |at| at as u8);
        if ratio == present.ratio && self.millivolts.is_none() {
            return present;
        }
        let wanted = self.millivolts.map_or(present.volts(25.0), |millivolts| f64::from(millivolts) / 1000.0);
        let miss = |supply: &Supply| (supply.volts(25.0) - wanted).abs();
        Supply { ratio, ..present }
            .at_every_gain()
            .filter(|supply| !supply.is_forbidden_pair() && (wanted > VLCD_LIMIT || supply.is_allowed_when_coldest()))
            .min_by(|a, b| miss(a).total_cmp(&miss(b)))
            .unwrap_or(present)
    }

    fn matrix_words(self, chip: &dyn Chip, present: Supply) -> Vec<Word> {
        let (word, is_set) = (|effect| chip.sheet().word(effect), |field| chip.get(field) == 1);
        let mapping = |x: bool, y: bool| {
            word(Effect::Mapping).set(&MIRROR_X, x).set(&MIRROR_Y, y).set(&MSB_FIRST, is_set(&MSB_FIRST))
        };
        let (x, y, supply) = (is_set(&MIRROR_X), is_set(&MIRROR_Y), self.supply(present));
        let rate = MUX_RATES.iter().position(|&rows| Some(rows) == self.commons && rows != chip.scheme().commons);
        let mirrors = mapping(self.mirror_x.unwrap_or(x), self.mirror_y.unwrap_or(y));
        let inverse = self.inverse.filter(|&inverse| inverse != is_set(&INVERSE));
        let unchanged = present.words(present);
        [
            rate.map(|rate| word(Effect::MuxRate).holding(rate as u8)),
            Some(mirrors).filter(|&mirrors| mirrors != mapping(x, y)),
            inverse.map(|inverse| word(Effect::Inverse).holding(inverse)),
        ]
        .into_iter()
        .flatten()
        .chain(supply.words(present).into_iter().filter(|word| !unchanged.contains(word)))
        .collect()
    }

    /// The commands that some chips still need.
    fn steps(self, setup: &Setup, machine: &Machine) -> Vec<Step> {
        let words = |device: usize| {
            let chip = machine.chip(device);
            if let Some(matrix) = machine.matrix() {
                return self.matrix_words(chip, matrix.supply);
            }
            let (present, modes) = (chip.scheme(), chip.sheet().common_counts());
            let commons = self.commons.filter(|commons| modes.contains(commons)).unwrap_or(present.commons);
            let wanted = Scheme::new(commons, if self.bias.unwrap_or(present.bias) == 2 { 2 } else { 3 });
            mode_command(machine, device, wanted).filter(|_| wanted != present).into_iter().collect()
        };
        let all = setup.first_at_each_address().map(|device| (Host::new(setup, device), words(device)));
        all.filter(|(_, words)| !words.is_empty()).map(|(host, words)| host.commands(&words).into()).collect()
    }
}

/// A text's segments, with a blank for each character that the glass cannot show.
fn spell_what_fits(glass: &Glass, text: &str) -> Vec<(Wire, bool)> {
    let mut characters: Vec<char> = text.chars().collect();
    let start = |characters: &[char], length: usize| spell(glass, &characters[..length].iter().collect::<String>());
    for blanked in 0.. {
        if let Ok(lit) = start(&characters, characters.len()) {
            return lit;
        }
        let lengths: Vec<usize> = (1..=characters.len()).collect();
        let culprit = lengths.partition_point(|&length| start(&characters, length).is_ok());
        match characters.get_mut(culprit) {
            None => break,
            Some(character) if *character != ' ' && blanked < MOST_BLANKED => *character = ' ',
            Some(_) => characters.truncate(culprit),
        }
    }
    Vec::new()
}

/// The place in a matrix's picture that a pixel of its glass shows, or the reverse.
pub fn mirrored(chip: &dyn Chip, (columns, rows): (usize, usize), (x, y): (usize, usize)) -> (usize, usize) {
    let along = |field, at: usize, length: usize| if chip.get(field) == 1 { length - 1 - at } else { at };
    (along(&MIRROR_X, x, columns), along(&MIRROR_Y, y, rows))
}

impl Scene {
    /// What some chips are to show. The mirrors and the inversion are not made up for: they are there to be seen.
    fn picture(&self, setup: &Setup, glass: Option<&Glass>, machine: &Machine) -> Picture {
        if let Some(chip) = machine.matrix() {
            let size = (visible_columns(chip).len(), chip.scheme().commons);
            let is_inverse = chip.get(&INVERSE) == 1;
            // Mirroring is its own inverse, and looking the registers up for each pixel would be slow.
            let (left, top) = mirrored(chip, size, (0, 0));
            let picture = Grid::from_fn(size.0, size.1, |x, y| {
                let (x, y) = (left.abs_diff(x), top.abs_diff(y));
                let shade = self.strokes.get(x, y).or(self.lettering.get(x, y)).or(self.image.get(x, y))?;
                Some(if is_inverse { 3 - shade } else { shade })
            });
            return Picture(vec![spread(&picture, chip)]);
        }
        let spelled = match glass {
            _ if self.text.is_empty() => Vec::new(),
            Some(glass) => spell_what_fits(glass, &self.text),
            None => spell_what_fits(&Glass::default_for(machine), &self.text),
        };
        let mut picture = Picture::of_wires(setup, &[]).expect("no wires, so none is out of range");
        for (wire, is_lit) in spelled.into_iter().chain(self.clicked.iter().copied()) {
            if let Some(grid) = picture.0.get_mut(usize::from(wire.device)) {
                grid.set(wire.seg.into(), wire.com.into(), is_lit.into());
            }
        }
        picture
    }

    /// Whether some chips hold the picture, whatever their settings.
    pub fn is_shown(&self, setup: &Setup, glass: Option<&Glass>, machine: &Machine) -> bool {
        from_state(setup, machine, &self.picture(setup, glass, machine)).is_empty()
    }

    pub(super) fn has_its_look(&self, setup: &Setup, machine: &Machine) -> bool {
        self.look.steps(setup, machine).is_empty()
    }

    /// The steps that show it after some others. After none that uses the bus, they start the chips too.
    pub(super) fn steps_after(&self, before: &[Step], setup: &Setup, glass: Option<&Glass>) -> Vec<Step> {
        let is_fresh = !before.iter().any(|step| step.op.uses_bus());
        let start = if is_fresh { example_settings(setup) } else { Machine::new(setup).then(before) };
        let fewest = setup.sheet().common_counts()[0];
        let needed = glass.filter(|_| !setup.sheet().geometry.has_pixels).map(|glass| glass.commons().max(fewest));
        let needed = needed.filter(|&needed| is_fresh || needed > start.chip(0).scheme().commons);
        let mut steps = Look { commons: self.look.commons.or(needed), ..self.look }.steps(setup, &start);
        let machine = start.then(&steps);
        let picture = filled(self.picture(setup, glass, &machine), &machine);
        if is_fresh {
            return from_power_up(setup, &machine, machine.chip(0).scheme().commons, &picture);
        }
        steps.extend(from_state(setup, &machine, &picture));
        if !machine.chips().all(|chip| chip.is_on()) {
            steps.extend(enable(setup, &start.then(&steps)));
        }
        steps
    }
}

/// With a blank wherever the glass would otherwise show RAM that was never written.
fn filled(picture: Picture, machine: &Machine) -> Picture {
    let fill = |(grid, chip): (&Grid, &dyn Chip)| {
        let blank = 3 * chip.get(&INVERSE) as u8;
        Grid::from_fn(grid.columns, grid.rows, |column, common| {
            let is_unknown =
                || common < chip.scheme().commons && chip.ram().get(column, chip.row_for(common)).is_none();
            grid.get(column, common).or_else(|| is_unknown().then_some(blank))
        })
    };
    Picture(picture.0.iter().zip(machine.chips()).map(fill).collect())
}
