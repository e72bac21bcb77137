//! Where in a network the surprise lies: one test for each node, each pair of nodes, or each set.
//!
//! Nodes or pairs that the model [cannot tell apart](Model::classes) share one null distribution,
//! so each sample gives many values of it.
//!
//! ```
//! use kgraph_null::survey::Survey;
//! use kgraph_null::{Control, Model, ModelSpec};
//!
//! let karate = kgraph_null::io::examples::load("karate")?.network;
//! let model = Model::new(&karate, &ModelSpec::new("gnm"))?;
//! let control = Control::default();
//! let survey = Survey::of_nodes(&karate, model, "degree", &control)?;
//! let ranking = survey.tally(1, 2000, 0..2000, &control)?.assess(0.05, 3)?;
//! assert_eq!(ranking.results[0].node.as_deref(), Some("33"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod correction;
mod listing;
mod ranking;
mod sets;
mod tally;

use std::ops::Range;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use kgraph_core::{Cancelled, NodeId};
use kgraph_io::Network;
use kgraph_mcmc::TreeShape;

use crate::cost::{self, Cost, Measuring};
use crate::draws::Forking;
use crate::error::require_count;
use crate::findings::{USUAL_LEVEL, samples_for_tests};
use crate::recorder::{CHECKED_SAMPLES, Recorder};
use crate::shard::counts::{
    Classes, Counted, Counts, MOST_SAMPLES, NodeCounts, PairCounts, TestedSets,
};
use crate::shard::{ModelRecord, ModelRun};
use crate::statistic::Measured;
pub use crate::statistics::NODE_STATISTICS;
use crate::statistics::{SHARED_PARTNERS, info_of, prepare_for_nodes};
use crate::{Control, Doubt, Error, Measurements, Model, Need, Sample, Scope, Side};
pub use ranking::{Ranking, Row};
pub use tally::Tally;

/// Counting the values of all nodes costs about as much as this many passes over the graph.
const COUNTING_PASSES: f64 = 2.0;
const COUNTING_A_PAIR: Cost = 25.0;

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
    /// Present in place of the members.
    sets: Option<TestedSets>,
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
            sets: None,
        }
    }
}

