//! Graphs with given degrees, overall or within blocks of edges.

mod block;
mod classes;
mod curveball;
mod forced;
pub(crate) mod kernel;
mod random_block;
pub(crate) mod slack;
mod tight;
mod walk;

use std::sync::Arc;

use kgraph_core::{Direction, Edge, Graph, memory};

use crate::error::require_color_per_node;
use crate::part::Part;
use crate::{ChainError, Sampler};
use block::{Block, BlockBuilder};
pub(crate) use classes::keeping_classes;
pub use classes::keeping_joint_degrees;
use curveball::Curveball;
use random_block::RandomBlock;
use slack::Slack;
use tight::TightBlock;
use walk::Switching;

/// A block is *tight* if its slowest pair of nodes needs more sweeps of switching than this.
pub(crate) const TIGHT_SWEEPS: u32 = 50;

/// The chain that randomises blocks of edges. All have the same limit.
///
/// Where the degrees leave some pair of nodes very few switches, as in a nested table, `Switch` and
/// `Curveball` both give way to trades that are aimed at those nodes. So they do in a large, dense
/// two-mode table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum BlockMethod {
    /// Edge switching, one block after another or in parallel (Stamm et al. 2023, Algorithm 1).
    #[default]
    Switch,
    /// Edge switching in a random block at each step (Stamm et al. 2023, Algorithm 2).
    RandomBlock,
    /// Global Curveball (Carstens et al. 2018): a sweep pairs up all nodes, and each pair deals
    /// its neighbours afresh.
    Curveball,
}

/// Samples simple graphs with the degrees of `graph`: in and out, if it is directed. Uniform in the
/// limit.
///
/// The chain exchanges the ends of two edges, and in a directed graph also reverses triangles.
/// Edges that the degrees force are set aside, and a dense graph is switched in its complement.
/// A proposal takes constant time. The default length makes five to ten accepted switches per edge,
/// at the rate of a short trial run, and is longer where the degrees make some pairs of nodes slow.
///
/// ```
/// use kgraph_core::{Cancel, Direction, Graph, Stream};
/// use kgraph_mcmc::RunLength;
///
/// let path = Graph::new(5, Direction::Undirected, vec![(0, 1), (1, 2), (2, 3), (3, 4)])?;
/// let sampler = kgraph_mcmc::keeping_degrees(&path);
/// let graph = sampler.sample(RunLength::Default, &mut Stream::new(1, 0), &Cancel::new())?;
/// assert_eq!(graph.degrees(), path.degrees());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn keeping_degrees(graph: &Graph) -> Sampler {
    let mut builder = BlockBuilder::new(graph.node_count());
    let block = builder.block(graph.direction(), graph.edges());
    sampler_of(graph, builder, Vec::from_iter(block), BlockMethod::Switch)
}

/// Samples simple graphs in which every node keeps its degree within each block, a block being the
/// edges from one colour of `tail_colors` to one of `head_colors`. Uniform in the limit.
///
/// This is the locally coloured configuration model. One colour gives [`keeping_degrees`], the two
/// sides of a bipartite graph give the bipartite model, and the colours of `d - 1` rounds of
/// refinement give NeSt at depth `d` (Stamm et al. 2023). Blocks that cannot move cost nothing.
/// An undirected graph takes the same colours twice.
///
/// ```
/// use kgraph_mcmc::{BlockMethod, Cancel, Direction, Graph, RunLength, Stream};
///
/// let graph = Graph::new(5, Direction::Undirected, vec![(0, 2), (0, 3), (1, 4)])?;
/// let sides = [0, 0, 1, 1, 1];
/// let sampler = kgraph_mcmc::keeping_blocks(&graph, &sides, &sides, BlockMethod::Switch)?;
/// let sample = sampler.sample(RunLength::Default, &mut Stream::new(1, 0), &Cancel::new())?;
/// assert!(sample.edges().iter().all(|&(u, v)| u < 2 && v >= 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn keeping_blocks(
    graph: &Graph,
    tail_colors: &[u32],
    head_colors: &[u32],
    method: BlockMethod,
) -> Result<Sampler, ChainError> {
    require_color_per_node(graph, tail_colors)?;
    require_color_per_node(graph, head_colors)?;
    let directed = graph.is_directed();
    if !directed && tail_colors != head_colors {
        return Err(ChainError::UnequalColors);
    }
    let mut builder = BlockBuilder::new(graph.node_count());
    let tails = shared_colors(tail_colors);
    let heads = if directed { &shared_colors(head_colors) } else { &tails };
    let colors = |(u, v): Edge| (tails[u as usize], heads[v as usize]);
    let mut edges = Vec::with_capacity(graph.edge_count());
    for &(u, v) in graph.edges() {
        match colors((u, v)) {
            // A block with a single node on one side is a star, which cannot move.
            (ALONE, _) | (_, ALONE) => builder.fix((u, v)),
            (tail, head) if directed || tail <= head => edges.push((u, v)),
            _ => edges.push((v, u)),
        }
    }
    // Two stable sorts bring each block's edges together.
    edges = sorted_by_color(edges, |edge| heads[edge.1 as usize]);
    edges = sorted_by_color(edges, |edge| tails[edge.0 as usize]);

    let mut blocks = Vec::new();
    for group in edges.chunk_by(|&a, &b| colors(a) == colors(b)) {
        // Edges between two colours all point from the one to the other, and must go on doing so.
        let (tail, head) = colors(group[0]);
        let direction = if tail == head { graph.direction() } else { Direction::Directed };
        blocks.extend(builder.block(direction, group));
    }
    drop(edges);
    Ok(sampler_of(graph, builder, blocks, method))
}

