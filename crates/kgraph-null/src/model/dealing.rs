//! Edge weights for the samples of a model that knows nothing of them.

use crate::method::{Request, Weights};
use crate::{Invariant, Model};

impl Model {
    /// Has the network's weights dealt if that is needed and possible, and says what that means.
    pub(super) fn plan_weights(&mut self, request: &Request<'_>) {
        let graph = &request.network.graph;
        let (Some(weights), Weights::Absent) = (graph.edge_weights(), &self.setup.weights) else {
            return;
        };
        if !self.kept.keeps(&Invariant::EdgeCount) {
            self.warn(
                "weights-lost",
                "this model changes the number of edges, so its samples have no edge weights, and \
                 statistics of those are undefined",
            );
            return;
        }
        let has_choice;
        if let Some(dealer) = self.setup.dealer.take() {
            has_choice = dealer.has_choice();
            self.setup.weights = Weights::DealtByClass(dealer);
        } else {
            has_choice = weights.iter().any(|&weight| weight != weights[0]);
            self.setup.weights = Weights::Dealt(weights.into());
            self.also_keep(Invariant::WeightSet);
        }
        if self.setup.frozen && has_choice {
            self.setup.frozen = false;
            self.forced = Some(Invariant::Edges);
            self.note("only-weights-move", "no edge can move, so only the weights are shuffled");
        }
        let was_asked_for = request.options.get("mix-signs").is_some_and(|value| value == "true");
        if graph.is_signed() && !was_asked_for && !self.kept.keeps(&Invariant::SignedDegrees) {
            self.note(
                "signs-dealt",
                "signs are dealt with the weights, so nodes do not keep their positive and \
                 negative degrees",
            );
        }
    }
}
