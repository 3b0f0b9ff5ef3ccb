//! Building and running C, for `engines/clang.js` and `engines/compiled.js`.

use super::Job;
use crate::c::{Build, Cache, Command, Linked, Request};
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

/// For the command with this index among [`runtime_commands`]: the one that makes an object of its output, if any.
#[wasm_bindgen(js_name = runtimeCommandAfter)]
pub fn runtime_command_after(index: usize, output: &[u8]) -> Result<Option<Object>, JsValue> {
    Command::for_every_runtime()
        .get(index)
        .and_then(|command| command.after(output))
        .as_ref()
        .map(command_object)
        .transpose()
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
        self.linked().and_then(|(linked, rig)| linked.module(rig.is_live()))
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

    /// A `struct lcdx_board`.
    #[wasm_bindgen(js_name = describeBoard)]
    pub fn describe_board(&mut self) -> Result<Vec<u32>, String> {
        Ok(self.linked()?.0.board().into())
    }

    #[wasm_bindgen(js_name = restartCompiled)]
    pub fn restart_compiled(&mut self) -> Result<(), String> {
        self.linked().map(|(linked, rig)| linked.peripherals.reset(rig))
    }

    #[wasm_bindgen(js_name = coreHz)]
    pub fn core_hz(&mut self) -> Result<f64, String> {
        self.linked().map(|(linked, rig)| linked.peripherals.core_hz(rig))
    }

    #[wasm_bindgen(js_name = reachGap)]
    pub fn reach_gap(&mut self, gap: usize, value: Option<u32>) -> Result<(), String> {
        self.linked().map(|(linked, rig)| linked.reach_gap(rig, gap, value))
    }

    #[wasm_bindgen(js_name = resultOfGap)]
    pub fn result_of_gap(&mut self, gap: usize) -> Result<f64, String> {
        self.linked().map(|(linked, rig)| linked.result_of_gap(rig, gap))
    }

    pub fn overflow(&mut self, left: f64, right: f64, operation: u32, bits: u32) -> Result<bool, String> {
        self.linked().map(|(linked, rig)| linked.overflow(rig, (left as i64, right as i64), operation, bits))
    }

    #[wasm_bindgen(js_name = loadRegister)]
    pub fn load_register(&mut self, address: u32, mask: u32) -> Result<u32, String> {
        self.linked().map(|(linked, rig)| linked.peripherals.load(rig, address, mask))
    }

    #[wasm_bindgen(js_name = storeRegister)]
    pub fn store_register(&mut self, address: u32, mask: u32, value: u32) -> Result<(), String> {
        self.linked().map(|(linked, rig)| linked.peripherals.store(rig, address, mask, value))
    }

    /// Nanoseconds to wait, or -1 to sleep and -2 to sleep deeply.
    #[wasm_bindgen(js_name = takeRequest)]
    pub fn take_request(&mut self) -> Result<f64, String> {
        Ok(match std::mem::take(&mut self.linked()?.0.peripherals.request) {
            Request::Nothing => 0.0,
            Request::Wait(time) => time.max(0.0),
            Request::Sleep => -1.0,
            Request::DeepSleep => -2.0,
        })
    }

    #[wasm_bindgen(js_name = declareHandler)]
    pub fn declare_handler(&mut self, number: usize, function: u32) -> Result<(), String> {
        self.linked().map(|(linked, rig)| linked.peripherals.declare(rig, number, function))
    }

    /// The function and the argument of the handler to run now, if any.
    #[wasm_bindgen(js_name = takeDueHandler)]
    pub fn take_due_handler(&mut self, time: f64, is_in_deep_sleep: bool) -> Result<Option<Vec<u32>>, String> {
        let (linked, rig) = self.linked()?;
        let handler = rig.take_due(time as u64, is_in_deep_sleep).map(|handler| linked.peripherals.enter(rig, handler));
        Ok(handler.map(|handler| vec![handler.function, handler.argument]))
    }

    #[wasm_bindgen(js_name = endHandler)]
    pub fn end_handler(&mut self) -> Result<(), String> {
        self.linked().map(|(linked, rig)| linked.peripherals.leave(rig))
    }

    /// Gives its result. `memory` takes an address and a length, and gives a `Uint8Array`.
    #[wasm_bindgen(js_name = callAbsent)]
    pub fn call_absent(&mut self, symbol: &str, values: &[f64], memory: &Function) -> Result<f64, String> {
        let read = |address: u32, length: u32| {
            let bytes = memory.call2(&JsValue::NULL, &address.into(), &length.into());
            bytes.map_or(Vec::new(), |bytes| Uint8Array::new(&bytes).to_vec())
        };
        self.linked().map(|(linked, rig)| linked.peripherals.call(rig, symbol, values, &read))
    }
}
