//! Why a verdict may follow from something other than what was asked about.

use serde::{Deserialize, Serialize};

/// A reason to read one verdict with care. The model's warnings say more about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Doubt {
    /// The samples have far more or fewer mutual pairs than the network.
    MutualPairsNotKept,
    /// The samples of a table have other totals of rows and columns.
    TotalsNotKept,
    /// The samples of a two-mode network join nodes of one side.
    SidesNotKept,
    /// The samples have clearly more or fewer edges than the network.
    EdgeCountNotKept,
    /// The statistic leaves out the pairs that no path joins, and there are such pairs.
    PathsInPieces,
    /// The samples are nearly copies of the network.
    SamplesHardlyDiffer,
    /// The chain may not have run long enough.
    ShortRun,
    /// The method is a heuristic, or a few importance weights decide its results.
    BiasedSamples,
    /// The network has edge weights, and the statistic does not use them.
    IgnoresWeights,
    /// The network is directed, and the statistic does not use that.
    IgnoresDirection,
    /// The statistic leaves out the members of a set that reach no other, and there may be such.
    MembersOutOfReach,
}

impl Doubt {
    /// The reason as a clause that follows "where" or "but".
    #[doc(hidden)]
    pub fn clause(self) -> &'static str {
        match self {
            Self::MutualPairsNotKept => "mutual pairs are not kept",
            Self::TotalsNotKept => "the totals of rows and columns are not kept",
            Self::SidesNotKept => "the sides are not kept",
            Self::EdgeCountNotKept => "the number of edges is not kept",
            Self::PathsInPieces => "only pairs that a path joins are counted",
            Self::SamplesHardlyDiffer => "the samples hardly differ from the network",
            Self::MembersOutOfReach => "members out of reach are left out",
            Self::ShortRun => "the run may be too short",
            Self::BiasedSamples => "the samples may be biased",
            Self::IgnoresWeights => "the edge weights are ignored",
            Self::IgnoresDirection => "direction is ignored",
        }
    }

    /// Whether it could cause a verdict. The others only narrow what the verdict is about.
    pub fn may_decide(self) -> bool {
        !matches!(self, Self::IgnoresWeights | Self::IgnoresDirection)
    }
}
