//! Redrawing a table of counts along a cycle of cells, in time that does not grow with the counts.
//!
//! Adding `t` to every other cell of a cycle, and taking it from the rest, keeps all sums of rows and
//! columns. Under a uniform matching of the units, a table weighs one over the factorials of its
//! cells. So the weights of `t` are log-concave: they lie below a flat top with two geometric tails,
//! and `t` is drawn from that shape by rejection (Devroye 1987).

use kgraph_core::Stream;

/// Up to this far from the mode, a weight is a plain product.
const NEAR: i64 = 24;
/// A product of this many ratios cannot overflow, however far from the mode.
const SHORT_PRODUCT: i64 = 6;
/// From here on, Stirling's series is right to the last digit.
const LARGE: f64 = 1000.0;

/// Draws how many units pass to each of the `rising` cells from each of the `falling` ones, given the
/// rest of the table. It is negative if they pass the other way. The counts must be at most 2⁵³.
///
/// For the two diagonals of a 2 × 2 block this is the hypergeometric distribution.
#[doc(hidden)]
pub fn shift_along_cycle<const N: usize>(
    rising: [u64; N],
    falling: [u64; N],
    stream: &mut Stream,
) -> i64 {
    let cycle = Cycle::new(rising, falling);
    let [least, most] = cycle.limits();
    if least == most {
        return 0;
    }
    let mode = cycle.mode(least, most);
    let reach = cycle.spread_at(mode).ceil() as i64;
    let left = least.max(mode - reach);
    let right = most.min(mode + reach);
    let tails = [(left, -1, left > least), (right, 1, right < most)].map(|(edge, way, exists)| {
        if !exists {
            return Tail { edge, way, height: 0.0, ratio: 0.0 };
        }
        let ratio = if way > 0 { cycle.next_over(edge) } else { 1.0 / cycle.next_over(edge - 1) };
        Tail { edge, way, height: cycle.weight_over(edge, mode), ratio }
    });
    let top = (right - left + 1) as f64;
    loop {
        let place = stream.unit() * (top + tails[0].area() + tails[1].area());
        let (shift, bound) = if place < top {
            (left + stream.below_u64((right - left + 1) as u64) as i64, 1.0)
        } else {
            tails[usize::from(place >= top + tails[0].area())].draw(stream)
        };
        if (least..=most).contains(&shift) && stream.unit() * bound < cycle.weight_over(shift, mode)
        {
            return shift;
        }
    }
}

/// A bound on the weights beyond `edge`, which falls from `height` by `ratio` at each step.
struct Tail {
    edge: i64,
    way: i64,
    height: f64,
    ratio: f64,
}

impl Tail {
    fn area(&self) -> f64 {
        self.height * self.ratio / (1.0 - self.ratio)
    }

    /// A shift in proportion to the bound, and the bound there.
    fn draw(&self, stream: &mut Stream) -> (i64, f64) {
        let steps = 1.0 + (stream.exponential() / -self.ratio.ln()).floor();
        (self.edge + self.way * steps as i64, self.height * self.ratio.powf(steps))
    }
}

/// The counts of the cells that rise with the shift, and of those that fall.
#[doc(hidden)]
pub struct Cycle<const N: usize> {
    rising: [i64; N],
    falling: [i64; N],
}

impl<const N: usize> Cycle<N> {
    pub fn new(rising: [u64; N], falling: [u64; N]) -> Self {
        let signed = |counts: [u64; N]| counts.map(|count| count as i64);
        Self { rising: signed(rising), falling: signed(falling) }
    }

    /// The least and the largest shift. Each empties a cell.
    pub fn limits(&self) -> [i64; 2] {
        let least = |counts: [i64; N]| counts.into_iter().min().unwrap_or(0);
        [-least(self.rising), least(self.falling)]
    }

    /// The weight of `shift + 1` over that of `shift`. It falls as the shift grows.
    fn next_over(&self, shift: i64) -> f64 {
        let lost: f64 = self.falling.iter().map(|count| (count - shift) as f64).product();
        let gained: f64 = self.rising.iter().map(|count| (count + shift + 1) as f64).product();
        lost / gained
    }

    pub fn mode(&self, mut least: i64, mut most: i64) -> i64 {
        while least < most {
            let middle = least + (most - least) / 2;
            if self.next_over(middle) < 1.0 {
                most = middle;
            } else {
                least = middle + 1;
            }
        }
        least
    }

    /// About the standard deviation.
    pub fn spread_at(&self, mode: i64) -> f64 {
        let cells = self.rising.map(|count| count + mode).into_iter();
        let cells = cells.chain(self.falling.map(|count| count - mode));
        1.0 / cells.map(|count| 1.0 / (count + 1) as f64).sum::<f64>().sqrt()
    }

