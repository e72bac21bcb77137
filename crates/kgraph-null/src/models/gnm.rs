use kgraph_core::Graph;
use kgraph_mcmc::RunLength;
use kgraph_realize::GnmSampler;

use super::added::{Added, FIXED, GROUPS, LENGTHS};
use crate::Guarantee::Exact;
use crate::kept::Declared;
use crate::method::{Request, Setup};
use crate::sides::Sides;
use crate::{Error, Invariant, MethodInfo, ModelInfo};

static KEPT: Declared = Declared::of(&[Invariant::EdgeCount]);

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "gnm",
    citation: "Erdős and Rényi 1959",
    title: "On random graphs I",
    methods: &[MethodInfo {
        name: "direct",
        guarantee: Exact,
        summary: "drawing the edges directly",
        build: direct,
    }],
    options: &[GROUPS, LENGTHS, FIXED],
    ..ModelInfo::keeping(&KEPT)
};

fn direct(request: &Request<'_>) -> Result<Setup, Error> {
    let graph = &request.network.graph;
    let added = Added::parse(request.options)?;
    if !added.is_empty() {
        let added = added.resolve(request)?;
        let sampler = added.constraints.keeping_edge_count(graph)?;
        let setup = Setup::direct(sampler.is_frozen(), move |stream, cancel| {
            sampler.sample(RunLength::Default, stream, cancel)
        });
        return added.add_to(setup, request, MODEL.kept());
    }
    if let Some(sides) = request.sides {
        return between_sides(graph, sides);
    }
    let sampler = GnmSampler::new(graph.node_count(), graph.edge_count(), graph.direction())?;
    let nodes = graph.node_count() as u64;
    let pairs = nodes * nodes.saturating_sub(1) / if graph.is_directed() { 1 } else { 2 };
    let frozen = [0, pairs].contains(&(graph.edge_count() as u64));
    Ok(Setup::direct(frozen, move |stream, cancel| sampler.sample(stream, cancel)))
}

/// A directed network keeps its number of arcs each way.
fn between_sides(graph: &Graph, sides: &Sides) -> Result<Setup, Error> {
    let [first, second] = sides.members();
    let pairs = first.len() as u64 * second.len() as u64;
    let mut ways = Vec::new();
    let mut frozen = true;
    let ends = [(&first, &second), (&second, &first)];
    for ((tails, heads), arcs) in ends.into_iter().zip(sides.crossings(graph)) {
        frozen &= [0, pairs].contains(&(arcs.edge_count() as u64));
        let sampler = GnmSampler::bipartite(tails.len(), heads.len(), arcs.edge_count())?;
        ways.push((sampler, [tails.as_slice(), heads].concat()));
    }
    let node_count = graph.node_count();
    let direction = graph.direction();
    Ok(Setup::direct(frozen, move |stream, cancel| {
        let mut edges = Vec::new();
        for (sampler, nodes) in &ways {
            for &(row, column) in sampler.sample(stream, cancel)?.edges() {
                edges.push((nodes[row as usize], nodes[column as usize]));
            }
        }
        Ok(Graph::new(node_count, direction, edges).expect("the two ways share no arc"))
    }))
}
