//! One chain for all that may be kept beside the degrees: groups, lengths, fixed pairs,
//! connectedness, and whatever a caller adds.
//!
//! Every pair of nodes has a class (`classes`), and each class keeps its number of edges. A state is a
//! matching of edge ends (`state`). Every move exchanges some of them, and `walk` lists the moves.

mod aim;
mod balls;
mod classes;
mod constraint;
mod dealer;
mod direct;
mod kinds;
mod leaps;
mod lengths;
mod listing;
mod rounds;
mod space;
mod spanning;
mod started;
mod state;
mod switches;
#[cfg(test)]
mod tests;
mod trades;
mod trial;
mod walk;
mod weights;

use std::sync::Arc;

use kgraph_core::{Edge, Graph, Places};
use kgraph_decomp::Components;

use crate::error::require_color_per_node;
use crate::switching::{
    TIGHT_SWEEPS, keeping_classes, sweeps_for_slowest_arc, sweeps_for_slowest_pair,
};
use crate::{ChainError, Sampler};
use classes::Classes;
pub use constraint::{Change, Constraint};
pub use dealer::WeightDealer;
use kinds::Kinds;
use lengths::Lengths;
use space::Space;
use started::Started;

/// From this many edges on, and with groups of this many nodes on average, a leap has next to no chance.
const MANY_EDGES: usize = 2000;
const MANY_NODES_PER_GROUP: usize = 20;

/// What samples keep beside the degrees, or beside the number of edges. The parts combine freely.
///
/// Groups, lengths and fixed pairs each put the pairs of nodes into classes. Two pairs are of one
/// class if all of these agree, and each class keeps its number of edges.
///
/// ```
/// use kgraph_mcmc::{Cancel, Constraints, Direction, Graph, RunLength, Stream};
///
/// let ring = Graph::new(8, Direction::Undirected, (0..8).map(|u| (u, (u + 1) % 8)).collect())?;
/// let constraints = Constraints::new().groups(vec![0, 0, 0, 0, 1, 1, 1, 1]).fixed([(0, 2)]);
/// let sampler = constraints.connected().keeping_degrees(&ring)?;
/// let sample = sampler.sample(RunLength::Default, &mut Stream::new(1, 0), &Cancel::new())?;
/// assert_eq!(sample.edges().iter().filter(|&&(u, v)| u < 4 && v >= 4).count(), 2);
/// assert!(!sample.has_edge(0, 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Constraints {
    sides: Option<Vec<u32>>,
    groups: Vec<Vec<u32>>,
    within: Vec<Vec<u32>>,
    lengths: Option<Arc<Lengths>>,
    fixed: Vec<Edge>,
    connected: bool,
    own: Vec<Arc<dyn Constraint>>,
}

impl Constraints {
    /// None yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Every edge stays between the two sides, which are 0 or not for each node.
    pub fn sides(mut self, sides: Vec<u32>) -> Self {
        self.sides = Some(sides.into_iter().map(|side| side.min(1)).collect());
        self
    }

    /// Keeps the number of edges between each two groups, and inside each. Every node has a number
    /// that names its group.
    pub fn groups(mut self, groups: Vec<u32>) -> Self {
        self.groups.push(groups);
        self
    }

    /// Keeps each node's own number of edges to each group, which is stricter than
    /// [`groups`](Self::groups).
    pub fn within(mut self, groups: Vec<u32>) -> Self {
        self.within.push(groups);
        self
    }

    /// Keeps the number of edges in each bin of length. A bin ends `ratio` times as high as it
    /// begins, and the last ends at the longest distance between any two nodes.
    pub fn lengths(mut self, places: Places, ratio: f64) -> Result<Self, ChainError> {
        self.lengths = Some(Arc::new(Lengths::new(places, ratio)?));
        Ok(self)
    }

    /// Each of these pairs stays joined, or stays apart. In a directed graph they are arcs.
    pub fn fixed(mut self, pairs: impl IntoIterator<Item = Edge>) -> Self {
        self.fixed.extend(pairs);
        self
    }

    /// The graph stays in one piece, whatever the directions of its arcs.
    pub fn connected(mut self) -> Self {
        self.connected = true;
        self
    }

    /// Adds a constraint of your own.
    pub fn and(mut self, constraint: impl Constraint + 'static) -> Self {
        self.own.push(Arc::new(constraint));
        self
    }

    /// Samples the simple graphs that keep all this, and the degrees of `graph`. Uniform in the
    /// limit, and exact where so few graphs are left that they can be listed.
    ///
    /// It fails if a list does not fit the graph, or if the graph itself breaks a constraint.
    pub fn keeping_degrees(&self, graph: &Graph) -> Result<Sampler, ChainError> {
        match self.plain_switching(graph)? {
            Some(sampler) => Ok(sampler),
            None => self.sampler(graph, Kinds::plain(graph), None),
        }
    }

