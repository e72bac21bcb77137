use crate::statistic::{Axis, Beyond, Shape, Statistic};
use crate::{StatisticInfo, Value, streams};

const STEPS: u32 = 50;
/// With this many, the curve is right to about 0.001.
const MOST_RUNS: u32 = 100_000;

pub(super) const STATISTICS: &[StatisticInfo] = &[StatisticInfo::new(
    "percolation",
    "Curve: the share of the nodes in the largest component, by the share of edges kept",
    |request| {
        // Large graphs average themselves, so they get fewer runs.
        let default_runs =
            (200_000 / (request.network.graph.edge_count() + 1)).clamp(2, 100) as u32;
        let runs = request
            .parsed(&format!("a number of runs up to the limit of {MOST_RUNS}"), |runs| {
                (1..=MOST_RUNS).contains(runs)
            })?
            .unwrap_or(default_runs);
        let axis = Axis::Fractions(STEPS);
        let kept: Vec<f64> = axis.points().take(STEPS as usize + 1).collect();
        let shape =
            Shape::Curve { axis, label: "share of edges kept".into(), beyond: Beyond::Last };
        let mut statistic = Statistic::new(shape, move |measured| {
            // A fixed stream makes the curve a function of the graph alone.
            let sizes = kgraph_stats::bond_percolation(
                measured.graph,
                &kept,
                runs,
                &mut streams::of_definition(),
            );
            Ok(sizes.into_iter().map(Value::real).collect())
        });
        statistic.cost_factor = runs.into();
        Ok(statistic)
    },
)
.taking("RUNS")];
