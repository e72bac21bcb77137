//! What earlier releases stored must open whole, with the same numbers.

use std::path::{Path, PathBuf};

use crate::{Desk, Ran};

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/released/0.1.0")
}

/// A desk with all that the first release stored.
pub(crate) fn desk_of_first_release() -> Desk {
    let mut desk = Desk::new();
    for entry in folder().read_dir().unwrap().map(Result::unwrap) {
        desk = desk.with(entry.file_name().to_str().unwrap(), std::fs::read(entry.path()).unwrap());
    }
    desk
}

/// The columns up to `p_lower`. Corrections and verdicts may improve, but not what was measured.
fn measured(csv: &[u8]) -> Vec<Vec<String>> {
    let row = |line: &str| line.split(',').take(9).map(str::to_owned).collect();
    String::from_utf8_lossy(csv).lines().map(row).collect()
}

#[test]
fn ensembles_and_shards_give_the_numbers_that_their_release_gave() {
    let desk = desk_of_first_release();
    let commands = String::from_utf8(desk.read("commands.txt")).unwrap();
    let readings: Vec<&str> = commands.lines().filter(|line| line.contains("--csv")).collect();
    assert_eq!(readings.len(), 14);
    for line in readings {
        let (command, stored) = line.split_once(" -o ").unwrap();
        let Ran { out, .. } = desk.ok(command);
        assert_eq!(measured(out.as_bytes()), measured(&desk.read(stored)), "{line}");
    }
}

#[test]
fn graphs_keep_their_names_and_attributes() {
    let desk = desk_of_first_release();
    for (stored, source) in
        [("graph.kgraph", "example:florentine"), ("two-mode-graph.kgraph", "visits.csv")]
    {
        let as_text = |file| desk.ok(&format!("convert {file} - --format graphml")).out;
        assert_eq!(as_text(stored), as_text(source));
    }
}
