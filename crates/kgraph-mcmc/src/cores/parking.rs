//! Weighted parking functions, which describe the layers of a saturated shell.
//!
//! Each of `len` nodes added to a base has a value: the number of its last-added neighbour, or 0
//! when all its `core` neighbours lie in the base. There are `C(base + p, core)` neighbourhoods
//! with a value of at most `p`. Values are valid when the `i`-th smallest, from 0, is at most `i`.

use kgraph_core::{Cancel, Cancelled, Stream};

const DIRECT_TRIES: u32 = 16;
/// The mean of the Ferrari–Spohn distribution.
const MEAN_GAP: f64 = 1.56;
/// The gap changes so slowly that this many places share one.
const STRETCH: usize = 64;

pub(super) struct Parking {
    base: u32,
    core: u32,
    /// Entry `p` is the logarithm of the weight of the values up to `p`, less a constant.
    log_weight_up_to: Vec<f64>,
}

impl Parking {
    pub(super) fn new(len: u32, base: u32, core: u32) -> Self {
        let mut log_weight_up_to = vec![0.0; len as usize];
        for value in 1..len {
            // C(x, k) is C(x − 1, k) times 1 + k / (x − k).
            let growth = (f64::from(core) / f64::from(base + value - core)).ln_1p();
            log_weight_up_to[value as usize] = log_weight_up_to[value as usize - 1] + growth;
        }
        Self { base, core, log_weight_up_to }
    }

