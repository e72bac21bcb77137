//! Whether much longer runs than the default give other results.
//!
//! The chains come from the registry, so a new one is measured unasked.

mod drift;
mod measures;

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use kgraph_core::{Graph, Places};
use kgraph_io::prepare::{NodeOrder, join_distances};
use kgraph_io::{Attribute, Network};
use kgraph_null::{Guarantee, Invariant, LargestComponent, MODELS, Model, ModelInfo, ModelSpec};
use kgraph_testkit::slow;

use crate::data;
use measures::Measures;

const LIMIT: f64 = 0.2;
/// The paper's own chain takes minutes on a graph with more edges, so there it must be asked for.
const MOST_EDGES_FOR_PAPER: usize = 100;
const MOST_EDGES_FOR_CONSTRAINTS: usize = 600;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A folder with the graphs
    folder: PathBuf,
    /// The beginnings of their file names, or the built-in graphs: 200k, hub, cliques, lattice,
    /// nested-100, nested-250, nested-mutual, flows and spatial
    #[arg(
        long,
        value_delimiter = ',',
        default_value = "karate,lazega-friends,lazega-ELfriend,lattice,nested-mutual,flows"
    )]
    graphs: Vec<String>,
    /// Models for their default methods, MODEL:METHOD, methods, or names with keys such as
    /// config+lengths [default: every chain]
    #[arg(long, value_delimiter = ',')]
    chains: Vec<String>,
    /// Default samples
    #[arg(short = 'n', default_value_t = 800)]
    samples: u64,
    /// How many times as long as the default the long runs are
    #[arg(long, default_value_t = 10.0)]
    times: f64,
    /// Start the default samples from the observed graph, which is the harder test
    #[arg(long)]
    no_hub: bool,
    /// Also compare the top scores of the centralities
    #[arg(long)]
    centralities: bool,
}

/// What a method is given to keep. See `add_pair_data`.
fn keys_of(method: &str) -> &'static [&'static str] {
    match method {
        "constrained" => &["+groups=third+fixed", "+within=third+connected", "+lengths"],
        "cycles" => &["+links"],
        _ => &[""],
    }
}

/// Groups that follow the order of the nodes, and as many fixed pairs as nodes. The connectome has its
/// own distances, and other nodes lie on a spiral.
fn add_pair_data(network: &mut Network, name: &str, folder: &Path) -> Result<()> {
    let count = network.nodes.len() as u32;
    let thirds = (0..count).map(|node| Some((3 * node / count).to_string()));
    network.nodes.set_attribute("third", Attribute::from_values(thirds))?;
    if network.nodes.fixed_pairs().is_empty() {
        network.nodes.set_fixed_pairs((0..count).map(|node| (node, node * 7 % count)).collect())?;
    }
    if let Some(path) =
        data::find(folder, "lausanne219-dist").filter(|_| name.starts_with("lausanne219"))
    {
        join_distances(network, &std::fs::read(path)?, "the distances", NodeOrder::Stated)?;
    } else if network.nodes.places().is_none() {
        let point = |node: f64| [node.sqrt() * node.cos(), node.sqrt() * node.sin()];
        network.nodes.set_places(Places::at_points(
            2,
            (0..count).map(f64::from).flat_map(point).collect(),
        )?)?;
    }
    Ok(())
}

/// The methods that are chains, if they are among those `asked` for.
fn chains(asked: &[String]) -> Result<Vec<(&'static ModelInfo, String)>> {
    let mut chains = Vec::new();
    let mut unknown = Vec::from_iter(asked);
    for &info in MODELS {
        let methods =
            info.methods.iter().filter(|one| one.guarantee == Guarantee::UniformInTheLimit);
        for (position, method) in methods.enumerate() {
            let name = format!("{}:{}", info.name, method.name);
            let is_meant = |word: &String| {
                *word == name || word == method.name || (position == 0 && word == info.name)
            };
            unknown.retain(|word| !is_meant(word));
            if asked.is_empty() || asked.iter().any(is_meant) {
                chains.extend(
                    keys_of(method.name).iter().map(|keys| (info, format!("{name}{keys}"))),
                );
            }
        }
    }
    for name in unknown {
        ensure!(name.contains('+'), "no chain is called {name}");
        chains.push((ModelSpec::new(name).info()?, name.clone()));
    }
    Ok(chains)
}

