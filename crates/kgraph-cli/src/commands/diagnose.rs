use anyhow::Result;
use kgraph_null::diagnostics::{Diagnosis, PROBES, TRACED_CHAINS, diagnose};
use kgraph_null::{Model, Preset};
use kgraph_report::{csv_of_rows, diagnosis_text};

use crate::args::{GraphArgs, Input, ModelArgs, RandomArgs};
use crate::output::{json, print};
use crate::terminal::{remark_on_models, with_progress};
use crate::wording::with_flags;

#[derive(clap::Args)]
pub(crate) struct Diagnose {
    /// What to trace
    #[arg(long, short, value_name = "STAT", value_delimiter = ',', default_values = PROBES)]
    stat: Vec<String>,
    /// The points of each trace, about ten to a run length
    #[arg(long, value_name = "N", default_value_t = 400, value_parser = clap::value_parser!(u32).range(20..=1_000_000))]
    points: u32,
    /// Print JSON, with the traces
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// Print the traces as CSV
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    model: ModelArgs,
    #[command(flatten)]
    random: RandomArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Diagnose {
    pub(super) fn run(&self) -> Result<()> {
        let Input { network, one_mode, .. } =
            self.graph.load_for(self.model.names(), &self.stat)?;
        let preset = Preset::for_test_with(&network, &self.model.for_preset(one_mode));
        let specs = self.model.several(&preset.models, one_mode)?;
        let models =
            specs.iter().map(|spec| Model::new(&network, spec)).collect::<Result<Vec<_>, _>>()?;
        remark_on_models(&models);
        let seed = self.random.seed();
        let steps = (TRACED_CHAINS * models.len()) as u64 * u64::from(self.points);
        let diagnoses: Vec<Diagnosis> = self.random.in_pool(|| {
            with_progress(steps, |control| {
                models
                    .iter()
                    .map(|model| {
                        Ok(diagnose(&network, model, &self.stat, seed, self.points, control)?)
                    })
                    .collect()
            })
        })?;
        print(&match self {
            Self { json: true, .. } => json(
                &serde_json::json!({"seed": seed, "version": env!("CARGO_PKG_VERSION"), "models": diagnoses}),
            )?,
            Self { csv: true, .. } => csv(&diagnoses),
            _ => with_flags(&Vec::from_iter(diagnoses.iter().map(diagnosis_text)).join("\n")),
        })
    }
}

fn csv(diagnoses: &[Diagnosis]) -> String {
    let mut rows = vec![
        ["model", "statistic", "chain", "start", "sweeps", "value"].map(str::to_owned).to_vec(),
    ];
    for (diagnosis, trace) in
        diagnoses.iter().flat_map(|d| d.traces.iter().map(move |trace| (d, trace)))
    {
        for (chain, (values, start)) in trace.chains.iter().zip(&diagnosis.starts).enumerate() {
            rows.extend((0u64..).zip(values).map(|(point, value)| {
                let sweeps = point * u64::from(diagnosis.stride);
                let value = if value.is_finite() { value.to_string() } else { String::new() };
                vec![
                    diagnosis.model.clone(),
                    trace.statistic.clone(),
                    chain.to_string(),
                    start.clone(),
                    sweeps.to_string(),
                    value,
                ]
            }));
        }
    }
    csv_of_rows(rows)
}
