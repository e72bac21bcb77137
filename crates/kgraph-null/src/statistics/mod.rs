//! The registry of statistics. A new one is one entry in the file of its kind, or one file here and
//! one entry in the list.

mod centralities;
mod cores;
mod degrees;
mod distances;
mod edge_weights;
mod mixing;
mod modularity;
mod motifs;
mod node_set;
mod overlap;
mod percolation;
mod triangles;
mod two_mode;

use crate::{Error, StatisticInfo};
pub(crate) use centralities::Measure as Centrality;
pub use centralities::{CENTRALITIES, centrality};
pub(crate) use edge_weights::weighted_clustering;

/// Every statistic, in groups of a kind.
pub static STATISTICS: &[&[StatisticInfo]] = &[
    degrees::STATISTICS,
    triangles::STATISTICS,
    motifs::STATISTICS,
    mixing::STATISTICS,
    cores::STATISTICS,
    distances::STATISTICS,
    percolation::STATISTICS,
    modularity::STATISTICS,
    node_set::STATISTICS,
    two_mode::STATISTICS,
    edge_weights::STATISTICS,
    centralities::STATISTICS,
    overlap::STATISTICS,
];

/// The registry's entry for a name that may have a parameter or a key.
pub(crate) fn info_of(asked: &str) -> Result<&'static StatisticInfo, Error> {
    let name = asked.split([':', '.']).next().unwrap_or(asked);
    let all = || STATISTICS.iter().copied().flatten();
    let unknown = || Error::unknown("statistic", name, all().map(|info| info.name));
    all().find(|info| info.name == name).ok_or_else(unknown)
}
