//! Correction for multiple tests by the step-down max-T method (Westfall and Young 1993).
//!
//! The samples show how extreme the most extreme of a family of numbers gets by chance, so the
//! correction allows for their correlation. Unlike Bonferroni's it does not need many more samples
//! than numbers.

/// The observed value of one number, and its value in each sample.
pub(super) struct Column<'a> {
    pub(super) observed: f64,
    pub(super) values: &'a [f64],
}

impl Column<'_> {
    /// Distances from the mean in standard deviations: the observed graph's, and each sample's.
    /// Both moments include the observed graph, so that under the null all graphs are treated
    /// alike.
    fn scores(&self, weights: &[f64]) -> (f64, Vec<f64>) {
        let offsets = self.values.iter().map(|value| value - self.observed);
        let points = offsets.clone().zip(weights.iter().copied()).chain([(0.0, 1.0)]);
        let points = points.filter(|(offset, _)| offset.is_finite());
        let total: f64 = points.clone().map(|(_, weight)| weight).sum();
        let mean = points.clone().map(|(offset, weight)| weight * offset).sum::<f64>() / total;
        let sd = (points.map(|(offset, weight)| weight * (offset - mean).powi(2)).sum::<f64>()
            / total)
            .sqrt();
        // `max` turns the NaN of an undefined value into 0.
        let score = |offset: f64| ((offset - mean).abs() / sd).max(0.0);
        (score(0.0), offsets.map(score).collect())
    }
}

/// For each column, the chance under the null that any column no more extreme than it in the
/// observed graph is at least that extreme.
pub(super) fn step_down(columns: &[Column<'_>], weights: &[f64]) -> Vec<f64> {
    let observed: Vec<f64> = columns.iter().map(|column| column.scores(weights).0).collect();
    let mut order: Vec<usize> = (0..columns.len()).collect();
    order.sort_by(|&a, &b| observed[a].total_cmp(&observed[b]));
    let total = 1.0 + weights.iter().sum::<f64>();
    let mut maxima = vec![0.0f64; weights.len()];
    let mut adjusted = vec![0.0; columns.len()];
    for &index in &order {
        let scores = columns[index].scores(weights).1;
        maxima.iter_mut().zip(scores).for_each(|(most, score)| *most = most.max(score));
        let reaching = maxima
            .iter()
            .zip(weights)
            .filter(|(most, _)| **most >= observed[index] * (1.0 - 1e-12));
        adjusted[index] = (1.0 + reaching.map(|(_, weight)| weight).sum::<f64>()) / total;
    }
    let mut floor = 0.0f64;
    for &index in order.iter().rev() {
        floor = floor.max(adjusted[index]);
        adjusted[index] = floor;
    }
    adjusted
}
