//! A driver or a reader for the chips and the glass in hand. The worker writes it.

use crate::browser::{driver_with_zip, plain, save, when_answered};
use crate::pieces::with_tools;
use crate::programs::{self, Arrival, is_program_file};
use crate::state::{Shared, app};
use crate::widgets::*;
use js_sys::Uint8Array;
use lcd_core::document::{Action, Document};
use lcd_core::driver::{Driver, Language, ReaderPlatform};
use lcd_core::glass::{Deduction, Glass, GlassSource};
use lcd_core::program::{Program, SourceFile};
use leptos::prelude::*;
use serde::Serialize;
use std::sync::LazyLock;

/// A place in [`Product::all`]. It outlives the dialog, since a user keeps to one language.
static CHOSEN: LazyLock<ArcRwSignal<usize>> = LazyLock::new(ArcRwSignal::default);

#[derive(Serialize)]
struct Request {
    chip: String,
    language: String,
    role: &'static str,
    glass: String,
    notes: Vec<String>,
}

/// A driver's zip, and the driver.
type Made = (Vec<u8>, Driver);

#[derive(Clone, Copy, PartialEq)]
enum Product {
    Driver(Language),
    Reader(ReaderPlatform),
    ReaderTrial,
}

impl Product {
    /// A matrix has no text to read.
    fn all() -> Vec<Self> {
        let readers = ReaderPlatform::ALL.into_iter().filter(|_| !app().sheet().geometry.has_pixels);
        Language::ALL.map(Self::Driver).into_iter().chain(readers.map(Self::Reader)).collect()
    }

    fn chosen() -> Self {
        Self::all().get(CHOSEN.get()).copied().unwrap_or(Self::Driver(Language::C))
    }

    fn name(self) -> String {
        match self {
            Self::Driver(language) => language.name().into(),
            Self::Reader(platform) => format!("{}: read another device", platform.name()),
            Self::ReaderTrial => "Reader".into(),
        }
    }

    fn language_and_role(self) -> (String, &'static str) {
        match self {
            Self::Driver(language) => (language.key(), "driver"),
            Self::Reader(platform) => (platform.key(), "reader"),
            Self::ReaderTrial => (ReaderPlatform::C.key(), "reader-trial"),
        }
    }

    /// What is run in its place. The page has no engine for Rust, whose example does what C's does.
    fn trial(self) -> Self {
        match self {
            Self::Driver(Language::Rust) => Self::Driver(Language::C),
            Self::Driver(_) => self,
            _ => Self::ReaderTrial,
        }
    }
}

fn worked_out() -> Option<Shared<Deduction>> {
    app().showing.deduction.get().filter(|it| it.source == GlassSource::WorkedOut && it.glass.has_digits())
}

/// They go into the driver's README, which outlasts this page.
fn doubts_about_glass() -> Vec<String> {
    match worked_out() {
        _ if app().document.read().glass.is_some() || app().sheet().geometry.has_pixels => Vec::new(),
        Some(deduction) if deduction.is_guess() || !deduction.doubts.is_empty() => deduction.remarks(),
        Some(_) => Vec::new(),
        None => vec!["The glass is the example, and yours is likely to be wired otherwise.".into()],
    }
}

fn make(product: Product, then: impl FnOnce(Result<Made, String>) + 'static) {
    let (app, document) = (app(), app().document.get_untracked());
    // Bare cells are no glass to write a driver for.
    let glass = Some(app.glass.get_untracked()).filter(|glass| glass.has_digits() || document.glass.is_some());
    let project = Document { glass, firmware: None, recording: None, ..document };
    let (language, role) = product.language_and_role();
    let request = Request {
        chip: project.setup.chip.key(),
        language,
        role,
        glass: project.to_file(),
        notes: untrack(doubts_about_glass),
    };
    when_answered(driver_with_zip(&plain(&request)), then);
}

