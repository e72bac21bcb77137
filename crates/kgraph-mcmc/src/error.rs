/// Why a chain cannot be set up.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ChainError {
    /// No graph has this sequence.
    #[error(transparent)]
    Sequence(#[from] kgraph_realize::SequenceError),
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
    /// The chain moves edge weights, and the graph has none or has one of 0.
    #[error("this model needs a weight other than 0 on every edge")]
    NoEdgeWeights,
    /// Strengths are kept between powers of a ratio, which must be above 1.
    #[error("the ratio of strengths must be above 1, not {0}")]
    Ratio(f64),
    /// The chain moves units, and the weights are not counts or add up to too many.
    #[error("this model needs edge weights that are whole numbers above 0, and at most {0} in all")]
    NotCounts(u64),
    /// An edge does not join the two sides.
    #[error("the edge {0:?} lies within a side")]
    EdgeWithinSide(kgraph_core::Edge),
    /// Bins of length end at powers of a ratio, which must be above 1.
    #[error("the ratio of lengths must be a finite number above 1, not {0}")]
    LengthRatio(f64),
    /// The places do not fit the graph.
    #[error("{places} places were given for {nodes} nodes")]
    PlaceCount {
        /// How many places there are.
        places: usize,
        /// How many nodes the graph has.
        nodes: usize,
    },
    /// The distances are a table of two sides, and an edge could lie within one of them.
    #[error("the distances lie between two sides only, so the samples must keep those sides")]
    UnknownDistances,
    /// A fixed pair has a node that the graph lacks.
    #[error("the fixed pair {0:?} has a node that the graph lacks")]
    NoSuchPair(kgraph_core::Edge),
    /// The constraints cannot be kept by drawing each class directly.
    #[error("without the degrees, only sides, groups, lengths and fixed pairs can be kept")]
    NeedsDegrees,
}

pub(crate) fn require_undirected(graph: &kgraph_core::Graph) -> Result<(), ChainError> {
    if graph.is_directed() { Err(ChainError::Directed) } else { Ok(()) }
}

pub(crate) fn require_color_per_node(
    graph: &kgraph_core::Graph,
    colors: &[u32],
) -> Result<(), ChainError> {
    let colors = colors.len();
    let nodes = graph.node_count();
    if colors == nodes { Ok(()) } else { Err(ChainError::ColorCount { colors, nodes }) }
}
