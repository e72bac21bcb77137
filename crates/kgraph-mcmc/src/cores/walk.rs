//! The local chain on one shell.
//!
//! Peel the shell at random in continuous time: node `v` becomes removable at `τ(v)` and leaves at
//! `t(v) = τ(v) + Exp(1)`. The density `Π exp(τ(v) − t(v))` integrates over the times to 1 for each
//! valid shell and to 0 for any other, so its marginal on shells is uniform. A sweep redraws the
//! times given the edges, by one peel, and then updates every slot given the times.
//!
//! A node with `e` edges more than its core number becomes removable when its `e`-th neighbour
//! leaves. Slots are updated in the order of the peel, so each node's list of earlier neighbours
//! grows in sorted order and every change of `τ` is a lookup.

use kgraph_core::{Cancel, Cancelled, Edge, NodeId, Stream, memory};

use super::shell::Shape;
use crate::part::{Moves, Walk};
use crate::subsets::Subsets;

/// In `remaining`, a node that has left.
const GONE: i32 = i32::MIN;

#[derive(Clone, Copy, Default)]
struct Node {
    /// Degree less core number.
    excess: i32,
    /// The node's earlier neighbours so far are `earlier[start..start + len]`.
    start: usize,
    len: u32,
    capacity: u32,
    /// One more than the position of the node whose slots hold this node, while it is updated.
    held_by: u32,
}

impl Node {
    /// Lays out an empty list at `*end`, with room for `expected` entries and a few more.
    fn with_room(excess: i32, expected: u32, end: &mut usize) -> Self {
        let capacity = expected + expected / 4 + 3;
        let start = std::mem::replace(end, *end + capacity as usize);
        Self { excess, start, len: 0, capacity, held_by: 0 }
    }
}

pub(super) struct ShellWalk<'a> {
    shape: Shape,
    ranking: &'a [NodeId],
    slots: Vec<u32>,
    nodes: Vec<Node>,
    earlier: Vec<u32>,
    times: Vec<f64>,
    scratch: PeelScratch,
}

/// Two entries past the nodes stand for the two special contents of a slot.
struct PeelScratch {
    slots: Vec<u32>,
    nodes: Vec<Node>,
    remaining: Vec<i32>,
    removable: Vec<u32>,
    positions: Vec<u32>,
}

impl<'a> ShellWalk<'a> {
    pub(super) fn new(shape: Shape, ranking: &'a [NodeId], slots: Vec<u32>) -> Self {
        let count = shape.nodes as usize;
        let mut earlier_counts = vec![0; count + 2];
        for &slot in &slots {
            earlier_counts[slot as usize] += 1;
        }
        let mut end = 0;
        let mut nodes = memory::with_capacity(count);
        for (row, &earlier) in slots.chunks_exact(shape.core as usize).zip(&earlier_counts) {
            let empty = row.iter().filter(|&&slot| slot == shape.empty_slot()).count();
            nodes.push(Node::with_room(earlier as i32 - empty as i32, earlier, &mut end));
        }
        let scratch = PeelScratch {
            slots: memory::with_capacity(slots.len() + 1),
            nodes: memory::with_capacity(count),
            remaining: vec![0; count + 2],
            removable: vec![0; count + 1],
            positions: (0..shape.nodes + 2).collect(),
        };
        let mut earlier = memory::with_capacity(end + end / 2);
        earlier.resize(end, 0);
        let times = vec![0.0; count];
        let mut walk = Self { shape, ranking, slots, nodes, earlier, times, scratch };
        walk.fill_lists();
        walk
    }

    fn row(&self, node: u32) -> std::ops::Range<usize> {
        let core = self.shape.core as usize;
        node as usize * core..(node as usize + 1) * core
    }