pub fn try_it() {
    let product = Product::chosen().trial();
    let asked_on = app().chip.get();
    make(product, move |made| match made {
        _ if app().chip.get_untracked() != asked_on => {}
        Err(why) => app().fail(why),
        Ok((_, driver)) => untrack(|| {
            let sources = driver.files.into_iter().filter(|file| is_program_file(&file.path)).collect();
            app().dialog.set(None);
            let kind = if product == Product::ReaderTrial { "" } else { " driver" };
            let arrival = Arrival { name: Some(format!("{}{kind} trial", product.name())), ..Arrival::default() };
            let worked_out = app().showing.worked_out().filter(|glass| glass.has_digits());
            let is_open =
                programs::open(Program { settings: driver.example_settings, ..Program::new(sources) }, arrival);
            if let Some(glass) = worked_out.filter(|_| is_open) {
                app().amend(Action::Glass(Some(Glass::clone(&glass))));
            }
        }),
    });
}

pub fn driver() -> AnyView {
    let (app, answer) = (app(), RwSignal::new(None::<Result<Shared<Made>, String>>));
    // The last driver stays in sight until the next comes, but cannot be taken for it.
    let answered_for = RwSignal::new(None);
    let wanted = Memo::new(move |_| (Product::chosen(), Shared(app.glass.get()), app.trace.get()));
    effect(move || {
        let asked = wanted.get();
        make(asked.0, move |made| {
            if wanted.try_get_untracked().as_ref() == Some(&asked) {
                _ = (answer.try_set(Some(made.map(Shared::new))), answered_for.try_set(Some(asked)));
            }
        })
    });
    let made = move || answer.get()?.ok().filter(|_| answered_for.get() == Some(wanted.get()));
    let save_zip = move || {
        if let Some(made) = made() {
            let (language, role) = Product::chosen().language_and_role();
            let name = format!("{}-{language}-{role}.zip", app.chip.get().key());
            let (zip, _) = &*made.0;
            save(&name, &Uint8Array::from(&zip[..]));
        }
    };
    let is_rust = || Product::chosen() == Product::Driver(Language::Rust);
    let try_label = live_text(move || if is_rust() { "Try it in C" } else { "Try it" }.into());
    let names = Product::all().into_iter().map(Product::name).collect();
    let place = || Product::all().iter().position(|&product| product == Product::chosen()).unwrap_or(0);
    vec![
        bar(vec![
            select("Language", names, place, |index| CHOSEN.set(index)),
            button("Save zip", save_zip).enabled(move || made().is_some()).class("primary").done(),
            Button::new(try_label, Box::new(|| with_tools(|tools| (tools.try_driver)())))
                .enabled(move || made().is_some() && !app.is_read_only)
                .done(),
        ]),
        problem(move || answer.get()?.err().map(|why| format!("There is no driver, because {why}."))),
        fresh(move || match answer.get() {
            None => hint("Writing the driver…"),
            Some(Ok(made)) => untrack(|| preview(&made.0.1)),
            Some(Err(_)) => nothing(),
        }),
    ]
    .into_any()
}

fn preview(driver: &Driver) -> AnyView {
    let (files, chosen) = (StoredValue::new(driver.files.clone()), RwSignal::new(0));
    let file = move || -> SourceFile { files.read_value()[chosen.get()].clone() };
    let paths: Vec<&str> = driver.files.iter().map(|file| file.path.as_str()).collect();
    let sources = match app().document.read().glass {
        _ if app().sheet().geometry.has_pixels => {
            "Its size, mirroring and V_LCD are those that the sequence runs with."
        }
        Some(_) if matches!(Product::chosen(), Product::Reader(_)) => "Its README says how fast a bus it follows.",
        Some(_) => "The glass sets the mode, and the sequence sets the bias and the rates.",
        None if worked_out().is_some() => "That is the glass that was worked out.",
        None => "",
    };
    let notes = driver.notes.iter().map(text).collect::<Vec<_>>();
    stack(vec![
        hint(format!("{} {sources}", driver.summary)),
        if notes.is_empty() { nothing() } else { bullets("warnings", notes) },
        bar(vec![choice("File", &paths, chosen), button("Copy", move || app().copy(&file().path, file().text)).done()]),
        // Built anew, so that each file starts at its top.
        fresh(move || {
            let SourceFile { path, text, .. } = file();
            let content = move || text.clone();
            if path.ends_with(".md") { code("Preview", content) } else { source_code("Preview", content) }
        }),
    ])
}
