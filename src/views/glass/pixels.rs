//! Matrix: an image, text and a drawing, each over the last.

use super::drawing::{canvas, glass_size};
use super::studio::{set_look, settings, studio};
use crate::browser::{rasterise, save, when_settled};
use crate::canvas::{Painter, toned_colour};
use crate::panels::{shown_matrix, tones};
use crate::state::app;
use crate::widgets::*;
use lcd_core::chip::Grid;
use lcd_core::datasheet::matrix::VLCD_LIMIT;
use lcd_core::document::{Action, Layer, Look, Scene};
use lcd_core::glass::image::{Method, image_array, quantise, test_card};
use leptos::prelude::*;
use std::cell::RefCell;
use std::sync::LazyLock;
use wasm_bindgen::{JsCast, JsValue};

const METHODS: [(&str, Method); 3] =
    [("Dither", Method::Dither), ("Nearest shade", Method::Nearest), ("Threshold", Method::Threshold)];
/// The ends of the contrast slider, which take in every setting that is not forbidden.
const MILLIVOLTS: (f64, f64) = (7800.0, 14_200.0);

/// How the last image was fitted. It outlives the view, so that the user can look at another and come back.
#[derive(Clone, Copy)]
struct Fitting {
    fit: usize,
    method: usize,
    level: u8,
}

static FITTING: LazyLock<ArcRwSignal<Fitting>> =
    LazyLock::new(|| ArcRwSignal::new(Fitting { fit: 0, method: 0, level: 128 }));

thread_local! {
    /// The last image's file, and the layer that was made of it.
    static IMAGE: RefCell<Option<(JsValue, Layer)>> = const { RefCell::new(None) };
}

/// Calls back with the shades of an image or a text, unless another project has been opened since.
fn render(source: &JsValue, Fitting { fit, method, level }: Fitting, then: impl FnOnce(Grid) + 'static) {
    let (app, (columns, rows), opening) = (app(), untrack(glass_size), app().openings.get_untracked());
    when_settled(rasterise(source, columns, rows, fit), move |pixels| match pixels {
        _ if app.openings.get_untracked() != opening => {}
        Ok(rgba) => {
            untrack(|| then(quantise(&js_sys::Uint8Array::from(rgba).to_vec(), columns, METHODS[method].1, level)))
        }
        Err(why) => app.fail(format!("Not loaded: {why}.")),
    });
}

fn blank_layer() -> Layer {
    let sheet = app().sheet();
    Layer::of(&Grid::from_fn(sheet.columns, sheet.rows, |_, _| Some(0)))
}

fn has_own_image() -> bool {
    let stock = [Layer::default(), Layer::of(&test_card()), blank_layer()];
    app().document.read().scene.as_ref().is_some_and(|scene| !stock.contains(&scene.image))
}

fn show_image(file: JsValue, is_new: bool) {
    render(&file.clone(), FITTING.get_untracked(), move |grid| {
        if is_new && has_own_image() {
            app().start_beside(&file.unchecked_ref::<web_sys::File>().name());
        }
        IMAGE.set(Some((file, Layer::of(&grid))));
        app().change_scene((!is_new).then_some("fitting"), |scene| scene.image = Layer::of(&grid));
    });
}

pub fn open_image(file: web_sys::File) {
    show_image(file.into(), true);
}

fn fitting() -> AnyView {
    let refit = |change: &dyn Fn(&mut Fitting)| {
        FITTING.update(change);
        IMAGE.with_borrow(Clone::clone).into_iter().for_each(|(file, _)| show_image(file, false));
    };
    let fits = strings(&["All of it", "Fill the glass", "Stretch", "Pixel for pixel"]);
    let methods = strings(&METHODS.map(|method| method.0));
    bar(vec![
        select("Fit", fits, || FITTING.get().fit, move |fit| refit(&|fitting| fitting.fit = fit)),
        select("Shades", methods, || FITTING.get().method, move |method| refit(&|fitting| fitting.method = method)),
        number(
            "Middle level",
            (1.0, 255.0),
            || FITTING.get().level.into(),
            move |level| refit(&|fitting| fitting.level = level as u8),
        ),
    ])
}

fn write(words: String) {
    let app = app();
    // The text is saved at once, and its pixels follow when the browser has drawn them.
    app.change_scene(Some("text"), |scene| {
        if scene.image == Layer::of(&test_card()) {
            scene.image = Layer::default();
        }
        scene.text = words.clone();
    });
    render(&words.clone().into(), Fitting { fit: 0, method: 1, level: 128 }, move |grid| {
        let ink = Grid::from_fn(grid.columns, grid.rows, |x, y| grid.get(x, y).filter(|&shade| shade > 0));
        let scene = app.document.read().present_scene();
        if scene.text == words && scene.lettering != Layer::of(&ink) {
            app.edit_in_spell("text", Action::Scene(Scene { lettering: Layer::of(&ink), ..Scene::clone(&scene) }));
        }
    });
}

