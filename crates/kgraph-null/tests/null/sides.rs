//! A two-mode network gets two-mode samples, or a warning.

use kgraph_core::Direction::{self, Directed, Undirected};
use kgraph_core::{Edge, Graph};
use kgraph_io::{Attribute, Network};
use kgraph_null::{Model, ModelSpec, Options, Preset, Verdict, side_attribute};
use kgraph_testkit::{Z_LIMIT, all_graphs, directed, undirected};

use crate::{assert_uniform, draw, numbered, outcome, plain_models, test};

const SIDES: [u32; 6] = [0, 1, 0, 1, 1, 0];
const TABLE: [Edge; 5] = [(0, 1), (0, 3), (2, 1), (2, 4), (5, 3)];

fn marked(graph: &Graph, attribute: &str, values: [&str; 2]) -> Network {
    let mut network = numbered(graph);
    let column = SIDES[..graph.node_count()].iter().map(|&side| Some(values[side as usize]));
    network.nodes.set_attribute(attribute, Attribute::from_values(column)).unwrap();
    network
}

fn two_mode(graph: &Graph) -> Network {
    marked(graph, "mode", ["1", "2"])
}

fn keeps_sides(graph: &Graph) -> bool {
    graph.edges().iter().all(|&(u, v)| SIDES[u as usize] != SIDES[v as usize])
}

fn two_mode_graphs(
    nodes: usize,
    direction: Direction,
    keep: impl Fn(&Graph) -> bool,
) -> Vec<Graph> {
    all_graphs(nodes, direction).filter(|graph| keeps_sides(graph) && keep(graph)).collect()
}

fn degrees(graph: &Graph) -> [Vec<u32>; 2] {
    [graph.out_degrees(), graph.in_degrees()]
}

#[test]
fn config_nest_and_gnm_are_uniform_between_the_sides() {
    let arcs = [(0, 1), (2, 3), (2, 4), (1, 2), (3, 0)];
    for like in [undirected(6, &TABLE), directed(5, &arcs)] {
        let network = two_mode(&like);
        let nodes = like.node_count();
        let direction = like.direction();
        let space = two_mode_graphs(nodes, direction, |graph| degrees(graph) == degrees(&like));
        assert!(space.len() > 4);
        for name in ["config", "config:curveball", "config:stubs"] {
            assert_uniform(&network, &ModelSpec::new(name), &space);
        }
        for name in ["nest", "nest:random-block"] {
            assert_uniform(&network, &ModelSpec::new(name).with("depth", 1), &space);
        }
        let findings = test(&network, ModelSpec::new("config:weighted"), &["diversity"], 20_000);
        let distances = space.iter().map(|graph| kgraph_stats::jaccard_distance(&like, graph));
        let found = &findings.results[0];
        let exact = distances.sum::<f64>() / space.len() as f64;
        assert!((found.mean.unwrap() - exact).abs() < Z_LIMIT * found.mean_error.unwrap());
        let count = 10f64.powf(findings.models[0].log10_graphs.unwrap());
        assert!((count / space.len() as f64 - 1.0).abs() < 0.03);

        let each_way = |graph: &Graph| {
            let from_first = graph.edges().iter().filter(|arc| SIDES[arc.0 as usize] == 0).count();
            (graph.edge_count(), if direction == Directed { from_first } else { 0 })
        };
        let space = two_mode_graphs(nodes, direction, |graph| each_way(graph) == each_way(&like));
        assert_uniform(&network, &ModelSpec::new("gnm"), &space);
    }
}

#[test]
fn keeping_one_side_is_uniform() {
    for graph in [undirected(6, &TABLE), directed(5, &[(0, 1), (0, 3), (2, 1), (4, 2)])] {
        let network = two_mode(&graph);
        for (side, name) in [(0, "rows"), (1, "columns")] {
            let kept = |graph: &Graph| {
                let degrees = graph.out_degrees().into_iter().zip(graph.in_degrees());
                Vec::from_iter(degrees.zip(SIDES).filter(|&(_, own)| own == side))
            };
            let space = two_mode_graphs(graph.node_count(), graph.direction(), |other| {
                kept(other) == kept(&graph)
            });
            assert_uniform(&network, &ModelSpec::new("config").with("keep-side", name), &space);
        }
    }
}

