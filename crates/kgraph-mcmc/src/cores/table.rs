//! The random peel that every chain of the core family alternates with its moves.
//!
//! Peel a shell at random in continuous time: node `v` becomes removable at `τ(v)` and leaves at
//! `t(v) = τ(v) + Exp(1)`. The density `Π exp(τ(v) − t(v))` integrates over the times to 1 for each
//! valid shell and to 0 for any other, so its marginal on shells is uniform. A sweep redraws the
//! times given the edges, by one peel, and then moves edges given the times.

use kgraph_core::{Cancel, Cancelled, Stream, memory};

use super::layout::{Layout, Rows};
use super::picks::Picks;
use super::rows::count;
use crate::quick::Quick;

/// In `remaining`, a node that has left.
const GONE: i32 = i32::MIN;
/// In `remaining`, a node of a higher shell. No graph has enough edges to count this down.
const STAYING: i32 = i32::MAX;

/// With this many removable nodes, the next to leave is seldom in the cache.
const MANY_WAITING: usize = 4096;

#[derive(Clone, Copy, Default)]
pub(super) struct Node {
    /// The node's edges to its own and higher shells, less its core number.
    pub(super) excess: i32,
    /// The nodes of its shell that are known to hold it are `earlier[start..start + len]`.
    start: usize,
    pub(super) len: u32,
    capacity: u32,
    /// The empty slots that the last peel left in its row.
    pub(super) empties: u32,
}

impl Node {
    /// Lays out an empty list at `*end`, with room for `expected` entries and a few more.
    fn with_room(excess: i32, expected: u32, end: &mut usize) -> Self {
        let capacity = expected + expected / 4 + 3;
        let start = std::mem::replace(end, *end + capacity as usize);
        Self { excess, start, len: 0, capacity, empties: 0 }
    }

    /// Appends `holder` to its list.
    #[inline(always)]
    fn join(&mut self, holder: u32, earlier: &mut Vec<u32>) {
        // A full list moves to the end of the array, with twice the room.
        if self.len == self.capacity {
            let start = std::mem::replace(&mut self.start, earlier.len());
            self.capacity *= 2;
            earlier.extend_from_within(start..start + self.len as usize);
            earlier.resize(self.start + self.capacity as usize, 0);
        }
        earlier[self.start + self.len as usize] = holder;
        self.len += 1;
    }
}

/// The edges of some shells, with their nodes numbered in the order of the last peel.
pub(super) struct Table {
    pub(super) layout: Layout,
    pub(super) slots: Vec<u32>,
    pub(super) nodes: Vec<Node>,
    earlier: Vec<u32>,
    /// When each node left. Each shell's clock starts at 0.
    pub(super) times: Vec<f64>,
    /// For each node with an excess, the neighbour whose leaving made it removable.
    pub(super) freed_by: Vec<u32>,
    scratch: PeelScratch,
}

/// The entries past the nodes stand for the marks and for an empty slot.
struct PeelScratch {
    slots: Vec<u32>,
    nodes: Vec<Node>,
    /// How many more neighbours must leave before a node is removable.
    remaining: Vec<i32>,
    /// Each removable node with the new number of the one that freed it.
    removable: Vec<(u32, u32)>,
    new_numbers: Vec<u32>,
}

impl Table {
    /// A table that is ready to be peeled.
    pub(super) fn new(layout: Layout, slots: Vec<u32>) -> Self {
        let count = layout.node_count as usize;
        let mut holders = vec![0; count];
        for (node, rows) in layout.nodes() {
            for &slot in slots[rows.of(node)].iter().filter(|&&slot| slot < rows.end) {
                holders[slot as usize] += 1;
            }
        }
        let mut end = 0;
        let mut nodes = memory::with_capacity(count);
        nodes.extend(holders.into_iter().map(|holders| Node::with_room(0, holders, &mut end)));
        let scratch = PeelScratch {
            slots: memory::with_capacity(slots.len() + 1),
            nodes: memory::with_capacity(count),
            remaining: vec![0; layout.empty_slot as usize + 1],
            removable: vec![(0, 0); count + 1],
            new_numbers: (0..=layout.empty_slot).collect(),
        };
        let mut earlier = memory::with_capacity(end + end / 2);
        earlier.resize(end, 0);
        let times = vec![0.0; count];
        let freed_by = vec![0; count];
        let mut table = Self { layout, slots, nodes, earlier, times, freed_by, scratch };
        table.recount();
        table
    }

