use kgraph_core::{Cancel, Cancelled, Direction, Edge, Graph, NodeId, Stream};

use crate::output::{finish, sum};
use crate::random::shuffle;
use crate::stubs::repeated;
use crate::{SequenceError, check_connected};

/// **Exact**: uniform labelled trees with given degrees. O(n).
///
/// A node appears in a tree's Prüfer code one time less than its degree, so a shuffled code is a
/// uniform tree.
///
/// ```
/// use kgraph_core::{Cancel, Stream};
///
/// let sampler = kgraph_realize::TreeSampler::new(&[2, 2, 2, 1, 1])?;
/// let path = sampler.sample(&mut Stream::new(7, 0), &Cancel::new())?;
/// assert_eq!(kgraph_decomp::Components::of(&path).count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct TreeSampler {
    node_count: usize,
    code: Vec<NodeId>,
}

impl TreeSampler {
    /// Accepts the degrees of a connected graph with n − 1 edges.
    ///
    /// # Errors
    /// If no tree has these degrees.
    ///
    /// # Example
    /// ```
    /// use kgraph_realize::{DirectSampler, TreeSampler};
    ///
    /// let trees = TreeSampler::new(&[1, 3, 1, 1])?;
    /// assert_eq!(trees.samples(1).next().unwrap().edges(), [(0, 1), (1, 2), (1, 3)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(degrees: &[u32]) -> Result<Self, SequenceError> {
        check_connected(degrees)?;
        let nodes = degrees.len();
        let edges = sum(degrees) / 2;
        if edges > nodes.saturating_sub(1) as u64 {
            return Err(SequenceError::NotATree { nodes, edges });
        }
        let counts: Vec<u32> = degrees.iter().map(|degree| degree.saturating_sub(1)).collect();
        Ok(Self { node_count: nodes, code: repeated(&counts) })
    }

    /// Draws one tree.
    ///
    /// # Errors
    /// Only if `cancel` is raised.
    pub fn sample(&self, stream: &mut Stream, cancel: &Cancel) -> Result<Graph, Cancelled> {
        let mut edges = Vec::with_capacity(self.node_count);
        if self.node_count > 1 {
            let mut code = self.code.clone();
            shuffle(&mut code, stream, cancel)?;
            decode(&code, cancel, |edge| edges.push(edge))?;
        }
        Ok(finish(self.node_count, Direction::Undirected, edges))
    }
}

/// Emits the tree on `code.len() + 2` nodes that has this Prüfer code, in linear time.
pub(crate) fn decode(
    code: &[NodeId],
    cancel: &Cancel,
    mut emit: impl FnMut(Edge),
) -> Result<(), Cancelled> {
    let mut children = vec![0u32; code.len() + 2];
    for &node in code {
        children[node as usize] += 1;
    }
    let leaf_from = |start: NodeId, children: &[u32]| {
        start + children[start as usize..].iter().take_while(|&&count| count > 0).count() as NodeId
    };
    let mut scanned = leaf_from(0, &children);
    let mut leaf = scanned;
    for &parent in code {
        cancel.check()?;
        emit((leaf, parent));
        children[parent as usize] -= 1;
        if children[parent as usize] == 0 && parent < scanned {
            leaf = parent;
        } else {
            scanned = leaf_from(scanned + 1, &children);
            leaf = scanned;
        }
    }
    emit((leaf, code.len() as NodeId + 1));
    Ok(())
}
