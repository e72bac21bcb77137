use std::cmp::Reverse;
use std::collections::BTreeSet;

use kgraph_core::{Cancel, Cancelled, Direction, Edge, Graph, NodeId};

use crate::SequenceError;
use crate::degrees::checked_edge_count;
use crate::directed::{Stubs, checked_arc_count};
use crate::output::finish;

/// Every labelled graph with given degrees, each once and only when asked for (Kim et al. 2009).
///
/// One hub after another takes all its neighbours. A choice is made only after the
/// star-constrained test has shown that it can be completed, so there are no dead ends. Memory is
/// O(n + m), and from one graph to the next there are at most m tests of a sequence.
///
/// ```
/// let cycles = kgraph_realize::Realizations::directed(&[1, 1, 1], &[1, 1, 1])?;
/// assert_eq!(cycles.count(), 2);
/// # Ok::<(), kgraph_realize::SequenceError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Realizations {
    direction: Direction,
    stubs: Vec<Stubs>,
    /// The nodes that still lack edges, safest target first.
    open: BTreeSet<(Reverse<Stubs>, NodeId)>,
    /// In a directed graph, the hubs in their order.
    senders: Vec<NodeId>,
    /// For each hub so far, its stubs before its turn and where its edges start.
    turns: Vec<(Stubs, usize)>,
    edges: Vec<Edge>,
    /// Whether the present choices have been returned already.
    spent: bool,
    /// Each node's hubs so far, kept only when twins are skipped.
    hubs_of: Option<Vec<Vec<NodeId>>>,
}

pub(crate) fn is_connected(graph: &Graph) -> bool {
    kgraph_decomp::Components::of(graph).count() <= 1
}

