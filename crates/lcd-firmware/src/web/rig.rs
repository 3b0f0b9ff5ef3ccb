//! The rig, for a running program. [`crate::rig::Rig`] describes each call.

use super::Job;
use crate::rig::{Handler, Moment, Timer};
use lcd_core::findings::Code;
use lcd_core::program::Ending;
use wasm_bindgen::prelude::*;

/// Of those that a doubt can have.
fn code_named(name: &str) -> Code {
    let mut codes = [Code::WireOverflow, Code::Timing, Code::Assumption, Code::ProgramFault].into_iter();
    codes.find(|&known| <&str>::from(known) == name).unwrap_or(Code::NotRead)
}

#[wasm_bindgen]
impl Job {
    /// Times are in nanoseconds.
    pub fn reach(&mut self, time: f64, guessed: f64, pauses: u32, origin: u32) -> bool {
        self.session.rig.reach(Moment { time: time as u64, guessed: guessed as u64, pauses, origin })
    }

    #[wasm_bindgen(js_name = timeLimit)]
    pub fn time_limit(&self) -> f64 {
        self.session.rig.time_limit() as f64
    }

    #[wasm_bindgen(js_name = stallThreshold)]
    pub fn stall_threshold(&self) -> f64 {
        self.session.rig.stall_threshold() as f64
    }

    /// `ending` is `finished`, `limit` or `crashed`.
    pub fn end(&mut self, ending: &str, why: &str) {
        let ending = match ending {
            "finished" => Ending::Finished,
            "limit" => Ending::Limit,
            _ => Ending::Crashed,
        };
        self.session.rig.end(ending, why);
    }

    pub fn again(&mut self) -> bool {
        self.session.rig.again()
    }

    #[wasm_bindgen(js_name = pinNamed)]
    pub fn pin_named(&mut self, name: &str) -> usize {
        self.session.rig.pin_named(name)
    }

    #[wasm_bindgen(js_name = writePort)]
    pub fn write_port(&mut self, port: u32, mask: u32, levels: u32) {
        self.session.rig.write_port(port, mask, levels);
    }

    #[wasm_bindgen(js_name = directPort)]
    pub fn direct_port(&mut self, port: u32, mask: u32, outputs: u32) {
        self.session.rig.direct_port(port, mask, outputs);
    }

    #[wasm_bindgen(js_name = readPort)]
    pub fn read_port(&mut self, port: u32, mask: u32, resting: u32) -> u32 {
        self.session.rig.read_port(port, mask, resting)
    }

    #[wasm_bindgen(js_name = i2cStart)]
    pub fn i2c_start(&mut self, address: u8, is_read: bool, hz: f64) -> bool {
        self.session.rig.i2c_start(address, is_read, hz)
    }

    #[wasm_bindgen(js_name = i2cWrite)]
    pub fn i2c_write(&mut self, byte: u8) -> bool {
        self.session.rig.i2c_write(byte)
    }

    #[wasm_bindgen(js_name = i2cRead)]
    pub fn i2c_read(&mut self) -> u8 {
        self.session.rig.i2c_read()
    }

    #[wasm_bindgen(js_name = i2cStop)]
    pub fn i2c_stop(&mut self) {
        self.session.rig.i2c_stop();
    }

    #[wasm_bindgen(js_name = claimTransfer)]
    pub fn claim_transfer(&mut self) {
        self.session.rig.claim_transfer();
    }

    #[wasm_bindgen(js_name = spiSend)]
    pub fn spi_send(&mut self, clock: usize, data: usize, word: u32, bits: u32, mode: u8, hz: f64) {
        self.session.rig.spi_send((clock, data), word, bits, mode, hz);
    }

    #[wasm_bindgen(js_name = spiRest)]
    pub fn spi_rest(&mut self, clock: usize, mode: u8) {
        self.session.rig.spi_rest(clock, mode);
    }

    pub fn send(&mut self, is_data: bool, byte: u8) {
        self.session.rig.send(is_data, byte);
    }

