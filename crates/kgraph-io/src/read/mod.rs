//! Reading: bytes, then text, then a format, then a [`Builder`] that every reader fills.

mod adjacency_list;
mod builder;
mod decode;
mod detect;
mod dl;
mod edge_list;
#[cfg(feature = "xml")]
mod gexf;
mod gml;
#[cfg(feature = "xml")]
mod graphml;
mod interner;
#[cfg(feature = "json")]
mod json;
mod matrix;
mod matrix_market;
mod metis;
mod pajek;
mod sif;
mod stored;
pub(crate) mod table;
mod words;
#[cfg(feature = "xml")]
mod xml;

use std::io::Read;
use std::path::Path;

pub(crate) use builder::Builder;
use kgraph_core::Dropped;

use crate::error::{Fault, Parsed};
use crate::source::{Source, with_file};
use crate::{ErrorKind, InputFormat, Network, ReadError, ReadOptions, binary};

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
    /// How the samples were drawn, if the file is a stored ensemble.
    pub run: Option<binary::Run>,
}

/// Reads the network in a file of any [`InputFormat`], gzipped or not. Linear time and memory.
///
/// A path such as `example:karate` names one of the [`examples`](crate::examples).
pub fn read_path(path: &Path, options: &ReadOptions) -> Result<Loaded, ReadError> {
    if let Some(name) = path.to_str().and_then(|text| text.strip_prefix("example:")) {
        return crate::examples::load_as(name, options.direction);
    }
    with_file(path, |file, name, size| load(file, name, size, options))
}

/// Reads a network from a stream. `name` appears in messages, and its extension hints at the
/// format.
///
/// Nodes are numbered in the order in which the file first mentions them.
pub fn read(input: impl Read, name: &str, options: &ReadOptions) -> Result<Loaded, ReadError> {
    load(input, name, 0, options).map_err(|fault| fault.in_file(name))
}

/// The text of a file that holds no graph. `setting` is what messages call `encoding`.
pub(crate) fn read_text(
    input: impl Read,
    encoding: Option<&str>,
    setting: &str,
    notes: &mut Vec<String>,
) -> Parsed<String> {
    decode::decode(Source::open(input)?.into_bytes(0)?, encoding, setting, notes)
}

fn load(input: impl Read, name: &str, size: u64, options: &ReadOptions) -> Parsed<Loaded> {
    let source = Source::open(input)?;
    if source.starts_with(binary::MAGIC) || options.format == Some(InputFormat::Binary) {
        return stored::load(source, options);
    }
    let mut notes = Vec::new();
    let bytes = source.into_bytes(size)?;
    let text = decode::decode(bytes, options.encoding.as_deref(), "encoding", &mut notes)?;
    let mut builder = Builder::new(text.len());
    builder.notes = notes;
    let format = parse(&text, name, options, &mut builder).map_err(|fault| fault.within(&text))?;
    // The text is as large as the graph, and sorting the edges needs room of its own.
    drop(text);
    builder.finish(format, options.direction)
}

fn parse(
    text: &str,
    name: &str,
    options: &ReadOptions,
    builder: &mut Builder,
) -> Parsed<InputFormat> {
    let (format, by_name) = match options.format {
        Some(format) => (format, false),
        None => detect::format(text, name, options, &mut builder.notes)?,
    };
    let holds_samples = matches!(format, InputFormat::EdgeList | InputFormat::Json);
    if let Some(index) = options.sample.filter(|_| !holds_samples) {
        return Err(unknown_sample(index));
    }
    let outcome = match format {
        InputFormat::EdgeList => edge_list::read(text, options, builder),
        InputFormat::Matrix => matrix::read(text, options, builder),
        InputFormat::AdjacencyList => adjacency_list::read(text, options, builder),
        InputFormat::MatrixMarket => matrix_market::read(text, builder),
        InputFormat::Gml => gml::read(text, builder),
        #[cfg(feature = "xml")]
        InputFormat::GraphMl => graphml::read(text, builder),
        #[cfg(feature = "xml")]
        InputFormat::Gexf => gexf::read(text, builder),
        InputFormat::Pajek => pajek::read(text, builder),
        InputFormat::Metis => metis::read(text, builder),
        InputFormat::Dl => dl::read(text, builder),
        InputFormat::Sif => sif::read(text, options, builder),
        #[cfg(feature = "json")]
        InputFormat::Json => json::read(text, options, builder),
        #[cfg(not(feature = "xml"))]
        InputFormat::GraphMl | InputFormat::Gexf => Err(Fault::lacking("xml")),
        #[cfg(not(feature = "json"))]
        InputFormat::Json => Err(Fault::lacking("json")),
        InputFormat::Binary => Err(binary::not_ours()),
    };
    match outcome {
        Ok(()) => Ok(format),
        Err(fault) if by_name => Err(fault.adding(&format!(
            " (the file's name suggests the format {format}; ‹format› names another)"
        ))),
        Err(fault) => Err(fault),
    }
}

/// The note for a file that goes on after its first graph.
const LATER_GRAPHS: &str = "the file holds more than one graph; only the first was read";

fn several_samples() -> Fault {
    Fault::ambiguous("the file holds several graphs; pick one by its index with ‹sample›")
}

fn unknown_sample(index: u64) -> Fault {
    let message = format!("the file holds no sample {index}; check ‹sample›, which counts from 0");
    Fault::new(ErrorKind::Mismatch, message)
}
