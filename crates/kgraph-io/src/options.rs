use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use kgraph_core::Direction;
use kgraph_table::Hints;

use crate::layers::KnownLayers;
use crate::{InputFormat, UnknownName};

/// What separates the fields of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Delimiter {
    /// Any run of spaces and tabs.
    Whitespace,
    /// One ASCII character.
    Byte(u8),
}

impl FromStr for Delimiter {
    type Err = UnknownName;

    fn from_str(word: &str) -> Result<Self, UnknownName> {
        Ok(match word.to_ascii_lowercase().as_bytes() {
            b"space" | b"whitespace" | b" " => Self::Whitespace,
            b"tab" | b"\\t" | b"\t" => Self::Byte(b'\t'),
            b"comma" => Self::Byte(b','),
            b"semicolon" => Self::Byte(b';'),
            b"pipe" => Self::Byte(b'|'),
            &[byte] if byte.is_ascii_punctuation() && byte != b'"' => Self::Byte(byte),
            _ => {
                let choices = "space, tab, comma, semicolon, pipe, a punctuation mark".to_owned();
                return Err(UnknownName { given: word.to_owned(), choices });
            }
        })
    }
}

impl fmt::Display for Delimiter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Whitespace => f.write_str("space"),
            Self::Byte(b'\t') => f.write_str("tab"),
            Self::Byte(byte) => write!(f, "{}", char::from(byte)),
        }
    }
}

/// What separates the whole part of a number from its fraction.
///
/// The other mark may then group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum DecimalMark {
    /// As in `1,200.5`.
    Point,
    /// As in `1.200,5`.
    Comma,
}

impl FromStr for DecimalMark {
    type Err = UnknownName;

    fn from_str(word: &str) -> Result<Self, UnknownName> {
        match &*word.to_ascii_lowercase() {
            "point" | "." => Ok(Self::Point),
            "comma" | "," => Ok(Self::Comma),
            _ => Err(UnknownName { given: word.to_owned(), choices: "point, comma".to_owned() }),
        }
    }
}

/// What the user says about a file. Everything left at `None` is detected.
///
/// Messages mark a field as a [setting](kgraph_core::wording), under its name with hyphens.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct ReadOptions {
    /// The file's format.
    pub format: Option<InputFormat>,
    /// The graph's direction, which overrides the file.
    pub direction: Option<Direction>,
    /// What separates the fields.
    pub delimiter: Option<Delimiter>,
    /// A label such as `windows-1250` or `shift_jis`. A byte-order mark overrules
    /// it.
    pub encoding: Option<String>,
    /// Whether the first row names the columns.
    pub header: Option<bool>,
    /// Whether the first column of a matrix labels its rows. Either value makes a table a matrix.
    pub row_labels: Option<bool>,
    /// Whether the rows and columns of a matrix, or the two columns of an edge list, are separate
    /// sets of nodes. `false` only settles a doubt: a file that is plainly two-mode stays so.
    pub two_mode: Option<bool>,
    /// The column of the edges' first nodes: a name in the header, or a position counted from 1.
    pub source_column: Option<String>,
    /// The column of their second nodes.
    pub target_column: Option<String>,
    /// The index of the graph to take from a file of samples.
    pub sample: Option<u64>,
    /// The column of a sequence file, by name or by position counted from 1.
    pub column: Option<String>,
    /// The sheet of a workbook, by name or by position counted from 1.
    pub sheet: Option<String>,
    /// The variable of a MATLAB file, or the array of NumPy's npz.
    pub variable: Option<String>,
    /// The file within a zip archive.
    pub member: Option<String>,
    /// Whether the graph gets edge weights. A file without any is then an error.
    pub edge_weights: bool,
    /// The column or edge attribute that holds the weights. It implies `edge_weights`.
    pub weight_column: Option<String>,
    /// Keep only the edges that weigh at least this much.
    pub threshold: Option<f64>,
    /// Keep only the heaviest edges, until this share of the pairs of nodes are joined.
    pub density: Option<f64>,
    /// Whether `threshold` and `density` go by the size of a weight, so that strong negative edges stay.
    pub absolute: bool,
    /// Whether a weight is a length, so that a light edge is a close tie. It implies `edge_weights`.
    /// Of repeated edges the shortest is kept, and thinning keeps the shorter ones.
    pub weights_are_lengths: bool,
    /// One of several networks in the file, by name or by position counted from 1.
    pub layer: Option<String>,
    /// The column of an edge list that says which layer each row belongs to.
    pub layer_column: Option<String>,
    /// How many lines of a text, or rows of a sheet, to pass over. Blank ones count.
    pub skip_rows: usize,
    /// Whether a row or column that looks like totals is that, and no node.
    pub totals: Option<bool>,
    /// The decimal mark of the weights.
    pub decimal: Option<DecimalMark>,
    /// Whether the cells are wanted as they stand, zeros too, in place of a graph.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) as_cells: bool,
    /// What earlier readings of the same file have found out about its layers.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) known_layers: Option<Arc<KnownLayers>>,
}

impl ReadOptions {
    /// What the options say about a table.
    pub(crate) fn hints(&self) -> Hints {
        let mut hints = Hints::default();
        hints.header = self.header;
        hints.row_labels = self.row_labels;
        hints.two_mode = self.two_mode;
        hints.totals = self.totals;
        hints
    }

    pub(crate) fn keeps_weights(&self) -> bool {
        self.edge_weights || self.weights_are_lengths || self.weight_column.is_some()
    }

    pub(crate) fn thins(&self) -> bool {
        self.threshold.is_some() || self.density.is_some()
    }

    pub(crate) fn reads_weights(&self) -> bool {
        self.keeps_weights() || self.thins()
    }
}

/// What the user says about a node table. Everything left at `None` is detected.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
#[non_exhaustive]
pub struct NodeTableOptions {
    /// The column of node names, by name or by position counted from 1.
    pub node_column: Option<String>,
    /// What separates the fields. Messages call it `nodes-delimiter`.
    pub delimiter: Option<Delimiter>,
    /// As for a graph. Messages call it `nodes-encoding`.
    pub encoding: Option<String>,
    /// Whether the first row names the columns. Messages call it `nodes-header`.
    pub header: Option<bool>,
    /// The sheet of a workbook. Messages call it `nodes-sheet`.
    pub sheet: Option<String>,
}
