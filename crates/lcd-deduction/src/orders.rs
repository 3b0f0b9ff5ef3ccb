//! The search for the order of bits that makes characters of some blocks' patterns.

use crate::digit::{AS_READ, Tally};
use crate::glyphs::{self, Outlook, SEARCH_ORDER, STROKES};
use crate::sample::Sample;
use crate::typed::Typed;
use lcd_emu::glass::Kind;
use std::collections::BTreeMap;

/// For each stroke, its slot in a block.
pub type Order = [u8; STROKES];

const MOST_ORDERS: usize = 12;
const MOST_PATTERNS: usize = 40;
/// An order that is so many bits worse than the best is no rival.
const MARGIN: f32 = 6.0;
/// Some blocks hold icons, whose patterns must not outvote the digits'.
const WORST: f32 = -1.5;
const MOST_NODES: usize = 4000;
const MOST_SLOTS: usize = 9;

pub fn strokes_of(pattern: u16, order: Order) -> u16 {
    (0..STROKES).fold(0, |mask, stroke| mask | (pattern >> order[stroke] & 1) << stroke)
}

struct Item<'a> {
    pattern: u16,
    weight: f32,
    outlook: &'a Outlook,
}

struct Search<'a> {
    items: Vec<Item<'a>>,
    /// For each slot, the first that is lit in just the same patterns.
    twins: Vec<usize>,
    /// The best first.
    found: Vec<(f32, Order)>,
    nodes_left: usize,
}

impl Search<'_> {
    fn floor(&self) -> f32 {
        let last = self.found.get(MOST_ORDERS - 1).map_or(0.0, |worst| worst.0);
        last.max(self.found.first().map_or(0.0, |best| best.0 - MARGIN))
    }

    fn settle(&mut self, turn: usize, nodes: &[u8], mut order: Order, used: u16) {
        let is_free = |slot: usize| used >> slot & 1 == 0;
        let has_free_twin =
            |slot: usize| (0..slot).any(|other| is_free(other) && self.twins[other] == self.twins[slot]);
        let step = |slot: usize| {
            nodes.iter().zip(&self.items).map(move |(node, it)| 2 * node + (it.pattern >> slot & 1) as u8)
        };
        let mut choices = [(f32::NEG_INFINITY, 0); MOST_SLOTS];
        for slot in (0..self.twins.len()).filter(|&slot| is_free(slot) && !has_free_twin(slot)) {
            choices[slot] =
                (step(slot).zip(&self.items).map(|(node, item)| item.weight * item.outlook.at(node)).sum(), slot);
        }
        choices.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        for (best, slot) in choices {
            if best <= self.floor() || self.nodes_left == 0 {
                break;
            }
            self.nodes_left -= 1;
            order[SEARCH_ORDER[turn]] = slot as u8;
            if turn + 1 < STROKES {
                let next: Vec<u8> =
                    nodes.iter().zip(&self.items).map(|(node, it)| 2 * node + (it.pattern >> slot & 1) as u8).collect();
                self.settle(turn + 1, &next, order, used | 1 << slot);
            } else {
                self.keep(best, order);
            }
        }
    }

    fn keep(&mut self, worth: f32, order: Order) {
        self.found.insert(self.found.partition_point(|other| other.0 >= worth), (worth, order));
        self.found.truncate(MOST_ORDERS);
    }

    fn worth(&self, order: Order) -> f32 {
        let node = |item: &Item| {
            SEARCH_ORDER.iter().fold(Outlook::ROOT, |node, &it| 2 * node + (item.pattern >> order[it] & 1) as u8)
        };
        self.items.iter().map(|item| item.weight * item.outlook.at(node(item))).sum()
    }

    /// For a search that was cut short: the best order's neighbours, for as long as one of them is better.
    fn climb(&mut self) {
        let slots = self.twins.len() as u8;
        while let Some(&(best, order)) = self.found.first() {
            for (stroke, slot) in (0..STROKES).flat_map(|stroke| (0..slots).map(move |it| (stroke, it))) {
                let swapped = order.map(|own| {
                    if own == slot {
                        order[stroke]
                    } else if own == order[stroke] {
                        slot
                    } else {
                        own
                    }
                });
                if self.worth(swapped) > self.floor() && self.found.iter().all(|other| other.1 != swapped) {
                    self.keep(self.worth(swapped), swapped);
                }
            }
            if self.found[0].0 <= best {
                return;
            }
        }
    }
}

/// What the patterns are worth: on any screen, and on each that was read.
pub struct Outlooks {
    plain: Outlook,
    as_read: Vec<Outlook>,
}

impl Outlooks {
    pub fn new(sample: &Sample) -> Self {
        let as_read = |(_, typed): &(usize, Typed)| {
            Outlook::new(SEARCH_ORDER, |mask| if typed.has(Kind::Digit7, mask) { AS_READ } else { WORST })
        };
        let plain = Outlook::new(SEARCH_ORDER, |mask| glyphs::evidence(Kind::Digit7, mask).max(WORST));
        Self { plain, as_read: sample.readings.iter().map(as_read).collect() }
    }
}

pub fn best_orders(Outlooks { plain, as_read }: &Outlooks, blocks: &[&Tally], slots: usize) -> Vec<Order> {
    let mut counts = BTreeMap::<u16, usize>::new();
    blocks.iter().flat_map(|tally| &tally.patterns).for_each(|&pattern| *counts.entry(pattern).or_default() += 1);
    let mut patterns: Vec<_> = counts.into_iter().filter(|(pattern, _)| pattern.count_ones() > 1).collect();
    patterns.sort_by_key(|&(pattern, count)| std::cmp::Reverse((count, pattern.count_ones())));
    patterns.truncate(MOST_PATTERNS);
    if patterns.is_empty() {
        return Vec::new();
    }

    let item = |(pattern, count): (u16, usize)| Item { pattern, weight: (count as f32).sqrt(), outlook: plain };
    let read = blocks.iter().flat_map(|tally| &tally.at_readings).take(MOST_PATTERNS);
    let read = read.map(|&(reading, pattern)| Item { pattern, weight: 1.0, outlook: &as_read[reading] });
    let items: Vec<Item> = patterns.into_iter().map(item).chain(read).collect();

    let are_twins = |a: usize, b: usize| items.iter().all(|item| item.pattern >> a & 1 == item.pattern >> b & 1);
    let twins = (0..slots).map(|slot| (0..slot).find(|&other| are_twins(other, slot)).unwrap_or(slot)).collect();
    let roots = vec![Outlook::ROOT; items.len()];
    let mut search = Search { items, twins, found: Vec::new(), nodes_left: MOST_NODES };
    search.settle(0, &roots, [0; STROKES], 0);
    if search.nodes_left == 0 {
        search.climb();
    }
    let floor = search.found.first().map_or(0.0, |best| best.0 - MARGIN);
    search.found.into_iter().filter(|&(worth, _)| worth > floor).map(|(_, order)| order).collect()
}
