//! Reading a shard of any release.
//!
//! Formats 1 and 2 are of whole networks, with notes as plain text. The first shards of nodes and
//! pairs had a form of their own, which `survey_format` marks.

use std::ops::Range;

use serde::Deserialize;

use super::counts::{Counted, Counts};
use super::record::{ModelRecord, ModelRun};
use super::{FORMAT, Measurements};
use crate::outline::Outline;
use crate::statistic::{Number, StatisticLayout};
use crate::{Invariant, Kept, MODELS, Remark};

/// The code of a remark that was stored before remarks had codes.
const UNCODED: &str = "earlier-release";

/// The keys of all formats.
#[derive(Deserialize)]
pub(super) struct Stored {
    format: Option<u32>,
    survey_format: Option<u32>,
    version: Option<String>,
    network: Option<String>,
    input: Option<String>,
    edges: Option<u64>,
    outline: Option<Outline>,
    seed: u64,
    planned: u64,
    indices: Range<u64>,
    #[serde(default)]
    layouts: Vec<StatisticLayout>,
    #[serde(default)]
    observed: Vec<Vec<Number>>,
    #[serde(default)]
    remarks: Vec<Remark>,
    #[serde(default)]
    notes: Vec<String>,
    #[serde(default)]
    runs: Vec<ModelRun<StoredRecord>>,
    counted: Option<Counted>,
    heading: Option<SurveyHeading>,
    counts: Option<Counts>,
}

#[derive(Deserialize)]
struct StoredRecord {
    #[serde(flatten)]
    record: ModelRecord,
    #[serde(default)]
    notes: Vec<String>,
    #[serde(default)]
    warnings: Vec<String>,
}

#[derive(Deserialize)]
struct SurveyHeading {
    version: String,
    network: String,
    statistic: String,
    names: Vec<String>,
    #[serde(flatten)]
    about: StoredRecord,
}

impl TryFrom<Stored> for Measurements {
    type Error = String;

    fn try_from(mut stored: Stored) -> Result<Self, String> {
        let is_earlier = match (stored.format, stored.survey_format) {
            (Some(FORMAT), None) => false,
            (Some(1 | 2), None) | (None, Some(1)) => true,
            (Some(format), _) | (_, Some(format)) => {
                return Err(format!("its format {format} is not known to this version of kgraph"));
            }
            (None, None) => return Err("it names no format".into()),
        };
        if let (Some(heading), Some(counts)) = (stored.heading, stored.counts) {
            let SurveyHeading { version, network, statistic, names, about } = heading;
            stored.version = Some(version);
            stored.network = Some(network);
            stored.runs = vec![ModelRun { about, rows: Vec::new(), longer_runs: Vec::new() }];
            let classes = Vec::new();
            let open_to = Vec::new();
            stored.counted =
                Some(Counted { statistic, open_to, names, classes, sets: None, counts });
        }
        stored.remarks.extend(stored.notes.into_iter().map(|text| Remark::note(UNCODED, text)));
        let run = |ModelRun { about, rows, longer_runs }: ModelRun<StoredRecord>| {
            let about = if is_earlier { about.migrated() } else { about.record };
            ModelRun { about, rows, longer_runs }
        };
        Ok(Self {
            format: FORMAT,
            version: stored.version.ok_or("it names no version")?,
            network: stored.network.ok_or("it names no network")?,
            input: stored.input,
            edges: stored.edges,
            outline: stored.outline,
            seed: stored.seed,
            planned: stored.planned,
            indices: stored.indices,
            layouts: stored.layouts,
            observed: stored.observed,
            remarks: stored.remarks,
            runs: stored.runs.into_iter().map(run).collect(),
            counted: stored.counted,
        })
    }
}

impl StoredRecord {
    fn migrated(self) -> ModelRecord {
        let Self { mut record, notes, warnings } = self;
        record.remarks.extend(notes.into_iter().map(|text| Remark::note(UNCODED, text)));
        record.remarks.extend(warnings.into_iter().map(|text| Remark::warning(UNCODED, text)));

        // Earlier releases listed only what fixes some statistic, and what the network forced.
        let listed = std::mem::take(&mut record.kept);
        let is_forced = |one: &&Invariant| matches!(one, Invariant::Edges | Invariant::EdgeWeights);
        record.forced = listed.invariants().iter().rfind(is_forced).cloned();
        record.kept = Kept::of(listed.invariants().iter().filter(|one| !is_forced(one)).cloned());
        let declared = MODELS.iter().find(|info| info.name == record.model).map(|info| info.kept());
        if !declared.is_some_and(|all| record.kept.implies(&all) && record.options.is_empty()) {
            // The list may not be whole, so no other model must seem to imply this one.
            record.kept = record.kept.and(Invariant::Other(record.keeps.clone().into()));
        }
        record
    }
}
