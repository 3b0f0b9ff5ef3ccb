//! A segment chip's side of a driver: its mode, its commands and the shape of its RAM.

use super::Target;
use super::commands::Commands;
use super::common::{Common, LONGEST_I2C_WRITE, kinds};
use super::layout::Layout;
use lcd_emu::chip::{CONTROL_CO, CONTROL_RS};
use lcd_emu::datasheet::registers::segment::*;
use lcd_emu::datasheet::registers::three_wire::{ADDRESS, CLOCK_SOURCE};
use lcd_emu::datasheet::{Datasheet, Effect, PowerSaving, Source};
use lcd_emu::drive::{Scheme, bias_word, with_scheme};
use lcd_emu::quantities::duration;
use lcd_emu::sequence::mode_id;
use lcd_emu::wording::count;
use serde::Serialize;

#[derive(Serialize)]
struct Chip {
    address: u8,
    sub: u8,
}

#[derive(Serialize)]
pub struct Segments {
    #[serde(flatten)]
    commands: Commands,
    #[serde(flatten)]
    layout: Layout,
    chips: Vec<Chip>,
    addresses: Vec<u8>,
    columns: usize,
    /// The cells of a column that data fills.
    rows: usize,
    /// On the 3-wire bus.
    addresses_a_column: usize,
    has_control_bytes: bool,
    /// What comes before the data in an I2C write.
    header_bytes: usize,
    /// An even share of the columns that one write can clear.
    clearing_columns: usize,
    /// The glass uses the last cell of a chip in 1:3, which no byte of that mode reaches.
    uses_last_cell: bool,
    /// The widths of a 3-wire frame's parts.
    address_bits: u32,
    command_bits: u32,
    has_buzzer: bool,
    /// Picking a pitch does not start the tone.
    has_tone_on: bool,
}

impl Segments {
    pub fn new(target: &Target, common: &mut Common) -> Result<Self, String> {
        let (setup, sheet) = (&target.setup, target.setup.devices[0].chip.sheet());
        check_cascade(target)?;
        let layout = Layout::new(target)?;
        let scheme = scheme(target, sheet);
        let is_last = |seg: u8, com: u8| usize::from(seg) + 1 == sheet.columns && com == 2;
        let uses_last_cell = sheet.geometry.skips_unshown_rows
            && scheme.commons == 3
            && target.glass.wired().any(|(_, wire)| is_last(wire.seg, wire.com));
        let commands = match common.is_on_i2c() {
            true => cascade_commands(target, scheme, uses_last_cell, common)?,
            false => three_wire_commands(target, scheme, common),
        };
        let cascade = if setup.devices.len() > 1 { format!("{} chips, ", setup.devices.len()) } else { String::new() };
        let (digits, icons) = (count(layout.digit_count, "digit"), count(layout.icons.len(), "icon"));
        common.summary =
            format!("{} on {}: {cascade}{}, {digits} and {icons}.", common.chip, setup.bus.name(), scheme.name());
        let has_control_bytes = common.is_on_i2c() && !sheet.chains_commands();
        // Two commands, and then perhaps a control byte for each and one for the data.
        let header_bytes = if has_control_bytes { 5 } else { 2 };
        let most_data = LONGEST_I2C_WRITE - header_bytes;
        let divides_columns = |run: &usize| sheet.columns.is_multiple_of(*run);
        Ok(Self {
            commands,
            layout,
            chips: setup.devices.iter().map(|device| Chip { address: device.address(), sub: device.sub }).collect(),
            addresses: setup.addresses(),
            columns: sheet.columns,
            rows: sheet.filled_rows(scheme.commons),
            addresses_a_column: sheet.addresses_a_column(),
            has_control_bytes,
            header_bytes,
            clearing_columns: (1..=most_data).map(|bytes| 2 * bytes).rfind(divides_columns).unwrap_or(2),
            uses_last_cell,
            address_bits: sheet.word(Effect::WriteData).command.bits_of(&ADDRESS).count_ones(),
            command_bits: sheet.command(Effect::Lcd(true)).map_or(0, |command| command.width),
            has_buzzer: sheet.command(Effect::ToneKhz(2)).is_some(),
            has_tone_on: sheet.command(Effect::Tone(true)).is_some(),
        })
    }
}

