//! Bytes, each over the name of what the chip took it for.

use crate::browser::number_around;
use crate::state::{Focus, app};
use crate::widgets::{Plain, keep_filled};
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
pub fn token_buttons(tokens: Memo<Vec<Token>>, most: usize) -> AnyView {
    let (app, strip) = (app(), NodeRef::new());
    keep_filled(strip, move || {
        let (focus, cursor) = (app.focus.get(), app.cursor.get());
        let button = |(slot, token): (usize, &Token)| {
            let class = match () {
                () if focus != Focus::Nothing && focus.lights(&app.machine.get(), token.units.clone()) => "pointed",
                () if cursor <= token.units.start => "ahead",
                () => "",
            };
            let face = vec![
                Plain::new("code", role_class(token.role)).text(&token.text),
                Plain::new("small", "").text(name(token)),
            ];
            Plain::new("button", class)
                .with("type", "button")
                .with("data-slot", slot.to_string())
                .with("aria-current", if token.units.contains(&cursor.wrapping_sub(1)) { "step" } else { "" })
                .children(face)
        };
        let tokens = tokens.read();
        let more = (tokens.len() > most).then(|| Plain::new("span", "more").text("…"));
        tokens.iter().take(most).enumerate().map(button).chain(more).collect()
    });
    let units_under = move |event: &web_sys::Event| {
        Some(tokens.read_untracked().get(number_around(event, "data-slot")?)?.units.clone())
    };
    let point = move |event: &web_sys::Event| app.point_at(units_under(event).map_or(Focus::Nothing, Focus::Units));
    let leave = move || app.point_at(Focus::Nothing);
    view! {
        <div node_ref=strip class="tokens"
            on:click=move |event| _ = units_under(&event).map(|units| app.seek(units.end))
            on:pointerover=move |event| point(&event) on:focusin=move |event| point(&event)
            on:pointerleave=move |_| leave() on:focusout=move |_| leave() />
    }
    .into_any()
}
