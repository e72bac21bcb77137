//! Connected subgraphs of up to four nodes, by the formulas of Pinar, Seshadhri and Vishal (2017).

use kgraph_core::{Graph, NodeId, memory};

use crate::degrees::pairs;
use crate::oriented::Oriented;

/// How often each pattern occurs. No graph of 32-bit size overflows these.
///
/// ```
/// use kgraph_core::{Direction, Graph};
///
/// let edges = vec![(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];
/// let motifs = kgraph_stats::Motifs::of(&Graph::new(4, Direction::Undirected, edges)?);
/// assert_eq!((motifs.cycle4, motifs.induced().cycle4, motifs.clique4), (3, 0, 1));
/// # Ok::<(), kgraph_core::GraphError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Motifs {
    /// Three nodes, all joined.
    pub triangle: u128,
    /// One node joined to three others.
    pub star4: u128,
    /// A path through four nodes.
    pub path4: u128,
    /// A triangle with one more edge hanging from it.
    pub paw: u128,
    /// A cycle through four nodes.
    pub cycle4: u128,
    /// Two triangles on a common edge.
    pub diamond: u128,
    /// Four nodes, all joined.
    pub clique4: u128,
}

impl Motifs {
    /// The names of the patterns, in the order of [`counts`](Self::counts).
    pub const NAMES: [&'static str; 7] =
        ["triangle", "star4", "path4", "paw", "cycle4", "diamond", "clique4"];

    /// Counts the patterns as subgraphs, so that their nodes may have further edges between them.
    ///
    /// Only triangles are listed, and 4-cliques are counted 64 at a time among them.
    pub fn of(graph: &Graph) -> Self {
        let oriented = Oriented::of(graph);
        let (on_edges, clique4) = triangles_and_cliques(&oriented);
        let mut counts = Self { clique4, cycle4: cycles(&oriented), ..Self::default() };
        let mut corners = 0;
        let mut twice_paws = 0;
        for u in oriented.nodes() {
            let du = u128::from(oriented.degrees[u as usize]);
            counts.star4 += du * du.saturating_sub(1) * du.saturating_sub(2) / 6;
            for edge in oriented.edges_from(u) {
                let dv = u128::from(oriented.degrees[oriented.heads[edge] as usize]);
                let triangles = u128::from(on_edges[edge]);
                counts.path4 += (du - 1) * (dv - 1) - triangles;
                counts.diamond += u128::from(pairs(on_edges[edge].into()));
                twice_paws += triangles * (du + dv).saturating_sub(4);
                corners += triangles;
            }
        }
        Self { triangle: corners / 3, paw: twice_paws / 2, ..counts }
    }

    /// From the counts of [`of`](Self::of), the sets of nodes that have exactly each pattern.
    ///
    /// ```
    /// use kgraph_stats::{Direction, Graph, Motifs};
    ///
    /// // A triangle with a tail.
    /// let paw = Graph::new(4, Direction::Undirected, vec![(0, 1), (0, 2), (1, 2), (2, 3)])?;
    /// assert_eq!(Motifs::of(&paw).star4, 1);
    /// assert_eq!(Motifs::of(&paw).induced().star4, 0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn induced(self) -> Self {
        let clique4 = self.clique4;
        let diamond = self.diamond.saturating_sub(6 * clique4);
        let cycle4 = self.cycle4.saturating_sub(diamond + 3 * clique4);
        let paw = self.paw.saturating_sub(4 * diamond + 12 * clique4);
        let path4 = self.path4.saturating_sub(2 * paw + 4 * cycle4 + 6 * diamond + 12 * clique4);
        let star4 = self.star4.saturating_sub(paw + 2 * diamond + 4 * clique4);
        Self { triangle: self.triangle, star4, path4, paw, cycle4, diamond, clique4 }
    }

