use crate::datasheet::block::{Activity::*, Block, block};

pub const BLOCKS: &[Block] = &[
    block((0, 0), ("Serial interface", "CS, WR, RD, DATA"), ">", "bus", Traffic),
    block((1, 0), ("Control circuit", "the settings"), ">v", "power", Command),
    block((2, 0), ("Address counter", ""), ">", "ram", Addressing),
    block((3, 0), ("Display RAM", "four bits at an address"), "v", "ram", Data),
    block((0, 1), ("Tone generator", "BZ, /BZ"), "", "tone", Sounding),
    block((1, 1), ("System oscillator", "RC, or from OSCI"), "<>v", "clock", Clocked),
    block((2, 1), ("Bias generator", "VLCD"), ">v", "contrast", Driving),
    block((3, 1), ("Segment outputs", "SEG0 to SEG31"), "v", "multiplex", Driving),
    block((1, 2), ("Time base, watchdog", "IRQ"), "", "timers", Counting),
    block((2, 2), ("Common outputs", "COM0 upwards"), ">", "multiplex", Driving),
    block((3, 2), ("The glass", "outside the chip"), "", "ac", Driving),
];
