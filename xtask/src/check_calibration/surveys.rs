//! The false discovery rate of `nodes` and `pairs`: the mean share of a run's discoveries that are
//! false. Under a true null, that is the share of the runs with any discovery.

use anyhow::{Result, ensure};
use kgraph_core::{Cancel, Edge, Graph, NodeId};
use kgraph_io::{Network, examples};
use kgraph_null::survey::{Row, Survey};
use kgraph_null::{Control, Model, ModelSpec};
use rayon::prelude::*;

use super::Arguments;
use crate::data::numbered;

const OF_NODES: [&str; 6] =
    ["clustering", "triangles", "core-number", "neighbor-degree", "betweenness", "pagerank"];
/// A planted effect is a clique of this many further nodes.
const PLANTED: u32 = 7;
/// Divided by the level, these are enough samples to find it.
const PLANTED_SAMPLES: f64 = 60.0;

pub(super) struct Case {
    pub(super) name: String,
    pub(super) network: &'static str,
    /// Absent for pairs.
    statistic: Option<&'static str>,
    is_planted: bool,
    has_forks: bool,
}

pub(super) fn all() -> Vec<Case> {
    let case = |statistic: Option<&'static str>, network, is_planted| {
        let name = statistic.map_or_else(|| "pairs".into(), |name| format!("nodes {name}"));
        Case {
            name: name + if is_planted { ", planted" } else { "" },
            network,
            statistic,
            is_planted,
            has_forks: false,
        }
    };
    let mut cases = Vec::from(OF_NODES.map(|name| case(Some(name), "florentine", false)));
    cases.extend(["florentine", "davis"].map(|network| case(None, network, false)));
    cases
        .extend([Some("clustering"), Some("triangles"), None].map(|one| case(one, "sparse", true)));
    for statistic in [Some("clustering"), None] {
        let plain = case(statistic, "florentine", false);
        cases.push(Case { name: format!("{}, on forks", plain.name), has_forks: true, ..plain });
    }
    cases
}

impl Case {
    /// The sum over the runs of the share of their discoveries that are false.
    pub(super) fn count_alarms(&self, arguments: &Arguments) -> Result<u64> {
        let like = self.like()?;
        let spec = ModelSpec::new("config");
        let source = Model::new(&like, &spec.clone().with("sweeps", 200).with("hub", false))?;
        let discoveries = |index: u64| {
            let graph = source.sample(0, index, &Cancel::new())?.graph;
            let network = if self.is_planted {
                numbered(with_clique(graph)?)
            } else {
                Network { graph, nodes: like.nodes.clone() }
            };
            let model = Model::new(&network, &spec)?;
            let control = Control::default();
            let survey = match self.statistic {
                Some(name) => Survey::of_nodes(&network, model, name, &control)?,
                None => Survey::of_pairs(&network, model, None, &control)?,
            };
            let mut survey = survey.without_mixing_check();
            if self.has_forks {
                survey = survey.with_forks_of(super::shortest_tree());
            }
            let run = |samples| survey.tally(1 + index, samples, 0..samples, &control);
            // Without a planted effect, enough for one result alone to pass, even if all vary.
            let total = run(1)?.assess(arguments.alpha, 0)?.total;
            let needed = if self.is_planted { PLANTED_SAMPLES } else { 2.0 * total as f64 };
            let mut rows = run((needed / arguments.alpha) as u64)?
                .assess(arguments.alpha, usize::MAX)?
                .results;
            rows.retain(|row| row.verdict.is_significant());
            let is_true = |row: &&Row| self.is_planted && has_planted_node(row, like.nodes.len());
            anyhow::Ok((rows.iter().filter(is_true).count(), rows.len()))
        };
        let runs: Vec<_> =
            (0..arguments.networks).into_par_iter().map(discoveries).collect::<Result<_>>()?;
        let found = runs.iter().filter(|(true_ones, _)| *true_ones >= PLANTED as usize).count();
        ensure!(
            !self.is_planted || 2 * found > runs.len(),
            "{}: the clique is not found",
            self.name
        );
        let false_share =
            |&(true_ones, all): &(usize, usize)| (all - true_ones) as f64 / all.max(1) as f64;
        Ok(runs.iter().map(false_share).sum::<f64>().round() as u64)
    }

    fn like(&self) -> Result<Network> {
        if !self.is_planted {
            return Ok(examples::load(self.network)?.network);
        }
        let direction = kgraph_core::Direction::Undirected;
        Ok(numbered(kgraph_testkit::random_graph(
            70,
            0.09,
            direction,
            &mut kgraph_core::Stream::new(1, 0),
        )))
    }
}

fn with_clique(graph: Graph) -> Result<Graph> {
    let first = graph.node_count() as NodeId;
    let direction = graph.direction();
    let mut edges: Vec<Edge> = graph.into_edges();
    for node in first..first + PLANTED {
        edges.extend((first..node).map(|other| (other, node)));
    }
    Ok(Graph::new((first + PLANTED) as usize, direction, edges)?)
}

/// The planted nodes have the highest numbers as their names.
fn has_planted_node(row: &Row, other_nodes: usize) -> bool {
    let mut names = row.node.iter().chain(row.pair.iter().flatten());
    names.any(|name| name.parse().is_ok_and(|number: usize| number >= other_nodes))
}
