//! A graph from pairs with weights. The weights of repeats add up, unless they are lengths, of which
//! the shortest counts. A weight of 0 is no edge.

use kgraph_core::Direction::{self, Directed, Undirected};
use kgraph_core::{Dropped, Edge, Graph, Remark};
use kgraph_network::phrases::{counted, shown};

use super::{PairOrder, Pairs, Rule, note_on_edges_as_arcs, note_on_mixture, note_on_mutual};
use crate::Nodes;
use crate::error::{ParseError, Parsed};

/// Two weights this close, relative to their size, differ only by rounding to single precision.
const ROUNDING: f64 = 1e-6;

type Weighted = Vec<(Edge, f64)>;

pub(super) fn build(
    pairs: Pairs,
    [of_links, of_two_way]: [Vec<f64>; 2],
    rule: Rule,
    nodes: &Nodes,
    notes: &mut Vec<Remark>,
) -> Parsed<(Graph, Dropped)> {
    let links = pairs.links.into_iter().zip(of_links).collect();
    let two_way = pairs.two_way.into_iter().zip(of_two_way).collect();
    let mut merger = Merger { nodes, notes, dropped: Dropped::default(), zeros: 0 };
    let graph = match rule {
        Rule::Mixed(direction) => merger.of_mixture(links, two_way, direction)?,
        _ => merger.of_one_kind(links, pairs.order, rule)?,
    };
    let graph = merger.without_zeros(graph)?;
    let Merger { mut dropped, zeros, .. } = merger;
    if zeros > 0 {
        let note = format!("{} of weight 0 read as no edge", counted(zeros, "pair"));
        notes.push(Remark::note("zero-weights", note));
    }
    // Repeats were not dropped.
    let repeats = std::mem::take(&mut dropped.duplicates);
    if repeats > 0 && nodes.weights_are_lengths() {
        let note = format!("{} gave way to shorter ones", counted(repeats, "repeated edge"));
        notes.push(Remark::note("kept-shortest", note));
    } else if repeats > 0 {
        let note = format!("the weights of {} were added up", counted(repeats, "repeated edge"));
        notes.push(Remark::note("summed-weights", note));
    }
    Ok((graph, dropped))
}

/// Merges the pairs that make one edge, and counts what it leaves out.
struct Merger<'a> {
    nodes: &'a Nodes,
    notes: &'a mut Vec<Remark>,
    dropped: Dropped,
    zeros: usize,
}

/// The pairs that a list of arcs has both ways.
struct Mutual {
    count: usize,
    /// One whose two weights differ, with those.
    unequal: Option<(Edge, f64, f64)>,
    /// For each arc, whether it is the way back of an earlier one.
    is_way_back: Vec<bool>,
}

