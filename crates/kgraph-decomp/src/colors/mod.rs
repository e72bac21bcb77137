//! Colour refinement (Weisfeiler and Leman 1968), exact and round by round.

mod binned;
mod partition;
mod quotient;

use std::borrow::Cow;
use std::ops::Range;

use kgraph_core::{Adjacency, Graph, NodeId};

use partition::Partition;
pub use quotient::Quotient;

/// Whose colours a node counts. In an undirected graph the first three are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Neighbors {
    /// The nodes with an arc to it.
    In,
    /// The nodes that it has an arc to.
    Out,
    /// Both kinds, counted apart.
    Both,
    /// The nodes that share an in-neighbour with it, once for each: refinement on `AᵀA`.
    CoCited,
}

/// Colours that are refined one round at a time. After `d` rounds from one colour, two nodes are
/// alike exactly when their neighbourhood trees of depth `d` are.
///
/// Nodes are split by exact counts, never by hashes. A round looks only at the classes that the
/// last one made, and skips the largest piece of each, so all rounds together take
/// O((n + m) log² n), even on a long path.
///
/// ```
/// use kgraph_core::{Direction, Graph};
/// use kgraph_decomp::{Neighbors, Refinement};
///
/// let path = Graph::new(5, Direction::Undirected, vec![(0, 1), (1, 2), (2, 3), (3, 4)])?;
/// let mut refinement = Refinement::new(&path, Neighbors::Both);
/// assert!(refinement.step());
/// assert_eq!(refinement.colors(), [0, 1, 1, 1, 0]);
/// while refinement.step() {}
/// assert_eq!(refinement.colors(), [0, 1, 2, 1, 0]);
/// # Ok::<(), kgraph_core::GraphError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Refinement<'a> {
    /// The ways in which a colour travels, each a sequence of steps along these lists.
    routes: Vec<Vec<Cow<'a, Adjacency>>>,
    /// For each route of one step, the lists that lead back along it. Only bins need them.
    ways_back: Vec<Cow<'a, Adjacency>>,
    graph: &'a Graph,
    neighbors: Neighbors,
    partition: Partition,
    /// The classes from this one on were made since the last round began.
    first_new: usize,
    /// For each of them, the class of that time that it is a piece of.
    origins: Vec<u32>,
    started: bool,
    ln_bin_ratio: Option<f64>,
    counts: Vec<u64>,
    touched: Vec<NodeId>,
    senders: Vec<(NodeId, u64)>,
}

/// The pieces of one class of the last round.
struct Family {
    /// All but the largest.
    pieces: Vec<Range<usize>>,
    largest: Option<Range<usize>>,
}

impl<'a> Refinement<'a> {
    /// All nodes in one colour.
    pub fn new(graph: &'a Graph, neighbors: Neighbors) -> Self {
        let (forward, backward) =
            (|| Adjacency::successors(graph), || Adjacency::predecessors(graph));
        let routes = match neighbors {
            Neighbors::CoCited => vec![vec![backward(), forward()]],
            Neighbors::Both if graph.is_directed() => vec![vec![forward()], vec![backward()]],
            Neighbors::Out => vec![vec![backward()]],
            _ => vec![vec![forward()]],
        };
        let partition = Partition::new(graph.node_count());
        Self {
            routes,
            ways_back: Vec::new(),
            graph,
            neighbors,
            first_new: partition.class_count(),
            partition,
            origins: Vec::new(),
            started: false,
            ln_bin_ratio: None,
            counts: vec![0; graph.node_count()],
            touched: Vec::new(),
            senders: Vec::new(),
        }
    }

    /// Treats counts between the same two powers of `ratio` as equal, so that 1000 and 1001
    /// neighbours need not differ. A ratio of at most 1 means exact counts.
    #[must_use]
    pub fn with_bins(self, ratio: f64) -> Self {
        let ways_back = binned::ways_back(self.graph, self.neighbors);
        Self { ln_bin_ratio: (ratio > 1.0).then(|| ratio.ln()), ways_back, ..self }
    }

