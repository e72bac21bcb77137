//! Reading: bytes, then text or a sheet, then a format, then a [`Builder`] that every reader fills.

mod adjacency_list;
#[cfg(feature = "arrays")]
mod array;
mod detect;
mod dictionary;
mod dimacs;
mod dl;
mod dot;
mod edge_list;
#[cfg(feature = "xml")]
mod gexf;
mod gml;
mod graph6;
#[cfg(feature = "xml")]
mod graphml;
#[cfg(feature = "json")]
mod json;
mod matrix;
mod matrix_market;
mod metis;
mod neighbor_blocks;
mod nominations;
mod object;
mod open_file;
mod pajek;
mod sif;
mod skipping;
mod stored;
#[cfg(feature = "xml")]
mod xml_defaults;

use std::io::Read;
use std::path::Path;

use kgraph_core::Remark;
use kgraph_network::SIDES_ATTRIBUTE;
pub use object::{ForeignGraph, Matrix, Object, read_object};
pub use open_file::OpenFile;

use crate::builder::Builder;
use crate::container::trail::{Choices, Trail};
use crate::container::{self, Content, decode};
use crate::error::{ParseError, Parsed};
use crate::frame::FrameRows;
use crate::layers::no_layers;
use crate::source::{Source, with_file};
use crate::tabular::Input;
use crate::{ErrorKind, Frame, InputFormat, Loaded, ReadError, ReadOptions, binary};

/// Reads the network in a file of any [`InputFormat`], gzipped or not. Linear time and memory.
///
/// With the features `archives`, `workbooks` and `arrays`, it may also be in a zip, bzip2, xz or
/// zstd file, in a sheet, or in a file of NumPy, SciPy or MATLAB.
///
/// A path such as `example:karate` names one of the [`examples`](crate::examples).
pub fn read_path(path: &Path, options: &ReadOptions) -> Result<Loaded, ReadError> {
    if let Some(name) = path.to_str().and_then(|text| text.strip_prefix("example:")) {
        let loaded = crate::examples::load_as(name, options)?;
        return as_wanted(loaded, options).map_err(|error| error.in_file(name));
    }
    with_file(path, |file, name, size| load(file, name, size, options))
}

/// Reads a network from a stream. `name` appears in messages, and its extension hints at the
/// format.
///
/// Nodes are numbered in the order in which the file first mentions them.
pub fn read(input: impl Read, name: &str, options: &ReadOptions) -> Result<Loaded, ReadError> {
    load(input, name, 0, options).map_err(|error| error.in_file(name))
}

/// Reads a network from a table in memory, by the rules for the same table in a file.
///
/// ```
/// use kgraph_io::{Frame, FrameColumn};
///
/// let mut frame = Frame::default();
/// frame.headings = vec!["from".into(), "to".into()];
/// frame.columns = vec![FrameColumn::Integers(vec![7, 8]), FrameColumn::Integers(vec![8, 9])];
/// let loaded = kgraph_io::read_frame(&frame, "the table", &Default::default())?;
/// assert_eq!(loaded.network.graph.edges(), [(0, 1), (1, 2)]);
/// # Ok::<(), kgraph_io::ReadError>(())
/// ```
pub fn read_frame(frame: &Frame, name: &str, options: &ReadOptions) -> Result<Loaded, ReadError> {
    let header = options.header.or(Some(!frame.headings.is_empty()));
    let options = ReadOptions { header, ..options.clone() };
    let input = Input::Sheet(Box::new(FrameRows::of(frame)));
    let loaded = load_input(input, "", &options, Vec::new());
    loaded.and_then(|loaded| as_wanted(loaded, &options)).map_err(|error| {
        // A frame has rows, and no lines.
        let mut error = error.in_file(name);
        let row = error.line.take().map(|line| line - usize::from(!frame.headings.is_empty()));
        if let Some(row) = row.filter(|&row| row > 0 && error.kind == ErrorKind::Malformed) {
            error.file = format!("{name}, row {row} from the top");
        }
        error
    })
}

