//! The networks that the calibration starts from, and the models that each is tried with.

use anyhow::Result;
use kgraph_core::{Cancel, Direction, Graph, Places, Stream};
use kgraph_io::{Attribute, Network, SET_ATTRIBUTE, TO_ATTRIBUTE};
use kgraph_null::{Battery, LargestComponent, MODELS, Model, ModelSpec, STATISTICS};
use kgraph_testkit::{random_graph, undirected};

use crate::data::numbered;

/// The attribute of every network, for the statistics that need one.
const ATTRIBUTE: &str = "age";

/// A method that needs more proposals than this for a sample gets a smaller network.
const MOST_PROPOSALS: usize = 25_000;

/// One method on one kind of network.
pub(super) struct Case {
    pub(super) kind: &'static str,
    pub(super) network: Network,
    pub(super) spec: ModelSpec,
}

impl Case {
    pub(super) fn method(&self) -> String {
        format!("{}:{}", self.spec.name, self.spec.method.as_deref().unwrap_or_default())
    }
}

/// Every method of the registry on every kind of network that it keeps.
pub(super) fn all() -> Result<Vec<Case>> {
    let networks = networks()?;
    let mut cases = Vec::new();
    for info in MODELS {
        for method in info.methods {
            let name = format!("{}:{}", info.name, method.name);
            if method.name == "constrained" {
                continue;
            }
            let before = cases.len();
            for (kind, network) in &networks {
                let mut spec = ModelSpec::new(&name);
                // Counting both kinds of neighbours would leave a small digraph no freedom.
                if info.name == "nest" && network.graph.is_directed() {
                    spec = spec.with("neighbors", "in");
                }
                if method.name == "one-side" {
                    spec = spec.with("keep-side", "rows");
                }
                if method.name == "cycles" {
                    spec = spec.with("links", true);
                }
                // In so small a network, narrow bins would hold one graph.
                if info.name == "strength" {
                    spec = spec.with("strength-ratio", 1.5);
                }
                // A model may refuse a network, or replace the method with one that suits it.
                let Ok(model) = Model::new(network, &spec) else { continue };
                let runs_as_named = model.spec() == spec;
                let is_affordable = model.sweeps().unwrap_or(0) as usize
                    * network.graph.edge_count()
                    <= MOST_PROPOSALS;
                let is_wanted = match *kind {
                    "two-mode" => info.keeps_sides,
                    _ if network.graph.edge_weights().is_some() => {
                        // One method stands for all whose samples have the weights dealt.
                        info.needs_edge_weights || name == "config:switch"
                    }
                    "mutual" => info.name == "reciprocal",
                    "tiny" | "tree" => cases.len() == before,
                    _ => true,
                };
                if runs_as_named && is_affordable && is_wanted {
                    cases.push(Case { kind, network: network.clone(), spec });
                }
            }
            anyhow::ensure!(cases.len() > before, "no network of the calibration suits {name}");
        }
    }
    cases.extend(with_keys()?);
    Ok(cases)
}

/// The keys that add to a model, on networks that are too large to be listed.
fn with_keys() -> Result<Vec<Case>> {
    let stream = &mut Stream::new(2, 0);
    let plain =
        LargestComponent::of(&numbered(random_graph(36, 0.1, Direction::Undirected, stream)));
    let arcs = plain.network.graph.edges().iter().enumerate().flat_map(|(position, &(u, v))| {
        [(u, v), (v, u)]
            .into_iter()
            .skip(usize::from(position % 3 == 1))
            .take(1 + usize::from(position % 3 == 0))
    });
    let plain = plain.network.graph.clone();
    let directed = Graph::new(plain.node_count(), Direction::Directed, arcs.collect())?;
    let weights = plain.edges().iter().map(|_| f64::from(1 + stream.below(4))).collect();
    let weighted = plain.clone().with_edge_weights(weights)?;
    let rows = [
        ("config:constrained+groups=age", "+groups", &plain),
        ("config:switch+within=age", "+within", &plain),
        ("config:constrained+lengths=2", "+lengths, weighted", &weighted),
        ("config:constrained+fixed+connected", "+fixed+connected, directed", &directed),
        ("reciprocal:constrained+within=age", "+within, directed", &directed),
        ("strength:constrained+groups=age+strength-ratio=2", "+groups, weighted", &weighted),
        ("gnm:direct+groups=age+lengths=2+fixed", "+groups+lengths+fixed", &plain),
        ("shuffle-weights:permute+lengths=2", "+lengths, weighted", &weighted),
        ("shuffle-labels:permute+within=age", "+within, weighted", &weighted),
        ("shuffle-labels:permute+within=degree", "+within=degree", &plain),
        ("shuffle-labels:permute+within=core", "+within=core", &plain),
        ("shuffle-labels:permute+degree-bins", "+degree-bins, directed", &directed),
    ];
    let mut cases = Vec::new();
    for (name, kind, graph) in rows {
        let mut network = numbered(graph.clone());
        add_attribute(&mut network)?;
        let nodes = &mut network.nodes;
        let halves = graph.nodes().map(|node| Some(if node < 18 { "20" } else { "30" }));
        nodes.set_attribute(ATTRIBUTE, Attribute::from_values(halves))?;
        nodes.set_places(Places::at_points(
            2,
            (0..2 * nodes.len()).map(|_| stream.unit()).collect(),
        )?)?;
        nodes.set_fixed_pairs(
            graph.nodes().skip(1).flat_map(|v| [(v / 2, v), (v, v / 3)]).collect(),
        )?;
        cases.push(Case { kind, network, spec: ModelSpec::new(name) });
    }
    Ok(cases)
}

