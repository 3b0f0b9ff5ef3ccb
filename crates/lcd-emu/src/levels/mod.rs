//! Drive levels and supplies as arithmetic, which the models hold as state. Its public home is `drive`.

mod supply;

pub use crate::scheme::{Scheme, Wave};
pub use supply::Supply;

/// Frames in one blink, for BF = 1 to 3: 32, 64 and 128.
pub fn blink_frames(rate: u8) -> u32 {
    16 << rate
}

/// The three blink rates that are divided from a frame rate, in hertz.
pub fn blink_rates(frame_hz: f64) -> [f64; 3] {
    [1, 2, 3].map(|rate| frame_hz / f64::from(blink_frames(rate)))
}
