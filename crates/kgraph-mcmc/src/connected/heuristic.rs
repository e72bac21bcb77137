use std::sync::Arc;

use kgraph_core::{Cancel, Cancelled, Edge, Graph, NodeId, Stream};
use kgraph_decomp::Components;

use super::require_connected;
use crate::part::Direct;
use crate::{ChainError, RunLength, Sampler, keeping_degrees};

/// Samples connected simple graphs with the degrees of `graph` by Algorithm 1 of Ring, Young and
/// Hébert-Dufresne (2020). Heuristic: it is close to uniform but biased.
///
/// It switches edges for `length` without regard to connectedness. Then, until one component is
/// left, it draws two components in proportion to their nodes and switches a random edge of each.
///
/// ```
/// use kgraph_mcmc::{Cancel, Direction, Graph, RunLength, Stream};
///
/// let edges = vec![(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5)];
/// let graph = Graph::new(6, Direction::Undirected, edges)?;
/// let sampler = kgraph_mcmc::connected_by_heuristic(&graph, RunLength::Default)?;
/// let sample = sampler.sample(RunLength::Default, &mut Stream::new(1, 0), &Cancel::new())?;
/// assert_eq!(kgraph_mcmc::decomp::Components::of(&sample).count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn connected_by_heuristic(graph: &Graph, length: RunLength) -> Result<Sampler, ChainError> {
    require_connected(graph)?;
    let unconstrained = keeping_degrees(graph);
    if unconstrained.is_frozen() {
        return Ok(unconstrained);
    }
    let draw = move |stream: &mut Stream, cancel: &Cancel| {
        let pieces = Pieces::of(&unconstrained.sample(length, stream, cancel)?);
        Ok(pieces.join_all(stream, cancel)?.into())
    };
    let part = Arc::new(Direct { size: graph.edge_count(), draw });
    Ok(Sampler::new(graph.node_count(), graph.direction(), Vec::new(), vec![part]))
}

/// A graph as matched edge ends, with the ends of each component in a list to draw from.
struct Pieces {
    /// The ends of node `v` are `first_end[v]..first_end[v + 1]`.
    first_end: Vec<u32>,
    owners: Vec<NodeId>,
    mates: Vec<u32>,
    piece_of: Vec<u32>,
    ends_of: Vec<Vec<u32>>,
    /// Where each end stands in its piece's list.
    places: Vec<u32>,
    /// Which of two searches has reached each node: 0 for neither.
    reached_by: Vec<u8>,
}

impl Pieces {
    fn of(graph: &Graph) -> Self {
        let mut first_end = vec![0];
        let mut owners = Vec::new();
        for (node, degree) in graph.nodes().zip(graph.degrees()) {
            owners.extend(std::iter::repeat_n(node, degree as usize));
            first_end.push(owners.len() as u32);
        }
        let mut next_end = first_end.clone();
        let mut mates = vec![0; owners.len()];
        for &(u, v) in graph.edges() {
            let [a, b] = [u, v].map(|node| {
                next_end[node as usize] += 1;
                next_end[node as usize] - 1
            });
            (mates[a as usize], mates[b as usize]) = (b, a);
        }
        let components = Components::of(graph);
        let piece_of = components.labels().to_vec();
        let mut ends_of = vec![Vec::new(); components.count()];
        let mut places = Vec::with_capacity(owners.len());
        for (end, &node) in (0..).zip(&owners) {
            let ends = &mut ends_of[piece_of[node as usize] as usize];
            places.push(ends.len() as u32);
            ends.push(end);
        }
        let reached_by = vec![0; piece_of.len()];
        Self { first_end, owners, mates, piece_of, ends_of, places, reached_by }
    }

    fn join_all(mut self, stream: &mut Stream, cancel: &Cancel) -> Result<Vec<Edge>, Cancelled> {
        let mut pieces_left = self.ends_of.len();
        while pieces_left > 1 {
            cancel.check()?;
            let nodes = self.piece_of.len() as u32;
            // Drawing a node draws its piece in proportion to its size.
            let mut pieces = [(); 2].map(|()| self.piece_of[stream.below(nodes) as usize] as usize);
            if pieces[0] == pieces[1] {
                continue;
            }
            let [a, c] = pieces.map(|piece| {
                self.ends_of[piece][stream.below(self.ends_of[piece].len() as u32) as usize]
            });
            // The edges a–b and c–d become a–d and c–b. Across two pieces that is always simple.
            let (b, d) = (self.mates[a as usize], self.mates[c as usize]);
            for (end, mate) in [(a, d), (d, a), (c, b), (b, c)] {
                self.mates[end as usize] = mate;
            }
            // Moving the smaller piece into the larger keeps the total work near linear.
            pieces.sort_by_key(|&piece| self.ends_of[piece].len());
            let [small, large] = pieces;
            while let Some(&end) = self.ends_of[small].last() {
                self.move_node(self.owners[end as usize], large);
            }
            // If neither edge lay on a cycle, there are still two pieces.
            match self.separate_piece([a, c].map(|end| self.owners[end as usize])) {
                Some(nodes) => {
                    for node in nodes {
                        self.move_node(node, small);
                    }
                }
                None => pieces_left -= 1,
            }
        }
        let edges = (0..).zip(&self.mates).filter(|(end, mate)| end < *mate);
        Ok(edges.map(|(a, &b)| (self.owners[a as usize], self.owners[b as usize])).collect())
    }

    fn ends(&self, node: NodeId) -> std::ops::Range<u32> {
        self.first_end[node as usize]..self.first_end[node as usize + 1]
    }

    fn move_node(&mut self, node: NodeId, piece: usize) {
        let old = std::mem::replace(&mut self.piece_of[node as usize], piece as u32) as usize;
        for end in self.ends(node) {
            let place = self.places[end as usize];
            self.ends_of[old].swap_remove(place as usize);
            if let Some(&moved) = self.ends_of[old].get(place as usize) {
                self.places[moved as usize] = place;
            }
            self.places[end as usize] = self.ends_of[piece].len() as u32;
            self.ends_of[piece].push(end);
        }
    }

    /// Searches from both nodes in turn. Unless the searches meet, returns the first to run out.
    fn separate_piece(&mut self, starts: [NodeId; 2]) -> Option<Vec<NodeId>> {
        let mut queues = starts.map(|node| vec![node]);
        self.reached_by[starts[0] as usize] = 1;
        self.reached_by[starts[1] as usize] = 2;
        let mut exhausted = None;
        'search: for turn in 0.. {
            let side = turn % 2;
            let Some(&node) = queues[side].get(turn / 2) else {
                exhausted = Some(side);
                break;
            };
            for end in self.ends(node) {
                let neighbor = self.owners[self.mates[end as usize] as usize];
                let reached_by = &mut self.reached_by[neighbor as usize];
                if *reached_by == 0 {
                    *reached_by = side as u8 + 1;
                    queues[side].push(neighbor);
                } else if *reached_by != side as u8 + 1 {
                    break 'search;
                }
            }
        }
        for &node in queues.iter().flatten() {
            self.reached_by[node as usize] = 0;
        }
        exhausted.map(|side| std::mem::take(&mut queues[side]))
    }
}
