use crate::datasheet::three_wire_family::figures::*;
use crate::datasheet::{Limit, Source, Table};

pub const LIMITS: &[Limit] = &limits_at_150_khz(Source::Twin);

pub const TABLES: &[Table] = &[
    Table { title: "Absolute maximum ratings", scope: "Absolute Maximum Ratings.", rows: ABSOLUTE_MAXIMA },
    Table {
        title: "DC characteristics",
        scope: "D.C. Characteristics. Supply currents are without load.",
        rows: &dc_rows((3.0, 5.0), ["IDD", "IOP", "IOP", "IOP"], "Pull-up on DATA, WR and CS"),
    },
    Table { title: "AC characteristics", scope: "A.C. Characteristics, at 3 V and 5 V.", rows: &ac_rows(CLOCK_EDGES) },
    Table {
        title: "Physical dimensions",
        scope: "Package Information, SSOP48. The letters' meanings are from the twin's figure.",
        rows: SSOP48_IN_MILS,
    },
];
