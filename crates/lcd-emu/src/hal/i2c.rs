//! An I2C controller.

use super::{Bench, Error, Shared, period_ns};
use crate::datasheet::{Bus, Interval};
use crate::live::Board;
use embedded_hal::i2c::{ErrorType, Operation};

const DEFAULT_HZ: u32 = 100_000;
/// Eight bits and the acknowledge.
const CLOCKS_A_BYTE: u64 = 9;
const HIGHEST_ADDRESS: u8 = 0x7F;

/// An [`embedded_hal::i2c::I2c`] that gives up at the first byte that is not acknowledged. Clones share the bus.
#[derive(Clone)]
pub struct I2c {
    shared: Shared,
    period_ns: u64,
}

impl Bench {
    /// The I2C bus, at 100 kHz.
    pub fn i2c(&self) -> Result<I2c, Error> {
        Ok(I2c { shared: self.on_bus(Bus::I2c)?, period_ns: period_ns(DEFAULT_HZ) })
    }
}

impl I2c {
    /// At another clock rate, which is held against the chip's limit.
    pub fn at_hz(self, hz: u32) -> Self {
        Self { period_ns: period_ns(hz), ..self }
    }

    /// Neighbouring operations of one kind are one transfer, as embedded-hal asks.
    fn transfer(&self, board: &mut Board, address: u8, operations: &mut [Operation]) -> Result<(), Error> {
        let byte_ns = CLOCKS_A_BYTE * self.period_ns;
        let is_answered = board.i2c_start(address, matches!(operations[0], Operation::Read(_)));
        board.state_interval(Interval::ClockPeriod, self.period_ns);
        board.wait(byte_ns);
        if !is_answered {
            return Err(Error::AddressNack { address });
        }
        let mut index = 0;
        for operation in operations {
            match operation {
                Operation::Read(buffer) => buffer.fill_with(|| {
                    board.wait(byte_ns);
                    board.i2c_read()
                }),
                Operation::Write(bytes) => {
                    for &byte in *bytes {
                        board.wait(byte_ns);
                        if !board.i2c_write(byte) {
                            return Err(Error::DataNack { address, index });
                        }
                        index += 1;
                    }
                }
            }
        }
        Ok(())
    }
}

impl ErrorType for I2c {
    type Error = Error;
}

impl embedded_hal::i2c::I2c for I2c {
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), Error> {
        // Its low seven bits might be the chip's, but HALs differ in what they would send.
        if address > HIGHEST_ADDRESS {
            return Err(Error::AddressNack { address });
        }
        let mut board = self.shared.board();
        let mut transfers = operations.chunk_by_mut(|a, b| std::mem::discriminant(a) == std::mem::discriminant(b));
        let result = transfers.try_for_each(|operations| self.transfer(&mut board, address, operations));
        board.i2c_stop();
        board.wait(self.period_ns);
        result
    }
}
