//! A count's higher digits, which show too little to be found alone, but step on when the one below goes round.

use crate::digit::{Basis, Digit, Group};
use crate::glyphs::{self, shapes_of};
use crate::labels::{Labels, fit};
use crate::sample::{Sample, Set};
use lcd_emu::glass::Kind;

/// What a digit shows on every screen, with a blank as 0.
fn values(sample: &Sample, digit: &Digit) -> Vec<Option<i32>> {
    let value = |seen: &lcd_emu::screens::Seen| {
        let is_lit = |cell: &Option<usize>| cell.is_some_and(|cell| sample.wires[cell].shade(&seen.shown) == Some(1));
        let mask = digit.cells.iter().rev().fold(0, |mask, cell| mask << 1 | u16::from(is_lit(cell)));
        if mask == 0 { Some(0) } else { glyphs::numeral(digit.kind, mask).map(i32::from) }
    };
    sample.screens.list.iter().map(value).collect()
}

/// Up or down, if a digit has gone round. From 5 to 0 is the tens of a clock.
pub fn carry(old: i32, new: i32) -> i32 {
    i32::from(new - old <= -5) - i32::from(new - old >= 5)
}

/// The sample's screens in the longest steady count, each with the carries before it.
fn carried(sample: &Sample, digit: &Digit) -> Vec<(usize, i32)> {
    let values: Vec<(usize, Option<i32>)> = values(sample, digit).into_iter().enumerate().collect();
    let is_steady = |old: i32, new: i32| matches!((new - old).rem_euclid(10), 0 | 1 | 2 | 8 | 9) || old + new == 5;
    let runs = values.chunk_by(|old, new| old.1.zip(new.1).is_some_and(|(old, new)| is_steady(old, new)));
    let run = runs.max_by_key(|run| run.len()).unwrap_or_default();
    let (mut total, mut carried) = (0, Vec::new());
    for (at, &(origin, value)) in run.iter().enumerate() {
        total += run[at.saturating_sub(1)].1.zip(value).map_or(0, |(old, new)| carry(old, new));
        let is_blank = || sample.screens.list[origin].shown.iter().all(|grid| grid.shaded() == 0);
        let screen = sample.origins.binary_search(&origin).ok().filter(|&screen| !sample.lamp_tests.has(screen));
        carried.extend(screen.filter(|_| !is_blank()).map(|screen| (screen, total)));
    }
    carried
}

/// Each way that the digit above could be counting. The first starts from nothing.
fn countings(carried: &[(usize, i32)], has_leading_zeros: bool) -> Vec<Labels> {
    let shapes: Vec<Vec<u16>> = ('0'..='9').map(|numeral| shapes_of(Kind::Digit7, numeral)).collect();
    let moves = carried.iter().any(|&(_, total)| total != 0);
    let styles = [(10, !has_leading_zeros), (10, has_leading_zeros), (6, false)];
    let mut all = Vec::new();
    // With no carry to go by, there is only a leading zero to look for.
    for start in 0..if moves { 10 } else { i32::from(has_leading_zeros) } {
        for (base, hides_zero) in styles.into_iter().filter(|&(_, hides_zero)| moves || !hides_zero) {
            let mut labels = Labels::default();
            for &(screen, total) in carried {
                let value = start + total;
                labels.add(
                    screen,
                    if value == 0 && hides_zero { &[0] } else { &shapes[value.rem_euclid(base) as usize] },
                );
            }
            if !all.contains(&labels) {
                all.push(labels);
            }
        }
    }
    all
}

/// The digit on free cells that takes this one's carries.
pub fn above(sample: &Sample, below: &Digit, is_taken: &[bool]) -> Option<Group> {
    let carried = carried(sample, below);
    let has_leading_zeros = carried.iter().all(|&(screen, _)| below.masks[screen] != 0);
    let has_zero = carried.iter().any(|&(screen, _)| below.numeral(screen) == Some(0));
    let fits =
        countings(&carried, has_leading_zeros && has_zero).into_iter().filter_map(|it| fit(sample, &it, is_taken));
    let fits: Vec<(Digit, Set)> = fits.filter(|(digit, _)| !digit.is_blank() && digit.garbage() == 0).collect();
    let moving = |digit: &Digit| digit.wired().filter(|&cell| sample.varies(cell)).count();
    let most = fits.iter().map(|(digit, _)| moving(digit)).max()?;
    let mut best = fits.into_iter().filter(|(digit, _)| moving(digit) == most);
    let (digit, disputed) = best.next()?;
    // Six cells that never change are as good a 6, a 9 or six icons.
    let has_rival = most == 0 || best.any(|(other, _)| other.masks != digit.masks);
    Some(Group {
        disputed: if has_rival { sample.all } else { disputed },
        ..Group::new(vec![digit], Basis::Carries, 0.0)
    })
}
