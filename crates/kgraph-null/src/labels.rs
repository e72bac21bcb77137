//! Labels of nodes that models and statistics take from the network.

use std::collections::HashMap;

use kgraph_io::Network;

use crate::Error;
use crate::error::attribute;

/// Each node's value of an attribute as a number, in the order of first appearance.
pub fn categories(network: &Network, name: &str) -> Result<Vec<Option<u32>>, Error> {
    let column = attribute(&network.nodes, name)?;
    let mut numbers = HashMap::new();
    let mut number = |text| {
        let next = numbers.len() as u32;
        *numbers.entry(text).or_insert(next)
    };
    Ok(network.graph.nodes().map(|node| column.text(node).map(&mut number)).collect())
}
