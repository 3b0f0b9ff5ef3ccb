//! Building and running C, for `engines/clang.js` and `engines/compiled.js`.

use super::Job;
use crate::c::{Build, Cache, Command, Linked};
use crate::rig::Rig;
use js_sys::{Array, Function, Object, Reflect, Uint8Array};
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

thread_local! {
    static CACHE: RefCell<Cache> = RefCell::default();
}

/// As `engines/llvm.js` takes it.
fn command_object(command: &Command) -> Result<Object, JsValue> {
    let file = |(path, bytes): &(String, Vec<u8>)| Array::of2(&path.into(), &Uint8Array::from(&bytes[..]));
    let object = Object::new();
    Reflect::set(&object, &"key".into(), &format!("{:x}", command.key()).into())?;
    Reflect::set(&object, &"arguments".into(), &command.arguments.iter().map(JsValue::from).collect::<Array>())?;
    Reflect::set(&object, &"files".into(), &command.files.iter().map(file).collect::<Array>())?;
    Reflect::set(&object, &"output".into(), &Command::OUTPUT.into())?;
    Ok(object)
}

#[wasm_bindgen(js_name = runtimeCommands)]
pub fn runtime_commands() -> Result<Vec<Object>, JsValue> {
    Command::for_every_runtime().iter().map(command_object).collect()
}

impl Job {
    fn linked(&mut self) -> Result<(&mut Linked, &mut Rig), String> {
        let linked = self.build.as_mut().and_then(|build| build.linked.as_mut()).ok_or("nothing is linked")?;
        Ok((linked, &mut self.session.rig))
    }
}

#[wasm_bindgen]
impl Job {
    #[wasm_bindgen(js_name = startBuild)]
    pub fn start_build(&mut self) {
        self.build = Build::new(&mut self.session);
    }

    /// Nothing when there is no more to run.
    #[wasm_bindgen(js_name = nextCommand)]
    pub fn next_command(&mut self) -> Result<Option<Object>, JsValue> {
        let Some(build) = &mut self.build else { return Ok(None) };
        CACHE.with_borrow(|cache| build.next_command(&mut self.session, cache)).as_ref().map(command_object).transpose()
    }

    #[wasm_bindgen(js_name = buildProgress)]
    pub fn build_progress(&self) -> f64 {
        self.build.as_ref().map_or(0.0, Build::progress)
    }

    #[wasm_bindgen(js_name = takeResult)]
    pub fn take_result(&mut self, said: String, output: Option<Vec<u8>>) {
        if let Some(build) = &mut self.build {
            CACHE.with_borrow_mut(|cache| build.take_result(&mut self.session, cache, said, output));
        }
    }

    pub fn module(&mut self) -> Result<Vec<u8>, String> {
        Ok(self.linked()?.0.module.clone())
    }

    #[wasm_bindgen(js_name = beginCompiledPass)]
    pub fn begin_compiled_pass(&mut self) -> Result<(), String> {
        self.linked().map(|(linked, rig)| linked.begin_pass(rig))
    }

    #[wasm_bindgen(js_name = compiledOrigin)]
    pub fn compiled_origin(&mut self, sites: &[u32]) -> Result<u32, String> {
        self.linked().map(|(linked, rig)| linked.origin(rig, sites))
    }

    #[wasm_bindgen(js_name = noteCompiledLoop)]
    pub fn note_compiled_loop(&mut self, site: usize, entered: f64) -> Result<(), String> {
        self.linked().map(|(linked, rig)| linked.note_loop(rig, site, entered as u64))
    }

    #[wasm_bindgen(js_name = lineOrigin)]
    pub fn line_origin(&mut self, file: &str, line: u32) -> Result<u32, String> {
        self.linked().map(|(linked, rig)| linked.line_origin(rig, file, line))
    }

    #[wasm_bindgen(js_name = reachGap)]
    pub fn reach_gap(&mut self, gap: usize, held: Option<u32>) -> Result<u32, String> {
        self.linked().map(|(linked, rig)| linked.reach_gap(rig, gap, held))
    }

    /// Gives the result, and 1 if it was a delay. `memory` takes an address and a length, and gives a `Uint8Array`.
    #[wasm_bindgen(js_name = callAbsent)]
    pub fn call_absent(&mut self, symbol: &str, values: &[f64], memory: &Function) -> Result<Vec<f64>, String> {
        let read = |address: u32, length: u32| {
            let bytes = memory.call2(&JsValue::NULL, &address.into(), &length.into());
            bytes.map_or(Vec::new(), |bytes| Uint8Array::new(&bytes).to_vec())
        };
        let (result, is_delay) = self.linked().map(|(linked, rig)| linked.call_absent(rig, symbol, values, &read))?;
        Ok(vec![result, u8::from(is_delay).into()])
    }
}
