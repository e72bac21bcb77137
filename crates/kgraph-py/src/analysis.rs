//! Communities, diagnostics, centralities and quotients.

use kgraph_decomp::Quotient;
use kgraph_null::{CommunitySearch, Options, diagnostics};
use pyo3::prelude::*;

use crate::network::Network;
use crate::sampling::Model;
use crate::wording::{all_in_python_terms, in_python_terms, refused};
use crate::work::{run, to_json};

/// The communities as JSON, and any warnings. `chance` is a seed and a number of threads.
#[pyfunction]
pub(crate) fn communities(
    py: Python<'_>,
    network: &Network,
    against: Option<(PyRef<'_, Model>, u64)>,
    spectral: Option<Vec<usize>>,
    compare: Option<String>,
    chance: (u64, usize),
) -> PyResult<(String, Vec<String>)> {
    let (network, (seed, threads)) = (network.inner.clone(), chance);
    let against = against.map(|(model, samples)| (model.0.clone(), samples));
    run(py, threads, move |control| {
        let mut search = CommunitySearch::default();
        search.against = against.as_ref().map(|(model, samples)| (&**model, *samples));
        search.spectral =
            spectral.map(|counts| counts.into_iter().map(|count| count..=count).collect());
        search.compare = compare.as_deref();
        let found = search.run(&network, seed, control).map_err(refused)?;
        Ok((to_json(&found)?, all_in_python_terms(&found.warnings)))
    })
}

/// The diagnosis as JSON, as text and as SVG figures.
#[pyfunction]
pub(crate) fn diagnose(
    py: Python<'_>,
    network: &Network,
    model: &Model,
    statistics: Option<Vec<String>>,
    points: u32,
    chance: (u64, usize),
) -> PyResult<(String, String, Vec<String>)> {
    let (network, model, (seed, threads)) = (network.inner.clone(), model.0.clone(), chance);
    let statistics = statistics.unwrap_or_else(|| diagnostics::PROBES.map(String::from).to_vec());
    run(py, threads, move |control| {
        let found = diagnostics::diagnose(&network, &model, &statistics, seed, points, control)
            .map_err(refused)?;
        let text = in_python_terms(&kgraph_report::diagnosis_text(&found));
        Ok((to_json(&found)?, text, kgraph_report::diagnosis_figures(&found)))
    })
}

#[pyfunction]
pub(crate) fn centrality(
    py: Python<'_>,
    network: &Network,
    name: String,
) -> PyResult<Option<Vec<f64>>> {
    let network = network.inner.clone();
    run(py, 1, move |control| {
        kgraph_null::centrality(&network, &name, control.cancel()).map_err(refused)
    })
}

/// The quotient graph as JSON, and any notes.
#[pyfunction]
pub(crate) fn quotient(
    py: Python<'_>,
    network: &Network,
    options: Options,
) -> PyResult<(String, Vec<String>)> {
    let network = network.inner.clone();
    run(py, 1, move |_| {
        let coloring = kgraph_null::coloring(&network, &options).map_err(refused)?;
        let quotient = Quotient::of(&network.graph, |node| coloring.colors[node as usize]);
        let facts = serde_json::json!({"rounds": coloring.rounds, "sizes": quotient.sizes, "arcs": quotient.arcs});
        Ok((facts.to_string(), all_in_python_terms(&coloring.notes)))
    })
}
