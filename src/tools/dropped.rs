//! Files that are dropped on the page, each taken to the view that reads it.

use crate::browser::{extension, is_image};
use crate::programs::Uploads;
use crate::state::{View, app};
use crate::views::{glass, import};
use leptos::prelude::*;
use wasm_bindgen::JsValue;
use web_sys::File;

pub fn open_file(file: File) {
    let (app, chip) = (app(), app().chip.get_untracked());
    if extension(&file) == "json" {
        app.open_file(&file);
    } else if !is_image(&file) {
        app.go(chip, View::Import, "");
        import::read_file(file);
    } else if chip.sheet().geometry.has_pixels {
        app.go(chip, View::Glass, "");
        glass::open_image(file);
    } else {
        app.fail(format!("{} is an image, and {chip} drives segments. Images are for a matrix chip.", file.name()));
    }
}

/// Several files, or a folder, can only be a program.
pub fn open_dropped(gathered: JsValue) {
    let uploads = Uploads::from(gathered);
    uploads.lone_file().map_or_else(|| uploads.open(Default::default()), open_file);
}
