//! The statistics of two-mode networks. A *side* is a list of nodes, such as the rows of a table.
//! Direction is ignored.
//!
//! ```
//! use kgraph_stats::two_mode::{Overlaps, nodf};
//! use kgraph_stats::{Cancel, Direction, Graph};
//!
//! // Row 1 has one of row 0's two columns.
//! let table = Graph::new(4, Direction::Undirected, vec![(0, 2), (0, 3), (1, 2)])?;
//! let rows = Overlaps::of(&table, &[0, 1], &Cancel::new())?;
//! let columns = Overlaps::of(&table, &[2, 3], &Cancel::new())?;
//! assert_eq!((rows.c_score(), nodf(&rows, &columns)), (Some(0.0), Some(100.0)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use kgraph_core::{Cancel, Cancelled, Graph, NodeId};

use crate::degrees::pairs;
use crate::shared_partners;
pub use crate::specialization::EntropyRange;

/// Sums over the pairs of one side, of what their shared partners give.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Overlaps {
    pairs: u64,
    checkerboards: u128,
    nestedness: f64,
    butterflies: u128,
}

impl Overlaps {
    /// Compares each two nodes of `side`, unless `cancel` is raised.
    ///
    /// # Panics
    /// If the side has an id that is not a node.
    pub fn of(graph: &Graph, side: &[NodeId], cancel: &Cancel) -> Result<Self, Cancelled> {
        let degrees: Vec<u32> = side.iter().map(|&node| graph.adjacency().degree(node)).collect();
        let power_sum = |power| degrees.iter().map(|&d| u128::from(d).pow(power)).sum::<u128>();
        // As if no pair shared anything.
        let mut checkerboards = (power_sum(1).pow(2) - power_sum(2)) / 2;
        let mut butterflies = 0;
        // By the smaller degree of a pair, so that each is divided once and the sum is exact till then.
        let mut nested = vec![0u64; degrees.iter().max().map_or(0, |&top| top as usize + 1)];
        shared_partners(graph, side, cancel, |first, later| {
            let own = degrees[first];
            for &(second, shared) in later {
                let other = degrees[second as usize];
                let shared = u64::from(shared);
                checkerboards -= u128::from(shared * (u64::from(own) + u64::from(other) - shared));
                butterflies += u128::from(pairs(shared));
                nested[own.min(other) as usize] += if own == other { 0 } else { shared };
            }
        })?;
        Ok(Self {
            pairs: pairs(side.len() as u64),
            checkerboards,
            nestedness: shares(&nested),
            butterflies,
        })
    }

    /// The mean over the pairs of `(r − S)(r′ − S)`, for their degrees and shared partners (Stone and
    /// Roberts 1990).
    ///
    /// ```
    /// use kgraph_stats::two_mode::Overlaps;
    /// use kgraph_stats::{Cancel, Direction, Graph};
    ///
    /// // The rows 0 and 1 have one column each, and not the same.
    /// let table = Graph::new(4, Direction::Undirected, vec![(0, 2), (1, 3)])?;
    /// assert_eq!(Overlaps::of(&table, &[0, 1], &Cancel::new())?.c_score(), Some(1.0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn c_score(&self) -> Option<f64> {
        (self.pairs > 0).then(|| self.checkerboards as f64 / self.pairs as f64)
    }

    /// The number of 4-cycles, which is the same from either side.
    pub fn butterflies(&self) -> u128 {
        self.butterflies
    }
}

/// The sum of the counts, each over its index.
fn shares(by_degree: &[u64]) -> f64 {
    let terms = by_degree.iter().enumerate().skip(1);
    0.0 + terms.map(|(degree, &count)| count as f64 / degree as f64).sum::<f64>()
}

/// Nestedness from 0 to 100: the mean over the pairs of both sides of the share of the poorer one's
/// partners that the richer has too. Equal degrees give 0 (Almeida-Neto et al. 2008).
///
/// ```
/// use kgraph_stats::two_mode::{Overlaps, nodf};
/// use kgraph_stats::{Cancel, Direction, Graph};
///
/// // Row 0 has the columns 2 and 3, and row 1 has only column 2.
/// let table = Graph::new(4, Direction::Undirected, vec![(0, 2), (0, 3), (1, 2)])?;
/// let rows = Overlaps::of(&table, &[0, 1], &Cancel::new())?;
/// let columns = Overlaps::of(&table, &[2, 3], &Cancel::new())?;
/// assert_eq!(nodf(&rows, &columns), Some(100.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn nodf(rows: &Overlaps, columns: &Overlaps) -> Option<f64> {
    let pairs = rows.pairs + columns.pairs;
    (pairs > 0).then(|| 100.0 * (rows.nestedness + columns.nestedness) / pairs as f64)
}

/// [`nodf`], counting only the partners to which the poorer one's weight is strictly the lower
/// (Almeida-Neto and Ulrich 2011). Every edge must join the two sides, which have these sizes.
pub fn weighted_nodf(
    graph: &Graph,
    sizes: [usize; 2],
    cancel: &Cancel,
) -> Result<Option<f64>, Cancelled> {
    let graph = graph.to_undirected();
    let degrees = graph.degrees();
    // For each node, its neighbours' degrees with the weights to them.
    let mut lists: Vec<Vec<(u32, f64)>> =
        degrees.iter().map(|&degree| Vec::with_capacity(degree as usize)).collect();
    for ((u, v), weight) in graph.weighted_edges() {
        lists[u as usize].push((degrees[v as usize], weight));
        lists[v as usize].push((degrees[u as usize], weight));
    }
    let mut nested = vec![0u64; degrees.iter().max().map_or(0, |&top| top as usize + 1)];
    for list in &lists {
        cancel.check()?;
        for &(degree, weight) in list {
            let is_above =
                |&(other, heavier): &(u32, f64)| u64::from((other > degree) & (heavier > weight));
            nested[degree as usize] += list.iter().map(is_above).sum::<u64>();
        }
    }
    let pairs: u64 = sizes.iter().map(|&size| pairs(size as u64)).sum();
    Ok((pairs > 0).then(|| 100.0 * shares(&nested) / pairs as f64))
}

/// The entropy of the edges' shares of the total weight, in nats. The lower it is, the more
/// specialised the network (Blüthgen et al. 2006). Weights must be positive.
///
/// ```
/// use kgraph_stats::two_mode::h2;
/// use kgraph_stats::{Direction, Graph};
///
/// let two_edges = Graph::new(4, Direction::Undirected, vec![(0, 1), (2, 3)])?;
/// assert!((h2(&two_edges).unwrap() - 2f64.ln()).abs() < 1e-9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn h2(graph: &Graph) -> Option<f64> {
    let total: f64 = graph.weighted_edges().map(|edge| edge.1).sum();
    let term = |(_, weight): (_, f64)| weight / total * libm::log(weight / total);
    Some(0.0 - graph.weighted_edges().map(term).sum::<f64>())
        .filter(|h2| h2.is_finite() && total > 0.0)
}
