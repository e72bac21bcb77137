//! Global Curveball (Carstens, Hamann, Meyer, Penschuck, Tran and Wagner 2018).
//!
//! A sweep pairs up the nodes. Each pair keeps its common neighbours and deals out the others
//! afresh. An edge waits in the list of whichever end trades first, and is then passed on to the
//! other, so no edge is ever searched for. Directed nodes trade their outgoing arcs. Trades cannot
//! reverse a triangle that switches cannot, but such a triangle's nodes have equal degrees (Berger
//! and Müller-Hannemann 2010), so the exchange of labels on output does.

use std::hint::select_unpredictable;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use kgraph_core::{Cancel, Cancelled, Direction, Edge, NodeId, Stream, memory};

use super::block::Block;
use crate::part::{Moves, Part, Time, Walk};

/// How often the slowest edge is expected to change hands in a default run.
const TRADES_PER_EDGE: f64 = 20.0;
/// Edges are moved to their lists this many at a time, so that their memory accesses overlap.
const BATCH: usize = 256;
/// The places between requesting a node's seat and its trade.
const AHEAD: usize = 24;
/// Set in a list's entry if that neighbour has traded in this sweep. No node's number has this bit.
const TRADED: NodeId = 1 << 31;

pub(super) struct Curveball {
    block: Block,
    /// Each node's number of neighbours to trade.
    degrees: Vec<u32>,
    /// Each node as often as its degree.
    by_degree: Arc<[NodeId]>,
    needed_sweeps: u32,
}

impl Curveball {
    /// `least_sweeps` is what the slowest non-edge needs.
    pub(super) fn new(block: Block, least_sweeps: u32) -> Self {
        let (degrees, _) = block.degrees();
        let copies = |(node, &degree): (u32, &u32)| std::iter::repeat_n(node, degree as usize);
        let by_degree = (0..).zip(&degrees).flat_map(copies).collect();
        let mut part = Self { block, degrees, by_degree, needed_sweeps: 0 };
        part.needed_sweeps = part.sweeps_of_slowest_edge().max(least_sweeps);
        part
    }

    /// The slowest edge joins the two largest nodes, or leaves the largest.
    fn sweeps_of_slowest_edge(&self) -> u32 {
        let mut degrees = self.degrees.clone();
        degrees.sort_unstable_by(|a, b| b.cmp(a));
        let traders = if self.block.direction == Direction::Undirected { 2 } else { 1 };
        let rate: f64 = degrees[..traders].iter().map(|&degree| self.chance_to_give(degree)).sum();
        (TRADES_PER_EDGE / rate).ceil() as u32
    }

    fn walk(&self, start: &[Edge]) -> Trades<'_> {
        let mut edges = memory::with_capacity(start.len());
        edges.extend_from_slice(start);
        let largest = self.degrees.iter().copied().max().unwrap_or(0);
        Trades {
            part: self,
            edges,
            order: Vec::new(),
            seats: memory::filled(self.degrees.len(), Seat::default()),
            lists: memory::filled(self.by_degree.len(), 0),
            moving: vec![(0, 0); BATCH + 2 * largest as usize],
            is_seated: FixedBitSet::with_capacity(self.degrees.len()),
            marks: FixedBitSet::with_capacity(self.degrees.len()),
            pool: Vec::new(),
        }
    }

    /// The chance that a node of this degree gives a certain neighbour to its partner.
    fn chance_to_give(&self, degree: u32) -> f64 {
        let weighted = |other: u32| f64::from(other).powi(2) / f64::from(other + degree);
        let with_others =
            self.degrees.iter().copied().map(weighted).sum::<f64>() - weighted(degree);
        with_others / (self.by_degree.len() as f64 - f64::from(degree))
    }
}

impl Part for Curveball {
    fn size(&self) -> usize {
        self.block.size
    }

    fn needed_sweeps(&self) -> u32 {
        self.needed_sweeps
    }

    fn start(&self, _: &mut Stream, _: &Cancel) -> Result<Box<dyn Walk + '_>, Cancelled> {
        Ok(Box::new(self.walk(&self.block.edges)))
    }

    fn moved(
        &self,
        time: Time,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Option<Arc<dyn Part>>, Cancelled> {
        let mut walk = self.walk(&self.block.exchanged_edges(stream));
        walk.run_in(time, sweeps, stream, cancel)?;
        Ok(Some(Arc::new(Self {
            block: self.block.with_edges(walk.edges),
            degrees: self.degrees.clone(),
            by_degree: self.by_degree.clone(),
            needed_sweeps: self.needed_sweeps,
        })))
    }
}

