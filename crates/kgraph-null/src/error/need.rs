//! What a model, statistic or setting needs of a network.

use std::fmt;

/// What a network lacks. It displays as a phrase that follows "needs", with the remedy.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Need {
    /// Edge weights of any kind.
    EdgeWeights,
    /// No edge weights.
    NoEdgeWeights,
    /// Edge weights above 0.
    PositiveWeights,
    /// Edge weights that are whole numbers above 0.
    Counts,
    /// Edge weights of at most 1.
    WeightsUpToOne {
        /// The largest weight that the network has.
        heaviest: f64,
    },
    /// Two sides.
    TwoMode,
    /// Two sides, or else direction.
    TwoModeOrDirected,
    /// Direction.
    Directed,
    /// A set of nodes.
    NodeSet,
    /// Distances between the nodes.
    Distances,
    /// Pairs of nodes that are to stay as they are.
    FixedPairs,
    /// A second set of nodes, which distances are measured to.
    ToSet,
    /// A second network on the same nodes.
    SecondNetwork,
}

impl Need {
    pub(super) fn code(self) -> &'static str {
        match self {
            Self::EdgeWeights => "needs-edge-weights",
            Self::NoEdgeWeights => "needs-no-edge-weights",
            Self::PositiveWeights => "needs-positive-weights",
            Self::Counts => "needs-counts",
            Self::WeightsUpToOne { .. } => "needs-weights-up-to-one",
            Self::TwoMode | Self::TwoModeOrDirected => "needs-two-mode",
            Self::Directed => "needs-directed",
            Self::NodeSet => "needs-node-set",
            Self::ToSet => "needs-to-set",
            Self::SecondNetwork => "needs-second-network",
            Self::Distances => "needs-distances",
            Self::FixedPairs => "needs-fixed-pairs",
        }
    }
}

impl fmt::Display for Need {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const GIVE_SIDES: &str = "‹bipartite = true› or ‹sides› gives this one sides";
        match self {
            Self::EdgeWeights => {
                write!(f, "edge weights, and the network has none; read it with ‹edge-weights›")
            }
            Self::NoEdgeWeights => {
                write!(f, "a network without edge weights; leave out ‹model› or ‹edge-weights›")
            }
            Self::PositiveWeights => {
                write!(f, "positive edge weights; ‹threshold = 0› leaves out the negative ones")
            }
            Self::Counts => write!(
                f,
                "edge weights that are whole numbers above 0; ‹model = strength› takes any"
            ),
            Self::WeightsUpToOne { heaviest } => {
                write!(f, "edge weights of at most 1, and one is {heaviest}; leave out :log")
            }
            Self::TwoMode => write!(f, "a two-mode network; {GIVE_SIDES}"),
            Self::TwoModeOrDirected => {
                write!(f, "a two-mode network, or a directed one; {GIVE_SIDES}")
            }
            Self::Directed => write!(f, "a directed graph"),
            Self::NodeSet => write!(f, "a list of nodes; give one as ‹set›"),
            Self::ToSet => write!(f, "a second list of nodes; give one as ‹to›"),
            Self::SecondNetwork => {
                write!(f, "another network on the same nodes; give one as ‹second›")
            }
            Self::Distances => {
                write!(f, "distances between the nodes; give ‹distances› or ‹coordinates›")
            }
            Self::FixedPairs => {
                write!(
                    f,
                    "pairs to leave alone; give ‹fixed-pairs›, or a matrix with missing cells"
                )
            }
        }
    }
}
