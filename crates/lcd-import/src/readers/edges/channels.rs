//! Which channel is which wire: by the user's word, then by name, then by what decodes best.

use super::likeness::likeness;
use super::names::{fit, is_general_clock};
use super::{Capture, Context};
use lcd_emu::bus::{Signal, signals, wire};
use lcd_emu::datasheet::{Bus, ChipId};
use lcd_emu::wording::quoted;

/// Guesses are tried on this many entries.
const TRIAL_ENTRIES: usize = 6000;

/// Each wire's bit, with its channel.
type Wiring = Vec<(u16, usize)>;

/// The channels that tick evenly from the start of the capture to its end, as a system's clock does and no bus's.
fn free_running(capture: &Capture) -> u32 {
    let (start, end) = (capture.times[0], capture.times[capture.times.len() - 1]);
    let edges = |channel: usize, entries: usize| {
        let is_edge = move |&at: &usize| (capture.levels.get(at - 1) ^ capture.levels.get(at)) >> channel & 1 == 1;
        (1..entries.min(capture.times.len())).filter(is_edge).map(|at| capture.times[at])
    };
    let heads: Vec<Vec<u64>> =
        (0..capture.names.len()).map(|channel| edges(channel, TRIAL_ENTRIES).collect()).collect();
    let busiest = heads.iter().map(Vec::len).max().unwrap_or(0);
    let ticks_evenly = |&channel: &usize| {
        let [first, _, third, ..] = heads[channel][..] else { return false };
        let (period, mut last) = (third - first, start);
        // A chip select may be even too, but it is slow beside its clock.
        period > 0
            && heads[channel].len() >= 64.max(busiest / 4)
            && edges(channel, usize::MAX).chain([end]).all(|time| time - std::mem::replace(&mut last, time) <= period)
    };
    (0..capture.names.len()).filter(ticks_evenly).fold(0, |all, channel| all | 1 << channel)
}

/// The start of a capture, without some channels that would crowd out the bus.
fn trial_of(capture: &Capture, without: u32) -> Capture {
    let mut trial = Capture { names: capture.names.clone(), ..Capture::default() };
    for (&time, level) in capture.times.iter().zip(capture.levels.iter()) {
        if trial.times.len() == TRIAL_ENTRIES || trial.push(time, level | without).is_err() {
            break;
        }
    }
    trial
}

/// The channel whose name fits best. Where there are free-running `clocks`, a design's own `clk` and its active-high
/// reset are no wires of the chip.
fn by_name(capture: &Capture, signal: Signal, bus: Bus, clocks: u32) -> Option<usize> {
    let last = capture.levels.last().unwrap_or(0);
    let is_designs = |channel: usize, name: &str| match signal.bit {
        wire::RESET => clocks != 0 && last >> channel & 1 == 0,
        _ => clocks >> channel & 1 == 1 && is_general_clock(name),
    };
    let names = capture.names.iter().enumerate().filter(|(channel, name)| !is_designs(*channel, name));
    names.filter_map(|(channel, name)| Some((fit(name, signal.key, bus)?, channel))).min().map(|(_, channel)| channel)
}

