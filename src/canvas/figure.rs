//! A canvas that fills its column, redraws when what it reads changes, and turns input into gestures.

use super::painter::blank_canvas;
use super::{Painter, Point};
use crate::state::app;
use crate::widgets::effect;
use leptos::html::Canvas;
use leptos::prelude::*;
use std::sync::Arc;

use web_sys::{KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

/// A press that moves less than this many pixels is a click.
const SLOP: f64 = 4.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    Hover(Point),
    Leave,
    Click(Point),
    Drag {
        from: Point,
        to: Point,
        is_first: bool,
    },
    Release,
    Zoom(Point, f64),
    /// An arrow key, as a step right and down.
    Arrow(isize, isize),
    /// Enter or space.
    Activate,
    Key(char),
}

/// What a view keeps of its figure: its size, and its canvas for saving.
#[derive(Clone, Copy)]
pub struct Surface {
    pub width: RwSignal<f64>,
    canvas: NodeRef<Canvas>,
}

impl Surface {
    pub fn new() -> Self {
        Self { width: RwSignal::new(0.0), canvas: NodeRef::new() }
    }

    pub fn save_png(self, name: &str) {
        if let Some(canvas) = self.canvas.get_untracked() {
            crate::browser::save(&format!("{}-{name}.png", app().chip.get_untracked().key()), &canvas);
        }
    }
}

type Drawing = Box<dyn Fn(&Painter)>;
type Handler = Arc<dyn Fn(Gesture) + Send + Sync>;

pub struct Figure {
    surface: Surface,
    label: Signal<String>,
    height: Box<dyn Fn(f64) -> f64>,
    draw: Drawing,
    backdrop: Option<Drawing>,
    handler: Option<Handler>,
    zooms: bool,
    drags: bool,
}

impl Figure {
    pub fn new(
        surface: Surface,
        label: impl Fn() -> String + Send + Sync + 'static,
        height: impl Fn(f64) -> f64 + 'static,
        draw: impl Fn(&Painter) + 'static,
    ) -> Self {
        Self {
            surface,
            label: Signal::derive(label),
            height: Box::new(height),
            draw: Box::new(draw),
            backdrop: None,
            handler: None,
            zooms: false,
            drags: false,
        }
    }

    /// The part of a moving figure that stands still. It is drawn again only when what it reads changes.
    pub fn over(self, backdrop: impl Fn(&Painter) + 'static) -> Self {
        Self { backdrop: Some(Box::new(backdrop)), ..self }
    }

    pub fn on(self, handler: impl Fn(Gesture) + Send + Sync + 'static) -> Self {
        Self { handler: Some(Arc::new(handler)), ..self }
    }

    /// Takes the wheel, pinches and the plus and minus keys.
    pub fn zoomable(self) -> Self {
        Self { zooms: true, drags: true, ..self }
    }

    /// A finger drags on it instead of scrolling the page.
    pub fn draggable(self) -> Self {
        Self { drags: true, ..self }
    }

    /// In a bezel, under a sheen.
    pub fn framed(self) -> AnyView {
        crate::widgets::group("lcd", vec![self.done()])
    }

    pub fn done(self) -> AnyView {
        let Self { surface: Surface { width, canvas }, label, height, draw, backdrop, handler, zooms, drags } = self;
        let app = app();
        let ratio = Memo::new(move |_| app.surroundings.get().pixel_ratio);
        crate::widgets::watch_size(
            move || canvas.get().map(Into::into),
            |canvas| canvas.get_bounding_client_rect().width().floor(),
            width,
        );
        let look = std::rc::Rc::new(move || {
            let width = Some(width.get()).filter(|&width| width > 0.0)?;
            Some(((width, height(width).round()), ratio.get(), app.is_dark.get()))
        });
        let still = RwSignal::new_local(None);
        if let Some(backdrop) = backdrop {
            let look = look.clone();
            effect(move || {
                let (size, ratio, is_dark) = look()?;
                let painter = Painter::new(blank_canvas()?, size, ratio, is_dark)?;
                backdrop(&painter);
                still.set(Some(painter.canvas));
                Some(())
            });
        }
        // The last painter, with the shape, pixel ratio and theme that it was made for.
        let kept = std::cell::Cell::new(None);
        effect(move || {
            let wanted @ (size, ratio, is_dark) = look()?;
            let painter = match kept.take().filter(|(made_for, _)| *made_for == wanted) {
                Some((_, painter)) => painter,
                None => {
                    let (element, shape) = (canvas.get()?, format!("{} / {}", size.0, size.1));
                    _ = web_sys::HtmlElement::style(&element).set_property("aspect-ratio", &shape);
                    Painter::new(element, size, ratio, is_dark)?
                }
            };
            painter.begin(still.read().as_ref());
            draw(&painter);
            kept.set(Some((wanted, painter)));
            Some(())
        });
        let Some(handler) = handler else {
            return view! { <canvas node_ref=canvas role="img" aria-label=label /> }.into_any();
        };
        let input = Input {
            handler: StoredValue::new(handler),
            pointers: StoredValue::default(),
            has_moved: StoredValue::new(false),
            zooms,
        };
        view! {
            <canvas node_ref=canvas role="application" aria-label=label tabindex="0"
                class:drags=drags && !app.is_embedded
                on:pointerdown=move |event| input.press(&event) on:pointermove=move |event| input.slide(&event)
                on:pointerup=move |event| input.release(&event) on:pointercancel=move |event| input.release(&event)
                on:pointerleave=move |_| input.send(Gesture::Leave) on:blur=move |_| input.send(Gesture::Leave)
                on:wheel=move |event| input.wheel(&event) on:keydown=move |event| input.key(&event) />
        }
        .into_any()
    }
}

