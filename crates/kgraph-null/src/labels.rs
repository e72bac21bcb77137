//! Labels of nodes that models and statistics take from the network.

use std::collections::HashMap;
use std::hash::Hash;

use kgraph_core::NodeId;
use kgraph_io::{Attribute, Network, Nodes};

use crate::{Error, Remark};

/// Each node's value of an attribute as a number, in the order of first appearance.
///
/// ```
/// let karate = kgraph_null::io::examples::load("karate")?.network;
/// let clubs = kgraph_null::categories(&karate, "club")?;
/// assert_eq!((clubs[0], clubs[33]), (Some(0), Some(1)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn categories(network: &Network, name: &str) -> Result<Vec<Option<u32>>, Error> {
    let column = attribute(&network.nodes, name)?;
    let mut numbers = HashMap::new();
    let mut number = |text| {
        let next = numbers.len() as u32;
        *numbers.entry(text).or_insert(next)
    };
    Ok(network.graph.nodes().map(|node| column.text(node).map(&mut number)).collect())
}

/// The same with the categories in ascending order, as numbers if all are. Also returns their names.
pub(crate) fn sorted_categories<'a>(
    network: &'a Network,
    name: &str,
) -> Result<(Vec<Option<u32>>, Vec<&'a str>), Error> {
    let column = attribute(&network.nodes, name)?;
    let holders: HashMap<&str, NodeId> = column.iter().map(|(node, text)| (text, node)).collect();
    let mut names = Vec::from_iter(holders.keys().copied());
    names.sort_unstable();
    if column.is_numeric() {
        let number = |name: &str| column.number(holders[name]).unwrap_or(f64::NAN);
        names.sort_by(|a, b| number(a).total_cmp(&number(b)));
    }
    let numbers: HashMap<&str, u32> = names.iter().copied().zip(0..).collect();
    let labels = network.graph.nodes().map(|node| Some(numbers[column.text(node)?]));
    Ok((labels.collect(), names))
}

/// Each node's value of an attribute that holds numbers.
pub(crate) fn numbers(network: &Network, name: &str) -> Result<Vec<Option<f64>>, Error> {
    let column = attribute(&network.nodes, name)?;
    if let Some((node, text)) = column.iter().find(|&(node, _)| column.number(node).is_none()) {
        let node = network.nodes.name(node).to_owned();
        return Err(Error::NotANumber { attribute: name.into(), node, text: text.into() });
    }
    Ok(network.graph.nodes().map(|node| column.number(node)).collect())
}

/// The note for nodes without a value. `outcome` completes "so".
pub(crate) fn note_on_missing<T>(
    name: &str,
    values: &[Option<T>],
    outcome: &str,
) -> Option<Remark> {
    let missing = values.iter().filter(|value| value.is_none()).count();
    let note = || format!("{missing} nodes have no {name:?}, so {outcome}");
    (missing > 0).then(|| Remark::note("missing-values", note()))
}

/// A number for each key, in the order of first appearance.
pub(crate) fn numbered<Key: Hash + Eq>(keys: impl IntoIterator<Item = Key>) -> Vec<u32> {
    let mut numbers = HashMap::new();
    let mut number = |key| {
        let next = numbers.len() as u32;
        *numbers.entry(key).or_insert(next)
    };
    keys.into_iter().map(&mut number).collect()
}

/// The attribute of this name, or an error that lists those there are.
pub(crate) fn attribute<'a>(nodes: &'a Nodes, name: &str) -> Result<&'a Attribute, Error> {
    if nodes.attribute_names().len() == 0 {
        return Err(Error::NoAttributes { wanted: name.to_owned() });
    }
    let unknown = || Error::unknown("node attribute", name, nodes.attribute_names());
    nodes.attribute(name).ok_or_else(unknown)
}

/// The nodes with these names, which the user gave as `option`.
pub(crate) fn nodes_named(
    network: &Network,
    names: &[String],
    option: &str,
) -> Result<Vec<NodeId>, Error> {
    if names.is_empty() {
        return Ok(Vec::new());
    }
    let ids: HashMap<&str, NodeId> =
        network.graph.nodes().map(|node| (network.nodes.name(node), node)).collect();
    let id_of = |name: &String| {
        let missing = || Error::NoSuchNode { option: option.into(), node: name.clone() };
        ids.get(name.as_str()).or_else(|| ids.get(name.trim())).copied().ok_or_else(missing)
    };
    names.iter().map(id_of).collect()
}
