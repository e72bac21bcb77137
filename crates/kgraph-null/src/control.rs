use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;

use kgraph_core::Cancel;

/// How a caller follows and stops long work. Threads come from the current rayon pool.
#[derive(Clone, Default)]
pub struct Control {
    cancel: Cancel,
    on_step: Option<Arc<dyn Fn() + Send + Sync>>,
}

impl Control {
    /// Calls `on_step` from a worker thread for each finished sample, or point of a trace.
    #[must_use]
    pub fn with_progress(self, on_step: impl Fn() + Send + Sync + 'static) -> Self {
        Self { on_step: Some(Arc::new(on_step)), ..self }
    }

    /// The flag that stops the work. Clones of this control share it.
    pub fn cancel(&self) -> &Cancel {
        &self.cancel
    }

    pub(crate) fn step(&self) {
        if let Some(report) = &self.on_step {
            report();
        }
    }
}

/// A seed for a run that was given none. It is short enough to type and to survive JSON.
pub fn fresh_seed() -> u64 {
    RandomState::new().hash_one(std::time::SystemTime::now()) % 1_000_000_000
}
