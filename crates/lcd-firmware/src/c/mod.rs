//! C, C++ and Arduino source, made ready for clang and then for running.
//!
//! Nothing here interprets C. The source is only looked at closely enough to pick files, to respell vendors'
//! extensions, and to take out what needs an SDK that is absent. Every edit keeps the line numbers.

mod absent;
mod build;
mod command;
mod diagnostics;
mod dialect;
mod entry;
mod flow;
mod handlers;
mod instrument;
mod lexer;
mod linked;
mod module;
mod narrow;
mod outline;
mod peripherals;
mod permissive;
mod placeholders;
mod platform_choice;
mod prototypes;
mod pruning;
mod removal;
mod repair;
mod rivals;
mod sources;
mod statements;
mod unit;
mod warnings;

pub use build::{Build, Cache};
pub use command::Command;
pub use entry::has_entry_point;
pub use linked::Linked;
pub use peripherals::Request;
pub use pruning::needed_parts;
