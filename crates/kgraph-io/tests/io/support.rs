use kgraph_io::{
    ErrorKind, Loaded, Network, OutputFormat, ReadError, ReadOptions, read, write_graph,
};

pub(crate) fn with(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

/// Reads as from standard input, where only the content can tell the format.
#[track_caller]
pub(crate) fn load(bytes: impl AsRef<[u8]>) -> Loaded {
    load_with(bytes, &ReadOptions::default())
}

#[track_caller]
pub(crate) fn load_with(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Loaded {
    match read(bytes.as_ref(), "-", options) {
        Ok(loaded) => loaded,
        Err(error) => panic!("{error}\nin {:?}", String::from_utf8_lossy(bytes.as_ref())),
    }
}

#[track_caller]
pub(crate) fn refusal(bytes: impl AsRef<[u8]>) -> ReadError {
    match read(bytes.as_ref(), "-", &ReadOptions::default()) {
        Ok(loaded) => {
            panic!("{:?} gave {}", String::from_utf8_lossy(bytes.as_ref()), sketch(&loaded.network))
        }
        Err(error) => error,
    }
}

#[track_caller]
pub(crate) fn assert_error(error: &ReadError, kind: ErrorKind, line: Option<usize>, words: &str) {
    assert_eq!((error.kind, error.line), (kind, line), "{error}");
    assert!(error.to_string().contains(words), "{error}");
}

#[track_caller]
pub(crate) fn assert_note(notes: &[String], words: &str) {
    assert!(notes.iter().any(|note| note.contains(words)), "no `{words}` in {notes:?}");
}

/// The edges by name and then the isolated nodes, each sorted: `a-b, b-c, z` or `a>b`.
pub(crate) fn sketch(Network { graph, nodes }: &Network) -> String {
    let edge = |&(u, v): &(u32, u32)| match (graph.is_directed(), nodes.name(u), nodes.name(v)) {
        (true, u, v) => format!("{u}>{v}"),
        (false, u, v) => format!("{}-{}", u.min(v), u.max(v)),
    };
    let mut edges: Vec<_> = graph.edges().iter().map(edge).collect();
    let mut isolated: Vec<_> =
        graph.isolated_nodes().iter().map(|&v| nodes.name(v).to_owned()).collect();
    edges.sort();
    isolated.sort();
    [edges, isolated].concat().join(", ")
}

#[track_caller]
pub(crate) fn assert_reads(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(sketch(&load(text).network), *expected, "in {text:?}");
    }
}

/// A column in node order, with `?` for a missing value.
#[track_caller]
pub(crate) fn column(network: &Network, name: &str) -> String {
    let column = network.nodes.attribute(name).expect(name);
    network.graph.nodes().map(|node| column.text(node).unwrap_or("?")).collect::<Vec<_>>().join(" ")
}

pub(crate) fn written(network: &Network, format: OutputFormat) -> Vec<u8> {
    let mut bytes = Vec::new();
    write_graph(&mut bytes, format, &network.graph, &network.nodes).unwrap();
    bytes
}

pub(crate) fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut encoder, bytes).unwrap();
    encoder.finish().unwrap()
}

#[cfg(feature = "archives")]
pub(crate) fn zipped(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(name.as_ref(), zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut zip, bytes.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The edges by name with their weights, sorted: `a-b 2, b-c 0.5`.
pub(crate) fn weights(Loaded { network: Network { graph, nodes }, .. }: &Loaded) -> String {
    let edge = |((u, v), weight)| match (graph.is_directed(), nodes.name(u), nodes.name(v)) {
        (true, u, v) => format!("{u}>{v} {weight}"),
        (false, u, v) => format!("{}-{} {weight}", u.min(v), u.max(v)),
    };
    let mut edges: Vec<String> = graph.weighted_edges().map(edge).collect();
    edges.sort();
    edges.join(", ")
}
