//! A wiring diagram of the user's set-up, with the parts that the datasheet's text or general practice gives.

mod drawing;
mod footnotes;
mod pins;

use super::Panel;
use lcd_emu::trace::Trace;

/// The part that a pin leads to.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Symbol {
    Resistor,
    Trimmer,
    Capacitor,
    /// A crystal or a piezo buzzer.
    Resonator,
}

#[derive(Clone, Debug, PartialEq)]
enum Lead {
    /// To the host, which calls it this. Pins of one name are joined, from chip to chip.
    Host(String),
    /// Joined from chip to chip, and to nothing else.
    Shared,
    PullUp(String),
    Rail(String),
    /// Unconnected, with a remark.
    Open(String),
    /// Through a part, with its label, to a rail.
    Part(Symbol, String, &'static str),
    /// Through a part to the pin below.
    Bridge(Symbol, String),
    /// Straight to the pin below.
    Join,
    Glass(String),
    /// A line of words about the pin above, with no wire.
    Remark(String),
}

struct Pin {
    name: String,
    /// Those of its pads or leads.
    numbers: String,
    leads: Vec<Lead>,
}

/// One chip, with the host's side on the left and the glass's on the right.
struct Unit {
    title: String,
    left: Vec<Pin>,
    right: Vec<Pin>,
}

/// Needs no stylesheet, so it can be saved as it is.
pub fn schematic(trace: &Trace) -> Panel {
    let units: Vec<Unit> = (0..trace.setup.devices.len()).map(|device| pins::unit(trace, device)).collect();
    drawing::draw(&units, &footnotes::hazards(trace), &footnotes::footnotes(trace), trace.setup.sheet())
}
