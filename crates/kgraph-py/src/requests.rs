//! The requests that need no object of their own.

use std::path::PathBuf;

use kgraph::{
    Communities, Diagnose, Draw, Location, Options, Output, Sampling, Sequence, describe,
};
use pyo3::prelude::*;
use serde::Deserialize;
use serde_json::json;

use crate::host::{Caller, hosted, invalid, parsed, to_json};
use crate::network::Network;

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum AboutNetwork {
    Info,
    Cores(describe::CoresBy),
    Fingerprint,
    Stats(Vec<String>),
    Centralities(Vec<String>),
    Colors(Options),
    Quotient(Options),
    Communities(Communities),
    Diagnose(Diagnose),
}

#[pyfunction]
pub(crate) fn about_network(
    network: &Network,
    request: &str,
    caller: &Caller<'_>,
) -> PyResult<String> {
    use AboutNetwork::*;
    let request = parsed(request)?;
    let input = &network.input();
    hosted(caller, |host| match request {
        Info => to_json(describe::info(input, host)?),
        Cores(by) => to_json(describe::cores(input, by, host)?.values),
        Fingerprint => to_json(describe::fingerprint(input, host)?),
        Stats(names) => match describe::stats(input, &names, host)? {
            describe::Stats::Network(numbers) => to_json(numbers),
            describe::Stats::Samples(samples) => to_json(samples.collect::<Result<Vec<_>, _>>()?),
        },
        Centralities(names) => to_json(describe::centralities(input, &names, host)?.values),
        Colors(options) => to_json(describe::colors(input, &options, host)?.values),
        Quotient(options) => to_json(describe::quotient(input, &options, host)?),
        Communities(request) => to_json(request.run(input, host)?),
        Diagnose(request) => {
            let found = request.run(input, host)?;
            let figures =
                Vec::from_iter(found.models.iter().flat_map(kgraph::report::diagnosis_figures));
            to_json((found.models, found.text, figures))
        }
    })
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum AboutSequence {
    Check,
    Count,
    Estimate(Sampling),
}

#[pyfunction]
pub(crate) fn about_sequence(
    sequence: &str,
    request: &str,
    caller: &Caller<'_>,
) -> PyResult<String> {
    let sequence: Sequence = parsed(sequence)?;
    let request = parsed(request)?;
    hosted(caller, |host| match request {
        AboutSequence::Check => to_json(sequence.check()?.reason),
        AboutSequence::Count => to_json(sequence.count(host)?),
        AboutSequence::Estimate(sampling) => {
            let found = sequence.estimate_count(&sampling, host)?;
            to_json(json!({
                "log10": found.log10,
                "relative_error": found.relative_error,
                "effective_samples": found.effective_samples,
            }))
        }
    })
}

/// One graph. With an exponent and a seed for `randic`, also its index and whether no graph has more.
#[pyfunction]
pub(crate) fn realize(
    sequence: &str,
    randic: Option<(f64, Option<u64>)>,
    caller: &Caller<'_>,
) -> PyResult<(Network, Option<(f64, bool)>)> {
    let sequence = parsed(sequence)?;
    hosted(caller, |host| match (sequence, randic) {
        (Sequence::Degrees(degrees), Some((alpha, seed))) => {
            let best = degrees.maximize_randic(alpha, seed, host)?;
            Ok((Network(best.network.into()), Some((best.index, best.is_exact))))
        }
        (sequence, _) => Ok((Network(sequence.realize(host)?.into()), None)),
    })
}

/// A path to write, and the file that the graph came from, which it must not replace.
pub(crate) type Target = (PathBuf, Option<PathBuf>);

pub(crate) fn output((path, source): Target) -> Output {
    let mut output = Output::path(path);
    output.inputs.extend(source.map(Location::Path));
    output
}

/// Writes the network, or the samples that `draw` asks for.
#[pyfunction]
pub(crate) fn write(
    network: &Network,
    target: Target,
    format: Option<&str>,
    draw: Option<&str>,
    caller: &Caller<'_>,
) -> PyResult<()> {
    let mut output = output(target);
    output.format = format.map(str::parse).transpose().map_err(invalid)?;
    let draw: Option<Draw> = draw.map(parsed).transpose()?;
    hosted(caller, |host| match draw {
        Some(draw) => draw.write(&network.input().into(), &output, host),
        None => describe::convert(&network.input(), &output, host),
    })
}
