//! Bytes, each over the name of what the chip took it for.

use crate::state::{Focus, app};
use crate::widgets::{span, text, when};
use lcd_core::chip::Role;
use lcd_core::trace::Token;
use leptos::prelude::*;

pub fn role_class(role: Role) -> &'static str {
    match role {
        Role::Address | Role::Control | Role::ModeId | Role::Pause | Role::Ignored => "framing",
        Role::Command | Role::Argument(_) | Role::RamAddress | Role::Status(_) => "command",
        Role::Data { .. } | Role::Read(_) => "data",
        Role::Dropped | Role::Undefined => "lost",
    }
}

fn name(token: &Token) -> String {
    if token.acked == Some(false) { format!("{}, NACK", token.name) } else { token.name.into() }
}

/// Tokens that are not in the sequence yet.
pub fn token_strip(tokens: &[Token]) -> AnyView {
    let one = |token: &Token| {
        let face = view! { <code class=role_class(token.role)>{token.text.clone()}</code><small>{token.name}</small> };
        view! { <span data-tip=token.meaning.clone()>{face}</span> }
    };
    view! { <div class="tokens">{tokens.iter().map(one).collect_view()}</div> }.into_any()
}

/// A button stays for as long as its slot has a token, so that it keeps the focus as the cursor moves.
fn token_button(tokens: Memo<Vec<Token>>, slot: usize) -> AnyView {
    let app = app();
    let token = Memo::new(move |_| tokens.read().get(slot).cloned());
    let units = move || token.read().as_ref().map_or(0..0, |token| token.units.clone());
    let is_pointed = move || {
        let focus = app.focus.get();
        focus != Focus::Nothing && focus.lights(&app.machine.get(), units())
    };
    let is_ahead = move || !is_pointed() && app.cursor.get() <= units().start;
    let current = move || units().contains(&app.cursor.get().wrapping_sub(1)).then_some("step");
    let face = move || {
        let token = token.get()?;
        let name = name(&token);
        Some(view! { <code class=role_class(token.role)>{token.text}</code><small>{name}</small> })
    };
    let point = move || app.point_at(Focus::Units(untrack(units)));
    view! {
        <button type="button" class:pointed=is_pointed class:ahead=is_ahead aria-current=current
            on:click=move |_| app.seek(untrack(units).end) on:pointerover=move |_| point() on:focusin=move |_| point()>
            {face}
        </button>
    }
    .into_any()
}

/// Tokens of the sequence: pointing at one lights its cells, and a click moves the cursor after it.
pub fn token_buttons(tokens: Memo<Vec<Token>>, most: usize) -> AnyView {
    let slots = Memo::new(move |_| 0..tokens.read().len().min(most));
    let more = when(move || tokens.read().len() > most, || span("more", text("…")));
    let leave = || app().point_at(Focus::Nothing);
    view! {
        <div class="tokens" on:pointerleave=move |_| leave() on:focusout=move |_| leave()>
            <For each=move || slots.get() key=|&slot| slot children=move |slot| token_button(tokens, slot) />
            {more}
        </div>
    }
    .into_any()
}
