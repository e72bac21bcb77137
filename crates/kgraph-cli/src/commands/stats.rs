use std::io::{Read, Write};

use anyhow::{Context, Result};
use kgraph_core::Cancel;
use kgraph_io::binary::EnsembleReader;
use kgraph_null::{Battery, Preset, Value};
use kgraph_report::{aligned, csv_of_rows};
use serde::ser::{Serialize, Serializer};

use crate::args::GraphArgs;
use crate::output::{json, print, write_to};
use crate::terminal::note;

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

/// Keys and values as a JSON object, in their order and with counts of any size.
struct Keyed<'a>(&'a [(String, Value)]);

impl Serialize for Keyed<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

fn csv_cell(value: &Value) -> String {
    if *value == Value::Undefined { String::new() } else { value.to_string() }
}

impl Stats {
    pub(super) fn run(&self) -> Result<()> {
        let input = self.graph.load_for(&[], &self.stat)?;
        let names = if self.stat.is_empty() {
            [Preset::for_test(&input.network).statistics, Vec::from_iter(input.statistic_of_set())]
                .concat()
        } else {
            self.stat.clone()
        };
        let battery = Battery::new(&input.network, &names, &Cancel::new())?;
        for text in battery.notes().iter() {
            note(text);
        }
        if let Some(stored) = input.ensemble()? {
            return write_to(None, |out| self.each_sample(&battery, stored, out));
        }
        let values = battery.values(&input.network.graph, &Cancel::new())?;
        let rows = |cell: fn(&Value) -> String| {
            values.iter().map(move |(key, value)| vec![key.clone(), cell(value)])
        };
        print(&match self {
            Self { json: true, .. } => json(&Keyed(&values))?,
            Self { csv: true, .. } => csv_of_rows(
                [vec!["statistic".into(), "value".into()]].into_iter().chain(rows(csv_cell)),
            ),
            _ => aligned(&rows(Value::to_string).collect::<Vec<_>>(), |_| false),
        })
    }

    /// Curves differ in length between samples, so a table has a row for each sample and number.
    fn each_sample(
        &self,
        battery: &Battery,
        stored: EnsembleReader<impl Read>,
        out: &mut dyn Write,
    ) -> Result<()> {
        if !self.json {
            writeln!(
                out,
                "{}",
                ["index", "statistic", "value"].join(if self.csv { "," } else { "\t" })
            )?;
        }
        for sample in stored {
            let sample = sample?;
            let mut values = battery
                .values(&sample.graph, &Cancel::new())
                .context("cannot measure the stored samples")?;
            values.extend(
                sample.log_weight.map(|weight| ("log_weight".to_owned(), Value::Real(weight))),
            );
            if self.json {
                values.insert(0, ("index".into(), Value::Count(sample.index.into())));
                writeln!(out, "{}", serde_json::to_string(&Keyed(&values))?)?;
            } else if self.csv {
                let row = |(key, value): (String, Value)| {
                    vec![sample.index.to_string(), key, csv_cell(&value)]
                };
                out.write_all(csv_of_rows(values.into_iter().map(row)).as_bytes())?;
            } else {
                values.iter().try_for_each(|(key, value)| {
                    writeln!(out, "{}\t{key}\t{value}", sample.index)
                })?;
            }
        }
        Ok(())
    }
}
