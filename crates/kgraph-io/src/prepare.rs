//! The steps between a network and its analysis: building its graph, thinning it, and adding data
//! about its nodes and their pairs.
//!
//! Each returns what it dropped or assumed as [`Remark`](crate::Remark)s.

pub use crate::node_set::{
    NamedSet, SetOfNames, find_sets, mark_node_set, mark_node_set_as, mark_nodes, mark_nodes_as,
    members_come_first, read_sets,
};
pub use crate::node_table::{join_node_frame, join_node_table, join_node_table_path};
#[doc(hidden)]
pub use crate::pair_data::fix_missing_cells;
pub use crate::pair_data::{
    DistanceMatrix, NodeOrder, fix_pairs, join_distance_matrix, join_distances, join_fixed_pairs,
    join_second, join_second_network, place_at_coordinates,
};
pub use crate::pairs::from_pairs;
pub use crate::thinning::thin;
