//! A matrix chip's side of a driver: its size, its settings, its limit on contrast, and a small font.

use super::Target;
use super::commands::Commands;
use super::common::Common;
use super::layout::{character_name, font_characters};
use lcd_emu::chip::{Chip, MatrixChip};
use lcd_emu::datasheet::matrix::{TEMPERATURE_RANGE, VLCD_LIMIT};
use lcd_emu::datasheet::registers::matrix::*;
use lcd_emu::datasheet::{Effect, Source, Word};
use lcd_emu::drive::Supply;
use serde::Serialize;

/// Blocks of sixteen glyphs side by side, in the order of [`font_characters`].
const FONT: &str = include_str!("../../templates/font.txt");
const GLYPH_WIDTH: usize = 5;
/// Two bits a pixel.
const LINES_A_PAGE: usize = 4;

#[derive(Serialize)]
pub struct Matrix {
    #[serde(flatten)]
    commands: Commands,
    command_address: u8,
    data_address: u8,
    width: usize,
    height: usize,
    ram_columns: usize,
    ram_pages: usize,
    /// The last column, where the chip must be told it.
    last_column: Option<usize>,
    default_contrast: u8,
    max_contrast: u8,
    is_mirrored_x: bool,
    is_mirrored_y: bool,
    reset_us: u64,
    /// Each character's name and columns, with the top pixel in bit 0.
    glyphs: Vec<(String, Vec<u8>)>,
}

impl Matrix {
    pub fn new(target: &Target, common: &mut Common) -> Result<Self, String> {
        let chip = target.settings.matrix().ok_or("the settings are not those of a matrix")?;
        let (sheet, supply) = (chip.sheet(), chip.supply);
        let (width, height) = (chip.address.width(), chip.scheme().commons);
        let max_contrast = max_contrast(chip)?;
        let (bus, volts) = (target.setup.bus.name(), supply.volts(25.0));
        let drive = chip.vlcd().map_or("an external V_LCD".into(), |_| format!("V_LCD at {volts:.2} V"));
        common.summary = format!("{} on {bus}: {width} x {height} pixels in four shades, with {drive}.", common.chip);
        describe(chip, max_contrast, common);
        let address = target.setup.devices[0].address();
        Ok(Self {
            commands: commands(chip)?,
            command_address: address,
            data_address: address | 1,
            width,
            height,
            ram_columns: sheet.columns,
            ram_pages: sheet.rows / LINES_A_PAGE,
            last_column: chip.address.narrow.then_some(width - 1),
            default_contrast: supply.potentiometer,
            max_contrast,
            is_mirrored_x: chip.get(&MIRROR_X) == 1,
            is_mirrored_y: chip.get(&MIRROR_Y) == 1,
            // The datasheet's time is only "about" so long.
            reset_us: 2 * sheet.reset_ns.unwrap_or(0).div_ceil(1000),
            glyphs: font_characters().map(character_name).zip(glyphs()).collect(),
        })
    }
}

/// The highest potentiometer value that keeps V_LCD under its limit at every temperature.
fn max_contrast(chip: &MatrixChip) -> Result<u8, String> {
    let (supply, coldest) = (chip.supply, TEMPERATURE_RANGE.0);
    if supply.is_forbidden_pair() {
        return Err("the sequence sets a bias ratio and gain that the datasheet forbids. Lower one first".into());
    }
    let top = chip.sheet().word(Effect::Gain).command.bits_of(&POTENTIOMETER) as u8;
    let is_allowed = |&potentiometer: &u8| Supply { potentiometer, ..supply }.is_allowed_when_coldest();
    (supply.potentiometer..=top).take_while(is_allowed).last().ok_or_else(|| {
        let volts = supply.volts(coldest);
        format!("the sequence's V_LCD reaches {volts:.2} V, over the limit of {VLCD_LIMIT} V. Lower it first")
    })
}

