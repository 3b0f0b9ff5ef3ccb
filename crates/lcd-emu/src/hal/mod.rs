//! A test double for firmware that is written over embedded-hal 1.0.
//!
//! A [`Bench`] hands out buses, pins and delays that share one emulated chip and one clock. The chip acknowledges and
//! is read as a real one is, and the test then asks what the glass shows.
//!
//! ```
//! use embedded_hal::i2c::I2c;
//! use lcd_emu::{datasheet::ChipId, hal::Bench};
//!
//! let bench = Bench::new(ChipId::Uc1671);
//! let mut i2c = bench.i2c()?;
//! let mut packet = [0; 22];
//! packet[..4].copy_from_slice(&[0xC8, 0x00, 0x6A, 0xA7]);
//! i2c.write(0x38, &packet)?;
//! assert!(i2c.write(0x39, &packet).is_err());
//!
//! bench.assert_text("42");
//! bench.assert_picture(&[
//!     "     _ ",
//!     "|_|  _|",
//!     "  | |_ ",
//! ]);
//! assert!(bench.check_no_findings().is_err(), "nothing answers at 0x39");
//! # Ok::<(), lcd_emu::hal::Error>(())
//! ```

mod asynchronous;
mod checks;
mod error;
mod i2c;
mod pins;
mod spi;

pub use checks::Mismatch;
pub use error::Error;
pub use i2c::I2c;
pub use pins::{Delay, Pin};
pub use spi::{SpiBus, SpiDevice};

use crate::bus::signals;
use crate::datasheet::{Bus, ChipId};
use crate::document::GlassFile;
use crate::findings::Doubt;
use crate::glass::Glass;
use crate::live::Board;
use crate::render::Screen;
use crate::screens::Screens;
use crate::sequence::Provenance;
use crate::sequence::{Op, Step, print};
use crate::setup::Setup;
use crate::trace::Trace;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The board that a bench's parts share.
#[derive(Clone)]
struct Shared(Arc<Mutex<Board>>);

impl Shared {
    fn board(&self) -> MutexGuard<'_, Board> {
        // A failed assertion elsewhere leaves the board sound.
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A powered chip with its glass. Time passes only as its parts are used, so a test never sleeps.
#[derive(Clone)]
pub struct Bench {
    shared: Shared,
    glass: Option<Glass>,
}

impl Bench {
    /// One chip with its straps low, on its first bus, at 3.3 V, with the datasheet's example glass.
    pub fn new(chip: ChipId) -> Self {
        Self::wired(&Setup::new(chip))
    }

    /// Any cascade, bus and supply.
    pub fn with_setup(setup: &Setup) -> Result<Self, Error> {
        setup.check().map_err(Error::Setup)?;
        Ok(Self::wired(setup))
    }

    /// The hardware and the glass of a project file's text. Its sequence is not run.
    pub fn from_project(text: &str) -> Result<Self, Error> {
        let project = crate::document::Document::from_file(text).map_err(Error::Setup)?;
        Ok(Self { glass: project.glass.as_deref().cloned(), ..Self::wired(&project.setup) })
    }

    fn wired(setup: &Setup) -> Self {
        let mut board = Board::new(setup);
        board.remark(Provenance::start_of_run());
        board.record_edges(signals(setup.chip, setup.bus).iter().fold(0, |all, signal| all | signal.bit), 0);
        Self { shared: Shared(Arc::new(Mutex::new(board))), glass: None }
    }

    /// Puts another glass on the chip.
    pub fn with_glass(self, glass: Glass) -> Result<Self, Error> {
        glass.check().map_err(Error::Glass)?;
        Ok(Self { glass: Some(glass), ..self })
    }

    /// Puts on the glass of a pin table's text, or of a project file's.
    pub fn with_pin_table(self, text: &str) -> Result<Self, Error> {
        let chip = self.shared.board().setup().chip;
        self.with_glass(GlassFile::read(text, chip).map_err(Error::Glass)?.glass)
    }

    /// Lets another I2C device answer at an address. It gives `byte` whenever it is read.
    pub fn with_neighbour(self, address: u8, byte: u8) -> Self {
        self.shared.board().neighbours.insert(address, byte);
        self
    }

    /// Nanoseconds since power-up.
    pub fn now_ns(&self) -> u64 {
        self.shared.board().now()
    }

    /// What the display shows now.
    pub fn screen(&self) -> Screen {
        Screen::new(self.shared.board().machine(), self.glass.as_ref())
    }

    /// The traffic so far, with its findings and the chips' state.
    pub fn trace(&self) -> Trace {
        let setup = self.shared.board().setup().clone();
        Trace::run(&setup, Arc::new(self.steps())).on_glass(self.glass.as_ref())
    }

    /// The pictures so far that stood long enough to be seen, with their times.
    pub fn screens(&self) -> Screens {
        Screens::of(&self.trace())
    }

    /// What each of those screens read, without the blanks at its ends.
    pub fn texts(&self) -> Vec<String> {
        let glass = self.glass.clone().unwrap_or_else(|| Glass::default_for(self.shared.board().machine()));
        self.screens().rows(&glass).into_iter().map(|row| row.text.trim().into()).collect()
    }

    /// The traffic so far as sequence text, which the page's Import view reads.
    pub fn sequence(&self) -> String {
        print(&self.steps())
    }

    fn steps(&self) -> Vec<Step> {
        let board = self.shared.board();
        let (mut steps, tally) = (board.steps_so_far(), board.tally());
        // A state may be harmless for a moment and wrong if it lasts.
        let idle = board.now().saturating_sub(board.machine().now);
        steps.extend((idle > 0).then(|| Step::from(Op::Wait(idle))));
        steps.extend(board.stray_doubt().map(Step::from));
        steps.extend((tally.sent_in_reset > 0).then(|| Doubt::sent_in_reset().into()));
        steps
    }

    /// Refuses a part for a bus that the chip is not on.
    fn on_bus(&self, wanted: Bus) -> Result<Shared, Error> {
        let actual = self.shared.board().setup().bus;
        if actual == wanted { Ok(self.shared.clone()) } else { Err(Error::WrongBus { wanted, actual }) }
    }
}

/// A clock's period, rounded up so that it never runs faster than was asked.
fn period_ns(hz: u32) -> u64 {
    1_000_000_000u64.div_ceil(hz.max(1).into())
}
