//! Options as the user gives them: by name, as text.

use std::collections::BTreeMap;
use std::str::FromStr;

use crate::Error;

/// Settings by name, as text. The registry lists the names.
pub type Options = BTreeMap<String, String>;

/// What an option takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OptionKind {
    /// Nothing: it is on if it is given as `true`.
    Flag,
    /// A value, with its placeholder for help texts.
    Text(&'static str),
    /// One of these words, or integers separated by commas, which a front end may read from a file.
    SequenceOr(&'static [&'static str]),
}

/// One setting of a model. Front ends make a flag or a keyword of it.
#[derive(Debug)]
#[non_exhaustive]
pub struct OptionInfo {
    /// Its name, in lower case with hyphens.
    pub name: &'static str,
    /// What it takes.
    pub kind: OptionKind,
    /// What it does.
    pub help: &'static str,
}

/// The value of an option, if it is given. `wanted` completes "must be".
pub(crate) fn parsed<T: FromStr>(
    options: &Options,
    name: &str,
    wanted: &str,
    valid: impl Fn(&T) -> bool,
) -> Result<Option<T>, Error> {
    let Some(text) = options.get(name) else { return Ok(None) };
    match text.trim().parse() {
        Ok(value) if valid(&value) => Ok(Some(value)),
        _ => Err(Error::invalid_option(name, wanted, text)),
    }
}

pub(crate) fn flag(options: &Options, name: &str) -> Result<Option<bool>, Error> {
    parsed(options, name, "true or false", |_| true)
}

pub(crate) fn require_level(alpha: f64) -> Result<(), Error> {
    if alpha > 0.0 && alpha < 1.0 {
        return Ok(());
    }
    Err(Error::invalid_option("alpha", "between 0 and 1", alpha))
}
