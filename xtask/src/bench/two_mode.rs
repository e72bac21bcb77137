//! Whole tests of two-mode tables. A peer gets the fewest trades that move as many edges as kgraph's
//! samples have moved.

use anyhow::Result;
use kgraph_io::{Network, ReadOptions};
use kgraph_null::survey::Survey;
use kgraph_null::{Battery, Cancel, Control, Experiment, Model, ModelSpec};

use super::timing::{NEARLY, share_moved};
use super::{Bench, row, seconds};
use crate::{data, r_peer};

const SAMPLES: u64 = 999;

type Work = fn(&Network) -> Result<()>;

pub(super) fn against_r(bench: &mut Bench) -> Result<()> {
    let Some(folder) = bench.data.as_deref() else { return Ok(()) };
    let rows: [(&str, &str, &str, Work); 3] = [
        ("nodf", "bci", "vegan", nodf),
        ("nodf", "sipoo", "vegan", nodf),
        ("pairs", "senate108.tsv", "backbone", pairs),
    ];
    for (task, name, package, work) in rows {
        let path = data::optional(folder, name).filter(|_| r_peer::is_installed(package));
        let Some(path) = path else { continue };
        let mut options = ReadOptions::default();
        options.two_mode = Some(true);
        let network = kgraph_io::read_path(&path, &options)?.network;
        work(&network)?;
        let ours = seconds(|| work(&network));
        let moved = NEARLY * share_moved(&network, ModelSpec::new("config"))?;
        let theirs = r_peer::ask(&network, &[task, &SAMPLES.to_string(), &moved.to_string()])?;
        let peer = format!("{package}, {} trades a sample", theirs[1]);
        row(&format!("`{task}`, {SAMPLES} samples"), name, ours, &peer, theirs[0]);
    }
    Ok(())
}

/// Both sides are timed within R, where the package must be installed. Ours has its mixing check too.
pub(super) fn from_r(bench: &mut Bench) -> Result<()> {
    let is_ready = ["vegan", "kgraphnull"].into_iter().all(r_peer::is_installed);
    let Some(folder) = bench.data.as_deref().filter(|_| is_ready) else { return Ok(()) };
    let network = data::as_stored(folder, "bci", false)?;
    let moved = NEARLY * share_moved(&network, ModelSpec::new("config"))?;
    let times = r_peer::ask(&network, &["from-r", &SAMPLES.to_string(), &moved.to_string()])?;
    let peer = format!("vegan, {} trades a sample", times[2]);
    row(&format!("`kg_test` of `nodf`, {SAMPLES} samples"), "bci", times[0], &peer, times[1]);
    Ok(())
}

pub(super) fn modules(bench: &mut Bench) -> Result<()> {
    let folder = bench.data.as_deref().filter(|_| r_peer::is_installed("bipartite"));
    let Some(folder) = folder else { return Ok(()) };
    for name in data::WEBS.into_iter().filter(|name| data::optional(folder, name).is_some()) {
        let network = data::weighted(folder, name)?;
        let cancel = &Cancel::new();
        let battery = Battery::new(&network, &["bipartite-modularity"], cancel)?;
        let found = battery.values(&network.graph, cancel)?[0].1.to_f64().unwrap_or(f64::NAN);
        let ours = seconds(|| battery.values(&network.graph, cancel));
        let theirs = r_peer::ask(&network, &["web"])?;
        let peer = format!("bipartite, Q {:.5}", theirs[1]);
        row(&format!("Barber's modularity, Q {found:.5}"), name, ours, &peer, theirs[2]);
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
    let model = Model::new(network, &ModelSpec::new("config"))?;
    let control = Control::default();
    // backbone has no such check.
    let survey = Survey::of_pairs(network, model, None, &control)?.without_mixing_check();
    survey.tally(1, SAMPLES, 0..SAMPLES, &control)?.assess(0.05, usize::MAX)?;
    Ok(())
}
