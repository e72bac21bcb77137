//! Whether verdicts are wrong no more often than their level says.
//!
//! Networks are drawn from a model itself and tested against it, so every significant result is a
//! false alarm. Models and statistics come from the registries, so a new one is covered unasked.

mod cases;
mod power;
mod sets;
mod surveys;

use std::collections::BTreeMap;

use anyhow::{Result, ensure};
use kgraph_core::Cancel;
use kgraph_io::Network;
use kgraph_mcmc::{RunLength, TreeShape};
use kgraph_null::{Control, Experiment, Findings, Guarantee, Model, ModelSpec};
use kgraph_testkit::FALSE_ALARM;
use rayon::prelude::*;
use statrs::distribution::{Binomial, DiscreteCDF};

use cases::Case;

/// The name under which a run counts if any of its single numbers is called significant.
const ANY_NUMBER: &str = "any single number, corrected";
const DEFAULT_LENGTH: &str = "default";
/// These statistics take longer than all others together. The short runs try the chain and not the
/// statistic, so they do without them.
const SEARCHES: [&str; 7] = [
    "modularity",
    "bipartite-modularity",
    "directed-modularity",
    "eigenvector",
    "katz",
    "authority",
    "hub",
];

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Null networks for each method, kind of network and run length
    #[arg(long, default_value_t = 1000)]
    networks: u64,
    /// Samples in each test
    #[arg(short = 'n', default_value_t = 39)]
    samples: u64,
    /// The level of the tests
    #[arg(long, default_value_t = 0.05)]
    alpha: f64,
    /// Only the methods whose MODEL:METHOD starts like this; `nodes`, `pairs`, `sets` and `power` pick those
    /// checks
    #[arg(long, default_value = "")]
    only: String,
    /// Try each chain at its shortest length alone, where a fault would show most
    #[arg(long)]
    shortest: bool,
}

/// For each number, and each curve as a whole, the runs in which it was significant.
type Alarms = BTreeMap<String, u64>;

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    check_false_alarms(arguments)?;
    if "power".starts_with(&arguments.only) {
        power::check(arguments)?;
    }
    Ok(())
}

fn check_false_alarms(arguments: &Arguments) -> Result<()> {
    let limit = arguments.most_alarms_by_chance()?;
    let percent = |count: u64| format!("{:.1}%", 100.0 * count as f64 / arguments.networks as f64);
    println!("| Method | Network | Sweeps | Any number | Worst statistic | Its rate |");
    let mut failures = Vec::new();
    for case in cases::all()?.iter().filter(|case| case.method().starts_with(&arguments.only)) {
        let source = null_networks(case, arguments)?;
        let mut lengths = lengths(case)?;
        if arguments.shortest {
            lengths.drain(..lengths.len() - 1);
        }
        for (sweeps, spec, shape) in lengths {
            let mut statistics = cases::statistics(&case.network);
            if sweeps != DEFAULT_LENGTH {
                statistics.retain(|name| !SEARCHES.contains(&name.as_str()));
            }
            let alarms =
                count_alarms(&case.network, &source, (&spec, shape), &statistics, arguments)?;
            let row = format!("{} | {} | {sweeps}", case.method(), case.kind);
            let each = alarms.iter().filter(|(name, _)| *name != ANY_NUMBER);
            let Some((worst, &most)) = each.max_by_key(|(_, count)| **count) else {
                anyhow::bail!("{row}: no statistic varies, so nothing was checked");
            };
            println!("| {row} | {} | {worst} | {} |", percent(alarms[ANY_NUMBER]), percent(most));
            for (name, &count) in alarms.iter().filter(|(_, count)| **count > limit) {
                failures.push(format!("{row} | {name}: {}", percent(count)));
            }
        }
    }
    let mut report = |row: &str, network: &str, alarms: u64| {
        println!("| {row} | {network} | default | {} | | |", percent(alarms));
        if alarms > limit {
            failures.push(format!("{row}: {}", percent(alarms)));
        }
    };
    for survey in surveys::all().iter().filter(|survey| survey.name.starts_with(&arguments.only)) {
        report(&survey.name, survey.network, survey.count_alarms(arguments)?);
    }
    for screen in sets::all().iter().filter(|screen| screen.name.starts_with(&arguments.only)) {
        report(&screen.name, sets::NETWORK, screen.count_alarms(arguments)?);
    }
    println!("Chance takes a true rate of {} up to {}.", arguments.alpha, percent(limit));
    ensure!(failures.is_empty(), "too many false alarms:\n{}", failures.join("\n"));
    Ok(())
}

impl Arguments {
    /// A valid test exceeds this count with the false-alarm rate of the test kit.
    fn most_alarms_by_chance(&self) -> Result<u64> {
        let counts = Binomial::new(self.alpha, self.networks)?;
        let limit = (0..self.networks).find(|&count| counts.sf(count) < FALSE_ALARM);
        Ok(limit.unwrap_or(self.networks))
    }
}

