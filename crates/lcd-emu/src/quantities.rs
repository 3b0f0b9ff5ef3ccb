//! Times, rates and sizes as people read them.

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
