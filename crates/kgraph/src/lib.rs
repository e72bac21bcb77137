#![doc = include_str!("../README.md")]

mod as_read;
mod communities;
pub mod describe;
mod diagnose;
mod draw;
mod error;
mod host;
mod input;
mod job;
mod location;
mod many;
mod observed;
mod output;
mod page;
mod progress;
mod sampling;
mod sequence;
mod shard;
mod test;
mod verdicts;

pub use communities::{Algorithm, Communities, FoundCommunities};
pub use diagnose::{Diagnose, Diagnoses};
pub use draw::{Draw, Samples, Start};
pub use error::Error;
pub use host::{Host, HostError};
pub use input::{Distances, FixedPairs, Input, NodeSet, Source};
pub use location::Location;
#[doc(hidden)]
pub use many::{Gathering, Keys, Piece};
pub use many::{Member, Networks};
pub use observed::{Observed, StoredRun};
pub use output::{Output, Sink, remove_unfinished_files};
pub use page::Page;
pub use progress::Progress;
pub use sampling::Sampling;
pub use sequence::{BestRandic, Degrees, Enumeration, Realizability, Sequence};
pub use shard::{Merge, Merged};
pub use test::{NodeSets, OwnStatistic, Plan, Test};
pub use verdicts::{Assessment, Verdicts};

// What the signatures above use, so that this crate can be the only dependency.
pub use kgraph_core;
pub use kgraph_core::rand;
pub use kgraph_core::{Direction, Graph, NodeId, Remark, Severity};
pub use kgraph_decomp as decomp;
pub use kgraph_io as io;
pub use kgraph_io::{Network, Nodes, Shuffle};
pub use kgraph_null as null;
pub use kgraph_null::many::{Comparison, Many};
pub use kgraph_null::survey::Ranking;
pub use kgraph_null::{Findings, Measurements, Options, Sample, Scope, Side, Verdict};
pub use kgraph_report as report;
