use anyhow::Result;

use crate::args::{GraphArgs, SamplingArgs};
use crate::output::json;
use crate::terminal::Terminal;

#[derive(clap::Args)]
pub(crate) struct Diagnose {
    /// What to trace [default: what the mixing check watches]
    #[arg(long, short, value_name = "STAT", value_delimiter = ',')]
    stat: Vec<String>,
    /// The points of each trace, about ten to a run length [default: 400]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(20..=1_000_000))]
    points: Option<u32>,
    /// Print JSON, with the traces
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// Print the traces as CSV
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    sampling: SamplingArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Diagnose {
    pub(super) fn run(&self, terminal: &mut Terminal) -> Result<()> {
        let mut request = kgraph::Diagnose::default();
        request.sampling = self.sampling.sampling(None, terminal)?;
        request.statistics.clone_from(&self.stat);
        request.points = self.points;
        let found = request.run(&self.graph.input(terminal)?, terminal)?;
        terminal.print(match self {
            Self { json: true, .. } => json(&found)?,
            Self { csv: true, .. } => kgraph::report::diagnoses_csv(&found.models),
            _ => found.text,
        })
    }
}
