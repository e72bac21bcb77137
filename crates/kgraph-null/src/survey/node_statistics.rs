//! The numbers that each node has.

use kgraph_core::{Cancel, Cancelled, Graph};
use kgraph_io::Network;
use kgraph_stats::{centrality, weighted};

use crate::edge_weights::require_edge_weights;
use crate::statistics::Centrality;
use crate::{CENTRALITIES, Error};

/// What [`Survey::of_nodes`](super::Survey::of_nodes) takes. The centralities take a parameter as
/// their statistics do, and the last two need edge weights.
pub const NODE_STATISTICS: &[&str] = &[
    "clustering",
    "triangles",
    "degree",
    "core-number",
    "neighbor-degree",
    "betweenness",
    "pagerank",
    "katz",
    "eigenvector",
    "authority",
    "hub",
    "strength",
    "weighted-clustering",
];

/// Gives each node's value, with NaN for undefined.
pub(super) type NodeMeasure =
    Box<dyn Fn(&Graph, &Cancel) -> Result<Vec<f64>, Cancelled> + Send + Sync>;

pub(crate) fn needs_edge_weights(name: &str) -> bool {
    matches!(name, "strength" | "weighted-clustering")
}

/// The measure, and notes for the user.
pub(super) fn prepare(
    network: &Network,
    name: &str,
    cancel: &Cancel,
) -> Result<(NodeMeasure, Vec<String>), Error> {
    let has_weights = network.graph.edge_weights().is_some();
    if needs_edge_weights(name) {
        require_edge_weights(&network.graph, name)?;
    }
    let plain: fn(&Graph) -> Vec<f64> = match name {
        "clustering" => |graph| optional(kgraph_stats::local_clustering(graph)),
        "triangles" => {
            |graph| Vec::from_iter(kgraph_stats::triangle_degrees(graph).iter().map(|&n| n as f64))
        }
        "degree" => |graph| whole(graph.degrees()),
        "core-number" | "core" => |graph| whole(kgraph_decomp::core_numbers(graph)),
        "neighbor-degree" | "neighbour-degree" => {
            |graph| optional(kgraph_stats::mean_neighbor_degrees(graph))
        }
        "strength" => |graph| if_weighted(graph, Graph::strengths),
        "weighted-clustering" => {
            |graph| if_weighted(graph, |graph| optional(weighted::onnela_clustering(graph)))
        }
        "betweenness" => {
            let note = has_weights.then(|| "betweenness ignores the edge weights".to_owned());
            return Ok((Box::new(centrality::betweenness), Vec::from_iter(note)));
        }
        _ if CENTRALITIES.contains(&name.split(':').next().unwrap_or(name)) => {
            let centrality = Centrality::named(network, name, cancel)?;
            let scores = move |graph: &Graph, cancel: &Cancel| {
                let scores = centrality.scores(graph, cancel)?;
                let is_comparable = graph.edge_weights().is_some() == has_weights;
                Ok(scores.filter(|_| is_comparable).unwrap_or_else(|| undefined(graph)))
            };
            return Ok((Box::new(scores), Vec::new()));
        }
        _ => {
            return Err(Error::unknown(
                "statistic of nodes",
                name,
                NODE_STATISTICS.iter().copied(),
            ));
        }
    };
    Ok((Box::new(move |graph, _| Ok(plain(graph))), Vec::new()))
}

fn whole(counts: Vec<u32>) -> Vec<f64> {
    counts.into_iter().map(f64::from).collect()
}

fn optional(values: Vec<Option<f64>>) -> Vec<f64> {
    values.into_iter().map(|value| value.unwrap_or(f64::NAN)).collect()
}

fn undefined(graph: &Graph) -> Vec<f64> {
    vec![f64::NAN; graph.node_count()]
}

fn if_weighted(graph: &Graph, measure: fn(&Graph) -> Vec<f64>) -> Vec<f64> {
    if graph.edge_weights().is_some() { measure(graph) } else { undefined(graph) }
}
