use crate::state::app;
use crate::widgets::*;
use lcd_core::glass::PRESETS;
use lcd_core::search::{Hit, RELATED, Target, UNRELATED, unknown_words};
use leptos::prelude::*;

const MOST_HITS: usize = 30;
const ADVICE: &str = "Ask a question, such as \"Can it run at 5 V?\". Or try a command, a pin, a byte such as C8, or \
                      the number of a chip or a glass.";

fn open(hit: &Hit) {
    if hit.kind == UNRELATED {
        return app().say(format!("No chip here can stand in for {}.", hit.title));
    }
    app().dialog.set(None);
    app().jump(hit.chip, hit.target.clone());
    if let Target::Glass(index) = hit.target {
        app().target.set(None);
        app().start_beside(PRESETS[index].name);
        crate::panels::fit_glass(Some((PRESETS[index].build)(hit.chip.sheet().columns)), "preset");
    } else if hit.is_own_answer() {
        app().say(format!("{}: {}", hit.title, hit.detail));
    } else if hit.kind == RELATED {
        app().say(format!("{} is not emulated. {}.", hit.title, hit.detail));
    }
}

/// What kind of thing a hit is, and on which chip if that is another.
fn origin(hit: &Hit) -> String {
    let kind = match hit.target {
        Target::Guide(_) if hit.is_prose() => "guide",
        Target::Overview(_) if hit.is_prose() => "overview",
        _ => hit.kind,
    };
    if kind == UNRELATED || hit.chip == app().chip.get_untracked() {
        kind.into()
    } else {
        format!("{} {kind}", hit.chip)
    }
}

pub fn search() -> AnyView {
    let (query, chosen, input) =
        (RwSignal::new(String::new()), RwSignal::new(0), NodeRef::<leptos::html::Input>::new());
    let hits = Memo::new(move |_| lcd_core::search::search_on(&query.read(), &app().setup.read(), MOST_HITS));
    effect(move || input.get().map(|input| queue_microtask(move || _ = input.focus())));
    effect(move || {
        document().get_element_by_id(&format!("hit-{}", chosen.get())).map(|hit| hit.scroll_into_view_with_bool(false))
    });
    let key = move |event: web_sys::KeyboardEvent| {
        let (hits, now) = (hits.get_untracked(), chosen.get_untracked());
        match event.key().as_str() {
            "ArrowDown" => chosen.set((now + 1) % hits.len().max(1)),
            "ArrowUp" => chosen.set(now.checked_sub(1).unwrap_or(hits.len().saturating_sub(1))),
            "Enter" => hits.get(now).into_iter().for_each(open),
            _ => return,
        }
        event.prevent_default();
    };
    let item = move |(index, hit): (usize, Hit)| {
        let words =
            vec![span("title", text(&hit.title)), span("badge", text(origin(&hit))), span("detail", text(&hit.detail))];
        let (id, is_chosen) = (format!("hit-{index}"), move || (chosen.get() == index).to_string());
        view! { <li role="option" id=id aria-selected=is_chosen on:click=move |_| open(&hit)>{words}</li> }
    };
    let advice = move || match (query.read().is_empty(), hits.read().is_empty()) {
        (true, _) => ADVICE.into(),
        (_, true) => "Nothing matches.".into(),
        _ => match unknown_words(&query.read(), app().chip.get()) {
            words if words.is_empty() || !query.read().contains(' ') => String::new(),
            words => format!("Nothing about this chip mentions {}.", lcd_core::units::quoted(&words.join(", "))),
        },
    };
    let items = fresh(move || hits.get().into_iter().enumerate().map(item).collect_view().into_any());
    view! {
        <input node_ref=input class="line" role="combobox" aria-label="Search" aria-controls="hits" aria-expanded="true"
            autocomplete="off" spellcheck="false"
            aria-activedescendant=move || (!hits.read().is_empty()).then(|| format!("hit-{}", chosen.get()))
            on:input=move |event| { query.set(event_target_value(&event)); chosen.set(0) } on:keydown=key />
        {readout(advice)}
        <ul id="hits" class="hits" role="listbox" aria-label="Results">{items}</ul>
    }
    .into_any()
}
