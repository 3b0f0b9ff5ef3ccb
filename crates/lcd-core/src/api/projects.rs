//! Between a request and the hardware of a project.

use super::{Request, Straps};
use crate::document::Document;
use crate::sequence::choose_bus;
use crate::setup::{Device, Setup};
use crate::trace::Trace;

impl Request {
    /// The request for some hardware. It has no words for how the chips are clocked.
    pub fn of_setup(setup: &Setup) -> Self {
        let straps = |device: &Device| Straps {
            chip: Some(device.chip.key()),
            sa0: Some(device.sa0.into()),
            sub: Some(device.sub.into()),
        };
        Self {
            devices: Some(setup.devices.iter().map(straps).collect()),
            bus: Some(setup.bus.name().into()),
            vdd: Some(setup.vdd),
            package: setup.package.clone(),
            ..Self::new(&setup.chip.key())
        }
    }

    /// The hardware that the request names.
    pub fn setup(&self) -> Result<Setup, String> {
        let setup = self.options()?.setup;
        setup.check().map(|()| setup)
    }

    /// Runs a project's steps on the request's hardware, with the project's clock if the cascade is still its own.
    pub fn trace_of_project(&self, project: &Document) -> Result<Trace, String> {
        let (mut setup, stored) = (self.setup()?, &project.setup);
        if setup.devices == Self::of_setup(stored).setup()?.devices {
            (setup.devices, setup.external_hz) = (stored.devices.clone(), stored.external_hz);
        }
        choose_bus(&project.steps, setup.chip, &[setup.bus]).map_err(|(_, why)| why)?;
        Ok(Trace::run(&setup, project.steps.clone()))
    }
}
