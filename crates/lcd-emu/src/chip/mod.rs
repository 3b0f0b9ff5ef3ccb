//! What every chip shows of itself. The models are in `family`, each with a list of what it does not emulate.

mod grid;
mod log;
mod timers;

pub use crate::family::{Address, Machine, MatrixChip, SegmentChip, ThreeWireChip};
pub use crate::sequence::{CONTROL_CO, CONTROL_RS, Place};
pub use grid::{Grid, Ram};
pub use log::{Label, Landing, Log, Role};
pub use timers::Timers;

use crate::datasheet::{Datasheet, Field};
use crate::levels::Scheme;

/// What every model shows of itself.
pub trait Chip {
    fn sheet(&self) -> &'static Datasheet;
    fn ram(&self) -> &Ram;
    fn is_on(&self) -> bool;
    fn scheme(&self) -> Scheme;
    /// On the chip's own oscillator.
    fn frame_hz(&self) -> f64;
    /// The RAM row that a common shows.
    fn row_for(&self, common: usize) -> usize;

    /// The register that a field is, or is a slice of, if the model has it.
    fn value(&self, _field: &Field) -> Option<u16> {
        None
    }

    /// One of [`crate::datasheet::registers`]; 0 for one that the chip lacks.
    fn get(&self, field: &Field) -> u16 {
        self.value(field).unwrap_or(0)
    }

    /// By the symbol in the datasheet's register list; 0 for one that the chip lacks, or that is misspelt.
    fn register(&self, symbol: &str) -> u16 {
        self.sheet().registers.iter().find(|field| field.symbol == symbol).map_or(0, |field| self.get(field))
    }

    /// What a crossing shows while the display is on.
    fn shade(&self, column: usize, common: usize, _blinked: bool) -> Option<u8> {
        self.ram().get(column, self.row_for(common))
    }

    /// Whether a SEG driver runs while the display is on, as those of the matrix's three areas need not.
    fn drives_column(&self, _column: usize) -> bool {
        true
    }

    /// The time base, the watchdog and the tone, if it has them.
    fn timers(&self) -> Option<Timers> {
        None
    }

    /// The common whose elements a RAM row holds, in either bank.
    fn common_of(&self, row: usize) -> Option<usize> {
        let commons = self.scheme().commons;
        let row_in_bank = if self.sheet().geometry.has_banks(commons) { row % 2 } else { row };
        (row_in_bank < commons).then_some(row_in_bank)
    }

    /// The common whose waveform an output carries: its own, unless the mode leaves it spare to repeat another.
    fn repeated_common(&self, output: usize) -> usize {
        output
    }

    /// Frames in one whole blink.
    fn blink_frames(&self) -> Option<u32> {
        None
    }

    /// Whether the transfer so far could go on with display data (`true`) or with a command (`false`).
    fn expects(&self) -> Option<bool> {
        None
    }

    /// Whether a RAM column is left out of the addressing, as the matrix's middle ones are in 128 x 96.
    fn pointer_skips(&self, _column: usize) -> bool {
        false
    }

    /// The column and row where the next data goes, if that is inside RAM.
    fn pointer(&self) -> Option<(usize, usize)>;

    /// Each active common's row as driven; `blinked` picks the second half of a blink.
    fn shown(&self, blinked: bool) -> Grid {
        let on = self.is_on();
        Grid::from_fn(self.sheet().columns, self.scheme().commons, |column, common| {
            if on { self.shade(column, common, blinked) } else { Some(0) }
        })
    }
}

pub(crate) fn look_up(field: &Field, registers: &[(&Field, u8)]) -> Option<u16> {
    let symbol = field.register();
    registers.iter().find(|(own, _)| own.symbol == symbol).map(|&(_, value)| value.into())
}
