//! Whether a table is an edge list or a matrix: the one that scores clearly best, or else neither.

use crate::column::Column;
use crate::score::{
    self, CLEAR_LEAD, LAST_RESORT, LEAST_FOR_EDGES, LEAST_FOR_MATRIX, Sample, Score,
};
use crate::{Cause, Cell, Choice, EdgeList, Hints, Matrix, Row, Table, Undecided};

/// Two columns of only 0 and 1 are no edge list from this many rows on.
const BINARY_ROWS: usize = 6;

/// The ways to take a table, each with its score.
type Scored = Vec<(Choice, Score)>;

impl Table<'_> {
    /// The matrix that a table without titles is, or `None` if it is rather an edge list.
    pub fn matrix_if_likelier(&self, hints: &Hints) -> Result<Option<Matrix>, Undecided> {
        if hints.row_labels.is_some() {
            return self.as_matrix(hints).map(Some);
        }
        let Some(matrix) = self.without_totals(hints, |table| table.scored_matrix(hints))? else {
            return Ok(None);
        };
        // Even a table that scores best as a matrix may hide an edge list, and then the user decides.
        let mut edges = self.edges_among(&matrix);
        if edges.is_none() && self.is_like_records(&matrix) {
            edges = Some(self.likeliest_edge_list(hints));
        }
        match edges {
            Some(edges) if hints.two_mode.is_none() => Err(Undecided {
                rivals: vec![Vec::new(); 2],
                candidates: vec![Choice::EdgeList(edges), Choice::Matrix(matrix)],
                ..Undecided::new(Cause::Kind, self.top[0].offset)
            }),
            _ => Ok(Some(matrix)),
        }
    }

    /// Whether the rows of a two-mode table repeat their labels, beside further columns of words.
    fn is_like_records(&self, matrix: &Matrix) -> bool {
        let has_words = matrix.columns.len() + 1 < matrix.width;
        matrix.two_mode
            && matrix.row_labels
            && has_words
            && !Column::of(&self.top[1..], 0).is_distinct()
    }

    fn scored_matrix(&self, hints: &Hints) -> Result<Option<Matrix>, Undecided> {
        if !self.may_be_matrix() {
            return Ok(None);
        }
        self.refuse_two_header_rows(hints)?;
        let rows = self.sampled_rows();
        let sample = Sample::of(self, &rows);
        let mut scored = matrices(&sample, hints);
        let fits_no_matrix = scored.is_empty();
        if fits_no_matrix {
            if sample.has_crossed_labels() {
                return Ok(Some(sample.last_resort(hints)));
            }
            let has_fractions =
                rows.iter().any(|row| row.cells.iter().take(2).any(Cell::is_fraction));
            let is_ragged = rows.iter().any(|row| row.span != rows[rows.len() - 1].span);
            // Rows of different lengths are lists of neighbours, which have their own tests.
            if is_ragged && !has_fractions {
                return Ok(None);
            }
            scored.push((Choice::Matrix(sample.last_resort(hints)), LAST_RESORT));
        }
        let edges = self.likeliest_edge_list(hints);
        let header = edges.header.then(|| &self.top[edges.title_rows]);
        scored.push((Choice::EdgeList(edges), score::edge_list(&sample, header, &edges)));
        let is_plausible = |choice: &Choice, score| match choice {
            Choice::EdgeList(_) => score >= LEAST_FOR_EDGES,
            _ => score >= LEAST_FOR_MATRIX,
        };
        let leader = clear_leader(scored, is_plausible, rows[0].offset);
        // With gaps in its first column it is no edge list either, so there is nothing to offer.
        let lacks_source =
            |row: &Row| row.cell(edges.source).is_empty() && row.width() > edges.target + 1;
        if leader.is_err() && fits_no_matrix && rows[1..].iter().any(lacks_source) {
            return Err(Undecided::new(Cause::Kind, rows[0].offset));
        }
        leader.map(into_matrix)
    }

    /// The labels and the kind of a table without titles that is known to be a matrix.
    pub fn as_matrix(&self, hints: &Hints) -> Result<Matrix, Undecided> {
        let found = self.without_totals(hints, |table| table.best_matrix(hints).map(Some))?;
        found.ok_or_else(|| Undecided::new(Cause::TooSmall, self.top[0].offset))
    }

    fn best_matrix(&self, hints: &Hints) -> Result<Matrix, Undecided> {
        let rows = self.sampled_rows();
        let sample = Sample::of(self, &rows);
        let scored = matrices(&sample, hints);
        if scored.is_empty() {
            return Ok(sample.last_resort(hints));
        }
        let leader = clear_leader(scored, |_, _| true, rows[0].offset)?;
        Ok(into_matrix(leader).unwrap_or_else(|| sample.last_resort(hints)))
    }

    /// The edge list that would be chosen, or the plainest one where that is in doubt.
    pub(crate) fn likeliest_edge_list(&self, hints: &Hints) -> EdgeList {
        self.as_edge_list(hints.header).unwrap_or_else(|_| {
            let first = &self.top[0];
            let header = hints.header.unwrap_or(!first.cells.iter().any(Cell::is_number));
            let source = usize::from(header && first.cell(0).is_empty());
            EdgeList { title_rows: 0, header, source, target: source + 1, shift: 0 }
        })
    }

    /// Refuses what would be a matrix but for a second row of words, such as units or groups.
    fn refuse_two_header_rows(&self, hints: &Hints) -> Result<(), Undecided> {
        let has_words = |row: &Row| row.cells.iter().skip(1).any(Cell::is_word);
        let [first, second, third, ..] = self.top else { return Ok(()) };
        let is_data = second.cells.iter().skip(1).any(Cell::is_number);
        if !has_words(first) || !has_words(second) || has_words(third) || is_data {
            return Ok(());
        }
        // Either of the two rows may be the one too many.
        for spare in 0..2 {
            let mut top = self.top.to_vec();
            top.remove(spare);
            if matches!(Table { top: &top, ..*self }.scored_matrix(hints), Ok(Some(_))) {
                return Err(Undecided::new(Cause::TwoHeaderRows, second.offset));
            }
        }
        Ok(())
    }

    /// A quick look that spares plain edge lists the scoring.
    fn may_be_matrix(&self) -> bool {
        let Some(body) = self.top.get(1..).filter(|body| !body.is_empty()) else { return false };
        if self.top.iter().any(|row| row.span > 2) {
            return true;
        }
        // Two columns are an edge list, unless they hold fractions or join node 0 to itself again.
        let cells = || body.iter().flat_map(|row| &row.cells);
        let zero_rows =
            body.iter().filter(|row| row.span == 2 && row.cells.iter().all(Cell::is_zero));
        let is_binary = body.len() >= BINARY_ROWS && cells().all(Cell::is_binary);
        zero_rows.count() > 1 || is_binary || cells().any(Cell::is_fraction)
    }
}

