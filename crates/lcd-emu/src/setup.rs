//! The hardware around a sequence: which chips, on which bus, at which supply.

use crate::datasheet::{Bus, ChipId, Datasheet, Function, Layout, Straps, Variant};
use serde::{Deserialize, Serialize};

/// The most chips on one I2C bus: eight sub-addresses at each of two addresses.
pub const MAX_DEVICES: usize = 16;
/// The usual 7-bit address with the straps low. A chip's own is in its [`crate::datasheet::Addressing`].
pub const BASE_ADDRESS: u8 = 0x38;

/// One chip on the bus, and how its pins are strapped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Device {
    pub chip: ChipId,
    /// The level of SA0, which is the lowest bit of a segment chip's I2C address.
    pub sa0: u8,
    /// A2-A0; on the matrix, A3-A2.
    pub sub: u8,
    /// OSC is low: the chip runs its own oscillator and drives CLK.
    pub master: bool,
}

impl Device {
    pub fn new(chip: ChipId) -> Self {
        Self { chip, sa0: 0, sub: 0, master: true }
    }

    /// On a chip with CD, the address for commands; data goes to the next.
    pub fn address(self) -> u8 {
        let addressing = self.chip.sheet().addressing;
        match addressing.straps {
            Straps::Sa0 => addressing.base | self.sa0,
            Straps::A3A2 => addressing.base | self.sub << 1,
        }
    }

    pub fn answers(self, address: u8) -> bool {
        address & !u8::from(self.chip.sheet().addressing.has_cd) == self.address()
    }

    /// The levels of the pins that set its address, as a number.
    pub fn straps(self) -> u8 {
        match self.chip.sheet().addressing.straps {
            Straps::Sa0 => self.sa0,
            Straps::A3A2 => self.sub,
        }
    }

    /// With other levels on those pins.
    pub fn strapped(self, levels: u8) -> Self {
        match self.chip.sheet().addressing.straps {
            Straps::Sa0 => Self { sa0: levels, ..self },
            Straps::A3A2 => Self { sub: levels, ..self },
        }
    }

    /// The chip with its straps set in each possible way.
    pub fn at_every_address(self) -> impl Iterator<Item = Self> {
        (0..self.chip.sheet().addressing.strappings()).map(move |levels| self.strapped(levels))
    }
}

/// The hardware that a sequence runs on. One that is built by hand must pass [`Self::check`] before it is used.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Setup {
    pub chip: ChipId,
    /// The chips on the bus. A cascade may mix the I2C segment chips; any other chip is alone.
    pub devices: Vec<Device>,
    pub bus: Bus,
    /// The supply in volts, which picks the timing limits.
    pub vdd: f64,
    /// A clock source on CLK that is not one of the chips.
    pub external_hz: Option<f64>,
    /// The key of one of the chip's packages. `None`: the form that has every pin.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub package: Option<String>,
}

impl Setup {
    pub fn new(chip: ChipId) -> Self {
        Self {
            chip,
            devices: vec![Device::new(chip)],
            bus: chip.sheet().buses[0],
            vdd: 3.3,
            external_hz: None,
            package: None,
        }
    }

    /// As [`Self::new`], in the first of the chip's packages that leave out fewest signals, if it has packages.
    pub fn as_sold(chip: ChipId) -> Self {
        let sheet = chip.sheet();
        let signals = |layout| sheet.pads_of(layout).iter().filter(|pad| pad.pin.function != Function::Unused).count();
        let whole = sheet.packages.iter().rev().max_by_key(|variant| signals(&variant.layout));
        Self { package: whole.map(|variant| variant.key.into()), ..Self::new(chip) }
    }

