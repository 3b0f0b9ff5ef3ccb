//! Digits that each take a small block of RAM, with their strokes in one order.

use crate::clues::Font;
use crate::digit::{Basis, Digit, Group, Tally};
use crate::glyphs::STROKES;
use crate::orders::{Order, Outlooks, best_orders, strokes_of};
use crate::sample::{Cell, Sample};
use lcd_emu::glass::{Glass, Kind};
use std::collections::BTreeMap;

const FONT_COST: f32 = 1.0;
const KNOWN_ORDER_COST: f32 = 6.0;
/// One of 40,320 orders, at one of a few places.
pub const FREE_ORDER_COST: f32 = 17.0;
/// Each block of a row must earn its place, and a further row more so.
const BLOCK_COST: f32 = 0.25;
const ROW_COST: f32 = 2.5;
/// A block with so many patterns may settle an order of its own.
const RICH: usize = 5;
const MOST_RICH_BLOCKS: usize = 12;
const MOST_GROUPS: usize = 40;

struct Block {
    /// Down each column in turn.
    cells: Vec<Cell>,
    tally: Tally,
}

/// The blocks of one shape, by their top common and then their first column.
struct Blocks {
    columns: usize,
    lanes: Vec<Vec<Block>>,
}

/// Some blocks, read in one order.
struct Layout<'a> {
    blocks: Vec<&'a Block>,
    order: Order,
    basis: Basis,
    cost: f32,
    evidence: f32,
}

/// Columns by commons. The first is what one byte fills.
fn shapes(commons: usize) -> Vec<(usize, usize)> {
    let mut shapes = vec![(8usize.div_ceil(commons), commons)];
    shapes.extend((commons == 8).then_some((2, 4)));
    shapes.extend((commons > 1).then_some((8, 1)));
    shapes
}

impl Blocks {
    fn new(sample: &Sample, (columns, rows): (usize, usize)) -> Self {
        let (commons, all_columns) = (sample.commons, sample.wires.len() / sample.commons);
        let block = |first: usize, top: usize| {
            let cells = (0..columns * rows).map(|slot| (first + slot / rows) * commons + top + slot % rows);
            let cells: Vec<Cell> = cells.filter(|&cell| cell < sample.wires.len()).collect();
            let is_lit = cells.iter().any(|&cell| !sample.lit[cell].is_empty());
            let full = Some((1 << cells.len()) - 1);
            let tally = is_lit.then(|| Tally::new(sample, &sample.patterns(cells.iter().copied().map(Some)), full));
            Block { cells, tally: tally.unwrap_or_default() }
        };
        // The last block may lack its spare column.
        let firsts = 0..=all_columns - STROKES.div_ceil(rows);
        let lane = |top| firsts.clone().map(|first| block(first, top)).collect();
        Self { columns, lanes: (0..commons).step_by(rows).map(lane).collect() }
    }

    /// Each way to cut a lane into blocks that lie side by side.
    fn tilings(&self) -> impl Iterator<Item = Vec<&Block>> {
        self.lanes.iter().flat_map(move |lane| {
            (0..self.columns).map(move |phase| lane.iter().skip(phase).step_by(self.columns).collect())
        })
    }

    /// The rows of blocks that read best in an order, as long as each is worth having.
    fn lay(&self, sample: &Sample, order: Order, basis: Basis, cost: f32) -> Layout<'_> {
        let used = |block: &Block| order.map(|slot| block.cells.get(usize::from(slot)).copied());
        let strokes: Vec<u16> =
            (0..1 << self.lanes[0][0].cells.len()).map(|pattern| strokes_of(pattern, order)).collect();
        let worth = |block: &Block| match used(block).iter().all(|cell| cell.is_some_and(|at| sample.is_written[at])) {
            true => block.tally.evidence(sample, Kind::Digit7, |pattern| strokes[usize::from(pattern)]) - BLOCK_COST,
            false => f32::NEG_INFINITY,
        };
        let with_worth = |tiling: Vec<_>| tiling.into_iter().map(|block| (block, worth(block))).collect::<Vec<_>>();
        let mut tilings: Vec<_> = self.tilings().map(with_worth).collect();
        let mut layout = Layout { blocks: Vec::new(), order, basis, cost, evidence: 0.0 };
        let mut taken = vec![false; sample.wires.len()];
        loop {
            let row_cost = if layout.blocks.is_empty() { 0.0 } else { ROW_COST };
            let best = tilings.iter().map(|tiling| best_run(tiling)).reduce(|a, b| if b.1 > a.1 { b } else { a });
            let Some((run, evidence)) = best.filter(|&(_, evidence)| evidence > row_cost) else { return layout };
            run.iter().flat_map(|(block, _)| used(block)).flatten().for_each(|cell| taken[cell] = true);
            layout.blocks.extend(run.iter().map(|&(block, _)| block));
            (layout.evidence, layout.cost) = (layout.evidence + evidence, layout.cost + row_cost);
            for (block, worth) in tilings.iter_mut().flatten() {
                if used(block).into_iter().flatten().any(|cell| taken[cell]) {
                    *worth = f32::NEG_INFINITY;
                }
            }
        }
    }

    /// Orders that suit all of a tiling, or one block that shows a lot. A rare shape has only the latter.
    fn free_orders(&self, outlooks: &Outlooks, is_rare: bool) -> Vec<Order> {
        let slots = self.lanes[0][0].cells.len();
        let mut rich: Vec<&Block> = self.lanes.iter().flatten().collect();
        rich.retain(|block| (RICH..=3 * RICH + 10).contains(&block.tally.patterns.len()));
        rich.sort_by_key(|block| block.tally.patterns.len().abs_diff(10));
        let alone = rich
            .into_iter()
            .take(if is_rare { MOST_RICH_BLOCKS / 3 } else { MOST_RICH_BLOCKS })
            .map(|block| vec![block]);
        let mut orders = Vec::new();
        for blocks in self.tilings().filter(|_| !is_rare).chain(alone) {
            let tallies: Vec<&Tally> = blocks.iter().map(|block| &block.tally).collect();
            orders.extend(best_orders(outlooks, &tallies, slots));
        }
        orders
    }
}

