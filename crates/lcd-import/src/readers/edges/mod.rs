//! Raw captures: levels against time, decoded here.

mod capture;
mod channels;
mod checksum;
mod columns;
mod csv;
mod decode;
mod levels;
mod likeness;
mod names;
mod pace;
mod plain_csv;
mod printed;
mod samples;
mod session;

mod vcd;
mod volts;

use super::{Context, Steps};
use capture::Capture;
use lcd_emu::bus::{add_timing, signals, wire};
use lcd_emu::quantities::duration;
use lcd_emu::sequence::lines;
use lcd_emu::wording::quoted;
use std::sync::Arc;

pub const SALEAE_ADVICE: &str = "this is Saleae's own format, which is not documented. In Logic 2, use File > Export \
                                 Raw Data as CSV, or export the analyser's data table";
const MAX_CHANNELS: usize = 32;

pub fn read_session(input: &[u8], context: &mut Context) -> Steps {
    context.detected("a sigrok session");
    steps(session::read(input, context)?, context)
}

pub fn read_vcd(text: &str, context: &mut Context) -> Option<Steps> {
    let is_declaration = |line: &str| ["$enddefinitions", "$timescale", "$var "].iter().any(|word| line.contains(word));
    lines(text)
        .take(2000)
        .any(|(_, line)| is_declaration(line.split('#').next().unwrap_or("")) && !line.starts_with('/'))
        .then(|| {
            context.detected("a value change dump");
            steps(vcd::read(text, context)?, context)
        })
}

pub fn read_csv(text: &str, context: &mut Context) -> Option<Steps> {
    csv::read(text, context).map(|capture| steps(capture?, context))
}

pub fn read_printed(text: &str, context: &mut Context) -> Option<Steps> {
    printed::read(text, context).map(|capture| steps(capture?, context))
}

/// Warns of levels on the bus's wires that the steps cannot show.
fn check_levels(capture: &Capture, wiring: &[(u16, usize)], context: &mut Context) {
    for &(bit, channel) in wiring {
        let name = quoted(&capture.names[channel]);
        // A parallel bus's data lines mean nothing between its strobes.
        if capture.lapsed >> channel & 1 == 1 && bit & wire::BYTE == 0 {
            context.not_read(format!("Channel {name} is unknown (X) at times, and is read as high there."));
        }
        if bit == wire::RESET && capture.levels.last().is_some_and(|level| level >> channel & 1 == 0) {
            context.not_read(format!(
                "Channel {name} ends low. If it is the chip's reset pin, the chip is left in reset, which the steps \
                 do not show. If it is not, set that signal to none in Import."
            ));
        }
    }
}

fn steps(capture: Capture, context: &mut Context) -> Steps {
    if capture.left_out == 0 {
        return decoded(capture, context);
    }
    let limit = format!("Only the first {MAX_CHANNELS} channels are read, which leaves out {}", capture.left_out);
    context.note(format!("{limit}."));
    decoded(capture, context).map_err(|why| format!("{why}. {limit}: export the bus's channels alone"))
}

fn decoded(capture: Capture, context: &mut Context) -> Steps {
    context.reading.channel_names = capture.names.iter().filter(|name| !name.is_empty()).cloned().collect();
    if capture.times.len() < 2 {
        return Err("no channel ever changes in this capture".into());
    }
    let (bus, wiring) = channels::choose(&capture, context)
        .map_err(|why| channels::other_kind_of_bus(&capture, context).unwrap_or(why))?;
    check_levels(&capture, &wiring, context);
    let (is_timed, waves) = (capture.resolution.is_some(), capture.into_waves(bus, &wiring));
    let decode::Decoded { mut steps, left_over } = decode::decode(&waves);
    if !steps.iter().any(|step| step.op.uses_bus()) {
        let wires: Vec<&str> = signals(context.options.setup.chip, bus)
            .iter()
            .filter(|signal| !signal.optional)
            .map(|signal| signal.name)
            .collect();
        return Err(format!("no {} traffic was found on the channels taken for {}", bus.name(), wires.join(", ")));
    }
    left_over.report(bus, is_timed, context);
    if is_timed {
        context.note(format!("Times are good to {}.", duration(waves.resolution.max(1) as f64)));
        add_timing(&mut steps, &waves, &context.options.setup, context.options.twin);
        context.reading.recording = Some(Arc::new(waves));
    } else {
        context.note("The file gives no sample rate or unit of time, so times are not checked.");
        steps
            .iter_mut()
            .filter_map(|step| step.recorded.as_mut())
            .for_each(|recorded| (recorded.start, recorded.length) = (None, 0));
    }
    Ok(steps)
}
