//! From numbers to graphs.

mod counting;
mod models;
mod reading;

use std::ops::RangeInclusive;

use kgraph_core::{Cancel, Graph, NodeId, Stream};
use kgraph_decomp::{Fingerprint, FingerprintSpec};
use kgraph_io::{Network, Nodes};
use kgraph_null::{require_modest_degrees, require_modest_size};
use kgraph_realize::{FingerprintSampler, HSequence, Margins, RandicSearch};
use serde::{Deserialize, Serialize};

use crate::error::require;
use crate::job::Job;
use crate::{Error, Host};
pub use counting::Enumeration;

/// Numbers that stand for all the graphs that have them. Node `i` gets the `i`-th value.
///
/// ```
/// use kgraph::{Degrees, Sequence};
///
/// let rings = Sequence::Degrees(Degrees::of(vec![2; 6]));
/// assert_eq!(rings.check()?.reason, None);
/// assert_eq!(rings.count(&mut Vec::new())?, "70");
/// # Ok::<(), kgraph::Error>(())
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Sequence {
    /// The degrees of a simple graph.
    Degrees(Degrees),
    /// The sums of the rows, and those of the columns, of a table of zeros and ones.
    Margins(Vec<u32>, Vec<u32>),
    /// Core numbers.
    Cores(Vec<u32>),
    /// The large degrees alone, which stand for the one graph of their H-sequence.
    Tail(Vec<u32>),
    /// A core fingerprint.
    Fingerprint(FingerprintSpec),
}

/// Degrees, and what else is asked of a graph with them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Degrees {
    /// Each node's degree, or its out-degree.
    pub values: Vec<u32>,
    /// These make the graph directed.
    pub in_degrees: Option<Vec<u32>>,
    /// Whether the graph must be connected.
    pub connected: bool,
    /// A node, and those that it must not be joined to.
    pub avoid: Option<(NodeId, Vec<NodeId>)>,
}

/// Whether any graph has a sequence.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Realizability {
    /// The condition that fails, or `None` if some graph has it.
    pub reason: Option<String>,
    /// The number of nodes, for a fingerprint.
    pub nodes: Option<u64>,
    /// The fewest and the most edges, for core numbers and for a fingerprint.
    pub edges: Option<RangeInclusive<u64>>,
}

/// The graph with the largest Randić index that a search found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BestRandic {
    /// The graph.
    pub network: Network,
    /// Its index.
    pub index: f64,
    /// Whether no graph has more.
    pub is_exact: bool,
}

impl Degrees {
    /// Those of an undirected graph.
    pub fn of(values: Vec<u32>) -> Self {
        Self { values, ..Self::default() }
    }

    /// The degrees of an undirected graph, which `needed_by` cannot do without.
    pub fn undirected(&self, needed_by: &str) -> Result<&[u32], Error> {
        let message =
            format!("{needed_by} needs one number for each node, not out- and in-degrees");
        require(self.in_degrees.is_none(), "needs-undirected", &message)?;
        Ok(&self.values)
    }

    fn check(&self) -> Result<(), Error> {
        if let Some((node, avoided)) = &self.avoid {
            require(
                !self.connected,
                "conflicting-settings",
                "give ‹node› or ‹connected›, not both",
            )?;
            return Ok(kgraph_realize::check_star_constrained(
                self.undirected("‹node›")?,
                *node,
                avoided,
            )?);
        }
        Ok(match &self.in_degrees {
            _ if self.connected => {
                kgraph_realize::check_connected(self.undirected("connectedness")?)
            }
            Some(in_degrees) => kgraph_realize::check_directed(&self.values, in_degrees),
            None => kgraph_realize::check_degrees(&self.values),
        }?)
    }

    fn require_modest_size(&self) -> Result<(), Error> {
        Ok(require_modest_degrees(&self.values, self.in_degrees.is_some())?)
    }

    /// An undirected one is connected if any is.
    fn realize(&self) -> Result<Graph, Error> {
        self.check()?;
        self.require_modest_size()?;
        Ok(match (&self.avoid, &self.in_degrees) {
            (Some((node, avoided)), _) => {
                kgraph_realize::realize_star_constrained(&self.values, *node, avoided)
            }
            (None, Some(in_degrees)) => kgraph_realize::realize_directed(&self.values, in_degrees),
            (None, None) => kgraph_realize::realize_degrees(&self.values),
        }?)
    }

