//! Where in a network the surprise lies: one test for each node, or for each pair of nodes.
//!
//! ```
//! use kgraph_null::survey::Survey;
//! use kgraph_null::{Control, Model, ModelSpec};
//!
//! let karate = kgraph_null::io::examples::load("karate")?.network;
//! let (model, control) = (Model::new(&karate, &ModelSpec::new("gnm"))?, Control::default());
//! let survey = Survey::of_nodes(&karate, model, "degree", &control)?;
//! let ranking = survey.tally(1, 2000, 0..2000, &control)?.assess(0.05, 3)?;
//! assert_eq!(ranking.results[0].node.as_deref(), Some("33"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod ranking;
mod tally;

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use kgraph_core::NodeId;
use kgraph_io::Network;

use crate::error::require_count;
use crate::shard::counts::{Counted, Counts, MOST_SAMPLES, NodeCounts, PairCounts};
use crate::shard::{ModelRecord, ModelRun};
use crate::statistic::NodeMeasure;
pub use crate::statistics::NODE_STATISTICS;
use crate::statistics::{SHARED_PARTNERS, prepare_for_nodes};
use crate::{Control, Error, Measurements, Model, Need, Side};
pub use ranking::{Ranking, Row};
pub use tally::Tally;

/// A model and what is to be compared with it, ready to be run on one network.
pub struct Survey {
    model: Model,
    /// What all its shards begin with.
    heading: Measurements,
    statistic: String,
    names: Vec<String>,
    tested: Tested,
}

enum Tested {
    /// The measure is absent if the caller measures.
    Nodes {
        measure: Option<NodeMeasure>,
        blank: NodeCounts,
    },
    Pairs {
        members: Vec<NodeId>,
        blank: PairCounts,
    },
}

impl Survey {
    /// For one of [`NODE_STATISTICS`]. The model must have been made for `network`.
    pub fn of_nodes(
        network: &Network,
        model: Model,
        statistic: &str,
        control: &Control,
    ) -> Result<Self, Error> {
        let (measure, note) = prepare_for_nodes(network, statistic, control.cancel())?;
        let observed = measure(&network.graph, control.cancel())?;
        let mut survey = Self::of_values(network, model, statistic, &observed)?;
        survey.heading.remarks.extend(note);
        if let Tested::Nodes { measure: own, .. } = &mut survey.tested {
            *own = Some(measure);
        }
        Ok(survey)
    }

    /// For a value of each node that the caller measures, and hands to
    /// [`tally_values`](Self::tally_values). What is not finite is undefined.
    pub fn of_values(
        network: &Network,
        model: Model,
        name: &str,
        observed: &[f64],
    ) -> Result<Self, Error> {
        require_count(name, observed.len(), network.nodes.len(), "nodes")?;
        let tested = Tested::Nodes { measure: None, blank: NodeCounts::new(observed) };
        Self::new(network, model, name, &Vec::from_iter(network.graph.nodes()), tested)
    }

    /// For the number of neighbours that each two nodes share, with direction ignored. Of a two-mode
    /// network it takes one side, by default the rows.
    pub fn of_pairs(
        network: &Network,
        model: Model,
        side: Option<Side>,
        control: &Control,
    ) -> Result<Self, Error> {
        let sides = model.network_sides.as_ref();
        let members = match (sides, side) {
            (Some(sides), side) => sides.members()[side.unwrap_or(Side::Rows) as usize].clone(),
            (None, None) => network.graph.nodes().collect(),
            (None, Some(_)) => return Err(Error::needs("‹side›", Need::TwoMode)),
        };
        let blank = PairCounts::new(&network.graph, &members, control.cancel())?;
        Self::new(
            network,
            model,
            SHARED_PARTNERS.name,
            &members.clone(),
            Tested::Pairs { members, blank },
        )
    }

    fn new(
        network: &Network,
        model: Model,
        statistic: &str,
        members: &[NodeId],
        tested: Tested,
    ) -> Result<Self, Error> {
        if model.is_weighted() {
            return Err(Error::NeedsEqualSamples { needed_by: "nodes and pairs".into() });
        }
        let mut heading = Measurements::of(network);
        heading.runs.push(ModelRun::without_samples(ModelRecord::of(&model)));
        let names = members.iter().map(|&node| network.nodes.name(node).to_owned()).collect();
        Ok(Self { model, heading, statistic: statistic.into(), names, tested })
    }

    /// The model that the samples come from.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// As many samples as one surprising node or pair among all needs at the level 0.05, as far as
    /// the network's size allows.
    pub fn default_samples(&self) -> u64 {
        const BUDGET: u64 = 20_000_000;
        let (tests, work) = match &self.tested {
            Tested::Nodes { blank, .. } => (blank.len(), self.model.size as u64),
            Tested::Pairs { blank, .. } => (blank.len(), self.model.size as u64 + blank.len() / 16),
        };
        (40 * tests).max(1000).min((BUDGET / work.max(1)).max(200))
    }

    /// Draws and counts the samples `indices`, out of a run of `planned`.
    pub fn tally(
        &self,
        seed: u64,
        planned: u64,
        indices: Range<u64>,
        control: &Control,
    ) -> Result<Tally, Error> {
        let part = self.part(seed, planned, indices.clone())?;
        let (cancel, done) = (control.cancel(), |()| Ok::<(), Error>(()));
        let counts = match &self.tested {
            Tested::Nodes { measure: None, .. } => {
                return Err(Error::wrong_scope("drawing a tally", "built-in statistics"));
            }
            Tested::Nodes { measure: Some(measure), blank } => {
                let counts = Mutex::new(blank.clone());
                let add = |sample: crate::Sample| {
                    let values = measure(&sample.graph, cancel)?;
                    counts.lock().unwrap_or_else(PoisonError::into_inner).add(&values);
                    Ok(())
                };
                self.model.stream(seed, indices.clone(), control, add, done)?;
                Counts::Nodes(counts.into_inner().unwrap_or_else(PoisonError::into_inner))
            }
            Tested::Pairs { members, blank } => {
                let counter = blank.counter()?;
                let add =
                    |sample: crate::Sample| Ok(counter.add(&sample.graph, members, cancel)?);
                self.model.stream(seed, indices.clone(), control, add, done)?;
                Counts::Pairs(counter.finish())
            }
        };
        Ok(self.filled(part, counts))
    }

    /// Counts the values that the caller measured on the model's samples, from sample `first` on.
    pub fn tally_values(
        &self,
        seed: u64,
        planned: u64,
        first: u64,
        samples: &[Vec<f64>],
    ) -> Result<Tally, Error> {
        let Tested::Nodes { blank, .. } = &self.tested else {
            return Err(Error::wrong_scope("a function of your own", "nodes"));
        };
        let indices = first..first.saturating_add(samples.len() as u64);
        let part = self.part(seed, planned, indices.clone())?;
        let mut counts = blank.clone();
        for values in samples {
            require_count(&self.statistic, values.len(), self.names.len(), "nodes")?;
            counts.add(values);
        }
        Ok(self.filled(part, Counts::Nodes(counts)))
    }

    fn part(&self, seed: u64, planned: u64, indices: Range<u64>) -> Result<Measurements, Error> {
        if planned > MOST_SAMPLES {
            return Err(Error::invalid_option("samples", "at most 2^30", planned));
        }
        self.heading.part(seed, planned, indices)
    }

    fn filled(&self, mut part: Measurements, counts: Counts) -> Tally {
        part.counted =
            Some(Counted { statistic: self.statistic.clone(), names: self.names.clone(), counts });
        Tally(part)
    }
}
