//! The steps of `prepare`, and the codes of remarks.

use kgraph_io::Direction::{Directed, Undirected};
use kgraph_io::prepare::{from_pairs, mark_node_set, mark_nodes};
use kgraph_io::{ErrorKind, Nodes, PairOrder, Remark, Severity, read_sequence};

use crate::support::*;

fn codes(remarks: &[Remark]) -> Vec<&str> {
    remarks.iter().map(|remark| &*remark.code).collect()
}

#[test]
fn remarks_are_the_notes_with_codes() {
    let options = with(|options| options.threshold = Some(2.0));
    let loaded = load_with("Friends\n\nfrom,to,weight\na,b,1\nb,c,2\nb,c,1\n", &options);
    assert_eq!(
        codes(&loaded.remarks),
        ["skipped-title", "summed-weights", "assumed-undirected", "thinned"]
    );
    assert_eq!(Remark::messages(&loaded.remarks, Severity::Note), loaded.notes);

    let sequence = read_sequence(&b"1\n\n2\n"[..], "-", &Default::default()).unwrap();
    assert_eq!(codes(&sequence.remarks), ["skipped-rows"]);
    assert_eq!(Remark::messages(&sequence.remarks, Severity::Note), sequence.notes);
}

#[test]
fn pairs_in_memory_get_the_direction_of_a_file() {
    let pairs = vec![(0, 1), (1, 0), (1, 2), (2, 2)];
    let files = [
        (PairOrder::Unstated, "0 1\n1 0\n1 2\n2 2\n"),
        (PairOrder::Stated(Directed), "% asym\n0 1\n1 0\n1 2\n2 2\n"),
        (PairOrder::Stated(Undirected), "% sym\n0 1\n1 0\n1 2\n2 2\n"),
        (PairOrder::Cells, ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,0,1\n"),
    ];
    for (order, text) in files {
        for wanted in [None, Some(Directed), Some(Undirected)] {
            let file = load_with(text, &with(|options| options.direction = wanted));
            let built = from_pairs(&Nodes::numbered(3), pairs.clone(), None, order, wanted);
            assert_eq!(built.unwrap(), (file.network.graph, file.dropped, file.remarks), "{text}");
        }
    }
}

#[test]
fn pairs_that_do_not_fit_are_refused() {
    let cases = [
        ((0, 2), None, "node 2 does not exist"),
        ((2, 2), Some(vec![1.0]), "node 2 does not exist"),
        ((0, 2), Some(vec![0.0]), "node 2 does not exist"),
        ((0, 1), Some(vec![]), "0 weights were given for 1 edges"),
        ((0, 1), Some(vec![f64::NAN]), "not a finite number"),
    ];
    for (pair, weights, words) in cases {
        let built = from_pairs(&Nodes::numbered(2), vec![pair], weights, PairOrder::Cells, None);
        assert_error(&built.unwrap_err(), ErrorKind::Malformed, None, words);
    }
}

#[test]
fn a_list_of_names_marks_as_its_file_does() {
    for names in [["2", "7"], ["8", "9"]] {
        let mut by_list = Nodes::numbered(3);
        let mut by_file = by_list.clone();
        assert_eq!(
            mark_nodes(&mut by_list, &names.map(String::from)),
            mark_node_set(&mut by_file, names.join("\n").as_bytes(), "the set")
        );
        assert_eq!(by_list, by_file);
    }
}
