use kgraph_core::{Dropped, Graph};
use kgraph_decomp::Components;
use serde::Serialize;

/// The basic facts about a network. Serialized, this is the JSON of `kgraph info`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
#[non_exhaustive]
pub struct Overview {
    /// The number of nodes, isolated ones included.
    pub nodes: usize,
    /// The number of edges or arcs.
    pub edges: usize,
    /// Whether the edges have a direction. The rest ignores it.
    pub directed: bool,
    /// The loops that the input had.
    pub self_loops_dropped: usize,
    /// The repeated edges that the input had.
    pub duplicates_dropped: usize,
    /// The number of connected components.
    pub components: usize,
    /// The number of nodes without edges.
    pub isolated: usize,
    /// The largest degree.
    pub max_degree: u32,
    /// The largest core number.
    pub max_core: usize,
    /// The number of triangles.
    pub triangles: u64,
    /// The number of nodes with each core number.
    pub shells: Vec<u64>,
}

impl Overview {
    /// Measures a graph, of which `dropped` was left out when it was read.
    pub fn of(graph: &Graph, dropped: Dropped) -> Self {
        let view = graph.to_undirected();
        let degrees = graph.degrees();
        let shells: Vec<u64> =
            kgraph_stats::shell_sizes(&view).iter().map(|shell| shell.nodes).collect();
        Self {
            nodes: graph.node_count(),
            edges: graph.edge_count(),
            directed: graph.is_directed(),
            self_loops_dropped: dropped.self_loops,
            duplicates_dropped: dropped.duplicates,
            components: Components::of(&view).count(),
            isolated: degrees.iter().filter(|&&degree| degree == 0).count(),
            max_degree: degrees.iter().copied().max().unwrap_or(0),
            max_core: shells.len().saturating_sub(1),
            triangles: kgraph_stats::triangles(&view),
            shells,
        }
    }
}
