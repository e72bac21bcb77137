use kgraph_core::Direction::{Directed, Undirected};
use kgraph_io::ErrorKind::{Ambiguous, Empty, Malformed};
use kgraph_io::{ReadError, ReadOptions, Sequence, read_sequence};

use crate::support::*;

fn sequence(text: &str, options: &ReadOptions) -> Result<Sequence, ReadError> {
    read_sequence(text.as_bytes(), "-", options)
}

#[test]
fn any_layout_gives_the_same_values() {
    for text in [
        "0 1 2 1",
        "0\r\n1\r\n2\r\n1\r\n",
        "0, 1, 2, 1\n",
        "0;1;2;1;",
        "0 1 2\n1\n",
        "0, 1 2,\n1\n",
        "[0, 1,\n 2, 1]\n",
        "c(0, 1, 2, 1)",
        "[1] 0 1 2\n[4] 1\n",
        "0.0\n1.0\n2e0\n1.000000e+00\n",
        "\u{FEFF}# degrees\n\"k\"\n0\n1\n\n2\n1\n",
        "Node degree\n0\n1\n2\n1\n",
        "Degree sequence of 4 nodes\n\n0 1 2 1\n",
        "Survey\n\nties\n0\n1\n2\n1\n",
        "id;Degree\n7;0\n8;1,0\n9;2\n10;1\n",
        "a\t0\nb\t1\nc\t2\nd\t1\n",
    ] {
        let found =
            sequence(text, &Default::default()).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!((&found.values[..], found.in_values), (&[0, 1, 2, 1][..], None), "{text:?}");
    }
}

#[test]
fn two_columns_need_a_header_or_a_flag() {
    let pair = |text, options: &ReadOptions| {
        sequence(text, options).map(|found| (found.values, found.in_values))
    };
    let expected = Ok((vec![1, 0], Some(vec![2, 3])));
    assert_eq!(pair("node,in_degree,out_degree\na,2,1\nb,3,0\n", &Default::default()), expected);
    let bare = "1,2\n0,3\n";
    assert_error(&pair(bare, &Default::default()).unwrap_err(), Ambiguous, Some(1), "‹column = 2›");
    assert_eq!(pair(bare, &with(|options| options.direction = Some(Directed))), expected);
    assert_eq!(
        pair(bare, &with(|options| options.direction = Some(Undirected))),
        Ok((vec![1, 2, 0, 3], None))
    );
    assert_eq!(
        pair(bare, &with(|options| options.column = Some("2".into()))),
        Ok((vec![2, 3], None))
    );
}

#[test]
fn a_bad_value_is_never_skipped() {
    for (text, kind, line, words) in [
        ("degree\n", Empty, None, "no numbers"),
        ("1\n-2\n", Malformed, Some(2), "`-2`"),
        ("1 2.5", Malformed, Some(1), "`2.5`"),
        ("4294967296", Malformed, Some(1), "whole number"),
        ("NaN\n1\n", Malformed, Some(1), "`NaN`"),
        ("degree\nmany\n1\n", Malformed, Some(2), "`many`"),
        ("degree\n#DIV/0!\n1\n", Malformed, Some(2), "#DIV"),
        ("out,in\n1,\n1,1\n", Malformed, Some(2), "nothing"),
        ("3\n1,200\n", Ambiguous, Some(2), "thousands"),
        ("3\n1.000\n", Ambiguous, Some(2), "thousands"),
        ("a,b\n1,2\n3,4\n", Ambiguous, Some(1), "‹column›"),
    ] {
        assert_error(&sequence(text, &Default::default()).expect_err(text), kind, line, words);
    }
}
