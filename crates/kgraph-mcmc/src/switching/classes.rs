//! Switching between nodes of one class, which keeps the number of edges between each two classes.
//!
//! A *class* is the nodes of one degree, or those that a user has put together. The edges between two classes are a *group*. An exchange
//! leaves every place of the array in its group, so who may be offered to whom is fixed in advance.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use kgraph_core::{Cancel, Cancelled, Edge, Graph, Stream};

use super::kernel::{Rule, shuffle_ends};
use super::walk::State;
use crate::error::require_undirected;
use crate::exchange::Exchangeable;
use crate::part::{Moves, Part, Time, Walk};
use crate::run_length::{sweeps_at_rate, sweeps_from_trial};
use crate::{ChainError, Sampler};

/// A class is crowded if its ends find less room than this, on average.
const CROWDED: f64 = 0.25;

/// Samples simple graphs in which every node keeps its degree, and every two degrees their number
/// of edges. Uniform in the limit.
///
/// The chain exchanges edge ends between nodes of equal degree, which reaches every such graph
/// (Czabarka, Dutle, Erdős and Miklós 2015). A proposal takes constant time. The slowest class of
/// degrees sets the default length.
///
/// ```
/// use kgraph_mcmc::{Cancel, Direction, Graph, RunLength, Stream};
///
/// let edges = vec![(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5)];
/// let graph = Graph::new(6, Direction::Undirected, edges)?;
/// let sampler = kgraph_mcmc::keeping_joint_degrees(&graph)?;
/// let sample = sampler.sample(RunLength::Default, &mut Stream::new(1, 0), &Cancel::new())?;
/// // The leaf stays away from the one node of degree 3.
/// assert!(sample.degrees() == graph.degrees() && !sample.has_edge(2, 5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn keeping_joint_degrees(graph: &Graph) -> Result<Sampler, ChainError> {
    require_undirected(graph)?;
    Ok(keeping_classes(graph, &graph.degrees(), 0))
}

/// For an undirected graph, with a small number for each node's class. The default length is at
/// least `least_sweeps`.
pub(crate) fn keeping_classes(graph: &Graph, classes: &[u32], least_sweeps: u32) -> Sampler {
    let (nodes, renumbered) = Exchangeable::by_class_and_degree(graph, classes);
    let mut class_sizes = vec![0u64; classes.iter().max().map_or(0, |&top| top as usize + 1)];
    for &class in classes {
        class_sizes[class as usize] += 1;
    }
    let classes_of = |&edge: &Edge| {
        let (u, v) = nodes.in_whole_graph(edge);
        [u, v].map(|node| classes[node as usize] as usize)
    };
    let mut edges = renumbered.into_edges();
    edges.sort_by_key(classes_of);

    let mut fixed = Vec::new();
    let mut start = Vec::new();
    let mut groups = Vec::new();
    for members in edges.chunk_by(|a, b| classes_of(a) == classes_of(b)) {
        let classes @ [high, low] = classes_of(&members[0]);
        let pairs = if high == low {
            class_sizes[high] * (class_sizes[high] - 1) / 2
        } else {
            class_sizes[high] * class_sizes[low]
        };
        let non_edges = pairs - members.len() as u64;
        if non_edges == 0 {
            fixed.extend(members.iter().map(|&edge| nodes.in_whole_graph(edge)));
            continue;
        }
        let places = start.len()..start.len() + members.len();
        groups.push(Group { classes, places, room: non_edges as f64 / (pairs - 1) as f64 });
        start.extend_from_slice(members);
    }
    let mut parts: Vec<Arc<dyn Part>> = Vec::new();
    if !groups.is_empty() {
        let offers = Arc::new(Offers::new(groups, &class_sizes, least_sweeps));
        let node_count = graph.node_count();
        let trial_sweeps = OnceLock::new();
        parts.push(Arc::new(ClassSwitching { nodes, node_count, start, offers, trial_sweeps }));
    }
    Sampler::new(graph.node_count(), graph.direction(), fixed, parts)
}

/// The edges between two classes, if some pair of those is not joined.
struct Group {
    /// The classes at the first and the second end of each edge.
    classes: [usize; 2],
    places: Range<usize>,
    /// The chance that an edge which moves within the group finds its new pair free.
    room: f64,
}

/// The ends that each end may be offered.
struct Offers {
    groups: Vec<Group>,
    /// The ends of each class, one class after another. Some are listed many times.
    listed_ends: Vec<u32>,
    /// For each end, the start and the length of its class's list.
    lists: Vec<(u32, u32)>,
    /// The sweeps that the slowest class needs.
    least_sweeps: u32,
}