    /// Where only groups are kept and neither trades nor leaps would help, switches alone are ten
    /// times as fast. The choice looks at nothing that differs between the graphs of the space.
    fn plain_switching(&self, graph: &Graph) -> Result<Option<Sampler>, ChainError> {
        let has_more = self.lengths.is_some() || self.needs_degrees() || !self.fixed.is_empty();
        if has_more || graph.is_directed() || graph.edge_count() < MANY_EDGES {
            return Ok(None);
        }
        let groups = Classes::new(graph, self)?.groups;
        let group_count = groups.iter().max().map_or(0, |&last| last as usize + 1);
        let sweeps = sweeps_for_slowest_pair(&graph.degrees());
        let suits = (1..=TIGHT_SWEEPS).contains(&sweeps)
            && group_count * MANY_NODES_PER_GROUP <= graph.node_count();
        Ok(suits.then(|| keeping_classes(graph, &groups, sweeps)))
    }

    fn needs_degrees(&self) -> bool {
        self.connected || !self.within.is_empty() || !self.own.is_empty()
    }

    /// The same for the model of [`keeping_mutual_degrees`](crate::keeping_mutual_degrees). Single
    /// arcs and mutual pairs each keep their own numbers.
    pub fn keeping_mutual_degrees(&self, graph: &Graph) -> Result<Sampler, ChainError> {
        if !graph.is_directed() {
            return Err(ChainError::Undirected);
        }
        self.sampler(graph, Kinds::with_mutual_pairs(), None)
    }

    /// The same with each node's positive and negative degrees. Those kinds of edge each keep their own
    /// numbers, and the samples of a signed graph have the weights 1 and −1.
    pub fn keeping_signed_degrees(&self, graph: &Graph) -> Result<Sampler, ChainError> {
        self.sampler(graph, Kinds::by_sign(graph), None)
    }

    /// The same for the model of [`keeping_strengths`](crate::keeping_strengths). Each weight stays
    /// in its class, and positive and negative edges each keep their own numbers.
    pub fn keeping_strengths(&self, graph: &Graph, ratio: f64) -> Result<Sampler, ChainError> {
        self.sampler(graph, Kinds::by_sign(graph), Some(ratio))
    }

    /// Samples the simple graphs that keep all this and nothing else. Exact.
    ///
    /// It takes only sides, groups, lengths and fixed pairs.
    pub fn keeping_edge_count(&self, graph: &Graph) -> Result<Sampler, ChainError> {
        if self.needs_degrees() {
            return Err(ChainError::NeedsDegrees);
        }
        Ok(direct::sampler(graph, Classes::new(graph, self)?, self.lengths.clone()))
    }

    fn sampler(
        &self,
        graph: &Graph,
        kinds: Kinds,
        ratio: Option<f64>,
    ) -> Result<Sampler, ChainError> {
        let (space, start) = Space::new(graph, self, kinds, ratio)?;
        if self.connected && Components::of(graph).count() > 1 {
            return Err(ChainError::Disconnected { components: Components::of(graph).count() });
        }
        let is_forced = || sweeps_for_slowest_arc(graph.out_degrees(), graph.in_degrees()) == 0;
        if graph.edge_count() < 2 || (!space.has_weighted_samples() && is_forced()) {
            return Ok(Sampler::among(vec![space.graph(&start.ties(&space))]));
        }
        Ok(match listing::all_like(&space, &start) {
            Some(graphs) => Sampler::among(graphs),
            None => Started::sampler(space, start),
        })
    }

    fn require_to_fit(&self, graph: &Graph) -> Result<(), ChainError> {
        for labels in self.sides.iter().chain(&self.groups).chain(&self.within) {
            require_color_per_node(graph, labels)?;
        }
        let is_node = |node: u32| (node as usize) < graph.node_count();
        if let Some(&pair) = self.fixed.iter().find(|&&(u, v)| !is_node(u) || !is_node(v)) {
            return Err(ChainError::NoSuchPair(pair));
        }
        if let Some(sides) = &self.sides {
            let is_stray = |&&(u, v): &&Edge| sides[u as usize] == sides[v as usize];
            if let Some(&stray) = graph.edges().iter().find(is_stray) {
                return Err(ChainError::EdgeWithinSide(stray));
            }
        }
        match &self.lengths {
            Some(lengths) => lengths.require_to_fit(graph, self.sides.as_deref()),
            None => Ok(()),
        }
    }
}

impl std::fmt::Debug for Constraints {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Constraints").finish_non_exhaustive()
    }
}
