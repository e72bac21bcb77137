//! Judging a tally, and listing its most surprising nodes or pairs.

use kgraph_core::{Direction, Graph};
use kgraph_io::{Network, Nodes};
use serde::Serialize;

use super::correction::{Correction, Totals};
use super::listing::{Cutoff, Listed};
use crate::diagnostics::MixingCheck;
use crate::findings::{Causes, samples_for_tests};
use crate::options::require_level;
use crate::shard::counts::{Counted, Null, TestedSets};
use crate::{
    Error, Forks, Kept, Measurements, ModelSummary, Options, Remark, Scope, Severity, Verdict,
};

/// The results of a survey. Serialized, this is the JSON of `kgraph nodes`, `pairs` and `sets`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
#[non_exhaustive]
pub struct Ranking {
    /// The seed of the samples.
    pub seed: u64,
    /// The version of kgraph that drew them.
    pub version: String,
    /// What was read, in one line. The shards of earlier releases do not say.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "serde", serde(default))]
    pub input: Option<String>,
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
    /// The same as data.
    #[cfg_attr(feature = "serde", serde(default))]
    pub kept: Kept,
    /// Whether nodes, pairs of nodes, or sets were tested. Earlier releases do not say.
    #[cfg_attr(feature = "serde", serde(default))]
    pub scope: Option<Scope>,
    /// The options that were given.
    pub options: Options,
    /// How many samples were drawn.
    pub samples: u64,
    /// How they share their runs, if they do.
    #[cfg_attr(feature = "serde", serde(default))]
    pub forks: Option<Forks>,
    /// How many samples it takes for one result alone to pass the correction.
    pub samples_needed: u64,
    /// How many nodes or pairs there are.
    pub total: u64,
    /// How many classes of nodes the model tells apart. Those of one class share their null.
    #[cfg_attr(feature = "serde", serde(default))]
    pub classes: u64,
    /// Whether longer runs gave other graphs, if that was checked.
    pub mixing_check: Option<MixingCheck>,
    /// How many of the nodes or pairs vary, and so were tested.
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
    /// What a sentence calls its samples, such as "random graphs with the same degrees".
    #[doc(hidden)]
    pub fn samples_called(&self) -> String {
        self.kept.samples_called(&self.keeps)
    }

    /// Adds a remark, to its notes or its warnings too.
    #[doc(hidden)]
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

/// One node, pair of nodes, set or pair of sets. The numbers mean what they do in an [`Outcome`](crate::Outcome).
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are those of an outcome")]
pub struct Row {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub node: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pair: Option<[String; 2]>,
    /// The name of the set.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub set: Option<String>,
    /// That of the set that it is paired with.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<String>,
    /// How many members of the set are nodes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub size: Option<u64>,
    /// How many are not.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub missing: Option<u64>,
    /// The size of the set that it is paired with.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to_size: Option<u64>,
    /// How many members of that set are no nodes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to_missing: Option<u64>,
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

impl Measurements {
    fn correction(&self, alpha: f64) -> Result<(&Counted, Correction), Error> {
        require_level(alpha)?;
        self.require_whole()?;
        let wrong_scope = || Error::wrong_scope("a ranking", "nodes, pairs and sets");
        let counted = self.counted.as_ref().ok_or_else(wrong_scope)?;
        Ok((counted, Correction::of(counted, self.planned, alpha)))
    }

    /// Judges a whole run of nodes or pairs at the false discovery rate `alpha`, and lists the
    /// `most` surprising.
    pub fn rank(&self, alpha: f64, most: usize) -> Result<Ranking, Error> {
        let (counted, correction) = self.correction(alpha)?;
        let mut totals = Totals::NONE;
        let mut cutoff = Cutoff::new(most);
        counted.for_each_null(self.planned, |null, members| {
            let pooled = null.samples.all as f64 / self.planned as f64;
            totals.add(correction.verdict(null), members, pooled);
            cutoff.add(null.rank(), members);
        });
        let classes = counted.classes();
        let listed = cutoff.list(counted, self.planned).into_iter();
        let set_positions = Vec::from_iter(counted.sets.iter().flat_map(TestedSets::positions));
        let rows = listed.map(|Listed { key: (_, places), null }| {
            let row = unnamed_row(&null, &correction);
            match &counted.sets {
                Some(sets) => row.of_sets(sets, set_positions[places[0] as usize]),
                None => row.of_nodes(counted, places.map(|place| classes.position(place))),
            }
        });
        let about = self.runs[0].about.clone();
        let model = self.model_of(counted, correction.tested);
        let mut ranking = Ranking {
            seed: self.seed,
            version: self.version.clone(),
            input: self.input.clone(),
            alpha,
            statistic: counted.statistic.clone(),
            model: about.whole_name.unwrap_or(about.model),
            method: about.method,
            keeps: model.keeps_for(&counted.open_to),
            kept: about.kept,
            scope: Some(counted.scope()),
            options: about.options,
            samples: self.planned,
            forks: about.forks,
            samples_needed: samples_for_tests(
                correction.tested as f64 / totals.least_pooled,
                alpha,
            ),
            total: totals.all,
            classes: classes.count() as u64,
            mixing_check: model.mixing_check,
            tested: correction.tested,
            higher: totals.higher,
            lower: totals.lower,
            results: rows.collect(),
            notes: Vec::new(),
            warnings: Vec::new(),
            remarks: Vec::new(),
        };
        let on_samples = self.remark_on_samples(&ranking, &totals);
        for remark in model.remarks.into_iter().chain(self.remarks.clone()).chain(on_samples) {
            ranking.add_remark(remark);
        }
        Ok(ranking)
    }

