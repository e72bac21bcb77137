#![doc = include_str!("../README.md")]

mod allocator;
mod args;
mod commands;
mod escape;
mod interrupt;
mod output;
mod terminal;

use std::ffi::OsString;

pub use allocator::Allocator;
use clap::Parser;

/// The exit code of `check` for a sequence that no graph has.
const NOT_REALIZABLE: u8 = 1;
const BAD_INPUT: u8 = 2;
/// Some of many networks have no result, and the others have.
const SOME_FAILED: u8 = 3;

/// Runs a command line, whose first item is the program's name, and returns its exit code.
///
/// This is meant to be a process's main job: on Ctrl-C it ends the process.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    let arguments: Vec<OsString> = arguments.into_iter().map(Into::into).collect();
    let command = match commands::Command::try_parse_from(&arguments) {
        Ok(command) => command,
        Err(usage) => {
            // A closed pipe is the only likely failure, and it needs no message.
            let _ = usage.print();
            return if usage.use_stderr() { BAD_INPUT } else { 0 };
        }
    };
    interrupt::clean_up_on_interrupt();
    terminal::silence_caught_panics();
    let mut terminal = terminal::Terminal::default();
    match command.run(&arguments, &mut terminal) {
        Ok(_) if terminal.has_lost_networks => SOME_FAILED,
        Ok(code) => code,
        Err(error) if output::is_closed_pipe(&error) => 0,
        Err(error) => {
            terminal::say("error", terminal::with_flags(&format!("{error:#}")));
            BAD_INPUT
        }
    }
}
