//! From measurements to verdicts, and verdicts as text.

use std::sync::Arc;

use kgraph_core::Remark;
use kgraph_io::Network;
use kgraph_null::survey::Ranking;
use kgraph_null::{Findings, Measurements, Model, Scope};
use serde::{Deserialize, Serialize};

use crate::error::require;
use crate::job::{Job, spelled};
use crate::{Error, Host, Observed};

const DEFAULT_LEVEL: f64 = 0.05;
/// How many nodes or pairs are listed for a reader, and how many for a program.
const LISTED_BRIEFLY: usize = 20;
const LISTED_AS_DATA: usize = 500_000;

/// How numbers become verdicts.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Assessment {
    /// The level at which a corrected p-value is significant. The default is 0.05.
    pub alpha: Option<f64>,
    /// Whether the results of many networks keep each sample's values, as those of one always do.
    pub keep_values: bool,
    /// How many of the most surprising nodes or pairs to list. The default is 500,000.
    pub top: Option<usize>,
    /// Whether the list is for a reader, for whom the default is 20.
    pub brief: bool,
}

impl Assessment {
    pub(crate) fn require_suits(&self, scope: Scope) -> Result<(), Error> {
        let is_level = self.alpha.is_none_or(|alpha| alpha > 0.0 && alpha < 1.0);
        require(is_level, "invalid-option", "‹alpha› must lie between 0 and 1")?;
        let may_list = scope != Scope::Network || self.top.is_none();
        require(
            may_list,
            "wrong-scope",
            "‹top› and ‹backbone› are for the shards of nodes, pairs and sets",
        )
    }

    /// Judges the measurements of a whole run.
    pub fn of(&self, whole: Measurements, host: &mut dyn Host) -> Result<Verdicts, Error> {
        self.judge(vec![("the run".into(), whole)], &[], host)
    }

    /// The host has heard the remarks of the models `already_told`.
    pub(crate) fn judge(
        &self,
        parts: Vec<(String, Measurements)>,
        already_told: &[Model],
        host: &mut dyn Host,
    ) -> Result<Verdicts, Error> {
        let mut job = Job::on_one_thread(host)?;
        let assessment = self.clone();
        job.begin("judging the samples");
        let mut verdicts = job.work(move |_| assessment.merge_and_judge(parts))?;
        let told = |model: usize| already_told.get(model).map_or(0, |model| model.remarks().len());
        match &mut verdicts.results {
            Results::Network(findings) => {
                job.tell(&findings.remarks);
                let models = findings.models.iter().enumerate();
                job.tell_by_label(
                    models.map(|(index, model)| (&*model.label, &model.remarks[told(index)..])),
                );
                findings.reword(|message| spelled(job.host, message));
            }
            Results::Each(ranking) => {
                job.tell(&ranking.remarks[told(0)..]);
                ranking.reword(|message| spelled(job.host, message));
            }
        }
        Ok(verdicts)
    }

    fn merge_and_judge(&self, parts: Vec<(String, Measurements)>) -> Result<Verdicts, Error> {
        let whole = Measurements::merge(parts)?;
        self.require_suits(whole.scope())?;
        let alpha = self.alpha.unwrap_or(DEFAULT_LEVEL);
        let results = if whole.scope() == Scope::Network {
            Results::Network(whole.assess(alpha)?)
        } else {
            let most = self.top.unwrap_or(if self.brief { LISTED_BRIEFLY } else { LISTED_AS_DATA });
            let mut ranking = whole.rank(alpha, most)?;
            if !self.brief && self.top.is_none() && ranking.total > most as u64 {
                let note = format!("only the {most} most surprising are listed; ‹top› lists more");
                ranking.add_remark(Remark::note("list-cut-short", note));
            }
            Results::Each(Box::new(ranking))
        };
        let measurements = Arc::new(whole);
        Ok(Verdicts {
            results,
            measurements,
            alpha,
            observed: None,
            are_of_stored_samples: false,
            models: Vec::new(),
        })
    }
}

/// The response to a test. Serialized, this is the JSON of `kgraph test`, `nodes`, `pairs` or `sets`.
#[derive(Clone, Debug)]
pub struct Verdicts {
    results: Results,
    measurements: Arc<Measurements>,
    alpha: f64,
    /// Shards do not hold their network.
    pub(crate) observed: Option<Observed>,
    pub(crate) are_of_stored_samples: bool,
    /// Those that drew the samples, if they are at hand. A page draws from them again.
    pub(crate) models: Vec<Model>,
}

#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
enum Results {
    Network(Findings),
    Each(Box<Ranking>),
}

impl Serialize for Verdicts {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.results.serialize(serializer)
    }
}

impl Verdicts {
    /// Says which network they are about, so that a page can show it, and whether their samples
    /// are the ones stored with it. A plan does this by itself.
    #[must_use]
    #[doc(hidden)]
    pub fn about(self, observed: Observed, are_of_stored_samples: bool) -> Self {
        Self { observed: Some(observed), are_of_stored_samples, ..self }
    }

    /// The results of a test of the whole network.
    pub fn findings(&self) -> Option<&Findings> {
        match &self.results {
            Results::Network(findings) => Some(findings),
            Results::Each(_) => None,
        }
    }

    /// The results of a test of nodes, pairs or sets.
    pub fn ranking(&self) -> Option<&Ranking> {
        match &self.results {
            Results::Each(ranking) => Some(ranking),
            Results::Network(_) => None,
        }
    }

    /// The numbers that were judged.
    pub fn measurements(&self) -> &Measurements {
        &self.measurements
    }

    /// The graph of the pairs that share significantly more partners than chance gives.
    pub fn backbone(&self) -> Result<Network, Error> {
        Ok(self.measurements.backbone(self.alpha)?)
    }

    /// The same, with no more nodes or pairs listed than a reader wants.
    #[must_use]
    #[doc(hidden)]
    pub fn abridged(mut self) -> Self {
        if let Results::Each(ranking) = &mut self.results {
            ranking.results.truncate(LISTED_BRIEFLY);
        }
        self
    }

    /// A table with its warnings, and what it adds up to.
    pub fn text(&self) -> String {
        match &self.results {
            Results::Network(findings) => kgraph_report::text(findings),
            Results::Each(ranking) => kgraph_report::ranking_text(ranking),
        }
    }

    /// Whether [`text`](Self::text) shows a remark of this kind, so that a screen needs it only there.
    #[doc(hidden)]
    pub fn text_shows(remark: &Remark) -> bool {
        kgraph_report::is_caveat(remark)
    }

    /// A row for each number, node or pair.
    pub fn csv(&self) -> String {
        match &self.results {
            Results::Network(findings) => kgraph_report::csv(findings),
            Results::Each(ranking) => kgraph_report::ranking_csv(ranking),
        }
    }

    /// A figure and a table, as a fragment of HTML for a notebook.
    pub fn html(&self) -> String {
        match &self.results {
            Results::Network(findings) => kgraph_report::html_summary(findings),
            Results::Each(ranking) => kgraph_report::ranking_html(ranking),
        }
    }
}
