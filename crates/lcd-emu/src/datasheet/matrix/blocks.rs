use crate::datasheet::block::{Activity::*, Block, block};

pub const BLOCKS: &[Block] = &[
    block((0, 0), ("Host interface", "D0 to D7, CD, WR, CS"), ">", "bus", Traffic),
    block((1, 0), ("Commands, registers", "RST"), ">v", "power", Command),
    block((2, 0), ("Page and column", ""), ">", "ram", Addressing),
    block((3, 0), ("Display RAM", "128 × 128 × 2 bits"), "v", "ram", Data),
    block((0, 1), ("Charge pump", "VDD2, VLCD"), "v", "contrast", Driving),
    block((1, 1), ("Clock and timing", ""), ">v", "clock", Clocked),
    block((2, 1), ("Scroll and mirror", "picks each row's line"), ">", "scroll", ScrollOrMirror),
    block((3, 1), ("Shades", ""), "v", "greys", Driving),
    block((0, 2), ("Bias, for both drivers", "VB0±, VB1±, VBIAS"), ">", "multiplex", Driving),
    block((1, 2), ("COM drivers", "COM1 to COM128"), ">", "multiplex", Driving),
    block((2, 2), ("The glass", "outside the chip"), "", "ac", Driving),
    block((3, 2), ("SEG drivers", "SEG1 to SEG128"), "<", "mirror", Driving),
];
