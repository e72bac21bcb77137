//! Python as the host of a request.

use kgraph::kgraph_core::wording::{Setting, reword};
use kgraph::{Error, Graph, Host, HostError, Progress, Remark, Shuffle};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

use crate::bytes::{raw, raw_shuffle};

/// An object of `_caller.Caller`.
pub(crate) type Caller<'py> = Bound<'py, PyAny>;

struct PythonHost {
    caller: Py<PyAny>,
    /// A warning may be raised as an error, so remarks wait for a call that can fail.
    waiting: Vec<Remark>,
    /// So does the latest progress. An empty line clears it.
    progress_line: Option<String>,
}

type Values = Result<Vec<Option<f64>>, HostError>;

impl PythonHost {
    fn call_function(&self, name: &str, graph: &Graph, shuffle: Option<&Shuffle>) -> Values {
        let arguments = (name, raw(graph), shuffle.map(raw_shuffle));
        Python::attach(|py| Ok(self.caller.call_method1(py, "measure", arguments)?.extract(py)?))
    }

    fn pass_on(&mut self, py: Python<'_>) -> PyResult<()> {
        for Remark { code, severity, message, .. } in std::mem::take(&mut self.waiting) {
            self.caller.call_method1(py, "hear", (&*code, severity.to_string(), message))?;
        }
        if let Some(line) = self.progress_line.take() {
            self.caller.call_method1(py, "show", (line,))?;
        }
        Ok(())
    }
}

impl Host for PythonHost {
    fn remark(&mut self, remark: &Remark) {
        self.waiting.push(remark.clone());
    }

    fn progress(&mut self, progress: &Progress) {
        let line = if progress.is_finished { String::new() } else { progress.to_string() };
        self.progress_line = Some(line);
    }

    fn check_interrupt(&mut self) -> Result<(), HostError> {
        Python::attach(|py| {
            py.check_signals()?;
            self.pass_on(py)?;
            self.caller.call_method0(py, "check")?;
            Ok(())
        })
    }

    fn spell(&self, setting: Setting<'_>) -> String {
        keyword(setting)
    }

    fn measure(&mut self, name: &str, graph: &Graph) -> Values {
        self.call_function(name, graph, None)
    }

    fn measure_shuffle(&mut self, name: &str, graph: &Graph, shuffle: &Shuffle) -> Values {
        self.call_function(name, graph, Some(shuffle))
    }
}

/// Makes a request without the GIL, so that other threads run and Ctrl-C can stop it.
pub(crate) fn hosted<T: Send>(
    caller: &Caller<'_>,
    request: impl FnOnce(&mut dyn Host) -> Result<T, Error> + Send,
) -> PyResult<T> {
    let mut host =
        PythonHost { caller: caller.clone().unbind(), waiting: Vec::new(), progress_line: None };
    let response = caller.py().detach(|| request(&mut host));
    host.pass_on(caller.py())?;
    response.map_err(raised)
}

/// An error as the exception that Python users expect, with the attribute `code`.
pub(crate) fn raised(error: impl Into<Error>) -> PyErr {
    let error = error.into();
    let code = error.code();
    let message = reword(&error.to_string(), keyword);
    let exception = match (error.io_kind(), error) {
        (_, Error::Host(cause)) => return cause.downcast().map_or_else(invalid, |own| *own),
        (_, Error::Internal) => PyRuntimeError::new_err(message),
        (Some(kind), _) => std::io::Error::new(kind, message).into(),
        (None, _) => invalid(message),
    };
    Python::attach(|py| exception.value(py).setattr("code", code).err().unwrap_or(exception))
}

pub(crate) fn invalid(cause: impl ToString) -> PyErr {
    PyValueError::new_err(cause.to_string())
}

pub(crate) fn parsed<T: serde::de::DeserializeOwned>(json: &str) -> PyResult<T> {
    // By way of a value, so that a message names no line and column of JSON that the user never saw.
    serde_json::from_str(json).and_then(serde_json::from_value).map_err(invalid)
}

pub(crate) fn to_json(value: impl serde::Serialize) -> Result<String, Error> {
    serde_json::to_string(&value).map_err(|cause| Error::Host(cause.into()))
}

fn keyword(Setting { name, value, .. }: Setting<'_>) -> String {
    let name = match name {
        "format" => "input_format".into(),
        "output-format" => "format".into(),
        "samples" => "n".into(),
        "stat" => "stats".into(),
        _ => name.replace('-', "_"),
    };
    match (name.as_str(), value) {
        ("direction", Some("undirected")) => "`directed=False`".into(),
        ("direction", _) => "`directed=True`".into(),
        ("estimate", _) => "`estimate_count`".into(),
        ("edge_weights", _) => "`weight=\"weight\"`".into(),
        ("weight_column", _) => "`weight`".into(),
        ("two_mode", None) => "`read(..., two_mode=True)`".into(),
        (_, None) => format!("`{name}`"),
        (_, Some("true")) => format!("`{name}=True`"),
        (_, Some("false")) => format!("`{name}=False`"),
        (_, Some(number)) if number.parse::<f64>().is_ok() => format!("`{name}={number}`"),
        (_, Some(text)) => format!("`{name}={text:?}`"),
    }
}
