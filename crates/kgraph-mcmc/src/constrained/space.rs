//! What all graphs of the space share.
//!
//! A *tie* is an edge, an arc or a mutual pair, and has two *ends*. The ends are numbered kind by kind
//! and node by node, and never change their kind or node. Those of one kind at one node are a *row*.

use std::ops::Range;
use std::sync::Arc;

use kgraph_core::{Direction, Edge, Graph, NodeId, Places};

use super::aim::Aim;
use super::classes::{Classes, combined, mixed};
use super::kinds::{Kinds, Way};
use super::state::{State, Tie};
use super::weights::Weights;
use super::{Constraint, Constraints};
use crate::ChainError;
use crate::strengths::Bins;

pub(super) struct Space {
    pub(super) kinds: Kinds,
    pub(super) classes: Classes,
    pub(super) aim: Aim,
    /// The graph's id for each of the chain's nodes,
    pub(super) labels: Vec<NodeId>,
    /// and the other way round.
    pub(super) numbers: Vec<NodeId>,
    /// Where each row starts, and last of all where the rows end.
    row_starts: Vec<u32>,
    /// For each node, the group to which others keep their own number of ties. It may be empty.
    within: Vec<u32>,
    pub(super) places: Option<Places>,
    pub(super) weights: Option<Weights>,
    pub(super) connected: bool,
    pub(super) own: Vec<Arc<dyn Constraint>>,
}

impl Space {
    /// With a `ratio`, the edge weights move too, and strengths stay in their bins.
    pub(super) fn new(
        graph: &Graph,
        constraints: &Constraints,
        kinds: Kinds,
        ratio: Option<f64>,
    ) -> Result<(Self, State), ChainError> {
        let classes = Classes::new(graph, constraints)?.tabled();
        let sides = constraints.sides.as_deref();
        let bins = ratio.map(|ratio| Bins::new(graph, ratio, sides)).transpose()?;
        let places = constraints.lengths.as_ref().map(|lengths| lengths.places.clone());
        // Positive numbers have the order of their bits.
        let size = |node| bins.as_ref().map_or(0, |bins| bins.least_strength(node).to_bits());
        let (aim, labels) = Aim::new(graph, &classes.groups, places.as_ref(), size);
        let mut numbers = vec![0; labels.len()];
        for (number, &label) in (0..).zip(&labels) {
            numbers[label as usize] = number;
        }
        let mut within = Vec::new();
        if !constraints.within.is_empty() {
            let groups = combined(labels.len(), &constraints.within);
            within.extend(labels.iter().map(|&label| groups[label as usize]));
        }

        let mut ties = Vec::with_capacity(graph.edge_count());
        let mut sizes = Vec::new();
        for ((u, v), weight) in graph.weighted_edges() {
            // A mutual pair is one tie, so one of its two arcs is passed over.
            let Some(kind) = kinds.of_edge(graph, (u, v), weight) else { continue };
            let nodes = [numbers[u as usize], numbers[v as usize]];
            ties.push(Tie { kind: kind as u8, nodes, rank: 0 });
            sizes.extend(ratio.map(|_| weight.abs()));
        }
        let connected = constraints.connected;
        let own = constraints.own.clone();
        let mut space = Self {
            row_starts: row_starts(kinds, labels.len(), &ties),
            weights: None,
            kinds,
            classes,
            aim,
            labels,
            numbers,
            within,
            places,
            connected,
            own,
        };
        space.weights = bins.map(|bins| Weights::new(&space, &mut ties, &sizes, &bins));
        let start = State::of(&space, &ties);
        Ok((space, start))
    }

    pub(super) fn node_count(&self) -> usize {
        self.labels.len()
    }

    pub(super) fn end_count(&self) -> usize {
        self.row_starts[self.row_count()] as usize
    }

    pub(super) fn row_count(&self) -> usize {
        self.row_starts.len() - 1
    }

    #[inline(always)]
    pub(super) fn row_number(&self, kind: usize, node: NodeId) -> usize {
        kind * self.labels.len() + node as usize
    }

    #[inline(always)]
    pub(super) fn row(&self, kind: usize, node: NodeId) -> Range<usize> {
        self.rows(kind, node..node + 1)
    }

    /// The ends of one kind at these nodes.
    #[inline(always)]
    pub(super) fn rows(&self, kind: usize, nodes: Range<NodeId>) -> Range<usize> {
        let start = |node| self.row_starts[self.row_number(kind, node)] as usize;
        start(nodes.start)..start(nodes.end)
    }

    /// All ends of a node.
    pub(super) fn ends_of(&self, node: NodeId) -> impl Iterator<Item = usize> {
        (0..self.kinds.count()).flat_map(move |kind| self.row(kind, node))
    }

