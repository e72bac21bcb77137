//! Where the graphs of one run come from: separate runs of the model, or the leaves of a tree.
//!
//! On a tree, graph `i` is a leaf of fork `i / leaves`. Exact p-values need every fork to be full, so
//! the samples are followed by *extra* leaves: those that fill the last fork, and then the others of
//! the observed graph's own fork. They count in ranks, and in nothing else.

use std::ops::Range;
use std::sync::Arc;

use kgraph_core::Cancel;
use kgraph_mcmc::{RunLength, Sampler, Tree, TreeShape};
use rayon::prelude::*;

use crate::cost::{self, Cost};
use crate::{Control, Error, Forks, Model, Sample, streams};

/// Tiny graphs go to a thread in bundles of about this many nodes and edges, or handing them out
/// would cost the most.
const BUNDLE: usize = 1 << 13;

/// Which models of a test are drawn on a tree, among those that start from a hub.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Forking {
    #[default]
    Never,
    WhereFaster,
    Always(TreeShape),
}

pub(crate) struct Draws<'a> {
    pub(crate) model: &'a Model,
    pub(crate) seed: u64,
    pub(crate) planned: u64,
    /// The tree, and the chain that runs on it.
    tree: Option<(TreeShape, &'a Sampler)>,
    /// What the caller spends on each graph.
    measuring: Cost,
}

impl<'a> Draws<'a> {
    pub(crate) fn new(model: &'a Model, seed: u64, planned: u64, forking: Forking) -> Self {
        let shape_for = |sampler: &Sampler| match forking {
            Forking::Always(shape) => Some(shape),
            // Someone who names a length expects every sample to get it.
            Forking::WhereFaster if model.length == RunLength::Default => {
                sampler.tree_shape(planned)
            }
            _ => None,
        };
        let sampler = model.sampler().filter(|_| model.uses_hub());
        let tree = sampler.and_then(|sampler| Some((shape_for(sampler)?, sampler)));
        Self { model, seed, planned, tree, measuring: 0.0 }
    }

    pub(crate) fn separate(model: &'a Model, seed: u64) -> Self {
        Self::new(model, seed, u64::MAX, Forking::Never)
    }

    pub(crate) fn measured_at(self, measuring: Cost) -> Self {
        Self { measuring, ..self }
    }

    pub(crate) fn shape(&self) -> Option<TreeShape> {
        self.tree.map(|(shape, _)| shape)
    }

    pub(crate) fn forks(&self) -> Option<Forks> {
        let (shape, sampler) = self.tree?;
        Some(Forks::new(shape.leaves, sampler.sweeps(shape.twig), self.planned))
    }

    /// These samples, and the extra leaves too if the run's last sample is among them.
    pub(crate) fn with_extra_leaves(&self, indices: Range<u64>) -> Range<u64> {
        match self.forks() {
            Some(forks) if !indices.is_empty() && indices.end == self.planned => {
                indices.start..indices.end.saturating_add(forks.extra_leaves)
            }
            _ => indices,
        }
    }

    /// What [`map`](Self::map) reports as its work.
    pub(crate) fn cost(&self, indices: &Range<u64>) -> Cost {
        let new_forks = match self.shape() {
            Some(shape) => forks_of(shape, &(indices.start..indices.end.min(self.planned))),
            None => 0..0,
        };
        let trunks = new_forks.end - new_forks.start + u64::from(self.model.uses_hub());
        trunks as f64 * self.trunk_cost() + (indices.end - indices.start) as f64 * self.graph_cost()
    }

    /// Of one graph, from its fork or from the hub.
    pub(crate) fn graph_cost(&self) -> Cost {
        let length = self.shape().map_or(self.model.length, |shape| shape.twig);
        self.run_cost(length) + cost::of_assembly(self.model.size) + self.measuring
    }

    fn trunk_cost(&self) -> Cost {
        self.run_cost(self.shape().map_or(self.model.length, |shape| shape.trunk))
    }

    fn run_cost(&self, length: RunLength) -> Cost {
        self.model.sampler().map_or(0.0, |sampler| cost::of_run(sampler, length, self.model.size))
    }

    /// Runs backward to the hub. Done before the threads set out, it is not done by each of them.
    pub(crate) fn find_hub(&self, cancel: &Cancel) -> Result<(), Error> {
        if self.tree(cancel)?.is_none() {
            self.model.at_hub(self.seed, cancel)?;
        }
        Ok(())
    }

