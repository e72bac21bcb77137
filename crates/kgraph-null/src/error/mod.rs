mod code;
mod need;

use std::ops::Range;

use kgraph_core::GraphError;
use kgraph_io::NodesError;
use kgraph_mcmc::ChainError;
use kgraph_realize::{RefinementError, SequenceError};
use kgraph_stats::communities::CommunityError;

pub use need::Need;

/// User 1 and film 1 become one node, unless the file is read as two-mode.
pub(crate) const IF_IDS_ARE_SHARED: &str =
    "if each column of the file numbers its own nodes, read it with ‹two-mode›";

/// Why a model, statistic or test could not be run.
///
/// A variant holds the facts, and its message states them. Settings are marked for
/// [`reword`](kgraph_core::wording::reword).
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
    /// A mistake in a request that no other variant names, such as your own sampler may find.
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
    /// A model of your own does not suit this network, or its samples do not.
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
    /// A model cannot also keep what a key such as `+within` asks for.
    #[error(
        "{model}+{key} is not offered: +{key} goes with {}, and {model} takes {}",
        other_models.join(", "),
        if its_keys.is_empty() { "no such key".into() } else { format!("+{}", its_keys.join(", +")) }
    )]
    NotOffered {
        /// The model.
        model: String,
        /// The key, without its plus.
        key: String,
        /// The keys that the model does take.
        its_keys: Vec<String>,
        /// The models that take the key.
        other_models: Vec<String>,
    },
    /// A model, statistic or setting needs another kind of network.
    #[error("{needed_by} needs {need}")]
    Needs {
        /// The model, statistic or setting.
        needed_by: String,
        /// What the network lacks.
        need: Need,
    },
    /// A setting, method or statistic is of use only with another setting.
    #[error("{given} needs {needed}")]
    NeedsSetting {
        /// What was given.
        given: String,
        /// What must be given with it.
        needed: String,
    },
    /// Two settings say opposite things.
    #[error("‹{first}› and ‹{second}› contradict each other; give one")]
    ConflictingSettings {
        /// One of them.
        first: String,
        /// The other.
        second: String,
    },
    /// A model or statistic is listed twice, or one of your own has the name of a built-in one.
    #[error("the {kind} {name:?} is listed twice, or is built in; each needs a name of its own")]
    NameTaken {
        /// `model` or `statistic`.
        kind: String,
        /// The name that they share.
        name: String,
    },
    /// The method gives its samples importance weights, for which there is no place here.
    #[error("{needed_by} need samples that count equally; use ‹method = switch›")]
    NeedsEqualSamples {
        /// What has no place for them.
        needed_by: String,
    },
    /// Only a chain can be diagnosed.
    #[error(
        "there is no chain to diagnose: on this graph the {model} model's method {method} is {guarantee}"
    )]
    NoChain {
        /// The name of the model.
        model: String,
        /// The name of the method.
        method: String,
        /// What the method is, such as `exact`.
        guarantee: String,
    },
    /// An option names a node that the network lacks.
    #[error("‹{option}› names {node:?}, which is not a node")]
    NoSuchNode {
        /// The name of the option.
        option: String,
        /// The name given.
        node: String,
    },
    /// An attribute that every node must have is missing for one.
    #[error("node {node:?} has no {attribute:?}")]
    MissingValue {
        /// The name of the attribute.
        attribute: String,
        /// The name of the first node at fault.
        node: String,
    },
    /// An attribute that must mark a set of nodes has other values.
    #[error("{attribute:?} must be true or false, and node {node:?} has {text:?}")]
    NotATruthValue {
        /// The name of the attribute.
        attribute: String,
        /// The name of the first node at fault.
        node: String,
        /// Its value.
        text: String,
    },
    /// A statistic of two-mode networks was asked of a graph that can have no sides.
    #[error("{statistic} needs a two-mode network, but {cause}")]
    NoSides {
        /// The name of the statistic.
        statistic: String,
        /// Why the graph has none.
        cause: Box<Error>,
    },
    /// The caller gave too few or too many of something.
    #[error("{name:?} gave {given} values for {wanted} {things}")]
    WrongCount {
        /// The name of the statistic or graph.
        name: String,
        /// How many were given.
        given: usize,
        /// How many there must be.
        wanted: usize,
        /// What there is one for, such as `nodes`.
        things: String,
    },
    /// Something was asked of results that are about another thing, such as a backbone of nodes.
    #[error("{asked} is only for {applies_to}")]
    WrongScope {
        /// What was asked for.
        asked: String,
        /// What it can be asked of.
        applies_to: String,
    },
    /// A range of samples does not lie within its run.
    #[error("the samples {indices:?} are not among {planned}")]
    OutsideRun {
        /// The samples asked for.
        indices: Range<u64>,
        /// How many the run has.
        planned: u64,
    },
    /// There are more pairs than can be counted.
    #[error(
        "the model tells {nodes} classes of nodes apart, which make {pairs} pairs, past the limit \
         of {limit}; use a model that keeps less, such as config, or test a part of the network"
    )]
    TooManyPairs {
        /// The classes of nodes that the model tells apart.
        nodes: usize,
        /// How many pairs they make.
        pairs: u64,
        /// The most pairs.
        limit: u64,
    },
    /// A chain does not take this network.
    #[error(transparent)]
    Chain(ChainError),
    /// The options of the fingerprint generator do not fit this network.
    #[error(transparent)]
    Refinement(#[from] RefinementError),
    /// Communities cannot be measured or searched for.
    #[error(transparent)]
    Community(CommunityError),
    /// Names or attributes do not fit the nodes.
    #[error(transparent)]
    Nodes(#[from] NodesError),
}

impl Error {
    pub(crate) fn unknown<'a>(
        kind: &str,
        name: &str,
        choices: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let mut seen = std::collections::HashSet::new();
        let distinct = choices.into_iter().filter(|&choice| seen.insert(choice));
        let choices = distinct.map(str::to_owned).collect();
        Self::Unknown { kind: kind.to_owned(), name: name.to_owned(), choices }
    }

    pub(crate) fn invalid_option(option: &str, wanted: &str, given: impl ToString) -> Self {
        Self::InvalidOption {
            option: option.into(),
            wanted: wanted.into(),
            given: given.to_string(),
        }
    }

    pub(crate) fn invalid_parameter(statistic: &str, wanted: &str, given: &str) -> Self {
        Self::InvalidParameter {
            statistic: statistic.into(),
            wanted: wanted.into(),
            given: given.into(),
        }
    }

    pub(crate) fn needs(needed_by: &str, need: Need) -> Self {
        Self::Needs { needed_by: needed_by.into(), need }
    }

    pub(crate) fn needs_setting(given: &str, needed: &str) -> Self {
        Self::NeedsSetting { given: given.into(), needed: needed.into() }
    }

    pub(crate) fn name_taken(kind: &str, name: &str) -> Self {
        Self::NameTaken { kind: kind.into(), name: name.into() }
    }

    pub(crate) fn wrong_scope(asked: &str, applies_to: &str) -> Self {
        Self::WrongScope { asked: asked.into(), applies_to: applies_to.into() }
    }
}

pub(crate) fn require_count(
    name: &str,
    given: usize,
    wanted: usize,
    things: &str,
) -> Result<(), Error> {
    if given == wanted {
        return Ok(());
    }
    Err(Error::WrongCount { name: name.into(), given, wanted, things: things.into() })
}

impl From<CommunityError> for Error {
    fn from(error: CommunityError) -> Self {
        match error {
            CommunityError::Cancelled(cancelled) => Self::Cancelled(cancelled),
            _ => Self::Community(error),
        }
    }
}

impl From<ChainError> for Error {
    fn from(error: ChainError) -> Self {
        match error {
            ChainError::Disconnected { components } => Self::Disconnected { components },
            ChainError::Sequence(error) => Self::Sequence(error),
            ChainError::TooLarge(error) => Self::Graph(error),
            _ => Self::Chain(error),
        }
    }
}
