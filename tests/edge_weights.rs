use crate::Desk;

#[test]
fn what_needs_weights_turns_them_on() {
    let desk = Desk::new();
    let plain = desk.ok("info example:lesmis --json");
    assert!(plain.json()["edge_weights"] == true && plain.err.contains("--edge-weights"));
    assert_eq!(
        desk.ok("stats example:lesmis --stat strengths.1 --json").json()["strengths.1"],
        158.0
    );
    let results =
        desk.ok("test example:lesmis --model shuffle-weights -n 40 --seed 1 --json").json();
    assert_eq!(results["results"][0]["statistic"], "weighted-clustering");
    let line = desk.ok("sample example:lesmis --model strength --format jsonl --seed 1").json();
    let weights = line["weights"].as_array().unwrap().iter().filter_map(|weight| weight.as_f64());
    assert_eq!(weights.sum::<f64>(), 820.0);
    assert!(
        !desk.ok("sample example:lesmis --model config --format jsonl").out.contains("weights")
    );
    desk.refuses("test example:karate --model strength", "no edge weights");
}

#[test]
fn stored_samples_and_shards_give_the_results_of_one_run() {
    let desk = Desk::new();
    let run = "example:lesmis --edge-weights --model config -n 40 --seed 1";
    let whole = desk.ok(&format!("test {run} --json")).json()["results"].take();
    desk.ok(&format!("sample {run} -o run.kgraph"));
    assert_eq!(desk.ok("test run.kgraph --json").json()["results"], whole);
    for part in [1, 2] {
        desk.ok(&format!("test {run} --shard {part}/2 -o {part}.json"));
    }
    assert_eq!(desk.ok("merge 1.json 2.json --json").json()["results"], whole);
    desk.refuses("sample example:lesmis --directed -o run.kgraph --resume", "another graph");
    desk.ok("sample example:lesmis --edge-weights -o run.kgraph --resume");
}

#[test]
fn diagnose_passes_over_a_default_model_without_a_chain() {
    let ran = Desk::new().ok("diagnose example:lesmis --edge-weights --points 20 --seed 1");
    assert!(ran.err.contains("shuffle-weights is left out") && ran.out.contains("strength by"));
}
