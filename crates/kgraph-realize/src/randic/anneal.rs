//! Simulated annealing over edge switches, for a sum over edges of products of node values.

use kgraph_core::{Cancel, Cancelled, Direction, Graph, NodeId, Stream};

use crate::output::finish;
use crate::stubs::repeated;

const WARM_STAGES: usize = 40;
const COOLING: f64 = 0.8;
/// The last stages start again from the best graph so far, and accept no loss.
const COLD_STAGES: usize = 10;
const MIN_STAGE_PROPOSALS: usize = 4_000;
/// A switch is refused if a search of this many stubs does not show the graph still connected.
const SEARCH_LIMIT: usize = 2_000;

/// A graph as a pairing of stubs, in which each node's stubs lie side by side.
struct Pairing {
    owners: Vec<NodeId>,
    starts: Vec<usize>,
    mates: Vec<u32>,
    /// Which side of which search has reached each node.
    marks: Vec<u64>,
    searches: u64,
    queues: [Vec<NodeId>; 2],
}

impl Pairing {
    fn new(graph: &Graph) -> Self {
        let degrees = graph.degrees();
        let mut starts = vec![0];
        for &degree in &degrees {
            starts.push(starts[starts.len() - 1] + degree as usize);
        }
        let mut cursors = starts.clone();
        let mut mates = vec![0; 2 * graph.edge_count()];
        for &(u, v) in graph.edges() {
            let (a, b) = (cursors[u as usize], cursors[v as usize]);
            (mates[a], mates[b]) = (b as u32, a as u32);
            (cursors[u as usize], cursors[v as usize]) = (a + 1, b + 1);
        }
        let owners = repeated(&degrees);
        let marks = vec![0; degrees.len()];
        Self { owners, starts, mates, marks, searches: 0, queues: Default::default() }
    }

    fn stubs(&self, node: NodeId) -> std::ops::Range<usize> {
        self.starts[node as usize]..self.starts[node as usize + 1]
    }

    fn across(&self, stub: usize) -> NodeId {
        self.owners[self.mates[stub] as usize]
    }

    fn can_join(&self, u: NodeId, v: NodeId) -> bool {
        let (u, v) = if self.stubs(u).len() <= self.stubs(v).len() { (u, v) } else { (v, u) };
        u != v && self.stubs(u).all(|stub| self.across(stub) != v)
    }

    /// Exchanges the mates of two stubs. Doing it again undoes it.
    fn switch(&mut self, a: usize, b: usize) {
        self.mates.swap(a, b);
        for stub in [a, b] {
            let mate = self.mates[stub] as usize;
            self.mates[mate] = stub as u32;
        }
    }

    /// Whether a bounded search from both nodes at once finds a path between them.
    fn finds_path(&mut self, ends: [NodeId; 2]) -> bool {
        self.searches += 2;
        let side_marks = [self.searches, self.searches + 1];
        for side in 0..2 {
            self.marks[ends[side] as usize] = side_marks[side];
            self.queues[side].clear();
            self.queues[side].push(ends[side]);
        }
        let mut visited = [0; 2];
        let mut work = [0; 2];
        while work[0] + work[1] < SEARCH_LIMIT {
            let side = usize::from(work[1] < work[0]);
            let Some(&node) = self.queues[side].get(visited[side]) else { return false };
            visited[side] += 1;
            for stub in self.stubs(node).take(SEARCH_LIMIT / 2) {
                work[side] += 1;
                let neighbor = self.across(stub);
                let mark = std::mem::replace(&mut self.marks[neighbor as usize], side_marks[side]);
                if mark == side_marks[1 - side] {
                    return true;
                } else if mark != side_marks[side] {
                    self.queues[side].push(neighbor);
                }
            }
        }
        false
    }

    /// Two random stubs, and what exchanging their mates would gain.
    fn propose(&self, values: &[f64], stream: &mut Stream) -> (usize, usize, f64) {
        let [a, b] = [(); 2].map(|()| stream.below(self.mates.len() as u32) as usize);
        let [u, v, x, y] = [self.owners[a], self.owners[b], self.across(a), self.across(b)]
            .map(|node| values[node as usize]);
        (a, b, (u - v) * (y - x))
    }

    fn try_switch(&mut self, a: usize, b: usize, connected: bool) -> bool {
        let u = self.owners[a];
        let v = self.owners[b];
        let x = self.across(a);
        let y = self.across(b);
        if !self.can_join(u, y) || !self.can_join(v, x) {
            return false;
        }
        self.switch(a, b);
        // Every node still reaches one of the two new edges, so one path between them suffices.
        let is_valid = !connected || self.finds_path([u, v]);
        if !is_valid {
            self.switch(a, b);
        }
        is_valid
    }
}

/// A graph with the same degrees whose sum is at least as large, and connected if asked.
pub(super) fn improve(
    start: &Graph,
    values: &[f64],
    connected: bool,
    stream: &mut Stream,
    cancel: &Cancel,
) -> Result<Graph, Cancelled> {
    if start.edge_count() < 2 {
        return Ok(start.clone());
    }
    let mut pairing = Pairing::new(start);
    let changes = (0..MIN_STAGE_PROPOSALS).map(|_| pairing.propose(values, stream).2.abs());
    let mut temperature: f64 = changes.map(|change| change / MIN_STAGE_PROPOSALS as f64).sum();
    let mut best = pairing.mates.clone();
    let mut lead = 0.0;
    for stage in 0..WARM_STAGES + COLD_STAGES {
        if stage == WARM_STAGES {
            pairing.mates.clone_from(&best);
            (temperature, lead) = (0.0, 0.0);
        }
        for _ in 0..MIN_STAGE_PROPOSALS.max(pairing.mates.len()) {
            cancel.check()?;
            let (a, b, gain) = pairing.propose(values, stream);
            if (gain >= 0.0 || -gain < temperature * stream.exponential())
                && pairing.try_switch(a, b, connected)
            {
                lead += gain;
            }
        }
        if lead > 0.0 {
            best.clone_from(&pairing.mates);
            lead = 0.0;
        }
        temperature *= COOLING;
    }
    let ends = pairing.owners.iter().zip(best).map(|(&u, mate)| (u, pairing.owners[mate as usize]));
    Ok(finish(start.node_count(), Direction::Undirected, ends.filter(|(u, v)| u < v).collect()))
}
