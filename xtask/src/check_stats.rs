//! Every statistic that igraph, NetworkX, bctpy, vegan, bipartite, sna or ArviZ also has, compared on real graphs.

use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use kgraph_core::{Cancel, Direction, Graph, Stream};
use kgraph_io::{Attribute, Network, SET_ATTRIBUTE, TO_ATTRIBUTE};
use kgraph_null::diagnostics::{effective_sample_size, r_hat};
use kgraph_null::{Battery, CENTRALITIES, Options, node_values};
use kgraph_stats::communities::{Modularity, louvain};
use serde_json::{Value, json};

use crate::{data, r_peer, shell};

use Direction::{Directed, Undirected};

/// The beginning of a file's name, its direction, and a categorical attribute.
const GRAPHS: [(&str, Direction, Option<&str>); 12] = [
    ("karate", Undirected, None),
    ("lazega-friends", Undirected, None),
    ("lazega-ELadv", Directed, None),
    ("football", Undirected, Some("value")),
    ("polblogs", Directed, Some("value")),
    ("celegans", Directed, None),
    ("coli", Directed, None),
    ("USAir97", Undirected, None),
    ("power.gml", Undirected, None),
    ("eva-corporate", Undirected, None),
    ("norwegian", Undirected, None),
    ("as20graph", Undirected, None),
];

const WEIGHTED: [&str; 6] =
    ["lausanne219", "usairports2010", "schaefer", "lesmis", "celegansneural", "USAir97"];

/// Each graph gets those that it has.
const WEIGHTED_STATISTICS: &str = "weighted-clustering,barrat-clustering,weighted-path-length,\
                                   weighted-path-length:log,weighted-efficiency,\
                                   weighted-rich-club:all,strengths:all,balance";

const STATISTICS: &str = "min-degree,efficiency:exact,\
                          edges,max-degree,squared-degrees,triples,randic,degrees:all,\
                          degree-distribution:all,rich-club:all,triangles,transitivity,clustering,\
                          clustering-nonleaf,triangle-degrees:all,motifs-induced,motifs-directed,triads,\
                          assortativity,reciprocity,max-core,core-nodes,core-edges,shell-nodes,onion-layers:all,\
                          components,path-length:exact,eccentricity:exact,hops:exact,\
                          edges-within,set-component,proximity,separation,mixing:third,\
                          by-group:betweenness:third,node-correlation:degree:third";

pub(crate) fn run(folder: &Path) -> Result<()> {
    if r_peer::is_installed("vegan") {
        compare_tables(folder)?;
    }
    if r_peer::is_installed("bipartite") {
        compare_webs(folder)?;
    }
    if r_peer::is_installed("sna") {
        compare_second_networks(folder)?;
    }
    let mut graphs = Vec::new();
    for (name, direction, attribute) in GRAPHS {
        let path = data::required(folder, name)?;
        graphs.push(describe(name, &with_labels(&data::read(&path, direction)?)?, attribute)?);
    }
    let weighted = WEIGHTED.map(|name| describe_weighted(name, &data::weighted(folder, name)?));
    let weighted = weighted.into_iter().collect::<Result<Vec<_>>>()?;
    let file = tempfile::NamedTempFile::new()?;
    std::fs::write(
        file.path(),
        json!({"graphs": graphs, "weighted": weighted, "traces": traces()}).to_string(),
    )?;
    let python = shell::python_with(
        "peers",
        &[&shell::READERS[..], &["arviz==0.23.4", "bctpy==0.6.1"]].concat(),
    )?;
    shell::run(
        Command::new(python)
            .arg(shell::root().join("xtask/python/compare_stats.py"))
            .arg(file.path()),
    )
}

fn compare_tables(folder: &Path) -> Result<()> {
    const NAMES: [&str; 5] = ["c-score", "c-score:columns", "nodf", "weighted-nodf", "h2"];
    for name in ["finches", "sipoo", "safariland", "bci", "dune", "davis", "M_PL_011"] {
        let network = data::weighted(folder, name)?;
        let cancel = &Cancel::new();
        let ours = Battery::new(&network, &NAMES, cancel)?.values(&network.graph, cancel)?;
        let theirs = r_peer::ask(&network, &["statistics"])?;
        ensure!(theirs.len() == NAMES.len(), "vegan gave {theirs:?}");
        for ((key, ours), theirs) in ours.into_iter().zip(theirs) {
            let agrees =
                ours.to_f64().is_some_and(|ours| (ours - theirs).abs() < 1e-9 * theirs.max(1.0));
            ensure!(agrees, "{name}: {key} is {ours:?}, and {theirs} in vegan");
        }
        println!("{name}: {} values agree with vegan", NAMES.len());
    }
    Ok(())
}

