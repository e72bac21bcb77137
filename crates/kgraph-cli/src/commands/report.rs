use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::Result;
use kgraph_null::{Closeup, Control, Findings, Overview, Preset};

use super::test::Plan;
use crate::args::Input;
use crate::output::{create_folder, is_dash, write_to};
use crate::terminal::note;
use crate::wording::with_flags;

#[derive(clap::Args)]
pub(crate) struct Report {
    /// The page to write
    #[arg(long, short, value_name = "PATH", default_value = "report.html")]
    output: PathBuf,
    /// Also write each figure as SVG, and its numbers as CSV, into this folder
    #[arg(long, value_name = "FOLDER")]
    figures: Option<PathBuf>,
    #[command(flatten)]
    plan: Plan,
}

impl Report {
    pub(super) fn run(&self, arguments: &[OsString]) -> Result<()> {
        let input = self.plan.load()?;
        self.figures.as_deref().map(create_folder).transpose()?;
        let mut figures = Vec::new();
        write_to(Some(&self.output), |out| {
            let mut preset =
                Preset::for_report_with(&input.network, &self.plan.preset_options(&input));
            preset.statistics.extend(input.statistic_of_set());
            let findings =
                self.plan.random.in_pool(|| self.plan.findings(&input, &preset, false))?;
            let overview = Overview::of(&input.network.graph, input.dropped);
            let chosen_seed = (self.plan.random.seed.is_none()
                && !self.plan.reuses_samples(&input))
            .then_some(findings.seed);
            let command = command_line(arguments, chosen_seed);
            let path = &self.plan.graph.graph;
            let name = if is_dash(path) {
                "Network".into()
            } else {
                path.file_name().unwrap_or_default().to_string_lossy()
            };
            let closeup = self.plan.random.in_pool(|| self.closeup(&input, &findings))?;
            let report = kgraph_report::Report::new(&name, &overview, &findings)
                .with_reading_notes(&input.notes)
                .with_closeup(&closeup)
                .with_command(&command);
            figures.extend(self.figures.iter().flat_map(|folder| {
                report.figures().into_iter().map(move |figure| (folder, figure))
            }));
            Ok(out.write_all(report.html().as_bytes())?)
        })?;
        for (folder, figure) in figures {
            for (extension, content) in [("svg", &figure.svg), ("csv", &figure.csv)] {
                write_to(Some(&folder.join(format!("{}.{extension}", figure.name))), |out| {
                    Ok(out.write_all(content.as_bytes())?)
                })?;
            }
        }
        if !is_dash(&self.output) {
            note(format_args!("wrote {}", self.output.display()));
        }
        Ok(())
    }

    fn closeup<'a>(&self, input: &'a Input, findings: &Findings) -> Result<Closeup<'a>> {
        if let Some(mut stored) = input.ensemble()?.filter(|_| self.plan.reuses_samples(input)) {
            let first = stored.next().transpose()?.map(|sample| sample.graph);
            return Ok(Closeup::of_stored(&input.network, findings, first));
        }
        let mut closeup = Closeup::of(&input.network, findings, &Control::default())?;
        closeup.ranking.iter_mut().for_each(|ranking| ranking.reword(with_flags));
        Ok(closeup)
    }
}

/// The command as a shell takes it, with the seed that was chosen for it.
fn command_line(arguments: &[OsString], chosen_seed: Option<u64>) -> String {
    let mut words: Vec<String> =
        arguments.iter().map(|word| word.to_string_lossy().into_owned()).collect();
    words[0] = "kgraph".into();
    let end = words.iter().position(|word| word == "--").unwrap_or(words.len());
    words.splice(
        end..end,
        chosen_seed.into_iter().flat_map(|seed| ["--seed".into(), seed.to_string()]),
    );
    shlex::try_join(words.iter().map(String::as_str)).unwrap_or_else(|_| words.join(" "))
}
