//! The keys of everything that a build of `kgraph` prints as JSON.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::Result;
use serde_json::Value;

use super::printed;
use crate::{release, shell};

/// They run among the files that the last release stored.
const COMMANDS: &[&str] = &[
    "info example:karate --json",
    "info counts.csv --json",
    "info strength.kgraph --json",
    "stats example:karate --stat motifs,triads,pagerank,degree-mixing,rich-club,hops --json",
    "stats importance.kgraph --stat triangles --json",
    "test example:karate -n 40 --seed 1 --json --values",
    "test example:karate -m nest,config:weighted -s motifs,pagerank,degrees -n 40 --seed 1 --json",
    "test example:karate -m core,config --sweeps 1 -n 40 --seed 1 --json",
    "test weights.csv --edge-weights -n 40 --seed 1 --json",
    "test strength.kgraph --json",
    "nodes example:karate -n 40 --seed 1 --json",
    "pairs counts.csv -n 40 --seed 1 --json",
    "merge test-1.json.gz test-2.json.gz --json",
    "merge nodes-1.json.gz nodes-2.json.gz --json",
    "merge pairs-1.json.gz pairs-2.json.gz --json",
    "diagnose example:karate --points 100 --seed 1 --json",
    "communities example:karate --model config --compare club --seed 1 --json",
    "colors example:karate --quotient",
    "fingerprint example:karate",
    "sample example:florentine --model config:weighted --seed 1 --format jsonl",
    "sample weights.csv --model strength --seed 1 --format jsonl",
    "convert example:florentine - --format jsonl",
];

/// Each command with the path and the type of each value, such as `.results[].p: number`.
pub(super) fn keys_of(kgraph: &Path) -> Result<BTreeSet<String>> {
    let folder = shell::root().join("tests/released").join(release::VERSION);
    let mut keys = BTreeSet::new();
    for line in COMMANDS {
        let text = printed(kgraph, &folder, line)?;
        for document in serde_json::Deserializer::from_str(&text).into_iter() {
            collect(&document?, &format!("{line}: "), &mut keys);
        }
    }
    Ok(keys)
}

fn collect(value: &Value, path: &str, keys: &mut BTreeSet<String>) {
    keys.insert(path.to_owned());
    let kind = match value {
        // A value that was undefined may have any type now.
        Value::Null => return,
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(_) => "text",
        Value::Array(items) => {
            // Which notes a run has may change.
            if items.is_empty() && (path.ends_with(".notes") || path.ends_with(".warnings")) {
                collect(&"".into(), &format!("{path}[]"), keys);
            }
            for item in items {
                collect(item, &format!("{path}[]"), keys);
            }
            "list"
        }
        Value::Object(members) => {
            for (key, member) in members {
                collect(member, &format!("{path}.{key}"), keys);
            }
            "object"
        }
    };
    keys.insert(format!("{path}: {kind}"));
}

#[test]
fn a_renamed_key_or_another_type_shows_and_a_new_key_does_not() {
    use serde_json::json;

    let keys = |document: Value| {
        let mut keys = BTreeSet::new();
        collect(&document, "", &mut keys);
        keys
    };
    let old = keys(json!({"rows": [{"p": 1, "z": null}]}));
    assert!(old.is_subset(&keys(json!({"rows": [{"p": 0.5, "z": 2, "new": true}]}))));
    assert!(!old.is_subset(&keys(json!({"rows": [{"p": 1, "score": null}]}))));
    assert!(!old.is_subset(&keys(json!({"rows": [{"p": "1", "z": null}]}))));
}
