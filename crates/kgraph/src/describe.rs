//! Facts about one network, with no randomness.
//!
//! ```
//! let karate = kgraph::Input::path("example:karate");
//! assert_eq!(kgraph::describe::info(&karate, &mut Vec::new())?.overview.triangles, 45);
//! assert_eq!(kgraph::describe::info(&karate, &mut Vec::new())?.overview.max_core, 4);
//! # Ok::<(), kgraph::Error>(())
//! ```

use std::sync::Arc;

use kgraph_core::{Cancel, Remark};
use kgraph_decomp::Fingerprint;
use kgraph_io::{Network, OutputFormat};
use kgraph_null::{Battery, CENTRALITIES, Options, Overview, Preset, Value, node_values};
use serde::{Deserialize, Serialize, Serializer};

use crate::job::{Job, spelled_remark, tell};
pub use crate::many::stats_of_many;
use crate::{Error, Host, Input, Observed, Output, Sampling, StoredRun};

const BETWEENNESS: &str = "betweenness";

/// What a network is, and how it was read. Serialized, this is the JSON of `kgraph info`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Info {
    /// Its size and shape.
    #[serde(flatten)]
    pub overview: Overview,
    /// Whether it has two sides.
    pub two_mode: bool,
    /// Whether its file has edge weights, be they read or not.
    pub edge_weights: bool,
    /// The names of its nodes' attributes.
    pub attributes: Vec<String>,
    /// The format of its file.
    pub format: Option<&'static str>,
    /// What was opened on the way to the data, such as a sheet of a workbook.
    pub container: Option<String>,
    /// Whether a row names the columns.
    pub header: Option<bool>,
    /// Whether a column names the rows of a matrix.
    pub row_labels: Option<bool>,
    /// The source and target columns of an edge list.
    pub node_columns: Option<[String; 2]>,
    /// The column or attribute that the weights were read from.
    pub weight_column: Option<String>,
    /// The sum of the edge weights, if they were read.
    pub total_weight: Option<f64>,
    /// The names of its file's layers, if that has any.
    pub layers: Option<Vec<String>>,
    /// The one of them that was read.
    pub layer: Option<String>,
    /// Its direction and its sides in words.
    pub kind: String,
    /// The first few edges, as its file lists them.
    pub first_edges: Vec<[String; 2]>,
    /// How its stored samples were drawn, if it has any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ensemble: Option<StoredRun>,
    /// What was dropped, ignored or assumed.
    pub remarks: Vec<Remark>,
}

/// Something for each node of a network, in order.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ByNode<T> {
    /// The network, which has the nodes' names.
    pub network: Arc<Network>,
    /// One for each node.
    pub values: Vec<T>,
}

/// The numbers of one graph by their keys. It serializes as a map, with counts of any size.
#[derive(Clone, Debug, PartialEq)]
pub struct Numbers(pub Vec<(String, Value)>);

impl Serialize for Numbers {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

/// The response of [`stats`].
pub enum Stats {
    /// The numbers of a network.
    Network(Numbers),
    /// The index and the numbers of each sample of a stored ensemble, measured as they are asked
    /// for. A sample's importance is its last number, `log_weight`.
    Samples(Box<dyn Iterator<Item = Result<(u64, Numbers), Error>>>),
}

/// The graph whose nodes are the colours. Serialized, this is the JSON of `kgraph colors --quotient`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Quotient {
    /// How many whole rounds split a colour.
    pub rounds: u32,
    /// The size of each colour, and the arcs between colours.
    #[serde(flatten)]
    pub graph: kgraph_decomp::Quotient,
}

fn compute<T: Send + 'static>(
    observed: &Observed,
    host: &mut dyn Host,
    work: impl FnOnce(&Network, &Cancel) -> Result<T, Error> + Send + 'static,
) -> Result<T, Error> {
    let network = observed.network.clone();
    Job::on_one_thread(host)?.work(move |control| work(&network, control.cancel()))
}

