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
];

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
