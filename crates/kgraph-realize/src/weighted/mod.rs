mod arcs;
mod edges;

use kgraph_core::{Cancel, Cancelled, Direction, Edge, Graph, NodeId, Stream};

use crate::SequenceError;
use crate::degrees::checked_edge_count;
use crate::directed::checked_arc_count;
use crate::output::finish;
use arcs::MissingArcs;
use edges::MissingEdges;

/// A running product is moved into the logarithm at this size, well before it can overflow.
const PRODUCT_LIMIT: f64 = 1e250;

/// **Weighted**: independent graphs with given degrees, without rejection (Del Genio et al. 2010;
/// directed, Kim et al. 2012).
///
/// The graphs are not uniform. Averages weighted by `exp(log_weight)` estimate uniform averages,
/// and the mean weight estimates the number of graphs. On large graphs a few weights dominate, so
/// look at the effective sample size.
///
/// A sample costs O(n + m√m) undirected and O(nm) directed, at worst.
///
/// ```
/// use kgraph_core::{Cancel, Stream};
///
/// let sampler = kgraph_realize::WeightedSampler::undirected(&[1, 1, 1, 1])?;
/// let sample = sampler.sample(&mut Stream::new(7, 0), &Cancel::new())?;
/// assert!((sample.log_weight.exp() - 3.0).abs() < 1e-9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct WeightedSampler {
    node_count: usize,
    edge_count: usize,
    start: Start,
}

#[derive(Clone, Debug)]
enum Start {
    Undirected(MissingEdges),
    Directed(MissingArcs),
}

/// One sample of a [`WeightedSampler`].
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct WeightedGraph {
    /// The graph.
    pub graph: Graph,
    /// The natural logarithm of its weight.
    pub log_weight: f64,
}

/// The node whose edges are being chosen.
struct Hub {
    node: NodeId,
    position: usize,
    stubs: usize,
}

/// The degrees that are still missing, with the nodes ranked from the safest target down.
///
/// The ranking stands still during a hub's turn. Its *leftmost* targets are the best that it has
/// not yet taken, one for each stub left, and taking those always leaves realizable degrees.
trait Missing {
    /// Starts the next hub's turn.
    fn open(&mut self) -> Option<Hub>;
    /// The position before which a free target can replace the `last` of the leftmost ones.
    fn allowed_end(&mut self, last: usize) -> usize;
    /// Records that `pick` replaces the `last` of the leftmost targets.
    fn exchange(&mut self, last: usize, pick: usize);
    fn node_at(&self, position: usize) -> NodeId;
    /// Ends the turn in which these edges were made.
    fn close(&mut self, edges: &[Edge]);
}

impl WeightedSampler {
    /// A sampler of undirected graphs.
    ///
    /// # Errors
    /// Where [`check_degrees`](crate::check_degrees) fails.
    ///
    /// # Example
    /// ```
    /// use kgraph_realize::{DirectSampler, WeightedSampler};
    ///
    /// let drawn = WeightedSampler::undirected(&[3; 8])?.samples(1).next().unwrap();
    /// assert_eq!(drawn.graph.degrees(), [3; 8]);
    /// assert!(drawn.log_weight.is_finite());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn undirected(degrees: &[u32]) -> Result<Self, SequenceError> {
        let edge_count = checked_edge_count(degrees)?;
        let start = Start::Undirected(MissingEdges::new(degrees));
        Ok(Self { node_count: degrees.len(), edge_count, start })
    }

    /// A sampler of directed graphs.
    ///
    /// # Errors
    /// Where [`check_directed`](crate::check_directed) fails.
    ///
    /// # Example
    /// ```
    /// use kgraph_realize::{DirectSampler, WeightedSampler};
    ///
    /// let drawn = WeightedSampler::directed(&[2, 1, 0], &[1; 3])?.samples(1).next().unwrap();
    /// assert_eq!(drawn.graph.in_degrees(), [1; 3]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn directed(out_degrees: &[u32], in_degrees: &[u32]) -> Result<Self, SequenceError> {
        let edge_count = checked_arc_count(out_degrees, in_degrees)?;
        let start = Start::Directed(MissingArcs::new(out_degrees, in_degrees));
        Ok(Self { node_count: out_degrees.len(), edge_count, start })
    }

    /// Draws one graph and its weight.
    ///
    /// # Errors
    /// Only if `cancel` is raised.
    pub fn sample(&self, stream: &mut Stream, cancel: &Cancel) -> Result<WeightedGraph, Cancelled> {
        self.sample_by(cancel, |is_taken| {
            loop {
                let pick = stream.below(is_taken.len() as u32) as usize;
                if !is_taken[pick] {
                    return pick;
                }
            }
        })
    }

    /// `choose` picks uniformly among the allowed positions, skipping those marked as taken.
    fn sample_by(
        &self,
        cancel: &Cancel,
        choose: impl FnMut(&[bool]) -> usize,
    ) -> Result<WeightedGraph, Cancelled> {
        match &self.start {
            Start::Undirected(start) => {
                self.draw(start.clone(), Direction::Undirected, choose, cancel)
            }
            Start::Directed(start) => self.draw(start.clone(), Direction::Directed, choose, cancel),
        }
    }

    fn draw(
        &self,
        mut missing: impl Missing,
        direction: Direction,
        mut choose: impl FnMut(&[bool]) -> usize,
        cancel: &Cancel,
    ) -> Result<WeightedGraph, Cancelled> {
        let mut edges = Vec::with_capacity(self.edge_count);
        let mut is_taken = vec![false; self.node_count];
        let mut taken = Vec::new();
        let mut log_weight = 0.0;
        let mut product = 1.0;
        while let Some(hub) = missing.open() {
            is_taken[hub.position] = true;
            taken.push(hub.position);
            let mut last = hub.stubs - 1 + usize::from(hub.position < hub.stubs);
            let mut end = 0;
            let mut allowed = 0;
            for left in (1..=hub.stubs).rev() {
                cancel.check()?;
                // Once only the leftmost targets are allowed, the rest of the turn is forced.
                if allowed != left {
                    let new_end = missing.allowed_end(last);
                    if new_end != end {
                        end = new_end;
                        allowed = end - taken.iter().filter(|&&position| position < end).count();
                    }
                }
                let mut pick = last;
                if allowed != left {
                    pick = choose(&is_taken[..end]);
                    // Dividing by `left` removes the orders in which one set of targets arises.
                    product *= allowed as f64 / left as f64;
                    if product > PRODUCT_LIMIT {
                        log_weight += std::mem::replace(&mut product, 1.0).ln();
                    }
                }
                if pick > last {
                    missing.exchange(last, pick);
                }
                if pick >= last {
                    last = is_taken[..last].iter().rposition(|&taken| !taken).unwrap_or(0);
                }
                is_taken[pick] = true;
                taken.push(pick);
                allowed -= 1;
                edges.push((hub.node, missing.node_at(pick)));
            }
            for position in taken.drain(..) {
                is_taken[position] = false;
            }
            missing.close(&edges[edges.len() - hub.stubs..]);
        }
        let graph = finish(self.node_count, direction, edges);
        Ok(WeightedGraph { graph, log_weight: log_weight + product.ln() })
    }
}

#[cfg(test)]
mod tests;
