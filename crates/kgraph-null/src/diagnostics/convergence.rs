//! R-hat and the effective sample size of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021).

use statrs::function::erf::erfc_inv;

use super::ranks;

type Chains = Vec<Vec<f64>>;

/// The rank-normalised split R-hat: the larger of those of the values and of their distances from
/// the median. Chains that agree give about 1.
///
/// It is `None` unless the chains have one length of at least 4, finite values and some variation,
/// so a frozen chain never looks converged. Chains stuck at different values give infinity.
///
/// ```
/// use kgraph_null::diagnostics::r_hat;
///
/// assert!(r_hat(&[vec![1.0, 2.0, 1.5, 2.5], vec![7.0, 8.0, 7.5, 8.5]]) > Some(1.5));
/// assert_eq!(r_hat(&[vec![3.0; 8], vec![3.0; 8]]), None);
/// ```
pub fn r_hat(chains: &[Vec<f64>]) -> Option<f64> {
    let halves = split(chains)?;
    let mut sorted = halves.concat();
    sorted.sort_by(f64::total_cmp);
    let median = (sorted[sorted.len() / 2 - 1] + sorted[sorted.len() / 2]) / 2.0;
    let folded: Chains =
        halves.iter().map(|half| half.iter().map(|x| (x - median).abs()).collect()).collect();
    let [bulk, tail] = [halves, folded].map(|halves| {
        let (within, pooled) = variances(&normal_scores(&halves));
        (pooled / within).sqrt()
    });
    Some(bulk.max(tail))
}

/// The bulk effective sample size: how many independent values the chains are worth. `None` as for
/// [`r_hat`].
pub fn effective_sample_size(chains: &[Vec<f64>]) -> Option<f64> {
    let halves = normal_scores(&split(chains)?);
    let len = halves[0].len();
    let count = (halves.len() * halves[0].len()) as f64;
    let (within, pooled) = variances(&halves);
    let centered: Chains = halves
        .iter()
        .map(|half| {
            let center = mean(half);
            half.iter().map(|x| x - center).collect()
        })
        .collect();
    let correlation = |lag: usize| {
        let products =
            centered.iter().flat_map(|half| half.iter().zip(&half[lag..]).map(|(a, b)| a * b));
        if lag == 0 { 1.0 } else { 1.0 - (within - products.sum::<f64>() / count) / pooled }
    };
    // Geyer (1992): add the correlations in pairs for as long as the pairs are positive, and let no
    // pair exceed the one before. The even term of the pair that stops the sum counts once.
    let mut sum = 0.0;
    let mut ceiling = f64::INFINITY;
    let mut lag = 0;
    let last = loop {
        let even = correlation(lag);
        let pair = even + correlation(lag + 1);
        if pair <= 0.0 || lag + 4 >= len {
            break if pair >= 0.0 { even } else { even.max(0.0) };
        }
        ceiling = ceiling.min(pair);
        sum += ceiling;
        lag += 2;
    };
    Some(count / (2.0 * sum + last - 1.0).max(1.0 / count.log10()))
}

/// Each chain as its two halves, so that a drift within one shows as a difference between two.
fn split(chains: &[Vec<f64>]) -> Option<Chains> {
    let len = chains.first()?.len();
    let mut halves = Chains::new();
    for chain in chains {
        if len < 4 || chain.len() != len || !chain.iter().all(|value| value.is_finite()) {
            return None;
        }
        halves.push(chain[..len / 2].to_vec());
        halves.push(chain[len - len / 2..].to_vec());
    }
    let varies = halves.iter().flatten().any(|&value| value != halves[0][0]);
    varies.then_some(halves)
}

/// Replaces each value by the normal quantile of its rank among all (Blom 1958).
fn normal_scores(chains: &Chains) -> Chains {
    let ranks = ranks(&chains.concat());
    let share = |rank: f64| (rank - 0.375) / (ranks.len() as f64 + 0.25);
    let score = |&rank: &f64| -std::f64::consts::SQRT_2 * erfc_inv(2.0 * share(rank));
    ranks.chunks(chains[0].len()).map(|chain| chain.iter().map(score).collect()).collect()
}

pub(super) fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

pub(super) fn variance(values: &[f64]) -> f64 {
    let center = mean(values);
    values.iter().map(|x| (x - center).powi(2)).sum::<f64>() / (values.len() - 1) as f64
}

/// The mean variance within the chains, and the estimate that adds the variance between them.
fn variances(chains: &Chains) -> (f64, f64) {
    let each =
        |summary: fn(&[f64]) -> f64| chains.iter().map(|chain| summary(chain)).collect::<Vec<_>>();
    let within = mean(&each(variance));
    let len = chains[0].len() as f64;
    (within, within * (len - 1.0) / len + variance(&each(mean)))
}
