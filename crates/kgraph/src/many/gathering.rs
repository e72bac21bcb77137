//! Collecting the networks' results, and telling the host of them without flooding it.

use std::collections::BTreeMap;

use kgraph_core::{Remark, Severity};
use kgraph_null::Findings;
use kgraph_null::many::{Comparison, Entry, Many};

use super::each::Done;
use crate::job::{spelled, spelled_remark};
use crate::{Error, Host};

/// A kind of remark is told for this many networks. The results have it for all.
const MOST_TOLD: usize = 3;

/// The results of many networks, as they come in.
pub struct Gathering<T> {
    results: Many<T>,
    /// For each severity and code, how many networks have had such a remark.
    counts: BTreeMap<(Severity, String), usize>,
}

impl<T> Default for Gathering<T> {
    fn default() -> Self {
        Self { results: Many::default(), counts: BTreeMap::new() }
    }
}

impl<T> Gathering<T> {
    pub(super) fn add(&mut self, done: Done<T>, host: &mut dyn Host) {
        let Entry { heading, result, messages, .. } = done;
        let messages = Vec::from_iter(messages.iter().map(|remark| spelled_remark(host, remark)));
        self.tell(&heading.network, &messages, host);
        match result {
            Ok(result) => self.results.networks.push(Entry::new(heading, result, messages)),
            Err(mut failure) => {
                failure.message = spelled(host, &failure.message);
                let warning = format!("{} is left out: {}", heading.network, failure.message);
                host.remark(&Remark::warning("network-failed", warning));
                self.results.failed.push(Entry::new(heading, failure, messages));
            }
        }
    }

    fn tell(&mut self, network: &str, messages: &[Remark], host: &mut dyn Host) {
        let mut counted = Vec::new();
        for remark in messages {
            let kind = (remark.severity, remark.code.to_string());
            let count = self.counts.entry(kind.clone()).or_default();
            if !counted.contains(&kind) {
                *count += 1;
                counted.push(kind);
            }
            if *count <= MOST_TOLD {
                let mut named = remark.clone();
                named.message = format!("{network}: {remark}");
                host.remark(&named);
            }
        }
    }

    pub(super) fn tell_of_untold(&self, host: &mut dyn Host) {
        for severity in [Severity::Note, Severity::Warning] {
            let untold = self
                .counts
                .iter()
                .filter(|(kind, count)| kind.0 == severity && **count > MOST_TOLD);
            let kinds =
                Vec::from_iter(untold.map(|((_, code), count)| format!("{code} ({count})")));
            if !kinds.is_empty() {
                let message = format!(
                    "more networks than were named have a {severity} of these kinds, as the JSON and the report show: {}",
                    kinds.join(", ")
                );
                let mut remark = Remark::note("more-remarks", message);
                remark.severity = severity;
                host.remark(&remark);
            }
        }
    }

    pub(super) fn finish(self, host: &mut dyn Host) -> Result<Many<T>, Error> {
        self.tell_of_untold(host);
        let Many { networks, failed, .. } = &self.results;
        match failed.first().filter(|_| networks.is_empty()) {
            None => Ok(self.results),
            Some(Entry { heading, result, .. }) => {
                let count = failed.len();
                let name = &heading.network;
                let message =
                    format!("all {count} networks failed; the first, {name}: {}", result.message);
                Err(Error::request("all-networks-failed", message))
            }
        }
    }
}

impl Gathering<Findings> {
    /// The results of a run with this seed.
    pub fn into_comparison(
        self,
        seed: Option<u64>,
        host: &mut dyn Host,
    ) -> Result<Comparison, Error> {
        let mut comparison = self.finish(host)?;
        comparison.seed = seed;
        for entry in &mut comparison.networks {
            entry.result.reword(|message| spelled(host, message));
        }
        if let Some(note) = note_on_correction(&comparison.networks) {
            let note = spelled_remark(host, &note);
            host.remark(&note);
            comparison.remarks.push(note);
        }
        Ok(comparison)
    }
}

fn note_on_correction(networks: &[Entry<Findings>]) -> Option<Remark> {
    let [first, second, ..] = networks else { return None };
    let count = networks.len();
    let by_chance = (100.0 * first.result.alpha * count as f64 - 1e-9).ceil() / 100.0;
    let mut note = format!(
        "each network's p-values are corrected for its own tests under one model, but not across the \
         {count} networks: if all were like their nulls, {by_chance} of them on average could still \
         have a surprising number under each model"
    );
    if first.heading.subject == second.heading.subject {
        note += "; one subject's thinned networks share edges, so they are no independent evidence";
    }
    Some(Remark::note("uncorrected-across-networks", note))
}
