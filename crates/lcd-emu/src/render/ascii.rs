//! A screen as lines of characters.

use super::{Screen, is_text};
use crate::glass::{Element, Kind};

/// A segment's name, the line and column where it starts, and how it is drawn.
type Stroke = (&'static str, usize, usize, &'static str);

#[rustfmt::skip]
const SEVEN: &[Stroke] = &[
    ("a", 0, 1, "_"),
    ("f", 1, 0, "|"), ("g", 1, 1, "_"), ("b", 1, 2, "|"),
    ("e", 2, 0, "|"), ("d", 2, 1, "_"), ("c", 2, 2, "|"), ("DP", 2, 3, "."),
];

#[rustfmt::skip]
const STARBURST: &[Stroke] = &[
    ("a", 0, 1, "---"), ("a1", 0, 1, "-"), ("a2", 0, 3, "-"),
    ("f", 1, 0, "|"), ("h", 1, 1, "\\"), ("j", 1, 2, "|"), ("k", 1, 3, "/"), ("b", 1, 4, "|"),
    ("g1", 2, 1, "-"), ("g2", 2, 3, "-"),
    ("e", 3, 0, "|"), ("n", 3, 1, "/"), ("m", 3, 2, "|"), ("l", 3, 3, "\\"), ("c", 3, 4, "|"),
    ("d", 4, 1, "---"), ("d1", 4, 1, "-"), ("d2", 4, 3, "-"), ("DP", 4, 5, "."),
];

impl Screen {
    /// Digits are drawn in strokes, with a last line that names the lit icons in brackets. A matrix has a character for
    /// each pixel: `.` if it is clear, and otherwise its shade from 1 to 3. `?` is RAM that was never written.
    pub fn ascii(&self) -> Vec<String> {
        if let Some(pixels) = self.pixels() {
            return pixels.lines().iter().map(|line| line.replace('0', ".")).collect();
        }
        let text: Vec<&Element> = self.glass.elements.iter().filter(|element| is_text(element)).collect();
        let mut lines: Vec<String> =
            text.chunk_by(|before, after| after.y < before.y + before.size().1).flat_map(|row| self.row(row)).collect();
        let icons = self.glass.elements.iter().filter(|element| !is_text(element));
        let named = |icon: &Element| {
            let name = icon.name.replace(char::is_control, " ");
            self.shade(icon, 0).map_or(Some(format!("[{name}?]")), |shade| (shade > 0).then(|| format!("[{name}]")))
        };
        lines.extend(icons.filter_map(named).reduce(|all, name| all + " " + &name));
        lines
    }

    fn row(&self, elements: &[&Element]) -> Vec<String> {
        let is_tall = elements.iter().any(|element| matches!(element.kind, Kind::Digit14 | Kind::Digit16));
        let height = if is_tall { 5 } else { 3 };
        let mut lines = vec![String::new(); height];
        for element in elements {
            let (width, strokes): (usize, &[Stroke]) = match element.kind {
                Kind::Digit7 => (4, SEVEN),
                Kind::Point => (1, &[("", height - 1, 0, ".")]),
                Kind::Colon => (2, &[("", 1, 0, "."), ("", height.div_ceil(2), 0, ".")]),
                _ => (6, STARBURST),
            };
            let mut block = vec![" ".repeat(width); height];
            for &(name, line, column, look) in strokes {
                let segment = element.kind.segments().iter().position(|&other| other == name);
                let look = match segment.map_or(Some(0), |segment| self.shade(element, segment)) {
                    Some(0) => continue,
                    Some(_) => look.into(),
                    None => "?".repeat(look.len()),
                };
                block[line].replace_range(column..column + look.len(), &look);
            }
            lines.iter_mut().zip(block).for_each(|(line, part)| *line += &part);
        }
        lines.iter().map(|line| line.trim_end().into()).collect()
    }
}
