//! From a file's bytes to its text, sheet or array, through archives, compression and workbooks.
//!
//! Each is known by its first bytes, whatever the file's name.

#[cfg(feature = "archives")]
mod archive;
#[cfg(feature = "arrays")]
pub(crate) mod array;
#[cfg(feature = "archives")]
mod compressed;
pub(crate) mod decode;
pub(crate) mod node_data;
#[cfg(feature = "workbooks")]
mod open_document;
pub(crate) mod trail;
#[cfg(feature = "workbooks")]
mod workbook;
#[cfg(feature = "workbooks")]
mod worksheet;

use std::io::Read;

#[cfg(feature = "archives")]
use archive::Archive;
#[cfg(feature = "arrays")]
use array::Array;
use trail::{Choices, Trail};

use crate::error::{ParseError, Parsed};
use crate::source::{Packing, Source};
use crate::{ErrorKind, foreign};

/// How many containers may lie within each other.
const MAX_DEPTH: usize = 4;

pub(crate) enum Content {
    /// Text in any encoding, or kgraph's binary format.
    Bytes(Vec<u8>),
    #[cfg(feature = "workbooks")]
    Sheet(worksheet::Worksheet),
    #[cfg(feature = "arrays")]
    Array(Array),
}

/// Opens one container after another, and refuses a choice that none had a use for.
pub(crate) fn open(
    source: Source<impl Read>,
    size: u64,
    mut choices: Choices,
    trail: &mut Trail,
) -> Parsed<Content> {
    let mut content = Content::Bytes(source.into_bytes(size)?);
    for depth in 0.. {
        #[allow(irrefutable_let_patterns)]
        let Content::Bytes(bytes) = &mut content else { break };
        foreign::refuse_by_bytes(bytes)?;
        let Some(packing) = Packing::of(bytes) else { break };
        if depth == MAX_DEPTH {
            let message =
                format!("more than {MAX_DEPTH} archives lie within each other; unpack it");
            return Err(ParseError::new(ErrorKind::Limit, message));
        }
        content = open_one(packing, std::mem::take(bytes), &mut choices, trail)?;
    }
    let unused = [
        (choices.member, "member", "a zip archive"),
        (choices.sheet, choices.sheet_setting, "a workbook"),
        (choices.variable, "variable", "a MATLAB or npz file"),
    ];
    match unused.into_iter().find(|(choice, ..)| choice.is_some()) {
        Some((_, setting, what)) => {
            let message = format!("‹{setting}› is for {what}, which this is not; leave it out");
            Err(ParseError::new(ErrorKind::Mismatch, message))
        }
        None => Ok(content),
    }
}

#[cfg_attr(not(feature = "archives"), allow(unused_variables, clippy::needless_pass_by_value))]
fn open_one(
    packing: Packing,
    bytes: Vec<u8>,
    choices: &mut Choices,
    trail: &mut Trail,
) -> Parsed<Content> {
    match packing {
        #[cfg(feature = "archives")]
        Packing::Gzip | Packing::Bzip2 | Packing::Xz | Packing::Zstd => {
            compressed::unpack(packing, &bytes, trail).map(Content::Bytes)
        }
        #[cfg(feature = "archives")]
        Packing::Zip => open_zip(&bytes, choices, trail),
        #[cfg(feature = "workbooks")]
        Packing::Xls => {
            workbook::sheet(&workbook::Kind::Xls, &bytes, choices, trail).map(Content::Sheet)
        }
        #[cfg(feature = "arrays")]
        Packing::Npy => {
            trail.containers.push("NumPy array".into());
            array::numpy::dense(bytes).map(Content::Array)
        }
        #[cfg(feature = "arrays")]
        Packing::Matlab => array::matlab::variable(bytes, choices, trail).map(Content::Array),
        #[cfg(not(feature = "archives"))]
        Packing::Gzip | Packing::Bzip2 | Packing::Xz | Packing::Zstd | Packing::Zip => {
            Err(ParseError::lacking("archives"))
        }
        #[cfg(not(feature = "workbooks"))]
        Packing::Xls => Err(ParseError::lacking("workbooks")),
        #[cfg(not(feature = "arrays"))]
        Packing::Npy | Packing::Matlab => Err(ParseError::lacking("arrays")),
    }
}

/// Workbooks and NumPy's npz are zip archives too.
#[cfg(feature = "archives")]
fn open_zip(bytes: &[u8], choices: &mut Choices, trail: &mut Trail) -> Parsed<Content> {
    let mut archive = Archive::open(bytes)?;
    let is_workbook =
        ["xl/workbook.xml", "xl/workbook.bin", "content.xml"].map(|at| archive.has(at));
    if is_workbook.contains(&true) {
        #[cfg(feature = "workbooks")]
        return workbook::zipped_sheet(&mut archive, bytes, choices, trail).map(Content::Sheet);
        #[cfg(not(feature = "workbooks"))]
        return Err(ParseError::lacking("workbooks"));
    }
    if archive.names.iter().all(|name| name.ends_with(".npy")) && choices.member.is_none() {
        #[cfg(feature = "arrays")]
        return array::numpy::zipped(&mut archive, choices, trail).map(Content::Array);
        #[cfg(not(feature = "arrays"))]
        return Err(ParseError::lacking("arrays"));
    }
    archive.network_file(choices.member.take(), trail).map(Content::Bytes)
}