fn clear() {
    app().keep_version("Before the picture was cleared");
    let image = blank_layer();
    app().change_scene(None, |scene| *scene = Scene { image, look: scene.look, ..Scene::default() });
}

fn save_png() -> Option<()> {
    let ((grid, _), tones) = (shown_matrix(), tones());
    let painter = Painter::offscreen((grid.columns as f64 * 4.0, grid.rows as f64 * 4.0))?;
    painter.pixels(&grid, painter.bounds(), |x, y, shade| toned_colour(x, y, shade, tones));
    save(&format!("{}-glass.png", app().chip.get().key()), &painter.canvas);
    Some(())
}

/// As it was drawn, since a driver does the mirroring itself.
fn save_array() {
    let (scene, (columns, rows)) = (app().document.read().present_scene(), glass_size());
    let shade = |x, y| scene.strokes.get(x, y).or(scene.lettering.get(x, y)).or(scene.image.get(x, y));
    save("picture.h", &image_array(&Grid::from_fn(columns, rows, shade)).into());
}

fn contrast(look: Memo<Look>) -> AnyView {
    let (app, (low, high)) = (app(), MILLIVOLTS);
    let set = move || look.get().millivolts.unwrap_or(0);
    // The thumb stays where it was put, though the chip has only steps of some 20 mV.
    let wanted = move || app.document.read().scene.as_ref().and_then(|scene| scene.look.millivolts);
    let thumb = move || wanted().filter(|wanted| wanted.abs_diff(set()) < 30).unwrap_or(set());
    let volts = move || format!("{:.2} V", f64::from(set()) / 1000.0);
    let slide = move |event: web_sys::Event| {
        untrack(|| set_look(Some("contrast"), |look| look.millivolts = event_target_value(&event).parse().ok()))
    };
    let limit = format!("{}%", (VLCD_LIMIT * 1000.0 - low) / (high - low) * 100.0);
    let tip = "The voltage is the datasheet's, at 25 °C. How dark it looks is assumed: that depends on your glass.";
    view! {
        <div class="contrast edits">
            {mark("hint", "Contrast", tip)}
            <div class="scale" style:--limit=limit>
                <input type="range" aria-label="Contrast" min=low max=high step="20" aria-valuetext=volts
                    prop:value=thumb on:input=slide />
                <span class="limit">{format!("{VLCD_LIMIT} V limit")}</span>
            </div>
            <output class:problem=move || { f64::from(set()) > VLCD_LIMIT * 1000.0 }>{volts}</output>
        </div>
    }
    .into_any()
}

pub fn view() -> AnyView {
    let app = app();
    let (shade, brush, look) =
        (RwSignal::new(0), RwSignal::new(1), Memo::new(move |_| Look::of(&app.trace.read().end)));
    let switch = move |name: &str, tip: &str, field: fn(&mut Look) -> &mut Option<bool>| {
        let is_set = move || *field(&mut look.get()) == Some(true);
        let flip = move || set_look(None, |look| *field(look) = Some(!is_set()));
        button(name, flip).tip(tip).pressed(is_set).done()
    };
    let switches = vec![
        switch("Flip ↔", "MX: mirrors the columns of data written after it", |look| &mut look.mirror_x),
        switch("Flip ↕", "MY: mirrors the rows", |look| &mut look.mirror_y),
        switch("Invert", "PXV: inverts every pixel, and leaves RAM alone", |look| &mut look.inverse),
    ];
    let typed = move || app.document.read().scene.as_ref().map_or(String::new(), |scene| scene.text.clone());
    let words = text_area("Text to show", "Type here, drop an image, or draw below.", typed, write);
    let has_file = move || {
        let scene = app.document.read().scene.clone();
        IMAGE.with_borrow(|image| image.as_ref().zip(scene).is_some_and(|(image, scene)| image.1 == scene.image))
    };
    let easel = vec![
        group("bar short edits", vec![words, file_button("Open an image", "image/*", open_image)]),
        when(has_file, fitting),
        canvas(shade, brush),
        group(
            "bar edits",
            vec![
                choice("Pen", &["3, darkest", "2", "1", "0, blank"], shade),
                choice("Width", &["1", "3", "7"], brush),
                button("Clear", clear).destructive().done(),
                group("segmented", switches),
            ],
        ),
        contrast(look),
        settings(),
    ];
    let extras = vec![
        bar(vec![
            button("Save the glass as PNG", || _ = save_png()).done(),
            button("Save as a C array", save_array).tip("For lcd_image in the C and Arduino drivers").done(),
        ]),
        folded("As text", move || code("Picture", move || shown_matrix().0.lines().join("\n"))),
    ];
    studio(easel, extras)
}
