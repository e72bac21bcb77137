//! A test of a curve or table as a whole, with a band that holds at all its points at once.
//!
//! This is a global envelope test (Myllymäki et al. 2017). All graphs, the observed one among them,
//! are put in order from the most extreme curve to the most central, and the observed graph's place
//! is its p-value. The band encloses the curves that are not among the most extreme.
//!
//! Two orders are merged. Extreme rank length sees a curve that is far out at many points. It is
//! blind to how far, so a second order goes by the largest score at any one point.

use std::cmp::Ordering;

use super::Band;
use super::column::Column;

pub(super) struct Envelope {
    /// For each graph, the share of all whose curves are at least as extreme. Graph 0 is observed.
    p: Vec<f64>,
    /// The smallest tail that the observed graph has at any point.
    least_tail: f64,
}

impl Envelope {
    /// `weights` begins with that of the observed graph. `columns` must hold every point that any
    /// graph defines: leaving out those that the observed graph lacks would single it out.
    pub(super) fn new<'a>(columns: impl Iterator<Item = Column<'a>>, weights: &[f64]) -> Self {
        let mut tails: Vec<Vec<f32>> = vec![Vec::new(); weights.len()];
        let mut top_scores = vec![0.0f64; weights.len()];
        let mut least_tail = 1.0f64;
        for column in columns.filter(Column::varies) {
            let at_point = column.tails();
            let scores = column.scores();
            least_tail = least_tail.min(at_point[0]);
            for graph in 0..weights.len() {
                tails[graph].push(at_point[graph] as f32);
                top_scores[graph] = top_scores[graph].max(scores[graph]);
            }
        }
        // Comparing the sorted tails in turn breaks a tie by how many points are that extreme.
        for of_graph in &mut tails {
            of_graph.sort_unstable_by(f32::total_cmp);
        }
        let by_ranks = places(weights, |a, b| compare(&tails[a], &tails[b]));
        let by_score = places(weights, |a, b| compare(&top_scores[b], &top_scores[a]));
        let both = |graph: usize| {
            let (first, second) = (by_ranks[graph], by_score[graph]);
            [first.min(second), first.max(second)]
        };
        Self { p: places(weights, |a, b| compare(&both(a), &both(b))), least_tail }
    }

    /// The band at one point, and the least level at which the observed value leaves it.
    pub(super) fn at(&self, column: &Column<'_>, alpha: f64) -> (Option<Band>, f64) {
        let (low, from_below) = self.edge(column, column.ties(), alpha);
        let (high, from_above) = self.edge(column, column.ties().rev(), alpha);
        let band = low.zip(high).map(|(low, high)| Band { low, high });
        // With ties, an extreme curve may only touch the band. Its farthest points speak for it.
        if column.tails()[0] <= self.least_tail {
            return (band, self.p[0]);
        }
        (band, from_below.min(from_above))
    }

    /// Goes inward through the values of one point. Returns the first that is inside the band, and
    /// the level at which the observed value is outside on this side.
    fn edge<'a>(
        &self,
        column: &Column<'_>,
        ties: impl Iterator<Item = &'a [(f64, usize)]>,
        alpha: f64,
    ) -> (Option<f64>, f64) {
        let total = column.total_weight();
        let mut level = 0.0f64;
        let mut passed = 0.0;
        let mut edge = None;
        let mut observed_level = 1.0;
        for tie in ties {
            // A value is outside once every curve that reaches it is extreme, and it would be
            // significant as a single number too.
            passed += column.weight_of(tie);
            level = level.max(2.0 * passed / total);
            for &(_, graph) in tie {
                level = level.max(self.p[graph]);
            }
            if edge.is_none() && level > alpha {
                edge = Some(tie[0].0);
            }
            if tie.iter().any(|&(_, graph)| graph == 0) {
                observed_level = level.min(1.0);
            }
        }
        (edge, observed_level)
    }
}

/// Neither tails nor scores are ever NaN.
fn compare<T: PartialOrd>(a: &T, b: &T) -> Ordering {
    a.partial_cmp(b).unwrap_or(Ordering::Equal)
}

/// For each graph, the share of the weight that comes no later than it in this order.
fn places(weights: &[f64], order: impl Fn(usize, usize) -> Ordering) -> Vec<f64> {
    let mut graphs: Vec<usize> = (0..weights.len()).collect();
    graphs.sort_by(|&a, &b| order(a, b));
    let total: f64 = weights.iter().sum();
    let mut places = vec![0.0; weights.len()];
    let mut passed = 0.0;
    for tie in graphs.chunk_by(|&a, &b| order(a, b).is_eq()) {
        passed += tie.iter().map(|&graph| weights[graph]).sum::<f64>();
        for &graph in tie {
            places[graph] = f64::min(passed / total, 1.0);
        }
    }
    places
}

#[cfg(test)]
mod tests {
    use kgraph_core::Stream;

    use super::*;

    const GRAPHS: usize = 200;
    const WEIGHTS: [f64; GRAPHS] = [1.0; GRAPHS];

    /// A table with 30 well-filled cells and 900 rare ones, as `table[cell][graph]`.
    fn table(seed: u64) -> Vec<Vec<f64>> {
        let mut stream = Stream::new(seed, 0);
        let mut count = |cell: usize| {
            let (tries, odds) = if cell < 30 { (64, 2) } else { (1, 300) };
            (0..tries).filter(|_| stream.below(odds) == 0).count() as f64
        };
        (0..930).map(|cell| (0..GRAPHS).map(|_| count(cell)).collect()).collect()
    }

    fn column(cell: &[f64]) -> Column<'static> {
        Column::new(cell[0], &cell[1..], &WEIGHTS)
    }

    fn envelope(table: &[Vec<f64>]) -> Envelope {
        Envelope::new(table.iter().map(|cell| column(cell)), &WEIGHTS)
    }

    #[test]
    fn one_cell_far_out_is_found_among_many_rare_ones() {
        let mut table = table(1);
        table[3][0] = 32.0 + 8.0 * 4.0;
        let envelope = envelope(&table);
        let (band, level) = envelope.at(&column(&table[3]), 0.05);
        assert!(level <= 0.01 && band.unwrap().high < 50.0, "{level} {band:?}");
    }

    #[test]
    fn many_cells_a_little_out_are_found() {
        let mut table = table(2);
        for cell in &mut table[..30] {
            cell[0] = cell.iter().copied().fold(0.0, f64::max) + 1.0;
        }
        assert!(envelope(&table).p[0] <= 0.01);
    }

    /// Each graph takes a turn as the observed one, so the rate of false alarms is exact.
    #[test]
    fn at_most_alpha_of_the_graphs_are_rejected_and_the_band_holds_the_rest() {
        let mut table = table(3);
        table.truncate(100);
        let mut rejected = 0;
        for _ in 0..GRAPHS {
            let envelope = envelope(&table);
            let points = table.iter().map(|cell| (cell[0], envelope.at(&column(cell), 0.05)));
            let points: Vec<_> = points.collect();
            let inside = |(value, (band, _)): &(f64, (Option<Band>, f64))| {
                band.is_some_and(|band| (band.low..=band.high).contains(value))
            };
            let is_rejected = points.iter().any(|(_, (_, level))| *level <= 0.05);
            assert!(is_rejected || points.iter().all(inside));
            rejected += usize::from(is_rejected);
            for cell in &mut table {
                cell.rotate_left(1);
            }
        }
        assert!((9..=10).contains(&rejected), "{rejected}");
    }
}
