//! Writing samples: into one stream, a folder, or a binary ensemble.

use std::io::Write;
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use kgraph_core::Remark;
use kgraph_io::binary::{EnsembleReader, EnsembleWriter};
use kgraph_io::{Nodes, OutputFormat};
use kgraph_null::{Sample, nodes_for_table};

use super::{Draw, Samples, Start};
use crate::error::require;
use crate::job::Job;
use crate::{Error, Host, Output};

/// A run that is killed loses the batch that it was drawing, so a batch takes about this long.
const BATCH_TIME: Duration = Duration::from_millis(400);

impl Draw {
    /// Draws the samples into one file or stream, or each into its own file if `output` is a folder.
    pub fn write(&self, like: &Start, output: &Output, host: &mut dyn Host) -> Result<(), Error> {
        let format = output.graph_format()?;
        let is_ensemble = format == OutputFormat::Binary;
        let message = "‹resume› completes a binary ensemble, such as run.kgraph";
        require(is_ensemble || !self.resume, "needs-setting", message)?;
        let begun = output.path.as_deref().filter(|path| self.resume && path.exists());
        let stored = begun.map(EnsembleReader::open).transpose()?;
        let like = stored
            .as_ref()
            .map_or_else(|| like.clone(), |file| like.read_as(&file.network().graph));
        let stored = stored.map(|file| file.run().clone());

        let mut samples = self.continuing(stored.as_ref(), &like, host)?;
        let output = output.beside(&samples.observed);
        let count = samples.remaining.end;
        let mut job = Job::new(host, self.sampling.threads)?;
        if samples.model.kept().moves_labels() && !format.keeps_attributes() {
            let note = format!(
                "{format} has no place for labels, so the names move with them: join the network's own \
                 attributes to a sample by name; graphml, gml and binary move the attributes alone"
            );
            job.note("names-moved", note);
        }
        job.expect_samples(count);
        if format == OutputFormat::Table {
            let network = Arc::make_mut(&mut samples.observed.network);
            network.nodes = nodes_for_table(network, &samples.model.spec().options)?;
        }
        if !self.resume && names_a_folder(&output, count) {
            samples.write_folder(&output, format, &mut job)
        } else if is_ensemble {
            samples.write_ensemble(&output, self.resume, &mut job)
        } else {
            samples.write_stream(&output, format, &mut job)
        }
    }
}

fn holds_many(format: OutputFormat) -> bool {
    matches!(format, OutputFormat::EdgeList | OutputFormat::JsonLines | OutputFormat::Binary)
}

fn names_a_folder(output: &Output, count: u64) -> bool {
    let Some(path) = &output.path else { return false };
    let ends_in_slash = path.to_string_lossy().ends_with(std::path::is_separator);
    let needs_many_files = count > 1 && !output.format.is_none_or(holds_many);
    path.is_dir() || ends_in_slash || (needs_many_files && path.extension().is_none())
}

/// One sample as the bytes of a file. `among_others` marks it so that it can share a stream.
fn formatted(
    sample: &Sample,
    nodes: &Nodes,
    format: OutputFormat,
    among_others: bool,
) -> Result<Vec<u8>, Error> {
    let Sample { index, log_weight, .. } = sample;
    let shuffled;
    let (graph, nodes) = match &sample.shuffle {
        Some(shuffle) if format.keeps_attributes() => {
            shuffled = shuffle.applied_to(nodes);
            (&sample.graph, &shuffled)
        }
        _ => (&sample.relabelled_graph(), nodes),
    };
    let mut bytes = Vec::new();
    let written = match format {
        OutputFormat::JsonLines => {
            kgraph_io::write_json_line(&mut bytes, *index, graph, nodes, *log_weight)
        }
        OutputFormat::EdgeList if among_others || log_weight.is_some() => {
            kgraph_io::write_edge_list_sample(&mut bytes, *index, graph, nodes, *log_weight)
        }
        _ if log_weight.is_some() => Err(std::io::Error::other(format!(
            "{format} has no place for a sample's weight; use ‹output-format = jsonl›, edgelist or \
             binary"
        ))),
        _ => kgraph_io::write_graph(&mut bytes, format, graph, nodes),
    };
    written.map_err(|cause| Error::request("unsuitable-format", cause.to_string()))?;
    Ok(bytes)
}

