//! The null that leaves the graph alone, and the statistics of labels.

use kgraph_core::{Cancel, Graph, NodeId, Places, Stream};
use kgraph_io::prepare::find_sets;
use kgraph_io::{Attribute, Network, SET_ATTRIBUTE, TO_ATTRIBUTE};
use kgraph_null::survey::Survey;
use kgraph_null::{Battery, Control, Doubt, Experiment, Model, ModelSpec, Preset, Sample, Verdict};
use kgraph_testkit::{FALSE_ALARM, directed, naive, undirected, uniformity_p};

use crate::{example, has_code, numbered, outcome, test, two_mode};

fn with(mut network: Network, name: &str, values: &str) -> Network {
    let values = values.split(' ').map(|value| (value != "-").then_some(value));
    network.nodes.set_attribute(name, Attribute::from_values(values)).unwrap();
    network
}

fn with_set(mut network: Network, name: &str, members: &[NodeId]) -> Network {
    let marks = network.graph.nodes().map(|node| members.contains(&node).then_some("1"));
    network.nodes.set_attribute(name, Attribute::from_values(marks)).unwrap();
    network
}

/// Degrees 1, 1, 1, 2, 2, 3 and 4, on a triangle with a tail and two leaves.
fn kite() -> Network {
    let graph = undirected(7, &[(4, 5), (5, 6), (4, 6), (3, 5), (0, 3), (1, 6), (2, 6)]);
    with(with(numbered(&graph), "office", "a a a b b b -"), "status", "1 2 1 1 2 2 1")
}

fn model(network: &Network, keys: &str) -> Model {
    Model::new(network, &ModelSpec::new(&format!("shuffle-labels{keys}"))).unwrap()
}

fn sample(model: &Model, index: u64) -> Sample {
    model.sample(1, index, &Cancel::new()).unwrap()
}

/// Every permutation that leaves each label at a node of its own class.
fn permutations(classes: &[u32]) -> Vec<Vec<NodeId>> {
    let mut all = vec![Vec::new()];
    for class in classes {
        let mut longer = Vec::new();
        for start in &all {
            let fits = |node: &NodeId| classes[*node as usize] == *class && !start.contains(node);
            let nodes = (0..classes.len() as NodeId).filter(fits);
            longer.extend(nodes.map(|node| [start.as_slice(), &[node]].concat()));
        }
        all = longer;
    }
    all
}

fn draws_for<T>(space: &[T]) -> u64 {
    (20 * space.len() as u64).max(4000)
}

#[test]
fn shuffles_are_uniform_within_their_classes() {
    let arcs = numbered(&directed(6, &[(0, 3), (1, 3), (2, 4), (3, 5), (5, 2)]));
    let table = two_mode(&undirected(7, &[(0, 3), (0, 4), (1, 4), (1, 5), (2, 6), (0, 6)]), 3);
    let cases: [(Network, &str, Vec<u32>); 11] = [
        (kite(), "", vec![0; 7]),
        (kite(), "+within=office", vec![0, 0, 0, 1, 1, 1, 2]),
        (kite(), "+within=office+within=status", vec![0, 1, 0, 2, 3, 3, 4]),
        (kite(), "+within=degree", kite().graph.degrees()),
        (kite(), "+within=core", naive::core_numbers(&kite().graph)),
        (kite(), "+degree-bins=2", vec![0, 0, 0, 1, 1, 2, 2]),
        // The usual size is 3 here, and the last node is too few for a bin.
        (kite(), "+degree-bins", vec![0, 0, 0, 1, 1, 1, 1]),
        (kite(), "+within=status+degree-bins", vec![0, 1, 0, 2, 3, 3, 2]),
        (arcs, "+within=degree", vec![0, 0, 1, 2, 3, 1]),
        (table.clone(), "", vec![0, 0, 0, 1, 1, 1, 1]),
        (table, "+degree-bins=2", vec![0, 0, 0, 1, 2, 1, 2]),
    ];
    for (network, keys, classes) in cases {
        let model = model(&network, keys);
        let space = permutations(&classes);
        assert_eq!(sample(&model, 0).graph, network.graph);
        let draw = |index| sample(&model, index).shuffle.unwrap().destinations().to_vec();
        let p = uniformity_p(&space, draws_for(&space), draw);
        assert!(p > FALSE_ALARM, "{keys}: p = {p} on {} shuffles", space.len());
    }
}

/// Each label changes places with any of its class, and not just with one that is not yet placed.
#[test]
fn a_shuffle_that_swaps_with_any_node_is_caught() {
    let space = permutations(&[0, 0, 0, 1, 1, 1, 1]);
    let draw = |index| {
        let mut nodes = Vec::from_iter(0..7);
        let mut stream = Stream::new(1, index);
        for class in [0..3, 3..7] {
            for node in class.clone() {
                nodes.swap(node, class.start + stream.below(class.len() as u32) as usize);
            }
        }
        nodes
    };
    assert!(uniformity_p(&space, draws_for(&space), draw) < FALSE_ALARM);
}

