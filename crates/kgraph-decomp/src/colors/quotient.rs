use super::Refinement;
use kgraph_core::Graph;

/// A graph with each colour shrunk to one node.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Quotient {
    /// How many nodes have each colour.
    pub sizes: Vec<u32>,
    /// The number of arcs from one colour to another, sorted, for the pairs that have any. An
    /// undirected edge counts both ways.
    ///
    /// For stable colours, dividing by the size of the colour that counts its neighbours gives the
    /// number that each of its nodes has.
    pub arcs: Vec<(u32, u32, u64)>,
}

impl Quotient {
    /// The quotient of `graph` by a refinement of it. O(m log m).
    ///
    /// # Panics
    /// If the refinement was made for a graph with fewer nodes.
    pub fn of(graph: &Graph, refinement: &Refinement<'_>) -> Self {
        let colors = refinement.colors();
        let mut sizes = vec![0; refinement.color_count()];
        colors.iter().for_each(|&color| sizes[color as usize] += 1);
        let forward = graph.edges().iter().map(|&(u, v)| (colors[u as usize], colors[v as usize]));
        let mut pairs: Vec<_> = forward.clone().collect();
        if !graph.is_directed() {
            pairs.extend(forward.map(|(a, b)| (b, a)));
        }
        pairs.sort_unstable();
        let arcs = pairs.chunk_by(|a, b| a == b).map(|run| (run[0].0, run[0].1, run.len() as u64));
        Self { sizes, arcs: arcs.collect() }
    }
}
