//! Comparing real files with the counts that another program found in them.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use kgraph_io::{ReadOptions, read_path};

use crate::check_field;
use crate::tsv::{self, Record};

pub(crate) fn run(folder: &Path) -> Result<()> {
    check_all(&folder.join("manifest.tsv"), folder, check)?;
    let field = folder.join("field");
    if field.join("files.tsv").exists() {
        check_all(&field.join("files.tsv"), &field, check_field::check)?;
    }
    Ok(())
}

fn check_all(
    manifest: &Path,
    folder: &Path,
    check: fn(&Path, &Record) -> Result<String>,
) -> Result<()> {
    let text = std::fs::read_to_string(manifest)
        .with_context(|| format!("cannot read {}", manifest.display()))?;
    let (mut passed, mut failed, mut skipped) = (0, 0, 0);
    for record in tsv::records(&text) {
        let path = record.text("path")?;
        if record.optional("nodes").is_none() {
            skipped += 1;
            println!("skip  {path}: the manifest gives no counts");
            continue;
        }
        match check(&folder.join(path), &record) {
            Ok(reading) => {
                passed += 1;
                println!("ok    {path}: {reading}");
            }
            Err(error) => {
                failed += 1;
                println!("FAIL  {path}: {error:#}");
            }
        }
    }
    println!("{passed} passed, {failed} failed, {skipped} skipped");
    ensure!(failed == 0, "{failed} files differ from the manifest");
    ensure!(passed > 0, "the manifest lists no graph");
    Ok(())
}

/// Checks one file, and says how it was read.
fn check(path: &Path, record: &Record) -> Result<String> {
    let mut options = ReadOptions::default();
    let mut loaded = read_path(path, &options)?;
    let mut reading = loaded.format.to_string();
    let direction = record.direction()?;
    if loaded.network.graph.direction() != direction {
        // The manifest may judge the direction only where the file is silent.
        ensure!(!loaded.direction_stated, "the file states the other direction");
        options.direction = Some(direction);
        loaded = read_path(path, &options)?;
        reading += ", with the manifest's direction";
    }
    let graph = &loaded.network.graph;
    let measures = [
        ("nodes", graph.node_count() as u64),
        ("edges", graph.edge_count() as u64),
        ("self_loops", loaded.dropped.self_loops as u64),
        ("duplicate_edges", loaded.dropped.duplicates as u64),
        ("max_core", kgraph_decomp::core_numbers(graph).into_iter().max().unwrap_or(0).into()),
        ("triangles", kgraph_stats::triangles(graph)),
    ];
    let mut differences = Vec::new();
    for (column, found) in measures {
        let expected = record.count(column)?;
        if found != expected {
            differences.push(format!("{column} is {found}, not {expected}"));
        }
    }
    ensure!(differences.is_empty(), "{}", differences.join("; "));
    Ok(reading)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check_triangle(file: &str, row: &str) -> Result<()> {
        let folder = tempfile::tempdir()?;
        let header = "path directed nodes edges self_loops duplicate_edges max_core triangles";
        let manifest = format!("{header}\ngraph.txt {row}\n").replace(' ', "\t");
        std::fs::write(folder.path().join("manifest.tsv"), manifest)?;
        std::fs::write(folder.path().join("graph.txt"), format!("{file}1 2\n2 3\n3 1\n3 3\n"))?;
        run(folder.path())
    }

    #[test]
    fn only_the_right_counts_pass() {
        assert!(check_triangle("", "no 3 3 1 0 2 1").is_ok());
        assert!(check_triangle("", "no 3 3 1 0 2 2").is_err());
        assert!(check_triangle("", "no 3 3 0 0 2 1").is_err());
    }

    #[test]
    fn the_manifest_cannot_overrule_a_stated_direction() {
        assert!(check_triangle("", "yes 3 3 1 0 2 1").is_ok());
        assert!(check_triangle("% sym\n", "yes 3 6 1 0 2 1").is_err());
    }
}
