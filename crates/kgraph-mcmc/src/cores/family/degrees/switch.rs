//! Switches of two edges, each proposed by the first of its four nodes in the peel.

use kgraph_core::Stream;

use super::CoresAndDegrees;
use crate::cores::family::chain::State;
use crate::cores::table::holds;

impl CoresAndDegrees {
    /// Offers each edge of `node`'s row a switch with an edge of a later row, and returns how many
    /// were made.
    #[inline(always)]
    pub(super) fn switch_row(&self, state: &mut State<'_>, node: u32, stream: &mut Stream) -> u64 {
        let row = self.row(node);
        let window_end = self.window_end(node, stream);
        let window_size = self.row_starts[window_end as usize] - row.end as u32;
        // A state says nothing of the order of the slots, so visiting them in turn needs a shuffle.
        stream.shuffle(&mut state.slots[row.clone()]);
        let mut accepted = 0;
        for slot in row.clone() {
            if state.slots[slot] == self.layout.empty_slot {
                continue;
            }
            // One draw gives the partner, and which of its ends comes to `node`.
            let drawn = stream.below(2 * window_size) as usize;
            let (partner, takes_head) = (row.end + drawn / 2, drawn.is_multiple_of(2));
            accepted +=
                u64::from(self.switch(state, (node, slot), partner, takes_head, window_end));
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
        (node, slot): (u32, usize),
        partner: usize,
        takes_head: bool,
        window_end: u32,
    ) -> bool {
        let (lost, tail, head) = (state.slots[slot], self.owners[partner], state.slots[partner]);
        if head == self.layout.empty_slot {
            return false;
        }
        let (gained, left) = if takes_head { (head, tail) } else { (tail, head) };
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
        // Each of these is hard to predict, so one branch is cheaper than four.
        if !(((new_tail == tail) | can_hold) & is_supported & (lost != left)) {
            return false;
        }
        if holds(&state.slots[self.row(node)], gained)
            || holds(&state.slots[self.row(new_tail)], new_head)
        {
            return false;
        }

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
