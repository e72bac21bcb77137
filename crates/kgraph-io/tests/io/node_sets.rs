//! Many sets of nodes, in each of their layouts.

use kgraph_io::prepare::{find_sets, mark_node_set, read_sets};
use kgraph_io::{Nodes, ReadError};

fn letters() -> Nodes {
    Nodes::from_names(["a", "b", "c", "d", "New York"]).unwrap()
}

/// Each set as its name, its nodes, and how many members are none.
fn read(nodes: &Nodes, file_name: &str, text: &str) -> Result<String, ReadError> {
    let (names, _) = read_sets(text.as_bytes(), file_name, nodes)?;
    let (sets, _) = find_sets(nodes, &names, file_name)?;
    let shown = sets.iter().map(|set| format!("{} {:?} {}", set.name, set.members, set.missing));
    Ok(Vec::from_iter(shown).join("; "))
}

#[test]
fn every_layout_gives_the_same_sets() {
    for (file_name, text) in [
        ("s.gmt", "x\tfirst\ta\tb\ny y\t\tb\tq\tc\tb\n"),
        (
            "s.gmt",
            "\u{feff}# made by hand\r\nx\tna\t\"a\"\tb\t\t\r\n\r\ny y\thttp://y\tb\t q\tc\r\n",
        ),
        ("s.txt", "x\tfirst\ta\tb\ny y\t\tb\tq\tc\n"),
        ("s.csv", "set,member\nx,a\nx,b\ny y,b\ny y,q\ny y,c\n"),
        ("s.csv", "x,a\ny y,b\nx,b\ny y,q\ny y,c\n"),
        ("s.csv", "gene;pathway\na;x\nb;x\nb;y y\nq;y y\nc;y y\n"),
        ("s.tsv", "a\tx\nb\tx\nb\ty y\nq\ty y\nc\ty y\n"),
        ("s.tsv", "x\ta\t0.5\nx\tb\t1\ny y\tb\t2\ny y\tq\t2\ny y\tc\t3\n"),
        (
            "s.csv",
            "\"\",\"term\",\"id\"\n\"1\",x,a\n\"2\",x,b\n\"3\",y y,b\n\"4\",y y,q\n\"5\",y y,c\n",
        ),
    ] {
        assert_eq!(
            read(&letters(), file_name, text).unwrap(),
            "x [0, 1] 0; y y [1, 2] 1",
            "{text}"
        );
    }
}

#[test]
fn a_first_member_that_is_no_node_is_not_taken_for_a_header() {
    assert_eq!(read(&letters(), "s.csv", "x,q\nx,a\ny,b\n").unwrap(), "x [0] 1; y [1] 0");
}

#[test]
fn numbered_sets_of_numbered_nodes_are_told_from_them() {
    for text in
        ["node,community\n0,1\n1,1\n2,0\n3,0\n", "0 1\n1 1\n2 0\n3 0\n", "1 0\n1 1\n0 2\n0 3\n"]
    {
        assert_eq!(
            read(&Nodes::numbered(5), "s", text).unwrap(),
            "1 [0, 1] 0; 0 [2, 3] 0",
            "{text}"
        );
    }
    // This is no number with a decimal comma.
    assert_eq!(read(&Nodes::numbered(5), "s", "1,0\n").unwrap(), "s [0, 1] 0");
    // The headings decide, though there are more sets than members.
    let found = read(&Nodes::numbered(5), "s", "set,member\n1,0\n2,0\n3,4\n").unwrap();
    assert_eq!(found, "1 [0] 0; 2 [0] 0; 3 [4] 0");
}

#[test]
fn a_plain_list_is_one_set_named_after_its_file() {
    for text in ["a\nNew York\nq\n", "a, New York, q\n", "a,0.5\nNew York,0.7\nq,0.1\n"] {
        assert_eq!(read(&letters(), "in/genes.txt", text).unwrap(), "genes [0, 4] 1", "{text}");
    }
}

#[test]
fn empty_sets_stay_and_faults_are_named() {
    assert_eq!(
        read(&letters(), "s.gmt", "x\t\ta\ny\t\nz\t\tq\n").unwrap(),
        "x [0] 0; y [] 0; z [] 1"
    );
    for (text, words) in [
        ("# none yet\n", "no set"),
        ("x\t\tq\n", "no node"),
        ("x\t\ta\nx\t\tb\n", "two sets are named `x`"),
        ("x first a b\n", "tabs"),
        ("x\t\ta\n\t\tb\n", "no name"),
    ] {
        let error = read(&letters(), "s.gmt", text).unwrap_err().to_string();
        assert!(error.contains(words), "{text}: {error}");
    }
}

#[test]
fn one_set_is_not_taken_from_a_file_of_many() {
    for file_name in ["s.gmt", "s.txt"] {
        let error =
            mark_node_set(&mut letters(), &b"x\t\ta\tb\ny\t\tc\n"[..], file_name).unwrap_err();
        assert!(error.to_string().contains("kgraph sets"), "{error}");
    }
    let mut nodes = letters();
    mark_node_set(&mut nodes, &b"a\tb\tc\td\n"[..], "s.gmt").unwrap();
    assert_eq!(nodes.attribute("set").unwrap().iter().len(), 2);
}

#[test]
fn titles_above_a_table_of_sets_are_skipped() {
    let plain = "pathway,gene\nx,a\nx,b\ny,c\n";
    let titled = format!("Table S2,\nas of March,\n{plain}");
    assert_eq!(read(&letters(), "s.csv", &titled).unwrap(), "x [0, 1] 0; y [2] 0");
}
