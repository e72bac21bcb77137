//! Graphs that keep only the number of edges in each class. Each class is drawn by itself, which is
//! exact.
//!
//! A class is covered by *boxes*, each of all pairs between two sets of nodes. Pairs are drawn from
//! those until enough of them are in the class. So no list of all pairs is needed.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use kgraph_core::{Cancel, Cancelled, Edge, Graph, NodeId, Stream};
use rustc_hash::FxHashSet;

use super::Constraint;
use super::balls::Balls;
use super::classes::Classes;
use super::lengths::Lengths;
use crate::Sampler;

/// The distances in a box may span this many times the lengths of its class. Narrower boxes would
/// waste fewer draws, and take much more memory.
const WIDEST_BOX: f64 = 3.5;

struct Class {
    bin: u64,
    edge_count: usize,
    /// Each is two of the `sets`.
    boxes: Vec<[u32; 2]>,
    /// The pairs in each box and all before it.
    totals: Vec<u64>,
}

struct Drawing {
    classes: Classes,
    lengths: Option<Arc<Lengths>>,
    fixed_edges: Vec<Edge>,
    nodes: Vec<NodeId>,
    /// Positions in `nodes`. The first sets are the groups.
    sets: Vec<Range<u32>>,
    free_classes: Vec<Class>,
}

pub(super) fn sampler(graph: &Graph, classes: Classes, lengths: Option<Arc<Lengths>>) -> Sampler {
    let mut members =
        vec![Vec::new(); classes.groups.iter().max().map_or(0, |&last| last as usize + 1)];
    for node in graph.nodes() {
        members[classes.groups[node as usize] as usize].push(node);
    }
    let mut fixed_edges = Vec::new();
    let mut counts = BTreeMap::<_, BTreeMap<u64, usize>>::new();
    for &edge in graph.edges() {
        if classes.fixed.contains(edge) {
            fixed_edges.push(edge);
            continue;
        }
        let bin = lengths.as_ref().map_or(0, |lengths| lengths.class(edge));
        *counts.entry(classes.groups_of(edge)).or_default().entry(bin).or_default() += 1;
    }

    let balls = lengths.as_ref().map(|lengths| Balls::new(&lengths.places, members.clone()));
    let (nodes, sets) = match &balls {
        Some(balls) => (balls.nodes.clone(), balls.balls.iter().map(|b| b.span.clone()).collect()),
        None => (members.concat(), spans_of(&members)),
    };
    let mut free_classes = Vec::new();
    for ((first, second), bins) in counts {
        let blank = |(bin, edge_count)| Class { bin, edge_count, boxes: vec![], totals: vec![] };
        let mut open = Vec::from_iter(bins.into_iter().map(blank));
        let groups = [first as usize, second as usize];
        match balls.as_ref().zip(lengths.as_deref()) {
            Some((balls, lengths)) => cover(balls, lengths, groups, &mut open),
            None => open[0].add(groups.map(|group| (group, sets[group].len()))),
        }
        free_classes.append(&mut open);
    }
    // They borrow the places from `lengths`, which moves into the drawing.
    drop(balls);
    let drawing = Drawing { classes, lengths, fixed_edges, nodes, sets, free_classes };
    let node_count = graph.node_count();
    let direction = graph.direction();
    Sampler::direct(graph, move |stream, cancel| {
        let edges = drawing.edges(stream, cancel)?;
        Ok(Graph::new(node_count, direction, edges).expect("no pair is in two classes"))
    })
}

fn spans_of(sets: &[Vec<NodeId>]) -> Vec<Range<u32>> {
    let mut spans = Vec::new();
    let mut start = 0;
    for set in sets {
        spans.push(start..start + set.len() as u32);
        start += set.len() as u32;
    }
    spans
}

/// Gives a pair of balls to each of the `open` classes that it may meet, or its parts if it is wide
/// beside the lengths of that class. The classes are in the order of their bins.
fn cover(balls: &Balls<'_>, lengths: &Lengths, pair: [usize; 2], open: &mut [Class]) {
    let [nearest, farthest] = balls.bounds(pair);
    // The bins are numbered from the longest edges down.
    let first_bin = lengths.bin_at(farthest);
    let last_bin = lengths.bin_at(nearest);
    let start = open.partition_point(|class| class.bin < first_bin);
    let end = open.partition_point(|class| class.bin <= last_bin);
    let met = &mut open[start..end];
    let is_narrow = |class: &Class| farthest - nearest <= WIDEST_BOX * lengths.end_of(class.bin);
    let (covered, open) = met.split_at_mut(met.partition_point(is_narrow));
    for class in covered {
        class.add(pair.map(|ball| (ball, balls.balls[ball].span.len())));
    }
    if !open.is_empty() {
        for part in balls.split(pair).into_iter().flatten() {
            cover(balls, lengths, part, open);
        }
    }
}

impl Class {
    /// Takes the number and the size of each set.
    fn add(&mut self, [first, second]: [(usize, usize); 2]) {
        self.boxes.push([first.0 as u32, second.0 as u32]);
        self.totals.push(self.totals.last().unwrap_or(&0) + first.1 as u64 * second.1 as u64);
    }
}

impl Drawing {
    fn edges(&self, stream: &mut Stream, cancel: &Cancel) -> Result<Vec<Edge>, Cancelled> {
        let mut edges = self.fixed_edges.clone();
        let mut taken = FxHashSet::default();
        for class in &self.free_classes {
            taken.clear();
            while taken.len() < class.edge_count {
                cancel.check()?;
                let pair = self.any_pair(class, stream);
                let is_in_class = pair.0 != pair.1
                    && self.lengths.as_ref().is_none_or(|lengths| lengths.class(pair) == class.bin)
                    && !self.classes.fixed.contains(pair);
                if is_in_class && taken.insert(pair) {
                    edges.push(pair);
                }
            }
        }
        Ok(edges)
    }

    /// Within one group, every undirected pair is covered in both orders, so all are equally likely.
    fn any_pair(&self, class: &Class, stream: &mut Stream) -> Edge {
        // A box is chosen in proportion to its pairs.
        let drawn = stream.below_u64(class.totals[class.totals.len() - 1]);
        let sets = class.boxes[class.totals.partition_point(|&total| total <= drawn)];
        let [u, v] = sets.map(|set| {
            let span = &self.sets[set as usize];
            self.nodes[(span.start + stream.below(span.len() as u32)) as usize]
        });
        self.classes.ordered((u, v))
    }
}
