//! Opening a file that holds data about nodes and no graph: a node table, a set or a sequence.

use std::io::Read;

use kgraph_core::Remark;

use super::trail::{Choices, Trail};
use super::{Content, decode};
use crate::error::Parsed;
use crate::source::Source;
use crate::tabular::Input;

/// What the user says about a file that holds no graph.
pub(crate) struct OpenOptions<'a> {
    pub(crate) encoding: Option<&'a str>,
    pub(crate) sheet: Option<&'a str>,
    #[cfg_attr(not(feature = "workbooks"), allow(dead_code))]
    pub(crate) delimiter: Option<crate::Delimiter>,
    /// What messages put before the names of these settings.
    pub(crate) prefix: &'a str,
}

/// The text or the sheet in a file that holds no graph.
pub(crate) fn open_node_data(
    input: impl Read,
    options: &OpenOptions,
    notes: &mut Vec<Remark>,
) -> Parsed<Input<'static>> {
    let [sheet_setting, encoding_setting] =
        ["sheet", "encoding"].map(|setting| format!("{}{setting}", options.prefix));
    let choices =
        Choices { sheet: options.sheet, sheet_setting: &sheet_setting, ..Choices::default() };
    let mut trail = Trail::default();
    let content = super::open(Source::open(input)?, 0, choices, &mut trail)?;
    notes.append(&mut trail.notes);
    match content {
        Content::Bytes(bytes) => decode::decode(bytes, options.encoding, &encoding_setting, notes)
            .map(|text| Input::Text(text.into())),
        #[cfg(feature = "workbooks")]
        Content::Sheet(sheet) => {
            let is_text = sheet.holds_lines(options.delimiter);
            let input = Input::Sheet(Box::new(sheet));
            Ok(if is_text { Input::Text(input.to_text().into_owned().into()) } else { input })
        }
        #[cfg(feature = "arrays")]
        Content::Array(array) => array.into_table(),
    }
}
