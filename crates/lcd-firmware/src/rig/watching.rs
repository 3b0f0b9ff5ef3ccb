//! The picture on the glass, followed as a pass goes on.

use super::Rig;
use lcd_core::chip::Grid;
use lcd_core::screens::SHORTEST_NS;

/// A picture is looked at once the bus has been quiet this long, or else every [`SHORTEST_NS`].
const PAUSE_IN_DRAWING_NS: u64 = 200_000;

#[derive(Default)]
pub struct Picture {
    /// Empty until a display has been turned on.
    pub shown: Vec<Grid>,
    pub since: u64,
    /// It has stood long enough to be seen.
    pub is_screen: bool,
    units: usize,
    looked_at: u64,
}

/// What a look found.
#[derive(Clone, Copy, Default)]
pub struct News {
    /// Traffic has come since the last look.
    pub has_traffic: bool,
    pub is_changed: bool,
    pub is_new_screen: bool,
}

impl Rig {
    pub(super) fn look_at_glass(&mut self) -> News {
        let (board, picture, mut news) = (&self.pass.board, &mut self.pass.picture, News::default());
        let now = board.now();
        if board.units() != picture.units {
            if now - self.pass.last_bus_use < PAUSE_IN_DRAWING_NS && now - picture.looked_at < SHORTEST_NS {
                return news;
            }
            (picture.units, news.has_traffic) = (board.units(), true);
            let machine = board.machine();
            let has_begun = !picture.shown.is_empty() || machine.chips().any(|chip| chip.is_on());
            let shown: Vec<Grid> = machine.chips().filter(|_| has_begun).map(|chip| chip.shown(false)).collect();
            if shown != picture.shown {
                (picture.shown, picture.since, picture.is_screen) = (shown, self.pass.last_bus_use, false);
                news.is_changed = true;
            }
        }
        picture.looked_at = now;
        news.is_new_screen = !picture.is_screen && !picture.shown.is_empty() && now - picture.since >= SHORTEST_NS;
        picture.is_screen |= news.is_new_screen;
        news
    }
}
