use crate::datasheet::{Command, Effect::*, Field};

const DATA: Field = Field::byte(b'D', "D", "data");
const FACTORY_ARGUMENT: Field = Field::byte(b'D', "D", "argument");
const MUX: Field = Field::named(b'V', "MR", "multiplex rate", &["64 rows", "80 rows", "102 rows", "128 rows"]);
const COMPENSATION: Field =
    Field::named(b'V', "TC", "temperature compensation", &["0 %/°C", "-0.05 %/°C", "-0.1 %/°C", "-0.2 %/°C"]);
const LOAD: Field =
    Field::named(b'V', "LOAD", "panel load, PC[1:0]", &["under 18 nF", "16 to 24 nF", "22 to 32 nF", "30 to 40 nF"]);
const PUMP: Field = Field::named(b'V', "PUMP", "pump control, PC[3:2]", &["external V_LCD", "", "", "internal pump"]);
const MAX_COLUMN: Field = Field::number(b'V', "MC", "last column", 127);
const GAIN: Field = Field::number(b'G', "GN", "gain", 3);
const POTENTIOMETER: Field = Field::number(b'P', "PM", "potentiometer", 63);
const DIRECTION: Field = Field::named(b'P', "PID", "page direction, AC[2]", &["pages count up", "pages count down"]);
const ORDER: Field = Field::named(b'O', "ORD", "increment order, AC[1]", &["columns first", "pages first"]);
const WRAP: Field = Field::named(b'W', "WA", "wrap-around, AC[0]", &["no wrap", "wrap around"]);
const FIXED: Field = Field::number(b'V', "FL", "fixed line pairs", 15);
const RATE: Field =
    Field::named(b'V', "RATE", "line rate, LC[4:3]", &["13.1 klps", "14.4 klps", "15.8 klps", "17.9 klps"]);
const ALL_ON: Field = Field::named(b'V', "APO", "all pixels on, DC[1]", &["show RAM", "all pixels on"]);
const INVERSE: Field = Field::named(b'V', "PXV", "inverse, DC[0]", &["not inverted", "inverted"]);
const AREA_A: Field = Field::named(b'A', "DC2", "left drivers", &["SEG1-48 off", "SEG1-48 on"]);
const AREA_B: Field = Field::named(b'B', "DC3", "middle drivers", &["SEG49-80 off", "SEG49-80 on"]);
const AREA_C: Field = Field::named(b'C', "DC4", "right drivers", &["SEG81-128 off", "SEG81-128 on"]);
const MIRROR_Y: Field = Field::named(b'Y', "MY", "mirror rows, LC[2]", &["rows in order", "rows mirrored"]);
const MIRROR_X: Field = Field::named(b'X', "MX", "mirror columns, LC[1]", &["columns in order", "columns mirrored"]);
const MSB_FIRST: Field = Field::named(b'F', "MSF", "bit order, LC[0]", &["D1:0 on top", "D7:6 on top"]);
const GREY: Field =
    Field::named(b'V', "GREY", "grey levels, LC[6:5]", &["40 and 60 %", "38 and 62 %", "36 and 64 %", "34 and 66 %"]);
const RATIO: Field = Field::named(b'V', "BR", "bias ratio", &["ratio 9", "ratio 10", "ratio 11", "ratio 12"]);
const STATUS: &[&Field] = &[
    &Field::named(b'Z', "BZ", "busy", &["idle", "busy"]),
    &MIRROR_X,
    &Field::named(b'E', "DE", "display enabled", &["display off", "display on"]),
    &Field::named(b'R', "RS", "resetting", &["ready", "resetting"]),
    &WRAP,
    &GAIN,
];

pub const REGISTERS: &[&Field] = &[
    &Field::number(0, "CA", "column", 127),
    &Field::number(0, "PA", "page", 31),
    &MAX_COLUMN,
    &Field::number(0, "CR", "return column", 127),
    &Field::number(0, "SL", "scroll", 127),
    &FIXED,
    &WRAP,
    &ORDER,
    &DIRECTION,
    &Field::named(0, "CUM", "cursor mode, AC[3]", &["no cursor", "cursor mode"]),
    &MSB_FIRST,
    &MIRROR_X,
    &MIRROR_Y,
    &MUX,
    &AREA_A,
    &AREA_B,
    &AREA_C,
    &ALL_ON,
    &INVERSE,
    &GREY,
    &RATE,
    &RATIO,
    &GAIN,
    &POTENTIOMETER,
    &COMPENSATION,
    &LOAD,
    &PUMP,
    &Field::named(0, "OM", "operating mode", &["reset", "", "sleep", "normal"]),
];

