//! How specialised a table is, between the extremes that its totals allow (Blüthgen et al. 2006).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use kgraph_core::{Graph, NodeId};

use crate::two_mode::h2;

/// The least and the greatest [`h2`] of tables with given totals, as the heuristics of Blüthgen et
/// al. (2006) find them.
///
/// ```
/// use kgraph_stats::two_mode::EntropyRange;
/// use kgraph_stats::{Direction, Graph};
///
/// // Each of two rows has a column to itself.
/// let table = Graph::weighted(4, Direction::Undirected, vec![((0, 2), 6.0), ((1, 3), 6.0)])?;
/// let range = EntropyRange::of(&table, &[0, 1], &[2, 3]);
/// assert_eq!(range.h2_prime(&table), Some(1.0));
/// # Ok::<(), kgraph_stats::GraphError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EntropyRange {
    least: f64,
    greatest: f64,
}

impl EntropyRange {
    /// For the totals of a table with positive weights. If those are whole numbers, the extremes are
    /// tables of counts too, which takes 24 bytes for each cell. Ids that are not nodes are skipped.
    pub fn of(table: &Graph, rows: &[NodeId], columns: &[NodeId]) -> Self {
        let strengths = table.strengths();
        let totals = |side: &[NodeId]| -> Vec<f64> {
            let all = side.iter().filter_map(|&node| strengths.get(node as usize).copied());
            all.filter(|&total| total > 0.0).collect()
        };
        let rows = totals(rows);
        let columns = totals(columns);
        let has_counts = table.weighted_edges().all(|(_, weight)| weight.fract() == 0.0);
        let greatest = if has_counts && rows.iter().sum::<f64>() < LARGEST_EXACT_COUNT {
            entropy(&Spread::evenly(&rows, &columns).counts)
        } else {
            entropy(&rows) + entropy(&columns)
        };
        Self { least: entropy(&concentrated(&rows, &columns)), greatest }
    }

    /// H2′ of a table with these totals: 0 at the greatest entropy, and 1 at the least.
    pub fn h2_prime(&self, table: &Graph) -> Option<f64> {
        let own = h2(&table.to_undirected())?;
        // A table may beat the heuristics.
        let greatest = self.greatest.max(own);
        let range = greatest - self.least.min(own);
        (range > ROUNDING).then(|| (greatest - own) / range)
    }
}

/// Past this, adding 1 to a count may change nothing.
const LARGEST_EXACT_COUNT: f64 = 1e15;
/// A range this narrow means that the totals allow only one table.
const ROUNDING: f64 = 1e-12;

fn entropy(amounts: &[f64]) -> f64 {
    let total: f64 = amounts.iter().sum();
    let shares = amounts.iter().filter(|&&amount| amount > 0.0).map(|amount| amount / total);
    0.0 - shares.map(|share| share * libm::log(share)).sum::<f64>()
}

/// The filled cells of a table in which the fullest row always meets the fullest column.
fn concentrated(rows: &[f64], columns: &[f64]) -> Vec<f64> {
    // Positive numbers have the order of their bits.
    let heap = |totals: &[f64]| BinaryHeap::from_iter(totals.iter().map(|total| total.to_bits()));
    let mut rows = heap(rows);
    let mut columns = heap(columns);
    let mut cells = Vec::new();
    while let Some((row, column)) = rows.pop().zip(columns.pop()) {
        let row = f64::from_bits(row);
        let column = f64::from_bits(column);
        cells.push(row.min(column));
        if row > column {
            rows.push((row - column).to_bits());
        } else if column > row {
            columns.push((column - row).to_bits());
        }
    }
    cells
}

/// A table of counts that lie close to what independence expects. Cells go row by row.
struct Spread {
    counts: Vec<f64>,
    expected: Vec<f64>,
    width: usize,
}

impl Spread {
    fn evenly(rows: &[f64], columns: &[f64]) -> Self {
        let total: f64 = rows.iter().sum();
        let of_row =
            |row: &f64| Vec::from_iter(columns.iter().map(|column| row * (column / total)));
        let expected: Vec<f64> = rows.iter().flat_map(of_row).collect();
        let counts = expected.iter().map(|mean| mean.floor()).collect();
        let mut spread = Self { counts, expected, width: columns.len() };
        spread.fill_up(rows.to_vec(), columns.to_vec());
        // Adding to a cell that holds over 1/e of the total lowers the entropy.
        if spread.expected.iter().any(|&mean| mean > total / std::f64::consts::E) {
            spread.relieve_fullest_cell();
        }
        spread
    }

    /// Deals out what rounding down has left: to the emptiest cells, and among those to the ones that
    /// are expected to hold most.
    fn fill_up(&mut self, mut row_room: Vec<f64>, mut column_room: Vec<f64>) {
        let width = self.width;
        for (cell, count) in self.counts.iter().enumerate() {
            row_room[cell / width] -= count;
            column_room[cell % width] -= count;
        }
        let mut open: Vec<usize> = (0..self.counts.len()).collect();
        open.sort_by_key(|&cell| Reverse(self.expected[cell].to_bits()));
        loop {
            open.retain(|&cell| row_room[cell / width] > 0.0 && column_room[cell % width] > 0.0);
            let Some(emptiest) = open.iter().map(|&cell| self.counts[cell]).reduce(f64::min) else {
                return;
            };
            for &cell in &open {
                let has_room = row_room[cell / width] > 0.0 && column_room[cell % width] > 0.0;
                if has_room && self.counts[cell] == emptiest {
                    self.counts[cell] += 1.0;
                    row_room[cell / width] -= 1.0;
                    column_room[cell % width] -= 1.0;
                }
            }
        }
    }

    /// Moves one count around a rectangle, from the cell that is furthest above its expectation to the
    /// one in line with it that is furthest below, if that raises the entropy.
    fn relieve_fullest_cell(&mut self) {
        let width = self.width;
        let excess = |cell: &usize| self.counts[*cell] - self.expected[*cell];
        let by_excess = |one: &usize, other: &usize| excess(one).total_cmp(&excess(other));
        let row_of = |cell: usize| (cell / width * width..).take(width);
        let column_of = |cell: usize| (cell % width..self.counts.len()).step_by(width);
        let rectangle = || {
            let giver = (0..self.counts.len()).max_by(by_excess)?;
            let taker = row_of(giver).chain(column_of(giver)).min_by(by_excess)?;
            let opposite = if taker / width == giver / width {
                column_of(taker).max_by(by_excess)?
            } else {
                row_of(taker).max_by(by_excess)?
            };
            Some((giver, taker, opposite))
        };
        let Some((giver, taker, opposite)) = rectangle() else { return };
        let last_corner = giver + opposite - taker;
        let mut moved = self.counts.clone();
        for (cell, change) in [(giver, -1.0), (taker, 1.0), (opposite, -1.0), (last_corner, 1.0)] {
            moved[cell] += change;
        }
        if moved.iter().all(|&count| count >= 0.0) && entropy(&moved) > entropy(&self.counts) {
            self.counts = moved;
        }
    }
}