impl Merger<'_> {
    fn summed(&mut self, mut pairs: Weighted, direction: Direction) -> Parsed<Graph> {
        let listed = pairs.len();
        pairs.retain(|&(_, weight)| weight != 0.0);
        self.zeros += listed - pairs.len();
        if self.nodes.weights_are_lengths() {
            self.keep_shortest(&mut pairs, direction);
        }
        let (graph, dropped) = Graph::weighted_simplified(self.nodes.len(), direction, pairs)?;
        self.dropped.self_loops += dropped.self_loops;
        self.dropped.duplicates += dropped.duplicates;
        Ok(graph)
    }

    fn keep_shortest(&mut self, pairs: &mut Weighted, direction: Direction) {
        let edge =
            |(u, v): Edge| if direction == Undirected { (u.min(v), u.max(v)) } else { (u, v) };
        pairs.sort_by(|one, other| edge(one.0).cmp(&edge(other.0)).then(one.1.total_cmp(&other.1)));
        let listed = pairs.len();
        // Loops are counted as such later.
        pairs.dedup_by(|(later, _), (first, _)| edge(*later) == edge(*first) && first.0 != first.1);
        self.dropped.duplicates += listed - pairs.len();
    }

    /// Weights of opposite signs can cancel.
    fn without_zeros(&mut self, graph: Graph) -> Parsed<Graph> {
        let zeros = graph.weighted_edges().filter(|&(_, weight)| weight == 0.0).count();
        if zeros == 0 {
            return Ok(graph);
        }
        self.zeros += zeros;
        let others = graph.weighted_edges().filter(|&(_, weight)| weight != 0.0);
        Ok(Graph::weighted(graph.node_count(), graph.direction(), others.collect())?)
    }

    fn of_one_kind(&mut self, links: Weighted, order: PairOrder, rule: Rule) -> Parsed<Graph> {
        let weightless =
            links.iter().filter(|&&(_, weight)| weight == 0.0 && rule == Rule::AssumedEdges);
        let weightless: Vec<Edge> = weightless.map(|&(pair, _)| pair).collect();
        let arcs = self.summed(links, Directed)?;
        let mutual = Mutual::of(&arcs);
        let is_symmetric = 2 * mutual.count == arcs.edge_count() && mutual.unequal.is_none();
        match rule {
            Rule::Arcs => Ok(arcs),
            Rule::EdgesAsArcs => {
                self.notes.push(note_on_edges_as_arcs());
                let edges = self.folded(arcs, &mutual)?;
                Ok(Graph::weighted(edges.node_count(), Directed, both_ways(&edges).collect())?)
            }
            Rule::ArcsUnlessSymmetric if !is_symmetric => {
                if order == PairOrder::Cells {
                    let note = "the weights are not symmetric, so the graph is directed; \
                                ‹direction = undirected› makes one edge of each pair";
                    self.notes.push(Remark::note("assumed-directed", note));
                }
                Ok(arcs)
            }
            Rule::ArcsUnlessSymmetric if order == PairOrder::ClaimedArcs => {
                let note = "the file says it is directed but lists every arc both ways with one \
                            weight, so it was read as undirected; ‹direction = directed› keeps \
                            the arcs";
                self.notes.push(Remark::note("assumed-undirected", note));
                self.folded(arcs, &mutual)
            }
            Rule::AssumedEdges => {
                if let Some(unequal) = mutual.unequal.or_else(|| one_sided(&weightless, &arcs)) {
                    return Err(self.ask_for_direction(unequal));
                }
                let edges = self.folded(arcs, &mutual)?;
                self.notes.extend(note_on_mutual(mutual.count, &edges));
                Ok(edges)
            }
            _ => self.folded(arcs, &mutual),
        }
    }

    fn ask_for_direction(&self, ((u, v), there, back): (Edge, f64, f64)) -> ParseError {
        let [u, v] = [u, v].map(|node| shown(self.nodes.name(node)));
        let merges = if self.nodes.weights_are_lengths() {
            "takes the shorter"
        } else {
            "adds up their weights"
        };
        ParseError::ambiguous(format!(
            "{u} to {v} weighs {there}, but {v} to {u} weighs {back}; ‹direction = directed› keeps \
             such pairs as two arcs, and ‹direction = undirected› {merges}"
        ))
    }

    /// One edge for each pair. If all pairs that are listed both ways have one weight, the list
    /// shows each from both ends. Otherwise those that have are equal by chance, and add up too.
    fn folded(&mut self, arcs: Graph, mutual: &Mutual) -> Parsed<Graph> {
        if mutual.unequal.is_some() && self.nodes.weights_are_lengths() {
            let note = "pairs that are listed both ways differ in their two lengths, so the shorter was taken";
            self.notes.push(Remark::note("kept-shortest", note));
            return Ok(arcs.to_undirected_by_least_weight().into_owned());
        }
        if mutual.unequal.is_some() {
            self.notes.push(Remark::note("summed-weights", format!(
                "pairs that are listed both ways differ in their two weights, so these were added \
                 up for {}",
                counted(mutual.count, "pair")
            )));
            return Ok(arcs.to_undirected().into_owned());
        }
        let node_count = arcs.node_count();
        let marked = arcs.weighted_edges().zip(&mutual.is_way_back);
        let edges = marked.filter(|(_, is_way_back)| !**is_way_back).map(|(arc, _)| arc).collect();
        drop(arcs);
        Ok(Graph::weighted(node_count, Undirected, edges)?)
    }

    fn of_mixture(
        &mut self,
        mut arcs: Weighted,
        edges: Weighted,
        direction: Direction,
    ) -> Parsed<Graph> {
        let listed = self.summed(edges, Directed)?;
        let mutual = Mutual::of(&listed);
        let edges = self.folded(listed, &mutual)?;
        if direction == Undirected {
            arcs.extend(edges.weighted_edges());
            return self.summed(arcs, Undirected);
        }
        self.notes.push(note_on_mixture(&edges));
        arcs.extend(both_ways(&edges));
        self.summed(arcs, Directed)
    }
}

impl Mutual {
    fn of(arcs: &Graph) -> Self {
        let mut mutual =
            Self { count: 0, unequal: None, is_way_back: vec![false; arcs.edge_count()] };
        let edges = arcs.edges();
        let weights = arcs.edge_weights().unwrap_or_default();
        // Each node's first arc that no way back has passed yet. Those come in the order of its heads.
        let mut next = vec![0; arcs.node_count()];
        for (index, &(tail, _)) in edges.iter().enumerate().rev() {
            next[tail as usize] = index as u32;
        }
        for (index, &(v, u)) in edges.iter().enumerate().filter(|&(_, &(v, u))| u < v) {
            let cursor = &mut next[u as usize];
            while edges[*cursor as usize].0 == u && edges[*cursor as usize].1 < v {
                *cursor += 1;
            }
            if edges[*cursor as usize] != (u, v) {
                continue;
            }
            let there = weights[*cursor as usize];
            let back = weights[index];
            mutual.count += 1;
            mutual.is_way_back[index] = true;
            let are_whole = there.fract() == 0.0 && back.fract() == 0.0;
            let allowed = if are_whole { 0.0 } else { ROUNDING * there.abs() };
            if (there - back).abs() > allowed {
                mutual.unequal.get_or_insert(((u, v), there, back));
            }
        }
        mutual
    }
}

/// One of the pairs of weight 0 that has a weight the other way, with its two weights.
fn one_sided(weightless: &[Edge], arcs: &Graph) -> Option<(Edge, f64, f64)> {
    let &(u, v) = weightless.iter().find(|&&(u, v)| arcs.has_edge(v, u) && !arcs.has_edge(u, v))?;
    let index = arcs.edges().binary_search(&(v, u)).ok()?;
    Some(((u, v), 0.0, arcs.edge_weights()?[index]))
}

fn both_ways(graph: &Graph) -> impl Iterator<Item = (Edge, f64)> {
    graph.weighted_edges().flat_map(|((u, v), weight)| [((u, v), weight), ((v, u), weight)])
}
