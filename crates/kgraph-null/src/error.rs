use kgraph_core::GraphError;
use kgraph_mcmc::ChainError;
use kgraph_realize::SequenceError;

/// User 1 and film 1 become one node, unless the file is read as two-mode.
pub(crate) const IF_IDS_ARE_SHARED: &str =
    "if each column of the file numbers its own nodes, read it with ‹two-mode›";

/// Why a model, statistic or test could not be run.
///
/// A variant holds the facts, and its message states them. The remedy depends on the front end, so
/// it is the caller's to word. Settings are marked for [`reword`](kgraph_core::wording::reword).
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A name that is not in a registry.
    #[error("there is no {kind} {name:?}; choose from {}", choices.join(", "))]
    Unknown {
        /// What was looked for, such as `model`.
        kind: String,
        /// The name given.
        name: String,
        /// The names that exist.
        choices: Vec<String>,
    },
    /// An option with a value that cannot be used.
    #[error("‹{option}› must be {wanted}, not {given:?}")]
    InvalidOption {
        /// The name of the option.
        option: String,
        /// What it takes, as a phrase that follows "must be".
        wanted: String,
        /// The value given.
        given: String,
    },
    /// An option that none of the chosen models takes.
    #[error("‹{option}› belongs to ‹model = {model}›")]
    MisplacedOption {
        /// The name of the option.
        option: String,
        /// A model that takes it.
        model: String,
    },
    /// A statistic with a parameter that cannot be used.
    #[error("what follows {statistic}: must be {wanted}, not {given:?}")]
    InvalidParameter {
        /// The name of the statistic.
        statistic: String,
        /// What it takes, as a phrase that follows "must be".
        wanted: String,
        /// The parameter given.
        given: String,
    },
    /// Settings that do not go together, or another mistake in a request.
    #[error("{0}")]
    Setting(String),
    /// The model is for undirected graphs. [`Graph::to_undirected`](crate::Graph::to_undirected)
    /// ignores direction.
    #[error("the {model} model needs an undirected graph, and this one is directed")]
    NeedsUndirected {
        /// The name of the model.
        model: String,
    },
    /// The model is for connected graphs. [`LargestComponent`](crate::LargestComponent) gives one.
    #[error("the graph has {components} components, and this model needs a connected one")]
    Disconnected {
        /// How many components the graph has.
        components: usize,
    },
    /// An attribute was asked for, and the nodes have none at all.
    #[error("the nodes have no attributes, so none called {wanted:?}")]
    NoAttributes {
        /// The name of the attribute.
        wanted: String,
    },
    /// An attribute that must hold numbers does not.
    #[error(
        "{attribute:?} of node {node:?} is {text:?}, which is no number; use \
         assortativity:{attribute}"
    )]
    NotANumber {
        /// The name of the attribute.
        attribute: String,
        /// The name of the first node at fault.
        node: String,
        /// Its value.
        text: String,
    },
    /// The graph cannot be split into two sides.
    #[error(
        "the graph is not bipartite: the edge between {:?} and {:?} closes a cycle of odd \
         length; {}",
        edge[0], edge[1], IF_IDS_ARE_SHARED
    )]
    OddCycle {
        /// The names of the ends of an edge on such a cycle.
        edge: [String; 2],
    },
    /// An attribute that should give two sides has more values.
    #[error("the attribute {attribute:?} has more than two values, so it gives no sides")]
    TooManySides {
        /// The name of the attribute.
        attribute: String,
    },
    /// An edge does not join the two sides that an attribute gives.
    #[error(
        "the edge between {:?} and {:?} does not join the two sides of the attribute {attribute:?}",
        edge[0], edge[1]
    )]
    EdgeWithinSide {
        /// The name of the attribute.
        attribute: String,
        /// The names of the edge's ends.
        edge: [String; 2],
    },
    /// A few numbers ask for a graph that would not fit in memory.
    #[error(
        "this asks for {nodes} nodes and {edges} edges, and the limit for both together is {limit}"
    )]
    TooLarge {
        /// The nodes asked for.
        nodes: u64,
        /// The edges asked for.
        edges: u64,
        /// The most of both together.
        limit: u64,
    },
    /// No graph has a sequence, or a sampler does not take it.
    #[error(transparent)]
    Sequence(#[from] SequenceError),
    /// A list of edges is not a simple graph.
    #[error(transparent)]
    Graph(#[from] GraphError),
    /// The model or statistic does not suit this network for another reason.
    #[error("{0}")]
    Unsuitable(String),
    /// A sampler with a bounded number of tries ran out of them.
    #[error("{0}")]
    GaveUp(String),
    /// Measurements that are not the parts of one run.
    #[error("{0}")]
    Shards(String),
    /// A stored ensemble could not be read.
    #[error("{0}")]
    Stored(String),
    /// The work was cancelled.
    #[error(transparent)]
    Cancelled(#[from] kgraph_core::Cancelled),
    /// The system cannot give the memory that something would take.
    #[error("{purpose} would take about {} MiB, which is more memory than there is", bytes >> 20)]
    OutOfMemory {
        /// What the memory is for.
        purpose: String,
        /// How much is needed.
        bytes: u64,
    },
}

impl Error {
    pub(crate) fn unknown<'a>(
        kind: &str,
        name: &str,
        choices: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let choices = choices.into_iter().map(str::to_owned).collect();
        Self::Unknown { kind: kind.to_owned(), name: name.to_owned(), choices }
    }

    pub(crate) fn invalid_option(option: &str, wanted: &str, given: impl ToString) -> Self {
        Self::InvalidOption {
            option: option.into(),
            wanted: wanted.into(),
            given: given.to_string(),
        }
    }

    pub(crate) fn unsuitable(cause: impl std::fmt::Display) -> Self {
        Self::Unsuitable(cause.to_string())
    }
}

impl From<ChainError> for Error {
    fn from(error: ChainError) -> Self {
        match error {
            ChainError::Disconnected { components } => Self::Disconnected { components },
            ChainError::Sequence(error) => Self::Sequence(error),
            ChainError::TooLarge(error) => Self::Graph(error),
            _ => Self::unsuitable(error),
        }
    }
}