pub const COMMANDS: &[Command] = &[
    Command::new(1, "Write Data Byte", "DDDDDDDD", WriteData, &[&DATA], "Writes four pixels of one column")
        .suggesting(0xFF),
    Command::new(
        2,
        "Read Data Byte",
        "DDDDDDDD",
        ReadData,
        &[&DATA],
        "Reads RAM; the first read after a move is a dummy",
    ),
    Command::new(3, "Get Status", "ZXERWGG1", ReadStatus, STATUS, "Reads the status byte"),
    Command::new(
        4,
        "Set Column Address LSB",
        "0000VVVV",
        ColumnLow,
        &[&Field::number(b'V', "CA[3:0]", "column's low bits", 15)],
        "Sets the low four bits of the column",
    ),
    Command::new(
        4,
        "Set Column Address MSB",
        "0001-VVV",
        ColumnHigh,
        &[&Field::number(b'V', "CA[6:4]", "column's sixteens", 7)],
        "Sets the high three bits of the column",
    ),
    Command::new(5, "Set Mux Rate", "001000VV", MuxRate, &[&MUX], "Sets how many rows are scanned").suggesting(3),
    Command::new(
        6,
        "Set Temperature Compensation",
        "001001VV",
        Compensation,
        &[&COMPENSATION],
        "Makes V_LCD fall as the chip warms",
    ),
    Command::new(7, "Set Panel Loading", "001010VV", PanelLoad, &[&LOAD], "Tells the pump the glass's capacitance"),
    Command::new(8, "Set Pump Control", "001011VV", Pump, &[&PUMP], "Picks the source of V_LCD").suggesting(3),
    Command::new(
        9,
        "Set Advanced Product Configuration",
        "0011000RDDDDDDDD",
        Factory(0),
        &[&Field::number(b'R', "R", "register", 1), &FACTORY_ARGUMENT],
        "For the factory; do not use",
    ),
    Command::new(
        10,
        "Set Max CA",
        "00110010-VVVVVVV",
        MaxColumn,
        &[&MAX_COLUMN],
        "Sets the column at which a row of writes ends",
    )
    .suggesting(127),
    Command::new(
        11,
        "Set Scroll Line LSB",
        "0100VVVV",
        ScrollLow,
        &[&Field::number(b'V', "SL[3:0]", "scroll's low bits", 15)],
        "Sets the low four bits of the scroll",
    ),
    Command::new(
        11,
        "Set Scroll Line MSB",
        "0101-VVV",
        ScrollHigh,
        &[&Field::number(b'V', "SL[6:4]", "scroll's sixteens", 7)],
        "Sets the high three bits of the scroll",
    ),
    Command::new(
        12,
        "Set Page Address LSB",
        "0110VVVV",
        PageLow,
        &[&Field::number(b'V', "PA[3:0]", "page's low bits", 15)],
        "Sets the low four bits of the page",
    ),
    Command::new(
        12,
        "Set Page Address MSB",
        "0111---V",
        PageHigh,
        &[&Field::number(b'V', "PA[4]", "page's sixteens", 1)],
        "Sets the high bit of the page",
    ),
    Command::new(
        13,
        "Set Gain and Potentiometer",
        "10000001GGPPPPPP",
        Gain,
        &[&GAIN, &POTENTIOMETER],
        "Sets V_LCD, coarsely and finely: the contrast",
    )
    .suggesting(0xD0),
    Command::new(
        14,
        "Set RAM Address Control",
        "10001POW",
        AddressControl,
        &[&DIRECTION, &ORDER, &WRAP],
        "Sets how the address moves after each byte",
    )
    .suggesting(1),
    Command::new(15, "Set Fixed Lines", "1001VVVV", FixedLines, &[&FIXED], "Keeps the top rows out of the scroll"),
    Command::new(16, "Set Line Rate", "101000VV", LineRate, &[&RATE], "Sets the rows scanned a second"),
    Command::new(17, "Set All-Pixel-ON", "1010010V", AllOn, &[&ALL_ON], "Darkens every pixel and leaves RAM alone"),
    Command::new(
        18,
        "Set Inverse Display",
        "1010011V",
        Inverse,
        &[&INVERSE],
        "Inverts every pixel and leaves RAM alone",
    ),
    Command::new(
        19,
        "Set Display Enable",
        "10101CBA",
        DisplayEnable,
        &[&AREA_C, &AREA_B, &AREA_A],
        "Switches three sets of columns: all off is sleep, the outer two alone are 128 × 96",
    )
    .suggesting(7),
    Command::new(
        20,
        "Set LCD Mapping Control",
        "11000YXF",
        Mapping,
        &[&MIRROR_Y, &MIRROR_X, &MSB_FIRST],
        "Mirrors rows at once; mirrors columns and bits from the next write",
    ),
    Command::new(21, "Set Gray Shade Control", "1101--VV", GreyShade, &[&GREY], "Spreads the two middle shades"),
    Command::new(22, "System Reset", "11100010", Reset, &[], "Resets the registers and keeps RAM; takes 5 ms"),
    Command::new(23, "NOP", "11100011", Nop, &[], "Does nothing"),
    Command::new(24, "Set LCD Bias Ratio", "111010VV", BiasRatio, &[&RATIO], "Sets V_LCD over V_BIAS").suggesting(2),
    Command::new(
        25,
        "Reset Cursor Mode",
        "11101110",
        CursorMode(false),
        &[],
        "Leaves cursor mode and returns to the saved column",
    ),
    Command::new(
        26,
        "Set Cursor Mode",
        "11101111",
        CursorMode(true),
        &[],
        "Saves the column; only writes advance, and nothing wraps",
    ),
    Command::new(
        27,
        "Set Test Control",
        "111001TTDDDDDDDD",
        Factory(1),
        &[&Field::number(b'T', "TT", "test", 3), &FACTORY_ARGUMENT],
        "For the factory; do not use",
    ),
];
