//! The method of `config` that keeps the degrees of one side alone.

use kgraph_core::Graph;
use kgraph_mcmc::{RunLength, Side as Arcs, redrawing_neighbors};

use crate::Guarantee::Exact;
use crate::method::{Kept, Request, Setup};
use crate::{Error, MethodInfo, OptionInfo, OptionKind, Side};

pub(super) const METHOD: MethodInfo = MethodInfo {
    name: "one-side",
    guarantee: Exact,
    summary: "drawing the partners of each node of one side directly, whenever a side is named",
    build,
};

pub(super) const KEEP_SIDE: OptionInfo = OptionInfo {
    name: "keep-side",
    kind: OptionKind::Text("rows|columns"),
    help: "In a two-mode network, keep the degrees of this side alone",
};

fn build(request: &Request<'_>) -> Result<Setup, Error> {
    let graph = &request.network.graph;
    let Some(side) = request.settings.keep_side else {
        return Err(Error::needs_setting("‹method = one-side›", "‹keep-side›"));
    };
    let sides = request.two_sides("‹keep-side›")?;
    let ([from_rows, from_columns], colors) = (sides.crossings(graph), sides.strict_colors());
    let (name, first, second) = match side {
        Side::Rows => ("rows", Arcs::Out, Arcs::In),
        Side::Columns => ("columns", Arcs::In, Arcs::Out),
    };
    let ways = [
        redrawing_neighbors(&from_rows, &colors, first)?,
        redrawing_neighbors(&from_columns, &colors, second)?,
    ];
    let frozen = ways.iter().all(|way| way.is_frozen());
    let (node_count, direction) = (graph.node_count(), graph.direction());
    let setup = Setup::direct(&[Kept::EdgeCount], frozen, move |stream, cancel| {
        let mut edges = Vec::new();
        for way in &ways {
            edges.extend(way.sample(RunLength::Default, stream, cancel)?.into_edges());
        }
        Ok(Graph::new(node_count, direction, edges).expect("the two ways share no arc"))
    });
    Ok(Setup { keeps: Some(format!("degrees of the {name}")), ..setup })
}
