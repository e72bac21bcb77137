use kgraph_core::{Cancel, Cancelled, Direction, Graph, NodeId, Stream};

use crate::output::finish;
use crate::random::shuffle;
use crate::tree::decode;
use crate::{SequenceError, check_cores};

/// The chance of more trees than this is below 10⁻¹⁰⁰, which no 53-bit draw resolves.
const MAX_TREES: usize = 64;

/// **Exact**: uniform graphs with core numbers 0 and 1, which are forests in which just the nodes
/// of core number 0 are isolated (Van Koevering et al. 2021, section 2.3). O(n).
///
/// It draws the sizes of the trees, and then a Prüfer code for each. The chances of the sizes are
/// computed in floating point.
///
/// ```
/// use kgraph_core::{Cancel, Stream};
///
/// let sampler = kgraph_realize::ForestSampler::new(&[1, 0, 1, 1])?;
/// let forest = sampler.sample(&mut Stream::new(7, 0), &Cancel::new())?;
/// assert_eq!(forest.isolated_nodes(), [1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ForestSampler {
    node_count: usize,
    members: Vec<NodeId>,
    /// `w(s) = s^(s-2) e^(-s) / s!`, which falls from s = 2 on. The number of forests whose `c`
    /// trees have given sizes, in order, is in proportion to `∏ w(s) / c!`.
    weights: Vec<f64>,
    /// Running sums of `weights`.
    size_sums: Vec<f64>,
    /// Running sums of the chances of proposing 1, 2, … trees.
    count_sums: Vec<f64>,
}

impl ForestSampler {
    /// Accepts a realizable sequence of core numbers 0 and 1.
    ///
    /// # Errors
    /// If a core number is above 1, or just one node has the core number 1.
    ///
    /// # Example
    /// ```
    /// use kgraph_realize::{DirectSampler, ForestSampler};
    ///
    /// let forests = ForestSampler::new(&[1, 1, 0])?;
    /// assert_eq!(forests.samples(1).next().unwrap().edges(), [(0, 1)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(cores: &[u32]) -> Result<Self, SequenceError> {
        check_cores(cores)?;
        if let Some((node, &core)) = (0..).zip(cores).find(|&(_, &core)| core > 1) {
            return Err(SequenceError::NotAForest { node, core });
        }
        let members: Vec<NodeId> =
            (0..).zip(cores).filter(|&(_, &core)| core == 1).map(|(node, _)| node).collect();
        let total = members.len();
        let mut weights = vec![0.0, 0.0, 0.5 * (-2f64).exp()];
        for size in 2..total {
            let s = size as f64;
            weights.push(weights[size] * ((s - 2.0) * s.recip().ln_1p() - 1.0).exp());
        }
        let size_sums = running_sums(weights.iter().copied());
        let mass = size_sums[size_sums.len() - 1];
        let mut poisson = 1.0;
        let count_sums = running_sums((1..=MAX_TREES.min(total / 2)).map(|trees| {
            let chance = poisson * weights[total.div_ceil(trees)];
            poisson *= mass / trees as f64;
            chance
        }));
        Ok(Self { node_count: cores.len(), members, weights, size_sums, count_sums })
    }

    /// Draws one forest.
    ///
    /// # Errors
    /// Only if `cancel` is raised.
    pub fn sample(&self, stream: &mut Stream, cancel: &Cancel) -> Result<Graph, Cancelled> {
        let mut members = self.members.clone();
        shuffle(&mut members, stream, cancel)?;
        let mut edges = Vec::with_capacity(members.len());
        let mut rest = &members[..];
        for size in self.tree_sizes(stream) {
            let tree;
            (tree, rest) = rest.split_at(size);
            let code: Vec<NodeId> = (2..size).map(|_| stream.below(size as u32)).collect();
            decode(&code, cancel, |(u, v)| edges.push((tree[u as usize], tree[v as usize])))?;
        }
        Ok(finish(self.node_count, Direction::Undirected, edges))
    }

    /// Proposes all trees but a largest one independently, and leaves that one the other nodes.
    /// It has at least n/c of them, which bounds its weight. Some half of the proposals pass.
    fn tree_sizes(&self, stream: &mut Stream) -> Vec<usize> {
        let total = self.members.len();
        if total == 0 {
            return Vec::new();
        }
        loop {
            let trees = 1 + draw(&self.count_sums, stream);
            let mut sizes: Vec<usize> = (1..trees).map(|_| draw(&self.size_sums, stream)).collect();
            let largest = total.saturating_sub(sizes.iter().sum());
            if sizes.iter().any(|&size| size > largest) {
                continue;
            }
            sizes.push(largest);
            // Any of several largest trees could have been the last.
            let ties = sizes.iter().filter(|&&size| size == largest).count();
            let bound = self.weights[total.div_ceil(trees)] * ties as f64;
            if stream.unit() * bound < self.weights[largest] {
                return sizes;
            }
        }
    }
}

fn running_sums(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let add = |sum: &mut f64, value| {
        *sum += value;
        Some(*sum)
    };
    values.scan(0.0, add).collect()
}

/// An index, with a chance in proportion to its step in the running sums.
fn draw(sums: &[f64], stream: &mut Stream) -> usize {
    let last = sums.len() - 1;
    let point = stream.unit() * sums[last];
    sums[..last].partition_point(|&sum| sum <= point)
}
