use std::collections::HashSet;

use kgraph_core::Cancel;
use kgraph_core::Direction::{Directed, Undirected};
use kgraph_core::Graph;
use kgraph_io::Attribute;
use kgraph_null::{Control, Error, Guarantee, Model, ModelSpec, Options};
use kgraph_testkit::{all_graphs, directed, mutual_degrees, naive, undirected};

use crate::{assert_uniform, draw, example, numbered, plain_models};

fn degree_pairs(graph: &Graph) -> Vec<[u32; 2]> {
    let degrees = graph.degrees();
    let pair = |&(u, v): &(u32, u32)| [degrees[u as usize], degrees[v as usize]];
    let mut pairs: Vec<_> =
        graph.edges().iter().map(pair).flat_map(|[a, b]| [[a, b], [b, a]]).collect();
    pairs.sort_unstable();
    pairs
}

/// The definition of each model. A model that is missing here fails the tests below.
pub(crate) fn belongs(model: &str, graph: &Graph, like: &Graph) -> bool {
    let same_degrees =
        || graph.out_degrees() == like.out_degrees() && graph.in_degrees() == like.in_degrees();
    match model {
        "gnm" => graph.edge_count() == like.edge_count(),
        "core" => naive::core_numbers(graph) == naive::core_numbers(like),
        "reciprocal" if like.is_directed() => mutual_degrees(graph) == mutual_degrees(like),
        "config" | "reciprocal" => same_degrees(),
        "core-degree" => same_degrees() && belongs("core", graph, like),
        "connected" => same_degrees() && naive::component_labels(graph).iter().all(|&l| l == 0),
        "joint-degree" => same_degrees() && degree_pairs(graph) == degree_pairs(like),
        "nest" => {
            crate::nest::trees(graph, "both", 2, &[]) == crate::nest::trees(like, "both", 2, &[])
        }
        "fingerprint" => {
            belongs("core", graph, like)
                && kgraph_decomp::Fingerprint::of(graph) == kgraph_decomp::Fingerprint::of(like)
        }
        other => panic!("no definition of {other}"),
    }
}

/// Exchanging two nodes of one class must turn the `space` into itself, and every graph of it must
/// have the same classes.
pub(crate) fn assert_classes_are_symmetries(model: &Model, space: &[Graph]) {
    let plain =
        |graph: &Graph| Vec::from_iter(graph.weighted_edges().map(|(edge, w)| (edge, w.to_bits())));
    let members = HashSet::<_>::from_iter(space.iter().map(plain));
    let classes = model.classes(&space[0]).unwrap();
    for graph in space.iter().step_by(space.len().div_ceil(50)) {
        assert_eq!(model.classes(graph).unwrap(), classes, "{model:?}");
        for u in graph.nodes() {
            for v in (0..u).filter(|&v| classes[u as usize] == classes[v as usize]) {
                let swap = |node| {
                    if node == u {
                        v
                    } else if node == v {
                        u
                    } else {
                        node
                    }
                };
                let edges =
                    graph.weighted_edges().map(|((a, b), weight)| ((swap(a), swap(b)), weight));
                let swapped =
                    Graph::weighted(graph.node_count(), graph.direction(), edges.collect());
                assert!(members.contains(&plain(&swapped.unwrap())), "{model:?}: {u} and {v}");
            }
        }
    }
}

