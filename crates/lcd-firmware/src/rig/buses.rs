//! Whole bytes, as a processor's I2C and SPI peripherals send them.

use super::Rig;
use super::pins::PinId;
use lcd_core::datasheet::{Bus, Interval};
use lcd_core::findings::Code;

/// For the edges of an SPI clock whose rate the program does not give. `platforms/common/board.c` and
/// `engines/python.js` let time pass at the same rate.
const UNKNOWN_SPI_HZ: f64 = 1e6;

impl Rig {
    fn is_on_i2c(&self) -> bool {
        self.plan.bus == Bus::I2c
    }

    /// A START and a 7-bit address, at a clock rate that is 0 if the program does not give it. Gives the ACK.
    pub fn i2c_start(&mut self, address: u8, is_read: bool, hz: f64) -> bool {
        self.pass.called_addresses.insert(address);
        if !self.is_on_i2c() {
            self.pass.unwired_byte = self.neighbour_byte(address, is_read);
            return true;
        }
        self.record_bus_use();
        if is_read && self.plan.neighbours.contains(&address) {
            let byte = self.neighbour_byte(address, true);
            self.pass.board.neighbours.insert(address, byte);
        }
        let acked = self.pass.board.i2c_start(address, is_read);
        if hz > 0.0 {
            self.pass.board.state_interval(Interval::ClockPeriod, (1e9 / hz).ceil() as u64);
        }
        acked
    }

    pub(super) fn neighbour_byte(&mut self, address: u8, is_read: bool) -> u8 {
        if is_read { self.input(&format!("Each byte read from I2C address {address:02X}"), 0.0) as u8 } else { 0 }
    }

    /// Gives the ACK.
    pub fn i2c_write(&mut self, byte: u8) -> bool {
        self.record_bus_use();
        !self.is_on_i2c() || self.pass.board.i2c_write(byte)
    }

    pub fn i2c_read(&mut self) -> u8 {
        if self.is_on_i2c() { self.pass.board.i2c_read() } else { self.pass.unwired_byte }
    }

    /// Names the present line as the one that sends the open transfer, whose bytes may have come from others.
    pub fn claim_transfer(&mut self) {
        self.pass.board.claim_transfer();
    }

    pub fn i2c_stop(&mut self) {
        if self.is_on_i2c() {
            self.pass.board.i2c_stop();
        }
    }

    /// Clocks out the low `bits` of a word, highest first, starting now. `hz` is 0 if the program does not give it.
    /// The program then lets the time pass itself.
    pub fn spi_send(&mut self, (clock, data): (PinId, PinId), word: u32, bits: u32, mode: u8, hz: f64) {
        let half = (5e8 / if hz > 0.0 { hz } else { UNKNOWN_SPI_HZ }).ceil() as u64;
        let (rests_high, changes_first) = (mode & 2 != 0, mode & 1 != 0);
        let units = self.pass.board.units();
        self.drive_pin(clock, rests_high);
        for shift in (0..bits.min(32)).rev() {
            if changes_first {
                self.drive_pin(clock, !rests_high);
            }
            self.drive_pin(data, word >> shift & 1 == 1);
            self.pass.board.wait(half);
            self.drive_pin(clock, changes_first == rests_high);
            self.pass.board.wait(half);
            self.drive_pin(clock, rests_high);
        }
        if self.pass.board.units() > units {
            self.check_spi(rests_high != changes_first, mode, hz);
        }
    }

    /// Sets the level at which a peripheral's clock rests, as configuring it does.
    pub fn spi_rest(&mut self, clock: PinId, mode: u8) {
        self.drive_pin(clock, mode & 2 != 0);
    }

    fn check_spi(&mut self, changes_on_rising_edge: bool, mode: u8, hz: f64) {
        if changes_on_rising_edge {
            let problem = "changes the data on the rising edge, where the chip takes it. Use mode 0 or 3.";
            self.doubt(Code::Timing, &format!("SPI mode {mode} {problem}"));
        }
        if hz == 0.0 {
            return self.note("The program does not give its SPI clock's rate, so that was not checked.");
        }
        for (interval, share) in [(Interval::ClockPeriod, 1e9), (Interval::ClockLow, 5e8), (Interval::ClockHigh, 5e8)] {
            self.pass.board.state_interval(interval, (share / hz).ceil() as u64);
        }
    }

    /// A command or data byte for the matrix by a route that the program leaves open, such as a u8g2 table's.
    pub fn send(&mut self, is_data: bool, byte: u8) {
        if !self.setup.sheet().addressing.has_cd {
            let message = format!("This sends commands and data for a matrix chip, which {} is not.", self.setup.chip);
            return self.doubt(Code::NotRead, &message);
        }
        self.record_bus_use();
        self.pass.has_sent_bytes = true;
        self.pass.board.write(is_data, byte);
    }

    /// Ends a run of [`Self::send`].
    pub fn end_sending(&mut self) {
        self.pass.board.end_transfer();
    }

    pub fn pulse_reset(&mut self) {
        self.pass.board.reset();
    }
}
