//! Drawing the heads of one node's edges afresh, all at once.
//!
//! Given the peel and the supports, all valid graphs are equally likely. So a row keeps the edges
//! that their heads need, and takes a uniform set of the other nodes that leave after it.

use std::ops::Range;

use kgraph_core::Stream;

use super::support::Support;

pub(super) struct Heads<'a> {
    pub(super) node: u32,
    /// The end of the shell's nodes. A slot with this number stands for some upper node.
    pub(super) end: u32,
    /// How many upper nodes may be chosen.
    pub(super) upper: u32,
    /// Each content must have an entry in the two lists below.
    pub(super) slots: &'a mut [u32],
    pub(super) supports: &'a mut [Support],
    /// All false, except between `release` and `choose`.
    pub(super) is_held: &'a mut [bool],
}

impl Heads<'_> {
    /// Gives up the edges that their heads can spare, and counts the others, which now come first.
    #[inline(always)]
    pub(super) fn release(&mut self) -> u32 {
        let mut kept = 0;
        for index in 0..self.slots.len() {
            let head = self.slots[index];
            let support = &mut self.supports[head as usize];
            let without = support.spare - support.from(self.node);
            support.spare = without.max(0);
            self.is_held[head as usize] = without < 0;
            self.slots[kept] = head;
            kept += usize::from(without < 0);
        }
        kept as u32
    }

    /// How many nodes there are to choose from, beside the `kept` ones.
    #[inline(always)]
    pub(super) fn choices(&self, kept: u32) -> u32 {
        self.later() - kept + self.upper
    }

    /// Writes a uniform set of `size` new heads after the `kept` ones.
    #[inline(always)]
    pub(super) fn choose(&mut self, kept: u32, size: u32, stream: &mut Stream) {
        let slots = kept as usize..(kept + size) as usize;
        let marked = if (self.later() as usize) < 2 * self.slots.len() {
            self.choose_in_turn(slots.clone(), stream);
            slots.start
        } else {
            self.choose_at_random(slots.clone(), stream);
            slots.end
        };
        for &head in &self.slots[..marked] {
            self.is_held[head as usize] = false;
        }
    }

    #[inline(always)]
    fn later(&self) -> u32 {
        self.end - 1 - self.node
    }

    /// Decides on each later node in turn, which suits few of them.
    #[inline(always)]
    fn choose_in_turn(&mut self, slots: Range<usize>, stream: &mut Stream) {
        let mut next = slots.start;
        let mut choices = self.choices(slots.start as u32);
        for head in self.node + 1..self.end {
            if next == slots.end {
                break;
            }
            let is_free = !self.is_held[head as usize];
            let is_chosen = is_free & (stream.below(choices) < (slots.end - next) as u32);
            let support = &mut self.supports[head as usize];
            support.spare += i32::from(is_chosen) & support.from(self.node);
            self.slots[next] = head;
            next += usize::from(is_chosen);
            choices -= u32::from(is_free);
        }
        self.slots[next..slots.end].fill(self.end);
    }

    /// Draws until a node is new, which suits many later nodes.
    #[inline(always)]
    fn choose_at_random(&mut self, slots: Range<usize>, stream: &mut Stream) {
        let mut candidates = self.later() + self.upper;
        for slot in &mut self.slots[slots] {
            let head = loop {
                let head = self.end.min(self.node + 1 + stream.below(candidates));
                if !self.is_held[head as usize] {
                    break head;
                }
            };
            *slot = head;
            self.is_held[head as usize] = head != self.end;
            candidates -= u32::from(head == self.end);
            let support = &mut self.supports[head as usize];
            support.spare += support.from(self.node);
        }
    }
}
