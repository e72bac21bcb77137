//! Tables that a program holds column by column, as the data frames of pandas, polars and R.

use kgraph_table::{Cell, is_missing};

use crate::tabular::Sheet;

/// The cells of one column of a [`Frame`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum FrameColumn {
    /// Whole numbers, which stay exact.
    Integers(Vec<i64>),
    /// Real numbers. NaN is an empty cell.
    Numbers(Vec<f64>),
    /// Any cells, as the distinct ones and the position of each row's among them.
    Coded {
        /// The distinct cells.
        cells: Vec<Cell<'static>>,
        /// For each row, a position in `cells`. Any other number is an empty cell.
        codes: Vec<i64>,
    },
}

/// A table in memory, for [`read_frame`](crate::read_frame).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Frame {
    /// The name of each column, or none at all.
    pub headings: Vec<String>,
    /// The columns. One that is shorter than the others ends in empty cells.
    pub columns: Vec<FrameColumn>,
}

impl FrameColumn {
    /// A column of a program that has missing values of its own, so that a text such as `NA` is meant.
    /// `codes` are positions among the `texts`, or any other number for a missing value.
    pub fn of_texts(texts: Vec<String>, codes: Vec<i64>) -> Self {
        let cell =
            |text: String| if is_missing(&text) { Cell::quoted(text) } else { Cell::text(text) };
        Self::Coded { cells: texts.into_iter().map(cell).collect(), codes }
    }

    fn len(&self) -> usize {
        match self {
            Self::Integers(values) | Self::Coded { codes: values, .. } => values.len(),
            Self::Numbers(values) => values.len(),
        }
    }

    fn cell(&self, row: usize) -> Option<Cell<'_>> {
        match self {
            Self::Integers(values) => values.get(row).copied().map(Cell::integer),
            Self::Numbers(values) => {
                values.get(row).copied().filter(|value| !value.is_nan()).map(Cell::number)
            }
            Self::Coded { cells, codes } => {
                let code = usize::try_from(*codes.get(row)?).ok()?;
                cells.get(code).map(Cell::by_ref)
            }
        }
    }
}

/// A frame as rows, with its headings on top.
pub(crate) struct FrameRows<'f> {
    frame: &'f Frame,
    header_rows: usize,
    height: usize,
}

impl<'f> FrameRows<'f> {
    pub(crate) fn of(frame: &'f Frame) -> Self {
        let header_rows = usize::from(!frame.headings.is_empty());
        let longest = frame.columns.iter().map(FrameColumn::len).max().unwrap_or(0);
        Self { frame, header_rows, height: header_rows + longest }
    }
}

impl Sheet for FrameRows<'_> {
    fn height(&self) -> usize {
        self.height
    }

    fn width(&self) -> usize {
        self.frame.columns.len().max(self.frame.headings.len())
    }

    fn copy_row<'a>(&'a self, row: usize, cells: &mut Vec<Cell<'a>>) {
        match row.checked_sub(self.header_rows) {
            None => cells.extend(self.frame.headings.iter().map(Cell::text)),
            Some(row) => {
                let columns = self.frame.columns.iter();
                cells.extend(columns.map(|column| column.cell(row).unwrap_or(Cell::EMPTY)));
            }
        }
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    }

    fn is_typed_by_hand(&self) -> bool {
        false
    }
}
