use super::adjust::step_down;
use super::column::Column;
use super::distribution::{Distribution, effective_weights};
use super::envelope::Envelope;
use super::explain::explain;
use super::{Findings, ModelSummary, Outcome, Verdict};
use crate::options::require_level;
use crate::rounding::snap_to;
use crate::shard::ModelRun;
use crate::statistic::{Beyond, Entry, Number, Shape, StatisticLayout};
use crate::statistics::info_of;
use crate::{Error, Invariant, Measurements, Remark, Scope, Severity};

/// The constant of Milo et al. (2004) that keeps rare subgraphs from dominating the ratio profile.
const RATIO_DAMPING: f64 = 4.0;

impl Measurements {
    /// Judges every number of a whole run, calling a corrected p-value up to `alpha` significant.
    pub fn assess(&self, alpha: f64) -> Result<Findings, Error> {
        require_level(alpha)?;
        self.require_whole()?;
        if self.scope() != Scope::Network {
            return Err(Error::wrong_scope("a table of findings", "tests of the whole network"));
        }
        let mut findings = Findings {
            seed: self.seed,
            version: self.version.clone(),
            input: self.input.clone(),
            alpha,
            models: Vec::new(),
            results: Vec::new(),
            series: Vec::new(),
            notes: Remark::messages(&self.remarks, Severity::Note),
            remarks: self.remarks.clone(),
        };
        for run in &self.runs {
            let samples = &run.rows[..self.planned as usize];
            let log_weights: Vec<f64> =
                samples.iter().map(|row| row.log_weight.unwrap_or(0.0)).collect();
            let weights = effective_weights(&log_weights);
            let label = run.about.label_among(self.runs.iter().map(|run| &run.about));
            let mut summary = ModelSummary::of(run, label, &weights, self.edges);
            let judged = Assessment::new(run, &summary.label, &weights, alpha).judge(self);
            explain(judged, self, run, &mut summary, &mut findings);
            findings.models.push(summary);
        }
        Ok(findings)
    }
}

fn is_weighted(run: &ModelRun) -> bool {
    run.rows.iter().any(|row| row.log_weight.is_some())
}

fn defined(number: f64) -> Option<f64> {
    number.is_finite().then_some(number)
}

/// Turns the numbers of one model into outcomes and verdicts.
struct Assessment<'a> {
    run: &'a ModelRun,
    label: &'a str,
    /// Those of the network, of the samples and of any extra leaves.
    all_weights: Vec<f64>,
    samples: usize,
    alpha: f64,
}

impl<'a> Assessment<'a> {
    fn new(run: &'a ModelRun, label: &'a str, sample_weights: &[f64], alpha: f64) -> Self {
        let mut all_weights = [&[1.0], sample_weights].concat();
        all_weights.resize(1 + run.rows.len(), 1.0);
        Self { run, label, all_weights, samples: sample_weights.len(), alpha }
    }

    fn sample_weights(&self) -> &[f64] {
        &self.all_weights[1..=self.samples]
    }

    /// The distribution of the samples alone, among the `values` of all other graphs.
    fn of_samples(&self, values: &[f64]) -> Distribution {
        Distribution::new(&values[..self.samples], self.sample_weights())
    }

    /// The outcomes of each statistic. Until the end, their values include the extra leaves'.
    fn judge(&self, whole: &Measurements) -> Vec<Vec<Outcome>> {
        let mut judged = Vec::new();
        for (index, layout) in whole.layouts.iter().enumerate() {
            let mut outcomes = self.outcomes(layout, index, &whole.observed[index]);
            if layout.is_series() {
                self.decide_as_a_whole(&mut outcomes);
                // Kept for every point, the samples' values would fill the memory.
                for point in &mut outcomes {
                    point.values = Vec::new();
                }
            }
            judged.push(outcomes);
        }
        let all = judged.iter_mut().flatten();
        let mut singles = Vec::from_iter(all.filter(|outcome| outcome.series.is_none()));
        self.decide_each(&mut singles);
        for outcome in singles {
            outcome.values.truncate(self.samples);
            outcome.weights = is_weighted(self.run).then(|| self.sample_weights().to_vec());
        }
        judged
    }

    /// One statistic's lists of numbers as a rectangle: the observed graph's, then each sample's.
    fn rectangle(&self, layout: &StatisticLayout, lists: Vec<Vec<Number>>) -> Vec<Vec<f64>> {
        let width = lists.iter().map(Vec::len).max().unwrap_or(0);
        let padded = |list: Vec<Number>| {
            let mut row: Vec<f64> = list.iter().map(|number| number.0).collect();
            let filler = match layout.shape {
                Shape::Curve { beyond: Beyond::Zero, .. } => Some(0.0),
                Shape::Curve { beyond: Beyond::Last, .. } => row.last().copied(),
                _ => None,
            };
            row.resize(width, filler.unwrap_or(f64::NAN));
            row
        };
        let mut rows: Vec<Vec<f64>> = lists.into_iter().map(padded).collect();
        // A caller's statistic may share its name with a built-in one.
        let info =
            info_of(Scope::Network, &layout.name).ok().filter(|_| layout.shape != Shape::Callers);
        if let Some(rewrite) = info.and_then(|info| info.relative_to_means) {
            let mean = |column| self.of_samples(&samples_of(&rows, column)).mean();
            let means: Vec<f64> = (0..width).map(mean).collect();
            for row in &mut rows {
                rewrite(row, &means);
            }
        }
        rows
    }

