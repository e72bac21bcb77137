use std::sync::Arc;

use kgraph_null::survey::{self, Tally};
use pyo3::prelude::*;

use crate::network::Network;
use crate::sampling::{Drawn, Spec, draw, model_of};
use crate::wording::{in_python_terms, refused};
use crate::work::{run, to_json};

#[pyclass(frozen, module = "kgraph_null._native")]
pub(crate) struct Survey(Arc<survey::Survey>);

impl Survey {
    fn build(
        py: Python<'_>,
        network: &Network,
        spec: Spec,
        make: impl FnOnce(
            &kgraph_io::Network,
            kgraph_null::Model,
            &kgraph_null::Control,
        ) -> Result<survey::Survey, kgraph_null::Error>
        + Send
        + 'static,
    ) -> PyResult<Self> {
        let network = network.inner.clone();
        run(py, 1, move |control| {
            let model = model_of(&network, spec)?;
            Ok(Self(Arc::new(make(&network, model, control).map_err(refused)?)))
        })
    }
}

#[pymethods]
impl Survey {
    #[staticmethod]
    fn of_nodes(
        py: Python<'_>,
        network: &Network,
        model: Spec,
        statistic: String,
    ) -> PyResult<Self> {
        Self::build(py, network, model, move |network, model, control| {
            survey::Survey::of_nodes(network, model, &statistic, control)
        })
    }

    #[staticmethod]
    fn of_values(
        py: Python<'_>,
        network: &Network,
        model: Spec,
        name: String,
        observed: Vec<f64>,
    ) -> PyResult<Self> {
        Self::build(py, network, model, move |network, model, _| {
            survey::Survey::of_values(network, model, &name, &observed)
        })
    }

    #[staticmethod]
    fn of_pairs(
        py: Python<'_>,
        network: &Network,
        model: Spec,
        side: Option<String>,
    ) -> PyResult<Self> {
        Self::build(py, network, model, move |network, model, control| {
            let side = side.as_deref().map(str::parse).transpose()?;
            survey::Survey::of_pairs(network, model, side, control)
        })
    }

    fn default_samples(&self) -> u64 {
        self.0.default_samples()
    }

    fn tally(&self, py: Python<'_>, seed: u64, planned: u64, threads: usize) -> PyResult<Counts> {
        let survey = self.0.clone();
        run(py, threads, move |control| {
            Ok(Counts(Arc::new(survey.tally(seed, planned, 0..planned, control).map_err(refused)?)))
        })
    }

    fn samples(
        &self,
        py: Python<'_>,
        seed: u64,
        start: u64,
        stop: u64,
        threads: usize,
    ) -> PyResult<Vec<Drawn>> {
        let survey = self.0.clone();
        run(py, threads, move |control| draw(survey.model(), seed, start..stop, control))
    }

    /// The `earlier` counts, with the values of the samples from `first` on.
    fn with_values(
        &self,
        earlier: Option<&Counts>,
        run: (u64, u64),
        first: u64,
        values: Vec<Vec<f64>>,
    ) -> PyResult<Counts> {
        let later = self.0.tally_values(run.0, run.1, first, &values).map_err(refused)?;
        let parts = earlier.map(|counts| Tally::clone(&counts.0)).into_iter().chain([later]);
        let whole = Tally::merge(parts.map(|part| ("a part".to_owned(), part)).collect());
        Ok(Counts(Arc::new(whole.map_err(refused)?)))
    }
}

#[pyclass(frozen, module = "kgraph_null._native")]
pub(crate) struct Counts(Arc<Tally>);

#[pymethods]
impl Counts {
    /// The ranking as JSON, and its first rows as text and as SVG.
    fn assess(
        &self,
        py: Python<'_>,
        alpha: f64,
        most: usize,
        shown: usize,
    ) -> PyResult<(String, String, String)> {
        let tally = self.0.clone();
        run(py, 1, move |_| {
            let mut ranking = tally.assess(alpha, most).map_err(refused)?;
            ranking.reword(in_python_terms);
            let json = to_json(&ranking)?;
            ranking.results.truncate(shown);
            Ok((
                json,
                kgraph_report::ranking_text(&ranking),
                kgraph_report::ranking_figure(&ranking).svg,
            ))
        })
    }

    fn backbone(&self, py: Python<'_>, alpha: f64) -> PyResult<Network> {
        let tally = self.0.clone();
        run(py, 1, move |_| Ok(Network::of(tally.backbone(alpha).map_err(refused)?)))
    }
}
