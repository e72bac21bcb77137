//! Whole tests of two-mode tables. vegan gets the fewest trades that move as many edges as kgraph's
//! samples have moved.

use anyhow::Result;
use kgraph_core::Cancel;
use kgraph_io::{Network, ReadOptions};
use kgraph_null::survey::Survey;
use kgraph_null::{Control, Experiment, Model, ModelSpec};

use super::{Bench, row, seconds};
use crate::{data, vegan};

const SAMPLES: u64 = 999;
/// The share of moved edges nears its limit ever more slowly, and vegan has to reach this much of it.
const NEARLY: f64 = 0.99;

type Work = fn(&Network) -> Result<()>;

pub(super) fn against_vegan(bench: &mut Bench) -> Result<()> {
    let Some(folder) = bench.data.as_deref().filter(|_| vegan::is_installed()) else {
        return Ok(());
    };
    let rows: [(&str, &str, Work); 3] =
        [("nodf", "bci", nodf), ("nodf", "sipoo", nodf), ("pairs", "senate108.tsv", pairs)];
    for (task, name, work) in rows {
        let Some(path) = data::find(folder, name) else { continue };
        let mut options = ReadOptions::default();
        options.two_mode = Some(true);
        let network = kgraph_io::read_path(&path, &options)?.network;
        work(&network)?;
        let ours = seconds(|| work(&network));
        let moved = NEARLY * share_moved(&network)?;
        let theirs = vegan::ask(&network, &[task, &SAMPLES.to_string(), &moved.to_string()])?;
        let peer = format!("vegan, {} trades a sample", theirs[1]);
        row(&format!("`{task}`, {SAMPLES} samples"), name, ours, &peer, theirs[0]);
    }
    Ok(())
}

fn nodf(network: &Network) -> Result<()> {
    let control = Control::default();
    let experiment = Experiment::new(network, &[ModelSpec::new("config")], &["nodf"], &control)?;
    // vegan has no such check.
    experiment.without_mixing_check().measure(1, SAMPLES, 0..SAMPLES, &control)?.assess(0.05)?;
    Ok(())
}

fn pairs(network: &Network) -> Result<()> {
    let (model, control) = (Model::new(network, &ModelSpec::new("config"))?, Control::default());
    let survey = Survey::of_pairs(network, model, None, &control)?;
    survey.tally(1, SAMPLES, 0..SAMPLES, &control)?.assess(0.05, usize::MAX)?;
    Ok(())
}

/// The mean share of the edges that one run from the network moves.
fn share_moved(network: &Network) -> Result<f64> {
    const RUNS: u64 = 100;
    let model = Model::new(network, &ModelSpec::new("config").with("hub", false))?;
    let mut moved = 0;
    for index in 0..RUNS {
        let sample = model.sample(1, index, &Cancel::new())?.graph;
        moved += sample.edges().iter().filter(|&&(u, v)| !network.graph.has_edge(u, v)).count();
    }
    Ok(moved as f64 / RUNS as f64 / network.graph.edge_count() as f64)
}
