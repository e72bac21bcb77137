use crate::statistic::{Instrument, Key, Shape};
use crate::{StatisticInfo, Value};

pub(super) const STATISTICS: &[StatisticInfo] = &[StatisticInfo::new(
    "diversity",
    "One less the Jaccard similarity of a sample's edges to the observed ones",
    |request| {
        let observed = request.network.graph.clone();
        Ok(Instrument::new(Shape::Numbers(vec![Key::comparing("")]), move |subject| {
            Ok(vec![Value::real(kgraph_stats::jaccard_distance(&observed, subject.graph))])
        }))
    },
)];
