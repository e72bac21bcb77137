use std::fs::{File, OpenOptions, TryLockError};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;

use kgraph_core::Graph;
use kgraph_network::phrases::shown;

use super::frame::{Version, write_opening, write_record};
use super::reader::Samples;
use super::{Run, Sample, codec};
use crate::error::check_sizes;
use crate::error::{ParseError, Parsed};
use crate::format::is_gzip_name;
use crate::{AtomicFile, ErrorKind, Network, Nodes, ReadError};

pub(crate) fn write_header(
    out: &mut dyn Write,
    graph: &Graph,
    nodes: &Nodes,
    run: Option<&Run>,
) -> io::Result<()> {
    check_sizes(graph, nodes)?;
    write_opening(out, Version::of(graph, nodes, run))?;
    write_record(out, &codec::encode_header(graph, nodes, run)?)
}

/// Stores samples in the order of their indices, flushing each one.
#[derive(Debug)]
pub struct EnsembleWriter<W> {
    out: W,
    version: Version,
    node_count: usize,
    first_index: u64,
    sample_count: u64,
    finished: u64,
}

impl<W: Write> EnsembleWriter<W> {
    /// Writes the header of an ensemble to a stream.
    pub fn new(mut out: W, network: &Network, run: &Run) -> io::Result<Self> {
        write_header(&mut out, &network.graph, &network.nodes, Some(run))?;
        out.flush()?;
        Ok(Self::after(0, out, network, run))
    }

    fn after(finished: u64, out: W, network: &Network, run: &Run) -> Self {
        let Run { first_index, sample_count, .. } = *run;
        let version = Version::of(&network.graph, &network.nodes, Some(run));
        Self { out, version, node_count: network.nodes.len(), first_index, sample_count, finished }
    }

    /// How many samples the file holds.
    pub fn finished(&self) -> u64 {
        self.finished
    }

    /// The indices that are still to be written.
    pub fn remaining(&self) -> std::ops::Range<u64> {
        self.first_index.saturating_add(self.finished)
            ..self.first_index.saturating_add(self.sample_count)
    }

    /// Appends the first of the [`remaining`](Self::remaining) samples. Any other is an error.
    pub fn write(&mut self, index: u64, graph: &Graph, log_weight: Option<f64>) -> io::Result<()> {
        self.write_sample(&Sample::new(index, graph.clone(), log_weight))
    }

    /// The same for a [`Sample`], which may be a shuffle of the labels.
    pub fn write_sample(&mut self, sample: &Sample) -> io::Result<()> {
        let Sample { index, ref graph, .. } = *sample;
        if self.remaining().next() != Some(index) || graph.node_count() != self.node_count {
            let message = format!(
                "sample {index} on {} nodes does not continue an ensemble on {} nodes that lacks \
                 {:?}",
                graph.node_count(),
                self.node_count,
                self.remaining()
            );
            return Err(io::Error::new(io::ErrorKind::InvalidInput, message));
        }
        write_record(&mut self.out, &codec::encode_sample(sample, self.version)?)?;
        self.out.flush()?;
        self.finished += 1;
        Ok(())
    }

    /// The stream, for a caller that has to close or commit it.
    pub fn into_inner(self) -> W {
        self.out
    }
}

impl EnsembleWriter<File> {
    /// Starts an ensemble at `path`, in place of any file there. The header appears whole.
    ///
    /// The file is locked against a second writer. It cannot be gzipped, which would undo resuming.
    pub fn create(path: &Path, network: &Network, run: &Run) -> io::Result<Self> {
        refuse_gzip(path)?;
        let mut header = AtomicFile::create(path)?;
        let append = || OpenOptions::new().append(true).open(path);
        if header.temporary_path().is_none() {
            return Self::new(append()?, network, run);
        }
        if let Ok(old) = File::open(path) {
            lock(&old)?;
        }
        write_header(&mut header, &network.graph, &network.nodes, Some(run))?;
        header.commit()?;
        let file = append()?;
        lock(&file)?;
        Ok(Self::after(0, file, network, run))
    }

