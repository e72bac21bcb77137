//! The counts of a survey before they are judged: what shards store.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::nodes::NodeCounts;
use super::pairs::PairCounts;
use crate::measurements::require_none_missing;
use crate::{Error, Options};

/// The version of the serialized form.
const FORMAT: u32 = 1;
/// So that every count fits in 32 bits.
pub(super) const MOST_SAMPLES: u64 = 1 << 30;

/// How a range of samples compares with the network, at each node or pair. It serializes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    survey_format: u32,
    pub(super) heading: Heading,
    pub(super) seed: u64,
    pub(super) planned: u64,
    indices: Range<u64>,
    pub(super) counts: Counts,
}

/// What was compared with what.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Heading {
    pub(super) version: String,
    /// A checksum of the graph, the names and the attributes.
    pub(super) network: String,
    pub(super) statistic: String,
    pub(super) model: String,
    pub(super) method: String,
    pub(super) keeps: String,
    pub(super) options: Options,
    pub(super) notes: Vec<String>,
    pub(super) warnings: Vec<String>,
    /// Those of the nodes that are tested, alone or in pairs.
    pub(super) names: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Counts {
    Nodes(NodeCounts),
    Pairs(PairCounts),
}

/// The samples of one node or pair, beside its observed value.
#[derive(Clone, Copy)]
pub(super) struct Null {
    pub(super) observed: f64,
    /// Those that define the value.
    pub(super) samples: u32,
    pub(super) above: u32,
    pub(super) below: u32,
    /// The sums of the samples' differences from the observed value, and of their squares.
    pub(super) deviations: f64,
    pub(super) squared_deviations: f64,
}

impl Tally {
    pub(super) fn new(
        heading: Heading,
        seed: u64,
        planned: u64,
        indices: Range<u64>,
        counts: Counts,
    ) -> Self {
        Self { survey_format: FORMAT, heading, seed, planned, indices, counts }
    }

    /// Whether it is of pairs, and not of single nodes.
    pub fn is_of_pairs(&self) -> bool {
        matches!(self.counts, Counts::Pairs(_))
    }

    /// Joins the parts of one run, given in any order with a name for messages. The result is what
    /// one run over their samples gives. Parts that leave a gap, overlap or do not match are refused.
    pub fn merge(mut parts: Vec<(String, Self)>) -> Result<Self, Error> {
        for (name, part) in &parts {
            part.validate().map_err(|cause| Error::Shards(format!("{name}: {cause}")))?;
        }
        parts.sort_by_key(|(_, part)| (part.indices.start, part.indices.end));
        let mut parts = parts.into_iter();
        let (mut last_name, mut whole) =
            parts.next().ok_or_else(|| Error::Shards("there is nothing to merge".into()))?;
        for (name, part) in parts {
            let refusal =
                |what: String| Err(Error::Shards(format!("{last_name} and {name} {what}")));
            let is_same_run = (&whole.heading, whole.seed, whole.planned)
                == (&part.heading, part.seed, part.planned);
            if is_same_run && part.indices.start < whole.indices.end {
                return refusal(format!("both hold sample {}", part.indices.start));
            }
            match (&mut whole.counts, part.counts) {
                (Counts::Nodes(own), Counts::Nodes(more)) if is_same_run && own.is_like(&more) => {
                    own.absorb(more)
                }
                (Counts::Pairs(own), Counts::Pairs(more)) if is_same_run && own.is_like(&more) => {
                    own.absorb(more)
                }
                _ => {
                    return refusal(
                        "are not of one run: they differ in the network or a setting".into(),
                    );
                }
            }
            require_none_missing(whole.indices.end..part.indices.start)?;
            whole.indices.end = part.indices.end;
            last_name = name;
        }
        Ok(whole)
    }

    pub(super) fn require_whole(&self) -> Result<(), Error> {
        self.validate().map_err(Error::Shards)?;
        require_none_missing(0..self.indices.start)?;
        require_none_missing(self.indices.end..self.planned)
    }

    /// Checks what deserializing cannot: that the parts of the data fit each other.
    fn validate(&self) -> Result<(), String> {
        if self.survey_format != FORMAT {
            return Err(format!(
                "its format {} is not known to this version of kgraph",
                self.survey_format
            ));
        }
        let (names, samples) =
            (self.heading.names.len(), self.indices.end.saturating_sub(self.indices.start));
        let is_sound = match &self.counts {
            Counts::Nodes(counts) => counts.is_sound(names, samples),
            Counts::Pairs(counts) => counts.is_sound(names, samples),
        };
        let is_in_run = self.indices.start <= self.indices.end && self.indices.end <= self.planned;
        if is_sound && is_in_run && self.planned <= MOST_SAMPLES {
            return Ok(());
        }
        Err("it is damaged: its counts do not fit its nodes and samples".into())
    }

    /// Each node, as its position twice, or each pair.
    pub(super) fn nulls(&self) -> Box<dyn Iterator<Item = ([u32; 2], Null)> + '_> {
        match &self.counts {
            Counts::Nodes(counts) => Box::new((0..).map(|node| [node; 2]).zip(counts.nulls())),
            Counts::Pairs(counts) => Box::new(counts.nulls(self.planned as u32)),
        }
    }
}
