use kgraph_core::{Graph, NodeId};

/// A graph with each colour shrunk to one node.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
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
    /// The quotient of `graph` by colours that are numbered from 0. O(m log m).
    ///
    /// ```
    /// use kgraph_decomp::{Direction, Graph, Quotient};
    ///
    /// let star = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (0, 3)])?;
    /// let quotient = Quotient::of(&star, |node| node.min(1));
    /// assert_eq!(quotient.sizes, [1, 3]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of(graph: &Graph, color: impl Fn(NodeId) -> u32) -> Self {
        let colors: Vec<u32> = graph.nodes().map(color).collect();
        let mut sizes = vec![0; colors.iter().max().map_or(0, |&top| top as usize + 1)];
        for &color in &colors {
            sizes[color as usize] += 1;
        }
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
