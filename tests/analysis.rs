use serde_json::json;

use crate::Desk;

#[test]
fn info_cores_colors_and_stats_have_their_promised_form() {
    let desk = Desk::new().with("paw.txt", "a b\nb c\nc a\nc d\nd d\nb a\n");
    let ran = desk.ok("info paw.txt --json");
    let expected = json!({"nodes": 4, "edges": 4, "directed": false, "self_loops_dropped": 1,
        "duplicates_dropped": 1, "components": 1, "max_core": 2, "triangles": 1});
    assert!(expected.as_object().unwrap().iter().all(|(key, value)| ran.json()[key] == *value));
    assert!(ran.err.contains("dropped 1 self-loop and 1 repeated edge"));
    assert_eq!(desk.ok("cores paw.txt").out, "a\t2\nb\t2\nc\t2\nd\t1\n");
    assert_eq!(desk.ok("colors paw.txt --depth 0").out, "a\t0\nb\t0\nc\t0\nd\t0\n");
    assert_eq!(desk.ok("colors paw.txt --depth 1").out, "a\t0\nb\t0\nc\t1\nd\t2\n");
    assert_eq!(desk.ok("colors paw.txt --quotient").json()["sizes"], json!([2, 1, 1]));
    let stats =
        desk.ok("stats example:karate --stat triangles,motifs,small-world.sigma --json").json();
    assert_eq!(
        [&stats["triangles"], &stats["motifs.clique4"], &stats["small-world.sigma"]],
        [&json!(45), &json!(11), &json!(null)]
    );
    assert!(
        desk.ok("centrality paw.txt --stat pagerank,katz:0.1")
            .out
            .starts_with("node\tpagerank\tkatz:0.1\na\t0.24")
    );
}

#[test]
fn test_prints_a_table_json_or_csv() {
    let desk = Desk::new();
    let table = desk.ok("test example:karate").out;
    assert!(
        ["observed", "null mean", "null sd", "uniform in the limit", "fixed"]
            .iter()
            .all(|word| table.contains(word))
    );
    let line = "test example:karate --model core,config --stat triangles,edges -n 100 --seed 1";
    let found = desk.ok(&format!("{line} --json --values")).json();
    assert_eq!((&found["seed"], &found["version"]), (&json!(1), &json!(env!("CARGO_PKG_VERSION"))));
    let (first, last) = (&found["results"][0], &found["results"][3]);
    assert_eq!(
        [&first["model"], &first["statistic"], &first["observed"]],
        [&json!("core"), &json!("triangles"), &json!(45.0)]
    );
    assert!(["mean", "sd", "z", "p"].iter().all(|key| first[key].as_f64() > Some(0.0)));
    assert_eq!((first["values"].as_array().unwrap().len(), &last["z"]), (100, &json!(null)));
    assert!(
        desk.ok(&format!("{line} --csv"))
            .out
            .contains(&format!("core,triangles,45,{},", first["mean"]))
    );
}

#[test]
fn a_seed_gives_the_same_bytes_on_any_threads_and_a_chosen_one_is_printed() {
    let desk = Desk::new();
    for line in [
        "test example:lesmis --model core,config,nest,connected --stat motifs,rich-club -n 50 \
         --json",
        "sample example:lesmis --model core -n 50 --format jsonl",
        "diagnose example:karate --points 40 --json",
        "communities example:lesmis --model connected -n 20",
    ] {
        let first = desk.ok(line);
        let seed = first.err.split("--seed ").nth(1).unwrap().lines().next().unwrap();
        for threads in [1, 2, 8] {
            assert!(
                desk.ok(&format!("{line} --seed {seed} --threads {threads}")).out == first.out,
                "{line}"
            );
        }
    }
}

