/// Why a chain cannot be set up.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ChainError {
    /// No graph has these core numbers (Van Koevering, Benson and Kleinberg 2021, 2.5).
    #[error(
        "no graph has these core numbers: the top core number {core} needs at least {needed} \
         nodes that have it, and there are {nodes}",
        needed = u64::from(*.core) + 1
    )]
    TopCoreTooSmall {
        /// The largest core number.
        core: u32,
        /// How many nodes have it.
        nodes: usize,
    },
    /// The samples could be larger than a graph may be.
    #[error(transparent)]
    TooLarge(#[from] kgraph_core::GraphError),
    /// The chain is defined for undirected graphs alone.
    #[error("this model needs an undirected graph")]
    Directed,
}
