//! One model's part of a shard.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::draws::Draws;
use crate::outline::Outline;
use crate::statistic::Number;
use crate::{Forks, Guarantee, Invariant, Kept, Model, Options, Remark};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ModelRun<Record = ModelRecord> {
    pub(crate) about: Record,
    /// One for each sample, and after a run's last sample one for each extra leaf. A test of nodes or
    /// pairs has them only for the samples that it checks.
    pub(crate) rows: Vec<Row>,
    /// The probes of the longer runs that the mixing check compares with.
    pub(crate) longer_runs: Vec<Vec<Number>>,
}

impl ModelRun {
    pub(crate) fn without_samples(about: ModelRecord) -> Self {
        Self { about, rows: Vec::new(), longer_runs: Vec::new() }
    }

    pub(crate) fn extra_leaves(&self) -> u64 {
        self.about.forks.map_or(0, |forks| forks.extra_leaves)
    }

    pub(crate) fn outlines(&self) -> Vec<Outline> {
        self.rows.iter().filter_map(|row| row.outline).collect()
    }
}

/// A model as results describe it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ModelRecord {
    pub(crate) model: String,
    /// The name as it was written, if that sets options.
    pub(crate) whole_name: Option<String>,
    pub(crate) method: String,
    /// The first shards of nodes and pairs do not say.
    pub(crate) guarantee: Option<Guarantee>,
    pub(crate) options: Options,
    #[serde(default)]
    pub(crate) kept: Kept,
    /// The phrase for `kept`, as the release that drew the samples worded it.
    pub(crate) keeps: String,
    /// What else the network leaves the samples no room to change.
    pub(crate) forced: Option<Invariant>,
    pub(crate) sweeps: Option<u32>,
    #[serde(default)]
    pub(crate) hub: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) forks: Option<Forks>,
    pub(crate) movable_share: Option<f64>,
    #[serde(default)]
    pub(crate) bounds: BTreeMap<String, f64>,
    #[serde(default)]
    pub(crate) remarks: Vec<Remark>,
}

impl ModelRecord {
    pub(crate) fn of(model: &Model) -> Self {
        Self {
            model: model.name.clone(),
            whole_name: model.whole_name.clone(),
            method: model.method.clone(),
            guarantee: Some(model.guarantee()),
            options: model.options.clone(),
            kept: model.kept().clone(),
            keeps: model.kept().to_string(),
            forced: model.forced.clone(),
            sweeps: model.sweeps(),
            hub: model.uses_hub(),
            forks: None,
            movable_share: model.movable_share(),
            bounds: BTreeMap::new(),
            remarks: model.remarks().to_vec(),
        }
    }

    pub(crate) fn of_draws(draws: &Draws<'_>) -> Self {
        Self { forks: draws.forks(), ..Self::of(draws.model) }
    }

    /// Whether no sample of this network can change a number that `invariant` fixes while the labels
    /// stay where they are.
    pub(crate) fn fixes(&self, invariant: &Invariant, reads_labels: bool) -> bool {
        // Only counts by groups can outlast a shuffle.
        let is_moved = reads_labels && self.kept.moves_labels();
        let is_kept =
            self.kept.keeps(invariant) && (!is_moved || matches!(invariant, Invariant::Groups(_)));
        is_kept || self.forced.as_ref().is_some_and(|all| all.implies(invariant))
    }

    /// Its name, with what tells it apart from any of `all` that have the same.
    pub(crate) fn label_among<'a>(&self, all: impl Iterator<Item = &'a Self>) -> String {
        let namesakes: Vec<&Self> = all.filter(|other| other.model == self.model).collect();
        if let Some(name) = &self.whole_name {
            let is_rival =
                |other: &&Self| other.whole_name == self.whole_name && other.method != self.method;
            if namesakes.iter().any(is_rival) {
                return name.replacen(&self.model, &format!("{}:{}", self.model, self.method), 1);
            }
            return name.clone();
        }
        let separator =
            if namesakes.iter().any(|other| other.whole_name.is_some()) { '+' } else { ' ' };
        let mut label = self.model.clone();
        // A whole name tells itself apart, and its options may have chosen its method.
        let plain = |other: &&&Self| other.whole_name.is_none();
        if namesakes.iter().filter(plain).any(|other| other.method != self.method) {
            label += &format!(":{}", self.method);
        }
        for (name, value) in &self.options {
            if namesakes.iter().any(|other| other.options.get(name) != Some(value)) {
                label += &format!("{separator}{name}={value}");
            }
        }
        label
    }
}

/// The numbers of one sample.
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
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) outline: Option<Outline>,
}

impl Row {
    pub(crate) fn of_values(values: Vec<Vec<Number>>) -> Self {
        Self { log_weight: None, edges: None, values, probes: Vec::new(), outline: None }
    }
}
