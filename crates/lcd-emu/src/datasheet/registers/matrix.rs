//! The registers of the matrix chip.

use crate::datasheet::Field;

pub const MAX_COLUMN: Field = Field::number(b'V', "MC", "last column", 127);
pub const FIXED: Field = Field::number(b'V', "FL", "fixed line pairs", 15);
pub const WRAP: Field = Field::named(b'W', "WA", "wrap-around, AC[0]", &["no wrap", "wrap around"]);
pub const ORDER: Field = Field::named(b'O', "ORD", "increment order, AC[1]", &["columns first", "pages first"]);
pub const DIRECTION: Field =
    Field::named(b'P', "PID", "page direction, AC[2]", &["pages count up", "pages count down"]);
pub const MSB_FIRST: Field = Field::named(b'F', "MSF", "bit order, LC[0]", &["D1:0 on top", "D7:6 on top"]);
pub const MIRROR_X: Field =
    Field::named(b'X', "MX", "mirror columns, LC[1]", &["columns in order", "columns mirrored"]);
pub const MIRROR_Y: Field = Field::named(b'Y', "MY", "mirror rows, LC[2]", &["rows in order", "rows mirrored"]);
pub const MUX: Field = Field::named(b'V', "MR", "multiplex rate", &["64 rows", "80 rows", "102 rows", "128 rows"]);
pub const AREA_A: Field = Field::named(b'A', "DC2", "left drivers", &["SEG1-48 off", "SEG1-48 on"]);
pub const AREA_B: Field = Field::named(b'B', "DC3", "middle drivers", &["SEG49-80 off", "SEG49-80 on"]);
pub const AREA_C: Field = Field::named(b'C', "DC4", "right drivers", &["SEG81-128 off", "SEG81-128 on"]);
pub const ALL_ON: Field = Field::named(b'V', "APO", "all pixels on, DC[1]", &["show RAM", "all pixels on"]);
pub const INVERSE: Field = Field::named(b'V', "PXV", "inverse, DC[0]", &["not inverted", "inverted"]);
pub const GREY: Field =
    Field::named(b'V', "GREY", "grey levels, LC[6:5]", &["40 and 60 %", "38 and 62 %", "36 and 64 %", "34 and 66 %"]);
pub const RATE: Field =
    Field::named(b'V', "RATE", "line rate, LC[4:3]", &["13.1 klps", "14.4 klps", "15.8 klps", "17.9 klps"]);
pub const RATIO: Field = Field::named(b'V', "BR", "bias ratio", &["ratio 9", "ratio 10", "ratio 11", "ratio 12"]);
pub const GAIN: Field = Field::number(b'G', "GN", "gain", 3);
pub const POTENTIOMETER: Field = Field::number(b'P', "PM", "potentiometer", 63);
pub const COMPENSATION: Field =
    Field::named(b'V', "TC", "temperature compensation", &["0 %/°C", "-0.05 %/°C", "-0.1 %/°C", "-0.2 %/°C"]);
pub const LOAD: Field =
    Field::named(b'V', "LOAD", "panel load, PC[1:0]", &["under 18 nF", "16 to 24 nF", "22 to 32 nF", "30 to 40 nF"]);
pub const PUMP: Field =
    Field::named(b'V', "PUMP", "pump control, PC[3:2]", &["external V_LCD", "", "", "internal pump"]);
pub const COLUMN: Field = Field::number(0, "CA", "column", 127);
pub const PAGE: Field = Field::number(0, "PA", "page", 31);
pub const RETURN_COLUMN: Field = Field::number(0, "CR", "return column", 127);
pub const SCROLL: Field = Field::number(0, "SL", "scroll", 127);
pub const CURSOR_MODE: Field = Field::named(0, "CUM", "cursor mode, AC[3]", &["no cursor", "cursor mode"]);
pub const OPERATING_MODE: Field = Field::named(0, "OM", "operating mode", &["reset", "", "sleep", "normal"]);

// Bits of the status byte.
pub const BUSY: Field = Field::named(b'Z', "BZ", "busy", &["idle", "busy"]);
pub const ENABLED: Field = Field::named(b'E', "DE", "display enabled", &["display off", "display on"]);
pub const RESETTING: Field = Field::named(b'R', "RS", "resetting", &["ready", "resetting"]);
