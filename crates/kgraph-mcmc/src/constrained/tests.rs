//! The chain, on spaces whose list would hide any fault of its own. Each check is Pearson's test at the
//! false-alarm rate of the test kit.

use std::collections::HashSet;

use kgraph_core::{Cancel, Direction, Stream};
use kgraph_testkit::constrained::{Added, spatial_graph};
use kgraph_testkit::{
    FALSE_ALARM, all_graphs, digraphs_with_degrees, directed, graphs_with_degrees, mutual_degrees,
    naive, undirected, uniformity_p, weighted,
};
use rayon::prelude::*;

use super::walk::{Pass, sweep_for};
use super::*;
use crate::RunLength;

const USUAL: &[Pass] = &[];
const WITHOUT_LEAPS: &[Pass] = &[Pass::Switch, Pass::Trade, Pass::MoveWeights];

#[derive(Clone, Copy)]
enum Base {
    Degrees,
    Mutual,
    Signs,
    Strengths(f64),
}

fn constraints(added: &Added) -> Constraints {
    let mut all = Constraints::new().fixed(added.fixed.clone());
    if !added.groups.is_empty() {
        all = all.groups(added.groups.clone());
    }
    if !added.within.is_empty() {
        all = all.within(added.within.clone());
    }
    if !added.points.is_empty() {
        all =
            all.lengths(Places::at_points(2, added.points.concat()).unwrap(), added.ratio).unwrap();
    }
    if added.connected { all.connected() } else { all }
}

fn space_and_start(like: &Graph, all: &Constraints, base: Base) -> (Space, state::State) {
    let (kinds, ratio) = match base {
        Base::Degrees => (Kinds::plain(like), None),
        Base::Mutual => (Kinds::with_mutual_pairs(), None),
        Base::Signs => (Kinds::by_sign(like), None),
        Base::Strengths(ratio) => (Kinds::by_sign(like), Some(ratio)),
    };
    Space::new(like, all, kinds, ratio).unwrap()
}

fn chain(like: &Graph, all: &Constraints, base: Base, passes: &[Pass]) -> Sampler {
    let (space, start) = space_and_start(like, all, base);
    let passes = if passes == USUAL { sweep_for(&space) } else { passes.to_vec() };
    Started::sampler_by(space, start, passes)
}

fn enumerated(like: &Graph, added: &Added, base: Base) -> Vec<Graph> {
    let mut graphs = match base {
        Base::Strengths(ratio) => weighted::with_strengths_of(like, ratio),
        _ if like.is_directed() => digraphs_with_degrees(&like.out_degrees(), &like.in_degrees()),
        _ => graphs_with_degrees(&like.degrees()),
    };
    let by_mutuality = matches!(base, Base::Mutual);
    graphs.retain(|graph| !by_mutuality || mutual_degrees(graph) == mutual_degrees(like));
    Added { by_mutuality, ..added.clone() }.filter(graphs, like)
}

fn draws(count: usize, draw: impl Fn(&mut Stream) -> Graph + Sync) -> Vec<Graph> {
    (0..count as u64).into_par_iter().map(|index| draw(&mut Stream::new(1, index))).collect()
}

fn samples(sampler: &Sampler, sweeps: u32, space: &[Graph]) -> Vec<Graph> {
    let draw = |stream: &mut _| sampler.sample(RunLength::Sweeps(sweeps), stream, &Cancel::new());
    draws((20 * space.len()).max(2000), |stream| draw(stream).unwrap())
}

/// It is 0 if a sample lies outside the space.
fn p_of(samples: &[Graph], space: &[Graph]) -> f64 {
    let members: HashSet<&Graph> = space.iter().collect();
    if !samples.iter().all(|sample| members.contains(sample)) {
        return 0.0;
    }
    uniformity_p(space, samples.len() as u64, |index| samples[index as usize].clone())
}

/// Both the list and the chain must give the enumerated space.
#[track_caller]
fn assert_uniform_on(space: &[Graph], like: &Graph, all: &Constraints, base: Base, sweeps: u32) {
    assert!(space.len() > 3, "only {} graphs", space.len());
    let (own_space, start) = space_and_start(like, all, base);
    let listed = listing::all_like(&own_space, &start).unwrap();
    assert_eq!(listed.len(), space.len());
    assert!(HashSet::<_>::from_iter(&listed) == HashSet::from_iter(space));
    let p = p_of(&samples(&chain(like, all, base, USUAL), sweeps, space), space);
    assert!(p > FALSE_ALARM, "p = {p} on {} graphs", space.len());
}