    #[inline(always)]
    pub(super) fn kind_of(&self, end: usize) -> usize {
        // There are only a few kinds, so counting beats a search.
        let is_begun = |&kind: &usize| self.row_starts[self.row_number(kind, 0)] as usize <= end;
        (1..self.kinds.count()).filter(is_begun).count()
    }

    pub(super) fn has_within(&self) -> bool {
        !self.within.is_empty()
    }

    #[inline(always)]
    pub(super) fn within(&self, node: NodeId) -> u32 {
        self.within.get(node as usize).copied().unwrap_or(0)
    }

    /// Whether a tie to `far` stays in its class if one of two nodes of a group passes it to the other.
    #[inline(always)]
    pub(super) fn may_pass(&self, kind: usize, [a, b]: [NodeId; 2], far: NodeId) -> bool {
        if self.classes.are_groups_alone() {
            return true;
        }
        let [a, b, far] = [a, b, far].map(|node| self.labels[node as usize]);
        let out = || self.classes.agree((a, far), (b, far));
        let back = || self.classes.agree((far, a), (far, b));
        match self.kinds.way(kind) {
            Way::Out => out(),
            Way::In => back(),
            Way::Both => out() && (!self.classes.is_directed || back()),
        }
    }

    /// The [mark](Classes::mark) of the tie from an end of this kind at `node`, with the kind in it.
    #[inline(always)]
    pub(super) fn mark(&self, kind: usize, node: NodeId, far: NodeId) -> u64 {
        let [node, far] = [node, far].map(|node| self.labels[node as usize]);
        match self.kinds.way(kind) {
            Way::Out => self.classes.mark((node, far)),
            Way::In => self.classes.mark((far, node)),
            Way::Both if !self.classes.is_directed => self.classes.mark((node, far)),
            Way::Both => {
                // A sum is the same from either end. Mixing it keeps a mutual pair from passing
                // for two single arcs.
                mixed(self.classes.mark((node, far)).wrapping_add(self.classes.mark((far, node))))
            }
        }
    }

    #[inline(always)]
    pub(super) fn has_vetoes(&self) -> bool {
        self.connected || !self.own.is_empty()
    }

    /// Appends numbers that two ties share exactly if they are of one kind and class.
    pub(super) fn push_key(&self, tie: Tie, key: &mut Vec<u64>) {
        let [u, v] = tie.nodes.map(|node| self.labels[node as usize]);
        key.push(tie.kind.into());
        let start = key.len();
        self.classes.push_key((u, v), key);
        if self.kinds.has_mutual_pairs() {
            let middle = key.len();
            let is_mutual = self.kinds.way(tie.kind.into()) == Way::Both;
            // A single arc repeats its key, so that all keys are equally long.
            self.classes.push_key(if is_mutual { (v, u) } else { (u, v) }, key);
            // The smaller half goes first, so the key is the same from either end.
            if key[start..middle] > key[middle..] {
                key[start..].rotate_left(middle - start);
            }
        }
    }

    /// The edges of a tie, as the graph has them.
    pub(super) fn edges_of(&self, tie: Tie) -> impl Iterator<Item = Edge> + use<> {
        let [u, v] = tie.nodes.map(|node| self.labels[node as usize]);
        let is_mutual = self.classes.is_directed && self.kinds.way(tie.kind.into()) == Way::Both;
        [self.classes.ordered((u, v))].into_iter().chain(is_mutual.then_some((v, u)))
    }

    pub(super) fn has_weighted_samples(&self) -> bool {
        self.weights.is_some() || self.kinds.sign_count > 1
    }

    /// Unless weights move, it is just the sign.
    pub(super) fn weight_of(&self, tie: Tie) -> f64 {
        let size = self.weights.as_ref().map_or(1.0, |weights| weights.sizes[tie.rank as usize]);
        if self.kinds.sign(tie.kind.into()) == 0 { size } else { -size }
    }

    pub(super) fn graph(&self, ties: &[Tie]) -> Graph {
        let direction =
            if self.classes.is_directed { Direction::Directed } else { Direction::Undirected };
        let edges = ties.iter().flat_map(|&tie| self.edges_of(tie));
        let graph = if self.has_weighted_samples() {
            let weights = ties.iter().map(|&tie| self.weight_of(tie));
            Graph::weighted(self.node_count(), direction, edges.zip(weights).collect())
        } else {
            Graph::new(self.node_count(), direction, edges.collect())
        };
        graph.expect("the ties of a simple graph")
    }
}

fn row_starts(kinds: Kinds, node_count: usize, ties: &[Tie]) -> Vec<u32> {
    let mut starts = vec![0; kinds.count() * node_count + 1];
    for tie in ties {
        for (kind, node) in tie.ends(kinds) {
            starts[kind * node_count + node as usize + 1] += 1;
        }
    }
    for row in 1..starts.len() {
        starts[row] += starts[row - 1];
    }
    starts
}
