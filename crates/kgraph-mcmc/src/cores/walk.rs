//! The core model's chain on one shell: each slot in turn is offered a new content.
//!
//! A node with `e` edges more than its core number becomes removable when its `e`-th neighbour
//! leaves. Slots are updated in the order of the peel, so each node's list of earlier neighbours
//! grows in sorted order and every change of `τ` is a lookup.

use kgraph_core::{Cancel, Cancelled, Edge, NodeId, Stream};

use super::layout::{Layout, Rows};
use super::shell::Shape;
use super::table::{Node, Table};
use crate::part::{Moves, Walk};
use crate::subsets::Subsets;

pub(super) struct ShellWalk<'a> {
    shape: Shape,
    ranking: &'a [NodeId],
    rows: Rows,
    table: Table,
}

impl<'a> ShellWalk<'a> {
    pub(super) fn new(shape: Shape, ranking: &'a [NodeId], slots: Vec<u32>) -> Self {
        // One mark stands for all upper nodes.
        let layout = Layout::new([(shape.core, shape.nodes)], 1);
        Self { shape, ranking, rows: layout.shells[0], table: Table::new(layout, slots) }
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
        let time_of =
            |index: i32| self.table.times[self.table.earlier[node.start + index as usize] as usize];
        let with = if excess == node.len as i32 { now } else { time_of(excess) };
        if excess == 0 { with } else { with - time_of(excess - 1) }
    }

    /// Updates each slot of `node` once, and returns how many proposals were accepted.
    #[inline(always)]
    fn update(&mut self, node: u32, stream: &mut Stream) -> u64 {
        let shape = self.shape;
        let (upper_slot, empty_slot) = (shape.upper_slot(), shape.empty_slot());
        let row = self.rows.of(node);
        let now = self.table.times[node as usize];
        let later_count = shape.nodes - 1 - node;
        let (mut uppers, mut empties) = (0, 0);
        for &slot in &self.table.slots[row.clone()] {
            if let Some(later) = self.table.nodes.get_mut(slot as usize) {
                later.held_by = node + 1;
            }
            uppers += u32::from(slot == upper_slot);
            empties += u32::from(slot == empty_slot);
        }
        // A state says nothing of the order of the slots, so visiting them in turn needs a shuffle.
        stream.shuffle(&mut self.table.slots[row.clone()]);

        let mut accepted = 0;
        for index in row {
            let old = self.table.slots[index];
            let mut log_ratio = match self.table.nodes.get(old as usize) {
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
                let later = &self.table.nodes[candidate as usize];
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
            let own = &self.table.nodes[node as usize];
            if old == empty_slot {
                log_ratio += self.delay(own, own.excess, now);
            } else if new == empty_slot {
                log_ratio -= self.delay(own, own.excess - 1, now);
            }
            if log_ratio < 0.0 && stream.unit() >= log_ratio.exp() {
                continue;
            }
            accepted += 1;
            self.table.slots[index] = new;
            if let Some(later) = self.table.nodes.get_mut(old as usize) {
                (later.excess, later.held_by) = (later.excess - 1, 0);
            }
            if let Some(later) = self.table.nodes.get_mut(new as usize) {
                (later.excess, later.held_by) = (later.excess + 1, node + 1);
            }
            uppers = uppers + u32::from(new == upper_slot) - u32::from(old == upper_slot);
            empties = empties + u32::from(new == empty_slot) - u32::from(old == empty_slot);
            self.table.nodes[node as usize].excess +=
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
            self.table.peel(stream, cancel)?;
            self.table.recount();
            for node in (0..self.shape.nodes).rev() {
                cancel.check()?;
                // An update must see in the lists only the nodes before its own.
                for &slot in &self.table.slots[self.rows.of(node)] {
                    if let Some(later) = self.table.nodes.get_mut(slot as usize) {
                        later.len -= 1;
                    }
                }
                self.update(node, stream);
            }
            self.table.recount();
        }
        Ok(self.table.slots)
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
            self.table.peel(stream, cancel)?;
            for node in 0..self.shape.nodes {
                cancel.check()?;
                accepted += self.update(node, stream);
                self.table.join_later_lists(node, self.rows);
            }
        }
        Ok(Moves { proposed: u64::from(sweeps) * self.table.slots.len() as u64, accepted })
    }

    /// The shell's nodes are exchangeable and so are the upper ones, so both are assigned here.
    fn emit(&self, stream: &mut Stream, edges: &mut Vec<Edge>) {
        let shape = self.shape;
        let (upper_nodes, rest) = self.ranking.split_at(shape.upper as usize);
        let mut members = rest[..shape.nodes as usize].to_vec();
        stream.shuffle(&mut members);
        let mut subsets = Subsets::new(shape.upper);
        for (row, &node) in self.table.slots.chunks_exact(shape.core as usize).zip(&members) {
            let later = row.iter().filter_map(|&slot| members.get(slot as usize));
            edges.extend(later.map(|&other| (node, other)));
            let uppers = row.iter().filter(|&&slot| slot == shape.upper_slot()).count();
            let chosen = subsets.draw(uppers as u32, shape.upper, stream);
            edges.extend(chosen.iter().map(|&rank| (node, upper_nodes[rank as usize])));
        }
    }
}