    /// Searches the graphs with these degrees for the largest sum over the edges of `(d·d')^alpha`.
    pub fn maximize_randic(
        &self,
        alpha: f64,
        seed: Option<u64>,
        host: &mut dyn Host,
    ) -> Result<BestRandic, Error> {
        require(self.avoid.is_none(), "conflicting-settings", "the search cannot take ‹avoid›")?;
        self.require_modest_size()?;
        let search = if self.connected { RandicSearch::connected } else { RandicSearch::new };
        let search = search(self.undirected("the Randić index")?, alpha)?;
        let mut job = Job::on_one_thread(host)?;
        let mut stream = Stream::new(job.seed(seed), 0);
        let best = job.work(move |control| Ok(search.run(&mut stream, control.cancel())?))?;
        Ok(BestRandic { network: numbered(best.graph), index: best.index, is_exact: best.is_exact })
    }
}

fn numbered(graph: Graph) -> Network {
    Network { nodes: Nodes::numbered(graph.node_count()), graph }
}

fn fingerprint(spec: &FingerprintSpec) -> Result<Fingerprint, Error> {
    Fingerprint::try_from(spec.clone()).map_err(|cause| {
        let code = if cause.is_unrealizable() { UNREALIZABLE } else { "invalid-sequence" };
        Error::request(code, cause.to_string())
    })
}

const UNREALIZABLE: &str = "unrealizable";

impl Error {
    /// Whether it says that no graph has a sequence, which is an answer and no mistake.
    pub fn is_unrealizable(&self) -> bool {
        match self {
            Self::Refused(kgraph_null::Error::Sequence(cause)) => cause.is_unrealizable(),
            _ => self.code() == UNREALIZABLE,
        }
    }
}

impl Sequence {
    /// Whether any graph has it. An error means that the question itself is unsound.
    pub fn check(&self) -> Result<Realizability, Error> {
        let mut found = Realizability::default();
        let checked = match self {
            Self::Degrees(degrees) => degrees.check(),
            Self::Margins(rows, columns) => {
                kgraph_realize::check_margins(rows, columns).map_err(Error::from)
            }
            Self::Tail(tail) => HSequence::new(tail).map(drop).map_err(Error::from),
            Self::Cores(cores) => kgraph_realize::core_edge_bounds(cores)
                .map(|edges| found.edges = Some(edges))
                .map_err(Error::from),
            Self::Fingerprint(spec) => fingerprint(spec).map(|whole| {
                found.nodes = Some(whole.node_count());
                found.edges = Some(whole.edge_count()..=whole.edge_count());
            }),
        };
        match checked {
            Err(error) if error.is_unrealizable() => found.reason = Some(error.to_string()),
            checked => checked?,
        }
        Ok(found)
    }

    /// One graph that has it, by a fixed construction. [`Draw`](crate::Draw) gives random ones.
    ///
    /// The nodes are named from 0, and those of a table L1, L2, … and R1, R2, ….
    pub fn realize(&self, host: &mut dyn Host) -> Result<Network, Error> {
        let sequence = self.clone();
        Job::on_one_thread(host)?.work(move |control| sequence.construct(control.cancel()))
    }

    fn construct(&self, cancel: &Cancel) -> Result<Network, Error> {
        let graph = match self {
            Self::Degrees(degrees) => degrees.realize()?,
            Self::Margins(rows, columns) => {
                let margins = Margins::new(rows, columns)?;
                require_modest_degrees(margins.out_degrees(), true)?;
                let nodes = Nodes::of_table(rows.len(), columns.len())?;
                return Ok(Network { graph: margins.realize()?, nodes });
            }
            Self::Cores(cores) => {
                let most_edges = *kgraph_realize::core_edge_bounds(cores)?.end();
                require_modest_size(cores.len() as u64, most_edges)?;
                kgraph_realize::realize_cores(cores)?
            }
            Self::Tail(tail) => {
                let full = HSequence::new(tail)?;
                require_modest_size(full.node_count() as u64, full.edge_count() as u64)?;
                full.graph()
            }
            Self::Fingerprint(spec) => {
                let whole = fingerprint(spec)?;
                require_modest_size(whole.node_count(), whole.edge_count())?;
                let unmixed = FingerprintSampler::new(&whole).with_sweeps(0);
                unmixed.sample(&mut Stream::new(0, 0), cancel)?
            }
        };
        Ok(numbered(graph))
    }
}
