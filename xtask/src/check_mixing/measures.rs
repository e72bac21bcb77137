//! What is compared, for a chain that moves edges alone and for one that moves weights too.

use anyhow::Result;
use kgraph_core::{Cancel, Graph, NodeId};
use kgraph_decomp::core_numbers;
use kgraph_io::Network;
use kgraph_null::Battery;

const OF_EDGES: &str = "triangles,edges,squared-degrees,assortativity,diversity,clustering";
const OF_ARCS: &str = "reciprocity,triads.300,triads.030T";
const OF_WEIGHTS: &str = "weighted-clustering,barrat-clustering,weighted-path-length,\
    weighted-efficiency,weighted-rich-club,strengths,modularity,h2,diversity";
/// A test warns that these change slowly, so they are measured only on request.
const OF_CENTRALITIES: &str = "pagerank.max,katz.max,eigenvector.max,authority.max";
/// The points of the curves that are compared.
const POINTS: [&str; 3] = ["1", "10", "30"];

pub(super) struct Measures {
    battery: Battery,
    /// Those of the network. A sample's curves may be longer or shorter.
    keys: Vec<String>,
    /// Of a directed network.
    mutual_pairs: Option<Graph>,
}

impl Measures {
    pub(super) fn new(network: &Network, with_centralities: bool) -> Result<Self> {
        let graph = &network.graph;
        let mut lists = match (graph.edge_weights(), graph.is_directed()) {
            (Some(_), _) => vec![OF_WEIGHTS],
            (None, true) => vec![OF_EDGES, OF_ARCS],
            (None, false) => vec![OF_EDGES],
        };
        lists.extend(with_centralities.then_some(OF_CENTRALITIES));
        let names = Vec::from_iter(lists.iter().flat_map(|list| list.split(',')));
        let mutual_pairs = graph.is_directed().then(|| mutual_pairs(graph)).transpose()?;
        let battery = Battery::new(network, &names, &Cancel::new())?;
        let mut keys = Vec::new();
        for (key, _) in battery.values(graph, &Cancel::new())? {
            let point = key.strip_prefix("strengths.").or(key.strip_prefix("weighted-rich-club."));
            if point.is_none_or(|point| POINTS.contains(&point)) {
                keys.push(key);
            }
        }
        Ok(Self { battery, keys, mutual_pairs })
    }

    /// Each number with its name.
    pub(super) fn of(&self, graph: &Graph) -> Result<Vec<(String, f64)>> {
        let values = self.battery.values(graph, &Cancel::new())?;
        let number = |key: &String| values.iter().find(|(own, _)| own == key)?.1.to_f64();
        let numbers = self.keys.iter().map(|key| (key.clone(), number(key).unwrap_or(f64::NAN)));
        let mut numbers = Vec::from_iter(numbers);
        if let Some(observed) = &self.mutual_pairs {
            let distance = kgraph_stats::jaccard_distance(observed, &mutual_pairs(graph)?);
            numbers.push(("diversity of mutual pairs".into(), distance));
        } else if graph.edge_weights().is_none() {
            numbers.push(("peel depth".into(), peel_depth(graph)));
        }
        Ok(numbers)
    }
}

fn mutual_pairs(graph: &Graph) -> Result<Graph> {
    let arcs = graph.edges().iter().copied().filter(|&(u, v)| graph.has_edge(v, u));
    Ok(Graph::new(graph.node_count(), graph.direction(), arcs.collect())?)
}

/// The sum over the nodes of the round of their shell's peel in which they leave.
fn peel_depth(graph: &Graph) -> f64 {
    let cores = core_numbers(graph);
    let adjacency = graph.adjacency();
    let core = |node: NodeId| cores[node as usize];
    let excess_of = |node: NodeId| {
        let staying = adjacency.neighbors(node).iter().filter(|&&other| core(other) >= core(node));
        staying.count() as i64 - i64::from(core(node))
    };
    let mut excess: Vec<i64> = graph.nodes().map(excess_of).collect();
    let mut leaving: Vec<NodeId> = graph.nodes().filter(|&v| excess[v as usize] == 0).collect();
    let (mut round, mut sum) = (0, 0);
    while !leaving.is_empty() {
        round += 1;
        sum += round * leaving.len();
        for node in std::mem::take(&mut leaving) {
            for &other in adjacency.neighbors(node).iter().filter(|&&v| core(v) == core(node)) {
                excess[other as usize] -= 1;
                if excess[other as usize] == 0 {
                    leaving.push(other);
                }
            }
        }
    }
    sum as f64
}
