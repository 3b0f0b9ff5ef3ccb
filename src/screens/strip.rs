//! The screens as a row of small glasses, a page at a time.

use super::{current, open, page, screens, when_of};
use crate::canvas::{Figure, GlassView, Marks, Painter, Rect, Surface, shade_colour};
use crate::state::app;
use crate::widgets::*;
use lcd_core::chip::Grid;
use lcd_core::glass::{Glass, reading};
use lcd_core::render::colours::GROUND;
use lcd_core::units::count;
use leptos::prelude::*;
use std::sync::Arc;

const CARD_WIDTH: f64 = 128.0;
const MATRIX_CARD_WIDTH: f64 = 76.0;
const HEIGHT: f64 = 44.0;
const MATRIX_HEIGHT: f64 = 64.0;

/// One screen on any glass.
pub fn thumbnail(screen: usize, glass: Signal<Arc<Glass>>) -> AnyView {
    small_glass(Signal::derive(move || Some(screens().list.get(screen)?.shown.clone())), glass)
}

/// Any picture.
pub fn small_glass(picture: Signal<Option<Vec<Grid>>>, glass: Signal<Arc<Glass>>) -> AnyView {
    let has_pixels = app().sheet().geometry.has_pixels;
    let draw = move |painter: &Painter| {
        let (Some(shown), glass) = (&picture.get(), glass.get()) else { return };
        if has_pixels {
            let (grid, scale) = (&shown[0], painter.height / shown[0].columns.max(shown[0].rows) as f64);
            let place = Rect::around(painter.bounds().centre(), scale * grid.columns as f64, scale * grid.rows as f64);
            painter.fill(painter.bounds(), GROUND);
            painter.pixels(grid, place, |x, y, shade| shade_colour(x, y, shade, 0));
        } else {
            GlassView::thumbnail(&glass, (painter.width, painter.height)).draw(
                painter,
                &glass,
                shown,
                &Marks::default(),
            );
        }
    };
    let label = move || match picture.get() {
        Some(shown) if !has_pixels => {
            Some(reading(&glass.get(), &shown)).filter(|it| !it.is_empty()).unwrap_or("Blank".into())
        }
        _ => "A picture".into(),
    };
    Figure::new(Surface::new(), label, move |_| if has_pixels { MATRIX_HEIGHT } else { HEIGHT }, draw).done()
}

/// Some screens to show in a strip, each known by its index.
#[derive(Clone, Copy)]
pub struct Reel {
    pub count: fn() -> usize,
    pub shown: fn(usize) -> Option<Vec<Grid>>,
    pub when: fn(usize) -> Option<String>,
    pub current: Memo<Option<usize>>,
    pub open: fn(usize),
    pub if_empty: &'static str,
}

impl Reel {
    fn card(self, screen: usize) -> AnyView {
        let time = live_text(move || (self.when)(screen).unwrap_or_default());
        let glass = small_glass(Memo::new(move |_| (self.shown)(screen)).into(), app().glass.into());
        Button::new(vec![glass, span("", time)].into_any(), Box::new(move || (self.open)(screen)))
            .class("card")
            .pressed(move || self.current.get() == Some(screen))
            .done()
    }

    pub fn strip(self) -> AnyView {
        let (width, node, open) = (RwSignal::new(0.0), NodeRef::<leptos::html::Div>::new(), self.open);
        watch_size(move || node.get().map(Into::into), |cards| cards.client_width().into(), width);
        let card_width = if app().sheet().geometry.has_pixels { MATRIX_CARD_WIDTH } else { CARD_WIDTH };
        let fitting = Memo::new(move |_| ((width.get() / card_width) as usize).max(1));
        let page = page(self.current, self.count, fitting.into());
        let cards = fresh(move || match page.get() {
            page if page.is_empty() => hint(self.if_empty),
            page => untrack(|| page.map(|screen| self.card(screen)).collect::<Vec<_>>().into_any()),
        });
        let earlier =
            Button::icon("Earlier screens", "M10 3 5 8l5 5", move || open(page.get().start.saturating_sub(1)))
                .enabled(move || page.get().start > 0);
        let later = Button::icon("Later screens", "M6 3l5 5-5 5", move || open(page.get().end))
            .enabled(move || page.get().end < (self.count)());
        view! {
            <div class="screen-strip" role="group" aria-label=move || count((self.count)(), "screen")
                class:guessed=move || app().showing.is_guess() class:whole=move || page.get().len() == (self.count)()>
                {earlier.class("icon quiet").done()}
                <div class="cards" node_ref=node style:--fitting=move || fitting.get().to_string()>{cards}</div>
                {later.class("icon quiet").done()}
            </div>
        }
        .into_any()
    }
}

/// Of the document's own screens.
pub fn strip() -> AnyView {
    let reel = Reel {
        count: || screens().list.len(),
        shown: |screen| Some(screens().list.get(screen)?.shown.clone()),
        when: |screen| screens().list.get(screen).map(when_of),
        current: current(),
        open,
        if_empty: "The display is never turned on, so there are no screens.",
    };
    reel.strip()
}
