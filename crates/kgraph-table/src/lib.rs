#![doc = include_str!("../README.md")]

mod cell;
mod choice;
mod column;
mod decide;
mod header;
mod in_memory;
mod node_columns;
mod nominations;
mod row;
mod score;
mod table;
mod titles;
mod totals;
mod weight_columns;

pub use cell::Cell;
pub use choice::{Cause, Choice, EdgeList, Hints, Matrix, Nominations, Undecided};
pub use in_memory::choose;
pub use kgraph_network::rand;
pub use totals::Totals;

// What kgraph-io needs to take the same steps on a file. It is free to change in any release.
#[doc(hidden)]
pub mod headings;
#[doc(hidden)]
pub mod spelling;
#[doc(hidden)]
pub use {
    cell::{FAILED_FORMULAS, Value, is_failed_formula, is_missing},
    header::Header,
    row::Row,
    table::{Source, TOP_ROWS, Table},
    titles::MAX_TITLE_ROWS,
};
