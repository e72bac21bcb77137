//! One test for each of many sets of nodes, or for each pair of sets.

use kgraph_core::{Graph, NodeId};
use kgraph_io::Network;
use kgraph_io::kgraph_network::phrases::{counted, listed};
use kgraph_io::prepare::NamedSet;

use super::{Subject, Survey, Tested, ValueMeasure};
use crate::cost::{self, Cost};
use crate::shard::counts::{Classes, NodeCounts, Partners, SetLabel, TestedSets};
use crate::statistic::{Measured, Prepare, SetMeasure};
use crate::statistics::info_of;
use crate::{Control, Error, Model, Remark, Scope};

/// What a result takes while it is counted on each thread, and when it is listed.
const BYTES_PER_RESULT: u64 = 100;
const COUNTING_A_RESULT: Cost = 50.0;

impl Survey {
    /// For one of the statistics of [`Scope::Sets`]. One of two sets pairs each of `sets` with each of
    /// `to`, or without those with each other.
    ///
    /// Each sample serves all the sets, and is the one that a test of a single set would get.
    ///
    /// ```
    /// use kgraph_null::io::prepare::find_sets;
    /// use kgraph_null::survey::Survey;
    /// use kgraph_null::{Control, Model, ModelSpec};
    ///
    /// let karate = kgraph_null::io::examples::load("karate")?.network;
    /// let corner = ["4", "5", "6", "10", "16"].map(String::from).to_vec();
    /// let (sets, _) = find_sets(&karate.nodes, &[("corner".into(), corner)], "the sets")?;
    /// let model = Model::new(&karate, &ModelSpec::new("shuffle-labels"))?;
    /// let control = Control::default();
    /// let survey = Survey::of_sets(&karate, model, "edges-within", &sets, None, &control)?;
    /// assert_eq!(survey.tally(1, 500, 0..500, &control)?.assess(0.05, 1)?.higher, 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of_sets(
        network: &Network,
        mut model: Model,
        statistic: &str,
        sets: &[NamedSet],
        to: Option<&[NamedSet]>,
        control: &Control,
    ) -> Result<Self, Error> {
        let graph = &network.graph;
        let info = info_of(Scope::Sets, statistic)?;
        let Prepare::Sets(how) = info.prepare else { unreachable!("the scope was asked for") };
        let all = || sets.iter().chain(to.into_iter().flatten());
        let last_member = all().flat_map(|set| set.members.iter().copied()).max();
        if let Some(node) = last_member.filter(|&node| node as usize >= graph.node_count()) {
            return Err(Error::NoSuchNode { option: "sets".into(), node: node.to_string() });
        }
        let tested = tested_sets(statistic, how, sets, to)?;
        require_room(tested.len())?;
        model.has_to_set = tested.partners != Partners::None;

        let measure = measure_of(how, &tested, [sets, to.unwrap_or(sets)]);
        let blank = NodeCounts::new(&measure(&Measured::new(graph, control.cancel()))?);
        let measuring = cost_of(graph, how, [sets, to.unwrap_or(sets)])
            + COUNTING_A_RESULT * tested.len() as f64;
        let warning = warning_on_members(&model, all());
        let subject = Subject {
            statistic: statistic.into(),
            open_to: info.open_to(graph),
            members: Vec::new(),
            names: Vec::new(),
            labels: Vec::new(),
            classes: Classes::new(&[], tested.len()),
            sets: Some(tested),
        };
        let tested = Tested::Nodes { measure: Some(measure), blank };
        let mut survey = Self::new(network, model, subject, (tested, measuring), control)?;
        survey.heading.remarks.extend(warning);
        Ok(survey)
    }
}

