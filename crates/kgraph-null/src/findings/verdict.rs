//! Results in plain words.

use super::{Outcome, Series, Verdict};

/// A number as results print it: a count in full, and any other with about four significant digits.
pub fn readable(value: f64) -> String {
    match value.abs() {
        size if value.fract() == 0.0 && size < 1e15 => format!("{value:.0}"),
        size if !(1e-4..1e15).contains(&size) => format!("{value:.2e}"),
        size => format!("{value:.*}", (3 - size.log10().floor() as i32).max(0) as usize),
    }
}

/// `keeps` completes "graphs with the same".
pub(super) fn sentence(outcome: &Outcome, keeps: &str, alpha: f64) -> String {
    let name = &outcome.statistic;
    let observed = outcome.observed.map_or_else(String::new, readable);
    let null = format!("random graphs with the same {keeps}");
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
            "{name} is {observed} where {null} mostly have {band}, which is not surprising among \
             this many tests"
        ),
        Verdict::Typical => {
            format!("{name} is {observed}, typical of {null}, which mostly have {band}")
        }
        Verdict::Inconclusive => {
            format!(
                "{name} is {observed} where {null} have {band}, but there are too few samples to \
                 judge"
            )
        }
        Verdict::Fixed => format!("{name} is {observed} in all graphs with the same {keeps}"),
        Verdict::Constant => {
            format!("{name} is {observed} here and in all the {null} that were drawn")
        }
        Verdict::Descriptive => format!("{name} is mostly {band} in {null}"),
        _ if outcome.observed.is_none() => format!("{name} is undefined for this network"),
        _ => format!("{name} is undefined in all the {null} that were drawn"),
    };
    let doubt = if outcome.is_borderline(alpha) {
        "; this is borderline, so draw more samples"
    } else {
        ""
    };
    format!("{claim}{doubt}.")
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

/// Sums up the points of a curve or table.
pub(super) fn series(
    name: &str,
    axis: Option<&str>,
    model: &str,
    points: &[Outcome],
    keeps: &str,
) -> Series {
    let count = |verdict| points.iter().filter(|point| point.verdict == verdict).count();
    let (higher, lower) = (count(Verdict::Higher), count(Verdict::Lower));
    let calm = [Verdict::Typical, Verdict::Inconclusive, Verdict::Constant, Verdict::Fixed];
    let verdict = match (higher, lower) {
        (0, 0) => {
            calm.into_iter().find(|&verdict| count(verdict) > 0).unwrap_or(Verdict::Undefined)
        }
        (_, 0) => Verdict::Higher,
        (0, _) => Verdict::Lower,
        _ => Verdict::Different,
    };
    let (null, total) = (format!("random graphs with the same {keeps}"), points.len());
    let sentence = match verdict {
        Verdict::Higher | Verdict::Lower => {
            format!("{name} is {verdict} than in {null} at {} of {total} points.", higher + lower)
        }
        Verdict::Different => {
            format!(
                "{name} is higher than in {null} at {higher} of {total} points, and lower at \
                 {lower}."
            )
        }
        Verdict::Typical => {
            format!("{name} is typical of {null}, over its {total} points as a whole.")
        }
        Verdict::Inconclusive => format!("{name} cannot be judged from so few {null}."),
        Verdict::Fixed => format!("{name} is the same in all graphs with the same {keeps}."),
        Verdict::Constant => {
            format!("{name} is the same here and in all the {null} that were drawn.")
        }
        _ => format!("{name} is undefined for this network."),
    };
    let p = points.iter().filter_map(|point| point.p_adjusted).reduce(f64::min);
    let (model, statistic, axis) = (model.to_owned(), name.to_owned(), axis.map(str::to_owned));
    Series { model, statistic, axis, points: total, higher, lower, p, verdict, sentence }
}
