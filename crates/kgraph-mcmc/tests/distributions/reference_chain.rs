//! The core model against a plain chain that recomputes all core numbers at each step.

use kgraph_core::{Direction, Edge, Graph, Stream};
use kgraph_mcmc::{RunLength, with_core_numbers};
use kgraph_testkit::{Moments, Z_LIMIT, naive, random_graph, undirected};
use rayon::prelude::*;

use crate::draw;

/// Up to 128 nodes, each with its neighbours as a row of bits.
struct PlainChain {
    rows: Vec<u128>,
    cores: Vec<u32>,
}

impl PlainChain {
    fn core_numbers(&self) -> Vec<u32> {
        let mut cores = vec![0; self.rows.len()];
        let mut left = u128::MAX >> (128 - self.rows.len());
        let mut level = 0;
        while left != 0 {
            let before = left;
            for (node, row) in self.rows.iter().enumerate() {
                if left >> node & 1 == 1 && (row & left).count_ones() <= level {
                    left ^= 1 << node;
                    cores[node] = level;
                }
            }
            level += u32::from(left == before);
        }
        cores
    }

    fn toggle(&mut self, pairs: &[(usize, usize)]) {
        for &(u, v) in pairs {
            self.rows[u] ^= 1 << v;
            self.rows[v] ^= 1 << u;
        }
    }

    /// Toggles one pair, or moves one end of an edge. Both proposals are symmetric: the second
    /// keeps the degree of the node that it draws first.
    fn step(&mut self, stream: &mut Stream) {
        let count = self.rows.len();
        let [u, v] = [(); 2].map(|()| stream.below(count as u32) as usize);
        let mut pairs = vec![(u, v)];
        if stream.below(2) == 0 {
            let rank = stream.below(self.rows[u].count_ones()) as usize;
            match (0..count).filter(|&w| self.rows[u] >> w & 1 == 1).nth(rank) {
                Some(old) if self.rows[u] >> v & 1 == 0 => pairs.push((u, old)),
                _ => return,
            }
        }
        if u != v {
            self.toggle(&pairs);
            if self.core_numbers() != self.cores {
                self.toggle(&pairs);
            }
        }
    }

    fn graph(&self) -> Graph {
        let pairs = (0..self.rows.len() as u32).flat_map(|u| (0..u).map(move |v| (u, v)));
        let edges: Vec<Edge> =
            pairs.filter(|&(u, v)| self.rows[u as usize] >> v & 1 == 1).collect();
        undirected(self.rows.len(), &edges)
    }
}

fn measure(graph: &Graph) -> [f64; 3] {
    let squares = graph.degrees().iter().map(|&degree| f64::from(degree).powi(2)).sum();
    [naive::triangles(graph) as f64, graph.edge_count() as f64, squares]
}

/// Each plain chain runs `steps` steps to forget the start, and is then averaged over as many.
pub(crate) fn assert_agreement(graph: &Graph, steps: u32, sample: impl Fn(u64) -> Graph + Sync) {
    let chain_means = |index| {
        let mut stream = Stream::new(2, index);
        let rows = vec![0; graph.node_count()];
        let mut chain = PlainChain { rows, cores: naive::core_numbers(graph) };
        for &(u, v) in graph.edges().iter() {
            chain.toggle(&[(u as usize, v as usize)]);
        }
        for _ in 0..steps {
            chain.step(&mut stream);
        }
        let states = [(); 50].map(|()| {
            for _ in 0..steps / 50 {
                chain.step(&mut stream);
            }
            measure(&chain.graph())
        });
        [0, 1, 2].map(|stat| Moments::of(states.map(|state| state[stat])).mean)
    };
    let plain: Vec<_> = (0..60).into_par_iter().map(chain_means).collect();
    let fast: Vec<_> = (0..4000).into_par_iter().map(|index| measure(&sample(index))).collect();
    for (stat, name) in ["triangles", "edges", "squared degrees"].into_iter().enumerate() {
        let [plain, fast] = [&plain, &fast].map(|run| Moments::of(run.iter().map(|x| x[stat])));
        println!("{name}: plain {plain:.2?}, fast {fast:.2?}");
        assert!(fast.z_between(&plain).abs() < Z_LIMIT, "{name}");
    }
}

fn assert_fast_chain_agrees(graph: &Graph, steps: u32) {
    let sampler = with_core_numbers(&naive::core_numbers(graph)).unwrap();
    assert_agreement(graph, steps, |index| draw(&sampler, RunLength::Default, index));
}

#[test]
fn a_graph_with_several_shells_agrees() {
    let graph = random_graph(24, 0.22, Direction::Undirected, &mut Stream::new(1, 0));
    assert!(naive::core_numbers(&graph).iter().max() >= Some(&3));
    assert_fast_chain_agrees(&graph, 50_000);
}

#[test]
#[ignore = "takes minutes"]
fn a_larger_and_denser_graph_agrees() {
    let graph = random_graph(70, 0.16, Direction::Undirected, &mut Stream::new(1, 0));
    assert!(naive::core_numbers(&graph).iter().max() >= Some(&7));
    assert_fast_chain_agrees(&graph, 400_000);
}