/// The wires that the user or the names settle, and the signals that are left.
fn settled(capture: &Capture, bus: Bus, clocks: u32, context: &Context) -> Result<(Wiring, Vec<Signal>), String> {
    let (mut wiring, mut left) = (Wiring::new(), Vec::new());
    // "sda" and "data" are one wire to most people, as are "scl" and "sck".
    let kin = |key| {
        [("sda", "data"), ("data", "sda"), ("sck", "scl"), ("scl", "sck")]
            .into_iter()
            .find(|pair| pair.0 == key)
            .map_or(key, |pair| pair.1)
    };
    let asked =
        |signal: &Signal| [signal.key, kin(signal.key)].into_iter().find_map(|key| context.options.channels.get(key));
    let (given, open): (Vec<Signal>, Vec<Signal>) =
        signals(context.options.setup.chip, bus).into_iter().partition(|signal| asked(signal).is_some());
    for (signal, name) in given.iter().filter_map(|signal| Some((signal, asked(signal)?))) {
        let found = capture
            .names
            .iter()
            .position(|other| other == name)
            .or(capture.names.iter().position(|other| other.eq_ignore_ascii_case(name.trim())));
        match found.filter(|_| !name.is_empty()) {
            Some(channel) if wiring.iter().any(|wire| wire.1 == channel) => {
                return Err(format!("channel {} is given for two signals", quoted(name)));
            }
            Some(channel) => wiring.push((signal.bit, channel)),
            None if name.is_empty() && signal.optional => {}
            None => {
                return Err(format!(
                    "there is no channel {} for {}; the channels are {}",
                    quoted(name),
                    signal.key,
                    context.reading.channel_names.join(", ")
                ));
            }
        }
    }
    for signal in open {
        match by_name(capture, signal, bus, clocks).filter(|&channel| wiring.iter().all(|wire| wire.1 != channel)) {
            Some(channel) => wiring.push((signal.bit, channel)),
            None if signal.bit == wire::RESET => {}
            None => left.push(signal),
        }
    }
    Ok((wiring, left))
}

/// The busiest channels, and one that stays low: CD does when only commands are sent.
fn candidates(capture: &Capture, most: usize) -> Vec<usize> {
    let head: Vec<u32> = capture.levels.iter().take(TRIAL_ENTRIES).collect();
    let edges = |channel: usize| head.windows(2).filter(|pair| (pair[0] ^ pair[1]) >> channel & 1 == 1).count();
    let mut channels: Vec<(usize, usize)> = (0..capture.names.len())
        .filter(|&channel| !capture.names[channel].is_empty())
        .map(|channel| (edges(channel), channel))
        .collect();
    channels.sort_by_key(|&(edges, _)| std::cmp::Reverse(edges));
    let still = channels.iter().find(|&&(edges, channel)| edges == 0 && head[0] >> channel & 1 == 0);
    channels.iter().filter(|channel| channel.0 > 0).take(most).chain(still).map(|channel| channel.1).collect()
}

fn best(capture: &Capture, bus: Bus, wiring: Wiring, left: &[Signal], channels: &[usize]) -> Option<(i64, Wiring)> {
    let Some((signal, rest)) = left.split_first() else {
        return Some((likeness(&capture.clone().into_waves(bus, &wiring)), wiring));
    };
    let free = channels
        .iter()
        .filter(|&&channel| wiring.iter().all(|wire| wire.1 != channel))
        .map(|&channel| Some((signal.bit, channel)));
    // On a tie the earlier choice stands. An unused RD is better left out; a chip select that fits is better kept.
    let choices: Vec<_> = match (signal.optional, signal.bit) {
        (false, _) => free.collect(),
        (true, wire::READ) => [None].into_iter().chain(free).collect(),
        (true, _) => free.chain([None]).collect(),
    };
    let tried = choices
        .into_iter()
        .filter_map(|choice| best(capture, bus, wiring.iter().copied().chain(choice).collect(), rest, channels));
    tried.reduce(|kept, next| if next.0 > kept.0 { next } else { kept })
}

/// The buses that the channels' names leave possible, likeliest first.
fn buses(capture: &Capture, context: &Context) -> Vec<Bus> {
    let setup = &context.options.setup;
    let channel = |bus: Bus, key: &str| {
        let asked =
            context.options.channels.get(key).and_then(|name| capture.names.iter().position(|other| other == name));
        asked.or(signals(setup.chip, bus)
            .into_iter()
            .find(|signal| signal.key == key)
            .and_then(|signal| by_name(capture, signal, bus, 0)))
    };
    let parallel = Bus::Intel8080;
    match context.options.bus {
        Some(bus) => vec![bus],
        None if setup.sheet().buses.len() == 1 => vec![setup.bus],
        None if channel(parallel, "d7").is_some()
            && (channel(parallel, "wr").is_some() || channel(parallel, "rd").is_some()) =>
        {
            // WR1 rests low as the 6800's enable, and high as the 8080's read strobe.
            let low_first =
                channel(parallel, "rd").is_some_and(|wr1| capture.levels.last().unwrap_or(0) >> wr1 & 1 == 0);
            vec![if low_first { Bus::Motorola6800 } else { parallel }]
        }
        None if channel(Bus::Spi, "cd").is_some() => vec![Bus::Spi],
        None if capture
            .names
            .iter()
            .any(|name| name.to_lowercase().contains("scl") && !name.to_lowercase().contains("sclk"))
            || context.options.channels.contains_key("scl") =>
        {
            vec![Bus::I2c]
        }
        None => vec![Bus::I2c, Bus::Spi],
    }
}

