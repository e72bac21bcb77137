use std::path::PathBuf;

use anyhow::{Result, bail};
use kgraph::null::MODELS;
use kgraph::{Draw, Sequence, Start};

use crate::args::{ReadArgs, SamplingArgs, WrittenGraph};
use crate::terminal::Terminal;

/// The flags that would change the model of a graph, and that a sequence has no use for.
const OF_A_GRAPH: [&str; 7] = [
    "nodes",
    "largest_component",
    "distances",
    "coordinates",
    "fixed_pairs",
    "second",
    "weights_are_lengths",
];

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("source").required(true)))]
pub(crate) struct Sample {
    /// A file, - for standard input, or a built-in graph such as example:karate
    #[arg(group = "source")]
    graph: Option<PathBuf>,
    /// Start from a degree sequence in place of a graph
    #[arg(long, value_name = "FILE", group = "source", conflicts_with_all = OF_A_GRAPH)]
    degrees: Option<PathBuf>,
    /// Start from the sums of a two-mode table's rows and columns
    #[arg(long, num_args = 2, action = clap::ArgAction::Set, value_names = ["ROWS", "COLUMNS"], group = "source")]
    #[arg(conflicts_with_all = OF_A_GRAPH)]
    margins: Option<Vec<PathBuf>>,
    /// Start from a sequence of core numbers
    #[arg(long, value_name = "FILE", group = "source", conflicts_with_all = OF_A_GRAPH)]
    cores: Option<PathBuf>,
    /// Start from a core fingerprint
    #[arg(long, value_name = "FILE", group = "source", conflicts_with_all = OF_A_GRAPH)]
    fingerprint: Option<PathBuf>,
    /// How many graphs to draw; several go into one file, or into a folder if -o names one
    /// [default: 1]
    #[arg(short = 'n', long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    samples: Option<u64>,
    /// Complete the binary ensemble at -o, with its own model, seed and size unless they are given
    #[arg(long, requires = "output")]
    resume: bool,
    #[command(flatten)]
    sampling: SamplingArgs,
    #[command(flatten)]
    written: WrittenGraph,
    #[command(flatten)]
    read: ReadArgs,
}

impl Sample {
    pub(super) fn run(&self, terminal: &mut Terminal) -> Result<()> {
        let is_begun =
            self.resume && self.written.output.as_ref().is_some_and(|path| path.exists());
        if self.graph.is_some() && self.sampling.model.is_empty() && !is_begun {
            let names = Vec::from_iter(MODELS.iter().map(|model| model.name));
            bail!("say what to keep with --model: {}", names.join(", "));
        }
        let mut draw = Draw::default();
        draw.sampling = self.sampling.sampling(self.samples, terminal)?;
        draw.resume = self.resume;
        let like = self.like(terminal)?;
        Ok(draw.write(&like, &self.written.output(terminal), terminal)?)
    }

    fn like(&self, terminal: &mut Terminal) -> Result<Start> {
        let text = &self.read.text;
        Ok(Start::Sequence(match (self, self.margins.as_deref()) {
            (Self { graph: Some(path), .. }, _) => {
                return Ok(self.read.input(path, terminal)?.into());
            }
            (Self { degrees: Some(path), .. }, _) => {
                Sequence::Degrees(text.degrees(path, terminal)?)
            }
            (Self { cores: Some(path), .. }, _) => Sequence::Cores(text.values(path, terminal)?),
            (Self { fingerprint: Some(path), .. }, _) => {
                Sequence::read_fingerprint(&terminal.input(path))?
            }
            (_, Some([rows, columns])) => text.margins(rows, columns, terminal)?,
            _ => bail!("name a graph"),
        }))
    }
}
