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
