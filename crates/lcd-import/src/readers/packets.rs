//! Runs of bytes whose meaning the input does not state.

use super::{Context, Steps};
use lcd_emu::datasheet::{Bus, Datasheet, Effect};
use lcd_emu::sequence::{Bit, Op, Recorded, Step, frame, mode_id};

/// Longer runs are taken for pixels.
const LONGEST_COMMAND_RUN: usize = 48;

pub enum Item {
    Known(Step),
    /// Bytes, and when they began and ended.
    Packet(Vec<u8>, Option<(u64, u64)>),
}

/// Guesses what the packets are for the chip in hand, and offers the guess as a question.
///
/// `is_spi`: the bytes come from an SPI decoder, so they hold no I2C address and may be single bits.
pub fn interpret(items: Vec<Item>, is_spi: bool, context: &mut Context) -> Steps {
    let packets: Vec<&[u8]> = items
        .iter()
        .filter_map(|item| if let Item::Packet(bytes, _) = item { Some(&bytes[..]) } else { None })
        .filter(|bytes| !bytes.is_empty())
        .collect();
    let convert: Converter = match context.options.setup.sheet().buses {
        // There is nothing to convert, and so nothing to ask.
        _ if packets.is_empty() => one_each(|_| Ok(Op::Note)),
        [Bus::ThreeWire] => three_wire(&packets, is_spi, context),
        [Bus::I2c] if is_spi => {
            return Err(format!("this is SPI traffic, and {} has only I2C", context.options.setup.chip));
        }
        [Bus::I2c] => i2c(&packets, context),
        _ => {
            let is_i2c = match context.options.bus {
                Some(bus) => bus == Bus::I2c,
                None => {
                    context.options.setup.bus == Bus::I2c || FirstByte::of_most(&packets, context) != FirstByte::Payload
                }
            };
            if is_i2c && !is_spi {
                i2c(&packets, context)
            } else {
                with_cd(context, |is_data, bytes| if is_data { Op::Data(bytes) } else { Op::Command(bytes) })
            }
        }
    };
    if is_spi && context.options.setup.sheet().buses.contains(&Bus::Spi) {
        context.reading.bus = Some(Bus::Spi);
    }
    let mut steps = Vec::new();
    for item in items {
        match item {
            Item::Known(step) => steps.push(step),
            Item::Packet(bytes, _) if bytes.is_empty() => {}
            Item::Packet(bytes, span) => {
                let recorded = Recorded {
                    start: span.map(|span| span.0),
                    length: span.map_or(0, |span| span.1.saturating_sub(span.0)),
                    ..Recorded::default()
                };
                steps.extend(convert(bytes)?.into_iter().map(|op| Step::from(op).with_record(recorded.clone())));
            }
        }
    }
    Ok(steps)
}

/// Turns one packet into its steps.
type Converter = Box<dyn Fn(Vec<u8>) -> Result<Vec<Op>, String>>;

fn one_each(convert: impl Fn(Vec<u8>) -> Result<Op, String> + 'static) -> Converter {
    Box::new(move |bytes| Ok(vec![convert(bytes)?]))
}

/// What the first byte of an I2C transfer may be, in the order of the answers.
#[derive(Clone, Copy, PartialEq)]
enum FirstByte {
    Payload,
    EightBitAddress,
    SevenBitAddress,
}

const FIRST_BYTES: [(FirstByte, &str); 3] = [
    (FirstByte::Payload, "not an address"),
    (FirstByte::EightBitAddress, "an 8-bit address, as on the wire"),
    (FirstByte::SevenBitAddress, "a 7-bit address"),
];

impl FirstByte {
    fn of(packet: &[u8], context: &Context) -> Self {
        let setup = &context.options.setup;
        let is_ours = |address: u8| address & !1 == setup.sheet().addressing.base || setup.answers(address);
        match packet[0] {
            first if first & 1 == 0 && is_ours(first >> 1) => Self::EightBitAddress,
            first if is_ours(first) => Self::SevenBitAddress,
            _ => Self::Payload,
        }
    }

    fn of_most(packets: &[&[u8]], context: &Context) -> Self {
        let count = |form| packets.iter().filter(|packet| Self::of(packet, context) == form).count();
        let addresses = [Self::EightBitAddress, Self::SevenBitAddress];
        addresses.into_iter().find(|&form| 2 * count(form) > packets.len()).unwrap_or(Self::Payload)
    }
}

/// An 8-bit address and the bytes after it.
pub fn addressed(bytes: &[u8]) -> Op {
    let address = bytes[0] >> 1;
    if bytes[0] & 1 == 1 {
        Op::I2cRead { address, count: bytes.len() - 1 }
    } else {
        Op::I2cWrite { address, bytes: bytes[1..].to_vec() }
    }
}

fn i2c(packets: &[&[u8]], context: &mut Context) -> Converter {
    let (guess, address) = (FirstByte::of_most(packets, context), context.options.setup.devices[0].address());
    let answers = FIRST_BYTES.map(|(_, name)| name);
    let (answer, _) =
        FIRST_BYTES[context.ask("address", "The first byte of each transfer is", &answers, guess as usize)];
    // Some transfers start as if with the chip's address, though most do not.
    let mut forms = packets.iter().filter(|bytes| bytes.len() > 1).map(|bytes| FirstByte::of(bytes, context));
    if let Some(rival) = forms.find(|&form| guess == FirstByte::Payload && form != guess) {
        context.offer(rival as usize);
    }
    match answer {
        FirstByte::EightBitAddress => one_each(|bytes| Ok(addressed(&bytes))),
        FirstByte::SevenBitAddress => one_each(|bytes| match bytes[0] {
            address @ ..0x80 => Ok(Op::I2cWrite { address, bytes: bytes[1..].to_vec() }),
            first => Err(format!("a transfer starts with {first:02X}, which is not a 7-bit address")),
        }),
        FirstByte::Payload if context.options.setup.sheet().addressing.has_cd => {
            with_cd(context, move |is_data, bytes| Op::I2cWrite { address: address | u8::from(is_data), bytes })
        }
        FirstByte::Payload => one_each(move |bytes| Ok(Op::I2cWrite { address, bytes })),
    }
}

