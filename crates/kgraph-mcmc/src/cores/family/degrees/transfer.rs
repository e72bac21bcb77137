//! A move of three edges that changes how many edges lie within a shell.
//!
//! A *split* takes an edge within a shell, and two *rising* edges that pass over that shell from lower
//! to higher ones. Each node of the shell takes over one higher end, and the two lower nodes are
//! joined. A *merge* undoes that.
//!
//! ```text
//! higher shells     ●         ●                  ●   ●
//!                   │         │     split        │   │
//! this shell        │  ●───●  │    ───────►      ●   ●
//!                   │         │    ◄───────
//! lower shells      ●         ●     merge     ●─────────●
//! ```
//!
//! Two switches can do the same, but between them a node has an edge more than it needs. In a
//! high shell that is nearly a clique, as among co-authors, such states are rare, and switches alone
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
        let edges_among_higher = state.slots.len() - self.slots.end - room;
        let rising = self.higher_ends - 2 * edges_among_higher as u64;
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
        // An edge lies in the row of whichever of its nodes is peeled first.
        let early = space.owners.of_slot(slot);
        let late = state.slots[slot];
        if state.supports[late as usize].room == 0 {
            return;
        }
        let mut rising_slot = || loop {
            let slot = quick.below(self.slots.end as u32) as usize;
            if self.is_higher(space, state.slots[slot]) {
                return slot;
            }
        };
        let rising = [rising_slot(), rising_slot()];
        let [top_for_early, top_for_late] = rising.map(|slot| state.slots[slot]);
        let low_slots = [rising[0].min(rising[1]), rising[0].max(rising[1])];
        let [early_low, late_low] = low_slots.map(|slot| space.owners.of_slot(slot));
        let late_low_spare = state.supports[late_low as usize].after(top_for_early, early_low);
        if early_low == late_low || late_low >= self.rows.first || late_low_spare < 0 {
            return;
        }
        let is_joined = |node: u32, head: u32| has(state.slots, space.row(node), head);
        if is_joined(early, top_for_early)
            || is_joined(late, top_for_late)
            || is_joined(early_low, late_low)
        {
            return;
        }
        let late_spare = state.supports[late as usize].after(early, top_for_late);
        state.supports[late_low as usize].spare = late_low_spare;
        state.supports[late as usize].spare = late_spare;
        state.slots[slot] = top_for_early;
        state.slots[low_slots[0]] = late_low;
        space.move_slot(state, (late_low, low_slots[1]), late, top_for_late);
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
        let early_slot = slot.min(other);
        let late_slot = slot.max(other);
        let [early, late] = [early_slot, late_slot].map(|slot| space.owners.of_slot(slot));
        let [early_top, late_top] = [early_slot, late_slot].map(|slot| state.slots[slot]);
        let late_spare = state.supports[late as usize].after(late_top, early);
        if early == late || late_spare < 0 {
            return;
        }
        let low_slot = quick.below(self.slots.start as u32) as usize;
        let late_low = state.slots[low_slot];
        if late_low >= self.rows.first || state.supports[late_low as usize].room == 0 {
            return;
        }
        let early_low = space.owners.of_slot(low_slot);
        let (top_for_early_low, top_for_late_low) =
            if quick.below(2) == 0 { (early_top, late_top) } else { (late_top, early_top) };
        let is_joined = |node: u32, head: u32| has(state.slots, space.row(node), head);
        if is_joined(early, late)
            || is_joined(early_low, top_for_early_low)
            || is_joined(late_low, top_for_late_low)
        {
            return;
        }
        let late_low_spare = state.supports[late_low as usize].after(early_low, top_for_late_low);
        state.supports[late as usize].spare = late_spare;
        state.supports[late_low as usize].spare = late_low_spare;
        state.slots[early_slot] = late;
        state.slots[low_slot] = top_for_early_low;
        space.move_slot(state, (late, late_slot), late_low, top_for_late_low);
    }
}
