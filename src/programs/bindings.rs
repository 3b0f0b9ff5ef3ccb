//! The engines and the editor. `public/js/firmware.js` has the other half.

use js_sys::Promise;
use wasm_bindgen::prelude::*;
use web_sys::Element;

#[wasm_bindgen(raw_module = "./js/firmware.js")]
extern "C" {
    #[wasm_bindgen(js_name = isProgramFile)]
    pub fn is_program_file(path: &str) -> bool;
    #[wasm_bindgen(js_name = openFiles)]
    pub fn open_files(uploads: &JsValue) -> Promise;
    #[wasm_bindgen(js_name = packFiles)]
    pub fn pack_files(files: &JsValue) -> Promise;
    #[wasm_bindgen(js_name = downloadNeeded)]
    pub fn download_needed(program: &JsValue) -> Promise;
    #[wasm_bindgen(js_name = runProgram)]
    pub fn run_program(request: &JsValue, on_progress: &JsValue) -> Promise;
    #[wasm_bindgen(js_name = goLive)]
    pub fn go_live(request: &JsValue, start: &JsValue) -> Promise;
    #[wasm_bindgen(js_name = advanceDevice)]
    pub fn advance_device(touches: &JsValue, seconds: f64) -> Promise;
    #[wasm_bindgen(js_name = cancelProgram)]
    pub fn cancel_program();
    #[wasm_bindgen(js_name = openEditor)]
    pub fn open_editor(host: &Element, is_read_only: bool, listener: &JsValue) -> Promise;
}

#[wasm_bindgen]
extern "C" {
    /// The class in `engines/editor.js`.
    #[derive(Clone)]
    pub type Editor;
    #[wasm_bindgen(method)]
    pub fn show(this: &Editor, path: &str, text: &str);
    #[wasm_bindgen(method)]
    pub fn mark(this: &Editor, kind: &str, lines: &JsValue);
    #[wasm_bindgen(method)]
    pub fn underline(this: &Editor, problems: &JsValue);
    #[wasm_bindgen(method, js_name = bringIntoSight)]
    pub fn bring_into_sight(this: &Editor, lines: &JsValue);
    #[wasm_bindgen(method, js_name = goTo)]
    pub fn go_to(this: &Editor, line: &JsValue);
    #[wasm_bindgen(method)]
    pub fn destroy(this: &Editor);
}
