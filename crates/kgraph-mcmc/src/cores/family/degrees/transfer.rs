//! A move of three edges that changes how many edges lie within a shell.
//!
//! A *split* takes an edge `p`–`q` within a shell, and two edges `x`–`r` and `y`–`s` that pass over
//! it from lower to higher shells. It makes `p`–`r`, `q`–`s` and `x`–`y`. A *merge* undoes that.
//!
//! Two switches can do the same, but between them `p` has an edge more than it needs. In a high
//! shell that is nearly a clique, as among co-authors, such states are rare, and switches alone
//! take hundreds of sweeps to open the clique.

use std::ops::Range;

use super::CoresAndDegrees;
use crate::cores::family::chain::State;
use crate::cores::layout::{Layout, Rows};
use crate::cores::rows::has;
use crate::quick::Quick;

/// A shell's proposals per slot and sweep are this, times the slots below it over all the others.
/// High shells need many, and are small enough to afford them.
const EFFORT: f64 = 0.15;
const MOST_PER_SLOT: f64 = 4.0;

/// The splits and merges of one shell.
pub(super) struct Transfers {
    rows: Rows,
    slots: Range<usize>,
    /// The sum of the higher nodes' degrees.
    higher_ends: u64,
    /// The pairs of a slot of this shell and one below it.
    merge_choices: f64,
    proposals: usize,
}

impl Transfers {
    /// For each shell between two others. `degrees` are in the order of the shells.
    pub(super) fn of_each_shell(layout: &Layout, degrees: &[u32]) -> Vec<Self> {
        let mut higher_ends: u64 = degrees.iter().copied().map(u64::from).sum();
        let mut all = Vec::new();
        for &rows in &layout.shells {
            higher_ends -= rows.nodes().map(|node| u64::from(degrees[node as usize])).sum::<u64>();
            let slots = rows.of(rows.first).start..rows.of(rows.end - 1).end;
            let per_slot = EFFORT * slots.start as f64 / (layout.slot_count - slots.start) as f64;
            let proposals = (per_slot.min(MOST_PER_SLOT) * slots.len() as f64).ceil() as usize;
            if proposals > 0 && higher_ends > 0 {
                let merge_choices = slots.len() as f64 * slots.start as f64;
                all.push(Self { rows, slots, higher_ends, merge_choices, proposals });
            }
        }
        all
    }

    pub(super) fn end_of_shell(&self) -> usize {
        self.rows.end as usize
    }

    /// `room` counts the empty slots of the higher shells.
    pub(super) fn run(
        &self,
        space: &CoresAndDegrees,
        state: &mut State<'_>,
        room: usize,
        quick: &mut Quick,
    ) {
        // No split or merge of this shell changes how many edges reach the higher nodes from below.
        let rising = self.higher_ends - 2 * (state.slots.len() - self.slots.end - room) as u64;
        if rising == 0 {
            return;
        }
        // A split draws two rising edges, and a merge a slot of this shell and one below it. The
        // ratio of their chances is the same for all, so it is applied before anything is drawn.
        let split_odds = (rising as f64).powi(2) / self.merge_choices;
        for _ in 0..self.proposals {
            let slot = self.random_slot(quick);
            let head = state.slots[slot];
            if head < self.rows.end {
                if quick.unit() < split_odds {
                    self.split(space, state, slot, quick);
                }
            } else if head != space.layout.empty_slot
                && (split_odds <= 1.0 || quick.unit() * split_odds < 1.0)
            {
                self.merge(space, state, slot, quick);
            }
        }
    }

    #[cfg(test)]
    pub(super) fn exaggerate(&mut self, factor: f64) {
        self.proposals = 40;
        self.merge_choices *= factor;
    }

    fn random_slot(&self, quick: &mut Quick) -> usize {
        self.slots.start + quick.below(self.slots.len() as u32) as usize
    }

    fn is_higher(&self, space: &CoresAndDegrees, content: u32) -> bool {
        (self.rows.end..space.layout.node_count).contains(&content)
    }

    fn split(
        &self,
        space: &CoresAndDegrees,
        state: &mut State<'_>,
        slot: usize,
        quick: &mut Quick,
    ) {
        let (p, q) = (space.owners.of_slot(slot), state.slots[slot]);
        if state.supports[q as usize].room == 0 {
            return;
        }
        let mut rising_slot = || loop {
            let slot = quick.below(self.slots.end as u32) as usize;
            if self.is_higher(space, state.slots[slot]) {
                return slot;
            }
        };
        let (to_p, to_q) = (rising_slot(), rising_slot());
        let (r, s) = (state.slots[to_p], state.slots[to_q]);
        // The earlier of the two lower nodes holds the edge between them.
        let (x_slot, y_slot) = (to_p.min(to_q), to_p.max(to_q));
        let (x, y) = (space.owners.of_slot(x_slot), space.owners.of_slot(y_slot));
        let y_spare = state.supports[y as usize].after(r, x);
        let is_joined = |node: u32, head: u32| has(state.slots, space.row(node), head);
        if x == y || y >= self.rows.first || y_spare < 0 {
            return;
        }
        if is_joined(p, r) || is_joined(q, s) || is_joined(x, y) {
            return;
        }
        state.supports[y as usize].spare = y_spare;
        state.supports[q as usize].spare = state.supports[q as usize].after(p, s);
        state.slots[slot] = r;
        state.slots[x_slot] = y;
        space.move_slot(state, (y, y_slot), q, s);
    }

    fn merge(
        &self,
        space: &CoresAndDegrees,
        state: &mut State<'_>,
        slot: usize,
        quick: &mut Quick,
    ) {
        let other = self.random_slot(quick);
        if !self.is_higher(space, state.slots[other]) {
            return;
        }
        let (p_slot, q_slot) = (slot.min(other), slot.max(other));
        let (p, q) = (space.owners.of_slot(p_slot), space.owners.of_slot(q_slot));
        let (r, s) = (state.slots[p_slot], state.slots[q_slot]);
        let q_spare = state.supports[q as usize].after(s, p);
        if p == q || q_spare < 0 {
            return;
        }
        let x_slot = quick.below(self.slots.start as u32) as usize;
        let y = state.slots[x_slot];
        if y >= self.rows.first || state.supports[y as usize].room == 0 {
            return;
        }
        let x = space.owners.of_slot(x_slot);
        let (to_x, to_y) = if quick.below(2) == 0 { (r, s) } else { (s, r) };
        let is_joined = |node: u32, head: u32| has(state.slots, space.row(node), head);
        if is_joined(p, q) || is_joined(x, to_x) || is_joined(y, to_y) {
            return;
        }
        state.supports[q as usize].spare = q_spare;
        state.supports[y as usize].spare = state.supports[y as usize].after(x, to_y);
        state.slots[p_slot] = q;
        state.slots[x_slot] = to_x;
        space.move_slot(state, (q, q_slot), y, to_y);
    }
}