fn compare_webs(folder: &Path) -> Result<()> {
    // bipartite breaks ties at random on its way to the greatest entropy.
    const H2_TOLERANCE: f64 = 1e-3;
    for name in data::WEBS {
        let network = data::weighted(folder, name)?;
        let cancel = &Cancel::new();
        let battery = Battery::new(&network, &["h2-prime", "bipartite-modularity"], cancel)?;
        let values = battery.values(&network.graph, cancel)?;
        let [h2, q] = [0, 1].map(|index| values[index].1.to_f64().unwrap_or(f64::NAN));
        let [their_h2, their_q, ..] = r_peer::ask(&network, &["web"])?[..] else {
            anyhow::bail!("bipartite gave too few numbers");
        };
        println!("{name}: h2-prime {h2:.6} and {their_h2:.6}, modularity {q:.5} and {their_q:.5}");
        ensure!((h2 - their_h2).abs() < H2_TOLERANCE, "{name}: h2-prime differs from bipartite's");
        ensure!(q > their_q - 1e-9, "{name}: bipartite found a higher modularity");
    }
    Ok(())
}

/// Directed and undirected networks with each other, and two with weights.
fn compare_second_networks(folder: &Path) -> Result<()> {
    let lawyers = data::with_second(folder, ["lazega-ELfriend", "lazega-ELadv"])?;
    let mut mixed = lawyers.clone();
    mixed.graph = lawyers.graph.to_undirected().into_owned();
    let mut weighted = data::weighted(folder, "usairports2010")?;
    let reversed = weighted.graph.weighted_edges().map(|((u, v), flow)| ((v, u), flow.sqrt()));
    weighted.nodes.set_second(Graph::weighted(
        weighted.nodes.len(),
        Directed,
        reversed.collect(),
    )?)?;
    for (name, network) in [("lawyers", lawyers), ("lawyers, mixed", mixed), ("airports", weighted)]
    {
        let cancel = &Cancel::new();
        let ours = Battery::new(&network, &["edge-correlation"], cancel)?
            .values(&network.graph, cancel)?;
        let ours = ours[0].1.to_f64();
        let theirs = r_peer::ask_sna(&network, &["correlation"])?[0];
        let agrees = ours.is_some_and(|ours| (ours - theirs).abs() < 1e-9);
        ensure!(agrees, "{name}: edge-correlation is {ours:?}, and {theirs} in sna");
        println!("{name}: edge-correlation agrees with sna");
    }
    Ok(())
}

/// Two sets that overlap, and three categories. `compare_stats.py` has the same.
fn with_labels(network: &Network) -> Result<Network> {
    let mut network = network.clone();
    let nodes = || network.graph.nodes();
    let columns = [
        (SET_ATTRIBUTE, Vec::from_iter(nodes().map(|node| (node % 4 == 0).then(|| "1".into())))),
        (TO_ATTRIBUTE, nodes().map(|node| (node % 11 == 0).then(|| "1".into())).collect()),
        ("third", nodes().map(|node| Some((node % 3).to_string())).collect()),
    ];
    for (name, values) in columns {
        network.nodes.set_attribute(name, Attribute::from_values(values))?;
    }
    Ok(network)
}

