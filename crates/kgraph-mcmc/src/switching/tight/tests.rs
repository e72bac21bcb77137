//! Enumerated spaces are too small to be tight, so the chain is put on them by hand.

use std::collections::BTreeMap;

use kgraph_core::Direction::{Directed, Undirected};
use kgraph_core::Graph;
use kgraph_testkit::{FALSE_ALARM, all_graphs, graphs_with_degrees, uniformity_p};

use super::*;
use crate::switching::block::BlockBuilder;
use crate::switching::slack_of;

/// The p-value for uniformity if each sample is what `run` makes of the start.
fn p_after(space: &[Graph], run: impl Fn(&mut Matrix<'_>, &mut Stream)) -> f64 {
    let like = &space[0];
    let mut builder = BlockBuilder::new(like.node_count());
    let block = builder.block(like.direction(), like.edges()).unwrap();
    let slack = slack_of(&block);
    let fixed = builder.finish();
    let part = TightBlock::new(block, &slack);
    uniformity_p(space, (50 * space.len() as u64).max(10_000), |index| {
        let mut walk = part.walk(&part.block.edges);
        let stream = &mut Stream::new(1, index);
        run(&mut walk, stream);
        let mut edges = fixed.clone();
        walk.emit(stream, &mut edges);
        Graph::new(like.node_count(), like.direction(), edges).unwrap()
    })
}

fn default_run(walk: &mut Matrix<'_>, stream: &mut Stream) {
    walk.run(walk.part.default_sweeps(), stream, &Cancel::new()).unwrap();
}

/// One space of each size, of the graphs that share their degrees.
fn spaces(graphs: impl Iterator<Item = Graph>) -> Vec<Vec<Graph>> {
    let mut by_degrees = BTreeMap::<_, Vec<_>>::new();
    for graph in graphs {
        by_degrees.entry((graph.out_degrees(), graph.in_degrees())).or_default().push(graph);
    }
    let by_size: BTreeMap<_, _> = by_degrees.into_values().map(|all| (all.len(), all)).collect();
    by_size.into_values().filter(|space| space.len() > 1).collect()
}

#[test]
fn trades_are_uniform_on_graphs_digraphs_and_tables() {
    let table = |cells: u32| {
        let filled = (0..16).filter(|cell| cells >> cell & 1 == 1);
        Graph::new(8, Directed, filled.map(|cell| (cell / 4, 4 + cell % 4)).collect()).unwrap()
    };
    let mut all = spaces(all_graphs(6, Undirected));
    all.extend(spaces(all_graphs(4, Directed)));
    all.extend(spaces((0..1 << 16).map(table)));
    all.push(graphs_with_degrees(&[6, 5, 4, 3, 3, 2, 2, 1]));
    for space in all {
        let p = p_after(&space, default_run);
        assert!(p > FALSE_ALARM, "p = {p} on the {} graphs like {:?}", space.len(), space[0]);
    }
}

#[test]
fn counting_only_the_trades_that_are_possible_fails_the_test() {
    let count_successes = |walk: &mut Matrix<'_>, stream: &mut Stream| {
        for _ in 0..100 {
            while !walk.trade(walk.part.partners.draw(stream), stream) {}
        }
    };
    let space = graphs_with_degrees(&[3, 3, 2, 2, 1, 1]);
    assert!(p_after(&space, default_run) > FALSE_ALARM);
    assert!(p_after(&space, count_successes) < FALSE_ALARM);
}
