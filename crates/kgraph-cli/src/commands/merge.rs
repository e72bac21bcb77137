use std::path::PathBuf;

use anyhow::{Result, bail, ensure};
use kgraph_null::Measurements;
use kgraph_null::survey::Tally;

use super::survey::{Backbone, Listing};
use super::test::{Level, Printing};
use crate::shard::{self, Shards};
use crate::terminal::remark_on_findings;

#[derive(clap::Args)]
pub(crate) struct Merge {
    /// The files that --shard wrote, in any order
    #[arg(required = true)]
    shards: Vec<PathBuf>,
    #[command(flatten)]
    level: Level,
    #[command(flatten)]
    printing: Printing,
    #[command(flatten)]
    listing: Listing,
    #[command(flatten)]
    backbone: Backbone,
}

impl Merge {
    pub(super) fn run(&self) -> Result<()> {
        let mut shards = Shards::default();
        for path in &self.shards {
            shard::read(path, &mut shards)?;
        }
        let Shards { tests, surveys, mut levels } = shards;
        levels.dedup();
        ensure!(
            levels.len() < 2 || self.level.alpha.is_some(),
            "the shards were given --alpha {} and --alpha {}; give merge the one that you want",
            levels[0],
            levels[1]
        );
        let level = Level { alpha: self.level.alpha.or(levels.first().copied()) };
        match (tests.first(), surveys.first()) {
            (Some((test, _)), Some((survey, _))) => {
                bail!("{test} and {survey} come from different commands")
            }
            (None, _) => self.printing.write(|| {
                let (tally, alpha) = (Tally::merge(surveys)?, level.or_default());
                self.backbone.write(|| Ok(tally.backbone(alpha)?))?;
                self.listing.render(&tally, alpha, &self.printing)
            }),
            (_, None) => {
                ensure!(
                    self.listing.is_default() && !self.backbone.is_wanted(),
                    "--top and --backbone are for the shards of nodes and pairs"
                );
                let findings = level.assess(&Measurements::merge(tests)?)?;
                remark_on_findings(&findings, &[], self.printing.is_text_on_screen());
                self.printing.write(|| self.printing.render(&findings))
            }
        }
    }
}
