//! The inner loop of every switching chain.
//!
//! The edges lie in an array of pairs of ends. One proposal exchanges a given end with a random
//! one, and is refused if that makes a loop or a repeated edge. An exchange is its own inverse, so
//! each proposal keeps the uniform distribution on arrays, in which every graph occurs equally
//! often. A sweep gives every edge one turn in order, which saves a random memory access per
//! proposal and leaves no edge out.

use kgraph_core::edge_set::{Kernel, Pairs};
use kgraph_core::{Cancel, Cancelled, NodeId, Stream, memory};

use crate::part::{Moves, Time};

/// Proposals are drawn this many ahead, so that their memory arrives before it is needed.
const BATCH: usize = 16;

pub(crate) type Ends = [NodeId; 2];

/// Puts undirected edges in a uniformly random order, each with either end first.
pub(crate) fn shuffle_ends(edges: &mut [Ends], stream: &mut Stream) {
    for last in 0..edges.len() {
        // One draw gives both the place and the direction.
        let drawn = stream.below(2 * last as u32 + 2) as usize;
        let [u, v] = edges[last];
        edges[last] = edges[drawn / 2];
        edges[drawn / 2] = std::hint::select_unpredictable(drawn.is_multiple_of(2), [u, v], [v, u]);
    }
}

/// Which ends may be exchanged. End `2 * e + s` is side `s` of edge `e`.
pub(crate) trait Rule: Copy {
    const DIRECTED: bool;

    /// The end that `end` is offered. It must be just as likely to be offered `end` in the state
    /// that results.
    fn partner(self, end: u32, edge_count: u32, stream: &mut Stream) -> u32;
}

/// Any two ends of undirected edges.
#[derive(Clone, Copy)]
pub(crate) struct AnyEnds;

impl Rule for AnyEnds {
    const DIRECTED: bool = false;

    #[inline(always)]
    fn partner(self, _end: u32, edge_count: u32, stream: &mut Stream) -> u32 {
        stream.below(2 * edge_count)
    }
}

/// The heads of two arcs. Tails stay in place, and must be in ascending order.
#[derive(Clone, Copy)]
pub(super) struct Heads;

impl Rule for Heads {
    const DIRECTED: bool = true;

    #[inline(always)]
    fn partner(self, _end: u32, edge_count: u32, stream: &mut Stream) -> u32 {
        2 * stream.below(edge_count) + 1
    }
}

pub(crate) struct Sweeps<'a, R> {
    pub(crate) rule: R,
    pub(crate) edges: &'a mut [Ends],
    /// The numbers of the sweeps, which choose the side of an undirected edge that moves.
    pub(crate) sweeps: std::ops::Range<u64>,
    pub(crate) time: Time,
    pub(crate) stream: &'a mut Stream,
    pub(crate) cancel: &'a Cancel,
}

impl<R: Rule> Kernel for Sweeps<'_, R> {
    type Output = Result<Moves, Cancelled>;

    #[inline(always)]
    fn run(self, pairs: &mut impl Pairs) -> Self::Output {
        let Self { rule, edges, sweeps, time, stream, cancel } = self;
        let count = edges.len() as u32;
        let mut moves = Moves::default();
        for turn in time.order((sweeps.end - sweeps.start) as usize) {
            let sweep = sweeps.start + turn as u64;
            cancel.check()?;
            let side = u32::from(R::DIRECTED || sweep.is_multiple_of(2));
            // A refused proposal still uses up its turn. Retrying until one succeeds would favour
            // the graphs that allow many switches.
            moves.proposed += u64::from(count);
            if pairs.wants_prefetch() {
                moves.accepted += pipelined_sweep(rule, pairs, edges, side, time, stream, cancel)?;
                continue;
            }
            for edge in time.order(edges.len()) {
                let end = 2 * edge as u32 + side;
                let partner = rule.partner(end, count, stream);
                moves.accepted += u64::from(exchange::<R>(pairs, edges, end, partner));
            }
        }
        Ok(moves)
    }
}

