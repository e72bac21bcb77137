//! What a test of nodes or pairs keeps of its samples.
//!
//! No sample's values are kept. The counts and sums are whole numbers, so they come out the same in
//! whatever order threads and shards add to them.

mod nodes;
mod pairs;

use serde::{Deserialize, Serialize};

use crate::Scope;
pub(crate) use nodes::NodeCounts;
pub(crate) use pairs::PairCounts;

/// So that every count fits in 32 bits.
pub(crate) const MOST_SAMPLES: u64 = 1 << 30;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Counted {
    pub(crate) statistic: String,
    /// Those of the nodes that are tested, alone or in pairs.
    pub(crate) names: Vec<String>,
    pub(crate) counts: Counts,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Counts {
    Nodes(NodeCounts),
    Pairs(PairCounts),
}

/// The samples of one node or pair, beside its observed value.
#[derive(Clone, Copy)]
pub(crate) struct Null {
    pub(crate) observed: f64,
    /// Those that define the value.
    pub(crate) samples: u32,
    pub(crate) above: u32,
    pub(crate) below: u32,
    /// The sums of the samples' differences from the observed value, and of their squares.
    pub(crate) deviations: f64,
    pub(crate) squared_deviations: f64,
}

impl Counted {
    /// Whether the two compare the same things with the same observed values.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let same_observed = match (&self.counts, &other.counts) {
            (Counts::Nodes(own), Counts::Nodes(more)) => own.is_like(more),
            (Counts::Pairs(own), Counts::Pairs(more)) => own.is_like(more),
            _ => false,
        };
        same_observed && self.statistic == other.statistic && self.names == other.names
    }

    pub(super) fn is_sound(&self, samples: u64, planned: u64) -> bool {
        let fits = match &self.counts {
            Counts::Nodes(counts) => counts.is_sound(self.names.len(), samples),
            Counts::Pairs(counts) => counts.is_sound(self.names.len(), samples),
        };
        fits && planned <= MOST_SAMPLES
    }
}

impl Counts {
    pub(crate) fn scope(&self) -> Scope {
        match self {
            Self::Nodes(_) => Scope::Nodes,
            Self::Pairs(_) => Scope::Pairs,
        }
    }

    /// Adds the counts of further samples, which must be [like](Counted::is_like) these.
    pub(super) fn absorb(&mut self, other: Self) {
        match (self, other) {
            (Self::Nodes(own), Self::Nodes(more)) => own.absorb(more),
            (Self::Pairs(own), Self::Pairs(more)) => own.absorb(more),
            _ => {}
        }
    }

    /// Each node, as its position twice, or each pair, after this many samples.
    pub(crate) fn nulls(&self, samples: u64) -> Box<dyn Iterator<Item = ([u32; 2], Null)> + '_> {
        match self {
            Self::Nodes(counts) => Box::new((0..).map(|node| [node; 2]).zip(counts.nulls())),
            Self::Pairs(counts) => Box::new(counts.nulls(samples as u32)),
        }
    }
}
