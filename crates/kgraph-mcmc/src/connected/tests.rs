//! Enumerated spaces have too many cycles for threads to be chosen, so that is done by hand.

use kgraph_core::Direction::Undirected;
use kgraph_testkit::{FALSE_ALARM, graphs_with_degrees, naive, uniformity_p};

use super::*;
use crate::RunLength;

#[test]
fn switching_threads_is_uniform() {
    let sequences: [&[u32]; 6] = [
        &[3, 3, 2, 2, 2, 2],
        &[4, 2, 2, 2, 2, 2, 2],
        &[3, 3, 2, 2, 2, 2, 2],
        &[3, 3, 3, 3, 2, 2, 2],
        &[4, 3, 2, 2, 2, 2, 1],
        &[3, 3, 3, 2, 2, 2, 2, 1],
    ];
    for degrees in sequences {
        let mut space = graphs_with_degrees(degrees);
        space.retain(|graph| naive::component_labels(graph).iter().all(|&label| label == 0));
        let part = Arc::new(Connected { has_few_cycles: true, ..Connected::new(&space[0]) });
        let sampler = Sampler::new(degrees.len(), Undirected, Vec::new(), vec![part]);
        let p = uniformity_p(&space, (10 * space.len() as u64).max(30_000), |index| {
            sampler.sample(RunLength::Default, &mut Stream::new(1, index), &Cancel::new()).unwrap()
        });
        assert!(p > FALSE_ALARM, "{degrees:?}: p = {p}");
    }
}
