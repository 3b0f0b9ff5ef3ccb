//! All that the command line asks of the computer. It is built twice: as `lcd-cli`, and as wasm for the npm package.

#[cfg_attr(target_arch = "wasm32", path = "node.rs")]
#[cfg_attr(not(target_arch = "wasm32"), path = "native.rs")]
mod own;

pub use own::*;

use lcd_core::glass::{Glass, Sighting};
use lcd_core::program::{Program, Run, SourceFile};
use lcd_core::setup::Setup;
use serde::{Deserialize, Serialize};
use std::path::Path;

/// In place of a file's name.
pub const STANDARD_STREAM: &str = "-";

/// A program to run.
#[derive(Serialize)]
pub struct Order<'a> {
    /// Where its files are, unless it has them already.
    pub path: Option<&'a Path>,
    pub setup: Setup,
    pub program: Program,
    pub glass: Option<&'a Glass>,
    pub readings: &'a [Sighting],
}

#[derive(Deserialize)]
pub struct Ran {
    pub run: Run,
    pub sequence: String,
    pub files: Vec<SourceFile>,
}
