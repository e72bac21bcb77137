use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use kgraph_io::binary::EnsembleReader;
use kgraph_null::{Closeup, Measurements, ModelSpec, Options, Overview};
use pyo3::prelude::*;

use crate::files::write_whole;
use crate::network::{Network, read_error};
use crate::sampling::{Drawn, drawn};
use crate::wording::{in_python_terms, invalid, refused};
use crate::work::{Halt, run, run_until, to_json};

fn parse(measurements: &str) -> PyResult<Measurements> {
    serde_json::from_str(measurements).map_err(invalid)
}

#[pyclass(frozen, module = "kgraph_null._native")]
pub(crate) struct Experiment(Arc<kgraph_null::Experiment>);

#[pymethods]
impl Experiment {
    #[new]
    fn new(
        py: Python<'_>,
        network: &Network,
        models: (Vec<String>, Option<String>, Options),
        statistics: Vec<String>,
        mixing_check: bool,
    ) -> PyResult<Self> {
        let (network, (models, method, options)) = (network.inner.clone(), models);
        run(py, 1, move |control| {
            let specs =
                ModelSpec::several(&models, method.as_deref(), &options).map_err(refused)?;
            let experiment = kgraph_null::Experiment::new(&network, &specs, &statistics, control)
                .map_err(refused)?;
            Ok(Self(Arc::new(if mixing_check {
                experiment
            } else {
                experiment.without_mixing_check()
            })))
        })
    }

    /// The measurements as JSON and, if `keep`, the samples of each model.
    #[allow(clippy::too_many_arguments)]
    fn measure(
        &self,
        py: Python<'_>,
        seed: u64,
        planned: u64,
        indices: (u64, u64),
        threads: usize,
        keep: bool,
        halt: Option<&Halt>,
    ) -> PyResult<(String, Vec<Vec<Drawn>>)> {
        let (experiment, (start, stop)) = (self.0.clone(), indices);
        run_until(py, threads, halt, move |control| {
            let count = if keep { stop.saturating_sub(start) as usize } else { 0 };
            let kept = Mutex::new(vec![vec![Drawn::default(); count]; experiment.models().len()]);
            let visit = |model: usize, sample: kgraph_null::Sample| {
                if keep {
                    let drawn = drawn(&sample);
                    kept.lock().unwrap_or_else(PoisonError::into_inner)[model]
                        [(sample.index - start) as usize] = drawn;
                }
            };
            let measurements = experiment
                .measure_and_visit(seed, planned, start..stop, control, visit)
                .map_err(refused)?;
            Ok((to_json(&measurements)?, kept.into_inner().unwrap_or_else(PoisonError::into_inner)))
        })
    }
}

#[pyfunction]
pub(crate) fn add_statistic(
    measurements: &str,
    name: &str,
    observed: Option<f64>,
    samples: Vec<Vec<Option<f64>>>,
) -> PyResult<String> {
    let mut measurements = parse(measurements)?;
    measurements.add_statistic(name, observed, &samples).map_err(refused)?;
    to_json(&measurements)
}

#[pyclass(frozen, module = "kgraph_null._native")]
pub(crate) struct Findings {
    inner: Arc<kgraph_null::Findings>,
    measurements: Measurements,
    alpha: f64,
}

#[pymethods]
impl Findings {
    #[new]
    fn new(py: Python<'_>, parts: Vec<String>, alpha: f64) -> PyResult<Self> {
        run(py, 1, move |_| {
            let named = parts
                .iter()
                .enumerate()
                .map(|(index, part)| Ok((format!("part {index}"), parse(part)?)));
            let whole = Measurements::merge(named.collect::<PyResult<_>>()?).map_err(refused)?;
            let mut findings = whole.assess(alpha).map_err(refused)?;
            findings.reword(in_python_terms);
            Ok(Self { inner: Arc::new(findings), measurements: whole, alpha })
        })
    }

    /// The arguments that make these findings again.
    fn state(&self) -> PyResult<(String, f64)> {
        Ok((to_json(&self.measurements)?, self.alpha))
    }

    fn remarks(&self) -> (Vec<String>, Vec<String>) {
        let labelled = |pick: fn(&kgraph_null::ModelSummary) -> &[String]| {
            let each = self.inner.models.iter().flat_map(|model| {
                pick(model).iter().map(|text| format!("{}: {text}", model.label))
            });
            each.collect::<Vec<_>>()
        };
        (
            [self.inner.notes.clone(), labelled(|model| &model.notes)].concat(),
            labelled(|model| &model.warnings),
        )
    }

    fn json(&self) -> PyResult<String> {
        to_json(&*self.inner)
    }

    fn text(&self) -> String {
        kgraph_report::text(&self.inner)
    }

    fn html(&self) -> String {
        kgraph_report::html_summary(&self.inner)
    }

    fn values(&self, position: usize) -> Vec<f64> {
        self.inner.results.get(position).map(|outcome| outcome.values.clone()).unwrap_or_default()
    }

    /// `stored` is the file of the samples, if they were not drawn.
    fn save_report(
        &self,
        py: Python<'_>,
        path: PathBuf,
        network: &Network,
        name: String,
        call: String,
        stored: Option<PathBuf>,
    ) -> PyResult<()> {
        let (findings, dropped, notes) =
            (self.inner.clone(), network.dropped, network.notes.clone());
        let network = network.inner.clone();
        run(py, 0, move |control| {
            let mut closeup = match stored {
                None => Closeup::of(&network, &findings, control).map_err(refused)?,
                Some(stored) => {
                    let first = EnsembleReader::open(&stored)
                        .and_then(|mut samples| samples.next().transpose());
                    let first = first.map_err(read_error)?.map(|sample| sample.graph);
                    Closeup::of_stored(&network, &findings, first)
                }
            };
            closeup.ranking.iter_mut().for_each(|ranking| ranking.reword(in_python_terms));
            let overview = Overview::of(&network.graph, dropped);
            let report = kgraph_report::Report::new(&name, &overview, &findings);
            let html =
                report.with_reading_notes(&notes).with_closeup(&closeup).with_command(&call).html();
            write_whole(&path, |file| std::io::Write::write_all(file, html.as_bytes()))
        })
    }
}
