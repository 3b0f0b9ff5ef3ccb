//! What people and tools call each wire.

use lcd_emu::datasheet::Bus;

/// Best first.
fn aliases(key: &str, bus: Bus) -> &'static [&'static str] {
    match key {
        "scl" => &["scl", "i2cscl", "sck", "clk", "clock"],
        "sda" if bus == Bus::I2c => &["sda", "i2csda", "data", "dat"],
        "sda" | "data" => &["data", "sda", "mosi", "dat", "din", "dio", "sdi", "si"],
        "sck" => &["sck", "sclk", "scl", "clk", "clock"],
        "wr" if bus == Bus::ThreeWire => &["wr", "write", "sck", "sclk", "clk", "clock"],
        "wr" => &["wr0", "wr", "rw"],
        "rd" => &["wr1", "rd", "read", "e", "en"],
        "cs" => &["cs", "cs0", "ss", "ce", "enable"],
        "cd" => &["cd", "dc", "a0", "rs"],
        "rst" => &["rst", "rstb", "reset", "res"],
        _ => &[],
    }
}

/// Names that any part of a design may have, so that they say nothing as a part of a longer one.
const GENERAL: [&str; 12] =
    ["clk", "clock", "data", "dat", "write", "read", "e", "en", "enable", "rst", "reset", "res"];

/// Without a scope, a unit, marks of inversion or a prefix: `tb.CS`, `CS (V)`, `/CS`, `nCS` and `LCD_CS` are all `cs`.
pub fn plain(name: &str) -> String {
    let name = name.rsplit('.').next().unwrap_or(name).to_lowercase();
    let name = name.strip_prefix("v(").or(name.strip_suffix("(v)")).unwrap_or(&name);
    let letters: String = name.chars().filter(char::is_ascii_alphanumeric).collect();
    let letters = letters.strip_prefix("lcd").unwrap_or(&letters);
    let bare = letters
        .strip_prefix('n')
        .or(letters.strip_suffix('n'))
        .filter(|rest| ["cs", "wr", "rd", "rst", "reset"].contains(rest));
    let is_bit = |bit: &&str| bit.len() == 1 && bit.starts_with(|c: char| c.is_ascii_digit());
    match ["data", "db"].into_iter().find_map(|stem| letters.strip_prefix(stem).filter(is_bit)) {
        Some(bit) => format!("d{bit}"),
        None => bare.unwrap_or(letters).into(),
    }
}

/// How well a channel's name fits a signal; lower is better. `i2c_scl` comes after `SCL`, but before a plain `clk`.
pub fn fit(name: &str, key: &str, bus: Bus) -> Option<usize> {
    let (whole, lower) = (plain(name), name.rsplit('.').next().unwrap_or(name).to_lowercase());
    let words: Vec<&str> = lower.split(|c: char| !c.is_ascii_alphanumeric()).collect();
    // An output enable is the inverse of its wire, or has nothing to do with it.
    let is_enable = words.iter().any(|word| ["oe", "oen", "en", "t", "cnt", "count"].contains(word));
    let is_own = |alias: &str| !GENERAL.contains(&alias) || alias == key;
    let rank = |(index, alias): (usize, &str)| match () {
        () if whole == alias && lower.starts_with("lcd") => Some(index),
        () if whole == alias => Some(index + if is_own(alias) { 20 } else { 60 }),
        () if words.contains(&alias) && !GENERAL.contains(&alias) && !is_enable => Some(index + 40),
        () => None,
    };
    aliases(key, bus).iter().copied().chain([key]).enumerate().filter_map(rank).min()
}

/// Whether the name is one that a system's own clock may have.
pub fn is_general_clock(name: &str) -> bool {
    ["clk", "clock"].contains(&plain(name).as_str())
}

/// How well a name fits any wire of any bus.
pub fn best_fit(name: &str) -> Option<usize> {
    let keys = ["scl", "sda", "sck", "wr", "rd", "cs", "cd", "rst"];
    keys.into_iter().flat_map(|key| [Bus::ThreeWire, Bus::Intel8080].map(|bus| fit(name, key, bus))).flatten().min()
}
