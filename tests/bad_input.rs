use crate::Desk;

#[test]
fn a_bad_file_gets_one_message_and_exit_2() {
    let desk = Desk::new()
        .with("empty.txt", "")
        .with("short.txt", "1 2\n2 3\n4\n")
        .with("cut.gml", "graph [ node [ id");
    for command in ["info", "cores", "stats", "test", "sample --model core", "report", "diagnose"] {
        desk.refuses(&format!("{command} missing.txt"), "missing.txt");
        desk.refuses(&format!("{command} empty.txt"), "empty.txt");
        desk.refuses(&format!("{command} short.txt"), "line 3");
        desk.refuses(&format!("{command} cut.gml"), "cut.gml");
    }
    assert_eq!(desk.files(), ["cut.gml", "empty.txt", "short.txt"]);
}

#[test]
fn a_bad_setting_says_what_to_do() {
    let desk = Desk::new().with("two.txt", "1 2\n3 4\n").with("degrees.txt", "2 2 2");
    for (line, words) in [
        ("test example:karat", "choose from karate"),
        ("test example:karate --model cor", "choose from core"),
        ("test example:karate --model core,core", "twice"),
        ("test example:karate --stat triangle", "choose from edges"),
        ("test example:karate --stat assortativity:age", "choose from club"),
        ("test example:karate --method nothing", "choose from peel"),
        ("test example:karate --depth 2", "belongs to --model nest"),
        ("test example:karate --model nest --depth 0", "at least 1"),
        ("test example:karate --model nest --depth NaN", "at least 1"),
        ("test example:karate -n 0", "--samples"),
        ("test example:karate --threads 0", "--threads"),
        ("test example:karate --alpha 1", "between 0 and 1"),
        ("test example:karate --directed --model core", "--undirected"),
        ("test two.txt --model connected", "--largest-component"),
        ("test example:karate -o nowhere/out.txt", "cannot write nowhere"),
        ("sample example:karate", "--model"),
        ("sample example:karate --model core -n 2 --format gml", "folder"),
        ("sample example:karate --model config:weighted --format csv", "weight"),
        ("sample --degrees degrees.txt --model core", "--model config"),
        ("sample example:karate --model core -o x.txt --resume", "binary"),
        ("convert example:karate out.gexf", "--format"),
        ("communities example:karate -k 3", "spectral"),
        ("diagnose example:karate --model gnm", "exact"),
    ] {
        desk.refuses(line, words);
    }
    assert_eq!(desk.files(), ["degrees.txt", "two.txt"]);
}

#[test]
fn no_input_is_written_over() {
    let desk = Desk::new().with("g.txt", "1 2\n2 3\n").with("n.csv", "id,age\n1,5\n");
    std::fs::hard_link(desk.path("g.txt"), desk.path("link.kgraph")).unwrap();
    for line in [
        "convert g.txt g.txt",
        "convert g.txt ./n.csv --nodes n.csv",
        "sample g.txt --model core -o ./g.txt",
        "sample g.txt --model core -o link.kgraph",
        "test g.txt -o g.txt",
        "report g.txt -o g.txt",
    ] {
        desk.refuses(line, "will not be written over");
    }
    assert_eq!(desk.read("g.txt"), b"1 2\n2 3\n");
}

#[test]
fn a_run_that_fails_leaves_the_old_output() {
    let hubs: String = (0..300).map(|node| if node < 6 { "100 " } else { "3 " }).collect();
    let desk = Desk::new().with("hubs.txt", hubs).with("out.txt", "old");
    desk.refuses("sample --degrees hubs.txt --method stubs -o out.txt", "--method switch");
    assert_eq!((desk.read("out.txt"), desk.files().len()), (b"old".to_vec(), 2));
}
