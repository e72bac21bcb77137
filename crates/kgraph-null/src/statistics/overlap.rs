use crate::statistic::{Key, Shape, Statistic};
use crate::{StatisticInfo, Value};

pub(super) const STATISTICS: &[StatisticInfo] = &[StatisticInfo::new(
    "diversity",
    "One less the Jaccard similarity of a sample's edges to the observed ones",
    |request| {
        let observed = request.network.graph.clone();
        Ok(Statistic::new(Shape::Numbers(vec![Key::comparing("")]), move |measured| {
            Ok(vec![Value::real(kgraph_stats::jaccard_distance(&observed, measured.graph))])
        }))
    },
)
.using_direction()];
