//! Weights that are lengths or have signs, and the numbers and decompositions of single fields.

use crate::Desk;

const ROADS: &str = "from,to,length_km\na,b,1\nb,c,2\na,c,8\nc,d,4\na,b,6\n";
const SIGNS: &str = ",a,b,c,d\na,0,-9,5,1\nb,-9,0,-6,2\nc,5,-6,0,3\nd,1,2,3,0\n";
const VISITS: &str = ",bee,fly,moth\nrose,6,2,0\nsage,0,0,4\nmint,1,3,0\n";

fn desk() -> Desk {
    Desk::new().with("roads.csv", ROADS).with("signs.csv", SIGNS).with("visits.csv", VISITS)
}

#[test]
fn lengths_are_added_along_paths_and_inverted_as_ties() {
    let inverse = "from,to,weight\na,b,1\nb,c,0.5\na,c,0.125\nc,d,0.25\n";
    let desk = desk().with("ties.csv", inverse);
    let asked = "-s weighted-path-length,weighted-clustering,modularity,pagerank.max --json";
    let ran = desk.ok(&format!("stats roads.csv --weights-are-lengths {asked}"));
    assert!(
        ran.err.contains("1 repeated edge gave way") && !ran.err.contains("if these are distances")
    );
    assert_eq!(ran.json()["weighted-path-length"], (1.0 + 3.0 + 7.0 + 2.0 + 6.0 + 4.0) / 6.0);
    assert_eq!(ran.json(), desk.ok(&format!("stats ties.csv --edge-weights {asked}")).json());
    let scores = desk.ok("centrality roads.csv --weights-are-lengths -s betweenness").out;
    assert!(scores.contains("b\t2.0\nc\t2.0"), "{scores}");
    assert!(desk.ok("centrality roads.csv -s betweenness").out.contains("b\t0.0\nc\t2.0"));
    assert!(desk.ok("info roads.csv --edge-weights").err.contains("say --weights-are-lengths"));
    assert!(
        desk.feed("info - --weights-are-lengths", "a b\na b\n").err.contains("no edge weights")
    );
    desk.refuses("stats signs.csv --weights-are-lengths", "has the length -9");
    desk.refuses(
        "stats roads.csv --weights-are-lengths -s weighted-efficiency:log",
        "lengths already",
    );
}

#[test]
fn lengths_stay_lengths_when_thinned_and_stored() {
    let desk = desk();
    for thinning in ["--threshold 2", "--density 0.34"] {
        let kept =
            desk.ok(&format!("info roads.csv --weights-are-lengths {thinning} --json")).json();
        assert_eq!(kept["total_weight"], 3.0);
    }
    let run = "roads.csv --weights-are-lengths -m shuffle-weights -n 20 --seed 1";
    desk.ok(&format!("sample {run} -o run.kgraph"));
    let results = |input: &str| {
        desk.ok(&format!("test {input} -s weighted-path-length --json")).json()["results"].clone()
    };
    assert_eq!(results("run.kgraph"), results(run));
}

#[test]
fn thinning_by_size_keeps_strong_negative_edges() {
    let desk = desk();
    let ran = desk.ok("stats signs.csv --density 0.5 --absolute -s balance,edges --json");
    assert_eq!(ran.json(), serde_json::json!({"balance": 1.0, "edges": 3}));
    let told = desk.ok("stats signs.csv --density 0.5 -s edges").err;
    assert!(told.contains("dropped all 2 negative edges") && told.contains("--absolute"), "{told}");
    assert!(desk.ok("info signs.csv --threshold 5 --absolute").err.contains("keeps their signs"));
    assert_eq!(desk.ok("stats signs.csv -s balance --json").json()["balance"], 0.5);
    desk.refuses("info signs.csv --absolute", "add --threshold or --density");
}

#[test]
fn a_table_of_counts_gets_its_own_modularity() {
    let desk = desk();
    let ran = desk.ok("stats visits.csv --edge-weights --json");
    assert!(ran.err.contains("--stat bipartite-modularity"), "{}", ran.err);
    // Each of three modules has its visits, less its rows' total times its columns' over 16.
    let expected = (6.0 - 8.0 * 7.0 / 16.0 + 4.0 - 1.0 + 3.0 - 4.0 * 5.0 / 16.0) / 16.0;
    assert!((ran.json()["bipartite-modularity"].as_f64().unwrap() - expected).abs() < 1e-12);
    assert!(ran.json()["h2-prime"].is_f64());
    assert!(
        desk.ok("stats roads.csv --directed -s modularity").err.contains("directed-modularity")
    );
    assert_eq!(desk.ok("stats example:karate -s modularity").err, "");
    desk.refuses("stats example:karate -s directed-modularity", "directed");
    desk.refuses("stats example:karate -s bipartite-modularity", "two-mode");
}

#[test]
fn nodes_are_peeled_in_four_more_ways() {
    let desk = desk().with("arcs.txt", "a b\nb a\nb c\nd a\n");
    let cores = |line: &str| desk.ok(&format!("cores {line}")).out.replace(['\t', '\n'], " ");
    assert_eq!(cores("arcs.txt --directed --by in"), "a 1 b 1 c 1 d 0 ");
    assert_eq!(cores("arcs.txt --directed --by out"), "a 1 b 1 c 0 d 1 ");
    assert_eq!(cores("arcs.txt --by onion"), "a 2 b 2 c 1 d 1 ");
    assert_eq!(cores("roads.csv --by strength"), "a 9 b 9 c 9 d 4 ");
    desk.refuses("cores signs.csv --by strength", "positive");
    for statistic in ["in-core", "out-core", "strength-core", "onion-layer"] {
        desk.ok(&format!("nodes example:lesmis -s {statistic} -n 20"));
    }
    let curve = desk.ok("stats arcs.txt -s onion-layers --json").json();
    assert_eq!(curve, serde_json::json!({"onion-layers.1": 2, "onion-layers.2": 2}));
}
