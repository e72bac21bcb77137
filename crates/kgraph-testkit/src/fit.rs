use std::collections::{BTreeMap, HashMap};
use std::fmt::Debug;
use std::hash::Hash;

use statrs::distribution::{ChiSquared, ContinuousCDF};

/// The chance that one check fails for a correct sampler. A thousand checks then raise a false
/// alarm for one choice of seeds in a thousand.
pub const FALSE_ALARM: f64 = 1e-6;

/// The size of a z-score that has the two-sided probability [`FALSE_ALARM`].
pub const Z_LIMIT: f64 = 4.8916;

/// Pearson's p-value for counts against weights, which need not sum to 1.
pub fn chi_square_p(counts: &[u64], weights: &[f64]) -> f64 {
    assert_eq!(counts.len(), weights.len());
    if counts.len() == 1 {
        return 1.0;
    }
    let scale = counts.iter().sum::<u64>() as f64 / weights.iter().sum::<f64>();
    let terms = counts.iter().zip(weights).map(|(&count, weight)| {
        let expected = weight * scale;
        assert!(expected >= 5.0, "too few draws for a chi-square test");
        (count as f64 - expected).powi(2) / expected
    });
    ChiSquared::new(counts.len() as f64 - 1.0).unwrap().sf(terms.sum())
}

/// The p-value for `draw(0), draw(1), …` being uniform on `space`. It panics on a draw from
/// outside the space.
pub fn uniformity_p<T: Hash + Eq + Debug>(
    space: &[T],
    draws: u64,
    mut draw: impl FnMut(u64) -> T,
) -> f64 {
    let positions: HashMap<&T, usize> = space.iter().zip(0..).collect();
    assert_eq!(positions.len(), space.len(), "the space lists a state twice");
    let mut counts = vec![0; space.len()];
    for index in 0..draws {
        let state = draw(index);
        let position = positions.get(&state).unwrap_or_else(|| panic!("{state:?} is not valid"));
        counts[*position] += 1;
    }
    chi_square_p(&counts, &vec![1.0; space.len()])
}

/// Pearson's p-value for two equally long lists of draws having one distribution. Rare outcomes
/// are pooled.
pub fn same_distribution_p<T: Ord>(first: &[T], second: &[T]) -> f64 {
    assert_eq!(first.len(), second.len());
    let mut counts = BTreeMap::new();
    for (side, draws) in [first, second].into_iter().enumerate() {
        for draw in draws {
            counts.entry(draw).or_insert([0.0f64; 2])[side] += 1.0;
        }
    }
    let (mut cells, rare): (Vec<_>, Vec<_>) =
        counts.into_values().partition(|[a, b]| a + b >= 10.0);
    if !rare.is_empty() {
        cells.push(rare.iter().fold([0.0; 2], |sum, cell| [sum[0] + cell[0], sum[1] + cell[1]]));
    }
    let statistic = cells.iter().map(|[a, b]| (a - b).powi(2) / (a + b)).sum();
    ChiSquared::new(cells.len() as f64 - 1.0).unwrap().sf(statistic)
}

/// The mean of independent values and its precision.
#[derive(Clone, Copy, Debug)]
pub struct Moments {
    /// The mean.
    pub mean: f64,
    /// The standard deviation of one value.
    pub sd: f64,
    /// The standard error of the mean.
    pub error: f64,
}

impl Moments {
    /// Summarises two or more values.
    pub fn of(values: impl IntoIterator<Item = f64>) -> Self {
        let values: Vec<f64> = values.into_iter().collect();
        let count = values.len() as f64;
        let mean = values.iter().sum::<f64>() / count;
        let sd = (values.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / (count - 1.0)).sqrt();
        Self { mean, sd, error: sd / count.sqrt() }
    }

    /// How many standard errors the mean lies above an exact value.
    pub fn z_against(&self, exact: f64) -> f64 {
        (self.mean - exact) / self.error
    }

    /// How many standard errors the mean lies above that of an independent run.
    pub fn z_between(&self, other: &Self) -> f64 {
        (self.mean - other.mean) / self.error.hypot(other.error)
    }
}
