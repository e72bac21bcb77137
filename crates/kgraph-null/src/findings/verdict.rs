//! Results in plain words.

use super::{Band, ModelSummary, Outcome, Series, Verdict};
use crate::Doubt;
use crate::statistic::{Shape, StatisticLayout};

/// A number as results print it: a count in full, and any other with about four significant digits.
#[doc(hidden)]
pub fn readable(value: f64) -> String {
    match value.abs() {
        size if value.fract() == 0.0 && size < 1e15 => format!("{value:.0}"),
        size if !(1e-4..1e15).contains(&size) => format!("{value:.2e}"),
        size => format!("{value:.*}", (3 - size.log10().floor() as i32).max(0) as usize),
    }
}

/// What the sentences about one statistic under one model share.
pub(super) struct Wording<'a> {
    pub(super) model: &'a ModelSummary,
    pub(super) doubts: &'a [Doubt],
    pub(super) alpha: f64,
}

impl Wording<'_> {
    pub(super) fn doubts_about(&self, verdict: Verdict) -> Vec<Doubt> {
        if verdict.is_tested() { self.doubts.to_vec() } else { Vec::new() }
    }

    /// Ends a claim with all that a reader must know about it.
    fn finish(&self, mut claim: String, verdict: Verdict, is_borderline: bool) -> String {
        if let Some(needed) = self.model.samples_needed.filter(|_| verdict == Verdict::Inconclusive)
        {
            claim += &format!("; {needed} samples are enough");
        }
        if is_borderline {
            claim += "; this is borderline, so draw more samples";
        }
        let clauses = Vec::from_iter(self.doubts_about(verdict).into_iter().map(Doubt::clause));
        if !clauses.is_empty() {
            claim += &format!("; note that {}", clauses.join(", and that "));
        }
        claim + "."
    }
}

/// What holds for all graphs of a model needs no draw.
fn all_of(samples: &str) -> String {
    format!("all {}", samples.trim_start_matches("random "))
}

pub(super) fn sentence(outcome: &Outcome, wording: &Wording<'_>) -> String {
    let null = wording.model.samples_called(wording.doubts);
    let alpha = wording.alpha;
    let name = &outcome.statistic;
    let observed = outcome.observed.map_or_else(String::new, readable);
    let band = outcome.quantiles.map_or_else(String::new, |q| {
        if q.low == q.high {
            readable(q.low)
        } else {
            format!("{} to {}", readable(q.low), readable(q.high))
        }
    });
    let claim = match outcome.verdict {
        Verdict::Higher | Verdict::Lower => {
            format!(
                "{name} is {observed}, {} than in {null}, which mostly have {band}",
                outcome.verdict
            )
        }
        Verdict::Typical if outcome.p.is_some_and(|p| p <= alpha) => format!(
            "{name} is {observed} where {null} mostly have {band}, which is significant alone, \
             but not among this many tests"
        ),
        Verdict::Typical => {
            format!("{name} is {observed}, not told apart from {null}, which mostly have {band}")
        }
        Verdict::Inconclusive => {
            format!(
                "{name} is {observed} where {null} have {band}, but there are too few samples to \
                 judge"
            )
        }
        Verdict::Fixed => format!("{name} is {observed} in {}", all_of(&null)),
        Verdict::Constant => {
            format!("{name} is {observed} here and in all the {null} that were drawn")
        }
        Verdict::Descriptive => format!("{name} is mostly {band} in {null}"),
        _ if outcome.observed.is_none() => format!("{name} is undefined for this network"),
        _ => format!("{name} is undefined in all the {null} that were drawn"),
    };
    wording.finish(claim, outcome.verdict, outcome.is_borderline(alpha))
}

impl Outcome {
    /// Whether this is a single number whose verdict at `alpha` lies within its Monte Carlo error.
    pub fn is_borderline(&self, alpha: f64) -> bool {
        let is_decided =
            matches!(self.verdict, Verdict::Higher | Verdict::Lower | Verdict::Typical);
        let is_near =
            self.p_adjusted.zip(self.p_error).is_some_and(|(p, error)| (p - alpha).abs() < error);
        is_decided && is_near && self.series.is_none()
    }
}

impl Series {
    /// Whether its verdict at `alpha` lies within the Monte Carlo error of this many samples.
    pub fn is_borderline(&self, alpha: f64, samples: f64) -> bool {
        let is_decided = self.verdict.is_significant() || self.verdict == Verdict::Typical;
        // This is the error of a single number's two-sided p-value.
        let error = |p: f64| (p * (2.0 - p) / samples).sqrt();
        is_decided && self.p.is_some_and(|p| (p - alpha).abs() < error(p))
    }
}

/// Sums up the points of a curve or table.
pub(super) fn series(
    layout: &StatisticLayout,
    points: &[Outcome],
    wording: &Wording<'_>,
) -> Series {
    let name = &layout.name;
    let null = wording.model.samples_called(wording.doubts);
    let count = |verdict| points.iter().filter(|point| point.verdict == verdict).count();
    let (higher, lower) = (count(Verdict::Higher), count(Verdict::Lower));
    let calm = [Verdict::Typical, Verdict::Inconclusive, Verdict::Constant, Verdict::Fixed];
    // Only the network's own fork can keep a point outside the band from being significant.
    let is_held_back = |point: &Outcome| {
        let is_outside =
            |(band, observed): (Band, f64)| observed < band.low || observed > band.high;
        point.verdict == Verdict::Inconclusive
            && point.band.zip(point.observed).is_some_and(is_outside)
    };
    let verdict = match (higher, lower) {
        (0, 0) if points.iter().any(is_held_back) => Verdict::Inconclusive,
        (0, 0) => {
            calm.into_iter().find(|&verdict| count(verdict) > 0).unwrap_or(Verdict::Undefined)
        }
        (_, 0) => Verdict::Higher,
        (0, _) => Verdict::Lower,
        _ => Verdict::Different,
    };
    let total = points.len();
    let claim = match verdict {
        Verdict::Higher | Verdict::Lower => {
            format!("{name} is {verdict} than in {null} at {} of {total} points", higher + lower)
        }
        Verdict::Different => {
            format!(
                "{name} is higher than in {null} at {higher} of {total} points, and lower at \
                 {lower}"
            )
        }
        Verdict::Typical => {
            format!("{name} is not told apart from {null}, over its {total} points as a whole")
        }
        Verdict::Inconclusive => format!("{name} cannot be judged from so few {null}"),
        Verdict::Fixed => format!("{name} is the same in {}", all_of(&null)),
        Verdict::Constant => {
            format!("{name} is the same here and in all the {null} that were drawn")
        }
        _ => format!("{name} is undefined for this network"),
    };
    let mut series = Series {
        model: wording.model.label.clone(),
        statistic: name.clone(),
        axis: match &layout.shape {
            Shape::Curve { label, .. } => Some(label.clone()),
            _ => None,
        },
        points: total,
        higher,
        lower,
        p: points.iter().filter_map(|point| point.p_adjusted).reduce(f64::min),
        verdict,
        doubts: wording.doubts_about(verdict),
        sentence: String::new(),
    };
    let is_borderline = series.is_borderline(wording.alpha, wording.model.effective_samples);
    series.sentence = wording.finish(claim, verdict, is_borderline);
    series
}