fn describe(name: &str, network: &Network, attribute: Option<&str>) -> Result<Value> {
    let graph = &network.graph;
    let cancel = &Cancel::new();
    let mut names: Vec<String> = STATISTICS.split(',').map(str::to_owned).collect();
    names.extend(attribute.iter().flat_map(|name| {
        [format!("assortativity:{name}"), format!("assortativity-numeric:{name}")]
    }));
    let values = Battery::new(network, &names, cancel)?.values(graph, cancel)?;
    let mut ours: serde_json::Map<String, Value> =
        values.into_iter().map(|(key, value)| (key, json!(value))).collect();
    for name in CENTRALITIES {
        let asked = if name == "katz" { "katz:0.005" } else { name };
        ours.insert(name.into(), json!(kgraph_null::centrality(network, asked, cancel)?));
    }
    let communities = louvain(&Modularity::standard(graph)?, &mut Stream::new(1, 0), cancel)?;
    ours.insert("modularity".into(), json!(communities.modularity));
    for name in ["betweenness", "in-core", "out-core", "onion-layer"] {
        ours.insert(name.into(), json!(node_values(network, name, cancel)?));
    }
    let of_arcs = Modularity::directed(graph)?.of(&communities.labels)?;
    ours.insert("directed-modularity".into(), json!(of_arcs.modularity));
    let colors =
        kgraph_null::coloring(network, &Options::from([("depth".into(), "3".into())]))?.colors;
    ours.insert("colors".into(), json!(colors));
    Ok(json!({
        "name": name,
        "nodes": graph.node_count(),
        "directed": graph.is_directed(),
        "edges": graph.edges(),
        "attribute": attribute.map(|name| {
            let column = network.nodes.attribute(name);
            json!({"name": name, "values": graph.nodes().map(|node| column?.number(node)).collect::<Vec<_>>()})
        }),
        "communities": communities.labels,
        "ours": ours,
    }))
}

fn describe_weighted(name: &str, network: &Network) -> Result<Value> {
    let graph = &network.graph;
    let cancel = &Cancel::new();
    let mut names: Vec<&str> = WEIGHTED_STATISTICS.split(',').collect();
    names.retain(|name| Battery::new(network, &[name], cancel).is_ok());
    let values = Battery::new(network, &names, cancel)?.values(graph, cancel)?;
    let mut ours: serde_json::Map<String, Value> =
        values.into_iter().map(|(key, value)| (key, json!(value))).collect();
    let attenuation = 0.5 / graph.strengths().into_iter().fold(0.0, f64::max);
    for name in CENTRALITIES.into_iter().filter(|_| !graph.is_signed()) {
        let asked = if name == "katz" { format!("katz:{attenuation}") } else { name.into() };
        ours.insert(name.into(), json!(kgraph_null::centrality(network, &asked, cancel)?));
    }
    let communities = louvain(&Modularity::standard(graph)?, &mut Stream::new(1, 0), cancel)?;
    ours.insert("modularity".into(), json!(communities.modularity));
    if !graph.is_signed() {
        let of_arcs = Modularity::directed(graph)?.of(&communities.labels)?;
        ours.insert("directed-modularity".into(), json!(of_arcs.modularity));
        for name in ["betweenness", "strength-core"] {
            ours.insert(name.into(), json!(node_values(network, name, cancel)?));
        }
        let mut roads = network.clone();
        roads.nodes.set_weights_are_lengths(true);
        let battery = Battery::new(&roads, &["weighted-path-length"], cancel)?;
        ours.insert("path of lengths".into(), json!(battery.values(graph, cancel)?[0].1));
        let scores = node_values(&roads, "betweenness", cancel)?;
        ours.insert("betweenness of lengths".into(), json!(scores));
    }
    Ok(json!({
        "name": format!("{name}, weighted"),
        "nodes": graph.node_count(),
        "directed": graph.is_directed(),
        "edges": graph.edges(),
        "weights": graph.edge_weights(),
        "attenuation": attenuation,
        "communities": communities.labels,
        "ours": ours,
    }))
}

/// Autoregressive chains: slow, fast and alternating, apart and together, with and without ties.
fn traces() -> Vec<Value> {
    let mut stream = Stream::new(1, 0);
    let mut cases = Vec::new();
    for (len, memory, offset) in [
        (200, 0.0, 0.0),
        (501, 0.9, 0.0),
        (100, -0.6, 0.0),
        (64, 0.5, 0.4),
        (9, 0.99, 0.0),
        (4, 0.0, 0.1),
    ] {
        for rounding in [1e9, 3.0] {
            let mut chain = |index: u32| {
                let steps = (0..len).scan(0.0, |state: &mut f64, _| {
                    *state = memory * *state + stream.exponential() - 1.0;
                    Some(((*state + offset * f64::from(index)) * rounding).round() / rounding)
                });
                steps.collect::<Vec<f64>>()
            };
            let chains: Vec<_> = (0..4).map(&mut chain).collect();
            cases.push(json!({"r_hat": r_hat(&chains), "ess": effective_sample_size(&chains), "chains": chains}));
        }
    }
    cases
}
