//! Requests about many networks. Python reads each when its turn has come.

use std::collections::VecDeque;
use std::path::PathBuf;

use kgraph::report::many;
use kgraph::{
    Comparison, Direction, Error, Findings, Gathering, Graph, Input, Keys, Member, Networks, Nodes,
    Page, Remark, Test, describe,
};
use pyo3::prelude::*;

use crate::host::{Caller, hosted, invalid, parsed, raised, to_json};
use crate::network::Network;
use crate::requests::output;

/// What `load` gives for a position: the network or else a message, and remarks as JSON.
type Loaded<'py> = (Option<PyRef<'py, Network>>, String, String);

/// A position among what the user gave, any path, and any density and threshold.
type Listed = (usize, Option<PathBuf>, Option<f64>, Option<f64>);

/// Stands for a graph that is still to be converted.
fn placeholder() -> PyResult<Input> {
    let graph = Graph::new(0, Direction::Undirected, Vec::new()).map_err(invalid)?;
    Ok(Input::network(kgraph::Network { graph, nodes: Nodes::default() }))
}

fn loaded(mut member: Member, position: usize, load: &Py<PyAny>) -> Member {
    let outcome = Python::attach(|py| {
        let returned = load.call1(py, (position,))?;
        let (network, error, remarks): Loaded<'_> = returned.extract(py)?;
        let remarks: Vec<Remark> = parsed(&remarks)?;
        PyResult::Ok((network.map(|network| network.input()), error, remarks))
    });
    member.input = match outcome {
        Ok((input, message, remarks)) => {
            member.messages = remarks;
            input.ok_or(Error::Request { code: "invalid-input", message })
        }
        Err(stop) => Err(Error::Host(stop.into())),
    };
    member
}

/// The networks of one request. Each can be taken once.
#[pyclass(module = "kgraph_null._native")]
pub(crate) struct Members {
    waiting: VecDeque<Member>,
    /// Those that workers are measuring, in order.
    sent: VecDeque<Member>,
    test: Test,
    keys: Keys,
    gathering: Gathering<Findings>,
}

impl Members {
    fn each_loaded<'a>(
        &mut self,
        load: &'a Py<PyAny>,
    ) -> impl ExactSizeIterator<Item = Member> + use<'a> {
        let members = std::mem::take(&mut self.waiting).into_iter().enumerate();
        members.map(move |(position, member)| loaded(member, position, load))
    }
}

#[pymethods]
impl Members {
    /// Each subject is any name with any path.
    #[new]
    fn new(
        subjects: Vec<(Option<String>, Option<PathBuf>)>,
        densities: Vec<f64>,
        thresholds: Vec<f64>,
        caller: &Caller<'_>,
    ) -> PyResult<Self> {
        let mut networks = Networks::default();
        for (name, path) in subjects {
            networks.inputs.push((name, path.map(Input::path).map_or_else(placeholder, Ok)?));
        }
        networks.densities = densities;
        networks.thresholds = thresholds;
        let waiting = hosted(caller, |host| networks.members(host))?.into();
        let (sent, test, keys, gathering) = Default::default();
        Ok(Self { waiting, sent, test, keys, gathering })
    }

    fn listed(&self) -> Vec<Listed> {
        let listed = |member: &Member| {
            let path = match member.input.as_ref().map(|input| &input.source) {
                Ok(kgraph::Source::File(kgraph::Location::Path(path))) => Some(path.clone()),
                _ => None,
            };
            (member.origin, path, member.heading.density, member.heading.threshold)
        };
        self.waiting.iter().map(listed).collect()
    }

    fn stats(
        &mut self,
        names: Vec<String>,
        load: Py<PyAny>,
        caller: &Caller<'_>,
    ) -> PyResult<String> {
        let members = self.each_loaded(&load);
        hosted(caller, |host| to_json(describe::stats_of_many(members, &names, host)?))
    }

    fn test(&mut self, request: &str, load: Py<PyAny>, caller: &Caller<'_>) -> PyResult<String> {
        let test: Test = parsed(request)?;
        let members = self.each_loaded(&load);
        hosted(caller, |host| to_json(test.run_many(members, host)?))
    }

    /// Starts a test whose samples workers measure.
    fn begin(&mut self, request: &str, caller: &Caller<'_>) -> PyResult<()> {
        let test: Test = parsed(request)?;
        self.test = hosted(caller, |host| test.for_many(host))?;
        Ok(())
    }

    /// Loads the next network, which is at `position`, and gives its request if it could be read.
    fn send(&mut self, position: usize, load: Py<PyAny>) -> PyResult<Option<String>> {
        let member = self.waiting.pop_front().ok_or_else(|| invalid("no network is left"))?;
        let member = loaded(member, position, &load);
        if let Err(stop @ Error::Host(_)) = member.input {
            return Err(raised(stop));
        }
        let request = member.input.is_ok().then(|| self.keys.request_for(&member, &self.test));
        self.sent.push_back(member);
        request.map(to_json).transpose().map_err(raised)
    }

    /// Takes all pieces of the network that was sent first.
    fn receive(&mut self, pieces: Vec<String>, caller: &Caller<'_>) -> PyResult<()> {
        let member = self.sent.pop_front().ok_or_else(|| invalid("no network was sent"))?;
        let pieces = pieces.iter().map(|piece| serde_json::from_str(piece).map_err(invalid));
        let pieces = pieces.collect::<PyResult<_>>()?;
        hosted(caller, |host| {
            self.gathering.add_pieces(member, pieces, &self.test.assessment, host)
        })
    }

    fn finish(&mut self, caller: &Caller<'_>) -> PyResult<String> {
        let gathering = std::mem::take(&mut self.gathering);
        hosted(caller, |host| to_json(gathering.into_comparison(self.test.sampling.seed, host)?))
    }
}

/// A worker's part of the samples of one network.
#[pyfunction]
pub(crate) fn piece(
    network: &Network,
    request: &str,
    part: u64,
    parts: u64,
    caller: &Caller<'_>,
) -> PyResult<String> {
    let test: Test = parsed(request)?;
    hosted(caller, |host| to_json(test.piece(&network.input(), part, parts, host)?))
}

fn comparison(json: &str) -> PyResult<Comparison> {
    serde_json::from_str(json).map_err(invalid)
}

/// What a reader sees of a comparison, as text or as HTML.
#[pyfunction]
pub(crate) fn show_comparison(json: &str, as_html: bool) -> PyResult<String> {
    let show = if as_html { many::html_summary } else { many::text };
    Ok(show(&comparison(json)?))
}

/// `page` is a `Page` as JSON, but for its path, which must be none of the `sources`.
#[pyfunction]
pub(crate) fn save_comparison(
    json: &str,
    path: PathBuf,
    sources: Vec<PathBuf>,
    page: &str,
    caller: &Caller<'_>,
) -> PyResult<()> {
    let comparison = comparison(json)?;
    let mut page: Page = parsed(page)?;
    page.output = output((path, None));
    page.output.inputs.extend(sources.into_iter().map(kgraph::Location::Path));
    hosted(caller, |host| page.write_many(&comparison, host))
}
