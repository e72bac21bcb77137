//! `nodes`, `pairs` and sets of nodes.

use crate::Desk;

#[test]
fn threads_and_shards_give_the_same_bytes() {
    let desk = Desk::new();
    for command in ["nodes example:karate --stat pagerank", "pairs example:davis --side columns"] {
        let run = format!("{command} -n 300 --seed 1");
        let whole = desk.ok(&format!("{run} --json --threads 1")).out;
        assert_eq!(desk.ok(&format!("{run} --json --threads 3")).out, whole);
        for part in [1, 2] {
            desk.ok(&format!("{run} --shard {part}/2 -o {part}.json"));
        }
        assert_eq!(desk.ok("merge 2.json 1.json --json").out, whole);
        desk.refuses("merge 1.json", "missing");
    }
    desk.ok("test example:karate -n 4 --seed 1 --shard 1/2 -o test.json");
    desk.refuses("merge test.json 2.json", "different commands");
}

#[test]
fn the_backbone_has_the_higher_pairs_and_every_node_of_the_side() {
    let desk = Desk::new();
    let found = desk.ok("pairs example:lesmis -n 2000 --seed 1 --json --backbone b.graphml").json();
    let backbone = desk.ok("info b.graphml --json").json();
    assert!(found["higher"].as_u64() > Some(50));
    assert!(backbone["edges"] == found["higher"] && backbone["nodes"] == 77);
    desk.refuses("pairs example:lesmis --side rows", "two-mode");
    desk.refuses("pairs example:davis --backbone nowhere/b.txt", "nowhere");
    desk.refuses("nodes example:davis --stat betweeness", "betweenness");
}

#[test]
fn a_set_is_read_however_it_is_listed() {
    for text in [
        "Strozzi\r\nPeruzzi\r\nBischeri\r\nPeruzzi\r\n",
        "\u{feff}Strozzi, Peruzzi, Bischeri",
        "Strozzi Peruzzi Bischeri\n",
        "# bankers\nfamily;wealth\n\"Strozzi\";146\nPeruzzi;49\nBischeri;44\n",
    ] {
        let ran = Desk::new().with("set", text).ok("stats example:florentine --set set --json");
        assert_eq!(ran.json()["edges-within"], 3, "{text}");
    }
    let desk = Desk::new().with("set", "Borgia\n");
    desk.refuses("test example:florentine --set set", "no node");
    desk.refuses("test example:florentine --stat edges-within", "--set");
}
