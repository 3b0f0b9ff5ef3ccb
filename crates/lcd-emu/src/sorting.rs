//! Sorting the short lists that every page has.
//!
//! Each use of the standard sort, and so of collecting into a `BTreeSet`, adds 4 kB of wasm to the page's first load.

use std::cmp::Ordering;

/// It is stable, and takes quadratic time.
pub fn sort_few<T>(items: &mut [T], order: impl Fn(&T, &T) -> Ordering) {
    for end in 1..items.len() {
        let place = items[..end].partition_point(|earlier| order(earlier, &items[end]).is_le());
        for at in (place..end).rev() {
            items.swap(at, at + 1);
        }
    }
}

pub fn set_of<T: Ord>(items: impl Iterator<Item = T>) -> std::collections::BTreeSet<T> {
    let mut set = std::collections::BTreeSet::new();
    set.extend(items);
    set
}
