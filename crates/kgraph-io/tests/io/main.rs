//! kgraph-io through its public interface, on files written for these tests.

mod atomic;
mod binary;
#[cfg(feature = "all-formats")]
mod containers;
mod damage;
mod edge_lists;
mod edge_weights;
mod formats;
mod limits;
mod misreadings;
mod node_tables;
mod people;
mod prepare;
mod round_trips;
mod sequences;
#[cfg(feature = "workbooks")]
mod sheets;
mod specimens;
mod support;
mod tables;
