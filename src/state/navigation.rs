//! The address and the browser's history.
//!
//! The address carries the document, so it can be shared as it stands. A history entry's state is the id of the
//! document's project, which the store may have in a newer form.

use super::{App, Departure, Route, Standing, View, store};
use lcd_core::datasheet::{ChipId, Effect, Figure, Topic};
use lcd_core::document::{Action, Document};
use lcd_core::glass::Glass;
use lcd_core::search::Target;
use leptos::prelude::*;
use std::cell::Cell;
use std::sync::Arc;
use std::time::Duration;

/// The state that earlier releases gave to an entry with the reader's own work.
const OWN: &str = "own";
const WAIT_AFTER_REFUSAL: Duration = Duration::from_secs(2);

thread_local! {
    static WILL_RETRY: Cell<bool> = const { Cell::new(false) };
}

impl App {
    pub(super) fn start_navigation(&'static self) {
        self.follow_address((!self.is_embedded).then(store::open_before_reload).flatten());
        window_event_listener_untyped("popstate", move |_| {
            crate::browser::finish_typing();
            self.follow_address(None);
        });
    }

    fn follow_address(&'static self, owner: Option<String>) {
        let (route, problem) = Route::current();
        let owner = owner.or_else(|| window().history().and_then(|history| history.state()).ok()?.as_string());
        self.alert.set(None);
        self.shelf.write_value().keeps_address = false;
        self.is_home.set(Route::is_bare());
        self.arrival.set_value(route.clone());
        match owner {
            Some(owner) if owner == OWN && !store::projects_on(&route.chip.key()).is_empty() => {
                self.open_own(route.chip)
            }
            Some(id) if self.reopen(&id) => {}
            _ if Route::is_bare() => self.open_example(Self::home_chip()),
            _ => self.open_address(&route),
        }
        self.view.set(route.view.on(self.chip.get_untracked()));
        self.show.set(route.get("show").unwrap_or("").into());
        self.seek(route.get("at").and_then(|at| at.parse().ok()).unwrap_or(usize::MAX));
        if let Some(theme) = route.get("theme") {
            self.theme.set(theme.into());
        }
        if let Some(problem) = problem {
            self.shelf.write_value().keeps_address = true;
            self.fail(problem);
        }
        // At once, so that a reload straight after the first edit finds the project.
        self.write_address(false);
    }

    fn open_address(&'static self, route: &Route) {
        let carried =
            route.get("d").map(Document::from_link).transpose().and_then(|document| match route.get("sequence") {
                Some(text) => {
                    document.unwrap_or_else(|| Document::example(route.chip)).apply(Action::Type(text.into())).map(Some)
                }
                None => Ok(document),
            });
        match carried {
            Ok(Some(document)) => self.open_link(document),
            Ok(None) => self.open_own(route.chip),
            Err(why) => {
                self.open_own(route.chip);
                // It may yet open in a newer release, or be mended by hand.
                self.shelf.write_value().keeps_address = true;
                self.fail(format!("{why} Nothing was changed."));
            }
        }
    }

    /// A view's own setting, from the address that led to it.
    pub fn asked_for(&self, key: &str) -> Option<String> {
        self.arrival.read_value().get(key).map(str::to_owned)
    }

    /// The present view and cursor, with the document if it is given.
    pub fn route(&self, packed: Option<String>) -> Route {
        let (cursor, show) = (self.cursor.get(), self.show.get());
        Route::new(self.chip.get(), self.view.get())
            .with("show", Some(show).filter(|show| !show.is_empty()))
            .with("at", (cursor < self.trace.read().units()).then(|| cursor.to_string()))
            .with("d", packed)
    }

    /// A link that opens all of this anywhere.
    pub fn full_link(&self) -> Result<String, String> {
        Ok(format!("{}{}", crate::browser::page_url(), self.route(Some(self.packed()?))))
    }

    pub(super) fn write_address(&self, is_new_entry: bool) {
        if self.is_embedded {
            return;
        } else if self.shelf.read_value().keeps_address {
            return store::note_open("");
        }
        untrack(|| {
            let packed = (self.standing.get() != Standing::Example).then(|| self.packed().ok()).flatten();
            // While the store is behind, a reload must believe the address.
            let is_only_copy = packed.is_some() && store::has_failed(&self.project.read());
            let owner = if is_only_copy { String::new() } else { self.project.get() };
            store::note_open(&owner);
            let owner = owner.into();
            let url = if self.is_home.get() { crate::browser::page_url() } else { self.route(packed).to_string() };
            let written = window().history().and_then(|history| match is_new_entry {
                true => history.push_state_with_url(&owner, "", Some(&url)),
                false => history.replace_state_with_url(&owner, "", Some(&url)),
            });
            // Browsers throw when this is done too often.
            if written.is_err() && !WILL_RETRY.replace(true) {
                let retry = || {
                    WILL_RETRY.set(false);
                    super::app().write_address(false);
                };
                set_timeout(retry, WAIT_AFTER_REFUSAL);
            }
        });
    }

