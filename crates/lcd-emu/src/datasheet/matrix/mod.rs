//! The figures and commands that the matrix model runs on. They are those of UC1607, the family's one chip.

pub(super) mod blocks;
mod commands;

pub use commands::{COMMANDS, REGISTERS};

use super::Geometry;

pub(super) const GEOMETRY: Geometry = Geometry {
    commons: &MUX_RATES,
    biases: &BIAS_RATIOS,
    has_pixels: true,
    cell_bits: 2,
    data_bits: 8,
    skips_unshown_rows: false,
};

/// Rows driven, by MR.
pub const MUX_RATES: [usize; 4] = [64, 80, 102, 128];
/// Lines a second, by `LC[4:3]`.
pub const LINE_RATES: [f64; 4] = [13_100.0, 14_400.0, 15_800.0, 17_900.0];
/// The line rate's limits as shares of its typical value; the DC table gives them for the fastest rate only.
pub const LINE_RATE_SPREAD: (f64, f64) = (15.6 / 17.9, 20.1 / 17.9);
/// By BR.
pub const BIAS_RATIOS: [u8; 4] = [9, 10, 11, 12];
/// Percent per degree, by TC.
pub const COMPENSATION: [f64; 4] = [0.0, -0.05, -0.1, -0.2];
/// Where shades 0 to 3 stand between off and on, in percent, by `LC[6:5]`.
pub const GREY_LEVELS: [[u8; 4]; 4] = [[0, 40, 60, 100], [0, 38, 62, 100], [0, 36, 64, 100], [0, 34, 66, 100]];
/// V_LCD at PM = 0 in volts, and its step in millivolts, by BR and GN.
pub const VLCD_CONSTANTS: [[(f64, f64); 4]; 4] = [
    [(7.897, 14.0), (8.623, 15.0), (9.381, 17.0), (10.289, 19.3)],
    [(8.764, 15.3), (9.549, 16.9), (10.392, 19.0), (11.420, 21.0)],
    [(9.590, 16.5), (10.460, 19.0), (11.420, 21.0), (12.550, 23.0)],
    [(10.451, 18.0), (11.397, 20.5), (12.425, 23.0), (13.686, 23.0)],
];
pub const VLCD_LIMIT: f64 = 13.5;
/// For any longer, the datasheet turns the display off with a reset.
pub const LONGEST_SLEEP_NS: u64 = 10_000_000;
pub const TEMPERATURE_RANGE: (f64, f64) = (-30.0, 85.0);
/// The first column of each set of SEG drivers that `DC[4:2]` switches, and the end of the last.
pub const AREAS: [usize; 4] = [0, 48, 80, 128];

/// Opcodes that the chip lacks and its maker's other matrix chips have.
pub const SIBLING_OPCODES: [std::ops::RangeInclusive<u8>; 2] = [0xB0..=0xBF, 0xF1..=0xF9];
