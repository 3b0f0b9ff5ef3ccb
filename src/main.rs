//! The page. Everything that it knows about chips comes from `lcd-core`.

mod book;
mod browser;
mod canvas;
mod dialogs;
mod driver;
mod link;
mod panels;
mod pieces;
mod programs;
mod screens;
mod shell;
mod splits;
mod state;
mod tools;
mod views;
mod widgets;

use pieces::Piece;
use state::{Route, View};

fn main() {
    pieces::FETCH.get_or_init(|| splits::fetch);
    std::panic::set_hook(Box::new(|panic| browser::crash(&format!("LCD Explorer has hit a bug: {panic}."))));
    wasm_bindgen_futures::spawn_local(async {
        let (route, _) = Route::current();
        let projects = (!route.has("embed")).then(state::store::open);
        let first = if Route::is_bare() { Piece::Home } else { Piece::View(route.view) };
        let part = (route.view == View::Glass).then(|| Piece::of_glass_part(route.get("show").unwrap_or("")));
        part.into_iter().for_each(Piece::start_loading);
        // The screens are heavy, and their glass can be shown without them.
        for piece in [first].into_iter().chain(part.filter(|&part| part != Piece::Screens)) {
            piece.load().await;
        }
        if let Some(projects) = projects {
            _ = wasm_bindgen_futures::JsFuture::from(projects).await;
        }
        leptos::mount::mount_to_body(shell::page);
        browser::ready();
    });
}
