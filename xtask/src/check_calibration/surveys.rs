//! The false discovery rate of `nodes` and `pairs`. Under a true null, that is the share of the runs
//! with any discovery.

use anyhow::Result;
use kgraph_core::Cancel;
use kgraph_io::{Network, examples};
use kgraph_null::survey::Survey;
use kgraph_null::{Control, Model, ModelSpec};
use rayon::prelude::*;

use super::Arguments;

const OF_NODES: [&str; 6] =
    ["clustering", "triangles", "core-number", "neighbor-degree", "betweenness", "pagerank"];

pub(super) struct Case {
    pub(super) name: String,
    pub(super) network: &'static str,
    /// Absent for pairs.
    statistic: Option<&'static str>,
}

pub(super) fn all() -> Vec<Case> {
    let of_nodes = OF_NODES.map(|name| Case {
        name: format!("nodes {name}"),
        network: "florentine",
        statistic: Some(name),
    });
    let of_pairs = ["florentine", "davis"].map(|network| Case {
        name: "pairs".into(),
        network,
        statistic: None,
    });
    of_nodes.into_iter().chain(of_pairs).collect()
}

impl Case {
    pub(super) fn count_alarms(&self, arguments: &Arguments) -> Result<u64> {
        let (like, spec) = (examples::load(self.network)?.network, ModelSpec::new("config"));
        let source = Model::new(&like, &spec.clone().with("sweeps", 200).with("hub", false))?;
        let has_discovery = |index: u64| {
            let graph = source.sample(0, index, &Cancel::new())?.graph;
            let network = Network { graph, nodes: like.nodes.clone() };
            let (model, control) = (Model::new(&network, &spec)?, Control::default());
            let survey = match self.statistic {
                Some(name) => Survey::of_nodes(&network, model, name, &control)?,
                None => Survey::of_pairs(&network, model, None, &control)?,
            };
            let run = |samples| {
                survey.tally(1 + index, samples, 0..samples, &control)?.assess(arguments.alpha, 0)
            };
            // Enough for one result alone to pass, even if all vary.
            let ranking = run((2.0 * run(1)?.total as f64 / arguments.alpha) as u64)?;
            Ok(u64::from(ranking.higher + ranking.lower > 0))
        };
        (0..arguments.networks).into_par_iter().map(has_discovery).sum()
    }
}
