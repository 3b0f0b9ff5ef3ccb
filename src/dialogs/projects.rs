//! The user's projects, and the open one's earlier versions.

use crate::browser::{when_answered, when_settled};
use crate::state::{Standing, app, store};
use crate::widgets::*;
use lcd_core::document::{Action, Document};
use lcd_core::units::count;
use leptos::prelude::*;
use serde::Deserialize;

#[derive(Clone, Deserialize)]
struct Version {
    time: f64,
    label: String,
    key: f64,
}

/// Saves the open project first, so that a change to the store starts from its latest state.
fn change_store(change: impl FnOnce()) {
    app().store();
    change();
    app().projects_changed.notify();
}

fn about(id: &str) -> AnyView {
    span("hint", text(format!("{} · {}", store::chip(id).to_ascii_uppercase(), store::changed(id))))
}

fn name_box() -> AnyView {
    let app = app();
    let rename = move |name: &str| {
        if name.trim().is_empty() {
            return Err("A project needs a name.".into());
        }
        app.keep();
        change_store(|| store::rename(&app.project.get(), name.trim()));
        Ok(())
    };
    entry("Name", "line", Commit::WhenDone, move || app.project_name(), rename)
}

fn row(id: String, deleted: RwSignal<Option<String>>) -> AnyView {
    let (app, name) = (app(), store::name(&id).unwrap_or_default());
    let is_open = *app.project.read() == id;
    let state = if is_open { span("badge twin", text("open")) } else { nothing() };
    let about = about(&id);
    let id = StoredValue::new(id);
    let open = move || {
        app.open_project(&id.get_value());
        app.dialog.set(None);
    };
    let copy = move || {
        change_store(|| {
            let (id, text) = (id.get_value(), store::text(&id.get_value()).unwrap_or_default());
            let name = format!("{} copy", store::name(&id).unwrap_or_default());
            store::save(&store::new_id(), &name, &store::chip(&id), &text);
        })
    };
    let delete = move || {
        let id = id.get_value();
        deleted.set(Some(id.clone()));
        app.delete_project(&id);
    };
    vec![
        group(
            "entry-row",
            vec![button(&name, open).label(format!("Open {name}")).class("link title").done(), state, about],
        ),
        button("Copy", copy).label(format!("Copy {name}")).class("quiet").done(),
        button("Delete", delete).label(format!("Delete {name}")).class("quiet").destructive().done(),
    ]
    .into_any()
}

fn deleted_row(id: String) -> AnyView {
    let (name, about, id) = (store::name(&id).unwrap_or_default(), about(&id), StoredValue::new(id));
    let is_armed = RwSignal::new(false);
    let remove = move || {
        if !is_armed.get() {
            return is_armed.set(true);
        }
        when_settled(store::remove_for_good(&id.get_value()), |outcome| match outcome {
            Ok(_) => app().projects_changed.notify(),
            Err(why) => app().say(format!("Not removed: {why}")),
        })
    };
    let face =
        live_text(move || if is_armed.get() { "Press again: there is no undo" } else { "Remove for good" }.into());
    vec![
        group("entry-row", vec![span("title", text(&name)), about]),
        button("Restore", move || change_store(|| store::set_deleted(&id.get_value(), false)))
            .label(format!("Restore {name}"))
            .done(),
        Button::new(face, Box::new(remove)).class("quiet").destructive().done(),
    ]
    .into_any()
}

fn restore(document: Document) {
    let app = app();
    app.keep_version("Before an earlier version was restored");
    app.edit(Action::Open(document));
    app.seek(usize::MAX);
    app.dialog.set(None);
    app.say("Restored. What was here is among the versions.");
}

fn version_row(Version { time, label, key }: Version) -> AnyView {
    let (app, when) = (app(), store::time_words(time));
    let label = if label.is_empty() { "Along the way".into() } else { label };
    let name = format!("Restore: {label}");
    let fetch = move || {
        let id = app.project.get();
        when_answered(store::version_text(&id, key), move |stored: Result<String, String>| {
            match stored.and_then(|stored| Document::from_storage(&stored)) {
                _ if *app.project.read_untracked() != id => {}
                Ok(document) => restore(document),
                Err(why) => app.say(why),
            }
        })
    };
    let words = group("entry-row", vec![span("title", text(label)), span("hint", text(when))]);
    vec![words, button("Restore", fetch).label(name).destructive().done()].into_any()
}

fn versions() -> AnyView {
    let (app, all) = (app(), RwSignal::new(Vec::<Version>::new()));
    effect(move || {
        let id = app.project.get();
        when_answered(store::versions(&id), move |found| {
            if *app.project.read_untracked() == id {
                all.try_set(found.unwrap_or_default());
            }
        })
    });
    fresh(move || match all.get() {
        all if all.is_empty() => hint("None yet. One is kept every few minutes, and before anything is replaced."),
        all => bullets("rows scrolls", all.into_iter().map(version_row).collect()),
    })
}

pub fn projects() -> AnyView {
    let (app, deleted) = (app(), RwSignal::new(None::<String>));
    app.store();
    // Compared, so that a write which changes none of this leaves the buttons, and the focus, where they are.
    let listed = |ids: fn() -> Vec<String>| {
        Memo::new(move |_| {
            app.projects_changed.track();
            ids().into_iter().map(|id| (store::name(&id), id)).collect::<Vec<_>>()
        })
    };
    let (living, binned) = (listed(|| store::projects_on("")), listed(store::deleted));
    let list = fresh(move || match living.get() {
        all if all.is_empty() => hint("None yet. An example or a link becomes a project when you edit it."),
        all => bullets("rows scrolls", all.into_iter().map(|(_, id)| row(id, deleted)).collect()),
    });
    let undo = fresh(move || {
        let last = binned.get().into_iter().find(|(_, id)| deleted.read().as_ref() == Some(id));
        let Some((name, id)) = last else { return nothing() };
        let undo = button("Undo", move || change_store(|| store::set_deleted(&id, false))).label("Undo the deletion");
        group("banner", vec![span("", text(format!("Deleted \"{}\".", name.unwrap_or_default()))), undo.done()])
    });
    let bin = when(
        move || !binned.read().is_empty(),
        move || {
            folded("Deleted projects", move || {
                let rows = move || binned.get().into_iter().map(|(_, id)| deleted_row(id)).collect();
                let held =
                    move || format!("{} kept here until you remove them.", count(binned.read().len(), "project"));
                vec![fresh(move || bullets("rows", rows())), paragraph("hint", live_text(held))].into_any()
            })
        },
    );
    let start = move || {
        app.adopt(Document::example(app.chip.get()), &format!("{} project", app.chip.get()));
        app.say("A new project is open. Give it a name above.");
    };
    let actions = bar(vec![
        button("New project", start).class("primary").done(),
        file_button("Open project file", ".json", move |file| app.open_file(&file)),
        button("Save project file", move || app.save_file()).done(),
    ]);
    let is_project = move || app.standing.get() == Standing::Project;
    group(
        "stack projects",
        vec![
            name_box(),
            actions,
            section("In this browser", vec![undo, list, bin]),
            when(is_project, || section("Earlier versions of the open project", vec![versions()])),
        ],
    )
}
