//! Bytes, each over the name of what the chip took it for.

use crate::browser::number_around;
use crate::state::{Focus, app};
use crate::widgets::{live, span, text};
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

/// Tokens of the sequence: pointing at one lights its cells, and a click moves the cursor after it.
///
/// It is one view with one set of listeners, and its buttons stay while tokens come and go, which keeps a seek cheap.
pub fn token_buttons(tokens: Memo<Vec<Token>>, most: usize) -> AnyView {
    let app = app();
    let buttons = live(move || {
        let (focus, cursor) = (app.focus.get(), app.cursor.get());
        let button = |(slot, token): (usize, &Token)| {
            let class = match () {
                () if focus != Focus::Nothing && focus.lights(&app.machine.get(), token.units.clone()) => "pointed",
                () if cursor <= token.units.start => "ahead",
                () => "",
            };
            let current = token.units.contains(&cursor.wrapping_sub(1)).then_some("step");
            view! {
                <button type="button" class=class data-slot=slot aria-current=current>
                    <code class=role_class(token.role)>{token.text.clone()}</code>
                    <small>{name(token)}</small>
                </button>
            }
            .into_any()
        };
        let tokens = tokens.read();
        let more = (tokens.len() > most).then(|| span("more", text("…")));
        tokens.iter().take(most).enumerate().map(button).chain(more).collect::<Vec<_>>().into_any()
    });
    let units_under = move |event: &web_sys::Event| {
        Some(tokens.read_untracked().get(number_around(event, "data-slot")?)?.units.clone())
    };
    let point = move |event: &web_sys::Event| app.point_at(units_under(event).map_or(Focus::Nothing, Focus::Units));
    let leave = move || app.point_at(Focus::Nothing);
    view! {
        <div class="tokens" on:click=move |event| _ = units_under(&event).map(|units| app.seek(units.end))
            on:pointerover=move |event| point(&event) on:focusin=move |event| point(&event)
            on:pointerleave=move |_| leave() on:focusout=move |_| leave()>
            {buttons}
        </div>
    }
    .into_any()
}
