//! Which format a file gets, and what that loses.

use std::io;
use std::path::Path;

use crate::{InputFormat, OutputFormat};

/// The endings of files that kgraph can only read.
const CONTAINERS: [&str; 9] = ["bz2", "xz", "zst", "zip", "xlsx", "xls", "ods", "npy", "npz"];

impl OutputFormat {
    /// The `chosen` format, else that of the path's extension, else an edge list. An extension that
    /// promises what kgraph cannot write is refused.
    pub fn for_writing(path: &Path, chosen: Option<Self>) -> io::Result<Self> {
        let refusal = |message: String| Err(io::Error::new(io::ErrorKind::InvalidInput, message));
        let ending = path.extension().unwrap_or_default();
        if CONTAINERS.iter().any(|known| ending.eq_ignore_ascii_case(known)) {
            return refusal(format!(
                "kgraph cannot write a file such as {}; end its name in .csv or .gz",
                path.display()
            ));
        }
        match chosen.or_else(|| Self::from_path(path)) {
            Some(format) => Ok(format),
            None if InputFormat::from_path(path).is_none() => Ok(Self::EdgeList),
            None => refusal(format!(
                "kgraph does not write the format of {}; choose one with ‹output-format›: {}",
                path.display(),
                Vec::from_iter(Self::ALL.iter().map(|format| format.name())).join(", ")
            )),
        }
    }

    /// A note for the user, if the format has no place for these node attributes.
    pub fn note_on_attributes<'a>(
        self,
        names: impl IntoIterator<Item = &'a str>,
    ) -> Option<String> {
        let names = Vec::from_iter(names);
        (!names.is_empty() && !self.keeps_attributes()).then(|| {
            format!(
                "{} has no place for the node attributes {}; graphml, gml and binary keep them",
                self.name(),
                names.join(", ")
            )
        })
    }
}