    fn weight_over(&self, shift: i64, mode: i64) -> f64 {
        let distance = shift - mode;
        if distance.abs() <= NEAR {
            let steps = shift.min(mode)..shift.max(mode);
            let upper_over_lower: f64 = steps.map(|step| self.next_over(step)).product();
            return if distance >= 0 { upper_over_lower } else { 1.0 / upper_over_lower };
        }
        self.log_weight_over(shift, mode).exp()
    }

    /// The logarithm of the weight of one shift over that of another.
    pub fn log_weight_over(&self, shift: i64, other: i64) -> f64 {
        let distance = shift - other;
        if distance.abs() <= SHORT_PRODUCT {
            return self.weight_over(shift, other).ln();
        }
        let of_rising = self.rising.map(|count| log_factorial_ratio(count + other, distance));
        let of_falling = self.falling.map(|count| log_factorial_ratio(count - other, -distance));
        -of_rising.iter().chain(&of_falling).sum::<f64>()
    }
}

/// `ln((count + change)! / count!)`. The two logarithms are too large to subtract.
fn log_factorial_ratio(count: i64, change: i64) -> f64 {
    let before = count as f64;
    let after = (count + change) as f64;
    let change = change as f64;
    if before.min(after) < LARGE {
        return libm::lgamma(after + 1.0) - libm::lgamma(before + 1.0);
    }
    let correction = |x: f64| 1.0 / (12.0 * x) - 1.0 / (360.0 * x.powi(3));
    (after + 0.5) * (change / before).ln_1p() + change * (before.ln() - 1.0) + correction(after)
        - correction(before)
}

#[cfg(test)]
mod tests {
    use kgraph_testkit::{FALSE_ALARM, Moments, chi_square_p};

    use super::*;

    /// The p-value for the shifts having these weights, raised to `power`.
    fn p_of<const N: usize>(rising: [u64; N], falling: [u64; N], power: f64) -> f64 {
        let log_factorial = |count: i64| (1..=count).map(|k| (k as f64).ln()).sum::<f64>();
        let least = -(*rising.iter().min().unwrap() as i64);
        let most = *falling.iter().min().unwrap() as i64;
        let log_weight = |shift: i64| {
            let cells = rising.map(|count| count as i64 + shift).into_iter();
            -cells.chain(falling.map(|count| count as i64 - shift)).map(log_factorial).sum::<f64>()
        };
        let logs = Vec::from_iter((least..=most).map(log_weight));
        let top = logs.iter().copied().fold(f64::MIN, f64::max);
        let mut counts = vec![0; logs.len()];
        let mut stream = Stream::new(1, 0);
        for _ in 0..200_000 {
            counts[(shift_along_cycle(rising, falling, &mut stream) - least) as usize] += 1;
        }
        // The far tails are too rare for a chi-square test.
        let common = counts.into_iter().zip(logs).filter(|(_, log)| top - log < 5.0);
        let (counts, weights): (Vec<u64>, Vec<f64>) =
            common.map(|(count, log)| (count, (power * (log - top)).exp())).unzip();
        chi_square_p(&counts, &weights)
    }

    #[test]
    fn shifts_weigh_one_over_the_factorials_of_their_cells() {
        let blocks = [
            ([0, 0], [1, 2]),
            ([3, 0], [4, 9]),
            ([900, 700], [1100, 1300]),
            ([0, 2000], [3000, 5000]),
        ];
        for (rising, falling) in blocks {
            assert!(p_of(rising, falling, 1.0) > FALSE_ALARM, "{rising:?} {falling:?}");
            assert!(p_of(rising, falling, 0.9) < FALSE_ALARM, "{rising:?} {falling:?}");
        }
        assert!(p_of([5, 9, 40], [30, 12, 7], 1.0) > FALSE_ALARM);
        assert!(p_of([5, 9, 40], [30, 12, 7], 0.9) < FALSE_ALARM);
    }

    #[test]
    fn huge_counts_have_the_hypergeometric_mean_and_spread() {
        let half = 1u64 << 51;
        let mut stream = Stream::new(1, 0);
        let draws = (0..40_000).map(|_| shift_along_cycle([0, 0], [half, half], &mut stream));
        let sd = (half as f64 / 8.0).sqrt();
        let found =
            Moments::of(Vec::from_iter(draws.map(|shift| (shift - half as i64 / 2) as f64 / sd)));
        // Five standard errors.
        assert!(found.mean.abs() < 0.025 && (found.sd - 1.0).abs() < 0.018);
    }
}
