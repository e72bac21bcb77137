//! Switches of two edges, each proposed by the first of its four nodes in the peel.

use std::hint::select_unpredictable;

use kgraph_core::{Cancel, Cancelled, Stream, memory};
use multiversion::multiversion;

use super::CoresAndDegrees;
use crate::cores::family::chain::State;
use crate::cores::rows::has;
use crate::cores::support::Support;
use crate::part::Time;
use crate::quick::Quick;

/// Partners are drawn for about this many slots at a time, so that their memory can be requested
/// before it is needed.
const BATCH: usize = 128;
/// From this many slots on, a state no longer fits the cache.
const MANY_SLOTS: usize = 400_000;

/// All that is random in the proposal for one slot. Nothing here depends on the state.
#[derive(Clone, Copy, Default)]
struct Offer {
    node: u32,
    slot: u32,
    /// A state says nothing of the order of the slots, so they must come in a random one. This slot,
    /// from `slot` on in the row, is the next to have its turn.
    shuffled_from: u32,
    /// Twice the number of a slot in a later row, and one more if `node` is offered that row's node
    /// and not the slot's content.
    partner: u32,
    partner_owner: u32,
    /// The partner was drawn among the rows before this one.
    window_end: u32,
}

/// Gives every node its turn, and returns how many switches were made.
#[multiversion(targets("x86_64+avx512f+avx512vl+bmi1+bmi2+lzcnt", "x86_64+avx2+bmi1+bmi2+lzcnt"))]
pub(super) fn sweep(
    space: &CoresAndDegrees,
    state: &mut State<'_>,
    time: Time,
    stream: &mut Stream,
    cancel: &Cancel,
) -> Result<u64, Cancelled> {
    let slots = &mut *state.slots;
    let supports = &mut *state.supports;
    supports[space.layout.empty_slot as usize] = Support::UNMET;
    // The last node has no later one to switch with.
    let mut nodes = time.order(space.layout.node_count as usize - 1);
    let longest_row = space.layout.shells.last().map_or(0, |rows| rows.core as usize);
    let mut offers = vec![Offer::default(); BATCH.min(slots.len()) + longest_row];
    let mut quick = Quick::from(stream);
    let mut accepted = 0;
    loop {
        cancel.check()?;
        let mut planned = 0;
        while planned < BATCH
            && let Some(node) = nodes.next()
        {
            planned += space.plan(node as u32, &mut offers[planned..], &mut quick);
        }
        if planned == 0 {
            return Ok(accepted);
        }
        let offers = &mut offers[..planned];
        for offer in offers.iter_mut() {
            let partner = offer.partner as usize / 2;
            memory::prefetch_near(slots, partner);
            offer.partner_owner = space.owners.of_slot(partner);
        }
        if slots.len() >= MANY_SLOTS {
            space.request_supports(slots, supports, offers);
        }
        for offer in &*offers {
            accepted += u64::from(space.switch(slots, supports, offer));
        }
    }
}

impl CoresAndDegrees {
    /// Writes an offer for each slot of `node`, and returns how many that is.
    #[inline(always)]
    fn plan(&self, node: u32, offers: &mut [Offer], quick: &mut Quick) -> usize {
        let row = self.row(node);
        let (start, end) = (row.start as u32, row.end as u32);
        let window_end = self.window_end(node, quick);
        let window_size = self.row_starts[window_end as usize] - end;
        for (slot, offer) in (start..end).zip(offers) {
            let bits = quick.bits();
            let shuffled_from = slot + quick.below_by(bits as u32, end - slot);
            let partner = 2 * end + quick.below_by((bits >> 32) as u32, 2 * window_size);
            *offer = Offer { node, slot, shuffled_from, partner, partner_owner: 0, window_end };
        }
        row.len()
    }

    /// Partners lie in the rows after `node` and before this one.
    ///
    /// An edge that supports its head can only give way to one from a nearby row, and what is near
    /// differs from shell to shell. So half of the windows are of any size, on a logarithmic scale.
    #[inline(always)]
    fn window_end(&self, node: u32, quick: &mut Quick) -> u32 {
        let later = self.layout.node_count - 1 - node;
        let scales = later.ilog2().saturating_sub(1).max(1);
        let halvings = quick.below(2 * scales).saturating_sub(scales);
        node + 1 + (later >> halvings)
    }

    #[inline(always)]
    fn request_supports(&self, slots: &[u32], supports: &[Support], offers: &[Offer]) {
        for offer in offers {
            memory::prefetch(supports, slots[offer.slot as usize] as usize);
            memory::prefetch(supports, slots[offer.partner as usize / 2] as usize);
            memory::prefetch(supports, offer.partner_owner as usize);
            memory::prefetch(&self.row_starts, offer.partner_owner as usize);
            // The search of the partner's row reaches into the next cache line.
            memory::prefetch(slots, offer.partner as usize / 2 + 8);
        }
    }

    /// Turns the edges `node`–`lost` and `gained`–`left` into `node`–`gained` and `lost`–`left`.
    #[inline(always)]
    fn switch(&self, slots: &mut [u32], supports: &mut [Support], offer: &Offer) -> bool {
        let Offer { node, partner_owner: tail, window_end, .. } = *offer;
        let slot = offer.slot as usize;
        let partner = offer.partner as usize / 2;
        slots.swap(slot, offer.shuffled_from as usize);
        let lost = slots[slot];
        let head = slots[partner];
        let takes_head = offer.partner.is_multiple_of(2);
        let gained = select_unpredictable(takes_head, head, tail);
        let left = select_unpredictable(takes_head, tail, head);
        let new_tail = lost.min(left);
        let new_head = lost.max(left);

        // `node` comes before the other three, so its own support does not change. An empty slot
        // fails here too, since nothing meets its support.
        let lost_spare = supports[lost as usize].after(node, left);
        let gained_spare = supports[gained as usize].after(left, node);
        let left_spare = supports[left as usize].after(gained, lost);
        // Outside the window, the new edge could not be drawn to undo the switch.
        let can_hold = (new_tail < window_end) & (supports[new_tail as usize].room > 0);
        let has_place = ((new_tail == tail) | can_hold) & (lost != left);
        // Each of these is hard to predict, so one branch is cheaper than five.
        let least = lost_spare.min(gained_spare).min(left_spare).min(i32::from(has_place) - 1);
        if least < 0 {
            return false;
        }
        let new_row = self.row(new_tail);
        if has(slots, self.row(node), gained) | has(slots, new_row.clone(), new_head) {
            return false;
        }

        supports[lost as usize].spare = lost_spare;
        supports[gained as usize].spare = gained_spare;
        supports[left as usize].spare = left_spare;
        slots[slot] = gained;
        if new_tail == tail {
            slots[partner] = new_head;
        } else {
            self.move_slot(&mut State { slots, supports }, (tail, partner), new_tail, new_head);
        }
        true
    }
}
