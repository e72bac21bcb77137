use std::ops::RangeInclusive;
use std::sync::Arc;

use kgraph_io::Network;
use kgraph_null::CommunitySearch;
use serde::{Deserialize, Serialize};

use crate::error::require;
use crate::job::Job;
use crate::sampling::prepared;
use crate::{Error, Host, Input, Sampling};

const DEFAULT_SAMPLES: u64 = 200;

/// How to search for communities. Both ways are heuristic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Algorithm {
    /// Fast, and finds the number of communities by itself.
    #[default]
    Louvain,
    /// By eigenvectors and agglomeration (Ring et al. 2020). Quadratic in the nodes.
    Spectral,
}

/// Asks for communities by modularity, with direction ignored.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Communities {
    /// The model whose mean gives the expected edges, by default over 200 samples. Without a model
    /// they are `k·k'/2m`.
    pub sampling: Sampling,
    /// How to search.
    pub algorithm: Algorithm,
    /// The numbers of communities for the spectral search. The default is those around Louvain's.
    pub counts: Vec<RangeInclusive<usize>>,
    /// A node attribute to compare the communities with.
    pub compare: Option<String>,
}

/// The response to [`Communities`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FoundCommunities {
    /// The seed of the samples and of the search.
    pub seed: u64,
    /// The name of the model, if there was one.
    pub model: Option<String>,
    /// The best partition.
    #[serde(flatten)]
    pub best: kgraph_null::Communities,
    /// The network whose nodes it labels.
    #[serde(skip)]
    pub network: Arc<Network>,
}

impl Communities {
    /// Searches the network.
    pub fn run(&self, input: &Input, host: &mut dyn Host) -> Result<FoundCommunities, Error> {
        let is_spectral = self.algorithm == Algorithm::Spectral;
        let message = "‹counts› needs ‹algorithm = spectral›";
        require(is_spectral || self.counts.is_empty(), "needs-setting", message)?;
        let observed = input.load(host)?;
        let mut job = Job::new(host, self.sampling.threads)?;
        job.tell(observed.note_on_direction().as_slice());
        let samples = self.sampling.samples.unwrap_or(DEFAULT_SAMPLES);
        let mut model = None;
        if !self.sampling.says_nothing_of_models() {
            model = Some(prepared(self.sampling.of(&observed).only_spec()?, &observed, &mut job)?);
            job.expect_samples(samples);
        }
        let label = model.as_ref().map(|model| model.label().to_owned());
        let seed = job.seed(self.sampling.seed);
        let Self { counts, compare, .. } = self.clone();
        let network = observed.network.clone();
        let best = job.work(move |control| {
            let mut search = CommunitySearch::default();
            search.against = model.as_deref().map(|model| (model, samples));
            search.spectral = is_spectral.then_some(counts);
            search.compare = compare.as_deref();
            Ok(search.run(&network, seed, control)?)
        })?;
        job.tell(&best.remarks);
        Ok(FoundCommunities { seed, model: label, best, network: observed.network })
    }
}
