#![allow(missing_docs, reason = "each message explains its variant and its fields")]

use kgraph_core::{Cancelled, Graph, NodeId};

/// Why a sequence was refused, with the numbers that show it.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SequenceError {
    #[error("the degrees sum to {sum}, which is odd, but every edge has two ends")]
    OddSum { sum: u64 },
    #[error(
        "node {node} has degree {degree}, but the number of other nodes is {others} (the \
         Erdős–Gallai inequality fails at k = 1)"
    )]
    DegreeTooLarge { node: NodeId, degree: u32, others: usize },
    #[error(
        "the Erdős–Gallai inequality fails at k = {k}: the k largest degrees sum to {sum}, but \
         edges among those nodes and to the others can give them at most {limit}"
    )]
    ErdosGallai { k: usize, sum: u64, limit: u64 },
    #[error("the degrees are graphical but never connected: node {node} has degree 0")]
    IsolatedNode { node: NodeId },
    #[error(
        "the degrees are graphical but never connected: they give {edges} edges, and {nodes} \
         nodes need at least {}", nodes - 1
    )]
    TooFewEdges { nodes: usize, edges: u64 },
    #[error("the degrees give {edges} edges, but a tree on {nodes} nodes has {}", nodes - 1)]
    NotATree { nodes: usize, edges: u64 },
    #[error(
        "node {center} has degree {degree}, but only {allowed} nodes with edges are allowed to it"
    )]
    TooFewAllowed { center: NodeId, degree: u32, allowed: usize },
    #[error(
        "node {center} cannot avoid its forbidden nodes: even when it takes the allowed nodes of \
         largest degree, for the degrees that remain {cause}"
    )]
    StarConstraint { center: NodeId, cause: Box<SequenceError> },
    #[error(
        "the out-degrees sum to {out_sum} and the in-degrees to {in_sum}, but each arc adds 1 to \
         both"
    )]
    UnequalSums { out_sum: u64, in_sum: u64 },
    #[error(
        "node {node} has out-degree {out_degree} and in-degree {in_degree}, but the number of \
         other nodes is {others}"
    )]
    ArcsTooMany { node: NodeId, out_degree: u32, in_degree: u32, others: usize },
    #[error(
        "the Fulkerson–Ryser inequality fails at k = {k}: the k largest in-degrees sum to {sum}, \
         but the out-degrees can send those nodes at most {limit} arcs"
    )]
    FulkersonRyser { k: usize, sum: u64, limit: u64 },
    #[error(
        "the top core number {core} must occur at least {} times, since such a node has {core} \
         neighbours in its core, but its count is {count}", u64::from(*core) + 1
    )]
    SmallTopCore { core: u32, count: usize },
    #[error(
        "a tail of {length} nodes forms a clique, so its degrees are at least {}, but node {node} \
         has {degree}", length - 1
    )]
    TailTooLow { node: NodeId, degree: u32, length: usize },
    #[error("{edges} edges do not fit: {nodes} nodes have room for {pairs}")]
    TooFewPairs { nodes: usize, edges: u64, pairs: u64 },
    #[error(
        "there are {out_count} out-degrees and {in_count} in-degrees, but each node needs both"
    )]
    UnequalLengths { out_count: usize, in_count: usize },
    #[error("node {node} does not exist in a sequence of {nodes} nodes")]
    NoSuchNode { node: NodeId, nodes: usize },
    #[error("only core numbers 0 and 1 give forests, but node {node} has {core}")]
    NotAForest { node: NodeId, core: u32 },
    #[error("the Randić index with exponent {alpha:?} is beyond floating-point range")]
    BadExponent { alpha: f64 },
    #[error("{nodes} nodes are more than the limit of {}", Graph::MAX_NODES)]
    TooManyNodes { nodes: u64 },
    #[error("{edges} edges are more than the limit of {}", Graph::MAX_EDGES)]
    TooManyEdges { edges: u64 },
    #[error("the rows sum to {rows} and the columns to {columns}, but each cell adds to both")]
    UnequalMargins { rows: u64, columns: u64 },
    #[error(
        "the Gale–Ryser inequality fails at k = {k}: the k largest rows sum to {sum}, but the \
         columns can give them at most {limit}"
    )]
    GaleRyser { k: usize, sum: u64, limit: u64 },
}

impl SequenceError {
    /// Whether no graph of the kind asked for exists. Otherwise the request itself is malformed
    /// or beyond a limit.
    pub fn is_unrealizable(&self) -> bool {
        !matches!(
            self,
            Self::UnequalLengths { .. }
                | Self::NoSuchNode { .. }
                | Self::NotAForest { .. }
                | Self::BadExponent { .. }
                | Self::TooManyNodes { .. }
                | Self::TooManyEdges { .. }
        )
    }
}

/// Why stub matching returned no graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum StubError {
    #[error(
        "stub matching made a loop or a repeated edge in each of {tries} tries: these degrees are \
         too large or too uneven for it"
    )]
    GaveUp { tries: u64 },
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
}

/// Why realizations were not counted.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum CountError {
    #[error(transparent)]
    Sequence(#[from] SequenceError),
    #[error(
        "the sequence is too long or too varied to count its graphs exactly; the mean weight of \
         weighted samples estimates their number"
    )]
    TooHard,
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
}

/// Why a further demand does not fit a fingerprint.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RefinementError {
    #[error("the fingerprint has {nodes} nodes, but {given} values were given")]
    WrongLength { nodes: usize, given: usize },
    #[error("the fingerprint has {nodes} nodes in shell {shell}, but {given} were given")]
    WrongShellSize { shell: usize, nodes: u64, given: u64 },
    #[error("a component of shell {shell} has size 0")]
    EmptyComponent { shell: usize },
    #[error(
        "shell {shell} has {edges} edges inside it, but components of these sizes hold from \
         {least} to {most}"
    )]
    ComponentEdges { shell: usize, edges: u64, least: u64, most: u64 },
    #[error(
        "components of these sizes need {needed} edges from shell {shell} to higher shells to \
         keep their core number, but the fingerprint has {edges}"
    )]
    ComponentsTooSparse { shell: usize, edges: u64, needed: u64 },
    #[error(
        "found no way to share the edges from shell {shell} to higher shells among components of \
         these sizes; try other sizes"
    )]
    ComponentsNotPlaced { shell: usize },
}