/// The same sweep in three stages, each `BATCH` turns ahead of the next: draw a partner and request
/// its edge; read both edges and request their four places in the set; decide.
#[inline(always)]
fn pipelined_sweep<R: Rule, P: Pairs>(
    rule: R,
    pairs: &mut P,
    edges: &mut [Ends],
    side: u32,
    time: Time,
    stream: &mut Stream,
    cancel: &Cancel,
) -> Result<u64, Cancelled> {
    let count = edges.len();
    let end_of = |turn: usize| 2 * time.step(turn, count) as u32 + side;
    let mut partners = [0; 2 * BATCH];
    let mut prepared = [Switch::<P::Place>::default(); BATCH];
    let mut accepted = 0;
    for turn in 0..count + 2 * BATCH {
        // Before their first turn these wrap round, and so fail the tests below.
        let due = turn.wrapping_sub(2 * BATCH);
        let near = turn.wrapping_sub(BATCH);
        let switch = &mut prepared[turn % BATCH];
        if due < count {
            let partner = partners[due % partners.len()];
            // A switch since the second stage may have changed either edge.
            if switch.seen != [edges[time.step(due, count)], edges[partner as usize / 2]] {
                *switch = Switch::read::<R>(pairs, edges, end_of(due), partner);
            }
            accepted += u64::from(switch.make::<R>(pairs, edges, end_of(due), partner));
        }
        if near < count {
            *switch =
                Switch::read::<R>(pairs, edges, end_of(near), partners[near % partners.len()]);
            for place in [switch.old[0], switch.old[1], switch.new[0], switch.new[1]] {
                pairs.prefetch(place);
            }
        }
        if turn < count {
            let partner = rule.partner(end_of(turn), count as u32, stream);
            partners[turn % partners.len()] = partner;
            memory::prefetch(edges, partner as usize / 2);
        }
        if turn % (1 << 16) == 0 {
            cancel.check()?;
        }
    }
    Ok(accepted)
}

/// An exchange of two ends, with the places that it empties and fills.
#[derive(Clone, Copy, Default)]
struct Switch<Place> {
    seen: [Ends; 2],
    old: [Place; 2],
    new: [Place; 2],
    makes_loop: bool,
}

impl<Place: Copy> Switch<Place> {
    #[inline(always)]
    fn read<R: Rule>(
        pairs: &impl Pairs<Place = Place>,
        edges: &[Ends],
        end: u32,
        partner: u32,
    ) -> Self {
        let (first, second) = (&edges[end as usize / 2], &edges[partner as usize / 2]);
        // The edges a–b and c–d become a–d and c–b, where b and d are the ends that move.
        let a = first[!end as usize % 2];
        let b = first[end as usize % 2];
        let c = second[!partner as usize % 2];
        let d = second[partner as usize % 2];
        let place = |u: NodeId, v: NodeId| {
            pairs.place(if R::DIRECTED { (u, v) } else { (u.min(v), u.max(v)) })
        };
        Self {
            seen: [*first, *second],
            old: [place(a, b), place(c, d)],
            new: [place(a, d), place(c, b)],
            makes_loop: (a == d) | (c == b),
        }
    }

    /// Two ends of one edge, or of one node, fail the same tests as any bad exchange.
    #[inline(always)]
    fn make<R: Rule>(
        &self,
        pairs: &mut impl Pairs<Place = Place>,
        edges: &mut [Ends],
        end: u32,
        partner: u32,
    ) -> bool {
        let ends = edges.as_flattened_mut();
        // On a path of two arcs an exchange would make a loop, so the turn tries a triangle.
        if R::DIRECTED && self.seen[0][1] == self.seen[1][0] {
            return reverse_triangle(pairs, ends, end, partner);
        }
        // Acceptance is hard to predict, so nothing below branches on it: a refused exchange
        // changes the ends by 0.
        let go = !(self.makes_loop | pairs.holds(self.new[0]) | pairs.holds(self.new[1]));
        let change = (ends[end as usize] ^ ends[partner as usize]) & u32::from(go).wrapping_neg();
        ends[end as usize] ^= change;
        ends[partner as usize] ^= change;
        pairs.insert_if(go, self.new[0]);
        pairs.insert_if(go, self.new[1]);
        pairs.remove_if(go, self.old[0]);
        pairs.remove_if(go, self.old[1]);
        go
    }
}

