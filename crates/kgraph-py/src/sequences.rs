//! From numbers to graphs. In-degrees make a sequence directed.

use std::sync::{Arc, Mutex, PoisonError};

use kgraph_core::Stream;
use kgraph_decomp::{Components, Fingerprint};
use kgraph_null::require_modest_degrees;
use kgraph_realize::{FingerprintSampler, HSequence, Margins, RandicSearch, SequenceError};
use pyo3::prelude::*;

use crate::network::{Network, edge_bytes};
use crate::wording::{all_in_python_terms, invalid};
use crate::work::{run, to_json};

/// Why no graph exists, or `None` if one does.
fn reason(checked: Result<(), SequenceError>) -> PyResult<Option<String>> {
    match checked {
        Err(error) if !error.is_unrealizable() => Err(invalid(error)),
        checked => Ok(checked.err().map(|error| error.to_string())),
    }
}

fn check(
    degrees: &[u32],
    in_degrees: Option<&[u32]>,
    connected: bool,
) -> PyResult<Result<(), SequenceError>> {
    Ok(match in_degrees {
        Some(_) if connected => return Err(invalid("connectedness is for undirected sequences")),
        Some(in_degrees) => kgraph_realize::check_directed(degrees, in_degrees),
        None if connected => kgraph_realize::check_connected(degrees),
        None => kgraph_realize::check_degrees(degrees),
    })
}

#[pyfunction]
pub(crate) fn why_not_degrees(
    degrees: Vec<u32>,
    in_degrees: Option<Vec<u32>>,
    connected: bool,
) -> PyResult<Option<String>> {
    reason(check(&degrees, in_degrees.as_deref(), connected)?)
}

#[pyfunction]
pub(crate) fn why_not_cores(cores: Vec<u32>) -> PyResult<Option<String>> {
    reason(kgraph_realize::check_cores(&cores))
}

#[pyfunction]
pub(crate) fn realize_degrees(
    py: Python<'_>,
    degrees: Vec<u32>,
    in_degrees: Option<Vec<u32>>,
    connected: bool,
) -> PyResult<Network> {
    run(py, 1, move |_| {
        check(&degrees, in_degrees.as_deref(), connected)?.map_err(invalid)?;
        require_modest_degrees(&degrees, in_degrees.is_some()).map_err(invalid)?;
        let graph = match in_degrees {
            Some(in_degrees) => kgraph_realize::realize_directed(&degrees, &in_degrees),
            None => kgraph_realize::realize_degrees(&degrees),
        };
        graph.map(Network::numbered).map_err(invalid)
    })
}

#[pyfunction]
pub(crate) fn realize_cores(py: Python<'_>, cores: Vec<u32>) -> PyResult<Network> {
    run(py, 1, move |_| {
        let most_edges = *kgraph_realize::core_edge_bounds(&cores).map_err(invalid)?.end();
        kgraph_null::require_modest_size(cores.len() as u64, most_edges).map_err(invalid)?;
        kgraph_realize::realize_cores(&cores).map(Network::numbered).map_err(invalid)
    })
}

#[pyfunction]
pub(crate) fn realize_tail(py: Python<'_>, tail: Vec<u32>) -> PyResult<Network> {
    run(py, 1, move |_| {
        let full = HSequence::new(&tail).map_err(invalid)?;
        kgraph_null::require_modest_size(full.node_count() as u64, full.edge_count() as u64)
            .map_err(invalid)?;
        Ok(Network::numbered(full.graph()))
    })
}

#[pyfunction]
pub(crate) fn why_not_star(
    degrees: Vec<u32>,
    node: u32,
    avoid: Vec<u32>,
) -> PyResult<Option<String>> {
    reason(kgraph_realize::check_star_constrained(&degrees, node, &avoid))
}

#[pyfunction]
pub(crate) fn realize_star(
    py: Python<'_>,
    degrees: Vec<u32>,
    node: u32,
    avoid: Vec<u32>,
) -> PyResult<Network> {
    run(py, 1, move |_| {
        require_modest_degrees(&degrees, false).map_err(invalid)?;
        kgraph_realize::realize_star_constrained(&degrees, node, &avoid)
            .map(Network::numbered)
            .map_err(invalid)
    })
}

#[pyfunction]
pub(crate) fn why_not_margins(rows: Vec<u32>, columns: Vec<u32>) -> PyResult<Option<String>> {
    reason(kgraph_realize::check_margins(&rows, &columns))
}

#[pyfunction]
pub(crate) fn realize_margins(
    py: Python<'_>,
    rows: Vec<u32>,
    columns: Vec<u32>,
) -> PyResult<Network> {
    run(py, 1, move |_| {
        let margins = Margins::new(&rows, &columns).map_err(invalid)?;
        require_modest_degrees(margins.out_degrees(), true).map_err(invalid)?;
        let nodes = kgraph_io::Nodes::of_table(rows.len(), columns.len()).map_err(invalid)?;
        Ok(Network::of(kgraph_io::Network { graph: margins.realize().map_err(invalid)?, nodes }))
    })
}

