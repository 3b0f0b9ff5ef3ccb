//! Numbers as people read them.

/// With at most `places` decimals and no trailing zeros.
pub fn decimal(value: f64, places: i32) -> String {
    let scale = 10f64.powi(places);
    // Adding zero turns -0 into 0.
    ((value * scale).round() / scale + 0.0).to_string()
}

fn scaled(value: f64, units: &[(f64, &str)]) -> String {
    let (size, name) = units.iter().find(|(size, _)| value.abs() >= *size).unwrap_or(&units[units.len() - 1]);
    format!("{} {name}", decimal(value / size, 3))
}

pub fn duration(nanoseconds: f64) -> String {
    scaled(nanoseconds, &[(1e9, "s"), (1e6, "ms"), (1e3, "µs"), (1.0, "ns")])
}

pub fn frequency(hz: f64) -> String {
    if hz < 1e3 { format!("{} Hz", decimal(hz, 2)) } else { scaled(hz, &[(1e6, "MHz"), (1e3, "kHz")]) }
}

pub fn size(bytes: u64) -> String {
    let (size, name) = [(1e9, "GB"), (1e6, "MB"), (1e3, "kB")]
        .into_iter()
        .find(|unit| bytes as f64 >= unit.0)
        .unwrap_or((1.0, "bytes"));
    format!("{} {name}", decimal(bytes as f64 / size, 1))
}

/// Such as "1 byte" and "2 bytes".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Upper-case pairs with spaces between.
pub fn hex(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len() * 3);
    for byte in bytes {
        text.extend([byte >> 4, byte & 15].map(|nibble| char::from(b"0123456789ABCDEF"[usize::from(nibble)])));
        text.push(' ');
    }
    text.pop();
    text
}

/// A piece of the user's input, short enough for a message.
pub fn quoted(text: &str) -> String {
    let start: String = text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("\"{start}{}\"", if text.chars().nth(40).is_some() { "…" } else { "" })
}
