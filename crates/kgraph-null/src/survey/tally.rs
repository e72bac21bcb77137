//! A shard of nodes or pairs, as its own type.

use kgraph_io::Network;
use serde::{Deserialize, Serialize};

use super::ranking::Ranking;
use crate::{Error, Measurements, Scope};

/// [`Measurements`] that are known to be of nodes or pairs. It serializes as they do.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Measurements", into = "Measurements")]
pub struct Tally(pub(super) Measurements);

impl Tally {
    /// Whether it is of pairs, and not of single nodes.
    pub fn is_of_pairs(&self) -> bool {
        self.0.scope() == Scope::Pairs
    }

    /// See [`Measurements::join`].
    pub fn merge(parts: Vec<(String, Self)>) -> Result<Self, Error> {
        Measurements::join(parts.into_iter().map(|(name, part)| (name, part.0)).collect()).map(Self)
    }

    /// See [`Measurements::rank`].
    pub fn assess(&self, alpha: f64, most: usize) -> Result<Ranking, Error> {
        self.0.rank(alpha, most)
    }

    /// See [`Measurements::backbone`].
    pub fn backbone(&self, alpha: f64) -> Result<Network, Error> {
        self.0.backbone(alpha)
    }
}

impl From<Tally> for Measurements {
    fn from(tally: Tally) -> Self {
        tally.0
    }
}

impl TryFrom<Measurements> for Tally {
    type Error = Error;

    fn try_from(measurements: Measurements) -> Result<Self, Error> {
        match measurements.scope() {
            Scope::Network => Err(Error::wrong_scope("a tally", "nodes, pairs and sets")),
            _ => Ok(Self(measurements)),
        }
    }
}
