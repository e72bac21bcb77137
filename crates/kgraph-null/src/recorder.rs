//! Drawing a model's samples for a shard, with the checks that every kind of test makes.

use std::ops::Range;

use kgraph_core::{Cancel, Graph};
use kgraph_io::Network;

use crate::diagnostics::check::{MOST_COMPARED, MixingProbe};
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
}

impl Recorder {
    pub(crate) fn new(network: &Network, cancel: &Cancel) -> Result<Self, Error> {
        Ok(Self { network: network.graph.clone(), probe: Some(MixingProbe::new(network, cancel)?) })
    }

    pub(crate) fn skip_mixing_check(&mut self) {
        self.probe = None;
    }

    /// A row for each of the samples `recorded`, and the share of the long runs that falls to `part`.
    pub(crate) fn run(
        &self,
        model: &Model,
        (part, recorded): (&Measurements, Range<u64>),
        control: &Control,
        measure: impl Fn(&Measured<'_>) -> Values + Sync,
        visit: impl Fn(Sample) + Sync,
    ) -> Result<ModelRun, Error> {
        let cancel = control.cancel();
        let probe = self.probe.as_ref().filter(|_| MixingProbe::applies(model, part.planned));
        let row = |sample: Sample| {
            // The probes share what the statistics have counted.
            let measured = Measured::new(&sample.graph, cancel);
            let mut row = self.row(model, &sample, measure(&measured)?);
            if let Some(probe) = probe.filter(|_| sample.index < MOST_COMPARED) {
                row.probes = probe.of(model, &measured)?;
            }
            drop(measured);
            visit(sample);
            Ok::<_, Error>(row)
        };
        let longer_runs = || match probe {
            Some(probe) => {
                let share = (part.planned, &part.indices);
                probe.of_longer_runs(model, &self.network, part.seed, share, cancel)
            }
            None => Ok(Vec::new()),
        };
        // The long runs are few, so the samples fill the threads that they leave idle.
        let (longer_runs, rows) =
            rayon::join(longer_runs, || model.map(part.seed, recorded, control, row));
        Ok(ModelRun { about: ModelRecord::of(model), rows: rows?, longer_runs: longer_runs? })
    }

    /// The row of one sample, without probes.
    pub(crate) fn row(&self, model: &Model, sample: &Sample, values: Vec<Vec<Number>>) -> Row {
        let edges_vary = !model.kept().keeps(&Invariant::EdgeCount);
        let is_outlined = sample.index < OUTLINED_SAMPLES;
        Row {
            log_weight: sample.log_weight,
            edges: edges_vary.then_some(sample.graph.edge_count() as u64),
            values,
            probes: Vec::new(),
            outline: is_outlined.then(|| Outline::of(&sample.graph, &self.network)),
        }
    }
}
