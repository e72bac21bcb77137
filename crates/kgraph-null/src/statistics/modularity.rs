//! The searches have a fixed seed, so their results are functions of the graph like any statistic.

use kgraph_core::Graph;
use kgraph_stats::communities::{Modularity, repeated_louvain};

use super::two_mode::sides_for;
use crate::edge_weights::require_unsigned;
use crate::labels::{categories, note_on_missing};
use crate::statistic::{Reads, Request, Statistic};
use crate::{Error, Need, Remark, StatisticInfo, Value, cost, side_attribute, streams};

/// What a search costs, and each further round of it, in passes over the graph.
const PASSES: f64 = 20.0;
const PASSES_PER_ROUND: f64 = 6.0;
/// A small graph gets this many rounds of the search. A larger one gets as many as take this many
/// edges in all, since one round comes closer to the best there.
const MOST_ROUNDS: usize = 40;
const EDGES_IN_ALL_ROUNDS: usize = 16_000;

pub(super) const STATISTICS: &[StatisticInfo] = &[
    StatisticInfo::new(
        "modularity",
        "Modularity of the communities that Louvain's search finds, or of the categories of ATTR",
        standard,
    )
    .costing(|graph| cost::of_passes(graph, PASSES))
    .using_edge_weights()
    .reading(Reads::NamedAttribute)
    .taking("ATTR"),
    StatisticInfo::new("bipartite-modularity", "Two-mode: the same by Barber's formula", two_mode)
        .costing(|graph| cost::of_passes(graph, passes(rounds(graph))))
        .using_edge_weights()
        .reading(Reads::NamedAttribute)
        .taking("ATTR"),
    StatisticInfo::new(
        "directed-modularity",
        "The same with direction, by Leicht and Newman",
        directed,
    )
    .costing(|graph| cost::of_passes(graph, passes(rounds(graph))))
    .using_direction()
    .using_edge_weights()
    .reading(Reads::NamedAttribute)
    .taking("ATTR"),
];

fn rounds(graph: &Graph) -> u32 {
    (EDGES_IN_ALL_ROUNDS / graph.edge_count().max(1)).clamp(1, MOST_ROUNDS) as u32
}

fn passes(rounds: u32) -> f64 {
    PASSES + PASSES_PER_ROUND * f64::from(rounds - 1)
}

fn standard(request: &Request<'_>) -> Result<Statistic, Error> {
    let mut statistic = prepare(request, |_| 1, |graph| Modularity::standard(graph).ok())?;
    statistic.notes.extend(note_on_better_one(request));
    Ok(statistic)
}

fn note_on_better_one(request: &Request<'_>) -> Option<Remark> {
    let graph = &request.network.graph;
    let is_marked = !request.is_one_mode && side_attribute(request.network).is_some();
    let note = if graph.is_signed() {
        return None;
    } else if is_marked || request.sides.is_some() {
        "modularity is Newman's, which expects edges within a side too; ‹stat = bipartite-modularity› \
         is Barber's, the usual one for a two-mode network"
    } else if graph.is_directed() {
        "modularity ignores direction; ‹stat = directed-modularity› uses it"
    } else {
        return None;
    };
    Some(Remark::note("better-statistic", note))
}

fn two_mode(request: &Request<'_>) -> Result<Statistic, Error> {
    require_unsigned(&request.network.graph, request.name)?;
    let sides = sides_for(request)?;
    let note = sides.note.clone();
    let colors = sides.colors();
    let mut statistic = prepare(request, rounds, move |graph| {
        let is_table = sides.stray_edge(graph).is_none();
        Modularity::two_mode(graph, |node| colors[node as usize] == 0).ok().filter(|_| is_table)
    })?;
    statistic.notes.extend(note);
    Ok(statistic)
}

fn directed(request: &Request<'_>) -> Result<Statistic, Error> {
    require_unsigned(&request.network.graph, request.name)?;
    if !request.network.graph.is_directed() {
        return Err(Error::needs(request.name, Need::Directed));
    }
    prepare(request, rounds, |graph| Modularity::directed(graph).ok())
}

fn prepare(
    request: &Request<'_>,
    rounds: fn(&Graph) -> u32,
    modularity_of: impl Fn(&Graph) -> Option<Modularity<'_>> + Send + Sync + 'static,
) -> Result<Statistic, Error> {
    let categories = request.parameter.map(|name| categories(request.network, name)).transpose()?;
    let note = request.parameter.zip(categories.as_ref()).and_then(|(name, labels)| {
        note_on_missing(name, labels, "each is a community by itself in its modularity")
    });
    let labels: Option<Vec<u32>> = categories.map(|labels| {
        labels.into_iter().zip(0u32..).map(|(label, node)| label.unwrap_or(!node)).collect()
    });
    let mut statistic = Statistic::number(move |measured| {
        let Some(modularity) = modularity_of(measured.graph) else {
            return Ok(Value::Undefined);
        };
        let partition = match &labels {
            Some(labels) => modularity.of(&measured.labels(labels)).ok(),
            None => {
                let stream = &mut streams::of_definition();
                Some(repeated_louvain(
                    &modularity,
                    rounds(measured.graph),
                    stream,
                    measured.cancel,
                )?)
            }
        };
        Ok(Value::real(partition.map(|partition| partition.modularity)))
    });
    if request.parameter.is_some() {
        // Given categories need no search.
        statistic.cost_factor = 2.0 / passes(rounds(&request.network.graph));
    }
    statistic.notes.extend(note);
    Ok(statistic)
}
