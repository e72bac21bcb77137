//! The measurements that have no peer.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use kgraph_core::{Cancel, Graph, Stream, memory};
use kgraph_io::{Nodes, OutputFormat, ReadOptions};
use kgraph_null::{Control, Error, Model, ModelSpec};
use kgraph_testkit::weighted::at_random;

use super::against_peers::sweep_seconds;
use super::{Bench, LARGE, SMALL, duration, row, seconds};
use crate::data::numbered;

/// One sample in a process of its own, so that its peak memory can be read.
#[derive(clap::Args)]
pub(crate) struct Alone {
    graph: PathBuf,
    model: String,
}

impl Alone {
    pub(crate) fn run(&self) -> Result<()> {
        let (mut spec, mut options) = (ModelSpec::new(&self.model), ReadOptions::default());
        options.edge_weights = spec.info()?.needs_edge_weights;
        if options.edge_weights {
            // Memory does not depend on the length, and a default run would take minutes.
            spec = spec.with("sweeps", 1);
        }
        let network = kgraph_io::read_path(&self.graph, &options)?.network;
        let start = std::time::Instant::now();
        Model::new(&network, &spec)?.sample(1, 0, &Cancel::new())?;
        let elapsed = start.elapsed().as_secs_f64();
        let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
        let peak = status
            .lines()
            .find_map(|line| line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB")?.parse().ok());
        println!("{elapsed} {}", 1024.0 * peak.unwrap_or(f64::NAN));
        Ok(())
    }
}

fn stored(graph: &Graph) -> Result<tempfile::NamedTempFile> {
    let file = tempfile::Builder::new().suffix(".kgraph").tempfile()?;
    let nodes = Nodes::numbered(graph.node_count());
    kgraph_io::write_graph(file.as_file(), OutputFormat::Binary, graph, &nodes)?;
    Ok(file)
}

pub(super) fn scale(bench: &mut Bench) -> Result<()> {
    const MODELS: [&str; 6] = ["core", "config", "nest", "core-degree", "fingerprint", "strength"];
    let mut per_edge_at_first = [f64::NAN; MODELS.len()];
    for (name, edges) in
        [("5M", 5_000_000), ("50M", 50_000_000)].into_iter().filter(|_| !bench.quick)
    {
        let graph = kgraph_testkit::power_law_graph(edges);
        let plain = stored(&graph)?;
        let weighted = stored(&at_random(graph, false, &mut Stream::new(1, 0)))?;
        // The last three would take most of an hour at the larger size.
        let models = if name == LARGE { &MODELS[..] } else { &MODELS[..3] };
        for (&model, first) in models.iter().zip(&mut per_edge_at_first) {
            let file = if model == "strength" { &weighted } else { &plain };
            let output = Command::new(std::env::current_exe()?)
                .arg("bench-alone")
                .arg(file.path())
                .arg(model)
                .output()?;
            ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
            let text = String::from_utf8(output.stdout)?;
            let (time, bytes) = text.trim().split_once(' ').context("two numbers")?;
            let (time, bytes) =
                (time.parse::<f64>()? / edges as f64, bytes.parse::<f64>()? / edges as f64);
            let growth = if first.is_nan() {
                String::new()
            } else {
                format!("{:.2} times the time per edge at 5M", time / *first)
            };
            *first = time;
            println!(
                "| One {model} sample, per edge | {name} | {}, {bytes:.0} bytes at the peak | \
                 {growth} | |",
                duration(time)
            );
        }
    }
    Ok(())
}

fn drain(model: &Model, samples: u64) -> Result<(), Error> {
    model.stream(
        1,
        0..samples,
        &Control::default(),
        |sample| Ok(sample.graph.edge_count()),
        |_| Ok(()),
    )
}

pub(super) fn threads(bench: &mut Bench) -> Result<()> {
    let pools = [1, 2].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build());
    let [one, two] = pools;
    let (one, two) = (one?, two?);
    for (name, graph) in bench.graphs(&[SMALL, LARGE])? {
        let network = numbered(graph);
        let (samples, models) =
            if name == SMALL { (24, ["core", "config"]) } else { (1, ["core", "nest"]) };
        for model_name in models {
            let model = Model::new(&network, &ModelSpec::new(model_name))?;
            model.sweeps();
            let [slow, fast] =
                [&one, &two].map(|pool| pool.install(|| seconds(|| drain(&model, samples))));
            let work = format!(
                "{samples} {model_name} sample{} on two threads",
                if samples == 1 { "" } else { "s" }
            );
            row(&work, name, fast, "one thread", slow);
        }
    }
    Ok(())
}

pub(super) fn small(_: &mut Bench) -> Result<()> {
    let time_of = |degrees: &[u32], name: &str, samples: u64| {
        let model = Model::new(
            &numbered(kgraph_realize::realize_degrees(degrees)?),
            &ModelSpec::new(name),
        )?;
        let cancel = Cancel::new();
        anyhow::Ok(seconds(|| {
            (0..samples).try_for_each(|index| model.sample(1, index, &cancel).map(drop))
        }))
    };
    for name in ["config", "config:switch", "connected"] {
        let millions = 0.2 / time_of(&[1, 1, 1, 2, 2, 2, 3], name, 200_000)?;
        println!(
            "| Samples a second, `{name}` | degrees 1,1,1,2,2,2,3 | {millions:.2} million | | |"
        );
    }
    let mut stream = Stream::new(1, 0);
    let mut candidates =
        std::iter::repeat_with(|| (0..100).map(|_| 1 + stream.below(99)).collect::<Vec<u32>>());
    let degrees = candidates
        .find(|degrees| kgraph_realize::check_degrees(degrees).is_ok())
        .unwrap_or_default();
    let time = duration(time_of(&degrees, "config:weighted", 10_000)?);
    println!("| 10,000 weighted samples | 100 uniform degrees | {time} | | |");
    Ok(())
}

/// A switch touches five random cache lines: its partner's edge and four buckets of the set.
pub(super) fn memory_limit(bench: &mut Bench) -> Result<()> {
    const LINES_PER_SWITCH: f64 = 5.0;
    const BYTES_PER_EDGE: usize = 19;
    const READS: usize = 20_000_000;
    const AHEAD: usize = 64;
    for (name, graph) in bench.graphs(&[LARGE])? {
        let words = memory::filled(graph.edge_count() * BYTES_PER_EDGE / 8, 1u64);
        let mut stream = Stream::new(1, 0);
        let places: Vec<u32> =
            (0..READS + AHEAD).map(|_| stream.below(words.len() as u32)).collect();
        let read = |(&place, &coming): (&u32, &u32)| {
            memory::prefetch(&words, coming as usize);
            words[place as usize]
        };
        let per_read =
            seconds(|| places.iter().zip(&places[AHEAD..]).map(read).sum::<u64>()) / READS as f64;
        let per_line = sweep_seconds(&kgraph_mcmc::keeping_degrees(&graph))?
            / graph.edge_count() as f64
            / LINES_PER_SWITCH;
        println!(
            "| Edge switching, per cache line | {name} | {} | independent random reads: {} ({:.0} \
             million a second) | {:.0}% |",
            duration(per_line),
            duration(per_read),
            1e-6 / per_read,
            100.0 * per_read / per_line
        );
    }
    Ok(())
}
