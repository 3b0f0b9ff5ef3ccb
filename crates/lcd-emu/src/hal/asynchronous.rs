//! The same parts for embedded-hal-async. Each future is ready when it is first polled, so any executor will do.

use super::{Delay, Error, I2c, SpiDevice};
use embedded_hal::{delay, i2c, spi};

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, nanoseconds: u32) {
        delay::DelayNs::delay_ns(self, nanoseconds);
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(&mut self, address: u8, operations: &mut [i2c::Operation<'_>]) -> Result<(), Error> {
        i2c::I2c::transaction(self, address, operations)
    }
}

impl embedded_hal_async::spi::SpiDevice for SpiDevice {
    async fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Error> {
        spi::SpiDevice::transaction(self, operations)
    }
}
