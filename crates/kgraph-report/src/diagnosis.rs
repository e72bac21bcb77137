//! The evidence on a run length, as text and as a figure.

use kgraph_null::diagnostics::{Diagnosis, Trace};

use crate::tables::cell;
use crate::{Line, Plot, Spacing, aligned, csv_of_rows};

/// The start of each trace that varies, as an SVG document.
pub fn diagnosis_figures(diagnosis: &Diagnosis) -> Vec<String> {
    const SHOWN: usize = 60;
    let figure = |trace: &Trace| {
        let title = format!("{}: {}", diagnosis.model, trace.statistic);
        let mut plot = Plot::new(&title, ("sweeps", Spacing::Integer), ("value", Spacing::Linear));
        for (values, start) in trace.chains.iter().zip(&diagnosis.starts) {
            let sweeps = (0..).map(|point| f64::from(point) * f64::from(diagnosis.stride));
            plot.add(Line::new(start, sweeps.zip(values.iter().copied()).take(SHOWN)));
        }
        plot.svg()
    };
    diagnosis.traces.iter().filter(|trace| trace.r_hat.is_some()).map(figure).collect()
}

/// The first points of one chain as a row of blocks, on the scale of all chains' first points.
fn sparkline(trace: &Trace, chain: usize) -> String {
    const SHOWN: usize = 21;
    const BLOCKS: [char; 8] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
    let all = || trace.chains.iter().flat_map(|values| values.iter().take(SHOWN)).copied();
    let least = all().fold(f64::INFINITY, f64::min);
    let most = all().fold(f64::NEG_INFINITY, f64::max);
    trace.chains[chain]
        .iter()
        .take(SHOWN)
        .map(|value| BLOCKS[((value - least) / (most - least) * 7.99) as usize])
        .collect()
}

/// A table of the traces, and the run length that they call for. It marks that [setting](kgraph_null::kgraph_core::wording)
/// for a front end to spell.
pub fn diagnosis_text(diagnosis: &Diagnosis) -> String {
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
            "The chains agree. Recommended: ‹sweeps = {needed}› or more; the present {sweeps} are \
             enough."
        ),
        Some(needed) => format!(
            "The chains agree, but the present {sweeps} sweeps are too few. Recommended: \
             ‹sweeps = {needed}› or more."
        ),
        None if diagnosis.traces.iter().all(|trace| trace.r_hat.is_none()) => {
            "No statistic varied, so nothing can be said.".into()
        }
        None => format!(
            "The chains do not agree, so {sweeps} sweeps are too few. Run this again with more \
             ‹sweeps› or ‹points›."
        ),
    };
    let table = aligned(&rows, |column| (1..4).contains(&column));
    format!(
        "{model} by {method}: {} chains, measured every {stride} \
         sweeps{accepted}\n{table}{advice}\n",
        starts.len()
    )
}

/// Every point of every trace as a row of CSV.
pub fn diagnoses_csv(diagnoses: &[Diagnosis]) -> String {
    let headings = ["model", "statistic", "chain", "start", "sweeps", "value"];
    let mut rows = vec![headings.map(str::to_owned).to_vec()];
    for Diagnosis { model, traces, starts, stride, .. } in diagnoses {
        for Trace { statistic, chains, .. } in traces {
            for (chain, (values, start)) in chains.iter().zip(starts).enumerate() {
                for (point, &value) in (0u64..).zip(values) {
                    let sweeps = point * u64::from(*stride);
                    rows.push(vec![
                        model.clone(),
                        statistic.clone(),
                        chain.to_string(),
                        start.clone(),
                        sweeps.to_string(),
                        cell(Some(value)),
                    ]);
                }
            }
        }
    }
    csv_of_rows(rows)
}
