use crate::datasheet::pad::{Names, Names::*, Run, run};
use crate::datasheet::pin::pin;
use crate::datasheet::{Die, Function::*, Mark, Pin};

pub const PINS: &[Pin] = &[
    pin(
        "VDD",
        &["VDD"],
        Supply,
        "power",
        "Supply for logic and RAM; no higher than VDD2 and VDD3. Keep its trace low in resistance.",
    ),
    pin(
        "VDD2, VDD3",
        &["VDD2", "VDD3"],
        Supply,
        "power",
        "Supplies for the pump and the other analogue circuits, from one source.",
    ),
    pin(
        "VDDX",
        &["VDDX"],
        Supply,
        "out",
        "VDD brought out for strapping nearby pins. Do not power the chip through it.",
    ),
    pin("VSS, VSS2", &["VSS", "VSS2"], Ground, "power", "Grounds; join them, with as little resistance as possible."),
    pin(
        "VBIAS",
        &["VBIAS"],
        LcdSupply,
        "in",
        "Reference for the SEG levels, for trimming V_LCD. It picks up noise: on glass, connect no trace to it if \
         unused; on film, bypass it to VSS (100 pF in the reference circuit).",
    ),
    pin(
        "VB0±, VB1±",
        &["VB*"],
        LcdSupply,
        "power",
        "Terminals of the two bias capacitors: 150 to 250 times the glass's capacitance, at least 1 µF, and rated for \
         2 V. The picture depends on these traces being low in resistance.",
    ),
    pin(
        "SB0±, SB1±",
        &["SB*"],
        LcdSupply,
        "in",
        "Sense the bias capacitors. Join them at the capacitors, through up to 2 kΩ, sharing as little trace with \
         VB0± and VB1± as possible.",
    ),
    pin(
        "VLCD_IN, VLCD_OUT",
        &["VLCD_IN", "VLCD_OUT"],
        LcdSupply,
        "power",
        "The LCD supply; join them. A capacitor to VSS is optional: 5 to 20 nF, rated for 16 V, through less than 300 \
         Ω of trace. The reference circuit adds 10 MΩ, which drains it if power fails.",
    ),
    pin("PS0, PS1", &["PS*"], Control, "in", "Pick the bus, PS1 first: 00 SPI, 01 I2C, 10 8080, 11 6800."),
    pin(
        "CS0, CS1",
        &["CS*"],
        Bus,
        "in",
        "Selected while CS0 is low and CS1 high. On I2C they are address bits A2 and A3, and must be tied.",
    ),
    pin("RST", &["RST"], Control, "in", "Resets the registers while low. Tie it to VDD if unused."),
    pin(
        "CD",
        &["CD"],
        Bus,
        "in",
        "Low for commands and status, high for display data. On I2C it is unused: tie it to VSS.",
    ),
    pin(
        "WR0, WR1",
        &["WR*"],
        Bus,
        "in",
        "8080: the write and read strobes, active low. 6800: R/W and EN. Ground them on a serial bus.",
    ),
    pin(
        "D0-D7",
        &["D*"],
        Bus,
        "in/out",
        "The data bus. On SPI and I2C, D0 is the clock and D3 the data; tie the rest to VDD or VSS. On I2C, D3 is \
         open drain and needs a pull-up, and a resistive trace on glass raises its low level.",
    ),
    pin("SEG1-SEG128", &["SEG*"], Segment, "out", "Column outputs. Leave spare ones open."),
    pin("COM1-COM128", &["COM*"], Common, "out", "Row outputs. Leave those past the multiplex rate open."),
    pin("TST4", &["TST4"], Unused, "in", "Factory test. Tie it to VSS."),
    pin("TST1-TST3, TP1-TP3", &["TST*", "TP*"], Unused, "none", "Factory test. Leave open."),
    pin("DUMMY", &["DUMMY"], Unused, "none", "No function."),
];

const fn host(names: &'static str, x: f64) -> Run {
    run(Listed(names), (x, -545.5), (70.0, 0.0), (50.0, 80.0))
}

const fn corner(x: f64, y: f64) -> Run {
    run(Listed("DUMMY"), (x, y), (0.0, 0.0), (100.0, 51.0))
}

const fn bottom(names: Names, x: f64) -> Run {
    run(names, (x, -535.5), (55.0, 0.0), (35.0, 100.0))
}

const fn top(names: Names, x: f64) -> Run {
    run(names, (x, 535.5), (-55.0, 0.0), (35.0, 100.0))
}

pub const DIE: Die = Die {
    size: Some((10_123.0, 1223.0)),
    centre: (0.0, 0.0),
    runs: &[
        corner(-4985.5, 557.0),
        run(Counted("COM#", 49, 85, 2), (-4985.5, 495.0), (0.0, -55.0), (100.0, 35.0)),
        corner(-4985.5, -557.0),
        bottom(Counted("COM#", 87, 127, 2), -4805.4),
        host("D0 D1 D2 D3 D4 D5 D6 D7 RST", -3619.7),
        host("VDDX", -2888.3),
        host("CS0", -2818.4),
        host("CS1 CD", -2557.6),
        host("WR0 WR1", -2226.8),
        host("VSS VSS VSS VSS", -1985.4),
        host("TST4", -1705.5),
        host("VSS2 VSS2 VSS2 VSS2 VSS2", -1534.1),
        host("VDD2 VDD2 VDD2 VDD2 VDD2", -970.6),
        host("VDD3", -550.6),
        host("VDD VDD VDD", -410.6),
        host("SB0-", -130.6),
        host("VB0- VB0- VB0- VB0-", 10.4),
        host("TST3", 420.3),
        host("TST2", 490.5),
        host("TST1", 690.4),
        host("SB1-", 760.7),
        host("VB1- VB1- VB1- VB1-", 901.6),
        host("PS0 PS1", 1344.0),
        host("VDDX SB1+", 1585.4),
        host("VB1+ VB1+ VB1+ VB1+", 1796.3),
        host("VBIAS", 2147.3),
        host("TP3", 2288.2),
        host("TP2", 2428.4),
        host("TP1", 2568.5),
        host("SB0+", 2708.7),
        host("VB0+ VB0+ VB0+ VB0+", 2849.6),
        host("VLCD_OUT VLCD_OUT VLCD_OUT", 3200.6),
        host("VLCD_IN", 3481.5),
        host("VLCD_IN", 3550.6),
        bottom(Counted("COM#", 128, 88, -2), 3705.6),
        corner(4985.5, -557.0),
        run(Counted("COM#", 86, 50, -2), (4985.5, -495.0), (0.0, 55.0), (100.0, 35.0)),
        corner(4985.5, 557.0),
        top(Counted("COM#", 48, 2, -2), 4812.5),
        top(Counted("SEG#", 1, 128, 1), 3492.5),
        top(Counted("COM#", 1, 47, 2), -3547.5),
    ],
    marks: &[
        Mark::Points(&[(-4905.625, 587.225), (-4858.775, 539.8), (-4890.0, 555.3)]),
        Mark::Points(&[(4846.0, 590.3), (4913.4, 542.975), (4867.619, 590.3)]),
        Mark::Ring { x: -4876.3, y: -562.1, outer: 27.525, inner: 16.6 },
        Mark::Ring { x: 4872.85, y: -562.1, outer: 27.525, inner: 16.6 },
    ],
};
