//! From numbers to graphs. In-degrees make a sequence directed.

use std::sync::{Arc, Mutex, PoisonError};

use kgraph_core::Stream;
use kgraph_decomp::Fingerprint;
use kgraph_null::require_modest_degrees;
use kgraph_null::{Model, ModelSpec, Nodes};
use kgraph_realize::{FingerprintSampler, HSequence, SequenceError};
use pyo3::prelude::*;

use crate::network::{Network, edge_bytes};
use crate::wording::invalid;
use crate::work::run;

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
pub(crate) fn realize_fingerprint(py: Python<'_>, json: String, seed: u64) -> PyResult<Network> {
    run(py, 1, move |control| {
        let spec: kgraph_decomp::FingerprintSpec = serde_json::from_str(&json).map_err(invalid)?;
        let fingerprint = Fingerprint::try_from(spec).map_err(invalid)?;
        kgraph_null::require_modest_size(fingerprint.node_count(), fingerprint.edge_count())
            .map_err(invalid)?;
        let unmixed = FingerprintSampler::new(&fingerprint).with_sweeps(0);
        let graph = unmixed.sample(&mut Stream::new(0, 0), control.cancel()).map_err(invalid)?;
        let start = kgraph_io::Network { nodes: Nodes::numbered(graph.node_count()), graph };
        let model = Model::new(&start, &ModelSpec::new("fingerprint")).map_err(invalid)?;
        Ok(Network::numbered(model.sample(seed, 0, control.cancel()).map_err(invalid)?.graph))
    })
}

/// In decimal, since the number can be of any size.
#[pyfunction]
pub(crate) fn count_degrees(
    py: Python<'_>,
    degrees: Vec<u32>,
    in_degrees: Option<Vec<u32>>,
) -> PyResult<String> {
    run(py, 1, move |control| {
        if reason(check(&degrees, in_degrees.as_deref(), false)?)?.is_some() {
            return Ok("0".into());
        }
        let count = match in_degrees {
            Some(in_degrees) => {
                kgraph_realize::count_directed(&degrees, &in_degrees, control.cancel())
            }
            None => kgraph_realize::count_undirected(&degrees, control.cancel()),
        };
        count.map(|count| count.to_string()).map_err(invalid)
    })
}

#[pyclass(frozen, module = "kgraph_null._native")]
pub(crate) struct Realizations(Arc<Mutex<kgraph_realize::Realizations>>);

#[pymethods]
impl Realizations {
    #[new]
    fn new(degrees: Vec<u32>, in_degrees: Option<Vec<u32>>) -> PyResult<Self> {
        require_modest_degrees(&degrees, in_degrees.is_some()).map_err(invalid)?;
        let all = match in_degrees {
            Some(in_degrees) => kgraph_realize::Realizations::directed(&degrees, &in_degrees),
            None => kgraph_realize::Realizations::undirected(&degrees),
        };
        Ok(Self(Arc::new(Mutex::new(all.map_err(invalid)?))))
    }

    /// The edges of up to `count` more graphs.
    fn take(&self, py: Python<'_>, count: usize) -> PyResult<Vec<Vec<u8>>> {
        let shared = self.0.clone();
        run(py, 1, move |control| {
            let mut all = shared.lock().unwrap_or_else(PoisonError::into_inner);
            let graphs =
                std::iter::from_fn(|| all.try_next(control.cancel()).transpose()).take(count);
            graphs.map(|graph| Ok(edge_bytes(&graph.map_err(invalid)?))).collect()
        })
    }
}