    /// The counts in the order of [`NAMES`](Self::NAMES).
    pub fn counts(self) -> [u128; 7] {
        [self.triangle, self.star4, self.path4, self.paw, self.cycle4, self.diamond, self.clique4]
    }
}

/// The number of triangles on each edge, and of 4-cliques.
fn triangles_and_cliques(oriented: &Oriented) -> (Vec<u32>, u128) {
    let mut on_edges = memory::filled(oriented.heads.len(), 0u32);
    let mut around = Neighborhood::default();
    let mut cliques = 0;
    oriented.for_each_triangle(|u, edge, thirds| {
        let own = oriented.edges_from(u);
        if around.center != Some(u) {
            cliques += u128::from(around.count_triangles());
            around.reset(u, own.len());
        }
        on_edges[edge] += thirds.len() as u32;
        for &[from_u, from_v] in thirds {
            on_edges[from_u as usize] += 1;
            on_edges[from_v as usize] += 1;
            around.join(edge - own.start, from_u as usize - own.start);
        }
    });
    (on_edges, cliques + u128::from(around.count_triangles()))
}

/// The edges among the heads of one node, as a bit matrix. Its triangles are 4-cliques.
#[derive(Default)]
struct Neighborhood {
    center: Option<NodeId>,
    row_words: usize,
    bits: Vec<u64>,
    edges: Vec<(u32, u32)>,
}

impl Neighborhood {
    fn reset(&mut self, center: NodeId, size: usize) {
        (self.center, self.row_words) = (Some(center), size.div_ceil(64));
        self.bits.clear();
        self.bits.resize(size * self.row_words, 0);
        self.edges.clear();
    }

    #[inline]
    fn join(&mut self, lower: usize, higher: usize) {
        self.bits[lower * self.row_words + higher / 64] |= 1 << (higher % 64);
        self.edges.push((lower as u32, higher as u32));
    }

    fn count_triangles(&self) -> u64 {
        let common = |&(lower, higher): &(u32, u32)| {
            let row = |node: u32| {
                &self.bits[node as usize * self.row_words..][higher as usize / 64..self.row_words]
            };
            row(lower)
                .iter()
                .zip(row(higher))
                .map(|(a, b)| u64::from((a & b).count_ones()))
                .sum::<u64>()
        };
        self.edges.iter().map(common).sum()
    }
}

/// Counts each 4-cycle at its highest node, as a pair of two-step paths to the opposite node.
fn cycles(oriented: &Oriented) -> u128 {
    let (starts, tails) = oriented.transposed();
    let tails_of = |v: NodeId| &tails[starts[v as usize] as usize..starts[v as usize + 1] as usize];
    // Each node's heads below the present top node, which grow by one whenever it is a middle.
    let mut heads_below = vec![0u32; oriented.degrees.len()];
    // The top node that the count of paths belongs to, which saves clearing the counts.
    let mut paths = memory::filled(oriented.degrees.len(), (NodeId::MAX, 0u32));
    let mut total = 0;
    for top in oriented.nodes() {
        let mut found = 0u64;
        for (position, &middle) in (starts[top as usize] as usize..).zip(tails_of(top)) {
            if let Some(&[near, .., far]) = tails.get(position + 4..position + 13) {
                memory::prefetch(&starts, far as usize);
                memory::prefetch(&heads_below, far as usize);
                memory::prefetch(&oriented.offsets, far as usize);
                memory::prefetch(&tails, starts[near as usize] as usize);
                memory::prefetch(&oriented.heads, oriented.offsets[near as usize] as usize);
            }
            let below = &oriented.heads_of(middle)[..heads_below[middle as usize] as usize];
            heads_below[middle as usize] += 1;
            for list in [tails_of(middle), below] {
                for &opposite in list {
                    let (owner, count) = paths[opposite as usize];
                    let count = std::hint::select_unpredictable(owner == top, count, 0);
                    found += u64::from(count);
                    paths[opposite as usize] = (top, count + 1);
                }
            }
        }
        total += u128::from(found);
    }
    total
}
