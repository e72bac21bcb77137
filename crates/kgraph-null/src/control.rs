use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;
use std::time::Duration;

use kgraph_core::Cancel;

use crate::cost::{self, Cost};

/// How a caller follows and stops long work. Threads come from the current rayon pool.
#[derive(Clone, Default)]
pub struct Control {
    cancel: Cancel,
    on_step: Option<Arc<dyn Fn() + Send + Sync>>,
    on_work: Option<Arc<dyn Fn(Duration) + Send + Sync>>,
}

impl Control {
    /// Calls `on_step` from a worker thread for each finished sample, or point of a trace.
    #[must_use]
    pub fn with_progress(self, on_step: impl Fn() + Send + Sync + 'static) -> Self {
        Self { on_step: Some(Arc::new(on_step)), ..self }
    }

    /// Calls `on_work` from a worker thread for each finished piece of a test, with that piece's share
    /// of the [expected time](crate::Experiment::expected_time).
    #[must_use]
    #[doc(hidden)]
    pub fn with_work_report(self, on_work: impl Fn(Duration) + Send + Sync + 'static) -> Self {
        Self { on_work: Some(Arc::new(on_work)), ..self }
    }

    /// The flag that stops the work. Clones of this control share it.
    pub fn cancel(&self) -> &Cancel {
        &self.cancel
    }

    /// The same, for work that has been reported already.
    pub(crate) fn unreported(&self) -> Self {
        Self { cancel: self.cancel.clone(), ..Self::default() }
    }

    pub(crate) fn worked(&self, cost: Cost) {
        if let Some(report) = &self.on_work {
            report(cost::as_duration(cost));
        }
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
