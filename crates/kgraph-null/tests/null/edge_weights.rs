use kgraph_core::Direction::Undirected;
use kgraph_core::{Cancel, Graph, Stream};
use kgraph_io::Attribute;
use kgraph_null::{Battery, Model, ModelSpec, Preset, STATISTICS, Verdict};
use kgraph_testkit::weighted::{at_random, dealings, with_strengths_of};
use kgraph_testkit::{all_graphs, graphs_with_degrees, random_graph, undirected};

use crate::{assert_uniform, draw, example, numbered, outcome, test};

fn path(weights: [f64; 4]) -> Graph {
    undirected(5, &[(0, 1), (1, 2), (2, 3), (3, 4)]).with_edge_weights(weights.into()).unwrap()
}

fn dealt_over(supports: &[Graph], like: &Graph) -> Vec<Graph> {
    supports.iter().flat_map(|support| dealings(support, like)).collect()
}

#[test]
fn weights_are_dealt_uniformly_over_uniform_graphs() {
    let graph = path([1.0, 2.0, 2.0, 5.0]);
    let network = numbered(&graph);
    assert_uniform(&network, &ModelSpec::new("shuffle-weights"), &dealings(&graph, &graph));
    let rewired = dealt_over(&graphs_with_degrees(&graph.degrees()), &graph);
    for name in ["config", "config:switch", "config:curveball"] {
        assert_uniform(&network, &ModelSpec::new(name), &rewired);
    }
    let any: Vec<Graph> = all_graphs(5, Undirected).filter(|g| g.edge_count() == 4).collect();
    assert_uniform(&network, &ModelSpec::new("gnm"), &dealt_over(&any, &graph));
    let strength = ModelSpec::new("strength").with("strength-ratio", 3);
    assert_uniform(&network, &strength, &with_strengths_of(&graph, 3.0));
}

#[test]
fn a_signed_network_keeps_its_signed_degrees_unless_signs_are_mixed() {
    let graph = path([1.0, -2.0, -3.0, 5.0]);
    let (network, shuffle) = (numbered(&graph), ModelSpec::new("shuffle-weights"));
    let signs = |graph: &Graph| Vec::from_iter(graph.weighted_edges().map(|edge| edge.1 < 0.0));
    let mut space = dealings(&graph, &graph);
    assert_uniform(&network, &shuffle.clone().with("mix-signs", true), &space);
    space.retain(|other| signs(other) == signs(&graph));
    assert_uniform(&network, &shuffle, &space);
    assert_uniform(&network, &ModelSpec::new("config"), &with_strengths_of(&graph, f64::INFINITY));
}

#[test]
fn every_statistic_is_defined_under_the_defaults_of_each_kind() {
    let mut stream = Stream::new(1, 0);
    let karate = example("karate").graph;
    let sides = (0..12).map(|node| Some(if node < 5 { "1" } else { "2" }));
    let mut crossing = random_graph(12, 0.7, Undirected, &mut stream).into_edges();
    crossing.retain(|&(u, v)| u < 5 && v >= 5);
    let mut two_mode = numbered(&at_random(undirected(12, &crossing), false, &mut stream));
    two_mode.nodes.set_attribute("mode", Attribute::from_values(sides)).unwrap();
    let complete = random_graph(8, 1.0, Undirected, &mut stream);
    let arcs = random_graph(12, 0.4, kgraph_core::Direction::Directed, &mut stream);
    let graphs = [(karate.clone(), false), (karate, true), (complete, false), (arcs, false)];
    let networks = graphs.map(|(graph, signed)| numbered(&at_random(graph, signed, &mut stream)));
    for network in networks.iter().chain([&two_mode]) {
        let preset = Preset::for_report(network);
        let names: Vec<&str> = preset.statistics.iter().map(String::as_str).collect();
        assert!(preset.models.contains(&"strength".to_owned()));
        for model in &preset.models {
            let findings = test(network, ModelSpec::new(model), &names, 19);
            let singles = findings.results.iter().filter(|outcome| outcome.series.is_none());
            assert!(
                singles.clone().count() > 0 && singles.clone().all(|o| o.samples == 19),
                "{model}"
            );
            assert_eq!(findings.models[0].warnings, [""; 0], "{model}");
        }
    }
}

#[test]
fn a_model_that_cannot_keep_the_weights_says_so_and_judges_none() {
    let network = numbered(&at_random(example("karate").graph, false, &mut Stream::new(1, 0)));
    let names = ["weighted-clustering", "pagerank.max", "modularity", "triangles"];
    let findings = test(&network, ModelSpec::new("core"), &names, 40);
    assert!(findings.models[0].warnings[0].contains("no edge weights"));
    let is_undefined = names.map(|name| outcome(&findings, name).verdict == Verdict::Undefined);
    assert_eq!(is_undefined, [true, true, true, false]);
    let findings = test(&network, ModelSpec::new("shuffle-weights"), &names, 40);
    let is_fixed = names.map(|name| outcome(&findings, name).verdict == Verdict::Fixed);
    assert_eq!(is_fixed, [false, false, false, true]);
}

#[test]
fn a_complete_graph_still_has_its_weights_dealt() {
    let triangle = undirected(3, &[(0, 1), (0, 2), (1, 2)]);
    let graph = triangle.with_edge_weights(vec![1.0, 2.0, 3.0]).unwrap();
    let model = Model::new(&numbered(&graph), &ModelSpec::new("config")).unwrap();
    assert!(model.warnings().is_empty() && (0..9).any(|index| draw(&model, index) != graph));
}

#[test]
fn what_needs_weights_refuses_a_network_without_them_or_with_the_wrong_ones() {
    let (plain, cancel) = (example("karate"), Cancel::new());
    let refusal =
        |network, name: &str| Battery::new(network, &[name], &cancel).err().unwrap().to_string();
    for info in STATISTICS.iter().copied().flatten().filter(|info| info.needs_edge_weights) {
        assert!(refusal(&plain, info.name).contains("‹edge-weights›"));
    }
    assert!(Model::new(&plain, &ModelSpec::new("strength")).is_err());
    let (signed, heavy) = (numbered(&path([1.0, -1.0, 1.0, 1.0])), numbered(&path([2.0; 4])));
    for name in ["barrat-clustering", "weighted-path-length", "weighted-rich-club", "pagerank"] {
        assert!(refusal(&signed, name).contains("‹threshold = 0›"));
    }
    assert!(refusal(&heavy, "weighted-path-length:log").contains("at most 1"));
}

#[test]
fn centralities_under_strength_come_with_a_warning() {
    let network = numbered(&path([1.0, 2.0, 2.0, 5.0]));
    let warns = |model, statistic| {
        let findings = test(&network, ModelSpec::new(model), &[statistic], 5);
        findings.models[0].warnings.iter().any(|text| text.contains("change slowly"))
    };
    assert!(warns("strength", "katz.max") && warns("strength", "pagerank:0.5"));
    assert!(!warns("strength", "strengths") && !warns("shuffle-weights", "katz.max"));
}
