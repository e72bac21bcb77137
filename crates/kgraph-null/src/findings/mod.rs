//! Judging measurements.

mod adjust;
mod assess;
mod column;
mod distribution;
mod doubts;
mod envelope;
mod explain;
mod summary;
mod verdict;

use std::collections::BTreeMap;

use serde::Serialize;

use crate::diagnostics::MixingCheck;
use crate::{Doubt, Forks, Guarantee, Kept, Options, Remark};
pub(crate) use doubts::Causes;
pub use verdict::readable;

/// The level that default numbers of samples are chosen for.
pub(crate) const USUAL_LEVEL: f64 = 0.05;

/// With this many samples, a result that lies beyond all of them passes the correction for `tests`.
pub(crate) fn samples_for_tests(tests: f64, alpha: f64) -> u64 {
    ((2.0 * tests / alpha).ceil() as u64).saturating_sub(1)
}

/// The results of a test. Serialized, this is the JSON of `kgraph test`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
#[non_exhaustive]
pub struct Findings {
    /// The seed of the samples.
    pub seed: u64,
    /// The version of kgraph that drew them.
    pub version: String,
    /// What was read, in one line. The shards of earlier releases do not say.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "serde", serde(default))]
    pub input: Option<String>,
    /// The level at which a corrected p-value counts as significant.
    pub alpha: f64,
    /// One entry for each model.
    pub models: Vec<ModelSummary>,
    /// One entry for each model and number, the points of curves included.
    pub results: Vec<Outcome>,
    /// One entry for each model and curve or table.
    pub series: Vec<Series>,
    /// What the user should know about how the statistics were measured.
    pub notes: Vec<String>,
    /// The same, with their codes.
    #[cfg_attr(feature = "serde", serde(default))]
    pub remarks: Vec<Remark>,
}

impl Findings {
    /// Passes every note and warning through `reword`, as a front end does to spell the
    /// [settings](kgraph_core::wording) in them its own way.
    pub fn reword(&mut self, reword: impl Fn(&str) -> String) {
        let mut texts: Vec<&mut String> = self.notes.iter_mut().collect();
        texts.extend(self.remarks.iter_mut().map(|remark| &mut remark.message));
        for model in &mut self.models {
            texts.extend(model.notes.iter_mut().chain(&mut model.warnings));
            texts.extend(model.remarks.iter_mut().map(|remark| &mut remark.message));
        }
        for text in texts {
            *text = reword(text);
        }
    }
}

/// How one model was sampled.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
#[non_exhaustive]
pub struct ModelSummary {
    /// What results call it: its name as written if that sets options, and otherwise with what
    /// tells it apart from others of its name.
    pub label: String,
    /// The name of the model.
    pub model: String,
    /// The name of the method.
    pub method: String,
    /// What the method promises.
    pub guarantee: Guarantee,
    /// What the model keeps, as a phrase that follows "graphs with the same".
    pub keeps: String,
    /// The same as data.
    #[cfg_attr(feature = "serde", serde(default))]
    pub kept: Kept,
    /// The options that were given.
    pub options: Options,
    /// How many samples were drawn.
    pub samples: u64,
    /// How many independent, unweighted samples they are worth (Kish 1965). With forks, that is for
    /// the single number in which their leaves are most alike.
    pub effective_samples: f64,
    /// For a weighted method, the estimated number of graphs in the model, as a power of ten.
    pub log10_graphs: Option<f64>,
    /// The longest run that a part of the graph got.
    pub sweeps: Option<u32>,
    /// Whether the samples started from a hub, so that p-values hold at any run length.
    pub hub: bool,
    /// How the samples share that run, if they do.
    #[cfg_attr(feature = "serde", serde(default))]
    pub forks: Option<Forks>,
    /// The share of the edges that the model does not force.
    pub movable_share: Option<f64>,
    /// The share of the edges that a sample has elsewhere or with another weight, on average.
    pub changed_share: Option<f64>,
    /// If some results are inconclusive, a number of samples with which none would be.
    pub samples_needed: Option<u64>,
    /// The samples' mean number of edges, if the model does not keep it.
    pub mean_edges: Option<f64>,
    /// Whether longer runs gave other graphs, if that was checked.
    pub mixing_check: Option<MixingCheck>,
    /// Bounds from theory on some statistics under this model.
    pub bounds: BTreeMap<String, f64>,
    /// What the user should know.
    pub notes: Vec<String>,
    /// Why the results may not mean what the user expects.
    pub warnings: Vec<String>,
    /// The notes and the warnings, with their codes.
    #[cfg_attr(feature = "serde", serde(default))]
    pub remarks: Vec<Remark>,
}

/// What a result amounts to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// Significantly above the null.
    Higher,
    /// Significantly below the null.
    Lower,
    /// A curve that is significantly above the null in some places and below it in others.
    Different,
    /// Not told apart from the null. That does not show that the model explains it.
    Typical,
    /// With so few samples, even a value beyond all of them is not significant.
    Inconclusive,
    /// The model keeps this number.
    Fixed,
    /// Every sample has the observed value, though the model does not promise that.
    Constant,
    /// The number describes the samples, and is no test of the network.
    Descriptive,
    /// The network, or every sample, does not define this number.
    Undefined,
}

