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
    /// The chain is defined for directed graphs alone.
    #[error("this method needs a directed graph")]
    Undirected,
    /// The chain keeps a graph connected, and this one is not.
    #[error("the graph has {components} components, and this model needs a connected one")]
    Disconnected {
        /// How many components the graph has.
        components: usize,
    },
    /// The moves of Van Koevering, Benson and Kleinberg (2021) do not connect the forests.
    #[error("this chain cannot reach every graph whose top core number is 1")]
    TopCoreOne,
    /// The colours do not fit the graph.
    #[error("{colors} colours were given for {nodes} nodes")]
    ColorCount {
        /// The length of the list of colours.
        colors: usize,
        /// How many nodes the graph has.
        nodes: usize,
    },
    /// The two ends of an undirected edge are alike, so they must be coloured alike.
    #[error("an undirected graph needs the same colours for tails and heads")]
    UnequalColors,
}

pub(crate) fn require_undirected(graph: &kgraph_core::Graph) -> Result<(), ChainError> {
    if graph.is_directed() { Err(ChainError::Directed) } else { Ok(()) }
}

pub(crate) fn require_color_per_node(
    graph: &kgraph_core::Graph,
    colors: &[u32],
) -> Result<(), ChainError> {
    let (colors, nodes) = (colors.len(), graph.node_count());
    if colors == nodes { Ok(()) } else { Err(ChainError::ColorCount { colors, nodes }) }
}
