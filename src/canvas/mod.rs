//! Drawing: sharp at any pixel ratio, in both themes.

mod figure;
mod geometry;
mod glass;
mod painter;
mod palette;
mod plot;
mod time_plot;
mod viewport;

pub use figure::{Figure, Gesture, Surface};
pub use geometry::{Point, Rect};
pub use glass::{GlassView, Marks, Tones, draw_matrix, shade_colour, toned_colour, tones_at};
pub use painter::{Align, Painter};
pub use plot::Plot;
pub use time_plot::{Lane, TimeAxis, TimePlot};
pub use viewport::{Projection, Viewport};