impl Samples {
    /// Hands `prepare` of every remaining sample to `consume`, in order.
    fn for_each<T: Send + 'static>(
        &mut self,
        job: &mut Job<'_>,
        prepare: impl Fn(Sample) -> Result<T, Error> + Clone + Send + Sync + 'static,
        mut consume: impl FnMut(T, &mut dyn Host) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let shortest = job.thread_count() as u64;
        let longest = job.batch_length(&self.observed.network.graph);
        let mut length = shortest;
        while !self.remaining.is_empty() {
            let began = Instant::now();
            for prepared in self.draw(length, job, prepare.clone())? {
                consume(prepared, job.host)?;
            }
            // The clock decides only when samples are written, and never what they are.
            length = if began.elapsed() < BATCH_TIME { 2 * length } else { length / 2 };
            length = length.next_multiple_of(shortest).clamp(shortest, longest);
        }
        Ok(())
    }

    fn write_stream(
        &mut self,
        output: &Output,
        format: OutputFormat,
        job: &mut Job<'_>,
    ) -> Result<(), Error> {
        let are_several = self.remaining.end > 1;
        let message = format!(
            "a {format} file holds one graph; give ‹output› a folder that ends in /, or use \
             ‹output-format = jsonl›, edgelist or binary"
        );
        require(holds_many(format) || !are_several, "unsuitable-format", &message)?;
        let mut sink = output.open(job.host)?;
        let network = self.observed.network.clone();
        let prepare = move |sample| formatted(&sample, &network.nodes, format, are_several);
        self.for_each(job, prepare, |bytes, _| sink.write(|out| out.write_all(&bytes)))?;
        sink.finish()
    }

    fn write_folder(
        &mut self,
        folder: &Output,
        format: OutputFormat,
        job: &mut Job<'_>,
    ) -> Result<(), Error> {
        let extension = match format {
            OutputFormat::EdgeList => "txt",
            OutputFormat::Table => "csv",
            OutputFormat::Pajek => "net",
            OutputFormat::Binary => "kgraph",
            other => other.name(),
        };
        let count = self.remaining.end;
        let digits = count.saturating_sub(1).to_string().len();
        let name = |index: u64| format!("sample-{index:0digits$}.{extension}");
        folder.create_folder()?;
        let network = self.observed.network.clone();
        let prepare = move |sample: Sample| {
            Ok((sample.index, formatted(&sample, &network.nodes, format, false)?))
        };
        self.for_each(job, prepare, |(index, bytes), host| {
            folder.file_within(&name(index)).write_all(bytes, host)
        })?;
        let is_new = |index, file: &str| index < count && name(index) == file;
        job.tell(folder.path.as_deref().and_then(|path| stale_samples(path, is_new)).as_slice());
        Ok(())
    }

    fn write_ensemble(
        &mut self,
        output: &Output,
        resume: bool,
        job: &mut Job<'_>,
    ) -> Result<(), Error> {
        let count = self.remaining.end;
        let run = self.model.run(self.seed, count);
        let network = self.observed.network.clone();
        let Some(path) = &output.path else {
            let mut sink = output.open(job.host)?;
            let name = Path::new("to standard output");
            let writer = EnsembleWriter::new(sink.writer(), &network, &run);
            self.complete(writer.map_err(|cause| Error::system("write", name, cause))?, name, job)?;
            return sink.finish();
        };
        output.require_no_input(path)?;
        let writer = if resume {
            let writer = EnsembleWriter::resume(path, &network, &run)?;
            let finished = writer.finished();
            job.note("resumed", format!("{finished} of {count} samples were there already"));
            writer
        } else {
            let writer = EnsembleWriter::create(path, &network, &run);
            writer.map_err(|cause| Error::system("write", path, cause))?
        };
        self.complete(writer, path, job).map_err(|cause| match cause {
            // The host knows why it stopped, and wants its own error back.
            Error::Host(_) => cause,
            _ => Error::Unfinished { path: path.clone(), cause: Box::new(cause) },
        })
    }

    fn complete(
        &mut self,
        mut writer: EnsembleWriter<impl Write>,
        name: &Path,
        job: &mut Job<'_>,
    ) -> Result<(), Error> {
        self.remaining = writer.remaining();
        job.expect_samples(self.remaining.end - self.remaining.start);
        self.for_each(job, Ok, |sample: Sample, _| {
            let written = writer.write_sample(&sample);
            written.map_err(|cause| Error::system("write", name, cause))
        })
    }
}

/// Names the samples in `folder` that an earlier run left. They are the user's, so they stay.
fn stale_samples(folder: &Path, is_new: impl Fn(u64, &str) -> bool) -> Option<Remark> {
    const MOST_NAMED: usize = 10;
    let index_of = |file: &str| file.strip_prefix("sample-")?.split_once('.')?.0.parse().ok();
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let files = entries.map(|entry| entry.file_name().to_string_lossy().into_owned());
    let mut stale: Vec<String> =
        files.filter(|file| index_of(file).is_some_and(|index| !is_new(index, file))).collect();
    stale.sort();
    if stale.len() > MOST_NAMED {
        let more = stale.split_off(MOST_NAMED).len();
        stale.push(format!("and {more} more"));
    }
    let message = format!(
        "{} also holds samples of an earlier run: {}; delete them, or use a new folder",
        folder.display(),
        stale.join(", ")
    );
    (!stale.is_empty()).then(|| Remark::warning("stale-samples", message))
}
