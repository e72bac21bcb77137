//! The states that many samples of one seed start from.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use kgraph_core::Cancelled;
use kgraph_mcmc::{Sampler, Tree, TreeShape};

/// Each is a function of its key alone, so every thread, shard and worker finds the same one.
#[derive(Default)]
pub(crate) struct Starts {
    /// By seed.
    pub(crate) hub: Latest<u64, Sampler>,
    pub(crate) tree: Latest<(u64, TreeShape), Tree>,
    /// By its number too. A run in small batches comes back to a fork for its other leaves.
    pub(crate) fork: Latest<(u64, TreeShape, u64), Sampler>,
}

/// The value of the key that was last asked for.
pub(crate) struct Latest<K, V>(Mutex<Option<(K, Arc<V>)>>);

impl<K, V> Default for Latest<K, V> {
    fn default() -> Self {
        Self(Mutex::new(None))
    }
}

impl<K: PartialEq, V> Latest<K, V> {
    pub(crate) fn get(
        &self,
        key: K,
        find: impl FnOnce() -> Result<V, Cancelled>,
    ) -> Result<Arc<V>, Cancelled> {
        if let Some(known) = self.known(&key) {
            return Ok(known);
        }
        // The lock is not held here: while waiting for its parts, this thread may take up another
        // sample, which would ask for the lock again.
        let found = Arc::new(find()?);
        self.keep(key, found.clone());
        Ok(found)
    }

    pub(crate) fn known(&self, key: &K) -> Option<Arc<V>> {
        let latest = self.locked();
        let (known_key, value) = latest.as_ref()?;
        (known_key == key).then(|| value.clone())
    }

    pub(crate) fn keep(&self, key: K, value: Arc<V>) {
        *self.locked() = Some((key, value));
    }

    fn locked(&self) -> MutexGuard<'_, Option<(K, Arc<V>)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
