//! The local moves. Each is its own reverse, and is proposed as often from both of its states.

use kgraph_core::edge_set::{Kernel, Pairs};
use kgraph_core::{Cancel, Cancelled, Edge, NodeId, Stream};

use super::{KINDS, Kind, Space, State};
use crate::part::{Moves, Time};

const LINKS_BETWEEN_CHECKS: usize = 1 << 12;
/// One in this many of an arc's proposals is to reverse a triangle.
const REVERSAL_ODDS: u32 = 8;
/// A proposal searches no more arcs than this on average.
const LONG_SEARCH: usize = 512;

/// One proposal for each single arc and each mutual pair, or several if its kind is slow.
pub(super) struct Sweep<'a> {
    pub(super) space: &'a Space,
    pub(super) state: &'a mut State,
    pub(super) time: Time,
    pub(super) stream: &'a mut Stream,
    pub(super) cancel: &'a Cancel,
}

impl Kernel for Sweep<'_> {
    type Output = Result<Moves, Cancelled>;

    #[inline(always)]
    fn run(mut self, pairs: &mut impl Pairs) -> Self::Output {
        let mut moves = Moves::default();
        for turn in self.time.order(KINDS.len()) {
            for _ in 0..self.space.paces[turn].passes {
                moves += self.pass(KINDS[turn], pairs)?;
            }
        }
        Ok(moves)
    }
}

#[inline(always)]
fn pair(u: NodeId, v: NodeId) -> Edge {
    (u.min(v), u.max(v))
}

/// Joins `a`–`d` and `c`–`b` in place of `a`–`b` and `c`–`d`, if both are free.
#[inline(always)]
fn switch_pairs([a, b, c, d]: [NodeId; 4], pairs: &mut impl Pairs) -> bool {
    if pairs.contains(pair(a, d)) | pairs.contains(pair(c, b)) {
        return false;
    }
    pairs.remove(pair(a, b));
    pairs.remove(pair(c, d));
    pairs.insert(pair(a, d));
    pairs.insert(pair(c, b));
    true
}

impl Sweep<'_> {
    #[inline(always)]
    fn pass(&mut self, kind: Kind, pairs: &mut impl Pairs) -> Result<Moves, Cancelled> {
        let count = self.state.count(kind);
        let mut accepted = 0;
        for link in self.time.order(count) {
            if link.is_multiple_of(LINKS_BETWEEN_CHECKS) {
                self.cancel.check()?;
            }
            let has_moved = match kind {
                Kind::Mutual => self.switch_mutual(link, pairs),
                Kind::Single if self.stream.below(REVERSAL_ODDS) == 0 => {
                    self.reverse_triangle(link, pairs)
                }
                Kind::Single => self.switch_single(link, pairs),
            };
            accepted += u64::from(has_moved);
        }
        Ok(Moves { proposed: count as u64, accepted })
    }

    fn single_arc(&self, tail: NodeId, head: NodeId) -> Option<usize> {
        self.space.arcs_from(tail).find(|&arc| self.state.heads[arc] == head)
    }

    #[inline(always)]
    fn switch_single(&mut self, arc: usize, pairs: &mut impl Pairs) -> bool {
        let space = self.space;
        let heads = &mut self.state.heads;
        let other = self.stream.below(heads.len() as u32) as usize;
        let tail = space.tails[arc];
        let head = heads[arc];
        let other_tail = space.tails[other];
        let other_head = heads[other];
        let is_made = space.may_join(tail, other_head)
            && space.may_join(other_tail, head)
            && switch_pairs([tail, head, other_tail, other_head], pairs);
        if is_made {
            heads.swap(arc, other);
        }
        is_made
    }

    #[inline(always)]
    fn switch_mutual(&mut self, link: usize, pairs: &mut impl Pairs) -> bool {
        // One draw picks which of its own two ends moves, and any end to exchange it with.
        let drawn = self.stream.below_u64(4 * self.state.mutual.len() as u64) as usize;
        let own_end = 2 * link + drawn % 2;
        let other_end = drawn / 2;
        // The two ends of a pair differ in the lowest bit of their number.
        let ends = self.state.mutual.as_flattened();
        let [a, b, c, d] = [own_end ^ 1, own_end, other_end ^ 1, other_end].map(|end| ends[end]);
        let is_made = self.space.may_join(a, d)
            && self.space.may_join(c, b)
            && (switch_pairs([a, b, c, d], pairs) || self.switch_with_arcs([a, b, c, d], pairs));
        if is_made {
            self.state.mutual.as_flattened_mut().swap(own_end, other_end);
        }
        is_made
    }

    /// Makes room for mutual pairs `a`–`d` and `c`–`b` by moving two single arcs that are there to
    /// `a`–`b` and `c`–`d`. In a dense graph, few pairs are free.
    #[inline(always)]
    fn switch_with_arcs(&mut self, [a, b, c, d]: [NodeId; 4], pairs: &impl Pairs) -> bool {
        if !(pairs.contains(pair(a, d)) & pairs.contains(pair(c, b))) {
            return false;
        }
        // The search is through the arcs of all four nodes, so among hubs it is made only now and
        // then. The way back has the same four nodes, and so the same chance.
        let searched: usize =
            [a, b, c, d].map(|node| self.space.arcs_from(node).len()).iter().sum();
        if searched > LONG_SEARCH && self.stream.below_u64(searched as u64) >= LONG_SEARCH as u64 {
            return false;
        }
        let forward = || self.single_arc(a, d).zip(self.single_arc(c, b));
        let backward = || self.single_arc(d, a).zip(self.single_arc(b, c));
        let Some((first, second)) = forward().or_else(backward) else { return false };
        self.state.heads.swap(first, second);
        true
    }

    /// Turns `first → second → third → first` around, which no switch can do.
    #[inline(always)]
    fn reverse_triangle(&mut self, arc: usize, pairs: &impl Pairs) -> bool {
        let (first, second) = (self.space.tails[arc], self.state.heads[arc]);
        let from_second = self.space.arcs_from(second);
        if from_second.is_empty() {
            return false;
        }
        let next_arc = from_second.start + self.stream.below(from_second.len() as u32) as usize;
        let third = self.state.heads[next_arc];
        if !pairs.contains(pair(third, first)) {
            return false;
        }
        // The way back draws among the arcs of `third`, where this drew among those of `second`.
        // Deciding that first spares nearly every search through the arcs of a hub.
        let from_third = self.space.arcs_from(third);
        if self.stream.below(from_third.len() as u32) as usize >= from_second.len() {
            return false;
        }
        let Some(closing_arc) = self.single_arc(third, first) else { return false };
        self.state.heads[arc] = third;
        self.state.heads[next_arc] = first;
        self.state.heads[closing_arc] = second;
        true
    }
}
