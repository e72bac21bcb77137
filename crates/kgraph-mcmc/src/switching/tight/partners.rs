//! Who trades with whom. Nodes are numbered by degree, and the numbers wrap round.

use kgraph_core::Stream;

#[derive(Clone)]
pub(super) struct Partners {
    /// How many turns each node has in a sweep, on average.
    turns: Vec<u32>,
    /// Each node as often as it has turns.
    tickets: Vec<u32>,
    /// A near partner is at most 1, 2, 4, … places away. This is how many such reaches there are.
    reaches: u32,
}

impl Partners {
    /// Every node gets one turn, and as many turns again are shared out against the nodes' slack.
    pub(super) fn new(slacks: &[u64]) -> Self {
        let count = slacks.len();
        let total_need: f64 = slacks.iter().map(|&slack| 1.0 / slack as f64).sum();
        let mut turns = Vec::with_capacity(count);
        let mut tickets = Vec::new();
        for (node, &slack) in (0..).zip(slacks) {
            let extra = (count as f64 / slack as f64 / total_need).round() as u32;
            turns.push(1 + extra);
            tickets.extend(std::iter::repeat_n(node, 1 + extra as usize));
        }
        // Reaching less than half way round keeps the places on the two sides apart.
        let reaches = ((count - 1) / 2).checked_ilog2().map_or(0, |log| log + 1);
        Self { turns, tickets, reaches }
    }

    pub(super) fn trades_per_sweep(&self) -> usize {
        self.tickets.len()
    }

    pub(super) fn turns(&self) -> &[u32] {
        &self.turns
    }

    /// Two different nodes.
    pub(super) fn draw(&self, stream: &mut Stream) -> [usize; 2] {
        let count = self.turns.len() as u32;
        let node = self.tickets[stream.below(self.tickets.len() as u32) as usize];
        let kind = stream.below(2 * self.reaches);
        let offset = if kind < self.reaches {
            let distance = 1 + stream.below(1 << kind);
            if stream.below(2) == 0 { distance } else { count - distance }
        } else {
            1 + stream.below(count - 1)
        };
        [node as usize, ((node + offset) % count) as usize]
    }

    /// How often two different nodes trade in a sweep, on average.
    pub(super) fn meetings(&self, first: usize, second: usize) -> f64 {
        let count = self.turns.len();
        let apart = first.abs_diff(second);
        let distance = apart.min(count - apart);
        let mut chance = 1.0 / (count - 1) as f64;
        if self.reaches > 0 {
            let reaches = (0..self.reaches).map(|kind| 1usize << kind);
            let long_enough = reaches.filter(|&reach| reach >= distance);
            let near: f64 = long_enough.map(|reach| 0.5 / reach as f64).sum();
            chance = (chance + near / f64::from(self.reaches)) / 2.0;
        }
        chance * f64::from(self.turns[first] + self.turns[second])
    }
}

#[test]
fn pairs_are_drawn_as_often_as_the_run_length_assumes() {
    for slacks in [&[5, 1, 9][..], &[1, 40, 40, 40, 3, 40, 40, 40, 40, 40, 2]] {
        let partners = Partners::new(slacks);
        let count = slacks.len();
        let pairs: Vec<_> = (0..count).flat_map(|u| (0..u).map(move |v| [v, u])).collect();
        let mut drawn = vec![0; pairs.len()];
        let mut stream = Stream::new(1, 0);
        for _ in 0..100_000 {
            let mut pair = partners.draw(&mut stream);
            pair.sort_unstable();
            drawn[pairs.iter().position(|&known| known == pair).unwrap()] += 1;
        }
        let meetings: Vec<f64> = pairs.iter().map(|&[u, v]| partners.meetings(u, v)).collect();
        assert!((meetings.iter().sum::<f64>() - partners.trades_per_sweep() as f64).abs() < 1e-9);
        assert!(kgraph_testkit::chi_square_p(&drawn, &meetings) > kgraph_testkit::FALSE_ALARM);
    }
}
