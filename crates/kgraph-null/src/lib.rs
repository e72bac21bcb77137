#![doc = include_str!("../README.md")]

mod battery;
mod closeup;
mod coloring;
mod communities;
mod control;
mod cost;
pub mod diagnostics;
mod doubt;
mod draws;
mod edge_weights;
mod ensemble;
mod error;
mod estimate;
mod experiment;
mod findings;
mod forks;
mod kept;
mod labels;
mod largest_component;
pub mod many;
mod method;
mod model;
mod models;
mod options;
mod outline;
mod overview;
mod presets;
mod recorder;
mod rounding;
mod shard;
mod sides;
mod size_limit;
mod statistic;
mod statistics;
mod stored;
mod streams;
pub mod survey;

pub use battery::Battery;
pub use closeup::Closeup;
pub use coloring::{COLOR_OPTIONS, Coloring, coloring};
pub use communities::{Communities, CommunitySearch, Score, modularity_against};
pub use control::{Control, fresh_seed};
pub use doubt::Doubt;
pub use error::{Error, Need};
pub use estimate::{CountEstimate, estimate_count};
pub use experiment::Experiment;
pub use findings::{Band, Findings, ModelSummary, Outcome, Quantiles, Series, Verdict, readable};
pub use forks::Forks;
pub use kept::{Invariant, Kept, Trees};
pub use labels::categories;
pub use largest_component::LargestComponent;
pub use method::{Guarantee, MethodInfo, ModelInfo};
pub use model::{Model, ModelSpec};
pub use models::MODELS;
pub use options::{OptionInfo, OptionKind, Options};
pub use overview::Overview;
pub use presets::{Preset, needs_edge_weights};
pub use shard::Measurements;
pub use sides::{SIDE_OPTIONS, Side, nodes_for_table, side_attribute};
pub use size_limit::{require_modest_degrees, require_modest_size, require_room_for_threads};
pub use statistic::{Scope, StatisticInfo, Value};
pub use statistics::{CENTRALITIES, STATISTICS, centrality, node_values, statistics_of};
pub use streams::seed_for_network;

// What the signatures above use, so that this crate can be the only dependency.
pub use kgraph_core;
#[cfg(feature = "petgraph")]
pub use kgraph_core::petgraph;
pub use kgraph_core::rand;
pub use kgraph_core::{
    Cancel, Cancelled, Direction, Dropped, Edge, Graph, GraphError, NodeId, Remark, Severity,
    Stream,
};
pub use kgraph_io as io;
pub use kgraph_io::binary::Sample;
pub use kgraph_io::{Attribute, Network, Nodes, Shuffle};
pub use kgraph_mcmc as mcmc;
pub use kgraph_mcmc::{ChainError, SequenceError};
pub use kgraph_stats as stats;
pub use kgraph_stats::communities::Modularity;
pub use rayon;
