use crate::datasheet::block::{Activity::*, Block, block};

pub const BLOCKS: &[Block] = &[
    block((0, 0), ("Filters and I2C", "SDA, SCL, SA0"), ">", "bus", Traffic),
    block((1, 0), ("Command decoder", ""), ">", "bus", Command),
    block((2, 0), ("Display controller", "the registers"), ">v", "power", Command),
    block((3, 0), ("Pointer, sub-address", "A0 to A2"), "v", "pointer", Addressing),
    block((0, 1), ("Oscillator", "OSC, CLK"), ">", "clock", Clocked),
    block((1, 1), ("Timing", "SYNC"), ">v", "cascade", Clocked),
    block((2, 1), ("Banks and blinker", ""), ">", "banks", BlinkOrBank),
    block((3, 1), ("Display RAM", "a bit for each segment"), "v", "ram", Data),
    block((0, 2), ("Bias generator", "VLCD"), ">", "contrast", Driving),
    block((1, 2), ("Voltage selector", ""), ">v", "multiplex", Driving),
    block((2, 2), ("Segment outputs", "S0 upwards"), "v", "multiplex", Driving),
    block((3, 2), ("Display register", "one row of RAM"), "<", "ram", Driving),
    block((1, 3), ("Common outputs", "BP0 to BP3"), ">", "layout", Driving),
    block((2, 3), ("The glass", "outside the chip"), "", "ac", Driving),
];
