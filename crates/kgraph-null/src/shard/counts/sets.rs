//! Which set, or which pair of sets, each value of a test of sets belongs to.

use kgraph_io::prepare::NamedSet;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct SetLabel {
    pub(crate) name: String,
    pub(crate) size: u64,
    pub(crate) missing: u64,
    /// So that shards of other sets are not merged.
    checksum: u64,
}

impl SetLabel {
    pub(crate) fn of(set: &NamedSet) -> Self {
        let mix = |sum: u64, &node: &u32| (sum ^ u64::from(node)).wrapping_mul(0x0100_0000_01b3);
        Self {
            name: set.name.clone(),
            size: set.members.len() as u64,
            missing: set.missing as u64,
            // Its upper half survives any reader of JSON.
            checksum: set.members.iter().fold(u64::MAX, mix) >> 32,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct TestedSets {
    pub(crate) sets: Vec<SetLabel>,
    pub(crate) partners: Partners,
}

/// What each set is paired with.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Partners {
    None,
    Each(Vec<SetLabel>),
    /// The other sets of its own list.
    Others,
    /// Only those that come after it.
    Later,
}

impl TestedSets {
    pub(crate) fn len(&self) -> usize {
        let count = self.sets.len();
        let others = count.saturating_mul(count.saturating_sub(1));
        match &self.partners {
            Partners::None => count,
            Partners::Each(to) => count.saturating_mul(to.len()),
            Partners::Others => others,
            Partners::Later => others / 2,
        }
    }

    /// The list that the partners come from. It is empty if there are none.
    pub(crate) fn partners(&self) -> &[SetLabel] {
        match &self.partners {
            Partners::None => &[],
            Partners::Each(to) => to,
            Partners::Others | Partners::Later => &self.sets,
        }
    }

    /// For each value in order, the positions of its set and of its partner, which is 0 without one.
    pub(crate) fn positions(&self) -> impl Iterator<Item = (usize, usize)> {
        let width = self.partners().len().max(1);
        let all = (0..self.sets.len()).flat_map(move |set| (0..width).map(move |to| (set, to)));
        all.filter(|&(set, to)| match self.partners {
            Partners::Others => set != to,
            Partners::Later => set < to,
            _ => true,
        })
        .take(self.len())
    }
}
