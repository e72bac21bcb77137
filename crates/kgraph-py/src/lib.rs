//! The private native module of `kgraph_null`. It takes requests as JSON and arrays as bytes, and
//! returns the same. The Python package gives those the shapes its users know.

mod bytes;
mod frames;
mod host;
mod many;
mod network;
mod requests;
mod sampling;
mod testing;

/// The compiled part of kgraph_null. It is private and may change in any release.
#[pyo3::pymodule(name = "_native")]
mod native {
    use std::ffi::OsString;

    use kgraph::null::{MODELS, Scope, statistics_of};
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::many::{Members, piece, save_comparison, show_comparison};
    #[pymodule_export]
    use crate::network::Network;
    #[pymodule_export]
    use crate::requests::{about_network, about_sequence, realize, write};
    #[pymodule_export]
    use crate::sampling::{Enumeration, Samples, Stored};
    #[pymodule_export]
    use crate::testing::{Plan, Verdicts, merge};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| kgraph_cli::run(arguments))
    }

    #[pyfunction]
    fn needs_edge_weights(models: Vec<String>, statistics: Vec<String>) -> bool {
        kgraph::null::needs_edge_weights(&models, &statistics)
    }

    #[pyfunction]
    fn suggests_lengths(name: &str) -> bool {
        kgraph::io::table::headings::is_length_name(name)
    }

    #[pyfunction]
    fn suggest_edges(headings: Vec<String>) -> bool {
        kgraph::io::table::headings::suggest_edges(&headings)
    }

    #[pyfunction]
    fn members_come_first(first: &str, second: &str) -> bool {
        kgraph::io::prepare::members_come_first(first, second)
    }

    /// The names of the examples, the models or the statistics, each with what it is.
    #[pyfunction]
    fn names(kind: &str) -> Vec<(&'static str, &'static str)> {
        let examples = kgraph::io::examples::all().iter();
        match kind {
            "examples" => examples.map(|example| (example.name, example.description)).collect(),
            "models" => MODELS.iter().map(|model| (model.name, model.keeps)).collect(),
            _ => statistics_of(Scope::Network).map(|info| (info.name, info.summary)).collect(),
        }
    }
}
