//! [`Nodes`] as their names, and for each attribute its name and one value or none for each node.
//!
//! What is known about their pairs has further keys. A format without names for its fields, such as bincode,
//! leaves them out, since it could not tell them from the nodes that earlier releases stored.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Attribute, Edge, Graph, Network, NodeId, Nodes, Places};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Nodes")]
struct StoredNodes<Text> {
    names: Vec<Text>,
    attributes: Vec<(Text, Vec<Option<Text>>)>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(rename = "Nodes")]
struct NodesAndPairs<Text> {
    names: Vec<Text>,
    attributes: Vec<(Text, Vec<Option<Text>>)>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    places: Option<(u8, Vec<u32>, Vec<f64>)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    fixed_pairs: Vec<Edge>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    second: Option<Graph>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    weights_are_lengths: bool,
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
        let names = self.names().collect();
        if !serializer.is_human_readable() {
            return StoredNodes { names, attributes }.serialize(serializer);
        }
        let places = self.places().map(Places::parts);
        let places = places.map(|(kind, shape, numbers)| (kind, shape, numbers.to_vec()));
        let fixed_pairs = self.fixed_pairs().to_vec();
        let second = self.second().cloned();
        let weights_are_lengths = self.weights_are_lengths;
        NodesAndPairs { names, attributes, places, fixed_pairs, second, weights_are_lengths }
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Nodes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = if deserializer.is_human_readable() {
            NodesAndPairs::<String>::deserialize(deserializer)?
        } else {
            let StoredNodes { names, attributes } = Deserialize::deserialize(deserializer)?;
            NodesAndPairs { names, attributes, ..NodesAndPairs::default() }
        };
        let mut nodes = Self::from_names(stored.names).map_err(Error::custom)?;
        for (name, values) in stored.attributes {
            nodes.set_attribute(&name, Attribute::from_values(values)).map_err(Error::custom)?;
        }
        if let Some(parts) = stored.places {
            let places =
                Places::from_parts(parts).ok_or_else(|| Error::custom("invalid places"))?;
            nodes.set_places(places).map_err(Error::custom)?;
        }
        nodes.set_fixed_pairs(stored.fixed_pairs).map_err(Error::custom)?;
        nodes.weights_are_lengths = stored.weights_are_lengths;
        if let Some(second) = stored.second {
            nodes.set_second(second).map_err(Error::custom)?;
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
