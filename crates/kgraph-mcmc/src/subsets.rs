use fixedbitset::FixedBitSet;
use kgraph_core::Stream;

/// Draws uniform subsets in time proportional to their size (Bentley and Floyd 1987).
pub(crate) struct Subsets {
    taken: FixedBitSet,
    chosen: Vec<u32>,
}

impl Subsets {
    pub(crate) fn new(largest_bound: u32) -> Self {
        Self { taken: FixedBitSet::with_capacity(largest_bound as usize), chosen: Vec::new() }
    }

    /// `size` different numbers below `bound`. Their order is not uniform.
    pub(crate) fn draw(&mut self, size: u32, bound: u32, stream: &mut Stream) -> &[u32] {
        for item in self.chosen.drain(..) {
            self.taken.remove(item as usize);
        }
        // No earlier round could draw `top`, so it is free to stand in for a repeat.
        for top in bound - size..bound {
            let candidate = stream.below(top + 1);
            let item = if self.taken.contains(candidate as usize) { top } else { candidate };
            self.taken.insert(item as usize);
            self.chosen.push(item);
        }
        &self.chosen
    }
}

/// The size of a subset of `count` things that is uniform among those with `least` to `most`.
#[inline(always)]
pub(crate) fn size_of_subset(count: u32, least: u32, most: u32, stream: &mut Stream) -> u32 {
    let most = most.min(count);
    if least == most {
        return most;
    }
    // Weights are taken relative to the likeliest size, so none overflows.
    let likeliest = (count / 2).clamp(least, most);
    let ratio = |size: u32| f64::from(size) / f64::from(count - size + 1);
    let smaller = (least..likeliest).rev().map(|size| (size, ratio(size + 1)));
    let larger = (likeliest + 1..most + 1).map(|size| (size, 1.0 / ratio(size)));
    let others = || outward(smaller.clone()).chain(outward(larger.clone()));
    let total = 1.0 + others().map(|(_, weight)| weight).sum::<f64>();
    let mut left = stream.unit() * total - 1.0;
    let mut chosen = likeliest;
    for (size, weight) in others() {
        if left < 0.0 {
            break;
        }
        (chosen, left) = (size, left - weight);
    }
    chosen
}

/// Turns each size's ratio to the one before into its weight, until that is lost in rounding.
#[inline(always)]
fn outward(ratios: impl Iterator<Item = (u32, f64)>) -> impl Iterator<Item = (u32, f64)> {
    ratios.scan(1.0, |weight, (size, ratio)| {
        *weight *= ratio;
        (*weight > f64::EPSILON).then_some((size, *weight))
    })
}

#[test]
fn sizes_come_as_often_as_they_have_subsets() {
    use kgraph_testkit::{FALSE_ALARM, chi_square_p};

    let mut stream = Stream::new(1, 0);
    // The last has more subsets than a float can count.
    for (count, least, most) in [(6, 0, 6), (7, 4, 9), (40, 2, 4), (3000, 1480, 1530)] {
        let sizes = least..most.min(count) + 1;
        let mut weights = vec![1.0];
        for size in sizes.clone().skip(1) {
            weights
                .push(weights[weights.len() - 1] * f64::from(count - size + 1) / f64::from(size));
        }
        let mut counts = vec![0; sizes.len()];
        for _ in 0..50_000 {
            counts[(size_of_subset(count, least, most, &mut stream) - least) as usize] += 1;
        }
        assert!(chi_square_p(&counts, &weights) > FALSE_ALARM, "{count}: {counts:?}");
    }
}
