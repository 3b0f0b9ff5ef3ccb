//! Emulators for LCD controllers, with their datasheets as data.
//!
//! Data flows one way: a [`sequence`] of steps runs on the [`chip`] models as a [`trace::Trace`], and a
//! [`report::Report`] or an [`export`] is made from the trace. Programs depend on `lcd-core`, which has all of this.

mod addition;
#[doc(hidden)]
pub mod batches;
pub mod bus;
pub mod chip;
pub mod chooser;
pub mod csv;
pub mod datasheet;
pub mod document;
pub mod drive;
pub mod encoding;
pub mod escaping;
pub mod export;
mod family;
pub mod findings;
pub mod glass;
#[cfg(feature = "embedded-hal")]
#[warn(missing_docs)]
pub mod hal;
#[warn(missing_docs)]
pub mod language;
mod levels;
#[warn(missing_docs)]
pub mod link;
#[warn(missing_docs)]
pub mod live;
#[warn(missing_docs)]
pub mod panel;
pub mod program;
pub mod quantities;
#[warn(missing_docs)]
pub mod render;
#[warn(missing_docs)]
pub mod report;
mod review;
pub mod samples;
#[warn(missing_docs)]
pub mod scenario;
mod scheme;
#[warn(missing_docs)]
pub mod screens;
pub mod sequence;
pub mod setup;
mod sorting;
#[warn(missing_docs)]
pub mod survey;
pub mod trace;
pub mod wording;
