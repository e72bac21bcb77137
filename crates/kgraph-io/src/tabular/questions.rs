//! The questions for a table that can be taken in several ways, with the options that settle them.

use foldhash::HashSet;
use kgraph_network::phrases::shown;
use kgraph_table::{Cause, Choice, EdgeList, Matrix, Row, Undecided};

use super::{Table, row_text};
use crate::error::ParseError;

/// How many columns a question lists, and how many values of each.
const LISTED_COLUMNS: usize = 24;
const LISTED_VALUES: usize = 3;

const NEIGHBORS: &str = "a node and those that it names on each row, with ‹format = adjlist›";

impl Table<'_> {
    /// Words a doubt about this table.
    pub(crate) fn question(&self, undecided: Undecided) -> ParseError {
        let index = self.top.iter().position(|row| row.offset == undecided.offset).unwrap_or(0);
        let text = shown(&row_text(&self.top[index]));
        let message = match undecided.cause {
            Cause::Kind if undecided.candidates.is_empty() => {
                "as it stands, the table is no edge list and no matrix; ‹format = matrix› names the \
                 first cell that does not fit"
                    .to_owned()
            }
            Cause::Kind => {
                let candidates = undecided.candidates.iter().zip(&undecided.rivals);
                let mut offers: Vec<_> = candidates.map(|(choice, rivals)| offer_kind(choice, rivals)).collect();
                offers.extend(self.may_list_neighbors().then(|| NEIGHBORS.to_owned()));
                format!("what kind of table is this? Read it as {}", offers.join("; or as "))
            }
            Cause::NodeColumns => self.ask_for_node_columns(&undecided.candidates, index),
            Cause::TwoHeaderRows => {
                let above = self.source.line_at(undecided.offset) - 1;
                format!(
                    "this looks like a matrix with two rows of labels; ‹skip-rows = {above}› takes \
                     the lower one. For the upper one, delete the lower; or give ‹format = edgelist›"
                )
            }
            Cause::HeaderOrEdge => format!(
                "{text} could be a header or an edge, as its names occur nowhere else; say which \
                 with ‹header = true› or ‹header = false›"
            ),
            Cause::HeaderBelowEdges => format!(
                "{text} looks like a header, but the rows above it look like edges; \
                 ‹header = true› skips them, and ‹header = false› reads every row as an edge"
            ),
            Cause::Totals => {
                format!("a row or column of the table could be totals or a node; {IF_TOTALS}")
            }
            cause => format!("cannot tell how to read the table: {cause}"),
        };
        ParseError::ambiguous(message).at(undecided.offset)
    }

    /// Whether the rows differ in length, and hold nothing but the names that begin them.
    fn may_list_neighbors(&self) -> bool {
        let owners: HashSet<&str> = self.top.iter().map(|row| row.text(0)).collect();
        owners.len() == self.top.len()
            && self.top.iter().any(|row| row.width() != self.top[0].width())
            && self.top.iter().flat_map(Row::texts).all(|name| owners.contains(name))
    }

    /// `first_edge` is the index of the row below any header.
    fn ask_for_node_columns(&self, candidates: &[Choice], first_edge: usize) -> String {
        let header = first_edge.checked_sub(1).map(|index| &self.top[index]);
        let example = header.unwrap_or(&self.top[first_edge]);
        let offer = |choice: &Choice| {
            let Choice::EdgeList(list) = choice else { return None };
            let [source, target] =
                [list.source, list.target].map(|at| shown(example.text(at - list.shift)));
            Some(format!("{source} to {target} with {}", column_options(list)))
        };
        let offers: Vec<String> = candidates.iter().filter_map(offer).collect();
        let how = match offers[..] {
            [] => "Name them with ‹source-column› and ‹target-column›".to_owned(),
            _ => format!("Read {}", offers.join("; or ")),
        };
        let has_words = self.top[first_edge].cells.iter().filter(|cell| cell.is_word()).count() > 2;
        let may_be_split = self.is_spaced() && has_words;
        let advice =
            if may_be_split { "; if names hold spaces, put quotes around them" } else { "" };
        let shift = usize::from(header.is_some() && self.view().has_row_names());
        let columns = self.described(shift..self.view().width(), header, shift);
        format!("which columns hold the nodes? {how}{advice}. The columns are {columns}")
    }

    /// Each of the columns, with its position, its heading and a few of its values.
    /// `shift` is the number of columns that the header has no cell for.
    pub(crate) fn described(
        &self,
        columns: impl ExactSizeIterator<Item = usize>,
        header: Option<&Row>,
        shift: usize,
    ) -> String {
        let unlisted = columns.len().saturating_sub(LISTED_COLUMNS);
        let mut all = Vec::new();
        for column in columns.take(LISTED_COLUMNS) {
            let mut values: Vec<String> = Vec::new();
            for row in &self.top[usize::from(header.is_some())..] {
                let value = shown(row.text(column));
                if values.len() < LISTED_VALUES
                    && !row.cell(column).is_empty()
                    && !values.contains(&value)
                {
                    values.push(value);
                }
            }
            let heading = header.map(|header| format!(" {}", shown(header.text(column - shift))));
            let position = column + 1 - shift;
            all.push(format!("{position}{} ({})", heading.unwrap_or_default(), values.join(", ")));
        }
        all.extend((unlisted > 0).then(|| format!("and {unlisted} more")));
        all.join(", ")
    }
}

/// The answers to a question about totals.
pub(crate) const IF_TOTALS: &str =
    "‹totals = true› leaves it out, and ‹totals = false› reads it as a node";

fn column_options(list: &EdgeList) -> String {
    let [source, target] = [list.source, list.target].map(|column| column + 1 - list.shift);
    format!("‹source-column = {source}› ‹target-column = {target}›")
}

/// A candidate in words, with the options that set it apart from its rivals.
fn offer_kind(choice: &Choice, rivals: &[Matrix]) -> String {
    let matrix = match choice {
        Choice::Matrix(matrix) => matrix,
        Choice::EdgeList(list) if (list.source, list.target) != (0, 1) => {
            return format!("an edge list with {}", column_options(list));
        }
        Choice::Nominations(_) => {
            return NEIGHBORS.into();
        }
        _ => return "an edge list with ‹format = edgelist›".into(),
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
