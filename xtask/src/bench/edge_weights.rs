use anyhow::Result;
use kgraph_core::Cancel;
use kgraph_null::ModelSpec;
use kgraph_stats::weighted::{EdgeLength, Paths};

use super::timing::sample_seconds;
use super::{Bench, row, sample_rows, seconds};
use crate::data;

const CONNECTOME: &str = "lausanne219";

pub(super) fn against_peers(bench: &mut Bench) -> Result<()> {
    let Some(folder) = bench.data.clone() else { return Ok(()) };
    for name in [CONNECTOME, "usairports2010"] {
        if data::optional(&folder, name).is_none() {
            continue;
        }
        let network = data::weighted(&folder, name)?;
        let graph = &network.graph;
        if name == CONNECTOME {
            let ours = sample_seconds(&network, &ModelSpec::new("strength"))?;
            let theirs = bench.peer.seconds(graph, &["anneal"])?;
            sample_rows("strength", name, ours, "netneurotools' fastest annealer", [theirs; 2]);
        }
        let sources = Vec::from_iter(graph.nodes());
        let ours =
            seconds(|| Paths::from_sources(graph, EdgeLength::Inverse, &sources, &Cancel::new()));
        row("Weighted path length", name, ours, "igraph", bench.peer.seconds(graph, &["paths"])?);
    }
    Ok(())
}
