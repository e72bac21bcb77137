use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use kgraph_core::{Cancel, Graph, NodeId, Stream};
use kgraph_decomp::Fingerprint;
use kgraph_io::Network;
use kgraph_null::{Model, ModelSpec, require_modest_size};
use kgraph_realize::{FingerprintSampler, HSequence, RandicSearch, realize_star_constrained};

use crate::args::{
    FingerprintOptions, MarginArgs, RandomArgs, RegistryOptions, SequenceArgs, WrittenGraph,
    network_of, read_fingerprint,
};
use crate::output::write_to;
use crate::terminal::note;

#[derive(clap::Subcommand)]
pub(crate) enum Realize {
    /// Degrees, by Havel–Hakimi; with two columns, by Kleitman–Wang
    Degrees {
        /// Insist on a connected graph
        #[arg(long)]
        connected: bool,
        /// Find the graph with the largest Randić index for this exponent, such as -0.5
        #[arg(long, value_name = "ALPHA", allow_negative_numbers = true)]
        maximize_randic: Option<f64>,
        /// Join this node to none of --avoid
        #[arg(long, requires = "avoid", conflicts_with_all = ["connected", "maximize_randic"])]
        node: Option<NodeId>,
        /// The nodes that --node must not be joined to
        #[arg(long, value_name = "NODE", value_delimiter = ',', requires = "node")]
        avoid: Vec<NodeId>,
        #[command(flatten)]
        written: WrittenGraph,
        #[command(flatten)]
        random: RandomArgs,
        #[command(flatten)]
        sequence: SequenceArgs,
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
    pub(super) fn run(&self) -> Result<()> {
        let (graph, written) = match self {
            Self::Degrees { node: Some(node), avoid, written, sequence, .. } => {
                let degrees = sequence.degrees()?;
                degrees.require_modest_size()?;
                (realize_star_constrained(degrees.undirected("--node")?, *node, avoid)?, written)
            }
            Self::Degrees { connected, maximize_randic: None, written, sequence, .. } => {
                (sequence.degrees()?.realize(*connected)?, written)
            }
            Self::Degrees {
                connected,
                maximize_randic: Some(alpha),
                written,
                random,
                sequence,
                ..
            } => {
                let search = if *connected { RandicSearch::connected } else { RandicSearch::new };
                let degrees = sequence.degrees()?;
                degrees.require_modest_size()?;
                let search = search(degrees.undirected("the Randić index")?, *alpha)?;
                let best = search.run(&mut Stream::new(random.seed(), 0), &Cancel::new())?;
                let label = if best.is_exact {
                    "exact: no graph has more"
                } else {
                    "heuristic: some graph may have more"
                };
                note(format_args!("Randić index {} ({label})", best.index));
                (best.graph, written)
            }
            Self::Margins { written, lists } => {
                let Network { graph, nodes } = lists.read()?.realize()?;
                return written.write(&graph, &nodes);
            }
            Self::Cores { written, sequence } => (with_cores(&sequence.values()?)?, written),
            Self::Tail { full_sequence, written, sequence } => {
                let full = HSequence::new(&sequence.values()?)?;
                require_modest_size(full.node_count() as u64, full.edge_count() as u64)?;
                if *full_sequence {
                    return write_to(written.file(), |out| {
                        Ok(full
                            .degrees()
                            .iter()
                            .try_for_each(|degree| writeln!(out, "{degree}"))?)
                    });
                }
                (full.graph(), written)
            }
            Self::Fingerprint { file, sweeps, options, written, random } => {
                let mut spec = ModelSpec::new("fingerprint");
                spec.options = options.resolve()?;
                spec.options.extend(sweeps.map(|sweeps| ("sweeps".to_owned(), sweeps.to_string())));
                let model = Model::new(&with_fingerprint(file, &spec)?, &spec)?;
                (model.sample(random.seed(), 0, &Cancel::new())?.graph, written)
            }
        };
        let network = network_of(graph);
        written.write(&network.graph, &network.nodes)
    }
}

pub(super) fn with_cores(cores: &[u32]) -> Result<Graph> {
    require_modest_size(cores.len() as u64, *kgraph_realize::core_edge_bounds(cores)?.end())?;
    Ok(kgraph_realize::realize_cores(cores)?)
}

/// Some graph with the fingerprint in a file, to stand for the observed one under `spec`.
pub(super) fn with_fingerprint(path: &Path, spec: &ModelSpec) -> Result<Network> {
    ensure!(
        spec.options
            .get("target-degrees")
            .is_none_or(|target| !["nodes", "distribution"].contains(&target.as_str())),
        "a fingerprint has no degrees of its own; give --target-degrees a sequence file"
    );
    let fingerprint = Fingerprint::try_from(read_fingerprint(path)?)?;
    require_modest_size(fingerprint.node_count(), fingerprint.edge_count())?;
    let unmixed = FingerprintSampler::new(&fingerprint).with_sweeps(0);
    Ok(network_of(unmixed.sample(&mut Stream::new(0, 0), &Cancel::new())?))
}
