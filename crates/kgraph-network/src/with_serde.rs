//! [`Nodes`] as their names, and for each attribute its name and one value or none for each node.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Attribute, Graph, Network, NodeId, Nodes};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Nodes")]
struct StoredNodes<Text> {
    names: Vec<Text>,
    attributes: Vec<(Text, Vec<Option<Text>>)>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Network")]
struct StoredNetwork<G, N> {
    graph: G,
    nodes: N,
}

impl Serialize for Nodes {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut attributes = Vec::new();
        for (name, column) in &self.attributes {
            let values = (0..self.len() as NodeId).map(|node| column.text(node));
            attributes.push((name.as_str(), values.collect()));
        }
        StoredNodes { names: self.names().collect(), attributes }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Nodes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = StoredNodes::<String>::deserialize(deserializer)?;
        let mut nodes = Self::from_names(stored.names).map_err(Error::custom)?;
        for (name, values) in stored.attributes {
            nodes.set_attribute(&name, Attribute::from_values(values)).map_err(Error::custom)?;
        }
        Ok(nodes)
    }
}

impl Serialize for Network {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredNetwork { graph: &self.graph, nodes: &self.nodes }.serialize(serializer)
    }
}

/// ```
/// use kgraph_network::{Direction, Graph, Network, Nodes};
///
/// let graph = Graph::new(3, Direction::Undirected, vec![(0, 2)])?;
/// let network = Network { graph, nodes: Nodes::of_table(2, 1)? };
/// let text = serde_json::to_string(&network)?;
/// assert_eq!(serde_json::from_str::<Network>(&text)?, network);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<'de> Deserialize<'de> for Network {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredNetwork::<Graph, Nodes> { graph, nodes } =
            Deserialize::deserialize(deserializer)?;
        nodes.check_count(graph.node_count()).map_err(Error::custom)?;
        Ok(Self { graph, nodes })
    }
}
