//! The start that all samples of one seed share.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use kgraph_core::{Cancel, Cancelled};
use kgraph_mcmc::{RunLength, Sampler};

use crate::streams;

/// The hub of the seed that was last asked for. It is a function of that seed alone, so every
/// thread, shard and worker finds the same one.
#[derive(Default)]
pub(super) struct HubCache(Mutex<Option<(u64, Arc<Sampler>)>>);

impl HubCache {
    pub(super) fn get(
        &self,
        sampler: &Sampler,
        length: RunLength,
        seed: u64,
        cancel: &Cancel,
    ) -> Result<Arc<Sampler>, Cancelled> {
        if let Some((known_seed, hub)) = &*self.locked()
            && *known_seed == seed
        {
            return Ok(hub.clone());
        }
        // The lock is not held here: while waiting for its parts, this thread may take up another
        // sample, which would ask for the lock again.
        let hub = Arc::new(sampler.at_hub(length, &mut streams::of_hub(seed), cancel)?);
        *self.locked() = Some((seed, hub.clone()));
        Ok(hub)
    }

    fn locked(&self) -> MutexGuard<'_, Option<(u64, Arc<Sampler>)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
