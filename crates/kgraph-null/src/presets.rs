use kgraph_decomp::Components;
use kgraph_io::Network;

use crate::labels::categories;

/// Up to this many edges, a thousand samples take seconds.
const SMALL_GRAPH: usize = 10_000;
/// A report tests attributes with at most this many values, and at most this many attributes.
const MOST_CATEGORIES: u32 = 20;
const MOST_ATTRIBUTES: usize = 8;

/// What the front ends run when the user does not choose.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Preset {
    /// Names of models that suit the network.
    pub models: Vec<String>,
    /// Names of statistics.
    pub statistics: Vec<String>,
    /// The number of samples of each model.
    pub samples: u64,
}

impl Preset {
    /// For a quick test.
    pub fn for_test(network: &Network) -> Self {
        let graph = &network.graph;
        let (models, last): (&[_], _) = match graph.is_directed() {
            true => (&["config"], "reciprocity"),
            false => (&["core", "config"], "edges"),
        };
        Self {
            models: owned(models),
            statistics: owned(&["triangles", "transitivity", "assortativity", last]),
            samples: if graph.edge_count() <= SMALL_GRAPH { 1000 } else { 200 },
        }
    }

    /// For a full report. Connectedness is tested where it binds: in one sparse piece.
    pub fn for_report(network: &Network) -> Self {
        let graph = &network.graph;
        let mut preset = Self::for_test(network);
        let sparse = graph.edge_count() < 3 * graph.node_count();
        if !graph.is_directed() && sparse && Components::of(graph).count() == 1 {
            preset.models.push("connected".into());
        }
        preset.models.push("nest".into());
        let subgraphs = if graph.is_directed() { "triads" } else { "motifs" };
        preset.statistics.extend(owned(&["clustering", "path-length", "max-degree", "max-core"]));
        let is_categorical = |name: &&str| {
            let most = categories(network, name)
                .ok()
                .and_then(|labels| labels.into_iter().flatten().max());
            most.is_some_and(|most| {
                (1..MOST_CATEGORIES.min(graph.node_count() as u32 / 2)).contains(&most)
            })
        };
        let attributes =
            network.nodes.attribute_names().filter(is_categorical).take(MOST_ATTRIBUTES);
        preset.statistics.extend(attributes.map(|name| format!("assortativity:{name}")));
        preset.statistics.extend(owned(&[
            subgraphs,
            "degrees",
            "triangle-degrees",
            "rich-club",
            "percolation",
        ]));
        preset
    }
}

fn owned(names: &[&str]) -> Vec<String> {
    names.iter().map(|&name| name.to_owned()).collect()
}
