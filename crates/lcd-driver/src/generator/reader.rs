//! A reader: code that listens to another device's bus, and gives the text on its glass.

use super::common::{Common, kinds};
use super::layout::{Icon, Layout, Place, places_as_read};
use super::{Target, files};
use crate::{Driver, ReaderPlatform};
use lcd_emu::chip::{CONTROL_CO, CONTROL_RS};
use lcd_emu::datasheet::registers::segment::*;
use lcd_emu::datasheet::registers::three_wire::ADDRESS;
use lcd_emu::datasheet::{Datasheet, Effect, Field, Source};
use lcd_emu::export::comment_text;
use lcd_emu::glass::{Glass, Kind, character, known_shapes};
use lcd_emu::quantities::frequency;
use lcd_emu::screens::Screens;
use lcd_emu::sequence::{Bit, Op, mode_id};
use lcd_emu::trace::Trace;
use lcd_emu::wording::count;
use minijinja::value::merge_maps;
use minijinja::{Value, context};
use serde::Serialize;
use std::collections::BTreeSet;

/// The fastest I2C clock that the Arduino reader follows on an Uno. A test runs it at this rate.
pub const UNO_I2C_HZ: u32 = 15_000;
/// The same on the 3-wire bus.
pub const UNO_THREE_WIRE_HZ: u32 = 50_000;

const SHAPES_A_LINE: usize = 5;
/// These keep a replay within the ten seconds that a program runs for at first, and its source small.
const REPLAYED_SCREEN_MS: usize = 30;
const MOST_REPLAYED_SCREENS: usize = 150;
const MOST_REPLAYED_CHARACTERS: usize = 100_000;

/// The bits that tell a command from all others.
#[derive(PartialEq, Serialize)]
struct Code {
    name: &'static str,
    mask: u8,
    value: u8,
    comment: String,
}

/// Where a command keeps a value.
#[derive(Serialize)]
struct Bits {
    name: &'static str,
    mask: u16,
    shift: u32,
}

#[derive(Serialize)]
struct Reader {
    codes: Vec<Code>,
    fields: Vec<Bits>,
    places: Vec<Place>,
    icons: Vec<Icon>,
    shapes: Vec<Vec<String>>,
    text_bytes: usize,
    chips: Vec<Value>,
    addresses: Vec<u8>,
    columns: usize,
    commons: usize,
    addresses_a_column: usize,
    has_control_bytes: bool,
    address_bits: u32,
    command_bits: u32,
    uno_limit: String,
}

/// Those that change what the glass shows.
fn codes(sheet: &'static Datasheet) -> Vec<Code> {
    let heeded = [
        ("MODE_SET", Effect::ModeSet),
        ("LOAD_POINTER", Effect::LoadPointer),
        ("DEVICE_SELECT", Effect::DeviceSelect),
        ("BANK_SELECT", Effect::BankSelect),
        ("SYSTEM_OFF", Effect::System(false)),
        ("SYSTEM_ON", Effect::System(true)),
        ("DISPLAY_OFF", Effect::Lcd(false)),
        ("DISPLAY_ON", Effect::Lcd(true)),
        ("RC_CLOCK", Effect::ClockSource(0)),
        ("CRYSTAL_CLOCK", Effect::ClockSource(1)),
        ("OUTER_CLOCK", Effect::ClockSource(2)),
    ];
    let code = |(name, effect)| {
        let is_it = |&byte: &u8| sheet.decode(byte).is_some_and(|word| word.command.effect == effect);
        let bytes: Vec<u8> = (0..=u8::MAX).filter(is_it).collect();
        let first = *bytes.first()?;
        let mask = !bytes.iter().fold(0, |varying, byte| varying | (byte ^ first));
        Some(Code { name, mask, value: first & mask, comment: comment_text(sheet.command(effect)?.name) })
    };
    heeded.into_iter().filter_map(code).collect()
}

fn fields(sheet: &Datasheet) -> Vec<Bits> {
    let heeded: [(&str, Effect, &Field); 7] = [
        ("ENABLE", Effect::ModeSet, &ENABLE),
        ("MODE", Effect::ModeSet, &MODE),
        ("CONTINUE", Effect::ModeSet, &CONTINUE),
        ("POINTER", Effect::LoadPointer, &POINTER),
        ("SUBADDRESS", Effect::DeviceSelect, &SUBADDRESS),
        ("INPUT_BANK", Effect::BankSelect, &INPUT_BANK),
        ("OUTPUT_BANK", Effect::BankSelect, &OUTPUT_BANK),
    ];
    let bits = |(name, effect, field): (_, _, &Field)| {
        let mask = sheet.command(effect)?.bits_of(field);
        (mask != 0).then(|| Bits { name, mask, shift: mask.trailing_zeros() })
    };
    heeded.into_iter().filter_map(bits).collect()
}

/// As C, in lines.
fn shapes(glass: &Glass) -> Vec<Vec<String>> {
    let has = |kind: &Kind| kind.is_digit() && glass.elements.iter().any(|element| element.kind == *kind);
    let entries = |kind: Kind| {
        let distinct: BTreeSet<u32> = known_shapes(kind).map(|(_, strokes)| strokes).collect();
        distinct.into_iter().filter_map(move |strokes| {
            let literal = match character(kind, strokes)? {
                '°' => "DEGREE".into(),
                other => format!("{other:?}"),
            };
            Some(format!("{{{}, 0x{strokes:04X}, {literal}}}", kind.segments().len() - 1))
        })
    };
    let all: Vec<String> = Kind::ALL.into_iter().filter(has).flat_map(entries).collect();
    all.chunks(SHAPES_A_LINE).map(<[String]>::to_vec).collect()
}

