//! Things that people bring for traffic, and that hold none.

use lcd_emu::sequence::{lines, parse_byte};
use lcd_emu::wording::hex;

pub fn refuse_configuration(text: &str) -> Result<(), String> {
    let head = || lines(text).take(2000).map(|(_, line)| line.trim_end());
    let has_section = head().any(|line| ["esphome:", "display:", "i2c:"].contains(&line));
    let has_key = |key| head().any(|line| line.trim_start_matches([' ', '-']).starts_with(key));
    if has_section && ["platform:", "lambda:", "board:", "sda:"].into_iter().any(has_key) {
        return Err("this is an ESPHome configuration, which names a driver but holds none of its bytes. Bring the \
                    device's log at the level VERY_VERBOSE (for I2C), or a capture of the bus"
            .into());
    }
    Ok(())
}

/// The addresses in a row of i2cdetect's grid, as `30: -- -- 32 UU`.
fn grid_row(line: &str) -> Option<Vec<u8>> {
    let cells: Vec<&str> = line.split([' ', '\t', '|']).filter(|cell| !cell.is_empty()).collect();
    let (label, cells) = cells.split_first()?;
    let first = parse_byte(label.trim_end_matches(':')).ok().filter(|first| first % 16 == 0 && *first < 0x80)?;
    let found: Vec<u8> = cells.iter().filter_map(|cell| parse_byte(cell).ok()).collect();
    let silent = cells.iter().filter(|cell| ["--", "UU"].contains(cell)).count();
    (silent > 1 && silent + found.len() == cells.len() && found.iter().all(|address| address & 0xF0 == first))
        .then_some(found)
}

/// The addresses in a line such as `I2C device found at address 0x38 !`.
fn scanner_line(line: &str) -> Option<Vec<u8>> {
    let lower = line.to_lowercase();
    let literals = lower.split(|c: char| !c.is_alphanumeric()).filter(|word| word.starts_with("0x"));
    (lower.contains("found") && lower.contains("device"))
        .then(|| literals.filter_map(|word| parse_byte(word).ok()).collect())
}

pub fn refuse_scan(text: &str) -> Result<(), String> {
    let rows = || lines(text).map(|(_, line)| line).filter(|line| !line.trim_start().starts_with(['#', '/']));
    let mut found: Vec<Vec<u8>> = rows().filter_map(grid_row).collect();
    // A scanner's words may also stand above real traffic.
    let is_traffic = |line| scanner_line(line).is_none() && super::numbers::might_hold_bytes(line);
    if found.is_empty() && !rows().any(is_traffic) {
        found = rows().filter_map(scanner_line).collect();
    }
    if found.is_empty() {
        return Ok(());
    }
    let mut addresses = found.concat();
    addresses.sort_unstable();
    addresses.dedup();
    let answers = if addresses.is_empty() { String::new() } else { format!(" (here {})", hex(&addresses)) };
    Err(format!(
        "this is a bus scan. It shows which addresses answer{answers}, but not what was sent to them. \
         Bring the code, a log of its bytes, or a capture"
    ))
}
