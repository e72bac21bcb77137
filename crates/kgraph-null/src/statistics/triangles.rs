use kgraph_core::Cancelled;

use super::degrees::descending;
use crate::statistic::{Beyond, Measured, Statistic};
use crate::{Invariant, StatisticInfo, Value, cost};

pub(super) const STATISTICS: &[StatisticInfo] = &[
    StatisticInfo::new("triangles", "Number of triangles", |_| {
        Ok(Statistic::number(|s| Ok(Value::count(triangles(s)?))).fixed_by(Invariant::Sides))
    })
    .costing(|graph| cost::of_short_paths(graph, 0.1)),
    StatisticInfo::new("transitivity", "Share of the paths of two edges that are closed", |_| {
        Ok(Statistic::number(|s| Ok(Value::real(transitivity(s)?))).fixed_by(Invariant::Sides))
    }),
    StatisticInfo::new(
        "clustering",
        "Mean local clustering, with 0 for nodes of degree below 2",
        |_| Ok(Statistic::number(|s| mean_clustering(s, Some(0.0))).fixed_by(Invariant::Sides)),
    )
    .costing(|graph| cost::of_short_paths(graph, 0.6)),
    StatisticInfo::new(
        "clustering-nonleaf",
        "Mean local clustering of the nodes of degree 2 or more",
        |_| Ok(Statistic::number(|s| mean_clustering(s, None)).fixed_by(Invariant::Sides)),
    )
    .costing(|graph| cost::of_short_paths(graph, 0.6)),
    StatisticInfo::new(
        "triangle-degrees",
        "Curve: the nodes' numbers of triangles in descending order",
        |request| {
            let ranked = |s: &Measured<'_>| Ok(descending(kgraph_stats::triangle_degrees(s.graph)));
            Ok(Statistic::curve(request.integer_axis(1)?, "rank", Beyond::Zero, ranked)
                .fixed_by(Invariant::Sides))
        },
    )
    .costing(|graph| cost::of_short_paths(graph, 0.6))
    .taking("all"),
];

struct Triangles(u64);
struct LocalClustering(Vec<Option<f64>>);

fn triangles(measured: &Measured<'_>) -> Result<u64, Cancelled> {
    Ok(measured.shared(|| Ok(Triangles(kgraph_stats::triangles(measured.graph))))?.0)
}

/// NaN for a graph without triples.
pub(super) fn transitivity(measured: &Measured<'_>) -> Result<f64, Cancelled> {
    Ok(3.0 * triangles(measured)? as f64 / kgraph_stats::triples(measured.graph) as f64)
}

fn mean_clustering(measured: &Measured<'_>, for_leaves: Option<f64>) -> Result<Value, Cancelled> {
    let local =
        measured.shared(|| Ok(LocalClustering(kgraph_stats::local_clustering(measured.graph))))?;
    let counted = local.0.iter().filter_map(|share| share.or(for_leaves));
    Ok(Value::real(counted.clone().sum::<f64>() / counted.count() as f64))
}
