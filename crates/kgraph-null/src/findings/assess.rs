use super::adjust::{Column, step_down};
use super::distribution::{Distribution, effective_weights, snap_to};
use super::{Findings, ModelSummary, Outcome, Verdict, verdict};
use crate::diagnostics::MixingCheck;
use crate::measurements::{About, ModelRun};
use crate::model::Kept;
use crate::statistic::{Beyond, Entry, Layout, Reading, Shape, info_of};
use crate::{Error, Measurements};

/// The effective sample size below which weighted results get a warning.
const FEW_EFFECTIVE: f64 = 100.0;
/// The constant of Milo et al. (2004) that keeps rare subgraphs from dominating the ratio profile.
const RATIO_DAMPING: f64 = 4.0;

impl Measurements {
    /// Judges every number of a whole run, calling a corrected p-value up to `alpha` significant.
    pub fn assess(&self, alpha: f64) -> Result<Findings, Error> {
        if !(alpha > 0.0 && alpha < 1.0) {
            return Err(Error::Setting(format!("--alpha must lie between 0 and 1, not {alpha}")));
        }
        self.validate().map_err(Error::Shards)?;
        self.require_complete()?;
        let mut findings = Findings {
            seed: self.seed,
            version: self.version.clone(),
            alpha,
            models: Vec::new(),
            results: Vec::new(),
            series: Vec::new(),
            notes: self.notes.clone(),
        };
        for run in &self.runs {
            let log_weights: Vec<f64> =
                run.rows.iter().map(|row| row.log_weight.unwrap_or(0.0)).collect();
            let weights = effective_weights(&log_weights);
            let summary =
                summarize(run, self.label(&run.about), &log_weights, weights.iter().sum());
            Judge { run, label: &summary.label, weights, alpha }.add_results(self, &mut findings);
            findings.models.push(summary);
        }
        Ok(findings)
    }

    fn label(&self, about: &About) -> String {
        let namesakes =
            || self.runs.iter().map(|run| &run.about).filter(|other| other.model == about.model);
        let mut label = about.model.clone();
        if namesakes().any(|other| other.method != about.method) {
            label += &format!(":{}", about.method);
        }
        for (name, value) in &about.options {
            if namesakes().any(|other| other.options.get(name) != Some(value)) {
                label += &format!(" {name}={value}");
            }
        }
        label
    }
}

fn summarize(run: &ModelRun, label: String, log_weights: &[f64], effective: f64) -> ModelSummary {
    let About {
        model,
        method,
        guarantee,
        keeps,
        options,
        sweeps,
        movable_share,
        bounds,
        notes,
        mut warnings,
        ..
    } = run.about.clone();
    let samples = run.rows.len() as f64;
    let log10_graphs = is_weighted(run).then(|| {
        let top = log_weights.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        let mean = log_weights.iter().map(|log| (log - top).exp()).sum::<f64>() / samples;
        (top + mean.ln()) / std::f64::consts::LN_10
    });
    if is_weighted(run) && effective < FEW_EFFECTIVE.min(samples / 2.0) {
        warnings.push(format!(
            "the effective sample size is only {effective:.1} of {samples}, so a few weights \
             decide these results; draw more samples, or use --method switch"
        ));
    }
    let mixing_check = MixingCheck::of(run);
    if let Some(check) = mixing_check.as_ref().filter(|check| !check.passed) {
        warnings.push(format!(
            "the run is too short: longer runs differ in {}; raise --sweeps, as kgraph diagnose \
             recommends",
            check.statistic
        ));
    }
    ModelSummary {
        label,
        model,
        method,
        guarantee,
        keeps,
        options,
        samples: run.rows.len() as u64,
        effective_samples: effective,
        log10_graphs,
        sweeps,
        movable_share,
        mixing_check,
        bounds,
        notes,
        warnings,
    }
}

fn is_weighted(run: &ModelRun) -> bool {
    run.rows.iter().any(|row| row.log_weight.is_some())
}

