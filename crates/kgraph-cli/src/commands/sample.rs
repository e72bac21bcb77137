use std::io::Write;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use kgraph_io::binary::{EnsembleReader, EnsembleWriter, Run};
use kgraph_io::{Network, OutputFormat};
use kgraph_null::{Model, ModelSpec, nodes_for_table};

use super::realize;
use crate::args::{ModelArgs, RandomArgs, ReadArgs, Sums, WrittenGraph, network_of};
use crate::output::{create_folder, require_not_input, write_to};
use crate::terminal::{note, remark_on_model, say, with_progress};

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("source").required(true)))]
pub(crate) struct Sample {
    /// A file, - for standard input, or a built-in graph such as example:karate
    #[arg(group = "source")]
    graph: Option<PathBuf>,
    /// Start from a degree sequence in place of a graph
    #[arg(long, value_name = "FILE", group = "source", conflicts_with_all = ["nodes", "largest_component"])]
    degrees: Option<PathBuf>,
    /// Start from the sums of a two-mode table's rows and columns
    #[arg(long, num_args = 2, action = clap::ArgAction::Set, value_names = ["ROWS", "COLUMNS"], group = "source")]
    #[arg(conflicts_with_all = ["nodes", "largest_component"])]
    margins: Option<Vec<PathBuf>>,
    /// Start from a sequence of core numbers
    #[arg(long, value_name = "FILE", group = "source", conflicts_with_all = ["nodes", "largest_component"])]
    cores: Option<PathBuf>,
    /// Start from a core fingerprint
    #[arg(long, value_name = "FILE", group = "source", conflicts_with_all = ["nodes", "largest_component"])]
    fingerprint: Option<PathBuf>,
    /// How many graphs to draw; several go into one file, or into a folder if -o names one
    /// [default: 1]
    #[arg(short = 'n', long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    samples: Option<u64>,
    /// Complete the binary ensemble at -o, with its own model, seed and size unless they are given
    #[arg(long, requires = "output")]
    resume: bool,
    #[command(flatten)]
    model: ModelArgs,
    #[command(flatten)]
    random: RandomArgs,
    #[command(flatten)]
    written: WrittenGraph,
    #[command(flatten)]
    read: ReadArgs,
}

/// A run whose settings are all known.
struct Job {
    network: Network,
    model: Model,
    seed: u64,
    count: u64,
}

impl Sample {
    pub(super) fn run(&self) -> Result<()> {
        let format = self.written.resolved_format()?;
        ensure!(
            !self.resume || format == OutputFormat::Binary,
            "--resume completes a binary ensemble, such as run.kgraph"
        );
        let resumed = self.written.file().filter(|path| self.resume && path.exists());
        let stored =
            resumed.map(EnsembleReader::open).transpose()?.map(|reader| reader.run().clone());
        let (mut network, spec) = self.source(stored.as_ref())?;
        let model = Model::new(&network, &spec)?;
        remark_on_model(&model);
        if format == OutputFormat::Table {
            network.nodes = nodes_for_table(&network, &spec.options)?;
        }
        let seed = self
            .random
            .seed
            .or(stored.as_ref().map(|run| run.seed))
            .unwrap_or_else(|| self.random.seed());
        let count = self.samples.or(stored.map(|run| run.sample_count)).unwrap_or(1);
        let job = Job { network, model, seed, count };
        self.random.in_pool(|| match self.written.file() {
            Some(path) if self.names_a_folder(path, count) => job.write_folder(path, format),
            path if format == OutputFormat::Binary => job.write_ensemble(path, self.resume),
            path => job.write_stream(path, format),
        })
    }

    /// A sequence stands in for any one graph that has it, so only models that need no more apply.
    fn source(&self, stored: Option<&Run>) -> Result<(Network, ModelSpec)> {
        let spec = |suited: &[&str], flag: &str| {
            let spec = match stored.filter(|_| self.model.says_nothing()) {
                Some(run) => ModelSpec::from(run),
                // A sequence has no sides, whatever the graph that stands in for it has.
                None if self.graph.is_none() => {
                    self.model.one(suited.first().copied(), self.margins.is_none())?
                }
                None => self.model.one(None, self.read.one_mode)?,
            };
            ensure!(
                self.graph.is_some()
                    || self.margins.is_some()
                    || !spec.options.contains_key("bipartite"),
                "--bipartite needs a graph, since a sequence has no sides"
            );
            ensure!(
                suited.is_empty() || suited.contains(&spec.name.as_str()),
                "{flag} goes with --model {}",
                suited.join(" or ")
            );
            Ok(spec)
        };
        if let Some(path) = &self.degrees {
            let spec = spec(&["config", "connected", "gnm"], "--degrees")?;
            Ok((network_of(self.read.text.degrees(path)?.realize(spec.name == "connected")?), spec))
        } else if let Some([rows, columns]) = self.margins.as_deref() {
            let spec = spec(&["config", "gnm"], "--margins")?;
            Ok((Sums::read(&self.read.text, rows, columns)?.realize()?, spec))
        } else if let Some(path) = &self.cores {
            let spec = spec(&["core"], "--cores")?;
            Ok((network_of(realize::with_cores(&self.read.text.values(path)?)?), spec))
        } else if let Some(path) = &self.fingerprint {
            let spec = spec(&["fingerprint", "core", "gnm"], "--fingerprint")?;
            Ok((realize::with_fingerprint(path, &spec)?, spec))
        } else {
            let spec = spec(&[], "")?;
            let needs_weights = spec.info()?.needs_edge_weights;
            let path = self.graph.as_deref().context("name a graph")?;
            Ok((self.read.load(path, needs_weights)?.network, spec))
        }
    }

