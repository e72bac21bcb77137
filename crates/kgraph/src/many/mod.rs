//! One request for many networks: several files, the layers of one, or several densities.

mod each;
mod folder;
mod gathering;
mod listing;
mod shard;
mod shared_file;

use std::collections::HashMap;

pub use gathering::Gathering;
use kgraph_core::Remark;
use kgraph_null::many::{Comparison, Heading, Many};
use kgraph_null::{Findings, Scope, seed_for_network};
pub use listing::Networks;
pub use shard::Piece;
pub(crate) use shard::{ManyShard, merge};
pub(crate) use shared_file::SharedFile;

use crate::describe::{self, Numbers};
use crate::error::require;
use crate::job::Job;
use crate::{Assessment, Error, Host, Input, Source, Test, Verdicts};

/// One of many networks, still to be read. [`Networks::members`] lists them.
#[derive(Debug)]
#[non_exhaustive]
pub struct Member {
    /// What results call it.
    pub heading: Heading,
    /// Which of the [`inputs`](Networks::inputs) it comes from.
    pub origin: usize,
    /// How to get it, or why that cannot be done.
    pub input: Result<Input, Error>,
    /// What a caller that has read it by itself has to say about that.
    pub messages: Vec<Remark>,
    /// What its random numbers depend on, beside the network. Its place among the others is no part of it.
    key: String,
    has_name: bool,
}

/// Gives each member its [`network_key`](Test::network_key), when they come in their order.
#[derive(Default)]
pub struct Keys {
    /// How many networks without a name have been just alike.
    alike: HashMap<u64, usize>,
}

impl Keys {
    /// The request for a worker that gets the member's network, but not how that was read.
    pub fn request_for(&mut self, member: &Member, test: &Test) -> Test {
        let mut request = test.with_key(self.of(member, test));
        if let Ok(Input { source: Source::Memory(observed), .. }) = &member.input {
            request.sampling = test.sampling.of(observed);
            request.default_to(observed.default_statistics(request.preset(observed).statistics));
        }
        request
    }

    /// Networks without names are told apart only where nothing else does it.
    fn of(&mut self, member: &Member, test: &Test) -> String {
        let unnamed = member.input.as_ref().ok().filter(|_| !member.has_name);
        let load = |input: &Input| {
            input.load_for(&test.sampling.models, &test.statistics, &mut Vec::new())
        };
        let Some(Ok(observed)) = unnamed.map(load) else { return member.key.clone() };
        let count =
            self.alike.entry(seed_for_network(0, &observed.network, &member.key)).or_default();
        *count += 1;
        format!("{}\n{count}", member.key)
    }
}

impl Test {
    /// Tests each network as if it were alone, a few at a time. Defaults are chosen for each.
    ///
    /// One that cannot be read or tested is among the [`failed`](Many::failed), and the others finish.
    /// It is an error only if none can be tested, or if the host stops the work.
    ///
    /// ```
    /// use kgraph::{Input, Networks, Test};
    ///
    /// let networks = Networks::of(["example:karate", "example:florentine", "lost.csv"].map(Input::path));
    /// let mut test = Test::default();
    /// test.sampling.samples = Some(100);
    /// let mut remarks = Vec::new();
    /// let members = networks.members(&mut remarks)?;
    /// let comparison = test.run_many(members, &mut remarks)?;
    /// assert_eq!(comparison.networks[1].heading.network, "example:florentine");
    /// assert_eq!(comparison.failed[0].result.code, "cannot-read");
    /// # Ok::<(), kgraph::Error>(())
    /// ```
    pub fn run_many(
        &self,
        members: impl IntoIterator<Item = Member, IntoIter: ExactSizeIterator>,
        host: &mut dyn Host,
    ) -> Result<Comparison, Error> {
        let test = self.for_many(host)?;
        let mut gathering = Gathering::default();
        let work = |_: usize, input: &Input, key: String, host: &mut dyn Host| {
            let verdicts = test.with_key(key).run(input, host)?;
            test.assessment.findings_among_many(&verdicts)
        };
        let members = test.with_final_keys(members.into_iter());
        each::run(members, test.spread(), host, work, |done, host| gathering.add(done, host))?;
        gathering.into_comparison(test.sampling.seed, host)
    }

    /// The same with a seed, once it is seen that no network would fail for the request's own sake.
    #[doc(hidden)]
    pub fn for_many(&self, host: &mut dyn Host) -> Result<Self, Error> {
        let message = "nodes, pairs and sets are tested in one network at a time";
        require(self.scope == Scope::Network, "wrong-scope", message)?;
        self.require_consistent()?;
        if !self.sampling.models.is_empty() {
            self.sampling.specs()?;
        }
        let mut test = self.clone();
        test.sampling.seed = Some(Job::on_one_thread(host)?.seed(self.sampling.seed));
        Ok(test)
    }

    fn with_final_keys(
        &self,
        members: impl ExactSizeIterator<Item = Member>,
    ) -> impl ExactSizeIterator<Item = Member> {
        let mut keys = Keys::default();
        members.map(move |member| Member { key: keys.of(&member, self), ..member })
    }

    fn with_key(&self, key: String) -> Self {
        Self { network_key: Some(key), ..self.clone() }
    }

    fn spread(&self) -> each::Spread {
        if self.own_statistics.is_empty() {
            each::Spread::Over(self.sampling.threads)
        } else {
            each::Spread::OneByOne
        }
    }
}

impl Assessment {
    /// The findings alone, which are far smaller than the samples' numbers.
    fn findings_among_many(&self, verdicts: &Verdicts) -> Result<Findings, Error> {
        let mut findings = verdicts.findings().ok_or(Error::Internal)?.clone();
        for outcome in findings.results.iter_mut().filter(|_| !self.keep_values) {
            outcome.values = Vec::new();
            outcome.weights = None;
        }
        Ok(findings)
    }
}

/// [`describe::stats`] for each of many networks. Of a stored ensemble, the network itself is measured.
pub fn stats_of_many(
    members: impl IntoIterator<Item = Member, IntoIter: ExactSizeIterator>,
    statistics: &[String],
    host: &mut dyn Host,
) -> Result<Many<Numbers>, Error> {
    let mut gathering = Gathering::default();
    let work = |_: usize, input: &Input, _: String, host: &mut dyn Host| {
        describe::numbers_of_network(input, statistics, host)
    };
    let spread = each::Spread::Over(None);
    each::run(members.into_iter(), spread, host, work, |done, host| gathering.add(done, host))?;
    gathering.finish(host)
}
