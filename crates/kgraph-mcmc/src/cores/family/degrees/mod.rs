//! Graphs in which every node keeps its core number and its degree.
//!
//! A switch can change which shell an edge belongs to, so all shells are one part.

mod owners;
mod switch;
mod transfer;

use std::ops::Range;

use kgraph_core::{Cancel, Cancelled, Edge, NodeId, Stream, memory};

use super::chain::{Space, State};
use super::leap::{joins, random_edge};
use super::ranking::Ranking;
use crate::cores::layout::Layout;
use crate::exchange::Exchangeable;
use crate::part::{Moves, Time};
use crate::quick::Quick;
use crate::switching::sweeps_for_slowest_pair;
use owners::Owners;
use transfer::Transfers;

/// The least sweeps of a run, measured on real graphs. They are this many, and one more for every
/// few shells. Only about half of the switches have a partner from anywhere.
const BASE_SWEEPS: u32 = 20;
const SHELLS_PER_SWEEP: u32 = 4;
/// Small high shells are slower than that, and matter where the whole graph is small. So a run gets
/// this many proposals more, in a bounded number of sweeps.
const EXTRA_PROPOSALS: usize = 120_000;
const MOST_EXTRA_SWEEPS: usize = 16;

pub(super) struct CoresAndDegrees {
    layout: Layout,
    /// Where each node's row starts, and last of all where the rows end.
    row_starts: Vec<u32>,
    owners: Owners,
    transfers: Vec<Transfers>,
    /// The nodes by ascending core number and then degree.
    nodes: Exchangeable,
    edge_count: usize,
    least_sweeps: u32,
}

impl CoresAndDegrees {
    pub(super) fn new(ranking: Ranking) -> Self {
        let sizes = ranking.shells.iter().map(|(core, members)| (*core, members.len() as u32));
        let layout = Layout::new(sizes, 0);
        let mut row_starts = memory::with_capacity(layout.node_count as usize + 1);
        row_starts.extend(layout.nodes().map(|(node, rows)| rows.of(node).start as u32));
        row_starts.push(layout.slot_count as u32);

        let degrees: Vec<u32> = ranking.keys.iter().map(|&(_, degree)| degree).collect();
        let top_core = layout.shells.last().map_or(0, |rows| rows.core);
        let edge_count = degrees.iter().map(|&degree| degree as usize).sum::<usize>() / 2;
        let extra = (EXTRA_PROPOSALS / edge_count.max(1)).min(MOST_EXTRA_SWEEPS) as u32;
        let for_peel = BASE_SWEEPS + top_core / SHELLS_PER_SWEEP + extra;
        let for_slowest_pair = sweeps_for_slowest_pair(&degrees).saturating_mul(2);
        Self {
            transfers: Transfers::of_each_shell(&layout, &degrees),
            nodes: Exchangeable::from_sorted(ranking.nodes, &ranking.keys),
            edge_count,
            least_sweeps: for_peel.max(for_slowest_pair),
            owners: Owners::of(&layout),
            layout,
            row_starts,
        }
    }

    #[inline(always)]
    fn row(&self, node: u32) -> Range<usize> {
        self.row_starts[node as usize] as usize..self.row_starts[node as usize + 1] as usize
    }

    /// Empties a slot of `giver`, and puts `head` into an empty one of `taker`.
    #[inline(always)]
    fn move_slot(&self, state: &mut State<'_>, (giver, slot): (u32, usize), taker: u32, head: u32) {
        let empty_slot = self.layout.empty_slot;
        state.slots[slot] = empty_slot;
        state.supports[giver as usize].room += 1;
        state.supports[taker as usize].room -= 1;
        // A peel puts the empty slots last.
        let free = state.slots[self.row(taker)].iter_mut().rfind(|slot| **slot == empty_slot);
        *free.expect("a node's room counts its empty slots") = head;
    }

    fn transfer_all(
        &self,
        state: &mut State<'_>,
        time: Time,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<(), Cancelled> {
        let mut quick = Quick::from(stream);
        // The empty slots of the nodes from `boundary` on. No transfer touches a higher shell.
        let mut boundary = self.layout.node_count as usize;
        let mut room_above = 0;
        for shell in time.order(self.transfers.len()) {
            cancel.check()?;
            let transfers = &self.transfers[shell];
            let end = transfers.end_of_shell();
            let between = &state.supports[end.min(boundary)..end.max(boundary)];
            let room: usize = between.iter().map(|support| support.room as usize).sum();
            room_above = if end < boundary { room_above + room } else { room_above - room };
            boundary = end;
            transfers.run(self, state, room_above, &mut quick);
        }
        Ok(())
    }
}

impl Space for CoresAndDegrees {
    fn layout(&self) -> &Layout {
        &self.layout
    }

    fn edge_count(&self) -> usize {
        self.edge_count
    }

    fn least_sweeps(&self) -> u32 {
        self.least_sweeps
    }

    fn sweep(
        &self,
        mut state: State<'_>,
        time: Time,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        if time == Time::Backward {
            self.transfer_all(&mut state, time, stream, cancel)?;
        }
        let accepted = switch::sweep(self, &mut state, time, stream, cancel)?;
        if time == Time::Forward {
            self.transfer_all(&mut state, time, stream, cancel)?;
        }
        Ok(Moves { proposed: self.edge_count as u64, accepted })
    }

    fn move_unchecked(&self, edges: &mut [Edge], stream: &mut Stream) {
        let (first, (a, b)) = random_edge(edges, stream);
        let (second, (c, d)) = random_edge(edges, stream);
        if a != d && c != b && !joins(edges, a, d) && !joins(edges, c, b) {
            (edges[first], edges[second]) = ((a, d), (c, b));
        }
    }

    /// Rows carry no names. A node is known by its shell and its degree, which no move changes.
    fn emit(&self, slots: &[u32], stream: &mut Stream, edges: &mut Vec<Edge>) {
        let start = edges.len();
        edges.extend(self.layout.edges(slots));
        let mut degrees = vec![0u32; self.layout.node_count as usize];
        for &(u, v) in &edges[start..] {
            degrees[u as usize] += 1;
            degrees[v as usize] += 1;
        }
        let mut ranking: Vec<NodeId> = (0..self.layout.node_count).collect();
        for rows in &self.layout.shells {
            let shell = &mut ranking[rows.first as usize..rows.end as usize];
            shell.sort_by_key(|&node| degrees[node as usize]);
        }
        let mut ranks = vec![0; ranking.len()];
        for (rank, &node) in (0..).zip(&ranking) {
            ranks[node as usize] = rank;
        }
        let relabel = self.nodes.relabeling(stream);
        for edge in &mut edges[start..] {
            *edge = relabel((ranks[edge.0 as usize], ranks[edge.1 as usize]));
        }
    }
}

#[cfg(test)]
impl CoresAndDegrees {
    /// Lets the transfers outweigh the switches, with their odds wrong by `factor`.
    pub(super) fn mostly_transferring(mut self, factor: f64) -> Self {
        for transfers in &mut self.transfers {
            transfers.exaggerate(factor);
        }
        self
    }
}
