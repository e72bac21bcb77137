use kgraph_io::Shuffle;
use kgraph_stats::CellCorrelation;

use crate::sides::Sides;
use crate::statistic::{Reads, Request, Statistic, WeightUse};
use crate::{Error, Need, StatisticInfo, Value};

pub(super) const STATISTICS: &[StatisticInfo] = &[StatisticInfo::new(
    "edge-correlation",
    "Correlation of the cells of the network and of a second one",
    prepare,
)
.using_direction()
.weighing(WeightUse::AsGiven)
.reading(Reads::Labels)];

fn prepare(request: &Request<'_>) -> Result<Statistic, Error> {
    let second = request.network.nodes.second();
    let second = second.ok_or_else(|| Error::needs(request.name, Need::SecondNetwork))?;
    let marked = || Some(Sides::marked(request.network)?.1).filter(|_| !request.is_one_mode);
    let sides = request.sides.cloned().or_else(marked);
    let sides = sides.filter(|sides| sides.stray_edge(second).is_none());
    // Two nodes of one side have no cell in a table.
    let correlation = match sides.as_ref().map(Sides::members) {
        Some([rows, columns]) => {
            CellCorrelation::over(second, 2 * rows.len() as u64 * columns.len() as u64)
        }
        None => CellCorrelation::with(second),
    };
    Ok(Statistic::number(move |measured| {
        if sides.as_ref().is_some_and(|sides| sides.stray_edge(measured.graph).is_some()) {
            return Ok(Value::Undefined);
        }
        let origins = measured.shuffle.map(Shuffle::origins);
        Ok(Value::real(correlation.of(measured.graph, origins.as_deref())))
    }))
}
