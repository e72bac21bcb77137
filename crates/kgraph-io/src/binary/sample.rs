use kgraph_core::Graph;
use kgraph_network::{Network, Nodes, Shuffle};

/// One random graph, or one shuffle of the labels, with its place in its run.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// Its index in the run.
    pub index: u64,
    /// A graph on the nodes of the observed network.
    pub graph: Graph,
    /// The logarithm of its weight, if the method is a weighted one.
    pub log_weight: Option<f64>,
    /// Where the labels have gone, if the model moves them. The graph is then the observed one.
    pub shuffle: Option<Shuffle>,
}

impl Sample {
    /// Sample `index` of a run.
    pub fn new(index: u64, graph: Graph, log_weight: Option<f64>) -> Self {
        Self { index, graph, log_weight, shuffle: None }
    }

    /// Sample `index` of a run that leaves the observed `graph` alone.
    pub fn of_labels(index: u64, graph: Graph, shuffle: Shuffle) -> Self {
        Self { index, graph, log_weight: None, shuffle: Some(shuffle) }
    }

    /// Its graph with the observed `nodes`, whose labels lie where this sample has them.
    pub fn network(&self, nodes: &Nodes) -> Network {
        let nodes = match &self.shuffle {
            Some(shuffle) => shuffle.applied_to(nodes),
            None => nodes.clone(),
        };
        Network { graph: self.graph.clone(), nodes }
    }

    /// Its graph, for whatever has no place for labels. After a shuffle, the nodes have
    /// [moved with their labels](Shuffle::relabelled).
    pub fn relabelled_graph(&self) -> Graph {
        match &self.shuffle {
            Some(shuffle) => shuffle.relabelled(&self.graph),
            None => self.graph.clone(),
        }
    }
}

/// A shuffle serializes as its [`relabelled_graph`](Sample::relabelled_graph), so that all samples
/// have the same fields.
#[cfg(feature = "serde")]
mod with_serde {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::{Graph, Sample};

    #[derive(Serialize, Deserialize)]
    #[serde(rename = "Sample")]
    struct Fields {
        index: u64,
        graph: Graph,
        log_weight: Option<f64>,
    }

    impl Serialize for Sample {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            let graph = self.relabelled_graph();
            Fields { index: self.index, graph, log_weight: self.log_weight }.serialize(serializer)
        }
    }

    impl<'de> Deserialize<'de> for Sample {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            let Fields { index, graph, log_weight } = Fields::deserialize(deserializer)?;
            Ok(Self::new(index, graph, log_weight))
        }
    }
}
