use crate::datasheet::segment_family::clock_row;
use crate::datasheet::spec::{VDD, VSS, row};
use crate::datasheet::{Table, Value::*};

pub const TABLES: &[Table] = &[
    Table {
        title: "Absolute maximum ratings",
        scope: "Absolute Maximum Rating. Apply and remove VDD and VLCD together.",
        rows: &[
            row("VDD", "Logic supply", "V").range(-0.5, 6.05),
            row("VLCD", "LCD supply", "V").range(-0.5, 12.1),
            row("Vi", "Voltage on a logic input", "V").range(-0.5, 6.05),
            row("Vo", "Voltage on an LCD output", "V").range(-0.5, 12.1),
            row("Ii, Io", "Current through an input or output", "mA").range(-10.0, 10.0),
            row("IDD, ISS, IDD(LCD)", "Current through a supply pad", "mA").range(-50.0, 50.0),
            row("Ptot", "Dissipation in all", "mW").max(400.0),
            row("Po", "Dissipation in one output", "mW").max(100.0),
            row("Tstg", "Storage temperature", "°C").range(-55.0, 125.0),
            row("Topr", "Working temperature", "°C").range(-40.0, 85.0),
        ],
    },
    Table {
        title: "DC characteristics",
        scope: "DC Characteristics. VDD 2.5 to 5.5 V, VLCD 2.5 to 11 V, −40 to 85 °C.",
        rows: &[
            row("VDD", "Logic supply", "V").range(2.5, 5.5),
            row("VLCD", "LCD supply", "V").when("above 3 V for 1/3 bias").range(2.5, 11.0),
            row("IDD", "Logic supply current", "µA").when("external 1536 Hz clock, no load").max(20.0),
            row("IDD(LCD)", "LCD supply current", "µA").when("external 1536 Hz clock, no load").max(60.0),
            row("VPOR", "Power-on reset level", "V").around(1.3, 0.3),
            row("VIL", "Input low", "V").between(VSS, OfVdd(0.2)),
            row("VIH", "Input high", "V").between(OfVdd(0.8), VDD),
            row("IOL", "CLK and SYNC sink current", "mA").when("0.4 V out, VDD 5 V").min(1.0),
            row("IOL", "SDA sink current", "mA").when("0.4 V out, VDD 5 V").min(3.0),
            row("IOH(CLK)", "CLK source current", "mA").when("4.6 V out, VDD 5 V").min(1.0),
            row("IL", "Input leakage", "µA").when("input at VDD or VSS; OSC at VDD").range(-1.0, 1.0),
            row("CI", "Input capacitance", "pF").when("sampled").max(7.0),
            row("ΔVO", "LCD output error", "mV").range(-100.0, 100.0),
            row("RO", "Backplane output resistance", "kΩ").when("VLCD 5 V").typ(1.5),
            row("RO", "Segment output resistance", "kΩ").when("VLCD 5 V").typ(6.0),
        ],
    },
    Table {
        title: "AC characteristics",
        scope: "AC Characteristics. Same conditions as the DC table.",
        rows: &[
            clock_row(0, "FR = 0"),
            clock_row(1, "FR = 1"),
            clock_row(2, "FR = 2"),
            clock_row(3, "FR = 3"),
            row("fCLK(EXT)", "External clock", "Hz").range(800.0, 9600.0),
            row("fFR(EXT)", "Frame rate on an external clock", "Hz").range(33.0, 400.0),
            row("tCLK(H), tCLK(L)", "External clock high and low time", "µs").min(60.0),
            row("tPD(SYNC)", "SYNC delay", "ns").typ(30.0),
            row("tSYNC_NL", "SYNC low time", "CLK periods").min(0.5),
            row("tPD(DRV)", "Driver delay", "µs").when("VLCD 5 V").max(30.0),
            row("tr, tf", "SDA and SCL rise and fall", "µs").when("400 kHz").max(0.3),
            row("tr", "SDA and SCL rise", "µs").when("below 125 kHz").max(1.0),
            row("Cb", "Load on a bus line", "pF").max(400.0),
            row("tw(spike)", "Spike that the bus filters ignore", "ns").max(50.0),
        ],
    },
    Table {
        title: "Physical dimensions",
        scope: "Ordering Information and Pad Coordinates. The die size is not in the text.",
        rows: &[
            row("H", "Bump height", "µm").typ(9.0),
            row("P", "Bump pitch", "µm").when("LCD outputs").typ(50.0),
            row("P", "Bump pitch", "µm").when("host side").typ(102.0),
        ],
    },
];
