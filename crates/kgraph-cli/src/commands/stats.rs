use anyhow::Result;
use kgraph::Output;
use kgraph::describe::{self, Numbers};
use kgraph::null::Value;
use kgraph::report::{aligned, csv_of_rows};

use crate::args::GraphArgs;
use crate::output::json;
use crate::terminal::Terminal;

#[derive(clap::Args)]
pub(crate) struct Stats {
    /// What to measure (--help lists the statistics)
    #[arg(long, short, value_name = "STAT", value_delimiter = ',')]
    stat: Vec<String>,
    /// Print JSON; for an ensemble, one line for each sample
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// Print CSV
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Stats {
    pub(super) fn run(&self, terminal: &mut Terminal) -> Result<()> {
        let samples = match describe::stats(&self.graph.input(terminal), &self.stat, terminal)? {
            describe::Stats::Samples(samples) => samples,
            describe::Stats::Network(numbers) => {
                return terminal.print(match self {
                    Self { json: true, .. } => json(&numbers)?,
                    Self { csv: true, .. } => {
                        format!("statistic,value\n{}", csv_of_rows(self.rows(None, numbers)))
                    }
                    _ => aligned(&self.rows(None, numbers), |_| false),
                });
            }
        };
        // Curves differ in length between samples, so a table has a row for each sample and number.
        let mut sink = Output::default().open(terminal)?;
        if !self.json {
            let headings = ["index", "statistic", "value"].join(if self.csv { "," } else { "\t" });
            sink.write(|out| writeln!(out, "{headings}"))?;
        }
        for sample in samples {
            let (index, mut numbers) = sample?;
            let text = if self.json {
                numbers.0.insert(0, ("index".into(), Value::Count(index.into())));
                serde_json::to_string(&numbers)? + "\n"
            } else if self.csv {
                csv_of_rows(self.rows(Some(index), numbers))
            } else {
                self.rows(Some(index), numbers).iter().map(|row| row.join("\t") + "\n").collect()
            };
            sink.write(|out| out.write_all(text.as_bytes()))?;
        }
        Ok(sink.finish()?)
    }

    fn rows(&self, index: Option<u64>, numbers: Numbers) -> Vec<Vec<String>> {
        let row = |(key, value): (String, Value)| {
            let is_blank = self.csv && value == Value::Undefined;
            let cell = if is_blank { String::new() } else { value.to_string() };
            index.map(|index| index.to_string()).into_iter().chain([key, cell]).collect()
        };
        numbers.0.into_iter().map(row).collect()
    }
}
