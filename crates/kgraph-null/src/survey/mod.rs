//! Where in a network the surprise lies: one test for each node, or for each pair of nodes.
//!
//! Nodes or pairs that the model [cannot tell apart](Model::classes) share one null distribution,
//! so each sample gives many values of it.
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

mod correction;
mod listing;
mod ranking;
mod tally;

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use kgraph_core::{Graph, NodeId};
use kgraph_io::Network;

use crate::error::require_count;
use crate::findings::{USUAL_LEVEL, samples_for_tests};
use crate::recorder::{CHECKED_SAMPLES, Recorder};
use crate::shard::counts::{Classes, Counted, Counts, MOST_SAMPLES, NodeCounts, PairCounts};
use crate::shard::{ModelRecord, ModelRun};
use crate::statistic::{Measured, NodeMeasure};
pub use crate::statistics::NODE_STATISTICS;
use crate::statistics::{SHARED_PARTNERS, info_of, prepare_for_nodes};
use crate::{Control, Doubt, Error, Measurements, Model, Need, Sample, Scope, Side};
pub use ranking::{Ranking, Row};
pub use tally::Tally;

/// A model and what is to be compared with it, ready to be run on one network.
pub struct Survey {
    model: Model,
    /// What all its shards begin with.
    heading: Measurements,
    subject: Subject,
    tested: Tested,
    recorder: Recorder,
}

/// What is tested, and on which nodes.
struct Subject {
    statistic: String,
    open_to: Vec<Doubt>,
    members: Vec<NodeId>,
    names: Vec<String>,
    /// The class of each member.
    labels: Vec<u32>,
    classes: Classes,
}

impl Subject {
    fn new(network: &Network, statistic: &str, members: Vec<NodeId>, of_node: &[u32]) -> Self {
        let labels: Vec<u32> = members.iter().map(|&node| of_node[node as usize]).collect();
        Self {
            statistic: statistic.into(),
            open_to: Vec::new(),
            names: members.iter().map(|&node| network.nodes.name(node).to_owned()).collect(),
            classes: Classes::new(&labels, members.len()),
            members,
            labels,
        }
    }
}

enum Tested {
    /// The measure is absent if the caller measures.
    Nodes {
        measure: Option<NodeMeasure>,
        blank: NodeCounts,
    },
    Pairs(PairCounts),
}

impl Survey {
    /// For one of [`NODE_STATISTICS`]. The model must have been made for `network`.
    pub fn of_nodes(
        network: &Network,
        model: Model,
        statistic: &str,
        control: &Control,
    ) -> Result<Self, Error> {
        let graph = &network.graph;
        let measure = prepare_for_nodes(network, statistic, control.cancel())?;
        let mut subject =
            Subject::new(network, statistic, graph.nodes().collect(), &model.classes(graph)?);
        subject.open_to = info_of(Scope::Nodes, statistic)?.open_to(graph);
        let blank = NodeCounts::new(&subject.classes.arranged(&measure(graph, control.cancel())?));
        Self::new(network, model, subject, Tested::Nodes { measure: Some(measure), blank }, control)
    }

    /// For a value of each node that the caller measures, and hands to
    /// [`tally_values`](Self::tally_values). What is not finite is undefined.
    ///
    /// Such a value may depend on a node's name or attributes, so each node has a null of its own.
    pub fn of_values(
        network: &Network,
        model: Model,
        name: &str,
        observed: &[f64],
    ) -> Result<Self, Error> {
        require_count(name, observed.len(), network.nodes.len(), "nodes")?;
        let nodes = Vec::from_iter(network.graph.nodes());
        let subject = Subject::new(network, name, nodes.clone(), &nodes);
        let tested = Tested::Nodes { measure: None, blank: NodeCounts::new(observed) };
        Self::new(network, model, subject, tested, &Control::default())
    }

    /// For the number of neighbours that each two nodes share, with direction ignored. Of a two-mode
    /// network it takes one side, by default the rows.
    pub fn of_pairs(
        network: &Network,
        model: Model,
        side: Option<Side>,
        control: &Control,
    ) -> Result<Self, Error> {
        let graph = &network.graph;
        let members = match (model.network_sides.as_ref(), side) {
            (Some(sides), side) => sides.members()[side.unwrap_or(Side::Rows) as usize].clone(),
            (None, None) => graph.nodes().collect(),
            (None, Some(_)) => return Err(Error::needs("‹side›", Need::TwoMode)),
        };
        let mut subject =
            Subject::new(network, SHARED_PARTNERS.name, members, &model.classes(graph)?);
        subject.open_to = SHARED_PARTNERS.open_to(graph);
        let by_place = subject.classes.arranged(&subject.members);
        let blank = PairCounts::new(graph, &by_place, &subject.classes, control.cancel())?;
        Self::new(network, model, subject, Tested::Pairs(blank), control)
    }

