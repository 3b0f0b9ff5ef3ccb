//! Talking to the page that embeds this one.

use super::{App, View};
use crate::browser::{connect_frame, tell_host};
use lcd_core::document::Action;
use lcd_core::sequence::{parse, print};
use lcd_core::units::quoted;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;

/// Firmware's only part.
pub const DEVICE_PART: &str = "device";

fn tell(kind: &str, fields: &[(&str, &str)]) {
    let in_json = |text: &str| serde_json::to_string(text).unwrap_or_default();
    let fields: String = fields.iter().map(|(key, value)| format!(",\"{key}\":{}", in_json(value))).collect();
    tell_host(&format!("{{\"type\":\"{kind}\"{fields}}}"));
}

impl App {
    pub(super) fn start_embed(&'static self) {
        let set = move |key: String, value: String| {
            if let Err(why) = untrack(|| self.set_from_host(&key, value)) {
                self.report_to_host(why);
            }
        };
        connect_frame(&Closure::<dyn Fn(String, String)>::new(set).into_js_value());
        if let Some(alert) = self.alert.get_untracked() {
            self.report_to_host(alert.text);
        }
        Effect::new(move || {
            let (view, show) = (self.view.get(), self.show.get());
            if [View::Ram, View::Die, View::Import].contains(&view) && !show.is_empty() {
                self.refuse_part(&format!("{} has no parts, so it cannot show {}.", view.name(), quoted(&show)));
            } else if view == View::Firmware && !["", DEVICE_PART].contains(&&show[..]) {
                self.refuse_part(&format!(
                    "Firmware has only the part {DEVICE_PART}, so it cannot show {}.",
                    quoted(&show)
                ));
            }
        });
        let document = self.document.get_untracked();
        if let Some(Err(why)) = document.draft.as_ref().map(|text| parse(text, document.setup.chip, &document.buses()))
        {
            self.report_to_host(format!("The embedded sequence has an error at {why}"));
        }
        Effect::new(move |before: Option<()>| {
            let document = self.document.get();
            if before.is_some() {
                let link = untrack(|| self.full_link()).unwrap_or_default();
                tell(
                    "change",
                    &[("chip", &document.setup.chip.key()), ("sequence", &print(&document.steps)), ("link", &link)],
                );
            }
        });
    }

    /// Whether this is an embed of a program's front panel, without its source.
    pub fn shows_only_device(&self) -> bool {
        self.is_embedded && self.view.get() == View::Firmware && *self.show.read() == DEVICE_PART
    }

    /// Tells an embed's host that `show` names no part of the view.
    pub fn refuse_part(&self, why: &str) {
        if self.is_embedded {
            tell("error", &[("message", why)]);
        }
    }

    fn report_to_host(&self, why: String) {
        tell("error", &[("message", &why)]);
        self.fail(why);
    }

    /// The host may change even a read-only embed.
    fn set_from_host(&self, key: &str, value: String) -> Result<(), String> {
        match key {
            "chip" => self.open_own(value.parse()?),
            "view" => self.view.set(View::parse(&value)?),
            "show" => self.show.set(value),
            "theme" => self.theme.set(value),
            _ => {
                let document = self.document.get();
                parse(&value, document.setup.chip, &document.buses())
                    .map_err(|why| format!("The embedded sequence has an error at {why}"))?;
                self.alert.set(None);
                self.put(document.apply(Action::Type(value))?);
                self.seek(usize::MAX);
            }
        }
        Ok(())
    }
}
