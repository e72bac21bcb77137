//! Reads the network in a file, or else a built-in one, and prints it as GML.

use std::path::PathBuf;

use kgraph_io::{Network, OutputFormat, ReadOptions, read_path, write_graph};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = PathBuf::from(std::env::args_os().nth(1).unwrap_or("example:florentine".into()));
    let loaded = read_path(&path, &ReadOptions::default())?;
    for note in &loaded.notes {
        eprintln!("note: {note}");
    }
    let Network { graph, nodes } = &loaded.network;
    write_graph(std::io::stdout(), OutputFormat::Gml, graph, nodes)?;
    Ok(())
}
