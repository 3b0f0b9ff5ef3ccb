//! Works out every byte and table of a driver, and fills the files in `templates/` with them.
//!
//! The templates hold no opcode and name no chip: all of that comes from the chip's datasheet.

mod archive;
mod commands;
mod common;
mod example_pins;
mod files;
mod filters;
mod layout;
mod matrix;
mod names;
mod reader;
mod segments;
mod target;

pub use reader::{UNO_I2C_HZ, UNO_THREE_WIRE_HZ, generate_reader, generate_reader_trial};
pub use target::Target;

use super::{Driver, Language};
use common::Common;
use example_pins::ExamplePins;
use minijinja::value::merge_maps;
use minijinja::{Value, context};

/// Writes a driver, or says why the target cannot have one.
///
/// ```
/// use lcd_driver::{Language, Target, generate};
/// use lcd_emu::{datasheet::ChipId, setup::Setup};
///
/// let driver = generate(&Target::new(Setup::new(ChipId::Uc1671)).unwrap(), Language::C).unwrap();
/// assert!(driver.by_path()["lcd_driver.h"].contains("bool lcd_print(const char *utf8);"));
/// ```
pub fn generate(target: &Target, language: Language) -> Result<Driver, String> {
    target.setup.check()?;
    target.glass.check()?;
    let mut common = Common::new(target);
    let own = if target.setup.sheet().geometry.has_pixels {
        Value::from_serialize(matrix::Matrix::new(target, &mut common)?)
    } else {
        Value::from_serialize(segments::Segments::new(target, &mut common)?)
    };
    let pins = ExamplePins::new(language, target.setup.bus);
    let wiring = context! { pins => pins.0, data_lines => pins.data_lines() };
    let values = merge_maps([Value::from_serialize(&common), own, wiring]);
    let files =
        files::render(language, &common, &values).map_err(|why| format!("the driver could not be written: {why}"))?;
    let (folder, example_settings) = (files::folder(language).into(), pins.settings(target.setup.bus));
    Ok(Driver { folder, summary: common.summary, notes: common.notes, files, example_settings })
}