/// The network as the model takes it, or `None` if it lacks the weights that the model needs.
fn network_for(
    (info, chain): (&ModelInfo, &str),
    name: &str,
    folder: &Path,
) -> Result<Option<Network>> {
    let mut network = match name {
        "200k" => data::numbered(kgraph_testkit::power_law_graph(200_000)),
        "hub" => data::numbered(slow::hub_missing_leaves(400, 8)),
        "cliques" => data::numbered(slow::overlapping_cliques(200, 20_000)),
        "lattice" => data::numbered(slow::triangular_lattice(26)),
        "nested-100" => data::numbered(slow::nested_table(100, 3.0)),
        "nested-250" => data::numbered(slow::nested_table(250, 2.0)),
        "nested-mutual" => data::numbered(slow::nested_mutual_pairs(24, 300)),
        "flows" => data::numbered(slow::flows_between_hubs(60)),
        "spatial" => data::spatial(1500, 0.04)?,
        _ if info.needs_edge_weights && !data::has_weights(folder, name)? => return Ok(None),
        _ => data::as_stored(folder, name, info.needs_edge_weights)?,
    };
    if !info.needs_edge_weights {
        network.graph = network.graph.without_edge_weights();
    } else if network.graph.edge_weights().is_none_or(|all| all.iter().all(|&one| one == 1.0)) {
        return Ok(None);
    }
    if !info.directed {
        network.graph = network.graph.to_undirected().into_owned();
    }
    if chain.contains('+') {
        add_pair_data(&mut network, name, folder)?;
    }
    if info.kept().keeps(&Invariant::Connectedness) || chain.contains("+connected") {
        network = LargestComponent::of(&network).network;
    }
    Ok(Some(network))
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let mut worst = 0.0f64;
    let mut unmeasured = Vec::new();
    println!("| Chain | Graph | Sweeps | Drifts |");
    for (info, chain) in chains(&arguments.chains)? {
        let mut is_measured = false;
        for name in &arguments.graphs {
            let Some(network) = network_for((info, &chain), name, &arguments.folder)? else {
                continue;
            };
            let is_large = network.graph.edge_count() > MOST_EDGES_FOR_PAPER;
            if chain == "core:paper" && is_large && arguments.chains.is_empty() {
                println!("| {chain} | {name} | | skipped: too slow unless --chains names it |");
                continue;
            }
            if chain.contains(":constrained") && !suits_constraints(info, &network, arguments) {
                continue;
            }
            match check(&chain, &network, arguments) {
                Ok((largest, cells)) => {
                    println!("| {chain} | {name} | {cells} |");
                    worst = worst.max(largest);
                    is_measured = true;
                }
                Err(error) if error.is::<kgraph_null::Error>() => {
                    println!("| {chain} | {name} | | skipped: {error} |");
                }
                Err(error) => return Err(error),
            }
        }
        unmeasured.extend((!is_measured).then_some(chain));
    }
    println!("Drifts are in null standard deviations, with their standard errors.");
    ensure!(unmeasured.is_empty(), "none of the graphs suits {}", unmeasured.join(", "));
    ensure!(worst < LIMIT, "a mean moved by {worst:.2} standard deviations");
    Ok(())
}

/// By default the constrained chain is measured once on each small graph, to save time.
fn suits_constraints(info: &ModelInfo, network: &Network, arguments: &Arguments) -> bool {
    let is_config_again = info.name == "reciprocal" && !network.graph.is_directed();
    let is_small = network.graph.edge_count() <= MOST_EDGES_FOR_CONSTRAINTS;
    !arguments.chains.is_empty() || (is_small && !is_config_again)
}

/// The largest drift, and the sweeps and all drifts as cells of a table.
fn check(chain: &str, network: &Network, arguments: &Arguments) -> Result<(f64, String)> {
    let model = Model::new(network, &ModelSpec::new(chain))?;
    let Some((sampler, sweeps)) = model.sampler().zip(model.sweeps()) else {
        return Ok((0.0, "0 | exact".into()));
    };
    let measures = Measures::new(network, arguments.centralities)?;
    let classes = model.classes(&network.graph)?;
    let checked = |sample: &Graph| {
        ensure!(model.classes(sample)? == classes, "a sample lost what its model keeps");
        Ok(measures.of(sample)?.into_iter().map(|(_, number)| number).collect())
    };
    let drifts = drift::drifts(sampler, checked, arguments)?;
    let mut cells = Vec::new();
    for ((name, _), drift) in measures.of(&network.graph)?.iter().zip(&drifts) {
        cells.extend(drift.as_ref().map(|drift| format!("{name} {drift}")));
    }
    // The check is for drifts that users are not told of.
    if model.remarks().iter().any(|remark| remark.code == "short-run") {
        return Ok((
            0.0,
            format!("{sweeps}, with a warning that this is too short | {}", cells.join(", ")),
        ));
    }
    Ok((drift::largest(&drifts), format!("{sweeps} | {}", cells.join(", "))))
}

#[test]
fn the_chains_are_those_of_the_registry() {
    let names = |asked: &[&str]| {
        let asked = Vec::from_iter(asked.iter().map(|&name| name.to_owned()));
        Ok::<_, anyhow::Error>(Vec::from_iter(chains(&asked)?.into_iter().map(|(_, name)| name)))
    };
    assert!(
        ["reciprocal:switch", "counts:units"]
            .iter()
            .all(|name| names(&[]).unwrap().contains(&name.to_string()))
    );
    assert_eq!(names(&["core", "curveball"]).unwrap(), ["core:peel", "config:curveball"]);
    assert!(names(&["gnm"]).is_err());
}
