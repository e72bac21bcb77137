//! From what the user names to the network that they mean.

use std::path::PathBuf;
use std::sync::Arc;

use kgraph_core::Direction;
use kgraph_io::prepare::{DistanceMatrix, NodeOrder};
use kgraph_io::{
    Attribute, Frame, Loaded, Network, NodeTableOptions, Object, PairOrder, ReadOptions,
    SET_ATTRIBUTE, TO_ATTRIBUTE, prepare, read_object,
};
use kgraph_null::LargestComponent;
use serde::{Deserialize, Serialize};

use crate::error::require;
use crate::job::{Job, READING};
use crate::many::SharedFile;
use crate::observed::StoredSamples;
use crate::{Error, Host, Location, Observed};

/// Past this, sums over samples and the axes of figures would overflow.
const MOST_TOTAL_WEIGHT: f64 = 1e300;

/// Where a network comes from.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Source {
    /// A file or a stream, in any format.
    File(Location),
    /// A network that is in memory already. It does not serialize.
    #[serde(skip)]
    Memory(Box<Observed>),
    /// A matrix, table or graph of another program, which is read as a file is. Nor does this.
    #[serde(skip)]
    Object(Arc<Object>),
}

/// The nodes that a statistic of a set is about.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum NodeSet {
    /// A file that lists their names.
    File(Location),
    /// Their names.
    Names(Vec<String>),
}

/// How far apart the nodes lie, for `+lengths`.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Distances {
    /// A matrix, or a list of all pairs, in any format.
    File(Location),
    /// A matrix in memory.
    Matrix(DistanceMatrix),
    /// The attributes that are coordinates. A longitude and a latitude give great circles.
    Coordinates(Vec<String>),
}

/// The pairs of nodes that `+fixed` leaves as they are.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FixedPairs {
    /// A file in any format, whose edges they are.
    File(Location),
    /// The names of their nodes.
    Names(Vec<[String; 2]>),
}

/// A network, and what to do with it before any question is asked.
///
/// The steps are always taken in this order: read it, add attributes, join distances, fixed pairs and a
/// second network, keep the largest component, take coordinates, and mark the sets.
///
/// ```
/// let mut input = kgraph::Input::path("example:florentine");
/// input.largest_component = true;
/// assert_eq!(input.load(&mut Vec::new())?.network.graph.node_count(), 15);
/// # Ok::<(), kgraph::Error>(())
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Input {
    /// Where the network is. The default is standard input.
    pub source: Source,
    /// How to read it. Of a network in memory, only direction and edge weights can be changed.
    pub reading: ReadOptions,
    /// A table of attributes, joined by the nodes' names.
    pub node_table: Option<Location>,
    /// The same in memory. It does not serialize.
    #[serde(skip)]
    pub node_frame: Option<Arc<Frame>>,
    /// How to read that table.
    pub table_reading: NodeTableOptions,
    /// Further attributes, each with a value or none for every node in order.
    pub attributes: Vec<(String, Vec<Option<String>>)>,
    /// Whether to keep the largest connected component alone.
    pub largest_component: bool,
    /// Whether to ignore the sides of a two-mode network.
    pub one_mode: bool,
    /// A set of nodes to mark.
    pub set: Option<NodeSet>,
    /// A second set, which `proximity` and `separation` measure distances to.
    pub to: Option<NodeSet>,
    /// Another network on the same nodes, for `edge-correlation`.
    pub second: Option<Source>,
    /// Which of several networks in that file to take.
    pub second_layer: Option<String>,
    /// Distances between the nodes.
    pub distances: Option<Distances>,
    /// Pairs of nodes to fix, in place of any missing cells of the network's matrix.
    pub fixed_pairs: Option<FixedPairs>,
    /// The source's file, if other inputs read it too.
    #[serde(skip)]
    pub(crate) shared_file: Option<Arc<SharedFile>>,
}

