//! All the scoring: how much the cells speak for each way to take a table.
//!
//! | Module | Scores |
//! |---|---|
//! | `edge_list` | The table as an edge list, by what its two node columns hold |
//! | `matrix` | The table as a matrix, of one mode or of two. It adds in the three below |
//! | `label_placement` | Labels along the top, the side, both or neither |
//! | `labels` | One row or column as labels rather than cells |
//! | `symmetry` | The cells as those of an adjacency matrix |

mod edge_list;
mod label_placement;
mod labels;
mod matrix;
mod sample;
mod symmetry;

pub(crate) use edge_list::score as edge_list;
pub(crate) use sample::Sample;

/// The weight of evidence. One more is roughly a doubling of the odds.
pub(crate) type Score = i32;

/// A candidate is chosen if it leads by this much.
pub(crate) const CLEAR_LEAD: Score = 3;
/// With less than this, a candidate is not chosen even if it leads.
pub(crate) const LEAST_FOR_MATRIX: Score = 0;
pub(crate) const LEAST_FOR_EDGES: Score = -3;
/// The score of a matrix that does not fit. It is only ever offered, so that whoever reads it as
/// one can point to the cell that is wrong.
pub(crate) const LAST_RESORT: Score = Score::MIN / 2;
