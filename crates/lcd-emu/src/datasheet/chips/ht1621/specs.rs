use crate::datasheet::spec::row;
use crate::datasheet::three_wire_family::figures::*;
use crate::datasheet::{Limit, Source, Table};

pub const LIMITS: &[Limit] = &limits_at_150_khz(Source::Datasheet);

pub const TABLES: &[Table] = &[
    Table { title: "Absolute maximum ratings", scope: "Absolute Maximum Ratings.", rows: ABSOLUTE_MAXIMA },
    Table {
        title: "DC characteristics",
        scope: "D.C. Characteristics, at 25 °C. Supply currents are without load, and with the LCD on unless powered \
                down.",
        rows: &dc_rows((2.4, 5.2), ["ISTB", "IDD1", "IDD2", "IDD3"], "Pull-up on DATA, WR, CS and RD"),
    },
    Table { title: "AC characteristics", scope: "A.C. Characteristics, at 25 °C.", rows: &ac_rows(CLOCK_EDGES) },
    Table { title: "SSOP48", scope: "Package Information.", rows: SSOP48_IN_MILS },
    Table {
        title: "The other packages and the die",
        scope: "Package Information, and Pad Assignment.",
        rows: &[
            row("B, D", "Body", "mm").when("LQFP48").range(6.9, 7.1),
            row("A, C", "Across the leads", "mm").when("LQFP48").range(8.9, 9.1),
            row("E", "Lead pitch", "mm").when("LQFP48").typ(0.5),
            row("A", "Body length", "mil").when("DIP48").range(2435.0, 2445.0),
            row("H", "Between the rows", "mil").when("DIP48").range(595.0, 615.0),
            row("A", "Body length", "mil").when("SKDIP28").range(1375.0, 1395.0),
            row("H", "Between the rows", "mil").when("SKDIP28").range(295.0, 315.0),
            row("G", "Lead pitch", "mil").when("DIP48 and SKDIP28").typ(100.0),
            row("Bump", "Height", "µm").when("HT1621G").around(18.0, 3.0),
            row("Bump", "Spacing", "µm").when("HT1621G").min(72.36),
        ],
    },
];
