//! The models that keep lengths and groups.

use anyhow::Result;
use kgraph_core::{Cancel, Graph};
use kgraph_io::prepare::{NodeOrder, join_distances};
use kgraph_io::{Attribute, Network, OutputFormat};
use kgraph_mcmc::{Constraints, RunLength};
use kgraph_null::{Control, Experiment, ModelSpec};

use super::alone::in_own_process;
use super::peer::{graph_tool_seconds, number};
use super::timing::{NEARLY, sample_seconds, share_moved};
use super::{Bench, SMALL, duration, row, sample_rows, seconds};
use crate::data;

const SAMPLES: u64 = 1000;
const GROUPS: u32 = 10;

pub(super) fn against_peers(bench: &mut Bench) -> Result<()> {
    lengths(bench)?;
    for (name, graph) in bench.graphs(&["facebook", SMALL])? {
        let Some(theirs) = graph_tool_seconds(&graph, GROUPS)? else { break };
        let ours = sample_seconds(&in_groups(graph)?, &ModelSpec::new("config+groups=group"))?;
        sample_rows("config+groups", name, ours, "graph-tool's constrained rewiring", [theirs; 2]);
    }
    Ok(())
}

/// As `time_graph_tool.py` has them.
fn in_groups(graph: Graph) -> Result<Network> {
    let groups =
        Attribute::from_values(graph.nodes().map(|node| Some((node % GROUPS).to_string())));
    let mut network = data::numbered(graph);
    network.nodes.set_attribute("group", groups)?;
    Ok(network)
}

/// A whole test with its trial, divided by its samples.
fn lengths(bench: &mut Bench) -> Result<()> {
    let Some(folder) = bench.data.clone() else { return Ok(()) };
    let Some(distances) = data::optional(&folder, "lausanne219-dist") else { return Ok(()) };
    let mut network = data::undirected(&folder, "lausanne219-sc")?;
    join_distances(&mut network, &std::fs::read(&distances)?, "the distances", NodeOrder::Stated)?;
    let spec = ModelSpec::new("config+lengths");
    let control = Control::default();
    let test = || {
        let experiment =
            Experiment::new(&network, std::slice::from_ref(&spec), &["edges"], &control)?;
        experiment.with_forks().without_mixing_check().measure(1, SAMPLES, 0..SAMPLES, &control)
    };
    test()?;
    let ours = seconds(test) / SAMPLES as f64;
    let wanted = NEARLY * share_moved(&network, spec.clone())?;
    let task = ["match-lengths", &distances.to_string_lossy(), &wanted.to_string()];
    let answer = bench.peer.ask(&network.graph, &task)?;
    let swaps = number(&answer, "swaps");
    let moved = 100.0 * number(&answer, "moved");
    let peer = format!("netneurotools, {swaps} swaps, {moved:.0}% moved of {:.0}%", 100.0 * wanted);
    row(
        "config+lengths, a sample of a test",
        "lausanne219",
        ours,
        &peer,
        number(&answer, "seconds"),
    );
    Ok(())
}

/// Spatial graphs with about six edges for each node.
pub(super) fn scale(bench: &mut Bench) -> Result<()> {
    const SWEEPS: u32 = 8;
    let sizes = [17_000, 170_000];
    for node_count in sizes.into_iter().take(if bench.quick { 1 } else { 2 }) {
        let network = data::spatial(node_count, 0.04 * (1500.0 / node_count as f64).sqrt())?;
        let places = network.nodes.places().cloned();
        let edges = network.graph.edge_count();
        let constraints = Constraints::new().lengths(places.expect("just given"), 1.25)?;
        let sampler = constraints.keeping_degrees(&network.graph)?;
        let cancel = Cancel::new();
        let mut chain = sampler.chain(kgraph_core::Stream::new(1, 0), &cancel)?;
        let sweep =
            seconds(|| chain.advance(RunLength::Sweeps(SWEEPS), &cancel)) / f64::from(SWEEPS);
        let file = tempfile::Builder::new().suffix(".kgraph").tempfile()?;
        kgraph_io::write_graph(
            file.as_file(),
            OutputFormat::Binary,
            &network.graph,
            &network.nodes,
        )?;
        let [first, _, bytes] = in_own_process(file.path(), "config+lengths")?;
        println!(
            "| config+lengths | spatial, {edges} edges | a sweep {}, the first sample {}, {:.0} bytes \
             per edge at the peak | | |",
            duration(sweep),
            duration(first),
            bytes / edges as f64
        );
    }
    Ok(())
}
