//! Which chips suit a wish such as "150 segments, I2C, 3.3 V".

use crate::datasheet::{Bus, ChipId, Datasheet};

use crate::quantities::decimal;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Wish {
    pub segments: Option<usize>,
    /// A dot matrix, with its size if that was given.
    pub matrix: Option<(usize, usize)>,
    pub bus: Option<Bus>,
    pub volts: Option<f64>,
    /// Parts of chips' names.
    pub names: Vec<String>,
    /// Words that were not understood, and so rule nothing out.
    pub unread: Vec<String>,
}

const BUSES: [(&str, Bus); 8] = [
    ("i2c", Bus::I2c),
    ("i²c", Bus::I2c),
    ("iic", Bus::I2c),
    ("spi", Bus::Spi),
    ("3-wire", Bus::ThreeWire),
    ("parallel", Bus::Intel8080),
    ("8080", Bus::Intel8080),
    ("6800", Bus::Motorola6800),
];
const FILLERS: [&str; 12] = ["a", "an", "and", "at", "on", "with", "over", "bus", "lcd", "glass", "display", "supply"];

/// A word's leading number, and what follows it. `3v3` is 3.3 volts.
fn quantity(word: &str) -> Option<(f64, &str)> {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let (whole, rest) = word.split_at(digits(word));
    let whole = f64::from(whole.parse::<u32>().ok()?);
    let Some(after) = rest.strip_prefix(['.', 'v']).filter(|after| digits(after) > 0) else {
        return Some((whole, rest));
    };
    let (fraction, unit) = after.split_at(digits(after));
    let value = whole + f64::from(fraction.parse::<u32>().ok()?) / 10f64.powi(fraction.len() as i32);
    Some((value, if rest.starts_with('v') { "v" } else { unit }))
}

/// A comma parts words, unless it is in a number, as in `1,200 segments` and `3,3 V`.
fn without_commas(text: &str) -> String {
    text.split(',').fold(String::new(), |so_far, piece| {
        let is_number = |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
        let before = so_far.rsplit(' ').next().filter(|word| is_number(word)).map_or(0, str::len);
        let after = piece.bytes().take_while(u8::is_ascii_digit).count();
        let joint = match (before, after) {
            (1..=3, 3) => "",
            (1, 1..) => ".",
            _ => " ",
        };
        so_far + joint + piece
    })
}

fn is_a_number_of_commons(number: usize) -> bool {
    let geometries = ChipId::ALL.map(|chip| chip.sheet().geometry);
    geometries.iter().any(|geometry| !geometry.has_pixels && geometry.commons.contains(&number))
}

impl Wish {
    pub fn read(text: &str) -> Self {
        let text = text.to_ascii_lowercase().replace('×', "x").replace(" x ", "x").replace("3 wire", "3-wire");
        let text = without_commas(&text.replace("three-wire", "3-wire"));
        let (mut wish, mut words) =
            (Self::default(), text.split([' ', ';']).filter(|word| !word.is_empty()).peekable());
        while let Some(word) = words.next() {
            let is_name = word.len() > 3 && ChipId::ALL.iter().any(|chip| chip.key().contains(word));
            if let Some(&(_, bus)) = BUSES.iter().find(|(name, _)| *name == word) {
                wish.bus = Some(bus);
            } else if is_name {
                wish.names.push(word.into());
            } else if let Some((value, unit)) = quantity(word) {
                let is_unit = |next: &&str| ["seg", "dig", "char", "v"].iter().any(|unit| next.starts_with(unit));
                let unit = if unit.is_empty() { words.next_if(is_unit).unwrap_or("") } else { unit };
                if !wish.take(value, unit) {
                    wish.unread.push(word.into());
                }
            } else if ["matrix", "pixel", "graphic", "dot"].iter().any(|start| word.starts_with(start)) {
                wish.matrix.get_or_insert((0, 0));
            } else if !FILLERS.contains(&word) {
                wish.unread.push(word.into());
            }
        }
        wish
    }

    fn take(&mut self, value: f64, unit: &str) -> bool {
        let (count, rows) = (value as usize, unit.strip_prefix('x').and_then(|rows| rows.parse::<usize>().ok()));
        match (rows, unit.get(..3).unwrap_or(unit)) {
            // Segments times commons, in either order.
            (Some(rows), _) if is_a_number_of_commons(rows.min(count)) => {
                self.segments = Some(count.saturating_mul(rows))
            }
            (Some(rows), _) => self.matrix = Some((count, rows)),
            (_, "v" | "vol") => self.volts = Some(value),
            (_, "") if value.fract() > 0.0 => self.volts = Some(value),
            (_, "" | "seg") => self.segments = Some(count),
            // With its point, a digit takes 8 cells and a 14-segment character 16.
            (_, "dig") => self.segments = Some(count.saturating_mul(8)),
            (_, "cha") => self.segments = Some(count.saturating_mul(16)),
            _ => return false,
        }
        true
    }

    /// How many of a chip it takes, or why the chip does not suit.
    pub fn chips_needed(&self, sheet: &Datasheet) -> Result<usize, String> {
        let (cells, name) = (sheet.columns * sheet.rows, sheet.name.to_ascii_lowercase());
        let needed = self.segments.map_or(1, |segments| segments.div_ceil(cells).max(1));
        let most = sheet.addressing.most_chips;
        match (self.matrix, self.bus, self.volts) {
            _ if !self.names.is_empty() && !self.names.iter().any(|part| name.contains(part)) => {
                Err("another chip was named".into())
            }
            (Some(_), ..) if !sheet.geometry.has_pixels => Err("it drives segments, not a matrix".into()),
            (Some((columns, rows)), ..) if columns > sheet.columns || rows > sheet.rows => {
                Err(format!("it drives at most {} × {}", sheet.columns, sheet.rows))
            }
            (None, ..) if self.segments.is_some() && sheet.geometry.has_pixels => Err("it drives a matrix".into()),
            _ if needed > most => Err(format!("it drives at most {} segments", cells * most)),
            (_, Some(bus), _) if !sheet.buses.contains(&bus) => Err(format!("it has no {} bus", bus.name())),
            (.., Some(volts)) if !(sheet.vdd.0..=sheet.vdd.1).contains(&volts) => {
                Err(format!("its VDD is {} to {} V", decimal(sheet.vdd.0, 1), decimal(sheet.vdd.1, 1)))
            }
            _ => Ok(needed),
        }
    }

    /// Every chip: those that suit first, and of those the ones that take fewest and waste least.
    pub fn ranking(&self) -> Vec<(ChipId, Result<usize, String>)> {
        let mut all: Vec<_> = ChipId::ALL.into_iter().map(|chip| (chip, self.chips_needed(chip.sheet()))).collect();
        all.sort_by_key(|(chip, needed)| {
            (*needed.as_ref().unwrap_or(&usize::MAX), self.segments.map(|_| chip.sheet().columns * chip.sheet().rows))
        });
        all
    }
}
