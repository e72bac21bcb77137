//! Edge weights for the samples of a model that knows nothing of them.

use kgraph_core::{Graph, Stream};

use super::{Kept, Request};
use crate::Model;

/// Where the weights of a model's samples come from.
pub(crate) enum Weights {
    /// Samples have none.
    Absent,
    /// The method draws them itself.
    Own,
    /// These are dealt over each sample's edges, in a uniform order.
    Dealt(Vec<f64>),
}

impl Weights {
    pub(crate) fn put_on(&self, graph: Graph, stream: &mut Stream) -> Graph {
        match self {
            Self::Absent => graph.without_edge_weights(),
            Self::Own => graph,
            Self::Dealt(weights) => {
                let mut weights = weights.clone();
                stream.shuffle(&mut weights);
                graph.with_edge_weights(weights).expect("the model keeps the number of edges")
            }
        }
    }
}

impl Model {
    /// Has the network's weights dealt if that is needed and possible, and says what that means.
    pub(super) fn plan_weights(&mut self, request: &Request<'_>) {
        let (graph, setup) = (&request.network.graph, &mut self.setup);
        let (Some(weights), Weights::Absent) = (graph.edge_weights(), &setup.weights) else {
            return;
        };
        if !setup.kept.contains(&Kept::EdgeCount) {
            setup.warnings.push(
                "this model changes the number of edges, so its samples have no edge weights, and \
                 statistics of those are undefined"
                    .into(),
            );
            return;
        }
        setup.weights = Weights::Dealt(weights.to_vec());
        self.keeps += ", with the edge weights dealt at random";
        if setup.frozen && weights.iter().any(|&weight| weight != weights[0]) {
            setup.frozen = false;
            setup.kept.push(Kept::Edges);
            setup.notes.push("no edge can move, so only the weights are shuffled".into());
        }
        if graph.is_signed() && !request.settings.mixes_signs {
            setup.notes.push(
                "signs are dealt with the weights, so nodes do not keep their positive and \
                 negative degrees"
                    .into(),
            );
        }
    }
}
