use crate::statistic::{Beyond, Measured, Request, Statistic};
use crate::{Doubt, Error, Invariant, StatisticInfo, Value};

pub(super) const STATISTICS: &[StatisticInfo] = &[
    StatisticInfo::new("edges", "Number of edges", |_| {
        Ok(Statistic::number(|s| Ok(Value::count(s.graph.edge_count())))
            .fixed_by(Invariant::EdgeCount))
    })
    .using_direction()
    .asking_about(Doubt::EdgeCountNotKept),
    StatisticInfo::new("max-degree", "Largest degree, in and out together", |_| {
        let largest =
            |s: &Measured<'_>| Ok(Value::count(s.graph.degrees().into_iter().max().unwrap_or(0)));
        Ok(Statistic::number(largest).fixed_by(Invariant::Degrees))
    })
    .using_direction(),
    StatisticInfo::new("min-degree", "Smallest degree, in and out together", |_| {
        let smallest =
            |s: &Measured<'_>| Ok(Value::count(s.graph.degrees().into_iter().min().unwrap_or(0)));
        Ok(Statistic::number(smallest).fixed_by(Invariant::Degrees))
    })
    .using_direction(),
    StatisticInfo::new("squared-degrees", "Sum of the squares of the degrees", |_| {
        let sum = |s: &Measured<'_>| Ok(Value::count(squared_degrees(s.graph)));
        Ok(Statistic::number(sum).fixed_by(Invariant::Degrees))
    })
    .using_direction(),
    StatisticInfo::new("triples", "Number of paths of two edges", |_| {
        Ok(Statistic::number(|s| Ok(Value::count(kgraph_stats::triples(s.graph))))
            .fixed_by(Invariant::Degrees))
    }),
    StatisticInfo::new(
        "randic",
        "Sum over the edges of (d·d')^ALPHA; ALPHA is -0.5 unless given",
        |request| {
            let alpha =
                request.parsed("a number", |alpha: &f64| alpha.is_finite())?.unwrap_or(-0.5);
            let index = move |s: &Measured<'_>| {
                Ok(Value::real(kgraph_realize::randic_index(s.graph, alpha)))
            };
            Ok(Statistic::number(index).fixed_by(Invariant::JointDegrees))
        },
    )
    .taking("ALPHA"),
    StatisticInfo::new("degrees", "Curve: the degrees in descending order", |request| {
        let ranked = |s: &Measured<'_>| Ok(descending(s.graph.degrees()));
        Ok(Statistic::curve(request.integer_axis(1)?, "rank", Beyond::Zero, ranked)
            .fixed_by(Invariant::Degrees))
    })
    .using_direction()
    .taking("all"),
    StatisticInfo::new(
        "degree-distribution",
        "Curve: the nodes with at least each number of neighbours",
        |request| {
            let at_least = |s: &Measured<'_>| Ok(tail_sums(kgraph_stats::degree_counts(s.graph)));
            let curve =
                Statistic::curve(request.integer_axis(0)?, "degree", Beyond::Zero, at_least);
            Ok(curve.fixed_by(Invariant::Degrees))
        },
    )
    .taking("all"),
    StatisticInfo::new(
        "rich-club",
        "Curve: the density among the nodes above each degree",
        rich_club,
    )
    .taking("all"),
    StatisticInfo::new(
        "rich-club-normalized",
        "Curve: the same, divided by its null mean",
        rich_club,
    )
    .taking("all")
    .relative(divide_by_means),
];

fn divide_by_means(values: &mut [f64], means: &[f64]) {
    for (value, mean) in values.iter_mut().zip(means) {
        *value /= mean;
    }
}

fn rich_club(request: &Request<'_>) -> Result<Statistic, Error> {
    let densities = |s: &Measured<'_>| {
        Ok(kgraph_stats::rich_club(s.graph).into_iter().map(Value::real).collect())
    };
    let curve = Statistic::curve(request.integer_axis(0)?, "degree", Beyond::Undefined, densities);
    Ok(curve.fixed_by(Invariant::JointDegrees))
}

fn squared_degrees(graph: &kgraph_core::Graph) -> u128 {
    graph.degrees().into_iter().map(|degree| u128::from(degree).pow(2)).sum()
}

pub(super) fn descending<T: Ord + Into<u128>>(mut counts: Vec<T>) -> Vec<Value> {
    counts.sort_unstable_by(|a, b| b.cmp(a));
    counts.into_iter().map(|count| Value::Count(count.into())).collect()
}

/// Entry `k` is the sum of the counts from `k` on.
pub(super) fn tail_sums(counts: Vec<u64>) -> Vec<Value> {
    let mut left: u64 = counts.iter().sum();
    let sum_before = |count| {
        left -= count;
        Value::count(left + count)
    };
    counts.into_iter().map(sum_before).collect()
}
