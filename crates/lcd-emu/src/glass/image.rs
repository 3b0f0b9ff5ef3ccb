//! Pictures for the matrix.

use super::{Element, Kind, glyph};
use crate::chip::{Chip, Grid};
use crate::datasheet::ChipId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// The nearest of the four shades.
    Nearest,
    /// Black or white only.
    Threshold,
    /// Floyd-Steinberg, to four shades.
    Dither,
}

/// RGBA pixels over white as shades, 3 the darkest. `level` is the lightness, 0 to 255, that counts as the middle.
pub fn quantise(rgba: &[u8], columns: usize, method: Method, level: u8) -> Grid {
    let darkness = |&[red, green, blue, alpha]: &[u8; 4]| {
        let light = 0.299 * f32::from(red) + 0.587 * f32::from(green) + 0.114 * f32::from(blue);
        ((255.0 - light) * f32::from(alpha) / 255.0 + f32::from(level) - 128.0) / 85.0
    };
    let mut wanted: Vec<f32> = rgba.as_chunks().0.iter().map(darkness).collect();
    Grid::from_fn(columns, wanted.len() / columns, |column, row| {
        let exact = wanted[row * columns + column].clamp(0.0, 3.0);
        let shade = if method == Method::Threshold { (exact / 3.0).round() * 3.0 } else { exact.round() };
        for (right, down, sixteenths) in [(1, 0, 7.0), (-1, 1, 3.0), (0, 1, 5.0), (1, 1, 1.0)] {
            let beside = column.checked_add_signed(right).filter(|&x| x < columns && method == Method::Dither);
            if let Some(neighbour) = beside.and_then(|x| wanted.get_mut((row + down) * columns + x)) {
                *neighbour += (exact - shade) * sixteenths / 16.0;
            }
        }
        Some(shade as u8)
    })
}

/// The SEG columns that a glass has: all, or the outer 96.
pub fn visible_columns(chip: &dyn Chip) -> Vec<usize> {
    (0..chip.sheet().columns).filter(|&column| !chip.pointer_skips(column)).collect()
}

/// A picture as wide as the glass, placed on the SEG columns.
pub fn spread(picture: &Grid, chip: &dyn Chip) -> Grid {
    let visible = visible_columns(chip);
    Grid::from_fn(chip.sheet().columns, picture.rows, |column, row| {
        visible.binary_search(&column).ok().map_or(Some(0), |x| picture.get(x, row))
    })
}

/// The chip's name over a ramp of its shades, with one corner marked so that any mirroring shows.
pub fn test_card() -> Grid {
    const SCALE: f32 = 0.46;
    let mut card = Grid::from_fn(128, 128, |x, y| {
        Some(match (x, y) {
            _ if x % 127 == 0 || y % 127 == 0 || x + y < 14 => 3,
            (8..120, 108..121) if x == 8 || x == 119 || y == 108 || y == 120 => 3,
            (8..120, 108..121) => ((x - 8) / 28) as u8,
            _ => 0,
        })
    });
    let name = ChipId::ALL
        .into_iter()
        .map(ChipId::sheet)
        .find(|sheet| sheet.geometry.has_pixels)
        .map_or("", |sheet| sheet.name);
    let (letters, number) = name.split_at(name.bytes().take_while(u8::is_ascii_alphabetic).count());
    for (text, left, top, shade) in [(letters, 30.0, 7.0, 2), (number, -6.0, 57.0, 3)] {
        for (index, character) in text.chars().enumerate() {
            let digit =
                Element { x: left + 6.0 + 30.5 * index as f32, y: top, scale: SCALE, ..Element::new(Kind::Digit7, "") };
            let mask = glyph(digit.kind, character).unwrap_or(0);
            for (x, y) in (0..32 * 48).map(|n| (digit.x as usize + n % 32, digit.y as usize + n / 32)) {
                if (0..7)
                    .any(|segment| mask >> segment & 1 == 1 && digit.covers(segment, (x as f32 + 0.5, y as f32 + 0.5)))
                {
                    card.set(x, y, shade);
                }
            }
        }
    }
    card
}

/// C source of a picture for a generated driver's `lcd_image`: four shades to a byte, the leftmost in the top bits.
pub fn image_array(picture: &Grid) -> String {
    const BYTES_A_LINE: usize = 16;
    let byte = |x: usize, y| (x..x + 4).fold(0, |byte, x| byte << 2 | picture.get(x, y).unwrap_or(0));
    let row = |y| (0..picture.columns).step_by(4).map(move |x| format!("0x{:02X},", byte(x, y)));
    let bytes: Vec<String> = (0..picture.rows).flat_map(row).collect();
    let lines: String = bytes.chunks(BYTES_A_LINE).map(|line| format!("    {}\n", line.join(" "))).collect();
    format!(
        "/* Made with LCD Explorer. Draw it with lcd_image(0, 0, PICTURE_WIDTH, PICTURE_HEIGHT, PICTURE). */\n\
         #include \"lcd_driver.h\"\n\n#define PICTURE_WIDTH {}\n#define PICTURE_HEIGHT {}\n\n\
         static const uint8_t PICTURE[] LCD_FLASH = {{\n{lines}}};\n",
        picture.columns, picture.rows
    )
}