fn tested_sets(
    statistic: &str,
    how: SetMeasure,
    sets: &[NamedSet],
    to: Option<&[NamedSet]>,
) -> Result<TestedSets, Error> {
    let labels = |sets: &[NamedSet]| sets.iter().map(SetLabel::of).collect();
    let partners = match (how, to) {
        (SetMeasure::OfEach(_), None) => Partners::None,
        (SetMeasure::OfEach(_), Some(_)) => {
            return Err(Error::wrong_scope("‹to›", "proximity and separation"));
        }
        (SetMeasure::OfPairs { .. }, Some(to)) => Partners::Each(labels(to)),
        (SetMeasure::OfPairs { is_symmetric: true, .. }, None) => Partners::Later,
        (SetMeasure::OfPairs { .. }, None) => Partners::Others,
    };
    let tested = TestedSets { sets: labels(sets), partners };
    match tested.len() {
        0 if sets.is_empty() => Err(Error::needs_setting(statistic, "at least one set")),
        0 => Err(Error::needs_setting(statistic, "two sets; give further ones as ‹to›")),
        _ => Ok(tested),
    }
}

fn require_room(results: usize) -> Result<(), Error> {
    let copies = 2 + rayon::current_num_threads() as u64;
    let bytes = (results as u64).saturating_mul(BYTES_PER_RESULT * copies);
    if results > u32::MAX as usize || !kgraph_core::memory::can_hold(bytes) {
        return Err(Error::OutOfMemory { purpose: format!("{results} pairs of sets"), bytes });
    }
    Ok(())
}

fn measure_of(how: SetMeasure, tested: &TestedSets, lists: [&[NamedSet]; 2]) -> ValueMeasure {
    let members = |sets: &[NamedSet]| sets.iter().map(|set| set.members.clone()).collect();
    let [sets, to]: [Vec<Vec<NodeId>>; 2] = lists.map(members);
    let tested = tested.clone();
    Box::new(move |measured| {
        let Measured { graph, cancel, .. } = *measured;
        Ok(match how {
            SetMeasure::OfEach(count) => {
                let counts = count(graph, &measured.sets(&sets)).into_iter();
                counts.map(|count| count.map_or(f64::NAN, |count| count as f64)).collect()
            }
            SetMeasure::OfPairs { measure, .. } => {
                let all = measure(graph, &measured.sets(&sets), &measured.to_sets(&to), cancel)?;
                let values = tested.positions().map(|(set, partner)| all[set * to.len() + partner]);
                values.map(|value| value.unwrap_or(f64::NAN)).collect()
            }
        })
    })
}

/// Of measuring all the sets in one sample.
fn cost_of(graph: &Graph, how: SetMeasure, [sets, to]: [&[NamedSet]; 2]) -> Cost {
    const SETS_PER_SEARCH: usize = 128;
    const A_MEMBER: Cost = 200.0;
    let members = |sets: &[NamedSet]| sets.iter().map(|set| set.members.len() as f64).sum::<f64>();
    let one_way = |from: &[NamedSet], to: &[NamedSet]| {
        let search = cost::of_passes(graph, cost::PASSES_FOR_LABELS) + A_MEMBER * members(from);
        to.len().div_ceil(SETS_PER_SEARCH) as f64 * search
    };
    match how {
        SetMeasure::OfEach(_) => A_MEMBER * members(sets),
        SetMeasure::OfPairs { is_symmetric: false, .. } => one_way(sets, to),
        SetMeasure::OfPairs { .. } => {
            // A member's search for another of its set goes about two steps.
            let within = 10.0 * A_MEMBER * (members(sets) + members(to));
            one_way(sets, to) + one_way(to, sets) + within
        }
    }
}

fn warning_on_members<'a>(
    model: &Model,
    sets: impl Iterator<Item = &'a NamedSet>,
) -> Option<Remark> {
    let shuffler = model.shuffler()?;
    let stuck = sets.filter(|set| shuffler.hardly_moves(set.members.iter().copied()));
    let names = Vec::from_iter(stuck.map(|set| &set.name));
    (!names.is_empty()).then(|| {
        let warning = format!(
            "few nodes are like the members of {}, so most of them stay in a shuffle: {}",
            counted(names.len(), "set"),
            listed(&names)
        );
        Remark::warning("members-stay", warning)
    })
}