    /// The model with the results of its checks, as a test of the whole network has them.
    fn model_of(&self, counted: &Counted, tested: u64) -> ModelSummary {
        let run = &self.runs[0];
        let mut model =
            ModelSummary::of(run, String::new(), &vec![1.0; run.rows.len()], self.edges);
        let causes = Causes::of(self, run, &model);
        let doubts = causes.doubts(&counted.open_to).into_iter().filter(|_| tested > 0);
        let warnings = doubts.filter_map(|doubt| causes.warning(doubt, &counted.statistic));
        model.add_remarks(Vec::from_iter(warnings));
        model
    }

    fn remark_on_samples(&self, ranking: &Ranking, totals: &Totals) -> Option<Remark> {
        let things = match self.scope() {
            Scope::Pairs => "pairs",
            Scope::Sets => "results",
            _ => "nodes",
        };
        let Ranking { tested, samples, alpha, .. } = *ranking;
        if tested == 0 {
            let message =
                format!("none of the {things} varies under this model, so nothing was tested");
            return Some(Remark::warning("nothing-varies", message));
        }
        if totals.inconclusive > 0 {
            let mut message = format!(
                "too few samples for the correction: {} of the {things} lie beyond all {samples}, \
                 and are still not significant; ‹samples = {}› is enough",
                totals.inconclusive,
                totals.enough_samples(alpha).max(samples + 1)
            );
            // Each set has a null of its own, so those that are far out help each other to pass.
            let staying = totals.inconclusive as f64 / 2.0;
            let likely = samples_for_tests(tested as f64 / staying, alpha).max(samples + 1);
            if self.scope() == Scope::Sets && likely < totals.enough_samples(alpha) {
                message += &format!(", and so are {likely} if half of them stay that far out");
            }
            return Some(Remark::warning("too-few-samples", message));
        }
        None
    }

    /// The graph of the pairs that share significantly more partners than under the null.
    pub fn backbone(&self, alpha: f64) -> Result<Network, Error> {
        if self.scope() != Scope::Pairs {
            return Err(Error::wrong_scope("a backbone", "pairs"));
        }
        let (counted, correction) = self.correction(alpha)?;
        let classes = counted.classes();
        let mut edges = Vec::new();
        let is_higher = |null: &Null| correction.verdict(null) == Verdict::Higher;
        counted.for_each_member((self.planned, usize::MAX), is_higher, |places, _| {
            edges.push(places.map(|place| classes.position(place)).into());
        });
        let nodes = Nodes::from_names(&counted.names)?;
        Ok(Network { graph: Graph::new(nodes.len(), Direction::Undirected, edges)?, nodes })
    }
}

impl Row {
    fn of_nodes(self, counted: &Counted, mut positions: [u32; 2]) -> Self {
        positions.sort_unstable();
        let [first, second] = positions.map(|position| counted.names[position as usize].clone());
        match counted.scope() {
            Scope::Pairs => Self { pair: Some([first, second]), ..self },
            _ => Self { node: Some(first), ..self },
        }
    }

    fn of_sets(self, all: &TestedSets, (set, to): (usize, usize)) -> Self {
        let set = &all.sets[set];
        let to = all.partners().get(to);
        Self {
            set: Some(set.name.clone()),
            size: Some(set.size),
            missing: Some(set.missing),
            to: to.map(|to| to.name.clone()),
            to_size: to.map(|to| to.size),
            to_missing: to.map(|to| to.missing),
            ..self
        }
    }
}

fn unnamed_row(null: &Null, correction: &Correction) -> Row {
    let defined =
        |number: f64| Some(number).filter(|number| number.is_finite() && null.is_defined());
    Row {
        node: None,
        pair: None,
        set: None,
        to: None,
        size: None,
        missing: None,
        to_size: None,
        to_missing: None,
        observed: Some(null.observed).filter(|observed| observed.is_finite()),
        mean: defined(null.observed + null.shift()),
        sd: defined(null.sd()),
        z: defined(null.z()),
        p: defined(null.p()),
        p_upper: defined(null.p_upper()),
        p_lower: defined(null.p_lower()),
        p_adjusted: defined(correction.adjusted(null)),
        verdict: correction.verdict(null),
    }
}