fn load(input: impl Read, name: &str, size: u64, options: &ReadOptions) -> Parsed<Loaded> {
    let source = Source::open(input)?;
    if source.starts_with(binary::MAGIC) || options.format == Some(InputFormat::Binary) {
        return as_wanted(stored::load(source, options)?, options);
    }
    let (content, trail) = open_containers(source, name, size, options)?;
    load_within(trail, options, |name, notes| load_content(content, name, options, notes))
}

fn open_containers(
    source: Source<impl Read>,
    name: &str,
    size: u64,
    options: &ReadOptions,
) -> Parsed<(Content, Trail)> {
    let choices = Choices {
        member: options.member.as_deref(),
        sheet: options.sheet.as_deref(),
        variable: options.variable.as_deref(),
        sheet_setting: "sheet",
        wants_layer: options.layer.is_some(),
    };
    let mut trail = Trail { name: name.to_owned(), ..Trail::default() };
    let content = container::open(source, size, choices, &mut trail)?;
    Ok((content, trail))
}

/// Has `load` read the innermost file, given its name and the notes so far, and adds what was found
/// on the way there.
fn load_within(
    trail: Trail,
    options: &ReadOptions,
    load: impl FnOnce(&str, Vec<Remark>) -> Parsed<Loaded>,
) -> Parsed<Loaded> {
    // The fault may be that the wrong sheet or file was taken.
    let choices: String = trail.notes.iter().map(|note| format!(" ({})", note.message)).collect();
    let mut loaded = load(&trail.name, trail.notes).map_err(|error| error.adding(&choices))?;
    loaded.account.containers = trail.containers;
    if let Some(table) = trail.node_table {
        let notes = crate::node_table::join_beside(&mut loaded.network, &table);
        loaded.add_remarks(notes);
    }
    as_wanted(loaded, options)
}

/// Applies the options that are the same for every format.
fn as_wanted(mut loaded: Loaded, options: &ReadOptions) -> Parsed<Loaded> {
    if options.layer.is_some() && loaded.account.layer.is_none() {
        return Err(no_layers());
    }
    if options.layer_column.is_some() && loaded.account.node_columns.is_none() {
        let message = "‹layer-column› is for an edge list, which this is not; leave it out";
        return Err(ParseError::new(ErrorKind::Mismatch, message));
    }
    // The samples of an ensemble were drawn with its weights, so they stay.
    let is_ensemble = loaded.run.is_some() && options.sample.is_none();
    if !is_ensemble || options.thins() || options.weights_are_lengths {
        let has_weights = loaded.account.has_edge_weights;
        let notes = crate::thinning::apply(&mut loaded.network, has_weights, options)?;
        loaded.add_remarks(notes);
    }
    with_wanted_sides(loaded, options)
}

/// Refuses `two_mode` for a format whose reader had no use for it.
fn with_wanted_sides(loaded: Loaded, options: &ReadOptions) -> Parsed<Loaded> {
    if options.two_mode != Some(true) || loaded.network.nodes.attribute(SIDES_ATTRIBUTE).is_some() {
        return Ok(loaded);
    }
    let message = "‹two-mode› is for the columns of an edge list and for full matrices; name the \
                   attribute that holds this network's sides with ‹sides›";
    Err(ParseError::new(ErrorKind::Mismatch, message))
}

fn load_content(
    content: Content,
    name: &str,
    options: &ReadOptions,
    mut notes: Vec<Remark>,
) -> Parsed<Loaded> {
    match content {
        Content::Bytes(bytes) if bytes.starts_with(binary::MAGIC) => {
            stored::load_unpacked(&bytes, options)
        }
        Content::Bytes(bytes) => {
            let text = decode::decode(bytes, options.encoding.as_deref(), "encoding", &mut notes)?;
            load_input(Input::Text(text.into()), name, options, notes)
        }
        #[cfg(feature = "workbooks")]
        Content::Sheet(sheet) => {
            let is_text = sheet.holds_lines(options.delimiter) || detect::is_pasted_text(&sheet);
            let mut input = Input::Sheet(Box::new(sheet));
            if is_text {
                input = Input::Text(input.to_text().into_owned().into());
            }
            let delimiter = options.delimiter.or(Some(crate::Delimiter::Byte(b'\t')));
            load_input(input, "", &ReadOptions { delimiter, ..options.clone() }, notes)
        }
        #[cfg(feature = "arrays")]
        Content::Array(mut array) => {
            if array::may_be_edges(&mut array, options, &mut notes) {
                let options = ReadOptions { header: Some(false), ..options.clone() };
                return load_input(array.into_table()?, "", &options, notes);
            }
            let mut builder = Builder::new(array.stored_bytes(), options);
            builder.notes = notes;
            array::read(&mut array, options, &mut builder)?;
            drop(array);
            builder.finish(InputFormat::Matrix, options)
        }
    }
}

