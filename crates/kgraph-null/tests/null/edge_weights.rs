use std::collections::HashMap;

use kgraph_core::Direction::{Directed, Undirected};
use kgraph_core::{Cancel, Graph, Stream};
use kgraph_io::Attribute;
use kgraph_null::{Battery, MODELS, Model, ModelSpec, Preset, STATISTICS, Verdict};
use kgraph_testkit::weighted::{at_random, dealings, matchings, with_strengths_of};
use kgraph_testkit::{
    FALSE_ALARM, all_graphs, chi_square_p, graphs_with_degrees, random_graph, undirected,
};
use rayon::prelude::*;

use crate::models::assert_classes_are_symmetries;
use crate::{assert_uniform, draw, example, numbered, outcome, test, two_mode};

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
}

/// Each graph of a model that needs edge weights, as often as its law says. A model that is missing
/// here fails the test below.
fn law(model: &str, like: &Graph) -> Vec<Graph> {
    match model {
        "shuffle-weights" => dealings(like, like),
        "strength" => with_strengths_of(like, RATIO),
        "counts" => matchings(like),
        other => panic!("no definition of {other}"),
    }
}

/// In so small a network, narrow bins would hold one graph.
const RATIO: f64 = 3.0;

#[test]
fn every_method_that_needs_edge_weights_follows_its_law() {
    let arcs = [((0, 1), 2.0), ((1, 2), 1.0), ((2, 0), 1.0), ((2, 3), 2.0), ((3, 1), 1.0)];
    let cells = [((0, 3), 2.0), ((0, 4), 1.0), ((1, 4), 2.0), ((1, 5), 1.0), ((2, 3), 1.0)];
    let [flows, table] = [(4, &arcs), (6, &cells)]
        .map(|(nodes, arcs)| Graph::weighted(nodes, Directed, arcs.into()).unwrap());
    let networks = [numbered(&path([1.0, 2.0, 2.0, 5.0])), numbered(&flows), two_mode(&table, 3)];
    for info in MODELS.iter().filter(|info| info.needs_edge_weights) {
        for method in info.methods {
            let mut spec = ModelSpec::new(&format!("{}:{}", info.name, method.name));
            if info.name == "strength" {
                spec = spec.with("strength-ratio", RATIO);
            }
            let keeps_links = method.name == "cycles";
            if keeps_links {
                spec = spec.with("links", true);
            }
            let mut tested = 0;
            for network in &networks {
                let Ok(model) = Model::new(network, &spec) else { continue };
                let mut graphs = law(info.name, &network.graph);
                graphs.retain(|graph| {
                    !keeps_links || graph.edge_count() == network.graph.edge_count()
                });
                let mut cells: HashMap<&Graph, (u64, f64)> = HashMap::new();
                for graph in &graphs {
                    cells.entry(graph).or_default().1 += 1.0;
                }
                let drawn: Vec<Graph> =
                    (0..2500).into_par_iter().map(|index| draw(&model, index)).collect();
                for graph in drawn {
                    let known = graphs.iter().find(|known| **known == graph);
                    cells.entry(known.expect("a graph of the model")).or_default().0 += 1;
                }
                assert_classes_are_symmetries(&model, &graphs);
                let (counts, odds): (Vec<u64>, Vec<f64>) = cells.into_values().unzip();
                assert!(
                    chi_square_p(&counts, &odds) > FALSE_ALARM,
                    "{spec:?} on {:?}",
                    network.graph
                );
                tested += usize::from(counts.len() > 1);
            }
            assert!(tested > 0, "no network suits {spec:?}");
        }
    }
}

