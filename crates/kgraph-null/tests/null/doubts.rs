//! Verdicts that follow from something other than what was asked about.

use kgraph_core::Direction::{Directed, Undirected};
use kgraph_core::{Cancel, Graph, Stream};
use kgraph_io::Attribute;
use kgraph_null::survey::{NODE_STATISTICS, Survey};
use kgraph_null::{Battery, Control, Doubt, Findings, Model, ModelSpec, STATISTICS, Verdict};
use kgraph_testkit::weighted::at_random;
use kgraph_testkit::{random_graph, slow, undirected};

use crate::{draw, example, has_code, numbered, outcome, test, two_mode};

fn doubts(findings: &Findings, key: &str) -> Vec<Doubt> {
    outcome(findings, key).doubts.clone()
}

/// The karate club with two ties in three both ways.
fn mostly_mutual() -> Graph {
    let mut arcs = example("karate").graph.into_edges();
    arcs.extend(arcs.clone().into_iter().filter(|(u, v)| (u + v) % 3 > 0).map(|(u, v)| (v, u)));
    Graph::new(34, Directed, arcs).unwrap()
}

#[test]
fn broken_mutual_pairs_are_warned_of_except_beside_reciprocity() {
    let names = ["triangles", "triads.300", "reciprocity"];
    let under =
        |model: &str, graph: &Graph| test(&numbered(graph), ModelSpec::new(model), &names, 200);
    let broken = under("config", &mostly_mutual());
    assert!(has_code(&broken.models[0].remarks, "mutual-pairs-not-kept"));
    assert_eq!(doubts(&broken, "triangles"), [Doubt::MutualPairsNotKept, Doubt::IgnoresDirection]);
    assert_eq!(doubts(&broken, "triads.300"), [Doubt::MutualPairsNotKept]);
    assert_eq!(doubts(&broken, "reciprocity"), []);
    assert_eq!(doubts(&under("reciprocal", &mostly_mutual()), "triads.300"), []);
    let by_chance = random_graph(40, 0.15, Directed, &mut Stream::new(1, 0));
    assert!(!has_code(&under("config", &by_chance).models[0].remarks, "mutual-pairs-not-kept"));
}

#[test]
fn path_lengths_are_doubted_where_the_network_or_its_samples_are_in_pieces() {
    let names = ["path-length", "small-world.sigma", "efficiency"];
    let is_doubted = |graph: &Graph, model: &str| {
        let findings = test(&numbered(graph), ModelSpec::new(model), &names, 50);
        let doubted = names.map(|name| doubts(&findings, name).contains(&Doubt::PathsInPieces));
        assert_eq!(has_code(&findings.models[0].remarks, "paths-in-pieces"), doubted[0]);
        doubted
    };
    let triangles = (0..30).map(|node| (node, node / 3 * 3 + (node + 1) % 3));
    assert_eq!(
        is_doubted(&undirected(30, &Vec::from_iter(triangles)), "config"),
        [true, true, false]
    );
    assert_eq!(is_doubted(&slow::ring(60, 1, 10), "config"), [true, true, false]);
    assert_eq!(is_doubted(&slow::ring(60, 1, 10), "connected"), [false; 3]);
    assert_eq!(is_doubted(&example("karate").graph, "config"), [false; 3]);
}

