use kgraph_core::Graph;
use kgraph_stats::{ShellSize, shell_sizes};

use super::degrees::tail_sums;
use crate::statistic::{Axis, Beyond, Measured, Statistic};
use crate::{Invariant, StatisticInfo, Value};

pub(super) const STATISTICS: &[StatisticInfo] = &[
    StatisticInfo::new("max-core", "Largest core number", |_| {
        let top = |s: &Measured<'_>| {
            Ok(Value::count(s.shared(|| Ok(shell_sizes(s.graph)))?.len().saturating_sub(1)))
        };
        Ok(Statistic::number(top).fixed_by(Invariant::Cores))
    }),
    StatisticInfo::new("core-nodes", "Curve: the nodes of each k-core", |_| {
        Ok(curve(|shell| shell.nodes, tail_sums).fixed_by(Invariant::Cores))
    }),
    StatisticInfo::new("core-edges", "Curve: the edges of each k-core", |_| {
        Ok(curve(|shell| shell.edges, tail_sums).fixed_by(Invariant::Fingerprint))
    }),
    StatisticInfo::new("shell-nodes", "Curve: the nodes of each shell", |_| {
        Ok(curve(|shell| shell.nodes, each).fixed_by(Invariant::Cores))
    }),
    StatisticInfo::new("shell-edges", "Curve: the edges whose lower end is in each shell", |_| {
        Ok(curve(|shell| shell.edges, each).fixed_by(Invariant::Fingerprint))
    }),
    StatisticInfo::new(
        "onion-layers",
        "Curve: the nodes that each round of peeling removes",
        |request| {
            let sizes = |measured: &Measured<'_>| Ok(each(layer_sizes(measured.graph)));
            Ok(Statistic::curve(request.integer_axis(1)?, "layer", Beyond::Zero, sizes))
        },
    )
    .taking("all"),
];

fn layer_sizes(graph: &Graph) -> Vec<u64> {
    let mut sizes = Vec::new();
    for layer in kgraph_decomp::onion_layers(graph) {
        sizes.resize(sizes.len().max(layer as usize), 0);
        sizes[layer as usize - 1] += 1;
    }
    sizes
}

fn each(counts: Vec<u64>) -> Vec<Value> {
    counts.into_iter().map(Value::count).collect()
}

fn curve(count: fn(&ShellSize) -> u64, combine: fn(Vec<u64>) -> Vec<Value>) -> Statistic {
    let axis = Axis::Integers { first: 0, thinned: false };
    Statistic::curve(axis, "core number", Beyond::Zero, move |measured| {
        Ok(combine(
            measured.shared(|| Ok(shell_sizes(measured.graph)))?.iter().map(count).collect(),
        ))
    })
}
