//! The numbers that each node has.

use kgraph_core::{Cancel, Graph};
use kgraph_decomp::strength_cores;
use kgraph_io::Network;
use kgraph_stats::{centrality, weighted};

use super::centralities::{CENTRALITIES, Measure};
use super::prepare_for_nodes;
use crate::edge_weights::{require_unsigned, usual_length};
use crate::statistic::{OfNodes, Request, WeightUse};
use crate::{Doubt, Error, StatisticInfo, cost};

pub(super) const STATISTICS: &[StatisticInfo] = &[
    StatisticInfo::of_nodes(
        "clustering",
        "Share of its pairs of neighbours that are joined",
        |_| plain(|graph| optional(kgraph_stats::local_clustering(graph))),
    )
    .costing(|graph| cost::of_short_paths(graph, 0.6)),
    StatisticInfo::of_nodes("triangles", "Number of its triangles", |_| {
        plain(|graph| kgraph_stats::triangle_degrees(graph).iter().map(|&n| n as f64).collect())
    })
    .costing(|graph| cost::of_short_paths(graph, 0.6)),
    StatisticInfo::of_nodes("degree", "Number of its edges", |_| {
        plain(|graph| whole(graph.degrees()))
    })
    .using_direction(),
    StatisticInfo::of_nodes("core-number", "Its core number", |_| {
        plain(|graph| whole(kgraph_decomp::core_numbers(graph)))
    }),
    StatisticInfo::of_nodes("neighbor-degree", "Mean degree of its neighbours", |_| {
        plain(|graph| optional(kgraph_stats::mean_neighbor_degrees(graph)))
    }),
    StatisticInfo::of_nodes("betweenness", "Shortest paths through it", betweenness)
        .costing(|graph| {
            cost::of_searches(graph, if graph.edge_weights().is_some() { 2.0 } else { 0.7 })
        })
        .using_direction()
        .weighing(WeightUse::AsGivenUnlessSigned),
    StatisticInfo::of_nodes(CENTRALITIES[0], "Its PageRank", scores)
        .costing(|graph| cost::of_passes(graph, 10.0))
        .using_direction()
        .using_edge_weights()
        .taking("DAMPING"),
    StatisticInfo::of_nodes(CENTRALITIES[1], "Its Katz centrality", scores)
        .costing(|graph| cost::of_passes(graph, 10.0))
        .using_direction()
        .using_edge_weights()
        .taking("A"),
    StatisticInfo::of_nodes(CENTRALITIES[2], "Its eigenvector centrality", scores)
        .costing(|graph| cost::of_passes(graph, 10.0))
        .using_direction()
        .using_edge_weights(),
    StatisticInfo::of_nodes(CENTRALITIES[3], "Its HITS authority score", scores)
        .costing(|graph| cost::of_passes(graph, 10.0))
        .using_direction()
        .using_edge_weights(),
    StatisticInfo::of_nodes(CENTRALITIES[4], "Its HITS hub score", scores)
        .costing(|graph| cost::of_passes(graph, 10.0))
        .using_direction()
        .using_edge_weights(),
    StatisticInfo::of_nodes("strength", "Sum of its edges' weights", |_| {
        plain(|graph| if_weighted(graph, Graph::strengths))
    })
    .asking_about(Doubt::TotalsNotKept)
    .of_edge_weights()
    .weighing(WeightUse::AsGiven),
    StatisticInfo::of_nodes("weighted-clustering", "Its clustering by Onnela's weights", |_| {
        plain(|graph| if_weighted(graph, |graph| optional(weighted::onnela_clustering(graph))))
    })
    .costing(|graph| cost::of_short_paths(graph, 2.0))
    .of_edge_weights(),
    StatisticInfo::of_nodes("in-core", "Its core number by incoming arcs", |_| {
        plain(|graph| whole(kgraph_decomp::in_core_numbers(graph)))
    })
    .using_direction(),
    StatisticInfo::of_nodes("out-core", "Its core number by outgoing arcs", |_| {
        plain(|graph| whole(kgraph_decomp::out_core_numbers(graph)))
    })
    .using_direction(),
    StatisticInfo::of_nodes("strength-core", "Its core number by sums of weights", |request| {
        require_unsigned(&request.network.graph, request.name)?;
        let cores = |graph: &Graph| strength_cores(graph).unwrap_or_else(|| undefined(graph));
        Ok(Box::new(move |graph, _| Ok(if_weighted(graph, cores))))
    })
    .costing(|graph| cost::of_passes(graph, 4.0))
    .of_edge_weights()
    .weighing(WeightUse::AsGiven),
    StatisticInfo::of_nodes("onion-layer", "The round in which peeling removes it", |_| {
        plain(|graph| whole(kgraph_decomp::onion_layers(graph)))
    }),
];

/// The names of the statistics of nodes. The centralities take a parameter as they do for a network.
pub const NODE_STATISTICS: &[&str] = &{
    let mut names = [""; STATISTICS.len()];
    let mut index = 0;
    while index < names.len() {
        names[index] = STATISTICS[index].name;
        index += 1;
    }
    names
};

/// Each node's value of one of the [`NODE_STATISTICS`], with NaN for undefined.
///
/// ```
/// let karate = kgraph_null::io::examples::load("karate")?.network;
/// let layers = kgraph_null::node_values(&karate, "onion-layer", &kgraph_null::Cancel::new())?;
/// assert_eq!(layers[11], 1.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn node_values(network: &Network, name: &str, cancel: &Cancel) -> Result<Vec<f64>, Error> {
    let measure = prepare_for_nodes(network, name, cancel)?;
    Ok(measure(&network.graph, cancel)?)
}

fn betweenness(request: &Request<'_>) -> OfNodes {
    let observed = &request.network.graph;
    if observed.edge_weights().is_none() || observed.is_signed() {
        return Ok(Box::new(centrality::betweenness));
    }
    let length = usual_length(request.network);
    Ok(Box::new(move |graph, cancel| {
        if graph.edge_weights().is_none() {
            return Ok(undefined(graph));
        }
        let scores = centrality::weighted_betweenness(graph, length, cancel)?;
        Ok(scores.unwrap_or_else(|| undefined(graph)))
    }))
}

fn plain(measure: fn(&Graph) -> Vec<f64>) -> OfNodes {
    Ok(Box::new(move |graph, _| Ok(measure(graph))))
}

fn scores(request: &Request<'_>) -> OfNodes {
    let centrality = Measure::new(request)?;
    let has_weights = request.network.graph.edge_weights().is_some();
    let scores = move |graph: &Graph, cancel: &Cancel| {
        let scores = centrality.scores(graph, cancel)?;
        let is_comparable = graph.edge_weights().is_some() == has_weights;
        Ok(scores.filter(|_| is_comparable).unwrap_or_else(|| undefined(graph)))
    };
    Ok(Box::new(scores))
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
