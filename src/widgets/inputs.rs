//! Lists, boxes and switches.

use super::*;
use leptos::prelude::*;
use std::sync::Arc;

/// A label that starts with `~` is for screen readers only.
fn labelled(label: &str, control: AnyView) -> AnyView {
    let (class, words) = label.strip_prefix('~').map_or(("", label), |hidden| ("offscreen", hidden));
    view! { <label class="control">{span(class, text(words))}{control}</label> }.into_any()
}

pub fn select(
    label: &str,
    options: Vec<String>,
    chosen: impl Fn() -> usize + Send + Sync + 'static,
    choose: impl Fn(usize) + Send + Sync + 'static,
) -> AnyView {
    fn inner(label: &str, options: Vec<String>, chosen: Getter<usize>, choose: Handler<usize>) -> AnyView {
        let (now, node) = (chosen.clone(), NodeRef::<leptos::html::Select>::new());
        let changed = move |event: web_sys::Event| {
            let select = event_target::<web_sys::HtmlSelectElement>(&event);
            untrack(|| choose(select.selected_index().max(0) as usize));
            // The choice may have been refused.
            select.set_selected_index(untrack(|| now()) as i32);
        };
        effect(move || node.get().map(|select| select.set_selected_index(chosen() as i32)));
        let options = options.into_iter().map(|option| view! { <option>{option}</option> }).collect_view();
        let name = label.trim_start_matches('~').to_owned();
        let select = view! { <select node_ref=node aria-label=name on:change=changed>{options}</select> };
        labelled(label, select.into_any())
    }
    inner(label, options, Arc::new(chosen), Box::new(choose))
}

pub fn choice(label: &str, options: &[&str], chosen: RwSignal<usize>) -> AnyView {
    select(label, strings(options), move || chosen.get(), move |index| chosen.set(index))
}

/// A list of things to do, which goes back to its title after each.
pub fn menu(title: &str, options: Vec<String>, choose: impl Fn(usize) + Send + Sync + 'static) -> AnyView {
    let options = [format!("{title}…")].into_iter().chain(options).collect();
    select(&format!("~{title}"), options, || 0, move |index| index.checked_sub(1).into_iter().for_each(&choose))
}

pub fn strings(words: &[&str]) -> Vec<String> {
    words.iter().map(|&word| word.into()).collect()
}

#[derive(Clone, Copy, PartialEq)]
pub enum Commit {
    EachKey,
    /// On Enter, or on leaving the box.
    WhenDone,
}

/// A box whose text is kept, with the reason beside it, for as long as `enter` refuses it.
pub fn entry(
    label: &str,
    class: &'static str,
    commit: Commit,
    value: impl Fn() -> String + Send + Sync + 'static,
    enter: impl Fn(&str) -> Result<(), String> + Send + Sync + 'static,
) -> AnyView {
    type Enter = Arc<dyn Fn(&str) -> Result<(), String> + Send + Sync>;
    fn inner(label: &str, class: &'static str, commit: Commit, value: Getter<String>, enter: Enter) -> AnyView {
        let (node, refusal, is_echo) =
            (NodeRef::<leptos::html::Input>::new(), RwSignal::new(None::<String>), StoredValue::new(false));
        let value = Memo::new(move |_| value());
        effect(move || {
            let (input, value) = (node.get()?, value.get());
            // Rewriting what is being typed would turn "1." back into "1".
            if !std::mem::take(&mut *is_echo.write_value()) {
                input.set_value(&value);
                refusal.set(None);
            }
            Some(())
        });
        let take = move |event: web_sys::Event| {
            // A box that is taken off the page while it has the focus reports one last change.
            let Some(before) = value.try_get_untracked() else { return };
            if (event.type_() == "input") == (commit == Commit::EachKey) {
                let outcome = untrack(|| enter(&event_target_value(&event)));
                // What was entered may have gone elsewhere, and left this box's own value as it was.
                if let (Ok(()), Commit::WhenDone, Some(now)) = (&outcome, commit, value.try_get_untracked()) {
                    event_target::<web_sys::HtmlInputElement>(&event).set_value(&now);
                }
                refusal.try_set(outcome.err());
                is_echo.try_set_value(commit == Commit::EachKey && value.try_get_untracked() != Some(before));
            }
        };
        let input = view! {
            <input node_ref=node class=class spellcheck="false" autocomplete="off" on:input=take.clone() on:change=take
                aria-invalid=move || refusal.read().as_ref().map(|_| "true") />
        };
        group("entry", vec![labelled(label, input.into_any()), problem(move || refusal.get())])
    }
    inner(label, class, commit, Arc::new(value), Arc::new(enter))
}

pub fn number(
    label: &str,
    (low, high): (f64, f64),
    value: impl Fn() -> f64 + Send + Sync + 'static,
    set: impl Fn(f64) + Send + Sync + 'static,
) -> AnyView {
    entry(
        label,
        "number",
        Commit::EachKey,
        move || lcd_core::units::decimal(value(), 3),
        move |text| parse_number(text, low, high).map(&set),
    )
}

/// The browser reads it, since Rust's reader of floats would add 12 kB to the page.
pub fn typed_number(text: &str) -> Option<f64> {
    let text = text.trim().replace(',', ".").replace('−', "-");
    // JavaScript would also take 0x10, 0b10 and 0o10.
    (!text.is_empty() && text.bytes().all(|byte| b"0123456789.+-eE".contains(&byte)))
        .then(|| wasm_bindgen::JsValue::from(text).unchecked_into_f64())
        .filter(|number| number.is_finite())
}

fn parse_number(text: &str, low: f64, high: f64) -> Result<f64, String> {
    typed_number(text)
        .filter(|number| (low..=high).contains(number))
        .ok_or_else(|| format!("Enter a number from {low} to {high}."))
}

pub fn quantity(label: &str, range: (f64, f64), value: RwSignal<f64>) -> AnyView {
    number(label, range, move || value.get(), move |number| value.set(number))
}

pub fn checkbox(
    label: &str,
    is_set: impl Fn() -> bool + Send + Sync + 'static,
    set: impl Fn(bool) + Send + Sync + 'static,
) -> AnyView {
    fn inner(label: &str, is_set: Getter<bool>, set: Handler<bool>) -> AnyView {
        let changed = move |event: web_sys::Event| untrack(|| set(event_target_checked(&event)));
        let input = view! { <input type="checkbox" prop:checked=move || is_set() on:change=changed /> };
        labelled(label, input.into_any())
    }
    inner(label, Arc::new(is_set), Box::new(set))
}

pub fn switch(label: &str, is_set: RwSignal<bool>) -> AnyView {
    checkbox(label, move || is_set.get(), move |set| is_set.set(set))
}

pub fn text_area(
    label: &'static str,
    placeholder: &str,
    content: impl Fn() -> String + Send + Sync + 'static,
    enter: impl Fn(String) + Send + Sync + 'static,
) -> AnyView {
    fn inner(label: &'static str, placeholder: String, content: Getter<String>, enter: Handler<String>) -> AnyView {
        let (node, content) = (NodeRef::<leptos::html::Textarea>::new(), Memo::new(move |_| content()));
        // Writing what is there already would move the caret.
        effect(move || {
            content.with(|text| node.get().filter(|area| area.value() != *text).map(|area| area.set_value(text)))
        });
        view! {
            <textarea node_ref=node aria-label=label placeholder=placeholder spellcheck="false" wrap="off"
                on:input=move |event| untrack(|| enter(event_target_value(&event))) />
        }
        .into_any()
    }
    inner(label, placeholder.into(), Arc::new(content), Box::new(enter))
}
