//! Many networks in one run.

use serde_json::Value;

use crate::Desk;

const ASKED: &str = "-m config -s triangles,assortativity -n 40 --seed 1";

/// A ring of 24 nodes, each joined to those that lie these `steps` on, with weights.
fn ring(steps: [u32; 3]) -> String {
    let edges =
        (0..24).flat_map(|u| steps.map(|step| (u, (u + step + u % 2) % 24, 1 + u * step % 23)));
    edges.map(|(u, v, weight)| format!("n{u},n{v},{weight}\n")).collect()
}

fn desk() -> Desk {
    let file = |steps| format!("from,to,weight\n{}", ring(steps));
    let desk = Desk::new();
    std::fs::create_dir(desk.path("sites")).unwrap();
    desk.with("sites/a.csv", file([1, 3, 5]))
        .with("sites/site-10.csv", file([1, 4, 9]))
        .with("sites/site-2.csv", file([2, 5, 7]))
        .with("sites/README.txt", "Three sites\nof ours\n")
}

fn names(document: &Value) -> Vec<&str> {
    document["networks"]
        .as_array()
        .unwrap()
        .iter()
        .map(|one| one["network"].as_str().unwrap())
        .collect()
}

#[test]
fn a_networks_results_depend_on_no_other() {
    let desk = desk();
    let ran = desk.ok(&format!("test sites {ASKED} --json --threads 3"));
    assert!(
        ran.err.contains("passed over `README.txt`")
            && ran.err.contains("not across the 3 networks")
    );
    let all = ran.json();
    let text = desk
        .ok("test example:lesmis example:karate example:florentine -m gnm -s clustering --seed 1")
        .out;
    assert!(text.contains("Under gnm: clustering came out higher in 2 of 3 networks."), "{text}");
    assert_eq!(names(&all), ["a.csv", "site-2.csv", "site-10.csv"]);
    let some =
        desk.ok(&format!("test sites/site-10.csv ./sites/a.csv {ASKED} --json --threads 1")).json();
    assert_eq!(some["networks"][0], all["networks"][2]);
    assert_eq!(some["networks"][1], all["networks"][0]);

    // Each item is what the network gives alone under its own seed.
    let mut item = all["networks"][0].clone();
    let alone = format!(
        "test sites/a.csv {} --json",
        ASKED.replace("seed 1", &format!("seed {}", item["seed"]))
    );
    item.as_object_mut()
        .unwrap()
        .retain(|key, _| !["network", "subject", "messages"].contains(&key.as_str()));
    assert_eq!(desk.ok(&alone).json(), item);
}

#[test]
fn copies_share_no_random_numbers() {
    let desk = desk();
    let copy = desk.read("sites/a.csv");
    let desk = desk.with("a.csv", &copy).with("b.csv", &copy);
    let found = desk.ok(&format!("test sites/a.csv a.csv b.csv {ASKED} --json --values")).json();
    assert_eq!(names(&found), ["sites/a.csv", "a.csv", "b.csv"]);
    let values = |network: usize| &found["networks"][network]["results"][0]["values"];
    assert_eq!(values(0).as_array().unwrap().len(), 40);
    assert!(values(0) != values(1) && values(1) != values(2) && values(0) != values(2));
    desk.refuses("test a.csv a.csv", "given twice");
}

#[test]
fn one_network_gives_what_it_always_gave() {
    let desk = desk();
    let plain = desk.ok(&format!("test sites/a.csv {ASKED} --json")).json();
    assert_eq!(plain["seed"], 1);
    assert_eq!(desk.ok(&format!("test sites/a.csv --layer all {ASKED} --json")).json(), plain);
    let layered = "layer,from,to\nall,a,b\nall,b,c\nsome,a,b\n";
    assert_eq!(
        desk.feed("stats - --layer all -s edges --json", layered).succeeded().json()["edges"],
        2
    );
}

#[test]
fn a_network_that_fails_is_reported_and_the_rest_finish() {
    let desk = desk().with("sites/broken.csv", "from,to\n\"a,b\n");
    for command in ["test sites lost.csv -n 20 --csv", "stats sites lost.csv --csv"] {
        let ran = desk.feed(command, "");
        assert_eq!(ran.code, Some(3), "{}", ran.err);
        assert!(
            ran.err.contains("broken.csv is left out") && ran.err.contains("lost.csv is left out")
        );
        assert!(
            ran.out.starts_with("network,") && ran.out.contains("\nsite-10.csv,"),
            "{}",
            ran.out
        );
    }
    let found = desk.feed(&format!("test sites {ASKED} --json"), "").json();
    assert_eq!((names(&found).len(), &found["failed"][0]["network"]), (3, &"broken.csv".into()));
    assert_eq!(desk.feed(&format!("report sites {ASKED}"), "").code, Some(3));
    assert!(
        String::from_utf8(desk.read("report.html")).unwrap().contains("broken.csv is left out")
    );
    desk.refuses("test sites --stat no-such", "all 4 networks failed");
    desk.refuses("test sites -o sites/a.csv", "will not be written over");
    desk.refuses("test sites --density 0.1,7", "--density must be");
    desk.refuses("nodes sites/a.csv --density 0.1,0.2", "a list is for test");
}

