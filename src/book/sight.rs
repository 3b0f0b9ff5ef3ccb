use leptos::html;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;

const MOVES: [&str; 2] = ["scroll", "resize"];

/// Whether any of an element is in the window.
pub fn is_in_sight(node: NodeRef<html::Figure>) -> Memo<bool> {
    let moved = RwSignal::new(());
    let notice = Closure::<dyn Fn()>::new(move || _ = moved.try_set(())).into_js_value();
    // Captured, since the scrolling of a pane does not bubble up to the window.
    for name in MOVES {
        _ = window().add_event_listener_with_callback_and_bool(name, notice.unchecked_ref(), true);
    }
    let notice = StoredValue::new_local(notice);
    on_cleanup(move || {
        let remove = |notice: &JsValue| {
            MOVES.map(|name| window().remove_event_listener_with_callback_and_bool(name, notice.unchecked_ref(), true))
        };
        _ = notice.try_with_value(remove);
    });
    request_animation_frame(move || _ = moved.try_set(()));
    Memo::new(move |_| {
        moved.track();
        let height = window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or(0.0);
        node.get()
            .map(|node| node.get_bounding_client_rect())
            .is_some_and(|rect| rect.bottom() > 0.0 && rect.top() < height)
    })
}
