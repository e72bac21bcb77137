//! The core model's chain on one shell: after each peel, every node draws its row afresh.

use kgraph_core::{Cancel, Cancelled, Edge, NodeId, Stream};

use super::heads::Heads;
use super::layout::{Layout, Rows};
use super::shape::Shape;
use super::support::{self, Support};
use super::table::Table;
use crate::part::{Moves, Time, Walk};
use crate::subsets::{Subsets, size_of_subset};

pub(super) struct ShellWalk<'a> {
    shape: Shape,
    ranking: &'a [NodeId],
    rows: Rows,
    table: Table,
    /// Two more entries stand for an upper node and an empty slot, which spares a branch.
    supports: Vec<Support>,
    /// The nodes that the row being drawn has so far.
    is_held: Vec<bool>,
}

impl<'a> ShellWalk<'a> {
    pub(super) fn new(shape: Shape, ranking: &'a [NodeId], slots: Vec<u32>) -> Self {
        // One mark stands for all upper nodes.
        let layout = Layout::new([(shape.core, shape.nodes)], 1);
        let rows = layout.shells[0];
        let table = Table::new(layout, slots);
        let supports = support::unset(&table);
        Self { shape, ranking, rows, table, is_held: vec![false; supports.len()], supports }
    }

    pub(super) fn run_in(
        &mut self,
        time: Time,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        let mut moves = Moves::default();
        for _ in 0..sweeps {
            self.table.peel(stream, cancel)?;
            support::redraw(&mut self.supports, &self.table, stream);
            moves += self.redraw_rows(time, stream, cancel)?;
        }
        Ok(moves)
    }

    pub(super) fn into_slots(self) -> Vec<u32> {
        self.table.slots
    }

    /// A slot counts as accepted if its content was free to change.
    fn redraw_rows(
        &mut self,
        time: Time,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        let mut moves = Moves { proposed: self.table.slots.len() as u64, accepted: 0 };
        for node in time.order(self.shape.nodes as usize) {
            cancel.check()?;
            moves.accepted += u64::from(self.redraw_row(node as u32, stream));
        }
        self.table.recount();
        Ok(moves)
    }

    /// Returns how many slots were free.
    #[inline(always)]
    fn redraw_row(&mut self, node: u32, stream: &mut Stream) -> u32 {
        let Shape { nodes: end, core, upper } = self.shape;
        // Every edge of its own row supports a node, so it can leave this many slots empty.
        let own = self.supports[node as usize];
        let most_empty = (own.spare + own.room as i32) as u32;
        let slots = &mut self.table.slots[self.rows.of(node)];
        let supports = &mut self.supports;
        let is_held = &mut self.is_held;
        let mut heads = Heads { node, end, upper, slots, supports, is_held };
        let kept = heads.release();
        let free = core - kept;
        let size =
            size_of_subset(heads.choices(kept), free.saturating_sub(most_empty), free, stream);
        heads.choose(kept, size, stream);
        heads.slots[(kept + size) as usize..].fill(self.shape.empty_slot());
        let own = &mut self.supports[node as usize];
        own.room = free - size;
        own.spare = (most_empty - own.room) as i32;
        free
    }
}

impl Walk for ShellWalk<'_> {
    fn run(
        &mut self,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        self.run_in(Time::Forward, sweeps, stream, cancel)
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

#[cfg(test)]
impl ShellWalk<'_> {
    /// A sweep that leaves out the factor `exp(Σ Δτ)`.
    pub(super) fn sweep_unweighted(&mut self, stream: &mut Stream) -> Result<Moves, Cancelled> {
        let cancel = Cancel::new();
        self.table.peel(stream, &cancel)?;
        support::redraw(&mut self.supports, &self.table, stream);
        support::forget_times(&mut self.supports, &self.table.slots, &self.table.layout);
        self.redraw_rows(Time::Forward, stream, &cancel)
    }
}
