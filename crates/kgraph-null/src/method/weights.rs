//! Edge weights for samples.

use std::sync::Arc;

use kgraph_core::{Graph, Stream};
use kgraph_mcmc::WeightDealer;

/// Where the weights of a model's samples come from.
#[derive(Clone)]
pub(crate) enum Weights {
    /// Samples have none.
    Absent,
    /// The method draws them itself.
    Own,
    /// These are dealt over each sample's edges, in a uniform order.
    Dealt(Arc<[f64]>),
    /// The same within each class of pairs.
    DealtByClass(Arc<WeightDealer>),
}

impl Weights {
    pub(crate) fn put_on(&self, graph: Graph, stream: &mut Stream) -> Graph {
        match self {
            Self::Absent => graph.without_edge_weights(),
            Self::Own => graph,
            Self::Dealt(weights) => {
                let mut weights = weights.to_vec();
                stream.shuffle(&mut weights);
                graph.with_edge_weights(weights).expect("the model keeps the number of edges")
            }
            Self::DealtByClass(dealer) => {
                dealer.deal(graph, stream).expect("the model keeps the number of edges")
            }
        }
    }
}
