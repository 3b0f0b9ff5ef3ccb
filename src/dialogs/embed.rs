//! A snippet that shows the present view in another page.

use crate::browser::{is_inlined, page_url};
use crate::state::{DEVICE_PART, Route, View, app};
use crate::widgets::*;
use lcd_core::datasheet::ChipId;
use lcd_core::text::escape_markup;
use leptos::prelude::*;

/// The indices of the choices under "As".
const ELEMENT: usize = 0;
const IFRAME: usize = 1;
const THEMES: [Option<&str>; 3] = [None, Some("light"), Some("dark")];

/// An element's attribute, the key in an address that stands for it, and its value if it has one.
type Attribute = (&'static str, &'static str, Option<String>);

fn iframe(chip: ChipId, view: View, attributes: [Attribute; 5]) -> String {
    let route = Route::new(chip, view).with("embed", Some(String::new()));
    let route = attributes.into_iter().fold(route, |route, (_, key, value)| route.with(key, value));
    let (address, name) = (escape_markup(&format!("{}{route}", page_url())), view.name());
    format!(
        "<iframe src=\"{address}\"\n  title=\"{chip} {name}\" width=\"100%\" height=\"640\" loading=\"lazy\" \
         allow=\"clipboard-write\" style=\"border: 0\"></iframe>"
    )
}

fn element(chip: ChipId, view: View, attributes: [Attribute; 5]) -> String {
    let written = |(name, _, value): Attribute| match escape_markup(&value?) {
        value if value.is_empty() => Some(format!("\n  {name}")),
        value => Some(format!("\n  {name}=\"{value}\"")),
    };
    let (attributes, page): (String, _) = (attributes.into_iter().filter_map(written).collect(), page_url());
    let folder = page.split('?').next().and_then(|path| path.rsplit_once('/')).map_or("", |(folder, _)| folder);
    format!(
        "<script src=\"{}/embed.js\" defer></script>\n\
         <lcd-explorer chip=\"{}\" view=\"{}\"{attributes}></lcd-explorer>",
        escape_markup(folder),
        chip.key(),
        view.key()
    )
}

pub fn embed() -> AnyView {
    let (app, view) = (app(), app().view.get());
    // The one-file page has no embed.js beside it.
    let kind = RwSignal::new(if is_inlined("worker.js") { IFRAME } else { ELEMENT });
    let (theme, command, read_only) = (RwSignal::new(0usize), RwSignal::new(0usize), RwSignal::new(false));
    let only_device = RwSignal::new(false);
    let snippet = Memo::new(move |_| -> Result<String, String> {
        let (chip, here) = (app.chip.get(), app.route(None));
        let command = command.get().checked_sub(1).map(|row: usize| chip.sheet().commands[row].name);
        let attributes = [
            (
                "show",
                "show",
                command.or(only_device.get().then_some(DEVICE_PART)).or(here.get("show")).map(str::to_owned),
            ),
            ("theme", "theme", THEMES[theme.get()].map(str::to_owned)),
            ("readonly", "readonly", read_only.get().then(String::new)),
            ("at", "at", here.get("at").map(str::to_owned)),
            // The guide's figures have sequences of their own.
            ("document", "d", if view == View::Guide { None } else { Some(app.packed()?) }),
        ];
        Ok(if kind.get() == IFRAME { iframe(chip, view, attributes) } else { element(chip, view, attributes) })
    });
    let rows: Vec<&str> =
        ["Every command"].into_iter().chain(app.sheet().commands.iter().map(|command| command.name)).collect();
    stack(vec![
        bar(vec![
            choice("As", &["<lcd-explorer> element", "Plain iframe"], kind),
            choice("Theme", &["The reader's", "Light", "Dark"], theme),
            if view == View::Commands { choice("Show", &rows, command) } else { nothing() },
            if view == View::Firmware { switch("Only the live device", only_device) } else { nothing() },
            switch("Read-only", read_only),
        ]),
        problem(move || snippet.get().err()),
        if view == View::Guide { nothing() } else { super::share::left_out("snippet") },
        source_code("Snippet", move || snippet.get().unwrap_or_default()),
        bar(vec![
            button("Copy snippet", move || {
                snippet.get().into_iter().for_each(|snippet| app.copy("the snippet", snippet))
            })
            .class("primary")
            .done(),
        ]),
        hint(
            "The element sizes itself to its content. Both load from this page's address, so host it where your \
             readers can reach it.",
        ),
    ])
}