impl Default for Input {
    fn default() -> Self {
        Self {
            source: Source::File(Location::StandardInput),
            reading: ReadOptions::default(),
            node_table: None,
            node_frame: None,
            table_reading: NodeTableOptions::default(),
            attributes: Vec::new(),
            largest_component: false,
            one_mode: false,
            set: None,
            to: None,
            second: None,
            second_layer: None,
            distances: None,
            fixed_pairs: None,
            shared_file: None,
        }
    }
}

impl Input {
    /// A file, or a built-in graph such as `example:karate`, with everything about it detected.
    pub fn path(path: impl Into<PathBuf>) -> Self {
        Self { source: Source::File(Location::Path(path.into())), ..Self::default() }
    }

    /// A [`Network`] in memory, or one that was loaded before.
    pub fn network(network: impl Into<Observed>) -> Self {
        Self { source: Source::Memory(Box::new(network.into())), ..Self::default() }
    }

    /// The files that are read beside the network's own.
    pub(crate) fn other_files(&self) -> Vec<&Location> {
        let mut files = Vec::from_iter(&self.node_table);
        for set in [&self.set, &self.to] {
            if let Some(NodeSet::File(file)) = set {
                files.push(file);
            }
        }
        if let Some(Source::File(file)) = &self.second {
            files.push(file);
        }
        if let Some(Distances::File(file)) = &self.distances {
            files.push(file);
        }
        if let Some(FixedPairs::File(file)) = &self.fixed_pairs {
            files.push(file);
        }
        files
    }

    /// Takes all the steps. A request does this by itself.
    pub fn load(&self, host: &mut dyn Host) -> Result<Observed, Error> {
        self.load_with(false, host)
    }

    /// The same, with edge weights if one of these models or statistics needs them.
    #[doc(hidden)]
    pub fn load_for(
        &self,
        models: &[String],
        statistics: &[String],
        host: &mut dyn Host,
    ) -> Result<Observed, Error> {
        let observed = self.load_with(kgraph_null::needs_edge_weights(models, statistics), host)?;
        let weights = observed.network.graph.edge_weights().unwrap_or_default();
        let is_moderate =
            weights.iter().map(|weight| weight.abs()).sum::<f64>() <= MOST_TOTAL_WEIGHT;
        let message = format!(
            "the edge weights add up to more than {MOST_TOTAL_WEIGHT:e}; give them in a larger unit"
        );
        require(is_moderate, "huge-weights", &message)?;
        Ok(observed)
    }

    fn load_with(&self, needs_weights: bool, host: &mut dyn Host) -> Result<Observed, Error> {
        let already_told = match &self.source {
            Source::Memory(observed) => observed.remarks.len(),
            _ => 0,
        };
        let input = self.clone();
        let mut job = Job::on_one_thread(host)?;
        job.begin(READING);
        let observed = job.work(move |_| input.take_steps(needs_weights))?;
        job.tell(&observed.remarks[already_told..]);
        Ok(observed)
    }

