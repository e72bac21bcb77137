//! Moves of three ties or more, which are made first and checked afterwards.
//!
//! Switches and trades do not connect every space. Exchanges of ends within their groups do, if the
//! states between need not be in the space. But a blind leap seldom lands in a large one.

use kgraph_core::NodeId;

use super::classes::Keys;
use super::kinds::Way;
use super::state::Tie;
use super::switches::any_of;
use super::walk::ConstrainedWalk;
use crate::quick::Quick;

/// A cycle of ends grows, and another cycle follows, with these chances each time.
const LONGER_CYCLE: f64 = 0.5;
const FURTHER_CYCLE: f64 = 0.4;
const ARCS_PER_REVERSAL: usize = 8;

/// What a move has taken and what it has given, which must be the same.
#[derive(Default)]
pub(super) struct Tallies([Keys; 2]);

impl Tallies {
    fn agree(&mut self, ties: [&[Tie]; 2], push_key: impl Fn(Tie, &mut Vec<u64>)) -> bool {
        for (keys, ties) in self.0.iter_mut().zip(ties) {
            keys.sort(ties.iter().copied(), &push_key);
        }
        self.0[0].ascending().eq(self.0[1].ascending())
    }
}

impl ConstrainedWalk<'_> {
    /// Rotates some cycles of ends, each of one kind and group.
    pub(super) fn leap(&mut self, quick: &mut Quick) {
        let space = self.space;
        self.exchanges.clear();
        while self.exchanges.is_empty() || quick.unit() < FURTHER_CYCLE {
            let first = quick.below(space.end_count() as u32);
            let group = space.aim.group_of(self.state.node_at(first as usize));
            let pool = space.rows(space.kind_of(first as usize), group);
            while let Some(other) = any_of(pool.clone(), quick) {
                self.exchanges.push([first, other as u32]);
                if quick.unit() >= LONGER_CYCLE {
                    break;
                }
            }
        }
        self.make_if_sound();
    }

    /// Picks arcs `node → next` and `last → node`, and reverses the triangle if `next → last` closes
    /// it. The way back picks from the same two rows, so it is as likely.
    pub(super) fn reverse_triangles(&mut self, kind: usize, node: NodeId, quick: &mut Quick) {
        let space = self.space;
        if space.kinds.way(kind) != Way::Out {
            return;
        }
        let outward = space.row(kind, node);
        let inward = space.row(space.kinds.opposite(kind), node);
        for _ in 0..outward.len().min(inward.len()).div_ceil(ARCS_PER_REVERSAL) {
            let picked = any_of(outward.clone(), quick).zip(any_of(inward.clone(), quick));
            let Some((to_next, from_last)) = picked else { return };
            let state = &self.state;
            let next = state.far[to_next];
            let last = state.far[from_last];
            // This searches the shorter row, and so spares most searches of a hub's.
            if state.ties_between(space, kind, next, last) == 0 {
                continue;
            }
            let closing = space.row(kind, next).find(|&end| state.far[end] == last);
            let Some(to_last) = closing else { continue };
            let to_node = state.twin(from_last);
            self.exchanges.clear();
            // These two exchanges pass the three heads round, which reverses the arcs.
            self.exchanges.push([to_next as u32, to_last as u32]);
            self.exchanges.push([to_last as u32, to_node as u32]);
            self.make_if_sound();
        }
    }

    fn make_if_sound(&mut self) {
        self.make_on_trial();
        if !self.is_sound() {
            self.undo();
            return;
        }
        let Some(weights) = &self.space.weights else {
            self.keep_unless_vetoed();
            return;
        };
        let space = self.space;
        // The new rooms wait until the move is certain, since `undo` does not restore them.
        let mut rooms = Vec::new();
        for (kind, node) in self.after.iter().flat_map(|tie| tie.ends(space.kinds)) {
            let room = weights.room(space, &self.state, kind, node);
            rooms.push((space.row_number(kind, node), room));
        }
        if !rooms.iter().all(|(_, room)| room.allows(0.0)) {
            self.undo();
        } else if self.keep_unless_vetoed() {
            for (row, room) in rooms {
                self.rooms[row] = room;
            }
        }
    }

    /// Whether the move on trial has kept a simple graph, and the ties of every class and group.
    fn is_sound(&mut self) -> bool {
        let Self { space, state, before, after, tallies, .. } = self;
        let is_single = |&Tie { kind, nodes: [u, v], .. }: &Tie| {
            state.ties_between(space, kind.into(), u, v) == 1
        };
        // The rank is part of the key, since a weight must stay in its class.
        let class_key = |tie: Tie, key: &mut Vec<u64>| {
            space.push_key(tie, key);
            key.push(tie.rank.into());
        };
        let ends_of = |ties: &[Tie]| {
            let mut ends = Vec::new();
            for tie in ties {
                let [first, second] = tie.ends(space.kinds);
                ends.extend([(first, space.within(second.1)), (second, space.within(first.1))]);
            }
            ends.sort_unstable();
            ends
        };
        after.iter().all(|tie| tie.nodes[0] != tie.nodes[1])
            && tallies.agree([before, after], class_key)
            && (!space.has_within() || ends_of(before) == ends_of(after))
            && after.iter().all(is_single)
    }
}
