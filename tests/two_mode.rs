//! Two-mode networks through every command that draws samples.

use serde_json::{Value, json};

use crate::released::desk_of_first_release;

/// Bees are `b…` and flowers `f…`.
fn keeps_sides(sample: &Value) -> bool {
    let side = |node: &Value| node.as_str().unwrap().chars().next();
    sample["edges"].as_array().unwrap().iter().all(|edge| side(&edge[0]) != side(&edge[1]))
}

#[test]
fn samples_keep_the_sides_unless_told_not_to() {
    let desk = desk_of_first_release();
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
    let desk = desk_of_first_release();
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
    let desk = desk_of_first_release();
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
