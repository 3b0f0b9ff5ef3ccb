use crate::datasheet::spec::row;
use crate::datasheet::three_wire_family::figures::{SetUpAndHold, limits_with};
use crate::datasheet::{Limit, Source, Table, Value::Rail};

const SET_UP_AND_HOLD: SetUpAndHold =
    SetUpAndHold { data: (60, 500), select: (500, 700), between_frames: 500, source: Source::Datasheet };
pub const LIMITS: &[Limit] = &limits_with(Source::Datasheet, SET_UP_AND_HOLD);

pub const TABLES: &[Table] = &[
    Table {
        title: "Absolute maximum ratings",
        scope: "Absolute Maximum Ratings.",
        rows: &[
            row("VDD", "Supply", "V").range(-0.3, 5.5),
            row("VI", "Voltage on an input", "V").between(Rail("VSS", -0.3), Rail("VDD", 0.3)),
            row("Tstg", "Storage temperature", "°C").range(-50.0, 125.0),
            row("Topr", "Working temperature", "°C").range(-40.0, 85.0),
        ],
    },
    Table {
        title: "DC characteristics",
        scope: "D.C. Characteristics, at 25 °C. Supply currents are without load, and on the RC oscillator.",
        rows: &[
            row("VDD", "Supply", "V").range(2.7, 5.2),
            row("IDD1", "Current, display on", "µA").when("3 V").typ(80.0).max(210.0),
            row("IDD1", "Current, display on", "µA").when("5 V").typ(135.0).max(415.0),
            row("IDD2", "Current, display off", "µA").when("3 V").typ(8.0).max(30.0),
            row("IDD2", "Current, display off", "µA").when("5 V").typ(20.0).max(55.0),
            row("ISTB", "Current, powered down", "µA").when("3 V").typ(1.0).max(8.0),
            row("ISTB", "Current, powered down", "µA").when("5 V").typ(2.0).max(16.0),
            row("VIL", "Input low", "V").when("3 V").range(0.0, 0.6),
            row("VIL", "Input low", "V").when("5 V").range(0.0, 1.0),
            row("VIH", "Input high", "V").when("3 V").range(2.4, 3.0),
            row("VIH", "Input high", "V").when("5 V").range(4.0, 5.0),
            row("IOL1", "BZ and IRQ sink current", "mA").when("3 V, 0.3 V out").min(0.9).typ(1.8),
            row("IOL1", "BZ and IRQ sink current", "mA").when("5 V, 0.5 V out").min(1.7).typ(3.0),
            row("IOH1", "BZ source current", "mA").when("3 V, 2.7 V out").min(-0.9).typ(-1.8),
            row("IOH1", "BZ source current", "mA").when("5 V, 4.5 V out").min(-1.7).typ(-3.0),
            row("IOL2", "DATA sink current", "µA").when("3 V, 0.3 V out").min(200.0).typ(450.0),
            row("IOL2", "DATA sink current", "µA").when("5 V, 0.5 V out").min(250.0).typ(500.0),
            row("IOH2", "DATA source current", "µA").when("3 V, 2.7 V out").min(-200.0).typ(-450.0),
            row("IOH2", "DATA source current", "µA").when("5 V, 4.5 V out").min(-250.0).typ(-500.0),
            row("IOL3", "COM sink current", "µA").when("3 V, 0.3 V out").min(15.0).typ(40.0),
            row("IOL3", "COM sink current", "µA").when("5 V, 0.5 V out").min(100.0).typ(200.0),
            row("IOH3", "COM source current", "µA").when("3 V, 2.7 V out").min(-15.0).typ(-30.0),
            row("IOH3", "COM source current", "µA").when("5 V, 4.5 V out").min(-45.0).typ(-90.0),
            row("IOL4", "SEG sink current", "µA").when("3 V, 0.3 V out").min(15.0).typ(30.0),
            row("IOL4", "SEG sink current", "µA").when("5 V, 0.5 V out").min(70.0).typ(150.0),
            row("IOH4", "SEG source current", "µA").when("3 V, 2.7 V out").min(-6.0).typ(-13.0),
            row("IOH4", "SEG source current", "µA").when("5 V, 4.5 V out").min(-20.0).typ(-40.0),
            row("RPH", "Pull-up on DATA, WR, CS and RD", "kΩ").when("3 V").typ(200.0).range(100.0, 300.0),
            row("RPH", "Pull-up on DATA, WR, CS and RD", "kΩ").when("5 V").typ(100.0).range(50.0, 150.0),
        ],
    },
    Table {
        title: "AC characteristics",
        scope: "A.C. Characteristics, at 25 °C.",
        rows: &[
            row("fSYS", "RC oscillator", "kHz").typ(32.0).range(24.0, 40.0),
            row("fSYS", "External clock", "Hz").typ(32_768.0),
            row("fLCD", "Frame rate", "Hz").when("RC oscillator").typ(64.0).range(48.0, 80.0),
            row("fLCD", "Frame rate", "Hz").when("external clock").typ(64.0),
            row("fCLK1", "WR clock", "kHz").when("3 V").range(4.0, 150.0),
            row("fCLK1", "WR clock", "kHz").when("5 V").range(4.0, 300.0),
            row("tCLK", "WR pulse", "µs").when("3 V").range(3.34, 125.0),
            row("tCLK", "WR pulse", "µs").when("5 V").range(1.67, 125.0),
            row("tr, tf", "WR and RD rise and fall", "ns").typ(120.0).max(160.0),
            row("fTONE", "Tone", "kHz").when("TONE 2K").typ(2.0).range(1.5, 2.5),
            row("fTONE", "Tone", "kHz").when("TONE 4K").typ(4.0).range(3.0, 5.0),
            row("tOFF", "Time with VDD at 0 V", "ms").min(20.0),
            row("tSR", "VDD's rise", "V/ms").min(0.05),
            row("tRSTD", "Wait after power-on", "ms").min(1.0),
        ],
    },
    Table {
        title: "Physical dimensions",
        scope: "Package Information, and Pad Assignment.",
        rows: &[
            row("B, D", "Body", "mm").when("LQFP44").typ(10.0),
            row("A, C", "Across the leads", "mm").when("LQFP44").typ(12.0),
            row("E", "Lead pitch", "mm").when("LQFP44").typ(0.8),
            row("B, D", "Body", "mm").when("LQFP52").around(14.0, 0.1),
            row("A, C", "Across the leads", "mm").when("LQFP52").around(16.0, 0.2),
            row("E", "Lead pitch", "mm").when("LQFP52").typ(1.0),
            row("B, D", "Body", "mm").when("LQFP64").typ(7.0),
            row("A, C", "Across the leads", "mm").when("LQFP64").typ(9.0),
            row("E", "Lead pitch", "mm").when("LQFP64").typ(0.4),
            row("Bump", "Height", "µm").when("HT1622G").around(18.0, 3.0),
        ],
    },
];
