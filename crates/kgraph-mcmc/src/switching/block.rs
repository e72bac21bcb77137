//! A set of edges whose degrees are to be kept, reduced to the part that can change.

use std::sync::Arc;

use kgraph_core::{Direction, Edge, NodeId, Stream, memory};

use super::forced::strike_forced_lines;
use crate::exchange::Exchangeable;

/// Edges on node ids of their own, numbered by descending degree. A bipartite block is a directed
/// one whose arcs all run from one side to the other.
pub(super) struct Block {
    pub(super) direction: Direction,
    /// The edges, or in a dense block the pairs that are not edges. Arcs are in the order of
    /// their tails, and an undirected edge may have either end first.
    pub(super) edges: Vec<Edge>,
    /// Present if `edges` is a complement.
    pairs: Option<Arc<Pairs>>,
    nodes: Exchangeable,
    pub(super) node_count: usize,
    /// How many nodes have arcs of their own. They come first.
    pub(super) tail_count: usize,
    /// The number of edges, not of their complement.
    pub(super) size: usize,
    /// Whether exchanging equal nodes alone reaches every realization, each equally often.
    pub(super) is_solved_by_symmetry: bool,
}

/// A node's out- and in-degree.
type Degrees = (u32, u32);

impl Block {
    /// `degrees` must descend, and `labels` gives each node's id in the whole graph.
    fn new(
        direction: Direction,
        edges: Vec<Edge>,
        labels: Vec<NodeId>,
        degrees: &[Degrees],
    ) -> Self {
        let size = edges.len();
        let pairs = is_dense(direction, degrees, size).then(|| Pairs::new(direction, degrees));
        Self {
            direction,
            edges: match &pairs {
                Some(pairs) => pairs.without(edges.into_iter()),
                None => edges,
            },
            pairs: pairs.map(Arc::new),
            nodes: Exchangeable::from_sorted(labels, degrees),
            node_count: degrees.len(),
            tail_count: degrees.partition_point(|&(out, _)| out > 0),
            size,
            is_solved_by_symmetry: has_a_side_of_leaves(direction, degrees),
        }
    }

    /// The same block with other `edges`.
    pub(super) fn with_edges(&self, edges: Vec<Edge>) -> Self {
        Self { edges, pairs: self.pairs.clone(), nodes: self.nodes.clone(), ..*self }
    }

    /// `edges`, after nodes of equal degree have changed places at random.
    pub(super) fn exchanged_edges(&self, stream: &mut Stream) -> Vec<Edge> {
        self.nodes.exchanged(&self.edges, stream)
    }

    /// Each node's out- and in-degree in `edges`. They are equal in an undirected block.
    pub(super) fn degrees(&self) -> (Vec<u32>, Vec<u32>) {
        let mut out = vec![0; self.node_count];
        let mut into = vec![0; self.node_count];
        for &(u, v) in &self.edges {
            out[u as usize] += 1;
            into[v as usize] += 1;
        }
        if self.direction == Direction::Undirected {
            ignore_direction(&mut out, &mut into);
        }
        (out, into)
    }

    /// Appends a state in the ids of the whole graph.
    pub(super) fn emit(
        &self,
        state: impl Iterator<Item = Edge>,
        stream: &mut Stream,
        edges: &mut Vec<Edge>,
    ) {
        let relabel = self.nodes.relabeling(stream);
        match &self.pairs {
            Some(pairs) => edges.extend(pairs.without(state).into_iter().map(relabel)),
            None => edges.extend(state.map(relabel)),
        }
    }
}

/// Turns the counts of first ends and of second ends both into degrees.
fn ignore_direction(out: &mut [u32], into: &mut [u32]) {
    for (out, into) in out.iter_mut().zip(into) {
        *out += *into;
        *into = *out;
    }
}

/// Whether one side of a bipartite block has degree 1 throughout, or the block is a matching.
fn has_a_side_of_leaves(direction: Direction, degrees: &[Degrees]) -> bool {
    let all = |test: fn(&Degrees) -> bool| degrees.iter().all(test);
    match direction {
        Direction::Undirected => all(|&degrees| degrees == (1, 1)),
        Direction::Directed => {
            all(|degrees| matches!(degrees, (_, 0) | (0, 1)))
                || all(|degrees| matches!(degrees, (0, _) | (1, 0)))
        }
    }
}

/// Whether more than half of the pairs that could be edges are.
fn is_dense(direction: Direction, degrees: &[Degrees], size: usize) -> bool {
    let mut tails = 0u64;
    let mut heads = 0u64;
    let mut loops = 0u64;
    for &(out, into) in degrees {
        tails += u64::from(out > 0);
        heads += u64::from(into > 0);
        loops += u64::from(out > 0 && into > 0);
    }
    let cells_per_edge = if direction == Direction::Undirected { 2 } else { 1 };
    2 * cells_per_edge * size as u64 > tails * heads - loops
}

