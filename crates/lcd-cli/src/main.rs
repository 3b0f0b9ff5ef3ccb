//! LCD Explorer's command line. It reads and writes files; everything about chips is `lcd-core`'s.

mod check;
mod comparison;
mod driver;
mod files;
mod hardware;
mod input;
mod junit;
mod printout;
mod run;
mod screens;
mod system;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Parser, Subcommand};
use input::Input;
use lcd_core::export::{Format, export};
use std::ffi::OsString;
use std::path::PathBuf;

/// The status for a file or a request that cannot be used. clap gives the same for its own refusals.
const REFUSED: u8 = 2;

#[derive(Parser)]
#[command(version, about)]
struct Arguments {
    #[command(subcommand)]
    job: Job,
}

#[derive(Subcommand)]
enum Job {
    /// Run a program, a capture or a sequence on the chip, and give the picture and the findings
    #[command(after_help = check::STATUSES)]
    Check(check::Check),
    /// Write a capture or a sequence as code, bytes or waveforms
    Export {
        #[command(flatten)]
        input: Input,
        /// What to write it as
        #[arg(short, long, ignore_case = true, value_parser = formats())]
        format: Format,
        /// The file to write [default: standard output]
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Draw what the display shows at the end, as SVG
    Render {
        #[command(flatten)]
        input: Input,
        /// The file to write [default: standard output]
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Generate a driver for a chip and a glass
    Driver(driver::Generate),
}

fn formats() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::EVERY.iter().map(|format| format.key())).try_map(|key| key.parse::<Format>())
}

fn run(job: Job) -> Result<u8, String> {
    match job {
        Job::Check(check) => return check.run(),
        Job::Export { input, format, output } => {
            let run = input.run_for_output(output.as_deref())?;
            files::write(output.as_deref(), &export(&run.trace, 0..run.trace.steps.len(), format)?)?;
            format.advice().inspect(|advice| files::tell(advice));
        }
        Job::Render { input, output } => {
            let run = input.run_for_output(output.as_deref())?;
            let showing = run.showing()?;
            if let Some(guess) = showing.deduction.as_ref().filter(|deduction| deduction.is_guess()) {
                files::tell(format!("warning: {}", guess.remarks().join(" ")));
            }
            files::write(output.as_deref(), &run.screen(&showing).svg())?;
        }
        Job::Driver(generate) => generate.run()?,
    }
    Ok(0)
}

/// The first argument is the program's own name. Gives the exit status.
fn carry_out(arguments: Vec<OsString>) -> u8 {
    let outcome = match Arguments::try_parse_from(arguments) {
        Ok(arguments) => run(arguments.job),
        Err(mistake) if mistake.use_stderr() => {
            files::tell(mistake.to_string().trim_end());
            Ok(REFUSED)
        }
        Err(help) => files::print(&help.to_string()).map(|()| 0),
    };
    outcome.unwrap_or_else(|why| {
        files::tell(format!("error: {why}"));
        REFUSED
    })
}

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    carry_out(std::env::args_os().collect()).into()
}

#[cfg(target_arch = "wasm32")]
fn main() {}