#[test]
fn layers_and_densities_make_a_network_each() {
    let desk = desk();
    let of_wave = |wave: &str, steps| {
        String::from_iter(ring(steps).lines().map(|row| format!("{wave},{row}\n")))
    };
    let waves =
        format!("wave,from,to,weight\n{}{}", of_wave("=x", [1, 3, 5]), of_wave("y", [2, 5, 7]));
    let reading = "--layer-column wave --layer all --density 0.1,0.2";
    let piped =
        desk.feed(&format!("stats - {reading} -s triangles --json"), &waves).succeeded().json();
    let desk = desk.with("w.csv", waves);
    let found = desk.ok(&format!("stats w.csv {reading} -s triangles --json")).json();
    assert_eq!(names(&found)[1..3], ["w.csv:=x at density 0.2", "w.csv:y at density 0.1"]);
    let alone = desk.ok("stats sites/site-2.csv --density 0.2 -s triangles --json").json();
    for document in [found, piped] {
        assert_eq!(document["networks"][3]["triangles"], alone["triangles"]);
    }

    let table = desk.ok(&format!("test w.csv {reading} {ASKED} --csv")).out;
    assert!(table.lines().next().unwrap().ends_with(",subject,density"));
    let fewer =
        desk.ok(&format!("test w.csv {} {ASKED} --csv", reading.replace(",0.2", ",0.15"))).out;
    assert_eq!(table.lines().nth(1), fewer.lines().nth(1));

    desk.ok(&format!("report w.csv {reading} {ASKED} -s motifs --figures figures"));
    let figure = |name: &str| String::from_utf8(desk.read(&format!("figures/{name}"))).unwrap();
    assert!(figure("verdicts-config.svg").contains("=x at 0.1"));
    assert!(figure("assortativity-by-density.csv").contains("config,0.2,z-score,2,"));
    // Degrees fix the stars.
    let profiles = figure("motifs-profiles-config.csv");
    assert!(profiles.lines().skip(1).all(|line| line.split(',').nth(3) == Some("0")), "{profiles}");
}

#[test]
fn shards_give_the_undivided_results_however_many_they_are() {
    let desk = desk();
    let run = format!("test sites lost.csv {ASKED}");
    let whole = desk.feed(&format!("{run} --json"), "");
    for parts in [1, 3, 9] {
        let files = Vec::from_iter((1..=parts).rev().map(|part| format!("{part}.json")));
        for part in 1..=parts {
            desk.feed(&format!("{run} --shard {part}/{parts} -o {part}.json"), "");
        }
        let merged = desk.feed(&format!("merge {} --json", files.join(" ")), "");
        assert_eq!((merged.code, merged.json()), (whole.code, whole.json()), "{}", merged.err);
    }
    desk.refuses("merge 1.json 2.json", "part 3 of 9 is missing");
    desk.refuses("merge 1.json 1.json", "both part 1");
    desk.ok(&format!("{run} -s edges --shard 2/9 -o other.json"));
    desk.refuses("merge 1.json other.json", "different runs");
    desk.ok(&format!("test sites/a.csv {ASKED} --shard 2/9 -o other.json"));
    desk.refuses("merge 1.json other.json", "is of one network");
}

#[test]
fn shards_of_files_with_other_content_do_not_merge() {
    let desk = desk();
    desk.ok(&format!("test sites {ASKED} --shard 1/3 -o 1.json"));
    desk.ok(&format!("test sites {ASKED} --shard 2/3 -o 2.json"));
    let desk = desk.with("sites/site-10.csv", format!("from,to,weight\n{}", ring([2, 4, 9])));
    desk.ok(&format!("test sites {ASKED} --shard 3/3 -o 3.json"));
    desk.refuses("merge 1.json 2.json 3.json", "3.json");
}

#[test]
fn a_network_in_which_nothing_varies_counts_against_most() {
    let star = "a b\na c\na d\n";
    let desk = Desk::new().with("one.txt", star).with("two.txt", star);
    let line = "test example:lesmis one.txt two.txt -m config -s triangles -n 60 --seed 1";
    assert!(desk.ok(line).out.contains("no statistic is found to differ in one way in most"));
}
