//! kgraph's compact format for one network, or for an ensemble with the run that drew it.
//!
//! Each sample is a record with its own checksum, written as soon as it is drawn. A killed run
//! therefore keeps its finished samples, and [`EnsembleWriter::resume`] completes the file to the
//! bytes that an unbroken run would have written. `docs/binary-layout.md` gives the byte layout.
//!
//! ```
//! use kgraph_io::binary::{EnsembleReader, EnsembleWriter, Run};
//!
//! let club = kgraph_io::examples::load("karate")?.network;
//! let mut file = Vec::new();
//! let mut writer = EnsembleWriter::new(&mut file, &club, &Run::new("config", "switch", 7, 1))?;
//! writer.write(0, &club.graph, None)?;
//!
//! let mut reader = EnsembleReader::new(&file[..], "club.kgraph")?;
//! assert_eq!(reader.run().seed, 7);
//! assert_eq!(reader.next().unwrap()?.graph, club.graph);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod codec;
mod frame;
mod reader;
mod sample;
mod writer;

use std::collections::BTreeMap;

pub(crate) use frame::{MAGIC, not_ours};
pub use reader::EnsembleReader;
pub(crate) use reader::{Samples, read_header};
pub use sample::Sample;
pub use writer::EnsembleWriter;
pub(crate) use writer::write_header;

/// Everything but the observed network that decides an ensemble's samples.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Run {
    /// The null model.
    pub model: String,
    /// The algorithm that samples it.
    pub method: String,
    /// Any other settings, by name.
    pub settings: BTreeMap<String, String>,
    /// The seed of the random streams.
    pub seed: u64,
    /// The index of the first sample, which is 0 unless the file is one shard of a run.
    pub first_index: u64,
    /// How many samples are planned.
    pub sample_count: u64,
    /// The version of kgraph that drew the samples.
    pub version: String,
    /// Whether the samples are shuffles of the labels. A file records this; serde leaves it out.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub shuffles_labels: bool,
}

impl Run {
    /// A run of this version of kgraph, from index 0, with no other settings yet.
    pub fn new(model: &str, method: &str, seed: u64, sample_count: u64) -> Self {
        Self {
            model: model.to_owned(),
            method: method.to_owned(),
            settings: BTreeMap::new(),
            seed,
            first_index: 0,
            sample_count,
            version: env!("CARGO_PKG_VERSION").to_owned(),
            shuffles_labels: false,
        }
    }
}
