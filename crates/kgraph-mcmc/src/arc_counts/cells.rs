//! The chain that redraws whole cells, for tables of large counts. Its work does not grow with them.
//!
//! In a trade, two nodes pool the units that they send to others, and deal them out afresh. Only a
//! shift of units around a triangle can reverse one, so each node gets a turn at that too.

use std::sync::Arc;

use kgraph_core::{Cancel, Cancelled, Edge, Graph, NodeId, Stream};
use kgraph_realize::shift_along_cycle;

use crate::drift::{Trace, Watch};
use crate::part::{Moves, Part, Time, Walk};
use crate::run_length::{TrialResult, trial_stream};

const LEAST_SWEEPS: u32 = 32;
/// Redrawing a cell costs about as much as this many proposals of a switch.
const CELL_COST: usize = 8;
/// A trial may redraw this many cells to see how long states are remembered.
const TRIAL_CELLS: usize = 500_000;

type Shift<const N: usize> = fn([u64; N], [u64; N], &mut Stream) -> i64;

/// What all tables of the space share.
struct Lines {
    /// The nodes that send, and those that receive.
    rows: Vec<NodeId>,
    columns: Vec<NodeId>,
    /// For each row, the column of the same node.
    own_columns: Vec<Option<usize>>,
    /// The units of all rows up to each one.
    sent_so_far: Vec<u64>,
    /// Tests put a wrong law in its place.
    shift_around_triangle: Shift<3>,
}

#[derive(Clone)]
pub(super) struct Cells {
    lines: Arc<Lines>,
    /// Row by row.
    counts: Vec<u64>,
    arc_count: usize,
    needed_sweeps: TrialResult,
}

fn nodes_with(sums: &[f64]) -> Vec<NodeId> {
    (0..).zip(sums).filter(|&(_, &sum)| sum > 0.0).map(|(node, _)| node).collect()
}

impl Cells {
    pub(super) fn count_in(graph: &Graph) -> u64 {
        let rows = nodes_with(&graph.out_strengths()).len();
        rows as u64 * nodes_with(&graph.in_strengths()).len() as u64
    }

    pub(super) fn of(graph: &Graph) -> Self {
        Self::shifting_by(graph, shift_along_cycle)
    }

    fn shifting_by(graph: &Graph, shift_around_triangle: Shift<3>) -> Self {
        let sent = graph.out_strengths();
        let rows = nodes_with(&sent);
        let columns = nodes_with(&graph.in_strengths());
        let mut counts = vec![0; rows.len() * columns.len()];
        for ((tail, head), count) in graph.weighted_edges() {
            let row = rows.partition_point(|&node| node < tail);
            let column = columns.partition_point(|&node| node < head);
            counts[row * columns.len() + column] = count as u64;
        }
        let mut sent_so_far = Vec::new();
        let mut total = 0;
        for &node in &rows {
            total += sent[node as usize] as u64;
            sent_so_far.push(total);
        }
        let own_columns = rows.iter().map(|node| columns.binary_search(node).ok()).collect();
        let lines =
            Arc::new(Lines { rows, columns, own_columns, sent_so_far, shift_around_triangle });
        Self { lines, counts, arc_count: graph.edge_count(), needed_sweeps: TrialResult::default() }
    }

    fn cell(&self, row: usize, column: usize) -> usize {
        row * self.lines.columns.len() + column
    }

    /// The row of a random unit among those that `row` does not send. Large rows must meet often,
    /// since small ones carry little between them.
    fn partner(&self, row: usize, stream: &mut Stream) -> usize {
        let sent_so_far = &self.lines.sent_so_far;
        let before = row.checked_sub(1).map_or(0, |earlier| sent_so_far[earlier]);
        let own = sent_so_far[row] - before;
        let unit = stream.below_u64(sent_so_far[sent_so_far.len() - 1] - own);
        let unit = if unit < before { unit } else { unit + own };
        sent_so_far.partition_point(|&sent| sent <= unit)
    }

