//! The magic number, the version, and checksummed records.

use std::io::{self, Read, Write};

use kgraph_core::Graph;

use super::Run;
use crate::error::{ParseError, Parsed};
use crate::{ErrorKind, Nodes};

/// As in PNG, the high bit and the line feed expose a transfer that took the file for text.
pub(crate) const MAGIC: &[u8] = b"\x89KGRAPH\n";
/// A record's length and the checksum of that length.
const PREFIX_BYTES: usize = 12;
const CHECKSUM_BYTES: usize = 4;

/// A file has the lowest version that can hold it, so that older programs read all that they can.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Version {
    Plain = 1,
    WithEdgeWeights = 2,
    /// With places, fixed pairs or a second network.
    WithPairs = 3,
    /// An ensemble whose samples are shuffles of the labels.
    OfShuffles = 4,
}

impl Version {
    pub(super) fn of(graph: &Graph, nodes: &Nodes, run: Option<&Run>) -> Self {
        if run.is_some_and(|run| run.shuffles_labels) {
            return Self::OfShuffles;
        }
        let has_pairs = !nodes.fixed_pairs().is_empty() || nodes.second().is_some();
        if has_pairs || nodes.places().is_some() || nodes.weights_are_lengths() {
            return Self::WithPairs;
        }
        if graph.edge_weights().is_some() { Self::WithEdgeWeights } else { Self::Plain }
    }
}

pub(crate) fn not_ours() -> ParseError {
    ParseError::malformed(
        "this is not a file in kgraph's binary format; check its name and ‹format›",
    )
}

pub(super) fn damaged() -> ParseError {
    ParseError::malformed("the file is damaged; restore it from a copy, or write it again")
}

pub(super) fn write_opening(out: &mut dyn Write, version: Version) -> io::Result<()> {
    out.write_all(MAGIC)?;
    out.write_all(&(version as u32).to_le_bytes())
}

pub(super) fn write_record(out: &mut dyn Write, payload: &[u8]) -> io::Result<()> {
    let length = (payload.len() as u64).to_le_bytes();
    out.write_all(&[&length[..], &checksum(&length)].concat())?;
    out.write_all(payload)?;
    out.write_all(&checksum(payload))
}

fn checksum(bytes: &[u8]) -> [u8; CHECKSUM_BYTES] {
    crc32fast::hash(bytes).to_le_bytes()
}

pub(crate) struct Records<R> {
    input: R,
    buffer: Vec<u8>,
    pub(super) version: Version,
    /// The bytes up to the end of the last sound record.
    pub(super) sound_bytes: u64,
}

impl<R: Read> Records<R> {
    pub(super) fn open(input: R) -> Parsed<Self> {
        let opening = MAGIC.len() + size_of::<u32>();
        let mut records = Self {
            input,
            buffer: Vec::new(),
            version: Version::Plain,
            sound_bytes: opening as u64,
        };
        records.fill(opening as u64)?;
        let version = records.buffer.strip_prefix(MAGIC).ok_or_else(not_ours)?;
        match u32::from_le_bytes(version.try_into().map_err(|_| damaged())?) {
            1 => Ok(records),
            2 => Ok(Self { version: Version::WithEdgeWeights, ..records }),
            3 => Ok(Self { version: Version::WithPairs, ..records }),
            4 => Ok(Self { version: Version::OfShuffles, ..records }),
            other => {
                let message = format!(
                    "the file has version {other} of the binary format, and this kgraph reads \
                     versions 1 to 4; update kgraph"
                );
                Err(ParseError::new(ErrorKind::Unsupported, message))
            }
        }
    }

    /// Reads up to `length` bytes, and tells whether all came. Memory grows only as they do.
    fn fill(&mut self, length: u64) -> io::Result<bool> {
        self.buffer.clear();
        Ok(self.input.by_ref().take(length).read_to_end(&mut self.buffer)? as u64 == length)
    }

    /// The next payload. `None` at the end, and at a last record that a crash has torn.
    pub(super) fn next(&mut self) -> Parsed<Option<&[u8]>> {
        if !self.fill(PREFIX_BYTES as u64)? {
            return Ok(None);
        }
        let (&length, sum) = self.buffer.split_first_chunk::<8>().ok_or_else(damaged)?;
        if sum != checksum(&length) {
            return self.torn_or_damaged();
        }
        let length = u64::from_le_bytes(length);
        if !self.fill(length.saturating_add(CHECKSUM_BYTES as u64))? {
            return Ok(None);
        }
        let end = length as usize;
        if self.buffer[end..] != checksum(&self.buffer[..end]) {
            return self.torn_or_damaged();
        }
        self.sound_bytes += (PREFIX_BYTES + self.buffer.len()) as u64;
        Ok(Some(&self.buffer[..end]))
    }

    /// A power cut can leave zeros where the last writes should be. Other errors are damage.
    fn torn_or_damaged(&mut self) -> Parsed<Option<&[u8]>> {
        let mut blank = self.buffer.last() == Some(&0);
        while blank {
            let more = self.fill(1 << 16)?;
            blank = self.buffer.iter().all(|&byte| byte == 0);
            if blank && !more {
                return Ok(None);
            }
        }
        Err(damaged())
    }

    pub(crate) fn expect_end(&mut self) -> Parsed<()> {
        if self.fill(1)? {
            Err(ParseError::malformed(
                "the file goes on after its last record; if it is several files joined, read them \
             one by one",
            ))
        } else {
            Ok(())
        }
    }
}
