//! Judging a tally, at a false discovery rate (Benjamini and Hochberg 1995).

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use kgraph_core::{Direction, Graph};
use kgraph_io::{Network, Nodes};
use serde::Serialize;

use crate::options::require_level;
use crate::shard::counts::{Counted, Null};
use crate::{Error, Measurements, Options, Remark, Scope, Severity, Verdict};

/// The results of a survey. Serialized, this is the JSON of `kgraph nodes` and `kgraph pairs`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
#[non_exhaustive]
pub struct Ranking {
    /// The seed of the samples.
    pub seed: u64,
    /// The version of kgraph that drew them.
    pub version: String,
    /// The false discovery rate up to which a result counts as significant.
    pub alpha: f64,
    /// What each node or pair was measured by.
    pub statistic: String,
    /// The name of the model, with any options that were written as part of it.
    pub model: String,
    /// The name of the method.
    pub method: String,
    /// What the model keeps, as a phrase that follows "graphs with the same".
    pub keeps: String,
    /// The options that were given.
    pub options: Options,
    /// How many samples were drawn.
    pub samples: u64,
    /// How many samples it takes for one result alone to pass the correction.
    pub samples_needed: u64,
    /// How many nodes or pairs there are.
    pub total: u64,
    /// How many of them vary, and so were tested.
    pub tested: u64,
    /// How many are significantly above the null.
    pub higher: u64,
    /// How many are significantly below it.
    pub lower: u64,
    /// The most surprising first: by p-value, and then by the size of z.
    pub results: Vec<Row>,
    /// What the user should know.
    pub notes: Vec<String>,
    /// Why the results may not mean what the user expects.
    pub warnings: Vec<String>,
    /// The notes and the warnings, with their codes.
    #[cfg_attr(feature = "serde", serde(default))]
    pub remarks: Vec<Remark>,
}

impl Ranking {
    /// Adds a remark, to its notes or its warnings too.
    pub fn add_remark(&mut self, remark: Remark) {
        match remark.severity {
            Severity::Note => self.notes.push(remark.message.clone()),
            _ => self.warnings.push(remark.message.clone()),
        }
        self.remarks.push(remark);
    }

    /// Passes every note and warning through `reword`, as [`Findings::reword`](crate::Findings::reword) does.
    pub fn reword(&mut self, reword: impl Fn(&str) -> String) {
        for text in self
            .notes
            .iter_mut()
            .chain(&mut self.warnings)
            .chain(self.remarks.iter_mut().map(|remark| &mut remark.message))
        {
            *text = reword(text);
        }
    }
}

/// One node or pair. The numbers mean what they do in an [`Outcome`](crate::Outcome).
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are those of an outcome")]
pub struct Row {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub node: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pair: Option<[String; 2]>,
    pub observed: Option<f64>,
    pub mean: Option<f64>,
    pub sd: Option<f64>,
    pub z: Option<f64>,
    pub p: Option<f64>,
    pub p_upper: Option<f64>,
    pub p_lower: Option<f64>,
    /// The least false discovery rate at which it is significant.
    pub p_adjusted: Option<f64>,
    pub verdict: Verdict,
}

impl Null {
    fn is_defined(&self) -> bool {
        self.samples > 0 && self.observed.is_finite()
    }

    /// Whether the graphs differ at all. That treats the network like any sample, so leaving out
    /// the others keeps the correction valid.
    fn varies(&self) -> bool {
        self.above + self.below > 0
    }

    fn tail(&self, opposite: u32) -> f64 {
        f64::from(1 + self.samples - opposite) / f64::from(1 + self.samples)
    }

    fn p(&self) -> f64 {
        (2.0 * self.tail(self.above.max(self.below))).min(1.0)
    }

    fn is_beyond_all(&self) -> bool {
        self.above.max(self.below) == self.samples
    }

    fn shift(&self) -> f64 {
        self.deviations / f64::from(self.samples)
    }