fn defined(number: f64) -> Option<f64> {
    number.is_finite().then_some(number)
}

/// Judges the numbers of one model.
struct Judge<'a> {
    run: &'a ModelRun,
    label: &'a str,
    weights: Vec<f64>,
    alpha: f64,
}

impl Judge<'_> {
    fn add_results(&self, measurements: &Measurements, findings: &mut Findings) {
        let keeps = &self.run.about.keeps;
        let (mut singles, mut points) = (Vec::new(), Vec::new());
        for (index, layout) in measurements.layouts.iter().enumerate() {
            let mut outcomes = self.outcomes(layout, index, &measurements.observed[index]);
            if layout.is_series() {
                self.decide(&mut outcomes);
                let axis = if let Shape::Curve { label, .. } = &layout.shape {
                    Some(label.as_str())
                } else {
                    None
                };
                findings.series.push(verdict::series(
                    &layout.name,
                    axis,
                    self.label,
                    &outcomes,
                    keeps,
                ));
                outcomes.iter_mut().for_each(|point| point.values = Vec::new());
                points.extend(outcomes);
            } else {
                singles.extend(outcomes);
            }
        }
        self.decide(&mut singles);
        for outcome in &mut singles {
            outcome.sentence = verdict::sentence(outcome, keeps, self.alpha);
            outcome.weights = is_weighted(self.run).then(|| self.weights.clone());
        }
        findings.results.extend(singles.into_iter().chain(points));
    }

    /// One statistic's numbers as a rectangle: the observed graph's row, then each sample's.
    fn rectangle(&self, layout: &Layout, index: usize, observed: &[Reading]) -> Vec<Vec<f64>> {
        let lists = [observed]
            .into_iter()
            .chain(self.run.rows.iter().map(|row| row.values[index].as_slice()));
        let width = lists.clone().map(<[_]>::len).max().unwrap_or(0);
        let padded = |list: &[Reading]| {
            let mut row: Vec<f64> = list.iter().map(|reading| reading.0).collect();
            let filler = match layout.shape {
                Shape::Curve { beyond: Beyond::Zero, .. } => Some(0.0),
                Shape::Curve { beyond: Beyond::Last, .. } => row.last().copied(),
                _ => None,
            };
            row.resize(width, filler.unwrap_or(f64::NAN));
            row
        };
        let mut rows: Vec<Vec<f64>> = lists.map(padded).collect();
        let info = info_of(&layout.name).ok().filter(|_| layout.shape != Shape::Callers);
        if let Some(rewrite) = info.and_then(|info| info.relative_to_means) {
            let mean = |column| Distribution::new(&samples_of(&rows, column), &self.weights).mean();
            let means: Vec<f64> = (0..width).map(mean).collect();
            rows.iter_mut().for_each(|row| rewrite(row, &means));
        }
        rows
    }

    fn outcomes(&self, layout: &Layout, index: usize, observed: &[Reading]) -> Vec<Outcome> {
        let rows = self.rectangle(layout, index, observed);
        let entries = layout.entries(rows[0].len());
        let outcome = |entry: &Entry| {
            self.outcome(layout, entry, rows[0][entry.index], samples_of(&rows, entry.index))
        };
        let mut outcomes: Vec<Outcome> = entries.iter().map(outcome).collect();
        let profiled = entries.iter().zip(&mut outcomes).filter(|(entry, _)| entry.profiled);
        add_profiles(profiled.map(|(_, outcome)| outcome).collect());
        let shown = entries.iter().zip(outcomes).filter(|(entry, _)| layout.shows(entry));
        shown.map(|(_, outcome)| outcome).collect()
    }

    /// Everything about one number but its corrected p-value and the verdict that rests on it.
    fn outcome(
        &self,
        layout: &Layout,
        entry: &Entry,
        observed: f64,
        mut values: Vec<f64>,
    ) -> Outcome {
        snap_to(observed, &mut values);
        let null = Distribution::new(&values, &self.weights);
        let (mean, sd, size) = (null.mean(), null.sd(), null.effective_size());
        let promised = self
            .run
            .about
            .kept
            .iter()
            .any(|&kept| kept == Kept::Everything || Some(kept) == entry.fixed_by);
        let verdict = match () {
            () if !observed.is_finite() || null.len() == 0 => Verdict::Undefined,
            () if entry.compares => Verdict::Descriptive,
            () if null.is_only(observed) && promised => Verdict::Fixed,
            () if 2.0 / (1.0 + size) > self.alpha => Verdict::Inconclusive,
            () if null.is_only(observed) => Verdict::Constant,
            () => Verdict::Typical,
        };
        let tested = !matches!(verdict, Verdict::Undefined | Verdict::Descriptive);
        let if_tested = |number: f64| defined(number).filter(|_| tested);
        let (p_upper, p_lower) =
            (null.tail(|value| value >= observed), null.tail(|value| value <= observed));
        let tail = p_upper.min(p_lower);
        let p = if_tested((2.0 * tail).min(1.0));
        Outcome {
            model: self.label.to_owned(),
            statistic: entry.key.clone(),
            observed: defined(observed),
            mean: defined(mean),
            sd: defined(sd),
            z: if_tested((observed - mean) / sd),
            p,
            p_upper: if_tested(p_upper),
            p_lower: if_tested(p_lower),
            p_adjusted: p,
            p_error: if_tested(2.0 * (tail * (1.0 - tail) / size).sqrt()),
            mean_error: defined(sd / size.sqrt()),
            quantiles: null.quantiles(),
            ratio: if_tested(observed / mean),
            ratio_profile: None,
            significance_profile: None,
            samples: null.len() as u64,
            estimated: layout.estimated,
            series: layout.is_series().then(|| layout.name.clone()),
            x: entry.x,
            verdict,
            sentence: String::new(),
            values,
            weights: None,
        }
    }

    /// Corrects the p-values of a family for each other, and calls the significant ones.
    fn decide(&self, family: &mut [Outcome]) {
        let varies = |outcome: &&mut Outcome| {
            matches!(outcome.verdict, Verdict::Typical | Verdict::Inconclusive)
        };
        let tested: Vec<&mut Outcome> = family.iter_mut().filter(varies).collect();
        let columns: Vec<Column<'_>> = tested
            .iter()
            .map(|o| Column { observed: o.observed.unwrap_or(f64::NAN), values: &o.values })
            .collect();
        let adjusted =
            if columns.len() > 1 { step_down(&columns, &self.weights) } else { vec![0.0] };
        for (outcome, adjusted) in tested.into_iter().zip(adjusted) {
            outcome.p_adjusted = outcome.p.map(|p| p.max(adjusted));
            if outcome.p_adjusted.is_some_and(|p| p <= self.alpha) {
                outcome.verdict = if outcome.p_upper < outcome.p_lower {
                    Verdict::Higher
                } else {
                    Verdict::Lower
                };
            }
        }
    }
}

fn samples_of(rows: &[Vec<f64>], column: usize) -> Vec<f64> {
    rows[1..].iter().map(|row| row[column]).collect()
}

fn add_profiles(counts: Vec<&mut Outcome>) {
    let contrast = |count: &&mut Outcome| {
        count.observed.zip(count.mean).map(|(x, mean)| (x - mean) / (x + mean + RATIO_DAMPING))
    };
    let ratios = unit_length(counts.iter().map(contrast).collect());
    let scores = unit_length(counts.iter().map(|count| count.z).collect());
    for (count, profile) in counts.into_iter().zip(ratios.into_iter().zip(scores)) {
        (count.ratio_profile, count.significance_profile) = profile;
    }
}

fn unit_length(vector: Vec<Option<f64>>) -> Vec<Option<f64>> {
    let length = vector.iter().flatten().map(|entry| entry * entry).sum::<f64>().sqrt();
    vector.into_iter().map(|entry| defined(entry? / length)).collect()
}
