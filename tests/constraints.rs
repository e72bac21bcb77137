//! Groups, lengths, fixed pairs and links, through every kind of run.

use serde_json::Value;

use crate::Desk;

const NODES: usize = 40;

/// A ring on which each node is joined to the next and the third next, with its places in two forms.
fn desk() -> Desk {
    let place = |node: usize| [(node % 8) as f64, (node / 8) as f64];
    let mut edges = String::from("source,target\n");
    let mut nodes = String::from("id,x,y,side\n");
    let mut matrix = String::from_iter((0..NODES).map(|node| format!(",n{node}")));
    for node in 0..NODES {
        let [x, y] = place(node);
        edges += &format!("n{node},n{}\nn{node},n{}\n", (node + 1) % NODES, (node + 3) % NODES);
        nodes += &format!("n{node},{x},{y},{}\n", node % 8 / 4);
        matrix += &format!("\nn{node}");
        for [other_x, other_y] in (0..NODES).map(place) {
            matrix += &format!(",{}", (x - other_x).hypot(y - other_y));
        }
    }
    let desk = Desk::new().with("g.csv", edges).with("nodes.csv", nodes);
    desk.with("far.csv", matrix).with("apart.txt", "n0 n2\nn0 n1\n")
}

fn labels(findings: &Value) -> Vec<&str> {
    findings["models"]
        .as_array()
        .unwrap()
        .iter()
        .map(|one| one["label"].as_str().unwrap())
        .collect()
}

#[test]
fn an_input_brings_in_the_model_that_uses_it() {
    let desk = desk().with("web.csv", ",x,y,z\np,5,0,1\nq,0,2,1\nr,1,0,3\n");
    let models =
        |flags: &str| labels(&desk.ok(&format!("test {flags} -n 20 --json")).json()).join(" ");
    assert!(models("g.csv --distances far.csv").ends_with(" config+lengths"));
    assert!(models("g.csv --nodes nodes.csv --coordinates x,y").ends_with(" config+lengths"));
    assert!(models("g.csv --fixed-pairs apart.txt").ends_with(" config+fixed"));
    assert!(models("web.csv --edge-weights").starts_with("counts counts+links "));
    for command in ["nodes", "pairs"] {
        assert!(
            desk.ok(&format!("{command} g.csv --distances far.csv -n 20"))
                .out
                .contains("config+lengths")
        );
    }
    assert!(
        desk.ok("sample g.csv --distances far.csv -m config")
            .err
            .contains("no model uses the distances")
    );
    desk.refuses("test g.csv -m config+lengths", "--distances or --coordinates");
    desk.refuses("test g.csv --coordinates x,y", "add a table with --nodes");
    desk.refuses("sample g.csv --distances far.csv -m config -o far.csv", "far.csv");
}

#[test]
fn shards_and_stored_ensembles_carry_all_that_the_model_needs() {
    let desk = desk();
    let run = "g.csv --nodes nodes.csv --distances far.csv --fixed-pairs apart.txt --seed 3 -n 40 \
               -m config+groups=side+lengths=2+fixed+connected --sweeps 30";
    let asked = "--stat assortativity,edge-length,assortativity:side";
    let whole = desk.ok(&format!("test {run} {asked} --json")).json();
    assert_eq!(whole["results"][2]["verdict"], "fixed");
    for part in 1..=2 {
        desk.ok(&format!("test {run} {asked} --threads {part} --shard {part}/2 -o {part}.json"));
    }
    assert_eq!(desk.ok("merge 1.json 2.json --json").json()["results"], whole["results"]);
    desk.ok(&format!("sample {run} -o run.kgraph"));
    assert_eq!(
        desk.ok(&format!("test run.kgraph {asked} --json")).json()["results"],
        whole["results"]
    );
    desk.ok("report run.kgraph --stat assortativity -o page.html");
    assert!(
        String::from_utf8(desk.read("page.html")).unwrap().contains("edge lengths to a ratio of 2")
    );

    let other = run.replace("--distances far.csv", "--coordinates y,side");
    desk.ok(&format!("test {other} {asked} --shard 2/2 -o 2.json"));
    desk.refuses("merge 1.json 2.json", "network");
    desk.refuses(&format!("sample {other} -o run.kgraph --resume"), "data about pairs");
}

#[test]
fn a_flag_for_a_key_reaches_the_default_model_and_keeps_methods_apart() {
    let places =
        String::from_iter((0..34).map(|node| format!("{node},{},{}\n", node % 6, node / 6)));
    let desk =
        Desk::new().with("places.csv", format!("id,x,y\n{places}")).with("degrees.txt", "1 1");
    let line = "nodes example:karate --nodes places.csv --coordinates x,y -n 20 --seed 1 --json";
    let found = desk.ok(&format!("{line} --lengths 3")).json();
    assert_eq!(found["model"], "config+lengths=3");

    let line = "test example:karate -m config:switch,config:curveball --within club -s triangles";
    let found = desk.ok(&format!("{line} -n 20 --seed 1 --json")).json();
    assert_eq!(found["results"][1]["model"], "config:curveball+within=club");
    desk.refuses("sample --degrees degrees.txt --fixed-pairs places.csv", "--fixed-pairs");
}
