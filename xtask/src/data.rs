//! Real networks from a folder that the user names.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use kgraph_core::{Direction, Graph};
use kgraph_io::{Network, Nodes, ReadOptions};

/// The file in `folder` or its `graphs` folder whose name starts with `prefix`.
pub(crate) fn find(folder: &Path, prefix: &str) -> Option<PathBuf> {
    let entries = [folder.to_owned(), folder.join("graphs")]
        .into_iter()
        .filter_map(|dir| dir.read_dir().ok())
        .flatten();
    let matching =
        entries.flatten().filter(|entry| entry.file_name().to_string_lossy().starts_with(prefix));
    matching.map(|entry| entry.path()).min()
}

pub(crate) fn read(path: &Path, direction: Direction) -> Result<Network> {
    let mut options = ReadOptions::default();
    options.direction = Some(direction);
    Ok(kgraph_io::read_path(path, &options)?.network)
}

/// The network whose file starts with `prefix`, with direction ignored.
pub(crate) fn undirected(folder: &Path, prefix: &str) -> Result<Network> {
    let path = find(folder, prefix)
        .with_context(|| format!("{} has no file {prefix}*", folder.display()))?;
    read(&path, Direction::Undirected)
}

pub(crate) fn numbered(graph: Graph) -> Network {
    Network { nodes: Nodes::numbered(graph.node_count()), graph }
}

pub(crate) fn largest_component(graph: &Graph) -> Graph {
    kgraph_null::LargestComponent::of(&numbered(graph.clone())).network.graph
}

/// Writes the edges as pairs of little-endian 32-bit integers, for NumPy.
pub(crate) fn write_raw(graph: &Graph, path: &Path) -> Result<()> {
    let bytes = graph.edges().iter().flat_map(|&(u, v)| [u, v]).flat_map(u32::to_le_bytes);
    Ok(std::fs::write(path, bytes.collect::<Vec<u8>>())?)
}
