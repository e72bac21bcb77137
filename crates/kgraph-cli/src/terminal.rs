//! The command as the host of a request: remarks and progress go to standard error.

use std::fmt::Display;
use std::io::{IsTerminal, Write};
use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressStyle};
use kgraph::kgraph_core::wording::{Setting, reword};
use kgraph::{Host, Location, Member, Output, Progress, Remark, Verdicts};

use crate::escape::{Screen, as_text};

const BAR_STEPS: u64 = 1000;

#[derive(Default)]
pub(crate) struct Terminal {
    /// Whether the user will see the text of verdicts, which has some of the remarks in it.
    pub(crate) shows_verdicts: bool,
    /// Whether some of many networks have been left out.
    pub(crate) has_lost_networks: bool,
    /// What this run reads.
    inputs: Vec<Location>,
    bar: Option<ProgressBar>,
}

impl Terminal {
    /// An argument that names an input, which no later [`output`](Self::output) may replace.
    pub(crate) fn input(&mut self, path: &Path) -> Location {
        let is_dash = path == Path::new("-");
        let input = if is_dash { Location::StandardInput } else { Location::Path(path.into()) };
        self.inputs.push(input.clone());
        input
    }

    /// The same for the files of many networks, which a folder may have given.
    pub(crate) fn guard(&mut self, members: &[Member]) {
        self.inputs = self.output(None).beside_all(members).inputs;
    }

    pub(crate) fn output(&self, path: Option<&PathBuf>) -> Output {
        let mut output = Output::default();
        output.path = path.filter(|path| *path != Path::new("-")).cloned();
        output.inputs.clone_from(&self.inputs);
        output
    }
}

impl Host for Terminal {
    fn remark(&mut self, remark: &Remark) {
        let is_loss = remark.code == "network-failed";
        self.has_lost_networks |= is_loss;
        if is_loss || !(self.shows_verdicts && Verdicts::text_shows(remark)) {
            let bar = self.bar.clone().unwrap_or_else(ProgressBar::hidden);
            bar.suspend(|| say(remark.severity, remark));
        }
    }

    /// Only a terminal shows the bar.
    fn progress(&mut self, progress: &Progress) {
        if progress.is_finished {
            self.bar.take().inspect(|bar| bar.finish_and_clear());
            return;
        }
        let bar = self.bar.get_or_insert_with(|| ProgressBar::new(BAR_STEPS));
        let template =
            if progress.share.is_some() { "{bar:24} {wide_msg}" } else { "{spinner} {wide_msg}" };
        bar.set_style(ProgressStyle::with_template(template).expect("a valid template"));
        bar.set_message(progress.to_string());
        bar.set_position((progress.share.unwrap_or(0.0) * BAR_STEPS as f64) as u64);
        bar.tick();
    }

    fn spell(&self, setting: Setting<'_>) -> String {
        flag(setting)
    }

    fn standard_output(&mut self) -> Box<dyn Write> {
        let stdout = std::io::stdout();
        if stdout.is_terminal() { Box::new(Screen(stdout)) } else { Box::new(stdout) }
    }
}

pub(crate) fn say(kind: impl Display, message: impl Display) {
    // `eprintln!` would panic if standard error were closed.
    let _ = writeln!(std::io::stderr(), "{kind}: {}", as_text(&message.to_string()));
}

/// A message with each setting written as its flag.
pub(crate) fn with_flags(message: &str) -> String {
    reword(message, flag)
}

fn flag(Setting { name, value, .. }: Setting<'_>) -> String {
    let name = match name {
        "format" => "input-format",
        "output-format" => "format",
        "attributes" => "nodes",
        _ => name,
    };
    match (name, value) {
        ("direction", Some(direction)) => format!("--{direction}"),
        ("nodes-header", Some("false")) => "--nodes-no-header".into(),
        ("two-mode", Some("false")) => "--one-mode".into(),
        ("member" | "variable" | "layer", Some(part)) => {
            format!("--{name} {}", shlex::try_quote(part).unwrap_or(part.into()))
        }
        (_, Some("false")) => format!("--no-{name}"),
        (_, None | Some("true")) => format!("--{name}"),
        (_, Some(value)) => format!("--{name} {value}"),
    }
}

/// The library for workbooks panics on some damaged files. The reader makes that an error, which
/// says all that the user needs.
pub(crate) fn silence_caught_panics() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic.location().is_some_and(|place| place.file().contains("calamine")) {
            usual(panic);
        }
    }));
}
