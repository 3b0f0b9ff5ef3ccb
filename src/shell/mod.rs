//! The page around the views: the full app, or one view for an embed.

mod drops;
mod header;
mod home;
mod picker;
mod side;
mod tabs;
mod transport;

pub use home::{home, weigh};

use crate::pieces::{Piece, from_tools, start_loading_all};
use crate::state::{Dialog, Layout, View, app};
use crate::widgets::*;
use crate::{browser, dialogs, panels};
use leptos::prelude::*;

pub fn page() -> AnyView {
    let app = app();
    app.start();
    effect(move || {
        let place = format!("{} {} · ", app.chip.get(), app.view.get().name());
        document().set_title(&format!("{}LCD Explorer", if app.is_home.get() { "" } else { &place }));
        let root = document().document_element()?;
        // For styles that depend on the view. With `:has()`, any change anywhere would restyle the whole page.
        root.set_class_name(&format!("on-{}", if app.is_home.get() { "home".into() } else { app.view.get().key() }));
        root.set_attribute("data-theme", if app.is_dark.get() { "dark" } else { "light" }).ok()
    });
    let needs_screens = move || app.showing.is_glass_unknown.get() || app.showing.has_scenario.get();
    effect(move || needs_screens().then(|| Piece::Screens.start_loading()));
    window_event_listener(leptos::ev::keydown, shortcut);
    for name in ["pointerover", "keydown"].into_iter().filter(|_| !app.is_embedded) {
        let has_fired = std::cell::Cell::new(false);
        window_event_listener_untyped(name, move |_| _ = (!has_fired.replace(true)).then(start_loading_all));
    }
    let toast = view! { <div class="toast" role="status">{live_text(move || app.toast.get())}</div> }.into_any();
    let content = if app.is_embedded { embedded() } else { whole() };
    let class = match (app.is_embedded, app.is_read_only) {
        (_, true) => "page embedded read-only",
        (true, _) => "page embedded",
        _ => "page",
    };
    group(class, vec![content, dialogs::dialog(), toast, drops::invitation()])
}

fn main_view() -> AnyView {
    let app = app();
    let place = Memo::new(move |_| (app.chip.get(), app.view.get().on(app.chip.get()), app.openings.get()));
    let node = NodeRef::<leptos::html::Main>::new();
    let content = fresh(move || {
        let (_, view, _) = place.get();
        node.get_untracked().inspect(|main| main.set_scroll_top(0));
        // On a narrow page it is the window that scrolls.
        if !app.is_embedded {
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
        untrack(|| Piece::View(view).screen())
    });
    view! { <main node_ref=node>{content}</main> }.into_any()
}

fn workspace(side: side::Side) -> AnyView {
    let twin_offer = fresh(move || match app().departure.get() {
        Some(departure) => from_tools(move |tools| (tools.twin_offer)(departure.clone())),
        None => nothing(),
    });
    let around = move || {
        let footer = view! { <footer>{transport::transport()}</footer> }.into_any();
        vec![side.handle(), side::aside(side::all_panels), footer, side::dock()].into_any()
    };
    view! {
        {twin_offer}
        <div class="workspace" class:folded=move || side.is_folded() class:alone=is_alone
            class:wide=|| app().view.get().layout() == Layout::Wide style:--side=move || side.css_width()>
            {main_view()}
            {when(|| !is_alone(), around)}
        </div>
    }
    .into_any()
}

/// The view is for reading, or the steps are not yet of what it is about. So there is nothing to play or export.
fn is_alone() -> bool {
    match app().view.get() {
        View::Import => app().is_untouched(),
        View::Firmware => app().document.read().firmware.is_none(),
        view => view.layout() == Layout::Reading,
    }
}

fn whole() -> AnyView {
    let (is_home, side) = (Memo::new(|_| app().is_home.get()), side::Side::new());
    let content = fresh(move || match is_home.get() {
        true => untrack(|| Piece::Home.screen()),
        false => untrack(|| workspace(side)),
    });
    let for_steps = move || group("bar step-tools", vec![panels::undo_and_redo(), side.toggle()]);
    vec![header::header(when(move || !is_home.get() && !is_alone(), for_steps)), alert(), content].into_any()
}

fn embedded() -> AnyView {
    let app = app();
    let shows = move |views: &'static [View]| move || views.contains(&app.view.get());
    let side = side::aside(|| {
        let has_sequence =
            || [View::Commands, View::Import].contains(&crate::state::app().view.get()) && !panels::is_single_command();
        let steps = || vec![panels::sequence(), panels::findings(), panels::copy_bar()].into_any();
        vec![when(|| !panels::has_large_glass(), panels::glass), when(has_sequence, steps)]
    });
    let link = move || app.full_link().unwrap_or_else(|_| format!("{}{}", browser::page_url(), app.route(None)));
    let is_part = move || panels::is_single_command() || app.shows_only_device();
    let is_moving = move || !shows(&[View::Die, View::Specs, View::Guide])() && !is_part();
    let has_side = move || {
        shows(&[View::Commands, View::Import])()
            || (shows(&[View::Ram, View::Cascade])() && !app.sheet().geometry.has_pixels)
    };
    view! {
        <div class="embed">
            {alert()}
            <div class="workspace" class:alone=move || !has_side()>{main_view()}{side}</div>
            <footer>
                {when(is_moving, transport::transport)}
                <p class="credit">
                    {live_text(move || format!("{} · {} · ", app.chip.get(), app.view.get().name()))}
                    <a href=link target="_blank" rel="noopener">"Open in LCD Explorer"</a>
                </p>
            </footer>
        </div>
    }
    .into_any()
}

fn alert() -> AnyView {
    let app = app();
    live(move || {
        let Some(alert) = app.alert.get() else { return nothing() };
        let save =
            if alert.offers_file { button("Save project file", move || app.save_file()).done() } else { nothing() };
        let dismiss = button("Dismiss", move || app.alert.set(None)).done();
        view! { <div class="banner failed" role="alert"><span>{alert.text}</span>{save}{dismiss}</div> }.into_any()
    })
}

fn shortcut(event: web_sys::KeyboardEvent) {
    let (app, with_control) = (app(), event.ctrl_key() || event.meta_key());
    match event.key().to_ascii_lowercase().as_str() {
        "k" if with_control && !app.is_embedded => app.dialog.set(Some(Dialog::Search)),
        _ if browser::is_typing() || app.dialog.read_untracked().is_some() => return,
        "/" if !app.is_embedded => app.dialog.set(Some(Dialog::Search)),
        "z" if with_control && event.shift_key() => app.redo(),
        "z" if with_control => app.undo(),
        "y" if with_control => app.redo(),
        _ => return,
    }
    event.prevent_default();
}
