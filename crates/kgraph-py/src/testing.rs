use std::path::PathBuf;

use kgraph::{Assessment, Location, Measurements, Merge, Merged, Page, Test};
use pyo3::prelude::*;

use crate::host::{Caller, hosted, invalid, parsed, raised, to_json};
use crate::network::Network;
use crate::requests::{Target, output};

fn measurements(json: &str) -> PyResult<Measurements> {
    serde_json::from_str(json).map_err(invalid)
}

#[pyclass(frozen, module = "kgraph_null._native")]
pub(crate) struct Plan(kgraph::Plan);

#[pymethods]
impl Plan {
    #[new]
    fn new(network: &Network, request: &str, caller: &Caller<'_>) -> PyResult<Self> {
        let test: Test = parsed(request)?;
        hosted(caller, |host| test.plan(&network.input(), host).map(Self))
    }

    fn request(&self) -> PyResult<String> {
        to_json(self.0.request()).map_err(raised)
    }

    fn run(&self, caller: &Caller<'_>) -> PyResult<Verdicts> {
        hosted(caller, |host| self.0.run(host).map(Verdicts))
    }

    fn measure(&self, start: u64, stop: u64, caller: &Caller<'_>) -> PyResult<String> {
        hosted(caller, |host| to_json(self.0.measure(start..stop, host)?))
    }

    fn assess(&self, parts: Vec<String>, caller: &Caller<'_>) -> PyResult<Verdicts> {
        let parts = parts.iter().map(|part| measurements(part)).collect::<PyResult<_>>()?;
        hosted(caller, |host| self.0.assess(parts, host).map(Verdicts))
    }
}

#[derive(IntoPyObject)]
#[expect(clippy::large_enum_variant, reason = "there is one for each run")]
pub(crate) enum OneOrMany {
    One(Verdicts),
    /// A comparison as JSON.
    Many(String),
}

#[pyfunction]
pub(crate) fn merge(
    paths: Vec<PathBuf>,
    assessment: &str,
    caller: &Caller<'_>,
) -> PyResult<OneOrMany> {
    let mut merge = Merge::default();
    merge.shards = paths.into_iter().map(Location::Path).collect();
    merge.assessment = parsed(assessment)?;
    hosted(caller, |host| match merge.run_any(host)? {
        Merged::One(verdicts) => Ok(OneOrMany::One(Verdicts(verdicts))),
        Merged::Many(comparison) => to_json(comparison).map(OneOrMany::Many),
    })
}

#[pyclass(frozen, module = "kgraph_null._native")]
pub(crate) struct Verdicts(kgraph::Verdicts);

#[pymethods]
impl Verdicts {
    #[new]
    fn new(whole: &str, assessment: &str, caller: &Caller<'_>) -> PyResult<Self> {
        let whole = measurements(whole)?;
        let assessment: Assessment = parsed(assessment)?;
        hosted(caller, |host| assessment.of(whole, host).map(Self))
    }

    fn measurements(&self) -> PyResult<String> {
        to_json(self.0.measurements()).map_err(raised)
    }

    fn json(&self) -> PyResult<String> {
        to_json(&self.0).map_err(raised)
    }

    /// What a reader sees, as text and as HTML.
    fn shown(&self) -> (String, String) {
        let abridged = self.0.clone().abridged();
        (abridged.text(), abridged.html())
    }

    fn values(&self, position: usize) -> Option<Vec<f64>> {
        Some(self.0.findings()?.results.get(position)?.values.clone())
    }

    fn backbone(&self, py: Python<'_>) -> Option<Network> {
        py.detach(|| self.0.backbone()).ok().map(|backbone| Network(backbone.into()))
    }

    /// `page` is a `Page` as JSON, but for its path.
    fn save_page(
        &self,
        target: Target,
        page: &str,
        network: Option<&Network>,
        caller: &Caller<'_>,
    ) -> PyResult<()> {
        let mut page: Page = parsed(page)?;
        page.output = output(target);
        let mut verdicts = self.0.clone();
        if let Some(Network(observed)) = network {
            verdicts = verdicts.about(observed.clone(), observed.run.is_some());
        }
        hosted(caller, |host| page.write(&verdicts, host))
    }
}
