//! Shuffles of the labels, second networks, and `sets`.

use crate::Desk;

const FACTIONS: &str = "corner\t\t4\t5\t6\t10\t16\nfar\t\t23\t24\t25\t27\tnobody\nnone\t\tnobody\n";

#[test]
fn threads_and_shards_of_sets_give_the_same_bytes() {
    let desk = Desk::new().with("a.gmt", FACTIONS).with("b.csv", "set,member\nx,0\nx,1\ny,33\n");
    for (rest, rows) in [
        ("", 3),
        ("--to b.csv", 6),
        ("--stat proximity", 6),
        ("--stat separation --model config", 3),
    ] {
        let run = format!("sets example:karate a.gmt {rest} -n 300 --seed 1");
        let whole = desk.ok(&format!("{run} --json --threads 1"));
        assert_eq!(whole.json()["results"].as_array().unwrap().len(), rows);
        assert_eq!(desk.ok(&format!("{run} --json --threads 3")).out, whole.out);
        for part in [1, 2] {
            desk.ok(&format!("{run} --shard {part}/2 -o {part}.json"));
        }
        assert_eq!(desk.ok("merge 2.json 1.json --json").out, whole.out);
    }
    let desk = desk.with("a.gmt", FACTIONS.replace("27", "28"));
    desk.ok("sets example:karate a.gmt --stat separation --model config -n 300 --seed 1 --shard 2/2 -o 2.json");
    desk.refuses("merge 1.json 2.json", "not of one run");
}

#[test]
fn sets_say_what_they_have_lost() {
    let desk = Desk::new().with("a.gmt", FACTIONS);
    let ran = desk.ok("sets example:karate a.gmt --seed 1 --json");
    assert!(
        ran.err.contains("left out 2 of 11 members") && ran.err.contains("`none`"),
        "{}",
        ran.err
    );
    let found = ran.json();
    assert_eq!(found["model"], "shuffle-labels+degree-bins");
    let row = |name: &str| {
        found["results"].as_array().unwrap().iter().find(|row| row["set"] == name).unwrap()
    };
    assert!(row("corner")["observed"] == 5.0 && row("corner")["verdict"] == "higher");
    assert!(row("far")["size"] == 4 && row("far")["missing"] == 1);
    assert_eq!(row("none")["verdict"], "undefined");

    desk.refuses("test example:karate --set a.gmt", "kgraph sets");
    desk.refuses("sets example:karate a.gmt -o a.gmt", "a.gmt");
    desk.refuses("sets example:karate a.gmt --to a.gmt --stat set-component", "--to");
    desk.refuses("sets example:karate a.gmt --stat triangles", "separation");
    desk.refuses("nodes example:karate --model shuffle-labels", "changes the graph");
}

#[test]
fn stored_shuffles_give_the_verdicts_of_fresh_ones() {
    let desk = Desk::new().with("a", "0\n1\n2\n3\n").with("b", "24\n25\n");
    desk.ok("sample example:karate --model config --seed 5 -o second.txt");
    let inputs = "example:karate --set a --to b --second second.txt";
    let drawn = "--model shuffle-labels+within=core -n 60 --seed 1";
    let stats = "--stat mixing:club,proximity,edge-correlation,triangles --json";
    desk.ok(&format!("sample {inputs} {drawn} -o run.kgraph"));
    let fresh = desk.ok(&format!("test {inputs} {drawn} {stats}")).json();
    assert_eq!(desk.ok(&format!("test run.kgraph {stats}")).json()["results"], fresh["results"]);

    let whole = desk.read("run.kgraph");
    let desk = desk.with("run.kgraph", &whole[..whole.len() - 500]);
    desk.ok(&format!("sample {inputs} -o run.kgraph --resume"));
    assert_eq!(desk.read("run.kgraph"), whole);

    desk.ok(&format!("sample example:karate {drawn} -o plain.kgraph"));
    desk.refuses("test plain.kgraph --set a --to b --stat proximity", "--to");
}

