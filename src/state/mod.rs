//! One document and one cursor, and everything derived from them.

mod editing;
mod embed;
mod focus;
mod navigation;
mod playback;
mod projects;
mod route;
mod saving;
mod showing;
pub mod store;

pub use embed::DEVICE_PART;
pub use focus::Focus;
pub use playback::{IS_DRAGGED, SPEEDS, ticker};
pub use projects::Standing;
pub use route::{Layout, Route, View};
pub use showing::{Checked, Showing, Solver};

use crate::browser;
use lcd_core::chip::{Grid, Machine};
use lcd_core::datasheet::{ChipId, Datasheet};
use lcd_core::document::{Document, History};
use lcd_core::glass::Glass;
use lcd_core::search::Target;
use lcd_core::sequence::{Host, Step};
use lcd_core::setup::Setup;
use lcd_core::trace::Trace;
use leptos::prelude::*;
use std::ops::{Deref, Range};
use std::sync::Arc;
use wasm_bindgen::prelude::*;
use web_sys::File;

/// Compared by identity, so that a memo need not compare a million bytes.
pub struct Shared<T>(pub Arc<T>);

impl<T> Shared<T> {
    pub fn new(value: T) -> Self {
        Self(Arc::new(value))
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Dialog {
    Search,
    Export,
    /// The link to a real display.
    Link,
    Share,
    Embed,
    Projects,
    /// A matrix's glass, as large as the window.
    Picture,
    /// Text that the browser would not copy, for the user to.
    ByHand(String),
}

/// Whether a real display follows the cursor.
pub static IS_LINKED: std::sync::LazyLock<ArcRwSignal<bool>> = std::sync::LazyLock::new(ArcRwSignal::default);

#[derive(Clone, Debug, PartialEq)]
pub struct Alert {
    pub text: String,
    pub offers_file: bool,
}

/// The document that was open just before, on a twin of the present chip or with a glass that this can drive.
#[derive(Clone)]
pub struct Departure {
    pub document: Document,
    /// It is more than that chip's example.
    pub has_work: bool,
    /// The user's own, or one that is certain.
    pub glass: Option<Arc<Glass>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Surroundings {
    pub prefers_dark: bool,
    pub printing: bool,
    pub reduced_motion: bool,
    pub visible: bool,
    pub pixel_ratio: f64,
}

/// The signals that the page shares. They live as long as it does.
pub struct App {
    pub is_embedded: bool,
    pub is_read_only: bool,
    pub document: RwSignal<Document>,
    pub history: RwSignal<History>,
    pub view: RwSignal<View>,
    /// The part of the view that is shown, where it has parts.
    pub show: RwSignal<String>,
    /// How many units have run; past the end means the end.
    position: RwSignal<usize>,
    /// How far an animation is through the next byte, from 0 to 1.
    pub progress: RwSignal<f64>,
    pub playing: RwSignal<bool>,
    pub speed: RwSignal<usize>,
    /// The step from which the selection stretches to the cursor's.
    pub anchor: RwSignal<Option<usize>>,
    /// The chip of a cascade that commands go to and registers are shown for.
    picked_device: RwSignal<usize>,
    /// Steps that are not added yet, for the glass and the registers to show.
    pub preview: RwSignal<Option<Vec<Step>>>,
    pub focus: RwSignal<Focus>,
    pub blinked: RwSignal<bool>,
    /// What a search or a finding has asked a view to show.
    pub target: RwSignal<Option<Target>>,
    pub dialog: RwSignal<Option<Dialog>>,
    /// The user has opened the side panel on a view that goes without it.
    pub wants_steps: RwSignal<bool>,
    pub alert: RwSignal<Option<Alert>>,
    pub departure: RwSignal<Option<Departure>>,
    pub toast: RwSignal<String>,
    /// `light`, `dark`, or anything else for the system's.
    pub theme: RwSignal<String>,
    pub surroundings: RwSignal<Surroundings>,
    /// The start page is shown, and no view.
    pub is_home: RwSignal<bool>,
    /// The id that the open document has in the store, or will have once it is edited.
    pub project: RwSignal<String>,
    pub standing: RwSignal<Standing>,
    /// Counts the documents that have been opened, so that a view can start afresh with each.
    pub openings: RwSignal<u32>,
    pub projects_changed: Trigger,
    /// The browser refused the last write.
    pub is_unsaved: RwSignal<bool>,
    /// The name of an input that Import could not read, until the steps next change.
    pub unread: RwSignal<Option<String>>,
    /// Why the preview leaves the glass as it is.
    pub unseen: RwSignal<Option<String>>,
    shelf: StoredValue<projects::Shelf>,
    /// The address that the page was last opened by, until the user moves on.
    arrival: StoredValue<Route>,

    pub chip: Memo<ChipId>,
    pub setup: Memo<Setup>,
    pub trace: Memo<Shared<Trace>>,
    pub cursor: Memo<usize>,
    pub device: Memo<usize>,
    /// The step that the cursor is in or just after.
    pub step: Memo<Option<usize>>,
    pub before_step: Memo<Shared<Machine>>,
    pub machine: Memo<Shared<Machine>>,
    /// The machine with any preview.
    pub previewed: Memo<Shared<Machine>>,
    pub shown: Memo<Vec<Grid>>,
    /// The user's own, or else the one that was worked out, or else the example.
    pub glass: Memo<Arc<Glass>>,
    pub showing: Showing,
    pub is_dark: Memo<bool>,
}

thread_local! {
    static APP: &'static App = Box::leak(Box::new(App::new()));
}

pub fn app() -> &'static App {
    APP.with(|app| *app)
}

impl App {
    fn new() -> Self {
        let (route, _) = Route::current();
        let document = RwSignal::new(Document::new(Setup::new(route.chip), Vec::new()));
        let (position, picked_device) = (RwSignal::new(usize::MAX), RwSignal::new(0));
        let (preview, blinked, theme) =
            (RwSignal::new(None::<Vec<Step>>), RwSignal::new(false), RwSignal::new(String::new()));
        let surroundings = RwSignal::new(Surroundings {
            prefers_dark: false,
            printing: false,
            reduced_motion: false,
            visible: true,
            pixel_ratio: 1.0,
        });

        let setup = Memo::new(move |_| document.read().setup.clone());
        let steps = Memo::new(move |_| Shared(document.read().steps.clone()));
        let traffic = Memo::new(move |_| Shared::new(Trace::run(&setup.read(), steps.get().0)));
        let own_glass = Memo::new(move |_| document.read().glass.clone().map(Shared));
        let showing = Showing::new(document, traffic);
        let of_scenario = Memo::new(move |_| showing.checked.get().map_or(Vec::new(), |it| it.findings.clone()));
        let trace = Memo::new(move |_| {
            let (traffic, glass) = (traffic.get(), own_glass.get().map(|glass| glass.0));
            let more = [traffic.findings_on_sharing(glass.as_deref()), of_scenario.get()].concat();
            if more.is_empty() && glass.iter().all(|glass| traffic.findings_on(glass) == traffic.findings) {
                return traffic;
            }
            Shared::new(Trace::clone(&traffic).on_glass(glass.as_deref()).with_findings(more))
        });
        let cursor = Memo::new(move |_| position.get().min(trace.read().units()));
        let step = Memo::new(move |_| trace.get().steps_begun(cursor.get()).checked_sub(1));
        let step_start = move || trace.get().cursor_after(step.get().unwrap_or(0));
        let before_step = Memo::new(move |_| Shared::new(trace.get().state_at(step_start())));
        let machine =
            Memo::new(move |_| Shared::new(trace.get().state_from(&before_step.get(), step_start()..cursor.get())));
        let previewed = Memo::new(move |_| {
            preview.read().as_ref().map_or_else(|| machine.get(), |steps| Shared::new(machine.get().then(steps)))
        });
        let modes = Memo::new(move |_| {
            previewed.get().chips().map(|chip| (chip.sheet().name, chip.scheme().commons)).collect::<Vec<_>>()
        });
        let glass = Memo::new(move |_| {
            // Read, since a memo that is only tracked never runs and so never hears of a change.
            _ = modes.read();
            let own = own_glass.get().map(|glass| glass.0).or_else(|| showing.worked_out());
            own.unwrap_or_else(|| Arc::new(Glass::default_for(&previewed.get_untracked())))
        });
        Self {
            is_embedded: route.has("embed"),
            is_read_only: route.has("embed") && route.has("readonly"),
            history: RwSignal::default(),
            view: RwSignal::new(route.view),
            show: RwSignal::default(),
            progress: RwSignal::new(0.0),
            playing: RwSignal::new(false),
            speed: RwSignal::new(1),
            anchor: RwSignal::new(None),
            focus: RwSignal::new(Focus::Nothing),
            target: RwSignal::new(None),
            dialog: RwSignal::new(None),
            wants_steps: RwSignal::new(false),
            alert: RwSignal::new(None),
            departure: RwSignal::new(None),
            toast: RwSignal::default(),
            is_home: RwSignal::new(false),
            project: RwSignal::default(),
            standing: RwSignal::default(),
            openings: RwSignal::new(0),
            projects_changed: Trigger::new(),
            is_unsaved: RwSignal::new(false),
            unread: RwSignal::new(None),
            unseen: RwSignal::new(None),
            shelf: StoredValue::default(),
            arrival: StoredValue::default(),
            chip: Memo::new(move |_| setup.read().chip),
            device: Memo::new(move |_| picked_device.get().min(setup.read().devices.len() - 1)),
            shown: Memo::new(move |_| previewed.get().chips().map(|chip| chip.shown(blinked.get())).collect()),
            is_dark: Memo::new(move |_| {
                let Surroundings { prefers_dark, printing, .. } = surroundings.get();
                !printing && (*theme.read() == "dark" || (prefers_dark && *theme.read() != "light"))
            }),
            document,
            position,
            picked_device,
            preview,
            blinked,
            theme,
            surroundings,
            setup,
            trace,
            cursor,
            step,
            before_step,
            machine,
            previewed,
            glass,
            showing,
        }
    }

    /// Opens the document that the address names, and starts everything that runs by itself.
    pub fn start(&'static self) {
        let report = move |prefers_dark, printing, reduced_motion, visible, pixel_ratio| {
            self.surroundings.set(Surroundings { prefers_dark, printing, reduced_motion, visible, pixel_ratio });
        };
        browser::watch_surroundings(&Closure::<dyn Fn(bool, bool, bool, bool, f64)>::new(report).into_js_value());
        if !self.is_embedded {
            self.migrate_earlier_documents();
        }
        self.start_navigation();
        if self.is_embedded {
            self.start_embed()
        } else {
            self.start_saving()
        }
        self.start_playback();
    }

    pub fn sheet(&self) -> &'static Datasheet {
        self.chip.get().sheet()
    }

    pub fn host(&self) -> Host {
        Host::new(&self.setup.get(), self.device.get())
    }

    pub fn pick_device(&self, device: usize) {
        self.picked_device.set(device);
    }

    /// The steps that the sequence's buttons, the bus figure and an export of the selection act on.
    pub fn selection(&self) -> Range<usize> {
        let (count, step) = (self.trace.read().steps.len(), self.step.get());
        step.map_or(0..0, |step| {
            let anchor = self.anchor.get().filter(|&anchor| anchor < count).unwrap_or(step);
            anchor.min(step)..anchor.max(step) + 1
        })
    }

    pub fn fail(&self, text: impl Into<String>) {
        self.alert.set(Some(Alert { text: text.into(), offers_file: false }));
    }

    /// A file's text, in whatever encoding it was saved.
    pub fn read_text(&'static self, file: &File, most_bytes: u64, then: impl FnOnce(Result<String, String>) + 'static) {
        let text_of = |bytes: Vec<u8>| {
            let (text, encoding) = lcd_core::text::decode(&bytes);
            encoding.inspect(|encoding| self.say(format!("The file is in {encoding}")));
            text.into()
        };
        browser::read_bytes(file, most_bytes, move |bytes| then(bytes.map(text_of)));
    }

    pub fn say(&'static self, text: impl Into<String>) {
        let text = text.into();
        self.toast.set(text.clone());
        let clear = move || {
            if *self.toast.read_untracked() == text {
                self.toast.set(String::new());
            }
        };
        set_timeout(clear, std::time::Duration::from_secs(3));
    }

    pub fn copy(&'static self, what: &str, text: String) {
        let confirmation = format!("Copied {what}");
        browser::when_settled(browser::copy(&text), move |copied| {
            match copied.ok().and_then(|copied| copied.as_bool()) {
                Some(true) => self.say(confirmation),
                _ => self.dialog.set(Some(Dialog::ByHand(text))),
            }
        });
    }
}
