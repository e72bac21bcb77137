use kgraph_core::{Edge, NodeId};
use kgraph_io::Shuffle;

use crate::statistic::{Reads, Request, Statistic};
use crate::{Error, Need, StatisticInfo, Value};

pub(super) const STATISTICS: &[StatisticInfo] = &[StatisticInfo::new(
    "edge-length",
    "Mean distance between the places of an edge's nodes",
    mean,
)
.using_direction()
.reading(Reads::Labels)];

fn mean(request: &Request<'_>) -> Result<Statistic, Error> {
    let places = request.network.nodes.places();
    let places = places.ok_or_else(|| Error::needs(request.name, Need::Distances))?.clone();
    Ok(Statistic::number(move |measured| {
        let edges = measured.graph.edges();
        let origins = measured.shuffle.map(Shuffle::origins);
        let place_of = |node: NodeId| origins.as_ref().map_or(node, |all| all[node as usize]);
        let length = |&(u, v): &Edge| {
            let (u, v) = (place_of(u), place_of(v));
            if places.knows(u, v) { places.distance(u, v) } else { f64::NAN }
        };
        Ok(Value::real(edges.iter().map(length).sum::<f64>() / edges.len() as f64))
    }))
}