fn check_cascade(target: &Target) -> Result<(), String> {
    let devices = &target.setup.devices;
    for (index, device) in devices.iter().enumerate() {
        if let Some(twin) =
            devices[..index].iter().position(|other| (other.address(), other.sub) == (device.address(), device.sub))
        {
            return Err(format!("chips {twin} and {index} have the same straps, so no driver can tell them apart"));
        }
    }
    Ok(())
}

/// The fewest commons that reach the whole glass. A bias that was set for another mode says nothing about this one.
fn scheme(target: &Target, sheet: &Datasheet) -> Scheme {
    let fewest = sheet.geometry.scheme_for(target.glass.commons());
    let set = target.settings.chip(0).scheme();
    if set.commons == fewest.commons { set } else { fewest }
}

fn power_saving(sheet: &Datasheet) -> Option<PowerSaving> {
    sheet.segment().map(|facts| facts.power_saving)
}

/// The commands of an I2C cascade, all of whose chips must take the same bytes.
fn cascade_commands(
    target: &Target,
    scheme: Scheme,
    uses_last_cell: bool,
    common: &mut Common,
) -> Result<Commands, String> {
    let kinds = kinds(target);
    let all = |has: fn(&Datasheet) -> bool| kinds.iter().all(|chip| has(chip.sheet()));
    let has_rates = |sheet: &Datasheet| sheet.command(Effect::FrameRate).is_some();
    let can_slow = |sheet: &Datasheet| power_saving(sheet) == Some(PowerSaving::SlowsClock);
    let can_stop = |sheet: &Datasheet| power_saving(sheet) == Some(PowerSaving::StopsClock);
    let options = I2cOptions {
        scheme,
        uses_last_cell,
        frame_rate: all(has_rates).then(|| target.settings.chip(0).get(&FRAME_RATE)),
        is_slow: all(can_slow) && target.settings.chip(0).get(&LOW_POWER) == 1,
        // Chips at two addresses cannot stop at one instant, and the later would be left on without a clock.
        stops_clock: all(can_stop) && target.setup.addresses().len() == 1,
    };
    let (first, commands) = (kinds[0], options.commands(kinds[0].sheet())?);
    for other in &kinds[1..] {
        if other.sheet().columns != first.sheet().columns || !options.commands(other.sheet())?.has_bytes_of(&commands) {
            return Err(format!(
                "{first} and {other} take different commands, so one driver cannot serve both. Make one for each"
            ));
        }
    }
    if !all(has_rates) && kinds.iter().any(|chip| has_rates(chip.sheet())) {
        common.notes.push("The frame rate is left as it is at power-on, since not every chip can set it.".into());
    }
    if options.is_slow {
        common.notes.push("In power saving, the bus must run slower, or the host must allow clock stretching.".into());
    }
    if uses_last_cell {
        let text = "In 1:3 no byte reaches a chip's very last cell, which this glass uses. To change it, the driver \
                    switches to 1:4 for one transfer. That is taken to be too brief to be seen or to do harm.";
        common.rests_on(Source::Assumed, text);
        common.notes.push(text.into());
    }
    Ok(commands)
}

struct I2cOptions {
    scheme: Scheme,
    uses_last_cell: bool,
    frame_rate: Option<u16>,
    /// The chip runs on its power-saving clock.
    is_slow: bool,
    /// The oscillator stops during sleep.
    stops_clock: bool,
}