/// The values of every template of a reader.
fn values(target: &Target) -> Result<(Common, Value), String> {
    target.setup.check()?;
    target.glass.check()?;
    let (setup, sheet, mut common) = (&target.setup, target.setup.devices[0].chip.sheet(), Common::for_reader(target));
    if sheet.geometry.has_pixels {
        return Err(format!("{} shows pixels, and a reader gives only the text of a segment glass", sheet.name));
    }
    let framing = |sheet: &'static Datasheet| (sheet.chains_commands(), sheet.columns);
    if let Some(other) = kinds(target).into_iter().find(|other| framing(other.sheet()) != framing(sheet)) {
        return Err(format!("{} and {other} take different commands, so one reader cannot follow both", sheet.name));
    }
    let (layout, places) = (Layout::new(target)?, places_as_read(target));
    let (digits, icons) = (count(layout.digit_count, "digit"), count(layout.icons.len(), "icon"));
    common.summary = format!("A reader of {} on {}: {digits} and {icons}.", common.chip, setup.bus.name());
    common.rests_on(Source::Datasheet, format!("Every command is from the datasheet: {}.", sheet.command_section));
    common.rests_on(
        Source::Assumed,
        "Until the reader hears otherwise, the display is on. It takes no notice of blinking.",
    );
    common.rests_on(Source::Assumed, "Data that is sent past the end of RAM is dropped.");
    let reader = Reader {
        codes: codes(sheet),
        fields: fields(sheet),
        text_bytes: 2 * places.len() + 1,
        places,
        icons: layout.icons,
        shapes: shapes(&target.glass),
        chips: setup.devices.iter().map(|device| context! { address => device.address(), sub => device.sub }).collect(),
        addresses: setup.addresses(),
        columns: sheet.columns,
        commons: sheet.geometry.scheme_for(target.glass.commons()).commons,
        addresses_a_column: sheet.addresses_a_column(),
        has_control_bytes: common.is_on_i2c() && !sheet.chains_commands(),
        address_bits: sheet.word(Effect::WriteData).command.bits_of(&ADDRESS).count_ones(),
        command_bits: sheet.command(Effect::Lcd(true)).map_or(0, |command| command.width),
        uno_limit: frequency(if common.is_on_i2c() { UNO_I2C_HZ } else { UNO_THREE_WIRE_HZ }.into()),
    };
    let marks = context! {
        control_co => CONTROL_CO, control_rs => CONTROL_RS,
        command_mode => mode_id::COMMAND, write_mode => mode_id::WRITE,
    };
    let values = merge_maps([Value::from_serialize(&common), Value::from_serialize(reader), marks]);
    Ok((common, values))
}

fn rendered(common: Common, folder: &str, plan: &[(&str, &str)], values: &Value) -> Result<Driver, String> {
    let files = files::render_each(plan, values).map_err(|why| format!("the reader could not be written: {why}"))?;
    let Common { summary, notes, .. } = common;
    Ok(Driver { folder: folder.into(), summary, notes, files, example_settings: Default::default() })
}

/// Writes a reader, or says why the target cannot have one.
pub fn generate_reader(target: &Target, platform: ReaderPlatform) -> Result<Driver, String> {
    let (common, values) = values(target)?;
    let (folder, plan) = files::reader_plan(platform);
    rendered(common, folder, plan, &merge_maps([values, context! { platform => platform.key() }]))
}

/// A write as the replay's sketch holds it.
fn replayed(op: &Op) -> Option<String> {
    match op {
        Op::I2cWrite { address, bytes } => {
            Some([address << 1].iter().chain(bytes).map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" "))
        }
        Op::Bits(bits) => {
            let written = bits.iter().filter(|&&bit| bit != Bit::Read);
            Some(written.map(|&bit| if bit == Bit::One { '1' } else { '0' }).collect())
        }
        _ => None,
    }
    .filter(|text| !text.is_empty())
}

/// The C reader, with a sketch that plays a trace's writes into its pins and prints each text that it gives.
pub fn generate_reader_trial(target: &Target, trace: &Trace) -> Result<Driver, String> {
    let (common, values) = values(target)?;
    let (screens, mut traffic, mut played) = (Screens::of(trace).list, Vec::new(), 0);
    let mut is_cut = screens.len() > MOST_REPLAYED_SCREENS;
    for screen in screens.iter().take(MOST_REPLAYED_SCREENS) {
        let writes: Vec<String> =
            trace.steps[played..screen.steps.end].iter().filter_map(|step| replayed(&step.op)).collect();
        if traffic.iter().chain(&writes).map(String::len).sum::<usize>() > MOST_REPLAYED_CHARACTERS {
            is_cut = true;
            break;
        }
        traffic.extend(writes.into_iter().chain([String::new()]));
        played = screen.steps.end;
    }
    if traffic.is_empty() {
        return Err("the project's traffic has no screen to play into the reader".into());
    }
    let plan =
        [("replay.ino", "reader/replay.ino"), ("lcd_reader.h", "reader/reader.h"), ("lcd_reader.c", "reader/reader.c")];
    let replay = context! { traffic, is_cut, screen_ms => REPLAYED_SCREEN_MS };
    rendered(common, "replay", &plan, &merge_maps([values, replay]))
}