#[test]
fn every_format_shows_the_same_shuffle() {
    let desk = Desk::new();
    let mixing = |input: &str| desk.ok(&format!("stats {input} --stat mixing:club --json")).json();
    let sample = "sample example:karate --model shuffle-labels --seed 1";
    desk.ok(&format!("{sample} -o moved.graphml"));
    desk.ok(&format!("{sample} -o run.kgraph"));
    assert!(desk.ok(&format!("{sample} -o names.txt")).err.contains("the names move"));
    let karate = kgraph_null::io::examples::load("karate").unwrap().network.nodes;
    let clubs = karate
        .attribute("club")
        .unwrap()
        .iter()
        .map(|(node, club)| format!("{},{club}\n", karate.name(node)));
    std::fs::write(desk.path("clubs.csv"), format!("id,club\n{}", String::from_iter(clubs)))
        .unwrap();

    let expected = mixing("moved.graphml");
    assert_ne!(expected, mixing("example:karate"));
    assert_eq!(mixing("run.kgraph --sample 0"), expected);
    assert_eq!(mixing("names.txt --nodes clubs.csv"), expected);
    assert_eq!(desk.ok("convert moved.graphml -").out, desk.ok("convert example:karate -").out);
}

#[test]
fn a_second_network_is_joined_by_name() {
    let desk = Desk::new()
        .with("g.csv", "source,target,weight\na,b,1\nb,c,2\nc,d,6\n")
        .with("same.csv", ",d,c,b,a\nd,0,18,0,0\nc,18,0,6,0\nb,0,6,0,3\na,0,0,3,0\n")
        .with("part.txt", "c b\nb a\n")
        .with("more.txt", "a b\nb e\n")
        .with("table.csv", ",x,y,z\np,1,0,1\nq,0,1,1\n")
        .with("other.csv", ",z,y,x\nq,0,0,1\np,0,1,0\n");
    let correlation = |line: &str| {
        let found = desk.ok(&format!("stats {line} --json")).json()["edge-correlation"].clone();
        (found.as_f64().unwrap() * 1e9).round() / 1e9
    };
    assert_eq!(correlation("g.csv --second same.csv"), 1.0);
    assert_eq!(correlation("g.csv --second same.csv --edge-weights"), 1.0);
    assert!((correlation("g.csv --second part.txt") - 0.5f64.sqrt()).abs() < 1e-8);
    // Only the cells of the table count.
    assert_eq!(correlation("table.csv --second other.csv"), -1.0);
    desk.refuses("test g.csv --second more.txt", "`e` is no node");
    desk.refuses("test g.csv --stat edge-correlation", "--second");
}

#[test]
fn rounding_is_correlated_with_nothing() {
    let ring = (0..100).flat_map(|u| [1, 2, 3].map(|step| format!("{u} {}\n", (u + step) % 100)));
    let ages = String::from_iter((0..100).map(|node| format!("{node},{node}\n")));
    let desk = Desk::new()
        .with("ring.txt", String::from_iter(ring))
        .with("ages.csv", format!("id,age\n{ages}"));
    let line = "stats ring.txt --nodes ages.csv -s node-correlation:betweenness:age --json";
    assert!(desk.ok(line).json()["node-correlation:betweenness:age"].is_null());
}

#[test]
fn stats_and_test_ignore_the_sides_alike() {
    let desk = Desk::new()
        .with("first.csv", ",x,y,z\na,1,1,0\nb,0,1,1\n")
        .with("second.csv", ",x,y,z\na,1,0,1\nb,0,1,1\n");
    let given = "first.csv --second second.csv --one-mode -s edge-correlation --json";
    let tested = desk.ok(&format!("test {given} -m shuffle-labels -n 20 --seed 1")).json();
    let measured = desk.ok(&format!("stats {given}")).json();
    assert_eq!(measured["edge-correlation"], tested["results"][0]["observed"]);
}