    fn names_a_folder(&self, path: &Path, count: u64) -> bool {
        let holds_one = !matches!(
            self.written.format,
            None | Some(OutputFormat::EdgeList | OutputFormat::JsonLines | OutputFormat::Binary)
        );
        let ends_in_slash = path.to_string_lossy().ends_with(std::path::is_separator);
        !self.resume
            && (path.is_dir()
                || ends_in_slash
                || (count > 1 && holds_one && path.extension().is_none()))
    }
}

impl Job {
    fn stream<T: Send>(
        &self,
        indices: Range<u64>,
        prepare: impl Fn(kgraph_null::Sample) -> Result<T> + Sync,
        consume: impl FnMut(T) -> Result<()>,
    ) -> Result<()> {
        with_progress(indices.end - indices.start, |control| {
            self.model.stream(self.seed, indices, control, prepare, consume)
        })
    }

    /// One sample as text. `among_others` marks it so that it can share a stream.
    fn format(
        &self,
        sample: &kgraph_null::Sample,
        format: OutputFormat,
        among_others: bool,
    ) -> Result<Vec<u8>> {
        let (mut bytes, nodes) = (Vec::new(), &self.network.nodes);
        let kgraph_null::Sample { index, graph, log_weight, .. } = sample;
        match format {
            OutputFormat::JsonLines => {
                kgraph_io::write_json_line(&mut bytes, *index, graph, nodes, *log_weight)
            }
            OutputFormat::EdgeList if among_others || log_weight.is_some() => {
                kgraph_io::write_edge_list_sample(&mut bytes, *index, graph, nodes, *log_weight)
            }
            _ if log_weight.is_some() => {
                bail!(
                    "{} has no place for a sample's weight; use --format jsonl, edgelist or binary",
                    format.name()
                )
            }
            _ => kgraph_io::write_graph(&mut bytes, format, graph, nodes),
        }?;
        Ok(bytes)
    }

    fn write_stream(&self, path: Option<&Path>, format: OutputFormat) -> Result<()> {
        ensure!(
            self.count == 1 || matches!(format, OutputFormat::EdgeList | OutputFormat::JsonLines),
            "a {} file holds one graph; give -o a folder that ends in /, or use --format jsonl, \
             edgelist or binary",
            format.name()
        );
        write_to(path, |out| {
            let prepare = |sample| self.format(&sample, format, self.count > 1);
            self.stream(0..self.count, prepare, |bytes| Ok(out.write_all(&bytes)?))
        })
    }

    fn write_folder(&self, folder: &Path, format: OutputFormat) -> Result<()> {
        let extension = match format {
            OutputFormat::EdgeList => "txt",
            OutputFormat::Table => "csv",
            OutputFormat::Pajek => "net",
            OutputFormat::Binary => "kgraph",
            other => other.name(),
        };
        let digits = (self.count - 1).to_string().len();
        create_folder(folder)?;
        let prepare =
            |sample: kgraph_null::Sample| Ok((sample.index, self.format(&sample, format, false)?));
        let name = |index: u64| format!("sample-{index:0digits$}.{extension}");
        self.stream(0..self.count, prepare, |(index, bytes)| {
            write_to(Some(&folder.join(name(index))), |out| Ok(out.write_all(&bytes)?))
        })?;
        warn_of_stale_samples(folder, |index, file| index < self.count && name(index) == file);
        Ok(())
    }

    fn write_ensemble(&self, path: Option<&Path>, resume: bool) -> Result<()> {
        let run = self.model.run(self.seed, self.count);
        let Some(path) = path else {
            return write_to(None, |out| {
                self.complete(EnsembleWriter::new(out, &self.network, &run)?)
            });
        };
        require_not_input(path)?;
        let failure = || format!("cannot write {}", path.display());
        let writer = if resume {
            EnsembleWriter::resume(path, &self.network, &run)?
        } else {
            EnsembleWriter::create(path, &self.network, &run).with_context(failure)?
        };
        if resume {
            note(format_args!(
                "{} of {} samples were there already",
                writer.finished(),
                self.count
            ));
        }
        self.complete(writer).with_context(|| {
            format!("{} is unfinished, and --resume can complete it", path.display())
        })
    }

    fn complete(&self, mut writer: EnsembleWriter<impl Write>) -> Result<()> {
        self.stream(writer.remaining(), Ok, |sample| {
            Ok(writer.write(sample.index, &sample.graph, sample.log_weight)?)
        })
    }
}

/// Names the samples in `folder` that an earlier run left. They are the user's, so they stay.
fn warn_of_stale_samples(folder: &Path, is_new: impl Fn(u64, &str) -> bool) {
    const MOST_NAMED: usize = 10;
    let index_of = |file: &str| file.strip_prefix("sample-")?.split_once('.')?.0.parse().ok();
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let files = entries.map(|entry| entry.file_name().to_string_lossy().into_owned());
    let mut stale: Vec<String> =
        files.filter(|file| index_of(file).is_some_and(|index| !is_new(index, file))).collect();
    if stale.is_empty() {
        return;
    }
    stale.sort();
    if stale.len() > MOST_NAMED {
        let more = stale.split_off(MOST_NAMED).len();
        stale.push(format!("and {more} more"));
    }
    let (folder, stale) = (folder.display(), stale.join(", "));
    say(
        "warning",
        format_args!(
            "{folder} also holds samples of an earlier run: {stale}; delete them, or use a new \
             folder"
        ),
    );
}
