//! The notes on an edge list: what was ignored, and what may not be what the user meant.

use kgraph_core::Remark;
use kgraph_network::phrases::{counted, shown};
use kgraph_table::Row;
use kgraph_table::headings::named_ends;

use super::columns::Columns;
use super::comments::Claims;
use super::{Reader, suspects};
use crate::builder::Builder;
use crate::builder::interner::Interner;
use crate::tabular::row_text;

impl Reader<'_, '_> {
    /// Counts a comment such as `#rust #go`.
    pub(super) fn count_lookalike(&mut self, comment: &Row) {
        let mark_bytes = comment.verbatim.len() - comment.verbatim.trim_start().len() + 1;
        let rest = comment.verbatim.get(mark_bytes..).unwrap_or("");
        if rest.starts_with(char::is_alphanumeric)
            && let Some(row) = self.table.source.row_within(comment, mark_bytes)
            && self.table.top.first().is_some_and(|first| first.width() == row.width())
            && named_ends(&row).is_none()
        {
            self.tally.lookalikes.get_or_insert((0, comment.offset)).0 += 1;
        }
    }

    pub(super) fn report(mut self, claims: &Claims) {
        self.report_unused();
        self.give_account();
        let Builder { names, links, two_way, notes, .. } = self.builder;
        let listed = links.len() + two_way.len();
        if let Some(count) = claims.edge_count.filter(|&count| count > listed) {
            notes.push(Remark::note(
                "fewer-edges-than-announced",
                format!(
                    "a comment announces {count} edges but the file lists {listed}; it may be cut \
                 short"
                ),
            ));
        }
        if let Some((count, offset)) = self.tally.lookalikes {
            notes.push(Remark::note("skipped-rows", format!(
                "skipped {} that could be edges, from line {}; put quotes around names that begin \
                 with # or %",
                counted(count, "comment"),
                self.table.source.line_at(offset)
            )));
        }
        if self.tally.lone_nodes > 0 {
            let count = counted(self.tally.lone_nodes, "row");
            notes.push(Remark::note(
                "lone-nodes",
                format!("{count} with one name gave a node and no edge"),
            ));
        }
        if let Some((count, sign)) = &self.tally.absent_nodes {
            let count = counted(*count, "row");
            let sign = shown(sign);
            let note = format!(
                "{count} with no value for a node, as in {sign}, gave no edge; put quotes around it if it is a name"
            );
            notes.push(Remark::note("missing-nodes", note));
        }
        if self.tally.repeated_headers > 0 {
            let count = counted(self.tally.repeated_headers, "repeat");
            notes.push(Remark::note(
                "repeated-header",
                format!("skipped {count} of the header, and merged the tables"),
            ));
        }
        if let Some(first) = self.table.top.first().filter(|first| first.width() == 2)
            && self.columns.header.is_none()
            && counts_the_rest(first, listed.saturating_sub(1), names)
        {
            let text = shown(&row_text(first));
            notes.push(Remark::note(
                "assumed-no-header",
                format!(
                    "the first row, {text}, was read as an edge; if it counts the nodes and edges, \
                 skip it with ‹header = true›"
                ),
            ));
        }
        notes.extend(suspects::note(names));
    }

    fn give_account(&mut self) {
        let Columns { source, target, shift, ref header, .. } = self.columns;
        self.builder.account.header = Some(header.is_some());
        self.builder.account.node_positions = Some([source + 1 - shift, target + 1 - shift]);
        self.builder.account.node_columns =
            Some([source, target].map(|column| self.columns.name(column)));
    }

    fn report_unused(&mut self) {
        let shift = self.columns.shift;
        for (column, _) in self.tally.unused.iter().enumerate().filter(|&(_, &seen)| seen) {
            let is_weight = self.weights.is_some_and(|weights| weights.covers(column));
            if is_weight || self.columns.is_taken(column) {
                continue;
            }
            match self.columns.header.as_ref().map(|header| header.text(column - shift)) {
                Some("") if column == 0 => {}
                Some("") | None => self.builder.ignore(&format!("column {}", column + 1)),
                Some(name) => self.builder.ignore(name),
            }
        }
    }
}

/// Whether a row could be the numbers of nodes and of edges, which may be listed both ways.
fn counts_the_rest(row: &Row, edges: usize, names: &Interner) -> bool {
    let [Ok(node_count), Ok(edge_count)] = [0, 1].map(|at| row.text(at).parse::<usize>()) else {
        return false;
    };
    // The row itself has added up to two names.
    let has_room = node_count.saturating_add(2) >= names.len();
    edges >= 2 && has_room && (edge_count == edges || edge_count.checked_mul(2) == Some(edges))
}