#[derive(Clone, Copy)]
struct Input {
    handler: StoredValue<Handler>,
    pointers: StoredValue<Vec<(i32, Point)>>,
    has_moved: StoredValue<bool>,
    zooms: bool,
}

fn place(event: &MouseEvent) -> Point {
    let frame = event_target::<web_sys::Element>(event).get_bounding_client_rect();
    (f64::from(event.client_x()) - frame.left(), f64::from(event.client_y()) - frame.top())
}

fn distance(a: Point, b: Point) -> f64 {
    (a.0 - b.0).hypot(a.1 - b.1)
}

impl Input {
    fn send(self, gesture: Gesture) {
        if let Some(handler) = self.handler.try_get_value() {
            untrack(|| handler(gesture));
        }
    }

    fn press(self, event: &PointerEvent) {
        if event.button() == 0 {
            _ = event_target::<web_sys::Element>(event).set_pointer_capture(event.pointer_id());
            self.pointers.write_value().push((event.pointer_id(), place(event)));
            self.has_moved.set_value(self.pointers.read_value().len() > 1);
        }
    }

    fn slide(self, event: &PointerEvent) {
        let (to, pointers) = (place(event), self.pointers.get_value());
        let Some(index) = pointers.iter().position(|pointer| pointer.0 == event.pointer_id()) else {
            return self.send(Gesture::Hover(to));
        };
        let (from, is_first) = (pointers[index].1, !self.has_moved.get_value());
        if is_first && distance(from, to) < SLOP {
            return;
        }
        self.has_moved.set_value(true);
        self.pointers.write_value()[index].1 = to;
        self.send(match pointers.iter().find(|pointer| pointer.0 != event.pointer_id()) {
            Some(&(_, other)) => Gesture::Zoom(other, distance(to, other).max(1.0) / distance(from, other).max(1.0)),
            None => Gesture::Drag { from, to, is_first },
        });
    }

    fn release(self, event: &PointerEvent) {
        let was_down = self.pointers.read_value().iter().any(|pointer| pointer.0 == event.pointer_id());
        self.pointers.write_value().retain(|pointer| pointer.0 != event.pointer_id());
        if was_down {
            self.send(if self.has_moved.get_value() || event.type_() == "pointercancel" {
                Gesture::Release
            } else {
                Gesture::Click(place(event))
            });
        }
    }

    /// In an embed the wheel is the host page's, unless Ctrl is held.
    fn wheel(self, event: &WheelEvent) {
        if self.zooms && (event.ctrl_key() || !app().is_embedded) {
            event.prevent_default();
            let pixels = event.delta_y() * if event.delta_mode() == 0 { 1.0 } else { 30.0 };
            self.send(Gesture::Zoom(place(event), (-pixels.clamp(-200.0, 200.0) / 300.0).exp()));
        }
    }

    fn key(self, event: &KeyboardEvent) {
        let centre = || {
            let frame = event_target::<web_sys::Element>(event).get_bounding_client_rect();
            (frame.width() / 2.0, frame.height() / 2.0)
        };
        let gesture = match event.key().as_str() {
            _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
            "ArrowLeft" => Gesture::Arrow(-1, 0),
            "ArrowRight" => Gesture::Arrow(1, 0),
            "ArrowUp" => Gesture::Arrow(0, -1),
            "ArrowDown" => Gesture::Arrow(0, 1),
            "Enter" | " " => Gesture::Activate,
            "+" | "=" if self.zooms => Gesture::Zoom(centre(), 1.5),
            "-" if self.zooms => Gesture::Zoom(centre(), 1.0 / 1.5),
            key @ ("0" | "a" | "b" | "," | ".") => Gesture::Key(key.chars().next().unwrap_or('0')),
            _ => return,
        };
        event.prevent_default();
        self.send(gesture);
    }
}
