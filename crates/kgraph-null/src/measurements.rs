//! The numbers of a test before they are judged: what shards store and workers return.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::error::require_count;
use crate::method::Kept;
use crate::statistic::{Number, Shape, StatisticLayout};
use crate::{Error, Guarantee, Options};

/// The version of the serialized form. Each later one only adds to the first.
pub(crate) const FORMAT: u32 = 2;

/// The statistics of a range of samples under each model, with all that is needed to judge them.
///
/// It serializes, and takes 8 bytes for each number of each sample.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Measurements {
    pub(crate) format: u32,
    pub(crate) version: String,
    /// A checksum of the graph, the names and the attributes.
    pub(crate) network: String,
    /// The network's number of edges. Format 1 lacks it.
    #[serde(default)]
    pub(crate) edges: Option<u64>,
    pub(crate) seed: u64,
    /// How many samples the whole run has.
    pub(crate) planned: u64,
    pub(crate) indices: Range<u64>,
    pub(crate) layouts: Vec<StatisticLayout>,
    pub(crate) observed: Vec<Vec<Number>>,
    pub(crate) notes: Vec<String>,
    pub(crate) runs: Vec<ModelRun>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ModelRun {
    pub(crate) about: ModelRecord,
    pub(crate) rows: Vec<Row>,
    /// The probes of the longer runs that the mixing check compares with.
    pub(crate) longer_runs: Vec<Vec<Number>>,
}

/// A model as results describe it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ModelRecord {
    pub(crate) model: String,
    pub(crate) method: String,
    pub(crate) guarantee: Guarantee,
    pub(crate) keeps: String,
    pub(crate) options: Options,
    pub(crate) kept: Vec<Kept>,
    pub(crate) sweeps: Option<u32>,
    #[serde(default)]
    pub(crate) hub: bool,
    pub(crate) movable_share: Option<f64>,
    pub(crate) bounds: BTreeMap<String, f64>,
    pub(crate) notes: Vec<String>,
    pub(crate) warnings: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Row {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) log_weight: Option<f64>,
    /// The sample's number of edges, if the model does not keep it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) edges: Option<u64>,
    pub(crate) values: Vec<Vec<Number>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) probes: Vec<Number>,
}

impl Measurements {
    /// The samples of part `part` of `parts`, counted from 0, when `planned` are shared out evenly.
    pub fn share(planned: u64, part: u64, parts: u64) -> Range<u64> {
        let boundary = |part: u64| {
            (u128::from(planned) * u128::from(part.min(parts)) / u128::from(parts.max(1))) as u64
        };
        boundary(part)..boundary(part.saturating_add(1))
    }

