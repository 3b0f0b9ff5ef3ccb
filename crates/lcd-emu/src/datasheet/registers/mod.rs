//! Each family's registers, to read from a model with `Chip::get`.
//!
//! A chip's table may have its own form of one, with the same symbol and another range or other words.

pub mod matrix;
pub mod segment;
pub mod three_wire;