    /// Redraws the times, and renumbers the nodes in their new order.
    fn peel(&mut self, stream: &mut Stream, cancel: &Cancel) -> Result<(), Cancelled> {
        let shape = self.shape;
        let core = shape.core as usize;
        let PeelScratch { slots, nodes, remaining, removable, positions } = &mut self.scratch;
        // The spare entries let the inner loop write first and decide afterwards, without a branch.
        slots.resize(shape.slot_count() + 1, 0);
        nodes.clear();
        let mut waiting = 0;
        for (node, Node { excess, .. }) in (0..).zip(&self.nodes) {
            remaining[node as usize] = *excess;
            removable[waiting] = node;
            waiting += usize::from(*excess == 0);
        }
        remaining[shape.empty_slot() as usize] = GONE;
        let (mut time, mut end) = (0.0, 0);
        for position in 0..shape.nodes as usize {
            cancel.check()?;
            // The first of `waiting` independent clocks rings this much later, and is any of them.
            time += stream.exponential() / waiting as f64;
            self.times[position] = time;
            let pick = stream.below(waiting as u32) as usize;
            let leaving = removable[pick] as usize;
            waiting -= 1;
            removable[pick] = removable[waiting];
            positions[leaving] = position as u32;
            remaining[leaving] = GONE;
            // Upper nodes never leave, however often the loop below counts this entry down.
            remaining[shape.upper_slot() as usize] = i32::MAX;

            let Node { excess, start, len, .. } = self.nodes[leaving];
            let row = &mut slots[position * core..][..=core];
            let mut filled = 0;
            let old_row = &self.slots[leaving * core..][..core];
            // The neighbours that are still there become the leaving node's new slots.
            for list in [old_row, &self.earlier[start..start + len as usize]] {
                for &neighbor in list {
                    let before = remaining[neighbor as usize];
                    let present = before != GONE;
                    remaining[neighbor as usize] = before - i32::from(present);
                    row[filled] = neighbor;
                    filled += usize::from(present);
                    removable[waiting] = neighbor;
                    waiting += usize::from(before == 1);
                }
            }
            if filled < core {
                row[filled..].fill(shape.empty_slot());
            }
            nodes.push(Node::with_room(excess, (excess as usize + core - filled) as u32, &mut end));
        }
        slots.pop();
        for slot in slots.iter_mut() {
            *slot = positions[*slot as usize];
        }
        std::mem::swap(slots, &mut self.slots);
        std::mem::swap(nodes, &mut self.nodes);
        self.earlier.resize(end, 0);
        Ok(())
    }

    /// How much later `node` becomes removable with one edge more than an excess of `excess`.
    /// If the edge is not in its list yet, it comes from the node that leaves at `now`.
    #[inline(always)]
    fn delay(&self, node: &Node, excess: i32, now: f64) -> f64 {
        // A node that waits for a neighbour after `now` does so with this edge too.
        if excess > node.len as i32 {
            return 0.0;
        }
        // Without the edge, the node would fall below its core number.
        if excess < 0 {
            return f64::INFINITY;
        }
        let time_of = |index: i32| self.times[self.earlier[node.start + index as usize] as usize];
        let with = if excess == node.len as i32 { now } else { time_of(excess) };
        if excess == 0 { with } else { with - time_of(excess - 1) }
    }

    /// Updates each slot of `node` once, and returns how many proposals were accepted.
    #[inline(always)]
    fn update(&mut self, node: u32, stream: &mut Stream) -> u64 {
        let shape = self.shape;
        let (upper_slot, empty_slot) = (shape.upper_slot(), shape.empty_slot());
        let row = self.row(node);
        let now = self.times[node as usize];
        let later_count = shape.nodes - 1 - node;
        let (mut uppers, mut empties) = (0, 0);
        for &slot in &self.slots[row.clone()] {
            if let Some(later) = self.nodes.get_mut(slot as usize) {
                later.held_by = node + 1;
            }
            uppers += u32::from(slot == upper_slot);
            empties += u32::from(slot == empty_slot);
        }
        // A state says nothing of the order of the slots, so visiting them in turn needs a shuffle.
        stream.shuffle(&mut self.slots[row.clone()]);

        let mut accepted = 0;
        for index in row {
            let old = self.slots[index];
            let mut log_ratio = match self.nodes.get(old as usize) {
                Some(later) => -self.delay(later, later.excess - 1, now),
                None => 0.0,
            };
            // The edge is needed at its other end.
            if log_ratio == f64::NEG_INFINITY {
                continue;
            }
            // The proposal depends on the other slots alone, so it cancels from the ratio.
            let free_uppers = shape.upper - uppers + u32::from(old == upper_slot);
            let free_slots = empties + u32::from(old != empty_slot);
            let new = loop {
                let draw = stream.below(later_count + free_uppers + free_slots);
                if draw >= later_count {
                    break if draw - later_count < free_uppers { upper_slot } else { empty_slot };
                }
                let candidate = node + 1 + draw;
                let later = &self.nodes[candidate as usize];
                if later.held_by != node + 1 || candidate == old {
                    log_ratio += self.delay(later, later.excess, now);
                    break candidate;
                }
            };
            if new == old {
                accepted += 1;
                continue;
            }
            // Filling or emptying a slot also changes when the node itself becomes removable.
            let own = &self.nodes[node as usize];
            if old == empty_slot {
                log_ratio += self.delay(own, own.excess, now);
            } else if new == empty_slot {
                log_ratio -= self.delay(own, own.excess - 1, now);
            }
            if log_ratio < 0.0 && stream.unit() >= log_ratio.exp() {
                continue;
            }
            accepted += 1;
            self.slots[index] = new;
            if let Some(later) = self.nodes.get_mut(old as usize) {
                (later.excess, later.held_by) = (later.excess - 1, 0);
            }
            if let Some(later) = self.nodes.get_mut(new as usize) {
                (later.excess, later.held_by) = (later.excess + 1, node + 1);
            }
            uppers = uppers + u32::from(new == upper_slot) - u32::from(old == upper_slot);
            empties = empties + u32::from(new == empty_slot) - u32::from(old == empty_slot);
            self.nodes[node as usize].excess +=
                i32::from(old == empty_slot) - i32::from(new == empty_slot);
        }
        accepted
    }

