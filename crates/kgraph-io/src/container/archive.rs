//! Zip archives, and which of their files is the network.

use std::io::Cursor;
use std::path::Path;

use kgraph_core::Remark;
use kgraph_network::phrases::{listed, shown};
use zip::{CompressionMethod, ZipArchive};

use super::trail::Trail;
use crate::error::{ParseError, Parsed, damaged};
use crate::source::unpacked;
use crate::{ErrorKind, InputFormat};

/// How the names of files begin that only describe the data.
const NOTICES: [&str; 10] = [
    "readme",
    "license",
    "licence",
    "citation",
    "copying",
    "acknowledg",
    "changelog",
    "metadata",
    "meta.",
    ".",
];

pub(crate) struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// The paths of the files, without folders and without what macOS adds.
    pub(crate) names: Vec<String>,
    positions: Vec<usize>,
}

impl<'a> Archive<'a> {
    pub(super) fn open(bytes: &'a [u8]) -> Parsed<Self> {
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(broken)?;
        let mut names = Vec::new();
        let mut positions = Vec::new();
        for position in 0..zip.len() {
            let file = zip.by_index_raw(position).map_err(broken)?;
            let name = String::from_utf8_lossy(file.name_raw());
            if !file.is_dir() && !name.starts_with("__MACOSX/") {
                names.push(name.into_owned());
                positions.push(position);
            }
        }
        if names.is_empty() {
            return Err(ParseError::new(
                ErrorKind::Empty,
                "the zip archive holds no file; get it again",
            ));
        }
        Ok(Self { zip, names, positions })
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.names.iter().any(|known| known == name)
    }

    /// The bytes of the file of this path.
    pub(crate) fn file(&mut self, name: &str) -> Parsed<Vec<u8>> {
        let index = self.names.iter().position(|known| known == name);
        let index = index.ok_or_else(|| broken(format_args!("it lacks {}", shown(name))))?;
        let position = self.positions[index];
        let stored = self.zip.by_index_raw(position).map_err(broken)?;
        let is_usual =
            [CompressionMethod::STORE, CompressionMethod::DEFLATE].contains(&stored.compression());
        if !is_usual || stored.encrypted() {
            let why = if is_usual { "needs a password" } else { "is packed by a rare method" };
            let message = format!("{} {why}; unpack it first", shown(name));
            return Err(ParseError::new(ErrorKind::Unsupported, message));
        }
        drop(stored);
        let mut file = self.zip.by_index(position).map_err(broken)?;
        unpacked(&mut file, broken)
    }

    /// The chosen file, or else the only one that can be the network.
    pub(super) fn network_file(
        &mut self,
        wanted: Option<&str>,
        trail: &mut Trail,
    ) -> Parsed<Vec<u8>> {
        let name = match wanted {
            Some(wanted) => self.named(wanted)?,
            None => self.likeliest()?,
        };
        let bytes = self.file(&name)?;
        let mut used = vec![name.clone()];
        // Netzschleuder's node table also lists the nodes without edges.
        let beside = name.strip_suffix("edges.csv").map(|folder| format!("{folder}nodes.csv"));
        if let Some(nodes) = beside.filter(|nodes| self.has(nodes)) {
            trail.node_table = Some(self.file(&nodes)?);
            used.push(nodes);
        }
        if wanted.is_none() && self.names.len() > 1 {
            let used = listed(&used);
            trail.notes.push(Remark::note(
                "chosen-member",
                format!("read {used} from the archive; ‹member› picks another file"),
            ));
        }
        trail.containers.push(format!("zip archive, file {}", shown(&name)));
        trail.name = name;
        Ok(bytes)
    }

    fn named(&self, wanted: &str) -> Parsed<String> {
        let exact = self.names.iter().find(|name| *name == wanted);
        let by_end: Vec<_> = self.names.iter().filter(|name| file_name(name) == wanted).collect();
        let found = exact.or(by_end.first().copied().filter(|_| by_end.len() == 1));
        found.cloned().ok_or_else(|| {
            let wanted = shown(wanted);
            let names = listed(&self.names);
            let message = format!("the archive has no file {wanted}; give ‹member› one of {names}");
            ParseError::new(ErrorKind::Mismatch, message)
        })
    }

    fn likeliest(&self) -> Parsed<String> {
        let best = self.names.iter().map(|name| rank(name)).max();
        let first: Vec<_> = self.names.iter().filter(|name| Some(rank(name)) == best).collect();
        match first[..] {
            [only] => Ok(only.clone()),
            _ => Err(ParseError::ambiguous(format!(
                "the archive holds several files that could be the network: {}; pick one, as with \
                 ‹member = {}›",
                listed(&first),
                first[0].escape_debug()
            ))),
        }
    }
}

fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// How much a file's name speaks for it being the network.
fn rank(path: &str) -> u8 {
    let name = file_name(path).to_ascii_lowercase();
    let words = || name.split(|letter: char| !letter.is_alphabetic());
    let has_edges = words().any(|word| {
        word.starts_with("edge") || word.ends_with("edges") || word.ends_with("edgelist")
    });
    let is_graph_format = match InputFormat::from_path(Path::new(&name)) {
        None | Some(InputFormat::EdgeList) => false,
        // JSON holds anything.
        Some(InputFormat::Json) => words().any(|word| word == "graph" || word == "network"),
        Some(_) => true,
    };
    if NOTICES.iter().any(|start| name.starts_with(start)) || name.ends_with(".pdf") {
        0
    } else if has_edges || is_graph_format || name.starts_with("out.") {
        2
    } else {
        1
    }
}

fn broken(cause: impl std::fmt::Display) -> ParseError {
    damaged("zip archive", cause)
}
