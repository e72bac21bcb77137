//! Groups of arguments that several commands share, each turned into its part of a request.

mod graph;
mod registry;
mod sampling;
mod sequence;
mod text;

pub(crate) use graph::{Given, GraphArgs, NetworksArgs, ReadArgs, WrittenGraph};
pub(crate) use registry::{
    ColorOptions, FingerprintOptions, RegistryOptions, models_help, statistics_help,
};
pub(crate) use sampling::{RandomArgs, SamplingArgs, sample_count};
pub(crate) use sequence::{DegreeArgs, MarginArgs, SequenceArgs};
