//! The long runs of the mixing check, and the probes that it measures.

use std::ops::Range;

use kgraph_core::{Cancel, Graph, NodeId};
use kgraph_io::Network;
use kgraph_mcmc::{RunLength, Sampler};
use rayon::prelude::*;

use super::PROBES;
use super::starts::constructed_sampler;
use crate::cost::{self, Cost};
use crate::draws::Draws;
use crate::method::Weights;
use crate::statistic::{Measured, Number};
use crate::statistics::weighted_clustering;
use crate::{Battery, Control, Error, Guarantee, streams};

/// The first samples of a test are compared with at most as many states.
pub(crate) const MOST_COMPARED: u64 = 512;
/// With fewer samples no ranking could reach the limit.
const LEAST_SAMPLES: u64 = 20;
/// Beside the 200 samples that a large graph gets, this many states show 0.6 standard deviations.
const ENOUGH_STATES: u64 = 60;
const SAMPLES_PER_STATE: u64 = 4;

/// Beside separate runs, states lie this share of a sample's run apart.
const STRIDE: f64 = 0.4;
/// The first of them comes after this many strides, which is longer than a sample's run.
const FIRST_STRIDE: u32 = 4;
const STATES_PER_RUN: u64 = 20;

pub(crate) struct MixingProbe(Battery);

impl MixingProbe {
    pub(crate) fn new(network: &Network, cancel: &Cancel) -> Result<Self, Error> {
        Battery::new(network, &PROBES, cancel).map(Self)
    }
}

/// The long runs of one model in one test. Each belongs to one sample, so shards share them without
/// overlap.
pub(crate) struct LongRuns<'a> {
    probe: &'a MixingProbe,
    draws: &'a Draws<'a>,
    sampler: &'a Sampler,
    count: u64,
    states_per_run: u64,
    /// The run before the first state, as a length and how often it is repeated.
    lead: (RunLength, u32),
    stride: RunLength,
}

impl<'a> LongRuns<'a> {
    /// `None` if there is nothing to check.
    pub(crate) fn new(probe: &'a MixingProbe, draws: &'a Draws<'a>) -> Option<Self> {
        let model = draws.model;
        if draws.planned < LEAST_SAMPLES || model.guarantee() != Guarantee::UniformInTheLimit {
            return None;
        }
        let sampler = model.sampler()?;
        let wanted = wanted_states(model.length, sampler, draws.planned);
        let (lead, stride, states_per_run) = match draws.shape() {
            // Here a trunk costs as much as many samples, so there are few runs. Each passes the
            // depth of the samples, and then goes on for as long as sixty twigs are.
            Some(shape) => ((shape.trunk, 2), shape.twig, wanted.min(ENOUGH_STATES)),
            None => {
                let stride = stride(model.length, sampler);
                ((stride, FIRST_STRIDE - 1), stride, STATES_PER_RUN)
            }
        };
        let count = (wanted + states_per_run / 2) / states_per_run;
        Some(Self { probe, draws, sampler, count, states_per_run, lead, stride })
    }

    pub(crate) fn probes_of(&self, measured: &Measured<'_>) -> Result<Vec<Number>, Error> {
        let mut probes = self.probe.0.numbers(measured)?.concat();
        let moves_weights = matches!(self.draws.model.setup.weights, Weights::Own);
        if moves_weights && measured.graph.edge_weights().is_some() {
            probes.push(weighted_clustering(measured)?.into());
            probes.push(Some(weight_between_hubs(measured.graph)).into());
        }
        Ok(probes)
    }

    fn belonging_to(&self, indices: &Range<u64>) -> Vec<u64> {
        let owner = |run: u64| self.draws.planned / self.count * run;
        (0..self.count).filter(|&run| indices.contains(&owner(run))).collect()
    }

    pub(crate) fn cost(&self, indices: &Range<u64>) -> Cost {
        let of_run = self.lead_cost() + self.states_per_run as f64 * self.state_cost();
        self.belonging_to(indices).len() as f64 * of_run
    }

    fn lead_cost(&self) -> Cost {
        f64::from(self.lead.1) * cost::of_run(self.sampler, self.lead.0, self.draws.model.size)
    }

    fn state_cost(&self) -> Cost {
        let size = self.draws.model.size;
        cost::of_run(self.sampler, self.stride, size)
            + cost::of_assembly(size)
            + self.probe.0.cost.of_graph
    }

    /// The probes of the states of the runs that belong to the samples `indices`.
    pub(crate) fn states(
        &self,
        observed: &Graph,
        indices: &Range<u64>,
        control: &Control,
    ) -> Result<Vec<Vec<Number>>, Error> {
        let runs = self.belonging_to(indices);
        let cancel = control.cancel();
        if runs.is_empty() {
            return Ok(Vec::new());
        }
        // A chain that is stuck near the observed graph agrees with itself at any length. So the
        // long runs start far from it, where such a graph can be built.
        let far = constructed_sampler(self.draws.model, observed)?;
        let tree = self.draws.tree(cancel)?;
        let start = far.as_ref().or(tree.as_ref().map(|tree| tree.hub())).unwrap_or(self.sampler);
        let in_sweeps = |length: RunLength| match far {
            // A trial from that odd graph would give another default.
            Some(_) => RunLength::Sweeps(self.sampler.sweeps(length)),
            None => length,
        };
        let lead = in_sweeps(self.lead.0);
        let stride = in_sweeps(self.stride);
        let states_of = |run: u64| {
            let mut chain = start.chain(streams::of_long_run(self.draws.seed, run), cancel)?;
            for _ in 0..self.lead.1 {
                chain.advance(lead, cancel)?;
            }
            control.worked(self.lead_cost());
            let mut states = Vec::new();
            for _ in 0..self.states_per_run {
                chain.advance(stride, cancel)?;
                states.push(self.probes_of(&Measured::new(&chain.graph(), cancel))?);
                control.worked(self.state_cost());
            }
            Ok(states)
        };
        let states: Result<Vec<_>, Error> =
            runs.into_par_iter().with_max_len(1).map(states_of).collect();
        Ok(states?.concat())
    }
}

fn weight_between_hubs(graph: &Graph) -> f64 {
    let degrees = graph.degrees();
    let root = |node: NodeId| f64::from(degrees[node as usize]).sqrt();
    graph.weighted_edges().map(|((u, v), weight)| weight * root(u) * root(v)).sum()
}

/// At the default length the check must stay a small part of the cost. A shorter run is in doubt.
fn wanted_states(length: RunLength, sampler: &Sampler, planned: u64) -> u64 {
    let wanted = if sampler.sweeps(length) < sampler.sweeps(RunLength::Default) {
        planned.saturating_mul(2)
    } else {
        (planned - planned / 5).min(ENOUGH_STATES).max(planned / SAMPLES_PER_STATE)
    };
    wanted.min(MOST_COMPARED)
}

/// The length between two states. It leaves them nearly independent if the default is enough.
fn stride(length: RunLength, sampler: &Sampler) -> RunLength {
    let default = sampler.sweeps(RunLength::Default);
    match length {
        RunLength::Sweeps(long) if long > default => {
            RunLength::Scaled(STRIDE * f64::from(long) / f64::from(default))
        }
        // Someone who asks for very short runs does not want to wait for long ones.
        RunLength::Sweeps(short) if short < default / 10 => RunLength::Sweeps(4 * short),
        _ => RunLength::Scaled(STRIDE),
    }
}
