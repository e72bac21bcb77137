use anyhow::Result;
use kgraph::describe::{self, Numbers};
use kgraph::null::Value;
use kgraph::null::many::Entry;
use kgraph::report::{aligned, csv_of_rows};
use kgraph::{Member, Output};

use crate::args::{Given, NetworksArgs};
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
    networks: NetworksArgs,
}

impl Stats {
    pub(super) fn run(&self, terminal: &mut Terminal) -> Result<()> {
        let input = match self.networks.given(terminal)? {
            Given::One(input) => input,
            Given::Many(members) => return self.print_many(members, terminal),
        };
        let samples = match describe::stats(&input, &self.stat, terminal)? {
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
                csv_of_rows(self.rows(Some(index.to_string()), numbers))
            } else {
                self.rows(Some(index.to_string()), numbers)
                    .iter()
                    .map(|row| row.join("\t") + "\n")
                    .collect()
            };
            sink.write(|out| out.write_all(text.as_bytes()))?;
        }
        Ok(sink.finish()?)
    }

    fn print_many(&self, members: Vec<Member>, terminal: &mut Terminal) -> Result<()> {
        let measured = describe::stats_of_many(members, &self.stat, terminal)?;
        if self.json {
            return terminal.print(json(&measured)?);
        }
        let mut rows = vec![["network", "statistic", "value"].map(String::from).to_vec()];
        let thinning = measured.networks.iter().find_map(|entry| entry.heading.thinning());
        if let Some((kind, _)) = thinning.filter(|_| self.csv) {
            rows[0].extend(["subject", kind].map(String::from));
        }
        for Entry { heading, result, .. } in measured.networks {
            for mut row in self.rows(Some(heading.network.clone()), result) {
                if let Some((_, level)) = heading.thinning().filter(|_| self.csv) {
                    row.extend([heading.subject.clone(), level.to_string()]);
                }
                rows.push(row);
            }
        }
        terminal.print(if self.csv { csv_of_rows(rows) } else { aligned(&rows, |_| false) })
    }

    fn rows(&self, first_cell: Option<String>, numbers: Numbers) -> Vec<Vec<String>> {
        let row = |(key, value): (String, Value)| {
            let is_blank = self.csv && value == Value::Undefined;
            let cell = if is_blank { String::new() } else { value.to_string() };
            first_cell.clone().into_iter().chain([key, cell]).collect()
        };
        numbers.0.into_iter().map(row).collect()
    }
}