fn matrices(sample: &Sample, hints: &Hints) -> Scored {
    let scored = sample.candidates(hints).into_iter();
    scored.map(|(matrix, score)| (Choice::Matrix(matrix), score)).collect()
}

fn into_matrix(choice: Choice) -> Option<Matrix> {
    match choice {
        Choice::Matrix(matrix) => Some(matrix),
        _ => None,
    }
}

/// The choice that leads clearly and is plausible, or else those to offer. `scored` is not empty.
fn clear_leader(
    mut scored: Scored,
    is_plausible: impl Fn(&Choice, Score) -> bool,
    offset: usize,
) -> Result<Choice, Undecided> {
    scored.sort_by_key(|&(_, score)| -score);
    let near = |own: Score| scored.iter().take_while(move |&&(_, score)| score > own - CLEAR_LEAD);
    let (leader, best) = &scored[0];
    let mut offered: Vec<_> = near(*best).collect();
    if !is_plausible(leader, *best) {
        // Nothing fits well, so the best of the other kind is offered too.
        let is_edges = |choice: &Choice| matches!(choice, Choice::EdgeList(_));
        let is_other_kind = |(choice, _): &&(Choice, Score)| is_edges(choice) != is_edges(leader);
        if !offered.iter().any(is_other_kind) {
            offered.extend(scored.iter().find(is_other_kind));
        }
    } else if offered.len() == 1 {
        return Ok(leader.clone());
    }
    let rivals =
        |score| near(score).filter_map(|(choice, _)| into_matrix(choice.clone())).collect();
    Err(Undecided {
        candidates: offered.iter().map(|(choice, _)| choice.clone()).collect(),
        rivals: offered.iter().map(|&&(_, score)| rivals(score)).collect(),
        ..Undecided::new(Cause::Kind, offset)
    })
}
