//! The names by which programs in any language tell errors apart.

use super::Error;

impl Error {
    /// The kind of error, in lower case with hyphens. Unlike the message, it stays in later releases.
    ///
    /// ```
    /// let error = kgraph_null::ModelSpec::new("confg").info().unwrap_err();
    /// assert_eq!(error.code(), "unknown-name");
    /// ```
    pub fn code(&self) -> &'static str {
        match self {
            Self::Unknown { .. } => "unknown-name",
            Self::InvalidOption { .. } => "invalid-option",
            Self::MisplacedOption { .. } => "misplaced-option",
            Self::NotOffered { .. } => "not-offered",
            Self::InvalidParameter { .. } => "invalid-parameter",
            Self::NeedsSetting { .. } => "needs-setting",
            Self::ConflictingSettings { .. } => "conflicting-settings",
            Self::NameTaken { .. } => "name-taken",
            Self::Setting(_) => "invalid-request",
            Self::Needs { need, .. } => need.code(),
            Self::NeedsUndirected { .. } => "needs-undirected",
            Self::NeedsEqualSamples { .. } => "needs-equal-samples",
            Self::NoChain { .. } => "no-chain",
            Self::Disconnected { .. } => "disconnected",
            Self::NoAttributes { .. } => "no-attributes",
            Self::NoSuchNode { .. } => "no-such-node",
            Self::MissingValue { .. } => "missing-value",
            Self::NotANumber { .. } => "not-a-number",
            Self::NotATruthValue { .. } => "not-a-truth-value",
            Self::OddCycle { .. } | Self::NoSides { .. } => "not-bipartite",
            Self::TooManySides { .. } => "too-many-sides",
            Self::EdgeWithinSide { .. } => "edge-within-side",
            Self::WrongCount { .. } => "wrong-count",
            Self::WrongScope { .. } => "wrong-scope",
            Self::OutsideRun { .. } => "outside-run",
            Self::TooLarge { .. } | Self::TooManyPairs { .. } => "too-large",
            Self::Sequence(_) => "invalid-sequence",
            Self::Graph(_) | Self::Nodes(_) => "invalid-graph",
            Self::Chain(_) | Self::Refinement(_) | Self::Community(_) => "unsuitable",
            Self::Unsuitable(_) => "unsuitable",
            Self::GaveUp(_) => "gave-up",
            Self::Shards(_) => "invalid-shards",
            Self::Stored(_) => "invalid-ensemble",
            Self::Cancelled(_) => "cancelled",
            Self::OutOfMemory { .. } => "out-of-memory",
        }
    }
}
