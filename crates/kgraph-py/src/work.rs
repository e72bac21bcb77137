//! Running Rust work without the GIL, so that Ctrl-C can stop it.

use std::fmt::Display;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use kgraph_null::Control;
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

/// A message with each flag such as `--largest-component` written as its keyword.
pub(crate) fn in_python_terms(message: &str) -> String {
    let word = |word: &str| match word.strip_prefix("--") {
        Some(flag) if flag.starts_with(|c: char| c.is_ascii_lowercase()) => {
            let (name, rest) =
                flag.split_at(flag.trim_end_matches([',', ';', '.', ':', ')']).len());
            let keyword = match name {
                "undirected" => "directed=False".into(),
                "no-hub" => "hub=False".into(),
                "bipartite" => "bipartite=True".into(),
                "one-mode" => "one_mode=True".into(),
                "no-header" => "header=False".into(),
                "nodes-no-header" => "nodes_header=False".into(),
                _ => name.replace('-', "_"),
            };
            format!("`{keyword}`{rest}")
        }
        _ => word.to_owned(),
    };
    message.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

pub(crate) fn all_in_python_terms<'a>(
    messages: impl IntoIterator<Item = &'a String>,
) -> Vec<String> {
    messages.into_iter().map(|message| in_python_terms(message)).collect()
}

pub(crate) fn invalid(cause: impl Display) -> PyErr {
    PyValueError::new_err(in_python_terms(&cause.to_string()))
}

pub(crate) fn to_json(value: &impl serde::Serialize) -> PyResult<String> {
    serde_json::to_string(value).map_err(invalid)
}

/// Runs `work` on a pool of `threads` threads, or of one per core for 0. A signal cancels it and is
/// raised at once. The pool lasts for this call alone, so a forked process inherits none.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    threads: usize,
    work: impl FnOnce(&Control) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    // A panic drops the sender, which is reported below; without a handler rayon would abort.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).panic_handler(drop).build();
    let pool = pool.map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
    let (control, (sender, mut receiver)) = (Control::default(), channel());
    let shared = control.clone();
    pool.spawn(move || drop(sender.send(work(&shared))));
    loop {
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(SIGNAL_INTERVAL)) {
            Ok(result) => return result,
            Err(RecvTimeoutError::Timeout) => {
                py.check_signals().inspect_err(|_| control.cancel().cancel())?
            }
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err(
                    "kgraph failed internally; please report this",
                ));
            }
        }
    }
}