    /// The slots after `sweeps` sweeps that update the nodes from the last to the first.
    pub(super) fn rewound(
        mut self,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Vec<u32>, Cancelled> {
        for _ in 0..sweeps {
            self.peel(stream, cancel)?;
            self.fill_lists();
            for node in (0..self.shape.nodes).rev() {
                cancel.check()?;
                // An update must see in the lists only the nodes before its own.
                for &slot in &self.slots[self.row(node)] {
                    if let Some(later) = self.nodes.get_mut(slot as usize) {
                        later.len -= 1;
                    }
                }
                self.update(node, stream);
            }
            self.fill_lists();
        }
        Ok(self.slots)
    }

    fn fill_lists(&mut self) {
        for node in 0..self.shape.nodes {
            self.join_later_lists(node);
        }
    }

    /// Appends `node` to the lists of the nodes in its slots.
    #[inline(always)]
    fn join_later_lists(&mut self, node: u32) {
        for &slot in &self.slots[self.row(node)] {
            let Some(later) = self.nodes.get_mut(slot as usize) else { continue };
            // A full list moves to the end of the array, with twice the room.
            if later.len == later.capacity {
                let start = std::mem::replace(&mut later.start, self.earlier.len());
                later.capacity *= 2;
                self.earlier.extend_from_within(start..start + later.len as usize);
                self.earlier.resize(later.start + later.capacity as usize, 0);
            }
            self.earlier[later.start + later.len as usize] = node;
            later.len += 1;
        }
    }
}

impl Walk for ShellWalk<'_> {
    fn run(
        &mut self,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        let mut accepted = 0;
        for _ in 0..sweeps {
            self.peel(stream, cancel)?;
            for node in 0..self.shape.nodes {
                cancel.check()?;
                accepted += self.update(node, stream);
                self.join_later_lists(node);
            }
        }
        Ok(Moves { proposed: u64::from(sweeps) * self.slots.len() as u64, accepted })
    }

    /// The shell's nodes are exchangeable and so are the upper ones, so both are assigned here.
    fn emit(&self, stream: &mut Stream, edges: &mut Vec<Edge>) {
        let shape = self.shape;
        let (upper_nodes, rest) = self.ranking.split_at(shape.upper as usize);
        let mut members = rest[..shape.nodes as usize].to_vec();
        stream.shuffle(&mut members);
        let mut subsets = Subsets::new(shape.upper);
        for (row, &node) in self.slots.chunks_exact(shape.core as usize).zip(&members) {
            let later = row.iter().filter_map(|&slot| members.get(slot as usize));
            edges.extend(later.map(|&other| (node, other)));
            let uppers = row.iter().filter(|&&slot| slot == shape.upper_slot()).count();
            let chosen = subsets.draw(uppers as u32, shape.upper, stream);
            edges.extend(chosen.iter().map(|&rank| (node, upper_nodes[rank as usize])));
        }
    }
}