/// Each statistic says what it uses. This measures whether that is true.
#[test]
fn a_statistic_is_doubted_exactly_if_it_ignores_the_weights_or_the_direction() {
    let mut stream = Stream::new(1, 0);
    let mut network = numbered(&at_random(mostly_mutual(), false, &mut stream));
    let members = (0..34).map(|node| Some(if node % 2 == 0 { "1" } else { "0" }));
    network.nodes.set_attribute("set", Attribute::from_values(members)).unwrap();
    let graph = &network.graph;
    let others = [
        (Doubt::IgnoresWeights, at_random(graph.clone(), false, &mut stream)),
        (Doubt::IgnoresDirection, graph.to_undirected().into_owned()),
    ];
    let cancel = Cancel::new();
    let control = Control::default();
    let mut wrong = Vec::new();
    // `balance` reads only the signs, and this network has none.
    for info in STATISTICS.iter().copied().flatten().filter(|info| info.name != "balance") {
        let name =
            format!("{}{}", info.name, if info.name.ends_with("numeric") { ":set" } else { "" });
        // Those of two-mode tables refuse this network.
        let Ok(battery) = Battery::new(&network, &[&name], &cancel) else { continue };
        let findings = test(&network, ModelSpec::new("gnm"), &[&name], 5);
        let of_numbers = findings.results.iter().map(|one| (one.verdict, &one.doubts));
        let mut all =
            findings.series.iter().map(|one| (one.verdict, &one.doubts)).chain(of_numbers);
        let Some((_, doubts)) = all.find(|(verdict, _)| verdict.is_tested()) else { continue };
        let values = |graph| {
            Vec::from_iter(
                battery
                    .values(graph, &cancel)
                    .unwrap()
                    .into_iter()
                    .filter_map(|one| one.1.to_f64()),
            )
        };
        // One that is relative to its null has no value by itself.
        for (doubt, other) in others.iter().filter(|_| !values(graph).is_empty()) {
            if are_close(&values(graph), &values(other)) != doubts.contains(doubt) {
                wrong.push(format!("{name}: {doubt:?}"));
            }
        }
    }
    for name in NODE_STATISTICS {
        let ranking = |graph: &Graph| {
            let network = numbered(graph);
            let model = Model::new(&network, &ModelSpec::new("gnm")).unwrap();
            let survey = Survey::of_nodes(&network, model, name, &control).unwrap();
            let mut ranking = survey.tally(1, 5, 0..5, &control).unwrap().assess(0.05, 34).unwrap();
            ranking.results.sort_by_key(|row| row.node.clone());
            (Vec::from_iter(ranking.results.iter().filter_map(|row| row.observed)), ranking.remarks)
        };
        let (values, remarks) = ranking(graph);
        for (code, (_, other)) in ["ignores-weights", "ignores-direction"].into_iter().zip(&others)
        {
            if are_close(&values, &ranking(other).0) != has_code(&remarks, code) {
                wrong.push(format!("{name} of nodes: {code}"));
            }
        }
    }
    assert_eq!(wrong, [""; 0]);
}

fn are_close(first: &[f64], second: &[f64]) -> bool {
    first.len() == second.len()
        && first.iter().zip(second).all(|(a, b)| (a - b).abs() <= 1e-9 * a.abs())
}

#[test]
fn a_sentence_speaks_of_weights_only_if_they_play_a_part() {
    let network = numbered(&at_random(example("karate").graph, false, &mut Stream::new(1, 0)));
    let findings =
        test(&network, ModelSpec::new("config"), &["clustering", "weighted-clustering"], 100);
    let speaks = |key| outcome(&findings, key).sentence.contains("set of edge weights");
    assert!(speaks("weighted-clustering") && !speaks("clustering"));
}

#[test]
fn a_table_is_doubted_under_the_models_that_lose_its_totals() {
    let table = slow::nested_table(8, 2.0);
    let counts = table.edges().iter().map(|&(row, column)| f64::from(1 + 200 / (2 + row * column)));
    let network = two_mode(&table.clone().with_edge_weights(counts.collect()).unwrap(), 8);
    for (model, is_doubted) in
        [("shuffle-weights", true), ("config", true), ("strength", false), ("counts", false)]
    {
        let findings = test(&network, ModelSpec::new(model), &["weighted-nodf", "h2"], 100);
        let warning = findings.models[0].remarks.iter().find(|one| one.code == "totals-not-kept");
        assert_eq!(
            warning.is_some_and(|one| one.message.contains("counts")),
            is_doubted,
            "{model}"
        );
        assert_eq!(outcome(&findings, "h2").verdict == Verdict::Fixed, model != "counts");
    }
}

/// In theory every edge may move here, but bins this narrow hold hardly any other graph.
#[test]
fn samples_that_hardly_differ_are_warned_of_whatever_the_cause() {
    let mut stream = Stream::new(1, 0);
    let network =
        numbered(&at_random(random_graph(30, 0.2, Undirected, &mut stream), false, &mut stream));
    for (ratio, is_stuck) in [(1.00001, true), (1.5, false)] {
        let spec = ModelSpec::new("strength").with("strength-ratio", ratio);
        let model = Model::new(&network, &spec).unwrap();
        assert_eq!(model.remark_on_sample(&draw(&model, 0), &network.graph).is_some(), is_stuck);
        let findings = test(&network, spec, &["weighted-clustering"], 40);
        assert_eq!(has_code(&findings.models[0].remarks, "little-freedom"), is_stuck, "{ratio}");
    }
}

/// A lattice is no graph of the model, so here a short run can invent a finding.
#[test]
fn a_verdict_from_a_short_run_carries_that_doubt() {
    let edges = (0..200).flat_map(|node| [1, 2].map(|step| (node, (node + step) % 200)));
    let network = numbered(&undirected(200, &Vec::from_iter(edges)));
    let under = |spec| doubts(&test(&network, spec, &["triangles"], 40), "triangles");
    assert_eq!(under(ModelSpec::new("core-degree").with("sweeps", 1)), [Doubt::ShortRun]);
    assert_eq!(under(ModelSpec::new("core-degree")), []);
}
