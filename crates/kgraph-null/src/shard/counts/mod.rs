//! What a test of nodes, pairs or sets keeps of its samples.
//!
//! Nodes or pairs that the model cannot tell apart form a class, and are counted together. No
//! sample's values are kept. The counts and sums are whole numbers, so they come out the same in
//! whatever order threads and shards add to them.

mod classes;
mod histograms;
mod nodes;
mod null;
mod pairs;
mod sets;

use serde::{Deserialize, Serialize};

use crate::{Doubt, Scope};
pub(crate) use classes::Classes;
pub(crate) use nodes::NodeCounts;
pub(crate) use null::{Null, Rank};
pub(crate) use pairs::PairCounts;
pub(crate) use sets::{Partners, SetLabel, TestedSets};

/// So that no count overflows.
pub(crate) const MOST_SAMPLES: u64 = 1 << 30;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Counted {
    pub(crate) statistic: String,
    /// The doubts that bear on it, if the model gives cause.
    #[serde(default)]
    pub(crate) open_to: Vec<Doubt>,
    /// Those of the nodes that are tested, alone or in pairs.
    pub(crate) names: Vec<String>,
    /// The class of each of those. Empty if each is its own, as in the first shards.
    #[serde(default)]
    pub(crate) classes: Vec<u32>,
    /// Present if sets are tested. They are counted as nodes are, and take the place of the names.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) sets: Option<TestedSets>,
    pub(crate) counts: Counts,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Counts {
    Nodes(NodeCounts),
    Pairs(PairCounts),
}

impl Counted {
    /// Whether the two compare the same things with the same observed values.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let same_observed = match (&self.counts, &other.counts) {
            (Counts::Nodes(own), Counts::Nodes(more)) => own.is_like(more),
            (Counts::Pairs(own), Counts::Pairs(more)) => own.is_like(more),
            _ => false,
        };
        let same_members =
            self.names == other.names && self.classes == other.classes && self.sets == other.sets;
        same_observed && same_members && self.statistic == other.statistic
    }

    pub(super) fn is_sound(&self, samples: u64, extra_leaves: u64, planned: u64) -> bool {
        if planned > MOST_SAMPLES || ![0, self.len()].contains(&self.classes.len()) {
            return false;
        }
        match &self.counts {
            Counts::Nodes(counts) => {
                // A damaged list of sets must not decide how much memory the classes take.
                counts.len() == self.len() as u64
                    && counts.is_sound(self.len(), &self.classes(), [samples, extra_leaves])
            }
            Counts::Pairs(counts) => {
                self.sets.is_none() && counts.is_sound(self.len(), &self.classes(), extra_leaves)
            }
        }
    }

    pub(crate) fn classes(&self) -> Classes {
        Classes::new(&self.classes, self.len())
    }

    /// How many nodes, sets or pairs of sets there are.
    fn len(&self) -> usize {
        self.sets.as_ref().map_or(self.names.len(), TestedSets::len)
    }

    pub(crate) fn scope(&self) -> Scope {
        match self.counts {
            Counts::Nodes(_) if self.sets.is_some() => Scope::Sets,
            Counts::Nodes(_) => Scope::Nodes,
            Counts::Pairs(_) => Scope::Pairs,
        }
    }

    /// Adds the counts of further samples, which must be [like](Self::is_like) these.
    pub(super) fn absorb(&mut self, other: Self) {
        match (&mut self.counts, other.counts) {
            (Counts::Nodes(own), Counts::Nodes(more)) => own.absorb(&more),
            (Counts::Pairs(own), Counts::Pairs(more)) => own.absorb(more),
            _ => {}
        }
    }

    /// Visits each null after this many samples, with the number of nodes or pairs that have it.
    pub(crate) fn for_each_null(&self, samples: u64, mut visit: impl FnMut(&Null, u64)) {
        match &self.counts {
            Counts::Nodes(counts) => {
                for null in counts.nulls(&self.classes()) {
                    visit(&null, 1);
                }
            }
            Counts::Pairs(counts) => counts.for_each_null(&self.classes(), samples, visit),
        }
    }

    /// Visits the nodes or pairs whose null is wanted, by their places. A node has its place twice.
    /// Of pairs that share one null, all but the `most` first may be left out.
    pub(crate) fn for_each_member(
        &self,
        (samples, most): (u64, usize),
        is_wanted: impl Fn(&Null) -> bool,
        mut visit: impl FnMut([u32; 2], Null),
    ) {
        let classes = self.classes();
        match &self.counts {
            Counts::Nodes(counts) => {
                for (place, null) in (0..).zip(counts.nulls(&classes)) {
                    if is_wanted(&null) {
                        visit([place; 2], null);
                    }
                }
            }
            Counts::Pairs(counts) => {
                counts.for_each_pair(&classes, (samples, most), is_wanted, visit);
            }
        }
    }
}
