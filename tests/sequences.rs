use serde_json::json;

use crate::Desk;

#[test]
fn check_exits_0_or_1_and_names_the_reason() {
    let desk = Desk::new();
    for (arguments, input, code, words) in [
        ("degrees", "2 2 1 1", 0, "realizable"),
        ("degrees", "3,3,1,1", 1, "Erdős–Gallai"),
        ("degrees", "1\n3\n0\n3\n1\n", 1, "Erdős–Gallai"),
        ("degrees", "1 1 1", 1, "odd"),
        ("degrees --connected", "1 1 1 1", 1, "never connected"),
        ("degrees", "out,in\n1,0\n1,0\n1,0\n0,3\n", 0, "realizable"),
        ("degrees --directed", "0 1\n3 1\n0 1\n", 1, "out-degree 3"),
        ("degrees --node 0 --avoid 1", "2 2 1 1", 1, "node 0"),
        ("cores", "2 2 2 1 1", 0, "4 to 5 edges"),
        ("cores", "3 3 3 1", 1, "at least 4 times"),
        (
            "fingerprint",
            r#"{"nodes": [0, 1, 3], "edges": [[0,0,0],[0,0,1],[0,1,3]]}"#,
            0,
            "4 edges",
        ),
        (
            "fingerprint",
            r#"{"nodes": [0, 1, 3], "edges": [[0,0,0],[0,0,2],[0,2,3]]}"#,
            1,
            "shell 1",
        ),
        ("fingerprint", r#"{"nodes": [0, 1, 3]"#, 2, "line 1"),
        ("degrees", "2 x 1", 2, "line 1"),
        ("degrees", "2 -1 1", 2, "line 1"),
    ] {
        let ran = desk.feed(&format!("check {arguments} -"), input);
        assert_eq!(ran.code, Some(code), "{input}");
        assert!((ran.out + &ran.err).contains(words), "{input}");
    }
}

#[test]
fn realize_gives_node_i_the_ith_value() {
    let desk = Desk::new();
    let realize = |what: &str, input: &str| {
        desk.feed(&format!("realize {what} - --format jsonl"), input).succeeded()
    };
    let graph = realize("degrees", "0 1 2 1").json();
    assert_eq!(
        (&graph["edges"], &graph["isolated"]),
        (&json!([["1", "2"], ["2", "3"]]), &json!(["0"]))
    );
    assert_eq!(
        desk.feed("cores -", realize("cores", "1 2 2 2").out)
            .succeeded()
            .out
            .matches("\t2")
            .count(),
        3
    );
    assert_eq!(desk.feed("realize tail - --sequence", "4 3").succeeded().out, "4\n3\n2\n2\n1\n");
    assert_eq!(realize("tail", "4 3").json()["edges"].as_array().unwrap().len(), 6);
    assert!(
        realize("degrees --connected --maximize-randic -0.5", "3 2 2 1 1 1").err.contains("exact")
    );
    assert!(desk.feed("realize tail -", "2000000000").err.contains("limit"));
}

#[test]
fn a_fingerprint_is_extracted_and_regenerated_with_any_refinement() {
    let desk = Desk::new();
    let fingerprint = desk.ok("fingerprint example:karate").out;
    let degrees: String = desk
        .ok("stats example:karate --stat degrees")
        .out
        .lines()
        .map(|line| format!("{}\n", line.split(' ').next_back().unwrap()))
        .collect();
    let desk = desk
        .with("f.json", &fingerprint)
        .with("degrees.txt", degrees)
        .with("d.json", r#"{"nodes": [0, 5, 9], "densities": [0, 1, 0.5]}"#);
    for line in [
        "realize fingerprint f.json",
        "realize fingerprint f.json --preferential-attachment --target-degrees degrees.txt",
        "sample --fingerprint f.json --shell-components 4:10",
        "sample example:karate --model fingerprint --target-degrees nodes",
    ] {
        assert_eq!(
            desk.feed("fingerprint -", desk.ok(line).out).succeeded().out,
            fingerprint,
            "{line}"
        );
    }
    assert_eq!(
        desk.feed("fingerprint -", desk.ok("realize fingerprint d.json").out).json()["nodes"],
        json!([0, 5, 9])
    );
    desk.refuses(
        "realize fingerprint f.json --target-degrees nodes",
        "--target-degrees a sequence",
    );
}

#[test]
fn enumerate_lists_counts_and_estimates() {
    let desk = Desk::new().with("cycle.txt", "2 2 2 2 2 2").with("none.txt", "3 3 1 1");
    let mut graphs: Vec<String> = desk
        .ok("enumerate degrees cycle.txt")
        .lines()
        .iter()
        .map(|line| line["edges"].to_string())
        .collect();
    graphs.sort();
    graphs.dedup();
    assert_eq!(graphs.len(), 70);
    assert_eq!(desk.ok("enumerate degrees cycle.txt --count").out, "70\n");
    assert_eq!(desk.ok("enumerate degrees cycle.txt --count --connected").out, "60\n");
    assert_eq!(desk.ok("enumerate degrees none.txt --count").out, "0\n");
    assert_eq!(desk.ok("enumerate degrees cycle.txt --limit 3").lines().len(), 3);
    let estimate: f64 = desk
        .ok("enumerate degrees cycle.txt --estimate 20000 --seed 1")
        .out
        .trim()
        .parse()
        .unwrap();
    assert!((estimate - 70.0).abs() < 3.0);
}

#[test]
fn sequences_stand_in_for_graphs() {
    let desk =
        Desk::new().with("paths.txt", "2 2 2 1 1").with("arcs.csv", "out,in\n1,1\n1,1\n1,1\n");
    let distinct = |source: &str| {
        let lines = desk.ok(&format!("sample {source} -n 400 --seed 1 --format jsonl")).lines();
        lines
            .iter()
            .map(|line| line["edges"].to_string())
            .collect::<std::collections::HashSet<_>>()
            .len()
    };
    assert_eq!(distinct("--degrees paths.txt"), 7);
    assert_eq!(distinct("--degrees paths.txt --model connected"), 6);
    assert_eq!(distinct("--cores paths.txt"), 16);
    assert_eq!(distinct("--degrees arcs.csv --method switch"), 2);
    assert!(
        desk.ok("sample --degrees paths.txt --method weighted --format jsonl").json()["log_weight"]
            .is_number()
    );
}
