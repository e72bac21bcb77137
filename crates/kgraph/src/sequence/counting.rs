//! All the graphs with given degrees or margins: listing them, and counting them.

use std::sync::{Arc, Mutex, PoisonError};

use kgraph_core::{Cancel, Graph};
use kgraph_decomp::Components;
use kgraph_io::{Nodes, OutputFormat};
use kgraph_null::CountEstimate;
use kgraph_realize::{CountError, Margins, Realizations};

use super::{Degrees, Sequence};
use crate::error::require;
use crate::job::Job;
use crate::{Error, Host, Output, Sampling};

const DEFAULT_SAMPLES: u64 = 10_000;
/// A batch of listed graphs has about this many nodes and edges together, and at most this many graphs.
const BATCH_SIZE: usize = 1 << 19;
const LONGEST_BATCH: usize = 1024;

/// Every labelled graph with a sequence, each once, found as they are asked for.
pub struct Enumeration {
    all: Arc<Mutex<Realizations>>,
    nodes: Nodes,
    only_connected: bool,
    /// The arcs from rows to columns are then given as edges.
    is_table: bool,
    /// Batches start small and grow, since the next graph may be hard to find.
    batch_length: usize,
}

impl Sequence {
    /// Checked degrees that stand for the same graphs. A table's rows only send, and its columns
    /// only receive.
    fn as_degrees(&self) -> Result<Degrees, Error> {
        match self {
            Self::Degrees(degrees) if degrees.avoid.is_none() => {
                degrees.check()?;
                Ok(degrees.clone())
            }
            Self::Margins(rows, columns) => {
                let margins = Margins::new(rows, columns)?;
                let in_degrees = Some(margins.in_degrees().into());
                Ok(Degrees { in_degrees, ..Degrees::of(margins.out_degrees().into()) })
            }
            _ => Err(Error::request("unsuitable", "only plain degrees and margins can be counted")),
        }
    }

    /// The exact number of labelled graphs, in decimal since it can be of any size.
    pub fn count(&self, host: &mut dyn Host) -> Result<String, Error> {
        let mut job = Job::on_one_thread(host)?;
        match self.as_degrees() {
            Ok(degrees) => job.work(move |control| degrees.count(control.cancel())),
            Err(error) if error.is_unrealizable() => {
                job.note(super::UNREALIZABLE, error.to_string());
                Ok("0".into())
            }
            Err(error) => Err(error),
        }
    }

    /// Estimates that number from the importance weights of samples, by default 10,000. Only the
    /// samples, the seed and the threads of `sampling` count.
    pub fn estimate_count(
        &self,
        sampling: &Sampling,
        host: &mut dyn Host,
    ) -> Result<CountEstimate, Error> {
        let degrees = self.as_degrees()?;
        require(!degrees.connected, "unsuitable", "no estimate is made for connected graphs")?;
        let samples = sampling.samples.unwrap_or(DEFAULT_SAMPLES);
        let mut job = Job::new(host, sampling.threads)?;
        let like = job.work(move |_| degrees.realize())?;
        let seed = job.seed(sampling.seed);
        job.expect_samples(samples);
        let estimate = job
            .work(move |control| Ok(kgraph_null::estimate_count(&like, seed, samples, control)?))?;
        job.tell(&estimate.remarks);
        Ok(estimate)
    }

    /// Starts to list the graphs.
    pub fn enumerate(&self) -> Result<Enumeration, Error> {
        let degrees = self.as_degrees()?;
        degrees.require_modest_size()?;
        let all = match &degrees.in_degrees {
            Some(in_degrees) => Realizations::directed(&degrees.values, in_degrees)?,
            None => Realizations::undirected(&degrees.values)?,
        };
        let nodes = match self {
            Self::Margins(rows, columns) => Nodes::of_table(rows.len(), columns.len())?,
            _ => Nodes::numbered(degrees.values.len()),
        };
        Ok(Enumeration {
            all: Arc::new(Mutex::new(all)),
            nodes,
            only_connected: degrees.connected,
            is_table: matches!(self, Self::Margins(..)),
            batch_length: 1,
        })
    }
}

impl Degrees {
    fn count(&self, cancel: &Cancel) -> Result<String, Error> {
        let counted = match &self.in_degrees {
            Some(in_degrees) => kgraph_realize::count_directed(&self.values, in_degrees, cancel),
            None if self.connected => {
                self.require_modest_size()?;
                kgraph_realize::count_connected(&self.values, cancel)
            }
            None => kgraph_realize::count_undirected(&self.values, cancel),
        };
        counted.map(|count| count.to_string()).map_err(|cause| match cause {
            CountError::TooHard => Error::request(
                "too-hard",
                "the sequence is too long or too varied to count exactly; use ‹estimate = 10000›",
            ),
            _ => Error::request("invalid-sequence", cause.to_string()),
        })
    }
}

impl Enumeration {
    /// The next graphs, or none at the end.
    pub fn next_batch(&mut self, host: &mut dyn Host) -> Result<Vec<Graph>, Error> {
        self.take(usize::MAX, &mut Job::on_one_thread(host)?)
    }

    fn take(&mut self, most: usize, job: &mut Job<'_>) -> Result<Vec<Graph>, Error> {
        let Self { only_connected, is_table, .. } = *self;
        let length = self.batch_length.min(most);
        self.batch_length = LONGEST_BATCH.min(2 * self.batch_length);
        let all = self.all.clone();
        job.work(move |control| {
            let mut all = all.lock().unwrap_or_else(PoisonError::into_inner);
            let mut graphs = Vec::new();
            let mut size = 0;
            while graphs.len() < length && size < BATCH_SIZE {
                let Some(graph) = all.try_next(control.cancel())? else { break };
                if only_connected && Components::of(&graph).count() > 1 {
                    continue;
                }
                size += graph.node_count() + graph.edge_count();
                graphs.push(if is_table { graph.to_undirected().into_owned() } else { graph });
            }
            Ok(graphs)
        })
    }

    /// Writes the remaining graphs, or `limit` of them, as JSON Lines or as edge lists.
    pub fn write(
        mut self,
        limit: Option<usize>,
        output: &Output,
        host: &mut dyn Host,
    ) -> Result<(), Error> {
        let named = output.format.or_else(|| OutputFormat::from_path(output.path.as_ref()?));
        let format = named.unwrap_or(OutputFormat::JsonLines);
        let as_edge_lists = format == OutputFormat::EdgeList;
        let message = "many graphs go into one file as ‹output-format = jsonl› or edgelist";
        require(as_edge_lists || format == OutputFormat::JsonLines, "unsuitable-format", message)?;
        let mut sink = output.open(host)?;
        let mut job = Job::on_one_thread(host)?;
        let mut written = 0;
        loop {
            let graphs = self.take(limit.unwrap_or(usize::MAX) - written, &mut job)?;
            if graphs.is_empty() {
                return sink.finish();
            }
            for graph in graphs {
                let index = written as u64;
                sink.write(|out| {
                    if as_edge_lists {
                        kgraph_io::write_edge_list_sample(out, index, &graph, &self.nodes, None)
                    } else {
                        kgraph_io::write_json_line(out, index, &graph, &self.nodes, None)
                    }
                })?;
                written += 1;
            }
        }
    }
}
