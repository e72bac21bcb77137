//! Sequences from files.

use kgraph_io::ReadOptions;

use super::{Degrees, Sequence};
use crate::job::tell;
use crate::{Error, Host, Location};

impl Degrees {
    /// Reads one integer for each node, or two as its out- and in-degree.
    pub fn read(
        file: &Location,
        options: &ReadOptions,
        host: &mut dyn Host,
    ) -> Result<Self, Error> {
        let read = match file {
            Location::Path(path) => kgraph_io::read_sequence_path(path, options)?,
            _ => kgraph_io::read_sequence(std::io::stdin(), &file.name(), options)?,
        };
        tell(host, &read.remarks);
        Ok(Self { in_degrees: read.in_values, ..Self::of(read.values) })
    }
}

impl Sequence {
    /// Reads a fingerprint as it is written, which may not be that of any graph.
    pub fn read_fingerprint(file: &Location) -> Result<Self, Error> {
        let bytes = file.bytes()?;
        let (text, ..) = encoding_rs::UTF_8.decode(&bytes);
        serde_json::from_str(&text).map(Self::Fingerprint).map_err(|cause| {
            let message = format!(
                "{}: {cause}; a fingerprint is JSON with nodes and either edges or densities, as \
                 kgraph fingerprint prints it",
                file.name()
            );
            Error::request("invalid-input", message)
        })
    }
}
