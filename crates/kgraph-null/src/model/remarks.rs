//! What any model has to tell the user, whatever it keeps.

use kgraph_core::Graph;
use kgraph_mcmc::RunLength;

use crate::method::{Request, least_credible_sweeps};
use crate::models::added::note_on_unmoved;
use crate::outline::changed_share;
use crate::sides::{SideChoice, has_only_even_cycles};
use crate::{Guarantee, Invariant, MODELS, Model, Remark};

/// Samples that change a smaller share of the edges are nearly copies of the observed graph.
const LITTLE_FREEDOM: f64 = 0.05;
/// With fewer edges, one sample may be much like the network by chance.
const TELLING_EDGES: usize = 30;

/// The warning for samples that changed this share of the edges, unless the model's `remarks` have
/// foreseen it. Edges that may move in principle can still be stuck.
pub(crate) fn little_change(share: f64, remarks: &[Remark]) -> Option<Remark> {
    let is_foreseen = |remark: &Remark| ["no-freedom", "little-freedom"].contains(&&*remark.code);
    if share >= LITTLE_FREEDOM || remarks.iter().any(is_foreseen) {
        return None;
    }
    let percent = 100.0 * share;
    let message = format!(
        "samples change only {percent:.1}% of the edges, so they are nearly the observed graph"
    );
    Some(Remark::warning("little-freedom", message))
}

impl Model {
    /// A warning if this sample shows that the model hardly changes `network`. Tests look for that
    /// by themselves.
    #[doc(hidden)]
    pub fn remark_on_sample(&self, sample: &Graph, network: &Graph) -> Option<Remark> {
        if network.edge_count() < TELLING_EDGES || self.kept.moves_labels() {
            return None;
        }
        little_change(changed_share(sample, network), self.remarks())
    }

    pub(super) fn note(&mut self, code: &'static str, message: impl Into<String>) {
        self.setup.remarks.push(Remark::note(code, message));
    }

    pub(super) fn warn(&mut self, code: &'static str, message: impl Into<String>) {
        self.setup.remarks.push(Remark::warning(code, message));
    }

    pub(super) fn also_keep(&mut self, invariant: Invariant) {
        self.kept = std::mem::take(&mut self.kept).and(invariant);
    }

    pub(super) fn add_remarks(&mut self, request: &Request<'_>) {
        self.remark_on_sides(request);
        self.plan_weights(request);
        self.remark_on_freedom();
        self.remark_on_length();
        self.setup.remarks.extend(self.sampler().and_then(note_on_unmoved));
        if self.guarantee() == Guarantee::Heuristic && !self.setup.frozen {
            self.warn("heuristic", format!(
                "the method {} is a heuristic: it favours some graphs over others, so a verdict \
                 may reflect the method and not the network",
                self.method
            ));
        }
    }

    fn remark_on_freedom(&mut self) {
        if self.setup.frozen {
            self.forced = Some(Invariant::EdgeWeights);
            let remark = "the model has no freedom: every sample is the observed graph";
            self.setup.remarks.insert(0, Remark::warning("no-freedom", remark));
        } else if let Some(share) = self.movable_share().filter(|&share| share < LITTLE_FREEDOM)
            && self.forced.is_none()
        {
            self.warn(
                "little-freedom",
                format!(
                    "only {:.1}% of the edges can move, so samples are nearly the observed graph",
                    100.0 * share
                ),
            );
        }
    }

    fn remark_on_sides(&mut self, request: &Request<'_>) {
        let Some(sides) = request.sides else {
            let unstated = request.settings.sides == SideChoice::Unstated;
            if unstated && has_only_even_cycles(&request.network.graph) {
                self.note(
                    "maybe-two-mode",
                    "the graph has no cycle of odd length, so it may be two-mode; if it is, \
                     ‹bipartite = true› keeps its sides",
                );
            }
            return;
        };
        if self.sides.is_some() {
            self.setup.remarks.extend(sides.note.clone());
            self.also_keep(Invariant::Sides);
        } else if !self.setup.frozen {
            let suited = MODELS.iter().filter(|info| info.keeps_sides);
            let suited: Vec<&str> = suited.map(|info| info.name).collect();
            self.warn("sides-lost", format!(
                "the network is two-mode, but this model's samples join nodes of one side, so its \
                 verdicts may reflect that alone; these keep the sides: {}",
                suited.join(", ")
            ));
        }
    }

    fn remark_on_length(&mut self) {
        if self.length != RunLength::Default && !self.setup.sweeps_apply {
            self.note("unused-setting", "‹sweeps› is ignored, since this method runs no chain");
        }
        let Some(sampler) = self.sampler() else { return };
        let default = sampler.sweeps(RunLength::Default);
        let needed = sampler.needed_sweeps();
        let warning = match self.length {
            RunLength::Sweeps(given) if given < least_credible_sweeps(sampler) => format!(
                "the run is probably too short: ‹sweeps› is {given}, and this graph needs about \
                 {needed}"
            ),
            RunLength::Default if default < needed => format!(
                "the run is probably too short: the default stops at its cap of {default} sweeps, \
                 and the slowest part of this graph needs about {needed}; raise ‹sweeps›"
            ),
            _ => return,
        };
        self.warn("short-run", warning);
    }
}
