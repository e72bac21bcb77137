use kgraph_core::Graph;
use roaring::RoaringBitmap;

use crate::labels::attribute;
use crate::statistic::{Request, Statistic};
use crate::{Error, Need, Remark, StatisticInfo, Value};

pub(super) const STATISTICS: &[StatisticInfo] = &[StatisticInfo::new(
    "edges-within",
    "Edges between the nodes of a set, or between those whose ATTR is true",
    prepare,
)
.using_direction()
.taking("ATTR")];

const SET: &str = "set";

fn prepare(request: &Request<'_>) -> Result<Statistic, Error> {
    let (nodes, name) = (&request.network.nodes, request.parameter.unwrap_or(SET));
    if request.parameter.is_none() && nodes.attribute(SET).is_none() {
        return Err(Error::needs(request.name, Need::NodeSet));
    }
    let mut members = RoaringBitmap::new();
    for (node, text) in attribute(nodes, name)?.iter() {
        match text.to_ascii_lowercase().as_str() {
            "1" | "1.0" | "true" | "yes" => members.extend([node]),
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
    let note = Remark::note(
        "set-size",
        format!("the set of edges-within has {} of the {} nodes", members.len(), nodes.len()),
    );
    let mut statistic =
        Statistic::number(move |s| Ok(Value::count(edges_within(s.graph, &members))));
    statistic.note = Some(note);
    Ok(statistic)
}

/// Only the members' own edges are looked at, since a set is mostly a tiny part of its network.
fn edges_within(graph: &Graph, members: &RoaringBitmap) -> usize {
    let (mut rest, mut count) = (graph.edges(), 0);
    for member in members {
        rest = &rest[rest.partition_point(|&(first, _)| first < member)..];
        let own = rest.iter().take_while(|&&(first, _)| first == member);
        count += own.filter(|&&(_, second)| members.contains(second)).count();
    }
    count
}
