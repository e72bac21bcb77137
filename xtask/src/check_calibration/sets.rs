//! The false discovery rate of `sets`, on sets that overlap and that the model itself has placed.

use anyhow::Result;
use kgraph_core::Cancel;
use kgraph_io::prepare::{NamedSet, find_sets};
use kgraph_io::{Network, Shuffle, examples};
use kgraph_null::survey::Survey;
use kgraph_null::{Control, Model, ModelSpec, Scope, statistics_of};
use rayon::prelude::*;

use super::Arguments;

pub(super) const NETWORK: &str = "karate";
const MODEL: &str = "shuffle-labels+degree-bins";
const SET_COUNT: usize = 3;
const SET_SIZE: usize = 9;

pub(super) struct Case {
    pub(super) name: String,
    statistic: &'static str,
}

pub(super) fn all() -> Vec<Case> {
    let case = |statistic| Case { name: format!("sets {statistic}"), statistic };
    statistics_of(Scope::Sets).map(|info| case(info.name)).collect()
}

/// Each set shares a third of its members with the next.
fn sets_after(shuffle: &Shuffle, network: &Network) -> Result<Vec<NamedSet>> {
    let set = |number: usize| {
        let nodes = &shuffle.destinations()[number * 2 * SET_SIZE / 3..][..SET_SIZE];
        (number.to_string(), nodes.iter().map(|&node| network.nodes.name(node).into()).collect())
    };
    Ok(find_sets(&network.nodes, &Vec::from_iter((0..SET_COUNT).map(set)), "the sets")?.0)
}

impl Case {
    /// The runs with any discovery.
    pub(super) fn count_alarms(&self, arguments: &Arguments) -> Result<u64> {
        let network = examples::load(NETWORK)?.network;
        let control = Control::default();
        let model = Model::new(&network, &ModelSpec::new(MODEL))?;
        let is_of_pairs = ["proximity", "separation"].contains(&self.statistic);
        let is_alarm = |index: u64| {
            let drawn = |index| {
                let sample = model.sample(0, index, &Cancel::new())?;
                sets_after(&sample.shuffle.expect("the model moves labels"), &network)
            };
            let sets = drawn(2 * index)?;
            let to = drawn(2 * index + 1)?;
            let to = is_of_pairs.then_some(to.as_slice());
            let survey =
                Survey::of_sets(&network, model.clone(), self.statistic, &sets, to, &control)?;
            // Enough for one result alone to pass.
            let samples = (2.0 * (SET_COUNT * SET_COUNT) as f64 / arguments.alpha) as u64;
            let found = survey.tally(1 + index, samples, 0..samples, &control)?;
            let ranking = found.assess(arguments.alpha, 0)?;
            Ok(u64::from(ranking.higher + ranking.lower > 0))
        };
        (0..arguments.networks).into_par_iter().map(is_alarm).sum()
    }
}
