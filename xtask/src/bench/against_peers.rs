use anyhow::Result;
use kgraph_core::{Cancel, Direction, Graph, Stream};
use kgraph_io::{Network, OutputFormat, ReadOptions};
use kgraph_mcmc::{BlockMethod, RunLength, Sampler};
use kgraph_null::{Model, ModelSpec};
use kgraph_testkit::Moments;

use super::peer::{self, number};
use super::timing::sample_seconds;
use super::{Bench, LARGE, SMALL, row, sample_rows, seconds, temporary_file};
use crate::data::{self, largest_component, numbered};

/// The time of one sweep of a running chain.
pub(super) fn sweep_seconds(sampler: &Sampler) -> Result<f64> {
    let cancel = Cancel::new();
    let mut chain = sampler.chain(Stream::new(1, 0), &cancel)?;
    chain.advance(RunLength::Sweeps(1), &cancel)?;
    Ok(seconds(|| chain.advance(RunLength::Sweeps(2), &cancel)) / 2.0)
}

pub(super) fn switching(bench: &mut Bench) -> Result<()> {
    for (name, graph) in bench.graphs(&[SMALL, LARGE])? {
        let ours =
            sweep_seconds(&kgraph_mcmc::keeping_degrees(&graph))? / graph.edge_count() as f64;
        let theirs = number(&bench.peer.ask(&graph, &["rewire"])?, "per_attempt");
        row("Edge switching, per attempt", name, ours, "igraph", theirs);
    }
    Ok(())
}

pub(super) fn graph_tool(bench: &mut Bench) -> Result<()> {
    for (name, graph) in bench.graphs(&[SMALL, LARGE])? {
        let Some(theirs) = peer::graph_tool_seconds(&graph, 1)? else { break };
        let ours = sample_seconds(&numbered(graph), &ModelSpec::new("config"))?;
        sample_rows("config", name, ours, "graph-tool's rewiring", [theirs; 2]);
    }
    Ok(())
}

pub(super) fn core(bench: &mut Bench) -> Result<()> {
    let graphs = [SMALL, LARGE, "as-22july06", "as20graph", "ca-AstroPh", "facebook"];
    beside_rewiring(bench, &["core"], &graphs)
}

/// Their rows at 5M edges come with their peak memory.
pub(super) fn core_family(bench: &mut Bench) -> Result<()> {
    let graphs = [SMALL, "as-22july06", "ca-AstroPh", "facebook"];
    beside_rewiring(bench, &["core-degree", "fingerprint"], &graphs)
}

