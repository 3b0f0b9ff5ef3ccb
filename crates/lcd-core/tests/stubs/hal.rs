//! embedded-hal parts that print what is done to them.

use core::convert::Infallible;
use embedded_hal::{delay, digital, i2c, spi};

pub struct Pin(pub u8);
pub struct Bus;

pub fn pin(number: u8, level: u8) -> Pin {
    println!("pin {number} {level}");
    Pin(number)
}

impl digital::ErrorType for Pin {
    type Error = Infallible;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        pin(self.0, 0);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        pin(self.0, 1);
        Ok(())
    }
}

impl digital::InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(false)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(true)
    }
}

impl delay::DelayNs for Bus {
    fn delay_ns(&mut self, ns: u32) {
        println!("wait {ns}ns");
    }
}

impl i2c::ErrorType for Bus {
    type Error = Infallible;
}

impl i2c::I2c for Bus {
    fn transaction(&mut self, address: u8, operations: &mut [i2c::Operation]) -> Result<(), Infallible> {
        match operations {
            [i2c::Operation::Write(bytes)] => {
                println!("i2c {address:02X} {}", format!("{bytes:02X?}").trim_matches(['[', ']']))
            }
            [i2c::Operation::Read(buffer)] => println!("i2c-read {address:02X} {}", buffer.len()),
            _ => panic!("one operation at a time"),
        }
        Ok(())
    }
}

impl spi::ErrorType for Bus {
    type Error = Infallible;
}

impl spi::SpiDevice for Bus {
    fn transaction(&mut self, operations: &mut [spi::Operation<u8>]) -> Result<(), Infallible> {
        let [spi::Operation::Write(bytes)] = operations else { panic!("only writes") };
        println!("pin 10 0");
        bytes.iter().for_each(|byte| println!("spi {byte:02X}"));
        println!("pin 10 1\nwait 100ns");
        Ok(())
    }
}