impl Offers {
    fn new(groups: Vec<Group>, class_sizes: &[u64], mut least_sweeps: u32) -> Self {
        let mut ends_by_class = vec![Vec::new(); class_sizes.len()];
        for group in &groups {
            for (side, class) in group.classes.into_iter().enumerate() {
                let ends = group.places.clone().map(|place| (2 * place + side) as u32);
                ends_by_class[class].extend(ends.map(|end| (end, group.room as f32)));
            }
        }
        let mut lists = vec![(0, 0); ends_by_class.iter().map(Vec::len).sum()];
        let mut listed_ends = Vec::new();
        for (ends, &size) in ends_by_class.iter().zip(class_sizes) {
            if ends.is_empty() {
                continue;
            }
            let first = listed_ends.len();
            let rate = list_class(ends, &mut listed_ends);
            for &(end, _) in ends {
                lists[end as usize] = (first as u32, (listed_ends.len() - first) as u32);
            }
            // A class of one node has nothing to exchange.
            if size > 1 {
                least_sweeps = least_sweeps.max(sweeps_at_rate(rate));
            }
        }
        Self { groups, listed_ends, lists, least_sweeps }
    }
}

/// Lists the ends of one class, each given with the room in its group. Returns how often in a
/// sweep the class's pairs forget their state.
///
/// An exchange needs room for both its edges. If most ends lie in nearly full groups, the few
/// others are listed so often that they make half of the offers.
fn list_class(ends: &[(u32, f32)], listed: &mut Vec<u32>) -> f64 {
    let mean_room = |ends: &[(u32, f32)]| {
        ends.iter().map(|&(_, room)| f64::from(room)).sum::<f64>() / ends.len() as f64
    };
    listed.extend(ends.iter().map(|&(end, _)| end));
    let usual_room = mean_room(ends);
    if usual_room >= CROWDED {
        return usual_room;
    }
    let mut roomy = ends.to_vec();
    roomy.retain(|&(_, room)| f64::from(room) > 4.0 * usual_room);
    if roomy.is_empty() {
        return usual_room;
    }
    listed.extend(roomy.iter().map(|&(end, _)| end).cycle().take(ends.len()));
    // An end has a turn in every other sweep, and half of its offers are roomy.
    mean_room(&roomy) / 4.0
}

impl Rule for &Offers {
    const DIRECTED: bool = false;

    #[inline(always)]
    fn partner(self, end: u32, _edge_count: u32, stream: &mut Stream) -> u32 {
        let (first, len) = self.lists[end as usize];
        self.listed_ends[(first + stream.below(len)) as usize]
    }
}

struct ClassSwitching {
    nodes: Exchangeable,
    node_count: usize,
    /// The edges that can move, group by group.
    start: Vec<Edge>,
    offers: Arc<Offers>,
    trial_sweeps: OnceLock<u32>,
}

impl ClassSwitching {
    fn walk(&self) -> ClassWalk<'_> {
        ClassWalk { part: self, state: State::new(self.node_count, &self.start) }
    }
}

impl Part for ClassSwitching {
    fn size(&self) -> usize {
        self.start.len()
    }

    fn needed_sweeps(&self) -> u32 {
        let trial_sweeps = *self.trial_sweeps.get_or_init(|| sweeps_from_trial(&mut self.walk()));
        trial_sweeps.max(self.offers.least_sweeps)
    }

    fn start(&self, _: &mut Stream, _: &Cancel) -> Result<Box<dyn Walk + '_>, Cancelled> {
        Ok(Box::new(self.walk()))
    }

    fn moved(
        &self,
        time: Time,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Option<Arc<dyn Part>>, Cancelled> {
        let mut state = State::new(self.node_count, &self.nodes.exchanged(&self.start, stream));
        // The observed graph enters as a random one of the arrays that fit the groups.
        for Group { classes: [high, low], places, .. } in &self.offers.groups {
            let edges = &mut state.edges[places.clone()];
            if high == low { shuffle_ends(edges, stream) } else { stream.shuffle(edges) }
        }
        state.run(self.offers.as_ref(), sweeps, time, stream, cancel)?;
        Ok(Some(Arc::new(Self {
            nodes: self.nodes.clone(),
            node_count: self.node_count,
            start: state.into_edges(),
            offers: self.offers.clone(),
            trial_sweeps: self.trial_sweeps.clone(),
        })))
    }
}

struct ClassWalk<'a> {
    part: &'a ClassSwitching,
    state: State,
}

impl Walk for ClassWalk<'_> {
    fn run(
        &mut self,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        self.state.run(self.part.offers.as_ref(), sweeps, Time::Forward, stream, cancel)
    }

    fn emit(&self, stream: &mut Stream, edges: &mut Vec<Edge>) {
        edges.extend(self.state.edges().map(self.part.nodes.relabeling(stream)));
    }
}
