//! Two-mode networks through every command that draws samples.

use crate::Desk;
use serde_json::{Value, json};

use crate::released::desk_of_release;

/// Bees are `b…` and flowers `f…`.
fn keeps_sides(sample: &Value) -> bool {
    let side = |node: &Value| node.as_str().unwrap().chars().next();
    sample["edges"].as_array().unwrap().iter().all(|edge| side(&edge[0]) != side(&edge[1]))
}

#[test]
fn samples_keep_the_sides_unless_told_not_to() {
    let desk = desk_of_release("0.1.0");
    for model in ["config", "gnm", "nest --depth 1"] {
        let line = format!("sample visits.csv --model {model} -n 20 --seed 1 --format jsonl");
        assert!(desk.ok(&line).lines().iter().all(keeps_sides), "{model}");
        assert!(!desk.ok(&format!("{line} --one-mode")).lines().iter().all(keeps_sides), "{model}");
    }
    assert!(
        desk.ok("sample visits.csv --model core")
            .err
            .contains("warning: core: the network is two-mode")
    );
    assert_eq!(desk.ok("info visits.csv --json").json()["two_mode"], json!(true));
    assert_eq!(desk.ok("info visits.csv --one-mode --json").json()["two_mode"], json!(false));
}

#[test]
fn defaults_suit_the_kind_and_a_named_model_has_its_warning_beside_the_table() {
    let desk = desk_of_release("0.1.0");
    let keeps = |line: &str| {
        let models = desk.ok(&format!("{line} -n 40 --json")).json()["models"].take();
        Value::from_iter(models.as_array().unwrap().iter().map(|model| model["keeps"].clone()))
    };
    assert_eq!(keeps("test visits.csv"), json!(["degrees and sides"]));
    assert_eq!(
        keeps("test visits.csv --one-mode"),
        json!(["core numbers", "degrees", "core numbers and degrees"])
    );
    assert!(
        desk.ok("test visits.csv --model core -n 40")
            .out
            .contains("warning: core: the network is two-mode")
    );
    let page = desk.ok("report visits.csv -n 40 -o -").out;
    assert!(page.contains("depth 2 and sides") && !page.contains("same core numbers"));
}

#[test]
fn a_stored_ensemble_is_judged_as_what_it_holds() {
    let desk = desk_of_release("0.1.0");
    let model = |file: &str| desk.ok(&format!("test {file} --json")).json()["models"][0].take();
    let mixed = model("one-mode-of-two-mode.kgraph");
    assert_eq!([&mixed["keeps"], &mixed["hub"]], [&json!("degrees"), &json!(false)]);
    assert!(mixed["warnings"][0].as_str().unwrap().contains("two-mode"));
    let kept = model("two-mode.kgraph");
    assert_eq!([&kept["keeps"], &kept["warnings"]], [&json!("degrees and sides"), &json!([])]);

    desk.ok("sample visits.csv --model config --one-mode -n 40 -o chosen.kgraph");
    let chosen = model("chosen.kgraph");
    assert_eq!([&chosen["keeps"], &chosen["hub"]], [&json!("degrees"), &json!(true)]);
}

#[test]
fn margins_are_checked_built_listed_and_sampled() {
    let desk = Desk::new().with("rows", "2 1 1").with("columns", "2 2").with("steep", "4 0");
    desk.ok("check margins rows columns");
    let refusal = desk.feed("check margins rows steep", "");
    assert!(refusal.code == Some(1) && refusal.out.contains("Gale–Ryser"));
    assert_eq!(desk.ok("enumerate margins rows columns --count").out, "2\n");
    assert_eq!(desk.ok("enumerate margins rows columns --format jsonl").lines().len(), 2);
    let tables = [",R1,R2\nL1,1,1\nL2,1,0\nL3,0,1\n", ",R1,R2\nL1,1,1\nL2,0,1\nL3,1,0\n"];
    for command in ["realize margins rows columns", "sample --margins rows columns"] {
        assert!(tables.contains(&desk.ok(&format!("{command} --format table")).out.as_str()));
    }
}

#[test]
fn a_table_is_written_as_it_came() {
    let table = ",bee,\"fly, small\",none,moth\nrose,3,0,0,1\nfern,0,0,0,0\nlily,2,5,0,0\n";
    let desk = Desk::new().with("visits.csv", table);
    assert_eq!(desk.ok("convert visits.csv - --edge-weights --format table").out, table);
    desk.ok("sample visits.csv --model counts --format table -o sample.csv");
    let totals = |file| desk.ok(&format!("stats {file} --stat strengths:all")).out;
    assert_eq!(totals("sample.csv"), totals("visits.csv"));
    desk.refuses("sample example:davis --model core --format table --seed 1", "one side");
}

#[test]
fn the_sides_are_no_reason_to_shuffle_labels() {
    let found = Desk::new().ok("test example:davis -s modularity:mode -n 20 --json").json();
    assert_eq!(found["models"].as_array().unwrap().len(), 1);
}
