//! From a wanted picture to the steps that show it.

use super::{Glass, Wire};
use crate::chip::{Chip, Grid, Machine};
use crate::datasheet::registers::{matrix, segment};
use crate::datasheet::{Effect, Word};
use crate::family::matrix::as_set_on;
use crate::family::{Member, Wanted};
use crate::sequence::{Host, Op, Step, power_on_wait};
use crate::setup::Setup;

/// For each device, a shade for each SEG and COM; unknown where it may stay as it is.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture(pub Vec<Grid>);

impl Picture {
    pub fn of_wires(setup: &Setup, lit: &[(Wire, bool)]) -> Result<Self, String> {
        let blank = |device: &crate::setup::Device| {
            Grid::from_fn(device.chip.sheet().columns, device.chip.sheet().rows, |_, _| None)
        };
        let mut grids: Vec<Grid> = setup.devices.iter().map(blank).collect();
        for &(Wire { device, seg, com }, on) in lit {
            let grid = grids
                .get_mut(usize::from(device))
                .ok_or(format!("the glass is wired to chip {device}, which is not in the cascade"))?;
            if usize::from(seg) >= grid.columns || usize::from(com) >= grid.rows {
                return Err(format!(
                    "SEG {seg}, COM {com} is outside {}, which has SEG 0 to {} and COM 0 to {}",
                    setup.chip,
                    grid.columns - 1,
                    grid.rows - 1
                ));
            }
            grid.set(seg.into(), com.into(), on.into());
        }
        Ok(Self(grids))
    }

    /// With every cell that it leaves open turned off.
    pub fn on_blank(&self) -> Self {
        Self(
            self.0
                .iter()
                .map(|grid| Grid::from_fn(grid.columns, grid.rows, |column, row| grid.get(column, row).or(Some(0))))
                .collect(),
        )
    }

    /// The RAM that shows it on a chip as that stands.
    fn ram_for(&self, device: usize, chip: &dyn Chip) -> Grid {
        let (grid, inverse) = (&self.0[device], chip.get(&matrix::INVERSE) == 1);
        let mut ram = Grid::from_fn(chip.ram().columns, chip.ram().rows, |_, _| None);
        for (common, column) in
            (0..chip.scheme().commons).flat_map(|common| (0..grid.columns).map(move |column| (common, column)))
        {
            if let Some(shade) = grid.get(column, common).filter(|_| !chip.pointer_skips(column)) {
                ram.set(column, chip.row_for(common), if inverse { 3 - shade } else { shade });
            }
        }
        ram
    }
}

/// Steps, and the state that they lead to.
struct Script<'a> {
    setup: &'a Setup,
    machine: Machine,
    steps: Vec<Step>,
}

impl<'a> Script<'a> {
    fn new(setup: &'a Setup, machine: Machine) -> Self {
        Self { setup, machine, steps: Vec::new() }
    }

    fn run(&mut self, steps: impl IntoIterator<Item = impl Into<Step>>) {
        let steps: Vec<Step> = steps.into_iter().map(Into::into).collect();
        self.machine = self.machine.then(&steps);
        self.steps.extend(steps);
    }

    /// Sends commands once to each address.
    fn broadcast(&mut self, words: impl Fn(Host, &dyn Member) -> Vec<Word>) {
        for index in self.setup.first_at_each_address() {
            let host = Host::new(self.setup, index);
            let words = words(host, self.machine.member(index));
            if !words.is_empty() {
                self.run([host.commands(&words)]);
            }
        }
    }

    /// Puts the sub-address counters back, if anything has been sent.
    fn reselect(&mut self, before: &Machine) {
        if !self.steps.is_empty() {
            self.broadcast(|host, chip| reselect(host, chip, before).into_iter().collect());
        }
    }

    fn show(&mut self, picture: &Picture) {
        for device in 0..self.setup.devices.len() {
            let wanted = picture.ram_for(device, self.machine.chip(device));
            self.write(device, &wanted);
        }
    }

    /// `ram` is all of a device's RAM; an unknown cell in it may take any value.
    fn write(&mut self, device: usize, ram: &Grid) {
        let chip = self.machine.member(device);
        let wanted = Wanted::new(ram, chip.ram());
        if !wanted.stale.is_empty() {
            let ops = chip.ram_writes(Host::new(self.setup, device), &wanted);
            self.run(ops);
        }
    }
}

