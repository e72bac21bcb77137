//! `test`, `report`, `nodes`, `pairs` and `sets`, which all make one kind of request.

use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::Result;
use kgraph::null::statistics_of;
use kgraph::null::survey::NODE_STATISTICS;
use kgraph::{Merged, NodeSet, NodeSets, Page, Scope, Side};

use super::verdicts::{Backbone, Level, Listing, Printing};
use crate::args::{Given, GraphArgs, NetworksArgs, SamplingArgs, sample_count};
use crate::terminal::{Terminal, say};

/// What all five take.
#[derive(clap::Args)]
struct Question {
    /// Samples for each model [default: 1000, or 200 above 10,000 edges; more if the correction for
    /// many tests needs them and they are quick; fewer if the statistics are slow]
    #[arg(short = 'n', long, value_name = "N", value_parser = sample_count())]
    samples: Option<u64>,
    /// Skip the check that the chains ran long enough
    #[arg(long)]
    no_mixing_check: bool,
    #[command(flatten)]
    level: Level,
    #[command(flatten)]
    sampling: SamplingArgs,
}

impl Question {
    fn request(&self, statistics: &[String], terminal: &mut Terminal) -> Result<kgraph::Test> {
        let mut test = kgraph::Test::default();
        test.statistics = statistics.to_vec();
        test.sampling = self.sampling.sampling(self.samples, terminal)?;
        test.skip_mixing_check = self.no_mixing_check;
        test.assessment.alpha = self.level.alpha;
        Ok(test)
    }
}

/// A question whose answer is printed, whole or as a shard.
#[derive(clap::Args)]
struct Run {
    /// Draw only part I of N, counted from 1, and print its numbers for kgraph merge
    #[arg(long, value_name = "I/N", value_parser = parse_shard, requires = "seed", conflicts_with = "csv")]
    shard: Option<(u64, u64)>,
    #[command(flatten)]
    question: Question,
    #[command(flatten)]
    printing: Printing,
}

fn parse_shard(text: &str) -> Result<(u64, u64), &'static str> {
    let (part, parts) = text.split_once('/').unwrap_or_default();
    let shard = part.parse().ok().zip(parts.parse().ok());
    shard
        .filter(|(part, parts)| (1..=*parts).contains(part))
        .ok_or("write it as I/N, with I from 1 to N")
}

impl Run {
    fn carry_out(
        &self,
        mut test: kgraph::Test,
        given: Given,
        top: Option<usize>,
        backbone: &Backbone,
        terminal: &mut Terminal,
    ) -> Result<()> {
        test.assessment = self.printing.assessment(&self.question.level, top);
        let Some((part, parts)) = self.shard else {
            return self.printing.print(backbone, terminal, |terminal| match given {
                Given::One(input) => test.run(&input, terminal).map(Merged::One),
                Given::Many(members) => test.run_many(members, terminal).map(Merged::Many),
            });
        };
        let lists_nothing = top.is_none() && backbone.backbone.is_none();
        anyhow::ensure!(lists_nothing, "give --top and --backbone to kgraph merge, not to a shard");
        let sink = terminal.output(self.printing.output.as_ref()).open(terminal)?;
        Ok(sink.finish_with(match given {
            Given::One(input) => test.plan(&input, terminal)?.shard(part, parts, terminal)?,
            Given::Many(members) => test.shard_many(members, part, parts, terminal)?,
        })?)
    }
}

#[derive(clap::Args)]
struct Statistics {
    /// What to test (--help lists the statistics) [default: a few that suit the graph]
    #[arg(long, short, value_name = "STAT", value_delimiter = ',')]
    stat: Vec<String>,
}

#[derive(clap::Args)]
pub(crate) struct Test {
    #[command(flatten)]
    statistics: Statistics,
    #[command(flatten)]
    run: Run,
    #[command(flatten)]
    networks: NetworksArgs,
}

impl Test {
    pub(super) fn run(&self, terminal: &mut Terminal) -> Result<()> {
        let test = self.run.question.request(&self.statistics.stat, terminal)?;
        let given = self.networks.given(terminal)?;
        self.run.carry_out(test, given, None, &Backbone::default(), terminal)
    }
}

