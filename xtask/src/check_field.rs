//! Reading files as researchers bring them, with no more flags than they would give.

use std::cell::RefCell;
use std::path::Path;

use anyhow::{Result, bail, ensure};
use kgraph_core::Direction;
use kgraph_core::wording::reword;
use kgraph_io::{ErrorKind, ReadOptions, read_path};

use crate::tsv::Record;

/// Checks one row of `files.tsv`, and says how the file was read.
pub(crate) fn check(path: &Path, record: &Record) -> Result<String> {
    let mut options = ReadOptions::default();
    let mut may_ask = false;
    for flag in record.optional("flags").into_iter().flat_map(|flags| flags.split("; ")) {
        match flag {
            "--directed" => options.direction = Some(Direction::Directed),
            "--header" => options.header = Some(true),
            "may ask" => may_ask = true,
            _ => bail!("the flag {flag} is not known here"),
        }
    }
    let (loaded, how) = match read_path(path, &options) {
        Err(question) if may_ask && question.kind == ErrorKind::Ambiguous => {
            let answered = with_first_offer(&question.to_string(), options);
            (read_path(path, &answered)?, ", with the first answer that it offers")
        }
        outcome => (outcome?, ""),
    };
    let graph = &loaded.network.graph;
    let found = (graph.node_count() as u64, graph.edge_count() as u64);
    let expected = (record.count("nodes")?, record.count("edges")?);
    ensure!(found == expected, "the nodes and edges are {found:?}, not {expected:?}");
    let has_sides = kgraph_null::side_attribute(&loaded.network).is_some();
    ensure!(has_sides == record.text("kind")?.starts_with("two-mode"), "two-mode is {has_sides}");
    Ok(format!("{}{how}", loaded.format))
}

fn with_first_offer(question: &str, options: ReadOptions) -> ReadOptions {
    let options = RefCell::new(options);
    reword(question.split(" or ").next().unwrap_or(question), |setting| {
        let mut options = options.borrow_mut();
        let value = setting.value.unwrap_or("true");
        match setting.name {
            "format" => options.format = value.parse().ok(),
            "header" => options.header = value.parse().ok(),
            "row-labels" => options.row_labels = value.parse().ok(),
            "two-mode" => options.two_mode = value.parse().ok(),
            "source-column" => options.source_column = Some(value.into()),
            "target-column" => options.target_column = Some(value.into()),
            _ => {}
        }
        String::new()
    });
    options.into_inner()
}
