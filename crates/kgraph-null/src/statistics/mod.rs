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
mod overlap;
mod percolation;
mod triangles;

use crate::StatisticInfo;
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
    edge_weights::STATISTICS,
    centralities::STATISTICS,
    overlap::STATISTICS,
];
