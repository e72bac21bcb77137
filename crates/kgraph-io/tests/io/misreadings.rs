//! Files that have an obvious reading and a right one.

use kgraph_io::ErrorKind::{Ambiguous, Malformed, Mismatch, Unsupported};
use kgraph_io::{InputFormat, read};

use crate::support::*;

#[test]
fn a_matrix_is_known_by_its_cells() {
    assert_reads(&[
        (
            "0,3,4,5,6,8\n3,0,9,0,0,0\n4,9,0,0,0,0\n5,0,0,0,0,0\n6,0,0,0,0,2\n8,0,0,0,2,0\n",
            "1-2, 1-3, 1-4, 1-5, 1-6, 2-3, 5-6",
        ),
        ("0,1,2,3\n1,0,1,0\n2,1,0,0\n3,0,0,0\n", "1-2, 3"),
        ("1,0.6,0.1\n0.6,1,0.4\n0.1,0.4,1\n", "1-2, 1-3, 2-3"),
        ("inf,0.6,0.1\n0.6,inf,0.4\n0.1,0.4,inf\n", "1-2, 1-3, 2-3"),
        ("nan,0.6,0.1\n0.6,nan,0.4\n0.1,0.4,nan\n", "1-2, 1-3, 2-3"),
        (",ant,bat,cat\noak,41,0,6\nelm,0,12,0\n", "ant-oak, bat-elm, cat-oak"),
        (",a,b,c\n0,0,1,1\n1,1,0,0\n2,1,0,0\n", "a-b, a-c"),
        ("who,tea,chess\nAnn,x,\nBo,x,x\nCy,,x\n", "Ann-tea, Bo-chess, Bo-tea, Cy-chess"),
    ]);
    assert_note(&load("1,-0.6,0\n-0.6,1,0.4\n0,0.4,1\n").notes, "2 negative values");
}

#[test]
fn a_hub_with_distinct_weights_is_no_row_of_labels() {
    for size in [6, 12, 60] {
        let weight = |row: usize, column: usize| match (row.min(column), row.max(column)) {
            (0, 0) => 0,
            (0, other) => other + 1,
            (low, high) => usize::from(low + 1 == high) * size,
        };
        let line = |row| (0..size).map(|column| format!("{} ", weight(row, column))).collect();
        let graph = load((0..size).map(line).collect::<Vec<String>>().join("\n")).network.graph;
        assert_eq!((graph.node_count(), graph.edge_count()), (size, 2 * size - 3));
    }
}

#[test]
fn rows_may_repeat_their_label_and_carry_words() {
    let table = "soil,s1,s2,s3,s4,s5,s6\nclay,2,0,0,1,0,0\nsand,0,0,3,0,0,0\nclay,0,4,0,0,0,1\n";
    let network = load(table).network;
    assert_eq!(sketch(&network), "L1-s1, L1-s4, L2-s3, L3-s2, L3-s6, s5");
    assert!(column(&network, "label").starts_with("clay sand clay ?"));
    let table =
        "#OTU ID\tp\tq\tr\ts\tt\ttaxon\no1\t0\t5\t0\t0\t1\tFungi\no2\t7\t0\t0\t0\t0\tAlgae\n";
    let network = load(table).network;
    assert_eq!(sketch(&network), "o1-q, o1-t, o2-p, r, s");
    assert!(column(&network, "taxon").starts_with("Fungi Algae ?"));
    let totals = ",ant,bat,Total\noak,4,0,4\nelm,0,2,2\n";
    assert_eq!(sketch(&load(totals).network), "ant-oak, bat-elm");
}

