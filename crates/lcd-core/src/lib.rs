//! Emulators for LCD controllers, with their datasheets as data.
//!
//! Data flows one way: text or a capture becomes a [`sequence`], a [`trace::Trace`] runs it on the [`chip`] models,
//! and a [`report::Report`] or an [`export`] is made from the trace.
//!
//! ```
//! use lcd_core::api::{Request, run};
//!
//! let report = run(&Request::new("uc1671"), b"i2c 38 C8 00 F0").unwrap();
//! assert!(report.devices[0].shown[3].starts_with("10?"));
//! ```
//!
//! Start at `api` to check or convert traffic, at `hal` to test firmware that is written over embedded-hal, at [`live`]
//! to put the chip in a loop of your own, and at [`driver`] to generate a driver.

#![warn(missing_docs)]

#[cfg(feature = "import")]
pub mod api;

#[cfg(feature = "embedded-hal")]
#[doc(inline)]
pub use lcd_emu::hal;
#[doc(inline)]
pub use lcd_emu::{
    bus, chip, chooser, datasheet, document, drive, export, findings, glass, link, live, panel, program, render,
    report, samples, scenario, screens, sequence, setup, survey, trace, with_chips,
};
#[doc(inline)]
pub use lcd_guide::{guide, search};
#[doc(inline)]
pub use {lcd_deduction as deduction, lcd_driver as driver, lcd_import as import};

/// Files as people save them, and text that is safe to write.
pub mod text {
    #[doc(inline)]
    pub use lcd_emu::{csv::*, encoding::*, escaping::*};
}

/// Numbers as people read them.
pub mod units {
    #[doc(inline)]
    pub use lcd_emu::{quantities::*, wording::*};
}
