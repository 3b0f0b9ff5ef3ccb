//! What the page asks of the browser. `public/js/host.js` has the other half.

use js_sys::{Promise, Uint8Array};
use leptos::prelude::*;
use serde::{Serialize, de::DeserializeOwned};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Element, File, HtmlElement};

#[wasm_bindgen(raw_module = "./js/host.js")]
extern "C" {
    #[wasm_bindgen(js_name = fillRects)]
    pub fn fill_rects(context: &web_sys::CanvasRenderingContext2d, numbers: &[f64]);
    #[wasm_bindgen(js_name = drawPixels)]
    pub fn draw_pixels(context: &web_sys::CanvasRenderingContext2d, rgba: &[u8], columns: usize, place: &[f64]);
    pub fn ready();
    pub fn crash(message: &str);
    pub fn copy(text: &str) -> Promise;
    /// `content` is a string, bytes or a canvas.
    pub fn save(name: &str, content: &JsValue);
    pub fn rasterise(source: &JsValue, width: usize, height: usize, fit: usize) -> Promise;
    /// The shapes of an SVG file.
    pub fn outlines(file: &File) -> Promise;
    #[wasm_bindgen(js_name = decodeAs)]
    pub fn decode_as(bytes: &[u8], label: &str) -> String;
    #[wasm_bindgen(js_name = guessEncoding)]
    pub fn guess_encoding(bytes: &[u8], labels: &str) -> usize;
    #[wasm_bindgen(js_name = startImport)]
    pub fn start_import(options: &JsValue, source: &JsValue, on_progress: &JsValue) -> Promise;
    /// Fetches and starts the reader, for an import that is likely to come.
    #[wasm_bindgen(js_name = prepareImport)]
    pub fn prepare_import();
    #[wasm_bindgen(js_name = cancelImport)]
    pub fn cancel_import();
    #[wasm_bindgen(js_name = driverWithZip)]
    pub fn driver_with_zip(request: &JsValue) -> Promise;
    #[wasm_bindgen(js_name = watchSurroundings)]
    pub fn watch_surroundings(report: &JsValue);
    #[wasm_bindgen(js_name = connectFrame)]
    pub fn connect_frame(set: &JsValue);
    #[wasm_bindgen(js_name = tellHost)]
    pub fn tell_host(json: &str);
    #[wasm_bindgen(js_name = isInlined)]
    pub fn is_inlined(asset: &str) -> bool;
}

#[wasm_bindgen(raw_module = "./js/assets.js")]
extern "C" {
    /// Whether a file has failed to load because the site now has another build.
    #[wasm_bindgen(js_name = isOutdated)]
    pub fn is_outdated() -> bool;
}

#[wasm_bindgen(raw_module = "./js/firmware.js")]
extern "C" {
    /// The files of a `DataTransfer` or a `FileList`, each with its path.
    pub fn gather(source: &JsValue) -> Promise;
    /// For styles that come with a piece's code, so that the first screen does not wait for them. Each is added once.
    #[wasm_bindgen(js_name = addStyles)]
    pub fn add_styles(rules: &str);
}

/// A promise's value, or its error's message.
pub async fn settled(promise: Promise) -> Result<JsValue, String> {
    let message =
        |error: JsValue| error.dyn_into::<js_sys::Error>().map_or("it failed".into(), |error| error.message().into());
    JsFuture::from(promise).await.map_err(message)
}

pub fn when_settled(promise: Promise, then: impl FnOnce(Result<JsValue, String>) + 'static) {
    wasm_bindgen_futures::spawn_local(async move { then(settled(promise).await) });
}

/// A value as plain objects and arrays, for a worker.
pub fn plain(value: &impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_or_default()
}

/// As [`when_settled`], for a promise of plain data.
pub fn when_answered<T: DeserializeOwned>(promise: Promise, then: impl FnOnce(Result<T, String>) + 'static) {
    let read = |answer| serde_wasm_bindgen::from_value(answer).map_err(|why| why.to_string());
    when_settled(promise, move |answer| then(answer.and_then(read)));
}

pub fn read_bytes(file: &File, most_bytes: u64, then: impl FnOnce(Result<Vec<u8>, String>) + 'static) {
    if file.size() > most_bytes as f64 {
        return then(Err(format!(
            "{} is larger than {}, which is the limit.",
            file.name(),
            lcd_core::units::size(most_bytes)
        )));
    }
    when_settled(file.array_buffer(), move |buffer| then(buffer.map(|buffer| Uint8Array::new(&buffer).to_vec())));
}

/// `None` in a sandboxed frame, or where the user has turned storage off.
pub fn storage() -> Option<web_sys::Storage> {
    window().local_storage().ok().flatten()
}

/// The page's address without its fragment.
pub fn page_url() -> String {
    window().location().href().unwrap_or_default().split('#').next().unwrap_or("").into()
}

pub fn focus(element: &Element) {
    if let Some(element) = element.dyn_ref::<HtmlElement>() {
        let options = web_sys::FocusOptions::new();
        options.set_prevent_scroll(true);
        _ = element.focus_with_options(&options);
    }
}

/// Once the page is drawn: scrolls to an element, marks it and moves the focus there. An embed must not scroll its
/// host.
pub fn reveal(id: String, may_scroll: bool) {
    request_animation_frame(move || {
        let Some(element) = document().get_element_by_id(&id) else { return };
        if let Ok(Some(marked)) = document().query_selector("[data-found]") {
            _ = marked.remove_attribute("data-found");
        }
        _ = element.set_attribute("data-found", "").and(element.set_attribute("tabindex", "-1"));
        if let Ok(Some(folded)) = element.closest("details") {
            _ = folded.set_attribute("open", "");
        }
        if may_scroll {
            element.scroll_into_view();
        }
        focus(&element);
    });
}

/// Makes the box that has the focus hand in its text, before something takes the box away.
pub fn finish_typing() {
    let field = document().active_element().filter(|_| is_typing());
    _ = field.and_then(|field| field.dyn_into::<HtmlElement>().ok()).map(|field| field.blur());
}

/// Whether a paste would leave nothing but space of what is there. `isWholePaste` in `engines/editor.js` is the same
/// rule for the editor.
pub fn is_whole_paste(area: &web_sys::HtmlTextAreaElement) -> bool {
    let (Ok(Some(start)), Ok(Some(end))) = (area.selection_start(), area.selection_end()) else { return false };
    let is_space = |unit: u16| char::from_u32(unit.into()).is_some_and(char::is_whitespace);
    (0..).zip(area.value().encode_utf16()).all(|(at, unit)| (start..end).contains(&at) || is_space(unit))
}

/// Whether keys pressed now are text.
pub fn is_typing() -> bool {
    document().active_element().is_some_and(|element| {
        let fields = "textarea, select, .editor, input:not([type=range], [type=checkbox], [type=file])";
        element.matches(fields).unwrap_or(false)
    })
}

/// In lower case.
pub fn extension(file: &File) -> String {
    lcd_core::program::SourceFile::new(file.name(), "").extension()
}

pub fn is_image(file: &File) -> bool {
    file.type_().starts_with("image/")
        || ["png", "jpg", "jpeg", "gif", "bmp", "svg", "webp"].contains(&&extension(file)[..])
}
