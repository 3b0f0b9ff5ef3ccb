use crate::datasheet::pad::{Names, Names::*, Run, run};
use crate::datasheet::pin::pin;
use crate::datasheet::segment_family::*;
use crate::datasheet::{Die, Function, Mark, Pin};

pub const PINS: &[Pin] = &[
    pin(
        "SDAACK",
        &["SDAACK"],
        Function::Bus,
        "out",
        "Drives the I2C acknowledge. Join it to SDA, or the host sees no ACK.",
    ),
    pin(
        "SDA",
        &["SDA"],
        Function::Bus,
        "in",
        "I2C data in. Needs a pull-up, and must be high after power-on for the clock to start.",
    ),
    SCL,
    CLK,
    VDD,
    SYNC,
    OSC,
    STRAPS,
    SA0,
    VSS,
    VLCD,
    BACKPLANES,
    segments("S0-S79"),
    pin("DUMMY", &["DUMMY*"], Function::Unused, "none", "No function."),
];

const fn bottom(names: Names, x: f64) -> Run {
    run(names, (x, -594.4), (80.0, 0.0), (50.0, 90.0))
}

const fn top(names: Names, x: f64) -> Run {
    run(names, (x, 594.4), (-80.0, 0.0), (50.0, 90.0))
}

pub const DIE: Die = Die {
    size: Some((5256.0, 1382.0)),
    centre: (0.0, 0.0),
    runs: &[
        bottom(Listed("SDAACK"), -1079.2),
        bottom(Listed("SDA SDA"), -839.2),
        bottom(Listed("SCL SCL"), -599.2),
        bottom(Listed("CLK"), -414.8),
        bottom(Listed("VDD"), -284.8),
        bottom(Listed("SYNC"), 4.2),
        bottom(Listed("OSC"), 119.2),
        bottom(Listed("A0"), 249.2),
        bottom(Listed("A1"), 379.2),
        bottom(Listed("A2"), 581.2),
        bottom(Listed("SA0"), 711.2),
        bottom(Listed("VSS"), 841.2),
        bottom(Listed("VLCD"), 1099.6),
        bottom(Listed("BO<2> BO<0>"), 1277.6),
        bottom(Counted("SO<#>", 0, 11, 1), 1437.6),
        top(Counted("SO<#>", 12, 23, 1), 2357.6),
        top(Counted("SO<#>", 24, 33, 1), 1317.6),
        top(Counted("SO<#>", 34, 45, 1), 437.6),
        top(Counted("SO<#>", 46, 56, 1), -602.4),
        top(Counted("SO<#>", 57, 67, 1), -1562.4),
        bottom(Counted("SO<#>", 68, 79, 1), -2322.4),
        bottom(Listed("BO<3> BO<1>"), -1362.4),
        bottom(Listed("DUMMY1 DUMMY2"), 2469.7),
        top(Listed("DUMMY3 DUMMY4"), 2517.6),
        top(Listed("DUMMY5 DUMMY6"), -2442.3),
        bottom(Listed("DUMMY7 DUMMY8"), -2554.4),
    ],
    marks: &[Mark::Cross { x: -2371.0, y: -137.0, arm: 20.0 }, Mark::Cross { x: 2371.0, y: -151.0, arm: 20.0 }],
};