    pub fn sheet(&self) -> &'static Datasheet {
        self.chip.sheet()
    }

    /// The package that the user has picked, if any.
    pub fn variant(&self) -> Option<&'static Variant> {
        self.sheet().packages.iter().find(|variant| self.package.as_deref() == Some(variant.key))
    }

    /// The die or package in hand.
    pub fn layout(&self) -> &'static Layout {
        self.variant().map_or(&self.sheet().layout, |variant| &variant.layout)
    }

    /// The highest VDD that may be entered: past the chip's absolute maximum, so that harm can be reported.
    pub fn highest_vdd(&self) -> f64 {
        (self.sheet().absolute_max_vdd() + 1.0).max(10.0)
    }

    pub fn answers(&self, address: u8) -> bool {
        self.devices.iter().any(|device| device.answers(address))
    }

    /// The first chip's address in place of `address`, if that is the `twin`'s. Like the matrix itself, its twin has a
    /// second address for data.
    pub fn address_for_twin(&self, twin: Option<u8>, address: u8) -> Option<u8> {
        let (twin, cd_bit) = (twin?, u8::from(self.sheet().addressing.has_cd));
        (twin | cd_bit == address | cd_bit).then(|| self.devices[0].address() | address & cd_bit)
    }

    /// The chip's buses, with the present one put first.
    pub fn buses(&self) -> Vec<Bus> {
        [self.bus].into_iter().chain(self.sheet().buses.iter().copied()).collect()
    }

    /// Every address that is answered, in order.
    pub fn addresses(&self) -> Vec<u8> {
        (0..0x80).filter(|&address| self.answers(address)).collect()
    }

    /// The index of the first device at each address, for commands that all of them hear.
    pub fn first_at_each_address(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.devices.len())
            .filter(|&index| self.devices[..index].iter().all(|other| other.address() != self.devices[index].address()))
    }

    /// Refuses hardware that cannot exist. The emulator counts on this having passed.
    pub fn check(&self) -> Result<(), String> {
        let (chip, sheet, count) = (self.chip, self.sheet(), self.devices.len());
        let cascades = sheet.addressing.cascades();
        let most = sheet.addressing.most_chips;
        if !(1..=most).contains(&count) {
            return Err(format!("{count} devices: a bus of {chip} takes at least 1 and at most {most}"));
        }
        if !sheet.buses.contains(&self.bus) {
            return Err(format!("{chip} has no {} bus", self.bus.name()));
        }
        if !(self.vdd > 0.0 && self.vdd <= self.highest_vdd()) {
            return Err(format!("vdd must be above 0 and at most {} V, not {}", self.highest_vdd(), self.vdd));
        }
        if let (Some(key), None) = (&self.package, self.variant()) {
            let keys = sheet.packages.iter().map(|variant| variant.key).collect::<Vec<_>>().join(", ");
            let choice = if keys.is_empty() { "it comes in one form".into() } else { format!("they are {keys}") };
            return Err(format!("{chip} has no package {}: {choice}", crate::wording::quoted(key)));
        }
        if self.external_hz.is_some_and(|hz| !(1.0..=1e7).contains(&hz)) {
            return Err("the external clock must be between 1 Hz and 10 MHz".into());
        }
        let top_sub = if cascades { 7 } else { 3 };
        for (index, device) in self.devices.iter().enumerate() {
            if device.chip != chip && !(cascades && device.chip.sheet().addressing.cascades()) {
                return Err(format!("device {index}: {} cannot share a cascade with {chip}", device.chip));
            }
            if device.sa0 > 1 {
                return Err(format!("device {index}: sa0 is 0 or 1, not {}", device.sa0));
            }
            if device.sub > top_sub {
                return Err(format!("device {index}: sub is 0 to {top_sub}, not {}", device.sub));
            }
        }
        Ok(())
    }

    /// Without its last chips, or with more followers.
    pub fn with_devices(&self, count: usize) -> Self {
        let mut setup = self.clone();
        setup.devices.truncate(count);
        while let Some(device) = setup.next_device().filter(|_| setup.devices.len() < count) {
            setup.devices.push(device);
        }
        setup
    }

    /// A follower with the first straps that no chip has yet.
    pub fn next_device(&self) -> Option<Device> {
        let free =
            |device: &Device| !self.devices.iter().any(|other| (other.sa0, other.sub) == (device.sa0, device.sub));
        let all = (0..MAX_DEVICES as u8).map(|n| Device { chip: self.chip, sa0: n / 8, sub: n % 8, master: false });
        all.into_iter().find(free).filter(|_| self.devices.len() < MAX_DEVICES)
    }
}
