use std::sync::OnceLock;

use kgraph_io::{Loaded, OpenFile, ReadOptions};

use crate::{Error, Location};

/// A file that several networks come from. It is opened for the first of them, and let go with the last.
#[derive(Debug)]
pub(crate) struct SharedFile {
    location: Location,
    open: OnceLock<OpenFile>,
}

impl SharedFile {
    pub(super) fn new(location: Location) -> Self {
        Self { location, open: OnceLock::new() }
    }

    pub(super) fn open(&self, options: &ReadOptions) -> Result<&OpenFile, Error> {
        if let Some(file) = self.open.get() {
            return Ok(file);
        }
        let bytes = self.location.bytes()?;
        Ok(self.open.get_or_init(|| OpenFile::new(bytes, &self.location.name(), options)))
    }

    pub(crate) fn read(&self, options: &ReadOptions) -> Result<Loaded, Error> {
        Ok(self.open(options)?.read(options)?)
    }
}
