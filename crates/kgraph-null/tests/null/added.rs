//! The keys that add to what a model keeps.

use kgraph_core::{Direction, Graph, Places, Stream};
use kgraph_io::{Attribute, Network};
use kgraph_null::{Model, ModelSpec, Options, Preset, Verdict};
use kgraph_testkit::constrained::{Added, spatial_graph};
use kgraph_testkit::{
    all_graphs, digraphs_with_degrees, directed, graphs_with_degrees, random_graph, undirected,
    weighted,
};

use crate::models::assert_classes_are_symmetries;
use crate::{assert_uniform, draw, example, has_code, numbered, outcome, test, two_mode};

const KEYS: [&str; 5] = ["groups=team", "within=half", "lengths=2", "fixed", "connected"];

/// Gives the network all that the keys need, and says what the keys in `chosen` then keep.
fn equipped(mut network: Network, chosen: u32) -> (Network, String, Added) {
    let nodes = || network.graph.nodes();
    let all = Added {
        groups: nodes().map(|node| u32::from(node % 4 == 0)).collect(),
        within: nodes().map(|node| node % 2).collect(),
        points: nodes().map(|node| [f64::from(node % 3), f64::from(node / 3 % 4)]).collect(),
        ratio: 2.0,
        fixed: vec![network.graph.edges()[1], (0, network.graph.node_count() as u32 - 1)],
        connected: true,
        by_mutuality: false,
    };
    for (name, labels) in [("team", &all.groups), ("half", &all.within)] {
        let column = Attribute::from_values(labels.iter().map(|label| Some(label.to_string())));
        network.nodes.set_attribute(name, column).unwrap();
    }
    network.nodes.set_places(Places::at_points(2, all.points.concat()).unwrap()).unwrap();
    network.nodes.set_fixed_pairs(all.fixed.clone()).unwrap();
    let has = |key: usize| chosen >> key & 1 == 1;
    let added = Added {
        groups: if has(0) { all.groups } else { Vec::new() },
        within: if has(1) { all.within } else { Vec::new() },
        points: if has(2) { all.points } else { Vec::new() },
        fixed: if has(3) { all.fixed } else { Vec::new() },
        connected: has(4),
        ..all
    };
    let keys = (0..5).filter(|&key| has(key)).map(|key| format!("+{}", KEYS[key])).collect();
    (network, keys, added)
}

#[test]
fn every_combination_is_kept_on_every_kind_of_network() {
    let stream = &mut Stream::new(1, 0);
    let [plain, arcs] =
        [Direction::Undirected, Direction::Directed].map(|way| random_graph(36, 0.3, way, stream));
    let crossing = |graph: &Graph| {
        let edges = graph.edges().iter().copied().filter(|&(u, v)| (u < 15) != (v < 15));
        two_mode(&Graph::new(36, graph.direction(), edges.collect()).unwrap(), 15)
    };
    let kinds = [numbered(&plain), numbered(&arcs), crossing(&plain), crossing(&arcs)];
    let models = ["config", "reciprocal", "strength+strength-ratio=2", "gnm", "shuffle-weights"];
    for (position, chosen) in (1..32).flat_map(|chosen| [chosen; 4]).enumerate() {
        let mut network = kinds[position % 4].clone();
        if position % 3 > 0 {
            network.graph = weighted::at_random(network.graph, position % 3 == 2, stream);
        }
        let (network, keys, added) = equipped(network, chosen);
        // The models take turns, since each trial takes a while.
        let name = models[position % 5];
        let spec = ModelSpec::new(&format!("{name}{keys}"));
        let model = match Model::new(&network, &spec) {
            Ok(model) => model,
            Err(error) => {
                let is_exact = position % 5 > 2 && chosen & 0b10010 > 0;
                assert_eq!(
                    error.code(),
                    if is_exact { "not-offered" } else { "needs-edge-weights" }
                );
                continue;
            }
        };
        let like = &network.graph;
        let sample = draw(&model, 0);
        assert!(sample != *like, "{spec:?}");
        assert!(position % 4 < 2 || sample.edges().iter().all(|&(u, v)| (u < 15) != (v < 15)));
        let by_mutuality = name == "reciprocal" && like.is_directed();
        let shape = |graph: &Graph| {
            let added = Added { by_mutuality, ..added.clone() };
            added.summary(&graph.clone().without_edge_weights())
        };
        assert!(shape(&sample) == shape(like), "{spec:?}");
        // Dealt signs may change within a node's ties, so the weights are checked class by class.
        let classes = |graph: &Graph| {
            Vec::from_iter(added.summary(graph).into_iter().filter(|row| row.len() > 5))
        };
        assert!(classes(&sample) == classes(like), "{spec:?}");
        assert!(name == "gnm" || sample.out_degrees() == like.out_degrees());
        if name.starts_with("strength") && position % 4 < 2 {
            assert!(weighted::class_of(&sample, 2.0) == weighted::class_of(like, 2.0));
        }
        assert_eq!(model.classes(&sample).unwrap(), model.classes(like).unwrap(), "{spec:?}");
    }
}