#[test]
fn a_slip_in_a_matrix_does_not_make_it_something_else() {
    assert_reads(&[(",0.6,0\n0.6,1,0.4\n0,0.4,1\n", "1-2, 2-3")]);
    let labelled_last = "p,q,r,s,t,u,\n2,0,0,1,0,0,oak\n0,0,3,0,0,1,elm\n0,4,0,0,2,0,ash\n";
    assert_eq!(sketch(&load(labelled_last).network), "L1-p, L1-s, L2-r, L2-u, L3-q, L3-t");
    let table = ",ant,bat,cat\noak,41,0,6\nelm,0,12,0\nash,0,0,7\n";
    assert_error(&refusal(table.replace("41", "#DIV/0!")), Malformed, Some(2), "`#DIV/0!`");
    assert_error(&refusal("one,0.6,0\n0.6,1,0.4\n0,0.4,1\n"), Malformed, Some(1), "`one`");
    let censored = "0.5,n.d.,0.2\n0.1,n.d.,n.d.\n0.3,0.4,n.d.\n0.7,0.2,0.9\n";
    assert_error(&refusal(censored), Ambiguous, Some(1), "‹format = matrix›");
    let units = table.replace("oak", ",kg,kg,kg\noak");
    assert_error(&refusal(units), Ambiguous, Some(2), "two rows of labels");
}

#[test]
fn a_header_behind_a_comment_mark_names_the_columns() {
    let text = "#Record\tPartner A\tPartner B\n70\t4\t5\n71\t5\t6\n72\t4\t6\n";
    for header in [None, Some(true)] {
        let loaded = load_with(text, &with(|options| options.header = header));
        assert_eq!(sketch(&loaded.network), "4-5, 4-6, 5-6");
    }
    assert_reads(&[
        ("# time i j\n5 1 2\n9 2 3\n", "1-2, 2-3"),
        ("# Typed by Ann, checked by Bo\nfrom,to\na,b\n", "a-b"),
        ("# my three columns\n1 2 7\n2 3 7\n", "1-2, 2-3"),
    ]);
}

#[test]
fn the_columns_of_nodes_are_found_or_asked_for() {
    assert_reads(&[
        ("ROAD,A,B,c0,c1,c2\n0,4,5,9,0,0\n1,5,6,2,0,0\n2,4,6,3,0,0\n", "4-5, 4-6, 5-6"),
        ("1500000020 4 5\n1500000040 5 6\n1500000060 4 6\n", "4-5, 4-6, 5-6"),
        ("0.5 ann bo\n0.25 bo cy\n", "ann-bo, bo-cy"),
        ("2020-01-05,ann,bo\n2020-02-01,bo,cy\n", "ann-bo, bo-cy"),
        ("gene1,kind1,gene2,kind2\nabc,rna,xyz,dna\n", "abc-xyz"),
        ("id,parent,weight\n2,1,5\n3,1,4\n", "1-2, 1-3"),
    ]);
    // These times have the size of the names.
    let contact = |at: u32| format!("{} {} {}\n", 400 + 5 * at, 500 + at % 11, 500 + (at + 3) % 11);
    let contacts: String = (0..30).map(contact).collect();
    assert_error(&refusal(contacts), Ambiguous, Some(1), "‹source-column = 2›");
    let timed = "30 4 5\n60 4 5\n90 5 6\n120 4 6\n150 5 6\n";
    assert_error(&refusal(timed), Ambiguous, Some(1), "‹source-column = 2› ‹target-column = 3›");
}

#[test]
fn evidence_comes_from_the_whole_of_a_long_table() {
    // At the top the first column has only the values that the weights have.
    let row = |edge: u64| format!("{} {} {}\n", edge / 50, 1000 + edge * 7919 % 1000, 1 + edge % 5);
    let loaded = load((0..100_000).map(row).collect::<String>());
    assert_eq!(loaded.account.node_positions, Some([1, 2]));
}

#[test]
fn two_columns_can_be_two_sides() {
    let text = "reader,book\n1,2\n2,1\n2,3\n3,4\n4,1\n";
    assert_note(&load(text).notes, "‹two-mode›");
    let sides = with(|options| options.two_mode = Some(true));
    assert_eq!(sketch(&load_with(text, &sides).network), "L1-R2, L2-R1, L2-R3, L3-R4, L4-R1");
    let named = load_with("ann tea\nbo tea\n", &sides).network;
    assert_eq!((&*sketch(&named), &*column(&named, "mode")), ("ann-tea, bo-tea", "1 2 1"));
    let apart = load("reader,book\n1,101\n1,102\n2,101\n2,102\n").network;
    assert_eq!(column(&apart, "mode"), "1 2 2 1");
    let error = read(&b"*Vertices 2\n"[..], "-", &sides).unwrap_err();
    assert_error(&error, Mismatch, None, "‹sides›");
}