impl Verdict {
    /// Whether the network differs significantly from the null.
    pub fn is_significant(self) -> bool {
        matches!(self, Self::Higher | Self::Lower | Self::Different)
    }

    /// Whether the number varied, so that there was something to test.
    pub fn is_tested(self) -> bool {
        self.is_significant() || matches!(self, Self::Typical | Self::Inconclusive)
    }
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.serialize(f)
    }
}

/// Values that a given share of the samples do not exceed.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
#[non_exhaustive]
pub struct Quantiles {
    /// 2.5%.
    pub low: f64,
    /// 50%.
    pub median: f64,
    /// 97.5%.
    pub high: f64,
}

/// The limits, at one point, of a band that a null curve leaves anywhere at most `alpha` of the
/// time.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
#[non_exhaustive]
pub struct Band {
    /// The least value inside.
    pub low: f64,
    /// The greatest value inside.
    pub high: f64,
}

/// One number under one model. What is undefined is `None`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
#[non_exhaustive]
pub struct Outcome {
    /// The [`label`](ModelSummary::label) of the model.
    pub model: String,
    /// The key of the number, such as `motifs.paw`.
    pub statistic: String,
    /// Its value in the network.
    pub observed: Option<f64>,
    /// Its mean over the samples.
    pub mean: Option<f64>,
    /// Its standard deviation over the samples.
    pub sd: Option<f64>,
    /// How many of those the observed value lies above the mean.
    pub z: Option<f64>,
    /// The two-sided p-value: twice the smaller one-sided one, and at most 1.
    pub p: Option<f64>,
    /// The share of the graphs, the network among them, with at least the observed value.
    pub p_upper: Option<f64>,
    /// The share with at most the observed value.
    pub p_lower: Option<f64>,
    /// `p`, corrected for the model's other single numbers. For a point of a curve or table, the
    /// least `alpha` at which it leaves the band.
    pub p_adjusted: Option<f64>,
    /// The Monte Carlo standard error of `p`.
    pub p_error: Option<f64>,
    /// The Monte Carlo standard error of `mean`.
    pub mean_error: Option<f64>,
    /// The middle and the central 95% of the samples.
    pub quantiles: Option<Quantiles>,
    /// For a point of a curve or table, the band of the whole.
    pub band: Option<Band>,
    /// The observed value divided by the mean.
    pub ratio: Option<f64>,
    /// The mean as a share of the observed value: how much of it the model gives.
    pub mean_share: Option<f64>,
    /// For counts of subgraphs, the entry of the subgraph ratio profile (Milo et al. 2004).
    pub ratio_profile: Option<f64>,
    /// For counts of subgraphs, the entry of the significance profile: `z`, scaled to unit length.
    pub significance_profile: Option<f64>,
    /// How many samples define the number.
    pub samples: u64,
    /// How many independent, unweighted samples those are worth. The errors rest on this.
    #[cfg_attr(feature = "serde", serde(default))]
    pub effective_samples: f64,
    /// Whether the statistic is an estimate from a subset of the nodes.
    pub estimated: bool,
    /// The curve or table that the number is a point of.
    pub series: Option<String>,
    /// Where on its curve the number lies.
    pub x: Option<f64>,
    /// The values of an attribute that it is about: one for `by-group`, and two for `mixing`.
    #[cfg_attr(feature = "serde", serde(default))]
    pub categories: Vec<String>,
    /// What the result amounts to.
    pub verdict: Verdict,
    /// Why the verdict may follow from something else. Empty for the points of a series.
    #[cfg_attr(feature = "serde", serde(default))]
    pub doubts: Vec<Doubt>,
    /// The verdict in plain words. Empty for the points of a series.
    pub sentence: String,
    /// The value of each sample, with NaN for undefined. Empty for the points of a series.
    #[serde(skip)]
    pub values: Vec<f64>,
    /// The weight of each of `values`, if the method has weights.
    #[serde(skip)]
    pub weights: Option<Vec<f64>>,
}

/// A curve or table as a whole, under one model. Its points are among the results.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
#[non_exhaustive]
pub struct Series {
    /// The [`label`](ModelSummary::label) of the model.
    pub model: String,
    /// The name of the statistic.
    pub statistic: String,
    /// What a curve's `x` is.
    pub axis: Option<String>,
    /// How many points it has.
    pub points: usize,
    /// How many are significantly above the null, after correction.
    pub higher: usize,
    /// How many are significantly below it.
    pub lower: usize,
    /// The p-value of the whole: the least corrected one of its points.
    pub p: Option<f64>,
    /// What the result amounts to.
    pub verdict: Verdict,
    /// Why the verdict may follow from something else.
    #[cfg_attr(feature = "serde", serde(default))]
    pub doubts: Vec<Doubt>,
    /// The verdict in plain words.
    pub sentence: String,
}
