//! The acceptance test of a move, as a count at each node that it touches.
//!
//! Given a peel, a graph has the weight `Π exp(τ(v))`. That is the length of the range of
//! `exp(x(v))` for `x(v) < τ(v)`, so draw `x(v) = τ(v) − Exp(1)` too (slice sampling; Neal 2003).
//! Given these, all graphs with `τ(v) > x(v)` at every node are equally likely. A node of shell `k`
//! has that exactly when over `k` of its neighbours leave after `x(v)`: these *support* it. If
//! `x(v)` is negative, it only needs `k` neighbours in its own and higher shells.
//!
//! A fall of `τ(v)` by `d` is thus allowed with probability `exp(−d)`, and no move needs to find
//! the new `τ`.

use kgraph_core::{Stream, memory};

use super::table::Table;
use crate::quick::Quick;

#[derive(Clone, Copy)]
pub(super) struct Support {
    /// The node's neighbours support it if their numbers are at least this.
    floor: u32,
    /// How many supporting neighbours it can lose.
    pub(super) spare: i32,
    /// Its empty slots.
    pub(super) room: u32,
}

impl Support {
    /// For a stand-in that no neighbour supports, and that needs none.
    const NEEDLESS: Self = Self { floor: u32::MAX, spare: 0, room: 0 };

    /// For a stand-in that no move may touch.
    pub(super) const UNMET: Self = Self { spare: -1, ..Self::NEEDLESS };

    /// 1 if `neighbor` would support the node, and otherwise 0.
    #[inline(always)]
    pub(super) fn from(self, neighbor: u32) -> i32 {
        i32::from(neighbor >= self.floor)
    }

    /// The spare support after one neighbour has given way to another.
    #[inline(always)]
    pub(super) fn after(self, lost: u32, gained: u32) -> i32 {
        self.spare - self.from(lost) + self.from(gained)
    }
}

/// One for each node, mark and the empty slot, so that any content of a slot can be looked up.
pub(super) fn unset(table: &Table) -> Vec<Support> {
    memory::filled(table.layout.empty_slot as usize + 1, Support::NEEDLESS)
}

/// Draws the support that each node of a freshly peeled table must keep.
pub(super) fn redraw(supports: &mut [Support], table: &Table, stream: &mut Stream) {
    let mut quick = Quick::from(stream);
    for &rows in &table.layout.shells {
        for node in rows.nodes() {
            let room = table.nodes[node as usize].empties;
            let mut support = Support { floor: rows.first, spare: -(room as i32), room };
            if table.nodes[node as usize].excess > 0 {
                let freed_by = table.freed_by[node as usize] as usize;
                let threshold = table.times[freed_by] - quick.exponential();
                if threshold > 0.0 {
                    let before = &table.times[rows.first as usize..freed_by];
                    support.floor += before.partition_point(|&time| time < threshold) as u32;
                    support.spare -= 1;
                }
            }
            supports[node as usize] = support;
        }
        rows.for_each_inner_edge(&table.slots, |holder, held| {
            let support = &mut supports[held as usize];
            support.spare += support.from(holder);
        });
    }
}

/// Lets every neighbour in a node's shell support it, which leaves out the factor `exp(Σ Δτ)`.
#[cfg(test)]
pub(super) fn forget_times(
    supports: &mut [Support],
    slots: &[u32],
    layout: &super::layout::Layout,
) {
    for (node, rows) in layout.nodes() {
        let room = supports[node as usize].room;
        let holders =
            slots[rows.of(rows.first).start..].iter().filter(|&&slot| slot == node).count();
        let spare = holders as i32 - room as i32;
        supports[node as usize] = Support { floor: rows.first, spare, room };
    }
}
