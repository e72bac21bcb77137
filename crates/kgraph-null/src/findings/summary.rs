//! How one model was sampled, and what that means for its verdicts.

use super::{ModelSummary, readable};
use crate::diagnostics::MixingCheck;
use crate::measurements::{ModelRecord, ModelRun};

/// Below this effective size, tails are poorly known (the limit of Vehtari et al. 2021).
const FEW_EFFECTIVE: f64 = 400.0;
/// Below this share of the samples, weights are so uneven that the effective size is itself unsure.
const LEAST_EFFECTIVE_SHARE: f64 = 0.02;
const EDGE_NOTE_OPENING: &str = "samples have";

impl ModelSummary {
    /// `weights` are those of the samples, scaled to sum to their effective number.
    pub(super) fn of(
        run: &ModelRun,
        label: String,
        weights: &[f64],
        observed_edges: Option<u64>,
    ) -> Self {
        let ModelRecord { model, method, guarantee, keeps, options, sweeps, hub, .. } =
            run.about.clone();
        let mut summary = Self {
            label,
            model,
            method,
            guarantee,
            keeps,
            options,
            samples: run.rows.len() as u64,
            effective_samples: weights.iter().sum(),
            log10_graphs: log10_graphs(run),
            sweeps,
            hub,
            movable_share: run.about.movable_share,
            mean_edges: mean_edges(run, weights),
            mixing_check: MixingCheck::of(run),
            bounds: run.about.bounds.clone(),
            notes: run.about.notes.clone(),
            warnings: run.about.warnings.clone(),
        };
        summary.warn_of_few_effective_samples();
        if let Some(check) = summary.mixing_check.as_ref().filter(|check| !check.passed) {
            summary.warnings.push(format!(
                "the run is too short: longer runs differ in {}; raise ‹sweeps›, as kgraph \
                 diagnose recommends",
                check.statistic
            ));
        }
        if let Some((mean, observed)) = summary.mean_edges.zip(observed_edges) {
            summary.notes.extend(edge_note(mean, observed as f64));
        }
        summary
    }

    /// The one of [`notes`](Self::notes) that says how the model changes the number of edges. Like
    /// the warnings, it belongs beside the verdicts.
    pub fn edge_note(&self) -> Option<&str> {
        self.notes.iter().map(String::as_str).find(|note| note.starts_with(EDGE_NOTE_OPENING))
    }

    fn warn_of_few_effective_samples(&mut self) {
        let (effective, samples) = (self.effective_samples, self.samples as f64);
        // Few samples with even weights are merely few, which their p-values show by themselves.
        let is_small = effective < FEW_EFFECTIVE.min(samples / 2.0);
        if is_small || effective < LEAST_EFFECTIVE_SHARE * samples {
            self.warnings.push(format!(
                "the effective sample size is only {effective:.1} of {samples}, so a few weights \
                 decide these results; draw more samples, or use ‹method = switch›"
            ));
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
        "{EDGE_NOTE_OPENING} {} edges on average, {size}% {} than the network's {observed}; \
         other counts move with that, so a verdict may reflect the number of edges alone",
        readable(mean),
        if mean > observed { "more" } else { "fewer" }
    ))
}
