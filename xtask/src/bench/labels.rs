//! The nulls that leave the graph alone.

use anyhow::Result;
use kgraph_io::prepare::NamedSet;
use kgraph_null::survey::Survey;
use kgraph_null::{Control, Experiment, Model, ModelSpec};

use super::peer::number;
use super::{Bench, row, seconds};
use crate::{data, r_peer};

const SAMPLES: u64 = 1000;
/// The slice of the screen that the peer is timed on has every this-many-th drug and disease.
const SLICE_STEPS: [usize; 2] = [6, 6];
const PEER_SAMPLES: u64 = 100;

pub(super) fn against_peers(bench: &mut Bench) -> Result<()> {
    qap(bench)?;
    screen(bench)
}

fn qap(bench: &Bench) -> Result<()> {
    let folder =
        bench.data.as_deref().filter(|folder| data::optional(folder, "lazega-ELadv").is_some());
    let Some(folder) = folder.filter(|_| r_peer::is_installed("sna")) else { return Ok(()) };
    let network = data::with_second(folder, ["lazega-ELfriend", "lazega-ELadv"])?;
    let specs = [ModelSpec::new("shuffle-labels")];
    let control = Control::default();
    let test = || {
        let experiment = Experiment::new(&network, &specs, &["edge-correlation"], &control)?;
        experiment.measure(1, SAMPLES, 0..SAMPLES, &control)?.assess(0.05)
    };
    test()?;
    let ours = seconds(test);
    let theirs = r_peer::ask_sna(&network, &["qap", &SAMPLES.to_string()])?;
    row(&format!("QAP, {SAMPLES} samples"), "lazega", ours, "sna's qaptest", theirs[0]);
    Ok(())
}

fn screen(bench: &mut Bench) -> Result<()> {
    let folder =
        bench.data.clone().filter(|folder| data::optional(folder, "interactome").is_some());
    let Some(folder) = folder else { return Ok(()) };
    let (network, whole) = data::drug_screen(&folder)?;
    let slice: [Vec<NamedSet>; 2] = std::array::from_fn(|list| {
        let filled = whole[list].iter().filter(|set| !set.members.is_empty());
        filled.step_by(SLICE_STEPS[list]).cloned().collect()
    });
    let members = slice.each_ref().map(|sets| Vec::from_iter(sets.iter().map(|set| &set.members)));
    let task = ["screen", &serde_json::to_string(&members)?, &PEER_SAMPLES.to_string()];
    let theirs = number(&bench.peer.ask(&network.graph, &task)?, "seconds")
        / (slice[0].len() * slice[1].len()) as f64
        / PEER_SAMPLES as f64;

    for [drugs, diseases] in [&slice, &whole] {
        let test = || {
            let control = Control::default();
            let model = Model::new(&network, &ModelSpec::new("shuffle-labels+degree-bins"))?;
            let survey =
                Survey::of_sets(&network, model, "proximity", drugs, Some(diseases), &control)?;
            survey.tally(1, SAMPLES, 0..SAMPLES, &control)?.assess(0.05, usize::MAX)
        };
        test()?;
        let ours = seconds(test) / (drugs.len() * diseases.len()) as f64 / SAMPLES as f64;
        let size = format!("interactome, {} drugs and {} diseases", drugs.len(), diseases.len());
        row("proximity, for each pair and draw", &size, ours, "NetMedPy on the slice", theirs);
    }
    Ok(())
}
