use anyhow::{Context, Result};

use crate::terminal::note;

#[derive(clap::Args)]
#[command(next_help_heading = "Randomness")]
pub(crate) struct RandomArgs {
    /// The same seed gives the same results on any number of threads [default: a new one, printed]
    #[arg(long)]
    pub(crate) seed: Option<u64>,
    /// How many threads to use [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=4096))]
    threads: Option<u16>,
}

impl RandomArgs {
    pub(crate) fn seed(&self) -> u64 {
        self.seed.unwrap_or_else(|| {
            let seed = kgraph_null::fresh_seed();
            note(format_args!("using --seed {seed}"));
            seed
        })
    }

    /// Runs `work` in a pool of the chosen number of threads.
    pub(crate) fn in_pool<T: Send>(&self, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
        kgraph_null::require_room_for_threads(self.threads.map_or(0, usize::from))?;
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(self.threads.map_or(0, usize::from))
            .build();
        pool.context("cannot start the threads; try fewer with --threads")?.install(work)
    }
}