    /// Column by column, `first` draws its share of what the two rows have left to deal.
    fn trade(&mut self, [first, second]: [usize; 2], stream: &mut Stream) {
        // Neither node may get units to itself, so those two columns stay as they are.
        let own = [first, second].map(|row| self.lines.own_columns[row]);
        let shared = (0..self.lines.columns.len()).filter(|&column| !own.contains(&Some(column)));
        let sum_of =
            |row: usize| shared.clone().map(|column| self.counts[self.cell(row, column)]).sum();
        let (mut first_left, mut second_left): (u64, u64) = (sum_of(first), sum_of(second));
        for column in shared {
            let cells = [first, second].map(|row| self.cell(row, column));
            let pooled = self.counts[cells[0]] + self.counts[cells[1]];
            // The draw is that of a 2 × 2 table: the two rows, by this column and all later ones.
            // It starts where `first` has the least that it must take, so the shift is not negative.
            let least = pooled.saturating_sub(second_left);
            let rising = [least, second_left - (pooled - least)];
            let falling = [pooled - least, first_left - least];
            let share = least + shift_along_cycle(rising, falling, stream) as u64;
            self.counts[cells[0]] = share;
            self.counts[cells[1]] = pooled - share;
            first_left -= share;
            second_left -= pooled - share;
        }
    }

    /// Shifts units from `a → c → b → a` to `a → b → c → a`, or back.
    fn turn_triangle(&mut self, [a, b, c]: [usize; 3], stream: &mut Stream) {
        let columns = [a, b, c].map(|row| self.lines.own_columns[row]);
        let [Some(to_a), Some(to_b), Some(to_c)] = columns else { return };
        let rising = [self.cell(a, to_b), self.cell(b, to_c), self.cell(c, to_a)];
        let falling = [self.cell(a, to_c), self.cell(b, to_a), self.cell(c, to_b)];
        let counts = |cells: [usize; 3]| cells.map(|cell| self.counts[cell]);
        let shift = (self.lines.shift_around_triangle)(counts(rising), counts(falling), stream);
        for (gainer, loser) in rising.into_iter().zip(falling) {
            self.counts[gainer] = self.counts[gainer].wrapping_add_signed(shift);
            self.counts[loser] = self.counts[loser].wrapping_add_signed(-shift);
        }
    }

    fn sweep(&mut self, time: Time, stream: &mut Stream, cancel: &Cancel) -> Result<(), Cancelled> {
        // Each row has two turns: a trade, and a triangle.
        for turn in time.order(2 * self.lines.rows.len()) {
            cancel.check()?;
            let row = turn / 2;
            let partner = self.partner(row, stream);
            if turn.is_multiple_of(2) {
                self.trade([row, partner], stream);
                continue;
            }
            let third = self.partner(partner, stream);
            if third != row {
                self.turn_triangle([row, partner, third], stream);
            }
        }
        Ok(())
    }

    /// The probe is how uneven the cells are, which is about the table's log-likelihood.
    fn sweeps_from_trial(&self, cancel: &Cancel) -> Result<u32, Cancelled> {
        let mut table = self.clone();
        let mut stream = trial_stream();
        let mut trace = Trace::new(|| {
            table.sweep(Time::Forward, &mut stream, cancel)?;
            let counts = table.counts.iter().filter(|&&count| count > 0).map(|&count| count as f64);
            Ok([counts.map(|count| count * libm::log(count)).sum()])
        });
        let settled = trace.settled_length(LEAST_SWEEPS)?;
        let most_sweeps = (TRIAL_CELLS / self.counts.len()) as u32;
        trace.forgetting_length(
            settled,
            Watch { run_over_memory: 8.0, trial_over_run: 4, most_sweeps },
        )
    }
}

impl Part for Cells {
    fn size(&self) -> usize {
        self.arc_count
    }

    fn sweep_cost(&self) -> usize {
        CELL_COST * self.counts.len()
    }

    fn needed_sweeps(&self) -> u32 {
        self.needed_sweeps.get(|cancel| self.sweeps_from_trial(cancel))
    }