    fn sd(&self) -> f64 {
        let squares = self.squared_deviations - self.deviations * self.shift();
        // What is left of equal values is rounding.
        let squares = if squares > 1e-14 * self.squared_deviations { squares } else { 0.0 };
        (squares / (f64::from(self.samples) - 1.0)).sqrt()
    }

    fn z(&self) -> f64 {
        (0.0 - self.shift()) / self.sd()
    }

    /// Lower is more surprising. Numbers that are not negative have the order of their bits.
    fn rank(&self) -> (u64, Reverse<u64>) {
        let p = if self.varies() { self.p() } else { 2.0 + f64::from(!self.is_defined()) };
        (p.to_bits(), Reverse(self.z().abs().max(0.0).to_bits()))
    }
}

/// The corrected value of each p-value that occurs, by its bits. There are few, however many tests.
struct Correction {
    adjusted: BTreeMap<u64, f64>,
    tested: u64,
}

impl Correction {
    fn of(counted: &Counted, samples: u64) -> Self {
        let mut counts = BTreeMap::new();
        for (_, null) in counted.counts.nulls(samples).filter(|(_, null)| null.varies()) {
            *counts.entry(null.p().to_bits()).or_insert(0u64) += 1;
        }
        let tested: u64 = counts.values().sum();
        let (mut adjusted, mut at_most, mut least) = (BTreeMap::new(), tested, 1.0f64);
        for (bits, count) in counts.into_iter().rev() {
            least = least.min(f64::from_bits(bits) * tested as f64 / at_most as f64);
            adjusted.insert(bits, least);
            at_most -= count;
        }
        Self { adjusted, tested }
    }

    fn adjusted(&self, null: &Null) -> f64 {
        if null.varies() { self.adjusted[&null.p().to_bits()] } else { 1.0 }
    }

    fn verdict(&self, null: &Null, alpha: f64) -> Verdict {
        match null {
            _ if !null.is_defined() => Verdict::Undefined,
            _ if !null.varies() => Verdict::Constant,
            _ if self.adjusted(null) > alpha * (1.0 + 1e-12) && null.is_beyond_all() => {
                Verdict::Inconclusive
            }
            _ if self.adjusted(null) > alpha * (1.0 + 1e-12) => Verdict::Typical,
            _ if null.below > null.above => Verdict::Higher,
            _ => Verdict::Lower,
        }
    }

    /// The samples with which this many results that lie beyond all of them would be significant.
    fn samples_for(&self, results: u64, alpha: f64) -> u64 {
        ((2.0 * self.tested as f64 / (alpha * results as f64)).ceil() as u64).saturating_sub(1)
    }
}

impl Measurements {
    fn correction(&self, alpha: f64) -> Result<(&Counted, Correction), Error> {
        require_level(alpha)?;
        self.require_whole()?;
        let wrong_scope = || Error::wrong_scope("a ranking", "nodes and pairs");
        let counted = self.counted.as_ref().ok_or_else(wrong_scope)?;
        Ok((counted, Correction::of(counted, self.planned)))
    }

    /// Judges a whole run of nodes or pairs at the false discovery rate `alpha`, and lists the `most` surprising.
    pub fn rank(&self, alpha: f64, most: usize) -> Result<Ranking, Error> {
        let (counted, correction) = self.correction(alpha)?;
        let (mut total, mut higher, mut lower, mut undecided) = (0, 0, 0, 0);
        let mut best = BinaryHeap::new();
        for (positions, null) in counted.counts.nulls(self.planned) {
            total += 1;
            match correction.verdict(&null, alpha) {
                Verdict::Higher => higher += 1,
                Verdict::Lower => lower += 1,
                Verdict::Inconclusive => undecided += 1,
                _ => {}
            }
            let entry = Listed { key: (null.rank(), positions), null };
            if best.len() < most {
                best.push(entry);
            } else if let Some(mut worst) = best.peek_mut().filter(|worst| entry < **worst) {
                *worst = entry;
            }
        }
        let row = |Listed { key, null }| row_of(counted, key.1, &null, &correction, alpha);
        let about = self.runs[0].about.clone();
        let mut ranking = Ranking {
            seed: self.seed,
            version: self.version.clone(),
            alpha,
            statistic: counted.statistic.clone(),
            model: about.whole_name.unwrap_or(about.model),
            method: about.method,
            keeps: about.keeps,
            options: about.options,
            samples: self.planned,
            samples_needed: correction.samples_for(1, alpha),
            total,
            tested: correction.tested,
            higher,
            lower,
            results: best.into_sorted_vec().into_iter().map(row).collect(),
            notes: Vec::new(),
            warnings: Vec::new(),
            remarks: Vec::new(),
        };
        for remark in about.remarks.into_iter().chain(self.remarks.clone()) {
            ranking.add_remark(remark);
        }
        self.remark_on_samples(&mut ranking, undecided, &correction);
        Ok(ranking)
    }