    /// A valid set of values, in ascending order.
    pub(super) fn sample(
        &self,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Vec<u32>, Cancelled> {
        if self.core == 1 {
            Ok(self.by_rotation(stream))
        } else {
            self.sample_with(self.passes(), stream, cancel)
        }
    }

    /// How often the down-up walk redraws each value. Few values are far from any smooth shape.
    pub(super) fn passes(&self) -> u32 {
        if self.log_weight_up_to.len() < 256 { 5 } else { 2 }
    }

    /// The exact sampler for a core number of 1, where a value names the one neighbour. Values are
    /// placed at random on a circle of all nodes. By the cycle lemma exactly `base` rotations make
    /// them valid: those that start after a prefix sum first reaches one of its `base` lowest
    /// levels.
    fn by_rotation(&self, stream: &mut Stream) -> Vec<u32> {
        let len = self.log_weight_up_to.len() as u32;
        let mut counts = vec![0u32; (self.base + len) as usize];
        for _ in 0..len {
            counts[stream.below(self.base + len) as usize] += 1;
        }
        let prefix_sums = counts.iter().scan(0i64, |sum, &count| {
            *sum += i64::from(count) - 1;
            Some(*sum)
        });
        let level = prefix_sums.clone().min().unwrap_or(0) + i64::from(stream.below(self.base));
        let start = prefix_sums.take_while(|&sum| sum != level).count() + 1;
        counts.rotate_left(start);
        let values = (1u32..).map(|place| place.saturating_sub(self.base)).zip(counts);
        values.flat_map(|(value, count)| std::iter::repeat_n(value, count as usize)).collect()
    }

    /// Independent values that happen to be valid are an exact sample, and on a large base they
    /// often are. Otherwise the down-up walk redraws one value at a time among those that keep the
    /// set valid. Its target is strongly log-concave, so it mixes in O(len log len) steps.
    pub(super) fn sample_with(
        &self,
        passes: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Vec<u32>, Cancelled> {
        let len = self.log_weight_up_to.len();
        let often_valid = len as u64 * u64::from(self.core - 1) <= u64::from(self.base);
        let tries = if often_valid { DIRECT_TRIES } else { 0 };
        for _ in 0..tries {
            cancel.check()?;
            let mut values = (0..len).map(|_| self.draw_up_to(len - 1, stream)).collect();
            sort_values(&mut values);
            if (0..).zip(&values).all(|(index, &value)| value <= index) {
                return Ok(values);
            }
        }
        let mut values = self.typical(stream);
        let mut surplus = Surplus::new(&values);
        stream.shuffle(&mut values);
        for _ in 0..passes {
            for value in &mut values {
                cancel.check()?;
                surplus.add(*value, -1);
                *value = self.draw_up_to(surplus.first_shortfall(), stream);
                surplus.add(*value, 1);
            }
        }
        sort_values(&mut values);
        Ok(values)
    }

    /// Valid values with about the right shape, in ascending order.
    ///
    /// The weights favour high values, and validity low ones. Up to the place where a value's share
    /// of the weight lags most behind its share of the places, values are nearly independent. From
    /// there on they stay a little below their places, as a random walk does when it is pressed
    /// against a wall (Ferrari and Spohn 2005).
    fn typical(&self, stream: &mut Stream) -> Vec<u32> {
        let len = self.log_weight_up_to.len() as u32;
        let place = (self.base / (self.core - 1).max(1)).min(len - 1);
        let gap_at = |place: u32| {
            let pressure = f64::from(self.core) / f64::from(self.base + place);
            MEAN_GAP * libm::cbrt(0.5 / pressure)
        };
        let free = len.min(place + 1 + gap_at(place) as u32);
        let mut values = (0..free).map(|_| self.draw_up_to(place as usize, stream)).collect();
        sort_values(&mut values);
        for (index, value) in (0..).zip(&mut values) {
            *value = index.min(*value);
        }
        for first in (free..len).step_by(STRETCH) {
            let gap = gap_at(first) as u32;
            values.extend((first..len).take(STRETCH).map(|index| index.saturating_sub(gap)));
        }
        values
    }

    /// A value of at most `limit`, in proportion to its weight.
    fn draw_up_to(&self, limit: usize, stream: &mut Stream) -> u32 {
        let table = &self.log_weight_up_to;
        let drop = stream.exponential();
        let target = table[limit] - drop;
        // C(x, k) is nearly a k-th power, which gives a first guess; the table then decides.
        let core = f64::from(self.core);
        let shift = f64::from(self.base) - (core - 1.0) / 2.0;
        let guess = (limit as f64 + shift) * (-drop / core).exp() - shift + 1.0;
        let mut value = (guess as usize).min(limit);
        while table[value] < target {
            value += 1;
        }
        while value > 0 && table[value - 1] >= target {
            value -= 1;
        }
        value as u32
    }
}

fn count_values(values: &[u32]) -> Vec<u32> {
    let mut counts = vec![0; values.len()];
    for &value in values {
        counts[value as usize] += 1;
    }
    counts
}

fn sort_values(values: &mut Vec<u32>) {
    let counts = count_values(values);
    values.clear();
    for (value, count) in (0..).zip(counts) {
        values.extend(std::iter::repeat_n(value, count as usize));
    }
}

/// A segment tree over "how often `p` occurs, less one". The values are valid when no prefix sum
/// is negative.
struct Surplus {
    spans: Vec<Span>,
}

#[derive(Clone, Copy, Default)]
struct Span {
    sum: i32,
    least_prefix: i32,
}

impl Span {
    fn single(sum: i32) -> Self {
        Self { sum, least_prefix: sum }
    }

    fn then(self, next: Self) -> Self {
        let least_prefix = self.least_prefix.min(self.sum + next.least_prefix);
        Self { sum: self.sum + next.sum, least_prefix }
    }
}

impl Surplus {
    fn new(values: &[u32]) -> Self {
        let leaves = values.len().next_power_of_two();
        let mut spans = vec![Span::default(); 2 * leaves];
        for (span, count) in spans[leaves..].iter_mut().zip(count_values(values)) {
            *span = Span::single(count as i32 - 1);
        }
        for index in (1..leaves).rev() {
            spans[index] = spans[2 * index].then(spans[2 * index + 1]);
        }
        Self { spans }
    }

    fn add(&mut self, value: u32, change: i32) {
        let mut index = self.spans.len() / 2 + value as usize;
        let mut span = Span::single(self.spans[index].sum + change);
        while index > 1 {
            self.spans[index] = span;
            let sibling = self.spans[index ^ 1];
            span = std::hint::select_unpredictable(
                index.is_multiple_of(2),
                span.then(sibling),
                sibling.then(span),
            );
            index /= 2;
        }
    }

    /// The first value at which the prefix sum is negative.
    fn first_shortfall(&self) -> usize {
        let leaves = self.spans.len() / 2;
        let mut index = 1;
        let mut before = 0;
        while index < leaves {
            let left = self.spans[2 * index];
            let go_right = before + left.least_prefix >= 0;
            before += std::hint::select_unpredictable(go_right, left.sum, 0);
            index = 2 * index + usize::from(go_right);
        }
        index - leaves
    }
}