    fn run_trial(&self, cancel: &Cancel) -> Result<(), Cancelled> {
        self.needed_sweeps.settle(|| self.sweeps_from_trial(cancel))
    }

    fn start(&self, _: &mut Stream, _: &Cancel) -> Result<Box<dyn Walk + '_>, Cancelled> {
        Ok(Box::new(self.clone()))
    }

    fn moved(
        &self,
        time: Time,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Option<Arc<dyn Part>>, Cancelled> {
        let mut table = self.clone();
        for _ in 0..sweeps {
            table.sweep(time, stream, cancel)?;
        }
        Ok(Some(Arc::new(table)))
    }
}

impl Walk for Cells {
    /// Every cell is redrawn, so nothing is refused.
    fn run(
        &mut self,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        for _ in 0..sweeps {
            self.sweep(Time::Forward, stream, cancel)?;
        }
        let trades = u64::from(sweeps) * self.lines.rows.len() as u64;
        Ok(Moves { proposed: trades, accepted: trades })
    }

    fn emit(&self, _: &mut Stream, edges: &mut Vec<Edge>) {
        let Lines { rows, columns, .. } = &*self.lines;
        for (&tail, counts) in rows.iter().zip(self.counts.chunks(columns.len())) {
            let filled = columns.iter().zip(counts).filter(|&(_, &count)| count > 0);
            edges.extend(filled.map(|(&head, _)| (tail, head)));
        }
    }

    fn emit_weights(&self, weights: &mut Vec<f64>) {
        weights.extend(self.counts.iter().filter(|&&count| count > 0).map(|&count| count as f64));
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use kgraph_core::Direction::Directed;
    use kgraph_testkit::{FALSE_ALARM, chi_square_p, weighted};

    use super::*;
    use crate::{RunLength, Sampler};

    /// The p-value for each table being as likely as its matchings of the units.
    fn p_of(arcs: &[(Edge, f64)], shift_around_triangle: Shift<3>) -> f64 {
        let graph = Graph::weighted(5, Directed, arcs.to_vec()).unwrap();
        let mut matchings = HashMap::new();
        for table in weighted::matchings(&graph) {
            *matchings.entry(table).or_insert(0.0) += 1.0;
        }
        let (tables, weights): (Vec<Graph>, Vec<f64>) = matchings.into_iter().unzip();
        let none = Graph::weighted(5, Directed, Vec::new()).unwrap();
        let part = Arc::new(Cells::shifting_by(&graph, shift_around_triangle));
        let sampler = Sampler::around(none, vec![part]);
        let mut counts = vec![0; tables.len()];
        for index in 0..10_000 {
            let stream = &mut Stream::new(1, index);
            let sample = sampler.sample(RunLength::Default, stream, &Cancel::new()).unwrap();
            counts[tables.iter().position(|table| *table == sample).unwrap()] += 1;
        }
        chi_square_p(&counts, &weights)
    }

    /// No trade changes this.
    const TRIANGLE: [(Edge, f64); 3] = [((0, 1), 3.0), ((1, 2), 3.0), ((2, 0), 2.0)];

    #[test]
    fn tables_are_as_likely_as_their_matchings() {
        let ring = [((0, 1), 3.0), ((1, 2), 2.0), ((2, 3), 1.0), ((3, 0), 2.0)];
        let with_source_and_sink = [((4, 1), 3.0), ((1, 2), 2.0), ((2, 0), 2.0), ((1, 3), 1.0)];
        for arcs in [&TRIANGLE[..], &ring, &with_source_and_sink] {
            assert!(p_of(arcs, shift_along_cycle) > FALSE_ALARM, "{arcs:?}");
        }
    }

    #[test]
    fn a_shift_that_miscounts_one_cell_fails_the_test() {
        let miscounted = |mut rising: [u64; 3], falling: [u64; 3], stream: &mut Stream| {
            let fullest = (0..3).max_by_key(|&cell| rising[cell]).unwrap();
            rising[fullest] += 1;
            shift_along_cycle(rising, falling, stream)
        };
        assert!(p_of(&TRIANGLE, miscounted) < FALSE_ALARM);
    }
}
