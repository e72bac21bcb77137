//! Writing graphs in every text format for `python/read_back.py` to read with other libraries.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use anyhow::Result;
use kgraph_core::{Direction, Graph};
use kgraph_io::{Attribute, Network, Nodes, OutputFormat, examples, write_graph};
use serde_json::json;

use crate::shell;

pub(crate) fn run() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let plain = ["a", "b", "c", "d", "e", "alone"];
    let odd = ["Ann Lee", "<b>&amp;", "say \"hi\"", "Zoë, 東京", "=1+1", "#alone"];
    for (name, network) in [
        ("karate", examples::load("karate")?.network),
        ("lesmis", examples::load("lesmis")?.network),
        ("arcs", small(plain, Direction::Directed)?),
        ("isolated", small(plain, Direction::Undirected)?),
        ("odd", small(odd, Direction::Undirected)?),
    ] {
        write_case(&folder.path().join(name), &network)?;
    }
    let python = shell::python_with("python", &shell::READERS)?;
    let script = shell::root().join("xtask/python/read_back.py");
    shell::run(Command::new(python).arg(script).arg(folder.path()))
}

fn small(names: [&str; 6], direction: Direction) -> Result<Network> {
    let edges = vec![(0, 1), (1, 0), (2, 1), (2, 3), (4, 0)];
    let mut nodes = Nodes::from_names(names)?;
    nodes.set_attribute(
        "age",
        Attribute::from_values(["1", "2.5", "-3", "4", "5", "6"].map(Some)),
    )?;
    Ok(Network { graph: Graph::simplified(names.len(), direction, edges)?.0, nodes })
}

fn write_case(folder: &Path, Network { graph, nodes }: &Network) -> Result<()> {
    fs::create_dir(folder)?;
    for &format in OutputFormat::ALL
        .iter()
        .filter(|&&format| !matches!(format, OutputFormat::Binary | OutputFormat::Table))
    {
        write_graph(File::create(folder.join(format.name()))?, format, graph, nodes)?;
    }
    let values = |name: &str| {
        let column = nodes.attribute(name)?;
        let value =
            |node| column.number(node).map_or(json!(column.text(node)), |number| json!(number));
        Some((name.to_owned(), graph.nodes().map(value).collect()))
    };
    let expected = json!({
        "names": nodes.names().collect::<Vec<_>>(),
        "directed": graph.is_directed(),
        "edges": graph.edges(),
        "attributes": nodes.attribute_names().filter_map(values).collect::<serde_json::Map<_, _>>(),
    });
    Ok(fs::write(folder.join("expected"), expected.to_string())?)
}
