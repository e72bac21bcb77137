//! Writing graphs, and storing ensembles.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use kgraph_io::binary::{EnsembleReader, EnsembleWriter};
use kgraph_io::{AtomicFile, OutputFormat};
use kgraph_null::{Experiment, Options, nodes_for_table};
use pyo3::prelude::*;

use crate::network::{Network, read_error};
use crate::sampling::{Drawn, Model, drawn};
use crate::wording::{invalid, refused};
use crate::work::{run, to_json};

fn not_written(path: &Path, error: io::Error) -> PyErr {
    io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display())).into()
}

/// The file appears whole or not at all.
pub(crate) fn write_whole(
    path: &Path,
    write: impl FnOnce(&mut AtomicFile) -> io::Result<()>,
) -> PyResult<()> {
    let whole = || {
        let mut file = AtomicFile::create(path)?;
        write(&mut file)?;
        file.commit()
    };
    whole().map_err(|error| not_written(path, error))
}

/// Returns a note if the format has no place for the attributes.
#[pyfunction]
pub(crate) fn write(
    py: Python<'_>,
    network: &Network,
    path: PathBuf,
    format: Option<&str>,
) -> PyResult<Vec<String>> {
    let chosen = format.map(str::parse).transpose().map_err(invalid)?;
    let format = OutputFormat::for_writing(&path, chosen).map_err(invalid)?;
    let network = network.inner.clone();
    run(py, 1, move |_| {
        let marked =
            (format == OutputFormat::Table).then(|| nodes_for_table(&network, &Options::new()));
        let marked = marked.transpose().map_err(refused)?;
        let nodes = marked.as_ref().unwrap_or(&network.nodes);
        write_whole(&path, |file| kgraph_io::write_graph(file, format, &network.graph, nodes))?;
        let sides = kgraph_null::side_attribute(&network).filter(|_| marked.is_some());
        Ok(Vec::from_iter(format.note_on_attributes(
            network.nodes.attribute_names().filter(|&name| Some(name) != sides),
        )))
    })
}

/// `plan` is a seed and a number of samples.
#[pyfunction]
pub(crate) fn write_ensemble(
    py: Python<'_>,
    network: &Network,
    model: &Model,
    path: PathBuf,
    plan: (u64, u64),
    resume: bool,
    threads: usize,
) -> PyResult<()> {
    let (network, model, (seed, count)) = (network.inner.clone(), model.0.clone(), plan);
    run(py, threads, move |control| {
        let stored = model.run(seed, count);
        let mut writer = if resume {
            EnsembleWriter::resume(&path, &network, &stored).map_err(read_error)?
        } else {
            EnsembleWriter::create(&path, &network, &stored)
                .map_err(|error| not_written(&path, error))?
        };
        let remaining = writer.remaining();
        let store = |sample: kgraph_null::Sample| {
            writer
                .write(sample.index, &sample.graph, sample.log_weight)
                .map_err(|error| Failure(not_written(&path, error)))
        };
        model.stream(seed, remaining, control, Ok, store).map_err(|Failure(error)| error)
    })
}

struct Failure(PyErr);

impl From<kgraph_null::Error> for Failure {
    fn from(error: kgraph_null::Error) -> Self {
        Self(refused(error))
    }
}

/// The numbers of all stored samples, as JSON.
#[pyfunction]
pub(crate) fn measure_stored(
    py: Python<'_>,
    network: &Network,
    path: PathBuf,
    statistics: Vec<String>,
    threads: usize,
) -> PyResult<String> {
    let network = network.inner.clone();
    run(py, threads, move |control| {
        let stored = EnsembleReader::open(&path).map_err(read_error)?;
        to_json(
            &Experiment::measure_stored(&network, stored, &statistics, control).map_err(refused)?,
        )
    })
}

/// One pass over a stored ensemble.
#[pyclass(frozen, module = "kgraph_null._native")]
pub(crate) struct Stored {
    reader: Arc<Mutex<EnsembleReader<File>>>,
    /// How the samples were drawn, as JSON.
    #[pyo3(get)]
    run: String,
}

#[pymethods]
impl Stored {
    #[new]
    fn new(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        run(py, 1, move |_| {
            let reader = EnsembleReader::open(&path).map_err(read_error)?;
            let stored = reader.run();
            let facts = serde_json::json!({
                "model": stored.model, "method": stored.method, "options": stored.settings,
                "seed": stored.seed, "samples": stored.sample_count, "version": stored.version,
            });
            Ok(Self { run: facts.to_string(), reader: Arc::new(Mutex::new(reader)) })
        })
    }

    fn network(&self) -> Network {
        Network::of(self.reader.lock().unwrap_or_else(PoisonError::into_inner).network().clone())
    }

    /// The next sample, if there is one.
    fn take(&self, py: Python<'_>) -> PyResult<Option<Drawn>> {
        let next = py.detach(|| self.reader.lock().unwrap_or_else(PoisonError::into_inner).next());
        Ok(next.transpose().map_err(read_error)?.as_ref().map(drawn))
    }
}