    fn remark_on_samples(&self, ranking: &mut Ranking, undecided: u64, correction: &Correction) {
        let things = if self.scope() == Scope::Pairs { "pairs" } else { "nodes" };
        let samples = self.planned;
        let Ranking { tested, samples_needed, alpha, .. } = *ranking;
        if tested == 0 {
            ranking.add_remark(Remark::warning(
                "nothing-varies",
                format!("none of the {things} varies under this model, so nothing was tested"),
            ));
        } else if undecided > 0 {
            ranking.add_remark(Remark::warning("too-few-samples", format!(
                "too few samples for the correction: {undecided} of the {things} lie beyond all \
                 {samples}, and are still not significant; it needs {} samples if they all stay \
                 there, and {samples_needed} for one alone",
                correction.samples_for(undecided, alpha).max(samples + 1)
            )));
        } else if samples < samples_needed {
            ranking.add_remark(Remark::note("samples-needed", format!(
                "for one alone of {tested} {things} to pass the correction, it needs {samples_needed} samples"
            )));
        }
    }

    /// The graph of the pairs that share significantly more partners than under the null.
    pub fn backbone(&self, alpha: f64) -> Result<Network, Error> {
        if self.scope() != Scope::Pairs {
            return Err(Error::wrong_scope("a backbone", "pairs"));
        }
        let (counted, correction) = self.correction(alpha)?;
        let higher = counted
            .counts
            .nulls(self.planned)
            .filter(|(_, null)| correction.verdict(null, alpha) == Verdict::Higher);
        let edges = higher.map(|(pair, _)| pair.into()).collect();
        let nodes = Nodes::from_names(&counted.names)?;
        Ok(Network { graph: Graph::new(nodes.len(), Direction::Undirected, edges)?, nodes })
    }
}

fn row_of(
    counted: &Counted,
    [first, second]: [u32; 2],
    null: &Null,
    correction: &Correction,
    alpha: f64,
) -> Row {
    let name = |position: u32| counted.names[position as usize].clone();
    let defined =
        |number: f64| Some(number).filter(|number| number.is_finite() && null.is_defined());
    let is_of_pairs = counted.counts.scope() == Scope::Pairs;
    Row {
        node: (!is_of_pairs).then(|| name(first)),
        pair: is_of_pairs.then(|| [name(first), name(second)]),
        observed: Some(null.observed).filter(|observed| observed.is_finite()),
        mean: defined(null.observed + null.shift()),
        sd: defined(null.sd()),
        z: defined(null.z()),
        p: defined(null.p()),
        p_upper: defined(null.tail(null.below)),
        p_lower: defined(null.tail(null.above)),
        p_adjusted: defined(correction.adjusted(null)),
        verdict: correction.verdict(null, alpha),
    }
}

/// A candidate for the list, in the order of its key.
struct Listed {
    key: ((u64, Reverse<u64>), [u32; 2]),
    null: Null,
}

impl PartialEq for Listed {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Eq for Listed {}

impl PartialOrd for Listed {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Listed {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.key.cmp(&other.key)
    }
}
