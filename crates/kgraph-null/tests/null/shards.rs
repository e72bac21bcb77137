use kgraph_null::{Control, Experiment, Measurements, ModelSpec};

use crate::example;

fn part(seed: u64, indices: std::ops::Range<u64>) -> (String, Measurements) {
    let models = ["core", "config:weighted", "config"].map(ModelSpec::new);
    let control = Control::default();
    let experiment =
        Experiment::new(&example("florentine"), &models, &["triangles", "rich-club"], &control)
            .unwrap();
    let measured = experiment.measure(seed, 70, indices.clone(), &control).unwrap();
    (
        format!("{indices:?}"),
        serde_json::from_str(&serde_json::to_string(&measured).unwrap()).unwrap(),
    )
}

#[test]
fn parts_merge_into_the_whole_in_any_order() {
    let whole = part(1, 0..70).1;
    for count in [1, 3, 20, 100] {
        let parts =
            (0..count).rev().map(|index| part(1, Measurements::share(70, index, count))).collect();
        assert_eq!(Measurements::merge(parts).unwrap(), whole);
    }
    assert!(whole.assess(0.05).unwrap().models[0].mixing_check.is_some());
}

#[test]
fn missing_repeated_mismatched_and_damaged_parts_are_refused() {
    let refusal = |parts| Measurements::merge(parts).unwrap_err().to_string();
    assert!(refusal(vec![part(1, 0..30), part(1, 40..70)]).contains("30 to 39 are missing"));
    assert!(refusal(vec![part(1, 30..70)]).contains("0 to 29 are missing"));
    assert!(
        refusal(vec![part(1, 0..30), part(1, 0..30), part(1, 30..70)])
            .contains("both hold sample 0")
    );
    assert!(refusal(vec![part(1, 0..30), part(2, 30..70)]).contains("the seed"));
    assert!(part(1, 0..30).1.assess(0.05).is_err());

    let mut damaged = serde_json::to_value(part(1, 0..70).1).unwrap();
    damaged["runs"][0]["rows"][3]["values"][0] = serde_json::json!([]);
    assert!(
        refusal(vec![("x".into(), serde_json::from_value(damaged).unwrap())]).contains("damaged")
    );
}

/// A shard of format 1, which every later version must go on reading.
#[test]
fn the_first_format_is_read() {
    let stored: Measurements = serde_json::from_str(include_str!("shard-1.json")).unwrap();
    let findings = stored.assess(0.05).unwrap();
    assert_eq!((findings.results[0].observed, findings.series.len()), (Some(3.0), 2));
}
