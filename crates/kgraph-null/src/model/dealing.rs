//! Edge weights for the samples of a model that knows nothing of them.

use crate::Model;
use crate::method::{Kept, Request, Weights};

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