    fn outcomes(
        &self,
        layout: &StatisticLayout,
        index: usize,
        observed: &[Number],
    ) -> Vec<Outcome> {
        let mut lists = vec![observed.to_vec()];
        lists.extend(self.run.rows.iter().map(|row| row.values[index].clone()));
        let layout = &*layout.closed(&mut lists, Number(0.0));
        let rows = self.rectangle(layout, lists);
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
        layout: &StatisticLayout,
        entry: &Entry,
        observed: f64,
        mut values: Vec<f64>,
    ) -> Outcome {
        snap_to(observed, &mut values);
        let null = self.of_samples(&values);
        let mean = null.mean();
        let sd = null.sd();
        let forks = self.run.about.forks;
        let factor = forks.map_or(1.0, |forks| forks.variance_factor(&values[..self.samples]));
        let size = null.effective_size() / factor;
        // A rank is exact only among all the leaves.
        let with_extra_leaves = forks.map(|_| Distribution::new(&values, &self.all_weights[1..]));
        let ranked = with_extra_leaves.as_ref().unwrap_or(&null);
        // Any function of the graph is fixed by all of it, and a built-in one by its edges.
        let is_callers = layout.shape == Shape::Callers;
        let fixed_anyway = if is_callers { Invariant::EdgeWeights } else { Invariant::Edges };
        let fixed_by = entry.fixed_by.as_ref().unwrap_or(&fixed_anyway);
        let is_promised = self.run.about.fixes(fixed_by, layout.reads_labels);
        // Even a value beyond every sample has this two-sided p-value.
        let least_p = 2.0 / (1.0 + ranked.effective_size());
        let verdict = if !observed.is_finite() || null.len() == 0 {
            Verdict::Undefined
        } else if entry.compares {
            Verdict::Descriptive
        } else if ranked.is_only(observed) && is_promised {
            Verdict::Fixed
        } else if least_p > self.alpha {
            Verdict::Inconclusive
        } else if ranked.is_only(observed) {
            Verdict::Constant
        } else {
            Verdict::Typical
        };
        let tested = !matches!(verdict, Verdict::Undefined | Verdict::Descriptive);
        let if_tested = |number: f64| defined(number).filter(|_| tested);
        let p_upper = ranked.tail(|value| value >= observed);
        let p_lower = ranked.tail(|value| value <= observed);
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
            band: None,
            ratio: if_tested(observed / mean),
            mean_share: if_tested(mean / observed),
            ratio_profile: None,
            significance_profile: None,
            samples: null.len() as u64,
            effective_samples: size,
            estimated: layout.estimated,
            series: layout.is_series().then(|| layout.name.clone()),
            x: entry.x,
            categories: entry.categories.clone(),
            verdict,
            doubts: Vec::new(),
            sentence: String::new(),
            values,
            weights: None,
        }
    }

    /// Corrects the p-values of single numbers for each other, and calls the significant ones.
    fn decide_each(&self, singles: &mut [&mut Outcome]) {
        let mut tested = Vec::from_iter(singles.iter_mut().filter(|outcome| is_open(outcome)));
        let weights = &self.all_weights;
        let columns: Vec<_> = tested.iter().map(|outcome| column(outcome, weights)).collect();
        // A lone number needs no correction, and its two tails may be unlike.
        let adjusted = if columns.len() > 1 { step_down(&columns, weights) } else { vec![0.0] };
        for (outcome, adjusted) in tested.iter_mut().zip(adjusted) {
            self.decide(outcome, adjusted);
            if outcome.verdict == Verdict::Typical && self.is_beyond_all_samples(outcome) {
                outcome.verdict = Verdict::Inconclusive;
            }
        }
    }

    /// Gives the points of a curve or table their band, and calls those outside it.
    fn decide_as_a_whole(&self, points: &mut [Outcome]) {
        let envelope_among = |weights: &[f64]| {
            Envelope::new(points.iter().map(|point| column(point, weights)), weights)
        };
        let all = self.all_weights.as_slice();
        let envelope = envelope_among(all);
        // The network's own fork lies close to it, and would widen the band.
        let without_extra = &all[..=self.samples];
        let of_samples = self.run.about.forks.map(|_| envelope_among(without_extra));
        for point in points {
            let (band, level) = envelope.at(&column(point, all), self.alpha);
            let (band, level_among_samples) = match &of_samples {
                Some(envelope) => envelope.at(&column(point, without_extra), self.alpha),
                None => (band, level),
            };
            point.band = band;
            if !is_open(point) {
                continue;
            }
            self.decide(point, level);
            let is_held_back = level_among_samples <= self.alpha && level > self.alpha;
            if is_held_back && self.is_beyond_all_samples(point) {
                point.verdict = Verdict::Inconclusive;
            }
        }
    }

    /// Whether only the number of samples keeps its p-value from being smaller.
    fn is_beyond_all_samples(&self, outcome: &Outcome) -> bool {
        let observed = outcome.observed.unwrap_or(f64::NAN);
        let samples = &outcome.values[..self.samples];
        let reaches = |sign: f64| samples.iter().any(|&value| sign * value >= sign * observed);
        !reaches(1.0) || !reaches(-1.0)
    }

    fn decide(&self, outcome: &mut Outcome, adjusted: f64) {
        outcome.p_adjusted = outcome.p.map(|p| p.max(adjusted));
        if outcome.p_adjusted.is_some_and(|p| p <= self.alpha) {
            let is_high = outcome.p_upper < outcome.p_lower;
            outcome.verdict = if is_high { Verdict::Higher } else { Verdict::Lower };
        }
    }
}

/// Whether the verdict still depends on the corrected p-value.
fn is_open(outcome: &Outcome) -> bool {
    matches!(outcome.verdict, Verdict::Typical | Verdict::Inconclusive)
}

/// The network and as many other graphs as have a weight.
fn column<'a>(outcome: &Outcome, weights: &'a [f64]) -> Column<'a> {
    let others = &outcome.values[..weights.len() - 1];
    Column::new(outcome.observed.unwrap_or(f64::NAN), others, weights)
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
