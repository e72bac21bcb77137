//! What the categories or numbers of an attribute go with.

use std::borrow::Cow;

use kgraph_core::{Cancelled, Graph};
use kgraph_stats::{category_mixing, correlation};

use super::{info_of, prepare_for_nodes};
use crate::labels::{note_on_missing, numbers, sorted_categories};
use crate::rounding::differ_by_rounding;
use crate::statistic::{Key, Measured, NodeMeasure, Reads, Request, Shape, Statistic};
use crate::{Error, Invariant, Scope, StatisticInfo, Value};

const OF_NODES: &str = "STAT:ATTR";

pub(super) const STATISTICS: &[StatisticInfo] = &[
    StatisticInfo::new("mixing", "The edges between each two categories of ATTR", mixing)
        .using_direction()
        .reading(Reads::Labels)
        .taking("ATTR"),
    StatisticInfo::new(
        "by-group",
        "Mean of a statistic of nodes, such as degree, in each category of ATTR",
        by_group,
    )
    .reading(Reads::Labels)
    .taking(OF_NODES),
    StatisticInfo::new(
        "node-correlation",
        "Correlation of a statistic of nodes with the number ATTR",
        node_correlation,
    )
    .reading(Reads::Labels)
    .taking(OF_NODES),
];

/// Each number is kept for every sample, and is a test of its own.
const MOST_MIXED_CATEGORIES: usize = 100;
const MOST_GROUPS: usize = 5000;

fn require_few(request: &Request<'_>, names: &[&str], most: usize) -> Result<(), Error> {
    if (1..=most).contains(&names.len()) {
        return Ok(());
    }
    let wanted = format!("an attribute with 1 to {most} values, where this has {}", names.len());
    Err(Error::invalid_parameter(request.name, &wanted, request.parameter.unwrap_or_default()))
}

fn mixing(request: &Request<'_>) -> Result<Statistic, Error> {
    let unnamed = || Error::needs_setting(request.name, "an attribute, as in mixing:office");
    let name = request.parameter.ok_or_else(unnamed)?;
    let (labels, names) = sorted_categories(request.network, name)?;
    require_few(request, &names, MOST_MIXED_CATEGORIES)?;
    let count = names.len();
    let is_directed = request.network.graph.is_directed();
    let mut cells = Vec::new();
    for row in 0..count {
        let first_column = if is_directed { 0 } else { row };
        cells.extend((first_column..count).map(|column| (row, column)));
    }
    let key = |&(row, column): &(usize, usize)| Key::of_categories(&[names[row], names[column]]);
    let shape = Shape::Numbers(cells.iter().map(key).collect());
    let note = note_on_missing(name, &labels, "their edges are left out of its mixing");
    let mut statistic = Statistic::new(shape, move |measured| {
        let edges = category_mixing(measured.graph, &measured.labels(&labels), count);
        Ok(cells.iter().map(|&(row, column)| Value::count(edges[row * count + column])).collect())
    });
    statistic.notes.extend(note);
    Ok(statistic.fixed_by(Invariant::Groups(name.into())))
}

/// The statistic of nodes that a name such as `by-group:strength:office` sums up.
pub(crate) fn statistic_of_nodes_in(asked: &str) -> Option<&'static StatisticInfo> {
    let (name, parameter) = asked.split_once(':')?;
    STATISTICS.iter().find(|info| info.name == name && info.parameter == OF_NODES)?;
    info_of(Scope::Nodes, parameter.split(':').next()?).ok()
}

/// A statistic of nodes, with its values in the observed graph. No shuffle of labels changes those.
struct NodeValues {
    info: &'static StatisticInfo,
    measure: NodeMeasure,
    graph: Graph,
    observed: Vec<f64>,
}

impl NodeValues {
    /// Also returns the name of the attribute. Both halves of the parameter may hold colons.
    fn of<'a>(request: &Request<'a>, example: &str) -> Result<(Self, &'a str), Error> {
        let parameter = request.parameter.unwrap_or_default();
        let mut halves =
            parameter.match_indices(':').map(|(at, _)| (&parameter[..at], &parameter[at + 1..]));
        let is_known = |(_, name): &(&str, &str)| request.network.nodes.attribute(name).is_some();
        let Some((statistic, name)) = halves.clone().find(is_known).or(halves.next_back()) else {
            let needed = format!("a statistic of nodes and an attribute, as in {example}");
            return Err(Error::needs_setting(request.name, &needed));
        };
        let measure = prepare_for_nodes(request.network, statistic, request.cancel)?;
        let graph = request.network.graph.clone();
        let observed = measure(&graph, request.cancel)?;
        Ok((Self { info: info_of(Scope::Nodes, statistic)?, measure, graph, observed }, name))
    }

    fn in_sample(&self, measured: &Measured<'_>) -> Result<Cow<'_, [f64]>, Cancelled> {
        if *measured.graph == self.graph {
            return Ok(self.observed.as_slice().into());
        }
        Ok((self.measure)(measured.graph, measured.cancel)?.into())
    }
}

/// Gives `statistic` what follows from the statistic of nodes that it sums up.
fn summing_up(mut statistic: Statistic, info: &'static StatisticInfo) -> Statistic {
    statistic.summing_up = Some(info);
    match info.name {
        "degree" => statistic.fixed_by(Invariant::Degrees),
        "core-number" => statistic.fixed_by(Invariant::Cores),
        _ => statistic,
    }
}

fn by_group(request: &Request<'_>) -> Result<Statistic, Error> {
    let (values, name) = NodeValues::of(request, "by-group:degree:office")?;
    let (labels, names) = sorted_categories(request.network, name)?;
    require_few(request, &names, MOST_GROUPS)?;
    let count = names.len();
    let info = values.info;
    let shape = Shape::Numbers(names.iter().map(|&name| Key::of_categories(&[name])).collect());
    let note = note_on_missing(name, &labels, "they are in no group");
    let mut statistic = Statistic::new(shape, move |measured| {
        let mut sums = vec![0.0; count];
        let mut sizes = vec![0.0; count];
        for (label, &value) in measured.labels(&labels).iter().zip(&*values.in_sample(measured)?) {
            if let Some(group) = label.filter(|_| value.is_finite()) {
                sums[group as usize] += value;
                sizes[group as usize] += 1.0;
            }
        }
        Ok(sums.into_iter().zip(sizes).map(|(sum, size)| Value::real(sum / size)).collect())
    });
    statistic.notes.extend(note);
    Ok(summing_up(statistic, info))
}

fn node_correlation(request: &Request<'_>) -> Result<Statistic, Error> {
    let (values, name) = NodeValues::of(request, "node-correlation:degree:age")?;
    let labels = numbers(request.network, name)?;
    let info = values.info;
    let note = note_on_missing(name, &labels, "they are left out of its correlation");
    let mut statistic = Statistic::number(move |measured| {
        let labels = measured.labels(&labels);
        let values = values.in_sample(measured)?;
        let points = labels.iter().zip(&*values).filter_map(|(label, &value)| {
            label.filter(|_| value.is_finite()).map(|label| (label, value))
        });
        // In a lattice all nodes have one betweenness, and only its rounding would be correlated.
        let mut known = points.clone().map(|(_, value)| value);
        let first = known.next().unwrap_or_default();
        let varies = known.any(|value| value != first && !differ_by_rounding(value, first));
        Ok(Value::real(correlation(points).filter(|_| varies)))
    });
    statistic.notes.extend(note);
    Ok(summing_up(statistic, info))
}
