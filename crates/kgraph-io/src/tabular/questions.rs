//! The questions for a table that can be taken in several ways, with the options that settle them.

use kgraph_network::phrases::shown;
use kgraph_table::{Cause, Choice, Matrix, Row, Undecided};

use super::{Table, row_text};
use crate::error::ParseError;

impl Table<'_> {
    /// Words a doubt about this table.
    pub(crate) fn question(&self, undecided: Undecided) -> ParseError {
        let row =
            self.top.iter().find(|row| row.offset == undecided.offset).cloned().unwrap_or_default();
        let text = shown(&row_text(&row));
        let message = match undecided.cause {
            Cause::Kind => {
                let candidates = undecided.candidates.iter().zip(&undecided.rivals);
                let offers: Vec<_> =
                    candidates.map(|(choice, rivals)| offer_kind(choice, rivals)).collect();
                format!("what kind of table is this? Read it as {}", offers.join("; or as "))
            }
            Cause::NodeColumns => self.ask_for_node_columns(&undecided.candidates, &row),
            Cause::TwoHeaderRows => "this looks like a matrix with two rows of labels; delete one \
                                     of them, or give ‹format = edgelist›"
                .to_owned(),
            Cause::HeaderOrEdge => format!(
                "{text} could be a header or an edge, as its names occur nowhere else; say which \
                 with ‹header = true› or ‹header = false›"
            ),
            Cause::HeaderBelowEdges => format!(
                "{text} looks like a header, but the rows above it look like edges; \
                 ‹header = true› skips them, and ‹header = false› reads every row as an edge"
            ),
            cause => format!("cannot tell how to read the table: {cause}"),
        };
        ParseError::ambiguous(message).at(undecided.offset)
    }

    fn ask_for_node_columns(&self, candidates: &[Choice], first_edge: &Row) -> String {
        let offer = |choice: &Choice| {
            let Choice::EdgeList(list) = choice else { return None };
            let example = if list.header { &self.top[list.title_rows] } else { first_edge };
            let source = list.source - list.shift;
            let target = list.target - list.shift;
            Some(format!(
                "{} to {} with ‹source-column = {}› ‹target-column = {}›",
                shown(example.text(source)),
                shown(example.text(target)),
                source + 1,
                target + 1
            ))
        };
        let offers: Vec<String> = candidates.iter().filter_map(offer).collect();
        let has_words = first_edge.cells.iter().filter(|cell| cell.is_word()).count() > 2;
        let may_be_split = self.is_spaced() && has_words;
        let advice =
            if may_be_split { "; if names hold spaces, put quotes around them" } else { "" };
        format!("which columns hold the nodes? Read {}{advice}", offers.join("; or "))
    }
}

/// A candidate in words, with the options that set it apart from its rivals.
fn offer_kind(choice: &Choice, rivals: &[Matrix]) -> String {
    let Choice::Matrix(matrix) = choice else {
        return "an edge list with ‹format = edgelist›".into();
    };
    let Matrix { header, row_labels, two_mode, .. } = *matrix;
    let mut options = String::from("‹format = matrix›");
    if rivals.iter().any(|rival| rival.header != header || rival.row_labels != row_labels) {
        options += &format!(" ‹header = {header}› ‹row-labels = {row_labels}›");
    }
    if rivals.iter().any(|rival| rival.two_mode != two_mode) {
        options += &format!(" ‹two-mode = {two_mode}›");
    }
    let kind = if two_mode { "a two-mode table" } else { "a square matrix" };
    let labels = match (header, row_labels) {
        (true, true) => "labelled along the top and the side",
        (true, false) => "labelled along the top",
        (false, true) => "labelled along the side",
        (false, false) => "without labels",
    };
    format!("{kind} {labels}, with {options}")
}
