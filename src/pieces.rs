//! The parts of the page that are wasm files of their own, and fetching them.
//!
//! An address waits only for its own view. The whole page fetches the other pieces when the user first
//! moves the pointer or presses a key; an embed fetches them only if they are used.

use crate::state::{Departure, Dialog, Solver, View};
use crate::widgets::*;
use lcd_core::datasheet::ChipId;
use lcd_core::document::Ran;
use lcd_core::export::Format;
use lcd_core::glass::Glass;
use lcd_core::program::SourceLine;
use leptos::prelude::*;
use std::pin::Pin;
use std::sync::{Arc, LazyLock, OnceLock};

const DID_NOT_LOAD: &str = "This part of the page did not load. Check the connection.";

#[derive(Clone, Copy, PartialEq)]
pub enum Piece {
    Home,
    Tools,
    Screens,
    /// Parts of Design glass.
    Studio,
    PinTable,
    UnknownGlass,
    Driver,
    View(View),
}

/// The way into a piece. Code that nothing else reaches goes into the piece's file.
#[derive(Clone, Copy)]
pub enum Code {
    Screen(fn() -> AnyView),
    Tools(Tools),
    Screens(ScreenCode),
}

/// Links to some lines of a program.
pub type LineLinks = Arc<dyn Fn(&[SourceLine]) -> AnyView + Send + Sync>;

/// The parts of the Firmware view that have nothing to show until the document has a program.
#[derive(Clone, Copy)]
pub enum RunPart {
    Results,
    Device,
    DeviceStrip,
}

/// What only a run or traffic from outside needs: the screens, the glass that is worked out, and a run's results.
#[derive(Clone, Copy)]
pub struct ScreenCode {
    pub solver: Solver,
    pub strip: fn() -> AnyView,
    pub details: fn(Option<LineLinks>) -> AnyView,
    pub run_part: fn(RunPart) -> AnyView,
    pub read_run: fn(wasm_bindgen::JsValue) -> Result<Ran, String>,
    pub read_pin_table: fn(&str, ChipId) -> Option<Glass>,
}

/// The dialogs, and whatever else only a user's action calls for.
#[derive(Clone, Copy)]
pub struct Tools {
    pub dialog: fn(Dialog) -> AnyView,
    pub copy: fn(Format),
    pub twin_offer: fn(Departure) -> AnyView,
    /// Takes the files that `gather` found in a drop.
    pub dropped: fn(wasm_bindgen::JsValue),
    pub rest_of_datasheet: fn(View) -> AnyView,
    pub try_driver: fn(),
    pub weigh: fn(&str) -> Choice,
}

/// The answer to a wish.
#[derive(Clone)]
pub struct Choice {
    pub summary: String,
    /// Each chip, with how many it takes or why it does not suit.
    pub ranking: Vec<(ChipId, Result<usize, String>)>,
    /// The supply that was asked for.
    pub volts: Option<f64>,
}

pub type Fetching = Pin<Box<dyn Future<Output = Option<Code>>>>;

/// Given by `main`, so that the views and dialogs can use this module without its knowing them.
pub static FETCH: OnceLock<fn(Piece) -> Fetching> = OnceLock::new();

#[derive(Clone, Copy, Default)]
enum Status {
    #[default]
    Absent,
    Failed,
    Here(Code),
}

impl Piece {
    /// What a part of Design glass needs beside that view's own piece.
    pub fn of_glass_part(show: &str) -> Self {
        match show {
            "table" => Self::PinTable,
            "discover" => Self::UnknownGlass,
            "driver" => Self::Driver,
            "screens" => Self::Screens,
            "edit" => Self::View(View::Glass),
            _ => Self::Studio,
        }
    }

    /// In the order in which they are fetched ahead.
    fn all() -> impl Iterator<Item = Self> {
        [Self::Tools, Self::Screens, Self::Home, Self::Studio, Self::PinTable, Self::UnknownGlass, Self::Driver]
            .into_iter()
            .chain(View::ALL.map(Self::View))
    }

