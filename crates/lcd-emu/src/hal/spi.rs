//! An SPI controller in mode 0, which makes every edge so that the AC table applies.

use super::{Bench, Error, Shared, period_ns};
use crate::bus::wire::{CLOCK, DATA, SELECT};
use crate::datasheet::Bus;
use embedded_hal::spi::{self, ErrorType, Operation, SpiBus as _};

const DEFAULT_HZ: u32 = 1_000_000;

/// An [`embedded_hal::spi::SpiBus`], for firmware that drives the chip select itself or ties it active.
#[derive(Clone)]
pub struct SpiBus {
    shared: Shared,
    half_period_ns: u64,
}

/// An [`embedded_hal::spi::SpiDevice`], which selects the chip for each transaction.
#[derive(Clone)]
pub struct SpiDevice(SpiBus);

impl Bench {
    /// The SPI bus alone, at 1 MHz.
    pub fn spi_bus(&self) -> Result<SpiBus, Error> {
        Ok(SpiBus { shared: self.on_bus(Bus::Spi)?, half_period_ns: 0 }.at_hz(DEFAULT_HZ))
    }

    /// The SPI bus with its chip select, at 1 MHz.
    pub fn spi(&self) -> Result<SpiDevice, Error> {
        let bus = self.spi_bus()?;
        bus.hold(SELECT, true);
        Ok(SpiDevice(bus))
    }
}

impl SpiBus {
    /// At another clock rate, which is held against the chip's limit.
    pub fn at_hz(self, hz: u32) -> Self {
        Self { half_period_ns: period_ns(hz).div_ceil(2), ..self }
    }

    fn hold(&self, wire: u16, is_high: bool) {
        let mut board = self.shared.board();
        board.drive(wire, if is_high { wire } else { 0 });
        board.wait(self.half_period_ns);
    }
}

impl SpiDevice {
    /// At another clock rate, which is held against the chip's limit.
    pub fn at_hz(self, hz: u32) -> Self {
        Self(self.0.at_hz(hz))
    }
}

impl ErrorType for SpiBus {
    type Error = Error;
}

impl spi::SpiBus for SpiBus {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Error> {
        for byte in bytes {
            for shift in (0..8).rev() {
                self.hold(DATA, byte >> shift & 1 == 1);
                self.hold(CLOCK, true);
                self.shared.board().drive(CLOCK, 0);
            }
        }
        Ok(())
    }

    fn read(&mut self, buffer: &mut [u8]) -> Result<(), Error> {
        self.transfer(buffer, &[])
    }

    fn transfer(&mut self, buffer: &mut [u8], bytes: &[u8]) -> Result<(), Error> {
        if buffer.is_empty() { self.write(bytes) } else { Err(Error::SpiRead) }
    }

    fn transfer_in_place(&mut self, buffer: &mut [u8]) -> Result<(), Error> {
        self.read(buffer)
    }

    fn flush(&mut self) -> Result<(), Error> {
        Ok(())
    }
}

impl ErrorType for SpiDevice {
    type Error = Error;
}

impl spi::SpiDevice for SpiDevice {
    fn transaction(&mut self, operations: &mut [Operation<u8>]) -> Result<(), Error> {
        let Self(bus) = self;
        bus.hold(SELECT, false);
        let result = operations.iter_mut().try_for_each(|operation| match operation {
            Operation::Write(bytes) => bus.write(bytes),
            Operation::Read(buffer) | Operation::TransferInPlace(buffer) => bus.read(buffer),
            Operation::Transfer(buffer, bytes) => bus.transfer(buffer, bytes),
            Operation::DelayNs(time) => {
                bus.shared.board().wait((*time).into());
                Ok(())
            }
        });
        bus.hold(SELECT, true);
        result
    }
}