#[test]
fn every_method_labelled_exact_or_uniform_is_uniform() {
    let graphs = [
        undirected(6, &[(0, 1), (1, 2), (2, 3), (3, 0), (0, 4), (2, 5)]),
        undirected(5, &[(0, 1), (1, 2), (2, 3), (3, 4)]),
        directed(4, &[(0, 1), (1, 2), (2, 3), (3, 0)]),
    ];
    let mut tested = Vec::new();
    let mut refused = Vec::new();
    for (position, like) in graphs.iter().enumerate() {
        for info in plain_models().filter(|info| info.directed || !like.is_directed()) {
            let all = all_graphs(like.node_count(), like.direction());
            let space: Vec<Graph> = all.filter(|graph| belongs(info.name, graph, like)).collect();
            let named = info.methods.iter().map(|method| format!("{}:{}", info.name, method.name));
            // Its test needs two sides.
            let named = named.filter(|name| name != "config:one-side");
            for name in named.chain([info.name.to_owned()]) {
                let spec = ModelSpec::new(&name);
                let Ok(model) = Model::new(&numbered(like), &spec) else {
                    refused.push(format!("{name} on {position}"));
                    continue;
                };
                if matches!(model.guarantee(), Guarantee::Exact | Guarantee::UniformInTheLimit) {
                    assert_uniform(&numbered(like), &spec, &space);
                }
                assert!((0..200).all(|index| space.contains(&draw(&model, index))), "{name}");
                assert_classes_are_symmetries(&model, &space);
                tested.push(name);
            }
        }
    }
    let expected = ["core:forest on 0", "nest:direct on 0", "nest:direct on 1", "nest:direct on 2"];
    assert_eq!(refused, expected);
    let all = plain_models()
        .flat_map(|info| info.methods.iter().map(|m| format!("{}:{}", info.name, m.name)));
    // The direct sampler of NeSt needs options, and has its test beside the others that do.
    assert_eq!(
        all.filter(|name| !tested.contains(name)).collect::<Vec<_>>(),
        ["config:one-side", "nest:direct"]
    );
}

#[test]
fn default_samples_of_a_larger_graph_are_pinned() {
    let digest = |name| {
        let graph = draw(&Model::new(&example("lesmis"), &ModelSpec::new(name)).unwrap(), 0);
        graph
            .edges()
            .iter()
            .fold(0u32, |sum, &(u, v)| sum.wrapping_mul(31).wrapping_add(77 * u + v))
    };
    let names =
        ["core", "config", "connected", "nest", "fingerprint:generate", "joint-degree", "gnm"];
    assert_eq!(
        names.map(digest),
        [2650695881, 2011207681, 1210211483, 114688019, 2322321892, 1560541745, 3324854623]
    );
}

#[test]
fn samples_do_not_depend_on_threads() {
    let network = numbered(&kgraph_testkit::power_law_graph(40_000));
    for name in ["core", "config", "nest"] {
        let model = Model::new(&network, &ModelSpec::new(name)).unwrap();
        let expected = [draw(&model, 3), draw(&model, 4)];
        for threads in [1, 2, 8] {
            let mut found = Vec::new();
            let keep = |graph| {
                found.push(graph);
                Ok::<(), Error>(())
            };
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| model.stream(1, 3..5, &Control::default(), |s| Ok(s.graph), keep))
                .unwrap();
            assert!(found == expected, "{name} on {threads} threads");
        }
    }
}

#[test]
fn sides_come_from_an_attribute_or_from_the_graph() {
    let mut network = numbered(&undirected(4, &[(0, 1), (2, 3)]));
    let (by_search, other) = (undirected(4, &[(0, 3), (1, 2)]), undirected(4, &[(0, 2), (1, 3)]));
    let bipartite = ModelSpec::new("config").with("bipartite", true);
    assert_uniform(&network, &bipartite, &[network.graph.clone(), by_search]);
    assert!(Model::new(&network, &bipartite).unwrap().notes()[0].contains("not unique"));
    network
        .nodes
        .set_attribute("kind", Attribute::from_values(["a", "b", "b", "a"].map(Some)))
        .unwrap();
    for name in ["config", "config:curveball"] {
        assert_uniform(
            &network,
            &ModelSpec::new(name).with("sides", "kind"),
            &[network.graph.clone(), other.clone()],
        );
    }
    let error = Model::new(&example("karate"), &bipartite).unwrap_err().to_string();
    assert!(error.contains("not bipartite"), "{error}");
}