#[test]
fn the_two_sets_are_drawn_independently() {
    let network = with_set(with_set(kite(), SET_ATTRIBUTE, &[0]), TO_ATTRIBUTE, &[0]);
    let model = model(&network, "+degree-bins");
    let holders = |index| {
        let nodes = sample(&model, index).network(&network.nodes).nodes;
        [SET_ATTRIBUTE, TO_ATTRIBUTE]
            .map(|name| nodes.attribute(name).unwrap().iter().next().unwrap().0)
    };
    let space = Vec::from_iter((0..9).map(|pair| [pair / 3, pair % 3]));
    assert!(uniformity_p(&space, 4000, holders) > FALSE_ALARM);
}

const OF_LABELS: [&str; 13] = [
    "assortativity:club",
    "assortativity-numeric:age",
    "modularity:club",
    "mixing:club",
    "by-group:betweenness:club",
    "by-group:pagerank:0.5:club",
    "node-correlation:degree:age",
    "edge-correlation",
    "edge-length",
    "edges-within",
    "set-component",
    "proximity",
    "separation",
];

fn labelled_karate() -> Network {
    let ages = Vec::from_iter((0..34).map(|node| (node * 7 % 23).to_string())).join(" ");
    let network = with(example("karate"), "age", &ages);
    let mut network = with_set(
        with_set(network, SET_ATTRIBUTE, &[0, 1, 2, 3, 7, 13]),
        TO_ATTRIBUTE,
        &[23, 25, 31],
    );
    let ring = Vec::from_iter((0..34).map(|node| (node, (node + 1) % 34)));
    network.nodes.set_second(directed(34, &ring)).unwrap();
    network
        .nodes
        .set_places(Places::at_points(1, (0..34).map(f64::from).collect()).unwrap())
        .unwrap();
    network
}

#[test]
fn a_shuffle_is_measured_as_the_network_that_it_stands_for() {
    let network = labelled_karate();
    let cancel = &Cancel::new();
    let battery = Battery::new(&network, &OF_LABELS, cancel).unwrap();
    let observed = battery.values(&network.graph, cancel).unwrap();
    let mut has_changed = vec![false; observed.len()];
    for index in 0..10 {
        let sample = sample(&model(&network, ""), index);
        let whole = sample.network(&network.nodes);
        let expected =
            Battery::new(&whole, &OF_LABELS, cancel).unwrap().values(&whole.graph, cancel).unwrap();
        for (place, (key, value)) in battery.values_of(&sample, cancel).unwrap().iter().enumerate()
        {
            let difference = value.to_f64().unwrap() - expected[place].1.to_f64().unwrap();
            assert!(*key == expected[place].0 && difference.abs() < 1e-9, "{key}");
            has_changed[place] |= *value != observed[place].1;
        }
    }
    assert!(!has_changed.contains(&false), "{has_changed:?}");
}

#[test]
fn only_what_a_model_keeps_is_called_fixed() {
    let network = labelled_karate();
    let statistics =
        ["triangles", "modularity", "mixing:club", "by-group:degree:club", "edges-within"];
    let verdicts = |name| {
        let findings = test(&network, ModelSpec::new(name), &statistics, 200);
        let keys = [
            "triangles",
            "modularity",
            "mixing:club.\"Mr. Hi\".Officer",
            "by-group:degree:club.Officer",
        ];
        keys.map(|key| outcome(&findings, key).verdict)
    };
    use Verdict::*;
    assert_eq!(verdicts("shuffle-labels"), [Fixed, Fixed, Lower, Typical]);
    assert_eq!(verdicts("shuffle-labels+within=club"), [Fixed, Fixed, Fixed, Constant]);
    assert_eq!(verdicts("shuffle-labels+within=degree")[2..], [Lower, Constant]);
    assert_eq!(verdicts("config")[2..], [Lower, Fixed]);

    // It keeps the degrees, but not who has them.
    let kept = |name| Model::new(&network, &ModelSpec::new(name)).unwrap().kept().clone();
    assert!(!kept("shuffle-labels").implies(&kept("config")));
    assert!(kept("shuffle-labels+within=club").implies(&kept("shuffle-labels")));
}