#[track_caller]
fn assert_uniform(like: &Graph, added: &Added, base: Base, sweeps: u32) {
    println!("{added:?}");
    assert_uniform_on(&enumerated(like, added, base), like, &constraints(added), base, sweeps);
}

/// Each constraint, several pairs, and as many as leave any freedom.
fn combinations(node_count: u32, fixed: &[Edge]) -> Vec<Added> {
    let halves = Vec::from_iter((0..node_count).map(|node| node % 2));
    let groups = Added { groups: halves.clone(), ..Added::default() };
    let within = Added { within: halves, ..Added::default() };
    // The first two nodes have one place.
    let point = |node: u32| [f64::from(node.max(1) % 3), f64::from(node / 3)];
    let points = Vec::from_iter((0..node_count).map(point));
    let with_lengths =
        |added: &Added| Added { points: points.clone(), ratio: 2.0, ..added.clone() };
    let with_fixed = |added: &Added| Added { fixed: fixed.to_vec(), ..added.clone() };
    let connected = |added: &Added| Added { connected: true, ..added.clone() };
    let none = Added::default();
    let lengths = with_lengths(&Added::default());
    vec![
        groups.clone(),
        within.clone(),
        lengths.clone(),
        with_fixed(&none),
        connected(&none),
        with_lengths(&groups),
        with_fixed(&groups),
        connected(&within),
        with_fixed(&lengths),
        connected(&with_fixed(&lengths)),
    ]
}

/// For each combination, a graph with these degrees whose space is nearest to 100 graphs.
#[track_caller]
fn assert_all_uniform(like: &Graph, base: Base, fixed: &[Edge], sweeps: u32) {
    let mut all = enumerated(like, &Added::default(), base);
    all.retain(|graph| naive::component_labels(graph).iter().all(|&label| label == 0));
    for added in combinations(like.node_count() as u32, fixed) {
        let added = Added { by_mutuality: matches!(base, Base::Mutual), ..added };
        let mut classes = std::collections::BTreeMap::<_, Vec<&Graph>>::new();
        for graph in &all {
            classes.entry(added.summary(graph)).or_default().push(graph);
        }
        let rank = |class: &&Vec<&Graph>| -(class.len() as i64 - 100).abs();
        assert_uniform(classes.values().max_by_key(rank).unwrap()[0], &added, base, sweeps);
    }
}

fn tadpole() -> Graph {
    undirected(8, &[(0, 1), (1, 2), (2, 3), (3, 0), (0, 4), (4, 5), (1, 6), (2, 7)])
}

#[test]
fn undirected_graphs() {
    assert_all_uniform(&tadpole(), Base::Degrees, &[(0, 1), (2, 4), (3, 5)], 60);
}

#[test]
fn directed_graphs() {
    let like = directed(6, &[(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 1)]);
    assert_all_uniform(&like, Base::Degrees, &[(0, 1), (2, 4), (4, 2)], 60);
}

#[test]
fn mutual_pairs() {
    let arcs = [(0, 1), (1, 0), (2, 3), (3, 2), (0, 2), (2, 4), (4, 5), (5, 1), (3, 6)];
    assert_all_uniform(&directed(7, &arcs), Base::Mutual, &[(0, 1), (1, 0), (2, 4), (4, 2)], 60);
}

fn with_weights(graph: Graph, weights: &[f64]) -> Graph {
    graph.with_edge_weights(weights.to_vec()).unwrap()
}

