use kgraph_core::Direction::{Directed, Undirected};
use kgraph_io::ErrorKind::{Ambiguous, Empty, Io, Malformed, Mismatch};
use kgraph_io::{InputFormat, examples, read, read_path, write_edge_list_sample, write_json_line};

use crate::support::*;

#[test]
fn numbers_are_names_in_order_of_appearance() {
    assert!(load("7 900").network.nodes.names().eq(["7", "900"]));
    let loaded = load("900 7\n01 4000000000\n1 7\n");
    assert!(loaded.network.nodes.names().eq(["900", "7", "01", "4000000000", "1"]));
    assert_note(&loaded.notes, "`01` and `1`");
}

#[test]
fn many_names_keep_their_order_across_fast_and_slow_rows() {
    let name = |node: usize| match node % 4 {
        0 => format!("{node}"),
        1 => format!("node{node}"),
        2 => format!("{node}000000"),
        _ => format!("é {node}"),
    };
    let rows = (1..5000).map(|node| format!("{},{}\n", name(node / 2), name(node)));
    let network = load(rows.collect::<String>()).network;
    assert!(network.nodes.names().eq((0..5000).map(name)));
    assert!(network.graph.edges().iter().copied().eq((1..5000).map(|node| (node / 2, node))));
}

#[test]
fn loops_repeats_and_weights_are_reported() {
    let loaded = load("a b 2\nb a 1\nc c 1\nc c 1\na c 1\n");
    assert_eq!(sketch(&loaded.network), "a-b, a-c");
    assert_eq!((loaded.dropped.self_loops, loaded.dropped.duplicates), (2, 1));
    assert_note(&loaded.notes, "weights");
    assert_note(&loaded.notes, "‹direction = directed›");
    assert!(load("1 2\n2 3\n").notes.is_empty());
}

#[test]
fn direction_follows_the_file_and_then_the_user() {
    for (text, stated, natural, as_directed) in [
        ("1 2\n", false, "1-2", "1>2"),
        ("# Directed graph\n1 2\n", true, "1>2", "1>2"),
        ("# Directed graph\n1 2\n2 1\n", true, "1-2", "1>2, 2>1"),
        ("# Undirected graph\n1 2\n", true, "1-2", "1>2, 2>1"),
        ("% sym\n1 2\n", true, "1-2", "1>2, 2>1"),
        ("% asym\n1 2\n2 1\n", true, "1>2, 2>1", "1>2, 2>1"),
        ("Source,Target,Type\n1,2,Undirected\n", true, "1-2", "1>2, 2>1"),
        ("Source,Target,Type\n1,2,Directed\n", true, "1>2", "1>2"),
    ] {
        let loaded = load(text);
        assert_eq!((loaded.direction_stated, &*sketch(&loaded.network)), (stated, natural));
        for (direction, expected) in [(Directed, as_directed), (Undirected, "1-2")] {
            let forced = load_with(text, &with(|options| options.direction = Some(direction)));
            assert_eq!(sketch(&forced.network), expected, "in {text:?}");
        }
    }
    assert_note(&load("# Directed graph\n1 2\n2 1\n").notes, "both ways");
}

#[test]
fn the_sides_of_a_two_mode_list_stay_apart() {
    let loaded = load("% bip unweighted\n1 1\n2 1\n");
    assert_eq!(column(&loaded.network, "mode"), "1 2 1");
    assert_eq!(loaded.dropped.self_loops, 0);
}

#[test]
fn a_header_never_silently_becomes_an_edge() {
    assert_reads(&[
        ("FromNodeId ToNodeId\n1 2\n", "1-2"),
        ("left right\n1 2\n2 3\n", "1-2, 2-3"),
        ("gene1 gene2\nabc xyz\n", "abc-xyz"),
        ("who,whom,since\nAnn,Bo,2001\n", "Ann-Bo"),
        ("w,v,u\n0.5,1,2\n", "1-2"),
        ("My friends from school to work\n1 2\n2 3\n", "1-2, 2-3"),
        ("n1 n2\nn3 n4\n", "n1-n2, n3-n4"),
    ]);
    assert_note(&load("person friend\nAnn Bo\n").notes, "‹header = true›");
    assert_note(&load("7 6\n1 2\n2 3\n3 4\n4 5\n5 6\n6 7\n").notes, "‹header = true›");
    let text = "gene,disease\nBRCA1,heart disease\n";
    assert_error(&refusal(text), Ambiguous, Some(1), "‹header = true› or ‹header = false›");
    for (header, edges) in [(true, 1), (false, 2)] {
        let loaded = load_with(text, &with(|options| options.header = Some(header)));
        assert_eq!(loaded.network.graph.edge_count(), edges);
    }
    let spaced = load_with("p,q\n\n1,2\n", &with(|options| options.header = Some(true)));
    assert_eq!(sketch(&spaced.network), "1-2");
    assert_error(&refusal("of the\nin a\nfrom to\n"), Ambiguous, Some(3), "‹header = false›");
}

#[test]
fn columns_are_chosen_by_name_or_position() {
    let text = "year,buyer,seller\n2001,a,b\n";
    let choose = |source: &str, target: &str| {
        with(|options| {
            (options.source_column, options.target_column) =
                (Some(source.into()), Some(target.into()));
            options.direction = Some(Directed);
        })
    };
    assert_eq!(sketch(&load_with(text, &choose("Seller", "buyer")).network), "b>a");
    assert_eq!(sketch(&load_with(text, &choose("2", "3")).network), "a>b");
    let error = read(text.as_bytes(), "-", &choose("agent", "buyer")).unwrap_err();
    assert_error(&error, Mismatch, Some(1), "`year`, `buyer`, `seller`");
}

