//! Testing a network, each of its nodes or pairs, or many sets of nodes, against null models.

mod measure;
mod plan;
mod sets;

use kgraph_null::{Scope, Side};
use serde::{Deserialize, Serialize};

use crate::{Assessment, Error, Host, Input, Sampling, Verdicts};
pub use plan::Plan;
pub use sets::NodeSets;

/// Asks whether statistics of a network are surprising.
///
/// If the input is a stored ensemble and no model is named, its samples are used.
///
/// ```
/// let mut test = kgraph::Test::default();
/// test.scope = kgraph::Scope::Nodes;
/// test.statistics = vec!["degree".into()];
/// test.sampling.models = vec!["gnm".into()];
/// test.sampling.seed = Some(1);
/// let verdicts = test.run(&kgraph::Input::path("example:karate"), &mut Vec::new())?;
/// assert_eq!(verdicts.ranking().unwrap().results[0].node.as_deref(), Some("33"));
/// # Ok::<(), kgraph::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Test {
    /// Whether to test the whole network, each node, each pair, or each of the `sets`. All but the
    /// first take one model and one statistic.
    pub scope: Scope,
    /// The side of a two-mode network whose pairs are tested. The default is the rows.
    pub side: Option<Side>,
    /// The sets that are tested.
    pub sets: Option<NodeSets>,
    /// The sets that each of those is paired with, for `proximity` and `separation`. The default is
    /// the others of its own list.
    pub to: Option<NodeSets>,
    /// The null models. The default is those that suit the network.
    pub sampling: Sampling,
    /// Names of built-in statistics. With none here or among your own, some that suit are chosen.
    pub statistics: Vec<String>,
    /// Statistics that the [`Host`] measures.
    pub own_statistics: Vec<OwnStatistic>,
    /// Whether the defaults are the longer lists of a report.
    pub thorough: bool,
    /// Whether to leave out the check that the chains ran long enough.
    pub skip_mixing_check: bool,
    /// How the numbers become verdicts.
    pub assessment: Assessment,
    /// Makes this the test of one of many networks, whose seed follows from the given one, the
    /// network and this key. [`run_many`](Self::run_many) sets it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub network_key: Option<String>,
}

/// A statistic that [`Host::measure`] gives.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct OwnStatistic {
    /// What results call it.
    pub name: String,
    /// What it gave for the network. A plan measures that once, so that all its shards agree.
    pub observed: Option<Vec<Option<f64>>>,
}

impl OwnStatistic {
    /// One that is still to be measured.
    pub fn named(name: impl Into<String>) -> Self {
        Self { name: name.into(), observed: None }
    }
}

impl Test {
    /// Plans the test and carries it out.
    pub fn run(&self, input: &Input, host: &mut dyn Host) -> Result<Verdicts, Error> {
        self.plan(input, host)?.run(host)
    }
}
