//! The numbers of a run before they are judged: what shards store and workers return.

pub(crate) mod counts;
mod formats;
mod merge;
mod record;

use std::ops::Range;

use kgraph_io::{Network, Places};
use serde::{Deserialize, Serialize};

use crate::error::require_count;
use crate::outline::Outline;
use crate::statistic::{Number, Shape, StatisticLayout};
use crate::{Error, Remark, Scope};
use counts::Counted;
pub(crate) use record::{ModelRecord, ModelRun, Row};

/// The version of the serialized form.
const FORMAT: u32 = 3;

/// What was measured on a range of samples, with all that is needed to judge it. This is the shard
/// of every kind of test.
///
/// A test of the whole network takes 8 bytes for each number of each sample. One of nodes or pairs
/// keeps only counts. It serializes, and reads what every earlier release wrote.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "formats::Stored")]
pub struct Measurements {
    format: u32,
    pub(crate) version: String,
    /// A checksum of the graph, the names and the attributes.
    network: String,
    /// How the network was read, in one line.
    pub(crate) input: Option<String>,
    /// The network's number of edges, which some earlier formats lack.
    pub(crate) edges: Option<u64>,
    /// The network's own, which earlier formats lack.
    pub(crate) outline: Option<Outline>,
    pub(crate) seed: u64,
    /// How many samples the whole run has.
    pub(crate) planned: u64,
    pub(crate) indices: Range<u64>,
    pub(crate) layouts: Vec<StatisticLayout>,
    pub(crate) observed: Vec<Vec<Number>>,
    /// Those on the statistics. Each model has its own.
    pub(crate) remarks: Vec<Remark>,
    pub(crate) runs: Vec<ModelRun>,
    /// Present in a test of nodes or pairs, which has one model and no layouts.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) counted: Option<Counted>,
}

impl Measurements {
    /// Adds a line that says how the network was read, which the results repeat.
    #[must_use]
    #[doc(hidden)]
    pub fn with_input(self, line: String) -> Self {
        Self { input: Some(line), ..self }
    }

    /// A shard of `network` that holds no samples yet.
    pub(crate) fn of(network: &Network) -> Self {
        Self {
            format: FORMAT,
            version: env!("CARGO_PKG_VERSION").into(),
            network: checksum(network),
            input: None,
            edges: Some(network.graph.edge_count() as u64),
            outline: Some(Outline::of(&network.graph, &network.graph)),
            seed: 0,
            planned: 0,
            indices: 0..0,
            layouts: Vec::new(),
            observed: Vec::new(),
            remarks: Vec::new(),
            runs: Vec::new(),
            counted: None,
        }
    }

    /// The same heading, for the samples `indices` of a run.
    pub(crate) fn part(&self, seed: u64, planned: u64, indices: Range<u64>) -> Result<Self, Error> {
        if indices.start > indices.end || indices.end > planned {
            return Err(Error::OutsideRun { indices, planned });
        }
        Ok(Self { seed, planned, indices, ..self.clone() })
    }

    /// What was tested. [`assess`](Self::assess) judges the whole network, and
    /// [`rank`](Self::rank) nodes, pairs or sets.
    pub fn scope(&self) -> Scope {
        self.counted.as_ref().map_or(Scope::Network, Counted::scope)
    }

    /// The samples of part `part` of `parts`, counted from 0, when `planned` are shared out evenly.
    pub fn share(planned: u64, part: u64, parts: u64) -> Range<u64> {
        let boundary = |part: u64| {
            (u128::from(planned) * u128::from(part.min(parts)) / u128::from(parts.max(1))) as u64
        };
        boundary(part)..boundary(part.saturating_add(1))
    }

    /// Adds a statistic that the caller measured: `samples[model][i]` belongs to the `i`-th index.
    /// With [forks](crate::Experiment::with_forks), the extra leaves need values too.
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
            open_to: Vec::new(),
            reads_labels: true,
        });
        self.observed.push(vec![observed.into()]);
        let rows = self.runs.iter_mut().flat_map(|run| &mut run.rows);
        for (row, &value) in rows.zip(samples.iter().flatten()) {
            row.values.push(vec![value.into()]);
        }
        Ok(())
    }
}

/// FNV-1a over all that a result can depend on. It guards against mix-ups, not against forgery.
pub(crate) fn checksum(network: &Network) -> String {
    let mut hash = 0xcbf2_9ce4_8422_2325_u64;
    let mut feed = |word: u32| hash = (hash ^ u64::from(word)).wrapping_mul(0x0100_0000_01b3);
    for graph in [&network.graph].into_iter().chain(network.nodes.second()) {
        feed(graph.is_directed().into());
        for &(u, v) in graph.edges() {
            feed(u);
            feed(v);
        }
        for bits in graph.edge_weights().into_iter().flatten().map(|weight| weight.to_bits()) {
            feed(bits as u32);
            feed((bits >> 32) as u32);
        }
    }
    if network.nodes.weights_are_lengths() {
        feed(u32::MAX);
    }
    let (kind, shape, numbers) = network.nodes.places().map(Places::parts).unwrap_or_default();
    for bits in numbers.iter().map(|number| number.to_bits()) {
        feed(bits as u32 ^ u32::from(kind));
        feed((bits >> 32) as u32);
    }
    for word in network.nodes.fixed_pairs().iter().flat_map(|&(u, v)| [u, v]).chain(shape) {
        feed(word);
    }
    // A tag that no character equals keeps the texts apart.
    let mut feed_text = |tag: u32, text: &str| {
        feed(tag);
        for letter in text.chars() {
            feed(letter.into());
        }
    };
    for name in network.nodes.names() {
        feed_text(u32::MAX, name);
    }
    for name in network.nodes.attribute_names() {
        feed_text(u32::MAX, name);
        for (node, text) in network.nodes.attribute(name).iter().flat_map(|column| column.iter()) {
            feed_text(!node, text);
        }
    }
    format!("{hash:016x}")
}