/// Even one sweep must give valid p-values. The groups follow the order of the nodes, as the edges
/// of one weight do at the start. Chance gives more than 15 alarms in 60 less than once in 10⁶ times.
#[test]
fn tied_weights_give_no_false_findings_on_an_attribute_that_follows_the_nodes() {
    for (model, is_signed) in [("strength", false), ("config", true)] {
        let is_alarm = |&index: &u64| {
            let mut stream = Stream::new(1, index);
            let graph = random_graph(200, 0.04, Undirected, &mut stream);
            let sign =
                |stream: &mut Stream| if is_signed && stream.below(2) == 0 { -1.0 } else { 1.0 };
            let weights =
                graph.edges().iter().map(|_| sign(&mut stream) * f64::from(1 + stream.below(3)));
            let mut network =
                numbered(&graph.clone().with_edge_weights(weights.collect()).unwrap());
            let groups = graph.nodes().map(|node| Some((node / 20).to_string()));
            network.nodes.set_attribute("group", Attribute::from_values(groups)).unwrap();
            let spec = ModelSpec::new(model).with("sweeps", 1);
            test(&network, spec, &["assortativity:group"], 39).results[0].verdict.is_significant()
        };
        let alarms = (0..60u64).into_par_iter().filter(is_alarm).count();
        assert!(alarms <= 15, "{model}: {alarms}");
    }
}

#[test]
fn equal_strengths_can_move_and_the_unit_makes_no_difference() {
    // Each node has the same six weights, which add up to 1.
    let steps = [(1, 0.25), (2, 0.15), (3, 0.1)];
    let in_unit = |unit: f64| {
        let edges = (0..40).flat_map(|node| {
            steps.map(|(step, weight)| ((node, (node + step) % 40), unit * weight))
        });
        let edges = edges
            .enumerate()
            .map(|(index, (edge, weight))| (edge, weight * (1.0 + 1e-12 * index as f64)));
        let network = numbered(&Graph::weighted(40, Undirected, edges.collect()).unwrap());
        let findings = test(&network, ModelSpec::new("strength"), &["weighted-clustering"], 100);
        assert_eq!(findings.results[0].verdict, Verdict::Higher, "{unit}");
        findings.results[0].mean.unwrap()
    };
    let plain = in_unit(1.0);
    for unit in [1.02, 1e-9, 3e12] {
        assert!((in_unit(unit) / plain - 1.0).abs() < 0.15, "{unit}");
    }
    let graph = at_random(example("karate").graph, false, &mut Stream::new(1, 0));
    let classes = |unit: f64| {
        let weights = graph.weighted_edges().map(|(_, weight)| unit * weight).collect();
        let graph = graph.clone().with_edge_weights(weights).unwrap();
        let spec = ModelSpec::new("strength").with("strength-ratio", 1.5);
        Model::new(&numbered(&graph), &spec).unwrap().classes(&graph).unwrap()
    };
    assert!([1.02, 1.2, 1e-9].iter().all(|&unit| classes(unit) == classes(1.0)));
}

#[test]
fn a_signed_network_keeps_its_signed_degrees_unless_signs_are_mixed() {
    let graph = path([1.0, -2.0, -3.0, 5.0]);
    let network = numbered(&graph);
    let shuffle = ModelSpec::new("shuffle-weights");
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
    let mut crossing = random_graph(12, 0.7, Undirected, &mut stream).into_edges();
    crossing.retain(|&(u, v)| u < 5 && v >= 5);
    let table = two_mode(&at_random(undirected(12, &crossing), false, &mut stream), 5);
    let complete = random_graph(8, 1.0, Undirected, &mut stream);
    let arcs = random_graph(12, 0.4, Directed, &mut stream);
    let graphs = [(karate.clone(), false), (karate, true), (complete, false), (arcs, false)];
    let networks = graphs.map(|(graph, signed)| numbered(&at_random(graph, signed, &mut stream)));
    for network in networks.iter().chain([&table]) {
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
            let is_lost = |code| crate::has_code(&findings.models[0].remarks, code);
            assert!(
                !["weights-lost", "sides-lost", "no-freedom"].into_iter().any(is_lost),
                "{model}"
            );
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
    let plain = example("karate");
    let cancel = Cancel::new();
    let refusal =
        |network, name: &str| Battery::new(network, &[name], &cancel).err().unwrap().to_string();
    for info in STATISTICS.iter().copied().flatten().filter(|info| info.needs_edge_weights) {
        assert!(refusal(&plain, info.name).contains("‹edge-weights›"));
    }
    assert!(Model::new(&plain, &ModelSpec::new("strength")).is_err());
    let signed = numbered(&path([1.0, -1.0, 1.0, 1.0]));
    let heavy = numbered(&path([2.0; 4]));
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
