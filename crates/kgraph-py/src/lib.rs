//! The private native module of `kgraph_null`. It takes and returns plain data: bytes for arrays
//! and JSON for results. The Python package gives that the shapes its users know.

mod analysis;
mod files;
mod network;
mod sampling;
mod sequences;
mod survey;
mod testing;
mod wording;
mod work;

/// The compiled part of kgraph_null. It is private and may change in any release.
#[pyo3::pymodule(name = "_native")]
mod native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::analysis::{centrality, communities, diagnose, quotient};
    #[pymodule_export]
    use crate::files::{Stored, measure_stored, write, write_ensemble};
    #[pymodule_export]
    use crate::network::{Network, weigh_table};
    #[pymodule_export]
    use crate::sampling::Model;
    #[pymodule_export]
    use crate::sequences::{
        Realizations, count_degrees, estimate_count, maximize_randic, realize_cores,
        realize_degrees, realize_margins, realize_star, realize_tail, why_not_cores,
        why_not_degrees, why_not_fingerprint, why_not_margins, why_not_star, with_fingerprint,
    };
    #[pymodule_export]
    use crate::survey::{Counts, Survey};
    #[pymodule_export]
    use crate::testing::{Experiment, Findings, add_statistic};
    #[pymodule_export]
    use crate::work::Halt;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| kgraph_cli::run(arguments))
    }

    #[pyfunction]
    fn fresh_seed() -> u64 {
        kgraph_null::fresh_seed()
    }

    #[pyfunction]
    fn needs_edge_weights(models: Vec<String>, statistics: Vec<String>) -> bool {
        kgraph_null::needs_edge_weights(&models, &statistics)
    }

    #[pyfunction]
    fn example_names() -> Vec<(&'static str, &'static str)> {
        kgraph_io::examples::all()
            .iter()
            .map(|example| (example.name, example.description))
            .collect()
    }

    #[pyfunction]
    fn model_names() -> Vec<(&'static str, &'static str)> {
        kgraph_null::MODELS.iter().map(|model| (model.name, model.keeps)).collect()
    }

    #[pyfunction]
    fn statistic_names() -> Vec<(&'static str, &'static str)> {
        let all = kgraph_null::STATISTICS.iter().copied().flatten();
        all.map(|statistic| (statistic.name, statistic.summary)).collect()
    }
}