/// Exchanges two ends unless that makes a loop or a repeated edge.
#[inline(always)]
pub(super) fn exchange<R: Rule>(
    pairs: &mut impl Pairs,
    edges: &mut [Ends],
    end: u32,
    partner: u32,
) -> bool {
    Switch::read::<R>(pairs, edges, end, partner).make::<R>(pairs, edges, end, partner)
}

/// Given the heads of `a → b` and `b → c`, reverses the triangle that `c → a` closes, if it can.
/// Switches alone cannot do that (Rao, Jana and Bandyopadhyay 1996). The same turn undoes it when
/// offered the third arc, so the proposal is symmetric.
#[inline(always)]
fn reverse_triangle(pairs: &mut impl Pairs, ends: &mut [NodeId], end: u32, partner: u32) -> bool {
    let end = end as usize;
    let partner = partner as usize;
    let a = ends[end - 1];
    let b = ends[end];
    let c = ends[partner];
    if a == c
        || !pairs.contains((c, a))
        || pairs.contains((b, a))
        || pairs.contains((c, b))
        || pairs.contains((a, c))
    {
        return false;
    }
    let arcs = ends.as_chunks_mut().0;
    let first = arcs.partition_point(|&[tail, _]| tail < c);
    let third = arcs[first..].iter_mut().find(|arc| **arc == [c, a]);
    third.expect("the set and the array hold the same arcs")[1] = b;
    (ends[end], ends[partner]) = (c, a);
    for (u, v) in [(a, b), (b, c), (c, a)] {
        pairs.remove((u, v));
        pairs.insert((v, u));
    }
    true
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use kgraph_core::Edge;

    use super::*;

    struct PlainSet(HashSet<Edge>, bool);

    impl Pairs for PlainSet {
        type Place = Edge;

        fn place(&self, pair: Edge) -> Edge {
            pair
        }
        fn wants_prefetch(&self) -> bool {
            self.1
        }
        fn prefetch(&self, _: Edge) {}
        fn holds(&self, pair: Edge) -> bool {
            self.0.contains(&pair)
        }
        fn insert_if(&mut self, go: bool, pair: Edge) {
            assert!(!go || self.0.insert(pair));
        }
        fn remove_if(&mut self, go: bool, pair: Edge) {
            assert!(!go || self.0.remove(&pair));
        }
    }

    /// Enumerated spaces are too small for the pipeline, so it is tied to the loop that they test.
    #[test]
    fn the_pipeline_makes_the_same_moves_as_the_plain_loop() {
        fn run(rule: impl Rule, count: u32, time: Time, prefetch: bool) -> Vec<Ends> {
            let mut edges: Vec<Ends> = (0..count).map(|e| [e / 3, e / 3 + 1 + e % 3]).collect();
            let mut set = PlainSet(edges.iter().map(|&[u, v]| (u, v)).collect(), prefetch);
            let stream = &mut Stream::new(1, 0);
            let cancel = &Cancel::new();
            let sweeps = Sweeps { rule, edges: &mut edges, sweeps: 0..9, time, stream, cancel };
            assert!(sweeps.run(&mut set).unwrap().accepted > 0);
            edges
        }
        for count in [30, 64, 65, 500] {
            for time in [Time::Forward, Time::Backward] {
                assert_eq!(run(AnyEnds, count, time, true), run(AnyEnds, count, time, false));
                assert_eq!(run(Heads, count, time, true), run(Heads, count, time, false));
            }
        }
    }
}
