//! A sentence for each bit that lands in RAM.

use lcd_emu::chip::{Landing, Machine};
use lcd_emu::glass::{Glass, Wire};

/// The cell that a byte in 1:3 passes over: the one under its last bit.
pub(super) fn skipped_cell(before: &Machine, landing: &Landing) -> Option<(usize, usize)> {
    let chip = before.chip(landing.device);
    (chip.sheet().geometry.skips_unshown_rows && chip.scheme().commons == 3 && landing.slot == 7)
        .then_some((landing.column, 2))
}

pub(super) fn skip_sentence((column, row): (usize, usize)) -> String {
    format!(
        "The byte has run out with a cell to spare, so column {column}, row {row} is skipped and keeps what it had. \
         The next byte starts a new column."
    )
}

pub(super) fn bit_sentence(before: &Machine, glass: &Glass, landing: &Landing) -> String {
    let Landing { device, column, row, slot, value } = *landing;
    let chip = before.chip(device);
    if chip.sheet().geometry.has_pixels {
        let (high, low) = (7 - 2 * slot, 6 - 2 * slot);
        return format!("D{high} and D{low} hold shade {value}, which goes to column {column}, line {row}.");
    }
    let bit = if chip.sheet().geometry.data_bits == 8 { format!("Bit {}", 7 - slot) } else { format!("D{slot}") };
    let common = (0..chip.scheme().commons).find(|&common| chip.row_for(common) == row);
    let wire = common.map(|common| Wire { device: device as u8, seg: column as u8, com: common as u8 });
    let effect = match (wire, wire.and_then(|wire| glass.label_at(wire))) {
        (None, _) => "which is not being shown".into(),
        (Some(wire), None) => format!("where the glass has nothing ({})", wire.name(before)),
        (Some(wire), Some(label)) => {
            format!("so segment {label} ({}) is {}", wire.name(before), if value == 1 { "lit" } else { "clear" })
        }
    };
    format!("{bit} is {value}. It goes to column {column}, row {row}, {effect}.")
}

/// What one bit, or one pixel, does to RAM. `before` is the state before its byte.
pub fn fill_caption(before: &Machine, glass: &Glass, landing: &Landing) -> String {
    let skipped = skipped_cell(before, landing).map(|cell| format!(" {}", skip_sentence(cell)));
    bit_sentence(before, glass, landing) + &skipped.unwrap_or_default()
}
