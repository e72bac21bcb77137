//! A sparse table of counts, and the move that shifts units round a cycle of its cells.

use kgraph_core::{Edge, NodeId};
use kgraph_realize::Cycle;
use rustc_hash::FxHashMap;

use super::price::Price;
use crate::quick::Quick;

/// Without loops, blocks of four cells do not connect all tables. So one move in this many has six.
const LONG_CYCLE_ODDS: u32 = 8;

#[derive(Clone, Copy)]
pub(super) struct Link {
    /// Its row and its column, as nodes.
    pub(super) cell: Edge,
    pub(super) count: u64,
}

/// Which cells the table has.
pub(super) struct Rules {
    pub(super) node_count: usize,
    pub(super) sides: Option<Vec<bool>>,
}

impl Rules {
    pub(super) fn is_column(&self, node: NodeId) -> bool {
        self.sides.as_ref().is_some_and(|sides| sides[node as usize])
    }

    #[inline(always)]
    pub(super) fn allows(&self, (u, v): Edge) -> bool {
        self.sides.as_ref().map_or(u != v, |sides| sides[u as usize] != sides[v as usize])
    }

    /// Those of each node as a row, and as a column.
    pub(super) fn totals(&self, links: &[Link]) -> [Vec<u64>; 2] {
        let mut totals = [vec![0; self.node_count], vec![0; self.node_count]];
        for link in links {
            totals[0][link.cell.0 as usize] += link.count;
            totals[1][link.cell.1 as usize] += link.count;
        }
        totals
    }
}

pub(super) struct Table<'a> {
    rules: &'a Rules,
    links: Vec<Link>,
    positions: FxHashMap<Edge, u32>,
    /// The cells that have changed, with their earlier counts.
    changes: Vec<Link>,
}

impl<'a> Table<'a> {
    pub(super) fn new(rules: &'a Rules, links: &[Link]) -> Self {
        let positions = links.iter().map(|link| link.cell).zip(0..).collect();
        Self { rules, links: links.to_vec(), positions, changes: Vec::new() }
    }

    pub(super) fn links(&self) -> &[Link] {
        &self.links
    }

    #[inline(always)]
    pub(super) fn count(&self, cell: Edge) -> u64 {
        self.positions.get(&cell).map_or(0, |&position| self.links[position as usize].count)
    }

    fn set(&mut self, link: Link) {
        let end = self.links.len() as u32;
        let position = *self.positions.entry(link.cell).or_insert(end) as usize;
        if position == self.links.len() {
            self.links.push(link);
        }
        self.links[position] = link;
        if link.count == 0 {
            self.positions.remove(&link.cell);
            self.links.swap_remove(position);
            if let Some(moved) = self.links.get(position) {
                self.positions.insert(moved.cell, position as u32);
            }
        }
    }

    pub(super) fn forget_changes(&mut self) {
        self.changes.clear();
    }

    pub(super) fn undo_changes(&mut self) {
        while let Some(earlier) = self.changes.pop() {
            self.set(earlier);
        }
    }

    pub(super) fn try_move(&mut self, price: Price, quick: &mut Quick) -> bool {
        if self.rules.sides.is_none() && quick.below(LONG_CYCLE_ODDS) == 0 {
            self.try_cycle::<3>(price, quick)
        } else {
            self.try_cycle::<2>(price, quick)
        }
    }

    /// Picks `N` links as one diagonal of a cycle, since in a sparse table hardly any other cycle
    /// can move. Then it proposes a shift, by the rule of Metropolis and Hastings.
    fn try_cycle<const N: usize>(&mut self, price: Price, quick: &mut Quick) -> bool {
        let link_count = self.links.len();
        let picked = [(); N].map(|()| self.links[quick.below(link_count as u32) as usize]);
        let next = |place: usize| picked[(place + 1) % N].cell;
        // The other diagonal has each link's row with the next link's column.
        let cells: [Edge; N] = std::array::from_fn(|place| (picked[place].cell.0, next(place).1));
        let is_sound = |place: usize| {
            let (row, column) = picked[place].cell;
            row != next(place).0 && column != next(place).1 && self.rules.allows(cells[place])
        };
        if !(0..N).all(is_sound) {
            return false;
        }
        let others = cells.map(|cell| Link { cell, count: self.count(cell) });
        // The way back may pick the other diagonal, and must then see the same cycle.
        let first_cell = |links: &[Link; N]| links.iter().map(|link| link.cell).min();
        let (rising, falling) = if first_cell(&picked) < first_cell(&others) {
            (picked, others)
        } else {
            (others, picked)
        };
        let cycle = Cycle::new(rising.map(|link| link.count), falling.map(|link| link.count));
        let (shift, log_odds) = propose(&cycle, quick);
        let [least, most] = cycle.limits();
        if shift == 0 || !(least..=most).contains(&shift) {
            return false;
        }

        let shifted = |shift: i64| {
            let moved = |link: Link, by| Link { count: link.count.wrapping_add_signed(by), ..link };
            [rising.map(|link| moved(link, shift)), falling.map(|link| moved(link, -shift))]
        };
        let old = shifted(0);
        let new = shifted(shift);
        let filled = |state: &[[Link; N]; 2]| {
            state.as_flattened().iter().filter(|link| link.count > 0).count()
        };
        let new_count = link_count - filled(&old) + filled(&new);
        // How likely this cycle is to be picked. Either diagonal will do if no cell is empty.
        let chance = |state: &[[Link; N]; 2], links: usize| {
            let diagonals = if filled(state) == 2 * N { 2.0 } else { 1.0 };
            diagonals / (links as f64).powi(N as i32)
        };
        let by_law = cycle.log_weight_over(shift, 0);
        let by_price = price.of(link_count) - price.of(new_count);
        let by_picking = libm::log(chance(&new, new_count) / chance(&old, link_count));
        let log_ratio = by_law + log_odds + by_price + by_picking;
        // The right side is the logarithm of a uniform number.
        if log_ratio < -quick.exponential() {
            return false;
        }
        for (&old, &new) in old.as_flattened().iter().zip(new.as_flattened()) {
            self.changes.push(old);
            self.set(new);
        }
        true
    }
}

/// A shift, and the logarithm of how much more likely the way back is to be proposed.
///
/// Only the two limits empty a cell, so each gets a quarter of the proposals. The rest fall about
/// the mode of the law without a price.
#[inline(always)]
fn propose<const N: usize>(cycle: &Cycle<N>, quick: &mut Quick) -> (i64, f64) {
    let [least, most] = cycle.limits();
    // One limit is 0, which is the present state, so this goes to the other.
    if most - least == 1 {
        return (least + most, 0.0);
    }
    let mode = cycle.mode(least, most);
    let spread = cycle.spread_at(mode);
    let shift = match quick.below(4) {
        0 => least,
        1 => most,
        2 => mode + (spread * quick.exponential()) as i64,
        _ => mode - 1 - (spread * quick.exponential()) as i64,
    };
    // On each side of the mode the steps are geometric, and this is the chance of the first.
    let log_first = libm::log(-libm::expm1(-1.0 / spread));
    let log_chance = |shift: i64| {
        let steps = if shift >= mode { shift - mode } else { mode - 1 - shift };
        let about_mode = log_first - steps as f64 / spread;
        let is_limit = shift == least || shift == most;
        if is_limit { libm::log1p(libm::exp(about_mode)) } else { about_mode }
    };
    (shift, log_chance(0) - log_chance(shift))
}
