//! Telling the format: by a signature in the text, else by the file's name, else by its shape.

use std::path::Path;

use kgraph_core::Remark;

use super::{
    adjacency_list, dimacs, dot, edge_list, graph6, matrix_market, metis, neighbor_blocks, sif,
};
use crate::error::Parsed;
use crate::foreign::{self, unsupported};
use crate::tabular::{Input, Table};
use crate::words::lines;
use crate::{InputFormat, ReadOptions};

/// How many lines may precede a signature, comments apart.
const OPENING_LINES: usize = 30;
/// A signature lies within this many letters of the start of its line.
const OPENING_LETTERS: usize = 200;

/// The format, and whether only the file's name speaks for it.
pub(super) fn format(
    input: &Input,
    name: &str,
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> Parsed<(InputFormat, bool)> {
    if let Some(text) = input.as_text()
        && let Some(format) = by_signature(text.trim_start())?
    {
        return Ok((format, false));
    }
    let columns = [&options.source_column, &options.target_column, &options.layer_column];
    if columns.iter().any(|column| column.is_some()) {
        return Ok((InputFormat::EdgeList, false));
    }
    match InputFormat::from_path(Path::new(name)) {
        // Tables go by all these names.
        None | Some(InputFormat::EdgeList) => Ok((by_shape(input, options, notes)?, false)),
        Some(format) => Ok((format, true)),
    }
}

/// Whether a sheet holds a file of another format, such as UCINET's DL, and no table.
#[cfg(feature = "workbooks")]
pub(super) fn is_pasted_text(sheet: &dyn crate::tabular::Sheet) -> bool {
    const OPENING_BYTES: usize = 1 << 20;
    let opening = sheet.to_text(OPENING_BYTES);
    !matches!(by_signature(opening.trim_start()), Ok(None)) || neighbor_blocks::is_lgl(&opening)
}

fn by_signature(text: &str) -> Parsed<Option<InputFormat>> {
    if edge_list::is_marked(text) {
        return Ok(Some(InputFormat::EdgeList));
    }
    foreign::refuse_by_text(text)?;
    if dot::recognize(text) {
        return Ok(Some(InputFormat::Dot));
    }
    if dimacs::recognize(text) {
        return Ok(Some(InputFormat::Dimacs));
    }
    if neighbor_blocks::is_multiline(text) {
        return Ok(Some(InputFormat::AdjacencyList));
    }
    if matrix_market::has_banner(text) {
        return Ok(Some(InputFormat::MatrixMarket));
    }
    if let Some(format) = xml_format(text)? {
        return Ok(Some(format));
    }
    let mut marks = text.chars().filter(|letter| !letter.is_whitespace());
    if let (Some('{'), Some('"' | '}')) | (Some('['), Some('[' | '{')) =
        (marks.next(), marks.next())
    {
        return Ok(Some(InputFormat::Json));
    }
    let lines = lines(text).map(|(_, line)| line);
    let opening: Vec<String> = lines
        .filter(|line| !line.is_empty() && !line.starts_with(['#', '%']))
        .take(OPENING_LINES)
        .map(|line| line.chars().take(OPENING_LETTERS).collect::<String>().to_ascii_lowercase())
        .collect();
    let joined = opening.join(" ").replace('[', " [ ").replace('=', " = ").replace(',', " ");
    let words: Vec<&str> = joined.split_whitespace().collect();
    Ok(if opening.iter().any(|line| line.starts_with("*vertices")) {
        Some(InputFormat::Pajek)
    } else if words.windows(2).any(|pair| pair == ["graph", "["])
        && matches!(words[0], "graph" | "creator" | "version" | "comment")
    {
        Some(InputFormat::Gml)
    } else if words.first() == Some(&"dl")
        && words.iter().any(|&word| word == "=" || word == "data:")
    {
        Some(InputFormat::Dl)
    } else {
        None
    })
}

fn xml_format(text: &str) -> Parsed<Option<InputFormat>> {
    if !text.starts_with('<') {
        return Ok(None);
    }
    let tags = text.split('<').skip(1).take(OPENING_LINES);
    let names = tags.filter_map(|tag| tag.split(|c: char| c.is_whitespace() || c == '>').next());
    for name in names {
        match name.rsplit(':').next().unwrap_or(name) {
            "graphml" => return Ok(Some(InputFormat::GraphMl)),
            "gexf" => return Ok(Some(InputFormat::Gexf)),
            "graph" => {
                return Err(unsupported("XGMML; export it from Cytoscape as GraphML or SIF"));
            }
            "html" | "HTML" => {
                return Err(unsupported("a web page; download the data it links to"));
            }
            _ => {}
        }
    }
    if text.starts_with("<?xml") {
        Err(unsupported("XML, but neither GraphML nor GEXF; export it as one of these"))
    } else {
        Ok(None)
    }
}

fn by_shape(input: &Input, options: &ReadOptions, notes: &mut Vec<Remark>) -> Parsed<InputFormat> {
    if input.as_text().is_some_and(|text| graph6::recognize(text.trim())) {
        return Ok(InputFormat::Graph6);
    }
    if input.as_text().is_some_and(neighbor_blocks::is_lgl) {
        notes.push(by_its_shape("LGL"));
        return Ok(InputFormat::Lgl);
    }
    let mut table = Table::open(input, options.delimiter, "delimiter")?;
    table.first()?;
    let is_konect = table.comments.first().is_some_and(edge_list::is_konect_comment);
    let options = &table.with_commented_header(options);
    if is_konect || table.view().is_headed_as_edges(&options.hints()) {
        return Ok(InputFormat::EdgeList);
    }
    foreign::refuse_by_header(&table.top[0])?;
    table.top.drain(..table.view().title_rows());
    let nominations = table.view().nominations_if_likelier(&options.hints());
    if nominations.map_err(|doubt| table.question(doubt))?.is_some() {
        notes.push(by_its_shape("a node and those that it names on each row"));
        return Ok(InputFormat::AdjacencyList);
    }
    let matrix = table.view().matrix_if_likelier(&options.hints());
    let (format, what) = if let Some(matrix) = matrix.map_err(|doubt| table.question(doubt))? {
        (InputFormat::Matrix, matrix.is_narrow().then_some("a matrix"))
    } else if options.header == Some(true) {
        (InputFormat::EdgeList, None)
    } else if metis::recognize(&table) {
        (InputFormat::Metis, Some("a METIS graph"))
    } else if matrix_market::recognize(&table) {
        (InputFormat::MatrixMarket, Some("Matrix Market without a banner"))
    } else if sif::recognize(&table)? {
        (InputFormat::Sif, Some("Cytoscape's SIF"))
    } else if adjacency_list::recognize(&table)? {
        (InputFormat::AdjacencyList, Some("an adjacency list"))
    } else {
        (InputFormat::EdgeList, None)
    };
    notes.extend(what.map(by_its_shape));
    Ok(format)
}

fn by_its_shape(what: &str) -> Remark {
    let note = format!("read as {what}, by its shape; ‹format› names another format");
    Remark::note("assumed-format", note)
}
