//! The local moves alone against enumerated spaces, where leaps cannot hide a fault of theirs.

use kgraph_core::{Cancel, Cancelled, Stream};
use kgraph_testkit::{
    FALSE_ALARM, all_graphs, graphs_with_degrees, naive, undirected, uniformity_p,
};

use super::chain::{Space, State};
use super::*;
use crate::RunLength;
use crate::cores::layout::Layout;
use crate::cores::support;
use crate::part::{Moves, Time};

#[derive(Clone, Copy, PartialEq)]
enum Acceptance {
    Right,
    /// Without the factor `exp(Σ Δτ)`.
    Unweighted,
}

struct WithoutLeaps<S>(S, Acceptance);

impl<S: Space> Space for WithoutLeaps<S> {
    fn layout(&self) -> &Layout {
        self.0.layout()
    }

    fn edge_count(&self) -> usize {
        self.0.edge_count()
    }

    fn least_sweeps(&self) -> u32 {
        self.0.least_sweeps()
    }

    fn sweep(
        &self,
        state: State<'_>,
        time: Time,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Moves, Cancelled> {
        if self.1 == Acceptance::Unweighted {
            support::forget_times(state.supports, state.slots, self.layout());
        }
        self.0.sweep(state, time, stream, cancel)
    }

    fn leaps_per_sweep(&self) -> f64 {
        0.0
    }

    fn move_unchecked(&self, _: &mut [Edge], _: &mut Stream) {}

    fn emit(&self, slots: &[u32], stream: &mut Stream, edges: &mut Vec<Edge>) {
        self.0.emit(slots, stream, edges);
    }
}

/// The p-value for the chain on `space`, started from the first of `graphs`, being uniform on them.
fn p_of<S: Space>(graphs: &[Graph], space: impl Fn(Ranking) -> S, acceptance: Acceptance) -> f64 {
    let start = &graphs[0];
    let ranking = Ranking::of(start).unwrap();
    let ranks = ranking.ranks(start);
    let edges = start.edges().iter().map(|&(u, v)| (ranks[u as usize], ranks[v as usize]));
    let part = Arc::new(Started::new(WithoutLeaps(space(ranking), acceptance), edges));
    let sampler = Sampler::new(start.node_count(), Direction::Undirected, Vec::new(), vec![part]);
    uniformity_p(graphs, 20_000, |index| {
        sampler.sample(RunLength::Sweeps(80), &mut Stream::new(1, index), &Cancel::new()).unwrap()
    })
}

fn with(degrees: &[u32], cores: &[u32]) -> Vec<Graph> {
    let mut graphs = graphs_with_degrees(degrees);
    graphs.retain(|graph| naive::core_numbers(graph) == cores);
    graphs
}

#[test]
fn switches_are_uniform_only_with_the_weight_of_the_peel() {
    let graphs = with(&[4, 3, 3, 3, 2, 2, 1], &[2, 2, 2, 2, 2, 2, 1]);
    assert!(p_of(&graphs, CoresAndDegrees::new, Acceptance::Right) > FALSE_ALARM);
    assert!(p_of(&graphs, CoresAndDegrees::new, Acceptance::Unweighted) < FALSE_ALARM);
}

#[test]
fn transfers_are_uniform_only_at_their_odds() {
    let graphs = with(&[4, 4, 4, 4, 2, 2, 1, 1], &[3, 3, 3, 3, 2, 2, 1, 1]);
    let p_at = |factor: f64| {
        let space = |ranking| CoresAndDegrees::new(ranking).mostly_transferring(factor);
        p_of(&graphs, space, Acceptance::Right)
    };
    assert!(p_at(1.0) > FALSE_ALARM);
    assert!(p_at(2.0) < FALSE_ALARM);
}

#[test]
fn a_shell_of_a_fingerprint_is_uniform_only_with_the_weight_of_the_peel() {
    let mut graphs: Vec<Graph> = all_graphs(5, Direction::Undirected).collect();
    graphs.retain(|graph| graph.edge_count() == 6 && naive::core_numbers(graph) == [2; 5]);
    let shell = |ranking: Ranking| FingerprintShell::new(&ranking.shells, ranking.nodes.into(), 6);
    assert!(p_of(&graphs, shell, Acceptance::Right) > FALSE_ALARM);
    assert!(p_of(&graphs, shell, Acceptance::Unweighted) < FALSE_ALARM);
}

#[test]
fn without_leaps_some_graphs_are_out_of_reach() {
    let start = undirected(7, &[(0, 1), (0, 2), (0, 3), (0, 4), (1, 4), (2, 3), (5, 6)]);
    let graphs = with(&start.degrees(), &naive::core_numbers(&start));
    assert!(p_of(&graphs, CoresAndDegrees::new, Acceptance::Right) < FALSE_ALARM);
}
