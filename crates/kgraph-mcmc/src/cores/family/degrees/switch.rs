//! Switches of two edges, each proposed by the first of its four nodes in the peel.

use kgraph_core::{Cancel, Cancelled, Stream, memory};
use multiversion::multiversion;

use super::CoresAndDegrees;
use crate::cores::family::chain::State;
use crate::cores::table::holds;
use crate::part::Time;

/// Partners are drawn for about this many slots at a time, so that their memory can be requested
/// before it is needed.
const BATCH: usize = 128;
/// From this many slots on, a state no longer fits the cache.
const MANY_SLOTS: usize = 100_000;

/// A node's turn.
struct Turn {
    node: u32,
    window_end: u32,
}

/// Gives every node its turn, and returns how many switches were made.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2"))]
pub(super) fn sweep(
    space: &CoresAndDegrees,
    state: &mut State<'_>,
    time: Time,
    stream: &mut Stream,
    cancel: &Cancel,
) -> Result<u64, Cancelled> {
    // The last node has no later one to switch with.
    let mut nodes = time.order(space.layout.node_count as usize - 1);
    let (mut turns, mut partners) = (Vec::new(), Vec::new());
    let mut is_held = vec![false; space.layout.empty_slot as usize + 1];
    let mut accepted = 0;
    loop {
        cancel.check()?;
        partners.clear();
        while partners.len() < BATCH
            && let Some(node) = nodes.next()
        {
            turns.push(space.plan(state.slots, node as u32, &mut partners, stream));
        }
        if turns.is_empty() {
            return Ok(accepted);
        }
        if state.slots.len() >= MANY_SLOTS {
            space.request_supports(state, &turns, &partners);
        }
        let mut partners = partners.iter().copied();
        for turn in turns.drain(..) {
            accepted += space.switch_row(state, &turn, &mut partners, &mut is_held, stream);
        }
    }
}

impl CoresAndDegrees {
    /// Draws a partner for each slot of `node`: twice the number of a later slot, and one more if
    /// its tail comes to `node`. Nothing here depends on the state.
    #[inline(always)]
    fn plan(&self, slots: &[u32], node: u32, partners: &mut Vec<u32>, stream: &mut Stream) -> Turn {
        let (row, window_end) = (self.row(node), self.window_end(node, stream));
        let window_size = self.row_starts[window_end as usize] - row.end as u32;
        for _ in row.clone() {
            let partner = 2 * row.end as u32 + stream.below(2 * window_size);
            memory::prefetch(slots, partner as usize / 2);
            memory::prefetch(&self.owners, partner as usize / 2);
            partners.push(partner);
        }
        Turn { node, window_end }
    }

    #[inline(always)]
    fn request_supports(&self, state: &State<'_>, turns: &[Turn], partners: &[u32]) {
        for turn in turns {
            for &head in &state.slots[self.row(turn.node)] {
                memory::prefetch(state.supports, head as usize);
            }
        }
        for &partner in partners {
            let tail = self.owners[partner as usize / 2] as usize;
            memory::prefetch(state.supports, state.slots[partner as usize / 2] as usize);
            memory::prefetch(state.supports, tail);
            memory::prefetch(&self.row_starts, tail);
        }
    }

    /// Offers each edge of a row a switch with its partner, and returns how many were made.
    /// `is_held` is all false, and is left so.
    #[inline(always)]
    fn switch_row(
        &self,
        state: &mut State<'_>,
        turn: &Turn,
        partners: &mut impl Iterator<Item = u32>,
        is_held: &mut [bool],
        stream: &mut Stream,
    ) -> u64 {
        let row = self.row(turn.node);
        // A state says nothing of the order of the slots, so visiting them in turn needs a shuffle.
        stream.shuffle(&mut state.slots[row.clone()]);
        for &head in &state.slots[row.clone()] {
            is_held[head as usize] = true;
        }
        let mut accepted = 0;
        for (slot, partner) in row.clone().zip(partners) {
            accepted += u64::from(self.switch(state, turn, slot, partner, is_held));
        }
        for &head in &state.slots[row] {
            is_held[head as usize] = false;
        }
        accepted
    }

    /// Partners lie in the rows after `node` and before this one.
    ///
    /// An edge that supports its head can only give way to one from a nearby row, and what is near
    /// differs from shell to shell. So half of the windows are of any size, on a logarithmic scale.
    #[inline(always)]
    fn window_end(&self, node: u32, stream: &mut Stream) -> u32 {
        let later = self.layout.node_count - 1 - node;
        let scales = later.ilog2().saturating_sub(1).max(1);
        let halvings = stream.below(2 * scales).saturating_sub(scales);
        node + 1 + (later >> halvings)
    }

    /// Turns the edges `node`–`lost` and `gained`–`left` into `node`–`gained` and `lost`–`left`.
    #[inline(always)]
    fn switch(
        &self,
        state: &mut State<'_>,
        &Turn { node, window_end }: &Turn,
        slot: usize,
        partner: u32,
        is_held: &mut [bool],
    ) -> bool {
        let (takes_head, partner) = (partner.is_multiple_of(2), partner as usize / 2);
        let (lost, tail, head) = (state.slots[slot], self.owners[partner], state.slots[partner]);
        if lost.max(head) == self.layout.empty_slot {
            return false;
        }
        let (gained, left) =
            std::hint::select_unpredictable(takes_head, (head, tail), (tail, head));
        let (new_tail, new_head) = (lost.min(left), lost.max(left));
        let support = |node: u32| state.supports[node as usize];
        // Outside the window, the new edge could not be drawn to undo the switch.
        let can_hold = (new_tail < window_end) & (support(new_tail).room > 0);
        // `node` comes before the other three, so its own support does not change.
        let spares = [
            (lost, support(lost).after(node, left)),
            (gained, support(gained).after(left, node)),
            (left, support(left).after(gained, lost)),
        ];
        let is_supported = (spares[0].1 | spares[1].1 | spares[2].1) >= 0;
        let is_simple = (lost != left) & !is_held[gained as usize];
        // Each of these is hard to predict, so one branch is cheaper than five.
        if !(((new_tail == tail) | can_hold) & is_supported & is_simple)
            || holds(&state.slots[self.row(new_tail)], new_head)
        {
            return false;
        }

        (is_held[lost as usize], is_held[gained as usize]) = (false, true);
        for (changed, spare) in spares {
            state.supports[changed as usize].spare = spare;
        }
        state.slots[slot] = gained;
        if new_tail == tail {
            state.slots[partner] = new_head;
        } else {
            self.move_slot(state, (tail, partner), new_tail, new_head);
        }
        true
    }
}
