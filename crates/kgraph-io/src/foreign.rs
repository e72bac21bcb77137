//! Formats that users bring and kgraph does not read: what each is, and what to export instead.

use kgraph_table::Row;

use crate::ErrorKind;
use crate::error::{ParseError, Parsed};

/// How much of a file's start is looked at.
pub(crate) const HEAD_BYTES: usize = 1024;

const FROM_R: &str =
    "R data (RData or RDS); export it from R with write.csv, or with igraph's write_graph";
const FROM_COLUMNS: &str = "Arrow or Feather; export it as CSV, as pandas does with to_csv";

/// Each has these bytes at this offset.
const BY_BYTES: [(usize, &[u8], &str); 21] = [
    (0, b"MATLAB 7.3", "MATLAB 7.3, which is HDF5; save it again with save(..., '-v7')"),
    (0, b"\x89HDF\r\n\x1A\n", "HDF5; export the matrix as CSV, or with numpy.save"),
    (0, b"PAR1\x15", "Parquet; export it as CSV, as pandas does with to_csv"),
    (0, b"ARROW1\0", FROM_COLUMNS),
    (0, b"FEA1\0", FROM_COLUMNS),
    (0, b"RDX2\n", FROM_R),
    (0, b"RDX3\n", FROM_R),
    (0, b"RDA2\n", FROM_R),
    (0, b"RDA3\n", FROM_R),
    (0, b"X\n\0\0\0", FROM_R),
    (0, b"\x80\x04\x95", "a Python pickle; export the graph as GraphML, or the table as CSV"),
    (0, b"\x80\x05\x95", "a Python pickle; export the graph as GraphML, or the table as CSV"),
    (0, b"\xE2\x9B\xBE gt", "graph-tool's gt; save it as GraphML, or take Netzschleuder's CSV"),
    (0, b"SQLite format 3", "an SQLite database; export the table as CSV"),
    (257, b"ustar\0", "a tar archive; unpack it, and name the network's file"),
    (257, b"ustar  \0", "a tar archive; unpack it, and name the network's file"),
    (0, b"7z\xBC\xAF\x27\x1C", "a 7-Zip archive; unpack it, and name the network's file"),
    (0, b"%PDF-", "a PDF document; export the data as CSV"),
    (0, b"{\\rtf", "rich text; save it as plain text"),
    (0, b"\xFF\xFE\0\0", "UTF-32 text; save it as UTF-8"),
    (0, b"version https://", "a Git LFS pointer; fetch the data with `git lfs pull`"),
];

/// Each has one of these, in lower case, near the start of its text.
const BY_TEXT: [(&[&str], &str); 6] = [
    (
        &["{\"network\":{\"items\""],
        "VOSviewer's JSON; save the network from VOSviewer as Pajek or GML",
    ),
    (&["nodedef>"], "GDF; open it in Gephi, and export it as GEXF or GraphML"),
    (&["cs.rpi.edu/xgmml", "xgmml.dtd"], "XGMML; export it from Cytoscape as GraphML or SIF"),
    (
        &["\"numberverification\"", "\"cxversion\"", "[{\"metadata\""],
        "Cytoscape's CX; export it from Cytoscape as GraphML or SIF",
    ),
    (
        &["<number of zones>", "<number of nodes>"],
        "TNTP; save its table of links, from the line that begins with ~, as CSV",
    ),
    (&["# created by octave"], "Octave's text format; save it again with save -v7"),
];

pub(crate) fn refuse_by_bytes(head: &[u8]) -> Parsed<()> {
    let has = |offset: usize, magic| head.get(offset..).is_some_and(|rest| rest.starts_with(magic));
    match BY_BYTES.iter().find(|&&(offset, magic, _)| has(offset, magic)) {
        Some((_, _, what)) => Err(unsupported(what)),
        None => Ok(()),
    }
}

pub(crate) fn refuse_by_text(text: &str) -> Parsed<()> {
    let head: String = text.chars().take(HEAD_BYTES).collect::<String>().to_ascii_lowercase();
    let packed: String = head.split_whitespace().collect();
    // A name in a table may hold the same letters, but a table does not begin like these.
    let is_markup = head.starts_with(['<', '[', '{']);
    let has = |sign: &&str| {
        head.starts_with(sign) || is_markup && (head.contains(sign) || packed.starts_with(sign))
    };
    match BY_TEXT.iter().find(|(signs, _)| signs.iter().any(has)) {
        Some((_, what)) => Err(unsupported(what)),
        None => Ok(()),
    }
}

/// Cytoscape's table of edges has both nodes in one cell, and no column for either.
pub(crate) fn refuse_by_header(header: &Row) -> Parsed<()> {
    let has = |heading: &str| header.texts().any(|text| text == heading);
    if has("shared name") && has("shared interaction") {
        return Err(unsupported(
            "Cytoscape's table of edges, which has no columns for the nodes; export the network \
             itself, as GraphML or SIF",
        ));
    }
    Ok(())
}

pub(crate) fn unsupported(what: &str) -> ParseError {
    ParseError::new(ErrorKind::Unsupported, format!("the file is {what}"))
}
