//! The statistics of a set of nodes: of the one that the network marks, or of many.

use kgraph_core::NodeId;
use kgraph_io::{Nodes, SET_ATTRIBUTE, TO_ATTRIBUTE};
use kgraph_stats::sets;

use super::info_of;
use crate::labels::attribute;
use crate::statistic::{OfEachSet, OfSetPairs, Prepare, Reads, Request, SetMeasure, Statistic};
use crate::{Error, Need, Remark, Scope, StatisticInfo, Value, cost};

const EDGES_WITHIN: StatisticInfo = StatisticInfo::with(
    "edges-within",
    "Edges between the nodes of a set",
    Prepare::Sets(SetMeasure::OfEach(sets::edges_within)),
)
.using_direction();

const COMPONENT: StatisticInfo = StatisticInfo::with(
    "set-component",
    "Nodes in the largest component that a set forms by itself",
    Prepare::Sets(SetMeasure::OfEach(sets::largest_components)),
);

const PROXIMITY: StatisticInfo = StatisticInfo::with(
    "proximity",
    "Mean distance from a node of a set to the nearest of a second set",
    Prepare::Sets(SetMeasure::OfPairs { measure: sets::proximities, is_symmetric: false }),
)
.over_members_in_reach();

const SEPARATION: StatisticInfo = StatisticInfo::with(
    "separation",
    "Nearest distances between two sets, less those within them",
    Prepare::Sets(SetMeasure::OfPairs { measure: sets::separations, is_symmetric: true }),
)
.costing(|graph| cost::of_passes(graph, 2.0))
.over_members_in_reach();

pub(super) static OF_MANY: &[StatisticInfo] = &[EDGES_WITHIN, COMPONENT, PROXIMITY, SEPARATION];

/// A true-or-false attribute may stand for the set.
pub(super) const STATISTICS: &[StatisticInfo] = &[
    of_marked_set(EDGES_WITHIN).taking("ATTR"),
    of_marked_set(COMPONENT).taking("ATTR"),
    of_marked_set(PROXIMITY).taking("ATTR"),
    of_marked_set(SEPARATION).taking("ATTR"),
];

const fn of_marked_set(mut info: StatisticInfo) -> StatisticInfo {
    info.prepare = Prepare::Network(prepare);
    info.reading(Reads::Set)
}

fn prepare(request: &Request<'_>) -> Result<Statistic, Error> {
    let nodes = &request.network.nodes;
    if request.parameter.is_none() && nodes.attribute(SET_ATTRIBUTE).is_none() {
        return Err(Error::needs(request.name, Need::NodeSet));
    }
    let set = members(nodes, request.parameter.unwrap_or(SET_ATTRIBUTE))?;
    let subject = request.parameter.map_or("the set".into(), |name| format!("the set {name:?}"));
    let mut note = format!("{subject} has {} of the {} nodes", set.len(), nodes.len());
    let Prepare::Sets(measure) = info_of(Scope::Sets, request.name)?.prepare else {
        unreachable!("the scope was asked for")
    };
    let mut statistic = match measure {
        SetMeasure::OfEach(count) => of_one_set(count, set),
        SetMeasure::OfPairs { .. } if nodes.attribute(TO_ATTRIBUTE).is_none() => {
            return Err(Error::needs(request.name, Need::ToSet));
        }
        SetMeasure::OfPairs { measure, .. } => {
            let to = members(nodes, TO_ATTRIBUTE)?;
            note += &format!(", and the second set {}", to.len());
            of_two_sets(measure, set, to)
        }
    };
    statistic.notes.push(Remark::note("set-size", note));
    Ok(statistic)
}

fn of_one_set(count: OfEachSet, set: Vec<NodeId>) -> Statistic {
    let members = set.clone();
    let set = [set];
    let mut statistic = Statistic::number(move |measured| {
        Ok(count(measured.graph, &measured.sets(&set))[0].map_or(Value::Undefined, Value::count))
    });
    statistic.members = members;
    statistic
}

fn of_two_sets(measure: OfSetPairs, set: Vec<NodeId>, to: Vec<NodeId>) -> Statistic {
    let members = [set.as_slice(), &to].concat();
    let set = [set];
    let to = [to];
    let mut statistic = Statistic::number(move |measured| {
        let set = measured.sets(&set);
        let to = measured.to_sets(&to);
        Ok(Value::real(measure(measured.graph, &set, &to, measured.cancel)?[0]))
    });
    statistic.members = members;
    statistic.has_to_set = true;
    statistic
}

/// The nodes whose attribute is true.
fn members(nodes: &Nodes, name: &str) -> Result<Vec<NodeId>, Error> {
    let mut members = Vec::new();
    for (node, text) in attribute(nodes, name)?.iter() {
        match text.to_ascii_lowercase().as_str() {
            "1" | "1.0" | "true" | "yes" => members.push(node),
            "0" | "0.0" | "false" | "no" | "" => {}
            _ => {
                let node = nodes.name(node).to_owned();
                return Err(Error::NotATruthValue {
                    attribute: name.into(),
                    node,
                    text: text.into(),
                });
            }
        }
    }
    Ok(members)
}
