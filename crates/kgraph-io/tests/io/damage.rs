//! No input may cause a panic, and whatever is accepted must be a sound network.

use std::panic::catch_unwind;

use kgraph_core::Stream;
use kgraph_io::binary::EnsembleReader;
use kgraph_io::{InputFormat, OutputFormat, join_node_table, read, read_sequence};

use crate::specimens::SPECIMENS;
use crate::support::*;

const SPLICES: [&str; 24] = [
    "\"",
    "'",
    "\n",
    "\r",
    " ",
    "\t",
    ",",
    ";",
    ":",
    "#",
    "%",
    "*",
    "[",
    "]",
    "<",
    ">",
    "&",
    "\\",
    "0",
    "-1",
    "é",
    "\u{FEFF}",
    "4294967296",
    "1e999",
];

fn originals() -> Vec<(InputFormat, Vec<u8>)> {
    let mut files: Vec<_> =
        SPECIMENS.iter().map(|&(format, text, _)| (format, text.into())).collect();
    let network = load("*Vertices 3\n1 \"a b\" 1\n2 =é\n*Arcs\n1 2\n").network;
    let ours = OutputFormat::ALL.iter().map(|&format| written(&network, format));
    files.extend(ours.map(|bytes| (load(&bytes).format, bytes)));
    for table in ["Title\n\nid,age\n01,3\nZoë,NA\n", "out;in\n1;0\n0;1\n", "[1] 3 2\n[3] 1\n"] {
        files.push((InputFormat::EdgeList, table.into()));
    }
    files.push((InputFormat::EdgeList, gzipped(b"a b\nb c\n")));
    files.push((InputFormat::Binary, crate::binary::ensemble_bytes()));
    files
}

fn read_every_way(bytes: &[u8], format: InputFormat) {
    let outcome = catch_unwind(|| {
        for format in [None, Some(format)] {
            match read(bytes, "-", &with(|options| options.format = format)) {
                Ok(loaded) => {
                    let nodes = &loaded.network.nodes;
                    assert_eq!(loaded.network.graph.node_count(), nodes.len());
                    assert!(kgraph_io::Nodes::from_names(nodes.names()).is_ok());
                    let columns = nodes.attribute_names().filter_map(|name| nodes.attribute(name));
                    assert!(
                        columns
                            .flat_map(|column| column.iter())
                            .all(|(node, _)| (node as usize) < nodes.len())
                    );
                }
                Err(error) => assert_eq!(error.to_string().lines().count(), 1, "{error}"),
            }
        }
        let _ = read_sequence(bytes, "-", &Default::default());
        let _ = join_node_table(&mut load("1 Zoë").network, bytes, "-", &Default::default());
        let _ = EnsembleReader::new(bytes, "-").map(Iterator::count);
    });
    assert!(outcome.is_ok(), "as {format}: {:?}", String::from_utf8_lossy(bytes));
}

#[test]
fn every_truncation() {
    for (format, bytes) in originals() {
        for length in 0..bytes.len() {
            read_every_way(&bytes[..length], format);
        }
    }
}

#[test]
fn every_file_as_every_format() {
    for (_, bytes) in originals() {
        for &format in InputFormat::ALL.iter() {
            read_every_way(&bytes, format);
        }
    }
}

#[test]
fn seeded_mutations() {
    mutate(originals(), 1000);
}

/// These files are long, so they are cut at some places only.
#[cfg(feature = "all-formats")]
#[test]
fn damaged_containers() {
    let files = crate::containers::all();
    for bytes in &files {
        for length in (0..bytes.len()).step_by(1 + bytes.len() / 100) {
            read_every_way(&bytes[..length], InputFormat::Matrix);
        }
        // Most parts of a binary file lie at fixed places, which a splice would move.
        for (at, change) in
            (0..bytes.len()).step_by(1 + bytes.len() / 400).zip([1, 0x80, 0xFF].into_iter().cycle())
        {
            let mut changed = bytes.clone();
            changed[at] ^= change;
            read_every_way(&changed, InputFormat::Matrix);
        }
    }
    mutate(files.into_iter().map(|bytes| (InputFormat::EdgeList, bytes)).collect(), 100);
}

fn mutate(files: Vec<(InputFormat, Vec<u8>)>, times: usize) {
    for (index, (format, original)) in (0..).zip(files) {
        let mut stream = Stream::new(2024, index);
        let mut below = |bound: usize| stream.below(bound as u32) as usize;
        for _ in 0..times {
            let mut bytes = original.clone();
            for _ in 0..=below(4) {
                let start = below(bytes.len() + 1);
                let end = bytes.len().min(start + below(2) * below(12));
                let from = below(original.len());
                let piece = match below(4) {
                    0 => vec![],
                    1 => vec![below(256) as u8],
                    2 => SPLICES[below(SPLICES.len())].into(),
                    _ => original[from..original.len().min(from + below(30))].to_vec(),
                };
                bytes.splice(start..end, piece);
            }
            read_every_way(&bytes, format);
        }
    }
}
