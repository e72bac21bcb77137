use std::path::PathBuf;

use anyhow::Result;
use kgraph::{Draw, Sequence, Start};

use crate::args::{
    DegreeArgs, FingerprintOptions, MarginArgs, RandomArgs, RegistryOptions, SequenceArgs,
    WrittenGraph,
};
use crate::terminal::{Terminal, say};

#[derive(clap::Subcommand)]
pub(crate) enum Realize {
    /// Degrees, by Havel–Hakimi; with two columns, by Kleitman–Wang
    Degrees {
        /// Find the graph with the largest Randić index for this exponent, such as -0.5
        #[arg(long, value_name = "ALPHA", allow_negative_numbers = true, conflicts_with = "node")]
        maximize_randic: Option<f64>,
        #[command(flatten)]
        degrees: DegreeArgs,
        #[command(flatten)]
        written: WrittenGraph,
        #[command(flatten)]
        random: RandomArgs,
    },
    /// The sums of the rows and of the columns of a two-mode table
    Margins {
        #[command(flatten)]
        written: WrittenGraph,
        #[command(flatten)]
        lists: MarginArgs,
    },
    /// Core numbers
    Cores {
        #[command(flatten)]
        written: WrittenGraph,
        #[command(flatten)]
        sequence: SequenceArgs,
    },
    /// The large degrees alone: the one graph of their H-sequence
    Tail {
        /// Print the full sequence in place of its graph
        #[arg(long = "sequence", conflicts_with = "format")]
        full_sequence: bool,
        #[command(flatten)]
        written: WrittenGraph,
        #[command(flatten)]
        sequence: SequenceArgs,
    },
    /// A core fingerprint, with a matrix of edges or a density for each shell; uniform in the
    /// limit, but heuristic with a refinement
    Fingerprint {
        /// A JSON file as kgraph fingerprint prints it, or - for standard input
        file: PathBuf,
        /// How long to rewire, in proposals per edge
        #[arg(long, value_name = "N")]
        sweeps: Option<u32>,
        #[command(flatten)]
        options: RegistryOptions<FingerprintOptions>,
        #[command(flatten)]
        written: WrittenGraph,
        #[command(flatten)]
        random: RandomArgs,
    },
}

impl Realize {
    pub(super) fn run(&self, terminal: &mut Terminal) -> Result<()> {
        let (sequence, written) = match self {
            Self::Degrees { maximize_randic: Some(alpha), degrees, written, random } => {
                let best =
                    degrees.read(terminal)?.maximize_randic(*alpha, random.seed, terminal)?;
                let label = if best.is_exact {
                    "exact: no graph has more"
                } else {
                    "heuristic: some graph may have more"
                };
                say("note", format!("Randić index {} ({label})", best.index));
                return Ok(written.output(terminal).write_network(&best.network, terminal)?);
            }
            Self::Degrees { degrees, written, .. } => {
                (Sequence::Degrees(degrees.read(terminal)?), written)
            }
            Self::Margins { written, lists } => (lists.read(terminal)?, written),
            Self::Cores { written, sequence } => {
                (Sequence::Cores(sequence.values(terminal)?), written)
            }
            Self::Tail { written, sequence, .. } => {
                (Sequence::Tail(sequence.values(terminal)?), written)
            }
            Self::Fingerprint { file, sweeps, options, written, random } => {
                let mut draw = Draw::default();
                draw.sampling = random.sampling(None);
                draw.sampling.options = options.resolve(terminal)?;
                draw.sampling.options.extend(sweeps.map(|n| ("sweeps".into(), n.to_string())));
                let like = Start::Sequence(Sequence::read_fingerprint(&terminal.input(file))?);
                let network = draw.one(&like, terminal)?;
                return Ok(written.output(terminal).write_network(&network, terminal)?);
            }
        };
        let network = sequence.realize(terminal)?;
        let output = written.output(terminal);
        if let Self::Tail { full_sequence: true, .. } = self {
            let lines = network.graph.degrees().into_iter().map(|degree| format!("{degree}\n"));
            return Ok(output.write_all(String::from_iter(lines), terminal)?);
        }
        Ok(output.write_network(&network, terminal)?)
    }
}
