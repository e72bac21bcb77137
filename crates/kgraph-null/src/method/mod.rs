//! What a model's file is written with: its entry in the registry, and a sampler for one network.

mod info;
mod settings;
mod setup;
mod shuffler;
mod weights;

pub use info::{Guarantee, MethodInfo, ModelInfo};
pub(crate) use settings::{HUB, SWEEPS, Settings};
pub(crate) use setup::{
    Drawn, Engine, FarStart, Request, Setup, SlowStatistics, least_credible_sweeps,
};
pub(crate) use shuffler::Shuffler;
pub(crate) use weights::Weights;
