//! The particulars of each format other than edge lists.

use kgraph_io::ErrorKind::{Malformed, Unsupported};
use kgraph_io::{InputFormat, OutputFormat, read};

use crate::specimens::SPECIMENS;
use crate::support::*;

#[test]
fn formats_are_known_by_name_and_extension() {
    assert!(InputFormat::ALL.iter().all(|&format| format.name().parse() == Ok(format)));
    assert!(OutputFormat::ALL.iter().all(|&format| format.name().parse() == Ok(format)));
    assert_eq!(OutputFormat::from_path("a.b/c.NET.gz".as_ref()), Some(OutputFormat::Pajek));
    assert_eq!(OutputFormat::from_path("c.gz".as_ref()), None);
    assert!("dot".parse::<OutputFormat>().unwrap_err().to_string().contains("graphml"));
}

#[test]
fn content_beats_the_name_and_the_name_beats_the_shape() {
    let named = |text: &str, name| read(text.as_bytes(), name, &Default::default());
    assert_eq!(named("graph [ node [ id 1 ] ]", "g.net").unwrap().format, InputFormat::Gml);
    assert_eq!(sketch(&named("1 2 3\n", "g.adjlist.gz").unwrap().network), "1-2, 1-3");
    assert_error(&named("a b\n", "g.graph").unwrap_err(), Malformed, Some(1), "‹format›");
}

#[test]
fn attributes_are_kept_with_their_defaults() {
    let with_ages = SPECIMENS.iter().filter(|(_, text, _)| text.contains("age"));
    let ages: Vec<_> = with_ages.map(|(_, text, _)| column(&load(text).network, "age")).collect();
    assert_eq!(ages, ["4 3"; 3]);
    let project =
        load("*Network n\n*Vertices 2\n1 a 0.5 1 box ic Red\n*Partition side\n*Vertices 2\n7\n8\n")
            .network;
    assert_eq!(["x", "ic", "side"].map(|name| column(&project, name)), ["0.5 ?", "Red ?", "7 8"]);
    assert_eq!(column(&load("*Vertices 3 1\n*Edges\n1 2\n").network, "mode"), "1 2 2");
}

#[test]
fn gml_needs_no_labels_and_may_repeat_edges() {
    let edge = "edge [ source 4 target 5 ]";
    let loaded = load(format!("graph [ node [ id 4 ] node [ id 5 ] {edge} {edge} ]"));
    assert_eq!((&*sketch(&loaded.network), loaded.dropped.duplicates), ("4-5", 1));
}

#[test]
fn repeated_labels_do_not_merge_nodes() {
    for text in [
        r#"graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] edge [ source 1 target 2 ] ]"#,
        "*Vertices 2\n1 a\n2 a\n*Edges\n1 2\n",
    ] {
        let loaded = load(text);
        assert_eq!((&*sketch(&loaded.network), &*column(&loaded.network, "label")), ("1-2", "a a"));
        assert_note(&loaded.notes, "named by their ids");
    }
}

#[test]
fn pajek_needs_no_vertex_lines() {
    assert_reads(&[
        ("*Vertices 3\n", "1, 2, 3"),
        ("*Vertices 3\n*Arcs\n1 2\n*Edges\n", "1>2, 3"),
        ("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n", "1>2, 2>3, 3>2"),
        ("*Vertices 2\n*Matrix\n0\n1\n0 0\n", "1>2"),
    ]);
}

#[test]
fn graphml_needs_no_namespace_and_obeys_edgedefault() {
    for (prefix, namespace) in
        [("", ""), ("g:", " xmlns:g='http://graphml.graphdrawing.org/xmlns'")]
    {
        for (default, edge, expected) in [
            ("directed", "", "b>a"),
            ("undirected", "", "a-b"),
            ("undirected", "directed='true'", "b>a"),
            ("directed", "directed='false'", "a-b"),
        ] {
            let text = format!(
                "<{prefix}graphml{namespace}><{prefix}graph edgedefault='{default}'><{prefix}node \
                 id='a'/><{prefix}node id='b'/><{prefix}edge source='b' target='a' \
                 {edge}/></{prefix}graph></{prefix}graphml>"
            );
            assert_reads(&[(&text, expected)]);
        }
    }
}

#[test]
fn igraph_names_replace_its_serial_ids() {
    let text = "<graphml><key id='v' attr.name='name'/><graph><node id='n0'><data key='v'>A &amp; \
                B</data></node></graph></graphml>";
    assert_reads(&[(text, "A & B")]);
}

