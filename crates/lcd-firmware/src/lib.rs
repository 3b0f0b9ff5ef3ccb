//! Runs a user's firmware against the emulated chip.
//!
//! The engines themselves (clang, avr8js and MicroPython) are JavaScript packages, driven by the scripts in `engines/`.
//! Everything else is here: [`project`] takes in files, a [`session`] picks the engine, a module for each language
//! prepares the source, and a [`rig::Rig`] stands for the board that the program runs on.

pub mod avr;
pub mod c;
pub mod calls;
pub mod flow;
pub mod lines;
mod lists;
mod paths;
mod patterns;
pub mod platform;
pub mod project;
pub mod python;
pub mod rig;
pub mod session;
pub mod start;
pub mod unwinding;
#[cfg(target_arch = "wasm32")]
mod web;
