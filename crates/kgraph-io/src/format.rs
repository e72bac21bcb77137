//! The formats by name and by file extension.

use kgraph_network::phrases::shown;

use std::fmt;
use std::path::Path;
use std::str::FromStr;

/// A word that names no format or delimiter.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{} is not one of: {choices}", shown(.given))]
pub struct UnknownName {
    pub(crate) given: String,
    pub(crate) choices: String,
}

/// Declares an enum of formats, each with its name and then its file extensions.
macro_rules! formats {
    ($(#[$doc:meta])* $kind:ident {
        $($(#[$about:meta])* $format:ident = $name:literal $extensions:expr,)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $kind {
            $($(#[$about])* $format,)*
        }

        impl $kind {
            /// Every format.
            pub const ALL: &'static [Self] = &[$(Self::$format),*];

            /// The name on the command line.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$format => $name,)*
                }
            }

            /// The format that a file's extension stands for, in any case and before any `.gz`,
            /// `.bz2`, `.xz` or `.zst`.
            pub fn from_path(path: &Path) -> Option<Self> {
                Self::from_extension(&extension(path)?)
            }

            fn from_extension(extension: &str) -> Option<Self> {
                $(if $extensions.contains(&extension) {
                    return Some(Self::$format);
                })*
                None
            }
        }

        impl FromStr for $kind {
            type Err = UnknownName;

            fn from_str(word: &str) -> Result<Self, UnknownName> {
                let lower = word.to_ascii_lowercase();
                let named = Self::ALL.iter().copied().find(|format| format.name() == lower);
                named.or_else(|| Self::from_extension(&lower)).ok_or_else(|| UnknownName {
                    given: word.to_owned(),
                    choices: [$($name),*].join(", "),
                })
            }
        }

        impl fmt::Display for $kind {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.name())
            }
        }
    };
}

formats! {
    /// A format that kgraph reads.
    InputFormat {
        /// One edge a row: SNAP, KONECT, CSV and TSV.
        EdgeList = "edgelist" ["edgelist", "edges", "el", "ncol", "csv", "tsv", "txt"],
        /// An adjacency matrix, with or without labels.
        Matrix = "matrix" ["matrix"],
        /// One node a row, followed by its neighbours.
        AdjacencyList = "adjlist" ["adjlist"],
        /// Matrix Market.
        MatrixMarket = "mtx" ["mtx", "mm"],
        /// Graph Modelling Language.
        Gml = "gml" ["gml"],
        /// GraphML.
        GraphMl = "graphml" ["graphml"],
        /// Gephi's GEXF.
        Gexf = "gexf" ["gexf"],
        /// Pajek.
        Pajek = "pajek" ["net", "paj", "pajek"],
        /// METIS.
        Metis = "metis" ["graph", "metis"],
        /// UCINET DL.
        Dl = "dl" ["dl"],
        /// Cytoscape's simple interaction format.
        Sif = "sif" ["sif"],
        /// Node-link JSON, and kgraph's JSON Lines.
        Json = "json" ["json", "jsonl", "ndjson"],
        /// kgraph's [`binary`](crate::binary) format.
        Binary = "binary" ["kgraph", "kg"],
        /// Graphviz's DOT.
        Dot = "dot" ["dot", "gv"],
        /// DIMACS.
        Dimacs = "dimacs" ["dimacs", "col", "clq"],
        /// The Large Graph Layout's lists of neighbours.
        Lgl = "lgl" ["lgl"],
        /// graph6, sparse6 and digraph6.
        Graph6 = "graph6" ["graph6", "g6", "s6", "d6"],
    }
}

formats! {
    /// A format that kgraph writes.
    OutputFormat {
        /// Two names a line, separated by a space.
        EdgeList = "edgelist" ["edgelist", "edges", "el", "ncol", "txt"],
        /// A comma-separated edge table with a header.
        Csv = "csv" ["csv"],
        /// A tab-separated edge table with a header.
        Tsv = "tsv" ["tsv"],
        /// GraphML.
        GraphMl = "graphml" ["graphml", "xml"],
        /// Graph Modelling Language.
        Gml = "gml" ["gml"],
        /// Pajek.
        Pajek = "pajek" ["net", "pajek"],
        /// Matrix Market.
        MatrixMarket = "mtx" ["mtx", "mm"],
        /// One JSON object for each graph, on one line.
        JsonLines = "jsonl" ["jsonl", "ndjson"],
        /// kgraph's [`binary`](crate::binary) format.
        Binary = "binary" ["kgraph", "kg"],
        /// A labelled matrix as CSV: rows against columns if the attribute `mode` gives two sides.
        Table = "table" ["matrix"],
    }
}

impl OutputFormat {
    /// Whether the format stores node attributes. All store names, direction, edge weights and
    /// isolated nodes.
    pub fn keeps_attributes(self) -> bool {
        matches!(self, Self::GraphMl | Self::Gml | Self::Binary)
    }
}

pub(crate) fn is_gzip_name(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}

fn extension(path: &Path) -> Option<String> {
    let last = path.extension()?.to_ascii_lowercase();
    let is_packed = ["gz", "bz2", "xz", "zst"].iter().any(|packed| last == *packed);
    let plain = if is_packed { Path::new(path.file_stem()?) } else { path };
    Some(plain.extension()?.to_str()?.to_ascii_lowercase())
}

impl InputFormat {
    /// Whether an undirected edge is never listed from both of its ends.
    pub(crate) fn lists_edges_once(self) -> bool {
        matches!(
            self,
            Self::GraphMl | Self::Gexf | Self::Gml | Self::Dot | Self::Json | Self::Pajek
        )
    }
}