    /// Joins the parts of one run, given in any order with a name for messages. The result is what
    /// one run over all samples gives. Missing, repeated and mismatched parts are refused.
    ///
    /// ```
    /// use kgraph_null::{Control, Experiment, Measurements, ModelSpec};
    ///
    /// let karate = kgraph_null::io::examples::load("karate")?.network;
    /// let control = Control::default();
    /// let models = [ModelSpec::new("config")];
    /// let experiment = Experiment::new(&karate, &models, &["triangles"], &control)?;
    /// let part = |indices| experiment.measure(1, 40, indices, &control);
    /// let parts = vec![("late".into(), part(25..40)?), ("early".into(), part(0..25)?)];
    /// assert_eq!(Measurements::merge(parts)?, part(0..40)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn merge(mut parts: Vec<(String, Self)>) -> Result<Self, Error> {
        parts.sort_by_key(|(_, part)| (part.indices.start, part.indices.end));
        let mut parts = parts.into_iter();
        let (first_name, mut whole) =
            parts.next().ok_or_else(|| Error::Shards("there is nothing to merge".into()))?;
        whole.validate().map_err(|cause| Error::Shards(format!("{first_name}: {cause}")))?;
        let mut last_name = first_name.clone();
        for (name, part) in parts {
            part.validate().map_err(|cause| Error::Shards(format!("{name}: {cause}")))?;
            if let Some(what) = whole.difference(&part) {
                let cause =
                    format!("{first_name} and {name} are not of one run: they differ in {what}");
                return Err(Error::Shards(cause));
            }
            if part.indices.start < whole.indices.end {
                let cause =
                    format!("{last_name} and {name} both hold sample {}", part.indices.start);
                return Err(Error::Shards(cause));
            }
            require_none_missing(whole.indices.end..part.indices.start)?;
            whole.indices.end = part.indices.end;
            for (run, more) in whole.runs.iter_mut().zip(part.runs) {
                run.rows.extend(more.rows);
                run.longer_runs.extend(more.longer_runs);
            }
            last_name = name;
        }
        whole.require_complete()?;
        Ok(whole)
    }

    /// Adds a statistic that the caller measured: `samples[model][i]` belongs to the `i`-th index.
    pub fn add_statistic(
        &mut self,
        name: &str,
        observed: Option<f64>,
        samples: &[Vec<Option<f64>>],
    ) -> Result<(), Error> {
        if self.layouts.iter().any(|layout| layout.name == name) {
            return Err(Error::name_taken("statistic", name));
        }
        require_count(name, samples.len(), self.runs.len(), "models")?;
        for (values, run) in samples.iter().zip(&self.runs) {
            require_count(name, values.len(), run.rows.len(), "samples")?;
        }
        let shape = Shape::Callers;
        self.layouts.push(StatisticLayout {
            name: name.into(),
            shape,
            only: None,
            fixed_by: None,
            estimated: false,
        });
        self.observed.push(vec![observed.into()]);
        let rows = self.runs.iter_mut().flat_map(|run| &mut run.rows);
        for (row, &value) in rows.zip(samples.iter().flatten()) {
            row.values.push(vec![value.into()]);
        }
        Ok(())
    }

    pub(crate) fn require_complete(&self) -> Result<(), Error> {
        require_none_missing(0..self.indices.start)?;
        require_none_missing(self.indices.end..self.planned)
    }

    fn difference(&self, other: &Self) -> Option<&'static str> {
        let same_models =
            self.runs.iter().map(|run| &run.about).eq(other.runs.iter().map(|run| &run.about));
        let checks = [
            (self.version == other.version, "the version of kgraph"),
            (self.network == other.network, "the network"),
            (self.seed == other.seed, "the seed"),
            (self.planned == other.planned, "the number of samples"),
            (self.layouts == other.layouts, "the statistics"),
            (same_models, "the models or their settings"),
            (self.observed == other.observed, "the observed values"),
        ];
        checks.into_iter().find(|(same, _)| !same).map(|(_, what)| what)
    }

    /// Checks what deserializing cannot: that the parts of the data fit each other.
    pub(crate) fn validate(&self) -> Result<(), String> {
        if !(1..=FORMAT).contains(&self.format) {
            return Err(format!(
                "its format {} is not known to this version of kgraph",
                self.format
            ));
        }
        let fits = |values: &[Vec<Number>]| {
            values.len() == self.layouts.len()
                && self.layouts.iter().zip(values).all(|(layout, values)| layout.fits(values.len()))
        };
        let is_in_run = self.indices.start <= self.indices.end && self.indices.end <= self.planned;
        let is_whole = |run: &ModelRun| {
            run.rows.len() as u64 == self.indices.end - self.indices.start
                && run.rows.iter().all(|row| fits(&row.values))
        };
        if is_in_run && fits(&self.observed) && self.runs.iter().all(is_whole) {
            return Ok(());
        }
        Err("it is damaged: its numbers do not fit its list of samples and statistics".into())
    }
}

pub(crate) fn require_none_missing(gap: Range<u64>) -> Result<(), Error> {
    if gap.is_empty() {
        Ok(())
    } else {
        Err(Error::Shards(format!(
            "samples {} to {} are missing; give every shard",
            gap.start,
            gap.end - 1
        )))
    }
}