fn beside_rewiring(bench: &mut Bench, models: &[&str], graphs: &[&'static str]) -> Result<()> {
    for (name, graph) in bench.graphs(graphs)? {
        let theirs = bench.peer.seconds(&graph, &["rewire"])?;
        let network = numbered(graph);
        for model in models {
            let ours = sample_seconds(&network, &ModelSpec::new(model))?;
            sample_rows(model, name, ours, "igraph's rewiring", [theirs; 2]);
        }
    }
    Ok(())
}

pub(super) fn curveball(bench: &mut Bench) -> Result<()> {
    for (name, graph) in bench.graphs(&[SMALL, LARGE])? {
        let colors = vec![0; graph.node_count()];
        let ours = sweep_seconds(&kgraph_mcmc::keeping_blocks(
            &graph,
            &colors,
            &colors,
            BlockMethod::Curveball,
        )?)?;
        row(
            "Curveball, per global trade",
            name,
            ours,
            "NetworKit",
            bench.peer.seconds(&graph, &["curveball"])?,
        );
    }
    Ok(())
}

/// Shows that both sides are equally well mixed: the mean of a statistic for kgraph's default, for
/// ten times that, and for the peer.
fn mixing_row(
    network: &Network,
    spec: &ModelSpec,
    name: &str,
    answer: &serde_json::Value,
    measure: fn(&Graph) -> f64,
) -> Result<()> {
    let summary = |model: &Model, draws: u64| {
        let values =
            (0..draws).map(|index| Ok(measure(&model.sample(1, index, &Cancel::new())?.graph)));
        anyhow::Ok(Moments::of(values.collect::<Result<Vec<f64>>>()?))
    };
    let draws = (2_000_000 / network.graph.edge_count() as u64).clamp(20, 400);
    let default = Model::new(network, spec)?;
    let long =
        Model::new(network, &spec.clone().with("sweeps", 10 * default.sweeps().unwrap_or(1)))?;
    let theirs = Moments::of(
        answer["values"].as_array().into_iter().flatten().filter_map(serde_json::Value::as_f64),
    );
    let shown = |run: Moments| {
        format!("{} ± {}", kgraph_null::readable(run.mean), kgraph_null::readable(run.error))
    };
    let ours = summary(&default, draws)?;
    let long = summary(&long, draws / 4)?;
    println!(
        "| … mean {name} | | {} (ten times as long: {}) | {} | |",
        shown(ours),
        shown(long),
        shown(theirs)
    );
    Ok(())
}

pub(super) fn connected(bench: &mut Bench) -> Result<()> {
    for (name, graph) in bench.graphs(&["eva-lcc", "polish", SMALL])? {
        let network = numbered(largest_component(&graph));
        let spec = ModelSpec::new("connected");
        let answer = bench.peer.ask(&network.graph, &["connected"])?;
        let ours = sample_seconds(&network, &spec)?;
        let theirs = number(&answer, "seconds");
        sample_rows("connected", name, ours, "igraph `vl`", [theirs; 2]);
        mixing_row(&network, &spec, "assortativity", &answer, |graph| {
            kgraph_stats::degree_assortativity(graph).unwrap_or(f64::NAN)
        })?;
    }
    Ok(())
}

pub(super) fn nest(bench: &mut Bench) -> Result<()> {
    for (name, graph) in bench.graphs(&["phonecalls", "ca-AstroPh", SMALL])? {
        let network = numbered(graph);
        for depth in [1, 2, 3] {
            let spec = ModelSpec::new("nest").with("depth", depth);
            let answer = bench.peer.ask(&network.graph, &["nest", &depth.to_string()])?;
            let theirs = [number(&answer, "seconds"), number(&answer, "later")];
            let ours = sample_seconds(&network, &spec)?;
            sample_rows(&format!("nest at depth {depth}"), name, ours, "nestmodel", theirs);
            if depth == 2 {
                mixing_row(&network, &spec, "triangles", &answer, |graph| {
                    kgraph_stats::triangles(graph) as f64
                })?;
            }
        }
    }
    Ok(())
}

pub(super) fn core_numbers(bench: &mut Bench) -> Result<()> {
    for (name, graph) in bench.graphs(&[SMALL, LARGE])? {
        graph.adjacency();
        let answer = bench.peer.ask(&graph, &["cores"])?;
        let faster = ["igraph", "NetworKit"]
            .into_iter()
            .min_by(|a, b| number(&answer, a).total_cmp(&number(&answer, b)));
        let faster = faster.unwrap_or_default();
        row(
            "Core numbers",
            name,
            seconds(|| kgraph_decomp::core_numbers(&graph)),
            faster,
            number(&answer, faster),
        );
    }
    Ok(())
}

pub(super) fn subgraphs(bench: &mut Bench) -> Result<()> {
    for (name, graph) in bench.graphs(&[SMALL, LARGE])? {
        let theirs = bench.peer.seconds(&graph, &["triangles"])?;
        row("Triangles", name, seconds(|| kgraph_stats::triangles(&graph)), "igraph", theirs);
        row(
            "All 4-node motifs",
            name,
            seconds(|| kgraph_stats::Motifs::of(&graph)),
            "igraph's triangles",
            theirs,
        );
    }
    Ok(())
}

pub(super) fn directed_motifs(bench: &mut Bench) -> Result<()> {
    const NAME: &str = "wiki-Vote";
    let Some(path) = bench.data.as_deref().and_then(|folder| data::optional(folder, NAME)) else {
        return Ok(());
    };
    let graph = data::read(&path, Direction::Directed)?.graph;
    let ours = seconds(|| kgraph_stats::directed_motifs(&graph.induced(|_| true), &Cancel::new()));
    row(
        "Directed 4-node motifs",
        NAME,
        ours,
        "igraph",
        bench.peer.seconds(&graph, &["directed-motifs"])?,
    );
    Ok(())
}

pub(super) fn havel_hakimi(bench: &mut Bench) -> Result<()> {
    for (name, graph) in bench.graphs(&[LARGE])? {
        let degrees = graph.degrees();
        let ours = seconds(|| kgraph_realize::realize_degrees(&degrees));
        row("Havel–Hakimi", name, ours, "igraph", bench.peer.seconds(&graph, &["havel-hakimi"])?);
    }
    Ok(())
}

pub(super) fn reading(bench: &mut Bench) -> Result<()> {
    for (name, graph) in bench.graphs(&[LARGE])? {
        let file = temporary_file(&graph, OutputFormat::EdgeList)?;
        let ours = seconds(|| kgraph_io::read_path(file.path(), &ReadOptions::default()));
        let theirs = bench.peer.seconds(&graph, &["read", &file.path().to_string_lossy()])?;
        row("Reading an edge list", name, ours, "igraph", theirs);
    }
    Ok(())
}
