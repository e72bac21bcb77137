//! The pairs that a model is to leave as they are.
//!
//! An undirected pair is stored in both orders, so that it stays fixed if the graph is given a direction.

use foldhash::{HashMap, HashSet};
use kgraph_core::{Direction, Edge, NodeId, Remark};
use kgraph_network::phrases::shown;

use super::matching::{Headings, NodeOrder, sides_of};
use super::{first_that_fits, mismatch, read};
use crate::error::{ParseError, Parsed};
use crate::{InputFormat, Loaded, Network, PairOrder, ReadError, ReadOptions};

/// Takes the edges of a file in any format as the network's fixed pairs, in place of any that it has.
///
/// Nodes are found by name, and those of a matrix without labels by position. An unknown node is an
/// error. In a directed network the pairs are arcs.
pub fn join_fixed_pairs(
    network: &mut Network,
    bytes: &[u8],
    name: &str,
    order: NodeOrder,
) -> Result<Vec<Remark>, ReadError> {
    let direction = Some(Direction::Directed);
    let detected = ReadOptions { direction, totals: Some(false), ..ReadOptions::default() };
    let list = ReadOptions { format: Some(InputFormat::EdgeList), ..detected.clone() };
    let mut readings = vec![detected, list.clone(), ReadOptions { header: Some(false), ..list }];
    if sides_of(&network.nodes).is_some() {
        let with_sides = |options| ReadOptions { two_mode: Some(true), ..options };
        readings.extend(readings.clone().into_iter().map(with_sides));
    }
    first_that_fits(readings.iter().map(|options| {
        let loaded = read(bytes, name, options)?;
        join(network, &loaded, order).map_err(|error| error.in_file(name))
    }))
}

fn join(network: &mut Network, loaded: &Loaded, order: NodeOrder) -> Parsed<Vec<Remark>> {
    let is_node = |heading: &String| network.nodes.names().any(|name| name == heading);
    let headings =
        loaded.account.node_columns.iter().filter(|_| loaded.account.header == Some(true));
    if headings.into_iter().any(|headings| headings.iter().all(is_node)) {
        return Err(ParseError::ambiguous("the first row may be a header or a pair"));
    }
    if loaded.network.graph.edge_count() == 0 {
        return Err(mismatch("the file lists no pair of nodes; give each row two names"));
    }
    let mut notes = loaded.remarks.clone();
    let ids = Headings::of(loaded).among(&network.nodes, order, &mut notes)?;
    let pairs =
        loaded.network.graph.edges().iter().map(|&(u, v)| (ids[u as usize], ids[v as usize]));
    notes.extend(replace(network, pairs.collect())?);
    Ok(notes)
}

/// Like [`join_fixed_pairs`], for pairs of names.
///
/// ```
/// let mut families = kgraph_io::examples::load("florentine")?.network;
/// kgraph_io::prepare::fix_pairs(&mut families, &[["Medici", "Strozzi"]])?;
/// assert_eq!(families.nodes.fixed_pairs().len(), 2);
/// # Ok::<(), kgraph_io::ReadError>(())
/// ```
pub fn fix_pairs(
    network: &mut Network,
    pairs: &[[impl AsRef<str>; 2]],
) -> Result<Vec<Remark>, ReadError> {
    let ids: HashMap<&str, NodeId> = network.nodes.names().zip(0..).collect();
    let has_sides = network.nodes.attribute(kgraph_network::SIDES_ATTRIBUTE).is_some();
    // Where the two sides share names, the network has them with an `L` or an `R` in front.
    let id_of = |name: &str, side: char| {
        let prefixed = || ids.get(format!("{side}{name}").as_str()).filter(|_| has_sides);
        let unknown = || mismatch(format!("{} is no node of the network", shown(name)));
        ids.get(name).or_else(prefixed).copied().ok_or_else(unknown)
    };
    let found: Parsed<Vec<Edge>> =
        pairs.iter().map(|[u, v]| Ok((id_of(u.as_ref(), 'L')?, id_of(v.as_ref(), 'R')?))).collect();
    let replaced = found.and_then(|pairs| replace(network, pairs));
    replaced.map(Vec::from_iter).map_err(|error| error.in_file("the fixed pairs"))
}

fn replace(network: &mut Network, mut pairs: Vec<Edge>) -> Parsed<Option<Remark>> {
    if !network.graph.is_directed() {
        pairs.extend(pairs.clone().into_iter().map(|(u, v)| (v, u)));
    }
    let earlier = network.nodes.fixed_pairs().to_vec();
    network.nodes.set_fixed_pairs(pairs).map_err(|error| mismatch(error.to_string()))?;
    let is_lost = |pair: &Edge| network.nodes.fixed_pairs().binary_search(pair).is_err();
    let note = "‹fixed-pairs› takes the place of the network's own missing cells or fixed pairs";
    Ok(earlier.iter().any(is_lost).then(|| Remark::note("replaced-fixed-pairs", note)))
}

/// Takes the missing cells of the network's matrix as its fixed pairs. `order` is that of its edges.
///
/// A square matrix has two cells for an undirected pair, and either may say what the other leaves out.
pub fn fix_missing_cells(network: &mut Network, mut cells: Vec<Edge>, order: PairOrder) {
    let Network { graph, nodes } = network;
    let is_two_mode = order != PairOrder::Cells && sides_of(nodes).is_some();
    let has_one_cell = is_two_mode || order == PairOrder::Unstated;
    cells.retain(|&(u, v)| (u.max(v) as usize) < graph.node_count() && !graph.has_edge(u, v));
    if is_two_mode || (has_one_cell && !graph.is_directed()) {
        cells.extend(cells.clone().into_iter().map(|(u, v)| (v, u)));
    } else if !graph.is_directed() {
        let all: HashSet<Edge> = cells.iter().copied().collect();
        cells.retain(|&(u, v)| all.contains(&(v, u)));
    }
    // The only error is a node that is not there, and no such cell is left.
    let _ = nodes.set_fixed_pairs(cells);
}
