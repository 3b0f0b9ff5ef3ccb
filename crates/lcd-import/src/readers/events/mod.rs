//! What a decoder, a sniffer or a log says happened on a bus, as steps.

mod starts;
mod width;

pub use width::Habit;

use super::i2c::Transfers;
use super::numbers::Origin;
use super::packets::{Item, interpret};
use super::{Context, Steps};
use lcd_emu::datasheet::Bus;
use lcd_emu::sequence::Op;
use lcd_emu::wording::{count, quoted};
use starts::with_starts;
use width::shows_8_bits;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Start,
    Stop,
    /// As a tool shows it, which may be with 7 bits or with 8.
    Shown(Address),
    /// Known to have 7 bits.
    Address(Address),
    /// A row's address and packet number, in an export that has no START rows.
    Within(Address, Option<u64>),
    Byte(u8),
    /// A byte that is read, and whose value is not given.
    Released,
    Ack(bool),
    /// In nanoseconds.
    Wait(u64),
    Reset,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Address {
    pub value: u8,
    pub read: bool,
}

impl Event {
    /// The first byte after a START, as it is on the wire.
    pub fn first_byte(byte: u8) -> Self {
        Self::Address(Address { value: byte >> 1, read: byte & 1 == 1 })
    }
}

/// The output of one of a capture's decoders.
#[derive(Default)]
pub struct Track {
    pub name: String,
    /// `None`: a decoder for something else.
    pub bus: Option<Bus>,
    /// Times are in nanoseconds.
    pub events: Vec<(Option<i64>, Event)>,
    /// The first row that could not be read. It matters only if this track is the one that is taken.
    pub problem: Option<String>,
    /// The lines on which the decoder itself lost its way.
    pub lost: Vec<usize>,
}

type Timed = (Option<u64>, Event);

impl Track {
    pub fn named<'a>(tracks: &'a mut Vec<Self>, name: &str) -> &'a mut Self {
        let at = tracks.iter().position(|track| track.name == name).unwrap_or(tracks.len());
        if at == tracks.len() {
            tracks.push(Self { name: name.into(), ..Self::default() });
        }
        &mut tracks[at]
    }

    pub fn add(&mut self, time: Option<i64>, events: Result<Vec<Event>, String>) {
        match events {
            Ok(events) => self.events.extend(events.into_iter().map(|event| (time, event))),
            Err(why) => _ = self.problem.get_or_insert(why),
        }
    }

    fn reaches_the_chip(&self, context: &Context) -> bool {
        let setup = &context.options.setup;
        self.events.iter().any(|(_, event)| match *event {
            Event::Shown(Address { value, .. }) | Event::Within(Address { value, .. }, _) => {
                setup.answers(value) || setup.answers(value >> 1)
            }
            Event::Address(Address { value, .. }) => setup.answers(value),
            _ => false,
        })
    }

    pub fn steps(mut self, habit: Habit, context: &mut Context) -> Steps {
        if let Some(problem) = self.problem {
            return Err(problem);
        }
        if !self.lost.is_empty() {
            let lines = super::context::some_lines(&self.lost);
            context
                .not_read(format!("A row is an error or lacks its ACK, so the traffic may be wrong there: {lines}."));
        }
        if self.events.iter().all(|(time, _)| time.is_some()) {
            self.events.sort_by_key(|&(time, _)| time);
        }
        let (mut origin, is_spi) = (Origin::default(), self.bus == Some(Bus::Spi));
        let events = self.events.into_iter().map(|(time, event)| (time.map(|time| origin.since(time)), event));
        let events = with_starts(events.collect(), is_spi, context);
        if is_spi { spi_steps(&events, context) } else { i2c_steps(&events, habit, context) }
    }
}

/// The track that the chip is on.
pub fn choose(mut tracks: Vec<Track>, context: &mut Context) -> Option<Track> {
    let sheet = context.options.setup.sheet();
    let fits = |track: &Track| match track.bus {
        // An SPI decoder reads the 3-wire bus too.
        Some(Bus::Spi) => sheet.buses != [Bus::I2c],
        bus => bus.is_some_and(|bus| sheet.buses.contains(&bus)),
    };
    // What does not fit is kept as a last resort, so that its refusal says why.
    tracks.sort_by_key(|track| (!fits(track), track.bus.is_none()));
    let rivals = tracks.iter().filter(|track| fits(track)).count();
    let mut chosen = 0;
    if rivals > 1 {
        let names: Vec<&str> = tracks[..rivals].iter().map(|track| track.name.as_str()).collect();
        let reached: Vec<usize> = (0..rivals).filter(|&at| tracks[at].reaches_the_chip(context)).collect();
        let guess = reached.first().copied().unwrap_or(0);
        chosen = context.ask("decoder", "The chip's bus is the one decoded as", &names, guess);
        if reached.len() != 1 {
            context.offer(reached.get(1).copied().unwrap_or(1));
        }
    }
    let track = (!tracks.is_empty()).then(|| tracks.remove(chosen))?;
    for other in tracks {
        context.note(format!("The rows of {} were left out.", quoted(&other.name)));
    }
    Some(track)
}

fn i2c_steps(events: &[Timed], habit: Habit, context: &mut Context) -> Steps {
    let (shift, mut transfers) = (u8::from(shows_8_bits(events, habit, context)), Transfers::default());
    for &(time, event) in events {
        match event {
            Event::Start => {
                transfers.stop(None, 0);
                transfers.start(time);
            }
            Event::Stop => transfers.stop(time, 0),
            Event::Shown(Address { value, read }) => transfers.address(value >> shift, read, time),
            Event::Address(Address { value, read }) => transfers.address(value, read, time),
            Event::Byte(byte) => transfers.data(byte, time),
            Event::Released => transfers.released_byte(),
            Event::Ack(acked) => transfers.ack(acked),
            Event::Wait(length) => transfers.aside(Op::Wait(length)),
            Event::Reset => transfers.aside(Op::Reset),
            Event::Within(..) => {}
        }
    }
    let (orphans, steps) = (transfers.orphans, transfers.finish());
    if orphans > 0 {
        if !steps.iter().any(|step| step.op.uses_bus()) {
            return Err("there are data bytes, but no address, so nothing says where a transfer starts or goes. \
                        Export the address rows too; with sigrok-cli, use -A i2c=addr-data"
                .into());
        }
        context.not_read(format!("Left out for having no address before them: {}.", count(orphans, "byte")));
    }
    Ok(steps)
}

/// For a source with one I2C bus and no times.
pub fn untimed_steps(events: Vec<Event>, context: &mut Context) -> Steps {
    i2c_steps(&events.into_iter().map(|event| (None, event)).collect::<Vec<_>>(), Habit::Either, context)
}

fn spi_steps(events: &[Timed], context: &mut Context) -> Steps {
    let frames =
        events.split(|(_, event)| matches!(event, Event::Start | Event::Stop)).filter(|frame| !frame.is_empty());
    let packet = |frame: &[Timed]| {
        let bytes =
            frame.iter().filter_map(|(_, event)| if let Event::Byte(byte) = event { Some(*byte) } else { None });
        Item::Packet(bytes.collect(), frame[0].0.zip(frame[frame.len() - 1].0))
    };
    interpret(frames.map(packet).collect(), true, context)
}