    /// Makes the lists and excesses agree with the slots, as a peel needs.
    pub(super) fn recount(&mut self) {
        for node in &mut self.nodes {
            node.len = 0;
        }
        let empty_slot = self.layout.empty_slot;
        for shell in 0..self.layout.shells.len() {
            let rows = self.layout.shells[shell];
            let nodes = &mut self.nodes;
            let earlier = &mut self.earlier;
            rows.for_each_inner_edge(&self.slots, |holder, held| {
                nodes[held as usize].join(holder, earlier);
            });
            for number in rows.nodes() {
                let empties = count(&self.slots[rows.of(number)], |slot| slot == empty_slot);
                let node = &mut self.nodes[number as usize];
                node.excess = node.len as i32 - empties as i32;
            }
        }
    }

    /// Redraws the times, and renumbers the nodes in their new order. It leaves the lists empty.
    pub(super) fn peel(&mut self, stream: &mut Stream, cancel: &Cancel) -> Result<(), Cancelled> {
        // The spare entries let the inner loop write first and decide afterwards, without a branch.
        self.scratch.slots.resize(self.layout.slot_count + 1, 0);
        self.scratch.nodes.clear();
        self.scratch.remaining.fill(STAYING);
        self.scratch.remaining[self.layout.empty_slot as usize] = GONE;
        let mut end_of_lists = 0;
        let mut quick = Quick::from(stream);
        for shell in 0..self.layout.shells.len() {
            self.peel_shell(self.layout.shells[shell], &mut end_of_lists, &mut quick, cancel)?;
        }
        let PeelScratch { slots, nodes, new_numbers, .. } = &mut self.scratch;
        slots.pop();
        for slot in slots.iter_mut() {
            *slot = new_numbers[*slot as usize];
        }
        std::mem::swap(slots, &mut self.slots);
        std::mem::swap(nodes, &mut self.nodes);
        self.earlier.resize(end_of_lists, 0);
        Ok(())
    }

    /// Writes one shell's new rows to the scratch, with their contents still in the old numbers.
    fn peel_shell(
        &mut self,
        rows: Rows,
        end_of_lists: &mut usize,
        quick: &mut Quick,
        cancel: &Cancel,
    ) -> Result<(), Cancelled> {
        let core = rows.core as usize;
        let PeelScratch { slots, nodes, remaining, removable, new_numbers } = &mut self.scratch;
        let mut waiting = 0;
        for node in rows.nodes() {
            let excess = self.nodes[node as usize].excess;
            remaining[node as usize] = excess;
            removable[waiting] = (node, 0);
            waiting += usize::from(excess == 0);
        }
        let mut time = 0.0;
        let mut picks = Picks::default();
        for number in rows.nodes() {
            cancel.check()?;
            // The first of `waiting` independent clocks rings this much later, and is any of them.
            time += quick.exponential() / waiting as f64;
            self.times[number as usize] = time;
            let pick = if waiting < MANY_WAITING {
                quick.below(waiting as u32) as usize
            } else {
                picks.next(waiting, quick, |coming| {
                    request(coming, removable, rows, (&self.nodes, &self.slots, &self.earlier));
                })
            };
            let (leaving, freed_by) = removable[pick];
            waiting -= 1;
            removable[pick] = removable[waiting];
            self.freed_by[number as usize] = freed_by;
            new_numbers[leaving as usize] = number;
            remaining[leaving as usize] = GONE;

            let Node { excess, start, len, .. } = self.nodes[leaving as usize];
            let row = &mut slots[rows.of(number).start..][..=core];
            let mut filled = 0;
            // The neighbours that are still there become the leaving node's new slots.
            for list in [&self.slots[rows.of(leaving)], &self.earlier[start..][..len as usize]] {
                for &neighbor in list {
                    let before = remaining[neighbor as usize];
                    let present = before != GONE;
                    remaining[neighbor as usize] = before - i32::from(present);
                    row[filled] = neighbor;
                    filled += usize::from(present);
                    removable[waiting] = (neighbor, number);
                    waiting += usize::from(before == 1);
                }
            }
            if filled < core {
                row[filled..].fill(self.layout.empty_slot);
            }
            let empties = (core - filled) as u32;
            let node = Node::with_room(excess, excess as u32 + empties, end_of_lists);
            nodes.push(Node { empties, ..node });
        }
        Ok(())
    }
}

/// Asks for the memory of the nodes at the places `coming` of `removable`. Each loop needs what the
/// one before it has asked for.
fn request(
    coming: &[u32],
    removable: &[(u32, u32)],
    rows: Rows,
    (nodes, slots, earlier): (&[Node], &[u32], &[u32]),
) {
    let leaving = || coming.iter().filter_map(|&place| removable.get(place as usize));
    // A place past the last removable node may hold any number.
    let leaving = || leaving().map(|entry| entry.0).filter(|node| rows.nodes().contains(node));
    for node in leaving() {
        memory::prefetch(nodes, node as usize);
        memory::prefetch(slots, rows.of(node).start);
    }
    for node in leaving() {
        memory::prefetch(earlier, nodes[node as usize].start);
    }
}