fn load_input(
    input: Input,
    name: &str,
    options: &ReadOptions,
    notes: Vec<Remark>,
) -> Parsed<Loaded> {
    // The table of names starts at a quarter of the text's size.
    crate::limits::require_memory(input.bytes() as u64 / 4)?;
    let mut builder = Builder::new(input.bytes(), options);
    builder.notes = notes;
    let format = skipping::parse_below(&input, name, options, &mut builder)?;
    // The text is as large as the graph, and sorting the edges needs room of its own.
    drop(input);
    builder.finish(format, options)
}

fn parse(
    input: &Input,
    name: &str,
    options: &ReadOptions,
    builder: &mut Builder,
) -> Parsed<InputFormat> {
    let (format, by_name) = match options.format {
        Some(format) => (format, false),
        None => detect::format(input, name, options, &mut builder.notes)?,
    };
    let holds_samples =
        matches!(format, InputFormat::EdgeList | InputFormat::Json | InputFormat::Graph6);
    if let Some(index) = options.sample.filter(|_| !holds_samples) {
        return Err(unknown_sample(index));
    }
    let outcome = match format {
        InputFormat::EdgeList => edge_list::read(input, options, builder),
        InputFormat::Matrix => matrix::read(input, options, builder),
        InputFormat::AdjacencyList => adjacency_list::read(input, options, builder),
        InputFormat::Sif => sif::read(input, options, builder),
        _ => {
            let text = input.to_text();
            parse_text(&text, format, options, builder).map_err(|error| error.within(&text))
        }
    };
    match outcome {
        Ok(()) => Ok(format),
        Err(error) if by_name => Err(error.adding(&format!(
            " (the file's name suggests the format {format}; ‹format› names another)"
        ))),
        Err(error) => Err(error),
    }
}

/// Reads one of the formats that are no tables.
fn parse_text(
    text: &str,
    format: InputFormat,
    options: &ReadOptions,
    builder: &mut Builder,
) -> Parsed<()> {
    match format {
        InputFormat::MatrixMarket => matrix_market::read(text, options, builder),
        InputFormat::Gml => gml::read(text, options, builder),
        #[cfg(feature = "xml")]
        InputFormat::GraphMl => graphml::read(text, builder),
        #[cfg(feature = "xml")]
        InputFormat::Gexf => gexf::read(text, builder),
        InputFormat::Pajek => pajek::read(text, options, builder),
        InputFormat::Metis => metis::read(text, builder),
        InputFormat::Dl => dl::read(text, options, builder),
        InputFormat::Dot => dot::read(text, builder),
        InputFormat::Dimacs => dimacs::read(text, builder),
        InputFormat::Lgl => neighbor_blocks::read_lgl(text, builder),
        InputFormat::Graph6 => graph6::read(text, options, builder),
        #[cfg(feature = "json")]
        InputFormat::Json => json::read(text, options, builder),
        #[cfg(not(feature = "xml"))]
        InputFormat::GraphMl | InputFormat::Gexf => Err(ParseError::lacking("xml")),
        #[cfg(not(feature = "json"))]
        InputFormat::Json => Err(ParseError::lacking("json")),
        _ => Err(binary::not_ours()),
    }
}

/// The note for a file that goes on after its first graph.
const LATER_GRAPHS: &str = "the file holds more than one graph; only the first was read";

fn several_samples() -> ParseError {
    ParseError::ambiguous("the file holds several graphs; pick one by its index with ‹sample›")
}

fn unknown_sample(index: u64) -> ParseError {
    let message = format!("the file holds no sample {index}; check ‹sample›, which counts from 0");
    ParseError::new(ErrorKind::Mismatch, message)
}
