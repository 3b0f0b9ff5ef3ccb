use crate::datasheet::spec::{limit, row};
use crate::datasheet::three_wire_family::figures::*;
use crate::datasheet::{Bus::ThreeWire, Interval::*, Limit, Table};

pub const LIMITS: &[Limit] = &[
    limit(ThreeWire, ClockPeriod, "1/fCLK", "WR period (300 kHz)", 3333).below(SPLIT),
    limit(ThreeWire, ClockPeriod, "1/fCLK", "WR period (500 kHz)", 2000).from_volts(SPLIT),
    limit(ThreeWire, ReadPeriod, "1/fCLK", "RD period (300 kHz)", 3333).below(SPLIT),
    limit(ThreeWire, ReadPeriod, "1/fCLK", "RD period (500 kHz)", 2000).from_volts(SPLIT),
    limit(ThreeWire, SelectHigh, "tCS", "CS high between transfers", 4000),
];

pub const TABLES: &[Table] = &[
    Table { title: "Absolute maximum ratings", scope: "Page 3.", rows: ABSOLUTE_MAXIMA },
    Table {
        title: "DC characteristics",
        scope: "Pages 3 and 4. Supply currents are without load.",
        rows: &dc_rows((2.4, 5.2), ["ISTB", "IDD", "IDD", "IDD"], "Pull-up on DATA, WR, CS and RD"),
    },
    Table {
        title: "AC characteristics",
        scope: "Page 4, at 3 V and 5 V.",
        rows: &ac_rows(row("tDD", "DATA output delay", "µs").when("3 V; half as long at 5 V").max(2.0)),
    },
    Table {
        title: "Physical dimensions",
        scope: "Pages 14 and 15; SOP24 is from page 8 of TM1621D's datasheet, version 1.0 (2012).",
        rows: &[
            row("A", "Body length", "mm").when("SSOP48").range(15.77, 15.97),
            row("B1", "Body width", "mm").when("SSOP48").range(7.39, 7.59),
            row("B", "Across the leads", "mm").when("SSOP48").range(10.01, 10.61),
            row("A2", "Lead pitch", "mm").when("SSOP48").typ(0.635),
            row("A1", "Lead width", "mm").when("SSOP48").range(0.2, 0.35),
            row("A", "Body length", "mm").when("SOP28").range(17.83, 18.03),
            row("B1", "Body width", "mm").when("SOP28").range(7.42, 7.62),
            row("B", "Across the leads", "mm").when("SOP28").range(9.9, 10.5),
            row("A2", "Lead pitch", "mm").when("SOP28").typ(1.27),
            row("A1", "Lead width", "mm").when("SOP28").typ(0.4064),
            row("A", "Body length", "mm").when("SOP24").range(15.28, 15.48),
            row("B1", "Body width", "mm").when("SOP24").range(7.42, 7.62),
            row("B", "Across the leads", "mm").when("SOP24").range(9.9, 10.5),
            row("A2", "Lead pitch", "mm").when("SOP24").typ(1.27),
            row("A1", "Lead width", "mm").when("SOP24").typ(0.406),
        ],
    },
];
