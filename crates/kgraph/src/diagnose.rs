use kgraph_core::Remark;
use kgraph_null::diagnostics::{Diagnosis, PROBES, TRACED_CHAINS, diagnose};
use kgraph_null::{Guarantee, Model, Preset};
use serde::{Deserialize, Serialize};

use crate::job::{Job, spelled, tell};
use crate::{Error, Host, Input, Sampling};

const DEFAULT_POINTS: u32 = 400;

/// Asks whether the models' chains run long enough, from four long chains of each.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Diagnose {
    /// The default models are those of a test. The number of samples has no effect.
    pub sampling: Sampling,
    /// What to trace. The default is what the mixing check watches.
    pub statistics: Vec<String>,
    /// The points of each trace, about ten to a run length. The default is 400.
    pub points: Option<u32>,
}

/// The response to [`Diagnose`]. Serialized, this is the JSON of `kgraph diagnose`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Diagnoses {
    /// The seed of the chains.
    pub seed: u64,
    /// The version of kgraph that ran them.
    pub version: &'static str,
    /// The evidence on each model.
    pub models: Vec<Diagnosis>,
    /// A table of each model's traces, and the run length that they call for.
    #[serde(skip)]
    pub text: String,
}

impl Diagnose {
    /// Runs the chains.
    pub fn run(&self, input: &Input, host: &mut dyn Host) -> Result<Diagnoses, Error> {
        let observed = input.load_for(&self.sampling.models, &self.statistics, host)?;
        let network = observed.network.clone();
        let sampling = self.sampling.of(&observed);
        let usual = Preset::for_test_with(&network, &sampling.options).models;
        let specs = sampling.or_models(&usual).specs()?;
        let mut job = Job::new(host, self.sampling.threads)?;
        let mut models = job.work(move |control| {
            let prepare = |spec| Model::unless_cancelled(&observed.network, spec, control.cancel());
            let prepared = specs.iter().map(prepare);
            Ok(prepared.collect::<Result<Vec<_>, _>>()?)
        })?;
        if self.sampling.models.is_empty() && models.iter().any(has_chain) {
            let exact = models.iter().filter(|model| !has_chain(model));
            let note = |model: &Model| {
                let message = format!("{} is left out, since it runs no chain", model.label());
                Remark::note("no-chain", message)
            };
            tell(job.host, &Vec::from_iter(exact.map(note)));
            models.retain(has_chain);
        }
        job.tell_of_models(&models);

        let seed = job.seed(self.sampling.seed);
        let points = self.points.unwrap_or(DEFAULT_POINTS);
        let mut statistics = self.statistics.clone();
        if statistics.is_empty() {
            statistics = PROBES.map(String::from).into();
        }
        let steps = (TRACED_CHAINS * models.len()) as u64 * u64::from(points);
        job.expect_steps("tracing the chains", steps, None);
        job.if_long_advise("lower ‹points›".into());
        let models: Vec<Diagnosis> = job.work(move |control| {
            let trace = |model| Ok(diagnose(&network, model, &statistics, seed, points, control)?);
            models.iter().map(trace).collect()
        })?;
        let text = Vec::from_iter(models.iter().map(kgraph_report::diagnosis_text)).join("\n");
        let text = spelled(job.host, &text);
        Ok(Diagnoses { seed, version: env!("CARGO_PKG_VERSION"), models, text })
    }
}

fn has_chain(model: &Model) -> bool {
    model.sampler().is_some() && model.guarantee() == Guarantee::UniformInTheLimit
}
