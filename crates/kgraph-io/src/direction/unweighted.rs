//! A graph from pairs without weights. Repeats are dropped, and counted.

use kgraph_core::Direction::{self, Directed, Undirected};
use kgraph_core::{Dropped, Edge, Graph, Remark};

use super::{PairOrder, Pairs, Rule, note_on_edges_as_arcs, note_on_mixture, note_on_mutual};
use crate::error::Parsed;

pub(super) fn build(
    pairs: Pairs,
    rule: Rule,
    node_count: usize,
    notes: &mut Vec<Remark>,
) -> Parsed<(Graph, Dropped)> {
    match (rule, pairs.order) {
        (Rule::Arcs, _) => Ok(Graph::simplified(node_count, Directed, pairs.links)?),
        (Rule::Mixed(direction), _) => from_mixture(pairs, direction, node_count, notes),
        (Rule::EdgesAsArcs, _) => {
            let (edges, dropped) = Graph::simplified(node_count, Undirected, pairs.links)?;
            notes.extend((edges.edge_count() > 0).then(note_on_edges_as_arcs));
            Ok((Graph::new(node_count, Directed, both_ways(&edges).collect())?, dropped))
        }
        (Rule::AssumedEdges, PairOrder::Unstated) => {
            undirected_by_default(pairs.links, node_count, notes)
        }
        _ if pairs.links.is_empty() || pairs.order == PairOrder::Stated(Undirected) => {
            Ok(Graph::simplified(node_count, Undirected, pairs.links)?)
        }
        _ => by_symmetry(pairs, rule, node_count, notes),
    }
}

fn from_mixture(
    pairs: Pairs,
    direction: Direction,
    node_count: usize,
    notes: &mut Vec<Remark>,
) -> Parsed<(Graph, Dropped)> {
    let (arcs, mut dropped) = Graph::simplified(node_count, Directed, pairs.links)?;
    let (edges, more) = Graph::simplified(node_count, Undirected, pairs.two_way)?;
    dropped.self_loops += more.self_loops;
    dropped.duplicates += more.duplicates;
    let all = arcs.edges().iter().copied().chain(both_ways(&edges));
    let (all, _) = Graph::simplified(node_count, Directed, all.collect())?;
    if direction == Undirected {
        let merged = all.to_undirected().into_owned();
        // The second arc of each edge was made here, so merging it back drops nothing.
        dropped.duplicates += all.edge_count() - edges.edge_count() - merged.edge_count();
        return Ok((merged, dropped));
    }
    notes.push(note_on_mixture(&edges));
    Ok((all, dropped))
}

/// The cases in which it matters how many pairs are listed both ways.
fn by_symmetry(
    Pairs { links, order, .. }: Pairs,
    rule: Rule,
    node_count: usize,
    notes: &mut Vec<Remark>,
) -> Parsed<(Graph, Dropped)> {
    let (arcs, mut dropped) = Graph::simplified(node_count, Directed, links)?;
    let edges = arcs.to_undirected().into_owned();
    let mutual = arcs.edge_count() - edges.edge_count();
    match rule {
        Rule::ArcsUnlessSymmetric if mutual < edges.edge_count() => {
            if order == PairOrder::Cells {
                let note = "the ties are not symmetric, so the graph is directed; \
                            ‹direction = undirected› joins two nodes if either names the other";
                notes.push(Remark::note("assumed-directed", note));
            }
            return Ok((arcs, dropped));
        }
        Rule::ArcsUnlessSymmetric if order == PairOrder::ClaimedArcs => {
            let note = "the file says it is directed but lists every arc both ways, so it was \
                        read as undirected; ‹direction = directed› keeps the arcs";
            notes.push(Remark::note("assumed-undirected", note));
        }
        Rule::AssumedEdges => notes.extend(note_on_mutual(mutual, &edges)),
        _ => {}
    }
    // Matrices and neighbour lists show every edge from both ends, which is no repeat.
    if !matches!(order, PairOrder::Cells | PairOrder::Neighbors | PairOrder::StatedNeighbors) {
        dropped.duplicates += mutual;
    }
    Ok((edges, dropped))
}

/// The common case, which sorts once unless there are repeats to explain.
fn undirected_by_default(
    links: Vec<Edge>,
    node_count: usize,
    notes: &mut Vec<Remark>,
) -> Parsed<(Graph, Dropped)> {
    let mut as_listed = kgraph_core::memory::with_capacity(links.len());
    as_listed.extend_from_slice(&links);
    let (graph, dropped) = Graph::simplified(node_count, Undirected, links)?;
    if dropped.duplicates > 0 {
        let arcs = Graph::simplified(node_count, Directed, as_listed)?.0;
        notes.extend(note_on_mutual(arcs.edge_count() - graph.edge_count(), &graph));
    }
    Ok((graph, dropped))
}

fn both_ways(graph: &Graph) -> impl Iterator<Item = Edge> {
    graph.edges().iter().flat_map(|&(u, v)| [(u, v), (v, u)])
}
