//! Opening a file that holds data about nodes and no graph: a node table, a set or a sequence.

use std::io::Read;

use kgraph_core::Remark;

use super::trail::{Choices, Trail};
use super::{Content, decode};
use crate::error::Parsed;
use crate::source::Source;

/// What the user says about a file that holds no graph.
pub(crate) struct TextOptions<'a> {
    pub(crate) encoding: Option<&'a str>,
    pub(crate) sheet: Option<&'a str>,
    /// What messages put before the names of these settings.
    pub(crate) prefix: &'a str,
}

/// The text of a file that holds no graph.
pub(crate) fn read_text(
    input: impl Read,
    options: &TextOptions,
    notes: &mut Vec<Remark>,
) -> Parsed<String> {
    let [sheet_setting, encoding_setting] =
        ["sheet", "encoding"].map(|setting| format!("{}{setting}", options.prefix));
    let choices =
        Choices { sheet: options.sheet, sheet_setting: &sheet_setting, ..Choices::default() };
    let mut trail = Trail::default();
    let content = super::open(Source::open(input)?, 0, choices, &mut trail)?;
    notes.append(&mut trail.notes);
    match content {
        Content::Bytes(bytes) => decode::decode(bytes, options.encoding, &encoding_setting, notes),
        #[cfg(feature = "workbooks")]
        Content::Cells(text) => Ok(text),
        #[cfg(feature = "arrays")]
        Content::Array(array) => array.to_text(),
    }
}
