//! The user's projects, as `public/js/projects.js` keeps them.

use js_sys::Promise;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./js/projects.js")]
extern "C" {
    #[wasm_bindgen(js_name = openProjects)]
    pub fn open() -> Promise;
    #[wasm_bindgen(js_name = watchProjects)]
    pub fn watch(listener: &JsValue);
    #[wasm_bindgen(js_name = newId)]
    pub fn new_id() -> String;
    #[wasm_bindgen(js_name = noteOpen)]
    pub fn note_open(id: &str);
    #[wasm_bindgen(js_name = openBeforeReload)]
    pub fn open_before_reload() -> Option<String>;
    /// The ids of a chip's projects, or with an empty key of all, the last changed first.
    #[wasm_bindgen(js_name = projectsOn)]
    pub fn projects_on(chip: &str) -> Vec<String>;
    #[wasm_bindgen(js_name = projectName)]
    pub fn name(id: &str) -> Option<String>;
    #[wasm_bindgen(js_name = projectText)]
    pub fn text(id: &str) -> Option<String>;
    #[wasm_bindgen(js_name = isDeleted)]
    pub fn is_deleted(id: &str) -> bool;
    /// Whether it has changes that the browser would not store.
    #[wasm_bindgen(js_name = hasFailed)]
    pub fn has_failed(id: &str) -> bool;
    #[wasm_bindgen(js_name = deletedProjects)]
    pub fn deleted() -> Vec<String>;
    #[wasm_bindgen(js_name = projectChip)]
    pub fn chip(id: &str) -> String;
    /// When, in words.
    #[wasm_bindgen(js_name = projectChanged)]
    pub fn changed(id: &str) -> String;
    /// The name is for a project that is new.
    #[wasm_bindgen(js_name = saveProject)]
    pub fn save(id: &str, name: &str, chip: &str, text: &str);
    #[wasm_bindgen(js_name = renameProject)]
    pub fn rename(id: &str, name: &str);
    #[wasm_bindgen(js_name = setDeleted)]
    pub fn set_deleted(id: &str, is_deleted: bool);
    #[wasm_bindgen(js_name = removeForGood)]
    pub fn remove_for_good(id: &str) -> Promise;
    #[wasm_bindgen(js_name = keepVersion)]
    pub fn keep_version(id: &str, label: &str, text: &str);
    #[wasm_bindgen(js_name = listVersions)]
    pub fn versions(id: &str) -> Promise;
    #[wasm_bindgen(js_name = versionText)]
    pub fn version_text(id: &str, key: f64) -> Promise;
    pub fn migrate(key: &str, name: &str, chip: &str, text: &str);
    #[wasm_bindgen(js_name = timeWords)]
    pub fn time_words(time: f64) -> String;
}
