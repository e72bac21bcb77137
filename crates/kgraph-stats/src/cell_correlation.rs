//! The correlation of two networks, cell by cell (Hubert and Schultz 1976; Mantel 1967).

use kgraph_core::{Graph, NodeId};

/// Up to this many nodes, the cells are kept as a whole matrix.
const MOST_DENSE_NODES: usize = 512;

/// Compares graphs with one other on the same nodes.
///
/// A cell is an ordered pair of different nodes. It holds the edge's weight, or 1 in a graph without
/// weights, or 0 if there is no edge. An undirected edge fills two cells.
///
/// ```
/// use kgraph_core::{Direction, Graph};
/// use kgraph_stats::CellCorrelation;
///
/// let path = Graph::new(3, Direction::Undirected, vec![(0, 1), (1, 2)])?;
/// let chord = Graph::new(3, Direction::Undirected, vec![(0, 2)])?;
/// let correlation = CellCorrelation::with(&chord).of(&path, None).unwrap();
/// assert!((correlation + 1.0).abs() < 1e-12);
/// # Ok::<(), kgraph_core::GraphError>(())
/// ```
#[derive(Clone, Debug)]
pub struct CellCorrelation {
    other: Graph,
    cell_count: f64,
    moments: Moments,
    cells: Cells,
}

#[derive(Clone, Debug)]
enum Cells {
    /// Row by row.
    Dense(Vec<f64>),
    /// Where the edges of each node start, and last of all where they end.
    Sparse(Vec<usize>),
}

/// In a unit of the largest weight, so that no square overflows.
#[derive(Clone, Copy, Debug)]
struct Moments {
    unit: f64,
    mean: f64,
    /// The sum of the squared differences from the mean.
    squares: f64,
}

impl Moments {
    fn of(graph: &Graph, cell_count: f64) -> Self {
        let cells_per_edge = if graph.is_directed() { 1.0 } else { 2.0 };
        let filled = cells_per_edge * graph.edge_count() as f64;
        let Some(weights) = graph.edge_weights() else {
            let mean = filled / cell_count;
            return Self { unit: 1.0, mean, squares: filled * (1.0 - mean) };
        };
        let unit = weights.iter().fold(f64::MIN_POSITIVE, |most, weight| most.max(weight.abs()));
        let scaled = weights.iter().map(|weight| weight / unit);
        let mean = cells_per_edge * scaled.clone().sum::<f64>() / cell_count;
        let of_filled = cells_per_edge * scaled.map(|cell| (cell - mean).powi(2)).sum::<f64>();
        Self { unit, mean, squares: of_filled + (cell_count - filled) * mean * mean }
    }
}

impl CellCorrelation {
    /// Over all cells but the diagonal.
    pub fn with(other: &Graph) -> Self {
        let nodes = other.node_count() as u64;
        Self::over(other, nodes * nodes.saturating_sub(1))
    }

    /// Over `cell_count` cells that hold all edges of both graphs, such as those between two sides.
    pub fn over(other: &Graph, cell_count: u64) -> Self {
        let nodes = other.node_count();
        let cells = if nodes <= MOST_DENSE_NODES {
            let mut matrix = vec![0.0; nodes * nodes];
            for ((u, v), weight) in other.weighted_edges() {
                matrix[u as usize * nodes + v as usize] = weight;
                if !other.is_directed() {
                    matrix[v as usize * nodes + u as usize] = weight;
                }
            }
            Cells::Dense(matrix)
        } else {
            let start_of =
                |node: usize| other.edges().partition_point(|&(u, _)| (u as usize) < node);
            Cells::Sparse((0..=nodes).map(start_of).collect())
        };
        let cell_count = cell_count as f64;
        Self { other: other.clone(), cell_count, moments: Moments::of(other, cell_count), cells }
    }

    /// The correlation of `graph` with the other. If `partners` are given, its node `i` is the other's
    /// node `partners[i]`. `None` if the cells of either are all equal, or the nodes do not fit.
    pub fn of(&self, graph: &Graph, partners: Option<&[NodeId]>) -> Option<f64> {
        let nodes = self.other.node_count();
        let fits =
            |all: &[NodeId]| all.len() == nodes && all.iter().all(|&one| (one as usize) < nodes);
        if graph.node_count() != nodes || !partners.is_none_or(fits) {
            return None;
        }
        let own = Moments::of(graph, self.cell_count);
        let other = self.moments;
        let partner = |node: NodeId| partners.map_or(node, |partners| partners[node as usize]);
        let per_unit = other.unit.recip();
        let deviation = |u, v| self.cell(u, v) * per_unit - other.mean;
        // The other's deviations add up to 0, so the own mean drops out, and with it the empty cells.
        let mut products = 0.0;
        for ((u, v), weight) in graph.weighted_edges() {
            let (u, v) = (partner(u), partner(v));
            let deviations = match (graph.is_directed(), self.other.is_directed()) {
                (true, _) => deviation(u, v),
                (false, false) => 2.0 * deviation(u, v),
                (false, true) => deviation(u, v) + deviation(v, u),
            };
            products += weight / own.unit * deviations;
        }
        let varies = own.squares > 0.0 && other.squares > 0.0;
        varies.then(|| (products / (own.squares * other.squares).sqrt()).clamp(-1.0, 1.0))
    }

    #[inline]
    fn cell(&self, u: NodeId, v: NodeId) -> f64 {
        let starts = match &self.cells {
            Cells::Dense(matrix) => {
                return matrix[u as usize * self.other.node_count() + v as usize];
            }
            Cells::Sparse(starts) => starts,
        };
        let (u, v) = if self.other.is_directed() { (u, v) } else { (u.min(v), u.max(v)) };
        let start = starts[u as usize];
        let own_edges = &self.other.edges()[start..starts[u as usize + 1]];
        match own_edges.binary_search_by_key(&v, |&(_, head)| head) {
            Ok(offset) => self.other.edge_weights().map_or(1.0, |weights| weights[start + offset]),
            Err(_) => 0.0,
        }
    }
}
