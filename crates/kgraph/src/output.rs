//! Where results go. A file appears whole or not at all, and never in place of an input.

use std::collections::HashSet;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use kgraph_io::{AtomicFile, Network, OutputFormat};
use serde::{Deserialize, Serialize};

use crate::{Error, Host, Location, Member, Observed, Source};

/// The temporary files that this process is writing.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// For a process that is about to exit without unwinding, as on Ctrl-C: removes the temporary files
/// that are being written, and lets no further one be started.
///
/// Unless it `may_wait`, it does nothing while a file is just being opened. That is for a caller
/// that may be on the very thread that is opening it.
#[doc(hidden)]
pub fn remove_unfinished_files(may_wait: bool) {
    let paths = if may_wait { Some(unfinished()) } else { UNFINISHED.try_lock().ok() };
    for path in paths.iter().flat_map(|paths| paths.iter()) {
        drop(std::fs::remove_file(path));
    }
    // The lock stays held until the process ends.
    std::mem::forget(paths);
}

/// A file to write, or the host's standard output.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Output {
    /// The file, gzipped if its name ends in `.gz`. `None` is standard output.
    pub path: Option<PathBuf>,
    /// The format of a graph. The default goes by the file's extension, and else is an edge list.
    pub format: Option<OutputFormat>,
    /// Files that must not be written over, besides those that the request itself reads.
    pub inputs: Vec<Location>,
}

impl Output {
    /// A file.
    pub fn path(path: impl Into<PathBuf>) -> Self {
        Self { path: Some(path.into()), ..Self::default() }
    }

    /// Starts writing. Do this before long work, so that a bad path is found at once.
    pub fn open(&self, host: &mut dyn Host) -> Result<Sink, Error> {
        let Some(path) = &self.path else {
            let stream = BufWriter::with_capacity(1 << 16, host.standard_output());
            let target = Target::Stream(stream);
            return Ok(Sink { target, name: "to standard output".into(), _listed: None });
        };
        self.require_no_input(path)?;
        let mut unfinished = unfinished();
        let file = AtomicFile::create(path).map_err(|cause| Error::system("write", path, cause))?;
        let temporary = file.temporary_path().map(Path::to_owned);
        unfinished.extend(temporary.clone());
        Ok(Sink { target: Target::File(file), name: path.clone(), _listed: temporary.map(Listed) })
    }

    /// Writes these bytes and nothing else.
    pub fn write_all(&self, bytes: impl AsRef<[u8]>, host: &mut dyn Host) -> Result<(), Error> {
        self.open(host)?.finish_with(bytes)
    }

    /// Writes one network as it is. [`describe::convert`](crate::describe::convert) also says what
    /// the format has no place for.
    pub fn write_network(&self, network: &Network, host: &mut dyn Host) -> Result<(), Error> {
        let format = self.graph_format()?;
        let mut sink = self.open(host)?;
        sink.write(|out| kgraph_io::write_graph(out, format, &network.graph, &network.nodes))?;
        sink.finish()
    }

    /// The format in which a graph will be written, or why none can be.
    pub fn graph_format(&self) -> Result<OutputFormat, Error> {
        let path = self.path.as_deref().unwrap_or(Path::new(""));
        OutputFormat::for_writing(path, self.format)
            .map_err(|cause| Error::request("unknown-format", cause.to_string()))
    }

    /// Creates its path as a folder.
    pub fn create_folder(&self) -> Result<(), Error> {
        let Some(path) = &self.path else { return Ok(()) };
        std::fs::create_dir_all(path)
            .map_err(|cause| Error::system("create the folder", path, cause))
    }

    /// A file in the folder that its path names.
    #[must_use]
    pub fn file_within(&self, name: &str) -> Self {
        Self { path: self.path.as_ref().map(|folder| folder.join(name)), ..self.clone() }
    }

    /// The same, guarding what `observed` was read from too.
    pub(crate) fn beside(&self, observed: &Observed) -> Self {
        Self { inputs: [&self.inputs[..], &observed.read_from].concat(), ..self.clone() }
    }

    /// The same, guarding the files of these networks too.
    #[must_use]
    pub fn beside_all(&self, members: &[Member]) -> Self {
        let mut output = self.clone();
        for input in members.iter().flat_map(|member| &member.input) {
            if let Source::File(own) = &input.source {
                output.inputs.push(own.clone());
            }
            output.inputs.extend(input.other_files().into_iter().cloned());
        }
        let mut seen = HashSet::new();
        output.inputs.retain(|input| seen.insert(input.name()));
        output
    }

    pub(crate) fn require_no_input(&self, path: &Path) -> Result<(), Error> {
        if !self.inputs.iter().any(|input| input.is_file(path)) {
            return Ok(());
        }
        let message = format!(
            "{} is an input of this run, and will not be written over; choose another name",
            path.display()
        );
        Err(Error::request("overwrites-input", message))
    }
}

/// An [`Output`] that is being written. If it is dropped unfinished, no file appears.
pub struct Sink {
    target: Target,
    /// What follows "cannot write" in a message.
    name: PathBuf,
    _listed: Option<Listed>,
}

enum Target {
    File(AtomicFile),
    Stream(BufWriter<Box<dyn Write>>),
}

/// An entry of [`UNFINISHED`].
struct Listed(PathBuf);

impl Drop for Listed {
    fn drop(&mut self) {
        unfinished().retain(|path| *path != self.0);
    }
}

impl Sink {
    /// Lets `produce` write, and names the file in any error of its.
    pub fn write<T>(
        &mut self,
        produce: impl FnOnce(&mut dyn Write) -> io::Result<T>,
    ) -> Result<T, Error> {
        produce(self.writer()).map_err(|cause| Error::system("write", &self.name, cause))
    }

    pub(crate) fn writer(&mut self) -> &mut dyn Write {
        match &mut self.target {
            Target::File(file) => file,
            Target::Stream(stream) => stream,
        }
    }

    /// Puts the file in place.
    pub fn finish(self) -> Result<(), Error> {
        let finished = match self.target {
            Target::File(file) => file.commit(),
            Target::Stream(mut stream) => stream.flush(),
        };
        finished.map_err(|cause| Error::system("write", self.name, cause))
    }

    /// Writes these last bytes, and puts the file in place.
    pub fn finish_with(mut self, bytes: impl AsRef<[u8]>) -> Result<(), Error> {
        self.write(|out| out.write_all(bytes.as_ref()))?;
        self.finish()
    }
}
