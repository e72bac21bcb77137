//! What a library tells the user beside a result.

use std::borrow::Cow;
use std::fmt;

/// How much a [`Remark`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Severity {
    /// Something was dropped, ignored or assumed.
    Note,
    /// The result may not mean what the user expects.
    Warning,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Note => "note",
            Self::Warning => "warning",
        })
    }
}

/// A note or a warning. Programs go by its code, since the wording may change in any release.
///
/// ```
/// use kgraph_core::{Remark, Severity};
///
/// let remark = Remark::warning("short-run", "the run is too short; raise ‹sweeps›");
/// assert_eq!((&*remark.code, remark.severity), ("short-run", Severity::Warning));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Remark {
    /// The kind of remark, in lower case with hyphens, such as `dropped-edges`.
    pub code: Cow<'static, str>,
    /// How much it matters.
    pub severity: Severity,
    /// One sentence for the user, with any settings marked for [`reword`](crate::wording::reword).
    pub message: String,
}

impl Remark {
    /// Says that something was dropped, ignored or assumed.
    pub fn note(code: &'static str, message: impl Into<String>) -> Self {
        Self { code: code.into(), severity: Severity::Note, message: message.into() }
    }

    /// Says why a result may not mean what the user expects.
    pub fn warning(code: &'static str, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::note(code, message) }
    }

    /// The messages of those `remarks` that have this severity.
    pub fn messages(remarks: &[Self], severity: Severity) -> Vec<String> {
        let chosen = remarks.iter().filter(|remark| remark.severity == severity);
        chosen.map(|remark| remark.message.clone()).collect()
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}