/// The pairs that could be edges of a block.
struct Pairs {
    direction: Direction,
    tails: Vec<NodeId>,
    heads: Vec<NodeId>,
}

impl Pairs {
    fn new(direction: Direction, degrees: &[Degrees]) -> Self {
        let having = |degree: fn(&Degrees) -> u32| {
            (0..).zip(degrees).filter(|(_, d)| degree(d) > 0).map(|(node, _)| node).collect()
        };
        Self { direction, tails: having(|degrees| degrees.0), heads: having(|degrees| degrees.1) }
    }

    /// Those that are not in `edges`, in ascending order.
    fn without(&self, edges: impl Iterator<Item = Edge>) -> Vec<Edge> {
        let undirected = self.direction == Direction::Undirected;
        let mut present: Vec<Edge> =
            edges.map(|(u, v)| if undirected && u > v { (v, u) } else { (u, v) }).collect();
        present.sort_unstable();
        let mut present = present.into_iter().peekable();
        let mut absent = Vec::new();
        for &u in &self.tails {
            for &v in &self.heads {
                let is_pair = u < v || (u > v && !undirected);
                if is_pair && present.next_if_eq(&(u, v)).is_none() {
                    absent.push((u, v));
                }
            }
        }
        absent
    }
}

/// Turns disjoint sets of edges into blocks, and collects the edges that cannot move.
pub(super) struct BlockBuilder {
    /// For each node of the graph, its number within the current set, or `ABSENT`.
    numbers: Vec<u32>,
    fixed: Vec<Edge>,
}

const ABSENT: u32 = u32::MAX;

impl BlockBuilder {
    pub(super) fn new(node_count: usize) -> Self {
        Self { numbers: vec![ABSENT; node_count], fixed: Vec::new() }
    }

    pub(super) fn fix(&mut self, edge: Edge) {
        self.fixed.push(edge);
    }

    /// The part of `edges` that their degrees leave free, if there is one.
    pub(super) fn block(&mut self, direction: Direction, edges: &[Edge]) -> Option<Block> {
        // Most small blocks are stars, which cannot move.
        let &(tail, head) = edges.first()?;
        if edges.iter().all(|edge| edge.0 == tail) || edges.iter().all(|edge| edge.1 == head) {
            self.fixed.extend_from_slice(edges);
            return None;
        }
        let (members, mut out, mut into) = self.number_nodes(direction, edges);
        strike_forced_lines(&mut out, &mut into);

        // The nodes that are still free are numbered again, by descending degrees.
        let mut free: Vec<((u32, u32), NodeId)> = out.into_iter().zip(into).zip(members).collect();
        for &(_, node) in &free {
            self.numbers[node as usize] = ABSENT;
        }
        free.retain(|&(degrees, _)| degrees != (0, 0));
        free.sort_unstable_by(|a, b| b.cmp(a));
        let (degrees, labels): (Vec<_>, Vec<_>) = free.into_iter().unzip();
        for (number, &node) in (0..).zip(&labels) {
            self.numbers[node as usize] = number;
        }

        let mut movable = memory::with_capacity(if labels.is_empty() { 0 } else { edges.len() });
        for &(u, v) in edges {
            let (tail, head) = (self.numbers[u as usize], self.numbers[v as usize]);
            // An edge can move if neither its row nor its column was struck out.
            match (degrees.get(tail as usize), degrees.get(head as usize)) {
                (Some((1.., _)), Some((_, 1..))) => movable.push((tail, head)),
                _ => self.fixed.push((u, v)),
            }
        }
        for &node in &labels {
            self.numbers[node as usize] = ABSENT;
        }
        if movable.is_empty() {
            return None;
        }
        let movable = kgraph_core::Graph::new(labels.len(), direction, movable)
            .expect("a subgraph of a simple graph is simple")
            .into_edges();
        Some(Block::new(direction, movable, labels, &degrees))
    }

    /// The nodes of `edges` with their out- and in-degrees, which are equal if undirected.
    fn number_nodes(
        &mut self,
        direction: Direction,
        edges: &[Edge],
    ) -> (Vec<NodeId>, Vec<u32>, Vec<u32>) {
        let most = (2 * edges.len()).min(self.numbers.len());
        let mut members = Vec::with_capacity(most);
        let mut out = Vec::with_capacity(most);
        let mut into = Vec::with_capacity(most);
        for &(u, v) in edges {
            for node in [u, v] {
                if self.numbers[node as usize] == ABSENT {
                    self.numbers[node as usize] = members.len() as u32;
                    members.push(node);
                    out.push(0);
                    into.push(0);
                }
            }
            out[self.numbers[u as usize] as usize] += 1;
            into[self.numbers[v as usize] as usize] += 1;
        }
        if direction == Direction::Undirected {
            ignore_direction(&mut out, &mut into);
        }
        (members, out, into)
    }

    /// The edges that are in no block.
    pub(super) fn finish(self) -> Vec<Edge> {
        self.fixed
    }
}