#[test]
fn shards_merge_into_the_result_of_one_run() {
    let desk = Desk::new();
    let line = "test example:karate --stat motifs,degrees -n 50 --seed 1";
    desk.ok(&format!("{line} --shard 1/3 -o 1.json"));
    desk.ok(&format!("{line} --shard 2/3 -o 2.json"));
    desk.ok(&format!("{line} --shard 3/3 -o 3.json.gz"));
    desk.ok(&format!("{line} --shard 2/3 -o other.json --sweeps 9"));
    assert_eq!(
        desk.ok("merge 3.json.gz 1.json 2.json --json").out,
        desk.ok(&format!("{line} --json")).out
    );
    desk.refuses("merge 1.json 3.json.gz", "16 to 32 are missing");
    desk.refuses("merge 1.json 2.json 2.json 3.json.gz", "both hold");
    desk.refuses("merge 1.json other.json 3.json.gz", "models or their settings");
    desk.refuses("test example:karate --shard 1/3", "--seed");
    desk.refuses(&format!("{line} --shard 0/3"), "from 1 to N");
}

#[test]
fn a_stored_ensemble_has_the_hub_of_the_test() {
    let desk = Desk::new();
    let run = "example:lesmis --model config --sweeps 1 -n 50 --seed 1";
    desk.ok(&format!("sample {run} -o run.kgraph"));
    let results =
        |line: &str| desk.ok(&format!("test {line} --json --values")).json()["results"].take();
    assert_eq!(results("run.kgraph"), results(run));
    assert_ne!(results("run.kgraph"), results(&format!("{run} --no-hub")));
}

#[test]
fn a_short_run_is_warned_of_and_diagnose_advises() {
    let desk = Desk::new();
    assert!(
        desk.ok("test example:lesmis --model config --sweeps 1 --seed 1").err.contains("too short")
    );
    assert!(!desk.ok("test example:lesmis --model config --seed 1").err.contains("warning"));
    assert!(desk.ok("diagnose example:lesmis --seed 1").out.contains("Recommended: --sweeps"));
}

#[test]
fn communities_can_be_compared_with_each_other() {
    let desk = Desk::new();
    let desk = Desk::new().with("found.tsv", desk.ok("communities example:karate --seed 1").out);
    let line = "communities example:karate --nodes found.tsv --compare community --seed 1 --json";
    let same = desk.ok(line).json();
    assert!(
        (same["nrmi"].as_f64().unwrap() - 1.0).abs() < 1e-9
            && same["modularity"].as_f64() > Some(0.41)
    );
    let spectral = desk.ok(&format!("{line} --algorithm spectral -k 2-6 --model connected")).json();
    assert_eq!(spectral["tried"].as_array().unwrap().len(), 5);
    assert!(spectral["nrmi"].as_f64() > Some(0.5));
}

#[test]
fn a_report_holds_the_command_that_makes_it_again() {
    let desk = Desk::new();
    desk.ok("report example:florentine -n 40 -o 'a b.html' --figures figures");
    let page = String::from_utf8(desk.read("a b.html")).unwrap();
    let command = page.split("<pre>kgraph ").nth(1).unwrap().split("</pre>").next().unwrap();
    desk.ok(&command.replace("&#39;", "'"));
    assert!(desk.read("a b.html") == page.as_bytes());
    assert!(desk.read("figures/triangles.svg").starts_with(b"<svg"));
    assert!(desk.read("figures/triangles.csv").starts_with(b"model,sample,value"));
}

#[test]
fn the_command_documents_itself() {
    let desk = Desk::new();
    let help = desk.ok("test --help").out;
    assert!(kgraph_null::STATISTICS.iter().copied().flatten().all(|info| help.contains(info.name)));
    assert!(
        kgraph_null::MODELS
            .iter()
            .flat_map(|info| info.methods)
            .all(|method| help.contains(method.name))
    );
    assert!(desk.ok("completions bash").out.contains("--largest-component"));
    assert!(desk.ok("man").out.contains(".TH kgraph 1"));
    desk.ok("man -o pages");
    assert!(desk.path("pages/kgraph-check-degrees.1").exists());
}

#[test]
fn the_extreme_degrees_count_arcs_in_and_out() {
    let desk = Desk::new().with("arcs.txt", "a b\nb c\nc a\nc d\na d\nd c\n");
    let stats = desk.ok("stats arcs.txt --directed --stat min-degree,max-degree --json").json();
    assert_eq!((&stats["min-degree"], &stats["max-degree"]), (&2.into(), &4.into()));
}
