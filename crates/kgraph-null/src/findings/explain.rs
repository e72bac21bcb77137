//! Adding one model's outcomes to the findings, each with its doubts and its sentence.

use std::collections::{BTreeMap, BTreeSet};

use super::doubts::Causes;
use super::verdict::{self, Wording};
use super::{Findings, ModelSummary, Outcome, Verdict, samples_for_tests};
use crate::shard::ModelRun;
use crate::statistic::{Shape, StatisticLayout};
use crate::{Doubt, Measurements, Remark};

/// `judged` has the outcomes of each statistic of `whole`.
pub(super) fn explain(
    judged: Vec<Vec<Outcome>>,
    whole: &Measurements,
    run: &ModelRun,
    model: &mut ModelSummary,
    findings: &mut Findings,
) {
    let alpha = findings.alpha;
    model.samples_needed = samples_needed(&judged, model, alpha);
    if model.forks.is_some() {
        let singles = judged.iter().flatten().filter(|outcome| outcome.series.is_none());
        for outcome in singles.filter(|outcome| outcome.verdict.is_tested()) {
            model.effective_samples = model.effective_samples.min(outcome.effective_samples);
        }
    }
    let causes = Causes::of(whole, run, model);
    let mut points = Vec::new();
    let mut warnings = Vec::new();
    let mut doubted: BTreeMap<Doubt, Vec<&str>> = BTreeMap::new();
    for (layout, mut outcomes) in whole.layouts.iter().zip(judged) {
        let mut raised = BTreeSet::<Doubt>::new();
        if layout.is_series() {
            let doubts = causes.doubts(&layout.open_to);
            let series =
                verdict::series(layout, &outcomes, &Wording { model, doubts: &doubts, alpha });
            raised.extend(&series.doubts);
            findings.series.push(series);
            points.extend(outcomes);
        } else {
            for outcome in &mut outcomes {
                let doubts = causes.doubts(&layout.open_to_at(&outcome.statistic));
                let wording = Wording { model, doubts: &doubts, alpha };
                outcome.doubts = wording.doubts_about(outcome.verdict);
                outcome.sentence = verdict::sentence(outcome, &wording);
                raised.extend(&outcome.doubts);
            }
            warnings.extend(warning_on_unseen_shuffles(layout, &outcomes, model));
            findings.results.extend(outcomes);
        }
        for doubt in raised {
            doubted.entry(doubt).or_default().push(layout.only.as_deref().unwrap_or(&layout.name));
        }
    }
    findings.results.extend(points);

    for (doubt, names) in doubted {
        warnings.extend(causes.warning(doubt, &names.join(", ")));
    }
    warnings.extend(model.samples_needed.map(|needed| {
        let message =
            format!("too few samples to judge every result; ‹samples = {needed}› is enough");
        Remark::warning("too-few-samples", message)
    }));
    model.add_remarks(warnings);
}

fn warning_on_unseen_shuffles(
    layout: &StatisticLayout,
    outcomes: &[Outcome],
    model: &ModelSummary,
) -> Option<Remark> {
    let is_constant = outcomes.iter().all(|outcome| outcome.verdict == Verdict::Constant);
    (layout.shape == Shape::Callers && model.kept.moves_labels() && is_constant).then(|| {
        let message = format!(
            "no shuffle changed {}; if it is about labels, it must read them from the graph that it gets",
            layout.name
        );
        Remark::warning("shuffles-unseen", message)
    })
}

/// With these, whatever still lies beyond all samples passes the correction.
fn samples_needed(judged: &[Vec<Outcome>], model: &ModelSummary, alpha: f64) -> Option<u64> {
    let all = judged.iter().flatten();
    let inconclusive = all.clone().filter(|outcome| outcome.verdict == Verdict::Inconclusive);
    // Samples that leave a number undefined, or have little importance, count for less.
    let defined = inconclusive.clone().map(|outcome| outcome.samples).min()?;
    let worth =
        defined as f64 / model.samples as f64 * model.effective_samples / model.samples as f64;
    // What has been constant so far may vary among more samples.
    let may_vary = |verdict: Verdict| verdict.is_tested() || verdict == Verdict::Constant;
    let tests = all.filter(|outcome| outcome.series.is_none() && may_vary(outcome.verdict)).count();
    // The other leaves of the network's own fork may lie beyond it, however many samples there are.
    let outranked = inconclusive.clone().any(|outcome| is_outranked(outcome, model));
    let rivals = model.forks.filter(|_| outranked).map_or(1, |forks| forks.leaves);
    let needed = samples_for_tests(tests.max(1) as f64 * f64::from(rivals) / worth, alpha);
    Some(needed.max(model.samples + 1))
}

/// Whether some graph lies as far out as the network, or a curve's place is not known.
fn is_outranked(outcome: &Outcome, model: &ModelSummary) -> bool {
    let graphs = 1 + outcome.samples + model.forks.map_or(0, |forks| forks.extra_leaves);
    let reaching = outcome.p.unwrap_or(0.0) / 2.0 * graphs as f64;
    outcome.series.is_some() || reaching > 1.5
}
