//! Running Rust work without the GIL, so that Ctrl-C can stop it.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use kgraph_core::Cancel;
use kgraph_null::Control;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::wording::invalid;

const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

pub(crate) fn to_json(value: &impl serde::Serialize) -> PyResult<String> {
    serde_json::to_string(value).map_err(invalid)
}

/// Stops work that waits in other Python threads, which signals do not reach.
#[pyclass(frozen, module = "kgraph_null._native")]
pub(crate) struct Halt(Cancel);

#[pymethods]
impl Halt {
    #[new]
    fn new() -> Self {
        Self(Cancel::new())
    }

    fn set(&self) {
        self.0.cancel();
    }

    fn is_set(&self) -> bool {
        self.0.check().is_err()
    }
}

/// Runs `work` on a pool of `threads` threads, or of one per core for 0. A signal cancels it and is
/// raised at once. The pool lasts for this call alone, so a forked process inherits none.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    threads: usize,
    work: impl FnOnce(&Control) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    run_until(py, threads, None, work)
}

/// Like [`run`], and `halt` cancels the work too.
pub(crate) fn run_until<T: Send + 'static>(
    py: Python<'_>,
    threads: usize,
    halt: Option<&Halt>,
    work: impl FnOnce(&Control) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    kgraph_null::require_room_for_threads(threads).map_err(invalid)?;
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
            Err(RecvTimeoutError::Timeout) if halt.is_some_and(Halt::is_set) => {
                control.cancel().cancel();
                return Err(PyRuntimeError::new_err("the test was stopped"));
            }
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
