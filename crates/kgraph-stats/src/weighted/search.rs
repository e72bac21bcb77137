//! Shortest paths by edge length, from several sources at once.
//!
//! Each node has a distance for each source, side by side, so one vector instruction extends all
//! their paths by an edge. A node passes its distances on whenever any of them has fallen (Bellman
//! 1958; Moore 1959). Where paths have many edges that happens too often, and each source gets a
//! search of its own (Dijkstra 1959). Both give the same distances, to the last bit.

use std::collections::VecDeque;

use kgraph_core::{Cancel, Cancelled, Graph, NodeId};
use multiversion::multiversion;

use super::EdgeLength;
use crate::dijkstra::{self, List};

pub(super) const LANES: usize = 16;
/// Separate searches cost about as much as passing on each node's distances this many times.
const MOST_PASSES: usize = 40;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Distances([f64; LANES]);

const UNREACHED: Distances = Distances([f64::INFINITY; LANES]);

pub(super) struct Search {
    lists: Vec<List>,
    distances: Vec<Distances>,
    /// Until it has once taken too long.
    searches_together: bool,
}

impl Search {
    /// `None` if some edge has no such length.
    pub(super) fn new(graph: &Graph, length: EdgeLength) -> Option<Self> {
        let with_room = |degree: u32| Vec::with_capacity(degree as usize);
        let mut lists: Vec<List> = graph.degrees().into_iter().map(with_room).collect();
        for ((u, v), weight) in graph.weighted_edges() {
            let length = length.of(weight)?;
            lists[u as usize].push((v, length));
            lists[v as usize].push((u, length));
        }
        Some(Self { distances: vec![UNREACHED; lists.len()], lists, searches_together: true })
    }

    pub(super) fn degree(&self, node: NodeId) -> usize {
        self.lists[node as usize].len()
    }

    /// Finds the distances from up to [`LANES`] sources.
    pub(super) fn run(&mut self, sources: &[NodeId], cancel: &Cancel) -> Result<(), Cancelled> {
        cancel.check()?;
        self.distances.fill(UNREACHED);
        if self.searches_together && run_together(&self.lists, &mut self.distances, sources) {
            return Ok(());
        }
        self.searches_together = false;
        let mut alone = vec![0.0; self.lists.len()];
        for (lane, &source) in sources.iter().enumerate() {
            cancel.check()?;
            run_alone(&self.lists, &mut alone, source);
            for (distances, &distance) in self.distances.iter_mut().zip(&alone) {
                distances.0[lane] = distance;
            }
        }
        Ok(())
    }

    /// The pairs of a source and another node that it reaches, and the sums of their distances and of
    /// one over those.
    pub(super) fn sums(&mut self, sources: &[NodeId]) -> (u64, f64, f64) {
        for (lane, &source) in sources.iter().enumerate() {
            self.distances[source as usize].0[lane] = f64::INFINITY;
        }
        sums_of_reached(&self.distances)
    }

    /// Removes the edges of the last sources that no shortest path uses.
    pub(super) fn drop_detours(&mut self, sources: &[NodeId]) {
        for (lane, &source) in sources.iter().enumerate() {
            let mut list = std::mem::take(&mut self.lists[source as usize]);
            list.retain(|&(neighbor, length)| {
                let is_detour = self.distances[neighbor as usize].0[lane] < length;
                if is_detour {
                    self.lists[neighbor as usize].retain(|&(other, _)| other != source);
                }
                !is_detour
            });
            self.lists[source as usize] = list;
        }
    }
}

/// Returns whether it came to an end in time.
#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
fn run_together(lists: &[List], distances: &mut [Distances], sources: &[NodeId]) -> bool {
    let mut queue = VecDeque::new();
    let mut is_queued = vec![false; lists.len()];
    for (lane, &source) in sources.iter().enumerate() {
        distances[source as usize].0[lane] = 0.0;
        is_queued[source as usize] = true;
        queue.push_back(source);
    }
    let mut work_left = MOST_PASSES * lists.iter().map(Vec::len).sum::<usize>();
    while let Some(node) = queue.pop_front() {
        let list = &lists[node as usize];
        let Some(left) = work_left.checked_sub(list.len()) else { return false };
        work_left = left;
        is_queued[node as usize] = false;
        let own = distances[node as usize].0;
        for &(neighbor, length) in list {
            let mut has_fallen = false;
            for (distance, own) in distances[neighbor as usize].0.iter_mut().zip(own) {
                let onward = own + length;
                has_fallen |= onward < *distance;
                *distance = if onward < *distance { onward } else { *distance };
            }
            // A leaf leads nowhere.
            let leads_on = lists[neighbor as usize].len() > 1;
            if has_fallen & leads_on & !is_queued[neighbor as usize] {
                is_queued[neighbor as usize] = true;
                queue.push_back(neighbor);
            }
        }
    }
    true
}

fn run_alone(lists: &[List], distances: &mut [f64], source: NodeId) {
    distances.fill(f64::INFINITY);
    let is_no_leaf = |node: NodeId| lists[node as usize].len() > 1;
    dijkstra::search(lists, source, distances, is_no_leaf, |_| {});
}

#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
fn sums_of_reached(all: &[Distances]) -> (u64, f64, f64) {
    let mut reached = [0u64; LANES];
    let mut lengths = [0.0; LANES];
    let mut inverses = [0.0; LANES];
    for distances in all {
        for (lane, distance) in distances.0.into_iter().enumerate() {
            let is_reached = distance < f64::INFINITY;
            reached[lane] += u64::from(is_reached);
            lengths[lane] += if is_reached { distance } else { 0.0 };
            inverses[lane] += 1.0 / distance;
        }
    }
    (reached.iter().sum(), lengths.iter().sum(), inverses.iter().sum())
}

#[test]
fn both_searches_give_the_same_distances() {
    let mut stream = kgraph_core::Stream::new(1, 0);
    let graph = kgraph_testkit::power_law_graph(2000);
    let weights = graph.edges().iter().map(|_| stream.exponential()).collect();
    let graph = graph.with_edge_weights(weights).unwrap();
    let sources = Vec::from_iter(graph.nodes().step_by(17).take(LANES - 1));
    let [together, alone] = [true, false].map(|searches_together| {
        let mut search =
            Search { searches_together, ..Search::new(&graph, EdgeLength::Inverse).unwrap() };
        search.run(&sources, &Cancel::new()).unwrap();
        assert_eq!(search.searches_together, searches_together);
        Vec::from_iter(search.distances.iter().map(|distances| distances.0))
    });
    assert_eq!(together, alone);
}
