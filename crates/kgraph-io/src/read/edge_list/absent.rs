//! Cells that stand where a node would, and say that there is none.

use kgraph_table::{Cell, is_failed_formula};

use super::columns::Columns;
use crate::tabular::Table;

/// Codes in capitals, as of countries and elements, are no longer than this.
const LONGEST_CODE: usize = 3;

/// Which signs for a missing value name no node in this list. `null` and `nan` are words too, and
/// always stay.
#[derive(Clone, Copy)]
pub(super) enum Absent {
    /// In kgraph's own files, every name is meant.
    Never,
    /// Among codes, `NA` is Namibia or sodium.
    AllButNa,
    All,
}

impl Absent {
    pub(super) fn of(table: &Table, columns: &Columns) -> Self {
        let Some(body) =
            table.top.get(usize::from(columns.header.is_some())..).filter(|body| !body.is_empty())
        else {
            return Self::Never;
        };
        let is_code = |name: &str| {
            name.len() <= LONGEST_CODE && name.bytes().all(|byte| byte.is_ascii_uppercase())
        };
        let mut names =
            body.iter().flat_map(|row| [row.text(columns.source), row.text(columns.target)]);
        if names.all(is_code) { Self::AllButNa } else { Self::All }
    }

    /// Nearly every name is told by its first letter.
    #[inline(always)]
    pub(super) fn is_sign(self, text: &str) -> bool {
        matches!(text.as_bytes().first(), Some(b'N' | b'n' | b'#')) && self.is_whole_sign(text)
    }

    fn is_whole_sign(self, text: &str) -> bool {
        match (self, text) {
            (Self::Never, _) | (Self::AllButNa, "NA") => false,
            (_, "NA" | "N/A" | "n/a" | "NaN") => true,
            _ => is_failed_formula(text),
        }
    }

    /// Quotes make any text a name.
    #[inline]
    pub(super) fn covers(self, cell: &Cell) -> bool {
        self.is_sign(cell.as_str()) && !cell.is_quoted()
    }
}
