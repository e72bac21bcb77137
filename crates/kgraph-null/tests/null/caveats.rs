//! What stands beside a verdict that could mislead.

use kgraph_null::{Model, ModelSpec, Options};
use kgraph_testkit::{Moments, slow};

use crate::{example, numbered, test};

fn has(texts: &[String], words: &str) -> bool {
    texts.iter().any(|text| text.contains(words))
}

#[test]
fn a_heuristic_method_is_warned_of() {
    for (name, expected) in
        [("fingerprint:generate", true), ("connected:heuristic", true), ("connected", false)]
    {
        let findings = test(&example("karate"), ModelSpec::new(name), &["triangles"], 10);
        assert_eq!(has(&findings.models[0].warnings, "heuristic"), expected, "{name}");
    }
}

#[test]
fn an_effective_size_near_a_hundred_is_always_warned_of() {
    let network = example("florentine");
    let control = kgraph_null::Control::default();
    let specs = [ModelSpec::new("config:weighted")];
    let experiment =
        kgraph_null::Experiment::new(&network, &specs, &["triangles"], &control).unwrap();
    for seed in 0..12 {
        let findings = experiment.measure(seed, 1000, 0..1000, &control).unwrap().assess(0.05);
        assert!(has(&findings.unwrap().models[0].warnings, "effective sample size"), "{seed}");
    }
}

#[test]
fn a_change_in_the_number_of_edges_is_stated() {
    let findings = test(&example("karate"), ModelSpec::new("core"), &["edges"], 50);
    let model = &findings.models[0];
    let mean = Moments::of(findings.results[0].values.clone()).mean;
    assert!((model.mean_edges.unwrap() - mean).abs() < 1e-9);
    let expected = format!("{:.1}% more than the network's 78", 100.0 * (mean / 78.0 - 1.0));
    assert!(has(&model.notes, &expected), "{:?}", model.notes);
    let findings = test(&example("karate"), ModelSpec::new("config"), &["triangles"], 50);
    assert_eq!((findings.models[0].mean_edges, findings.models[0].edge_note()), (None, None));
}

#[test]
fn reaching_the_cap_is_warned_of_before_any_sample() {
    let network = numbered(&slow::nested_table(100, 1.0));
    let plain_switches =
        ModelSpec::new("nest:random-block").with("depth", 1).with("bipartite", true);
    assert!(has(Model::new(&network, &plain_switches).unwrap().warnings(), "cap of 4000"));
    let trades = ModelSpec::new("config").with("bipartite", true);
    assert!(Model::new(&network, &trades).unwrap().warnings().is_empty());
}

#[test]
fn a_setting_that_one_listed_model_ignores_is_noted() {
    let options = Options::from([("depth".into(), "3".into())]);
    let specs = ModelSpec::several(&["config", "nest"], Some("curveball"), &options).unwrap();
    let notes = |spec| Model::new(&example("karate"), spec).unwrap().notes().to_vec();
    assert_eq!(notes(&specs[0]), ["‹depth› does not apply to this model"]);
    assert!(has(&notes(&specs[1]), "‹method = curveball› does not apply"));
}
