//! `test`, and what it shares with `report` and `merge`.

use std::io::IsTerminal;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use kgraph_null::{Control, Experiment, Findings, Measurements, Options, Preset};

use super::MOST_SAMPLES;
use crate::args::{GraphArgs, Input, ModelArgs, RandomArgs};
use crate::output::{json, write_to};
use crate::shard::{self, Share};
use crate::terminal::{note, remark_on_findings, remark_on_models, with_progress};

const DEFAULT_LEVEL: f64 = 0.05;

/// What to run: all that `test` and `report` share.
#[derive(clap::Args)]
pub(super) struct Plan {
    /// What to test (--help lists the statistics) [default: a few that suit the graph]
    #[arg(long, short, value_name = "STAT", value_delimiter = ',')]
    stat: Vec<String>,
    /// Samples for each model [default: 1000, or 200 above 10,000 edges]
    #[arg(short = 'n', long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=MOST_SAMPLES))]
    samples: Option<u64>,
    /// Skip the check that the chains ran long enough
    #[arg(long)]
    no_mixing_check: bool,
    #[command(flatten)]
    pub(super) level: Level,
    #[command(flatten)]
    model: ModelArgs,
    #[command(flatten)]
    pub(super) random: RandomArgs,
    #[command(flatten)]
    pub(super) graph: GraphArgs,
}

#[derive(clap::Args)]
pub(super) struct Level {
    /// The level at which a corrected p-value is significant [default: 0.05, or what the shards
    /// were given]
    #[arg(long, value_parser = parse_level)]
    pub(super) alpha: Option<f64>,
}

impl Level {
    pub(super) fn or_default(&self) -> f64 {
        self.alpha.unwrap_or(DEFAULT_LEVEL)
    }

    pub(super) fn assess(&self, measurements: &Measurements) -> Result<Findings> {
        let mut findings = measurements.assess(self.or_default())?;
        findings.reword(crate::wording::with_flags);
        Ok(findings)
    }
}

fn parse_level(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|&alpha| alpha > 0.0 && alpha < 1.0)
        .ok_or("it must lie between 0 and 1")
}

impl Plan {
    pub(super) fn load(&self) -> Result<Input> {
        self.graph.load_for(self.model.names(), &self.stat)
    }

    fn statistics<'a>(&'a self, preset: &'a Preset) -> &'a [String] {
        if self.stat.is_empty() { &preset.statistics } else { &self.stat }
    }

    pub(super) fn preset_options(&self, input: &Input) -> Options {
        self.model.for_preset(input.one_mode)
    }

    fn draw(
        &self,
        input: &Input,
        preset: &Preset,
        share: Share,
    ) -> Result<(Measurements, Experiment)> {
        let specs = self.model.several(&preset.models, input.one_mode)?;
        let mut experiment =
            Experiment::new(&input.network, &specs, self.statistics(preset), &Control::default())?;
        if self.no_mixing_check {
            experiment = experiment.without_mixing_check();
        }
        remark_on_models(experiment.models());
        let (seed, planned) = (self.random.seed(), self.samples.unwrap_or(preset.samples));
        let indices = share.of(planned);
        let steps = (indices.end - indices.start) * specs.len() as u64;
        Ok((
            with_progress(steps, |control| experiment.measure(seed, planned, indices, control))?,
            experiment,
        ))
    }

    /// Whether the samples come from the input, which is so for an ensemble unless a model is
    /// named.
    pub(super) fn reuses_samples(&self, input: &Input) -> bool {
        input.is_ensemble() && !self.model.names_a_model()
    }

    /// `on_screen` says that the user will see the text of the results, with its warnings.
    pub(super) fn findings(
        &self,
        input: &Input,
        preset: &Preset,
        on_screen: bool,
    ) -> Result<Findings> {
        let (measurements, experiment) =
            match input.ensemble()?.filter(|_| self.reuses_samples(input)) {
                Some(stored) => {
                    ensure!(
                        self.model.says_nothing()
                            && !input.one_mode
                            && self.samples.is_none()
                            && self.random.seed.is_none(),
                        "the stored ensemble has its own model, seed and number of samples; name \
                         a --model to draw new ones"
                    );
                    let steps = stored.run().sample_count;
                    let measure = |control: &Control| {
                        Experiment::measure_stored(
                            &input.network,
                            stored,
                            self.statistics(preset),
                            control,
                        )
                    };
                    (with_progress(steps, measure)?, None)
                }
                None => {
                    if input.is_ensemble() {
                        note(
                            "new samples are drawn, since --model is given; leave it out to use \
                             the stored ones",
                        );
                    }
                    self.draw(input, preset, Share::WHOLE)
                        .map(|(drawn, experiment)| (drawn, Some(experiment)))?
                }
            };
        let findings = self.level.assess(&measurements)?;
        remark_on_findings(
            &findings,
            experiment.as_ref().map_or(&[], Experiment::models),
            on_screen,
        );
        Ok(findings)
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(super) struct Printing {
    /// Print JSON
    #[arg(long, conflicts_with = "csv")]
    pub(super) json: bool,
    /// Print CSV, with a row for each point of a curve
    #[arg(long)]
    pub(super) csv: bool,
    /// Add each sample's value to the JSON of each single number
    #[arg(long, requires = "json")]
    pub(super) values: bool,
    /// The file to write [default: standard output]
    #[arg(long, short, value_name = "PATH")]
    output: Option<PathBuf>,
}

impl Printing {
    pub(super) fn is_text_on_screen(&self) -> bool {
        !self.json && !self.csv && self.output.is_none() && std::io::stdout().is_terminal()
    }

    pub(super) fn write(&self, text: impl FnOnce() -> Result<String>) -> Result<()> {
        write_to(self.output.as_deref(), |out| Ok(out.write_all(text()?.as_bytes())?))
    }

    pub(super) fn render(&self, findings: &Findings) -> Result<String> {
        if !self.json {
            return Ok(if self.csv {
                kgraph_report::csv(findings)
            } else {
                kgraph_report::text(findings)
            });
        }
        let mut document = serde_json::to_value(findings)?;
        for (index, outcome) in
            findings.results.iter().enumerate().filter(|(_, o)| self.values && o.series.is_none())
        {
            document["results"][index]["values"] = outcome.values.clone().into();
            document["results"][index]["weights"] = outcome.weights.clone().into();
        }
        json(&document)
    }
}

#[derive(clap::Args)]
pub(crate) struct Test {
    /// Draw only part I of N, counted from 1, and print its numbers for kgraph merge
    #[arg(long, value_name = "I/N", value_parser = Share::parse, requires = "seed", conflicts_with = "csv")]
    shard: Option<Share>,
    #[command(flatten)]
    plan: Plan,
    #[command(flatten)]
    printing: Printing,
}

impl Test {
    pub(super) fn run(&self) -> Result<()> {
        let input = self.plan.load()?;
        let mut preset = Preset::for_test_with(&input.network, &self.plan.preset_options(&input));
        preset.statistics.extend(input.statistic_of_set());
        self.plan.random.in_pool(|| {
            self.printing.write(|| match self.shard {
                None => self.printing.render(&self.plan.findings(
                    &input,
                    &preset,
                    self.printing.is_text_on_screen(),
                )?),
                Some(shard) => {
                    ensure!(
                        !self.plan.reuses_samples(&input),
                        "--shard draws new samples, so name a --model"
                    );
                    shard::text(&self.plan.draw(&input, &preset, shard)?.0, self.plan.level.alpha)
                }
            })
        })
    }
}
