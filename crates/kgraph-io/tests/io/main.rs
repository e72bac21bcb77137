//! kgraph-io through its public interface, on files written for these tests.

mod answers;
mod atomic;
mod binary;
#[cfg(feature = "all-formats")]
mod containers;
mod damage;
mod edge_lists;
mod edge_weights;
mod exports;
mod formats;
mod layers;
mod limits;
mod misreadings;
mod node_sets;
mod node_tables;
mod objects;
mod pair_data;
mod people;
mod prepare;
mod questions;
mod round_trips;
mod sequences;
#[cfg(feature = "workbooks")]
mod sheets;
mod specimens;
mod support;
#[cfg(feature = "workbooks")]
mod tables;
#[cfg(feature = "workbooks")]
mod xlsx;
