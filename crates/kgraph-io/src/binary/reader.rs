use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::frame::{Records, damaged};
use super::{Run, Sample, codec};
use crate::error::{ParseError, Parsed};
use crate::source::{Source, with_file};
use crate::{ErrorKind, Network, ReadError};

/// The samples of a stored ensemble, read one at a time, from a plain or a gzipped file.
///
/// A file with fewer samples than planned yields those it has, and then one error of the kind
/// [`ErrorKind::Unfinished`]. Nothing follows an error.
pub struct EnsembleReader<R> {
    samples: Samples<Source<R>>,
    name: String,
    ended: bool,
}

impl EnsembleReader<File> {
    /// Opens a file and reads its header.
    pub fn open(path: &Path) -> Result<Self, ReadError> {
        let (file, name) = with_file(path, |file, name, _| Ok((file, name.to_owned())))?;
        Self::new(file, &name)
    }
}

impl<R: Read> EnsembleReader<R> {
    /// Reads the header from a stream. `name` appears in messages.
    pub fn new(input: R, name: &str) -> Result<Self, ReadError> {
        let samples =
            Source::open(input).and_then(Samples::open).map_err(|error| error.in_file(name))?;
        Ok(Self { samples, name: name.to_owned(), ended: false })
    }

    /// The observed network, whose nodes the samples share.
    pub fn network(&self) -> &Network {
        &self.samples.network
    }

    /// How the samples were drawn.
    pub fn run(&self) -> &Run {
        &self.samples.run
    }
}

impl<R: Read> Iterator for EnsembleReader<R> {
    type Item = Result<Sample, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ended {
            return None;
        }
        let outcome = self.samples.next_planned().transpose();
        self.ended = !matches!(outcome, Some(Ok(_)));
        Some(outcome?.map_err(|error| error.in_file(&self.name)))
    }
}

pub(crate) struct Samples<R> {
    pub(crate) records: Records<R>,
    pub(crate) network: Network,
    pub(crate) run: Run,
    pub(crate) finished: u64,
}

pub(crate) fn read_header<R: Read>(input: R) -> Parsed<(Records<R>, Network, Option<Run>)> {
    let mut records = Records::open(input)?;
    let cut_short = || ParseError::malformed("the file ends inside its header; write it again");
    let version = records.version;
    let (network, run) = codec::decode_header(records.next()?.ok_or_else(cut_short)?, version)?;
    Ok((records, network, run))
}

impl<R: Read> Samples<R> {
    pub(crate) fn open(input: R) -> Parsed<Self> {
        let (records, network, run) = read_header(input)?;
        let message = "the file holds one graph and no samples; `kgraph sample` stores an ensemble";
        let run = run.ok_or_else(|| ParseError::new(ErrorKind::Mismatch, message))?;
        Ok(Self { records, network, run, finished: 0 })
    }

    /// The next sample, or `None` where the sound records end.
    pub(crate) fn next_stored(&mut self) -> Parsed<Option<Sample>> {
        if self.finished == self.run.sample_count {
            return self.records.expect_end().map(|()| None);
        }
        let finished = self.finished;
        let version = self.records.version;
        let after =
            |error: ParseError| error.adding(&format!(" (the first {finished} samples are sound)"));
        let Some(payload) = self.records.next().map_err(after)? else { return Ok(None) };
        let sample = codec::decode_sample(payload, &self.network.graph, version).map_err(after)?;
        if sample.index != self.run.first_index.wrapping_add(finished) {
            return Err(after(damaged()));
        }
        self.finished += 1;
        Ok(Some(sample))
    }

    pub(crate) fn next_planned(&mut self) -> Parsed<Option<Sample>> {
        let sample = self.next_stored()?;
        if sample.is_none() && self.finished < self.run.sample_count {
            let message = format!(
                "the file holds {} of its {} samples; complete it by sampling with ‹resume›",
                self.finished, self.run.sample_count
            );
            return Err(ParseError::new(ErrorKind::Unfinished, message));
        }
        Ok(sample)
    }
}
