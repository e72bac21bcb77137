//! Distances to the nearest node of other sets, by searches that run together in the bits of a word.

use kgraph_core::{Adjacency, Cancel, Cancelled, Graph, NodeId};

/// One bit for each set that a search starts from.
type Searches = u128;

/// The nodes of a set that have found a nearest node, and the sum of their distances.
#[derive(Clone, Copy, Default)]
pub(super) struct Reach {
    pub(super) nodes: u64,
    pub(super) steps: u64,
}

impl Reach {
    pub(super) fn and(self, other: Self) -> Self {
        Self { nodes: self.nodes + other.nodes, steps: self.steps + other.steps }
    }
}

/// A member of one of the sets that distances are measured from.
struct Asker {
    set: usize,
    node: NodeId,
    /// The searches that it still waits for.
    waiting: Searches,
}

/// For each set of `from` and then each of `to`.
pub(super) fn nearest(
    graph: &Graph,
    from: &[&[NodeId]],
    to: &[&[NodeId]],
    cancel: &Cancel,
) -> Result<Vec<Reach>, Cancelled> {
    let mut reaches = vec![Reach::default(); from.len() * to.len()];
    for (number, batch) in to.chunks(Searches::BITS as usize).enumerate() {
        let first_of_batch = number * Searches::BITS as usize;
        let mut wave = Wave::new(graph, batch);
        let mut askers = Vec::new();
        for (set, members) in from.iter().enumerate() {
            askers.extend(members.iter().map(|&node| Asker { set, node, waiting: wave.all }));
        }
        for distance in 0.. {
            cancel.check()?;
            // The askers look one step ahead of the wave, which spares it its last step.
            askers.retain_mut(|asker| {
                let seen = match distance {
                    0 => wave.seen[asker.node as usize],
                    _ => wave.seen_beside(asker.node, asker.waiting),
                };
                let mut arrived = seen & asker.waiting;
                asker.waiting &= !arrived;
                let row = &mut reaches[asker.set * to.len() + first_of_batch..];
                while arrived != 0 {
                    let reach = &mut row[arrived.trailing_zeros() as usize];
                    *reach = reach.and(Reach { nodes: 1, steps: distance });
                    arrived &= arrived - 1;
                }
                asker.waiting != 0
            });
            if askers.is_empty() || (distance > 0 && !wave.advance()) {
                break;
            }
        }
    }
    Ok(reaches)
}

/// The searches of one batch, as far as they have come.
struct Wave<'a> {
    adjacency: &'a Adjacency,
    /// Those whose set has a node.
    all: Searches,
    /// For each node, those that have reached it.
    seen: Vec<Searches>,
    /// Empty between two steps.
    arriving: Vec<Searches>,
    /// The nodes that some search reached in the last step.
    front: Vec<NodeId>,
    /// What it takes to ask each node that some search has still to reach.
    work_if_asking: usize,
}

impl<'a> Wave<'a> {
    fn new(graph: &'a Graph, sets: &[&[NodeId]]) -> Self {
        let mut wave = Self {
            adjacency: graph.adjacency(),
            all: 0,
            seen: vec![0; graph.node_count()],
            arriving: vec![0; graph.node_count()],
            front: Vec::new(),
            work_if_asking: graph.node_count() + 2 * graph.edge_count(),
        };
        for (bit, set) in sets.iter().enumerate() {
            for &node in *set {
                wave.all |= 1 << bit;
                wave.send(node, 1 << bit);
            }
        }
        wave.settle();
        wave
    }

    #[inline]
    fn send(&mut self, node: NodeId, searches: Searches) {
        let fresh = searches & !self.seen[node as usize];
        let entry = &mut self.arriving[node as usize];
        if fresh != 0 && *entry == 0 {
            self.front.push(node);
        }
        *entry |= fresh;
    }

    fn settle(&mut self) {
        for &node in &self.front {
            let seen = &mut self.seen[node as usize];
            *seen |= std::mem::take(&mut self.arriving[node as usize]);
            if *seen == self.all {
                self.work_if_asking -= self.adjacency.degree(node) as usize;
            }
        }
    }

    /// Those of the `wanted` searches that have reached a neighbour, and perhaps others that have.
    #[inline]
    fn seen_beside(&self, node: NodeId, wanted: Searches) -> Searches {
        const CHECKED_EVERY: usize = 8;
        let mut seen = 0;
        for neighbors in self.adjacency.neighbors(node).chunks(CHECKED_EVERY) {
            seen = neighbors.iter().fold(seen, |seen, &one| seen | self.seen[one as usize]);
            if seen & wanted == wanted {
                break;
            }
        }
        seen
    }

    /// Takes every search one edge further. Returns whether any has reached a new node.
    ///
    /// A small front tells its neighbours. Once it is large, it is quicker to ask the nodes that are
    /// left (Beamer et al. 2012).
    fn advance(&mut self) -> bool {
        /// Telling a neighbour takes about this many times as long as asking one.
        const TELLING: usize = 3;
        let adjacency = self.adjacency;
        let front = std::mem::take(&mut self.front);
        let front_edges: usize = front.iter().map(|&node| adjacency.degree(node) as usize).sum();
        if TELLING * front_edges < self.work_if_asking {
            for node in front {
                let searches = self.seen[node as usize];
                for &neighbor in adjacency.neighbors(node) {
                    self.send(neighbor, searches);
                }
            }
        } else {
            for node in 0..self.seen.len() as NodeId {
                let wanted = self.all & !self.seen[node as usize];
                if wanted != 0 {
                    self.send(node, self.seen_beside(node, wanted));
                }
            }
        }
        self.settle();
        !self.front.is_empty()
    }
}
