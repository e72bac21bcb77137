//! Graphs that come a few at a time.

use std::fs::File;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use kgraph::io::binary::EnsembleReader;
use kgraph::{Draw, Sample, Sequence, Start, StoredRun};
use pyo3::prelude::*;

use crate::bytes::{Raw, RawShuffle, edge_bytes, raw, raw_shuffle};
use crate::host::{Caller, hosted, parsed, raised, to_json};
use crate::network::Network;

/// A sample's edges, any shuffle of the labels, and the logarithm of its importance if it has one.
type Drawn = (Raw, Option<RawShuffle>, Option<f64>);

fn drawn(sample: &Sample) -> Drawn {
    (raw(&sample.graph), sample.shuffle.as_ref().map(raw_shuffle), sample.log_weight)
}

#[pyclass(module = "kgraph_null._native")]
pub(crate) struct Samples(kgraph::Samples);

#[pymethods]
impl Samples {
    /// `like` is a network, or a sequence as JSON.
    #[new]
    fn new(like: &Bound<'_, PyAny>, request: &str, caller: &Caller<'_>) -> PyResult<Self> {
        let like = match like.cast::<Network>() {
            Ok(network) => network.get().input().into(),
            Err(_) => Start::Sequence(parsed(like.extract()?)?),
        };
        let draw: Draw = parsed(request)?;
        hosted(caller, |host| draw.start(&like, host).map(Self))
    }

    fn network(&self) -> Network {
        Network(self.0.observed().clone())
    }

    fn have_importance(&self) -> bool {
        self.0.have_importance()
    }

    fn take(&mut self, caller: &Caller<'_>) -> PyResult<Vec<Drawn>> {
        hosted(caller, |host| Ok(self.0.next_batch(host)?.iter().map(drawn).collect()))
    }
}

#[pyclass(module = "kgraph_null._native")]
pub(crate) struct Enumeration(kgraph::Enumeration);

#[pymethods]
impl Enumeration {
    #[new]
    fn new(sequence: &str) -> PyResult<Self> {
        parsed::<Sequence>(sequence)?.enumerate().map(Self).map_err(raised)
    }

    fn take(&mut self, caller: &Caller<'_>) -> PyResult<Vec<Vec<u8>>> {
        hosted(caller, |host| Ok(self.0.next_batch(host)?.iter().map(edge_bytes).collect()))
    }
}

/// One pass over a stored ensemble.
#[pyclass(frozen, module = "kgraph_null._native")]
pub(crate) struct Stored(Mutex<EnsembleReader<File>>);

#[pymethods]
impl Stored {
    #[new]
    fn new(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        Ok(Self(Mutex::new(py.detach(|| EnsembleReader::open(&path)).map_err(raised)?)))
    }

    /// The observed network, and how the samples were drawn as JSON.
    fn heading(&self) -> PyResult<(Network, String)> {
        let reader = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let run = to_json(StoredRun::from(reader.run())).map_err(raised)?;
        Ok((Network(reader.network().clone().into()), run))
    }

    /// The next sample, if there is one.
    fn take(&self, py: Python<'_>) -> PyResult<Option<Drawn>> {
        let next = py.detach(|| self.0.lock().unwrap_or_else(PoisonError::into_inner).next());
        Ok(next.transpose().map_err(raised)?.as_ref().map(drawn))
    }
}
