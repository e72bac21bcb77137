//! `nodes` and `pairs`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use kgraph_io::Network;
use kgraph_null::survey::{NODE_STATISTICS, Survey, Tally};
use kgraph_null::{Control, Error, Model, Side};

use super::MOST_SAMPLES;
use super::test::{Level, Printing};
use crate::args::{GraphArgs, ModelArgs, RandomArgs, WrittenGraph};
use crate::output::{json, write_to};
use crate::shard::{self, Share};
use crate::terminal::{note, say, with_progress};
use crate::wording::with_flags;

const LISTED_AS_TEXT: usize = 20;
const LISTED_AS_DATA: usize = 500_000;

#[derive(clap::Args)]
pub(crate) struct Nodes {
    #[arg(long, short, value_name = "STAT", default_value = NODE_STATISTICS[0])]
    #[arg(help = format!("What to measure at each node: {}", NODE_STATISTICS.join(", ")))]
    stat: String,
    #[command(flatten)]
    run: Run,
}

impl Nodes {
    pub(super) fn run(&self) -> Result<()> {
        let survey = |network: &Network, model| {
            Survey::of_nodes(network, model, &self.stat, &Control::default())
        };
        self.run.carry_out(std::slice::from_ref(&self.stat), survey, &Backbone::default())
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
    run: Run,
}

impl Pairs {
    pub(super) fn run(&self) -> Result<()> {
        let survey = |network: &Network, model| {
            Survey::of_pairs(network, model, self.side, &Control::default())
        };
        self.run.carry_out(&[], survey, &self.backbone)
    }
}

#[derive(clap::Args)]
struct Run {
    /// How many samples to draw [default: what the correction needs, as far as the size allows]
    #[arg(short = 'n', long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=MOST_SAMPLES))]
    samples: Option<u64>,
    /// Draw only part I of N, counted from 1, and print its counts for kgraph merge
    #[arg(long, value_name = "I/N", value_parser = Share::parse, requires = "seed", conflicts_with_all = ["csv", "top"])]
    shard: Option<Share>,
    #[command(flatten)]
    level: Level,
    #[command(flatten)]
    listing: Listing,
    #[command(flatten)]
    model: ModelArgs,
    #[command(flatten)]
    random: RandomArgs,
    #[command(flatten)]
    graph: GraphArgs,
    #[command(flatten)]
    printing: Printing,
}

impl Run {
    fn carry_out(
        &self,
        statistics: &[String],
        survey: impl FnOnce(&Network, Model) -> Result<Survey, Error> + Send,
        backbone: &Backbone,
    ) -> Result<()> {
        ensure!(
            self.shard.is_none() || !backbone.is_wanted(),
            "give --backbone to kgraph merge, not to a shard"
        );
        backbone.check()?;
        let input = self.graph.load_for(self.model.names(), statistics)?;
        if input.is_ensemble() {
            note("new samples are drawn; the stored ones are not used");
        }
        let spec = self.model.one(Some("config"), input.one_mode)?;
        self.random.in_pool(|| {
            self.printing.write(|| {
                let survey = survey(&input.network, Model::new(&input.network, &spec)?)?;
                let (seed, planned) =
                    (self.random.seed(), self.samples.unwrap_or_else(|| survey.default_samples()));
                let indices = self.shard.unwrap_or(Share::WHOLE).of(planned);
                let steps = indices.end - indices.start;
                let tally =
                    with_progress(steps, |control| survey.tally(seed, planned, indices, control))?;
                if self.shard.is_some() {
                    return shard::text(&tally, self.level.alpha);
                }
                backbone.write(|| Ok(tally.backbone(self.level.or_default())?))?;
                self.listing.render(&tally, self.level.or_default(), &self.printing)
            })
        })
    }
}

#[derive(clap::Args)]
pub(super) struct Listing {
    /// How many of the most surprising nodes or pairs to list [default: 20, or as JSON and CSV 500,000]
    #[arg(long, value_name = "N")]
    top: Option<usize>,
}

impl Listing {
    pub(super) fn is_default(&self) -> bool {
        self.top.is_none()
    }

    pub(super) fn render(&self, tally: &Tally, alpha: f64, printing: &Printing) -> Result<String> {
        ensure!(
            !printing.values,
            "--values is for kgraph test; nodes and pairs keep no sample's values"
        );
        let is_data = printing.json || printing.csv;
        let most = self.top.unwrap_or(if is_data { LISTED_AS_DATA } else { LISTED_AS_TEXT });
        let mut ranking = tally.assess(alpha, most)?;
        if is_data && self.is_default() && ranking.total > most as u64 {
            ranking
                .notes
                .push(format!("only the {most} most surprising are listed; ‹top› lists more"));
        }
        ranking.reword(with_flags);
        for text in &ranking.notes {
            note(text);
        }
        for text in ranking.warnings.iter().filter(|_| !printing.is_text_on_screen()) {
            say("warning", text);
        }
        match (printing.json, printing.csv) {
            (true, _) => json(&ranking),
            (_, true) => Ok(kgraph_report::ranking_csv(&ranking)),
            _ => Ok(kgraph_report::ranking_text(&ranking)),
        }
    }
}

#[derive(clap::Args, Default)]
pub(super) struct Backbone {
    /// Write the pairs that share significantly more partners than chance gives, as a graph
    #[arg(long, value_name = "PATH")]
    backbone: Option<PathBuf>,
}

impl Backbone {
    pub(super) fn is_wanted(&self) -> bool {
        self.backbone.is_some()
    }

    fn written(&self) -> Option<WrittenGraph> {
        self.backbone.clone().map(|path| WrittenGraph { output: Some(path), format: None })
    }

    /// Finds a bad path before any long work, by a write that is given up.
    fn check(&self) -> Result<()> {
        let Some(written) = self.written() else { return Ok(()) };
        written.resolved_format()?;
        ensure!(
            written.file().is_some(),
            "the results go to standard output, so give --backbone a file"
        );
        let mut has_opened = false;
        let outcome = write_to(written.file(), |_| {
            has_opened = true;
            anyhow::bail!("given up")
        });
        if has_opened { Ok(()) } else { outcome }
    }

    pub(super) fn write(&self, network: impl FnOnce() -> Result<Network>) -> Result<()> {
        let Some(written) = self.written() else { return Ok(()) };
        let Network { graph, nodes } = network()?;
        written.write(&graph, &nodes)
    }
}
