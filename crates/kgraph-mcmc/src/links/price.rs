//! What a table pays for its number of links.

use kgraph_core::{Cancel, Cancelled, NodeId};

use super::table::{Link, Rules, Table};
use crate::quick::Quick;
use crate::run_length::trial_stream;

/// Even at the right price, the number strays by about the root of this.
const VARIANCE: f64 = 4.0;
/// The price changes by these shares at each move, in three stages of equal length.
const RATES: [f64; 3] = [0.02, 0.005, 0.001];
const MOVES_PER_LINK: usize = 24;
const LEAST_MOVES: usize = 4000;
const DEAREST: f64 = 1e18;

/// In the unit of the logarithm of a table's chance.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Price {
    /// The observed number.
    pub(super) links: usize,
    /// For each link too few, and for each too many. One is negative if the law leans the other way.
    per_link: [f64; 2],
}

impl Price {
    #[inline(always)]
    pub(super) fn of(self, links: usize) -> f64 {
        let distance = links.abs_diff(self.links) as f64;
        self.per_link[usize::from(links > self.links)] * distance
            + distance * distance / (2.0 * VARIANCE)
    }

    /// A price at which the observed number is common. It is found on another table with the same
    /// totals, so that all tables of the space get the same chain.
    pub(super) fn for_totals(
        rules: &Rules,
        observed: &[Link],
        cancel: &Cancel,
    ) -> Result<Self, Cancelled> {
        let mut table = Table::new(rules, &staircase(rules, observed));
        let mut price = Self { links: observed.len(), ..Self::default() };
        let quick = &mut Quick::from(&mut trial_stream());
        let mut is_seen = [false; 2];
        for rate in RATES {
            for _ in 0..LEAST_MOVES.max(MOVES_PER_LINK * observed.len()) {
                cancel.check()?;
                table.forget_changes();
                table.try_move(price, quick);
                price.adjust(table.links().len(), rate, &mut is_seen);
            }
        }
        Ok(price)
    }

    /// It settles where too few links, too many and the right number are equally common. A side that
    /// has never been seen may be impossible, and just continues the other's price.
    fn adjust(&mut self, links: usize, rate: f64, is_seen: &mut [bool; 2]) {
        for (side, is_there) in [links < self.links, links > self.links].into_iter().enumerate() {
            is_seen[side] |= is_there;
            let price = self.per_link[side];
            let step = rate * (1.0 + price.abs() / 4.0);
            if !is_seen[side] {
                self.per_link[side] = -self.per_link[1 - side];
            } else if is_there {
                self.per_link[side] = (price + step).min(DEAREST);
            } else if links == self.links {
                self.per_link[side] = (price - step).max(-DEAREST);
            }
        }
    }
}

/// The table that gives each row in turn the first columns with units left. It may have a few loops,
/// which do the price no harm.
fn staircase(rules: &Rules, like: &[Link]) -> Vec<Link> {
    let [mut to_give, mut to_take] = rules.totals(like);
    let mut rows = Vec::from_iter(0..rules.node_count as NodeId);
    rows.sort_by_key(|&node| rules.is_column(node));
    let mut columns = rows.iter().rev().copied().peekable();
    let mut links = Vec::new();
    for &row in &rows {
        while to_give[row as usize] > 0 {
            while columns.next_if(|&column| to_take[column as usize] == 0).is_some() {}
            let Some(&column) = columns.peek() else { break };
            let count = to_give[row as usize].min(to_take[column as usize]);
            to_give[row as usize] -= count;
            to_take[column as usize] -= count;
            links.push(Link { cell: (row, column), count });
        }
    }
    links
}
