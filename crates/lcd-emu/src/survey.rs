//! Mapping an unknown glass in a few pictures.
//!
//! The cells are numbered from 1. The first picture lights them all, and each of the next lights those whose number has
//! one bit set. So the pictures in which a segment is lit spell its cell. The last lights the cells with an odd count
//! of bits, which shows up any one wrong answer about a segment.

use crate::chip::Machine;
use crate::export::{Format, export};
use crate::glass::{Glass, Part, Picture, Wire, from_power_up, from_state, walk_order};
use crate::sequence::{Op, Step};
use crate::setup::Setup;
use crate::trace::Trace;
use std::collections::BTreeMap;

const ARDUINO_PAUSE: &str = r#"
void waitForKey(const char *picture) {
    Serial.print(picture);
    Serial.println(F(". Send any line for the next; reset the board to start again."));
    while (Serial.read() < 0) delay(10);
    delay(100);
    while (Serial.read() >= 0) {}
}

void setup() {
    Serial.begin(115200);
"#;

/// The pictures for some chips in one mode.
#[derive(Clone, Debug)]
pub struct Survey {
    setup: Setup,
    like: Machine,
    cells: Vec<Wire>,
}

/// For each part, by its [`Glass::label`], a bit for each picture in which it was seen lit.
pub type Sightings = BTreeMap<String, u32>;

/// What the answers come to.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mapping {
    /// A part that was never seen lit, or is in doubt, is not wired.
    pub glass: Glass,
    /// Each part whose answers cannot all be right, and why.
    pub doubts: Vec<(Part, String)>,
}

impl Survey {
    /// For the mode that `like` is in.
    pub fn new(setup: &Setup, like: &Machine) -> Self {
        Self { setup: setup.clone(), like: like.clone(), cells: walk_order(like) }
    }

    /// How many cells it tells apart.
    pub fn cell_count(&self) -> usize {
        self.cells.len()
    }

    fn number_bits(&self) -> usize {
        (usize::BITS - self.cells.len().leading_zeros()) as usize
    }

    /// With the first, in which all is lit, and the check.
    pub fn picture_count(&self) -> usize {
        self.number_bits() + 2
    }

    /// A bit for each picture after the first in which a cell is lit.
    fn pattern(&self, number: u32) -> u32 {
        number << 1 | (number.count_ones() & 1) << (self.number_bits() + 1)
    }

    fn picture(&self, index: usize) -> Picture {
        let is_lit = |number| index == 0 || self.pattern(number) >> index & 1 == 1;
        let lit: Vec<(Wire, bool)> = (1..).zip(&self.cells).map(|(number, &cell)| (cell, is_lit(number))).collect();
        Picture::of_wires(&self.setup, &lit).expect("the cells are the chips' own")
    }

    /// From power-up to one picture.
    pub fn steps(&self, index: usize) -> Vec<Step> {
        from_power_up(&self.setup, &self.like, self.like.chip(0).scheme().commons, &self.picture(index))
    }

    /// An Arduino sketch or a MicroPython script that names each picture, and waits for a key.
    pub fn program(&self, is_python: bool) -> Result<String, String> {
        let name = |index: usize| format!("Picture {} of {}", index + 1, self.picture_count());
        let mut steps = self.steps(0);
        for index in 0..self.picture_count() {
            steps.extend(from_state(&self.setup, &Machine::new(&self.setup).then(&steps), &self.picture(index)));
            steps.push(Step::from(Op::Note).commented(name(index)));
        }
        let (all, format) = (0..steps.len(), if is_python { Format::MicroPython } else { Format::Arduino });
        let code = export(&Trace::run(&self.setup, steps.into()), all, format)?;
        let with_pause = |code: String, name: String| match is_python {
            true => code.replace(&format!("# {name}\n"), &format!("input(\"{name}. Press Enter for the next.\")\n")),
            false => code.replace(&format!("/* {name} */"), &format!("waitForKey(\"{name}\");")),
        };
        Ok((0..self.picture_count()).map(name).fold(code, with_pause).replace("\nvoid setup() {\n", ARDUINO_PAUSE))
    }

    /// Wires a glass's parts by the pictures in which each was seen.
    pub fn map(&self, glass: &Glass, sightings: &Sightings) -> Mapping {
        let (mut mapped, mut doubts, mut owners) = (glass.clone(), Vec::new(), BTreeMap::<Wire, Vec<Part>>::new());
        for (index, element) in mapped.elements.iter_mut().enumerate() {
            element.wires.fill(None);
            for part in (0..element.wires.len()).map(|segment| (index, segment)) {
                let seen = sightings.get(&glass.label(part)).map_or(0, |pictures| pictures & !1);
                let number = seen >> 1 & ((1 << self.number_bits()) - 1);
                match self.cells.get((number as usize).wrapping_sub(1)) {
                    _ if seen == 0 => {}
                    Some(&cell) if self.pattern(number) == seen => owners.entry(cell).or_default().push(part),
                    _ => {
                        doubts.push((part, format!("{} is marked wrongly in one of the pictures.", glass.label(part))))
                    }
                }
            }
        }
        for (cell, parts) in owners {
            if let [(element, segment)] = parts[..] {
                mapped.elements[element].wires[segment] = Some(cell);
                continue;
            }
            let names = parts.iter().map(|&part| glass.label(part)).collect::<Vec<_>>().join(" and ");
            doubts.push((
                parts[0],
                format!("{names} are marked in the very same pictures. If they are one segment, keep one."),
            ));
        }
        Mapping { glass: mapped, doubts }
    }
}
