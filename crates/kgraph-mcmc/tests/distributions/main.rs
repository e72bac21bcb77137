//! Every chain against a state space enumerated from its model's definition.
//!
//! Each check is Pearson's test at the false-alarm rate of the test kit, with seed 1.

mod blocks;
mod connected;
mod core_family;
mod cores;
mod degrees;
mod directed;
mod hub;
mod paper;
mod reference_chain;
mod slow_parts;
mod tree;

use kgraph_core::{Cancel, Graph, Stream};
use kgraph_mcmc::{RunLength, Sampler};
use kgraph_testkit::{FALSE_ALARM, uniformity_p};
use rayon::prelude::*;

fn draw(sampler: &Sampler, length: RunLength, index: u64) -> Graph {
    sampler.sample(length, &mut Stream::new(1, index), &Cancel::new()).unwrap()
}

fn p_at(length: RunLength, sampler: &Sampler, space: &[Graph]) -> f64 {
    // Chains with long default runs get fewer draws, to keep the suite quick.
    let affordable = 400_000 / u64::from(sampler.sweeps(length).max(20));
    p_of_draws(affordable.max(2000), length, sampler, space)
}

/// With at least `draws` samples, and 20 for each graph.
fn p_of_draws(draws: u64, length: RunLength, sampler: &Sampler, space: &[Graph]) -> f64 {
    let draws = draws.max(20 * space.len() as u64);
    let graphs: Vec<Graph> = (0..draws).into_par_iter().map(|i| draw(sampler, length, i)).collect();
    let mut graphs = graphs.into_iter();
    uniformity_p(space, draws, |_| graphs.next().unwrap())
}

#[track_caller]
fn assert_uniform(sampler: &Sampler, space: &[Graph]) {
    assert_eq!(sampler.is_frozen(), space.len() == 1, "{:?}", space[0]);
    let p = p_at(RunLength::Default, sampler, space);
    assert!(p > FALSE_ALARM, "p = {p} on the {} graphs like {:?}", space.len(), space[0]);
}

/// The same test must fail for a chain that does not move.
#[track_caller]
fn assert_biased_without_moves(sampler: &Sampler, space: &[Graph]) {
    assert!(p_at(RunLength::Sweeps(0), sampler, space) < FALSE_ALARM);
}
