use kgraph_core::Direction::{Directed, Undirected};
use kgraph_core::{Graph, Stream};
use kgraph_io::Attribute;
use kgraph_null::{Model, ModelSpec, Options, coloring};
use kgraph_testkit::{all_graphs, directed, power_law_graph, random_graph, undirected};

use crate::{assert_uniform, draw, example, numbered, outcome, test};

/// Each node's neighbourhood tree, written out. `labels` are (round, a label for each node).
pub(crate) fn trees(
    graph: &Graph,
    side: &str,
    depth: u32,
    labels: &[(u32, Vec<u32>)],
) -> Vec<String> {
    let mut trees = vec![String::new(); graph.node_count()];
    for round in 0..depth {
        for (_, labels) in labels.iter().filter(|entry| entry.0 == round) {
            for (tree, label) in trees.iter_mut().zip(labels) {
                *tree += &format!("#{label}");
            }
        }
        let grown = |v: u32| {
            let list = |counted: bool, joined: &dyn Fn(u32) -> bool| {
                let mut list: Vec<&str> = graph
                    .nodes()
                    .filter(|&u| counted && joined(u))
                    .map(|u| trees[u as usize].as_str())
                    .collect();
                list.sort_unstable();
                list.iter().map(|tree| format!("[{tree}]")).collect::<String>()
            };
            let from = list(side != "out", &|u| graph.has_edge(u, v));
            let to = list(side != "in", &|u| graph.has_edge(v, u));
            format!("{}({from}|{to})", trees[v as usize])
        };
        trees = graph.nodes().map(grown).collect();
    }
    trees
}

fn space(like: &Graph, side: &str, depth: u32, labels: &[(u32, Vec<u32>)]) -> Vec<Graph> {
    let wanted = trees(like, side, depth, labels);
    let all = all_graphs(like.node_count(), like.direction())
        .filter(|graph| graph.edge_count() == like.edge_count());
    all.filter(|graph| trees(graph, side, depth, labels) == wanted).collect()
}

#[test]
fn samples_are_uniform_among_the_graphs_with_the_same_trees() {
    let graph = undirected(6, &[(0, 1), (1, 2), (2, 3), (3, 4), (4, 5)]);
    let labels = vec![0, 0, 1, 1, 0, 0];
    let mut network = numbered(&graph);
    network
        .nodes
        .set_attribute("kind", Attribute::from_values(labels.iter().map(|l| Some(l.to_string()))))
        .unwrap();
    let nest = |depth: &str| ModelSpec::new("nest").with("depth", depth);
    let cases = [
        (nest("1"), 1, vec![]),
        (nest("2"), 2, vec![]),
        (nest("stable"), 4, vec![]),
        (nest("1").with("initial", "kind"), 1, vec![(0, labels.clone())]),
        (nest("2").with("inject", "attribute:kind"), 2, vec![(1, labels.clone())]),
        (nest("1").with("initial", "bipartite"), 1, vec![(0, vec![0, 1, 0, 1, 0, 1])]),
        (nest("1").with("initial", "out-degree,components"), 1, vec![(0, graph.degrees())]),
        // All degrees share one bin, so the second round has nothing to tell apart.
        (nest("2").with("bin-ratio", 3), 1, vec![]),
    ];
    for (spec, depth, labels) in cases {
        let space = space(&graph, "both", depth, &labels);
        assert!(space.len() > 1, "{spec:?}");
        assert_uniform(&network, &spec, &space);
    }
}

#[test]
fn the_direct_sampler_reaches_every_graph_with_the_same_one_sided_trees() {
    let graph = directed(4, &[(0, 1), (1, 2), (2, 3), (0, 3), (1, 0)]);
    for (side, depth) in [("in", 1), ("in", 2), ("out", 2)] {
        let spec = ModelSpec::new("nest:direct").with("neighbors", side).with("depth", depth);
        assert_uniform(&numbered(&graph), &spec, &space(&graph, side, depth, &[]));
    }
}

#[test]
fn fractional_depths_lie_between_whole_ones() {
    let network = example("lesmis");
    let colors = |depth: &str| {
        coloring(&network, &Options::from([("depth".into(), depth.into())])).unwrap().colors
    };
    let ladder = ["1", "1.1", "1.3", "2"].map(colors);
    for pair in ladder.windows(2) {
        let nodes = || 0..pair[0].len();
        assert!(
            nodes().all(|u| nodes().all(|v| pair[1][u] != pair[1][v] || pair[0][u] == pair[0][v]))
        );
        assert!(pair[0].iter().max() < pair[1].iter().max());
    }
    let diversity = |depth: f64| {
        test(&network, ModelSpec::new("nest").with("depth", depth), &["diversity"], 200).results[0]
            .mean
    };
    assert!(diversity(1.0) > diversity(1.5) && diversity(1.5) > diversity(2.0));
}

