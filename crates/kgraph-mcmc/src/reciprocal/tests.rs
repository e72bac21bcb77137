//! The moves of larger graphs, on spaces whose list would hide any fault of theirs.

use std::collections::HashSet;

use kgraph_testkit::{FALSE_ALARM, digraphs_by_mutual_degrees, uniformity_p};
use rayon::prelude::*;

use super::*;
use crate::RunLength;

/// How many graphs of `space` the moves reach, and the p-value for their being uniform on those.
fn reach_and_p(space: &[Graph], draws: usize, leaps_per_sweep: f64) -> (usize, f64) {
    let mut part = Started::new(&space[0], None);
    let shared = Arc::get_mut(&mut part.space).unwrap();
    (shared.listed, shared.leaps_per_sweep) = (Vec::new(), leaps_per_sweep);
    let sampler =
        Sampler::new(space[0].node_count(), Direction::Directed, Vec::new(), vec![Arc::new(part)]);
    let draw =
        |index| sampler.sample(RunLength::Sweeps(400), &mut Stream::new(1, index), &Cancel::new());
    let samples: Vec<Graph> = (0..draws as u64).into_par_iter().map(|i| draw(i).unwrap()).collect();
    let reached: HashSet<&Graph> = samples.iter().collect();
    let reached: Vec<Graph> =
        space.iter().filter(|graph| reached.contains(graph)).cloned().collect();
    (reached.len(), uniformity_p(&reached, draws as u64, |index| samples[index as usize].clone()))
}

#[test]
fn local_moves_are_uniform_on_what_they_reach_and_leaps_reach_the_rest() {
    check_spaces(5);
}

#[test]
#[ignore = "takes a minute"]
fn so_they_do_in_every_space_of_five_nodes() {
    check_spaces(1);
}

/// Takes one space in every `step`.
fn check_spaces(step: usize) {
    let spaces = digraphs_by_mutual_degrees(5);
    let mut tried = 0;
    let mut split = 0;
    for space in spaces.iter().filter(|space| space.len() > 5).step_by(step) {
        let (reached, p) = reach_and_p(space, 40 * space.len(), 0.0);
        assert!(p > FALSE_ALARM, "p = {p} on {reached} graphs like {:?}", space[0]);
        tried += 1;
        if reached < space.len() {
            split += 1;
            let (reached, p) = reach_and_p(space, 40 * space.len(), 6.0);
            assert!(reached == space.len() && p > FALSE_ALARM, "p = {p} like {:?}", space[0]);
        }
    }
    println!("{split} of {tried} spaces are split");
    assert!(split > 0 && split < tried);
}

/// Tournaments move by reversed triangles alone, and these have unequal numbers of arcs out.
#[test]
fn triangles_are_reversed_at_the_right_odds() {
    let spaces = digraphs_by_mutual_degrees(5);
    let is_wanted = |graph: &Graph| {
        graph.out_degrees() == [3, 3, 2, 1, 1] && graph.to_undirected().edge_count() == 10
    };
    let space = spaces.iter().find(|space| is_wanted(&space[0])).unwrap();
    let (reached, p) = reach_and_p(space, 20_000, 0.0);
    assert!(reached == space.len() && p > FALSE_ALARM, "{reached} of {}, p = {p}", space.len());
}
