//! Runs of bytes whose meaning the input does not state.

use super::{Context, Steps};
use crate::datasheet::{Bus, Family};
use crate::sequence::{Bit, Op, Recorded, Step, mode_id};
use crate::setup::BASE_ADDRESS;

/// Longer runs are taken for pixels.
const LONGEST_COMMAND_RUN: usize = 48;

pub enum Item {
    Known(Step),
    /// Bytes, and when they began and ended.
    Packet(Vec<u8>, Option<(u64, u64)>),
}

/// `is_spi`: the bytes come from an SPI decoder, so they hold no I2C address and may be single bits.
pub fn interpret(items: Vec<Item>, is_spi: bool, context: &mut Context) -> Steps {
    let packets: Vec<&[u8]> = items
        .iter()
        .filter_map(|item| if let Item::Packet(bytes, _) = item { Some(&bytes[..]) } else { None })
        .filter(|bytes| !bytes.is_empty())
        .collect();
    let convert: Box<dyn Fn(Vec<u8>) -> Result<Op, String>> = match context.options.setup.sheet().family {
        _ if packets.is_empty() => Box::new(|_| Ok(Op::Note)),
        Family::ThreeWire => three_wire(&packets, context),
        Family::Segment(_) if is_spi => {
            return Err(format!("this is SPI traffic, and {} has only I2C", context.options.setup.chip));
        }
        Family::Segment(_) => i2c(&packets, context),
        Family::Matrix => {
            let is_i2c = context
                .options
                .bus
                .map_or(address_form(&packets, context) > 0 || context.options.setup.bus == Bus::I2c, |bus| {
                    bus == Bus::I2c
                });
            if is_i2c && !is_spi {
                i2c(&packets, context)
            } else {
                with_cd(context, |is_data, bytes| if is_data { Op::Data(bytes) } else { Op::Command(bytes) })
            }
        }
    };
    if is_spi && context.options.setup.sheet().is_matrix() {
        context.reading.bus = Some(Bus::Spi);
    }
    let step = |item| match item {
        Item::Known(step) => Some(Ok(step)),
        Item::Packet(bytes, _) if bytes.is_empty() => None,
        Item::Packet(bytes, span) => {
            let recorded = Recorded {
                start: span.map(|span| span.0),
                length: span.map_or(0, |span| span.1.saturating_sub(span.0)),
                ..Recorded::default()
            };
            Some(convert(bytes).map(|op| Step::from(op).with_record(recorded)))
        }
    };
    items.into_iter().filter_map(step).collect()
}

type Converter = Box<dyn Fn(Vec<u8>) -> Result<Op, String>>;

/// 0: no address; 1: an 8-bit one; 2: a 7-bit one.
fn address_form(packets: &[&[u8]], context: &Context) -> usize {
    let is_ours = |address: u8| address & !1 == BASE_ADDRESS || context.options.setup.answers(address);
    let most = |test: &dyn Fn(u8) -> bool| 2 * packets.iter().filter(|bytes| test(bytes[0])).count() > packets.len();
    if most(&|first| first & 1 == 0 && is_ours(first >> 1)) { 1 } else { 2 * usize::from(most(&is_ours)) }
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
    let answers = ["not an address", "an 8-bit address, as on the wire", "a 7-bit address"];
    let guess = address_form(packets, context);
    let address = context.options.setup.devices[0].address();
    match context.ask("address", "The first byte of each transfer is", &answers, guess) {
        1 => Box::new(|bytes| Ok(addressed(&bytes))),
        2 => Box::new(|bytes| match bytes[0] {
            address @ ..0x80 => Ok(Op::I2cWrite { address, bytes: bytes[1..].to_vec() }),
            first => Err(format!("a transfer starts with {first:02X}, which is not a 7-bit address")),
        }),
        _ if context.options.setup.sheet().is_matrix() => {
            with_cd(context, move |is_data, bytes| Op::I2cWrite { address: address | u8::from(is_data), bytes })
        }
        _ => Box::new(move |bytes| Ok(Op::I2cWrite { address, bytes })),
    }
}

fn with_cd(context: &mut Context, op: impl Fn(bool, Vec<u8>) -> Op + 'static) -> Converter {
    let by_length = format!("commands, but data in runs of more than {LONGEST_COMMAND_RUN}");
    let answer = context.ask("cd", "The bytes are", &[&by_length, "all commands", "all data"], 0);
    Box::new(move |bytes| Ok(op([bytes.len() > LONGEST_COMMAND_RUN, false, true][answer], bytes)))
}

fn three_wire(packets: &[&[u8]], context: &mut Context) -> Converter {
    let is_id = |byte: u8| [mode_id::COMMAND, mode_id::WRITE, mode_id::READ].contains(&(byte >> 5).into());
    let most = |test: &dyn Fn(&[u8]) -> bool| 2 * packets.iter().filter(|bytes| test(bytes)).count() > packets.len();
    let guess = match () {
        () if most(&|bytes| bytes.len() > 8 && bytes.iter().all(|&word| word <= 1)) => 3,
        () if most(&|bytes| is_id(bytes[0])) => 0,
        () if most(&|bytes| is_id(bytes[0].reverse_bits()) && (bytes.len() == 2 || bytes[0] & 7 == 5)) => 1,
        () => 2,
    };
    let answers = ["SPI bytes, highest bit first", "SPI bytes, lowest bit first", "command codes", "single bits"];
    let answer = context.ask("words", "The values are", &answers, guess);
    Box::new(move |bytes| {
        Ok(Op::Bits(match answer {
            0 => Bit::unpack(&bytes),
            1 => Bit::unpack(&bytes.iter().map(|byte| byte.reverse_bits()).collect::<Vec<_>>()),
            2 => Bit::run(mode_id::COMMAND, 3)
                .chain(bytes.iter().flat_map(|&code| Bit::run(u16::from(code) << 1, 9)))
                .collect(),
            _ => bytes.iter().map(|&word| Bit::of(word != 0)).collect(),
        }))
    })
}
