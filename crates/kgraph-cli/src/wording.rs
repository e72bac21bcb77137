//! The libraries' messages in the terms of the command line.

use kgraph_core::wording::{Setting, reword};
use kgraph_null::Error;

/// A message with each setting written as its flag.
pub(crate) fn with_flags(message: &str) -> String {
    reword(message, flag)
}

fn flag(Setting { name, value, .. }: Setting<'_>) -> String {
    let name = match name {
        "format" => "input-format",
        "output-format" => "format",
        _ => name,
    };
    match (name, value) {
        ("direction", Some(direction)) => format!("--{direction}"),
        ("nodes-header", Some("false")) => "--nodes-no-header".into(),
        ("two-mode", Some("false")) => "--one-mode".into(),
        ("member" | "variable", Some(part)) => {
            format!("--{name} {}", shlex::try_quote(part).unwrap_or(part.into()))
        }
        (_, Some("false")) => format!("--no-{name}"),
        (_, None | Some("true")) => format!("--{name}"),
        (_, Some(value)) => format!("--{name} {value}"),
    }
}

/// An error with its causes, and what to do about it if the library left that to us.
pub(crate) fn explained(error: &anyhow::Error) -> String {
    let remedy = match error.downcast_ref() {
        Some(Error::NeedsUndirected { .. }) => {
            "; add --undirected to ignore direction, or use --model config"
        }
        Some(Error::Disconnected { .. }) => "; use --largest-component, or --model config",
        Some(Error::NoAttributes { .. }) => "; add a table with --nodes",
        _ => "",
    };
    format!("{error:#}{remedy}")
}
