//! What is counted for each node.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::classes::Classes;
use super::null::{Null, Tails};
use crate::rounding::{differ_by_rounding, unit_of};
use crate::statistic::Number;

/// Deviations are summed in units of the largest observed value over about this. Means are right to
/// 12 digits of that value, and for samples up to 8 million times as large.
const UNITS: f64 = (1u64 << 40) as f64;
/// Scores this far below the largest are what an iteration leaves of 0.
const NOISE: f64 = 1e-13;
/// Below this, the units themselves would vanish.
const TINY: f64 = 1e-280;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct NodeCounts {
    /// All lists are by place.
    observed: Vec<Number>,
    counts: Vec<Count>,
    /// The same of the extra leaves, if any have been counted.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    extra: Vec<Count>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Count {
    /// The samples that define the node's own value.
    defined: u32,
    /// The values of its whole class that lie beyond the observed one.
    above: u64,
    below: u64,
    /// The sum of its own deviations from its [`origin`], and that of their squares with its carry.
    sum: i128,
    squares: u128,
    carry: u32,
}

impl Count {
    fn add(&mut self, other: Self) {
        let (squares, has_overflown) = self.squares.overflowing_add(other.squares);
        self.defined += other.defined;
        self.above += other.above;
        self.below += other.below;
        self.sum = self.sum.wrapping_add(other.sum);
        self.squares = squares;
        self.carry = self.carry.wrapping_add(other.carry).wrapping_add(has_overflown.into());
    }
}

impl NodeCounts {
    pub(crate) fn new(observed: &[f64]) -> Self {
        let counts = vec![Count::default(); observed.len()];
        let observed = observed.iter().map(|&value| Some(value).into()).collect();
        Self { observed, counts, extra: Vec::new() }
    }

    pub(crate) fn len(&self) -> u64 {
        self.observed.len() as u64
    }

    /// Whole numbers stay exact in this unit.
    fn scale(&self) -> f64 {
        let scale = unit_of(self.observed.iter().map(|value| value.0));
        if scale < TINY { 1.0 } else { scale }
    }

    /// The counts of one sample or extra leaf alone, from its values by place.
    pub(crate) fn of_graph(&self, values: &[f64], classes: &Classes, is_extra: bool) -> Self {
        let scale = self.scale();
        let mut counts = Vec::with_capacity(values.len());
        let mut pooled = Pooled::new([].into_iter(), scale);
        for class in classes.all() {
            pooled.refill(values[class.clone()].iter().copied());
            for place in class {
                let observed = self.observed[place].0;
                let value = values[place];
                let Tails { above, below, .. } = pooled.beside(observed);
                let mut count = Count { above, below, ..Count::default() };
                if value.is_finite() {
                    let is_tie = pooled.is_tie(value, observed);
                    let deviation = if is_tie { 0.0 } else { value - origin(observed) };
                    count.defined = 1;
                    count.sum = i128::from((deviation / scale * UNITS).round() as i64);
                    count.squares = count.sum.unsigned_abs().pow(2);
                }
                counts.push(count);
            }
        }
        let (counts, extra) = if is_extra { (Vec::new(), counts) } else { (counts, Vec::new()) };
        Self { observed: Vec::new(), counts, extra }
    }

    pub(crate) fn is_like(&self, other: &Self) -> bool {
        self.observed == other.observed
    }

    pub(crate) fn is_sound(
        &self,
        nodes: usize,
        classes: &Classes,
        [samples, extra]: [u64; 2],
    ) -> bool {
        let list_fits = |list: &[Count], graphs: u64| {
            let class_fits = |class: Range<usize>| {
                let counts = &list[class];
                let values: u64 = counts.iter().map(|count| u64::from(count.defined)).sum();
                counts.iter().all(|count| {
                    count.above.saturating_add(count.below) <= values
                        && u64::from(count.defined) <= graphs
                })
            };
            list.len() == nodes && classes.all().all(class_fits)
        };
        let extra_fits =
            if extra == 0 { self.extra.is_empty() } else { list_fits(&self.extra, extra) };
        self.observed.len() == nodes && list_fits(&self.counts, samples) && extra_fits
    }

