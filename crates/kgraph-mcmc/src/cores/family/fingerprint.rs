//! One shell that keeps how many edges it has within itself and to each higher shell.
//!
//! The *kind* of a slot is inner, empty, or the mark of a higher shell. Which node of that shell an
//! edge reaches is drawn when the edges are written.

use std::ops::Range;
use std::sync::Arc;

use kgraph_core::{Cancel, Cancelled, Edge, NodeId, Stream};
use multiversion::multiversion;

use super::chain::{Space, State};
use super::leap::{joins, random_edge};
use crate::cores::heads::Heads;
use crate::cores::layout::{Layout, Rows};
use crate::cores::rows::{count, has};
use crate::part::{Moves, Time};
use crate::subsets::Subsets;

/// A run has at least this many sweeps, and one more for every few slots of a row.
const BASE_SWEEPS: u32 = 8;
const SLOTS_PER_SWEEP: u32 = 3;

pub(super) struct FingerprintShell {
    layout: Layout,
    rows: Rows,
    /// All nodes of the graph that have edges, by ascending core number.
    ranking: Arc<[NodeId]>,
    /// Where this shell is in `ranking`.
    members: Range<u32>,
    /// Where the shell that each mark stands for is.
    higher: Vec<Range<u32>>,
    edge_count: usize,
}

/// A slot, with the node whose row it is in.
#[derive(Clone, Copy)]
struct Slot {
    node: u32,
    index: usize,
}

impl FingerprintShell {
    /// `shells` starts with this shell and goes on with the higher ones.
    pub(super) fn new(
        shells: &[(u32, Range<u32>)],
        ranking: Arc<[NodeId]>,
        edge_count: usize,
    ) -> Self {
        let (core, members) = shells[0].clone();
        let higher: Vec<_> = shells[1..].iter().map(|(_, members)| members.clone()).collect();
        let layout = Layout::new([(core, members.len() as u32)], higher.len() as u32);
        Self { rows: layout.shells[0], layout, ranking, members, higher, edge_count }
    }

    fn is_inner(&self, content: u32) -> bool {
        content < self.rows.end
    }

    fn higher_shell(&self, content: u32) -> Option<&Range<u32>> {
        self.higher.get(content.wrapping_sub(self.rows.end) as usize)
    }

    /// The weight of giving `slot` the kind of `content`: the nodes that it could then hold. A
    /// graph has fewer arrangements the more empty slots a row has, so these weigh their number.
    #[inline(always)]
    fn weight(&self, slots: &[u32], slot: Slot, content: u32) -> f64 {
        let row = &slots[self.rows.of(slot.node)];
        let own = slots[slot.index];
        if self.is_inner(content) {
            let others = count(row, |slot| self.is_inner(slot)) - u32::from(self.is_inner(own));
            return f64::from(self.rows.end - 1 - slot.node - others);
        }
        let others = count(row, |slot| slot == content) - u32::from(own == content);
        match self.higher_shell(content) {
            Some(shell) => f64::from(shell.len() as u32 - others),
            None => f64::from(others + 1),
        }
    }

    /// A uniform later node that no other slot of the row holds. There must be one.
    #[inline(always)]
    fn free_head(&self, slots: &[u32], slot: Slot, stream: &mut Stream) -> u32 {
        loop {
            let head = slot.node + 1 + stream.below(self.rows.end - 1 - slot.node);
            if head == slots[slot.index] || !has(slots, self.rows.of(slot.node), head) {
                return head;
            }
        }
    }

    /// Gives the inner edges of a row new heads, except where the old ones need them.
    #[inline(always)]
    fn redraw_heads(
        &self,
        state: &mut State<'_>,
        node: u32,
        is_held: &mut [bool],
        stream: &mut Stream,
    ) {
        let row = &mut state.slots[self.rows.of(node)];
        // This gathers the inner edges at the front, without a branch.
        let mut inner = 0;
        for index in 0..row.len() {
            let is_inner = self.is_inner(row[index]);
            row.swap(index, inner);
            inner += usize::from(is_inner);
        }
        let end = self.rows.end;
        let slots = &mut row[..inner];
        let supports = &mut *state.supports;
        let mut heads = Heads { node, end, upper: 0, slots, supports, is_held };
        let kept = heads.release();
        heads.choose(kept, inner as u32 - kept, stream);
    }

    /// Offers `slot` to exchange its content with a uniform slot.
    #[inline(always)]
    fn exchange(&self, state: &mut State<'_>, slot: Slot, stream: &mut Stream) -> bool {
        let index = stream.below(self.layout.slot_count as u32);
        let partner = Slot { node: index / self.rows.core, index: index as usize };
        let (own, other) = (state.slots[slot.index], state.slots[partner.index]);
        if partner.node == slot.node || own == other {
            return false;
        }
        // Inner contents are the lowest numbers and an empty slot is the highest.
        let (giver, taker) = if own < other { (slot, partner) } else { (partner, slot) };
        if self.is_inner(own.max(other)) {
            self.exchange_heads(state, giver, taker)
        } else {
            self.exchange_kinds(state, giver, taker, stream)
        }
    }

    /// For two inner edges. Each head keeps its degree, so this works where heads need their edges.
    #[inline(always)]
    fn exchange_heads(&self, state: &mut State<'_>, first: Slot, second: Slot) -> bool {
        let first_head = state.slots[first.index];
        let second_head = state.slots[second.index];
        let first_spare = state.supports[first_head as usize].after(first.node, second.node);
        let second_spare = state.supports[second_head as usize].after(second.node, first.node);
        // A row holds only nodes that are peeled after its own.
        let keeps_order = first_head.min(second_head) > first.node.max(second.node);
        if !keeps_order || first_spare < 0 || second_spare < 0 {
            return false;
        }
        let holds = |slot: Slot, head: u32| has(state.slots, self.rows.of(slot.node), head);
        if holds(first, second_head) || holds(second, first_head) {
            return false;
        }
        state.supports[first_head as usize].spare = first_spare;
        state.supports[second_head as usize].spare = second_spare;
        state.slots.swap(first.index, second.index);
        true
    }