#[inline(never)]
pub fn choose(capture: &Capture, context: &mut Context) -> Result<(Bus, Wiring), String> {
    let (buses, chip) = (buses(capture, context), context.options.setup.chip);
    context.reading.bus = Some(buses[0]);
    let clocks = free_running(capture);
    let (trial, mut tried) = (trial_of(capture, clocks), Vec::new());
    for &bus in &buses {
        let (wiring, mut left) = settled(capture, bus, clocks, context)?;
        let is_sure = left.iter().all(|signal| signal.optional);
        // Eight data lines cannot be put in order by their behaviour.
        left.retain(|signal| !signal.optional || !(is_sure || bus.is_parallel()));
        let found = match bus.is_parallel() && !is_sure {
            true => None,
            false => {
                best(&trial, bus, wiring.clone(), &left, &candidates(&trial, if bus == Bus::I2c { 12 } else { 6 }))
            }
        };
        let (score, wiring) = found.unwrap_or((0, wiring));
        // Clock pulses alone make SPI of anything, so I2C wins whenever it decodes well.
        tried.push((is_sure || score > 0, score * if bus == Bus::I2c { 1000 } else { 1 }, bus, wiring, is_sure));
    }
    let (is_found, _, bus, wiring, is_sure) =
        tried.into_iter().max_by_key(|trial| (trial.0, trial.1)).ok_or("the chip has no bus")?;
    context.reading.bus = Some(bus);
    let named = |signal: &Signal| {
        Some((signal.key.to_owned(), capture.names[wiring.iter().find(|wire| wire.0 == signal.bit)?.1].clone()))
    };
    context.reading.channels = signals(chip, bus).iter().filter_map(named).collect();
    if !is_found {
        let needed: Vec<&str> =
            signals(chip, bus).iter().filter(|signal| !signal.optional).map(|signal| signal.name).collect();
        let (bus, needed, names) = (bus.name(), needed.join(", "), context.reading.channel_names.join(", "));
        return Err(format!(
            "no {bus} traffic was found among the channels {names}. If it is there, say which channels are {needed}"
        ));
    }
    if !is_sure {
        context.note("Channels were guessed from their behaviour.");
    }
    Ok((bus, wiring))
}

/// Why a capture has nothing for this chip, if it is clearly of a bus that the chip lacks.
pub fn other_kind_of_bus(capture: &Capture, context: &Context) -> Option<String> {
    let (chip, trial) = (context.options.setup.chip, trial_of(capture, free_running(capture)));
    let is_found = |&other: &ChipId| {
        let (bus, channels) = (other.sheet().buses[0], candidates(&trial, 6));
        let needed: Vec<Signal> = signals(other, bus).into_iter().filter(|signal| !signal.optional).collect();
        best(&trial, bus, Wiring::new(), &needed, &channels).is_some_and(|(score, _)| score > 0)
    };
    let has_other_bus = |other: &ChipId| matches!(other.sheet().buses, [bus] if !chip.sheet().buses.contains(bus));
    let mut others: Vec<ChipId> = ChipId::ALL.into_iter().filter(has_other_bus).collect();
    others.sort_by_key(|other| other.sheet().buses[0].name());
    others.dedup_by_key(|other| other.sheet().buses);
    let other = others.into_iter().filter(|_| context.options.channels.is_empty()).find(is_found)?;
    let bus = other.sheet().buses[0].name();
    Some(format!("this looks like {bus} traffic, and {chip} has no such bus. Is it for a chip such as {other}?"))
}
