//! Many samples at once, on the current rayon pool.

use std::ops::Range;

use crate::draws::Draws;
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
        let draws = Draws::separate(self, seed);
        let mut start = indices.start;
        while start < indices.end {
            let end = indices.end.min(start.saturating_add(window as u64));
            let prepared = draws.map(start..end, control, |sample| prepare(sample).map(Some))?;
            prepared.into_iter().try_for_each(&mut consume)?;
            start = end;
        }
        Ok(())
    }
}
