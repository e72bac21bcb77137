use std::ops::Range;
use std::sync::Arc;

use kgraph_null::{Control, ModelSpec, Options, Sample};
use pyo3::prelude::*;

use crate::network::{Network, Raw, raw};
use crate::wording::{all_in_python_terms, refused};
use crate::work::run;

/// A sample's edges, and the logarithm of its weight if it has one.
pub(crate) type Drawn = (Raw, Option<f64>);

pub(crate) fn drawn(sample: &Sample) -> Drawn {
    (raw(&sample.graph), sample.log_weight)
}

/// The name of a model, its method and its options.
pub(crate) type Spec = (String, Option<String>, Options);

pub(crate) fn model_of(
    network: &kgraph_io::Network,
    (name, method, options): Spec,
) -> PyResult<kgraph_null::Model> {
    let spec = ModelSpec::several(&[name], method.as_deref(), &options).map_err(refused)?.remove(0);
    kgraph_null::Model::new(network, &spec).map_err(refused)
}

#[pyclass(frozen, module = "kgraph_null._native")]
pub(crate) struct Model(pub(crate) Arc<kgraph_null::Model>);

#[pymethods]
impl Model {
    #[new]
    fn new(py: Python<'_>, network: &Network, spec: Spec) -> PyResult<Self> {
        let network = network.inner.clone();
        run(py, 1, move |_| Ok(Self(Arc::new(model_of(&network, spec)?))))
    }

    fn remarks(&self) -> (Vec<String>, Vec<String>) {
        (all_in_python_terms(self.0.notes()), all_in_python_terms(self.0.warnings()))
    }

    fn is_weighted(&self) -> bool {
        self.0.is_weighted()
    }

    fn samples(
        &self,
        py: Python<'_>,
        seed: u64,
        start: u64,
        stop: u64,
        threads: usize,
    ) -> PyResult<Vec<Drawn>> {
        let model = self.0.clone();
        run(py, threads, move |control| draw(&model, seed, start..stop, control))
    }
}

pub(crate) fn draw(
    model: &kgraph_null::Model,
    seed: u64,
    indices: Range<u64>,
    control: &Control,
) -> PyResult<Vec<Drawn>> {
    let mut samples = Vec::new();
    let keep = |sample| {
        samples.push(sample);
        Ok::<_, kgraph_null::Error>(())
    };
    model.stream(seed, indices, control, |sample| Ok(drawn(&sample)), keep).map_err(refused)?;
    Ok(samples)
}
