//! Pins and delays.

use super::{Bench, Error, Shared};
use crate::bus::{Signal, signals, wire};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin, StatefulOutputPin};
use std::convert::Infallible;

/// A few instructions on a processor of some tens of megahertz.
const DEFAULT_ACCESS_NS: u64 = 100;

/// One of the chip's bus pins. It is an output and an input at once: reading gives the chip's level while it drives.
#[derive(Clone)]
pub struct Pin {
    shared: Shared,
    wire: u16,
    access_ns: u64,
}

/// An [`embedded_hal::delay::DelayNs`] that moves the bench's clock on, and returns at once.
#[derive(Clone)]
pub struct Delay(Shared);

impl Bench {
    /// A pin by its name in the datasheet, such as `CS`, `WR`, `DATA`, `CD` or `D0`, in either letter case.
    /// A chip select that is never asked for is tied active.
    pub fn pin(&self, name: &str) -> Result<Pin, Error> {
        let mut board = self.shared.board();
        let all = signals(board.setup().chip, board.setup().bus);
        let is_named = |signal: &&Signal| [signal.name, signal.key].iter().any(|own| own.eq_ignore_ascii_case(name));
        let Some(signal) = all.iter().find(is_named) else {
            return Err(Error::NoSuchPin { name: name.into(), known: all.iter().map(|signal| signal.name).collect() });
        };
        if signal.bit == wire::SELECT && board.units() == 0 {
            board.drive(wire::SELECT, wire::SELECT);
            // Or firmware that selects the chip at once would seem to have let go of it only just before.
            board.wait(1000);
        }
        Ok(Pin { shared: self.shared.clone(), wire: signal.bit, access_ns: DEFAULT_ACCESS_NS })
    }

    /// A delay. There may be any number of them.
    pub fn delay(&self) -> Delay {
        Delay(self.shared.clone())
    }
}

impl Pin {
    /// With another time for each write or read than 100 ns. A shorter one shows what a faster processor would do.
    pub fn taking_ns(self, access_ns: u64) -> Self {
        Self { access_ns, ..self }
    }

    fn drive(&self, levels: u16) -> Result<(), Infallible> {
        let mut board = self.shared.board();
        board.drive(self.wire, levels);
        board.wait(self.access_ns);
        Ok(())
    }
}

impl ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.drive(0)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.drive(self.wire)
    }
}

impl StatefulOutputPin for Pin {
    fn is_set_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.shared.board().driven() & self.wire != 0)
    }

    fn is_set_low(&mut self) -> Result<bool, Infallible> {
        Ok(!self.is_set_high()?)
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        let mut board = self.shared.board();
        board.wait(self.access_ns);
        Ok(board.sense() & self.wire != 0)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(!self.is_high()?)
    }
}

impl DelayNs for Delay {
    fn delay_ns(&mut self, nanoseconds: u32) {
        self.0.board().wait(nanoseconds.into());
    }
}
