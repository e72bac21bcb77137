//! The question and its answers.

use std::fmt;
use std::ops::Range;

use crate::Totals;

/// What the caller knows about a table. Everything left at `None` is found out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct Hints {
    /// Whether the first row names the columns.
    pub header: Option<bool>,
    /// Whether the first column labels the rows. Either value makes the table a matrix.
    pub row_labels: Option<bool>,
    /// Whether the rows and columns of a matrix are different nodes. `false` only settles a doubt.
    pub two_mode: Option<bool>,
    /// Whether a row or column that looks like totals is that, and no node.
    pub totals: Option<bool>,
}

/// One way to take a table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Choice {
    /// Each row is an edge.
    EdgeList(EdgeList),
    /// Each cell says whether its row and its column are joined.
    Matrix(Matrix),
    /// Each row is a node with those that it names, as in a survey of friendships.
    Nominations(Nominations),
}

/// Where a list of nominations has its nodes. It always has a header.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Nominations {
    /// How many rows of titles stand above the table, blank ones apart.
    pub title_rows: usize,
    /// The column of the nodes that name others, counted from 0.
    pub owner: usize,
    /// The columns of those that they name.
    pub named: Range<usize>,
    /// A number such as 0 or 999 that stands for nobody.
    pub code_for_nobody: Option<String>,
}

/// Where an edge list has its nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct EdgeList {
    /// How many rows of titles stand above the table, blank ones apart.
    pub title_rows: usize,
    /// Whether the first row below any titles names the columns.
    pub header: bool,
    /// The column of the edges' first nodes, counted from 0.
    pub source: usize,
    /// The column of their second nodes.
    pub target: usize,
    /// 1 if the rows begin with one of R's row names, which the header has no cell for.
    #[doc(hidden)]
    pub shift: usize,
}

/// Where a matrix has its labels and its cells.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Matrix {
    /// How many rows of titles stand above the table, blank ones apart.
    pub title_rows: usize,
    /// Whether the first row below any titles labels the columns.
    pub header: bool,
    /// Whether the first column labels the rows.
    pub row_labels: bool,
    /// Whether rows and columns are different nodes.
    pub two_mode: bool,
    /// The columns of cells, counted from 0. Any others but the labels hold words about the rows.
    pub columns: Vec<usize>,
    /// The row and the column of totals, which `columns` are counted without.
    pub totals: Totals,
    /// The number of cells in a full row.
    #[doc(hidden)]
    pub width: usize,
}

/// From this many columns on, a square of numbers is no edge list with extra columns.
pub(crate) const PLAINLY_SQUARE: usize = 5;

impl Matrix {
    /// Whether an edge list could have the same shape.
    #[doc(hidden)]
    pub fn is_narrow(&self) -> bool {
        self.columns.len() < PLAINLY_SQUARE && !(self.header && self.row_labels)
    }
}

/// Why no way to take a table is clearly right. It displays as a short phrase.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Cause {
    /// It has no rows, or only one column.
    TooSmall,
    /// It could be an edge list or a matrix, or a matrix in several ways.
    Kind,
    /// It is an edge list, and several pairs of columns could hold the nodes.
    NodeColumns,
    /// It would be a matrix but for a second row of words, such as units or groups.
    TwoHeaderRows,
    /// Its first row could be a header or an edge.
    HeaderOrEdge,
    /// A row looks like a header, but those above it look like edges.
    HeaderBelowEdges,
    /// It is a matrix, and a row or column could be totals or a node.
    Totals,
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::TooSmall => "it has no rows, or only one column",
            Self::Kind => "it could be more than one kind of table",
            Self::NodeColumns => "more than one pair of columns could hold the nodes",
            Self::TwoHeaderRows => "it looks like a matrix with two rows of labels",
            Self::HeaderOrEdge => "its first row could be a header or an edge",
            Self::HeaderBelowEdges => "a row looks like a header, but those above look like edges",
            Self::Totals => "a row or column could be totals or a node",
        })
    }
}

/// The answer for a table whose cells do not tell how to take it. It displays as its cause.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Undecided {
    /// What is in doubt.
    pub cause: Cause,
    /// The ways that remain and give a sound graph, the likeliest first, for [`Cause::Kind`] and [`Cause::NodeColumns`].
    pub candidates: Vec<Choice>,
    /// For each candidate of [`Cause::Kind`], the matrices that score nearly as well or better.
    #[doc(hidden)]
    pub rivals: Vec<Vec<Matrix>>,
    /// The offset of the row that raises the doubt.
    #[doc(hidden)]
    pub offset: usize,
}

impl Undecided {
    pub(crate) fn new(cause: Cause, offset: usize) -> Self {
        Self { cause, candidates: Vec::new(), rivals: Vec::new(), offset }
    }
}

impl fmt::Display for Undecided {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.cause.fmt(f)
    }
}

impl std::error::Error for Undecided {}
