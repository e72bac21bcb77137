//! Judging a tally, at a false discovery rate (Benjamini and Hochberg 1995).

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use kgraph_core::{Direction, Graph};
use kgraph_io::{Network, Nodes};
use serde::Serialize;

use super::Tally;
use super::tally::Null;
use crate::{Error, Options, Verdict};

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
    /// The name of the model.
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
}

impl Ranking {
    /// Passes every note and warning through `reword`, as [`Findings::reword`](crate::Findings::reword) does.
    pub fn reword(&mut self, reword: impl Fn(&str) -> String) {
        for text in self.notes.iter_mut().chain(&mut self.warnings) {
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
    fn of(tally: &Tally) -> Self {
        let mut counts = BTreeMap::new();
        for (_, null) in tally.nulls().filter(|(_, null)| null.varies()) {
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

impl Tally {
    fn correction(&self, alpha: f64) -> Result<Correction, Error> {
        if !(alpha > 0.0 && alpha < 1.0) {
            return Err(Error::invalid_option("alpha", "between 0 and 1", alpha));
        }
        self.require_whole()?;
        Ok(Correction::of(self))
    }

    /// Judges a whole run at the false discovery rate `alpha`, and lists the `most` surprising.
    pub fn assess(&self, alpha: f64, most: usize) -> Result<Ranking, Error> {
        let correction = self.correction(alpha)?;
        let (mut total, mut higher, mut lower, mut undecided) = (0, 0, 0, 0);
        let mut best = BinaryHeap::new();
        for (positions, null) in self.nulls() {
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
        let row = |Listed { key, null }| self.row(key.1, &null, &correction, alpha);
        let heading = self.heading.clone();
        let mut ranking = Ranking {
            seed: self.seed,
            version: heading.version,
            alpha,
            statistic: heading.statistic,
            model: heading.model,
            method: heading.method,
            keeps: heading.keeps,
            options: heading.options,
            samples: self.planned,
            samples_needed: correction.samples_for(1, alpha),
            total,
            tested: correction.tested,
            higher,
            lower,
            results: best.into_sorted_vec().into_iter().map(row).collect(),
            notes: heading.notes,
            warnings: heading.warnings,
        };
        self.remark_on_samples(&mut ranking, undecided, &correction);
        Ok(ranking)
    }

    fn remark_on_samples(&self, ranking: &mut Ranking, undecided: u64, correction: &Correction) {
        let (things, samples) = (if self.is_of_pairs() { "pairs" } else { "nodes" }, self.planned);
        let Ranking { tested, samples_needed, alpha, .. } = *ranking;
        if tested == 0 {
            ranking.warnings.push(format!(
                "none of the {things} varies under this model, so nothing was tested"
            ));
        } else if undecided > 0 {
            ranking.warnings.push(format!(
                "too few samples for the correction: {undecided} of the {things} lie beyond all \
                 {samples}, and are still not significant; it needs {} samples if they all stay \
                 there, and {samples_needed} for one alone",
                correction.samples_for(undecided, alpha).max(samples + 1)
            ));
        } else if samples < samples_needed {
            ranking.notes.push(format!(
                "for one alone of {tested} {things} to pass the correction, it needs {samples_needed} samples"
            ));
        }
    }

    fn row(
        &self,
        [first, second]: [u32; 2],
        null: &Null,
        correction: &Correction,
        alpha: f64,
    ) -> Row {
        let name = |position: u32| self.heading.names[position as usize].clone();
        let defined =
            |number: f64| Some(number).filter(|number| number.is_finite() && null.is_defined());
        Row {
            node: (!self.is_of_pairs()).then(|| name(first)),
            pair: self.is_of_pairs().then(|| [name(first), name(second)]),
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

    /// The graph of the pairs that share significantly more partners than under the null.
    pub fn backbone(&self, alpha: f64) -> Result<Network, Error> {
        if !self.is_of_pairs() {
            return Err(Error::wrong_scope("a backbone", "pairs"));
        }
        let correction = self.correction(alpha)?;
        let higher =
            self.nulls().filter(|(_, null)| correction.verdict(null, alpha) == Verdict::Higher);
        let edges = higher.map(|(pair, _)| pair.into()).collect();
        let nodes = Nodes::from_names(&self.heading.names)?;
        Ok(Network { graph: Graph::new(nodes.len(), Direction::Undirected, edges)?, nodes })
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
