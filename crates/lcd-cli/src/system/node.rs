//! The npm package's files, streams and engines. `package/system.js` has the other half.

use super::{Order, Ran};
use std::path::{Path, PathBuf};
use wasm_bindgen::prelude::*;

mod host {
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen(raw_module = "lcd-cli-system")]
    extern "C" {
        #[wasm_bindgen(js_name = isFolder)]
        pub fn is_folder(path: &str) -> bool;
        #[wasm_bindgen(js_name = isLink)]
        pub fn is_link(path: &str) -> bool;
        #[wasm_bindgen(js_name = realPath)]
        pub fn real_path(path: &str) -> Option<String>;
        pub fn size(path: &str) -> f64;
        #[wasm_bindgen(catch)]
        pub fn read(path: &str, most_bytes: f64) -> Result<Vec<u8>, JsValue>;
        #[wasm_bindgen(catch)]
        pub fn write(path: &str, bytes: &[u8]) -> Result<(), JsValue>;
        #[wasm_bindgen(catch, js_name = makeFolder)]
        pub fn make_folder(path: &str) -> Result<(), JsValue>;
        pub fn print(text: &str);
        pub fn tell(text: &str);
        #[wasm_bindgen(js_name = hasColours)]
        pub fn has_colours() -> bool;
        /// The first time, it throws right through this wasm. The command is begun again once the program has run.
        #[wasm_bindgen(js_name = runProgram)]
        pub fn run_program(order: &str) -> String;
    }
}

pub use host::{has_colours, tell};

#[wasm_bindgen(js_name = carryOut)]
pub fn carry_out(arguments: Vec<String>) -> u8 {
    crate::carry_out(arguments.into_iter().map(Into::into).collect())
}

fn in_words(error: JsValue) -> String {
    error.as_string().unwrap_or_default()
}

pub fn is_folder(path: &Path) -> bool {
    host::is_folder(&path.to_string_lossy())
}

pub fn is_link(path: &Path) -> bool {
    host::is_link(&path.to_string_lossy())
}

pub fn real_path(path: &Path) -> Option<PathBuf> {
    host::real_path(&path.to_string_lossy()).map(PathBuf::from)
}

pub fn size(path: &Path) -> u64 {
    host::size(&path.to_string_lossy()) as u64
}

pub fn read(path: &Path, most_bytes: u64) -> Result<Vec<u8>, String> {
    host::read(&path.to_string_lossy(), most_bytes as f64).map_err(in_words)
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<(), String> {
    host::write(&path.to_string_lossy(), bytes).map_err(in_words)
}

pub fn make_folder(path: &Path) -> Result<(), String> {
    host::make_folder(&path.to_string_lossy()).map_err(in_words)
}

pub fn print(text: &str) -> Result<(), String> {
    host::print(text);
    Ok(())
}

pub fn run_program(order: &Order) -> Result<Option<Ran>, String> {
    let answer = host::run_program(&serde_json::to_string(order).map_err(|why| why.to_string())?);
    serde_json::from_str::<Result<Ran, String>>(&answer).map_err(|why| why.to_string())?.map(Some)
}
