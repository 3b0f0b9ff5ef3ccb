//! The board on its serial port. `public/js/serial.js` has the other half.

use crate::browser::settled;
use js_sys::Promise;
use lcd_core::link::{Answer, Batch, Order};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./js/host.js")]
extern "C" {
    #[derive(Clone, PartialEq)]
    pub type Bridge;

    #[wasm_bindgen(js_name = hasSerial)]
    pub fn has_serial() -> bool;
    #[wasm_bindgen(js_name = openBridge)]
    pub fn open_bridge(python: Option<&str>) -> Promise;
    fn pause(milliseconds: f64) -> Promise;

    #[wasm_bindgen(method)]
    fn ask(this: &Bridge, line: &str) -> Promise;
    #[wasm_bindgen(method)]
    pub fn close(this: &Bridge);
    #[wasm_bindgen(method, getter)]
    pub fn ended(this: &Bridge) -> Promise;
}

impl Bridge {
    pub async fn carry_out(&self, orders: Vec<Order>) -> Result<Answer, String> {
        let mut answer = Answer::default();
        for order in orders {
            match order {
                Order::Ask(line) => answer.add(&settled(self.ask(&line)).await?.as_string().unwrap_or_default())?,
                Order::Wait(milliseconds) => _ = settled(pause(milliseconds as f64)).await,
                _ => {}
            }
        }
        Ok(answer)
    }

    /// Gives the answer to each step.
    pub async fn send(&self, batch: &Batch) -> Result<Vec<Answer>, String> {
        let mut answers = Vec::new();
        for step in 0..batch.steps().len() {
            let orders = batch.orders(step).map_err(|why| format!("A step cannot be sent: {why}."))?;
            answers.push(self.carry_out(orders).await?);
        }
        Ok(answers)
    }
}
