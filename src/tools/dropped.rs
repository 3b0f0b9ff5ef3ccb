//! The one place that decides what dropped, pasted or picked files are, and which view takes them.

use crate::browser::{extension, is_image};
use crate::programs::{Uploads, has_own_program, is_program_file};
use crate::state::{View, app};
use crate::views::{glass, import};
use leptos::prelude::*;
use wasm_bindgen::JsValue;
use web_sys::File;

enum Kind {
    Project,
    Picture,
    Program,
    PinTable,
    /// A capture, a log, or source that the instant reader may follow with no download.
    Traffic,
}

fn kind_of(file: &File) -> Kind {
    let app = app();
    let is_in = |view: View| !app.is_home.get() && app.view.get() == view;
    match &extension(file)[..] {
        "json" => Kind::Project,
        _ if is_image(file) => Kind::Picture,
        "sr" | "vcd" | "sal" => Kind::Traffic,
        _ if is_in(View::Glass) && glass::shows_pin_table() && extension(file) != "zip" => Kind::PinTable,
        _ if is_program_file(&file.name()) && (is_in(View::Firmware) || has_own_program()) => Kind::Program,
        _ => Kind::Traffic,
    }
}

/// Several files, or a folder, can only be a program.
pub fn open_dropped(gathered: JsValue) {
    let (app, uploads) = (app(), Uploads::from(gathered));
    let Some(file) = uploads.lone_file() else { return uploads.open(Default::default()) };
    let chip = app.chip.get_untracked();
    match untrack(|| kind_of(&file)) {
        Kind::Project => app.open_file(&file),
        Kind::Program => uploads.open(Default::default()),
        Kind::PinTable => glass::open_pin_table(&file),
        Kind::Picture if chip.sheet().geometry.has_pixels => {
            app.go_with_input(View::Glass, "");
            glass::open_image(file);
        }
        Kind::Picture if extension(&file) == "svg" => {
            app.go_with_input(View::Glass, glass::PIN_TABLE);
            glass::open_artwork(&file);
        }
        Kind::Picture => {
            app.fail(format!("{} is an image, and {chip} drives segments. Its artwork must be an SVG.", file.name()))
        }
        Kind::Traffic => {
            app.go_with_input(View::Import, "");
            import::read_file(file);
        }
    }
}
