//! What the command says about itself.

use std::path::PathBuf;

use anyhow::Result;
use clap::CommandFactory;

use super::Command;
use crate::output::{create_folder, print, write_to};

pub(super) fn examples() -> Result<()> {
    let row = |example: &kgraph_io::examples::Example| {
        vec![
            format!("example:{}", example.name),
            format!("{} ({})", example.description, example.credit),
        ]
    };
    print(&kgraph_report::aligned(
        &kgraph_io::examples::all().iter().map(row).collect::<Vec<_>>(),
        |_| false,
    ))
}

#[derive(clap::Args)]
pub(crate) struct Completions {
    /// The shell that will load the script
    shell: clap_complete::Shell,
}

impl Completions {
    pub(super) fn run(&self) -> Result<()> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Command::command(), "kgraph", &mut script);
        write_to(None, |out| Ok(out.write_all(&script)?))
    }
}

#[derive(clap::Args)]
pub(crate) struct Man {
    /// Write a page for every command into this folder
    #[arg(long, short, value_name = "FOLDER")]
    output: Option<PathBuf>,
}

impl Man {
    pub(super) fn run(&self) -> Result<()> {
        let mut command = Command::command().disable_help_subcommand(true);
        command.build();
        self.output.as_deref().map(create_folder).transpose()?;
        let mut waiting = vec![&command];
        while let Some(command) = waiting.pop() {
            let page = clap_mangen::Man::new(command.clone());
            let path = self.output.as_ref().map(|folder| folder.join(page.get_filename()));
            write_to(path.as_deref(), |out| Ok(page.render(out)?))?;
            waiting.extend(command.get_subcommands().filter(|_| self.output.is_some()));
        }
        Ok(())
    }
}