    pub(crate) fn tree(&self, cancel: &Cancel) -> Result<Option<Arc<Tree>>, Error> {
        let Some(((shape, sampler), starts)) = self.tree.zip(self.model.starts.as_ref()) else {
            return Ok(None);
        };
        let find = || sampler.tree(shape, &mut streams::of_hub(self.seed), cancel);
        Ok(Some(starts.tree.get((self.seed, shape), find)?))
    }

    /// What `prepare` gives for each graph, in order. Only one graph per thread exists at a time.
    pub(crate) fn map<T: Send, E: From<Error> + Send>(
        &self,
        indices: Range<u64>,
        control: &Control,
        prepare: impl Fn(Sample) -> Result<Option<T>, E> + Sync,
    ) -> Result<Vec<T>, E> {
        if indices.is_empty() {
            return Ok(Vec::new());
        }
        let cancel = control.cancel();
        self.find_hub(cancel)?;
        // A run in batches finds its hub only once.
        if self.model.uses_hub() && indices.start == 0 {
            control.worked(self.trunk_cost());
        }
        let graph_cost = self.graph_cost();
        let finish = |sample: Sample| {
            let is_planned = sample.index < self.planned;
            let prepared = prepare(sample);
            control.worked(graph_cost);
            if is_planned {
                control.step();
            }
            prepared
        };
        let Some((tree, shape)) = self.tree(cancel)?.zip(self.shape()) else {
            // With fewer samples than threads, each sample spreads its parts over them.
            let threads_to_spare =
                indices.end - indices.start < rayon::current_num_threads() as u64;
            let draw = |index| self.model.draw(self.seed, index, threads_to_spare, cancel);
            return self.in_parallel(indices, |index| finish(draw(index)?));
        };
        let leaves_of = |number: u64| {
            let all = number * u64::from(shape.leaves)..(number + 1) * u64::from(shape.leaves);
            let wanted = all.start.max(indices.start)..all.end.min(indices.end);
            let fork = self.fork(&tree, shape, (number, wanted.end < all.end), control)?;
            self.in_parallel(wanted, |index| finish(self.leaf(&fork, shape, index, cancel)?))
        };
        let forks = forks_of(shape, &indices);
        let numbers = (0..(forks.end - forks.start) as usize).into_par_iter().with_max_len(1);
        let by_fork = numbers.map(|offset| leaves_of(forks.start + offset as u64));
        Ok(by_fork.collect::<Result<Vec<_>, E>>()?.into_iter().flatten().collect())
    }

    fn in_parallel<T: Send, E: Send>(
        &self,
        indices: Range<u64>,
        one: impl Fn(u64) -> Result<Option<T>, E> + Sync,
    ) -> Result<Vec<T>, E> {
        let count = usize::try_from(indices.end - indices.start).unwrap_or(usize::MAX);
        let bundle = (BUNDLE / (self.model.size + 1)).max(1);
        let offsets = (0..count).into_par_iter().with_max_len(bundle);
        offsets.filter_map(|offset| one(indices.start + offset as u64).transpose()).collect()
    }

    /// The fork of this number, which is kept if it has leaves left for a later call.
    fn fork(
        &self,
        tree: &Tree,
        shape: TreeShape,
        (number, has_leaves_left): (u64, bool),
        control: &Control,
    ) -> Result<Arc<Sampler>, Error> {
        let own_number = self.planned.div_ceil(shape.leaves.into());
        if number == own_number {
            return Ok(Arc::new(tree.own_fork().clone()));
        }
        let key = (self.seed, shape, number);
        let latest = self.model.starts.as_ref().map(|starts| &starts.fork);
        if let Some(fork) = latest.and_then(|latest| latest.known(&key)) {
            return Ok(fork);
        }
        let stream = &mut streams::of_fork(self.seed, number);
        let fork = Arc::new(tree.new_fork(shape.trunk, stream, control.cancel())?);
        control.worked(self.trunk_cost());
        if let Some(latest) = latest.filter(|_| has_leaves_left) {
            latest.keep(key, fork.clone());
        }
        Ok(fork)
    }

    fn leaf(
        &self,
        fork: &Sampler,
        shape: TreeShape,
        index: u64,
        cancel: &Cancel,
    ) -> Result<Sample, Error> {
        cancel.check()?;
        let stream = &mut streams::of_sample(self.seed, index);
        let graph = fork.sample(shape.twig, stream, cancel)?;
        Ok(Sample::new(index, self.model.setup.weights.put_on(graph, stream), None))
    }
}

/// The numbers of the forks that these leaves are on.
fn forks_of(shape: TreeShape, indices: &Range<u64>) -> Range<u64> {
    let leaves = u64::from(shape.leaves);
    indices.start / leaves..indices.end.div_ceil(leaves)
}