#[test]
fn other_programs_lists_are_read() {
    assert_reads(&[
        ("a b {'weight': 1, 'c': 2}\nb c {}\n", "a-b, b-c"),
        ("1 2 # first\n2\t3\n  3   4\n", "1-2, 2-3, 3-4"),
        ("1\t2\n2\t3\n3 4\n", "1-2, 2-3, 3-4"),
        ("1 2\t0.5\n2 3\t1\n", "1-2, 2-3"),
        ("source,target\n#rust,#go\n# a comment\n", "#go-#rust"),
        ("source,target\na,b\nc,\n", "a-b, c"),
        ("source,target\n\"Doc\" Holliday,\"a\"\"b\"\n", "\"Doc\" Holliday-a\"b"),
        ("1 2 1\n2 3 1\n3 1 1\n", "1-2, 1-3, 2-3"),
        ("5 3\n2 3\n1 3\n1 2\n", "1-2, 1-3, 2-3, 3-5"),
    ]);
}

#[test]
fn likely_accidents_are_pointed_out() {
    for (text, words) in [
        ("Ann Bo\nBo ann\n", "`ann` and `Ann`"),
        ("Zoë Bo\nBo Zoe\u{308}\n", "two nodes"),
        ("1 2\n2 NA\n", "no value"),
        ("1 2\n2 3\n3 4\n4 x5\n", "`x5`"),
        ("a b\n#rust #go\nb c\n", "could be edges"),
        ("# Nodes: 3 Edges: 9\n1 2\n", "cut short"),
    ] {
        assert_note(&load(text).notes, words);
    }
}

#[test]
fn bad_files_get_one_message_with_their_line() {
    for (text, kind, line, words) in [
        ("", Empty, None, "empty"),
        ("# only a comment\n", Empty, None, "no rows"),
        ("source,target\n", Empty, None, "no edges"),
        ("1 2\r\n3\r\n4 5\r\n", Malformed, Some(2), "a source and a target"),
        ("a,b\nb,c\n\"c,d\n", Malformed, Some(3), "quotation mark"),
        ("Ann Bo\nBo Cy Lee\nBo Di\n", Ambiguous, Some(2), "put quotes"),
        ("Ann Lee Bo Ray\nBo Ray Ann Lee\n", Ambiguous, Some(1), "put quotes"),
        ("source,target\nLee, Ann,Bo\n", Ambiguous, Some(2), "put quotes"),
        ("a,b;c\nb,c;d\n", Ambiguous, Some(1), "‹delimiter = comma›"),
        ("1 2 3\n2 4\n", Ambiguous, Some(1), "‹format = edgelist›"),
        ("a knows b\nb knows c\n", Ambiguous, Some(1), "‹target-column = 3›"),
        ("from,to\n1,2\nTotal,2\n", Ambiguous, Some(3), "totals"),
    ] {
        assert_error(&refusal(text), kind, line, words);
    }
    let missing = read_path("no/such.txt".as_ref(), &Default::default()).unwrap_err();
    assert_error(&missing, Io(std::io::ErrorKind::NotFound), None, "no/such.txt: no such file");
    let forced = with(|options| options.format = Some(InputFormat::EdgeList));
    assert_eq!(sketch(&load_with("1 2 3\n2 4\n", &forced).network), "1-2, 2-4");
}

#[test]
fn samples_in_one_stream_are_never_merged() {
    let nodes = kgraph_io::Nodes::from_names(["a", "b", "c"]).unwrap();
    let mut lists = Vec::new();
    let mut lines = Vec::new();
    for (index, edge) in [(0, (0, 1)), (1, (1, 2))] {
        let graph = kgraph_testkit::undirected(3, &[edge]);
        write_edge_list_sample(&mut lists, index, &graph, &nodes, Some(-0.5)).unwrap();
        write_json_line(&mut lines, index, &graph, &nodes, Some(-0.5)).unwrap();
    }
    assert!(
        lines.starts_with(br#"{"index":0,"edges":[["a","b"]],"isolated":["c"],"log_weight":-0.5}"#)
    );
    for (bytes, line) in [(lists, 4), (lines, 2)] {
        assert_error(&refusal(&bytes), Ambiguous, Some(line), "‹sample›");
        let pick = |index| read(&bytes[..], "-", &with(|options| options.sample = Some(index)));
        assert_eq!(sketch(&pick(0).unwrap().network), "a-b, c");
        assert_eq!(sketch(&pick(1).unwrap().network), "b-c, a");
        assert_error(&pick(2).unwrap_err(), Mismatch, None, "no sample 2");
    }
}

#[test]
fn the_built_in_graphs_have_their_known_sizes() {
    let size = |example: &examples::Example| {
        let graph = examples::load(example.name).unwrap().network.graph;
        (graph.node_count(), graph.edge_count())
    };
    assert!(examples::all().iter().map(size).eq([(34, 78), (15, 20), (77, 254), (32, 89)]));
    let club = examples::load("karate").unwrap().network;
    let leaders = club.induced(|node| [0, 8, 33].contains(&node));
    assert_eq!(sketch(&leaders), "0-8, 33-8");
    assert_eq!(column(&leaders, "club"), "Mr. Hi Mr. Hi Officer");
    assert_error(&examples::load("judo").unwrap_err(), Mismatch, None, "karate");
}
