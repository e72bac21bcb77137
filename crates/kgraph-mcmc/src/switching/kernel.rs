//! The inner loop of every switching chain.
//!
//! The edges lie in an array of pairs of ends. One proposal exchanges a given end with a random
//! one, and is refused if that makes a loop or a repeated edge. An exchange is its own inverse, so
//! each proposal keeps the uniform distribution on arrays, in which every graph occurs equally
//! often. A sweep gives every edge one turn in order, which saves a random memory access per
//! proposal and leaves no edge out.

use kgraph_core::edge_set::{Kernel, Pairs};
use kgraph_core::{Cancel, Cancelled, Edge, NodeId, Stream, memory};

use crate::part::Moves;

/// Proposals are drawn this many ahead, so that their memory arrives before it is needed.
const BATCH: usize = 32;

pub(crate) type Ends = [NodeId; 2];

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
    pub(crate) stream: &'a mut Stream,
    pub(crate) cancel: &'a Cancel,
}

impl<R: Rule> Kernel for Sweeps<'_, R> {
    type Output = Result<Moves, Cancelled>;

    #[inline(always)]
    fn run(self, pairs: &mut impl Pairs) -> Self::Output {
        let Self { rule, edges, sweeps, stream, cancel } = self;
        let count = edges.len() as u32;
        let ends = edges.as_flattened_mut();
        let mut moves = Moves::default();
        for sweep in sweeps {
            cancel.check()?;
            let side = u32::from(R::DIRECTED || sweep % 2 == 0);
            moves.proposed += u64::from(count);
            // A refused proposal still uses up its turn. Retrying until one succeeds would favour
            // the graphs that allow many switches.
            if !pairs.wants_prefetch() {
                for end in (0..count).map(|edge| 2 * edge + side) {
                    let partner = rule.partner(end, count, stream);
                    moves.accepted += u64::from(exchange::<R>(pairs, ends, end, partner));
                }
                continue;
            }
            // Three stages run `BATCH` turns apart: draw a partner and request its edge, request
            // the four entries of the set, and decide. The stages before the last are only hints.
            let mut partners = [0; 2 * BATCH];
            for turn in 0..count as usize + 2 * BATCH {
                let end_at = |turn: usize| 2 * turn as u32 + side;
                if let Some(due) = turn.checked_sub(2 * BATCH) {
                    let partner = partners[due % (2 * BATCH)];
                    moves.accepted += u64::from(exchange::<R>(pairs, ends, end_at(due), partner));
                }
                if let Some(near) = turn.checked_sub(BATCH).filter(|&near| near < count as usize) {
                    let partner = partners[near % (2 * BATCH)];
                    let switch = Switch::read::<R>(ends, end_at(near), partner);
                    switch.old.into_iter().chain(switch.new).for_each(|pair| pairs.prefetch(pair));
                }
                if turn < count as usize {
                    let partner = rule.partner(end_at(turn), count, stream);
                    partners[turn % (2 * BATCH)] = partner;
                    memory::prefetch(ends, partner as usize);
                }
                if turn % (1 << 16) == 0 {
                    cancel.check()?;
                }
            }
        }
        Ok(moves)
    }
}

/// The pairs that an exchange removes and adds, as the edge set knows them.
struct Switch {
    old: [Edge; 2],
    new: [Edge; 2],
}

impl Switch {
    #[inline(always)]
    fn read<R: Rule>(ends: &[NodeId], end: u32, partner: u32) -> Self {
        let (a, b) = (ends[end as usize ^ 1], ends[end as usize]);
        let (c, d) = (ends[partner as usize ^ 1], ends[partner as usize]);
        let key = |u: NodeId, v: NodeId| if R::DIRECTED { (u, v) } else { (u.min(v), u.max(v)) };
        Self { old: [key(a, b), key(c, d)], new: [key(a, d), key(c, b)] }
    }
}

/// Exchanges two ends unless that makes a loop or a repeated edge. Two ends of one edge, or of one
/// node, fail the same tests.
#[inline(always)]
pub(super) fn exchange<R: Rule>(
    pairs: &mut impl Pairs,
    ends: &mut [NodeId],
    end: u32,
    partner: u32,
) -> bool {
    let Switch { old, new } = Switch::read::<R>(ends, end, partner);
    if R::DIRECTED && new[1].0 == new[1].1 {
        return reverse_triangle(pairs, ends, end, partner);
    }
    let makes_loop = (new[0].0 == new[0].1) | (new[1].0 == new[1].1);
    if makes_loop | pairs.contains(new[0]) | pairs.contains(new[1]) {
        return false;
    }
    pairs.remove(old[0]);
    pairs.remove(old[1]);
    pairs.insert(new[0]);
    pairs.insert(new[1]);
    ends.swap(end as usize, partner as usize);
    true
}

/// Given the heads of `a → b` and `b → c`, reverses the triangle that `c → a` closes, if it can.
/// Switches alone cannot do that (Rao, Jana and Bandyopadhyay 1996). The same turn undoes it when
/// offered the third arc, so the proposal is symmetric.
#[inline(always)]
fn reverse_triangle(pairs: &mut impl Pairs, ends: &mut [NodeId], end: u32, partner: u32) -> bool {
    let (end, partner) = (end as usize, partner as usize);
    let (a, b, c) = (ends[end - 1], ends[end], ends[partner]);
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

    use super::*;

    struct PlainSet(HashSet<Edge>, bool);

    impl Pairs for PlainSet {
        fn wants_prefetch(&self) -> bool {
            self.1
        }
        fn prefetch(&self, _: Edge) {}
        fn contains(&self, pair: Edge) -> bool {
            self.0.contains(&pair)
        }
        fn insert(&mut self, pair: Edge) {
            assert!(self.0.insert(pair));
        }
        fn remove(&mut self, pair: Edge) {
            assert!(self.0.remove(&pair));
        }
    }

    /// Enumerated spaces are too small for the pipeline, so it is tied to the loop that they test.
    #[test]
    fn the_pipeline_makes_the_same_moves_as_the_plain_loop() {
        fn run(rule: impl Rule, count: u32, prefetch: bool) -> Vec<Ends> {
            let mut edges: Vec<Ends> = (0..count).map(|e| [e / 3, e / 3 + 1 + e % 3]).collect();
            let mut set = PlainSet(edges.iter().map(|&[u, v]| (u, v)).collect(), prefetch);
            let (stream, cancel) = (&mut Stream::new(1, 0), &Cancel::new());
            let sweeps = Sweeps { rule, edges: &mut edges, sweeps: 0..9, stream, cancel };
            assert!(sweeps.run(&mut set).unwrap().accepted > 0);
            edges
        }
        for count in [30, 64, 65, 500] {
            assert_eq!(run(AnyEnds, count, true), run(AnyEnds, count, false));
            assert_eq!(run(Heads, count, true), run(Heads, count, false));
        }
    }
}