/// Says what the input holds.
pub fn info(input: &Input, host: &mut dyn Host) -> Result<Info, Error> {
    let observed = input.load(host)?;
    let Network { graph, nodes } = &*observed.network;
    let dropped = observed.dropped;
    let (format, account) = observed.file.clone().unzip();
    let account = account.unwrap_or_default();
    Ok(Info {
        overview: compute(&observed, host, move |whole, _| {
            Ok(Overview::of(&whole.graph, dropped))
        })?,
        two_mode: observed.is_two_mode(),
        // A file without weights can be read as if each edge weighed 1.
        edge_weights: account.has_edge_weights
            || (observed.file.is_none() && graph.edge_weights().is_some()),
        attributes: nodes.attribute_names().map(str::to_owned).collect(),
        format: format.map(|format| format.name()),
        container: (!account.containers.is_empty()).then(|| account.containers.join(", ")),
        header: account.header,
        row_labels: account.row_labels,
        node_columns: account.node_columns,
        weight_column: account.weight_column,
        total_weight: observed.total_weight(),
        layers: Some(account.layers).filter(|layers| !layers.is_empty()),
        layer: account.layer,
        kind: observed.kind(),
        first_edges: account.first_edges,
        ensemble: observed.run.as_ref().map(StoredRun::from),
        remarks: observed.remarks.iter().map(|remark| spelled_remark(host, remark)).collect(),
    })
}

/// Measures the network, or each sample of a stored ensemble. The default is a test's statistics.
pub fn stats(input: &Input, statistics: &[String], host: &mut dyn Host) -> Result<Stats, Error> {
    let observed = input.load_for(&[], statistics, host)?;
    let battery = battery_for(&observed, statistics, host)?;
    let Some(stored) = observed.ensemble()? else {
        return measured(battery, &observed, host).map(Stats::Network);
    };
    Ok(Stats::Samples(Box::new(stored.map(move |sample| {
        let sample = sample?;
        let mut values = battery.values_of(&sample, &Cancel::new())?;
        values.extend(sample.log_weight.map(|log| ("log_weight".to_owned(), Value::Real(log))));
        Ok((sample.index, Numbers(values)))
    }))))
}

pub(crate) fn numbers_of_network(
    input: &Input,
    statistics: &[String],
    host: &mut dyn Host,
) -> Result<Numbers, Error> {
    let observed = input.load_for(&[], statistics, host)?;
    if observed.run.is_some() {
        let note = "the network is measured, and not its stored samples";
        tell(host, &[Remark::note("stored-samples-unused", note)]);
    }
    measured(battery_for(&observed, statistics, host)?, &observed, host)
}

fn battery_for(
    observed: &Observed,
    statistics: &[String],
    host: &mut dyn Host,
) -> Result<Battery, Error> {
    let mut names = statistics.to_vec();
    if names.is_empty() {
        let options = Sampling::default().of(observed).options;
        let usual = Preset::for_test_with(&observed.network, &options).statistics;
        names = observed.default_statistics(usual);
    }
    let prepare = if observed.one_mode { Battery::one_mode } else { Battery::new };
    let battery = compute(observed, host, move |network, cancel| {
        Ok(prepare(network, names.as_slice(), cancel)?)
    })?;
    tell(host, &battery.remarks());
    Ok(battery)
}

fn measured(battery: Battery, observed: &Observed, host: &mut dyn Host) -> Result<Numbers, Error> {
    compute(observed, host, move |network, cancel| {
        Ok(Numbers(battery.values(&network.graph, cancel)?))
    })
}

/// What the nodes are peeled by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum CoresBy {
    /// The usual core numbers, with direction ignored.
    #[default]
    Degree,
    /// Incoming arcs.
    In,
    /// Outgoing arcs.
    Out,
    /// Sums of edge weights, with direction ignored.
    Strength,
    /// Degree, but a node's value is the round that removes it.
    Onion,
}

/// Each node's place in a decomposition. Only those by strength can be fractions.
///
/// ```
/// use kgraph::describe::{CoresBy, cores};
///
/// let novel = kgraph::Input::path("example:lesmis");
/// let strongest = cores(&novel, CoresBy::Strength, &mut Vec::new())?.values.into_iter();
/// assert_eq!(strongest.fold(0.0, f64::max), 40.0);
/// # Ok::<(), kgraph::Error>(())
/// ```
pub fn cores(input: &Input, by: CoresBy, host: &mut dyn Host) -> Result<ByNode<f64>, Error> {
    let name = match by {
        CoresBy::Degree => "core-number",
        CoresBy::In => "in-core",
        CoresBy::Out => "out-core",
        CoresBy::Strength => "strength-core",
        CoresBy::Onion => "onion-layer",
    };
    let observed = input.load_for(&[], &[name.into()], host)?;
    if !matches!(by, CoresBy::In | CoresBy::Out) {
        tell(host, observed.note_on_direction().as_slice());
    } else if !observed.network.graph.is_directed() {
        let note = "the network is undirected, so these are its usual core numbers; \
                    ‹direction = directed› reads arcs";
        tell(host, &[Remark::note("ignores-direction", note)]);
    }
    let values =
        compute(&observed, host, |network, cancel| Ok(node_values(network, name, cancel)?))?;
    Ok(ByNode { network: observed.network, values })
}

