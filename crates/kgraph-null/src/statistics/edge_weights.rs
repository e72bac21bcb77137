use kgraph_core::Cancelled;
use kgraph_stats::weighted::{self, EdgeLength, Paths};

use super::distances::Sources;
use crate::edge_weights::{require_unsigned, usual_length};
use crate::statistic::{Beyond, Measured, Request, Statistic, WeightUse};
use crate::{Doubt, Error, Need, StatisticInfo, Value, cost};

pub(super) const STATISTICS: &[StatisticInfo] = &[
    StatisticInfo::new(
        "weighted-clustering",
        "Mean local clustering by the geometric mean of each triangle's weights (Onnela)",
        |_| Ok(Statistic::number(weighted_clustering)),
    )
    .costing(|graph| cost::of_short_paths(graph, 2.0))
    .of_edge_weights(),
    StatisticInfo::new(
        "barrat-clustering",
        "Mean local clustering by each node's own weights in its triangles (Barrat)",
        |request| {
            require_unsigned(&request.network.graph, request.name)?;
            Ok(Statistic::number(|s| Ok(mean(&weighted::barrat_clustering(s.graph)))))
        },
    )
    .costing(|graph| cost::of_short_paths(graph, 2.0))
    .of_edge_weights(),
    StatisticInfo::new(
        "weighted-path-length",
        "Mean distance between nodes that a path joins, with edges 1/w long, or -ln w",
        |request| paths(request, Paths::mean_length),
    )
    .costing(|graph| cost::of_searches(graph, 0.1))
    .over_joined_pairs()
    .taking("log")
    .of_edge_weights()
    .weighing(WeightUse::AsGiven),
    StatisticInfo::new("weighted-efficiency", "Mean of one over those distances", |request| {
        paths(request, Paths::efficiency)
    })
    .costing(|graph| cost::of_searches(graph, 0.1))
    .taking("log")
    .of_edge_weights()
    .weighing(WeightUse::AsGiven),
    StatisticInfo::new(
        "weighted-rich-club",
        "Curve: the weight among the nodes above each degree, over the most that it could be",
        |request| {
            require_unsigned(&request.network.graph, request.name)?;
            let shares = |s: &Measured<'_>| {
                Ok(weighted::rich_club(s.graph).into_iter().map(Value::real).collect())
            };
            Ok(Statistic::curve(request.integer_axis(0)?, "degree", Beyond::Undefined, shares))
        },
    )
    .taking("all")
    .of_edge_weights(),
    StatisticInfo::new(
        "strengths",
        "Curve: the nodes' sums of weights in descending order",
        |request| {
            let ranked = |s: &Measured<'_>| {
                let mut strengths = s.graph.strengths();
                strengths.sort_unstable_by(|a, b| b.total_cmp(a));
                Ok(strengths.into_iter().map(Value::real).collect())
            };
            Ok(Statistic::curve(request.integer_axis(1)?, "rank", Beyond::Undefined, ranked))
        },
    )
    .asking_about(Doubt::TotalsNotKept)
    .taking("all")
    .of_edge_weights()
    .weighing(WeightUse::AsGiven),
    StatisticInfo::new("balance", "Share of the triangles whose signs multiply to plus", |_| {
        Ok(Statistic::number(|measured| Ok(Value::real(weighted::balance(measured.graph)))))
    })
    .costing(|graph| cost::of_short_paths(graph, 4.0))
    .asking_about(Doubt::TotalsNotKept)
    .of_edge_weights(),
];

/// Paths are exact while nodes times edges stay below this, which takes up to a second.
const EXACT_WORK: f64 = 1e8;
const ESTIMATE_SOURCES: usize = 128;

struct Onnela(Value);
/// The searches that have been made of one graph, by edge length and number of sources.
#[derive(Default)]
struct Searches(std::cell::RefCell<Vec<(EdgeLength, usize, Option<Paths>)>>);

/// Over all nodes, with 0 for those of degree below 2.
fn mean(local: &[Option<f64>]) -> Value {
    Value::real((0.0 + local.iter().flatten().sum::<f64>()) / local.len() as f64)
}

pub(crate) fn weighted_clustering(measured: &Measured<'_>) -> Result<Value, Cancelled> {
    Ok(measured.shared(|| Ok(Onnela(mean(&weighted::onnela_clustering(measured.graph)))))?.0)
}

fn paths(request: &Request<'_>, read: fn(&Paths) -> Option<f64>) -> Result<Statistic, Error> {
    let graph = &request.network.graph;
    require_unsigned(graph, request.name)?;
    let is_valid = |words: &String| {
        let rest = words.strip_prefix("log:").unwrap_or(words);
        words == "log" || rest == "exact" || rest == "estimate"
    };
    let words =
        request.parsed("log, exact or estimate, or log:exact", is_valid)?.unwrap_or_default();
    let length = match usual_length(request.network) {
        usual if !words.starts_with("log") => usual,
        EdgeLength::Weight => {
            let wanted = "exact or estimate, since the weights are lengths already";
            return Err(Error::invalid_parameter(request.name, wanted, &words));
        }
        _ => EdgeLength::NegativeLog,
    };
    let heaviest = graph.to_undirected().weighted_edges().map(|edge| edge.1).fold(0.0, f64::max);
    if length == EdgeLength::NegativeLog && heaviest > 1.0 {
        let needed_by = format!("{}:log", request.name);
        return Err(Error::needs(&needed_by, Need::WeightsUpToOne { heaviest }));
    }
    let demanded = words.split(':').find(|word| word.starts_with('e'));
    let sources = Sources::choose(graph, demanded, EXACT_WORK, ESTIMATE_SOURCES);
    let nodes = sources.nodes.clone();
    Ok(sources.label(Statistic::number(move |measured| {
        let searches = measured.shared(|| Ok(Searches::default()))?;
        let mut searches = searches.0.borrow_mut();
        let known = searches.iter().position(|known| (known.0, known.1) == (length, nodes.len()));
        let index = known.unwrap_or(searches.len());
        if known.is_none() {
            let found = Paths::from_sources(measured.graph, length, &nodes, measured.cancel)?;
            searches.push((length, nodes.len(), found));
        }
        Ok(Value::real(searches[index].2.as_ref().and_then(read)))
    })))
}
