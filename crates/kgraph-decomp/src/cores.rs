use kgraph_core::{Adjacency, Graph, NodeId};

/// Each node's core number: the largest `k` such that the node lies in a subgraph of minimum
/// degree `k` (Seidman 1983). O(n + m).
///
/// ```
/// use kgraph_decomp::{Direction, Graph, core_numbers};
///
/// // A triangle with a tail.
/// let paw = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (1, 2), (2, 3)])?;
/// assert_eq!(core_numbers(&paw), [2, 2, 2, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn core_numbers(graph: &Graph) -> Vec<u32> {
    Peeling::of(graph).cores
}

/// Each node's in-core number: the largest `k` such that the node lies in a subgraph where every
/// node has at least `k` incoming arcs (Batagelj and Zaveršnik 2011). O(n + m).
///
/// In an undirected graph, these are the [`core_numbers`].
///
/// ```
/// use kgraph_decomp::{Direction, Graph, in_core_numbers, out_core_numbers};
///
/// // A cycle of two, with an arc that leads out of it.
/// let graph = Graph::new(3, Direction::Directed, vec![(0, 1), (1, 0), (1, 2)])?;
/// assert_eq!(in_core_numbers(&graph), [1, 1, 1]);
/// assert_eq!(out_core_numbers(&graph), [1, 1, 0]);
/// # Ok::<(), kgraph_decomp::GraphError>(())
/// ```
pub fn in_core_numbers(graph: &Graph) -> Vec<u32> {
    peel(&Adjacency::successors(graph), graph.in_degrees(), |_| {}).cores
}

/// The same as [`in_core_numbers`], for outgoing arcs.
///
/// ```
/// use kgraph_decomp::{Direction, Graph, out_core_numbers};
///
/// let arcs = Graph::new(3, Direction::Directed, vec![(0, 1), (0, 2), (2, 0)])?;
/// assert_eq!(out_core_numbers(&arcs), [1, 0, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn out_core_numbers(graph: &Graph) -> Vec<u32> {
    peel(&Adjacency::predecessors(graph), graph.out_degrees(), |_| {}).cores
}

/// Each node's onion layer, counted from 1: the round in which the peeling removes it, when each
/// round removes all the nodes that it can (Hébert-Dufresne, Grochow and Allard 2016). O(n + m).
///
/// Direction is ignored. Any isolated nodes form the first layer.
///
/// ```
/// use kgraph_decomp::{Direction, Graph, onion_layers};
///
/// let path = Graph::new(5, Direction::Undirected, vec![(0, 1), (1, 2), (2, 3), (3, 4)])?;
/// assert_eq!(onion_layers(&path), [1, 2, 3, 2, 1]);
/// # Ok::<(), kgraph_decomp::GraphError>(())
/// ```
pub fn onion_layers(graph: &Graph) -> Vec<u32> {
    let mut layers = vec![0; graph.node_count()];
    let mut layer = 0;
    peel(graph.adjacency(), neighbor_counts(graph), |round| {
        layer += 1;
        for &node in round {
            layers[node as usize] = layer;
        }
    });
    layers
}

/// Core numbers together with an order of removal that certifies them.
///
/// ```
/// use kgraph_core::{Direction, Graph};
///
/// let paw = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (1, 2), (2, 3)])?;
/// let peeling = kgraph_decomp::Peeling::of(&paw);
/// assert_eq!(peeling.order[0], 3);
/// assert_eq!(peeling.cores, [2, 2, 2, 1]);
/// # Ok::<(), kgraph_core::GraphError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Peeling {
    /// Each node's core number.
    pub cores: Vec<u32>,
    /// The nodes by ascending core number. None has more later neighbours than its core number.
    pub order: Vec<NodeId>,
}

impl Peeling {
    /// Peels the graph one shell at a time. O(n + m).
    pub fn of(graph: &Graph) -> Self {
        peel(graph.adjacency(), neighbor_counts(graph), |_| {})
    }
}

fn neighbor_counts(graph: &Graph) -> Vec<u32> {
    let adjacency = graph.adjacency();
    graph.nodes().map(|node| adjacency.degree(node)).collect()
}

/// Removing a node lowers the degrees of its `dependents`. `visit` sees the nodes of each round.
///
/// Each level scans the nodes that are left. A node is scanned at most once for each level up to its
/// core number, which its degree bounds, so the whole takes O(n + m).
fn peel(dependents: &Adjacency, degrees: Vec<u32>, mut visit: impl FnMut(&[NodeId])) -> Peeling {
    let node_count = degrees.len();
    // A node's remaining degree stops falling at the level that removes it: its core number.
    let mut cores = degrees;
    let mut left: Vec<NodeId> = (0..node_count as NodeId).collect();
    // The spare entry lets the inner loop write first and decide afterwards, without a branch.
    let mut order = vec![0; node_count + 1];
    let mut removed = 0;
    let mut queued = 0;
    let mut level = 0;
    while queued < node_count {
        left.retain(|&node| {
            order[queued] = node;
            queued += usize::from(cores[node as usize] == level);
            cores[node as usize] > level
        });
        while removed < queued {
            let round = removed..queued;
            removed = queued;
            visit(&order[round.clone()]);
            for position in round {
                for &neighbor in dependents.neighbors(order[position]) {
                    let degree = cores[neighbor as usize];
                    cores[neighbor as usize] = degree - u32::from(degree > level);
                    order[queued] = neighbor;
                    queued += usize::from(degree == level + 1);
                }
            }
        }
        level += 1;
    }
    order.pop();
    Peeling { cores, order }
}
