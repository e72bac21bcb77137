//! Groups of arguments that several commands share, each resolved in one place.

mod graph;
mod margins;
mod model;
mod random;
mod sequence;
mod text;
mod written;

pub(crate) use graph::{GraphArgs, Input, ReadArgs};
pub(crate) use margins::{MarginArgs, Sums};
pub(crate) use model::{
    ColorOptions, FingerprintOptions, ModelArgs, RegistryOptions, models_help, statistics_help,
};
pub(crate) use random::RandomArgs;
pub(crate) use sequence::{Degrees, SequenceArgs, network_of, read_fingerprint};
pub(crate) use text::TextArgs;
pub(crate) use written::WrittenGraph;