impl I2cOptions {
    fn commands(&self, sheet: &Datasheet) -> Result<Commands, String> {
        let mut commands = Commands::default();
        let saving = power_saving(sheet).ok_or("only I2C segment chips form a cascade")?.field();
        let mode = with_scheme(sheet.word(Effect::ModeSet).set(saving, self.is_slow), self.scheme);
        let (four_rows, has_banks) =
            (with_scheme(mode, Scheme { commons: 4, ..self.scheme }), self.scheme.commons <= 2);

        commands.add("MODE_FOR_CLEARING", four_rows);
        if has_banks {
            // The bank commands that follow mean nothing in the mode for clearing.
            commands.add_setting("MODE_OFF", mode);
        }
        if let Some(rate) = self.frame_rate {
            commands.add_setting("FRAME_RATE", sheet.word(Effect::FrameRate).set(&FRAME_RATE, rate));
        }
        commands.add_setting("BANK_SELECT", sheet.word(Effect::BankSelect));
        commands.add("MODE_ON", mode.set(&ENABLE, true));
        commands.add("MODE_ASLEEP", mode.set(saving, self.is_slow || self.stops_clock));
        if self.uses_last_cell {
            commands.add("MODE_FOR_LAST_CELL", four_rows.set(&ENABLE, true));
        }
        // Some datasheets allow plain blinking only in 1:3 and 1:4. Swapping with the blank bank looks the same.
        commands.add_open("BLINK", sheet.word(Effect::BlinkSelect).set(&BLINK_MODE, has_banks), &BLINK_RATE)?;
        commands.add_open("DEVICE_SELECT", sheet.word(Effect::DeviceSelect), &SUBADDRESS)?;
        commands.add_open("LOAD_POINTER", sheet.word(Effect::LoadPointer), &POINTER)?;
        match sheet.chains_commands() {
            false => {
                commands.add_bits("COMMANDS_FOLLOW", 0, "Control byte: commands follow, to the end of the transfer");
                commands.add_bits("ONE_COMMAND", CONTROL_CO, "Control byte: one command, then another control byte");
                commands.add_bits("DATA_FOLLOWS", CONTROL_RS, "Control byte: data follows, to the end of the transfer");
            }
            true => {
                let bit = mode.command.bits_of(&CONTINUE) as u8;
                commands.add_bits("CONTINUE", bit, "In any command: another command follows, not data");
            }
        }
        Ok(commands)
    }
}

fn three_wire_commands(target: &Target, scheme: Scheme, common: &mut Common) -> Commands {
    let (sheet, mut commands) = (target.setup.sheet(), Commands::default());
    commands.add_bits("COMMAND_MODE", mode_id::COMMAND as u8, "The three bits that start a transfer of commands");
    commands.add_bits("WRITE_MODE", mode_id::WRITE as u8, "The three bits that start a transfer of data");
    let quiet = [
        ("NORMAL", Effect::Normal),
        ("TONE_OFF", Effect::Tone(false)),
        ("IRQ_OFF", Effect::Irq(false)),
        ("TIMER_OFF", Effect::Timer(false)),
        ("WATCHDOG_OFF", Effect::Watchdog(false)),
        ("CLOCK_SOURCE", Effect::ClockSource(target.settings.chip(0).get(&CLOCK_SOURCE) as u8)),
    ];
    for (name, command) in quiet.into_iter().filter_map(|(name, effect)| Some((name, sheet.command(effect)?))) {
        commands.add_setting(name, command.word(0));
    }
    if let Some(bias) = bias_word(sheet, scheme) {
        commands.add_setting("BIAS", bias);
    }
    commands.add_setting("SYSTEM_ON", sheet.word(Effect::System(true)));
    commands.add("SYSTEM_OFF", sheet.word(Effect::System(false)));
    commands.add("DISPLAY_ON", sheet.word(Effect::Lcd(true)));
    commands.add("DISPLAY_OFF", sheet.word(Effect::Lcd(false)));
    for (name, effect) in
        [("TONE_2K", Effect::ToneKhz(2)), ("TONE_4K", Effect::ToneKhz(4)), ("TONE_ON", Effect::Tone(true))]
    {
        sheet.command(effect).into_iter().for_each(|command| commands.add(name, command.word(0)));
    }
    if let Some(longest) = sheet.three_wire.and_then(|facts| facts.longest_pulse_ns) {
        let text = format!(
            "Within a transfer, no level of WR may last over {}. Keep long interrupts off while the driver sends.",
            duration(longest as f64)
        );
        common.rests_on(Source::Datasheet, &text);
        common.notes.push(text);
    }
    common.rests_on(Source::Datasheet, "The chip has no blink command, so the driver turns the display off and on.");
    common.rests_on(Source::Datasheet, "The bus has no acknowledge, so the driver cannot tell that a chip is missing.");
    commands
}
