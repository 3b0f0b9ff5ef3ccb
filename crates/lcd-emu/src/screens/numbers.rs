//! The numbers on a glass, over time.

use super::Row;
use std::collections::BTreeMap;

/// One of the numbers that a glass shows.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Series {
    /// The digit that it ends on, counting from 1.
    pub last_digit: usize,
    /// Each screen that has it, and its value there.
    pub points: Vec<(usize, f64)>,
}

/// Each number in a text, with the digit that it ends on. One that touches an unreadable digit or a colon is none.
fn numbers_in(text: &str) -> Vec<(usize, f64)> {
    let (mut found, mut digits) = (Vec::new(), 0);
    let width = |text: &str| text.chars().filter(|c| !".:".contains(*c)).count();
    for word in text.split(' ') {
        let number = &word[..word.find(|c: char| !c.is_ascii_digit() && !"-.".contains(c)).unwrap_or(word.len())];
        let unit = &word[number.len()..];
        let is_clean = !unit.contains(|c: char| c.is_ascii_digit() || "#?:".contains(c));
        found.extend(number.parse().ok().filter(|_| is_clean).map(|value| (digits + width(number), value)));
        digits += width(word) + 1;
    }
    found
}

/// The numbers that change, from the left. Where no screen has two, they are all one number, wherever it stands.
pub fn series(rows: &[Row]) -> Vec<Series> {
    let numbers: Vec<_> = rows.iter().map(|row| numbers_in(&row.text)).collect();
    let only = numbers.iter().all(|found| found.len() <= 1).then(|| numbers.iter().flatten().map(|at| at.0).max());
    let mut by_end = BTreeMap::<usize, Vec<(usize, f64)>>::new();
    for (screen, found) in numbers.iter().enumerate() {
        for &(end, value) in found {
            by_end.entry(only.flatten().unwrap_or(end)).or_default().push((screen, value));
        }
    }
    let changes = |points: &[(usize, f64)]| points.windows(2).filter(|pair| pair[0].1 != pair[1].1).count();
    let moving = by_end.into_iter().filter(|(_, points)| changes(points) >= 2);
    moving.map(|(last_digit, points)| Series { last_digit, points }).collect()
}
