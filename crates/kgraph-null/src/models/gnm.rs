use kgraph_io::Network;
use kgraph_realize::GnmSampler;

use crate::Guarantee::Exact;
use crate::model::{Kept, Setup};
use crate::{Error, MethodInfo, ModelInfo, Options};

pub(super) static MODEL: ModelInfo = ModelInfo {
    name: "gnm",
    keeps: "numbers of nodes and edges",
    citation: "Erdős and Rényi 1959",
    title: "On random graphs I",
    directed: true,
    methods: &[MethodInfo {
        name: "direct",
        guarantee: Exact,
        summary: "drawing the edges directly",
    }],
    options: &[],
    build,
};

fn build(network: &Network, _: Option<&str>, _: &Options) -> Result<Setup, Error> {
    let graph = &network.graph;
    let sampler = GnmSampler::new(graph.node_count(), graph.edge_count(), graph.direction())?;
    let nodes = graph.node_count() as u64;
    let pairs = nodes * nodes.saturating_sub(1) / if graph.is_directed() { 1 } else { 2 };
    let frozen = [0, pairs].contains(&(graph.edge_count() as u64));
    Ok(Setup::direct(&[Kept::EdgeCount], frozen, move |stream, cancel| {
        sampler.sample(stream, cancel)
    }))
}
