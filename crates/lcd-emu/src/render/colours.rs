//! The look of a glass: dark segments or pixels on a pale ground, with the unlit ones just visible.

use crate::datasheet::matrix::GREY_LEVELS;

/// The glass itself.
pub const GROUND: &str = "#c6d0b4";
/// A segment that is on.
pub const LIT: &str = "#1b231b";
/// A segment that is off.
pub const UNLIT: &str = "#b8c3a6";
/// The outline of a segment whose RAM was never written.
pub const UNKNOWN: &str = "#6f7a66";

/// A pixel's colour under one of the chip's grey settings.
pub fn shade_colour(x: usize, y: usize, shade: Option<u8>, grey: usize) -> [u8; 3] {
    toned_colour(x, y, shade, GREY_LEVELS[grey])
}

/// A pixel's colour, given how dark each shade looks in percent. Unknown pixels are a tinted chequer, like no shade.
pub fn toned_colour(x: usize, y: usize, shade: Option<u8>, tones: [u8; 4]) -> [u8; 3] {
    let Some(shade) = shade else {
        return if (x / 2 + y / 2).is_multiple_of(2) { [178, 172, 190] } else { [200, 196, 208] };
    };
    let share = u16::from(tones[usize::from(shade)].min(100));
    let mix = |ground: u16, lit: u16| ((ground * (100 - share) + lit * share) / 100) as u8;
    [mix(190, 27), mix(201, 35), mix(172, 27)]
}
