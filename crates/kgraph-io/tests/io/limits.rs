use std::io::{Read, repeat};

use kgraph_io::ErrorKind::{Limit, Malformed};
use kgraph_io::limits::MAX_NESTING;
use kgraph_io::read;

use crate::support::*;

#[test]
fn billions_of_declared_nodes_are_refused() {
    for count in ["2000000000", "18446744073709551615"] {
        for (name, text) in [
            ("g.net", format!("*Vertices {count}\n")),
            ("g.mtx", format!("{count} {count} 0\n")),
            ("g.mtx", format!("{count} 2 0\n")),
            ("g.graph", format!("{count} 0\n")),
            ("g.dl", format!("dl n={count}\ndata:\n")),
        ] {
            let error = read(text.as_bytes(), name, &Default::default()).unwrap_err();
            assert_error(&error, Limit, Some(1), "nodes are declared");
        }
    }
}

#[test]
fn an_endless_line_is_refused() {
    let error = read(b"1 2\n".chain(repeat(b'7')), "-", &Default::default()).unwrap_err();
    assert_error(&error, Limit, Some(2), "64 MiB");
}

#[test]
fn deep_nesting_is_refused() {
    for (start, level) in [
        ("graph [ ", "a [ "),
        ("<graphml><graph>", "<a>"),
        ("<gexf><graph>", "<nodes>"),
        ("{\"graph\":", "["),
    ] {
        let text = format!("{start}{}", level.repeat(1000 * MAX_NESTING));
        assert_error(&refusal(text), Limit, Some(1), "nesting");
    }
}

#[test]
fn a_documents_own_entities_are_not_expanded() {
    let text =
        "<!DOCTYPE graphml [<!ENTITY e 'x'>]><graphml><graph><node id='&e;'/></graph></graphml>";
    assert_error(&refusal(text), Malformed, Some(1), "entity");
}

#[test]
fn defaults_cannot_multiply_a_small_file() {
    let key = format!("<key id='k'><default>{}</default></key>", "x".repeat(50_000));
    let nodes: String = (0..5000).map(|id| format!("<node id='{id}'/>")).collect();
    let text = format!("<graphml>{key}<graph>{nodes}</graph></graphml>");
    assert_error(&refusal(text), Limit, Some(1), "default values");
}
