//! A [`Graph`] as `{"node_count": 3, "direction": "undirected", "edges": [[0, 1]]}`.

use std::borrow::Cow;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Direction, Edge, Graph};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Graph")]
struct Stored<'a> {
    node_count: usize,
    direction: Direction,
    edges: Cow<'a, [Edge]>,
}

impl Serialize for Graph {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (node_count, direction) = (self.node_count(), self.direction());
        Stored { node_count, direction, edges: self.edges().into() }.serialize(serializer)
    }
}

/// The edges are checked as by [`Graph::new`].
///
/// ```
/// # use kgraph_core::Graph;
/// let text = r#"{"node_count":3,"direction":"undirected","edges":[[0,1]]}"#;
/// let graph: Graph = serde_json::from_str(text)?;
/// assert_eq!(serde_json::to_string(&graph)?, text);
/// assert!(serde_json::from_str::<Graph>(&text.replace("[0,1]", "[0,3]")).is_err());
/// # Ok::<(), serde_json::Error>(())
/// ```
impl<'de> Deserialize<'de> for Graph {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Stored { node_count, direction, edges } = Stored::deserialize(deserializer)?;
        Self::new(node_count, direction, edges.into_owned()).map_err(serde::de::Error::custom)
    }
}