#[test]
fn a_function_of_the_graph_sees_the_shuffles() {
    let network = labelled_karate();
    let control = Control::default();
    let members = [0, 1, 2, 3, 7, 13];
    let own =
        move |graph: &Graph| graph.induced(|node| members.contains(&node)).edge_count() as f64;
    let experiment =
        Experiment::new(&network, &[ModelSpec::new("shuffle-labels")], &["edges-within"], &control)
            .and_then(|experiment| {
                experiment.with_statistic("own", own)?.with_statistic("blind", |_| 1.0)
            })
            .unwrap();
    let findings = experiment.measure(1, 50, 0..50, &control).unwrap().assess(0.05).unwrap();
    assert_eq!(outcome(&findings, "own").values, outcome(&findings, "edges-within").values);
    assert_eq!(outcome(&findings, "blind").verdict, Verdict::Constant);
    assert!(has_code(&findings.models[0].remarks, "shuffles-unseen"));
}

#[test]
fn samples_share_the_observed_graph() {
    let network = labelled_karate();
    assert!(std::ptr::eq(sample(&model(&network, ""), 0).graph.edges(), network.graph.edges()));
}

#[test]
fn labels_that_hardly_move_get_a_warning() {
    assert!(model(&kite(), "").warnings().is_empty());
    assert!(has_code(model(&kite(), "+within=office+within=status").remarks(), "little-freedom"));
    let unique = with(kite(), "id", "a b c d e f g");
    assert!(has_code(model(&unique, "+within=id").remarks(), "no-freedom"));

    let hubs = with_set(example("karate"), SET_ATTRIBUTE, &[0, 32, 33]);
    let remarks =
        |name| test(&hubs, ModelSpec::new(name), &["edges-within"], 40).models.remove(0).remarks;
    assert!(has_code(&remarks("shuffle-labels+within=degree"), "members-stay"));
    assert!(!has_code(&remarks("shuffle-labels+degree-bins"), "members-stay"));
}

#[test]
fn members_out_of_reach_cast_a_doubt() {
    let pieces = with_set(
        with_set(
            numbered(&undirected(9, &[(0, 1), (1, 2), (2, 3), (3, 4), (5, 6), (6, 7)])),
            SET_ATTRIBUTE,
            &[0, 3, 5],
        ),
        TO_ATTRIBUTE,
        &[1, 7],
    );
    let doubts = |network| {
        test(network, ModelSpec::new("shuffle-labels"), &["proximity"], 60).results.remove(0).doubts
    };
    assert_eq!(doubts(&pieces), [Doubt::MembersOutOfReach]);
    assert_eq!(doubts(&labelled_karate()), []);
}

#[test]
fn the_shuffle_joins_the_defaults_for_statistics_of_labels() {
    let preset = Preset::for_test(&example("karate"));
    let added = |statistics: &[&str]| {
        preset
            .clone()
            .suiting(statistics, &Default::default())
            .models
            .split_off(preset.models.len())
    };
    assert!(added(&["assortativity", "modularity", "triangles"]).is_empty());
    assert_eq!(added(&["assortativity:club", "edge-correlation"]), ["shuffle-labels"]);
    assert_eq!(added(&["proximity"]), ["shuffle-labels+degree-bins"]);
}

#[test]
fn each_of_many_sets_gets_the_numbers_of_its_own_test() {
    let network = labelled_karate();
    let control = Control::default();
    let names = |members: &[u32]| Vec::from_iter(members.iter().map(u32::to_string));
    let sets = |all: &[(&str, &[u32])]| {
        let named =
            Vec::from_iter(all.iter().map(|&(name, members)| (name.into(), names(members))));
        find_sets(&network.nodes, &named, "").unwrap().0
    };
    let from = sets(&[("other", &[5, 9]), ("none", &[77]), ("marked", &[0, 1, 2, 3, 7, 13])]);
    let to = sets(&[("marked", &[23, 25, 31]), ("other", &[4])]);
    for name in ["shuffle-labels+degree-bins", "gnm"] {
        for statistic in ["edges-within", "set-component", "proximity", "separation"] {
            let to = ["proximity", "separation"].contains(&statistic).then_some(&*to);
            let model = Model::new(&example("karate"), &ModelSpec::new(name)).unwrap();
            let survey = Survey::of_sets(&network, model, statistic, &from, to, &control).unwrap();
            let rows =
                survey.tally(1, 99, 0..99, &control).unwrap().assess(0.05, 9).unwrap().results;
            assert_eq!(rows.len(), 3 * to.map_or(1, <[_]>::len));
            assert_eq!(rows.last().unwrap().verdict, Verdict::Undefined);

            let is_marked =
                |name: &Option<String>| name.as_deref().is_none_or(|name| name == "marked");
            let row = rows.iter().find(|row| is_marked(&row.set) && is_marked(&row.to)).unwrap();
            let alone = test(&network, ModelSpec::new(name), &[statistic], 99).results.remove(0);
            assert_eq!(
                (row.observed, row.p_upper, row.p_lower),
                (alone.observed, alone.p_upper, alone.p_lower)
            );
            assert!((row.mean.unwrap() - alone.mean.unwrap()).abs() < 1e-9);
        }
    }
}
