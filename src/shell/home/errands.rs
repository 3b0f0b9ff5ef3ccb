//! What people come to do, and where each errand starts.

use crate::state::View;

pub struct Errand {
    pub name: &'static str,
    pub words: &'static str,
    /// An SVG path, 16 units square.
    pub icon: &'static str,
    /// A view and its part.
    pub place: (View, &'static str),
}

pub const ERRANDS: [Errand; 6] = [
    Errand {
        name: "Run your firmware",
        words: "See its screens, press its buttons, and record a test for CI.",
        icon: "M4 2.500v11L13 8z",
        place: (View::Firmware, ""),
    },
    Errand {
        name: "Read a capture",
        words: "Drop a logic capture or paste bytes. See the digits, and any byte at fault.",
        icon: "M1 11h3V5h3v6h3V5h3v6h2",
        place: (View::Import, ""),
    },
    Errand {
        name: "Make a driver",
        words: "C, Arduino, Rust or MicroPython, for your own glass.",
        icon: "M5 4 1.500 8 5 12M11 4l3.500 4-3.500 4M9 3 7 13",
        place: (View::Glass, "driver"),
    },
    Errand {
        name: "Build commands",
        words: "Click bits together, see what the chip does, and copy the bytes.",
        icon: "M2 3h5v4H2zM9 3h5v4H9zM2 9h5v4H2zM11.500 9v4M9.500 11h4",
        place: (View::Commands, ""),
    },
    Errand {
        name: "Learn the chip",
        words: "From what an LCD is to your first working code, with live figures.",
        icon: "M8 4.500C6.500 3 4 3 2 3v9.500c2 0 4.500 0 6 1.500 1.500-1.500 4-1.500 6-1.500V3c-2 0-4.500 0-6 \
            1.500V14",
        place: (View::Guide, ""),
    },
    Errand {
        name: "Design the board",
        words: "A wiring diagram, the parts around the chip, and its pins.",
        icon: "M4.500 4.500h7v7h-7zM6.500 2v2.500M9.500 2v2.500M6.500 11.500V14M9.500 11.500V14M2 8h2.500M11.500 8H14",
        place: (View::Overview, "wiring"),
    },
];
