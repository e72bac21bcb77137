//! The null distribution of one number.

use super::Quantiles;
use crate::rounding::unit_of;

/// Weights from their logarithms, scaled so that they sum to the effective sample size. Equal
/// weights are then all 1, and the observed graph can count as one more sample.
pub(super) fn effective_weights(log_weights: &[f64]) -> Vec<f64> {
    let top = log_weights.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    let weights: Vec<f64> = log_weights.iter().map(|log| (log - top).exp()).collect();
    let scale =
        weights.iter().sum::<f64>() / weights.iter().map(|weight| weight * weight).sum::<f64>();
    weights.into_iter().map(|weight| weight * scale).collect()
}

/// The defined values with their weights, in ascending order.
pub(super) struct Distribution {
    points: Vec<(f64, f64)>,
    total: f64,
}

impl Distribution {
    pub(super) fn new(values: &[f64], weights: &[f64]) -> Self {
        let mut points: Vec<_> = values.iter().copied().zip(weights.iter().copied()).collect();
        points.retain(|(value, _)| value.is_finite());
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        Self { total: points.iter().map(|(_, weight)| weight).sum(), points }
    }

    pub(super) fn len(&self) -> usize {
        self.points.len()
    }

    pub(super) fn effective_size(&self) -> f64 {
        self.total
    }

    pub(super) fn is_only(&self, value: f64) -> bool {
        self.points.iter().all(|point| point.0 == value)
    }

    /// The points in a unit near their size, and that unit.
    fn scaled(&self) -> (impl Iterator<Item = (f64, f64)>, f64) {
        let unit = unit_of(self.points.iter().map(|point| point.0));
        (self.points.iter().map(move |&(value, weight)| (value / unit, weight)), unit)
    }

    /// NaN without values. Summing from the least value makes the mean of a constant exact.
    pub(super) fn mean(&self) -> f64 {
        let (points, unit) = self.scaled();
        let least = self.points.first().map_or(f64::NAN, |point| point.0) / unit;
        let excess: f64 = points.map(|(value, weight)| weight * (value - least)).sum();
        (least + excess / self.total) * unit
    }

    /// NaN with fewer than two values.
    pub(super) fn sd(&self) -> f64 {
        let (points, unit) = self.scaled();
        let mean = self.mean() / unit;
        let squares: f64 = points.map(|(value, weight)| weight * (value - mean).powi(2)).sum();
        // With equal weights this is 1, and gives the usual n − 1.
        let own_weight =
            self.points.iter().map(|(_, weight)| weight * weight).sum::<f64>() / self.total;
        (squares / (self.total - own_weight)).sqrt() * unit
    }

    pub(super) fn quantiles(&self) -> Option<Quantiles> {
        let at = |share: f64| {
            let mut below = 0.0;
            let reaches = |&&(_, weight): &&(f64, f64)| {
                below += weight;
                below >= share * self.total
            };
            self.points.iter().find(reaches).map(|point| point.0)
        };
        Some(Quantiles { low: at(0.025)?, median: at(0.5)?, high: at(0.975)? })
    }

    /// The share of the samples and the observed graph together that `counted` accepts. The
    /// observed graph always counts, so the share is never 0 (Phipson and Smyth 2010).
    pub(super) fn tail(&self, counted: impl Fn(f64) -> bool) -> f64 {
        let weight: f64 =
            self.points.iter().filter(|point| counted(point.0)).map(|point| point.1).sum();
        (1.0 + weight) / (1.0 + self.total)
    }
}