    fn new(
        network: &Network,
        model: Model,
        subject: Subject,
        tested: Tested,
        control: &Control,
    ) -> Result<Self, Error> {
        if model.is_weighted() {
            return Err(Error::NeedsEqualSamples { needed_by: "nodes and pairs".into() });
        }
        let mut heading = Measurements::of(network);
        heading.runs.push(ModelRun::without_samples(ModelRecord::of(&model)));
        let recorder = Recorder::new(network, control.cancel())?;
        Ok(Self { model, heading, subject, tested, recorder })
    }

    /// Leaves out the check that the chains ran long enough.
    #[must_use]
    pub fn without_mixing_check(mut self) -> Self {
        self.recorder.skip_mixing_check();
        self
    }

    /// The model that the samples come from.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// As many samples as one surprising node or pair among all needs at the level 0.05, as far as
    /// the network's size allows.
    pub fn default_samples(&self) -> u64 {
        /// In nodes and edges of all samples together.
        const BUDGET: u64 = 20_000_000;
        /// Counting this many pairs costs as much as drawing one edge.
        const PAIRS_PER_EDGE: u64 = 4;
        const USUAL: u64 = 1000;
        const LEAST: u64 = 200;
        let size = self.model.size as u64;
        let (tests, cost) = match &self.tested {
            Tested::Nodes { blank, .. } => (blank.len(), size),
            Tested::Pairs(blank) => (blank.len(), size + blank.sharing() / PAIRS_PER_EDGE),
        };
        let wanted = samples_for_tests(tests as f64, USUAL_LEVEL) + 1;
        wanted.max(USUAL).min((BUDGET / cost.max(1)).max(LEAST))
    }

    /// Draws and counts the samples `indices`, out of a run of `planned`.
    pub fn tally(
        &self,
        seed: u64,
        planned: u64,
        indices: Range<u64>,
        control: &Control,
    ) -> Result<Tally, Error> {
        let mut part = self.part(seed, planned, indices)?;
        let (classes, cancel) = (&self.subject.classes, control.cancel());
        let counts = match &self.tested {
            Tested::Nodes { measure: None, .. } => {
                return Err(Error::wrong_scope("drawing a tally", "built-in statistics"));
            }
            Tested::Nodes { measure: Some(measure), blank } => {
                let counts = Mutex::new(blank.clone());
                self.draw(&mut part, control, |graph| {
                    let own = blank.of_sample(&classes.arranged(&measure(graph, cancel)?), classes);
                    counts.lock().unwrap_or_else(PoisonError::into_inner).absorb(&own);
                    Ok(())
                })?;
                Counts::Nodes(counts.into_inner().unwrap_or_else(PoisonError::into_inner))
            }
            Tested::Pairs(blank) => {
                let (counter, by_place) =
                    (blank.counter(classes), classes.arranged(&self.subject.members));
                self.draw(&mut part, control, |graph| Ok(counter.add(graph, &by_place, cancel)?))?;
                Counts::Pairs(counter.finish())
            }
        };
        Ok(self.filled(part, counts))
    }

    /// Hands each sample of `part` to `count`, on the worker threads.
    fn draw(
        &self,
        part: &mut Measurements,
        control: &Control,
        count: impl Fn(&Graph) -> Result<(), Error> + Sync,
    ) -> Result<(), Error> {
        let unchecked = self.check(part, control, &count)?;
        self.model.stream(part.seed, unchecked, control, |one: Sample| count(&one.graph), Ok)
    }

    /// Like `draw`, but only for the samples that the checks need. Returns the others.
    fn check(
        &self,
        part: &mut Measurements,
        control: &Control,
        count: impl Fn(&Graph) -> Result<(), Error> + Sync,
    ) -> Result<Range<u64>, Error> {
        let Range { start, end } = part.indices;
        let middle = CHECKED_SAMPLES.clamp(start, end);
        let measure = |measured: &Measured<'_>| count(measured.graph).map(|()| Vec::new());
        let run = self.recorder.run(&self.model, (part, start..middle), control, measure, drop)?;
        part.runs = vec![run];
        Ok(middle..end)
    }

    /// Adds the checks of [`tally`](Self::tally) to what [`tally_values`](Self::tally_values) gave.
    /// It draws the first few hundred samples of the run again.
    pub fn checked(&self, Tally(mut part): Tally, control: &Control) -> Result<Tally, Error> {
        // Those samples have been reported as progress already.
        self.check(&mut part, &control.clone().with_progress(|| {}), |_| Ok(()))?;
        Ok(Tally(part))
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
        let Subject { statistic, names, classes, .. } = &self.subject;
        let mut counts = blank.clone();
        for values in samples {
            require_count(statistic, values.len(), names.len(), "nodes")?;
            counts.absorb(&blank.of_sample(&classes.arranged(values), classes));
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
        part.counted = Some(Counted {
            statistic: self.subject.statistic.clone(),
            open_to: self.subject.open_to.clone(),
            names: self.subject.names.clone(),
            classes: self.subject.labels.clone(),
            counts,
        });
        Tally(part)
    }
}
