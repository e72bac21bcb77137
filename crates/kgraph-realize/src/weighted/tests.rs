//! Checks without sampling error, which the heavy tail of the weights would make large.

use std::collections::{HashMap, HashSet};

use kgraph_testkit::{all_graphs, random_graph};

use super::*;
use crate::directed::Stubs;

fn free(is_taken: &[bool]) -> Vec<usize> {
    (0..is_taken.len()).filter(|&position| !is_taken[position]).collect()
}

/// Each graph's expected weight, from following every sequence of choices.
fn expected_weights(sampler: &WeightedSampler) -> HashMap<Vec<Edge>, f64> {
    let mut weights = HashMap::new();
    let cancel = Cancel::new();
    // For each choice, how many of its options are still to come after the present one.
    let mut path: Vec<usize> = Vec::new();
    loop {
        let mut depth = 0;
        let mut chance = 1.0;
        let choose = |is_taken: &[bool]| {
            let options = free(is_taken);
            path.extend((depth == path.len()).then_some(options.len() - 1));
            chance /= options.len() as f64;
            depth += 1;
            options[path[depth - 1]]
        };
        let sample = sampler.sample_by(&cancel, choose).unwrap();
        *weights.entry(sample.graph.edges().to_vec()).or_default() +=
            chance * sample.log_weight.exp();
        let Some(open) = path.iter().rposition(|&options| options > 0) else { return weights };
        path.truncate(open + 1);
        path[open] -= 1;
    }
}

/// Each graph has expected weight 1, so the mean weight is the number of graphs.
fn assert_exact_weights(nodes: usize, direction: Direction) {
    let mut spaces: HashMap<_, HashSet<Vec<Edge>>> = HashMap::new();
    for graph in all_graphs(nodes, direction) {
        let degrees = (graph.out_degrees(), graph.in_degrees());
        if nodes < 6 || degrees.0.is_sorted() {
            spaces.entry(degrees).or_default().insert(graph.edges().to_vec());
        }
    }
    for ((outs, ins), space) in spaces {
        let weights = expected_weights(&match direction {
            Direction::Undirected => WeightedSampler::undirected(&outs).unwrap(),
            Direction::Directed => WeightedSampler::directed(&outs, &ins).unwrap(),
        });
        assert!(weights.values().all(|weight| (weight - 1.0).abs() < 1e-9), "{outs:?} {ins:?}");
        assert_eq!(weights.into_keys().collect::<HashSet<_>>(), space);
    }
}

#[test]
fn weights_are_exact_up_to_6_nodes_and_4_with_direction() {
    for nodes in 0..=6 {
        assert_exact_weights(nodes, Direction::Undirected);
    }
    for nodes in 0..=4 {
        assert_exact_weights(nodes, Direction::Directed);
    }
}

#[test]
#[ignore = "takes over a minute"]
fn weights_are_exact_on_7_nodes() {
    assert_exact_weights(7, Direction::Undirected);
}

/// Compares the shortcut for the allowed targets with a full test of every target at every step.
struct Audited<M> {
    inner: M,
    direction: Direction,
    stubs: Vec<Stubs>,
    hub: NodeId,
    /// The positions that the hub has taken, and its leftmost targets.
    chosen: Vec<usize>,
}

impl<M: Missing> Audited<M> {
    fn allows(&self, last: usize, pick: usize) -> bool {
        let mut stubs = self.stubs.clone();
        for &position in &self.chosen {
            let node = self.node_at(if position == last { pick } else { position });
            if stubs[node as usize].inward == 0 {
                return false;
            }
            stubs[node as usize].inward -= 1;
        }
        Stubs::are_realizable(stubs.into_iter(), self.direction)
    }
}

impl<M: Missing> Missing for Audited<M> {
    fn open(&mut self) -> Option<Hub> {
        let hub = self.inner.open()?;
        self.hub = hub.node;
        self.stubs[hub.node as usize] = self.stubs[hub.node as usize].sent(self.direction).1;
        self.chosen = (0..).filter(|&position| position != hub.position).take(hub.stubs).collect();
        Some(hub)
    }

    fn allowed_end(&mut self, last: usize) -> usize {
        let end = self.inner.allowed_end(last);
        assert!(end > last);
        for pick in last + 1..self.stubs.len() {
            if self.node_at(pick) != self.hub && !self.chosen.contains(&pick) {
                assert_eq!(pick < end, self.allows(last, pick), "{:?}", self.stubs);
            }
        }
        end
    }

    fn exchange(&mut self, last: usize, pick: usize) {
        self.inner.exchange(last, pick);
        self.chosen.retain(|&position| position != last);
        self.chosen.push(pick);
    }

    fn node_at(&self, position: usize) -> NodeId {
        self.inner.node_at(position)
    }

    fn close(&mut self, edges: &[Edge]) {
        self.inner.close(edges);
        for &(_, node) in edges.iter() {
            self.stubs[node as usize].inward -= 1;
        }
    }
}

fn audit(sampler: &WeightedSampler, inner: impl Missing, stubs: Vec<Stubs>, stream: &mut Stream) {
    let is_directed = matches!(sampler.start, Start::Directed(_));
    let direction = if is_directed { Direction::Directed } else { Direction::Undirected };
    let audited = Audited { inner, direction, stubs, hub: 0, chosen: Vec::new() };
    let choose = |is_taken: &[bool]| crate::random::choose(&free(is_taken), stream);
    sampler.draw(audited, direction, choose, &Cancel::new()).unwrap();
}

#[test]
fn exactly_the_targets_that_can_be_completed_are_allowed() {
    let mut stream = Stream::new(1, 0);
    for round in 0..20_000 {
        let arcs = random_graph(round % 17, stream.unit(), Direction::Directed, &mut stream);
        // Thinning by node number makes the degrees uneven and the inequalities tight.
        let mut kept = arcs.edges().to_vec();
        let limit = 2 * arcs.node_count() as u32;
        let level = stream.below(limit);
        kept.retain(|&(u, v)| u + v < level + stream.below(limit / 2));
        let arcs = Graph::new(arcs.node_count(), Direction::Directed, kept).unwrap();

        let outs = arcs.out_degrees();
        let ins = arcs.in_degrees();
        let sampler = WeightedSampler::directed(&outs, &ins).unwrap();
        audit(&sampler, MissingArcs::new(&outs, &ins), Stubs::directed(&outs, &ins), &mut stream);
        let degrees = arcs.to_undirected().degrees();
        let sampler = WeightedSampler::undirected(&degrees).unwrap();
        audit(&sampler, MissingEdges::new(&degrees), Stubs::undirected(&degrees), &mut stream);
    }
}
