//! What a chip's datasheet teaches, as chapters and figures that the emulator drives, and a search of it all.

pub mod guide;
pub mod search;
