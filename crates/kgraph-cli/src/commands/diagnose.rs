use anyhow::Result;
use kgraph_null::diagnostics::{Diagnosis, PROBES, TRACED_CHAINS, Trace, diagnose};
use kgraph_null::{Model, Preset};
use kgraph_report::{aligned, csv_of_rows};

use crate::args::{GraphArgs, Input, ModelArgs, RandomArgs};
use crate::output::{json, print};
use crate::terminal::{remark_on_models, with_progress};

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
            _ => diagnoses.iter().map(text).collect::<Vec<_>>().join("\n"),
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

/// The first points of one chain as a row of blocks, on the scale of all chains' first points.
fn sparkline(trace: &Trace, chain: usize) -> String {
    const SHOWN: usize = 21;
    const BLOCKS: [char; 8] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
    let all = || trace.chains.iter().flat_map(|values| values.iter().take(SHOWN)).copied();
    let (least, most) =
        (all().fold(f64::INFINITY, f64::min), all().fold(f64::NEG_INFINITY, f64::max));
    trace.chains[chain]
        .iter()
        .take(SHOWN)
        .map(|value| BLOCKS[((value - least) / (most - least) * 7.99) as usize])
        .collect()
}

fn text(diagnosis: &Diagnosis) -> String {
    let Diagnosis { model, method, sweeps, stride, starts, .. } = diagnosis;
    let last = starts.len() - 1;
    let mut rows = vec![vec![
        "statistic".into(),
        "R-hat".into(),
        "ESS".into(),
        "sweeps needed".into(),
        format!("from {}", starts[0]),
        format!("from {}", starts[last]),
    ]];
    rows.extend(diagnosis.traces.iter().map(|trace| {
        match (trace.r_hat, trace.effective_samples, trace.needed_sweeps) {
            (Some(r_hat), Some(effective), Some(needed)) => {
                let numbers =
                    [format!("{r_hat:.3}"), format!("{effective:.0}"), needed.to_string()];
                [
                    [trace.statistic.clone()].as_slice(),
                    &numbers,
                    &[sparkline(trace, 0), sparkline(trace, last)],
                ]
                .concat()
            }
            _ => vec![
                trace.statistic.clone(),
                "-".into(),
                "-".into(),
                "-".into(),
                "does not vary".into(),
            ],
        }
    }));
    let accepted = diagnosis
        .acceptance
        .map_or_else(String::new, |share| format!(", {:.1}% of proposals accepted", 100.0 * share));
    let advice = match diagnosis.recommended_sweeps {
        Some(needed) if needed <= *sweeps => format!(
            "The chains agree. Recommended: --sweeps {needed} or more; the present {sweeps} are \
             enough."
        ),
        Some(needed) => format!(
            "The chains agree, but the present {sweeps} sweeps are too few. Recommended: --sweeps \
             {needed} or more."
        ),
        None if diagnosis.traces.iter().all(|trace| trace.r_hat.is_none()) => {
            "No statistic varied, so nothing can be said.".into()
        }
        None => format!(
            "The chains do not agree, so {sweeps} sweeps are too few. Run this again with more \
             --sweeps or --points."
        ),
    };
    let table = aligned(&rows, |column| (1..4).contains(&column));
    format!(
        "{model} by {method}: {} chains, measured every {stride} \
         sweeps{accepted}\n{table}{advice}\n",
        starts.len()
    )
}
