//! Measuring a stored ensemble, whichever version of kgraph drew it.

use std::io::Read;

use kgraph_io::Network;
use kgraph_io::binary::{EnsembleReader, Run};
use rayon::prelude::*;

use crate::method::{HUB, SWEEPS};
use crate::shard::ModelRun;
use crate::sides::{ONE_MODE, SideChoice, Sides};
use crate::{Control, Error, Experiment, Measurements, ModelSpec, Remark, side_attribute};

impl Experiment {
    /// Measures a stored ensemble in place of drawing one. `network` is the stored one, to which
    /// the caller may have added attributes.
    pub fn measure_stored<R: Read>(
        network: &Network,
        mut stored: EnsembleReader<R>,
        statistics: &[impl AsRef<str>],
        control: &Control,
    ) -> Result<Measurements, Error> {
        if network.graph != stored.network().graph {
            let cause = "the stored samples are of another graph, so no option may change this one";
            return Err(Error::Stored(cause.into()));
        }
        let run = stored.run().clone();
        let mut spec = ModelSpec::from(&run);
        if is_of_first_release(&run) {
            spec = spec.with(HUB, false);
        }
        // The first release ignored marked sides, and attributes added since cannot have counted.
        let ignored_sides = SideChoice::parse(&run.settings)? == SideChoice::Unstated
            && (is_of_first_release(&run) || side_attribute(stored.network()).is_none());
        let mut sides_to_check = None;
        if ignored_sides && let Some((_, sides)) = Sides::marked(network) {
            spec = spec.with(ONE_MODE, true);
            sides_to_check = Some(sides);
        }
        let experiment = Self::new(network, &[spec], statistics, control)?;
        let model = &experiment.models()[0];

        let mut rows = Vec::new();
        let mut sides_are_mixed = false;
        loop {
            let batch: Result<Vec<_>, _> =
                stored.by_ref().take(rayon::current_num_threads()).collect();
            let batch = batch.map_err(|error| Error::Stored(error.to_string()))?;
            if batch.is_empty() {
                break;
            }
            if let Some(sides) = &sides_to_check {
                sides_are_mixed |= batch.iter().any(|one| sides.stray_edge(&one.graph).is_some());
            }
            let measured = batch.into_par_iter().map(|sample| {
                let row = experiment.row(model, &sample, control);
                control.step();
                row
            });
            rows.extend(measured.collect::<Result<Vec<_>, Error>>()?);
        }

        let mut about = experiment.about(model);
        about.options.clone_from(&run.settings);
        if sides_are_mixed {
            about.remarks.push(Remark::warning(
                "sides-lost",
                "the network is two-mode, but these stored samples join nodes of one side, so \
                 their verdicts may reflect that alone; draw new ones with ‹model = config›",
            ));
        }
        if is_of_first_release(&run) && about.sweeps.is_some() {
            // Today's default length is not the one that drew these.
            about.sweeps = about.sweeps.filter(|_| run.settings.contains_key(SWEEPS));
            about.remarks.push(Remark::note("first-release", format!(
                "kgraph {} drew these samples, so their p-values hold only if its runs were long \
                 enough",
                run.version)));
        }
        let count = rows.len() as u64;
        let mut whole = experiment.part(run.seed, count, 0..count)?;
        whole.runs.push(ModelRun { about, rows, longer_runs: Vec::new() });
        Ok(whole)
    }
}

fn is_of_first_release(run: &Run) -> bool {
    run.version.starts_with("0.1.")
}