#[test]
fn a_line_of_counts_is_no_edge() {
    assert_note(&load("7 3\n1 2\n2 3\n5 6\n").notes, "‹header = true›");
    assert_reads(&[("3\n0 2 0\n2 0 0\n0 0 0\n", "1-2, 3")]);
    let banner = "%%MatrixMarket matrix coordinate pattern symmetric\n";
    assert_reads(&[(&format!("{banner}%4 4 2\n2 1\n3 2\n"), "1-2, 2-3, 4")]);
}

#[test]
fn small_things_in_other_formats_count() {
    assert_reads(&[
        ("dl n=3\nrow labels:\nx y z\ncol labels:\nz y x\ndata:\n1 0 0\n0 0 0\n0 0 1\n", "x-z, y"),
        (r#"{"nodes":[{"id":1.0},{"id":2.0},{"id":5.0}],"links":[[1,2]]}"#, "1.0-2.0, 5.0"),
        (r#"{"nodes":[{"id":1},{"id":2}],"links":[[1.0,2.0]]}"#, "1-2"),
        (
            "[[20000000000000000001,1],[20000000000000000002,2]]",
            "1-20000000000000000001, 2-20000000000000000002",
        ),
        ("Graph [ NODE [ ID 4 ] Node [ id 5 ] Edge [ Source 4 TARGET 5 ] ]", "4-5"),
        ("% sym dynamic\n4 5 +1 10\n5 6 +1 11\n5 4 -1 12\n6 7 +1 15\n6 7 -1 13\n", "5-6, 6-7, 4"),
        ("# directed by Bo Ray for the network\n4 5\n", "4-5"),
        ("# Directed co-purchasing network\n4 5\n", "4>5"),
    ]);
    let padded = [gzipped(b"1 2\n"), vec![0; 700], gzipped(b"2 3\n"), vec![0; 300]].concat();
    assert_eq!(sketch(&load(padded).network), "1-2, 2-3");
}

#[test]
fn dot_has_chains_subgraphs_and_settings() {
    assert_reads(&[
        ("graph{a--b--c;d}", "a-b, b-c, d"),
        ("digraph { {a b} -> subgraph s { c; rank = same } a:n -> -1.5:s:w }", "a>-1.5, a>c, b>c"),
        ("graph { \"a\" + \"\\\"b\" -- <<i>c</i>> [w=1][x=\"]\"] }", "<i>c</i>-a\"b"),
    ]);
    assert_error(&refusal("graph {\na -> b }"), Malformed, Some(2), "`--`");
    assert_error(&refusal("p edge 3 3\ne 1 2\n"), Malformed, Some(1), "cut short");
    let second = load_with("Bw\nBg\n", &with(|options| options.sample = Some(1)));
    assert_eq!((second.format, &*sketch(&second.network)), (InputFormat::Graph6, "0-1, 1-2"));
}

#[test]
fn formats_that_are_not_read_are_named() {
    for (bytes, what) in [
        (&b"nodedef>name VARCHAR,label VARCHAR\na,Ann\n"[..], "GDF"),
        (b"<?xml version='1.0'?><graph xmlns='http://www.cs.rpi.edu/XGMML'/>", "XGMML"),
        (b"[ {\n \"numberVerification\": [] } ]", "CX"),
        (b"<NUMBER OF ZONES> 2\n<END OF METADATA>\n", "TNTP"),
        (b"\x89HDF\r\n\x1A\n\0\0", "HDF5"),
        (b"MATLAB 7.3 MAT-file, Platform", "'-v7'"),
        (b"PAR1\x15\x04", "Parquet"),
        (&gzipped(b"RDX3\nX\n\0\0\0\x03"), "RData"),
    ] {
        assert_error(&refusal(bytes), Unsupported, None, what);
    }
}