#[test]
fn each_key_is_uniform_and_pools_only_nodes_that_it_cannot_tell_apart() {
    let like = undirected(7, &[(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 6), (1, 4), (3, 6)]);
    for chosen in [1, 2, 4, 8, 16, 9, 20] {
        let (network, keys, added) = equipped(numbered(&like), chosen);
        let space = added.filter(graphs_with_degrees(&like.degrees()), &like);
        let spec = ModelSpec::new(&format!("config{keys}"));
        assert_uniform(&network, &spec, &space);
        assert_classes_are_symmetries(&Model::new(&network, &spec).unwrap(), &space);
    }
    // Under `config`, two nodes are alike whether or not their arcs are mutual.
    let like = directed(6, &[(0, 1), (1, 0), (2, 3), (3, 4), (4, 5), (5, 2)]);
    let (network, keys, added) = equipped(numbered(&like), 2);
    let space = added.filter(digraphs_with_degrees(&[1; 6], &[1; 6]), &like);
    let model = Model::new(&network, &ModelSpec::new(&format!("config{keys}"))).unwrap();
    assert_classes_are_symmetries(&model, &space);

    let like = undirected(5, &[(0, 1), (1, 2), (2, 3), (2, 4)]);
    let (network, keys, added) = equipped(numbered(&like), 9);
    let space = added.filter(all_graphs(5, Direction::Undirected).collect(), &like);
    assert_uniform(&network, &ModelSpec::new(&format!("gnm{keys}")), &space);
}

#[test]
fn weights_are_dealt_uniformly_within_their_classes() {
    let ring = undirected(5, &[(0, 1), (1, 2), (2, 3), (3, 4), (0, 4)]);
    let like = ring.with_edge_weights(vec![1.0, 2.0, 3.0, 4.0, 2.0]).unwrap();
    let (network, keys, added) = equipped(numbered(&like), 1);
    let shuffled = added.filter(weighted::dealings(&like, &like), &like);
    assert_uniform(&network, &ModelSpec::new(&format!("shuffle-weights{keys}")), &shuffled);
    let rewired = added.filter(weighted::with_strengths_of(&like, 1e9), &like);
    assert!(rewired.len() > shuffled.len() && shuffled.len() > 1);
    assert_uniform(&network, &ModelSpec::new(&format!("config{keys}")), &rewired);
}

#[test]
fn a_spatial_graph_is_typical_only_with_its_lengths() {
    let (graph, coordinates) = spatial_graph(300, 0.08, &mut Stream::new(1, 0));
    let mut network = numbered(&graph);
    network.nodes.set_places(Places::at_points(2, coordinates).unwrap()).unwrap();
    let z = |model| {
        outcome(&test(&network, ModelSpec::new(model), &["clustering"], 60), "clustering").z
    };
    assert!(z("config") > Some(10.0));
    assert!(z("config+lengths").unwrap().abs() < kgraph_testkit::Z_LIMIT);
    assert!(Preset::for_test(&network).models.contains(&"config+lengths".into()));
}

#[test]
fn keys_show_in_names_in_the_order_of_models_and_in_fixed_verdicts() {
    let karate = example("karate");
    let model = |name| Model::new(&karate, &ModelSpec::new(name)).unwrap();
    let nested = ["config+within=club", "config+groups=club", "gnm+groups=club", "gnm"].map(model);
    for pair in nested.windows(2) {
        assert!(pair[0].kept().implies(pair[1].kept()) && !pair[1].kept().implies(pair[0].kept()));
    }
    let options = Options::from([("groups".into(), "club".into())]);
    let by_flag = ModelSpec::several(&["config"], None, &options).unwrap().remove(0);
    assert_eq!(Model::new(&karate, &by_flag).unwrap().label(), "config+groups=club");
    let findings = test(&karate, by_flag, &["assortativity:club"], 40);
    assert_eq!(findings.results[0].verdict, Verdict::Fixed);
}

#[test]
fn what_is_missing_or_not_offered_is_named() {
    let mut karate = example("karate");
    for (name, words) in [
        (
            "core+groups=club",
            "+groups goes with config, gnm, reciprocal, shuffle-weights, strength",
        ),
        ("gnm+connected", "gnm takes +groups, +lengths, +fixed"),
        ("config+lengths", "‹distances› or ‹coordinates›"),
        ("config+fixed", "‹fixed-pairs›"),
        ("config+groups", "+groups=office"),
        ("config+within=office", "choose from club"),
        ("config+lengths=1", "above 1"),
    ] {
        let message = Model::new(&karate, &ModelSpec::new(name)).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
    karate.nodes.set_attribute("few", Attribute::from_values([Some("a"); 9])).unwrap();
    let model = Model::new(&karate, &ModelSpec::new("config+groups=few")).unwrap();
    assert!(has_code(model.remarks(), "missing-values"));
}