#[test]
fn counts_keep_the_totals_and_the_sides() {
    for graph in [undirected(6, &TABLE), directed(6, &[(0, 1), (2, 3), (1, 0), (4, 5), (3, 2)])] {
        let graph = graph.with_edge_weights(vec![3.0, 1.0, 400.0, 2.0, 7.0]).unwrap();
        let model = Model::new(&two_mode(&graph), &ModelSpec::new("counts")).unwrap();
        let totals = |graph: &Graph| (graph.out_strengths(), graph.in_strengths());
        let samples = Vec::from_iter((0..50).map(|index| draw(&model, index)));
        assert!(
            samples.iter().all(|sample| keeps_sides(sample) && totals(sample) == totals(&graph))
        );
        assert!(samples.iter().any(|sample| *sample != samples[0]));
    }
}

#[test]
fn every_model_keeps_the_sides_or_warns() {
    let network = two_mode(&undirected(6, &[TABLE.as_slice(), &[(5, 4)]].concat()));
    for info in plain_models() {
        let spec = ModelSpec::new(info.name);
        let model = Model::new(&network, &spec).unwrap();
        let warns = model.warnings().iter().any(|text| text.contains("two-mode"));
        assert_eq!((0..100).all(|index| keeps_sides(&draw(&model, index))), !warns, "{spec:?}");
        assert_eq!(info.keeps_sides, !warns);

        let one_mode = Model::new(&network, &spec.clone().with("one-mode", true)).unwrap();
        let unmarked = Model::new(&numbered(&network.graph), &spec).unwrap();
        assert!((0..20).all(|index| draw(&one_mode, index) == draw(&unmarked, index)), "{spec:?}");
        assert!(
            one_mode
                .warnings()
                .iter()
                .chain(one_mode.notes())
                .all(|text| !text.contains("two-mode"))
        );
    }
}

#[test]
fn defaults_leave_out_the_models_that_mix_the_sides() {
    let graph = undirected(6, &TABLE);
    let option = |name: &str| Options::from([(name.to_owned(), "true".to_owned())]);
    assert_eq!(Preset::for_test(&two_mode(&graph)).models, ["config"]);
    assert_eq!(Preset::for_report(&two_mode(&graph)).models, ["gnm", "config", "nest"]);
    assert_eq!(Preset::for_test_with(&numbered(&graph), &option("bipartite")).models, ["config"]);
    let one_mode = Preset::for_test_with(&two_mode(&graph), &option("one-mode"));
    assert_eq!(one_mode, Preset::for_test(&numbered(&graph)));
    let findings = test(&two_mode(&graph), ModelSpec::new("config"), &["triangles"], 50);
    assert_eq!(outcome(&findings, "triangles").verdict, Verdict::Fixed);
}

#[test]
fn sides_given_once_reach_every_listed_model() {
    let network = numbered(&undirected(6, &TABLE));
    let options = Options::from([("bipartite".into(), "true".into())]);
    for spec in ModelSpec::several(&["config", "gnm", "nest", "core"], None, &options).unwrap() {
        let model = Model::new(&network, &spec).unwrap();
        let warns = model.warnings().iter().any(|text| text.contains("two-mode"));
        assert_eq!(warns, spec.name == "core");
        assert_eq!((0..50).all(|index| keeps_sides(&draw(&model, index))), !warns);
    }
    let both = ModelSpec::new("config").with("bipartite", true).with("one-mode", true);
    assert!(Model::new(&network, &both).is_err());
}

#[test]
fn only_an_attribute_that_every_edge_crosses_marks_sides() {
    let table = undirected(6, &TABLE);
    let other = undirected(6, &[(0, 1), (0, 2)]);
    assert_eq!(side_attribute(&marked(&table, "bipartite", ["0", "1"])), Some("bipartite"));
    assert_eq!(side_attribute(&marked(&table, "type", ["False", "True"])), Some("type"));
    assert_eq!(side_attribute(&marked(&table, "type", ["male", "female"])), None);
    assert_eq!(side_attribute(&marked(&other, "mode", ["bus", "train"])), None);
}

#[test]
fn even_cycles_alone_get_a_note_and_a_forest_does_not() {
    let square = [(0, 1), (1, 2), (2, 3), (3, 0)];
    let cases: [(Direction, &[Edge], bool); 5] = [
        (Undirected, &square, true),
        (Directed, &square, true),
        (Undirected, &square[..3], false),
        (Directed, &[(0, 1), (1, 0), (1, 2)], false),
        (Undirected, &[(0, 1), (1, 2), (2, 3), (3, 0), (1, 3)], false),
    ];
    for (direction, edges, expected) in cases {
        let network = numbered(&Graph::new(4, direction, edges.to_vec()).unwrap());
        let model = Model::new(&network, &ModelSpec::new("gnm")).unwrap();
        assert_eq!(model.notes().iter().any(|text| text.contains("odd")), expected, "{edges:?}");
    }
}
