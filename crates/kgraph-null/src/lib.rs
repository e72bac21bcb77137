//! Null models and statistics by name, so that every front end has all of them.
//!
//! Sample `i` of a [`Model`] depends on the network, the settings, the seed and `i` alone. An
//! [`Experiment`] can therefore measure any range of samples anywhere, and the [`Measurements`] of
//! the ranges merge into exactly those of one run.
//!
//! ```
//! use kgraph_null::{Control, Experiment, ModelSpec};
//!
//! let karate = kgraph_io::examples::load("karate")?.network;
//! let control = Control::default();
//! let experiment = Experiment::new(&karate, &[ModelSpec::new("gnm")], &["triangles"], &control)?;
//! let findings = experiment.measure(1, 100, 0..100, &control)?.assess(0.05)?;
//! assert_eq!(findings.results[0].observed, Some(45.0));
//! assert!(findings.results[0].p < Some(0.05));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod coloring;
mod communities;
mod control;
pub mod diagnostics;
mod ensemble;
mod error;
mod experiment;
mod findings;
mod labels;
mod largest_component;
mod measurements;
mod model;
mod models;
mod overview;
mod presets;
mod sides;
mod size_limit;
mod statistic;
mod statistics;
mod stored;

pub use coloring::{COLOR_OPTIONS, Coloring, coloring};
pub use communities::modularity_against;
pub use control::{Control, fresh_seed};
pub use error::Error;
pub use experiment::Experiment;
pub use findings::{Band, Findings, ModelSummary, Outcome, Quantiles, Series, Verdict, readable};
pub use labels::categories;
pub use largest_component::LargestComponent;
pub use measurements::Measurements;
pub use model::{
    Guarantee, MethodInfo, Model, ModelInfo, ModelSpec, OptionInfo, OptionKind, Options, Sample,
};
pub use models::MODELS;
pub use overview::Overview;
pub use presets::Preset;
pub use sides::{SIDE_OPTIONS, side_attribute};
pub use size_limit::require_modest_size;
pub use statistic::{Battery, StatisticInfo, Value};
pub use statistics::{CENTRALITIES, STATISTICS, centrality};