#[test]
fn matrix_market_takes_any_banner() {
    assert_reads(&[
        ("%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n2 1\n", "1-2, 3"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n2 1 3\n", "1-2"),
        ("%%MatrixMarket matrix coordinate complex general\n2 2 2\n1 2 0 1\n2 1 0 0\n", "1>2"),
        ("4 4 3\n1 2\n2 3\n3 1\n", "1-2, 1-3, 2-3, 4"),
    ]);
}

#[test]
fn matrix_labels_are_matched_by_name() {
    assert_reads(&[
        (",c,b,a\na,0,1,0\nb,0,0,0\nc,0,0,0\n", "a>b, c"),
        (",a,b,c\na,,1,\nb,1,,\nc,,,\n", "a-b, c"),
        (",0,1,2\n0,0.0,2.0,0.0\n1,2.0,0.0,0.0\n2,0.0,0.0,0.0\n", "0-1, 2"),
        ("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,0\n\"2\",1,0,0\n\"3\",0,0,0\n", "1-2, 3"),
        ("a 0 1 0\nb 1 0 0\nc 0 0 0\n", "a-b, c"),
        (",x,y,z\na,1,0,0\nb,0,1,0\n", "a-x, b-y, z"),
        ("Friendship\n\n0 1 0\n1 0 0\n0 0 0\n", "1-2, 3"),
    ]);
    assert_eq!(load("0 1 0\n1 0 0\n0 0 0\n").dropped.duplicates, 0);
}

#[test]
fn json_links_give_ids_or_positions() {
    assert_reads(&[
        (r#"{"nodes":[{"id":1},{"id":0},{"id":2}],"edges":[{"source":0,"target":2}]}"#, "0-2, 1"),
        (
            r#"{"nodes":[{"id":"1"},{"id":"0"},{"id":"2"}],"links":[{"source":0,"target":2}]}"#,
            "1-2, 0",
        ),
        (r#"{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":1,"target":0}]}"#, "a-b"),
        (
            r#"{"elements":{"nodes":[{"data":{"id":"c"}}],"edges":[{"data":{"source":"a","target":"b"}}]}}"#,
            "a-b, c",
        ),
        ("[[1, 2], [2, 3]]", "1-2, 2-3"),
    ]);
}

#[test]
fn broken_files_name_their_line() {
    let market = "%%MatrixMarket matrix coordinate pattern general\n";
    for (text, line, words) in [
        (&*format!("{market}3 3 2\n1 2\n"), Some(2), "cut short"),
        (&format!("{market}3 3 1\n0 2\n"), Some(3), "from 1 to 3"),
        (
            "graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]",
            Some(3),
            "no node has the id `2`",
        ),
        ("graph [\nnode [ id 1 ]\nnode [ id 1 ]\n]", Some(3), "two nodes"),
        ("graph [\nnode [ id 1 ]", Some(2), "closing bracket"),
        ("<graphml><graph>\n<node id='a'/>", Some(2), "closing tag"),
        ("<gexf><graph><edges>\n<edge source='a'/></edges></graph></gexf>", Some(2), "`target`"),
        ("*Vertices 2\n*Edges\n1 3\n", Some(3), "from 1 to 2"),
        ("*Vertices 2\n*Matrix\n0 1\n", Some(3), "cut short"),
        ("dl n=2\ndata:\n0 1\n1", Some(4), "more of the matrix"),
        ("dl n=2 format=edgelist1\ndata:\n1 2\n2\n", Some(4), "found nothing"),
        ("{\"nodes\": [],\n\"links\": [{\"source\": 1}]}", Some(2), "target"),
        ("0 1 0 1\n1 0 1 0\n0 1 0 0\n", None, "3 rows and 4 columns"),
        ("0 1 0 1\n1 0 1\n0 1 0 0\n1 0 0 0\n", Some(2), "4 cells"),
        (",a,b,c\na,0,1,0\nb,1,0,0\nd,0,0,0\n", Some(1), "`c` has no row"),
    ] {
        assert_error(&refusal(text), Malformed, line, words);
    }
    let hypergraph = "<graphml><graph><hyperedge/></graph></graphml>";
    assert_error(&refusal(hypergraph), Unsupported, Some(1), "hyperedges");
}
