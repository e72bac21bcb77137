//! Many samples at once, on the current rayon pool.

use std::ops::Range;

use rayon::prelude::*;

use crate::{Control, Error, Model, Sample};

/// A thread works ahead of the consumer by about this many nodes and edges, or by one sample.
const AHEAD: usize = 1 << 19;

impl Model {
    /// Draws samples in parallel and hands them to `consume` in the order of their indices.
    ///
    /// `prepare` runs on the worker threads, and is the place for measuring or formatting. Memory
    /// does not grow with the number of samples. The first error of either function ends the run.
    ///
    /// ```
    /// use kgraph_null::{Control, Error, Model, ModelSpec};
    ///
    /// let karate = kgraph_io::examples::load("karate")?.network;
    /// let model = Model::new(&karate, &ModelSpec::new("core"))?;
    /// let mut indices = Vec::new();
    /// model.stream(1, 5..8, &Control::default(), |sample| Ok(sample.index), |index| {
    ///     indices.push(index);
    ///     Ok::<(), Error>(())
    /// })?;
    /// assert_eq!(indices, [5, 6, 7]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn stream<T: Send, E: From<Error> + Send>(
        &self,
        seed: u64,
        indices: Range<u64>,
        control: &Control,
        prepare: impl Fn(Sample) -> Result<T, E> + Sync,
        mut consume: impl FnMut(T) -> Result<(), E>,
    ) -> Result<(), E> {
        let window = rayon::current_num_threads() * (AHEAD / (self.size + 64)).max(1);
        let mut start = indices.start;
        while start < indices.end {
            let end = indices.end.min(start.saturating_add(window as u64));
            self.map(seed, start..end, control, &prepare)?
                .into_iter()
                .try_for_each(&mut consume)?;
            start = end;
        }
        Ok(())
    }

    /// `prepare` of each sample. Only one graph per thread exists at a time.
    pub(crate) fn map<T: Send, E: From<Error> + Send>(
        &self,
        seed: u64,
        indices: Range<u64>,
        control: &Control,
        prepare: impl Fn(Sample) -> Result<T, E> + Sync,
    ) -> Result<Vec<T>, E> {
        // Found here, the hub is not found by every thread at once.
        if !indices.is_empty() {
            self.at_hub(seed, control.cancel())?;
        }
        // With fewer samples than threads, each sample spreads its parts over them.
        let threads_to_spare = indices.end - indices.start < rayon::current_num_threads() as u64;
        let one = |index| {
            let prepared = prepare(self.draw(seed, index, threads_to_spare, control.cancel())?);
            control.step();
            prepared
        };
        let count = usize::try_from(indices.end - indices.start).unwrap_or(usize::MAX);
        // Tiny samples go to the threads in bundles, or handing them out would cost the most.
        let grain = (AHEAD / 64 / (self.size + 1)).max(1);
        (0..count)
            .into_par_iter()
            .with_max_len(grain)
            .map(|offset| one(indices.start + offset as u64))
            .collect()
    }
}