    pub(crate) fn absorb(&mut self, other: &Self) {
        self.extra.resize(self.extra.len().max(other.extra.len()), Count::default());
        let of_samples = self.counts.iter_mut().zip(&other.counts);
        for (count, more) in of_samples.chain(self.extra.iter_mut().zip(&other.extra)) {
            count.add(*more);
        }
    }

    /// The null of each place.
    pub(crate) fn nulls(&self, classes: &Classes) -> Vec<Null> {
        let scale = self.scale();
        let unit = scale / UNITS;
        let mut nulls = Vec::with_capacity(self.counts.len());
        for class in classes.all() {
            let observed = self.observed[class.clone()].iter().map(|value| value.0);
            let members = observed.clone().zip(&self.counts[class.clone()]);
            let first = origin(self.observed[class.start].0);
            let mut pooled = Sums::default();
            for (observed, count) in members.clone() {
                let squares = count.squares as f64 + f64::from(count.carry) * 2f64.powi(128);
                let own = Sums {
                    values: count.defined.into(),
                    deviations: count.sum as f64 * unit,
                    squares: squares * unit * unit,
                };
                pooled.add(own.shifted(origin(observed) - first));
            }
            let peers = Pooled::new(observed, scale);
            let extra = self.extra.get(class).unwrap_or_default();
            let extra_values = extra.iter().map(|count| u64::from(count.defined)).sum();
            for (member, (observed, count)) in members.enumerate() {
                let sums = pooled.shifted(first - observed);
                let Count { above, below, .. } = extra.get(member).copied().unwrap_or_default();
                nulls.push(Null {
                    observed,
                    samples: Tails { all: sums.values, above: count.above, below: count.below },
                    peers: peers.beside(observed).and(Tails { all: extra_values, above, below }),
                    deviations: sums.deviations,
                    squared_deviations: sums.squares,
                });
            }
        }
        nulls
    }
}

/// What a node's deviations are measured from. Its class needs them even if it has no value itself.
fn origin(observed: f64) -> f64 {
    if observed.is_nan() { 0.0 } else { observed }
}

/// Sums over the deviations of some values from one origin.
#[derive(Clone, Copy, Default)]
struct Sums {
    values: u64,
    deviations: f64,
    squares: f64,
}

impl Sums {
    fn add(&mut self, other: Self) {
        self.values += other.values;
        self.deviations += other.deviations;
        self.squares += other.squares;
    }

    /// With every deviation larger by `shift`.
    fn shifted(self, shift: f64) -> Self {
        let deviations = self.deviations + self.values as f64 * shift;
        Self { deviations, squares: self.squares + shift * (self.deviations + deviations), ..self }
    }
}

/// The defined values of one class in one graph.
struct Pooled {
    sorted: Vec<f64>,
    noise: f64,
}

impl Pooled {
    fn new(values: impl Iterator<Item = f64>, scale: f64) -> Self {
        let mut pooled = Self { sorted: Vec::new(), noise: NOISE * scale.min(1.0) };
        pooled.refill(values);
        pooled
    }

    fn refill(&mut self, values: impl Iterator<Item = f64>) {
        self.sorted.clear();
        self.sorted.extend(values.filter(|value| value.is_finite()));
        self.sorted.sort_unstable_by(f64::total_cmp);
    }

    fn is_tie(&self, value: f64, observed: f64) -> bool {
        differ_by_rounding(value, observed)
            || (value.abs() < self.noise && observed.abs() < self.noise)
    }

    fn beside(&self, observed: f64) -> Tails {
        let all = self.sorted.len() as u64;
        if observed.is_nan() {
            return Tails { all, above: 0, below: 0 };
        }
        let is_tie = |value: f64| self.is_tie(value, observed);
        let below = self.sorted.partition_point(|&value| value < observed && !is_tie(value));
        let at_most = self.sorted.partition_point(|&value| value <= observed || is_tie(value));
        Tails { all, above: all - at_most as u64, below: below as u64 }
    }
}
