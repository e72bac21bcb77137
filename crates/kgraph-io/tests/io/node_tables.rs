use kgraph_io::ErrorKind::{Ambiguous, Malformed, Mismatch};
use kgraph_io::{Network, NodeTableOptions, ReadError, join_node_table};

use crate::support::*;

fn joined(graph: &str, table: &str) -> Result<(Network, Vec<String>), ReadError> {
    let mut network = load(graph).network;
    let before = network.clone();
    let notes = join_node_table(&mut network, table.as_bytes(), "nodes", &Default::default());
    assert!(notes.is_ok() || network == before);
    Ok((network, notes?))
}

#[test]
fn rows_are_joined_by_name_and_never_by_position() {
    let (network, notes) = joined("c a\na d\n", "name,age\na,1\nb,2\nc,3\n").unwrap();
    assert_eq!(sketch(&network), "a-c, a-d, b");
    assert_eq!(column(&network, "age"), "3 1 ? 2");
    assert_note(&notes, "no row for 1 node of the graph: `d`");
    assert_note(&notes, "1 isolated node that only the table has: `b`");
}

#[test]
fn spellings_of_a_number_match_unless_both_are_used() {
    let (network, notes) = joined("2 1\n", "id,x\n01,a\n2.0,b\n").unwrap();
    assert_eq!(column(&network, "x"), "b a");
    assert_note(&notes, "2 names");
    assert_eq!(column(&joined("01 1\n", "id,x\n1,a\n01,b\n").unwrap().0, "x"), "b a");
    let (network, _) = joined("1 2\n", "id,x\n01,a\n1,b\n").unwrap();
    assert_eq!((&*sketch(&network), &*column(&network, "x")), ("1-2, 01", "b ? a"));
}

#[test]
fn the_header_and_the_name_column_are_found() {
    for table in [
        "age;Name\n31,5;Zoë\nNA;Bo\n",
        "Members\n\nperson,age\nBo,\nZoe\u{308},31.5\n",
        "age,who\n31.5,\" Zoë\"\nn/a,Bo\n",
        ",id,age\n0,Zoë,31.5\n1,Bo,\n",
        "\"name\" \"age\"\n\"1\" \"Zoë\" 31.5\n\"2\" \"Bo\" NA\n",
    ] {
        let network = joined("Zoë Bo\n", table).unwrap().0;
        let age = network.nodes.attribute("age").expect(table);
        assert_eq!(
            (network.nodes.len(), age.number(0), age.text(1)),
            (2, Some(31.5), None),
            "{table}"
        );
        assert!(age.is_numeric() && network.nodes.attribute_names().eq(["age"]));
    }
}

#[test]
fn numbers_in_other_columns_are_not_taken_for_names() {
    let network = joined("1 2\n", ",rank,id\n1,1,2\n2,2,1\n").unwrap().0;
    assert_eq!(column(&network, "rank"), "2 1");
}

#[test]
fn a_table_without_a_header_keeps_its_first_row() {
    let (network, notes) = joined("2 3\n", "01 7 8\n02 5 6\n03 4 4\n").unwrap();
    assert_eq!(column(&network, "column2"), "5 4 7");
    assert_note(&notes, "no header");
}

#[test]
fn the_user_can_name_the_column() {
    let mut network = load("1 2\n").network;
    let mut options = NodeTableOptions::default();
    options.node_column = Some("code".into());
    join_node_table(&mut network, &b"id,code\n1,2\n2,1\n"[..], "nodes", &options).unwrap();
    assert_eq!(column(&network, "id"), "2 1");
}

#[test]
fn a_labelled_graph_is_also_joined_by_its_ids() {
    let graph = r#"graph [ node [ id 0 label "a" ] node [ id 1 label "b" ] ]"#;
    assert_eq!(column(&joined(graph, "id,land\n1,NA\n0,EU\n").unwrap().0, "land"), "EU NA");
}

#[test]
fn tables_that_do_not_fit_are_refused() {
    for (table, kind, line, words) in [
        ("name,party\nx,L\ny,R\n", Mismatch, None, "never joined by position"),
        ("id,x\n1,a\n1,b\n", Malformed, Some(3), "second row"),
        ("id,x\n1,a\n,b\n", Malformed, Some(3), "no node name"),
        ("id,x\n1,a,b\n2,c\n", Malformed, Some(2), "expected 2 fields"),
        ("id,x\n01,a\n001,b\n", Malformed, Some(3), "could be the same node"),
        ("id,x\n1,3\nTotal,3\n", Ambiguous, Some(3), "totals"),
    ] {
        assert_error(&joined("1 2\n", table).unwrap_err(), kind, line, words);
    }
}

#[test]
fn a_header_behind_a_comment_mark_is_no_row() {
    for header in [None, Some(true)] {
        let mut network = load("1 2\n").network;
        let mut options = NodeTableOptions::default();
        options.header = header;
        join_node_table(&mut network, &b"#id\tside\n1\tL\n2\tR\n"[..], "-", &options).unwrap();
        assert_eq!(column(&network, "side"), "L R");
    }
}

#[test]
fn missing_values_thousands_and_twins_are_noted() {
    for (cells, delimiter, expected, words) in [
        (["F", "NA", "M"], ',', "F ? M", "1 missing value"),
        (["EU", "NA", "AS"], ',', "EU NA AS", "`NA` is one"),
        (["700", "\"1,300\"", "\"12,000\""], ',', "700 1300 12000", "thousands"),
        (["700", "1.300", "12.000"], ';', "700 1300 12000", "thousands"),
        (["7", "1 300", "1 200 000"], ';', "7 1300 1200000", "thousands"),
        (["1,5", "2,125", "3"], ';', "1,5 2,125 3", ""),
        (["1.125", "2.500", "3"], ',', "1.125 2.500 3", ""),
        (["1,125", "2,375", "3"], ';', "1,125 2,375 3", "if that is thousands"),
        (["oak", "Oak", "elm"], ',', "oak Oak elm", "`oak` and `Oak`"),
        (["2", "2.0", "3"], ',', "2 2.0 3", "`2` and `2.0`"),
    ] {
        let rows = ["a", "b", "c"].iter().zip(cells).map(|(id, x)| format!("{id}{delimiter}{x}\n"));
        let table = format!("id{delimiter}x\n{}", rows.collect::<String>());
        let (network, notes) = joined("a b\nb c\n", &table).unwrap();
        assert_eq!(column(&network, "x"), expected);
        assert_eq!(notes.is_empty(), words.is_empty(), "{notes:?}");
        assert!(notes.concat().contains(words), "{notes:?}");
    }
}

#[test]
fn isolated_nodes_from_a_table_leave_the_edge_weights() {
    let mut options = kgraph_io::ReadOptions::default();
    options.edge_weights = true;
    let mut network = kgraph_io::read(&b"a b 2\nb c 5\n"[..], "g.txt", &options).unwrap().network;
    let table = &b"id,age\na,1\nb,2\nc,3\nd,4\n"[..];
    kgraph_io::join_node_table(&mut network, table, "t.csv", &Default::default()).unwrap();
    assert_eq!(network.graph.node_count(), 4);
    assert_eq!(network.graph.edge_weights(), Some(&[2.0, 5.0][..]));
}
