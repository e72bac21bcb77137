//! Switching a 2-core that consists mostly of long paths.
//!
//! A *junction* has three or more core edges, and a *thread* is a path between two junctions. Plain
//! switches in such a core nearly always cut off a cycle, and take ever more passes to join it
//! again. Here two whole threads exchange an end and share out their inner nodes afresh, which
//! cannot do that. Every graph has equally many orders and directions of its threads, and of their
//! inner nodes, so the distribution stays uniform.

use kgraph_core::edge_set::{Kernel, Pairs};
use kgraph_core::{Edge, NodeId, Stream};

use super::split::{Split, sorted};
use crate::part::Moves;
use crate::switching::kernel::Ends;

/// More proposals than this for each thread would only repeat the work.
const MOST_PROPOSALS_PER_THREAD: usize = 32;

#[derive(Clone, Copy)]
struct Thread {
    ends: Ends,
    inner_nodes: u32,
}

impl Thread {
    /// The edge between the two junctions, if the thread is no more than that.
    fn as_edge(self) -> Option<Edge> {
        (self.inner_nodes == 0).then(|| sorted(self.ends[0], self.ends[1]))
    }

    /// Enters the thread in the set, unless it would be a loop or repeat an edge.
    #[inline(always)]
    fn try_enter(self, pairs: &mut impl Pairs) -> bool {
        if self.ends[0] == self.ends[1] {
            return self.inner_nodes >= 2;
        }
        let Some(edge) = self.as_edge() else { return true };
        let is_new = !pairs.contains(edge);
        pairs.insert_if(is_new, pairs.place(edge));
        is_new
    }

    #[inline(always)]
    fn leave(self, pairs: &mut impl Pairs) {
        if let Some(edge) = self.as_edge() {
            pairs.remove(edge);
        }
    }
}

/// One pass over a core that is a single cycle, or has a junction in each component. It is its own
/// reverse.
pub(super) struct ThreadSwitches<'a> {
    pub(super) split: &'a mut Split,
    /// Scratch space, with one entry for each node.
    pub(super) links: &'a mut [u32],
    pub(super) stream: &'a mut Stream,
}

impl ThreadSwitches<'_> {
    fn is_inner(&self, node: NodeId) -> bool {
        self.split.core_degrees[node as usize] == 2
    }

    /// The threads, and the inner nodes of all.
    fn find_threads(&mut self) -> (Vec<Thread>, Vec<NodeId>) {
        // The XOR of an inner node's two neighbours leads from either to the other.
        self.links.fill(0);
        for &[u, v] in self.split.core() {
            self.links[u as usize] ^= v;
            self.links[v as usize] ^= u;
        }
        let mut threads = Vec::new();
        for &[u, v] in self.split.core() {
            let (junction, first) = match (self.is_inner(u), self.is_inner(v)) {
                (true, true) => continue,
                (false, false) => {
                    threads.push(Thread { ends: [u, v], inner_nodes: 0 });
                    continue;
                }
                (false, true) => (u, v),
                (true, false) => (v, u),
            };
            let mut last = junction;
            let mut next = first;
            let mut inner_nodes = 0;
            while self.is_inner(next) {
                (last, next) = (next, self.links[next as usize] ^ last);
                inner_nodes += 1;
            }
            // The thread is found from both its ends, and one of the two is enough.
            if (junction, first) < (next, last) {
                threads.push(Thread { ends: [junction, next], inner_nodes });
            }
        }
        let nodes = 0..self.links.len() as NodeId;
        (threads, nodes.filter(|&node| self.is_inner(node)).collect())
    }

    #[inline(always)]
    fn propose(&mut self, threads: &mut [Thread], pairs: &mut impl Pairs) -> bool {
        let [end, partner] = [(); 2].map(|()| self.stream.below(2 * threads.len() as u32) as usize);
        if end / 2 == partner / 2 {
            return false;
        }
        let old = [threads[end / 2], threads[partner / 2]];
        let [mut first, mut second] = old;
        std::mem::swap(&mut first.ends[end % 2], &mut second.ends[partner % 2]);
        let inner_nodes = first.inner_nodes + second.inner_nodes;
        first.inner_nodes = self.stream.below(inner_nodes + 1);
        second.inner_nodes = inner_nodes - first.inner_nodes;

        old[0].leave(pairs);
        old[1].leave(pairs);
        if first.try_enter(pairs) {
            if second.try_enter(pairs) {
                (threads[end / 2], threads[partner / 2]) = (first, second);
                return true;
            }
            first.leave(pairs);
        }
        old[0].try_enter(pairs);
        old[1].try_enter(pairs);
        false
    }

    /// Writes the core again, dealing `inner` out along the threads.
    fn lay_out(&mut self, threads: &[Thread], mut inner: &[NodeId]) {
        let mut place = 0;
        for thread in threads {
            let (own, rest) = inner.split_at(thread.inner_nodes as usize);
            inner = rest;
            let mut last = thread.ends[0];
            for &next in own.iter().chain([&thread.ends[1]]) {
                self.split.edges[place] = [last, next];
                place += 1;
                last = next;
            }
        }
    }

    /// The core edges that have an inner node, and so change with any new order of those.
    fn inner_edges(&self) -> impl Iterator<Item = Edge> {
        let core = self.split.core().iter();
        core.filter(|&&[u, v]| self.is_inner(u) || self.is_inner(v)).map(|&[u, v]| sorted(u, v))
    }
}

impl Kernel for ThreadSwitches<'_> {
    type Output = Moves;

    #[inline(always)]
    fn run(mut self, pairs: &mut impl Pairs) -> Moves {
        let (mut threads, mut inner) = self.find_threads();
        for edge in self.inner_edges() {
            pairs.remove(edge);
        }
        let proposals = self.split.core_edges.min(MOST_PROPOSALS_PER_THREAD * threads.len());
        let mut moves = Moves { proposed: proposals as u64, accepted: 0 };
        for _ in 0..proposals {
            moves.accepted += u64::from(self.propose(&mut threads, pairs));
        }
        // A single cycle is one thread from any of its nodes back to it.
        if threads.is_empty()
            && let Some(node) = inner.pop()
        {
            threads.push(Thread { ends: [node, node], inner_nodes: inner.len() as u32 });
        }
        self.stream.shuffle(&mut inner);
        self.lay_out(&threads, &inner);
        for edge in self.inner_edges() {
            pairs.insert(edge);
        }
        moves
    }
}