fn describe(chip: &MatrixChip, max_contrast: u8, common: &mut Common) {
    let (coldest, highest) = (TEMPERATURE_RANGE.0, Supply { potentiometer: max_contrast, ..chip.supply });
    let facts = [
        format!(
            "Contrast is held to {max_contrast}, where the pump gives at most {:.2} V down to {coldest} °C. \
             The limit is {VLCD_LIMIT} V.",
            highest.volts(coldest)
        ),
        "Power down before VDD is removed, or the capacitors' charge may damage the glass.".into(),
        format!("VDD is at most {} V, so a 5 V board needs a level shifter on every line.", chip.sheet().vdd.1),
    ];
    facts.into_iter().for_each(|text| common.rests_on(Source::Datasheet, text));
    if chip.vlcd().is_none() {
        common.notes.push("V_LCD is external: limit it yourself, and drain it before VDD is removed.".into());
    }
    if common.is_on_i2c() {
        common.rests_on(Source::Twin, "Commands and data go to neighbouring I2C addresses, as on the chip's kin.");
    }
}

fn commands(chip: &MatrixChip) -> Result<Commands, String> {
    let (sheet, mut commands) = (chip.sheet(), Commands::default());
    let as_set = |effect: Effect| {
        let word = sheet.word(effect);
        word.command.fields.iter().fold(word, |word, field| word.with(field.letter, chip.get(field)))
    };
    let bit = |word: Word, field| word.command.bits_of(field) as u8;

    commands.add("SYSTEM_RESET", sheet.word(Effect::Reset));
    for (name, effect) in [
        ("COMPENSATION", Effect::Compensation),
        ("MUX_RATE", Effect::MuxRate),
        ("LINE_RATE", Effect::LineRate),
        ("GREY_LEVELS", Effect::GreyShade),
        ("PANEL_LOAD", Effect::PanelLoad),
        ("PUMP", Effect::Pump),
        ("BIAS_RATIO", Effect::BiasRatio),
    ] {
        commands.add_setting(name, as_set(effect));
    }
    let all_areas = sheet.word(Effect::DisplayEnable).set(&AREA_A, 1u8).set(&AREA_B, 1u8).set(&AREA_C, 1u8);
    commands.add("DISPLAY_ON", all_areas.set(&AREA_B, !chip.address.narrow));
    if chip.address.narrow {
        commands.add_open("SET_LAST_COLUMN", sheet.word(Effect::MaxColumn), &MAX_COLUMN)?;
    }
    let (gain, mapping) = (sheet.word(Effect::Gain).set(&GAIN, chip.supply.gain), sheet.word(Effect::Mapping));
    commands.add_open("SET_CONTRAST", gain, &POTENTIOMETER)?;
    commands.add_bits("GAIN", gain.bytes()[1], &format!("In that second byte: gain {}", chip.supply.gain));
    commands.add("MAPPING", mapping);
    commands.add_bits("MIRROR_X", bit(mapping, &MIRROR_X), "In that command: columns mirrored, from the next write");
    commands.add_bits("MIRROR_Y", bit(mapping, &MIRROR_Y), "In that command: rows mirrored");
    for (name, effect) in [
        ("PAGE_LOW", Effect::PageLow),
        ("PAGE_HIGH", Effect::PageHigh),
        ("COLUMN_LOW", Effect::ColumnLow),
        ("COLUMN_HIGH", Effect::ColumnHigh),
    ] {
        commands.add_open(name, sheet.word(effect), sheet.word(effect).command.fields[0])?;
    }
    Ok(commands)
}

fn glyphs() -> impl Iterator<Item = Vec<u8>> {
    FONT.split("\n\n").flat_map(|block| {
        let rows: Vec<&[u8]> = block.lines().map(str::as_bytes).collect();
        let column = |x: usize| rows.iter().rev().fold(0, |bits, row| bits << 1 | u8::from(row[x] == b'#'));
        let lefts = (0..rows[0].len()).step_by(GLYPH_WIDTH + 1);
        lefts.map(|left| (left..left + GLYPH_WIDTH).map(column).collect()).collect::<Vec<_>>()
    })
}
