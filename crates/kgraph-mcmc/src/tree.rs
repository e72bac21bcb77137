//! Paying for the long run once for many samples, with p-values that stay exact.

use kgraph_core::{Cancel, Cancelled, Stream};

use crate::part::{Part, Time};
use crate::{RunLength, Sampler};

/// A chain that needs fewer sweeps has too little to share.
const LEAST_SWEEPS_TO_SHARE: u32 = 24;
/// The sizes of forks. Each divides 100, so round numbers of samples fill their forks.
const LEAF_COUNTS: [u32; 5] = [20, 10, 5, 4, 2];
/// The slow changes are seen once for each fork, and the observed graph's own fork must stay a small
/// share of all leaves.
const LEAST_FORKS: u64 = 10;
/// Once the twigs of a fork cost this many trunks, more of them would save little.
const MOST_TRUNKS_PER_FORK: u64 = 4;
/// Alike leaves may raise the variance of a mean by this many times that of independent ones.
const MOST_ADDED_VARIANCE: f64 = 2.0;

/// The lengths of a [`Tree`], and the leaves of each of its forks.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TreeShape {
    /// From the hub to a fork.
    pub trunk: RunLength,
    /// From a fork to a leaf.
    pub twig: RunLength,
    /// How many leaves each fork has.
    pub leaves: u32,
}

impl TreeShape {
    /// Any shape gives exact p-values. A fork has at least one leaf.
    pub fn new(trunk: RunLength, twig: RunLength, leaves: u32) -> Self {
        Self { trunk, twig, leaves: leaves.max(1) }
    }
}

/// Samples as the leaves of a tree, in which the observed graph is one leaf more.
///
/// ```text
/// hub ─┬─ trunk ── fork ─┬─ twig ── the observed graph
///      │                 └─ twig ── leaf
///      └─ trunk ── fork ─┬─ twig ── leaf
///                        └─ twig ── leaf
/// ```
///
/// The chain runs backward from the observed graph to its own fork and on to the hub, and forward
/// everywhere else. If that graph is itself uniform, nothing tells which leaf it is. So its rank
/// among all leaves is an exact p-value at any lengths (Besag and Clifford 1989), as long as every
/// fork is full: **its own fork's other leaves must count too.** They lie close to it, so leave them
/// out of means and spreads.
///
/// ```
/// use kgraph_mcmc::{Cancel, Direction, Graph, RunLength, Stream, TreeShape};
///
/// let ring = Graph::new(9, Direction::Undirected, (0..9).map(|u| (u, (u + 1) % 9)).collect())?;
/// let shape = TreeShape::new(RunLength::Sweeps(50), RunLength::Sweeps(5), 4);
/// let stream = &mut Stream::new(1, 0);
/// let cancel = &Cancel::new();
/// let tree = kgraph_mcmc::keeping_degrees(&ring).tree(shape, stream, cancel)?;
///
/// // The ring, these three, and four leaves of each further fork are ranked together.
/// for _ in 1..shape.leaves {
///     assert_eq!(tree.own_fork().sample(shape.twig, stream, cancel)?.degrees(), [2; 9]);
/// }
/// let fork = tree.new_fork(shape.trunk, stream, cancel)?;
/// for _ in 0..shape.leaves {
///     assert_eq!(fork.sample(shape.twig, stream, cancel)?.degrees(), [2; 9]);
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Tree {
    own_fork: Sampler,
    hub: Sampler,
}

impl Sampler {
    /// The tree that suits a test with this many samples, unless separate runs from a
    /// [hub](Self::at_hub) are about as quick.
    pub fn tree_shape(&self, samples: u64) -> Option<TreeShape> {
        let trunk_cost = self.proposals(RunLength::Default);
        let twig_cost = self.proposals(RunLength::Twig);
        if self.sweeps(RunLength::Default) < LEAST_SWEEPS_TO_SHARE {
            return None;
        }
        let weighed = |part: &dyn Part| part.size() as f64 * part.twig().correlation;
        let size: usize = self.parts().map(Part::size).sum();
        let correlation = self.parts().map(weighed).sum::<f64>() / size as f64;
        let suits = |leaves: u64| {
            leaves * LEAST_FORKS <= samples
                && leaves * twig_cost <= MOST_TRUNKS_PER_FORK * trunk_cost
                && (leaves - 1) as f64 * correlation <= MOST_ADDED_VARIANCE
        };
        let leaves = LEAF_COUNTS.into_iter().find(|&leaves| suits(leaves.into()))?;
        let sample_cost = twig_cost + trunk_cost / u64::from(leaves);
        let saves_a_quarter = 4 * sample_cost <= 3 * trunk_cost;
        saves_a_quarter.then(|| TreeShape::new(RunLength::Default, RunLength::Twig, leaves))
    }

    /// Runs backward from the observed graph to the hub of a tree, on the current rayon pool.
    pub fn tree(
        &self,
        shape: TreeShape,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Tree, Cancelled> {
        let own_fork = self.at_hub(shape.twig, stream, cancel)?;
        let hub = own_fork.along_trunk(Time::Backward, shape.trunk, stream, cancel)?;
        Ok(Tree { own_fork, hub })
    }

    /// A random symmetry at both ends makes the two directions each other's exact reverse.
    fn along_trunk(
        &self,
        time: Time,
        trunk: RunLength,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Self, Cancelled> {
        let end = self.moved(time, trunk, stream, cancel)?;
        end.moved(time, RunLength::Sweeps(0), stream, cancel)
    }
}

impl Tree {
    /// The sampler of the leaves that share a fork with the observed graph.
    pub fn own_fork(&self) -> &Sampler {
        &self.own_fork
    }

    /// The sampler that starts at the hub.
    pub fn hub(&self) -> &Sampler {
        &self.hub
    }

    /// Runs forward from the hub, and gives the sampler of the leaves there. For the leaves to be
    /// ranked, `trunk` must be that of the tree's shape.
    pub fn new_fork(
        &self,
        trunk: RunLength,
        stream: &mut Stream,
        cancel: &Cancel,
    ) -> Result<Sampler, Cancelled> {
        self.hub.along_trunk(Time::Forward, trunk, stream, cancel)
    }
}
