//! Fills each `{name}` in a text with the book's passage of that name, or with a fact from the chip's tables.

use lcd_emu::chip::Machine;
use lcd_emu::datasheet::{Bus, ChipId, Datasheet, Effect, Interval, Limit, Source};
use lcd_emu::drive::rate_settings;
use lcd_emu::quantities::{decimal, frequency};
use lcd_emu::setup::Setup;

/// A name that is neither stays in its braces, where a test finds it.
pub fn fill_in(chip: ChipId, text: &str) -> String {
    let (mut filled, mut rest) = (String::new(), text);
    while let Some((before, (name, after))) =
        rest.split_once('{').and_then(|(before, tail)| Some((before, tail.split_once('}')?)))
    {
        let value = chip.book().passage(name).map(|passage| fill_in(chip, passage)).or_else(|| fact(chip, name));
        let value = value.unwrap_or_else(|| format!("{{{name}}}"));
        // A directive has to start its line.
        filled.extend([before, if value.starts_with('@') { "\n" } else { "" }, &value]);
        rest = after;
    }
    filled + rest
}

fn fact(chip: ChipId, name: &str) -> Option<String> {
    let sheet = chip.sheet();
    let volts = |(low, high): (f64, f64)| format!("{low} to {high} V");
    let command = |effect: Effect| {
        let row = sheet.commands.iter().position(|command| command.effect == effect)?;
        Some(format!("[{}](command:{row})", sheet.commands[row].name))
    };
    Some(match name {
        "chip" => sheet.name.into(),
        "document" => sheet.document.into(),
        "columns" => sheet.columns.to_string(),
        "last-column" => (sheet.columns - 1).to_string(),
        "elements" => (sheet.columns * sheet.rows).to_string(),
        "cascade-elements" => (sheet.columns * sheet.rows * sheet.addressing.most_chips).to_string(),
        "digits" => (sheet.columns * sheet.rows / 8).to_string(),
        "rows" => sheet.rows.to_string(),
        "addresses" => (sheet.columns * sheet.addresses_a_column()).to_string(),
        "address" => format!("0x{:02X}", sheet.addressing.base),
        "second-address" => format!("0x{:02X}", sheet.addressing.base + 1),
        "address-byte" => format!("0x{:02X}", sheet.addressing.base << 1),
        "second-address-byte" => format!("0x{:02X}", (sheet.addressing.base + 1) << 1),
        "vdd" => volts(sheet.vdd),
        "drive-volts" => match sheet.floor_for_bias(3) {
            Some((floor, true)) => format!("{}, and over {floor} V for 1/3 bias", volts(sheet.drive_volts)),
            Some((floor, false)) => format!("{}, and from {floor} V for 1/3 bias", volts(sheet.drive_volts)),
            None => volts(sheet.drive_volts),
        },
        "bus-clock" => bus_clocks(sheet),
        "frame-rates" => frame_rates(chip),
        "external-clock" => {
            let clock = sheet.external_clock()?;
            format!("{} to {}", frequency(clock.min_hz), frequency(clock.max_hz))
        }
        "mode-set" => command(Effect::ModeSet)?,
        "load-pointer" => command(Effect::LoadPointer)?,
        "device-select" => command(Effect::DeviceSelect)?,
        "bank-select" => command(Effect::BankSelect)?,
        "blink-select" => command(Effect::BlinkSelect)?,
        _ => return None,
    })
}

/// "a, b or c"
fn either(choices: &[String]) -> String {
    match choices {
        [first @ .., last] if !first.is_empty() => format!("{} or {last}", first.join(", ")),
        _ => choices.concat(),
    }
}

fn bus_clocks(sheet: &Datasheet) -> String {
    let rate = |limit: &Limit| {
        // Rounded down, so that a host which runs at the printed rate keeps to the limit.
        let hz = if limit.as_rate() > 1e6 { (limit.as_rate() / 1e5).floor() * 1e5 } else { limit.as_rate() };
        let on = |bus: Bus| if sheet.buses.len() > 1 { format!(" on {}", bus.name()) } else { String::new() };
        let source = Some(limit.source).filter(|&source| source != Source::Datasheet);
        let badge = source.map_or(String::new(), |source| format!(" [{}]", source.name()));
        format!("{}{}{badge}", frequency(hz), on(limit.bus))
    };
    let periods = sheet.limits.iter().filter(|limit| limit.interval == Interval::ClockPeriod);
    periods.map(rate).collect::<Vec<_>>().join("; ")
}

fn frame_rates(chip: ChipId) -> String {
    let settings = rate_settings(&Machine::new(&Setup::new(chip)), 0);
    // The matrix's datasheet drops the fractions.
    let whole = |hz: f64| if chip.sheet().geometry.has_pixels { hz.floor() } else { hz };
    either(&settings.iter().map(|setting| decimal(whole(setting.frame_hz), 0)).collect::<Vec<_>>()) + " Hz"
}