const ALONE: u32 = u32::MAX;

/// Each node's colour, renumbered from 0, or `ALONE` if no other node has it.
fn shared_colors(colors: &[u32]) -> Vec<u32> {
    let mut nodes: Vec<(u32, u32)> = colors.iter().copied().zip(0..).collect();
    nodes.sort_unstable();
    let mut shared = vec![ALONE; colors.len()];
    let classes = nodes.chunk_by(|a, b| a.0 == b.0).filter(|class| class.len() > 1);
    for (number, class) in (0..).zip(classes) {
        for &(_, node) in class {
            shared[node as usize] = number;
        }
    }
    shared
}

/// A stable counting sort of edges by one of their two colours.
fn sorted_by_color(edges: Vec<Edge>, color: impl Fn(Edge) -> u32) -> Vec<Edge> {
    let mut starts = Vec::new();
    for &edge in &edges {
        let color = color(edge) as usize;
        if color >= starts.len() {
            starts.resize(color + 1, 0);
        }
        starts[color] += 1;
    }
    let mut total = 0;
    for start in &mut starts {
        let count = *start;
        *start = total;
        total += count;
    }
    let mut sorted = memory::filled(edges.len(), (0, 0));
    for edge in edges {
        let start = &mut starts[color(edge) as usize];
        sorted[*start] = edge;
        *start += 1;
    }
    sorted
}

fn sampler_of(
    graph: &Graph,
    builder: BlockBuilder,
    blocks: Vec<Block>,
    method: BlockMethod,
) -> Sampler {
    let mut parts: Vec<Arc<dyn Part>> = Vec::new();
    if method != BlockMethod::RandomBlock {
        parts.extend(blocks.into_iter().map(|block| chain_for(block, method)));
    } else if !blocks.is_empty() {
        parts.push(Arc::new(RandomBlock::new(blocks.into_iter().map(switching).collect())));
    }
    Sampler::new(graph.node_count(), graph.direction(), builder.finish(), parts)
}

/// The row and column sums that an undirected graph has without the edges that its degrees force.
fn free_lines(degrees: &[u32]) -> (Vec<u32>, Vec<u32>) {
    let mut out = degrees.to_vec();
    let mut into = degrees.to_vec();
    forced::strike_forced_lines(&mut out, &mut into);
    (out, into)
}

/// Whether a single undirected graph has these degrees.
pub(crate) fn has_one_realization(degrees: &[u32]) -> bool {
    free_lines(degrees).0.iter().all(|&sum| sum == 0)
}

/// The sweeps of plain switching that the slowest pair of nodes of an undirected graph needs.
pub(crate) fn sweeps_for_slowest_pair(degrees: &[u32]) -> u32 {
    sweeps_for_slowest_arc(degrees.to_vec(), degrees.to_vec())
}

/// The same for a directed graph. It is 0 exactly if the degrees allow a single graph.
pub(crate) fn sweeps_for_slowest_arc(mut out: Vec<u32>, mut into: Vec<u32>) -> u32 {
    forced::strike_forced_lines(&mut out, &mut into);
    Slack::of(&out, &into).needed_sweeps()
}

fn slack_of(block: &Block) -> Slack {
    let (out, into) = block.degrees();
    Slack::of(&out, &into)
}

fn switching(block: Block) -> Switching {
    let least_sweeps = slack_of(&block).needed_sweeps();
    Switching::new(block, least_sweeps)
}

/// The choice rests on the degrees alone. If it looked at the edges, the observed graph could get
/// another chain than its samples would, and p-values would not hold.
fn chain_for(block: Block, method: BlockMethod) -> Arc<dyn Part> {
    if block.is_solved_by_symmetry {
        return Arc::new(Switching::new(block, 0));
    }
    let slack = slack_of(&block);
    let least_sweeps = slack.needed_sweeps();
    let is_tight = least_sweeps > TIGHT_SWEEPS;
    if (is_tight && TightBlock::suits(&block)) || TightBlock::is_dense_table(&block, least_sweeps) {
        Arc::new(TightBlock::new(block, &slack))
    } else if !is_tight && method == BlockMethod::Curveball {
        // A hub's non-edges move about half as fast under global trades.
        Arc::new(Curveball::new(block, 2 * least_sweeps))
    } else {
        Arc::new(Switching::new(block, least_sweeps))
    }
}
