//! The registry of statistics. A new one is one file here and one name in the list, or one entry in
//! the file of its kind.

macro_rules! registry {
    ($($file:ident),* $(,)?) => {
        $(mod $file;)*

        /// Every statistic, in groups of a kind.
        pub static STATISTICS: &[&[crate::StatisticInfo]] = &[$($file::STATISTICS),*];
    };
}

registry![degrees, triangles, motifs, mixing, cores, distances, percolation, centralities, overlap];

pub use centralities::{CENTRALITIES, centrality};
