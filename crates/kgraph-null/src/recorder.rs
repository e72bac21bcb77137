//! Drawing a model's samples for a shard, with the checks that every kind of test makes.

use std::ops::Range;

use kgraph_core::{Cancel, Graph};
use kgraph_io::Network;

use crate::cost::{Cost, Measuring};
use crate::diagnostics::long_runs::{LongRuns, MOST_COMPARED, MixingProbe};
use crate::draws::{Draws, Forking};
use crate::outline::{OUTLINED_SAMPLES, Outline};
use crate::shard::{ModelRecord, ModelRun, Row};
use crate::statistic::{Measured, Number};
use crate::{Control, Error, Invariant, Measurements, Model, Sample};

/// The checks need no later samples than these.
pub(crate) const CHECKED_SAMPLES: u64 = MOST_COMPARED;

/// Each statistic's numbers for one graph.
pub(crate) type Values = Result<Vec<Vec<Number>>, Error>;

pub(crate) struct Recorder {
    pub(crate) network: Graph,
    probe: Option<MixingProbe>,
    pub(crate) forking: Forking,
    measuring: Measuring,
    /// Only the graphs before this one get a row.
    pub(crate) rows_until: u64,
}

impl Recorder {
    pub(crate) fn new(
        network: &Network,
        measuring: Measuring,
        cancel: &Cancel,
    ) -> Result<Self, Error> {
        Ok(Self {
            network: network.graph.clone(),
            probe: Some(MixingProbe::new(network, cancel)?),
            forking: Forking::Never,
            measuring,
            rows_until: u64::MAX,
        })
    }

    pub(crate) fn skip_mixing_check(&mut self) {
        self.probe = None;
    }

    pub(crate) fn draws<'a>(&self, model: &'a Model, seed: u64, planned: u64) -> Draws<'a> {
        Draws::new(model, seed, planned, self.forking).measured_at(self.measuring(model))
    }

    /// What measuring one of its samples costs.
    pub(crate) fn measuring(&self, model: &Model) -> Cost {
        if model.kept().moves_labels() {
            self.measuring.of_shuffle
        } else {
            self.measuring.of_graph
        }
    }

    fn long_runs<'a>(&'a self, draws: &'a Draws<'a>) -> Option<LongRuns<'a>> {
        LongRuns::new(self.probe.as_ref()?, draws)
    }

    /// Of drawing, measuring and checking the samples `indices`.
    pub(crate) fn cost(&self, model: &Model, planned: u64, indices: &Range<u64>) -> Cost {
        let draws = self.draws(model, 0, planned);
        let checking = self.long_runs(&draws).map_or(0.0, |runs| runs.cost(indices));
        draws.cost(&draws.with_extra_leaves(indices.clone())) + checking
    }

    /// Measures the graphs `drawn`, and makes the long runs that fall to the samples of `part`.
    pub(crate) fn run(
        &self,
        draws: &Draws<'_>,
        (part, drawn): (&Measurements, Range<u64>),
        control: &Control,
        measure: impl Fn(&Measured<'_>, u64) -> Values + Sync,
        visit: impl Fn(Sample) + Sync,
    ) -> Result<ModelRun, Error> {
        let model = draws.model;
        let cancel = control.cancel();
        let long_runs = self.long_runs(draws);
        let row = |sample: Sample| {
            // The probes share what the statistics have counted.
            let measured = Measured::of_sample(&sample, cancel);
            let values = measure(&measured, sample.index)?;
            let mut row = None;
            if sample.index >= part.planned {
                row = (self.rows_until == u64::MAX).then(|| Row::of_values(values));
            } else if sample.index < self.rows_until {
                let row = row.insert(self.row(model, &sample, values));
                if let Some(runs) = long_runs.as_ref().filter(|_| sample.index < MOST_COMPARED) {
                    row.probes = runs.probes_of(&measured)?;
                }
            }
            drop(measured);
            visit(sample);
            Ok::<_, Error>(row)
        };
        let longer_runs = || match &long_runs {
            Some(runs) => runs.states(&self.network, &part.indices, control),
            None => Ok(Vec::new()),
        };
        if !part.indices.is_empty() {
            draws.find_hub(cancel)?;
        }
        // The long runs are few, so the samples fill the threads that they leave idle.
        let (longer_runs, rows) = rayon::join(longer_runs, || draws.map(drawn, control, row));
        Ok(ModelRun { about: ModelRecord::of_draws(draws), rows: rows?, longer_runs: longer_runs? })
    }

    /// The row of one sample, without probes.
    pub(crate) fn row(&self, model: &Model, sample: &Sample, values: Vec<Vec<Number>>) -> Row {
        let edges_vary = !model.kept().keeps(&Invariant::EdgeCount);
        let is_outlined = sample.index < OUTLINED_SAMPLES && sample.shuffle.is_none();
        Row {
            log_weight: sample.log_weight,
            edges: edges_vary.then_some(sample.graph.edge_count() as u64),
            values,
            probes: Vec::new(),
            outline: is_outlined.then(|| Outline::of(&sample.graph, &self.network)),
        }
    }
}
