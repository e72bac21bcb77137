use fixedbitset::FixedBitSet;
use kgraph_core::{Cancel, Cancelled, Direction, Edge, Graph, NodeId, Stream, memory};
use rustc_hash::FxHashSet;

use crate::SequenceError;
use crate::output::{edge_limit, finish, node_limit};
use crate::random::subset;

/// Up to this many pairs per edge, a bit for each pair is no larger than a hash set of the edges.
const DENSE_PAIRS_PER_EDGE: u64 = 128;

/// **Exact**: uniform graphs with given numbers of nodes and edges, G(n, m).
///
/// It makes one draw per edge and rejects none, so it is O(m) at any density.
///
/// ```
/// use kgraph_core::{Cancel, Direction, Stream};
///
/// let sampler = kgraph_realize::GnmSampler::new(100, 4949, Direction::Undirected)?;
/// assert_eq!(sampler.sample(&mut Stream::new(7, 0), &Cancel::new())?.edge_count(), 4949);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct GnmSampler {
    nodes: usize,
    edges: u64,
    pairs: u64,
    direction: Direction,
    /// In a bipartite graph, the number of nodes on the first side.
    rows: Option<u64>,
}

impl GnmSampler {
    /// Accepts any number of edges that fits among the nodes.
    ///
    /// # Errors
    /// If there are more edges than pairs, and above the limits of a [`Graph`].
    ///
    /// # Example
    /// ```
    /// use kgraph_realize::{DirectSampler, Direction, GnmSampler};
    ///
    /// let sampler = GnmSampler::new(10, 15, Direction::Undirected)?;
    /// assert!(sampler.samples(1).take(5).all(|graph| graph.edge_count() == 15));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(nodes: usize, edges: usize, direction: Direction) -> Result<Self, SequenceError> {
        let count = node_limit(nodes as u64)? as u64;
        let edges = edges as u64;
        let arcs = count * count.saturating_sub(1);
        let pairs = if direction == Direction::Directed { arcs } else { arcs / 2 };
        if edges > pairs {
            return Err(SequenceError::TooFewPairs { nodes, edges, pairs });
        }
        edge_limit(edges)?;
        Ok(Self { nodes, edges, pairs, direction, rows: None })
    }

    /// Undirected graphs in which every edge joins one of the first `rows` nodes to one of the
    /// `columns` nodes after them.
    ///
    /// # Errors
    /// If there are more edges than cells, and above the limits of a [`Graph`].
    ///
    /// # Example
    /// ```
    /// use kgraph_realize::{DirectSampler, GnmSampler};
    ///
    /// let graph = GnmSampler::bipartite(2, 3, 4)?.samples(1).next().unwrap();
    /// assert!(graph.edges().iter().all(|&(row, column)| row < 2 && column >= 2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn bipartite(rows: usize, columns: usize, edges: usize) -> Result<Self, SequenceError> {
        let rows = rows as u64;
        let columns = columns as u64;
        let edges = edges as u64;
        let nodes = node_limit(rows.saturating_add(columns))?;
        let pairs = rows * columns;
        if edges > pairs {
            return Err(SequenceError::TooFewPairs { nodes, edges, pairs });
        }
        edge_limit(edges)?;
        Ok(Self { nodes, edges, pairs, direction: Direction::Undirected, rows: Some(rows) })
    }

    /// Draws one graph.
    ///
    /// # Errors
    /// Only if `cancel` is raised.
    pub fn sample(&self, stream: &mut Stream, cancel: &Cancel) -> Result<Graph, Cancelled> {
        let mut edges = memory::with_capacity(self.edges as usize);
        if self.pairs <= DENSE_PAIRS_PER_EDGE * self.edges {
            let mut chosen = FixedBitSet::with_capacity(self.pairs as usize);
            subset(self.edges, self.pairs, stream, cancel, |index| !chosen.put(index as usize))?;
            for index in chosen.ones() {
                cancel.check()?;
                edges.push(self.pair(index as u64));
            }
        } else {
            let mut chosen = FxHashSet::default();
            chosen.reserve(self.edges as usize);
            subset(self.edges, self.pairs, stream, cancel, |index| {
                chosen.insert(index).then(|| edges.push(self.pair(index))).is_some()
            })?;
        }
        Ok(finish(self.nodes, self.direction, edges))
    }

    /// Without sides, pairs are numbered by how far round a circle of the nodes they reach, then by
    /// their start. The first half of the arcs holds each undirected pair once.
    fn pair(&self, index: u64) -> Edge {
        if let Some(rows) = self.rows {
            return ((index % rows) as NodeId, (rows + index / rows) as NodeId);
        }
        let nodes = self.nodes as u64;
        let start = index % nodes;
        let reach = index / nodes + 1;
        (start as NodeId, ((start + reach) % nodes) as NodeId)
    }
}