/// Writing moves the sub-address counter, and past the last column it selects no chip, so that the next plain write
/// would be lost. This is the Device-select for the chip that was selected before, or else for the first.
fn reselect(host: Host, chip: &dyn Chip, before: &Machine) -> Option<Word> {
    let at_address = || before.segment_chips().iter().filter(|other| other.device.address() == host.address);
    let selected = at_address().find(|other| other.get(&segment::SUBADDRESS) == u16::from(other.device.sub));
    let sub = selected.or(at_address().next())?.device.sub;
    (chip.get(&segment::SUBADDRESS) != u16::from(sub))
        .then(|| host.word(Effect::DeviceSelect).set(&segment::SUBADDRESS, sub))
}

/// Only the writes that the picture needs from a state. Nothing is switched on, and no mode changes.
pub fn from_state(setup: &Setup, machine: &Machine, picture: &Picture) -> Vec<Step> {
    let mut script = Script::new(setup, machine.clone());
    script.show(picture);
    script.reselect(machine);
    script.steps
}

/// Starts the chips, writes all that they show and turns them on. The bias, and the matrix's settings, are those of
/// `like`.
pub fn from_power_up(setup: &Setup, like: &Machine, commons: usize, picture: &Picture) -> Vec<Step> {
    let mut script = Script::new(setup, Machine::new(setup));
    script.run(power_on_wait(setup.sheet()));
    script.broadcast(|_, fresh| fresh.start_up(like.chip(0), commons));
    // The 128 x 96 addressing holds only while the display is on, so RAM is written in full before that.
    let before = script.machine.clone();
    script.show(&picture.on_blank());
    match like.matrix().filter(|chip| chip.is_on()) {
        Some(chip) => script.broadcast(|_, _| vec![as_set_on(chip, Effect::DisplayEnable)]),
        None => {
            script.broadcast(|host, chip| reselect(host, chip, &before).into_iter().chain(chip.enabling()).collect())
        }
    }
    script.steps
}

/// The initialisation that a capture which starts late is taken to have missed.
pub fn assumed_start(setup: &Setup, commons: usize) -> Vec<Step> {
    let mut script = Script::new(setup, Machine::new(setup));
    script.broadcast(|_, chip| chip.start_up(chip, commons));
    script.run(enable(setup, &script.machine));
    script.steps.into_iter().map(|step| step.commented("supplied: not in the capture")).collect()
}

/// Turns the display on in the mode that it is in.
pub fn enable(setup: &Setup, machine: &Machine) -> Vec<Step> {
    let mut script = Script::new(setup, machine.clone());
    script.broadcast(|_, chip| chip.enabling());
    script.steps
}

/// Turns one RAM cell over; on the matrix, to the next shade.
pub fn flip(setup: &Setup, machine: &Machine, device: usize, (column, row): (usize, usize)) -> Vec<Step> {
    let ram = machine.chip(device).ram();
    let shades = setup.sheet().geometry.shades();
    let next = ram.get(column, row).map_or(shades - 1, |value| (value + 1) % shades);
    let wanted = Grid::from_fn(ram.columns, ram.rows, |x, y| ((x, y) == (column, row)).then_some(next));
    let mut script = Script::new(setup, machine.clone());
    script.write(device, &wanted);
    script.reselect(machine);
    script.steps
}

/// Every cell that the chips' mode drives, in the order in which `walk` lights them.
pub fn walk_order(like: &Machine) -> Vec<Wire> {
    let commons = like.chip(0).scheme().commons;
    let device_cells = |(device, chip): (u8, &dyn Chip)| {
        (0..chip.sheet().columns * commons).map(move |cell| Wire {
            device,
            seg: (cell / commons) as u8,
            com: (cell % commons) as u8,
        })
    };
    (0..).zip(like.chips()).flat_map(device_cells).collect()
}

/// Firmware for an unknown glass: each cell lit alone in turn.
pub fn walk(setup: &Setup, like: &Machine, pause_ns: u64) -> Vec<Step> {
    let (cells, commons) = (walk_order(like), like.chip(0).scheme().commons);
    let picture = |lit: &[(Wire, bool)]| Picture::of_wires(setup, lit).expect("the cells are the chips' own");
    let mut script = Script::new(setup, Machine::new(setup));
    script.run(from_power_up(setup, like, commons, &picture(&[])));
    for (index, &cell) in cells.iter().enumerate() {
        script.show(&picture(&[(cells[index.saturating_sub(1)], false), (cell, true)]));
        script.run([Step::from(Op::Wait(pause_ns)).commented(format!("cell {}: {}", index + 1, cell.name(like)))]);
    }
    script.steps
}

impl Glass {
    /// The picture of a text. Bars and icons stay as they are.
    pub fn picture(&self, setup: &Setup, text: &str) -> Result<Picture, String> {
        Picture::of_wires(setup, &super::spell(self, text)?)
    }
}
