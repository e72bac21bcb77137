//! Uniform places in a list that grows and shrinks, drawn ahead so that their memory can be
//! requested.

use crate::quick::Quick;

const AHEAD: usize = 32;

/// Candidates are uniform below a bound that the list does not exceed, and those past its end are
/// passed over. Whether the rest are dropped depends on the past alone, so each pick is uniform.
#[derive(Default)]
pub(super) struct Picks {
    candidates: [u32; AHEAD],
    left: usize,
    bound: usize,
}

impl Picks {
    /// A place below `length`. `prepare` sees each new batch of candidates.
    #[inline(always)]
    pub(super) fn next(
        &mut self,
        length: usize,
        quick: &mut Quick,
        prepare: impl Fn(&[u32]),
    ) -> usize {
        loop {
            if self.left == 0 || length > self.bound {
                self.bound = length + AHEAD;
                self.candidates.fill_with(|| quick.below(self.bound as u32));
                self.left = AHEAD;
                prepare(&self.candidates);
            }
            self.left -= 1;
            let place = self.candidates[self.left] as usize;
            if place < length {
                return place;
            }
        }
    }
}

#[test]
fn picks_are_uniform_however_the_length_jumps() {
    let mut quick = Quick::from(&mut kgraph_core::Stream::new(1, 0));
    let mut picks = Picks::default();
    let mut counts = [vec![0; 3], vec![0; 20], vec![0; 70]];
    for turn in 0..90_000 {
        let counts = &mut counts[turn % 3];
        let place = picks.next(counts.len(), &mut quick, |_| {});
        counts[place] += 1;
    }
    for counts in counts {
        let p = kgraph_testkit::chi_square_p(&counts, &vec![1.0; counts.len()]);
        assert!(p > kgraph_testkit::FALSE_ALARM, "{p}");
    }
}