    /// Moves an edge from `giver` to `taker`, which hands back a mark or an empty slot.
    #[inline(always)]
    fn exchange_kinds(
        &self,
        state: &mut State<'_>,
        giver: Slot,
        taker: Slot,
        stream: &mut Stream,
    ) -> bool {
        let given = state.slots[giver.index];
        let returned = state.slots[taker.index];
        let mut before = self.weight(state.slots, taker, returned);
        let mut after = self.weight(state.slots, giver, returned);
        // An inner edge keeps its head half of the time, since that head may need it.
        let keeps_head = self.is_inner(given) && stream.below(2) == 0;
        if !keeps_head {
            before *= self.weight(state.slots, giver, given);
            after *= self.weight(state.slots, taker, given);
        } else if given <= taker.node || has(state.slots, self.rows.of(taker.node), given) {
            return false;
        }
        // The rule of Metropolis and Hastings.
        if after < before && stream.unit() * before >= after {
            return false;
        }

        // An edge in a node's own row supports it.
        let moved = i32::from(returned == self.layout.empty_slot);
        let mut changes = [(giver.node, -moved), (taker.node, moved), (0, 0), (0, 0)];
        let mut taken = given;
        if self.is_inner(given) {
            if !keeps_head {
                taken = self.free_head(state.slots, taker, stream);
            }
            changes[2] = (given, -state.supports[given as usize].from(giver.node));
            changes[3] = (taken, state.supports[taken as usize].from(taker.node));
        }
        // The four nodes need not differ, so all changes are made before any is judged.
        for (node, change) in changes {
            state.supports[node as usize].spare += change;
        }
        if changes.iter().any(|&(node, _)| state.supports[node as usize].spare < 0) {
            for (node, change) in changes {
                state.supports[node as usize].spare -= change;
            }
            return false;
        }
        state.slots[giver.index] = returned;
        state.slots[taker.index] = taken;
        true
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2"))]
fn sweep(
    shell: &FingerprintShell,
    state: &mut State<'_>,
    time: Time,
    stream: &mut Stream,
    cancel: &Cancel,
) -> Result<Moves, Cancelled> {
    let mut accepted = 0;
    let mut is_held = vec![false; shell.rows.end as usize];
    for node in time.order(shell.rows.end as usize) {
        cancel.check()?;
        let (node, row) = (node as u32, shell.rows.of(node as u32));
        if time == Time::Forward {
            shell.redraw_heads(state, node, &mut is_held, stream);
        }
        // A state says nothing of the order of the slots, so visiting them in turn needs a shuffle.
        stream.shuffle(&mut state.slots[row.clone()]);
        for index in row {
            accepted += u64::from(shell.exchange(state, Slot { node, index }, stream));
        }
        if time == Time::Backward {
            shell.redraw_heads(state, node, &mut is_held, stream);
        }
    }
    Ok(Moves { proposed: shell.layout.slot_count as u64, accepted })
}

impl Space for FingerprintShell {
    fn layout(&self) -> &Layout {
        &self.layout
    }

    fn edge_count(&self) -> usize {
        self.edge_count
    }

    fn least_sweeps(&self) -> u32 {
        BASE_SWEEPS + self.rows.core / SLOTS_PER_SWEEP
    }

    fn sweep(
        &self,
        mut state: State<'_>,
        time: Time,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        sweep(self, &mut state, time, stream, cancel)
    }

    /// Moves one end of an edge to a uniform node of the shell.
    fn move_unchecked(&self, edges: &mut [Edge], stream: &mut Stream) {
        let (index, (kept, moved)) = random_edge(edges, stream);
        let new = stream.below(self.rows.end);
        let is_free = match self.higher_shell(kept) {
            // As if the higher end were drawn too, and must not be a neighbour already.
            Some(shell) => {
                let taken = edges.iter().filter(|&&edge| edge == (new, kept)).count();
                stream.below(shell.len() as u32) >= taken as u32
            }
            None => self.is_inner(moved) && new != kept && !joins(edges, new, kept),
        };
        if is_free {
            edges[index] = (new, kept);
        }
    }

    /// The nodes of each shell are exchangeable, so all of them are assigned here.
    fn emit(&self, slots: &[u32], stream: &mut Stream, edges: &mut Vec<Edge>) {
        let nodes_of = |shell: &Range<u32>| &self.ranking[shell.start as usize..shell.end as usize];
        let mut members = nodes_of(&self.members).to_vec();
        stream.shuffle(&mut members);
        let largest = self.higher.iter().map(|shell| shell.len() as u32).max();
        let mut subsets = Subsets::new(largest.unwrap_or(0));
        let mut sorted = Vec::new();
        for (row, &node) in slots.chunks_exact(self.rows.core as usize).zip(&members) {
            row.clone_into(&mut sorted);
            sorted.sort_unstable();
            for alike in sorted.chunk_by(|a, b| a == b) {
                if let Some(&other) = members.get(alike[0] as usize) {
                    edges.push((node, other));
                } else if let Some(shell) = self.higher_shell(alike[0]) {
                    let chosen = subsets.draw(alike.len() as u32, shell.len() as u32, stream);
                    edges.extend(chosen.iter().map(|&rank| (node, nodes_of(shell)[rank as usize])));
                }
            }
        }
    }
}