/// Gives the value of each node or set, with NaN for undefined.
type ValueMeasure = Box<dyn Fn(&Measured<'_>) -> Result<Vec<f64>, Cancelled> + Send + Sync>;

enum Tested {
    /// Sets are counted as nodes are. The measure is absent if the caller measures.
    Nodes {
        measure: Option<ValueMeasure>,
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
        require_rewiring(&model)?;
        let graph = &network.graph;
        let measure = prepare_for_nodes(network, statistic, control.cancel())?;
        let mut subject =
            Subject::new(network, statistic, graph.nodes().collect(), &model.classes(graph)?);
        let info = info_of(Scope::Nodes, statistic)?;
        subject.open_to = info.open_to(graph);
        let blank = NodeCounts::new(&subject.classes.arranged(&measure(graph, control.cancel())?));
        let measuring = (info.cost)(graph) + cost::of_passes(graph, COUNTING_PASSES);
        let measure: ValueMeasure = Box::new(move |one| measure(one.graph, one.cancel));
        let tested = Tested::Nodes { measure: Some(measure), blank };
        Self::new(network, model, subject, (tested, measuring), control)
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
        let measuring = cost::of_passes(&network.graph, COUNTING_PASSES);
        Self::new(network, model, subject, (tested, measuring), &Control::default())
    }

    /// For the number of neighbours that each two nodes share, with direction ignored. Of a two-mode
    /// network it takes one side, by default the rows.
    pub fn of_pairs(
        network: &Network,
        model: Model,
        side: Option<Side>,
        control: &Control,
    ) -> Result<Self, Error> {
        require_rewiring(&model)?;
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
        let measuring = cost::of_passes(graph, 2.0) + COUNTING_A_PAIR * blank.sharing() as f64;
        Self::new(network, model, subject, (Tested::Pairs(blank), measuring), control)
    }

    fn new(
        network: &Network,
        model: Model,
        subject: Subject,
        (tested, measuring): (Tested, Cost),
        control: &Control,
    ) -> Result<Self, Error> {
        if model.is_weighted() {
            return Err(Error::NeedsEqualSamples { needed_by: "nodes, pairs and sets".into() });
        }
        let heading = Measurements::of(network);
        let mut recorder = Recorder::new(network, Measuring::always(measuring), control.cancel())?;
        recorder.rows_until = CHECKED_SAMPLES;
        Ok(Self { model, heading, subject, tested, recorder })
    }

    /// Leaves out the check that the chains ran long enough.
    #[must_use]
    pub fn without_mixing_check(mut self) -> Self {
        self.recorder.skip_mixing_check();
        self
    }

    /// See [`Experiment::with_forks`](crate::Experiment::with_forks).
    #[must_use]
    pub fn with_forks(mut self) -> Self {
        self.recorder.forking = Forking::WhereFaster;
        self
    }

    /// See [`Experiment::with_forks_of`](crate::Experiment::with_forks_of).
    #[must_use]
    pub fn with_forks_of(mut self, shape: TreeShape) -> Self {
        self.recorder.forking = Forking::Always(shape);
        self
    }

    /// The model that the samples come from.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// As many samples as one surprising node or pair among all needs at the level 0.05, as far as
    /// the network's size and the statistic's cost allow.
    pub fn default_samples(&self) -> u64 {
        /// In nodes and edges of all samples together.
        const FOR_DRAWING: u64 = 20_000_000;
        const FOR_MEASURING: Cost = 5.0 * cost::SECOND;
        const USUAL: u64 = 1000;
        const LEAST: u64 = 200;
        let tests = match &self.tested {
            Tested::Nodes { blank, .. } => blank.len(),
            Tested::Pairs(blank) => blank.len(),
        };
        let wanted = samples_for_tests(tests as f64, USUAL_LEVEL) + 1;
        // A shuffle takes one step for each node, where a chain takes many for each edge.
        let steps = if self.model.kept().moves_labels() { 10 * FOR_DRAWING } else { FOR_DRAWING };
        let can_draw = steps / (self.model.size as u64).max(1);
        // A screen of sets is a study's main result, and often has very many tests.
        let budget = if self.subject.sets.is_some() { 4.0 * FOR_MEASURING } else { FOR_MEASURING };
        let can_measure = (budget / self.recorder.measuring(&self.model).max(1.0)) as u64;
        wanted.max(USUAL).min(can_draw.min(can_measure).max(LEAST))
    }

    /// See [`Experiment::expected_time`](crate::Experiment::expected_time).
    #[doc(hidden)]
    pub fn expected_time(&self, planned: u64, indices: Range<u64>) -> Duration {
        cost::as_duration(self.recorder.cost(&self.model, planned, &indices))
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
        let draws = self.recorder.draws(&self.model, seed, planned);
        let drawn = draws.with_extra_leaves(part.indices.clone());
        let classes = &self.subject.classes;
        let cancel = control.cancel();
        let counts = match &self.tested {
            Tested::Nodes { measure: None, .. } => {
                return Err(Error::wrong_scope("drawing a tally", "built-in statistics"));
            }
            Tested::Nodes { measure: Some(measure), blank } => {
                let counts = Mutex::new(blank.clone());
                self.draw(&mut part, drawn, control, |measured, is_extra| {
                    let values = classes.arranged(&measure(measured)?);
                    let own = blank.of_graph(&values, classes, is_extra);
                    counts.lock().unwrap_or_else(PoisonError::into_inner).absorb(&own);
                    Ok(())
                })?;
                Counts::Nodes(counts.into_inner().unwrap_or_else(PoisonError::into_inner))
            }
            Tested::Pairs(blank) => {
                let by_place = classes.arranged(&self.subject.members);
                let extra_leaves = drawn.end - part.indices.end;
                let of_samples = blank.counter(classes);
                let of_extra = (extra_leaves > 0).then(|| blank.counter(classes));
                self.draw(&mut part, drawn, control, |measured, is_extra| {
                    let counter = of_extra.as_ref().filter(|_| is_extra).unwrap_or(&of_samples);
                    Ok(counter.add(measured.graph, &by_place, cancel)?)
                })?;
                let of_extra = of_extra.map(|counter| (extra_leaves, counter));
                Counts::Pairs(blank.filled(of_samples, of_extra))
            }
        };
        Ok(self.filled(part, counts))
    }

    /// Makes the checks of `part`. On the worker threads, `count` gets each of the graphs `drawn`,
    /// and whether it is an extra leaf.
    fn draw(
        &self,
        part: &mut Measurements,
        drawn: Range<u64>,
        control: &Control,
        count: impl Fn(&Measured<'_>, bool) -> Result<(), Error> + Sync,
    ) -> Result<(), Error> {
        let draws = self.recorder.draws(&self.model, part.seed, part.planned);
        let measure = |measured: &Measured<'_>, index: u64| {
            count(measured, index >= draws.planned).map(|()| Vec::new())
        };
        part.runs = vec![self.recorder.run(&draws, (part, drawn), control, measure, drop)?];
        Ok(())
    }

    /// The samples `indices` of a run of `planned`, for [`tally_values`](Self::tally_values). With
    /// [forks](Self::with_forks), the extra leaves follow the run's last sample.
    pub fn samples(
        &self,
        seed: u64,
        planned: u64,
        indices: Range<u64>,
        control: &Control,
    ) -> Result<Vec<Sample>, Error> {
        let indices = self.part(seed, planned, indices)?.indices;
        let draws = self.recorder.draws(&self.model, seed, planned);
        draws.map(draws.with_extra_leaves(indices), control, |sample| Ok(Some(sample)))
    }

    /// Adds the checks of [`tally`](Self::tally) to what [`tally_values`](Self::tally_values) gave.
    /// It draws the first few hundred samples of the run again.
    #[doc(hidden)]
    pub fn checked(&self, Tally(mut part): Tally, control: &Control) -> Result<Tally, Error> {
        let Range { start, end } = part.indices;
        let checked = start..CHECKED_SAMPLES.clamp(start, end);
        self.draw(&mut part, checked, &control.unreported(), |_, _| Ok(()))?;
        Ok(Tally(part))
    }

    /// Counts the values that the caller measured on the model's samples, from sample `first` on.
    #[doc(hidden)]
    pub fn tally_values(
        &self,
        seed: u64,
        planned: u64,
        first: u64,
        samples: &[Vec<f64>],
    ) -> Result<Tally, Error> {
        let (Tested::Nodes { blank, .. }, None) = (&self.tested, &self.subject.sets) else {
            return Err(Error::wrong_scope("a function of your own", "nodes"));
        };
        let drawn = first..first.saturating_add(samples.len() as u64);
        let draws = self.recorder.draws(&self.model, seed, planned);
        let indices = if draws.shape().is_some() { first..drawn.end.min(planned) } else { drawn };
        let part = self.part(seed, planned, indices.clone())?;
        let expected = draws.with_extra_leaves(indices).count();
        require_count("the list of values", samples.len(), expected, "graphs")?;
        let Subject { statistic, names, classes, .. } = &self.subject;
        let mut counts = blank.clone();
        for (index, values) in (first..).zip(samples) {
            require_count(statistic, values.len(), names.len(), "nodes")?;
            counts.absorb(&blank.of_graph(&classes.arranged(values), classes, index >= planned));
        }
        Ok(self.filled(part, Counts::Nodes(counts)))
    }

    fn part(&self, seed: u64, planned: u64, indices: Range<u64>) -> Result<Measurements, Error> {
        if planned > MOST_SAMPLES {
            return Err(Error::invalid_option("samples", "at most 2^30", planned));
        }
        let mut part = self.heading.part(seed, planned, indices)?;
        let about = ModelRecord::of_draws(&self.recorder.draws(&self.model, seed, planned));
        part.runs.push(ModelRun::without_samples(about));
        Ok(part)
    }

    fn filled(&self, mut part: Measurements, counts: Counts) -> Tally {
        part.counted = Some(Counted {
            statistic: self.subject.statistic.clone(),
            open_to: self.subject.open_to.clone(),
            names: self.subject.names.clone(),
            classes: self.subject.labels.clone(),
            sets: self.subject.sets.clone(),
            counts,
        });
        Tally(part)
    }
}

fn require_rewiring(model: &Model) -> Result<(), Error> {
    if !model.kept().moves_labels() {
        return Ok(());
    }
    let wanted = "one that changes the graph, since these numbers do not depend on labels";
    Err(Error::invalid_option("model", wanted, model.label()))
}