    /// Continues the ensemble at `path`, or starts it if there is no such file.
    ///
    /// The stored network and run must equal these; [`EnsembleReader`](super::EnsembleReader)
    /// tells what they are. Every stored sample is checked, and a torn last record is cut off.
    /// After an error the file is unchanged.
    pub fn resume(path: &Path, network: &Network, run: &Run) -> Result<Self, ReadError> {
        let resumed = match OpenOptions::new().read(true).write(true).open(path) {
            Ok(file) => Self::resume_file(file, network, run),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                Self::create(path, network, run).map_err(ParseError::from)
            }
            Err(error) => Err(error.into()),
        };
        resumed.map_err(|error| error.in_file(&path.display().to_string()))
    }

    fn resume_file(mut file: File, network: &Network, run: &Run) -> Parsed<Self> {
        if !file.metadata()?.is_file() {
            return Err(ParseError::new(ErrorKind::Unsupported, "‹resume› needs a regular file"));
        }
        lock(&file)?;
        let mut header = Vec::new();
        let mut start = Vec::new();
        write_header(&mut header, &network.graph, &network.nodes, Some(run))?;
        (&file).take(header.len() as u64).read_to_end(&mut start)?;
        if start.starts_with(b"\x1F\x8B") {
            return Err(ParseError::new(
                ErrorKind::Unsupported,
                "‹resume› cannot extend gzip data; unpack the file first",
            ));
        }
        if let Some(rest) = header.strip_prefix(&start[..]).filter(|rest| !rest.is_empty()) {
            file.write_all(rest)?;
            return Ok(Self::after(0, file, network, run));
        }
        file.rewind()?;
        let mut samples = Samples::open(&file)?;
        if let Some(difference) = difference(&samples, network, run) {
            let message = format!(
                "‹resume› needs the run that began the file, which had {difference}; repeat that, \
                 or write to another file"
            );
            return Err(ParseError::new(ErrorKind::Mismatch, message));
        }
        while samples.next_stored()?.is_some() {}
        let finished = samples.finished;
        let length = samples.records.sound_bytes;
        file.set_len(length)?;
        file.seek(SeekFrom::Start(length))?;
        Ok(Self::after(finished, file, network, run))
    }
}

/// The first thing in which the stored run differs from the caller's.
fn difference<R>(stored: &Samples<R>, network: &Network, run: &Run) -> Option<String> {
    let facts = |run: &Run| {
        [
            ("kgraph version", run.version.clone()),
            ("model", run.model.clone()),
            ("method", run.method.clone()),
            ("seed", run.seed.to_string()),
            ("first index", run.first_index.to_string()),
            ("sample count", run.sample_count.to_string()),
        ]
    };
    let mut pairs = facts(&stored.run).into_iter().zip(facts(run));
    if let Some(((what, old), (_, new))) = pairs.find(|(old, new)| old != new) {
        return Some(format!("the {what} {}, not {}", shown(&old), shown(&new)));
    }
    let old = &stored.run.settings;
    let new = &run.settings;
    if let Some(key) = old.keys().chain(new.keys()).find(|&key| old.get(key) != new.get(key)) {
        let value = |value: Option<&String>| value.map_or("unset".to_owned(), |value| shown(value));
        return Some(format!(
            "the setting {} {}, not {}",
            shown(key),
            value(old.get(key)),
            value(new.get(key))
        ));
    }
    let other = "another graph, or other edge weights, node names, attributes or data about pairs";
    (stored.network != *network).then(|| other.to_owned())
}

fn refuse_gzip(path: &Path) -> io::Result<()> {
    if is_gzip_name(path) {
        Err(io::Error::new(
            io::ErrorKind::InvalidInput,
            "an ensemble cannot be gzipped while it grows; drop the .gz",
        ))
    } else {
        Ok(())
    }
}

/// Many cluster file systems have no locks, so only a lock that is held is an error.
fn lock(file: &File) -> io::Result<()> {
    match file.try_lock() {
        Err(TryLockError::WouldBlock) => {
            Err(io::Error::new(io::ErrorKind::ResourceBusy, "another run is writing to it"))
        }
        _ => Ok(()),
    }
}
