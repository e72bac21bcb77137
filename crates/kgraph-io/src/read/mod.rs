//! Reading: bytes, then text, then a format, then a [`Builder`] that every reader fills.

mod builder;
mod decode;
mod direction;
mod edge_list;
mod interner;
pub(crate) mod source;
pub(crate) mod table;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub(crate) use builder::Builder;
use kgraph_core::Dropped;
use source::Source;

use crate::error::{Fault, Parsed};
use crate::{ErrorKind, InputFormat, Network, ReadError, ReadOptions};

/// A network, with an account of how its file was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The simple graph and its nodes.
    pub network: Network,
    /// The loops and repeats that were left out. They are not among the `notes`.
    pub dropped: Dropped,
    /// The format that the file was read as.
    pub format: InputFormat,
    /// Whether the file says if it is directed.
    pub direction_stated: bool,
    /// What was ignored, skipped or assumed, one sentence each, to be shown to the user.
    pub notes: Vec<String>,
}

/// Reads the network in a file of any [`InputFormat`], gzipped or not. Linear time and memory.
pub fn read_path(path: &Path, options: &ReadOptions) -> Result<Loaded, ReadError> {
    with_file(path, |file, name, size| load(file, name, size, options))
}

/// Reads a network from a stream. `name` appears in messages, and its extension hints at the format.
///
/// Nodes are numbered in the order in which the file first mentions them.
pub fn read(input: impl Read, name: &str, options: &ReadOptions) -> Result<Loaded, ReadError> {
    load(input, name, 0, options).map_err(|fault| fault.in_file(name))
}

/// Hands `read` the open file, its name and its size.
pub(crate) fn with_file<T>(
    path: &Path,
    read: impl FnOnce(File, &str, u64) -> Parsed<T>,
) -> Result<T, ReadError> {
    let name = path.display().to_string();
    let outcome = File::open(path).map_err(Fault::from).and_then(|file| {
        let size = file.metadata().map_or(0, |found| found.len());
        read(file, &name, size)
    });
    outcome.map_err(|fault| fault.in_file(&name))
}

fn load(input: impl Read, name: &str, size: u64, options: &ReadOptions) -> Parsed<Loaded> {
    let source = Source::open(input)?;
    let mut notes = Vec::new();
    let bytes = source.into_bytes(size)?;
    let text = decode::decode(bytes, options.encoding.as_deref(), "--encoding", &mut notes)?;
    let mut builder = Builder::new(text.len());
    builder.notes = notes;
    let format = parse(&text, name, options, &mut builder).map_err(|fault| fault.within(&text))?;
    drop(text);
    builder.finish(format, options.direction)
}

fn parse(
    text: &str,
    _name: &str,
    options: &ReadOptions,
    builder: &mut Builder,
) -> Parsed<InputFormat> {
    edge_list::read(text, options, builder)?;
    Ok(InputFormat::EdgeList)
}

fn several_samples() -> Fault {
    Fault::ambiguous("the file holds several graphs; pick one by its index with --sample")
}

pub(crate) fn unknown_sample(index: u64) -> Fault {
    let message = format!("the file holds no sample {index}; check --sample, which counts from 0");
    Fault::new(ErrorKind::Mismatch, message)
}
