//! Zoom and pan over a drawing that is centred on its origin, with y downwards.

use super::{Gesture, Point, Rect};
use crate::widgets::{Button, button, group};
use leptos::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    /// 1 shows everything.
    pub zoom: f64,
    pub centre: Point,
    pub most_zoom: f64,
}

/// A viewport on a frame of the screen.
#[derive(Clone, Copy, Debug)]
pub struct Projection {
    pub frame: Rect,
    /// Pixels for a unit of the drawing.
    pub scale: f64,
    centre: Point,
    size: Point,
}

impl Projection {
    pub fn to_screen(self, (x, y): Point) -> Point {
        let middle = self.frame.centre();
        (middle.0 + (x - self.centre.0) * self.scale, middle.1 + (y - self.centre.1) * self.scale)
    }

    pub fn to_drawing(self, (x, y): Point) -> Point {
        let middle = self.frame.centre();
        (self.centre.0 + (x - middle.0) / self.scale, self.centre.1 + (y - middle.1) / self.scale)
    }

    pub fn rect(self, centre: Point, w: f64, h: f64) -> Rect {
        Rect::around(self.to_screen(centre), w * self.scale, h * self.scale)
    }
}

impl Viewport {
    pub fn whole(most_zoom: f64) -> Self {
        Self { zoom: 1.0, centre: (0.0, 0.0), most_zoom }
    }

    pub fn on(self, frame: Rect, size: Point) -> Projection {
        let scale = (frame.w / size.0).min(frame.h / size.1).max(1e-9) * self.zoom;
        // The drawing's edge stops at the frame's.
        let within = |centre: f64, size: f64, frame: f64| {
            let room = ((size - frame / scale) / 2.0).max(0.0);
            centre.clamp(-room, room)
        };
        Projection {
            frame,
            scale,
            size,
            centre: (within(self.centre.0, size.0, frame.w), within(self.centre.1, size.1, frame.h)),
        }
    }

    /// `None` for a gesture that is not about the view.
    pub fn after(self, gesture: Gesture, shown: Projection) -> Option<Self> {
        let moved = |right: f64, down: f64| Self {
            centre: (shown.centre.0 + right / shown.scale, shown.centre.1 + down / shown.scale),
            ..self
        };
        let next = match gesture {
            Gesture::Drag { from, to, .. } => moved(from.0 - to.0, from.1 - to.1),
            Gesture::Arrow(right, down) => moved(right as f64 * 60.0, down as f64 * 60.0),
            Gesture::Key('0') => Self::whole(self.most_zoom),
            Gesture::Zoom(at, factor) => {
                let (zoom, fixed) = ((self.zoom * factor).clamp(1.0, self.most_zoom), shown.to_drawing(at));
                let towards = |fixed: f64, centre: f64| fixed + (centre - fixed) * self.zoom / zoom;
                Self { zoom, centre: (towards(fixed.0, shown.centre.0), towards(fixed.1, shown.centre.1)), ..self }
            }
            _ => return None,
        };
        Some(Self { centre: next.on(shown.frame, shown.size).centre, ..next })
    }

    pub fn buttons(viewport: RwSignal<Self>) -> AnyView {
        let by = move |factor: f64| viewport.update(|view| view.zoom = (view.zoom * factor).clamp(1.0, view.most_zoom));
        zoom_buttons(by, move || viewport.update(|view| *view = Self::whole(view.most_zoom)))
    }
}

pub fn zoom_buttons(
    by: impl Fn(f64) + Copy + Send + Sync + 'static,
    fit: impl Fn() + Send + Sync + 'static,
) -> AnyView {
    group(
        "segmented",
        vec![
            Button::icon("Zoom out", "M3 8h10", move || by(0.5)).done(),
            Button::icon("Zoom in", "M3 8h10M8 3v10", move || by(2.0)).done(),
            button("Fit", fit).done(),
        ],
    )
}
