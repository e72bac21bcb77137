//! Real networks from a folder that the user names.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use kgraph_core::{Direction, Graph};
use kgraph_io::prepare::{NamedSet, NodeOrder, find_sets, join_second, read_sets};
use kgraph_io::{Network, Nodes, ReadOptions};

/// Like [`find`], for work that is left out without the file. It says so then.
pub(crate) fn optional(folder: &Path, prefix: &str) -> Option<PathBuf> {
    let found = find(folder, prefix);
    if found.is_none() {
        eprintln!("{} has no file {prefix}*, so its rows are skipped.", folder.display());
    }
    found
}

/// The file in `folder`, or in one of its usual folders, whose name starts with `prefix`.
pub(crate) fn find(folder: &Path, prefix: &str) -> Option<PathBuf> {
    let first_in = |folder: PathBuf| {
        let entries = folder.read_dir().ok()?.flatten();
        let matching =
            entries.filter(|entry| entry.file_name().to_string_lossy().starts_with(prefix));
        matching.map(|entry| entry.path()).min()
    };
    ["", "graphs", "field", "studies", "studies/webs"]
        .into_iter()
        .find_map(|inner| first_in(folder.join(inner)))
}

pub(crate) fn read(path: &Path, direction: Direction) -> Result<Network> {
    let mut options = ReadOptions::default();
    options.direction = Some(direction);
    Ok(kgraph_io::read_path(path, &options)?.network)
}

/// The network whose file starts with `prefix`, with direction ignored.
pub(crate) fn undirected(folder: &Path, prefix: &str) -> Result<Network> {
    read(&required(folder, prefix)?, Direction::Undirected)
}

/// The network whose file starts with `prefix`, with its edge weights.
pub(crate) fn weighted(folder: &Path, prefix: &str) -> Result<Network> {
    as_stored(folder, prefix, true)
}

/// The network whose file starts with `prefix`, directed if the file is.
pub(crate) fn as_stored(folder: &Path, prefix: &str, edge_weights: bool) -> Result<Network> {
    let mut options = ReadOptions::default();
    options.edge_weights = edge_weights;
    Ok(kgraph_io::read_path(&required(folder, prefix)?, &options)?.network)
}

/// The first network as it is stored, with the other as its second.
pub(crate) fn with_second(folder: &Path, [first, second]: [&str; 2]) -> Result<Network> {
    let mut network = as_stored(folder, first, false)?;
    let bytes = std::fs::read(required(folder, second)?)?;
    join_second(&mut network, &bytes, second, &ReadOptions::default(), NodeOrder::Stated)?;
    Ok(network)
}

/// The largest component of the interactome, the drugs' targets and the diseases' genes.
pub(crate) fn drug_screen(folder: &Path) -> Result<(Network, [Vec<NamedSet>; 2])> {
    let network = kgraph_null::LargestComponent::of(&undirected(folder, "interactome")?).network;
    let sets = |name: &str| {
        let file = std::fs::File::open(required(folder, name)?)?;
        let (names, _) = read_sets(file, name, &network.nodes)?;
        anyhow::Ok(find_sets(&network.nodes, &names, name)?.0)
    };
    let sets = [sets("drugs.gmt")?, sets("diseases.gmt")?];
    Ok((network, sets))
}

pub(crate) fn has_weights(folder: &Path, prefix: &str) -> Result<bool> {
    let loaded = kgraph_io::read_path(&required(folder, prefix)?, &ReadOptions::default())?;
    Ok(loaded.account.has_edge_weights)
}

pub(crate) fn required(folder: &Path, prefix: &str) -> Result<PathBuf> {
    find(folder, prefix).with_context(|| format!("{} has no file {prefix}*", folder.display()))
}

pub(crate) fn numbered(graph: Graph) -> Network {
    Network { nodes: Nodes::numbered(graph.node_count()), graph }
}

pub(crate) fn largest_component(graph: &Graph) -> Graph {
    kgraph_null::LargestComponent::of(&numbered(graph.clone())).network.graph
}

/// Writes the edges as pairs of little-endian 32-bit integers, for NumPy. Any weights go to
/// `weights` in the same folder.
pub(crate) fn write_raw(graph: &Graph, path: &Path) -> Result<()> {
    if let Some(weights) = graph.edge_weights() {
        let bytes: Vec<u8> = weights.iter().flat_map(|weight| weight.to_le_bytes()).collect();
        std::fs::write(path.with_file_name("weights"), bytes)?;
    }
    let bytes = graph.edges().iter().flat_map(|&(u, v)| [u, v]).flat_map(u32::to_le_bytes);
    Ok(std::fs::write(path, bytes.collect::<Vec<u8>>())?)
}

/// A seeded graph whose edges are the likelier the shorter they are, with its places.
pub(crate) fn spatial(node_count: usize, reach: f64) -> Result<Network> {
    let stream = &mut kgraph_core::Stream::new(1, 0);
    let (graph, coordinates) =
        kgraph_testkit::constrained::spatial_graph(node_count, reach, stream);
    let mut network = numbered(graph);
    network.nodes.set_places(kgraph_core::Places::at_points(2, coordinates)?)?;
    Ok(network)
}

/// Tables of visits by pollinators to plants.
pub(crate) const WEBS: [&str; 9] = [
    "safariland",
    "M_PL_006",
    "M_PL_013",
    "M_PL_017",
    "M_PL_019",
    "M_PL_024",
    "M_PL_025",
    "M_PL_033",
    "M_PL_041",
];
