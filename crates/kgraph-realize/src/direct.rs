//! What all samplers of this crate have in common.

use kgraph_core::rand::distr::Distribution;
use kgraph_core::rand::{Rng, SeedableRng};
use kgraph_core::{Cancel, Cancelled, Graph, Stream};

use crate::{
    CountTableSampler, FingerprintSampler, ForestSampler, GnmSampler, StubError, StubSampler,
    TreeSampler, WeightedGraph, WeightedSampler,
};

/// A sampler that builds each sample anew, with no chain to run.
///
/// All but [`StubSampler`], which may give up, are also a [`Distribution`] of rand.
///
/// ```
/// use kgraph_realize::rand::RngExt;
/// use kgraph_realize::{DirectSampler, Stream, TreeSampler};
///
/// let trees = TreeSampler::new(&[1, 1, 1, 2, 3])?;
/// for tree in trees.samples(7).take(10) {
///     assert_eq!(tree.degrees(), [1, 1, 1, 2, 3]);
/// }
///
/// // Any generator of rand will do.
/// let mut rng = Stream::new(7, 0);
/// assert_eq!(rng.sample(&trees).edge_count(), 4);
/// # Ok::<(), kgraph_realize::SequenceError>(())
/// ```
pub trait DirectSampler {
    /// What one draw gives.
    type Sample;
    /// Why a draw gives nothing. This is [`Cancelled`] if it cannot fail by itself.
    type Error;

    /// Draws one sample, unless `cancel` stops it.
    fn try_sample(&self, stream: &mut Stream, cancel: &Cancel)
    -> Result<Self::Sample, Self::Error>;

    /// The endless draws of a seed. Number `i` reads `Stream::new(seed, i)` alone.
    fn try_samples(&self, seed: u64) -> impl Iterator<Item = Result<Self::Sample, Self::Error>>
    where
        Self: Sized,
    {
        let never = Cancel::new();
        (0..).map(move |index| self.try_sample(&mut Stream::new(seed, index), &never))
    }

    /// The same as [`try_samples`](Self::try_samples), for a sampler that cannot fail.
    fn samples(&self, seed: u64) -> impl Iterator<Item = Self::Sample>
    where
        Self: Sized,
        Self::Error: Into<Cancelled>,
    {
        self.try_samples(seed).map_while(Result::ok)
    }
}

macro_rules! direct_sampler {
    ($sampler:ty, $sample:ty, $error:ty) => {
        impl DirectSampler for $sampler {
            type Sample = $sample;
            type Error = $error;

            fn try_sample(&self, stream: &mut Stream, cancel: &Cancel) -> Result<$sample, $error> {
                self.sample(stream, cancel)
            }
        }
    };
}

macro_rules! sampler_that_cannot_fail {
    ($sampler:ty, $sample:ty) => {
        direct_sampler!($sampler, $sample, Cancelled);

        impl Distribution<$sample> for $sampler {
            fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> $sample {
                let drawn = self.try_sample(&mut Stream::from_rng(rng), &Cancel::new());
                drawn.expect("nobody else holds the flag")
            }
        }
    };
}

direct_sampler!(StubSampler, Graph, StubError);
sampler_that_cannot_fail!(CountTableSampler, Vec<(u32, u32, u64)>);
sampler_that_cannot_fail!(FingerprintSampler, Graph);
sampler_that_cannot_fail!(ForestSampler, Graph);
sampler_that_cannot_fail!(GnmSampler, Graph);
sampler_that_cannot_fail!(TreeSampler, Graph);
sampler_that_cannot_fail!(WeightedSampler, WeightedGraph);
