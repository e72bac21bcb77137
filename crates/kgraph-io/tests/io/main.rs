//! kgraph-io through its public interface, on files written for these tests.

mod atomic;
mod binary;
mod damage;
mod edge_lists;
mod formats;
mod limits;
mod node_tables;
mod people;
mod round_trips;
mod sequences;
mod specimens;
mod support;