/// Every statistic of the registry that the network has, and with an attribute too if it takes one.
pub(super) fn statistics(network: &Network) -> Vec<String> {
    let mut names = Vec::new();
    for info in STATISTICS.iter().copied().flatten() {
        match info.name {
            "assortativity-numeric" => {}
            // Its default of 100 runs would take most of the time.
            "percolation" => names.push("percolation:3".into()),
            // An undirected graph has only the classes of `motifs-induced`.
            "motifs-directed" if !network.graph.is_directed() => {}
            name => names.push(name.into()),
        }
        if info.parameter == "ATTR" {
            names.push(format!("{}:{ATTRIBUTE}", info.name));
        }
        if info.parameter == "STAT:ATTR" {
            names.push(format!("{}:neighbor-degree:{ATTRIBUTE}", info.name));
        }
    }
    names.retain(|name| Battery::new(network, &[name], &Cancel::new()).is_ok());
    names
}

/// They are small and sparse, so that every method is quick on them, stub matching included.
fn networks() -> Result<Vec<(&'static str, Network)>> {
    let mut stream = Stream::new(1, 0);
    let florentine = kgraph_io::examples::load("florentine")?.network.graph;
    let directed = random_graph(14, 0.13, Direction::Directed, &mut stream);
    let mut crossing = random_graph(18, 0.26, Direction::Undirected, &mut stream).into_edges();
    crossing.retain(|&(u, v)| u < 8 && v >= 8);
    let mut two_mode = numbered(Graph::new(18, Direction::Undirected, crossing)?);
    let sides = (0..18).map(|node| Some(if node < 8 { "1" } else { "2" }));
    two_mode.nodes.set_attribute("mode", Attribute::from_values(sides))?;
    let tiny = undirected(7, &[(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 0), (4, 5), (5, 6)]);
    let branches = (1..16).map(|node| (stream.below(node), node)).collect();
    let tree = Graph::new(16, Direction::Undirected, branches)?;

    let mut networks = vec![
        ("undirected", numbered(florentine)),
        ("directed", numbered(directed)),
        ("two-mode", two_mode),
        ("tiny", numbered(tiny)),
        ("tree", numbered(tree)),
    ];
    let mut arcs = networks[1].1.graph.edges().to_vec();
    arcs.extend(arcs.clone().into_iter().step_by(3).map(|(u, v)| (v, u)));
    let mutual = Graph::simplified(14, Direction::Directed, arcs)?.0;
    networks.push(("mutual", numbered(mutual)));
    for (kind, like, signed) in [
        ("weighted", 0, false),
        ("signed", 0, true),
        ("weighted, directed", 1, false),
        ("weighted, two-mode", 2, false),
    ] {
        let mut network = networks[like].1.clone();
        let mut weight = || {
            let size = f64::from(2 + stream.below(8));
            if signed && stream.below(3) == 0 { -size } else { size }
        };
        let weights = (0..network.graph.edge_count()).map(|_| weight()).collect();
        network.graph = network.graph.with_edge_weights(weights)?;
        networks.push((kind, network));
    }
    // Long runs of equal weights need more edges than the others have.
    let plain = random_graph(60, 0.09, Direction::Undirected, &mut stream);
    let weights = plain.edges().iter().map(|_| f64::from(1 + stream.below(3))).collect();
    networks.push(("tied weights", numbered(plain.with_edge_weights(weights)?)));
    for (_, network) in &mut networks {
        add_attribute(network)?;
    }
    Ok(networks)
}

pub(super) fn add_attribute(network: &mut Network) -> Result<()> {
    // It follows the order of the nodes, which a chain must not let show in its samples.
    let group_size = network.graph.node_count().isqrt() as u32;
    let ages = network.graph.nodes().map(|node| Some((20 + node / group_size * 10).to_string()));
    let members = network.graph.nodes().map(|node| (node % 2 == 0).then_some("1"));
    network.nodes.set_attribute(SET_ATTRIBUTE, Attribute::from_values(members))?;
    let members = network.graph.nodes().map(|node| (node % 5 == 1).then_some("1"));
    network.nodes.set_attribute(TO_ATTRIBUTE, Attribute::from_values(members))?;
    let path = network.graph.nodes().skip(1).map(|node| (node - 1, node)).collect();
    network.nodes.set_second(Graph::new(network.nodes.len(), Direction::Undirected, path)?)?;
    Ok(network.nodes.set_attribute(ATTRIBUTE, Attribute::from_values(ages))?)
}