/// Between depths 1 and 2, each node keeps its number of neighbours of some of the degrees.
#[test]
fn a_fractional_depth_is_uniform_among_the_graphs_that_keep_the_counted_degrees() {
    let graph = undirected(8, &[(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 0), (0, 6), (3, 7)]);
    let degrees = graph.degrees();
    let spec = ModelSpec::new("nest").with("depth", 1.3);
    let counts = |graph: &Graph, degree| {
        let count = |v| {
            graph
                .adjacency()
                .neighbors(v)
                .iter()
                .filter(|&&u| degrees[u as usize] == degree)
                .count()
        };
        graph.nodes().map(count).collect::<Vec<_>>()
    };
    let model = Model::new(&numbered(&graph), &spec).unwrap();
    let is_kept = |&degree: &u32| {
        (0..50).all(|index| counts(&draw(&model, index), degree) == counts(&graph, degree))
    };
    let [kept] = (1..=3).filter(is_kept).collect::<Vec<_>>()[..] else {
        panic!("one degree of three is counted")
    };
    let mut space = kgraph_testkit::graphs_with_degrees(&degrees);
    space.retain(|other| counts(other, kept) == counts(&graph, kept));
    assert_uniform(&numbered(&graph), &spec, &space);
}

/// Copies of a graph, joined at random as a covering, have stable colours that leave much freedom.
fn covering(base: &Graph, copies: u32, stream: &mut Stream) -> Graph {
    let mut edges = Vec::new();
    for &(u, v) in base.edges() {
        let mut order: Vec<u32> = (0..copies).collect();
        stream.shuffle(&mut order);
        edges.extend((0..).zip(order).map(|(from, to)| (u * copies + from, v * copies + to)));
    }
    Graph::new(base.node_count() * copies as usize, base.direction(), edges).unwrap()
}

#[test]
fn stable_depth_keeps_each_centrality_under_the_conditions_of_the_theorem() {
    let mut stream = Stream::new(1, 0);
    let stable = || ModelSpec::new("nest").with("depth", "stable");
    let all = ["pagerank", "katz", "eigenvector", "authority", "hub"];
    let arcs = numbered(&covering(&random_graph(15, 0.25, Directed, &mut stream), 4, &mut stream));
    let edges =
        numbered(&covering(&random_graph(15, 0.2, Undirected, &mut stream), 4, &mut stream));
    let cases: [(_, _, &[&str]); 7] = [
        (&edges, stable(), &all),
        (&example("karate"), stable(), &all),
        (&arcs, stable(), &all),
        (&arcs, stable().with("neighbors", "in"), &["katz", "eigenvector"]),
        (
            &arcs,
            ModelSpec::new("nest:direct").with("depth", "stable").with("neighbors", "in"),
            &["katz", "eigenvector"],
        ),
        (&arcs, stable().with("neighbors", "in").with("initial", "out-degree"), &["pagerank"]),
        (&arcs, stable().with("neighbors", "cocited"), &["authority"]),
    ];
    for (network, spec, names) in cases {
        let findings = test(network, spec.clone(), names, 10);
        let shallow = test(network, spec.clone().with("depth", 1), names, 10);
        for key in names.iter().map(|name| format!("{name}.error")) {
            assert!(
                outcome(&findings, &key).values.iter().all(|&error| error < 1e-10),
                "{spec:?} {key}"
            );
            assert!(outcome(&shallow, &key).mean > Some(1e-4), "{spec:?} {key}");
        }
        let model = Model::new(network, &spec).unwrap();
        assert!(model.movable_share() > Some(0.9) || network.graph.node_count() == 34);
        assert!(draw(&model, 0) != network.graph || network.graph.node_count() == 34);
    }
}

#[test]
fn pagerank_errors_stay_within_both_bounds() {
    let network = numbered(&power_law_graph(1500));
    for depth in 1..=3 {
        let spec = ModelSpec::new("nest").with("depth", depth).with("initial", "out-degree");
        let findings = test(&network, spec, &["pagerank"], 10);
        let bounds = &findings.models[0].bounds;
        let errors = &outcome(&findings, "pagerank.error").values;
        assert_eq!(bounds.len(), 2);
        assert!(bounds.values().all(|bound| errors.iter().all(|error| *error <= bound + 1e-12)));
        if depth == 1 {
            assert!((bounds["pagerank.error-by-depth"] - 2.0 * 0.85 * 0.85).abs() < 1e-12);
        }
    }
}

#[test]
fn hardly_any_freedom_is_a_warning() {
    let spec = ModelSpec::new("nest").with("depth", "stable");
    let model = Model::new(&numbered(&power_law_graph(5000)), &spec).unwrap();
    assert!(model.movable_share() < Some(0.05));
    assert_eq!(model.warnings().len(), 1);
}

/// Expanding a leaf keeps each node's number of neighbours of degree 1, and nothing more.
#[test]
fn the_colours_of_a_partial_round_can_be_chosen() {
    let graph = undirected(7, &[(0, 1), (1, 2), (2, 3), (3, 4), (4, 0), (0, 5), (2, 6), (1, 3)]);
    let leaves = |graph: &Graph| -> Vec<usize> {
        graph.nodes().map(|v| [5, 6].iter().filter(|&&u| graph.has_edge(u, v)).count()).collect()
    };
    let mut space = kgraph_testkit::graphs_with_degrees(&graph.degrees());
    space.retain(|other| leaves(other) == leaves(&graph));
    let network = numbered(&graph);
    let spec = ModelSpec::new("nest").with("depth", 1);
    assert_uniform(&network, &spec.clone().with("expand", 5), &space);

    let options = Options::from([("depth".into(), "1".into()), ("expand".into(), "5".into())]);
    assert_eq!(coloring(&network, &options).unwrap().colors, [0, 1, 0, 1, 2, 3, 3]);
    let error = Model::new(&network, &spec.with("expand", "nobody")).unwrap_err().to_string();
    assert!(error.contains("nobody"), "{error}");
}
