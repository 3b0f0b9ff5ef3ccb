//! A live device, for `engines/live.js`. Times are in seconds.

use super::{Job, from_js, to_js};
use lcd_core::panel::Touch;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Job {
    /// Call it once a run is finished. It may be called again, to start afresh.
    #[wasm_bindgen(js_name = goLive)]
    pub fn go_live(&mut self, replay: &str, until: f64, glass: JsValue) -> Result<(), String> {
        self.session.rig.go_live(replay, (until * 1e9) as u64, from_js(glass)?).map_err(|mistake| mistake.to_string())
    }

    #[wasm_bindgen(js_name = isLive)]
    pub fn is_live(&self) -> bool {
        self.session.rig.is_live()
    }

    /// Takes the user's touches, and lets the program run so much further.
    pub fn allow(&mut self, touches: JsValue, seconds: f64) -> Result<(), String> {
        from_js::<Vec<Touch>>(touches)?.into_iter().for_each(|touch| self.session.rig.touch(touch));
        self.session.rig.allow((seconds * 1e9) as u64);
        Ok(())
    }

    #[wasm_bindgen(js_name = mustPause)]
    pub fn must_pause(&self) -> bool {
        self.session.rig.must_pause()
    }

    pub fn frame(&mut self) -> Result<JsValue, String> {
        to_js(&self.session.rig.frame())
    }
}
