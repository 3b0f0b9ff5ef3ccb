//! The tables that are worked out from a chip's data, not written in its book.

use super::{Table, spans};
use lcd_emu::chip::Machine;
use lcd_emu::datasheet::matrix::{BIAS_RATIOS, VLCD_CONSTANTS};
use lcd_emu::datasheet::{
    BitKind, ChipId, Command, DIGIT_ORDER, Datasheet, Effect, Layout, Mark, Source, sync_resistance_limit,
};
use lcd_emu::drive::{RateSetting, Scheme, Supply, rate_settings};
use lcd_emu::quantities::{decimal, frequency};
use lcd_emu::setup::Setup;

fn table(headings: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> Table {
    Table {
        headings: headings.iter().map(|&heading| heading.into()).collect(),
        rows: rows.into_iter().map(|row| row.iter().map(|cell| spans(cell)).collect()).collect(),
    }
}

pub fn named(chip: ChipId, name: &str) -> Option<Table> {
    let sheet = chip.sheet();
    Some(match name {
        "rms" => rms(sheet),
        "filling" => filling(),
        "sync" => sync(sheet.sync_resistance_source()?),
        "rates" => rates(chip),
        "vlcd" => vlcd(),
        "marks" => mark_table(&sheet.layout),
        "hardware" => table(&["Check that"], sheet.hardware_checks.iter().map(|&check| vec![check.into()])),
        _ => return None,
    })
}

fn rms(sheet: &Datasheet) -> Table {
    let row = |scheme: Scheme| {
        let (lit, unlit) = scheme.rms();
        let ratio = if scheme.commons == 1 { "∞".into() } else { format!("{:.3}", lit / unlit) };
        let supply = scheme.supply_for(1.0).map_or("over 3".into(), |times| decimal(times, 3));
        vec![scheme.name(), format!("{unlit:.3}"), format!("{lit:.3}"), ratio, supply]
    };
    table(
        &["Mode", "Unlit", "Lit", "Discrimination", "Supply, in thresholds"],
        sheet.geometry.schemes().into_iter().map(row),
    )
}

fn filling() -> Table {
    let row = |commons: usize| {
        let order = format!("`{}`", DIGIT_ORDER[commons - 1].join(" "));
        vec![Scheme::multiplex_name(commons), commons.to_string(), 8usize.div_ceil(commons).to_string(), order]
    };
    table(&["Mode", "Rows used", "Columns in a byte", "The datasheet's digit, bit 7 first"], (1..=4).map(row))
}

fn sync(source: Source) -> Table {
    let badge = if source == Source::Datasheet { String::new() } else { format!(" [{}]", source.name()) };
    let row =
        |(name, chips): (&str, usize)| Some(vec![name.into(), format!("{} Ω{badge}", sync_resistance_limit(chips)?)]);
    let rows = [("2", 2), ("3 to 5", 5), ("6 to 10", 10), ("11 to 16", 16)].into_iter().filter_map(row);
    table(&["Chips", "Most resistance"], rows)
}

fn rates(chip: ChipId) -> Table {
    let row = |setting: RateSetting| {
        let spread = setting.spread.map(|(low, high)| format!("{} to {} Hz", decimal(low, 0), decimal(high, 0)));
        let blinks = setting.blink_hz.map(|rates| rates.map(|hz| decimal(hz, 2)).join(", ") + " Hz");
        let frame = format!("{} Hz", decimal(setting.frame_hz, 1));
        [setting.name, frequency(setting.clock_hz), frame, spread.unwrap_or_default()]
            .into_iter()
            .chain(blinks)
            .collect()
    };
    let headings: &[&str] = match chip.sheet().has(Effect::BlinkSelect) {
        true => &["Setting", "Clock", "Frame rate", "With tolerance", "Blink rates 1 to 3"],
        false => &["Setting", "Line rate", "Frame rate", "With tolerance"],
    };
    table(headings, rate_settings(&Machine::new(&Setup::new(chip)), 0).into_iter().map(row))
}

fn vlcd() -> Table {
    let row = |index: u8| {
        let (ratio, gain) = (index / 4, index % 4);
        let (base, step) = VLCD_CONSTANTS[usize::from(ratio)][usize::from(gain)];
        let top = Supply { ratio, gain, potentiometer: 63, compensation: 0 };
        let reach = match () {
            () if top.is_forbidden_pair() => "**Do not use**".into(),
            () if top.is_allowed(25.0) => format!("{:.3}", top.volts(25.0)),
            () => format!("{:.3}, **over the limit**", top.volts(25.0)),
        };
        let ratio = format!("{ratio} (ratio {})", BIAS_RATIOS[usize::from(ratio)]);
        vec![ratio, gain.to_string(), format!("{base:.3}"), format!("{step:.1}"), reach]
    };
    table(&["BR", "GN", "C_V0, V", "C_PM, mV", "V_LCD at PM = 63, V"], (0..16).map(row))
}

/// Empty if there are no marks.
pub fn mark_table(layout: &Layout) -> Table {
    let point = |(x, y): (f64, f64)| format!("({x},\u{a0}{y})").replace('-', "−");
    let row = |mark: &Mark| {
        let (shape, centre) = match *mark {
            Mark::Cross { arm, .. } => (format!("Cross {} µm across, with {arm} µm arms", 3.0 * arm), true),
            Mark::Ring { outer, inner: 0.0, .. } => (format!("Round, {} µm across", 2.0 * outer), true),
            Mark::Ring { outer, inner, .. } => (format!("R = {outer} µm, r = {inner} µm"), true),
            Mark::Points(_) => ("Not available".into(), false),
        };
        let corners = mark.corners().into_iter().map(point).collect::<Vec<_>>().join(" ");
        vec![mark.name(), shape, if centre { point(mark.place()) } else { String::new() }, corners]
    };
    let mut marks = table(&["Alignment mark", "Shape", "Centre", "Points"], layout.marks().iter().map(row));
    if layout.marks().iter().all(|mark| mark.corners().is_empty()) {
        marks.headings.pop();
        marks.rows.iter_mut().for_each(|row| _ = row.pop());
    }
    marks
}

/// The command table with nothing to click, for paper.
pub fn command_table(sheet: &Datasheet) -> Table {
    let row = |command: &Command| {
        let bit = |kind: BitKind| match kind {
            BitKind::Fixed(set) => u8::from(set).to_string(),
            BitKind::DontCare => "-".into(),
            BitKind::Field(field) => field.register().into(),
        };
        let bits = format!("`{}`", command.bits().map(bit).collect::<Vec<_>>().join(" "));
        let lead_in = sheet.lead_in(command.effect).map(|(name, bits)| format!("{name} `{bits}`, "));
        vec![command.name.into(), lead_in.unwrap_or_default() + &bits, command.summary.into()]
    };
    table(&["Command", "Bits, first on the wire first", "What it does"], sheet.commands.iter().map(row))
}
