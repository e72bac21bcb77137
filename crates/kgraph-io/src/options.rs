use std::str::FromStr;

use kgraph_core::Direction;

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

/// What the user says about a file. Everything left at `None` is detected.
///
/// Each field names the command-line flag by which messages refer to it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// `--input-format`.
    pub format: Option<InputFormat>,
    /// `--directed` or `--undirected`, which override the file.
    pub direction: Option<Direction>,
    /// `--delimiter`.
    pub delimiter: Option<Delimiter>,
    /// `--encoding`: a label such as `windows-1250` or `shift_jis`. A byte-order mark overrules
    /// it.
    pub encoding: Option<String>,
    /// `--header` or `--no-header`.
    pub header: Option<bool>,
    /// `--source-column`: a name in the header, or a position counted from 1.
    pub source_column: Option<String>,
    /// `--target-column`: a name in the header, or a position counted from 1.
    pub target_column: Option<String>,
    /// `--sample`: the index of the graph to take from a file of samples.
    pub sample: Option<u64>,
    /// `--column`: the column of a sequence file, by name or by position counted from 1.
    pub column: Option<String>,
}

/// What the user says about a node table. Everything left at `None` is detected.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct NodeTableOptions {
    /// `--node-column`: the column of node names, by name or by position counted from 1.
    pub node_column: Option<String>,
    /// `--nodes-delimiter`.
    pub delimiter: Option<Delimiter>,
    /// `--nodes-encoding`.
    pub encoding: Option<String>,
    /// `--nodes-header` or `--nodes-no-header`.
    pub header: Option<bool>,
}
