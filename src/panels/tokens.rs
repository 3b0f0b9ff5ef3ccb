//! Bytes, each over the name of what the chip took it for.

use crate::state::{Focus, app};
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

fn face(token: &Token) -> AnyView {
    let name = if token.acked == Some(false) { format!("{}, NACK", token.name) } else { token.name.into() };
    view! { <code class=role_class(token.role)>{token.text.clone()}</code><small>{name}</small> }.into_any()
}

/// Tokens that are not in the sequence yet.
pub fn token_strip(tokens: &[Token]) -> AnyView {
    view! { <div class="tokens">{tokens.iter().map(|token| view! { <span title=token.meaning.clone()>{face(token)}</span> }).collect_view()}</div> }.into_any()
}

/// A token of the sequence: pointing at it lights its cells, and a click moves the cursor after it.
pub fn token_button(token: &Token) -> AnyView {
    let (app, start, end) = (app(), token.units.start, token.units.end);
    let (point, leave) = (move || app.point_at(Focus::Units(start..end)), move || app.point_at(Focus::Nothing));
    let class = move || match app.focus.read().unit(&app.machine.get()) {
        Some(unit) if (start..end).contains(&unit) => "pointed",
        _ if app.cursor.get() <= start => "ahead",
        _ => "",
    };
    view! {
        <button type="button" class=class title=token.meaning.clone() aria-current=move || (start + 1..=end).contains(&app.cursor.get()).then_some("step")
            on:click=move |_| app.seek(end) on:pointerenter=move |_| point() on:focus=move |_| point()
            on:pointerleave=move |_| leave() on:blur=move |_| leave()>
            {face(token)}
        </button>
    }
    .into_any()
}