#[derive(clap::Args)]
pub(crate) struct Nodes {
    #[arg(long, short, value_name = "STAT")]
    #[arg(help = format!("What to measure at each node, by default the first of: {}", NODE_STATISTICS.join(", ")))]
    stat: Option<String>,
    #[command(flatten)]
    listing: Listing,
    #[command(flatten)]
    run: Run,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Nodes {
    pub(super) fn run(&self, terminal: &mut Terminal) -> Result<()> {
        let mut test = self.run.question.request(self.stat.as_slice(), terminal)?;
        test.scope = Scope::Nodes;
        let given = Given::One(self.graph.input(terminal)?.into());
        self.run.carry_out(test, given, self.listing.top, &Backbone::default(), terminal)
    }
}

#[derive(clap::Args)]
pub(crate) struct Pairs {
    /// The side of a two-mode network whose pairs are tested [default: rows]
    #[arg(long, value_name = "rows|columns")]
    side: Option<Side>,
    #[command(flatten)]
    backbone: Backbone,
    #[command(flatten)]
    listing: Listing,
    #[command(flatten)]
    run: Run,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Pairs {
    pub(super) fn run(&self, terminal: &mut Terminal) -> Result<()> {
        let mut test = self.run.question.request(&[], terminal)?;
        test.scope = Scope::Pairs;
        test.side = self.side;
        let given = Given::One(self.graph.input(terminal)?.into());
        self.run.carry_out(test, given, self.listing.top, &self.backbone, terminal)
    }
}

#[derive(clap::Args)]
pub(crate) struct Sets {
    #[arg(long, short, value_name = "STAT", help = Self::statistic_help())]
    stat: Option<String>,
    #[command(flatten)]
    listing: Listing,
    #[command(flatten)]
    run: Run,
    #[command(flatten)]
    graph: GraphArgs,
    /// A GMT file, a table of set and member, or a list of one set's nodes
    #[arg(help_heading = None)]
    sets: PathBuf,
}

impl Sets {
    fn statistic_help() -> String {
        let names = Vec::from_iter(statistics_of(Scope::Sets).map(|info| info.name));
        format!(
            "What to measure: {} [default: set-component, or with --to proximity]",
            names.join(", ")
        )
    }

    pub(super) fn run(&self, terminal: &mut Terminal) -> Result<()> {
        let mut test = self.run.question.request(self.stat.as_slice(), terminal)?;
        test.scope = Scope::Sets;
        test.sets = Some(NodeSets::File(terminal.input(&self.sets)));
        let mut input = self.graph.input(terminal)?;
        // Here the one flag names many sets.
        if let Some(NodeSet::File(file)) = input.to.take() {
            test.to = Some(NodeSets::File(file));
        }
        self.run.carry_out(
            test,
            Given::One(input.into()),
            self.listing.top,
            &Backbone::default(),
            terminal,
        )
    }
}

#[derive(clap::Args)]
pub(crate) struct Report {
    /// The page to write
    #[arg(long, short, value_name = "PATH", default_value = "report.html")]
    output: PathBuf,
    /// Also write each figure as SVG, and its numbers as CSV, into this folder
    #[arg(long, value_name = "FOLDER")]
    figures: Option<PathBuf>,
    #[command(flatten)]
    statistics: Statistics,
    #[command(flatten)]
    question: Question,
    #[command(flatten)]
    networks: NetworksArgs,
}

impl Report {
    pub(super) fn run(&self, arguments: &[OsString], terminal: &mut Terminal) -> Result<()> {
        let mut test = self.question.request(&self.statistics.stat, terminal)?;
        test.thorough = true;
        let given = self.networks.given(terminal)?;
        let given_seed = test.sampling.seed;
        let rerun = |seed: Option<u64>| {
            Some(command_line(arguments, seed.filter(|_| given_seed.is_none())))
        };
        let mut page = Page::default();
        page.output = terminal.output(Some(&self.output));
        page.figures.clone_from(&self.figures);
        match given {
            Given::One(input) => {
                let plan = test.plan(&input, terminal)?;
                page.rerun = rerun(plan.request().sampling.seed);
                plan.report(&page, terminal)?;
            }
            Given::Many(members) => {
                let test = test.for_many(terminal)?;
                page.rerun = rerun(test.sampling.seed);
                page.compare(&test, members, terminal)?;
            }
        }
        if let Some(path) = page.output.path {
            say("note", format!("wrote {}", path.display()));
        }
        Ok(())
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
