//! Drawing random graphs.

mod files;

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use kgraph_io::Network;
use kgraph_io::binary::Run;
use kgraph_null::{Control, Model, ModelSpec, Preset, Sample};
use serde::{Deserialize, Serialize};

use crate::error::require;
use crate::job::Job;
use crate::sampling::prepared;
use crate::{Error, Graph, Host, Input, Observed, Sampling, Sequence, Source};

/// What the random graphs are to be like.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Start {
    /// A network.
    Network(Box<Input>),
    /// Any graph with a sequence. Only the models that keep no more than it gives apply.
    Sequence(Sequence),
}

impl From<Input> for Start {
    fn from(input: Input) -> Self {
        Self::Network(Box::new(input))
    }
}

impl Start {
    /// The same, with the weights and the direction of the network that an ensemble has stored.
    fn read_as(&self, stored: &Graph) -> Self {
        let mut start = self.clone();
        if let Self::Network(input) = &mut start
            && let Source::File(_) = input.source
        {
            input.reading.edge_weights |= stored.edge_weights().is_some();
            input.reading.direction.get_or_insert(stored.direction());
        }
        start
    }
}

/// Asks for random graphs of one model.
///
/// ```
/// let mut draw = kgraph::Draw::default();
/// draw.sampling.models = vec!["config".into()];
/// draw.sampling.samples = Some(3);
/// let mut remarks = Vec::new();
/// let mut samples = draw.start(&kgraph::Input::path("example:karate").into(), &mut remarks)?;
/// assert_eq!(samples.next_batch(&mut remarks)?[0].graph.edge_count(), 78);
/// # Ok::<(), kgraph::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Draw {
    /// The default is one sample. Its model is the one that uses any given distances or fixed pairs,
    /// or else the first that a test would use, or the one that keeps just the sequence.
    pub sampling: Sampling,
    /// Whether [`write`](Self::write) completes a binary ensemble that is there already, with its
    /// own model, seed and size unless they are given.
    pub resume: bool,
}

/// Random graphs that are drawn as they are asked for.
pub struct Samples {
    observed: Observed,
    /// If not, `observed` only stands in for a sequence.
    is_like_a_network: bool,
    model: Arc<Model>,
    seed: u64,
    threads: Option<usize>,
    remaining: Range<u64>,
}

impl Draw {
    /// Checks the model against the network. Nothing is drawn yet.
    pub fn start(&self, like: &Start, host: &mut dyn Host) -> Result<Samples, Error> {
        self.continuing(None, like, host)
    }

    /// The first sample alone, with the names and attributes of its nodes.
    pub fn one(&self, like: &Start, host: &mut dyn Host) -> Result<Network, Error> {
        let mut samples = self.start(like, host)?;
        let message = "one sample means nothing without its importance; use ‹method = switch›";
        require(!samples.have_importance(), "needs-equal-samples", message)?;
        samples.remaining = 0..1;
        let sample = samples.next_batch(host)?.remove(0);
        Ok(sample.network(&samples.observed.network.nodes))
    }

    fn continuing(
        &self,
        stored: Option<&Run>,
        like: &Start,
        host: &mut dyn Host,
    ) -> Result<Samples, Error> {
        let stored_spec =
            stored.filter(|_| self.sampling.says_nothing_of_models()).map(ModelSpec::from);
        let (observed, spec) = match like {
            Start::Sequence(sequence) => {
                let spec = stored_spec.map_or_else(|| sequence.model(&self.sampling), Ok)?;
                (sequence.standing_in_for(&spec, host)?.into(), spec)
            }
            Start::Network(input) => {
                let stored_name =
                    Vec::from_iter(stored_spec.as_ref().map(|spec| spec.name.clone()));
                let names = [stored_name, self.sampling.models.clone()].concat();
                let observed = input.load_for(&names, &[], host)?;
                let spec = stored_spec.map_or_else(|| self.spec_for(&observed), Ok)?;
                (observed, spec)
            }
        };
        let Sampling { samples, seed, threads, .. } = self.sampling;
        let mut job = Job::new(host, threads)?;
        let model = prepared(spec, &observed, &mut job)?;
        let seed = job.seed(seed.or(stored.map(|run| run.seed)));
        let count = samples.or(stored.map(|run| run.sample_count)).unwrap_or(1);
        let is_like_a_network = matches!(like, Start::Network(_));
        Ok(Samples { observed, is_like_a_network, model, seed, threads, remaining: 0..count })
    }

    fn spec_for(&self, observed: &Observed) -> Result<ModelSpec, Error> {
        let mut sampling = self.sampling.of(observed);
        if sampling.models.is_empty() {
            sampling.models.extend(observed.model_for_given_pairs(&sampling.options));
        }
        if sampling.models.is_empty() {
            sampling.models = Preset::for_test_with(&observed.network, &sampling.options).models;
            sampling.models.truncate(1);
        }
        sampling.only_spec()
    }
}

impl Samples {
    /// The network that they are like, whose nodes they have.
    pub fn observed(&self) -> &Observed {
        &self.observed
    }

    /// Whether each comes with an importance weight, without which they are biased.
    pub fn have_importance(&self) -> bool {
        self.model.is_weighted()
    }

    /// The next samples in order, or none at the end. Batches start small, so that the first comes
    /// at once, and grow as far as memory allows.
    pub fn next_batch(&mut self, host: &mut dyn Host) -> Result<Vec<Sample>, Error> {
        let mut job = Job::new(host, self.threads)?;
        let growing = self.remaining.start.max(job.thread_count() as u64);
        let length = growing.min(job.batch_length(&self.observed.network.graph));
        self.draw(length, &mut job, Ok)
    }

    /// `prepare` of each of the next `length` samples. It runs on the worker threads.
    fn draw<T: Send + 'static>(
        &mut self,
        length: u64,
        job: &mut Job<'_>,
        prepare: impl Fn(Sample) -> Result<T, Error> + Send + Sync + 'static,
    ) -> Result<Vec<T>, Error> {
        let Range { start, end } = self.remaining;
        let end = end.min(start.saturating_add(length));
        let model = self.model.clone();
        let seed = self.seed;
        let compared = self.is_like_a_network.then(|| self.observed.network.clone());
        let (batch, warning) = job.work(move |control| {
            let warning = OnceLock::new();
            let batch = collect(&model, seed, start..end, control, |sample| {
                if let Some(network) = compared.as_ref().filter(|_| sample.index == 0) {
                    warning.get_or_init(|| model.remark_on_sample(&sample.graph, &network.graph));
                }
                prepare(sample)
            })?;
            Ok((batch, warning.into_inner().flatten()))
        })?;
        job.tell_by_label([(self.model.label(), warning.as_slice())].into_iter());
        self.remaining.start = end;
        Ok(batch)
    }
}

pub(crate) fn collect<T: Send>(
    model: &Model,
    seed: u64,
    indices: Range<u64>,
    control: &Control,
    prepare: impl Fn(Sample) -> Result<T, Error> + Sync,
) -> Result<Vec<T>, Error> {
    let mut all = Vec::new();
    model.stream(seed, indices, control, prepare, |one| {
        all.push(one);
        Ok(())
    })?;
    Ok(all)
}
