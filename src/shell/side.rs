//! The side panel, which can be resized and folded away.

use crate::browser::storage;
use crate::panels;
use crate::state::{Layout, app};
use crate::widgets::*;
use leptos::prelude::*;

const KEY: &str = "lcd-explorer.side";
const WIDTHS: (i32, i32) = (340, 760);
const USUAL_WIDTH: i32 = 420;
const KEY_STEP: i32 = 20;

#[derive(Clone, Copy)]
pub struct Side {
    /// Negative while it is folded, so that it opens to the same width.
    width: RwSignal<i32>,
}

fn is_on_request() -> bool {
    app().view.get().layout() == Layout::Wide
}

impl Side {
    pub fn new() -> Self {
        let stored = storage().and_then(|storage| storage.get_item(KEY).ok()??.parse::<i32>().ok());
        let is_sound = |width: &i32| (WIDTHS.0..=WIDTHS.1).contains(&width.saturating_abs());
        Self { width: RwSignal::new(stored.filter(is_sound).unwrap_or(USUAL_WIDTH)) }
    }

    pub fn is_folded(self) -> bool {
        if is_on_request() { !app().wants_steps.get() } else { self.width.get() < 0 }
    }

    pub fn css_width(self) -> String {
        format!("{}px", self.width.get().abs())
    }

    fn set(self, width: i32) {
        self.width.set(width);
        _ = storage().map(|storage| storage.set_item(KEY, &width.to_string()));
    }

    fn resize(self, width: i32) {
        self.set(width.clamp(WIDTHS.0, WIDTHS.1));
    }

    pub fn toggle(self) -> AnyView {
        let toggle = move || match is_on_request() {
            true => app().wants_steps.update(|wants| *wants = !*wants),
            false => self.set(-self.width.get()),
        };
        Button::new(vec![icon("M2 3h12v10H2zM10 3v10"), span("word", text("Steps"))].into_any(), Box::new(toggle))
            .label("Steps")
            .tip("Shows or hides the side panel, which has each step on the bus")
            .pressed(move || !self.is_folded())
            .class("quiet fold")
            .done()
    }

    pub fn handle(self) -> AnyView {
        let element = |event: &web_sys::PointerEvent| event_target::<web_sys::Element>(event);
        let slide = move |event: web_sys::PointerEvent| {
            if element(&event).has_pointer_capture(event.pointer_id()) {
                let page = document().document_element().map_or(0, |root| root.client_width());
                self.resize(page - event.client_x());
            }
        };
        let key = move |event: web_sys::KeyboardEvent| match event.key().as_str() {
            "ArrowLeft" => self.resize(self.width.get_untracked() + KEY_STEP),
            "ArrowRight" => self.resize(self.width.get_untracked() - KEY_STEP),
            _ => {}
        };
        view! {
            <div class="splitter" role="separator" tabindex="0" aria-orientation="vertical"
                aria-label="Width of the side panel" aria-valuemin=WIDTHS.0 aria-valuemax=WIDTHS.1
                aria-valuenow=move || self.width.get().abs()
                on:pointerdown=move |event| _ = element(&event).set_pointer_capture(event.pointer_id())
                on:pointermove=slide on:keydown=key on:dblclick=move |_| self.set(USUAL_WIDTH) />
        }
        .into_any()
    }
}

pub fn aside(panels: fn() -> Vec<AnyView>) -> AnyView {
    let content = fresh(move || {
        _ = app().chip.get();
        untrack(|| panels().into_any())
    });
    view! { <aside aria-label="The state at the cursor">{content}</aside> }.into_any()
}

pub fn all_panels() -> Vec<AnyView> {
    let findings = when(|| !app().view.get().gives_verdict(), panels::findings);
    let steps = when(
        || !is_on_request() || app().wants_steps.get(),
        || vec![panels::registers(), panels::sequence()].into_any(),
    );
    vec![when(|| !panels::has_large_glass(), panels::glass), steps, findings]
}

/// The verdict, Copy and Export, which stay in sight whatever else scrolls or folds.
pub fn dock() -> AnyView {
    let verdict = when(|| !app().view.get().gives_verdict(), panels::verdict);
    view! { <section class="dock" aria-label="Result">{verdict}{panels::copy_bar()}</section> }.into_any()
}