    /// Also tells nodes apart by a label. Before the first round this sets the initial colours;
    /// later it injects outside colours, which then reach fewer steps.
    ///
    /// ```
    /// use kgraph_decomp::{Direction, Graph, Neighbors, Refinement};
    ///
    /// let path = Graph::new(3, Direction::Undirected, vec![(0, 1), (1, 2)])?;
    /// let mut refinement = Refinement::new(&path, Neighbors::In);
    /// refinement.split_by(|node| u64::from(node == 2));
    /// assert_eq!(refinement.colors(), [0, 0, 1]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn split_by(&mut self, label: impl Fn(NodeId) -> u64) {
        let nodes = self.partition.nodes.clone();
        self.split(&nodes, label);
    }

    /// Runs one round, and says whether any colour split. Once none does, the colours are stable.
    ///
    /// ```
    /// use kgraph_decomp::{Direction, Graph, Neighbors, Refinement};
    ///
    /// let path = Graph::new(3, Direction::Undirected, vec![(0, 1), (1, 2)])?;
    /// let mut refinement = Refinement::new(&path, Neighbors::In);
    /// while refinement.step() {}
    /// assert_eq!(refinement.colors(), [0, 1, 0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn step(&mut self) -> bool {
        for family in self.take_unannounced() {
            for run in &family.pieces {
                self.announce(run.clone());
            }
            if let Some((largest, ln_ratio)) = family.largest.zip(self.ln_bin_ratio) {
                self.announce_remainder(largest, &family.pieces, ln_ratio);
            }
        }
        !self.origins.is_empty()
    }

    /// Runs part of a round, in which only the chosen ones of the present [`colors`](Self::colors)
    /// are counted. The result lies between this depth and the next.
    pub fn finish_with_partial_step(mut self, mut chosen: impl FnMut(u32) -> bool) -> Vec<u32> {
        let colors = self.colors();
        let mut runs = self.all_runs();
        runs.retain(|run| chosen(colors[self.partition.nodes[run.start] as usize]));
        for run in runs {
            self.announce(run);
        }
        self.colors()
    }

    /// Each node's colour, numbered in the order of the colours' first nodes.
    pub fn colors(&self) -> Vec<u32> {
        let mut numbers = vec![None; self.color_count()];
        let mut next = 0..;
        let number =
            |&class: &u32| *numbers[class as usize].get_or_insert_with(|| next.next().unwrap_or(0));
        self.partition.class_of.iter().map(number).collect()
    }

    /// How many colours there are.
    pub fn color_count(&self) -> usize {
        self.partition.class_count()
    }

    fn all_runs(&self) -> Vec<Range<usize>> {
        (0..self.color_count() as u32).map(|class| self.partition.run(class)).collect()
    }

    /// The classes that this round has to count. Nodes of one colour agree on their counts of each
    /// class of the last round, so their counts of one of its pieces follow from the others.
    fn take_unannounced(&mut self) -> Vec<Family> {
        let mut pieces: Vec<(u32, u32)> =
            self.origins.drain(..).zip(self.first_new as u32..).collect();
        self.first_new = self.color_count();
        if !std::mem::replace(&mut self.started, true) {
            return vec![Family { pieces: self.all_runs(), largest: None }];
        }
        pieces.sort_unstable();
        let mut families = Vec::new();
        for family in pieces.chunk_by(|a, b| a.0 == b.0) {
            let mut runs = Vec::new();
            let mut largest = self.partition.run(family[0].0);
            for mut run in family.iter().map(|&(_, class)| self.partition.run(class)) {
                if run.len() > largest.len() {
                    std::mem::swap(&mut run, &mut largest);
                }
                runs.push(run);
            }
            families.push(Family { pieces: runs, largest: Some(largest) });
        }
        families
    }

    /// Splits every class by how many neighbours its nodes have in `run`.
    fn announce(&mut self, run: Range<usize>) {
        let (mut counts, mut touched) =
            (std::mem::take(&mut self.counts), std::mem::take(&mut self.touched));
        for route in 0..self.routes.len() {
            touched.extend_from_slice(&self.partition.nodes[run.clone()]);
            for &node in &touched {
                counts[node as usize] = 1;
            }
            for lists in &self.routes[route] {
                let take = |node: NodeId| (node, std::mem::take(&mut counts[node as usize]));
                self.senders.extend(touched.drain(..).map(take));
                for (sender, weight) in self.senders.drain(..) {
                    for &node in lists.neighbors(sender) {
                        if counts[node as usize] == 0 {
                            touched.push(node);
                        }
                        counts[node as usize] += weight;
                    }
                }
            }
            if let Some(ln_ratio) = self.ln_bin_ratio {
                for &node in &touched {
                    counts[node as usize] = binned::bin(counts[node as usize], ln_ratio);
                }
            }
            self.split(&touched, |node| counts[node as usize]);
            for node in touched.drain(..) {
                counts[node as usize] = 0;
            }
        }
        (self.counts, self.touched) = (counts, touched);
    }

    fn split(&mut self, touched: &[NodeId], key: impl Fn(NodeId) -> u64) {
        let Self { partition, origins, first_new, .. } = self;
        partition.split(touched, key, |parent| {
            origins
                .push((parent as usize).checked_sub(*first_new).map_or(parent, |new| origins[new]));
        });
    }
}
