//! Generated drivers are built with their real toolchains, and run against the emulator through a series of updates.

mod arduino;
mod c;
mod cases;
mod judge;
mod micropython;
mod reader;
mod requests;
mod rust;
mod script;
