//! Running an AVR's image, for `engines/avr.js`. Ports count from A, and code addresses are in words.

use super::{Job, to_js};
use crate::avr::Firmware;
use crate::rig::Rig;
use serde::Serialize;
use wasm_bindgen::prelude::*;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Loaded {
    family: &'static str,
    ram_end: u16,
    hertz: f64,
    has_lines: bool,
}

impl Job {
    fn firmware(&mut self) -> Result<(&mut Firmware, &mut Rig), String> {
        Ok((self.firmware.as_mut().ok_or("no image is loaded")?, &mut self.session.rig))
    }
}

#[wasm_bindgen]
impl Job {
    /// Gives a [`Loaded`], or null if the image is refused.
    #[wasm_bindgen(js_name = loadAvr)]
    pub fn load_avr(&mut self) -> Result<JsValue, String> {
        self.firmware = Firmware::new(&mut self.session);
        to_js(&self.firmware.as_ref().map(|firmware| Loaded {
            family: firmware.processor.family,
            ram_end: firmware.processor.ram_end,
            hertz: firmware.hertz,
            has_lines: firmware.has_lines(),
        }))
    }

    #[wasm_bindgen(js_name = avrFlash)]
    pub fn avr_flash(&mut self) -> Result<Vec<u16>, String> {
        Ok(self.firmware()?.0.flash())
    }

    #[wasm_bindgen(js_name = avrEeprom)]
    pub fn avr_eeprom(&mut self) -> Result<Vec<u8>, String> {
        Ok(self.firmware()?.0.eeprom().into())
    }

    #[wasm_bindgen(js_name = avrMarks)]
    pub fn avr_marks(&mut self) -> Result<Vec<u8>, String> {
        Ok(self.firmware()?.0.marks())
    }

    #[wasm_bindgen(js_name = beginAvrPass)]
    pub fn begin_avr_pass(&mut self) -> Result<(), String> {
        self.firmware().map(|(firmware, rig)| firmware.begin_pass(rig))
    }

    #[wasm_bindgen(js_name = avrCall)]
    pub fn avr_call(&mut self, address: u32, pointer: u32, is_interrupt: bool) -> Result<(), String> {
        self.firmware().map(|(firmware, _)| firmware.call(address, pointer, is_interrupt))
    }

    /// Takes the stack pointer as it will be afterwards.
    #[wasm_bindgen(js_name = avrReturn)]
    pub fn avr_return(&mut self, pointer: u32) -> Result<(), String> {
        self.firmware().map(|(firmware, _)| firmware.calls.unwind(pointer))
    }

    #[wasm_bindgen(js_name = avrOrigin)]
    pub fn avr_origin(&mut self, address: u32) -> Result<u32, String> {
        self.firmware().map(|(firmware, rig)| firmware.origin(rig, address))
    }

    #[wasm_bindgen(js_name = reviewAvrLoop)]
    pub fn review_avr_loop(&mut self, first: u32, last: u32) -> Result<(), String> {
        self.firmware().map(|(firmware, rig)| firmware.review_loop(rig, first, last))
    }

    #[wasm_bindgen(js_name = avrPin)]
    pub fn avr_pin(&mut self, port: usize, bit: usize) -> Result<usize, String> {
        self.firmware().map(|(firmware, _)| firmware.ports.pin(port, bit))
    }

    #[wasm_bindgen(js_name = writeAvrPort)]
    pub fn write_avr_port(&mut self, port: usize, outputs: u8, latch: u8, taken: u8) -> Result<bool, String> {
        self.firmware().map(|(firmware, rig)| firmware.ports.write(rig, port, outputs, latch, taken))
    }

    #[wasm_bindgen(js_name = readAvrPort)]
    pub fn read_avr_port(&mut self, port: usize, mask: u8, meant: u8) -> Result<u8, String> {
        self.firmware().map(|(firmware, rig)| firmware.ports.read(rig, port, mask, meant))
    }
}