/// The core fingerprint, with direction ignored.
pub fn fingerprint(input: &Input, host: &mut dyn Host) -> Result<Fingerprint, Error> {
    let observed = input.load(host)?;
    tell(host, observed.note_on_direction().as_slice());
    compute(&observed, host, |network, _| Ok(Fingerprint::of(&network.graph)))
}

fn coloring(
    input: &Input,
    options: &Options,
    host: &mut dyn Host,
) -> Result<(Observed, kgraph_null::Coloring), Error> {
    let observed = input.load(host)?;
    let options = options.clone();
    let found =
        compute(&observed, host, move |whole, _| Ok(kgraph_null::coloring(whole, &options)?))?;
    tell(host, &found.remarks);
    Ok((observed, found))
}

/// Each node's colour after colour refinement, as [`COLOR_OPTIONS`](kgraph_null::COLOR_OPTIONS) say.
pub fn colors(input: &Input, options: &Options, host: &mut dyn Host) -> Result<ByNode<u32>, Error> {
    let (observed, found) = coloring(input, options, host)?;
    Ok(ByNode { network: observed.network, values: found.colors })
}

/// The quotient graph of those colours.
pub fn quotient(input: &Input, options: &Options, host: &mut dyn Host) -> Result<Quotient, Error> {
    let (observed, found) = coloring(input, options, host)?;
    compute(&observed, host, move |network, _| {
        let graph = kgraph_decomp::Quotient::of(&network.graph, |node| found.colors[node as usize]);
        Ok(Quotient { rounds: found.rounds, graph })
    })
}

/// Each node's score for each of these [`CENTRALITIES`] or `betweenness`, by default PageRank alone.
pub fn centralities(
    input: &Input,
    names: &[String],
    host: &mut dyn Host,
) -> Result<ByNode<Vec<f64>>, Error> {
    let observed = input.load(host)?;
    let names = if names.is_empty() { vec![CENTRALITIES[0].into()] } else { names.to_vec() };
    if observed.network.graph.is_signed() && names.iter().any(|name| name == BETWEENNESS) {
        let note = "betweenness ignores the weights of a signed network";
        tell(host, &[Remark::warning("ignores-weights", note)]);
    }
    let values = compute(&observed, host, move |network, cancel| {
        let mut values = vec![Vec::new(); network.nodes.len()];
        for name in names {
            let scores = match name.as_str() {
                BETWEENNESS => Some(node_values(network, &name, cancel)?),
                _ => kgraph_null::centrality(network, &name, cancel).map_err(with_betweenness)?,
            };
            let Some(scores) = scores else {
                let cause = "its iteration has no limit, or nears it too slowly";
                let message = format!("{name} is undefined for this graph: {cause}");
                return Err(Error::request("undefined-statistic", message));
            };
            for (of_node, score) in values.iter_mut().zip(scores) {
                of_node.push(score);
            }
        }
        Ok(values)
    })?;
    Ok(ByNode { network: observed.network, values })
}

/// Writes the network in another format, and says what that has no place for.
pub fn convert(input: &Input, output: &Output, host: &mut dyn Host) -> Result<(), Error> {
    let format = output.graph_format()?;
    let mut observed = input.load(host)?;
    let is_table = format == OutputFormat::Table;
    // A table shows the sides as its rows and columns.
    let sides = kgraph_null::side_attribute(&observed.network);
    let shown = sides.filter(|_| is_table && !observed.one_mode);
    let others = observed.network.nodes.attribute_names().filter(|&name| Some(name) != shown);
    let lost = format.note_on_attributes(others);
    tell(host, lost.map(|note| Remark::note("attributes-not-written", note)).as_slice());
    if observed.run.is_some() {
        let note =
            "only the observed network is converted; ‹sample› picks one of the stored samples";
        tell(host, &[Remark::note("stored-samples-unused", note)]);
    }
    if is_table {
        let options = Options::from([("one-mode".into(), observed.one_mode.to_string())]);
        let network = Arc::make_mut(&mut observed.network);
        network.nodes = kgraph_null::nodes_for_table(network, &options)?;
    }
    output.beside(&observed).write_network(&observed.network, host)
}

/// Betweenness is offered here too, so a list of the choices must have it.
fn with_betweenness(mut error: kgraph_null::Error) -> kgraph_null::Error {
    if let kgraph_null::Error::Unknown { choices, .. } = &mut error {
        choices.push(BETWEENNESS.into());
    }
    error
}
