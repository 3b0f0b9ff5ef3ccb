use crate::datasheet::Table;
use crate::datasheet::chips::bl55076::SHEET as SIBLING;
use crate::datasheet::spec::row;

/// Tables 16 to 18 have BL55076's numbers and its figures, row for row.
pub static TABLES: &[Table] = &[
    Table { ..SIBLING.tables[0] },
    Table { ..SIBLING.tables[1] },
    Table { ..SIBLING.tables[2] },
    Table {
        title: "Physical dimensions",
        scope: "Fig. 10, LQFP44. The figure has no letters, so these are the usual ones.",
        rows: &[
            row("D1", "Body", "mm").around(10.0, 0.1),
            row("D", "Across the leads", "mm").around(12.0, 0.2),
            row("A", "Height", "mm").around(1.5, 0.2),
            row("e", "Lead pitch", "mm").typ(0.8),
            row("b", "Lead width", "mm").around(0.35, 0.1),
        ],
    },
];
