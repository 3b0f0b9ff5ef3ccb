//! Drive levels and supplies as arithmetic, which the models hold as state. Its public home is `drive`.

mod scheme;
mod supply;

pub use scheme::{Scheme, Wave};
pub use supply::Supply;

/// Frames in one blink, for BF = 1 to 3: 32, 64 and 128.
pub fn blink_frames(rate: u8) -> u32 {
    16 << rate
}
