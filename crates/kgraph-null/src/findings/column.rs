//! One number in the observed graph and in every sample, with all graphs treated alike.
//!
//! Under the null the observed graph is one sample more. So any score gives a valid p-value, as
//! long as it does not know which graph is the observed one.

use crate::rounding::{differ_by_rounding, unit_of};

pub(super) struct Column<'a> {
    /// The graphs that define the number, by ascending value. Graph 0 is the observed one.
    sorted: Vec<(f64, usize)>,
    /// The weight of each graph.
    weights: &'a [f64],
}

impl<'a> Column<'a> {
    /// `weights` begins with that of the observed graph. NaN stands for undefined.
    pub(super) fn new(observed: f64, samples: &[f64], weights: &'a [f64]) -> Self {
        let values = [observed].into_iter().chain(samples.iter().copied());
        let mut sorted: Vec<(f64, usize)> = values.zip(0..).collect();
        sorted.retain(|(value, _)| value.is_finite());
        sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
        for index in 1..sorted.len() {
            if differ_by_rounding(sorted[index - 1].0, sorted[index].0) {
                sorted[index].0 = sorted[index - 1].0;
            }
        }
        Self { sorted, weights }
    }

    pub(super) fn varies(&self) -> bool {
        self.ties().nth(1).is_some()
    }

    /// The groups of graphs with one value, from the lowest to the highest.
    pub(super) fn ties(&self) -> impl DoubleEndedIterator<Item = &[(f64, usize)]> {
        self.sorted.chunk_by(|a, b| a.0 == b.0)
    }

    pub(super) fn weight_of(&self, graphs: &[(f64, usize)]) -> f64 {
        graphs.iter().map(|&(_, graph)| self.weights[graph]).sum()
    }

    pub(super) fn total_weight(&self) -> f64 {
        self.weight_of(&self.sorted)
    }

    /// For each graph, the share of all that lie as far out on its side. It is 1 if undefined.
    pub(super) fn tails(&self) -> Vec<f64> {
        let total = self.total_weight();
        let mut below = 0.0;
        let mut tails = vec![1.0; self.weights.len()];
        for tie in self.ties() {
            let own = self.weight_of(tie);
            for &(_, graph) in tie {
                tails[graph] = f64::min(below + own, total - below) / total;
            }
            below += own;
        }
        tails
    }

    /// For each graph, its distance from the mean of the others in their standard deviations. It is
    /// 0 if undefined.
    ///
    /// Leaving the graph itself out lets a score grow without limit. So the square of the number's
    /// smallest step is added to the others' variance, and a count of 1 where all others have 0
    /// scores only 1. Any large family has many such counts.
    pub(super) fn scores(&self) -> Vec<f64> {
        let mut scores = vec![0.0; self.weights.len()];
        if !self.varies() {
            return scores;
        }
        let unit = unit_of(self.sorted.iter().map(|&(value, _)| value));
        // Measuring from the median keeps large values from drowning small differences.
        let origin = self.sorted[self.sorted.len() / 2].0 / unit;
        let offsets = self.sorted.iter().map(|&(value, graph)| (value / unit - origin, graph));
        let total = self.total_weight();
        let mut sum = 0.0;
        let mut squares = 0.0;
        for (offset, graph) in offsets.clone() {
            sum += self.weights[graph] * offset;
            squares += self.weights[graph] * offset.powi(2);
        }
        let least_variance = (self.smallest_step() / unit).powi(2).max(f64::MIN_POSITIVE);
        for (offset, graph) in offsets {
            let weight = self.weights[graph];
            let others = total - weight;
            let mean = (sum - weight * offset) / others;
            let variance = (squares - weight * offset * offset) / others - mean * mean;
            let score = (offset - mean).abs() / (variance.max(0.0) + least_variance).sqrt();
            // It is NaN where the others have no importance at all, and `max` drops that.
            scores[graph] = score.max(0.0);
        }
        scores
    }

    fn smallest_step(&self) -> f64 {
        if self.sorted.iter().all(|(value, _)| value.fract() == 0.0) {
            return 1.0;
        }
        let gaps = self.sorted.windows(2).map(|pair| pair[1].0 - pair[0].0);
        gaps.filter(|&gap| gap > 0.0).fold(f64::INFINITY, f64::min)
    }
}
