use kgraph_core::{Cancel, Direction, Edge, Graph, NodeId, Stream};
use rustc_hash::FxHashSet;

use crate::degrees::checked_edge_count;
use crate::directed::checked_arc_count;
use crate::output::finish;
use crate::{SequenceError, StubError};

/// By default, the tries of one sample may together make about this many edges.
const EDGE_BUDGET: u64 = 100_000_000;

/// **Exact**: uniform graphs with given degrees, by pairing stubs at random and starting again at
/// the first loop or repeated edge (Bollobás 1980).
///
/// A try costs O(m) at most. The chance that it succeeds falls exponentially with the square of
/// the typical degree, so the number of tries is bounded. Giving up does not bias what is returned.
#[derive(Clone, Debug)]
pub struct StubSampler {
    node_count: usize,
    direction: Direction,
    /// The stubs that are paired: undirected with each other, directed with `tails`.
    heads: Vec<NodeId>,
    tails: Vec<NodeId>,
    max_tries: u64,
}

impl StubSampler {
    /// A sampler of undirected graphs.
    ///
    /// # Errors
    /// Where [`check_degrees`](crate::check_degrees) fails.
    ///
    /// # Example
    /// ```
    /// use kgraph_realize::{Cancel, Stream, StubSampler};
    ///
    /// let sampler = StubSampler::undirected(&[3; 8])?;
    /// assert_eq!(sampler.sample(&mut Stream::new(1, 0), &Cancel::new())?.degrees(), [3; 8]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn undirected(degrees: &[u32]) -> Result<Self, SequenceError> {
        let edge_count = checked_edge_count(degrees)?;
        Ok(Self::new(Direction::Undirected, &[], degrees, edge_count))
    }

    /// A sampler of directed graphs.
    ///
    /// # Errors
    /// Where [`check_directed`](crate::check_directed) fails.
    ///
    /// # Example
    /// ```
    /// use kgraph_realize::{DirectSampler, StubSampler};
    ///
    /// let sampler = StubSampler::directed(&[2, 1, 0], &[1; 3])?;
    /// assert_eq!(sampler.try_samples(1).next().unwrap()?.out_degrees(), [2, 1, 0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn directed(out_degrees: &[u32], in_degrees: &[u32]) -> Result<Self, SequenceError> {
        let arc_count = checked_arc_count(out_degrees, in_degrees)?;
        Ok(Self::new(Direction::Directed, out_degrees, in_degrees, arc_count))
    }

    fn new(direction: Direction, tails: &[u32], heads: &[u32], edge_count: usize) -> Self {
        let max_tries = (EDGE_BUDGET / edge_count.max(1) as u64).clamp(200, 1_000_000);
        let node_count = heads.len();
        let heads = repeated(heads);
        let tails = repeated(tails);
        Self { node_count, direction, heads, tails, max_tries }
    }

    /// Sets the number of tries for one sample. The default is 10⁸/m, kept between 200 and 10⁶.
    #[must_use]
    pub fn with_max_tries(self, max_tries: u64) -> Self {
        Self { max_tries, ..self }
    }

    /// Draws one graph.
    ///
    /// # Errors
    /// If every try makes a loop or a repeated edge, or `cancel` is raised.
    ///
    /// # Example
    /// ```
    /// use kgraph_realize::{Cancel, Stream, StubError, StubSampler};
    ///
    /// let complete = StubSampler::undirected(&[29; 30])?.with_max_tries(10);
    /// let drawn = complete.sample(&mut Stream::new(1, 0), &Cancel::new());
    /// assert_eq!(drawn, Err(StubError::GaveUp { tries: 10 }));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn sample(&self, stream: &mut Stream, cancel: &Cancel) -> Result<Graph, StubError> {
        // A try is uniform from any order of the stubs, so the next starts where it left them.
        let mut heads = self.heads.clone();
        let mut edges: Vec<Edge> = Vec::new();
        let mut present = FxHashSet::default();
        'tries: for _ in 0..self.max_tries {
            for edge in edges.drain(..) {
                present.remove(&edge);
            }
            let mut free = heads.len();
            while free > 0 {
                cancel.check()?;
                let edge = if self.direction == Direction::Directed {
                    (self.tails[edges.len()], take(&mut heads, &mut free, stream))
                } else {
                    free -= 1;
                    let u = heads[free];
                    let v = take(&mut heads, &mut free, stream);
                    (u.min(v), u.max(v))
                };
                if edge.0 == edge.1 || !present.insert(edge) {
                    continue 'tries;
                }
                edges.push(edge);
            }
            return Ok(finish(self.node_count, self.direction, edges));
        }
        Err(StubError::GaveUp { tries: self.max_tries })
    }
}

/// Takes a uniform one of the first `free` stubs.
fn take(stubs: &mut [NodeId], free: &mut usize, stream: &mut Stream) -> NodeId {
    stubs.swap(stream.below(*free as u32) as usize, *free - 1);
    *free -= 1;
    stubs[*free]
}

/// Each node, as many times as its count.
pub(crate) fn repeated(counts: &[u32]) -> Vec<NodeId> {
    (0..).zip(counts).flat_map(|(node, &count)| std::iter::repeat_n(node, count as usize)).collect()
}
