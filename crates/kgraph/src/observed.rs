use std::collections::BTreeMap;
use std::io::{Cursor, Read};
use std::path::PathBuf;
use std::sync::Arc;

use kgraph_core::{Direction, Dropped, Edge, NodeId, Remark};
use kgraph_io::binary::{EnsembleReader, Run};
use kgraph_io::prepare::NodeOrder;
use kgraph_io::{
    Account, Frame, InputFormat, Loaded, Network, Nodes, PairOrder, ReadOptions, prepare,
};
use kgraph_null::{Model, Options};
use serde::Serialize;

use crate::job::{Job, READING, tell};
use crate::{Error, Host, Location};

/// A network as the user means it, and how it was read. Its clones share the network.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Observed {
    /// The network, after every step that its [`Input`](crate::Input) asked for.
    pub network: Arc<Network>,
    /// The loops and repeats that were left out.
    pub dropped: Dropped,
    /// What was ignored or assumed on the way.
    pub remarks: Vec<Remark>,
    /// The id that each node had before, if only the largest component was kept.
    pub old_ids: Option<Vec<NodeId>>,
    /// How the samples were drawn, if it came with some.
    pub run: Option<Run>,
    pub(crate) samples: Option<StoredSamples>,
    pub(crate) file: Option<(InputFormat, Account)>,
    /// All that was read for it, the network's own file first. None of it may be written over.
    pub(crate) read_from: Vec<Location>,
    pub(crate) one_mode: bool,
    /// The statistics whose inputs, such as a set, were given beside the network.
    pub(crate) given_statistics: Vec<&'static str>,
    pub(crate) node_order: NodeOrder,
    /// The keys of a model, such as `lengths`, whose inputs were given beside the network.
    pub(crate) given_keys: Vec<&'static str>,
}

/// A stream can be read only once, so its bytes are kept if it holds an ensemble.
#[derive(Clone, Debug)]
pub(crate) enum StoredSamples {
    File(PathBuf),
    StandardInput(Arc<[u8]>),
}

/// How the samples of a stored ensemble were drawn, as JSON shows it.
#[derive(Clone, Debug, Serialize)]
pub struct StoredRun {
    model: String,
    method: String,
    options: BTreeMap<String, String>,
    seed: u64,
    samples: u64,
    version: String,
}

impl From<&Run> for StoredRun {
    fn from(run: &Run) -> Self {
        let Run { model, method, settings, seed, sample_count, version, .. } = run.clone();
        Self { model, method, options: settings, seed, samples: sample_count, version }
    }
}

impl From<Network> for Observed {
    fn from(network: Network) -> Self {
        Self::sharing(Arc::new(network))
    }
}

impl Observed {
    /// A network from pairs of node ids, under the rules for those of a file. `order` says what the
    /// order within a pair means, and `direction` overrides that.
    pub fn from_pairs(
        nodes: Nodes,
        pairs: Vec<Edge>,
        weights: Option<Vec<f64>>,
        order: PairOrder,
        direction: Option<Direction>,
        host: &mut dyn Host,
    ) -> Result<Self, Error> {
        let observed = Job::on_one_thread(host)?.work(move |_| {
            let (graph, dropped, mut remarks) =
                prepare::from_pairs(&nodes, pairs, weights, order, direction)?;
            remarks.extend(dropped.remark());
            let is_list = order == PairOrder::Unstated;
            let node_order = if is_list { NodeOrder::Incidental } else { NodeOrder::Stated };
            Ok(Self { dropped, remarks, node_order, ..Network { graph, nodes }.into() })
        })?;
        tell(host, &observed.remarks);
        Ok(observed)
    }

    /// A network from a data frame, under the rules for the same table in a file.
    pub fn from_frame(
        frame: Frame,
        reading: ReadOptions,
        host: &mut dyn Host,
    ) -> Result<Self, Error> {
        let read =
            move |_: &_| Ok(Self::of_loaded(kgraph_io::read_frame(&frame, "the table", &reading)?));
        let mut job = Job::on_one_thread(host)?;
        job.begin(READING);
        let observed = job.work(read)?;
        drop(job);
        tell(host, &observed.remarks);
        Ok(observed)
    }

