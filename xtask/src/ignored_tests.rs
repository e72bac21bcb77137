//! The tests that are marked `#[ignore]`, because they take minutes.

use std::process::Command;

use anyhow::Result;

use crate::shell;

pub(crate) fn run() -> Result<()> {
    // Some of them print the measurements that the manual quotes.
    let arguments = ["test", "--tests", "--no-fail-fast", "--", "--ignored", "--show-output"];
    shell::run(Command::new(env!("CARGO")).current_dir(shell::root()).args(arguments))
}
