use anyhow::Result;
use clap::builder::RangedU64ValueParser;
use kgraph::Sampling;

use super::registry::{AllOptions, RegistryOptions};
use crate::terminal::Terminal;

/// Takes far more samples than any run would finish.
pub(crate) fn sample_count() -> RangedU64ValueParser {
    clap::value_parser!(u64).range(1..=1_000_000_000)
}

#[derive(clap::Args)]
#[command(next_help_heading = "Null model")]
pub(crate) struct SamplingArgs {
    /// What the random graphs keep, with commas between models (--help lists them).
    /// NAME:METHOD+KEY=VALUE picks a method and sets an option for that model alone, such as more
    /// to keep: config+groups=ATTR, +within=ATTR, +lengths, +fixed, +connected
    #[arg(long, short, value_name = "MODEL")]
    pub(crate) model: Vec<String>,
    /// Another algorithm for the same model
    #[arg(long)]
    method: Option<String>,
    /// The run length, in proposals per edge [default: chosen for the graph]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    sweeps: Option<u32>,
    /// Start each chain from the observed graph, which saves one run; p-values then hold only if
    /// the runs are long enough
    #[arg(long)]
    no_hub: bool,
    #[command(flatten)]
    options: RegistryOptions<AllOptions>,
    #[command(flatten)]
    random: RandomArgs,
}

impl SamplingArgs {
    pub(crate) fn sampling(
        &self,
        samples: Option<u64>,
        terminal: &mut Terminal,
    ) -> Result<Sampling> {
        let mut sampling = self.random.sampling(samples);
        sampling.models.clone_from(&self.model);
        sampling.method.clone_from(&self.method);
        sampling.options = self.options.resolve(terminal)?;
        sampling.options.extend(self.sweeps.map(|sweeps| ("sweeps".into(), sweeps.to_string())));
        sampling.options.extend(self.no_hub.then(|| ("hub".into(), "false".into())));
        Ok(sampling)
    }
}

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
    pub(crate) fn sampling(&self, samples: Option<u64>) -> Sampling {
        let mut sampling = Sampling::default();
        sampling.samples = samples;
        sampling.seed = self.seed;
        sampling.threads = self.threads.map(usize::from);
        sampling
    }
}
