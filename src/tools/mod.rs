//! What takes several views to do. It loads with the dialogs, and views reach it through `pieces::with_tools`.

mod dropped;
mod paper;

pub use dropped::open_dropped;
pub use paper::rest_of_datasheet;
