//! The functions of [`prepare`], with their notes as plain text.

use std::io::Read;
use std::path::Path;

use kgraph_core::{Direction, Dropped, Edge, Graph};

use crate::error::messages;
use crate::{Network, NodeTableOptions, Nodes, PairOrder, ReadError, ReadOptions, prepare};

/// [`prepare::thin`], with the notes as text.
pub fn thin(network: &mut Network, options: &ReadOptions) -> Result<Vec<String>, ReadError> {
    Ok(messages(&prepare::thin(network, options)?))
}

/// [`prepare::join_node_table`], with the notes as text.
pub fn join_node_table(
    network: &mut Network,
    input: impl Read,
    name: &str,
    options: &NodeTableOptions,
) -> Result<Vec<String>, ReadError> {
    Ok(messages(&prepare::join_node_table(network, input, name, options)?))
}

/// [`prepare::join_node_table_path`], with the notes as text.
pub fn join_node_table_path(
    network: &mut Network,
    path: &Path,
    options: &NodeTableOptions,
) -> Result<Vec<String>, ReadError> {
    Ok(messages(&prepare::join_node_table_path(network, path, options)?))
}

/// [`prepare::mark_node_set`], with the notes as text.
pub fn mark_node_set(
    nodes: &mut Nodes,
    input: impl Read,
    name: &str,
) -> Result<Vec<String>, ReadError> {
    Ok(messages(&prepare::mark_node_set(nodes, input, name)?))
}

/// [`prepare::from_pairs`] for pairs with weights, with the notes as text.
pub fn from_weighted_pairs(
    nodes: &Nodes,
    pairs: Vec<(Edge, f64)>,
    order: PairOrder,
    wanted: Option<Direction>,
) -> Result<(Graph, Dropped, Vec<String>), ReadError> {
    let (pairs, weights) = pairs.into_iter().unzip();
    let (graph, dropped, notes) = prepare::from_pairs(nodes, pairs, Some(weights), order, wanted)?;
    Ok((graph, dropped, messages(&notes)))
}
