//! What the edges on a bus mean. Captures and live pins both go through here, so that they are read alike.

mod i2c;
mod selected;
mod strays;

pub use strays::Strays;

use super::wire::RESET;
use crate::datasheet::Bus;

/// Setting up pins makes a clock or two while the select is still low. A first frame this short is no attempt at one.
pub const MOST_START_UP_BITS: usize = 2;

/// What one change of the wires amounts to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// A START, or the select going active.
    Begin,
    /// A STOP, a repeated START, or the select going inactive.
    End {
        /// The bits of an unfinished last byte.
        cut: u8,
    },
    /// I2C: the first byte of a transfer.
    Address {
        /// It has 7 bits.
        address: u8,
        /// Its R/W bit.
        is_read: bool,
    },
    /// A whole byte. On I2C it may go either way.
    Byte {
        /// As it was on the wires.
        value: u8,
        /// The level of CD, on a bus that has it.
        is_data: bool,
    },
    /// I2C: the ninth clock.
    Ack(bool),
    /// I2C: SCL has fallen within a byte or before one, so whoever sends may put out a bit.
    Turn {
        /// The bits of this byte that have gone.
        sent: u8,
    },
    /// 3-wire: a bit that the host writes.
    Bit(bool),
    /// The chip is to drive the data wires.
    ReadBegins {
        /// The level of CD, on a bus that has it.
        is_data: bool,
    },
    /// The host has taken what the chip drove: a bit on the 3-wire bus, or else a byte.
    ReadEnds {
        /// As it was on the wires.
        value: u8,
        /// The level of CD, on a bus that has it.
        is_data: bool,
    },
    /// 3-wire: WR has fallen, and the chip lets go of DATA.
    HostTakesOver,
    /// The reset pin has risen.
    Reset {
        /// When it fell.
        since: u64,
    },
}

/// The wires' levels on either side of a moment.
#[derive(Clone, Copy, Debug)]
pub struct Change {
    /// In nanoseconds.
    pub time: u64,
    /// Made of the bits in [`super::wire`].
    pub before: u16,
    /// Likewise.
    pub after: u16,
}

impl Change {
    /// Whether any of some wires went high.
    pub fn rose(self, wires: u16) -> bool {
        !self.before & self.after & wires != 0
    }

    /// Whether any of some wires went low.
    pub fn fell(self, wires: u16) -> bool {
        self.before & !self.after & wires != 0
    }

    /// Whether any of some wires went either way.
    pub fn changed(self, wires: u16) -> bool {
        (self.before ^ self.after) & wires != 0
    }

    fn was_high(self, wire: u16) -> bool {
        self.before & wire != 0
    }

    fn is_high(self, wire: u16) -> bool {
        self.after & wire != 0
    }
}

/// Follows one bus, a change at a time.
#[derive(Clone, Debug)]
pub struct Decoder {
    /// The clock pulses that no frame took.
    pub strays: Strays,
    bus: Bus,
    i2c: i2c::Transfer,
    selected: selected::Frame,
    reset_fell_at: u64,
}

impl Decoder {
    /// For wires that are watched from power-up.
    pub fn new(bus: Bus) -> Self {
        let (i2c, selected) = Default::default();
        Self { strays: Strays::default(), bus, i2c, selected, reset_fell_at: 0 }
    }

    /// For a recording, which may begin within a frame. A 3-wire frame that has lost its ID is not read.
    pub fn joining_late(bus: Bus) -> Self {
        let mut decoder = Self::new(bus);
        decoder.selected.has_lost_its_start = bus == Bus::ThreeWire;
        decoder
    }

    /// Gives `take` the events of a change, in order.
    pub fn follow(&mut self, change: Change, take: impl FnMut(Event)) {
        self.follow_on(self.bus, change, take);
    }

    /// The same, for a long loop that names the decoder's own bus as a constant.
    #[inline(always)]
    pub fn follow_on(&mut self, bus: Bus, change: Change, mut take: impl FnMut(Event)) {
        debug_assert_eq!(bus, self.bus);
        if change.fell(RESET) {
            self.reset_fell_at = change.time;
        } else if change.rose(RESET) {
            take(Event::Reset { since: self.reset_fell_at });
        }
        match bus {
            Bus::I2c => self.i2c.follow(change, &mut self.strays, &mut take),
            bus => self.selected.follow(bus, change, &mut self.strays, &mut take),
        }
    }

    /// The clocks so far in an I2C or SPI byte.
    pub fn clocks_in_byte(&self) -> u8 {
        if self.bus == Bus::I2c { self.i2c.clocks } else { self.selected.clocks }
    }
}
