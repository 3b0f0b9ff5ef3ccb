//! The calls that `public/worker.js` makes. Requests and answers are JSON, so they cross threads as one string.

use lcd_core::import::{Options, read};
use lcd_core::{api, report, sequence};
use serde::{Serialize, de::DeserializeOwned};
use wasm_bindgen::prelude::*;

fn parse<T: DeserializeOwned>(json: &str) -> Result<T, String> {
    serde_path_to_error::deserialize(&mut serde_json::Deserializer::from_str(json)).map_err(|error| {
        let problem = error.inner().to_string();
        // The JSON is ours, so a place in it would mean nothing to the caller.
        format!("the request is not valid at {}: {}", error.path(), problem.split(" at line").next().unwrap_or(""))
    })
}

fn json(answer: impl Serialize) -> Result<String, String> {
    serde_json::to_string(&answer).map_err(|why| why.to_string())
}

/// `progress` is called with the share of an import that is done.
#[wasm_bindgen]
pub fn call(name: &str, request: &str, input: &[u8], progress: &js_sys::Function) -> Result<String, String> {
    match name {
        "run" => json(api::run(&parse(request)?, input)?),
        "export" => json(api::export(&parse(request)?, input)?),
        "describe" => json(report::describe(parse::<String>(request)?.parse()?)),
        "compose" => json(api::compose(&parse(request)?)?),
        "import" => {
            let options: Options = parse(request)?;
            let (reading, steps) =
                read(input, &options, &mut |share| _ = progress.call1(&JsValue::NULL, &share.into()));
            // Encoded twice, because the page's wasm wants the JSON itself.
            json(json((reading, steps.map(|steps| sequence::print(&steps))))?)
        }
        _ => Err(format!("there is no call {name}")),
    }
}

fn main() {}
