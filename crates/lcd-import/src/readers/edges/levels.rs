//! A capture's level words, with a bit for each of up to 32 channels.
//!
//! Filling new memory is the largest cost of reading a capture. So the upper halves are kept only if they are used, and
//! the lower halves later become the bus's wires where they lie.

#[derive(Clone, Default)]
pub struct Levels {
    lower: Vec<u16>,
    /// May be shorter than `lower`: the words beyond it have no upper channel high.
    upper: Vec<u16>,
}

impl Levels {
    #[inline(always)]
    pub fn get(&self, entry: usize) -> u32 {
        u32::from(self.lower[entry]) | self.upper.get(entry).map_or(0, |&upper| u32::from(upper) << 16)
    }

    #[inline(always)]
    pub fn last(&self) -> Option<u32> {
        Some(self.get(self.lower.len().checked_sub(1)?))
    }

    pub fn iter(&self) -> impl Iterator<Item = u32> {
        (0..self.lower.len()).map(|entry| self.get(entry))
    }

    #[inline(always)]
    pub fn push(&mut self, level: u32) {
        if level >> 16 != 0 {
            self.upper.resize(self.lower.len(), 0);
            self.upper.push((level >> 16) as u16);
        }
        self.lower.push(level as u16);
    }

    /// `channels` has every bit that any of the words may have.
    #[inline(never)]
    pub fn extend(&mut self, levels: &[u32], channels: u32) {
        if channels >> 16 != 0 {
            self.upper.resize(self.lower.len(), 0);
            self.upper.extend(levels.iter().map(|level| (level >> 16) as u16));
        }
        self.lower.extend(levels.iter().map(|&level| level as u16));
    }

    /// It is no fault if there is not that much memory, since the guess may be too high.
    pub fn reserve(&mut self, entries: usize) {
        _ = self.lower.try_reserve_exact(entries);
    }

    /// The lower and the upper halves.
    pub fn into_halves(self) -> (Vec<u16>, Vec<u16>) {
        (self.lower, self.upper)
    }
}
