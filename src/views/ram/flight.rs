//! The byte on its way into RAM, or the one that has just arrived.

use crate::canvas::{Align, Painter, Point, Rect};
use crate::state::app;
use lcd_core::chip::{Landing, Role};
use lcd_core::datasheet::Bus;
use lcd_core::trace::Token;
use leptos::prelude::*;

pub const STRIP_HEIGHT: f64 = 62.0;
const SLOT: f64 = 30.0;
/// Keeps a step that ends exactly on a slot from being rounded into the wrong one.
const HAIR: f64 = 1e-5;

#[derive(Clone, Debug, PartialEq)]
pub struct Flight {
    pub landings: Vec<Landing>,
    /// Bits, or the matrix's pixels.
    pub slots: usize,
    token: Token,
    /// The token's text is a byte in hex. On a 3-wire bus it is up to four bits.
    is_hex: bool,
    has_landed: bool,
}

impl Flight {
    fn of(unit: usize, has_landed: bool) -> Option<Self> {
        let trace = app().trace.get();
        let token = (unit < trace.units())
            .then(|| trace.token(unit))
            .filter(|token| matches!(token.role, Role::Data { .. } | Role::Dropped))?;
        let (slots, is_hex) = match trace.setup.bus {
            Bus::ThreeWire => (token.units.len(), false),
            _ => (trace.setup.sheet().geometry.cells_at_a_time(), true),
        };
        Some(Self { landings: trace.landings(token.units.end - 1).1, slots, token, is_hex, has_landed })
    }

    pub fn next() -> Option<Self> {
        Self::of(app().cursor.get(), false)
    }

    pub fn at_cursor() -> Option<Self> {
        let (app, cursor) = (app(), app().cursor.get());
        let is_moving = Memo::new(move |_| app.progress.get() > 0.0);
        let landed = || Self::of(cursor.checked_sub(1)?, true).filter(|flight| flight.token.units.end == cursor);
        if is_moving.get() { Self::next() } else { landed().or_else(Self::next) }
    }

    pub fn words(&self) -> String {
        format!("{}: {}", self.token.text, self.token.meaning)
    }

    /// The last bit to have set out, with the unit that ends its byte.
    pub fn latest(&self) -> Option<(usize, Landing)> {
        let flown = if self.has_landed { f64::INFINITY } else { app().progress.get() * self.slots as f64 - HAIR };
        let landing = self.landings.iter().rfind(|landing| (landing.slot as f64) < flown)?;
        Some((self.token.units.end - 1, *landing))
    }

    /// How far a slot has flown, from 0 to 1.
    fn share(&self, slot: usize) -> f64 {
        let share = if self.has_landed {
            1.0
        } else {
            (app().progress.get() * self.slots as f64 - slot as f64 + HAIR).clamp(0.0, 1.0)
        };
        if app().surroundings.get().reduced_motion { share.floor() } else { share }
    }

    /// What the animation has put in a cell that RAM at the cursor does not have yet.
    pub fn landed(&self, device: usize, column: usize, row: usize) -> Option<u8> {
        let landing = self
            .landings
            .iter()
            .find(|landing| (landing.device, landing.column, landing.row) == (device, column, row))?;
        (self.share(landing.slot) >= 1.0).then_some(landing.value)
    }

    /// The byte across the top, and each of its bits in the air or ringed in its cell.
    pub fn draw(
        &self,
        painter: &Painter,
        cell_of: impl Fn(&Landing) -> Option<Rect>,
        name_of: impl Fn(&Landing) -> String,
    ) {
        let (colours, is_hex) = (painter.colours, self.is_hex);
        let value = u8::from_str_radix(&self.token.text, if is_hex { 16 } else { 2 }).unwrap_or(0);
        let width = if is_hex { 8 / self.slots } else { 1 };
        let size = (SLOT * width as f64).min((painter.width - 4.0) / self.slots as f64);
        for slot in 0..self.slots {
            let (shift, home) =
                ((self.slots - 1 - slot) * width, Rect::new(2.0 + slot as f64 * size, 16.0, size - 3.0, 24.0));
            let bits = format!("{:0width$b}", value >> shift & ((1 << width) - 1));
            let name = match (is_hex, width) {
                (false, _) => format!("D{slot}"),
                (_, 1) => format!("D{shift}"),
                _ => format!("D{}:{shift}", shift + 1),
            };
            let (landing, share, colour) =
                (self.landings.iter().find(|landing| landing.slot == slot), self.share(slot), colours.fields[slot % 6]);
            painter.text(&name, (home.centre().0, 8.0), Align::Centre, colours.muted);
            painter.outline(home, colour, 1.0);
            painter.text(&bits, home.centre(), Align::Centre, if share > 0.0 { colours.muted } else { colours.ink });
            painter.text(
                &landing.map_or("lost".into(), &name_of),
                (home.centre().0, 49.0),
                Align::Centre,
                if landing.is_some() { colour } else { colours.error },
            );
            match landing.and_then(&cell_of) {
                Some(cell) if share >= 1.0 => painter.outline(cell.grown(0.5), colour, 2.0),
                Some(cell) if share > 0.0 => {
                    let eased = share * share * (3.0 - 2.0 * share);
                    let between =
                        |from: Point, to: Point| (from.0 + (to.0 - from.0) * eased, from.1 + (to.1 - from.1) * eased);
                    let (w, h) = between((home.w, home.h), (cell.w.max(14.0), cell.h.max(14.0)));
                    let flying = Rect::around(between(home.centre(), cell.centre()), w, h);
                    painter.dashed(|| painter.line(&[home.centre(), cell.centre()], colour, 1.0));
                    painter.fill(flying, colour);
                    painter.text(&bits, flying.centre(), Align::Centre, colours.paper);
                }
                _ => {}
            }
        }
    }
}
