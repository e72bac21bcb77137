use std::io::Read;
use std::path::{Path, PathBuf};

use same_file::Handle;
use serde::{Deserialize, Serialize};

use crate::Error;

/// Where something is read from.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Location {
    /// A file. For a network it may also be a built-in graph, such as `example:karate`.
    Path(PathBuf),
    /// The process's standard input.
    StandardInput,
}

impl Location {
    /// What messages call it.
    pub(crate) fn name(&self) -> String {
        match self {
            Self::Path(path) => path.display().to_string(),
            Self::StandardInput => "standard input".into(),
        }
    }

    pub(crate) fn bytes(&self) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        let read = match self {
            Self::Path(path) => std::fs::read(path),
            Self::StandardInput => std::io::stdin().read_to_end(&mut bytes).map(|_| bytes),
        };
        read.map_err(|cause| Error::system("read", self.name(), cause))
    }

    /// Whether it is the file at `path`, under any name.
    pub(crate) fn is_file(&self, path: &Path) -> bool {
        // Opening a pipe could block.
        let handle = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
        let own = match self {
            Self::Path(own) => handle(own),
            Self::StandardInput => Handle::stdin().ok(),
        };
        own.is_some() && own == handle(path)
    }
}