#[derive(Clone, Copy, Default)]
struct Seat {
    /// The node's place in this sweep's order; places `2 i` and `2 i + 1` trade.
    place: u32,
    /// The end of the node's list so far.
    end: u32,
}

struct Trades<'a> {
    part: &'a Curveball,
    edges: Vec<Edge>,
    order: Vec<NodeId>,
    seats: Vec<Seat>,
    lists: Vec<NodeId>,
    /// Edges on their way to the list of their first node.
    moving: Vec<Edge>,
    is_seated: FixedBitSet,
    marks: FixedBitSet,
    pool: Vec<NodeId>,
}

impl Trades<'_> {
    fn run_in(
        &mut self,
        time: Time,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        let mut accepted = 0;
        for _ in 0..sweeps {
            accepted += match self.part.block.direction {
                Direction::Undirected => self.sweep::<false>(time, stream, cancel)?,
                Direction::Directed => self.sweep::<true>(time, stream, cancel)?,
            };
        }
        Ok(Moves { proposed: u64::from(sweeps) * self.lists.len() as u64, accepted })
    }

    /// Orders the nodes, roughly by a draw in proportion to degree. Under a uniform order, as in
    /// the paper, a hub meets small nodes and hardly ever gives away its edge to another hub. Any
    /// order that ignores the current edges keeps the distribution uniform.
    fn seat_nodes(&mut self, time: Time, stream: &mut Stream) {
        let Curveball { degrees, by_degree, .. } = self.part;
        // The draws are made first, so that the reads of their nodes overlap.
        self.order.clear();
        self.order.extend((0..degrees.len() / 2).map(|_| stream.below(by_degree.len() as u32)));
        for node in &mut self.order {
            *node = by_degree[*node as usize];
        }
        self.is_seated.clear();
        self.order.retain(|&node| !self.is_seated.put(node as usize));
        let drawn = self.order.len();
        for (node, &degree) in (0..).zip(degrees) {
            if degree > 0 && !self.is_seated.put(node as usize) {
                self.order.push(node);
            }
        }
        stream.shuffle(&mut self.order[drawn..]);
        if time == Time::Backward {
            // An odd node out stays last, so that the pairs are the same.
            let paired = self.order.len() / 2 * 2;
            self.order[..paired].reverse();
        }
        let mut end = 0;
        for (place, &node) in (0..).zip(&self.order) {
            self.seats[node as usize] = Seat { place, end };
            end += degrees[node as usize];
        }
    }

    /// Appends the first `count` moving edges to their lists.
    fn deliver(&mut self, count: usize) {
        for batch in self.moving[..count].chunks_mut(BATCH) {
            for &(node, _) in &*batch {
                memory::prefetch(&self.seats, node as usize);
            }
            // Each target changes from a node to the index of its new entry.
            for (target, _) in &mut *batch {
                let end = &mut self.seats[*target as usize].end;
                memory::prefetch(&self.lists, *end as usize);
                *target = *end;
                *end += 1;
            }
            for &(target, neighbor) in &*batch {
                self.lists[target as usize] = neighbor;
            }
        }
    }

    /// Puts each edge in the list of the end that trades first.
    fn fill_lists<const DIRECTED: bool>(&mut self) {
        for start in (0..self.edges.len()).step_by(BATCH) {
            let batch = &self.edges[start..self.edges.len().min(start + BATCH)];
            for &(u, v) in batch {
                memory::prefetch(&self.seats, u as usize);
                memory::prefetch(&self.seats, v as usize);
            }
            let place = |node: NodeId| self.seats[node as usize].place;
            for (moving, &(u, v)) in self.moving.iter_mut().zip(batch) {
                *moving = select_unpredictable(DIRECTED || place(u) < place(v), (u, v), (v, u));
            }
            self.deliver(batch.len());
        }
    }

    /// One sweep. Returns how many neighbours could be dealt.
    fn sweep<const DIRECTED: bool>(
        &mut self,
        time: Time,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<u64, Cancelled> {
        self.seat_nodes(time, stream);
        self.fill_lists::<DIRECTED>();
        // One spare entry lets an edge be written before it is known to be finished.
        self.edges.push((0, 0));
        let mut start = 0;
        let mut finished = 0;
        let mut moving = 0;
        let mut dealt = 0;
        for place in (0..self.order.len()).step_by(2) {
            cancel.check()?;
            if let Some(coming) = self.order.get(place + AHEAD..place + AHEAD + 2) {
                for &node in coming {
                    memory::prefetch(&self.seats, node as usize);
                    memory::prefetch(&self.part.degrees, node as usize);
                }
            }
            // An odd node out is paired with itself, and has an empty second list.
            let pair =
                [self.order[place], *self.order.get(place + 1).unwrap_or(&self.order[place])];
            let seated = &pair[..(self.order.len() - place).min(2)];
            let mut lists = [0..0, 0..0];
            for (list, &node) in lists.iter_mut().zip(seated) {
                let full_end = start + self.part.degrees[node as usize];
                // A list that is not full may be waiting for a moving edge.
                if moving >= BATCH || self.seats[node as usize].end < full_end {
                    self.deliver(std::mem::take(&mut moving));
                }
                *list = start as usize..self.seats[node as usize].end as usize;
                start = full_end;
            }
            dealt += self.trade(pair, lists.clone(), stream);
            // Each edge now moves to its other end, if that has yet to trade, or is finished.
            for (node, list) in pair.into_iter().zip(lists) {
                for &entry in &self.lists[list] {
                    let waits = !DIRECTED & (entry & TRADED == 0) & (entry != pair[1]);
                    self.moving[moving] = (entry, node | TRADED);
                    moving += usize::from(waits);
                    self.edges[finished] = (node, entry & !TRADED);
                    finished += usize::from(!waits);
                }
            }
        }
        self.edges.pop();
        Ok(dealt)
    }

    /// Deals afresh the neighbours that only one of the pair has, other than the pair itself.
    #[inline(always)]
    fn trade(
        &mut self,
        pair: [NodeId; 2],
        [first, second]: [std::ops::Range<usize>; 2],
        stream: &mut Stream,
    ) -> u64 {
        let Self { lists, marks, pool, .. } = self;
        let Ok([first, second]) = lists.get_disjoint_mut([first, second]) else { return 0 };
        let (short, long) =
            if first.len() <= second.len() { (first, second) } else { (second, first) };
        let [short_free, long_free] = {
            let mark_of = |entry: NodeId| (entry & !TRADED) as usize;
            for &entry in short.iter() {
                marks.insert(mark_of(entry));
            }
            // The long list clears the marks of the common neighbours. So in the short list, those
            // are the unmarked ones.
            let long_kept = move_to_front(long, |entry| {
                let is_common = marks.contains(mark_of(entry));
                if is_common {
                    marks.remove(mark_of(entry));
                }
                is_common | pair.contains(&entry)
            });
            let short_kept = move_to_front(short, |entry| {
                let is_common = !marks.contains(mark_of(entry));
                marks.remove(mark_of(entry));
                is_common | pair.contains(&entry)
            });
            [&mut short[short_kept..], &mut long[long_kept..]]
        };
        // A partial shuffle draws the short list's share from both lists together.
        let share = short_free.len();
        pool.clear();
        pool.extend_from_slice(short_free);
        pool.extend_from_slice(long_free);
        for index in 0..share {
            let other = index + stream.below((pool.len() - index) as u32) as usize;
            pool.swap(index, other);
        }
        short_free.copy_from_slice(&pool[..share]);
        long_free.copy_from_slice(&pool[share..]);
        if share == 0 { 0 } else { pool.len() as u64 }
    }
}

/// Moves the items that `chosen` accepts to the front, and counts them.
#[inline(always)]
fn move_to_front(items: &mut [NodeId], mut chosen: impl FnMut(NodeId) -> bool) -> usize {
    let mut count = 0;
    for index in 0..items.len() {
        if chosen(items[index]) {
            items.swap(index, count);
            count += 1;
        }
    }
    count
}

impl Walk for Trades<'_> {
    fn run(
        &mut self,
        sweeps: u32,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        self.run_in(Time::Forward, sweeps, stream, cancel)
    }

    fn emit(&self, stream: &mut Stream, edges: &mut Vec<Edge>) {
        self.part.block.emit(self.edges.iter().copied(), stream, edges);
    }
}
