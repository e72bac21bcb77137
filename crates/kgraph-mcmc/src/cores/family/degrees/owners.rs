//! Which node's row a slot is in. A list of that would be as large as the slots, and as slow to read.

use crate::cores::layout::Layout;

/// Slots are looked up in blocks of this many.
const BLOCK: usize = 256;

pub(super) struct Owners {
    /// The shell of each block's first slot.
    shell_of_block: Vec<u32>,
    shells: Vec<Shell>,
}

#[derive(Clone, Copy)]
struct Shell {
    first_slot: u32,
    end_slot: u32,
    first_node: u32,
    core: u32,
}

impl Owners {
    pub(super) fn of(layout: &Layout) -> Self {
        let mut shells = Vec::new();
        let mut shell_of_block = Vec::new();
        for (number, rows) in (0..).zip(&layout.shells) {
            let end_slot = rows.of(rows.end - 1).end;
            shell_of_block.resize(end_slot.div_ceil(BLOCK), number);
            shells.push(Shell {
                first_slot: rows.of(rows.first).start as u32,
                end_slot: end_slot as u32,
                first_node: rows.first,
                core: rows.core,
            });
        }
        Self { shell_of_block, shells }
    }

    #[inline(always)]
    pub(super) fn of_slot(&self, slot: usize) -> u32 {
        let mut number = self.shell_of_block[slot / BLOCK] as usize;
        while slot as u32 >= self.shells[number].end_slot {
            number += 1;
        }
        let shell = self.shells[number];
        shell.first_node + (slot as u32 - shell.first_slot) / shell.core
    }
}

#[test]
fn every_slot_has_the_node_of_its_row() {
    let layout = Layout::new([(1, 300), (2, 3), (3, 1), (7, 200), (300, 2)], 0);
    let owners = Owners::of(&layout);
    for (node, rows) in layout.nodes() {
        assert!(rows.of(node).all(|slot| owners.of_slot(slot) == node));
    }
}
