//! Graphs of a model that are far from the observed one.

use kgraph_core::Graph;
use kgraph_mcmc::Sampler;

use crate::method::{Engine, FarStart};
use crate::{Error, Invariant, Model};

/// The model's chain from a greedily built graph, if the model has such a construction.
pub(super) fn constructed_sampler(
    model: &Model,
    observed: &Graph,
) -> Result<Option<Sampler>, Error> {
    let Engine::Chain { restart, far_start: FarStart::Constructed, .. } = &model.setup.engine
    else {
        return Ok(None);
    };
    let built = if model.kept().keeps(&Invariant::Cores) {
        kgraph_realize::realize_cores(&kgraph_decomp::core_numbers(observed))?
    } else if observed.is_directed() {
        kgraph_realize::realize_directed(&observed.out_degrees(), &observed.in_degrees())?
    } else {
        // This graph is connected whenever one with these degrees is.
        kgraph_realize::realize_degrees(&observed.degrees())?
    };
    Ok(Some(restart(&built)?))
}
