use kgraph_io::OutputFormat;
use serde_json::json;

use crate::Desk;

const EDGES: &str = "Friends\r\n\r\nFrom;To;Weight\r\nZoë;Ann \
                     Lee;0,5\r\nZoë;=1+1;2\r\nBo;Cy;1\r\n=1+1;Ann Lee;1\r\n";
const NODES: &str = "name,team\nBo,red\nalone,red\nZoë,blue\n";

#[test]
fn samples_keep_names_and_isolated_nodes_in_every_format() {
    let desk = Desk::new().with("edges.csv", EDGES).with("nodes.csv", NODES);
    let sorted_cores = |graph: &str| {
        let mut lines: Vec<String> =
            desk.ok(&format!("cores {graph}")).out.lines().map(str::to_owned).collect();
        lines.sort();
        lines
    };
    let expected = sorted_cores("edges.csv --nodes nodes.csv");
    assert_eq!(expected, ["'=1+1\t2", "Ann Lee\t2", "Bo\t1", "Cy\t1", "Zoë\t2", "alone\t0"]);
    for format in OutputFormat::ALL.iter().map(|format| format.name()) {
        let ran = desk.ok(&format!(
            "sample edges.csv --nodes nodes.csv --model core -n 11 --format {format} -o {format}/"
        ));
        assert!(ran.err.contains("weights"));
        let last =
            desk.path(format).read_dir().unwrap().map(|entry| entry.unwrap().path()).max().unwrap();
        assert!(last.to_string_lossy().contains("sample-10."));
        assert_eq!(
            sorted_cores(&shlex::try_quote(&last.to_string_lossy()).unwrap()),
            expected,
            "{format}"
        );
    }
    let line =
        &desk.ok("sample edges.csv --nodes nodes.csv --model config --format jsonl").lines()[0];
    assert_eq!((&line["index"], &line["isolated"]), (&json!(0), &json!(["alone"])));
}

#[test]
fn convert_keeps_attributes_or_says_that_it_cannot() {
    let desk = Desk::new();
    desk.ok("convert example:karate club.graphml.gz");
    let club = |graph: &str| desk.ok(&format!("stats {graph} --stat assortativity:club")).out;
    assert_eq!(club("club.graphml.gz"), club("example:karate"));
    assert!(desk.ok("convert club.graphml.gz club.csv").err.contains("club"));
    let piped = desk.feed("info - --json", desk.read("club.graphml.gz")).succeeded();
    assert_eq!(piped.json()["edges"], 78);
    assert_eq!(
        desk.feed("info - --json --input-format csv", desk.read("club.csv")).succeeded().json()["edges"],
        78
    );
}

#[test]
fn reading_flags_reach_the_reader() {
    let desk = Desk::new().with("edges.csv", EDGES).with("table.txt", b"x|\xe8|b\ny|b|\xe8\n");
    let info = |line: &str| desk.ok(&format!("info {line} --json")).json();
    assert_eq!(info("edges.csv --largest-component")["nodes"], 3);
    let flags = "table.txt --no-header --delimiter pipe --source-column 2 --target-column 3 \
                 --encoding windows-1250";
    assert_eq!(desk.ok(&format!("cores {flags}")).out, "č\t1\nb\t1\n");
    assert_eq!(info(&format!("{flags} --directed"))["edges"], 2);
}

#[test]
fn a_stored_ensemble_is_resumed_to_the_same_bytes_and_reused() {
    // With a given length, a test draws no forks, and so has the samples of `sample`.
    let settings = "example:karate --model nest --depth 1.5 --sweeps 50 -n 60 --seed 4";
    let desk = Desk::new();
    desk.ok(&format!("sample {settings} -o whole.kgraph"));
    let whole = desk.read("whole.kgraph");
    let desk = desk.with("cut.kgraph", &whole[..whole.len() / 2]);
    desk.refuses("test cut.kgraph", "--resume");
    desk.refuses("sample example:karate --model core -o cut.kgraph --resume", "cut.kgraph");
    assert!(
        desk.ok("sample example:karate -o cut.kgraph --resume")
            .err
            .contains("of 60 samples were there")
    );
    assert!(desk.read("cut.kgraph") == whole);

    let statistics = "--stat triangles,assortativity:club --json --values";
    let fresh = desk.ok(&format!("test {settings} {statistics}")).json();
    assert_eq!(
        desk.ok(&format!("test whole.kgraph {statistics}")).json()["results"],
        fresh["results"]
    );
    assert_eq!(
        desk.feed(&format!("test - {statistics}"), &whole).json()["results"],
        fresh["results"]
    );
    desk.refuses("test whole.kgraph -n 5", "its own model");
    let each = desk.ok("stats whole.kgraph --stat triangles --json").lines();
    assert_eq!(
        (each.len(), each[59]["triangles"].as_f64()),
        (60, fresh["results"][0]["values"][59].as_f64())
    );
    assert_eq!(
        desk.ok("stats whole.kgraph --sample 59 --stat triangles --json").json()["triangles"],
        each[59]["triangles"]
    );
}