#[test]
fn a_model_without_freedom_says_so() {
    for graph in [undirected(1, &[]), undirected(3, &[(0, 1), (1, 2), (0, 2)]), undirected(0, &[])]
    {
        for info in plain_models() {
            let model = Model::new(&numbered(&graph), &ModelSpec::new(info.name)).unwrap();
            assert!(model.warnings()[0].contains("no freedom"), "{}", info.name);
            assert_eq!(draw(&model, 0), graph);
        }
    }
}

#[test]
fn hubs_stall_only_stub_matching() {
    let degrees: Vec<u32> = (0..1000).map(|node| if node < 6 { 200 } else { 3 }).collect();
    let network = numbered(&kgraph_realize::realize_degrees(&degrees).unwrap());
    let sample =
        |name| Model::new(&network, &ModelSpec::new(name)).unwrap().sample(1, 0, &Cancel::new());
    for name in ["config", "config:curveball", "config:weighted", "connected"] {
        assert_eq!(sample(name).unwrap().graph.degrees(), degrees);
    }
    assert!(
        matches!(sample("config:stubs"), Err(Error::GaveUp(advice)) if advice.contains("‹method = switch›"))
    );
}

#[test]
fn a_method_or_option_goes_to_the_models_that_take_it() {
    let options = Options::from([("depth".into(), "3".into())]);
    let specs = ModelSpec::several(&["config", "nest"], Some("curveball"), &options).unwrap();
    assert_eq!(
        specs,
        [ModelSpec::new("config:curveball"), ModelSpec::new("nest").with("depth", 3)]
    );
    let error = ModelSpec::several(&["core"], None, &options).unwrap_err();
    assert_eq!(error, Error::MisplacedOption { option: "depth".into(), model: "nest".into() });
    assert!(ModelSpec::several(&["core"], Some("curveball"), &Options::new()).is_err());
    for direction in [Directed, Undirected] {
        let network = numbered(&Graph::new(4, direction, vec![(0, 1), (2, 3)]).unwrap());
        assert!(Model::new(&network, &ModelSpec::new("connected")).is_err());
    }
}

#[test]
fn the_options_of_the_fingerprint_generator_choose_it() {
    let method = |spec: &ModelSpec| Model::new(&example("karate"), spec).map(|m| m.spec().method);
    let plain = ModelSpec::new("fingerprint");
    assert_eq!(method(&plain.clone().with("sweeps", 5)).unwrap().unwrap(), "peel");
    assert_eq!(method(&plain.with("target-degrees", "nodes")).unwrap().unwrap(), "generate");
    let contradictory = ModelSpec::new("fingerprint:peel").with("preferential-attachment", true);
    assert!(method(&contradictory).unwrap_err().to_string().contains("generate"));
}

/// Classes that changed from one graph of a model to the next would single out the observed one.
#[test]
fn samples_have_the_classes_of_their_network_under_every_option() {
    let mut stream = kgraph_core::Stream::new(1, 0);
    let arcs = numbered(&kgraph_testkit::random_graph(60, 0.03, Directed, &mut stream));
    let signed =
        numbered(&kgraph_testkit::weighted::at_random(arcs.graph.clone(), true, &mut stream));
    let davis = example("davis");
    for (network, names) in [
        (
            &arcs,
            "reciprocal,nest+neighbors=in,nest:direct+neighbors=in,nest+neighbors=cocited+depth=1",
        ),
        (&signed, "config,strength+strength-ratio=4"),
        (&davis, "gnm,config,config+keep-side=rows,config+keep-side=columns,nest+depth=1"),
    ] {
        for spec in ModelSpec::list(names) {
            let model = Model::new(network, &spec).unwrap();
            let classes = model.classes(&network.graph).unwrap();
            assert!(HashSet::<_>::from_iter(&classes).len() < classes.len(), "{spec:?}");
            for index in 0..10 {
                assert_eq!(model.classes(&draw(&model, index)).unwrap(), classes, "{spec:?}");
            }
        }
    }
}
