//! The measurements that have no peer.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use kgraph_core::{Cancel, Direction, Graph, Stream, memory};
use kgraph_io::{OutputFormat, ReadOptions};
use kgraph_mcmc::RunLength;
use kgraph_null::{Control, Error, MODELS, Model, ModelSpec};
use kgraph_testkit::weighted::at_random;

use super::against_peers::sweep_seconds;
use super::timing::{medians, once};
use super::{Bench, HUGE, LARGE, duration, row, sample_rows, seconds, temporary_file};
use crate::data::{largest_component, numbered};

/// Two samples in a process of their own, so that its peak memory can be read.
#[derive(clap::Args)]
pub(crate) struct Alone {
    graph: PathBuf,
    model: String,
}

impl Alone {
    pub(crate) fn run(&self) -> Result<()> {
        rayon::ThreadPoolBuilder::new().num_threads(1).build_global()?;
        let spec = ModelSpec::new(&self.model);
        let mut options = ReadOptions::default();
        options.edge_weights = spec.info()?.needs_edge_weights;
        let network = kgraph_io::read_path(&self.graph, &options)?.network;
        let cancel = Cancel::new();
        let start = Instant::now();
        let draw: Box<dyn Fn(u64) -> Result<Graph>> = if self.model == "strength" {
            // Memory does not depend on the length, and a model's trial run would take minutes.
            let sampler = kgraph_mcmc::keeping_strengths(&network.graph, 1.05, None)?;
            let length = RunLength::Sweeps(1);
            Box::new(move |index| {
                Ok(sampler.sample(length, &mut Stream::new(1, index), &cancel)?)
            })
        } else {
            let model = Model::new(&network, &spec)?;
            Box::new(move |index| Ok(model.sample(1, index, &cancel)?.graph))
        };
        draw(0)?;
        let first = start.elapsed().as_secs_f64();
        let later = once(|| draw(1));
        println!("{first} {later} {}", peak_bytes("self").unwrap_or(f64::NAN));
        Ok(())
    }
}

/// The most memory that a running process has held, where the system tells.
pub(super) fn peak_bytes(process: &str) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(1024.0 * peak.trim().strip_suffix(" kB")?.parse::<f64>().ok()?)
}

/// The times of the first two samples, and the peak of memory in bytes.
pub(super) fn in_own_process(graph: &Path, model: &str) -> Result<[f64; 3]> {
    let mut command = Command::new(std::env::current_exe()?);
    let output = command.arg("bench-alone").arg(graph).arg(model).output()?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let text = String::from_utf8(output.stdout)?;
    let numbers: Vec<f64> = text.split_whitespace().map(str::parse).collect::<Result<_, _>>()?;
    numbers.try_into().ok().context("three numbers")
}

pub(super) fn scale(bench: &mut Bench) -> Result<()> {
    let peak_row = |model: &str, name: &str, later: f64, bytes: f64, edges: usize| {
        let time = duration(later / edges as f64);
        let bytes = bytes / edges as f64;
        println!("| {model}, per edge | {name} | {time}, {bytes:.0} bytes at the peak | | |");
    };
    for (name, graph) in bench.graphs(&[LARGE, HUGE])? {
        let edges = graph.edge_count();
        let file = temporary_file(&graph, OutputFormat::Binary)?;
        for model in ["core", "config", "nest"] {
            let [_, later, bytes] = in_own_process(file.path(), model)?;
            peak_row(model, name, later, bytes, edges);
        }
        // The others would take most of an hour at the larger size.
        if name == HUGE {
            continue;
        }
        for model in ["core-degree", "fingerprint"] {
            let [first, later, bytes] = in_own_process(file.path(), model)?;
            peak_row(model, name, later, bytes, edges);
            let theirs = bench.peer.seconds(&graph, &["rewire"])?;
            sample_rows(model, name, [first, later], "igraph's rewiring", [theirs; 2]);
        }
        let graph = at_random(graph, false, &mut Stream::new(1, 0));
        let weighted = temporary_file(&graph, OutputFormat::Binary)?;
        drop(graph);
        for (model, work) in
            [("strength", "one sweep of strength"), ("shuffle-weights", "shuffle-weights")]
        {
            let [_, later, bytes] = in_own_process(weighted.path(), model)?;
            peak_row(work, name, later, bytes, edges);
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
    let compare = |model: &Model, samples: u64| {
        let on = |pool: &rayon::ThreadPool| pool.install(|| once(|| drain(model, samples)));
        medians(|| Ok([on(&two), on(&one)]))
    };
    let plain = largest_component(&kgraph_testkit::power_law_graph(50_000));
    let arcs = Graph::new(plain.node_count(), Direction::Directed, plain.edges().to_vec())?;
    let counts = (0..arcs.edge_count()).map(|arc| (1 + arc % 3) as f64).collect();
    let networks = [plain, arcs.clone(), arcs.with_edge_weights(counts)?].map(numbered);
    for info in MODELS {
        let spec = ModelSpec::new(info.name);
        let model = networks.iter().find_map(|network| Model::new(network, &spec).ok());
        let model = model.with_context(|| format!("no network suits {}", info.name))?;
        drain(&model, 1)?;
        // An even number that takes one thread about a second.
        let samples = 2 * (0.5 / once(|| model.sample(1, 0, &Cancel::new()))).ceil() as u64;
        let [fast, slow] = compare(&model, samples)?;
        row(
            &format!("{samples} {} samples on two threads", info.name),
            "50k",
            fast,
            "one thread",
            slow,
        );
    }
    for (name, graph) in bench.graphs(&[LARGE])? {
        let network = numbered(graph);
        for model_name in ["core", "nest"] {
            let model = Model::new(&network, &ModelSpec::new(model_name))?;
            drain(&model, 1)?;
            let [fast, slow] = compare(&model, 1)?;
            row(&format!("One {model_name} sample on two threads"), name, fast, "one thread", slow);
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