    pub(crate) fn of_loaded(loaded: Loaded) -> Self {
        let Loaded { network, dropped, format, mut remarks, account, run, .. } = loaded;
        remarks.extend(dropped.remark());
        let file = Some((format, account));
        let node_order = NodeOrder::of(format);
        Self { dropped, remarks, run, file, node_order, ..network.into() }
    }

    /// The format of its file or table, and where in that it was found.
    pub fn account(&self) -> Option<(InputFormat, &Account)> {
        self.file.as_ref().map(|(format, account)| (*format, account))
    }

    fn sharing(network: Arc<Network>) -> Self {
        Self {
            network,
            dropped: Dropped::default(),
            remarks: Vec::new(),
            old_ids: None,
            run: None,
            samples: None,
            file: None,
            read_from: Vec::new(),
            one_mode: false,
            given_statistics: Vec::new(),
            node_order: NodeOrder::Stated,
            given_keys: Vec::new(),
        }
    }

    /// The network as a value of its own: no longer tied to its files, or to the samples in them.
    #[must_use]
    pub fn detached(self) -> Self {
        let Self { network, dropped, remarks, file, node_order, .. } = self;
        Self { dropped, remarks, file, node_order, ..Self::sharing(network) }
    }

    /// The same network, with the samples of the ensemble at `path` as its own.
    #[doc(hidden)]
    pub fn with_stored_samples(mut self, path: PathBuf) -> Result<Self, Error> {
        self.run = Some(EnsembleReader::open(&path)?.run().clone());
        self.read_from.insert(0, Location::Path(path.clone()));
        self.samples = Some(StoredSamples::File(path));
        Ok(self)
    }

    /// One pass over the samples that came with it, if any did.
    pub(crate) fn ensemble(&self) -> Result<Option<EnsembleReader<Box<dyn Read>>>, Error> {
        let (bytes, from): (Box<dyn Read>, _) = match self.samples.clone() {
            None => return Ok(None),
            Some(StoredSamples::File(path)) => {
                let file = std::fs::File::open(&path);
                let file = file.map_err(|cause| Error::system("read", &path, cause))?;
                (Box::new(file), Location::Path(path))
            }
            Some(StoredSamples::StandardInput(bytes)) => {
                (Box::new(Cursor::new(bytes)), Location::StandardInput)
            }
        };
        Ok(Some(EnsembleReader::new(bytes, &from.name())?))
    }

    pub(crate) fn is_two_mode(&self) -> bool {
        !self.one_mode && kgraph_null::side_attribute(&self.network).is_some()
    }

    /// For a request of one model, that which uses all that was given about the pairs.
    /// A key that is among the `options` already stays out of the name, which would override it.
    pub(crate) fn model_for_given_pairs(&self, options: &Options) -> Option<String> {
        let mut model = String::from("config");
        for key in self.given_keys.iter().filter(|&&key| !options.contains_key(key)) {
            model += &format!("+{key}");
        }
        (!self.given_keys.is_empty()).then_some(model)
    }

    /// A note for each input about the pairs that none of the models uses.
    pub(crate) fn notes_on_unused(&self, models: &[Model]) -> Vec<Remark> {
        let specs = Vec::from_iter(models.iter().map(Model::spec));
        let is_unused = |key: &&&str| !specs.iter().any(|spec| spec.options.contains_key(**key));
        let note = |&key: &&str| {
            let input = if key == "lengths" { "distances" } else { "fixed pairs" };
            let message = format!("no model uses the {input}; ‹model = config+{key}› does");
            Remark::note("unused-setting", message)
        };
        self.given_keys.iter().filter(is_unused).map(note).collect()
    }

    /// The note for work that takes no account of direction.
    pub(crate) fn note_on_direction(&self) -> Option<Remark> {
        let note = || Remark::note("ignores-direction", "the direction of the edges is ignored");
        self.network.graph.is_directed().then(note)
    }

    /// The statistics to measure when none are named: the `usual` ones, and those of any sets or
    /// second network.
    pub(crate) fn default_statistics(&self, mut usual: Vec<String>) -> Vec<String> {
        usual.extend(self.given_statistics.iter().map(|&name| name.to_owned()));
        usual
    }
}
