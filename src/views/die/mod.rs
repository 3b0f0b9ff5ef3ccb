//! The die or package, to scale, and its pad table.

mod map;
mod pads;

use super::on_target;
use crate::book::prose_table;
use crate::browser::save;
use crate::canvas::{Surface, Viewport};
use crate::panels::rewire;
use crate::state::{Focus, app};
use crate::widgets::*;
use lcd_core::datasheet::{Datasheet, Figure, Function, Layout, Output, Pad, Source, Topic, Variant};
use lcd_core::export::{layout_csv, layout_svg};
use lcd_core::guide::mark_table;
use lcd_core::search::Target;
use leptos::prelude::*;

#[derive(Clone, Copy)]
struct Die {
    sheet: &'static Datasheet,
    layout: &'static Layout,
    pads: StoredValue<Vec<Pad>>,
    viewport: RwSignal<Viewport>,
    surface: Surface,
    /// Seen through the glass.
    flipped: RwSignal<bool>,
    /// Indices into `pads`.
    selected: RwSignal<Option<usize>>,
    hovered: RwSignal<Option<usize>>,
    measured_from: RwSignal<Option<usize>>,
    filter: RwSignal<String>,
    /// Whether each pad passes the filter, while there is one.
    matching: Memo<Option<Vec<bool>>>,
}

impl Die {
    fn is_package(self) -> bool {
        matches!(self.layout, Layout::Package(_))
    }

    /// From the datasheet's coordinates, where y is up, to the drawing's.
    fn placing(self) -> impl Fn(f64, f64) -> (f64, f64) {
        let (centre, rightwards) = (self.layout.centre(), if self.flipped.get() { -1.0 } else { 1.0 });
        move |x, y| ((x - centre.0) * rightwards, centre.1 - y)
    }

    fn place(self, x: f64, y: f64) -> (f64, f64) {
        self.placing()(x, y)
    }

    fn zoom_to(self, index: usize) {
        let pad = self.pads.read_value()[index].clone();
        let wanted = 22.0 / pad.w.min(pad.h) / map::projection(self, Viewport::whole(1.0)).scale;
        self.selected.set(Some(index));
        self.viewport.update(|view| {
            (view.zoom, view.centre) = (wanted.max(view.zoom).clamp(1.0, view.most_zoom), self.place(pad.x, pad.y))
        });
    }

    fn counterpart(self, number: usize) -> Option<usize> {
        self.sheet.counterpart(number, &self.pads.try_read_value()?)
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

fn package_choice(sheet: &'static Datasheet) -> AnyView {
    if sheet.packages.is_empty() {
        return nothing();
    }
    let names = ["Bare die".into()].into_iter().chain(sheet.packages.iter().map(Variant::name)).collect();
    let chosen = move || {
        let key = app().setup.read().package.clone();
        sheet.packages.iter().position(|variant| key.as_deref() == Some(variant.key)).map_or(0, |index| index + 1)
    };
    let choose = move |index: usize| {
        rewire(|setup| setup.package = index.checked_sub(1).map(|index| sheet.packages[index].key.into()))
    };
    group("bar edits", vec![select("Package", names, chosen, choose)])
}

fn marks(layout: &Layout) -> AnyView {
    if layout.marks().is_empty() { nothing() } else { prose_table(&mark_table(layout)) }
}

/// The pad table with nothing to click.
pub fn for_paper() -> AnyView {
    let (sheet, layout) = (app().sheet(), app().setup.read().layout());
    let is_die = matches!(layout, Layout::Die(_));
    let row = |pad: &Pad| {
        let place = [pad.x, pad.y, pad.w, pad.h].map(|value| value.to_string()).into_iter().filter(|_| is_die);
        [pad.number.to_string(), pad.name.clone()].into_iter().chain(place).map(text).collect::<Vec<_>>().into()
    };
    let (title, headings): (_, &[&str]) = match is_die {
        true => ("Pads, in µm".into(), &[">Pad", "Name", ">X", ">Y", ">W", ">H"]),
        false => (format!("Pins of the {}", layout.name()), &[">Pin", "Name"]),
    };
    section(
        title,
        vec![group("pad-list", vec![table("Pads", headings, sheet.pads_of(layout).iter().map(row).collect())])],
    )
}

pub fn view() -> AnyView {
    let (sheet, package) = (app().sheet(), Memo::new(|_| app().setup.read().package.clone()));
    let drawing = fresh(move || {
        _ = package.read();
        untrack(|| drawing(app().sheet(), app().setup.read().layout()))
    });
    stack(vec![package_choice(sheet), drawing])
}

fn drawing(sheet: &'static Datasheet, layout: &'static Layout) -> AnyView {
    let (pads, filter) = (StoredValue::new(sheet.pads_of(layout)), RwSignal::new(String::new()));
    let matching = Memo::new(move |_| {
        let filter = filter.read();
        (!filter.trim().is_empty()).then(|| pads.read_value().iter().map(|pad| pad.matches(sheet, &filter)).collect())
    });
    let die = Die {
        sheet,
        layout,
        pads,
        filter,
        matching,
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
        request_animation_frame(move || _ = die.counterpart(number).map(|index| untrack(|| die.zoom_to(index))));
        true
    });
    let flip = move |flipped| {
        die.flipped.set(flipped);
        die.viewport.update(|view| view.centre.0 = -view.centre.0);
    };
    let file = move |extension: &str, content: String| {
        save(&format!("{}-pads.{extension}", sheet.name.to_lowercase()), &content.into())
    };
    let origin = match layout {
        Layout::Die(die) => {
            let origin = if die.centre == (0.0, 0.0) { "centre" } else { "lower left corner" };
            format!("Pad coordinates, in µm from the {origin} of the die. The view through the glass mirrors X.")
        }
        Layout::Package(package) if !sheet.packages.is_empty() => format!("The {} package, from above.", package.name),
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
                    button("CSV", move || file("csv", layout_csv(sheet, layout))).label("Save CSV").done(),
                    button("SVG", move || file("svg", layout_svg(sheet, layout, die.flipped.get())))
                        .label("Save SVG")
                        .done(),
                    button("PNG", move || die.surface.save_png("die")).label("Save PNG").done(),
                ],
            ),
        ]),
        map::figures(die),
        legend(die),
        paragraph("hint", sourced(Source::Datasheet, origin)),
        group("pair", vec![pads::details(die), pads::list(die)]),
        marks(layout),
        notes(Topic::Figure(Figure::Die)),
    ])
}
