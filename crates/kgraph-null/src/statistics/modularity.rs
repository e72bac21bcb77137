use kgraph_stats::communities::{Modularity, louvain};

use crate::labels::{categories, note_on_missing};
use crate::statistic::{Reads, Request, Statistic};
use crate::{Error, StatisticInfo, Value, cost, streams};

pub(super) const STATISTICS: &[StatisticInfo] = &[StatisticInfo::new(
    "modularity",
    "Modularity of the communities that Louvain's search finds, or of the categories of ATTR",
    prepare,
)
.costing(|graph| cost::of_passes(graph, 20.0))
.using_edge_weights()
.reading(Reads::NamedAttribute)
.taking("ATTR")];

/// The search has a fixed seed, so its result is a function of the graph like any other statistic.
fn prepare(request: &Request<'_>) -> Result<Statistic, Error> {
    let categories = request.parameter.map(|name| categories(request.network, name)).transpose()?;
    let note = request.parameter.zip(categories.as_ref()).and_then(|(name, labels)| {
        note_on_missing(name, labels, "each is a community by itself in its modularity")
    });
    let labels: Option<Vec<u32>> = categories.map(|labels| {
        labels.into_iter().zip(0u32..).map(|(label, node)| label.unwrap_or(!node)).collect()
    });
    let mut statistic = Statistic::number(move |measured| {
        let Ok(modularity) = Modularity::standard(measured.graph) else {
            return Ok(Value::Undefined);
        };
        let partition = match &labels {
            Some(labels) => modularity.of(&measured.labels(labels)).ok(),
            None => Some(louvain(&modularity, &mut streams::of_definition(), measured.cancel)?),
        };
        Ok(Value::real(partition.map(|partition| partition.modularity)))
    });
    if request.parameter.is_some() {
        // Given categories need no search.
        statistic.cost_factor = 0.1;
    }
    statistic.note = note;
    Ok(statistic)
}