/// Asks which of the matrix's packets are data. `op` takes the answer for a packet, and its bytes.
fn with_cd(context: &mut Context, op: impl Fn(bool, Vec<u8>) -> Op + 'static) -> Converter {
    let by_length = format!("commands, but data in runs of more than {LONGEST_COMMAND_RUN}");
    let answer = context.ask("cd", "The bytes are", &[&by_length, "all commands", "all data"], 0);
    // Any byte can be pixels, and nearly any a command.
    context.offer(2);
    one_each(move |bytes| Ok(op([bytes.len() > LONGEST_COMMAND_RUN, false, true][answer], bytes)))
}

/// The ways that a 3-wire chip's traffic is written down, in the order of the answers.
#[derive(Clone, Copy, PartialEq)]
enum Words {
    HighestFirst,
    LowestFirst,
    Codes,
    Bits,
    ShiftedCodes,
}

const WORDS: [(Words, &str); 5] = [
    (Words::HighestFirst, "SPI bytes, highest bit first"),
    (Words::LowestFirst, "SPI bytes, lowest bit first"),
    (Words::Codes, "command codes"),
    (Words::Bits, "single bits"),
    (Words::ShiftedCodes, "command codes shifted left once"),
];

/// How many of the things that every start-up does are among some codes, less one for a code that none sends.
fn start_up_score(codes: impl Iterator<Item = u8>, sheet: &Datasheet) -> i32 {
    let mut seen = [false; 5];
    for code in codes {
        match sheet.decode(code).map(|word| word.command.effect) {
            Some(Effect::System(true)) => seen[0] = true,
            Some(Effect::Lcd(true)) => seen[1] = true,
            Some(Effect::BiasDivisor(_)) => seen[2] = true,
            Some(Effect::ClockSource(_)) => seen[3] = true,
            Some(Effect::Factory(_)) | None => seen[4] = true,
            _ => {}
        }
    }
    seen.into_iter().zip([1, 1, 1, 1, -1]).map(|(seen, points)| i32::from(seen) * points).sum()
}

/// The likeliest reading, and another if that is nearly as likely.
fn guess_words(packets: &[&[u8]], is_spi: bool, sheet: &Datasheet) -> (Words, Option<Words>) {
    let is_id = |byte: u8| [mode_id::COMMAND, mode_id::WRITE, mode_id::READ].contains(&(byte >> 5).into());
    let most = |test: &dyn Fn(&[u8]) -> bool| 2 * packets.iter().filter(|bytes| test(bytes)).count() > packets.len();
    let values = || packets.iter().flat_map(|bytes| bytes.iter().copied());
    let score = |shift: u8| start_up_score(values().map(|value| value >> shift), sheet);
    match () {
        () if most(&|bytes| bytes.len() > 8 && bytes.iter().all(|&word| word <= 1)) => (Words::Bits, None),
        () if most(&|bytes| is_id(bytes[0])) => (Words::HighestFirst, None),
        () if most(&|bytes| is_id(bytes[0].reverse_bits()) && (bytes.len() == 2 || bytes[0] & 7 == 5)) => {
            (Words::LowestFirst, (!is_spi && score(0) > 1).then_some(Words::Codes))
        }
        () if is_spi => (Words::HighestFirst, None),
        // Drivers leave the bit below a shifted code at zero.
        () if values().any(|value| value & 1 == 1) => (Words::Codes, None),
        () => {
            let (lead, both) = (score(1) - score(0), [Words::Codes, Words::ShiftedCodes]);
            (both[usize::from(lead > 0)], (lead.abs() < 2).then_some(both[usize::from(lead <= 0)]))
        }
    }
}

fn three_wire(packets: &[&[u8]], is_spi: bool, context: &mut Context) -> Converter {
    let (guess, rival) = guess_words(packets, is_spi, context.options.setup.sheet());
    let (words, _) = WORDS[context.ask("words", "The values are", &WORDS.map(|(_, name)| name), guess as usize)];
    if let Some(rival) = rival {
        context.offer(rival as usize);
    }
    let command = |words: &[u16]| frame::of(mode_id::COMMAND, words.iter().copied().flat_map(frame::command));
    Box::new(move |bytes| {
        let frames = match words {
            Words::HighestFirst => vec![Bit::unpack(&bytes)],
            Words::LowestFirst => vec![Bit::unpack(&bytes.iter().map(|byte| byte.reverse_bits()).collect::<Vec<_>>())],
            Words::Codes => vec![command(&bytes.iter().map(|&code| u16::from(code) << 1).collect::<Vec<_>>())],
            Words::Bits => vec![bytes.iter().map(|&word| Bit::of(word != 0)).collect()],
            // Such drivers send 1000 and then the value, so each has a frame of its own.
            Words::ShiftedCodes => bytes.iter().map(|&value| command(&[value.into()])).collect(),
        };
        Ok(frames.into_iter().map(Op::Bits).collect())
    })
}
