use std::io;
use std::path::PathBuf;

use kgraph_io::{ErrorKind, ReadError};

use crate::HostError;

/// Why a request could not be carried out.
///
/// The message names the cause and the remedy. It marks settings for
/// [`reword`](kgraph_core::wording::reword).
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A network, table or sequence could not be read.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// A model, statistic or sequence was refused.
    #[error("{}{}", .0, remedy(.0))]
    Refused(kgraph_null::Error),
    /// The request does not fit together, or does not fit its input.
    #[error("{message}")]
    Request {
        /// The kind of mistake, as [`code`](Self::code) gives it.
        code: &'static str,
        /// What is wrong, and what to do.
        message: String,
    },
    /// The system could not read or write something.
    #[error("cannot {action} {}: {cause}", path.display())]
    System {
        /// What was tried, such as `write`.
        action: &'static str,
        /// The file or folder.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// A run stopped after some of its samples were stored.
    #[error("{} is unfinished, and ‹resume = true› can complete it: {cause}", path.display())]
    Unfinished {
        /// The ensemble.
        path: PathBuf,
        /// Why it stopped.
        cause: Box<Error>,
    },
    /// The [`Host`](crate::Host) stopped the work, or one of its statistics failed.
    #[error(transparent)]
    Host(HostError),
    /// A fault in kgraph itself.
    #[error("kgraph failed internally; please report this")]
    Internal,
}

fn remedy(error: &kgraph_null::Error) -> &'static str {
    use kgraph_null::Error::{Disconnected, NeedsUndirected, NoAttributes};
    match error {
        NeedsUndirected { .. } => {
            "; add ‹direction = undirected› to ignore direction, or use ‹model = config›"
        }
        Disconnected { .. } => "; use ‹largest-component = true›, or ‹model = config›",
        NoAttributes { .. } => "; add a table with ‹attributes›",
        _ => "",
    }
}

impl Error {
    /// The kind of error, in lower case with hyphens. Unlike the message, it stays in later releases.
    pub fn code(&self) -> &'static str {
        match self {
            Self::Read(error) => match error.kind {
                ErrorKind::Io(_) => "cannot-read",
                ErrorKind::Ambiguous => "ambiguous-input",
                _ => "invalid-input",
            },
            Self::Refused(error) => error.code(),
            Self::Request { code, .. } => code,
            Self::System { .. } => "system",
            Self::Unfinished { .. } => "unfinished",
            Self::Host(_) => "stopped",
            Self::Internal => "internal",
        }
    }

    /// What the system said, if the fault lies with a file or a stream.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        match self {
            Self::Read(ReadError { kind: ErrorKind::Io(kind), .. }) => Some(*kind),
            Self::System { cause, .. } => Some(cause.kind()),
            Self::Unfinished { cause, .. } => cause.io_kind(),
            _ => None,
        }
    }

    pub(crate) fn request(code: &'static str, message: impl Into<String>) -> Self {
        Self::Request { code, message: message.into() }
    }

    pub(crate) fn system(action: &'static str, path: impl Into<PathBuf>, cause: io::Error) -> Self {
        Self::System { action, path: path.into(), cause }
    }
}

impl From<kgraph_null::Error> for Error {
    fn from(error: kgraph_null::Error) -> Self {
        Self::Refused(error)
    }
}

/// The errors of the lower crates arrive as kgraph-null's, which gives them their codes.
macro_rules! through_null {
    ($($kind:ty),*) => {$(
        impl From<$kind> for Error {
            fn from(error: $kind) -> Self {
                Self::Refused(error.into())
            }
        }
    )*};
}

through_null!(kgraph_core::Cancelled, kgraph_io::NodesError, kgraph_realize::SequenceError);

/// Refuses a request unless it is `sound`.
pub(crate) fn require(sound: bool, code: &'static str, message: &str) -> Result<(), Error> {
    if sound { Ok(()) } else { Err(Error::request(code, message)) }
}