    #[wasm_bindgen(js_name = endSending)]
    pub fn end_sending(&mut self) {
        self.session.rig.end_sending();
    }

    pub fn print(&mut self, bytes: &[u8]) {
        self.session.rig.print(bytes);
    }

    pub fn input(&mut self, label: &str, default: f64) -> f64 {
        self.session.rig.input(label, default)
    }

    #[wasm_bindgen(js_name = textInput)]
    pub fn text_input(&mut self, label: &str, default: &str) -> String {
        self.session.rig.text_input(label, default)
    }

    /// How many bytes wait at the serial port.
    #[wasm_bindgen(js_name = serialCount)]
    pub fn serial_count(&mut self) -> usize {
        self.session.rig.serial().len()
    }

    /// The first of them, or -1.
    #[wasm_bindgen(js_name = serialByte)]
    pub fn serial_byte(&mut self, takes_it: bool) -> i32 {
        let waiting = self.session.rig.serial();
        (if takes_it { waiting.pop_front() } else { waiting.front().copied() }).map_or(-1, i32::from)
    }

    /// Takes them all, for an engine that has settings of its own for the serial ports.
    #[wasm_bindgen(js_name = takeArrived)]
    pub fn take_arrived(&mut self) -> Vec<u8> {
        self.session.rig.arrived().drain(..).collect()
    }

    /// How many wait for such an engine. Asking does not count as listening.
    #[wasm_bindgen(js_name = arrivedCount)]
    pub fn arrived_count(&self) -> usize {
        self.session.rig.arrived_count()
    }

    #[wasm_bindgen(js_name = inputChanges)]
    pub fn input_changes(&self) -> u32 {
        self.session.rig.input_changes()
    }

    /// Infinite if none will.
    #[wasm_bindgen(js_name = nextChange)]
    pub fn next_change(&self, time: f64) -> f64 {
        self.session.rig.next_change(time as u64).map_or(f64::INFINITY, |change| change as f64)
    }

    pub fn doubt(&mut self, code: &str, message: &str) {
        self.session.rig.doubt(code_named(code), message);
    }

    pub fn suspect(&mut self, code: &str, message: &str) -> bool {
        self.session.rig.suspect(code_named(code), message, || message.into())
    }

    #[wasm_bindgen(js_name = isWhole)]
    pub fn is_whole(&self) -> bool {
        self.session.rig.is_whole_program
    }

    #[wasm_bindgen(js_name = forbidPins)]
    pub fn forbid_pins(&mut self, message: &str, pauses: u32) {
        self.session.rig.forbid_pins(message, pauses);
    }

    /// A period of 0 stops it.
    #[wasm_bindgen(js_name = setTimer)]
    pub fn set_timer(&mut self, function: u32, argument: u32, period: f64, repeats: bool) {
        let timer = (period > 0.0).then_some(Timer { period: period as u64, repeats, has_own_clock: false });
        self.session.rig.set_timer(Handler { function, argument }, timer);
    }

    #[wasm_bindgen(js_name = watchPin)]
    pub fn watch_pin(&mut self, function: u32, argument: u32, pin: usize, edges: u8, rests_high: bool) {
        self.session.rig.watch_pin(Handler { function, argument }, pin, edges, rests_high);
    }

    /// Infinite if none will be.
    #[wasm_bindgen(js_name = nextDue)]
    pub fn next_due(&self, time: f64, is_in_deep_sleep: bool) -> f64 {
        self.session.rig.next_due(time as u64, is_in_deep_sleep).map_or(f64::INFINITY, |due| due as f64)
    }

    #[wasm_bindgen(js_name = isSending)]
    pub fn is_sending(&mut self, time: f64) -> bool {
        self.session.rig.is_sending(time as u64)
    }

    pub fn note(&mut self, note: &str) {
        self.session.rig.note(note);
    }

    #[wasm_bindgen(js_name = leaveOut)]
    pub fn leave_out(&mut self, what: &str) -> bool {
        self.session.rig.leave_out(what)
    }
}
