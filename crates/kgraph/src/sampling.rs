use std::sync::Arc;

use kgraph_null::{Model, ModelSpec, Options};
use serde::{Deserialize, Serialize};

use crate::error::require;
use crate::job::{Job, SETTING_UP};
use crate::{Error, Observed};

/// Which random graphs to draw. Each request has its own defaults for what is left unset.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Sampling {
    /// Names such as `config` or `nest+depth=3`. Each may be a list with commas.
    pub models: Vec<String>,
    /// Another algorithm, for those of the models that have it.
    pub method: Option<String>,
    /// Options such as `sweeps` or `depth`, for those of the models that take them.
    pub options: Options,
    /// How many samples of each model to draw.
    pub samples: Option<u64>,
    /// The same seed gives the same results on any number of threads. The default is a new one.
    pub seed: Option<u64>,
    /// How many threads to use. The default is one for each core.
    pub threads: Option<usize>,
}

impl Sampling {
    /// Whether it leaves the model and all its settings open.
    pub(crate) fn says_nothing_of_models(&self) -> bool {
        self.models.is_empty() && self.method.is_none() && self.options.is_empty()
    }

    /// The same, with what the input says about sides as an option of every model.
    pub(crate) fn of(&self, observed: &Observed) -> Self {
        let mut sampling = self.clone();
        if observed.one_mode {
            sampling.options.insert("one-mode".into(), "true".into());
        }
        sampling
    }

    /// The same, with these models if it names none.
    pub(crate) fn or_models(mut self, defaults: &[impl ToString]) -> Self {
        if self.models.is_empty() {
            self.models = defaults.iter().map(ToString::to_string).collect();
        }
        self
    }

    pub(crate) fn specs(&self) -> Result<Vec<ModelSpec>, Error> {
        Ok(ModelSpec::several(&self.models, self.method.as_deref(), &self.options)?)
    }

    /// For a request that takes one model.
    pub(crate) fn only_spec(&self) -> Result<ModelSpec, Error> {
        require(!self.models.is_empty(), "needs-setting", "say what to keep with ‹model›")?;
        let mut specs = self.specs()?;
        require(specs.len() == 1, "too-many-models", "this takes one model at a time")?;
        Ok(specs.remove(0))
    }
}

/// Sets a model up, and tells its remarks.
pub(crate) fn prepared(
    spec: ModelSpec,
    observed: &Observed,
    job: &mut Job<'_>,
) -> Result<Arc<Model>, Error> {
    let network = observed.network.clone();
    job.begin(SETTING_UP);
    let model =
        job.work(move |control| Ok(Model::unless_cancelled(&network, &spec, control.cancel())?))?;
    job.tell_of_models([&model]);
    job.tell(&observed.notes_on_unused(std::slice::from_ref(&model)));
    Ok(Arc::new(model))
}
