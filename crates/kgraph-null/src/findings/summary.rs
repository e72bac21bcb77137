//! How one model was sampled, and what that means for its verdicts.

use super::{ModelSummary, readable};
use crate::diagnostics::MixingCheck;
use crate::model::little_change;
use crate::outline::mean_of;
use crate::shard::{ModelRecord, ModelRun};
use crate::{Doubt, Guarantee, Invariant, Kept, Remark, Severity};

/// Below this effective size, tails are poorly known (the limit of Vehtari et al. 2021).
const FEW_EFFECTIVE: f64 = 400.0;
/// Below this share of the samples, weights are so uneven that the effective size is itself unsure.
const LEAST_EFFECTIVE_SHARE: f64 = 0.02;
const EDGE_NOTE: &str = "edge-count-changes";

impl ModelSummary {
    /// `weights` are those of the samples, scaled to sum to their effective number.
    pub(crate) fn of(
        run: &ModelRun,
        label: String,
        weights: &[f64],
        observed_edges: Option<u64>,
    ) -> Self {
        let ModelRecord { model, method, guarantee, keeps, kept, options, sweeps, hub, .. } =
            run.about.clone();
        let mut summary = Self {
            label,
            model,
            method,
            // A shard without one is refused as damaged.
            guarantee: guarantee.unwrap_or(Guarantee::Heuristic),
            keeps,
            kept,
            options,
            samples: weights.len() as u64,
            effective_samples: weights.iter().sum(),
            log10_graphs: log10_graphs(run),
            sweeps,
            hub,
            forks: run.about.forks,
            movable_share: run.about.movable_share,
            changed_share: Some(mean_of(&run.outlines(), |one| one.changed_share))
                .filter(|share| share.is_finite()),
            samples_needed: None,
            mean_edges: mean_edges(run, weights),
            mixing_check: MixingCheck::of(run),
            bounds: run.about.bounds.clone(),
            notes: Vec::new(),
            warnings: Vec::new(),
            remarks: Vec::new(),
        };
        summary.add_remarks(run.about.remarks.clone());
        let copies = summary.changed_share.and_then(|share| little_change(share, &summary.remarks));
        summary.add_remarks(copies);
        summary.warn_of_few_effective_samples();
        if let Some(check) = summary.mixing_check.as_ref().filter(|check| !check.passed) {
            summary.add_remarks([Remark::warning(
                "mixing-check-failed",
                format!(
                    "the run is too short: longer runs differ in {}; raise ‹sweeps›, as kgraph \
                 diagnose recommends",
                    check.statistic
                ),
            )]);
        }
        if let Some((mean, observed)) = summary.mean_edges.zip(observed_edges) {
            let note = edge_note(mean, observed as f64);
            summary.add_remarks(note.map(|text| Remark::note(EDGE_NOTE, text)));
        }
        summary
    }

    pub(crate) fn add_remarks(&mut self, remarks: impl IntoIterator<Item = Remark>) {
        self.remarks.extend(remarks);
        self.notes = Remark::messages(&self.remarks, Severity::Note);
        self.warnings = Remark::messages(&self.remarks, Severity::Warning);
    }

    /// What it keeps, as a phrase for a verdict with these doubts. Weights that are merely dealt
    /// over the edges mean nothing to a statistic that ignores them.
    pub(crate) fn keeps_for(&self, doubts: &[Doubt]) -> String {
        let shapes_edges = |one: &Invariant| matches!(one, Invariant::Strengths { .. });
        let all = self.kept.invariants();
        if !doubts.contains(&Doubt::IgnoresWeights) || all.iter().any(shapes_edges) {
            return self.keeps.clone();
        }
        let is_dealt =
            |one: &Invariant| matches!(one, Invariant::WeightSet | Invariant::WeightsByClass(_));
        Kept::of(all.iter().filter(|one| !is_dealt(one)).cloned()).to_string()
    }

    /// What a sentence with these doubts calls its samples, such as "random graphs with the same
    /// degrees".
    #[doc(hidden)]
    pub fn samples_called(&self, doubts: &[Doubt]) -> String {
        self.kept.samples_called(&self.keeps_for(doubts))
    }

    /// The one of [`notes`](Self::notes) that says how the model changes the number of edges. Like
    /// the warnings, it belongs beside the verdicts.
    #[doc(hidden)]
    pub fn edge_note(&self) -> Option<&str> {
        let remark = self.remarks.iter().find(|remark| remark.code == EDGE_NOTE)?;
        Some(&remark.message)
    }

    /// Whether this model keeps all that `other` does. Only then is one of two the tighter.
    pub fn implies(&self, other: &Self) -> bool {
        // Findings that an earlier release stored do not say what their models keep.
        !other.kept.invariants().is_empty() && self.kept.implies(&other.kept)
    }

    fn warn_of_few_effective_samples(&mut self) {
        let effective = self.effective_samples;
        let samples = self.samples as f64;
        // Few samples with even weights are merely few, which their p-values show by themselves.
        let is_small = effective < FEW_EFFECTIVE.min(samples / 2.0);
        if is_small || effective < LEAST_EFFECTIVE_SHARE * samples {
            self.add_remarks([Remark::warning("uneven-importance", format!(
                "the effective sample size is only {effective:.1} of {samples}, so a few weights \
                 decide these results; draw more samples, or use ‹method = switch›"))]);
        }
    }
}

/// The mean weight estimates the number of graphs.
fn log10_graphs(run: &ModelRun) -> Option<f64> {
    let log_weights: Vec<f64> = run.rows.iter().filter_map(|row| row.log_weight).collect();
    let top = log_weights.iter().copied().reduce(f64::max)?;
    let sum: f64 = log_weights.iter().map(|log| (log - top).exp()).sum();
    Some((top + (sum / log_weights.len() as f64).ln()) / std::f64::consts::LN_10)
}

fn mean_edges(run: &ModelRun, weights: &[f64]) -> Option<f64> {
    let mut sum = 0.0;
    for (row, weight) in run.rows.iter().zip(weights) {
        sum += weight * row.edges? as f64;
    }
    (!run.rows.is_empty()).then(|| sum / weights.iter().sum::<f64>())
}

fn edge_note(mean: f64, observed: f64) -> Option<String> {
    if mean == observed {
        return None;
    }
    let percent = 100.0 * (mean - observed).abs() / observed;
    let size = if percent < 0.1 { "under 0.1".into() } else { format!("{percent:.1}") };
    Some(format!(
        "samples have {} edges on average, {size}% {} than the network's {observed}; \
         other counts move with that, so a verdict may reflect the number of edges alone",
        readable(mean),
        if mean > observed { "more" } else { "fewer" }
    ))
}