    fn status(self) -> &'static ArcRwSignal<Status> {
        static ALL: LazyLock<Vec<ArcRwSignal<Status>>> =
            LazyLock::new(|| Piece::all().map(|_| ArcRwSignal::default()).collect());
        &ALL[Self::all().take_while(|&piece| piece != self).count()]
    }

    fn code(self) -> Option<Code> {
        if let Status::Here(code) = self.status().get_untracked() { Some(code) } else { None }
    }

    /// At once if it has loaded, since some browsers let only the click itself write to the clipboard.
    fn then(self, act: Box<dyn FnOnce(Option<Code>)>) {
        if self.is_here() {
            return act(self.code());
        }
        wasm_bindgen_futures::spawn_local(async move {
            self.load().await;
            untrack(|| act(self.code()));
        });
    }

    fn is_here(self) -> bool {
        self.code().is_some()
    }

    pub async fn load(self) {
        let Some(fetch) = FETCH.get() else { return };
        let code = fetch(self).await;
        if !self.is_here() {
            if let Some(Code::Screens(screens)) = code {
                crate::state::app().showing.solver.set(Some(screens.solver));
            }
            self.status().set(code.map_or(Status::Failed, Status::Here));
        }
    }

    pub fn start_loading(self) {
        if !self.is_here() {
            wasm_bindgen_futures::spawn_local(self.load());
        }
    }

    fn once_loaded(self, build: Box<dyn Fn(Code) -> Option<AnyView> + Send + Sync>) -> AnyView {
        self.start_loading();
        fresh(move || match self.status().get() {
            Status::Here(code) => untrack(|| build(code)).unwrap_or_else(nothing),
            Status::Failed if crate::browser::is_outdated() => {
                let why = problem(|| Some("LCD Explorer was updated, and this part needs a reload.".into()));
                bar(vec![why, button("Reload", || _ = window().location().reload()).done()])
            }
            Status::Failed => {
                let why = problem(|| Some(DID_NOT_LOAD.into()));
                bar(vec![why, button("Try again", move || self.start_loading()).done()])
            }
            Status::Absent => hint("Loading…"),
        })
    }

    /// The start page, a view or a part of one, as soon as it is here.
    pub fn screen(self) -> AnyView {
        self.once_loaded(Box::new(|code| if let Code::Screen(build) = code { Some(build()) } else { None }))
    }
}

pub fn start_loading_all() {
    Piece::all().for_each(Piece::start_loading);
}

pub fn with_tools(act: impl FnOnce(Tools) + 'static) {
    Piece::Tools.then(Box::new(|code| match code {
        Some(Code::Tools(tools)) => act(tools),
        _ => crate::state::app().fail(DID_NOT_LOAD),
    }));
}

pub fn from_tools(build: impl Fn(Tools) -> AnyView + Send + Sync + 'static) -> AnyView {
    Piece::Tools
        .once_loaded(Box::new(move |code| if let Code::Tools(tools) = code { Some(build(tools)) } else { None }))
}

pub fn screens_if_here() -> Option<ScreenCode> {
    if let Some(Code::Screens(code)) = Piece::Screens.code() { Some(code) } else { None }
}

pub fn with_screens(act: impl FnOnce(Result<ScreenCode, String>) + 'static) {
    Piece::Screens.then(Box::new(|_| act(screens_if_here().ok_or(DID_NOT_LOAD.into()))));
}

pub fn from_screens(build: impl Fn(ScreenCode) -> AnyView + Send + Sync + 'static) -> AnyView {
    Piece::Screens.once_loaded(Box::new(move |code| if let Code::Screens(it) = code { Some(build(it)) } else { None }))
}

/// Takes the files of a drop's `DataTransfer` or a picker's `FileList` to `tools::dropped`.
pub fn hand_in(source: &wasm_bindgen::JsValue) {
    crate::browser::when_settled(crate::browser::gather(source), |files| match files {
        Ok(files) => with_tools(move |tools| (tools.dropped)(files)),
        Err(why) => crate::state::app().fail(format!("Could not open the files: {why}.")),
    });
}
