//! What the command says about itself.

use std::path::PathBuf;

use anyhow::Result;
use clap::CommandFactory;

use super::Command;
use crate::terminal::Terminal;

pub(super) fn examples(terminal: &mut Terminal) -> Result<()> {
    let row = |example: &kgraph::io::examples::Example| {
        vec![
            format!("example:{}", example.name),
            format!("{} ({})", example.description, example.credit),
        ]
    };
    let rows = Vec::from_iter(kgraph::io::examples::all().iter().map(row));
    terminal.print(kgraph::report::aligned(&rows, |_| false))
}

#[derive(clap::Args)]
pub(crate) struct Completions {
    /// The shell that will load the script
    shell: clap_complete::Shell,
}

impl Completions {
    pub(super) fn run(&self, terminal: &mut Terminal) -> Result<()> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Command::command(), "kgraph", &mut script);
        terminal.print(script)
    }
}

#[derive(clap::Args)]
pub(crate) struct Man {
    /// Write a page for every command into this folder
    #[arg(long, short, value_name = "FOLDER")]
    output: Option<PathBuf>,
}

impl Man {
    pub(super) fn run(&self, terminal: &mut Terminal) -> Result<()> {
        let mut command = Command::command().disable_help_subcommand(true);
        command.build();
        let folder = terminal.output(self.output.as_ref());
        folder.create_folder()?;
        let mut waiting = vec![&command];
        while let Some(command) = waiting.pop() {
            let page = clap_mangen::Man::new(command.clone());
            let mut text = Vec::new();
            page.render(&mut text)?;
            folder.file_within(&page.get_filename()).write_all(text, terminal)?;
            waiting.extend(command.get_subcommands().filter(|_| self.output.is_some()));
        }
        Ok(())
    }
}