    /// Changes the page in a new history entry.
    pub fn visit(&'static self, change: impl FnOnce()) {
        self.save_now();
        self.shelf.write_value().keeps_address = false;
        self.arrival.set_value(Route::default());
        untrack(change);
        self.preview.set(None);
        self.write_address(true);
    }

    pub fn go(&'static self, chip: ChipId, view: View, show: &str) {
        if untrack(|| (chip, view, show) == (self.chip.get(), self.view.get(), &self.show.get()) && !self.is_home.get())
        {
            return;
        }
        self.visit(|| {
            let from = self.chip.get();
            let was_home = self.is_home.get();
            self.is_home.set(false);
            let has_tried = was_home && chip == from && self.history.read().can_undo();
            if has_tried && store::projects_on(&chip.key()).is_empty() {
                self.keep();
            } else if was_home && (chip != from || self.standing.get() == Standing::Example) {
                self.open_own(chip);
            } else if chip != from {
                let has_work = self.standing.get() != Standing::Example;
                let drives =
                    |glass: &Arc<Glass>| !chip.sheet().geometry.has_pixels && glass.commons() <= chip.sheet().rows;
                let glass = self.trusted_glass().filter(drives);
                let is_worth_offering = glass.is_some() || from.twins().any(|twin| twin == chip);
                let departure = Departure { document: self.document.get(), has_work, glass };
                self.open_own(chip);
                self.departure.set(is_worth_offering.then_some(departure));
            }
            self.view.set(view.on(chip));
            self.show.set(show.into());
        });
    }

    fn trusted_glass(&self) -> Option<Arc<Glass>> {
        let is_certain = || self.showing.deduction.get().is_some_and(|deduction| deduction.is_certain);
        self.document.read().glass.clone().or_else(|| self.showing.worked_out().filter(|_| is_certain()))
    }

    /// To the view for something that the user has brought. From the start page, that gets a project of its own.
    pub fn go_with_input(&'static self, view: View, show: &str) {
        let chip = self.chip.get_untracked();
        if !self.is_home.get_untracked() {
            return self.go(chip, view, show);
        }
        self.visit(|| {
            self.open_example(chip);
            self.is_home.set(false);
            self.view.set(view);
            self.show.set(show.into());
        });
    }

    /// That of the latest project. A newcomer gets a glass that is small enough to read on a phone.
    fn home_chip() -> ChipId {
        const MOST_COLUMNS: usize = 40;
        let latest = store::projects_on("").first().and_then(|id| store::chip(id).parse().ok());
        let small = || ChipId::cascading().find(|chip| chip.sheet().columns <= MOST_COLUMNS);
        latest.or_else(small).unwrap_or(Route::default().chip)
    }

    pub fn go_home(&'static self) {
        self.visit(|| {
            self.open_example(self.chip.get());
            self.is_home.set(true);
        });
    }

    pub fn jump(&'static self, chip: ChipId, target: Target) {
        let (view, show) = match &target {
            Target::Overview(chapter) => return self.go(chip, View::Overview, chapter),
            Target::Guide(chapter) => return self.go(chip, View::Guide, chapter),
            Target::Chip | Target::Command(..) => (View::Commands, ""),
            Target::Pad(_) => (View::Die, ""),
            Target::Register(_) => (View::Specs, "registers"),
            Target::Parameter(_) => (View::Specs, ""),
            Target::Glass(_) => (View::Glass, ""),
        };
        self.go(chip, view, show);
        self.target.set(Some(target));
    }

    /// Goes to the command, pin, limit or figure that a finding or a note is about.
    pub fn explain(&'static self, topic: Topic) {
        let (chip, sheet) = (self.chip.get_untracked(), self.chip.get_untracked().sheet());
        let row = |effect: Effect| sheet.commands.iter().position(|command| command.effect == effect).unwrap_or(0);
        let (view, show) = match topic {
            Topic::Command(effect) => return self.jump(chip, Target::Command(row(effect), None)),
            Topic::Parameter(symbol) => return self.jump(chip, Target::Parameter(symbol)),
            Topic::Pin(name) => {
                return self.jump(
                    chip,
                    Target::Pad(sheet.pads().iter().find(|pad| pad.pin.name == name).map_or(1, |pad| pad.number)),
                );
            }
            Topic::Figure(Figure::Framing) => (View::Commands, ""),
            Topic::Figure(Figure::Ram) => (View::Ram, ""),
            Topic::Figure(Figure::Glass) => (View::Glass, ""),
            Topic::Figure(Figure::Drive) => (View::Waveforms, ""),
            Topic::Figure(Figure::Timers) => (View::Waveforms, "timers"),
            Topic::Figure(Figure::BusTiming) => (View::Waveforms, "bus"),
            Topic::Figure(Figure::Cascade) => (View::Cascade, ""),
            Topic::Figure(Figure::Die) => (View::Die, ""),
            Topic::Figure(Figure::Configurations) => (View::Specs, ""),
            Topic::Figure(Figure::Rates | Figure::Vlcd) => (View::Specs, "calculators"),
        };
        self.go(chip, view, show);
    }
}
