//! The die or package, to scale, and its pad table.

mod map;
mod pads;

use super::on_target;
use crate::browser::save;
use crate::canvas::{Surface, Viewport};
use crate::state::{Focus, app};
use crate::widgets::*;
use lcd_core::datasheet::{Datasheet, Figure, Function, Layout, Output, Pad, Source, Topic};
use lcd_core::export::{pad_csv, pad_svg};
use lcd_core::search::Target;
use leptos::prelude::*;

#[derive(Clone, Copy)]
struct Die {
    sheet: &'static Datasheet,
    pads: StoredValue<Vec<Pad>>,
    viewport: RwSignal<Viewport>,
    surface: Surface,
    /// Seen through the glass.
    flipped: RwSignal<bool>,
    /// Indices into `pads`.
    selected: RwSignal<Option<usize>>,
    hovered: RwSignal<Option<usize>>,
    measured_from: RwSignal<Option<usize>>,
}

impl Die {
    fn is_package(self) -> bool {
        matches!(self.sheet.layout, Layout::Package(_))
    }

    /// From the datasheet's coordinates, where y is up, to the drawing's.
    fn place(self, x: f64, y: f64) -> (f64, f64) {
        (if self.flipped.get() { -x } else { x }, -y)
    }

    fn zoom_to(self, index: usize) {
        let pad = self.pads.read_value()[index].clone();
        let wanted = 22.0 / pad.w.min(pad.h) / map::projection(self, Viewport::whole(1.0)).scale;
        self.selected.set(Some(index));
        self.viewport.update(|view| {
            (view.zoom, view.centre) = (wanted.max(view.zoom).clamp(1.0, view.most_zoom), self.place(pad.x, pad.y))
        });
    }

    fn hover(self, index: Option<usize>) {
        if self.hovered.get_untracked() != index {
            self.hovered.set(index);
            let column = index
                .and_then(|index| self.pads.read_value()[index].output)
                .and_then(|output| if let Output::Segment(column) = output { Some(column) } else { None });
            app().point_at(
                column.map_or(Focus::Nothing, |column| Focus::Column { device: app().device.get_untracked(), column }),
            );
        }
    }
}

fn legend(die: Die) -> AnyView {
    let used = Function::ALL.into_iter().filter(|&function| die.sheet.pins.iter().any(|pin| pin.function == function));
    let entry = |function: Function| {
        view! { <span><i class="swatch" style:background=function.colour() />{function.name()}</span> }.into_any()
    };
    group("bar legend", used.map(entry).collect())
}

pub fn view() -> AnyView {
    let sheet = app().sheet();
    let die = Die {
        sheet,
        pads: StoredValue::new(sheet.pads()),
        viewport: RwSignal::new(Viewport::whole(40.0)),
        surface: Surface::new(),
        flipped: RwSignal::new(false),
        selected: RwSignal::new(None),
        hovered: RwSignal::new(None),
        measured_from: RwSignal::new(None),
    };
    on_target(move |target| {
        let Target::Pad(number) = *target else { return false };
        // The map must have its size first.
        request_animation_frame(move || {
            _ = die
                .pads
                .try_with_value(Vec::len)
                .filter(|&count| number <= count)
                .map(|_| untrack(|| die.zoom_to(number - 1)))
        });
        true
    });
    let flip = move |flipped| {
        die.flipped.set(flipped);
        die.viewport.update(|view| view.centre.0 = -view.centre.0);
    };
    let file = move |extension: &str, content: String| {
        save(&format!("{}-pads.{extension}", sheet.name.to_lowercase()), &content.into())
    };
    let origin = match &sheet.layout {
        Layout::Die(_) => {
            "Pad coordinates, in µm from the centre of the die. The view through the glass mirrors X.".into()
        }
        Layout::Package(package) => {
            format!("The datasheet gives no pad coordinates, so this is the {} package, from above.", package.name)
        }
    };
    stack(vec![
        bar(vec![
            Viewport::buttons(die.viewport),
            checkbox(
                if die.is_package() { "From below" } else { "Through the glass" },
                move || die.flipped.get(),
                flip,
            ),
            group(
                "segmented",
                vec![
                    button("CSV", move || file("csv", pad_csv(sheet))).label("Save CSV").done(),
                    button("SVG", move || file("svg", pad_svg(sheet, die.flipped.get()))).label("Save SVG").done(),
                    button("PNG", move || die.surface.save_png("die")).label("Save PNG").done(),
                ],
            ),
        ]),
        map::figures(die),
        legend(die),
        paragraph("hint", sourced(Source::Datasheet, origin)),
        group("pair", vec![pads::details(die), pads::list(die)]),
        notes(Topic::Figure(Figure::Die)),
    ])
}
