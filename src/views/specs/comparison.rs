use crate::widgets::*;
use lcd_core::datasheet::{ChipId, Datasheet, Interval, Limit, Rails, Source};
use lcd_core::drive::Scheme;
use lcd_core::units::frequency;
use leptos::prelude::*;

type Fact = (&'static str, fn(&'static Datasheet) -> String);

fn listed(words: impl Iterator<Item = impl Into<String>>) -> String {
    words.map(Into::into).collect::<Vec<String>>().join(", ")
}

fn shortest_period(sheet: &'static Datasheet) -> Option<&'static Limit> {
    sheet.limits.iter().filter(|limit| limit.interval == Interval::ClockPeriod).min_by_key(|limit| limit.min_ns)
}

const FASTEST_CLOCK: &str = "Fastest clock";

const FACTS: &[Fact] = &[
    ("Outputs", |sheet| format!("{} × {}", sheet.columns, sheet.rows)),
    ("Modes", |sheet| listed(sheet.common_counts().into_iter().map(Scheme::multiplex_name))),
    ("Shades", |sheet| sheet.geometry.shades().to_string()),
    ("Bus", |sheet| listed(sheet.buses.iter().map(|bus| bus.name()))),
    (FASTEST_CLOCK, |sheet| shortest_period(sheet).map_or(String::new(), |limit| frequency(limit.as_rate()))),
    ("VDD", |sheet| format!("{} to {} V", sheet.vdd.0, sheet.vdd.1)),
    ("Drive voltage", |sheet| match sheet.rails() {
        Rails::BelowVdd => "below VDD".into(),
        Rails::UpToVdd => "up to VDD".into(),
        _ => format!("up to {} V", sheet.drive_volts.1),
    }),
    ("Cascade", |sheet| match sheet.addressing.most_chips {
        1 => "no".into(),
        most => format!("{most} chips"),
    }),
    ("Reset pin", |sheet| if sheet.reset_ns.is_some() { "yes" } else { "no" }.into()),
    ("Forms", |sheet| {
        let mut names = vec![sheet.layout.name()];
        for name in sheet.packages.iter().map(|variant| variant.layout.name()) {
            names.extend((!names.contains(&name)).then_some(name));
        }
        listed(names.into_iter())
    }),
];

pub fn table_of_chips() -> AnyView {
    let headings: Vec<&str> = ["Chip"].into_iter().chain(FACTS.iter().map(|fact| fact.0)).collect();
    let row = |sheet: &'static Datasheet| {
        let cell = |(name, fact): &Fact| {
            let source = shortest_period(sheet).filter(|_| *name == FASTEST_CLOCK).map(|limit| limit.source);
            match source.filter(|&source| source != Source::Datasheet) {
                Some(source) => sourced(source, fact(sheet)),
                None => text(fact(sheet)),
            }
        };
        Row::from([text(sheet.name)].into_iter().chain(FACTS.iter().map(cell)).collect::<Vec<_>>())
    };
    let lead = paragraph("hint", sourced(Source::Datasheet, "Each chip's own, but for marked figures."));
    section(
        "All the chips",
        vec![lead, table("All the chips", &headings, ChipId::ALL.map(ChipId::sheet).map(row).into())],
    )
}
