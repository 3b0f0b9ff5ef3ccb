//! Signs in time that one digit stands to the left of another: it takes the other's carries, or its text in a scroll.

use crate::carries::carry;
use crate::digit::Digit;
use crate::sample::Sample;

/// A link of so many bits is not chance.
const SURE: f32 = 10.0;
/// A numeral that is just the one that was foreseen.
const FORESEEN: f32 = 3.3;
/// Larger glasses are linked among the digits that change most.
const MOST_DIGITS: usize = 32;

pub struct Links {
    /// By the left digit and then the right.
    bits: Vec<Vec<f32>>,
    is_sure: Vec<Vec<bool>>,
}

/// For each change of screen, what a digit showed before and after, with a blank as 0.
type Moves = Vec<Option<(i32, i32)>>;

/// `carry` says what the right digit passes on. In a count by large steps, the left has a step of its own too.
fn counting(left: &Moves, right: &Moves, carry: fn(i32, i32) -> i32) -> f32 {
    // How often the left digit makes each step of its own, without a carry and with one.
    let mut steps = [[0.0f32; 10]; 2];
    for (left, right) in left.iter().zip(right).filter_map(|(left, right)| left.zip(*right)) {
        let carried = carry(right.0, right.1);
        let is_clock = carried != 0 && left == if carried > 0 { (5, 0) } else { (0, 5) };
        let own = if is_clock { 0 } else { (left.1 - left.0 - carried).rem_euclid(10) };
        steps[usize::from(carried != 0)][own as usize] += 1.0;
    }
    let own = (0..10).rev().max_by_key(|&step| (steps[0][step] + steps[1][step]) as usize).unwrap_or(0);
    let [plain, carried] = steps.map(|counts| (counts[own], counts.iter().sum::<f32>() - counts[own]));
    if [plain, carried].iter().any(|&(agreed, failed)| agreed == 0.0 || 4.0 * failed > agreed) {
        return 0.0;
    }
    let (rare, common) = (plain.0.min(carried.0), plain.0.max(carried.0));
    FORESEEN * (rare - plain.1 - carried.1 - f32::from(own != 0)) + (common / 2.0).min(8.0)
}

fn scrolling(sample: &Sample, left: &Digit, right: &Digit) -> f32 {
    let leaves = |&at: &usize| right.masks[at - 1] != right.masks[at] && right.masks[at - 1] != 0;
    let (moved, lost): (Vec<_>, Vec<_>) =
        sample.follows.iter().filter(leaves).partition(|&at| left.masks[at] == right.masks[at - 1]);
    if moved.len() >= 3 && 4 * lost.len() <= moved.len() { 2.0 * moved.len() as f32 } else { 0.0 }
}

impl Links {
    pub fn new(sample: &Sample, digits: &[&Digit]) -> Self {
        let shows_anything = |screen: usize| digits.iter().any(|digit| digit.masks[screen] != 0);
        let changes: Vec<usize> =
            sample.follows.iter().filter(|&at| shows_anything(at - 1) && shows_anything(at)).collect();
        let moves_of = |digit: &Digit| -> Moves {
            let value = |at: usize| if digit.masks[at] == 0 { Some(0) } else { digit.numeral(at).map(i32::from) };
            changes.iter().map(|&at| value(at - 1).zip(value(at))).collect()
        };
        let mut busiest: Vec<(usize, usize)> = digits.iter().map(|digit| digit.changes(sample)).zip(0..).collect();
        busiest.sort_unstable_by(|a, b| b.cmp(a));
        let moving = busiest.into_iter().take(MOST_DIGITS).filter(|&(changes, _)| changes > 0);
        let moving: Vec<(usize, Moves)> = moving.map(|(_, at)| (at, moves_of(digits[at]))).collect();

        let count = digits.len();
        let mut links = Self { bits: vec![vec![0.0; count]; count], is_sure: vec![vec![false; count]; count] };
        for ((left, left_moves), (right, right_moves)) in moving.iter().flat_map(|a| moving.iter().map(move |b| (a, b)))
        {
            if left != right {
                let by_count =
                    counting(left_moves, right_moves, carry)
                        .max(counting(left_moves, right_moves, |old, new| (new < old).into()));
                links.bits[*left][*right] = by_count.max(scrolling(sample, digits[*left], digits[*right]));
                // Text nearly always scrolls to the left, but only a count has to go one way.
                links.is_sure[*left][*right] = by_count >= SURE;
            }
        }
        links
    }

    pub fn bits(&self, left: usize, right: usize) -> f32 {
        self.bits[left][right]
    }

    /// Whether one must be somewhere to the left of the other.
    pub fn precedes(&self, left: usize, right: usize) -> bool {
        self.is_sure[left][right] && !self.is_sure[right][left]
    }

    pub fn is_linked(&self, digit: usize) -> bool {
        (0..self.bits.len()).any(|other| self.precedes(digit, other) || self.precedes(other, digit))
    }

    pub fn has_left(&self, digit: usize) -> bool {
        (0..self.bits.len()).any(|other| self.precedes(other, digit))
    }

    /// The strongest links joined end to end. Shorter chains, and so digits with no link, come first.
    pub fn chain(&self) -> Vec<usize> {
        let count = self.bits.len();
        let mut pairs: Vec<_> = (0..count).flat_map(|left| (0..count).map(move |right| (left, right))).collect();
        pairs.retain(|&(left, right)| self.bits(left, right) > 0.0);
        pairs.sort_by(|a, b| self.bits(b.0, b.1).total_cmp(&self.bits(a.0, a.1)));
        let mut chains: Vec<Vec<usize>> = (0..count).map(|digit| vec![digit]).collect();
        for (left, right) in pairs {
            let head = chains.iter().position(|chain| chain.last() == Some(&left));
            let tail = chains.iter().position(|chain| chain.first() == Some(&right));
            if let Some((head, tail)) = head.zip(tail).filter(|(head, tail)| head != tail) {
                let tail = std::mem::take(&mut chains[tail]);
                chains[head].extend(tail);
            }
        }
        chains.sort_by_key(Vec::len);
        chains.concat()
    }
}
