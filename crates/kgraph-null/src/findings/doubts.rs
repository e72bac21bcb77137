//! Which doubts one model's samples give cause for, and the warnings that explain them.

use super::{ModelSummary, readable};
use crate::outline::{Outline, mean_of};
use crate::shard::ModelRun;
use crate::{Doubt, Invariant, Measurements, Remark};

/// Numbers of mutual pairs differ clearly from this many standard deviations on.
const CLEAR_DIFFERENCE: f64 = 3.0;
/// A number of edges or of joined pairs differs enough to matter from these shares on.
const MANY_EDGES: f64 = 0.01;
const MANY_PAIRS: f64 = 0.1;

/// The warnings that cast a doubt on every verdict of their model.
const OF_WHOLE_MODEL: [(&str, Doubt); 6] = [
    ("sides-lost", Doubt::SidesNotKept),
    ("little-freedom", Doubt::SamplesHardlyDiffer),
    ("short-run", Doubt::ShortRun),
    ("mixing-check-failed", Doubt::ShortRun),
    ("heuristic", Doubt::BiasedSamples),
    ("uneven-importance", Doubt::BiasedSamples),
];

pub(crate) struct Causes<'a> {
    model: &'a ModelSummary,
    observed_edges: Option<u64>,
    components: u64,
    /// Of the network, and of some samples. Earlier releases stored neither.
    outlines: Option<(Outline, Vec<Outline>)>,
}

impl<'a> Causes<'a> {
    pub(crate) fn of(whole: &Measurements, run: &ModelRun, model: &'a ModelSummary) -> Self {
        let samples = run.outlines();
        let outlines = whole.outline.filter(|_| !samples.is_empty()).map(|own| (own, samples));
        let components = whole.outline.map_or(1, |own| own.components);
        Self { model, observed_edges: whole.edges, components, outlines }
    }

    /// The doubts about a tested statistic that is open to these.
    pub(crate) fn doubts(&self, open_to: &[Doubt]) -> Vec<Doubt> {
        let mut doubts = Vec::from_iter(open_to.iter().copied().filter(|&one| self.include(one)));
        for (code, doubt) in OF_WHOLE_MODEL {
            if self.model.remarks.iter().any(|remark| remark.code == code) {
                doubts.push(doubt);
            }
        }
        doubts.sort();
        doubts.dedup();
        doubts
    }

    fn include(&self, doubt: Doubt) -> bool {
        match doubt {
            Doubt::MutualPairsNotKept => self.changed_mutual_pairs().is_some(),
            Doubt::PathsInPieces => self.pieces().is_some(),
            Doubt::MembersOutOfReach => self.components > 1 || self.pieces().is_some(),
            Doubt::TotalsNotKept => {
                let kept = &self.model.kept;
                let is_near = |one: &Invariant| matches!(one, Invariant::Strengths { .. });
                let keeps_totals =
                    kept.keeps(&Invariant::Totals) || kept.invariants().iter().any(is_near);
                kept.invariants().contains(&Invariant::Sides) && !keeps_totals
            }
            Doubt::EdgeCountNotKept => {
                let counts = self.model.mean_edges.zip(self.observed_edges);
                counts.is_some_and(|(mean, own)| (mean / own as f64 - 1.0).abs() >= MANY_EDGES)
            }
            _ => true,
        }
    }

    /// The network's number and the samples' mean, if they differ by more than chance gives.
    fn changed_mutual_pairs(&self) -> Option<(u64, f64)> {
        let (own, samples) = self.outlines.as_ref()?;
        let mean = mean_of(samples, |sample| sample.mutual_pairs as f64);
        let variance = mean_of(samples, |sample| (sample.mutual_pairs as f64 - mean).powi(2));
        // A few samples may all lack what is merely rare.
        let sd = variance.sqrt().max(0.5);
        let differ = (own.mutual_pairs as f64 - mean).abs() > CLEAR_DIFFERENCE * sd;
        differ.then_some((own.mutual_pairs, mean))
    }

    /// The network's outline and the samples' share of joined pairs, if either is in pieces.
    fn pieces(&self) -> Option<(Outline, f64)> {
        let (own, samples) = self.outlines.as_ref()?;
        let joined = mean_of(samples, |sample| sample.joined_share);
        let differ = (joined / own.joined_share - 1.0).abs() >= MANY_PAIRS;
        (own.pieces > 1 || differ).then_some((*own, joined))
    }

    /// The warning for a doubt about the statistics `names`, unless the model has one already.
    pub(crate) fn warning(&self, doubt: Doubt, names: &str) -> Option<Remark> {
        let (code, message) = match doubt {
            Doubt::MutualPairsNotKept => {
                let (own, mean) = self.changed_mutual_pairs()?;
                (
                    "mutual-pairs-not-kept",
                    format!(
                        "the network has {own} mutual pairs and the samples about {}, so a verdict \
                     may reflect that alone; ‹model = reciprocal› keeps them",
                        readable(mean.round())
                    ),
                )
            }
            Doubt::PathsInPieces => {
                let (own, joined) = self.pieces()?;
                let subject = match own.pieces {
                    0 | 1 => "the samples are in pieces".into(),
                    _ => format!("the network is in {} pieces", own.components),
                };
                (
                    "paths-in-pieces",
                    format!(
                        "{subject}, and only pairs that a path joins count in {names}: {:.0}% of the \
                     network's and {:.0}% of the samples'; smaller components have shorter paths, \
                     so test efficiency, or use ‹largest-component› with ‹model = connected›",
                        100.0 * own.joined_share,
                        100.0 * joined
                    ),
                )
            }
            Doubt::MembersOutOfReach => {
                let (subject, remedy) = match self.components {
                    0 | 1 => {
                        ("the samples are in pieces".into(), "‹model = connected› keeps them whole")
                    }
                    count => (
                        format!("the network is in {count} pieces"),
                        "‹largest-component› avoids that",
                    ),
                };
                let message = format!(
                    "{subject}, and members that no path joins to a set are left out of {names}; {remedy}"
                );
                ("members-out-of-reach", message)
            }
            Doubt::TotalsNotKept => (
                "totals-not-kept",
                format!(
                    "the totals of rows and columns are not kept, so a verdict on {names} may reflect \
                 them alone; ecologists keep them, as ‹model = counts› does for counts, and \
                 ‹model = strength› nearly does for any weights"
                ),
            ),
            Doubt::IgnoresWeights => {
                ("ignores-weights", format!("the edge weights are ignored in {names}"))
            }
            Doubt::IgnoresDirection => {
                ("ignores-direction", format!("the direction of the edges is ignored in {names}"))
            }
            _ => return None,
        };
        Some(Remark::warning(code, message))
    }
}
