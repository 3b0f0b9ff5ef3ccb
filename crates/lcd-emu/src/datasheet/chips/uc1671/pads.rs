use crate::datasheet::pad::{Names, Names::*, Run, run};
use crate::datasheet::pin::pin;
use crate::datasheet::segment_family::*;
use crate::datasheet::{Die, Function, Mark, Pin};

pub const PINS: &[Pin] = &[
    SDA,
    SCL,
    SYNC,
    CLK,
    pin(
        "RSTB",
        &["RSTB"],
        Function::Control,
        "in",
        "Resets the chip while low. Tie it to VDD or leave it open if unused.",
    ),
    VDD,
    OSC,
    STRAPS,
    SA0,
    pin(
        "TEST1, TEST2",
        &["TEST*"],
        Function::Unused,
        "none",
        "For the factory. Connect to nothing, not even each other.",
    ),
    VSS,
    VLCD,
    BACKPLANES,
    segments("S0-S39"),
    pin("DUMMY", &["DUMMY"], Function::Unused, "none", "No function. Connect to nothing, not even each other."),
];

const fn top(names: Names, x: f64) -> Run {
    run(names, (x, 335.0), (-50.0, 0.0), (32.0, 80.0))
}

pub const DIE: Die = Die {
    size: None,
    centre: (0.0, 0.0),
    runs: &[
        run(
            Listed(
                "DUMMY SDA SDA SCL SCL SYNC CLK RSTB VDD VDD VDD OSC A0 A1 A2 SA0 TEST2 TEST1 VSS VSS VSS VLCD VLCD \
                 VLCD DUMMY",
            ),
            (-1224.0, -333.0),
            (102.0, 0.0),
            (30.0, 84.0),
        ),
        top(Listed("DUMMY BP0 BP1 BP2 BP3"), 1275.0),
        top(Counted("S#", 0, 11, 1), 1025.0),
        top(Listed("DUMMY"), 425.0),
        top(Counted("S#", 12, 27, 1), 375.0),
        top(Listed("DUMMY"), -425.0),
        top(Counted("S#", 28, 39, 1), -475.0),
        top(Listed("BP3 BP2 BP1 BP0 DUMMY"), -1075.0),
    ],
    marks: &[Mark::Cross { x: -1310.0, y: -260.0, arm: 30.0 }, Mark::Cross { x: 1310.0, y: -260.0, arm: 30.0 }],
};