/// The stretch with the highest sum.
fn best_run<T>(worths: &[(T, f32)]) -> (&[(T, f32)], f32) {
    let (mut best, mut start, mut sum) = ((&worths[..0], 0.0), 0, 0.0);
    for (at, (_, worth)) in worths.iter().enumerate() {
        if sum <= 0.0 {
            (start, sum) = (at, 0.0);
        }
        sum += worth;
        if sum > best.1 {
            best = (&worths[start..=at], sum);
        }
    }
    best
}

/// A byte may be sent from either end, and either nibble first. Along one common, its pairs of bits may be turned too.
fn font_orders(font: &Font, is_along_a_common: bool) -> impl Iterator<Item = Order> + '_ {
    let fits = font.kind == Kind::Digit7 && font.bits.iter().all(|&bit| bit < 8);
    let flips: &[u8] = if is_along_a_common { &[7, 0, 3, 4, 1, 6] } else { &[7, 0, 3, 4] };
    flips.iter().filter(move |_| fits).map(|flip| std::array::from_fn(|stroke| font.bits[stroke] ^ flip))
}

/// The order of a glass's first digit, if that lies in one block.
fn order_in(sample: &Sample, glass: &Glass, slots: usize) -> Option<Order> {
    let digit = glass.elements.iter().find(|element| element.kind == Kind::Digit7)?;
    let cells: Vec<Cell> = digit.wires[..STROKES].iter().map(|&wire| sample.cell_at(wire?)).collect::<Option<_>>()?;
    let first = cells.iter().min()? / sample.commons * sample.commons;
    cells.iter().all(|cell| cell - first < slots).then(|| std::array::from_fn(|stroke| (cells[stroke] - first) as u8))
}

impl Layout<'_> {
    fn group(&self, sample: &Sample) -> Group {
        let digit = |block: &&Block| {
            let cells: Vec<_> = self.order.iter().map(|&slot| Some(block.cells[usize::from(slot)])).collect();
            let spares = block.cells.iter().copied().filter(|&cell| !cells.contains(&Some(cell))).collect();
            Digit::new(sample, Kind::Digit7, cells, spares)
        };
        Group::new(self.blocks.iter().map(digit).collect(), self.basis, self.cost)
    }
}

/// The likeliest groups, the best first.
pub fn groups(sample: &Sample, fonts: &[Font], known: &[&Glass]) -> Vec<Group> {
    let all: Vec<Blocks> = shapes(sample.commons).into_iter().map(|shape| Blocks::new(sample, shape)).collect();
    let (mut layouts, outlooks) = (Vec::new(), Outlooks::new(sample));
    for (index, blocks) in all.iter().enumerate() {
        let slots = blocks.lanes[0][0].cells.len();
        let is_rare = index > 0 && blocks.columns == 8;
        let of_known = known.iter().filter(|_| index == 0).filter_map(|glass| order_in(sample, glass, slots));
        // The cheapest reason for an order comes last, and so is the one that is kept.
        let mut orders = BTreeMap::new();
        orders.extend(
            blocks.free_orders(&outlooks, is_rare).into_iter().map(|order| (order, (Basis::Pictures, FREE_ORDER_COST))),
        );
        orders.extend(of_known.map(|order| (order, (Basis::KnownOrder, KNOWN_ORDER_COST))));
        orders.extend(
            fonts.iter().flat_map(|font| font_orders(font, is_rare)).map(|order| (order, (Basis::Font, FONT_COST))),
        );
        // Few glasses have any but the first shape.
        let rarity = if index == 0 { 0.0 } else { 3.0 };
        layouts
            .extend(orders.into_iter().map(|(order, (basis, cost))| blocks.lay(sample, order, basis, cost + rarity)));
    }
    layouts.retain(|layout| !layout.blocks.is_empty());
    layouts.sort_by(|a, b| (b.evidence - b.cost).total_cmp(&(a.evidence - a.cost)));
    layouts.iter().take(MOST_GROUPS).map(|layout| layout.group(sample)).collect()
}
