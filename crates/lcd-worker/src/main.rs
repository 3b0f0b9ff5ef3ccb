//! The calls that `public/worker.js` makes. Requests are plain JavaScript values, and answers are JSON.

use lcd_core::api::{DriverRequest, Request};

use lcd_core::import::{Handover, Imported, Options, Reading, read};
use lcd_core::program::{Program, Run};
use lcd_core::trace::Trace;
use lcd_core::{api, report, sequence};
use serde::{Serialize, de::DeserializeOwned};
use serde_wasm_bindgen::Deserializer;
use wasm_bindgen::prelude::*;

#[inline(never)]
fn parse<T: DeserializeOwned>(request: JsValue) -> Result<T, String> {
    serde_path_to_error::deserialize(Deserializer::from(request)).map_err(|error| {
        let problem = error.inner().to_string();
        format!("the request is not valid at {}: {}", error.path(), problem.trim_start_matches("Error: "))
    })
}

/// A long report is built, sent and parsed faster as text than as objects.
#[inline(never)]
fn json(answer: impl Serialize) -> Result<String, String> {
    serde_json::to_string(&answer).map_err(|why| why.to_string())
}

/// What the readers make of an input, and whether a real engine might make more of it.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Attempt<T> {
    answer: Option<T>,
    refusal: Option<String>,
    wants_engine: bool,
    handover: Option<Handover>,
}

fn attempt<T>(
    request: &Request,
    input: &[u8],
    answer: impl FnOnce(Trace, &Reading) -> Result<T, String>,
) -> Result<Attempt<T>, String> {
    let (trace, reading) = request.try_trace(input)?;
    let wants_engine = request.wants_engine(&reading);
    let (answer, refusal) = match trace.and_then(|trace| answer(trace, &reading)) {
        Ok(answer) => (Some(answer), None),
        Err(why) => (None, Some(why)),
    };
    Ok(Attempt { answer, refusal, wants_engine, handover: reading.handover })
}

/// `progress` is called with the share of an import that is done.
#[wasm_bindgen]
pub fn call(name: &str, request: JsValue, input: &[u8], progress: &js_sys::Function) -> Result<String, String> {
    match name {
        "run" => {
            let request: Request = parse(request)?;
            json(attempt(&request, input, |trace, reading| request.report(trace, reading, input))?)
        }
        "export" => {
            let request: Request = parse(request)?;
            request.export_format()?;
            json(attempt(&request, input, |trace, _| request.export(&trace))?)
        }
        "plan" => {
            let request: Request = parse(request)?;
            json((request.program()?, request.glass_file()?.map(|file| file.glass)))
        }
        "run-traffic" | "export-traffic" => {
            let (request, run, program): (Request, Run, Program) = parse(request)?;
            let trace = request.trace_of_run(&run, &String::from_utf8_lossy(input))?;
            if name == "run-traffic" {
                json(request.report_on_run(trace, run, &program)?)
            } else {
                json(request.export(&trace)?)
            }
        }
        "describe" => json(report::describe(parse::<String>(request)?.parse()?)),
        "compose" => json(api::compose(&parse(request)?)?),
        "driver" => json(api::driver(&parse(request)?)?),
        "driver-with-zip" => {
            let driver = parse::<DriverRequest>(request)?.generate()?;
            json((driver.to_zip()?, driver))
        }
        "import" => {
            let options: Options = parse(request)?;
            let (reading, steps) =
                read(input, &options, &mut |share| _ = progress.call1(&JsValue::NULL, &share.into()));
            let sequence = steps.as_deref().map(sequence::print).unwrap_or_default();
            json(Imported { reading, sequence, refusal: steps.err() })
        }
        _ => Err(format!("there is no call {name}")),
    }
}

fn main() {}
