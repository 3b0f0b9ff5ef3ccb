//! The glass drawn large, with parts to click or to walk through with the keys.

use crate::canvas::{Figure, Gesture, GlassView, Marks, Painter, Point, Surface};
use crate::state::app;
use crate::widgets::*;
use lcd_core::chip::Grid;
use lcd_core::document::Action;
use lcd_core::glass::{Glass, Part, Picture, reading};
use leptos::prelude::*;
use std::sync::Arc;

const MOST_HEIGHT: f64 = 380.0;
/// Dragged elements snap to this many units.
const GRID: f32 = 2.0;
const MOST_PROBLEMS_LISTED: usize = 5;

pub struct Picker {
    pub selected: RwSignal<Option<Part>>,
    pub shown: Signal<Vec<Grid>>,
    pub on_pick: Box<dyn Fn(Part) + Send + Sync>,
    pub is_movable: bool,
}

/// Everything that is wired, lit.
pub fn wired_parts() -> Signal<Vec<Grid>> {
    Signal::derive(|| {
        let lit: Vec<_> = app().glass.get().wired().map(|(_, wire)| (wire, true)).collect();
        Picture::of_wires(&app().setup.get(), &lit).map(|picture| picture.0).unwrap_or_default()
    })
}

fn next_part(glass: &Glass, from: Option<Part>, right: isize, down: isize) -> Option<Part> {
    let Some((element, segment)) = from else { return (!glass.elements.is_empty()).then_some((0, 0)) };
    let element = (element as isize + right).rem_euclid(glass.elements.len().max(1) as isize) as usize;
    Some((element, (segment as isize + down).rem_euclid(glass.elements.get(element)?.wires.len() as isize) as usize))
}

/// A part that is selected or hovered may be gone from the glass by now, after an undo or with another glass.
fn exists(glass: &Glass, (element, segment): Part) -> bool {
    glass.elements.get(element).is_some_and(|element| segment < element.wires.len())
}

fn part_in_words(part: Option<Part>, with_wire: bool) -> String {
    let glass = app().glass.get();
    let Some(part @ (element, segment)) = part.filter(|&part| exists(&glass, part)) else {
        return "Keys: ← → pick an element, ↑ ↓ a segment, Enter acts on it.".into();
    };
    if !with_wire {
        return glass.label(part);
    }
    let wire = glass.elements[element].wires[segment];
    format!("{}: {}", glass.label(part), wire.map_or("not wired".into(), |wire| wire.name(&app().machine.get())))
}

fn problem_list(problems: &[(Part, String)]) -> AnyView {
    let (listed, rest) = problems.split_at(problems.len().min(MOST_PROBLEMS_LISTED));
    let item = |why: &str| vec![span("badge warning", text("wiring")), text(format!(" {why}"))].into_any();
    let more = (!rest.is_empty()).then(|| text(format!("and {} more.", rest.len())));
    bullets("warnings", listed.iter().map(|(_, why)| item(why)).chain(more).collect())
}

#[derive(Clone, Copy)]
struct Drag {
    /// The scale stays put during a drag, or the element would slide from under the pointer.
    view: GlassView,
    element: usize,
    /// Where the pointer took hold, from the element's corner.
    grip: (f32, f32),
}

impl Drag {
    /// A whole drag is one undo step.
    fn move_to(self, pointer: Point, is_first: bool) {
        let (app, (x, y)) = (app(), self.view.to_glass(pointer));
        let mut glass = Glass::clone(&app.glass.get());
        let Some(element) = glass.elements.get_mut(self.element) else { return };
        let snap = |value: f32| (value / GRID).round() * GRID;
        (element.x, element.y) = (snap(x - self.grip.0), snap(y - self.grip.1));
        let action = Action::Glass(Some(glass));
        _ = if is_first { app.edit(action) } else { app.amend(action) };
    }
}

impl Picker {
    pub fn done(self) -> AnyView {
        self.drawing(app().glass.into())
    }

    /// With another wiring of the same elements.
    pub fn drawing(self, wired: Signal<Arc<Glass>>) -> AnyView {
        let Self { selected, shown, on_pick, is_movable } = self;
        let (app, surface, hovered) = (app(), Surface::new(), RwSignal::new(None));
        let dragged = RwSignal::new(None::<Drag>);
        let view = move |width| {
            dragged.get().map_or_else(|| GlassView::fit(&app.glass.get(), width, MOST_HEIGHT), |drag| drag.view)
        };
        let is_own = move || Arc::ptr_eq(&wired.get(), &app.glass.get());
        let problems =
            Memo::new(move |_| if is_own() { app.glass.get().problems(&app.machine.get()) } else { Vec::new() });
        let draw = move |painter: &Painter| {
            let pointed =
                crate::panels::marks().pointed.into_iter().chain(selected.get()).chain(hovered.get()).collect();
            let faulty = problems.read().iter().map(|problem| problem.0).collect();
            view(painter.width).draw(painter, &wired.get(), &shown.read(), &Marks { pointed, faulty });
        };
        let handle = move |gesture| {
            let (glass, view) = (app.glass.get(), view(surface.width.get()));
            let part_at = |point| glass.part_at(view.to_glass(point));
            match gesture {
                Gesture::Hover(point) if hovered.get() != part_at(point) => hovered.set(part_at(point)),
                Gesture::Leave => hovered.set(None),
                Gesture::Arrow(right, down) => selected.set(next_part(&glass, selected.get(), right, down)),
                Gesture::Activate => selected.get().filter(|&part| exists(&glass, part)).into_iter().for_each(&on_pick),
                Gesture::Click(point) => {
                    if let Some(part) = part_at(point) {
                        selected.set(Some(part));
                        on_pick(part);
                    }
                }
                Gesture::Drag { from, to, is_first } if is_movable => {
                    if let Some(part @ (element, _)) = part_at(from).filter(|_| is_first) {
                        let ((x, y), held) = (view.to_glass(from), &glass.elements[element]);
                        dragged.set(Some(Drag { view, element, grip: (x - held.x, y - held.y) }));
                        selected.set(Some(part));
                    }
                    if let Some(drag) = dragged.get() {
                        drag.move_to(to, is_first);
                    }
                }
                Gesture::Release => dragged.set(None),
                _ => {}
            }
        };
        let label = move || format!("Your glass. It reads: {}", reading(&wired.get(), &shown.read()));
        let figure = Figure::new(surface, label, move |width| view(width).height, draw).on(handle);
        stack(vec![
            if is_movable { figure.draggable() } else { figure }.framed(),
            readout(move || part_in_words(hovered.get().or(selected.get()), is_own())),
            live(move || problem_list(&problems.read())),
        ])
    }
}
