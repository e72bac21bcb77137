use kgraph_core::{Graph, NodeId};

/// Each node's core number: the largest `k` such that the node lies in a subgraph of minimum
/// degree `k` (Seidman 1983). O(n + m).
pub fn core_numbers(graph: &Graph) -> Vec<u32> {
    Peeling::of(graph).cores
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
    /// Peels the graph one shell at a time.
    ///
    /// Each level scans the nodes that are left. A node is scanned at most once for each level up
    /// to its core number, which its degree bounds, so the whole takes O(n + m).
    pub fn of(graph: &Graph) -> Self {
        let adjacency = graph.adjacency();
        let node_count = graph.node_count();
        // A node's remaining degree stops falling at the level that removes it: its core number.
        let mut cores: Vec<u32> = graph.nodes().map(|node| adjacency.degree(node)).collect();
        let mut left: Vec<NodeId> = graph.nodes().collect();
        // The spare entry lets the inner loop write first and decide afterwards, without a branch.
        let mut order = vec![0; node_count + 1];
        let (mut removed, mut queued) = (0, 0);
        let mut level = 0;
        while queued < node_count {
            left.retain(|&node| {
                order[queued] = node;
                queued += usize::from(cores[node as usize] == level);
                cores[node as usize] > level
            });
            while removed < queued {
                for &neighbor in adjacency.neighbors(order[removed]) {
                    let degree = cores[neighbor as usize];
                    cores[neighbor as usize] = degree - u32::from(degree > level);
                    order[queued] = neighbor;
                    queued += usize::from(degree == level + 1);
                }
                removed += 1;
            }
            level += 1;
        }
        order.pop();
        Self { cores, order }
    }
}