#[test]
fn strengths() {
    let ring = undirected(6, &[(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (0, 5)]);
    let like = with_weights(ring, &[1.0, 2.0, 2.0, 3.0, 1.0, 2.0]);
    assert_all_uniform(&like, Base::Strengths(1.8), &[(0, 1), (2, 4)], 60);
}

#[test]
fn strengths_of_arcs_and_with_signs() {
    let arcs = directed(5, &[(0, 1), (1, 2), (2, 3), (3, 4), (4, 0), (0, 2), (1, 3)]);
    let like = with_weights(arcs, &[1.0, 2.0, 2.0, -1.0, 1.0, 3.0, -1.0]);
    let groups = Added { groups: vec![0, 0, 0, 0, 1], ..Added::default() };
    assert_uniform(&like, &groups, Base::Strengths(4.0), 60);
    let connected = Added { connected: true, fixed: vec![(4, 1)], ..Added::default() };
    assert_uniform(&like, &connected, Base::Strengths(4.0), 60);
    // In a complete graph, only trades of opposite signs can move a sign.
    let complete = all_graphs(4, Direction::Undirected).last().unwrap();
    let like = with_weights(complete, &[1.0, -1.0, 2.0, 1.0, -2.0, 1.0]);
    let space = enumerated(&like, &Added::default(), Base::Strengths(1e9));
    let sampler = chain(&like, &Constraints::new(), Base::Strengths(1e9), WITHOUT_LEAPS);
    assert!(space.len() > 3 && p_of(&samples(&sampler, 60, &space), &space) > FALSE_ALARM);
}

/// Two hexagons of allowed pairs, each with every other pair joined. Three ties must move at once.
#[test]
fn leaps_join_what_switches_and_trades_do_not() {
    let like = undirected(12, &[(0, 1), (2, 3), (4, 5), (6, 7), (8, 9), (10, 11)]);
    let is_allowed = |u: u32, v: u32| u / 6 == v / 6 && [1, 5].contains(&(v - u));
    let pairs = (0..12).flat_map(|v| (0..v).map(move |u| (u, v)));
    let fixed = Vec::from_iter(pairs.filter(|&(u, v)| !is_allowed(u, v)));
    let groups = Vec::from_iter((0..12).map(|node| node % 2 + node / 6 * 2));
    let added = Added { fixed, groups, ..Added::default() };
    let space = enumerated(&like, &added, Base::Degrees);
    let all = constraints(&added);
    let stuck = chain(&like, &all, Base::Degrees, WITHOUT_LEAPS);
    assert!(samples(&stuck, 50, &space).iter().all(|sample| *sample == like));
    assert_eq!(stuck.unmoved_share(), 1.0);
    assert_uniform_on(&space, &like, &all, Base::Degrees, 100);
}

/// Three rectangles far apart. One has its short sides joined, and the others their long ones.
#[test]
fn rounds_join_what_switches_and_trades_do_not() {
    let corners = [[0.0, 0.0], [1.0, 0.0], [1.0, 3.0], [0.0, 3.0]];
    let shifted = |shift: f64| corners.map(|[x, y]| [x + shift, y]);
    let points = [0.0, 40.0, 80.0].map(shifted).concat();
    let added = Added { points, ratio: 2.0, ..Added::default() };
    let like = undirected(12, &[(0, 1), (2, 3), (4, 7), (5, 6), (8, 11), (9, 10)]);
    let space = enumerated(&like, &added, Base::Degrees);
    let all = constraints(&added);
    let p =
        |passes| p_of(&samples(&chain(&like, &all, Base::Degrees, passes), 600, &space), &space);
    assert!(space.len() > 3 && p(WITHOUT_LEAPS) < FALSE_ALARM && p(&[Pass::Rounds]) > FALSE_ALARM);
}

/// It exchanges nodes only if they agree in both group and degree.
#[test]
fn plain_switching_within_groups() {
    let added = &combinations(8, &[])[0];
    let space = enumerated(&tadpole(), added, Base::Degrees);
    let sampler = keeping_classes(&tadpole(), &added.groups, 0);
    assert!(p_of(&samples(&sampler, 60, &space), &space) > FALSE_ALARM);

    let like = kgraph_testkit::power_law_graph(2 * MANY_EDGES);
    let added = Added { groups: like.nodes().map(|node| node % 3).collect(), ..Added::default() };
    let sampler = constraints(&added).plain_switching(&like).unwrap().unwrap();
    let sample =
        sampler.sample(RunLength::Default, &mut Stream::new(1, 0), &Cancel::new()).unwrap();
    assert!(sample != like && sample.degrees() == like.degrees());
    assert!(added.summary(&sample) == added.summary(&like));
}

#[test]
fn signs_alone() {
    let ring = undirected(6, &[(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (0, 5)]);
    let like = with_weights(ring, &[1.0, -1.0, 1.0, 1.0, -1.0, 1.0]);
    let added = &combinations(6, &[])[2];
    let space = enumerated(&like, added, Base::Strengths(1e9));
    assert_uniform_on(&space, &like, &constraints(added), Base::Signs, 60);
}

#[test]
fn triangles_are_reversed_without_leaps() {
    let arcs = [(0, 1), (1, 2), (2, 0), (0, 3), (3, 1), (2, 3), (4, 0), (1, 4), (4, 2), (3, 4)];
    let like = directed(5, &arcs);
    let space = enumerated(&like, &Added::default(), Base::Mutual);
    let sampler = chain(&like, &Constraints::new(), Base::Mutual, &[Pass::ReverseTriangles]);
    assert!(space.len() > 3 && p_of(&samples(&sampler, 60, &space), &space) > FALSE_ALARM);
}

struct TriangleCount;

impl Constraint for TriangleCount {
    fn allows(&self, change: &Change<'_>) -> bool {
        let now =
            (0..8).flat_map(|u| change.neighbors(u).filter(move |&v| u < v).map(move |v| (u, v)));
        let now = Vec::from_iter(now);
        let kept = now.iter().filter(|edge| !change.added().contains(edge));
        let earlier = Vec::from_iter(kept.chain(change.removed()).copied());
        naive::triangles(&undirected(8, &now)) == naive::triangles(&undirected(8, &earlier))
    }
}

#[test]
fn a_constraint_of_ones_own() {
    let added = Added { groups: vec![0, 1, 0, 1, 0, 1, 0, 1], ..Added::default() };
    let mut space = enumerated(&tadpole(), &added, Base::Degrees);
    let count = space.len();
    space.retain(|graph| naive::triangles(graph) == 0);
    assert!(space.len() < count);
    assert_uniform_on(
        &space,
        &tadpole(),
        &constraints(&added).and(TriangleCount),
        Base::Degrees,
        40,
    );
}

/// Plain switching may do this, since it cannot tell such nodes apart.
#[test]
fn relabelling_nodes_of_equal_degree_fails_the_test() {
    let like = tadpole();
    let (nodes, by_degree) = crate::exchange::Exchangeable::by_degree(&like);
    assert_eq!(by_degree.degrees(), like.degrees());
    for added in &combinations(8, &[(0, 1), (2, 4)])[..4] {
        let space = enumerated(&like, added, Base::Degrees);
        let sampler = constraints(added).keeping_degrees(&like).unwrap();
        let right = samples(&sampler, 1, &space);
        assert!(p_of(&right, &space) > FALSE_ALARM);
        let stream = &mut Stream::new(2, 0);
        let relabel = |graph: &Graph| undirected(8, &nodes.exchanged(graph.edges(), stream));
        assert!(p_of(&Vec::from_iter(right.iter().map(relabel)), &space) < FALSE_ALARM);
    }
}

/// That stays in the space, and favours the graphs that have many switches.
#[test]
fn retrying_until_a_switch_succeeds_fails_the_test() {
    let added = &combinations(8, &[])[2];
    let space = enumerated(&tadpole(), added, Base::Degrees);
    let all = constraints(added);
    let chains =
        Vec::from_iter(space.iter().map(|like| chain(like, &all, Base::Degrees, &[Pass::Switch])));
    let after_one_sweep = |tries: usize| {
        draws(1000 * space.len(), |stream| {
            let start = stream.below(space.len() as u32) as usize;
            let sweep =
                |_| chains[start].sample(RunLength::Sweeps(1), stream, &Cancel::new()).unwrap();
            let changed = (0..tries).map(sweep).find(|graph| *graph != space[start]);
            changed.unwrap_or_else(|| space[start].clone())
        })
    };
    assert!(p_of(&after_one_sweep(1), &space) > FALSE_ALARM);
    assert!(p_of(&after_one_sweep(100), &space) < FALSE_ALARM);
}

#[test]
fn classes_are_drawn_directly_without_the_degrees() {
    let likes = [
        undirected(6, &[(0, 1), (1, 2), (0, 5), (3, 4)]),
        directed(4, &[(0, 1), (1, 2), (3, 1), (2, 3)]),
    ];
    for like in likes {
        let all = Vec::from_iter(all_graphs(like.node_count(), like.direction()));
        let all = Vec::from_iter(all.into_iter().filter(|graph| graph.edge_count() == 4));
        for added in combinations(like.node_count() as u32, &[(1, 2), (0, 3)]) {
            let Ok(sampler) = constraints(&added).keeping_edge_count(&like) else {
                assert!(added.connected || !added.within.is_empty());
                continue;
            };
            let space = added.filter(all.clone(), &like);
            assert!(p_of(&samples(&sampler, 0, &space), &space) > FALSE_ALARM, "{added:?}");
        }
    }
}

/// Above the size of a table of classes, and with so few edges that many moves would cut the graph.
#[test]
fn a_large_sparse_graph_keeps_all_at_once() {
    let stream = &mut Stream::new(1, 0);
    let (graph, coordinates) = spatial_graph(1500, 0.021, stream);
    let components = Components::of(&graph);
    let is_kept = |node: u32| Some(components.labels()[node as usize]) == components.largest();
    let kept = Vec::from_iter(graph.nodes().filter(|&node| is_kept(node)));
    let like = weighted::at_random(graph.induced(is_kept), true, stream);
    assert!(like.node_count() > 1024);
    let places = Places::at_points(2, coordinates).unwrap().induced(&kept);
    let groups = Vec::from_iter(like.nodes().map(|node| u32::from(node % 8 == 0)));
    let fixed = Vec::from_iter(like.edges().iter().copied().step_by(50));
    let pairs = || like.nodes().flat_map(|v| (0..v).map(move |u| (u, v)));
    let longest = pairs().map(|(u, v)| places.distance(u, v)).fold(0.0, f64::max);
    let summary = |graph: &Graph, has_weights: bool| {
        let class = |((u, v), weight): (Edge, f64)| {
            let bin = (longest / places.distance(u, v)).log(2.0) as u32;
            let weight = has_weights.then_some(weight.to_bits());
            (
                bin,
                groups[u as usize] + groups[v as usize],
                fixed.binary_search(&(u, v)).ok(),
                weight,
            )
        };
        let mut classes = Vec::from_iter(graph.weighted_edges().map(class));
        classes.sort_unstable();
        classes
    };
    let all = Constraints::new().groups(groups.clone()).fixed(fixed.clone());
    let all = all.lengths(places.clone(), 2.0).unwrap();
    let samplers = [
        all.keeping_edge_count(&like),
        all.clone().connected().keeping_degrees(&like),
        all.connected().keeping_strengths(&like, 3.0),
    ];
    for (position, sampler) in samplers.into_iter().enumerate() {
        let sample =
            sampler.unwrap().sample(RunLength::Sweeps(60), stream, &Cancel::new()).unwrap();
        let moved = sample.edges().iter().filter(|&&(u, v)| !like.has_edge(u, v)).count();
        assert!(moved > like.edge_count() / 10, "{moved}");
        assert!(summary(&sample, position == 2) == summary(&like, position == 2));
        if position > 0 {
            assert_eq!((sample.degrees(), Components::of(&sample).count()), (like.degrees(), 1));
        }
        if position == 2 {
            assert!(weighted::class_of(&sample, 3.0) == weighted::class_of(&like, 3.0));
        }
    }
}

#[test]
fn constraints_that_do_not_fit_are_refused() {
    let like = undirected(4, &[(0, 1), (2, 3)]);
    let table = Places::from_table(vec![false, true, false, true], vec![1.0; 4]).unwrap();
    let on_line = |count| Places::at_points(1, vec![0.0; count]).unwrap();
    let wrong = [
        Constraints::new().groups(vec![0; 3]),
        Constraints::new().fixed([(0, 4)]),
        Constraints::new().connected(),
        Constraints::new().sides(vec![0, 0, 1, 1]),
        Constraints::new().lengths(on_line(5), 2.0).unwrap(),
        Constraints::new().lengths(table.clone(), 2.0).unwrap(),
    ];
    assert!(wrong.iter().all(|all| all.keeping_degrees(&like).is_err()));
    assert!(Constraints::new().lengths(on_line(4), 1.0).is_err());
    let with_sides = Constraints::new().sides(vec![0, 1, 0, 1]).lengths(table, 2.0).unwrap();
    assert!(!with_sides.keeping_degrees(&like).unwrap().is_frozen());
}
