//! Tables of zeros and ones with given sums of rows and columns: the degrees of a two-mode graph.

use kgraph_core::{Direction, Graph};

use crate::output::{node_limit, sum};
use crate::{SequenceError, realize_directed};

/// Tests whether a table of zeros and ones has these sums (Gale 1957, Ryser 1957). O(n log n).
///
/// # Errors
/// If no table has them.
///
/// # Example
/// ```
/// assert!(kgraph_realize::check_margins(&[2, 1], &[1, 1, 1]).is_ok());
/// assert!(kgraph_realize::check_margins(&[2, 2], &[3, 1]).is_err());
/// ```
pub fn check_margins(rows: &[u32], columns: &[u32]) -> Result<(), SequenceError> {
    node_limit(rows.len() as u64 + columns.len() as u64)?;
    if sum(rows) != sum(columns) {
        return Err(SequenceError::UnequalMargins { rows: sum(rows), columns: sum(columns) });
    }
    let [rows, columns] = [rows, columns].map(|sums| {
        let mut sorted = sums.to_vec();
        sorted.sort_unstable_by(|a, b| b.cmp(a));
        sorted
    });
    let mut sum = 0;
    let mut limit = 0;
    for (k, &row) in (1..).zip(&rows) {
        sum += u64::from(row);
        limit += columns.partition_point(|&column| column as usize >= k) as u64;
        if sum > limit {
            return Err(SequenceError::GaleRyser { k, sum, limit });
        }
    }
    Ok(())
}

/// Sums that some table has. In its graph the rows are the first nodes, and the columns follow.
///
/// The tables are the directed graphs in which rows only send and columns only receive, so
/// [`Realizations`](crate::Realizations) lists them and [`count_directed`](crate::count_directed)
/// counts them.
///
/// ```
/// use kgraph_realize::{Cancel, Margins, count_directed};
///
/// let margins = Margins::new(&[2, 1], &[1, 1, 1])?;
/// assert_eq!(margins.realize()?.degrees(), [2, 1, 1, 1, 1]);
/// let count = count_directed(margins.out_degrees(), margins.in_degrees(), &Cancel::new())?;
/// assert_eq!(count.to_string(), "3");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Margins {
    out_degrees: Vec<u32>,
    in_degrees: Vec<u32>,
}

impl Margins {
    /// Refuses what [`check_margins`] does.
    pub fn new(rows: &[u32], columns: &[u32]) -> Result<Self, SequenceError> {
        check_margins(rows, columns)?;
        let out_degrees = [rows, &vec![0; columns.len()]].concat();
        Ok(Self { out_degrees, in_degrees: [&vec![0; rows.len()], columns].concat() })
    }

    /// The rows' sums, and 0 for each column.
    pub fn out_degrees(&self) -> &[u32] {
        &self.out_degrees
    }

    /// 0 for each row, and the columns' sums.
    pub fn in_degrees(&self) -> &[u32] {
        &self.in_degrees
    }

    /// One undirected graph with these sums.
    ///
    /// # Errors
    /// Only above the limits of a [`Graph`].
    ///
    /// # Example
    /// ```
    /// use kgraph_realize::Margins;
    ///
    /// assert_eq!(Margins::new(&[2, 1], &[2, 1])?.realize()?.edges(), [(0, 2), (0, 3), (1, 2)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn realize(&self) -> Result<Graph, SequenceError> {
        let arcs = realize_directed(&self.out_degrees, &self.in_degrees)?;
        Ok(crate::output::finish(arcs.node_count(), Direction::Undirected, arcs.into_edges()))
    }
}
