//! What the scripts in `engines/` call. Each engine adds its own methods to [`Job`] in a file beside this one.

mod avr;
mod clang;
mod live;
mod python;
mod rig;

use crate::project;
use crate::rig::Eyes;
use crate::session::Session;
use lcd_core::bus::Waves;
use lcd_core::glass::{Glass, Sighting};
use lcd_core::program::{Program, Run, SourceFile};
use lcd_core::setup::Setup;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

/// Plain objects, with no `Map` and no `BigInt`.
fn to_js(value: &impl Serialize) -> Result<JsValue, String> {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).map_err(|why| why.to_string())
}

fn from_js<T: serde::de::DeserializeOwned>(value: JsValue) -> Result<T, String> {
    serde_wasm_bindgen::from_value(value).map_err(|why| why.to_string())
}

/// Takes the files' paths, and their contents in the same order.
#[wasm_bindgen(js_name = openFiles)]
pub fn open_files(paths: Vec<String>, contents: Vec<js_sys::Uint8Array>) -> Result<JsValue, String> {
    let contents = contents.iter().map(js_sys::Uint8Array::to_vec);
    let project::Opened { files, notes } = crate::start::open(paths.into_iter().zip(contents).collect())?;
    to_js(&Opened { stand_alone: crate::start::stand_alone(&files), files, notes })
}

/// Takes a program's files, and gives the bytes to save.
#[wasm_bindgen(js_name = packFiles)]
pub fn pack_files(files: JsValue) -> Result<Vec<u8>, String> {
    project::pack(&from_js::<Vec<SourceFile>>(files)?)
}

#[derive(Serialize)]
struct Opened {
    files: Vec<SourceFile>,
    notes: Vec<String>,
    stand_alone: bool,
}

#[derive(Deserialize)]
struct Request {
    setup: Setup,
    program: Program,
    /// The user's own, and failing that what they have read on it.
    #[serde(default)]
    glass: Option<Glass>,
    #[serde(default)]
    readings: Vec<Sighting>,
}

#[derive(Serialize)]
struct Answer {
    run: Run,
    sequence: String,
    recording: Option<Waves>,
}

/// One run of a program.
#[wasm_bindgen]
pub struct Job {
    session: Session,
    build: Option<crate::c::Build>,
    script: Option<crate::python::Script>,
    firmware: Option<crate::avr::Firmware>,
}

#[wasm_bindgen]
impl Job {
    #[wasm_bindgen(constructor)]
    pub fn new(request: JsValue) -> Result<Job, String> {
        let Request { setup, program, glass, readings } = from_js(request)?;
        let mut session = Session::new(setup, program)?;
        session.play_scenario(Eyes { glass, readings });
        Ok(Self { session, build: None, script: None, firmware: None })
    }

    /// `clang`, `python` or `avr`.
    pub fn engine(&self) -> Result<JsValue, String> {
        to_js(&self.session.engine)
    }

    #[wasm_bindgen(js_name = isRefused)]
    pub fn is_refused(&self) -> bool {
        self.session.run.refusal.is_some()
    }

    pub fn refuse(&mut self, why: &str) {
        self.session.refuse(why);
    }

    pub fn finish(&mut self) -> Result<JsValue, String> {
        if let Some(script) = self.script.take() {
            script.conclude(&mut self.session);
        }
        let outcome = self.session.finish();
        let sequence = lcd_core::sequence::print(&outcome.steps);
        to_js(&Answer { run: outcome.run, sequence, recording: outcome.recording })
    }
}