/// Where the null networks come from. A heuristic defines its own distribution. Any other method
/// must suit the uniform one, which long and independent runs of the model's default method give.
fn null_networks(case: &Case, arguments: &Arguments) -> Result<Model> {
    let own = Model::new(&case.network, &case.spec)?;
    let mut spec = case.spec.clone();
    match own.guarantee() {
        Guarantee::Exact | Guarantee::Heuristic => return Ok(own),
        _ => spec.method = None,
    }
    let default_sweeps = Model::new(&case.network, &spec)?.sweeps().unwrap_or(1);
    // Beside the shortest tests, these runs would take nearly all the time.
    let times = if arguments.shortest { 2 } else { 10 };
    let spec = spec.with("sweeps", times * default_sweeps).with("hub", false);
    Ok(Model::new(&case.network, &spec)?)
}

/// Forks of a few leaves, with every run as short as can be.
fn shortest_tree() -> TreeShape {
    TreeShape::new(RunLength::Sweeps(1), RunLength::Sweeps(1), 4)
}

/// A name, a model, and the shape of its tree unless that is the default.
type Length = (&'static str, ModelSpec, Option<TreeShape>);

/// A chain is also tried at the shortest lengths. A heuristic would then be another distribution.
fn lengths(case: &Case) -> Result<Vec<Length>> {
    let model = Model::new(&case.network, &case.spec)?;
    let mut lengths = vec![(DEFAULT_LENGTH, case.spec.clone(), None)];
    if model.guarantee() == Guarantee::UniformInTheLimit {
        lengths.push(("1", case.spec.clone().with("sweeps", 1), None));
    }
    if model.uses_hub() {
        lengths.push(("1 and 1", case.spec.clone(), Some(shortest_tree())));
    }
    Ok(lengths)
}

fn count_alarms(
    like: &Network,
    source: &Model,
    (spec, shape): (&ModelSpec, Option<TreeShape>),
    statistics: &[String],
    arguments: &Arguments,
) -> Result<Alarms> {
    let control = Control::default();
    // A weighted sample is worth about a tenth of a plain one here.
    let samples = arguments.samples * if Model::new(like, spec)?.is_weighted() { 10 } else { 1 };
    let test = |index: u64| -> Result<Vec<(String, bool)>> {
        let network = source.sample(0, index, &Cancel::new())?.network(&like.nodes);
        let experiment =
            Experiment::new(&network, std::slice::from_ref(spec), statistics, &control)?;
        let experiment = match shape {
            Some(shape) => experiment.with_forks_of(shape),
            None => experiment.with_forks(),
        };
        let measured =
            experiment.without_mixing_check().measure(1 + index, samples, 0..samples, &control)?;
        Ok(judged(&measured.assess(arguments.alpha)?))
    };
    let runs: Vec<_> = (0..arguments.networks).into_par_iter().map(test).collect::<Result<_>>()?;
    let mut alarms = Alarms::new();
    for (name, is_alarm) in runs.into_iter().flatten() {
        *alarms.entry(name).or_default() += u64::from(is_alarm);
    }
    Ok(alarms)
}

/// Each result that was tested, and whether it was significant. A single number goes by its own
/// p-value, as it would if it were the only one asked for.
fn judged(findings: &Findings) -> Vec<(String, bool)> {
    let mut results = Vec::new();
    let mut any_number = false;
    for outcome in findings.results.iter().filter(|outcome| outcome.series.is_none()) {
        if outcome.verdict.is_tested() {
            results.push((outcome.statistic.clone(), outcome.p <= Some(findings.alpha)));
            any_number |= outcome.verdict.is_significant();
        }
    }
    for series in findings.series.iter().filter(|series| series.verdict.is_tested()) {
        results.push((series.statistic.clone(), series.verdict.is_significant()));
    }
    results.push((ANY_NUMBER.into(), any_number));
    results
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With few networks, a high level shows a given excess of alarms best.
    fn quick() -> Arguments {
        Arguments { networks: 100, samples: 9, alpha: 0.2, only: String::new(), shortest: true }
    }

    #[test]
    fn a_quick_slice_has_no_more_false_alarms_than_chance_gives() {
        check_false_alarms(&quick()).unwrap();
    }

    #[test]
    fn networks_from_another_model_raise_too_many() {
        let mut karate = kgraph_io::examples::load("karate").unwrap().network;
        cases::add_attribute(&mut karate).unwrap();
        let source = Model::new(&karate, &ModelSpec::new("config")).unwrap();
        let gnm = (&ModelSpec::new("gnm"), None);
        let statistics = cases::statistics(&karate);
        let alarms = count_alarms(&karate, &source, gnm, &statistics, &quick()).unwrap();
        assert!(alarms.into_values().max().unwrap() > quick().most_alarms_by_chance().unwrap());
    }
}