impl Realizations {
    /// The undirected graphs with these degrees.
    ///
    /// # Errors
    /// Where [`check_degrees`](crate::check_degrees) fails.
    ///
    /// # Example
    /// ```
    /// use kgraph_realize::Realizations;
    ///
    /// assert_eq!(Realizations::undirected(&[2; 6])?.count(), 70);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn undirected(degrees: &[u32]) -> Result<Self, SequenceError> {
        checked_edge_count(degrees)?;
        Ok(Self::new(Direction::Undirected, Stubs::undirected(degrees)))
    }

    /// The connected graphs with these degrees. They are found by going through all.
    ///
    /// # Errors
    /// Where [`check_connected`](crate::check_connected) fails.
    ///
    /// # Example
    /// ```
    /// use kgraph_realize::Realizations;
    ///
    /// assert_eq!(Realizations::connected(&[2; 6])?.count(), 60);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn connected(
        degrees: &[u32],
    ) -> Result<impl Iterator<Item = Graph> + use<>, SequenceError> {
        crate::check_connected(degrees)?;
        Ok(Self::undirected(degrees)?.filter(is_connected))
    }

    /// The directed graphs with these degrees.
    ///
    /// # Errors
    /// Where [`check_directed`](crate::check_directed) fails.
    ///
    /// # Example
    /// ```
    /// use kgraph_realize::Realizations;
    ///
    /// assert_eq!(Realizations::directed(&[1; 3], &[1; 3])?.count(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn directed(out_degrees: &[u32], in_degrees: &[u32]) -> Result<Self, SequenceError> {
        checked_arc_count(out_degrees, in_degrees)?;
        Ok(Self::new(Direction::Directed, Stubs::directed(out_degrees, in_degrees)))
    }

    pub(crate) fn new(direction: Direction, stubs: Vec<Stubs>) -> Self {
        let nodes = || stubs.iter().copied().zip(0..).filter(|&(stubs, _)| stubs != Stubs::NONE);
        let open = nodes().map(|(stubs, node)| (Reverse(stubs), node)).collect();
        let senders = nodes().filter(|(s, _)| s.outward > 0).map(|(_, node)| node).collect();
        let turns = Vec::new();
        let edges = Vec::new();
        Self { direction, stubs, open, senders, turns, edges, spent: false, hubs_of: None }
    }

    /// Skips choices that only exchange two undirected nodes of equal degree and equal neighbours
    /// so far. At least one graph of each isomorphism class remains.
    pub(crate) fn skipping_twins(mut self) -> Self {
        self.hubs_of = Some(vec![Vec::new(); self.stubs.len()]);
        self
    }

    /// Like [`Iterator::next`], but it can be stopped. A later call carries on where it stopped.
    pub fn try_next(&mut self, cancel: &Cancel) -> Result<Option<Graph>, Cancelled> {
        while self.spent {
            let Some((before, start)) = self.turns.pop() else { return Ok(None) };
            let hub = self.edges[start].0;
            let picks = self.unlink(start);
            match self.next_picks(hub, &picks, cancel) {
                Ok(Some(next)) => {
                    self.link(hub, before, &next);
                    self.spent = false;
                }
                Ok(None) => self.set(hub, before),
                Err(cancelled) => {
                    self.link(hub, before, &picks);
                    return Err(cancelled);
                }
            }
        }
        while let Some(hub) = self.next_hub() {
            cancel.check()?;
            let before = self.stubs[hub as usize];
            let (count, after) = before.sent(self.direction);
            self.set(hub, after);
            let picks: Vec<NodeId> = self.targets(hub).take(count as usize).collect();
            self.link(hub, before, &picks);
        }
        self.spent = true;
        Ok(Some(finish(self.stubs.len(), self.direction, self.edges.clone())))
    }

    fn next_hub(&self) -> Option<NodeId> {
        match self.direction {
            Direction::Undirected => self.open.first().map(|&(_, node)| node),
            Direction::Directed => self.senders.get(self.turns.len()).copied(),
        }
    }

    fn targets(&self, hub: NodeId) -> impl Iterator<Item = NodeId> {
        let receivers = self.open.iter().take_while(|(Reverse(stubs), _)| stubs.inward > 0);
        receivers.map(|&(_, node)| node).filter(move |&node| node != hub)
    }

    /// The first set of targets after `picks`, in lexicographic order, that can be completed.
    fn next_picks(
        &self,
        hub: NodeId,
        picks: &[NodeId],
        cancel: &Cancel,
    ) -> Result<Option<Vec<NodeId>>, Cancelled> {
        let targets: Vec<NodeId> = self.targets(hub).collect();
        let mut position = targets.len();
        for (kept, &pick) in picks.iter().enumerate().rev() {
            cancel.check()?;
            position = targets[..position].iter().rposition(|&node| node == pick).unwrap_or(0);
            let later = &targets[position + 1..];
            let twins = later.iter().take_while(|&&node| self.are_twins(pick, node)).count();
            // If the safest way to go on without `pick` fails, every way does.
            if let Some(rest) = later[twins..].get(..picks.len() - kept) {
                let trial = [&picks[..kept], rest].concat();
                if self.can_complete(&trial) {
                    return Ok(Some(trial));
                }
            }
        }
        Ok(None)
    }

    fn are_twins(&self, u: NodeId, v: NodeId) -> bool {
        let (u, v) = (u as usize, v as usize);
        self.hubs_of.as_ref().is_some_and(|of| self.stubs[u] == self.stubs[v] && of[u] == of[v])
    }

    fn can_complete(&self, picks: &[NodeId]) -> bool {
        let mut picks = picks.iter().peekable();
        let rest = self.open.iter().map(|&(Reverse(stubs), node)| {
            if picks.next_if_eq(&&node).is_some() { stubs.lowered() } else { stubs }
        });
        Stubs::are_realizable(rest, self.direction)
    }

    fn link(&mut self, hub: NodeId, before: Stubs, picks: &[NodeId]) {
        self.turns.push((before, self.edges.len()));
        for &node in picks {
            self.edges.push((hub, node));
            self.set(node, self.stubs[node as usize].lowered());
            if let Some(hubs_of) = &mut self.hubs_of {
                hubs_of[node as usize].push(hub);
            }
        }
    }

    fn unlink(&mut self, start: usize) -> Vec<NodeId> {
        let picks: Vec<NodeId> = self.edges.drain(start..).map(|(_, node)| node).collect();
        for &node in &picks {
            let stubs = self.stubs[node as usize];
            self.set(node, Stubs { inward: stubs.inward + 1, ..stubs });
            if let Some(hubs_of) = &mut self.hubs_of {
                hubs_of[node as usize].pop();
            }
        }
        picks
    }

    fn set(&mut self, node: NodeId, stubs: Stubs) {
        let old = std::mem::replace(&mut self.stubs[node as usize], stubs);
        self.open.remove(&(Reverse(old), node));
        if stubs != Stubs::NONE {
            self.open.insert((Reverse(stubs), node));
        }
    }
}

impl Iterator for Realizations {
    type Item = Graph;

    fn next(&mut self) -> Option<Graph> {
        self.try_next(&Cancel::new()).ok().flatten()
    }
}
