use std::{fmt, io};

use kgraph_core::{Graph, GraphError, Remark};
use kgraph_network::Nodes;

/// The kind of a [`ReadError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The system could not open, read or write the file.
    Io(io::ErrorKind),
    /// The file holds no data.
    Empty,
    /// The file breaks the rules of its format.
    Malformed,
    /// The file can be read in more than one way, and an option settles it.
    Ambiguous,
    /// The file exceeds one of the [`limits`](crate::limits).
    Limit,
    /// The file is of a kind that kgraph does not read.
    Unsupported,
    /// The options ask for something that the file does not have.
    Mismatch,
    /// A stored ensemble ends before its last planned sample. The samples before are sound.
    Unfinished,
}

/// Why a file could not be read. It displays as one message: where, what, and what to do.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct ReadError {
    /// The kind of problem.
    pub kind: ErrorKind,
    /// The name of the input.
    pub file: String,
    /// The line at fault, counted from 1.
    pub line: Option<usize>,
    message: String,
}

impl ReadError {
    /// For a file that the settings do not apply to, so that none is suggested.
    pub(crate) fn without_settings(mut self) -> Self {
        let plain = without_settings(&self.message);
        if plain.len() < self.message.len() {
            self.message =
                format!("{plain}; save it as a plain matrix, or as a list with a header");
        }
        self
    }
}

/// A message up to its first clause that names a setting.
pub(crate) fn without_settings(message: &str) -> &str {
    let Some(setting) = message.find('‹') else { return message };
    let clause = ["; ", "? ", " ("].iter().filter_map(|mark| message[..setting].rfind(mark)).max();
    &message[..clause.unwrap_or(setting)]
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}, line {line}: {}", self.file, self.message),
            None => write!(f, "{}: {}", self.file, self.message),
        }
    }
}

/// A [`ReadError`] without its file. Readers track offsets; lines are counted on failure.
#[derive(Debug)]
pub(crate) struct ParseError {
    kind: ErrorKind,
    offset: Option<usize>,
    line: Option<usize>,
    message: String,
}

pub(crate) type Parsed<T> = Result<T, ParseError>;

impl ParseError {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, offset: None, line: None, message: message.into() }
    }

    pub(crate) fn malformed(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Malformed, message)
    }

    pub(crate) fn ambiguous(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Ambiguous, message)
    }

    #[cfg(not(all(feature = "arrays", feature = "json", feature = "workbooks")))]
    pub(crate) fn lacking(feature: &str) -> Self {
        Self::new(ErrorKind::Unsupported, lacking(feature))
    }

    /// Places the error at a byte of a text or a row of a sheet, unless it has a place already.
    pub(crate) fn at(mut self, offset: usize) -> Self {
        self.offset.get_or_insert(offset);
        self
    }

    pub(crate) fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(crate) fn adding(mut self, advice: &str) -> Self {
        self.message.push_str(advice);
        self
    }

    pub(crate) fn on_line(mut self, line: usize) -> Self {
        self.line = Some(line);
        self
    }

    /// Turns the offset into a line of `text`.
    pub(crate) fn within(self, text: &str) -> Self {
        self.located(|offset| line_at(text.as_bytes(), offset))
    }

    /// Turns the offset into the line that `line_at` gives for it.
    pub(crate) fn located(mut self, line_at: impl FnOnce(usize) -> usize) -> Self {
        self.line = self.offset.take().map(line_at).or(self.line);
        self
    }

    pub(crate) fn in_file(self, file: &str) -> ReadError {
        ReadError { kind: self.kind, file: file.to_owned(), line: self.line, message: self.message }
    }
}

impl From<io::Error> for ParseError {
    fn from(error: io::Error) -> Self {
        let message = match error.kind() {
            io::ErrorKind::NotFound => "no such file; check the path".to_owned(),
            io::ErrorKind::IsADirectory => "this is a folder; name a file in it".to_owned(),
            _ => format!("cannot use the file: {error}"),
        };
        Self::new(ErrorKind::Io(error.kind()), message)
    }
}

impl From<GraphError> for ParseError {
    fn from(error: GraphError) -> Self {
        let too_large = matches!(error, GraphError::TooManyNodes(_) | GraphError::TooManyEdges(_));
        let kind = if too_large { ErrorKind::Limit } else { ErrorKind::Malformed };
        Self::new(kind, error.to_string())
    }
}

/// The number of the line that holds `offset`, for any mix of line ends.
pub(crate) fn line_at(text: &[u8], offset: usize) -> usize {
    let ends = memchr::memchr2_iter(b'\n', b'\r', &text[..offset.min(text.len())]);
    1 + ends.filter(|&at| text[at] == b'\n' || text.get(at + 1) != Some(&b'\n')).count()
}

/// The wording of each remark, for the fields and functions that give notes as text.
pub(crate) fn messages(remarks: &[Remark]) -> Vec<String> {
    remarks.iter().map(|remark| remark.message.clone()).collect()
}

/// Why a build without one of the features cannot handle a file.
#[cfg(not(all(feature = "arrays", feature = "json", feature = "workbooks")))]
pub(crate) fn lacking(feature: &str) -> String {
    format!("this needs kgraph-io's feature `{feature}`, which this program was built without")
}

/// Refuses to write a graph with names that are not those of its nodes.
pub(crate) fn check_sizes(graph: &Graph, nodes: &Nodes) -> io::Result<()> {
    let checked = nodes.check_count(graph.node_count());
    checked.map_err(|message| io::Error::new(io::ErrorKind::InvalidInput, message))
}

/// The complaint about a container that its own library refuses.
#[cfg(feature = "archives")]
pub(crate) fn damaged(what: &str, cause: impl std::fmt::Display) -> ParseError {
    let cause: String = cause.to_string().chars().take(200).filter(|c| !c.is_control()).collect();
    ParseError::malformed(format!(
        "the {what} is cut short or damaged ({cause}); get the file again"
    ))
}