    fn take_steps(mut self, needs_weights: bool) -> Result<Observed, Error> {
        let ReadOptions { edge_weights, threshold, density, direction, .. } = self.reading;
        let says_what_weights_mean = self.reading.absolute || self.reading.weights_are_lengths;
        // A file's reader thins it, and remarks on its weights.
        let must_thin = matches!(self.source, Source::Memory(_))
            && (edge_weights || threshold.is_some() || density.is_some() || says_what_weights_mean);
        self.reading.edge_weights |= needs_weights;
        if self.one_mode {
            self.reading.two_mode.get_or_insert(false);
        }
        let mut observed = match self.source {
            Source::File(location) => read(location, self.shared_file.as_deref(), &self.reading)?,
            Source::Object(object) => {
                Observed::of_loaded(read_object(&object, "the network", &self.reading)?)
            }
            Source::Memory(mut observed) => {
                if self.reading.weights_are_lengths {
                    Arc::make_mut(&mut observed.network).nodes.set_weights_are_lengths(true);
                }
                redirected(*observed, direction)?
            }
        };
        observed.one_mode |= self.one_mode;

        if let Some(table) = self.node_table {
            let network = Arc::make_mut(&mut observed.network);
            let options = &self.table_reading;
            observed.remarks.extend(match &table {
                Location::Path(path) => prepare::join_node_table_path(network, path, options)?,
                _ => prepare::join_node_table(network, std::io::stdin(), &table.name(), options)?,
            });
            observed.read_from.push(table);
        }
        if let Some(frame) = self.node_frame {
            let network = Arc::make_mut(&mut observed.network);
            observed.remarks.extend(prepare::join_node_frame(
                network,
                &frame,
                &self.table_reading,
            )?);
        }
        for (name, values) in self.attributes {
            let nodes = &mut Arc::make_mut(&mut observed.network).nodes;
            nodes.set_attribute(&name, Attribute::from_values(values))?;
        }
        // The attributes may give sides, which change what a density means.
        if must_thin {
            let network = Arc::make_mut(&mut observed.network);
            observed.remarks.extend(prepare::thin(network, &self.reading)?);
        }
        if let Some(distances) = &self.distances {
            join_distances(&mut observed, distances)?;
        }
        if let Some(pairs) = self.fixed_pairs {
            fix(&mut observed, pairs)?;
        }
        if let Some(second) = self.second {
            let mut reading = ReadOptions::default();
            reading.direction = direction;
            reading.layer = self.second_layer;
            join_second(&mut observed, second, &reading)?;
        }
        if self.largest_component {
            let largest = LargestComponent::of(&observed.network);
            observed.remarks.push(kgraph_core::Remark::note("largest-component", largest.note));
            observed.network = Arc::new(largest.network);
            observed.old_ids = Some(largest.old_ids);
        }
        // Nodes that have been left out need no coordinates.
        if let Some(Distances::Coordinates(names)) = &self.distances {
            let network = Arc::make_mut(&mut observed.network);
            observed.remarks.extend(prepare::place_at_coordinates(network, names)?);
        }
        // The sets come last, so that members which the network has lost are named.
        if let Some(set) = self.set {
            mark(&mut observed, SET_ATTRIBUTE, set)?;
            observed.given_statistics.extend(["edges-within", "set-component"]);
        }
        if let Some(set) = self.to {
            mark(&mut observed, TO_ATTRIBUTE, set)?;
            observed.given_statistics.extend(["proximity", "separation"]);
        }
        Ok(observed)
    }
}

fn read(
    location: Location,
    shared: Option<&SharedFile>,
    options: &ReadOptions,
) -> Result<Observed, Error> {
    let (loaded, samples) = match (&location, shared) {
        (Location::Path(path), Some(file)) => {
            (file.read(options)?, Some(StoredSamples::File(path.clone())))
        }
        (Location::StandardInput, Some(file)) => (file.read(options)?, None),
        (Location::Path(path), None) => {
            (kgraph_io::read_path(path, options)?, Some(StoredSamples::File(path.clone())))
        }
        (Location::StandardInput, None) => {
            let bytes = location.bytes()?;
            let loaded = kgraph_io::read(bytes.as_slice(), &location.name(), options)?;
            let samples = loaded.run.is_some().then(|| StoredSamples::StandardInput(bytes.into()));
            (loaded, samples)
        }
    };
    let mut observed = Observed::of_loaded(loaded);
    // One sample of an ensemble is a network like any other.
    observed.run.take_if(|_| options.sample.is_some() || samples.is_none());
    observed.samples = samples.filter(|_| observed.run.is_some());
    observed.read_from.push(location);
    Ok(observed)
}

