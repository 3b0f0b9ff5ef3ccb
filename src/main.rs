//! The page. Everything that it knows about chips comes from `lcd-core`.

mod browser;
mod canvas;
mod dialogs;
mod panels;
mod rest;
mod shell;
mod state;
mod views;
mod widgets;

fn main() {
    std::panic::set_hook(Box::new(|panic| browser::crash(&format!("LCD Explorer has hit a bug: {panic}."))));
    wasm_bindgen_futures::spawn_local(async {
        if state::Route::current().0.view != state::View::Commands {
            rest::load().await;
        }
        leptos::mount::mount_to_body(shell::page);
        browser::ready();
    });
}
