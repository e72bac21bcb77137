//! Deciding whether a graph is directed, from what its file says and what the user asks.

use kgraph_core::Direction::{self, Directed, Undirected};
use kgraph_core::{Dropped, Edge, Graph, Remark};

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

/// Builds the graph. `two_way` holds edges that are undirected whatever `listing` says, and
/// `wanted` is the user's word, which overrides the file's.
pub(crate) fn settle(
    node_count: usize,
    links: Vec<Edge>,
    two_way: Vec<Edge>,
    listing: Listing,
    wanted: Option<Direction>,
    notes: &mut Vec<Remark>,
) -> Parsed<(Graph, Dropped)> {
    if links.is_empty() {
        // A directed file without arcs stays directed, unless all its edges say otherwise.
        let is_directed = listing == Listing::Stated(Directed) && two_way.is_empty();
        let natural = if is_directed { Directed } else { Undirected };
        return from_edges(node_count, two_way, wanted.unwrap_or(natural), notes);
    }
    if !two_way.is_empty() {
        return from_mixture(node_count, links, two_way, wanted, notes);
    }
    match (listing, wanted) {
        (Listing::Stated(Undirected), _) => {
            from_edges(node_count, links, wanted.unwrap_or(Undirected), notes)
        }
        (Listing::Unstated, None) => undirected_by_default(node_count, links, notes),
        (_, Some(Directed)) | (Listing::Stated(Directed), None) => {
            Ok(Graph::simplified(node_count, Directed, links)?)
        }
        _ => by_symmetry(node_count, links, listing, wanted.is_some(), notes),
    }
}

/// A graph from edges that are known to have no direction.
fn from_edges(
    node_count: usize,
    edges: Vec<Edge>,
    direction: Direction,
    notes: &mut Vec<Remark>,
) -> Parsed<(Graph, Dropped)> {
    let (graph, dropped) = Graph::simplified(node_count, Undirected, edges)?;
    if direction == Undirected {
        return Ok((graph, dropped));
    }
    if graph.edge_count() > 0 {
        let note = "the file is undirected, so ‹direction = directed› made two arcs of each edge";
        notes.push(Remark::note("edges-made-arcs", note));
    }
    Ok((Graph::new(node_count, Directed, both_ways(&graph).collect())?, dropped))
}

/// A graph from arcs and edges together. It is directed unless the user says otherwise.
fn from_mixture(
    node_count: usize,
    arcs: Vec<Edge>,
    edges: Vec<Edge>,
    wanted: Option<Direction>,
    notes: &mut Vec<Remark>,
) -> Parsed<(Graph, Dropped)> {
    let (arcs, mut dropped) = Graph::simplified(node_count, Directed, arcs)?;
    let (edges, more) = Graph::simplified(node_count, Undirected, edges)?;
    dropped.self_loops += more.self_loops;
    dropped.duplicates += more.duplicates;
    let all = arcs.edges().iter().copied().chain(both_ways(&edges));
    let (all, _) = Graph::simplified(node_count, Directed, all.collect())?;
    if wanted == Some(Undirected) {
        let merged = all.to_undirected().into_owned();
        // The second arc of each edge was made here, so merging it back drops nothing.
        dropped.duplicates += all.edge_count() - edges.edge_count() - merged.edge_count();
        return Ok((merged, dropped));
    }
    let count = counted(edges.edge_count(), "undirected edge");
    notes.push(Remark::note(
        "mixed-directions",
        format!("the file mixes arcs with {count}, each read as two arcs"),
    ));
    Ok((all, dropped))
}

/// A graph from pairs that are arcs only if the listing suggests so and some lack their reverse.
fn by_symmetry(
    node_count: usize,
    links: Vec<Edge>,
    listing: Listing,
    must_be_undirected: bool,
    notes: &mut Vec<Remark>,
) -> Parsed<(Graph, Dropped)> {
    let (arcs, mut dropped) = Graph::simplified(node_count, Directed, links)?;
    let edges = arcs.to_undirected().into_owned();
    let mutual = arcs.edge_count() - edges.edge_count();
    let symmetric = mutual == edges.edge_count();
    match listing {
        _ if must_be_undirected => {}
        Listing::ClaimedArcs if !symmetric => return Ok((arcs, dropped)),
        Listing::ClaimedArcs => notes.push(Remark::note(
            "assumed-undirected",
            "the file says it is directed but lists every arc both ways, so it was read as \
             undirected; ‹direction = directed› keeps the arcs",
        )),
        Listing::Cells if !symmetric => {
            let note = "the ties are not symmetric, so the graph is directed; \
                        ‹direction = undirected› joins two nodes if either names the other";
            notes.push(Remark::note("assumed-directed", note));
            return Ok((arcs, dropped));
        }
        _ => note_mutual(mutual, &edges, notes),
    }
    // Matrices and neighbour lists show every edge from both ends, which is no repeat.
    if !matches!(listing, Listing::Cells | Listing::Neighbors | Listing::StatedNeighbors) {
        dropped.duplicates += mutual;
    }
    Ok((edges, dropped))
}

/// The common case, which sorts once unless there are repeats to explain.
fn undirected_by_default(
    node_count: usize,
    links: Vec<Edge>,
    notes: &mut Vec<Remark>,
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
pub(crate) fn note_mutual(mutual: usize, graph: &Graph, notes: &mut Vec<Remark>) {
    if mutual > 0 && mutual < graph.edge_count() {
        notes.push(Remark::note("assumed-undirected", format!(
            "read as undirected, though the file lists {mutual} of its {} pairs both ways and the \
             rest one way; ‹direction = directed› keeps them as arcs",
            graph.edge_count()
        )));
    }
}

fn both_ways(graph: &Graph) -> impl Iterator<Item = Edge> {
    graph.edges().iter().flat_map(|&(u, v)| [(u, v), (v, u)])
}
