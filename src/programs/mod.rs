//! The document's program: opening it, changing it and running it, from whichever view.

pub mod bindings;
pub mod examples;
pub mod job;
mod queue;
pub mod source;
mod uploads;

pub use bindings::is_program_file;
pub use source::{Arrival, has_own_program, open};
pub use uploads::Uploads;