/// The graph, its index, and whether no graph has more.
#[pyfunction]
pub(crate) fn maximize_randic(
    py: Python<'_>,
    degrees: Vec<u32>,
    alpha: f64,
    connected: bool,
    seed: u64,
) -> PyResult<(Network, f64, bool)> {
    run(py, 1, move |control| {
        require_modest_degrees(&degrees, false).map_err(invalid)?;
        let search = if connected { RandicSearch::connected } else { RandicSearch::new };
        let best = search(&degrees, alpha)
            .map_err(invalid)?
            .run(&mut Stream::new(seed, 0), control.cancel())
            .map_err(invalid)?;
        Ok((Network::numbered(best.graph), best.index, best.is_exact))
    })
}

#[pyfunction]
pub(crate) fn why_not_fingerprint(json: &str) -> PyResult<Option<String>> {
    let spec: kgraph_decomp::FingerprintSpec = serde_json::from_str(json).map_err(invalid)?;
    match Fingerprint::try_from(spec) {
        Err(error) if !error.is_unrealizable() => Err(invalid(error)),
        checked => Ok(checked.err().map(|error| error.to_string())),
    }
}

/// Some graph with the fingerprint, for a chain to start from.
#[pyfunction]
pub(crate) fn with_fingerprint(py: Python<'_>, json: String) -> PyResult<Network> {
    run(py, 1, move |control| {
        let spec: kgraph_decomp::FingerprintSpec = serde_json::from_str(&json).map_err(invalid)?;
        let fingerprint = Fingerprint::try_from(spec).map_err(invalid)?;
        kgraph_null::require_modest_size(fingerprint.node_count(), fingerprint.edge_count())
            .map_err(invalid)?;
        let unmixed = FingerprintSampler::new(&fingerprint).with_sweeps(0);
        unmixed
            .sample(&mut Stream::new(0, 0), control.cancel())
            .map(Network::numbered)
            .map_err(invalid)
    })
}

/// The estimate as JSON, and its warnings.
#[pyfunction]
pub(crate) fn estimate_count(
    py: Python<'_>,
    like: &Network,
    seed: u64,
    samples: u64,
    threads: usize,
) -> PyResult<(String, Vec<String>)> {
    let like = like.inner.clone();
    run(py, threads, move |control| {
        let found =
            kgraph_null::estimate_count(&like.graph, seed, samples, control).map_err(invalid)?;
        let numbers = serde_json::json!({
            "log10": found.log10, "relative_error": found.relative_error, "effective_samples": found.effective_samples,
        });
        Ok((to_json(&numbers)?, all_in_python_terms(&found.warnings)))
    })
}

/// In decimal, since the number can be of any size.
#[pyfunction]
pub(crate) fn count_degrees(
    py: Python<'_>,
    degrees: Vec<u32>,
    in_degrees: Option<Vec<u32>>,
    connected: bool,
) -> PyResult<String> {
    run(py, 1, move |control| {
        if reason(check(&degrees, in_degrees.as_deref(), connected)?)?.is_some() {
            return Ok("0".into());
        }
        let count = match in_degrees {
            Some(in_degrees) => {
                kgraph_realize::count_directed(&degrees, &in_degrees, control.cancel())
            }
            None if connected => {
                require_modest_degrees(&degrees, false).map_err(invalid)?;
                kgraph_realize::count_connected(&degrees, control.cancel())
            }
            None => kgraph_realize::count_undirected(&degrees, control.cancel()),
        };
        count.map(|count| count.to_string()).map_err(invalid)
    })
}

#[pyclass(frozen, module = "kgraph_null._native")]
pub(crate) struct Realizations {
    all: Arc<Mutex<kgraph_realize::Realizations>>,
    connected: bool,
}

#[pymethods]
impl Realizations {
    #[new]
    fn new(degrees: Vec<u32>, in_degrees: Option<Vec<u32>>, connected: bool) -> PyResult<Self> {
        check(&degrees, in_degrees.as_deref(), connected)?.map_err(invalid)?;
        require_modest_degrees(&degrees, in_degrees.is_some()).map_err(invalid)?;
        let all = match in_degrees {
            Some(in_degrees) => kgraph_realize::Realizations::directed(&degrees, &in_degrees),
            None => kgraph_realize::Realizations::undirected(&degrees),
        };
        Ok(Self { all: Arc::new(Mutex::new(all.map_err(invalid)?)), connected })
    }

    /// The edges of up to `count` more graphs.
    fn take(&self, py: Python<'_>, count: usize) -> PyResult<Vec<Vec<u8>>> {
        let (shared, connected) = (self.all.clone(), self.connected);
        run(py, 1, move |control| {
            let mut all = shared.lock().unwrap_or_else(PoisonError::into_inner);
            let mut taken = Vec::new();
            while taken.len() < count {
                let Some(graph) = all.try_next(control.cancel()).map_err(invalid)? else { break };
                if !connected || Components::of(&graph).count() <= 1 {
                    taken.push(edge_bytes(&graph));
                }
            }
            Ok(taken)
        })
    }
}
