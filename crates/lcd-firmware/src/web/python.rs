//! Running Python, for `engines/python.js`.

use super::{Job, to_js};
use crate::python::{self, Script};
use crate::session::Session;
use wasm_bindgen::prelude::*;

/// MicroPython's wasm, with its loops counted. With `control`, the address of [`crate::unwinding`]'s two words, it
/// can pause.
#[wasm_bindgen(js_name = meteredInterpreter)]
pub fn metered_interpreter(wasm: &[u8], has_single_floats: bool, control: Option<u32>) -> Result<Vec<u8>, String> {
    let pausing = |wasm: Vec<u8>| control.map_or(Ok(wasm.clone()), |control| python::pausing(&wasm, control));
    python::metered(wasm, has_single_floats)
        .and_then(pausing)
        .map_err(|why| format!("this site's MicroPython cannot be used: {why}"))
}

#[wasm_bindgen(js_name = addressOfDepth)]
pub fn address_of_depth(wasm: &[u8]) -> Result<u32, String> {
    python::address_of_depth(wasm).ok_or("this site's MicroPython cannot be used: it counts no calls".into())
}

impl Job {
    fn script(&mut self) -> (&mut Script, &mut Session) {
        (self.script.get_or_insert_with(|| Script::new(&mut self.session)), &mut self.session)
    }
}

#[wasm_bindgen]
impl Job {
    #[wasm_bindgen(js_name = hasSingleFloats)]
    pub fn has_single_floats(&mut self) -> bool {
        self.script().0.has_single_floats
    }

    /// Gives a [`python::Launch`].
    #[wasm_bindgen(js_name = beginPythonPass)]
    pub fn begin_python_pass(&mut self) -> Result<JsValue, String> {
        let (script, session) = self.script();
        script.begin_pass(session);
        to_js(&script.launch)
    }

    #[wasm_bindgen(js_name = pythonFile)]
    pub fn python_file(&mut self, path: &str) -> Option<String> {
        let script = self.script().0;
        let text = script.files.text(path).map(String::from);
        script.running.is_compiling |= text.is_some();
        text
    }

    /// In base64.
    #[wasm_bindgen(js_name = pythonData)]
    pub fn python_data(&mut self, path: &str) -> Option<String> {
        self.script().0.files.data(path).map(String::from)
    }

    /// A name to a line.
    #[wasm_bindgen(js_name = pythonListing)]
    pub fn python_listing(&mut self, path: &str) -> String {
        Vec::from_iter(self.script().0.files.listing(path)).join("\n")
    }

    #[wasm_bindgen(js_name = isPythonFolder)]
    pub fn is_python_folder(&mut self, path: &str) -> bool {
        self.script().0.files.is_folder(path)
    }

    /// Gives -1 when the program must stop. Otherwise it has 1 when a timer is due, and 2 when the program must pause.
    #[wasm_bindgen(js_name = pythonStatement)]
    pub fn python_statement(&mut self, number: u32, pointer: u32) -> i32 {
        let (Script { running, .. }, Session { rig, .. }) = self.script();
        let is_due = running.start_statement(number, pointer);
        if running.now() >= rig.time_limit().min(rig.horizon()) && running.reach(rig) {
            return -1;
        }
        i32::from(is_due) | i32::from(rig.must_pause()) << 1
    }

    /// The pin whose handler is to run now, or -1. `endPythonHandler` follows it.
    #[wasm_bindgen(js_name = takePythonHandler)]
    pub fn take_python_handler(&mut self) -> i32 {
        let (Script { running, .. }, Session { rig, .. }) = self.script();
        rig.take_due(running.now(), false).map_or(-1, |handler| handler.function as i32)
    }

    #[wasm_bindgen(js_name = endPythonHandler)]
    pub fn end_python_handler(&mut self) {
        self.session.rig.end_handler();
    }

    #[wasm_bindgen(js_name = countPythonTurns)]
    pub fn count_python_turns(&mut self) {
        self.script().0.running.count_turns();
    }

    /// Gives `true` when the program must stop.
    #[wasm_bindgen(js_name = pythonReach)]
    pub fn python_reach(&mut self) -> bool {
        let (script, session) = self.script();
        script.running.reach(&mut session.rig)
    }

    /// Gives the time afterwards. Both are in nanoseconds.
    #[wasm_bindgen(js_name = pythonWait)]
    pub fn python_wait(&mut self, time: f64) -> f64 {
        let (script, session) = self.script();
        script.running.wait(&session.rig, time as u64);
        script.running.now() as f64
    }

    #[wasm_bindgen(js_name = pythonTime)]
    pub fn python_time(&mut self) -> f64 {
        self.script().0.running.now() as f64
    }

    /// A time below 0 clears it.
    #[wasm_bindgen(js_name = setPythonAlarm)]
    pub fn set_python_alarm(&mut self, time: f64) {
        self.script().0.running.set_alarm((time >= 0.0).then_some(time as u64));
    }

    #[wasm_bindgen(js_name = failPython)]
    pub fn fail_python(&mut self, traceback: &str) {
        let (script, session) = self.script();
        script.fail(session, traceback);
    }
}
