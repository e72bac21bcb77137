//! One seeded sample of every method on every kind of network, so that no change goes unnoticed.

use std::fmt::Write;

use kgraph_core::{Cancel, Direction, Graph, Stream};
use kgraph_io::{Attribute, Network};
use kgraph_null::{MODELS, Model, ModelSpec};
use kgraph_testkit::{random_graph, slow, undirected};

use crate::{example, numbered};

fn networks() -> Vec<(&'static str, Network)> {
    let mut stream = Stream::new(1, 0);
    let directed = random_graph(30, 0.06, Direction::Directed, &mut stream);
    let tree: Vec<_> = (1..20).map(|node| (stream.below(node), node)).collect();
    let mut nested = numbered(&slow::nested_table(8, 2.0));
    let sides = (0..16).map(|node| Some(if node < 8 { "1" } else { "2" }));
    nested.nodes.set_attribute("mode", Attribute::from_values(sides)).unwrap();
    vec![
        ("florentine", example("florentine")),
        ("directed", numbered(&directed)),
        ("tree", numbered(&undirected(20, &tree))),
        ("ring", numbered(&slow::ring(44, 1, 2))),
        ("two-mode", nested),
    ]
}

fn digest(graph: &Graph) -> u32 {
    let numbers = graph.weighted_edges().map(|((u, v), weight)| 77 * u + v + weight as u32 - 1);
    numbers.fold(0, |sum, number| sum.wrapping_mul(31).wrapping_add(number))
}

#[test]
fn seeded_samples_are_pinned() {
    let mut found = String::new();
    for info in MODELS {
        for method in info.methods {
            let name = format!("{}:{}", info.name, method.name);
            let spec = match name.as_str() {
                "nest:direct" => ModelSpec::new(&name).with("neighbors", "in"),
                "config:one-side" => ModelSpec::new(&name).with("keep-side", "rows"),
                "counts:cycles" => ModelSpec::new(&name).with("links", true),
                _ => ModelSpec::new(&name),
            };
            let before = found.len();
            for (kind, mut network) in networks() {
                if info.needs_edge_weights {
                    let weights = (0..network.graph.edge_count()).map(|i| (20 + i % 7) as f64);
                    network.graph = network.graph.with_edge_weights(weights.collect()).unwrap();
                }
                // A refusal is pinned too, by its missing line.
                let model = Model::new(&network, &spec);
                if let Ok(sample) = model.and_then(|model| model.sample(1, 0, &Cancel::new())) {
                    writeln!(found, "{name} {kind} {}", digest(&sample.relabelled_graph()))
                        .unwrap();
                }
            }
            assert!(found.len() > before, "no network suits {name}");
        }
    }
    assert!(found == include_str!("pinned.txt"), "today's samples are:\n{found}");
}
