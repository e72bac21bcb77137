//! What earlier releases stored must open whole, with the same numbers.

use std::path::Path;

use crate::{Desk, Ran};

/// A desk with all that one release stored.
pub(crate) fn desk_of_release(version: &str) -> Desk {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/released").join(version);
    let mut desk = Desk::new();
    for entry in folder.read_dir().unwrap().map(Result::unwrap) {
        desk = desk.with(entry.file_name().to_str().unwrap(), std::fs::read(entry.path()).unwrap());
    }
    desk
}

/// The columns up to `p_lower`. Corrections and verdicts may improve, but not what was measured.
fn measured(csv: &[u8]) -> Vec<Vec<String>> {
    let text = String::from_utf8_lossy(csv);
    let width = 1 + text.split(',').position(|heading| heading == "p_lower").unwrap();
    let row = |line: &str| line.split(',').take(width).map(str::to_owned).collect();
    text.lines().map(row).collect()
}

#[test]
fn ensembles_and_shards_give_the_numbers_that_their_release_gave() {
    for (version, count) in [("0.1.0", 14), ("0.2.0", 17)] {
        let desk = desk_of_release(version);
        let commands = String::from_utf8(desk.read("commands.txt")).unwrap();
        let readings: Vec<&str> = commands.lines().filter(|line| line.contains("--csv")).collect();
        assert_eq!(readings.len(), count);
        for line in readings {
            let (command, stored) = line.split_once(" -o ").unwrap();
            let Ran { out, .. } = desk.ok(command);
            assert_eq!(measured(out.as_bytes()), measured(&desk.read(stored)), "{version}: {line}");
        }
    }
}

#[test]
fn graphs_keep_their_names_attributes_and_weights() {
    for (version, stored, source, flags) in [
        ("0.1.0", "graph.kgraph", "example:florentine", ""),
        ("0.1.0", "two-mode-graph.kgraph", "visits.csv", ""),
        ("0.2.0", "graph.kgraph", "weights.csv", "--edge-weights"),
        ("0.2.0", "two-mode-graph.kgraph", "counts.csv", "--edge-weights"),
    ] {
        let desk = desk_of_release(version);
        let as_text = |file| desk.ok(&format!("convert {file} - --format graphml {flags}")).out;
        assert_eq!(as_text(stored), as_text(source), "{version}: {stored}");
    }
}