fn redirected(mut observed: Observed, wanted: Option<Direction>) -> Result<Observed, Error> {
    let Network { graph, nodes } = &*observed.network;
    if wanted.is_some_and(|wanted| wanted != graph.direction()) {
        let weights = graph.edge_weights().map(<[f64]>::to_vec);
        let order = PairOrder::Stated(graph.direction());
        let (graph, _, remarks) =
            prepare::from_pairs(nodes, graph.edges().to_vec(), weights, order, wanted)?;
        observed.remarks.extend(remarks);
        observed.network = Arc::new(Network { graph, nodes: nodes.clone() });
    }
    Ok(observed)
}

fn mark(observed: &mut Observed, attribute: &str, set: NodeSet) -> Result<(), Error> {
    let nodes = &mut Arc::make_mut(&mut observed.network).nodes;
    observed.remarks.extend(match set {
        NodeSet::Names(names) => prepare::mark_nodes_as(nodes, attribute, &names)?,
        NodeSet::File(file) => {
            let remarks = prepare::mark_node_set_as(
                nodes,
                attribute,
                file.bytes()?.as_slice(),
                &file.name(),
            )?;
            observed.read_from.push(file);
            remarks
        }
    });
    Ok(())
}

fn join_distances(observed: &mut Observed, distances: &Distances) -> Result<(), Error> {
    let network = Arc::make_mut(&mut observed.network);
    let order = observed.node_order;
    observed.remarks.extend(match distances {
        Distances::File(file) => {
            observed.read_from.push(file.clone());
            prepare::join_distances(network, &file.bytes()?, &file.name(), order)?
        }
        Distances::Matrix(matrix) => prepare::join_distance_matrix(network, matrix, order)?,
        Distances::Coordinates(_) => Vec::new(),
    });
    observed.given_keys.push("lengths");
    Ok(())
}

fn fix(observed: &mut Observed, pairs: FixedPairs) -> Result<(), Error> {
    let network = Arc::make_mut(&mut observed.network);
    let order = observed.node_order;
    observed.remarks.extend(match pairs {
        FixedPairs::Names(names) => prepare::fix_pairs(network, &names)?,
        FixedPairs::File(file) => {
            observed.read_from.push(file.clone());
            prepare::join_fixed_pairs(network, &file.bytes()?, &file.name(), order)?
        }
    });
    observed.given_keys.push("fixed");
    Ok(())
}

fn join_second(
    observed: &mut Observed,
    second: Source,
    reading: &ReadOptions,
) -> Result<(), Error> {
    let network = Arc::make_mut(&mut observed.network);
    let order = observed.node_order;
    observed.remarks.extend(match second {
        Source::Memory(other) => {
            prepare::join_second_network(network, &other.network, [order, other.node_order])?
        }
        Source::Object(object) => {
            let other = read_like(&object, network, reading)?;
            let orders = [order, NodeOrder::of(other.format)];
            [other.remarks, prepare::join_second_network(network, &other.network, orders)?].concat()
        }
        Source::File(file) => {
            observed.read_from.push(file.clone());
            prepare::join_second(network, &file.bytes()?, &file.name(), reading, order)?
        }
    });
    observed.given_statistics.push("edge-correlation");
    Ok(())
}

/// Reads a second network with the direction, the sides and any weights of the `first`.
fn read_like(second: &Object, first: &Network, reading: &ReadOptions) -> Result<Loaded, Error> {
    const NAME: &str = "the second network";
    let mut reading = reading.clone();
    if first.graph.is_directed() {
        reading.direction.get_or_insert(Direction::Directed);
    }
    if matches!(second, Object::Matrix(_)) && kgraph_null::side_attribute(first).is_some() {
        reading.two_mode = Some(true);
    }
    let plain = read_object(second, NAME, &reading)?;
    reading.edge_weights = plain.account.has_edge_weights && first.graph.edge_weights().is_some();
    Ok(if reading.edge_weights { read_object(second, NAME, &reading)? } else { plain })
}
