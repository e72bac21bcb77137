//! The registry of null models. A new model is one file here and one entry in the list.

pub(crate) mod added;
mod config;
mod connected;
mod core;
mod core_degree;
mod counts;
mod fingerprint;
mod gnm;
mod joint_degree;
mod nest;
mod one_side;
mod reciprocal;
pub(crate) mod shuffle_labels;
mod shuffle_weights;
mod strength;

use crate::ModelInfo;

/// Every null model.
pub static MODELS: &[&ModelInfo] = &[
    &core::MODEL,
    &config::MODEL,
    &connected::MODEL,
    &nest::MODEL,
    &fingerprint::MODEL,
    &joint_degree::MODEL,
    &gnm::MODEL,
    &core_degree::MODEL,
    &reciprocal::MODEL,
    &shuffle_weights::MODEL,
    &strength::MODEL,
    &counts::MODEL,
    &shuffle_labels::MODEL,
];
