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

use crate::StatisticInfo;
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
