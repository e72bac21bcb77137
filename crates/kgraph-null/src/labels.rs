//! Labels of nodes that models and statistics take from the network.

use std::collections::HashMap;

use kgraph_core::NodeId;
use kgraph_io::Network;

use crate::Error;
use crate::error::attribute;

/// The attributes under which readers and NetworkX store the sides of a two-mode network.
const SIDE_ATTRIBUTES: [&str; 2] = ["mode", "bipartite"];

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

/// The two sides of a bipartite network, and a note if they had to be guessed.
pub(crate) fn sides(
    network: &Network,
    given: Option<&str>,
) -> Result<(Vec<u32>, Option<String>), Error> {
    if let Some(name) = given {
        return Ok((from_attribute(network, name)?, None));
    }
    let stored =
        SIDE_ATTRIBUTES.iter().find_map(|name| Some((name, from_attribute(network, name).ok()?)));
    if let Some((name, sides)) = stored {
        return Ok((sides, Some(format!("the sides are taken from the attribute {name:?}"))));
    }
    let (sides, pieces) = two_color(network)?;
    let note = (pieces > 1).then(|| {
        format!(
            "the graph has {pieces} pieces, so its sides are not unique; the first node of each \
             piece was put on one side, which in an edge list is the first column. Use --sides to \
             name an attribute instead"
        )
    });
    Ok((sides, note))
}

fn from_attribute(network: &Network, name: &str) -> Result<Vec<u32>, Error> {
    let labels = categories(network, name)?;
    if labels.contains(&Some(2)) {
        let cause =
            format!("the attribute {name:?} has more than two values, so it gives no sides");
        return Err(Error::Unsuitable(cause));
    }
    let crosses = |&&(u, v): &&(NodeId, NodeId)| {
        labels[u as usize].zip(labels[v as usize]).is_some_and(|(a, b)| a != b)
    };
    match network.graph.edges().iter().find(|edge| !crosses(edge)) {
        None => Ok(labels.iter().map(|label| label.unwrap_or(0)).collect()),
        Some(&(u, v)) => Err(Error::Unsuitable(format!(
            "the edge between {:?} and {:?} does not join the two sides of the attribute {name:?}",
            network.nodes.name(u),
            network.nodes.name(v)
        ))),
    }
}

/// Sides by search, and the number of components that have edges.
fn two_color(network: &Network) -> Result<(Vec<u32>, usize), Error> {
    const UNSEEN: u32 = 2;
    let adjacency = network.graph.adjacency();
    let (mut sides, mut pieces) = (vec![UNSEEN; network.graph.node_count()], 0);
    for first in network.graph.nodes() {
        if sides[first as usize] != UNSEEN {
            continue;
        }
        pieces += usize::from(adjacency.degree(first) > 0);
        sides[first as usize] = 0;
        let mut stack = vec![first];
        while let Some(u) = stack.pop() {
            for &v in adjacency.neighbors(u) {
                if sides[v as usize] == UNSEEN {
                    sides[v as usize] = 1 - sides[u as usize];
                    stack.push(v);
                } else if sides[v as usize] == sides[u as usize] {
                    return Err(Error::Unsuitable(format!(
                        "the graph is not bipartite: the edge between {:?} and {:?} closes a \
                         cycle of odd length",
                        network.nodes.name(u),
                        network.nodes.name(v)
                    )));
                }
            }
        }
    }
    Ok((sides, pieces))
}
