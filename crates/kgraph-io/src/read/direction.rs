//! Deciding whether a graph is directed, from what its file says and what the user asks.

use kgraph_core::Direction::{self, Directed, Undirected};
use kgraph_core::{Dropped, Edge, Graph};

use crate::error::{Parsed, counted};

/// What a file means by the order of a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Listing {
    /// The file does not say, and is taken as undirected.
    Unstated,
    /// The file says.
    Stated(Direction),
    /// A comment says "directed", as SNAP's do even for undirected graphs listed both ways.
    ClaimedArcs,
    /// Cells of a matrix, which is directed unless it is symmetric.
    Cells,
    /// Neighbour lists: undirected, and an edge seen from both ends is no repeat.
    Neighbors,
    /// Neighbour lists in a format that is undirected by definition.
    StatedNeighbors,
}

/// Builds the graph. `two_way` holds edges that are undirected whatever `listing` says.
pub(crate) fn settle(
    node_count: usize,
    links: Vec<Edge>,
    two_way: Vec<Edge>,
    listing: Listing,
    wanted: Option<Direction>,
    notes: &mut Vec<String>,
) -> Parsed<(Graph, Dropped)> {
    let build = |direction, edges| Graph::simplified(node_count, direction, edges);
    if listing == Listing::Stated(Undirected) && two_way.is_empty() || links.is_empty() {
        let stated = if listing == Listing::Stated(Directed) { Directed } else { Undirected };
        let natural = if two_way.is_empty() { stated } else { Undirected };
        let (graph, dropped) = build(Undirected, if links.is_empty() { two_way } else { links })?;
        if wanted.unwrap_or(natural) == Undirected {
            return Ok((graph, dropped));
        }
        if graph.edge_count() > 0 {
            notes.push("the file is undirected, so --directed made two arcs of each edge".into());
        }
        return Ok((build(Directed, both_ways(&graph).collect())?.0, dropped));
    }
    if listing == Listing::Unstated && wanted.is_none() && two_way.is_empty() {
        return undirected_by_default(node_count, links, notes);
    }
    let (mut arcs, mut dropped) = build(Directed, links)?;
    if !two_way.is_empty() {
        let (edges, more) = build(Undirected, two_way)?;
        dropped.self_loops += more.self_loops;
        dropped.duplicates += more.duplicates;
        if wanted != Some(Undirected) {
            let count = counted(edges.edge_count(), "undirected edge");
            notes.push(format!("the file mixes arcs with {count}, each read as two arcs"));
        }
        let all = arcs.edges().iter().copied().chain(both_ways(&edges));
        arcs = build(Directed, all.collect())?.0;
        if wanted == Some(Undirected) {
            let merged = arcs.to_undirected().into_owned();
            dropped.duplicates += arcs.edge_count() - edges.edge_count() - merged.edge_count();
            return Ok((merged, dropped));
        }
        return Ok((arcs, dropped));
    }
    if wanted.or((listing == Listing::Stated(Directed)).then_some(Directed)) == Some(Directed) {
        return Ok((arcs, dropped));
    }
    let edges = arcs.to_undirected().into_owned();
    let mutual = arcs.edge_count() - edges.edge_count();
    let symmetric = mutual == edges.edge_count();
    match listing {
        _ if wanted.is_some() => {}
        Listing::ClaimedArcs if !symmetric => return Ok((arcs, dropped)),
        Listing::ClaimedArcs => notes.push(
            "the file says it is directed but lists every arc both ways, so it was read as \
             undirected; --directed keeps the arcs"
                .into(),
        ),
        Listing::Cells if !symmetric => {
            let note = "the ties are not symmetric, so the graph is directed; --undirected joins \
                        two nodes if either names the other";
            notes.push(note.into());
            return Ok((arcs, dropped));
        }
        _ => note_mutual(mutual, &edges, notes),
    }
    if !matches!(listing, Listing::Cells | Listing::Neighbors | Listing::StatedNeighbors) {
        dropped.duplicates += mutual;
    }
    Ok((edges, dropped))
}

/// The common case, which sorts once unless there are repeats to explain.
fn undirected_by_default(
    node_count: usize,
    links: Vec<Edge>,
    notes: &mut Vec<String>,
) -> Parsed<(Graph, Dropped)> {
    let mut as_listed = kgraph_core::memory::with_capacity(links.len());
    as_listed.extend_from_slice(&links);
    let (graph, dropped) = Graph::simplified(node_count, Undirected, links)?;
    if dropped.duplicates > 0 {
        let arcs = Graph::simplified(node_count, Directed, as_listed)?.0;
        note_mutual(arcs.edge_count() - graph.edge_count(), &graph, notes);
    }
    Ok((graph, dropped))
}

/// Some pairs listed both ways and others not is the mark of a directed graph.
fn note_mutual(mutual: usize, graph: &Graph, notes: &mut Vec<String>) {
    if mutual > 0 && mutual < graph.edge_count() {
        notes.push(format!(
            "read as undirected, though the file lists {mutual} of its {} pairs both ways and the \
             rest one way; --directed keeps them as arcs",
            graph.edge_count()
        ));
    }
}

fn both_ways(graph: &Graph) -> impl Iterator<Item = Edge> {
    graph.edges().iter().flat_map(|&(u, v)| [(u, v), (v, u)])
}
