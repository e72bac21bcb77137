//! One statistic under one model, and what a summary may say of it.

use kgraph_null::{Doubt, Findings, ModelSummary, Outcome, Series, Verdict};

#[derive(Clone, Copy)]
pub(crate) struct Cell<'a> {
    pub(crate) verdict: Verdict,
    /// For a curve or table, that of the point that is furthest out.
    pub(crate) z: Option<f64>,
    /// Absent for a curve or table.
    pub(crate) number: Option<&'a Outcome>,
    pub(super) doubts: &'a [Doubt],
    pub(super) is_borderline: bool,
    /// Whether its p-value is significant before the correction.
    is_significant_alone: bool,
}

/// What a typical verdict is worth.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Typical {
    NotToldApart,
    /// It is typical only after the correction for many tests.
    SignificantAlone,
    Borderline,
    /// Samples that are nearly copies of the network find nearly anything typical.
    AmongCopies,
}

impl<'a> Cell<'a> {
    pub(super) const UNDEFINED: Self = Self {
        verdict: Verdict::Undefined,
        z: None,
        number: None,
        doubts: &[],
        is_borderline: false,
        is_significant_alone: false,
    };

    pub(crate) fn of_number(outcome: &'a Outcome, alpha: f64) -> Self {
        Self {
            verdict: outcome.verdict,
            z: outcome.z,
            number: Some(outcome),
            doubts: &outcome.doubts,
            is_borderline: outcome.is_borderline(alpha),
            is_significant_alone: outcome.p.is_some_and(|p| p <= alpha),
        }
    }

    pub(super) fn of_series(series: &'a Series, model: &ModelSummary, findings: &Findings) -> Self {
        let is_own = |point: &&Outcome| {
            point.model == series.model && point.series.as_ref() == Some(&series.statistic)
        };
        let decides = |point: &&Outcome| {
            point.verdict == series.verdict || series.verdict == Verdict::Different
        };
        let deciding = findings.results.iter().filter(is_own).filter(decides);
        Self {
            verdict: series.verdict,
            z: deciding.filter_map(|point| point.z).max_by(|a, b| a.abs().total_cmp(&b.abs())),
            doubts: &series.doubts,
            is_borderline: series.is_borderline(findings.alpha, model.effective_samples),
            ..Self::UNDEFINED
        }
    }

    pub(crate) fn is_surprising(&self) -> bool {
        self.verdict.is_significant()
    }

    pub(crate) fn mean_share(&self) -> Option<f64> {
        self.number?.mean_share
    }

    /// The size of z, or 0 without one.
    pub(super) fn strength(&self) -> f64 {
        self.z.map_or(0.0, f64::abs)
    }

    /// The first doubt that could have caused the verdict.
    pub(crate) fn confounder(&self) -> Option<Doubt> {
        self.doubts.iter().copied().find(|doubt| doubt.may_decide())
    }

    pub(super) fn typical(&self) -> Option<Typical> {
        if self.verdict != Verdict::Typical {
            None
        } else if self.is_borderline {
            Some(Typical::Borderline)
        } else if self.is_significant_alone {
            Some(Typical::SignificantAlone)
        } else if self.doubts.contains(&Doubt::SamplesHardlyDiffer) {
            Some(Typical::AmongCopies)
        } else {
            Some(Typical::NotToldApart)
        }
    }
}
