//! The method of `config` that keeps the degrees of one side alone.

use kgraph_core::Graph;
use kgraph_mcmc::{RunLength, Side as Arcs, redrawing_neighbors};

use crate::Guarantee::Exact;
use crate::method::{Request, Setup};
use crate::options::parsed;
use crate::{Error, Invariant, MethodInfo, OptionInfo, OptionKind, Side};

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

pub(super) fn kept_side(request: &Request<'_>) -> Result<Option<Side>, Error> {
    parsed(request.options, KEEP_SIDE.name, "rows or columns", |_| true)
}

fn build(request: &Request<'_>) -> Result<Setup, Error> {
    let graph = &request.network.graph;
    let Some(side) = kept_side(request)? else {
        return Err(Error::needs_setting("‹method = one-side›", "‹keep-side›"));
    };
    let sides = request.two_sides("‹keep-side›")?;
    let [from_rows, from_columns] = sides.crossings(graph);
    let colors = sides.strict_colors();
    let (first, second) = match side {
        Side::Rows => (Arcs::Out, Arcs::In),
        Side::Columns => (Arcs::In, Arcs::Out),
    };
    let ways = [
        redrawing_neighbors(&from_rows, &colors, first)?,
        redrawing_neighbors(&from_columns, &colors, second)?,
    ];
    let frozen = ways.iter().all(|way| way.is_frozen());
    let node_count = graph.node_count();
    let direction = graph.direction();
    let setup = Setup::direct(frozen, move |stream, cancel| {
        let mut edges = Vec::new();
        for way in &ways {
            edges.extend(way.sample(RunLength::Default, stream, cancel)?.into_edges());
        }
        Ok(Graph::new(node_count, direction, edges).expect("the two ways share no arc"))
    });
    Ok(setup.keeping([Invariant::SideDegrees(side)]))
}
