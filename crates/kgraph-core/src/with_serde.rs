//! A [`Graph`] as `{"node_count": 3, "direction": "undirected", "edges": [[0, 1]]}`, with a list
//! `weights` if it has any.

use std::borrow::Cow;

use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Direction, Edge, Graph, GraphError};

#[derive(Deserialize)]
#[serde(rename = "Graph")]
struct Stored<'a> {
    node_count: usize,
    direction: Direction,
    edges: Cow<'a, [Edge]>,
    #[serde(default)]
    weights: Option<Cow<'a, [f64]>>,
}

impl Serialize for Graph {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // A format without names for its fields cannot tell that one is missing.
        let weights = self.edge_weights();
        let has_field = weights.is_some() || !serializer.is_human_readable();
        let mut fields = serializer.serialize_struct("Graph", 3 + usize::from(has_field))?;
        fields.serialize_field("node_count", &self.node_count())?;
        fields.serialize_field("direction", &self.direction())?;
        fields.serialize_field("edges", self.edges())?;
        if has_field {
            fields.serialize_field("weights", &weights)?;
        }
        fields.end()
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
        let Stored { node_count, direction, edges, weights } = Stored::deserialize(deserializer)?;
        let graph = match weights {
            None => Self::new(node_count, direction, edges.into_owned()),
            Some(weights) if weights.len() != edges.len() => {
                Err(GraphError::WeightCount { weights: weights.len(), edges: edges.len() })
            }
            Some(weights) => {
                let edges = edges.iter().copied().zip(weights.iter().copied());
                Self::weighted(node_count, direction, edges.collect())
            }
        };
        graph.map_err(serde::de::Error::custom)
    }
}
