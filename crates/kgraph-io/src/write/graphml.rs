//! GraphML.

use std::borrow::Cow;
use std::io::{self, Write};

use kgraph_core::Graph;
use kgraph_network::ValueType;

use super::value_type::type_of;
use super::{Out, direction_word, each_edge, escaped, put, values_by_node, with_references};
use crate::Nodes;
use crate::conventions::OWN_GRAPH_ID;

pub(super) fn write(out: &mut Out, graph: &Graph, nodes: &Nodes) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    for (index, (name, column)) in nodes.attributes().enumerate() {
        let kind = match type_of(column) {
            ValueType::Boolean => "boolean",
            ValueType::Long => "long",
            ValueType::Integer => "int",
            ValueType::Real => "double",
            ValueType::Text => "string",
        };
        let name = escape(name);
        writeln!(
            out,
            r#"  <key id="d{index}" for="node" attr.name="{name}" attr.type="{kind}"/>"#
        )?;
    }
    if graph.edge_weights().is_some() {
        writeln!(out, r#"  <key id="w" for="edge" attr.name="weight" attr.type="double"/>"#)?;
    }
    writeln!(out, r#"  <graph id="{OWN_GRAPH_ID}" edgedefault="{}">"#, direction_word(graph))?;
    let names = escaped(nodes, escape);
    let mut values = values_by_node(nodes);
    for (node, name) in (0..).zip(names.iter()) {
        put(out, ["    <node id=\"", name, "\">"])?;
        while let Some((_, index, value)) = values.next_if(|&(owner, ..)| owner == node) {
            write!(out, r#"<data key="d{index}">{}</data>"#, escape(value))?;
        }
        put(out, ["</node>\n"])?;
    }
    each_edge(graph, &names, ["><data key=\"w\">", "</data></edge>"], |source, target, weight| {
        let rest = if weight.is_empty() { "/>" } else { weight };
        put(out, ["    <edge source=\"", source, "\" target=\"", target, "\"", rest, "\n"])
    })?;
    put(out, ["  </graph>\n</graphml>\n"])
}

fn escape(text: &str) -> Cow<'_, str> {
    let is_markup = |letter, _: &str| matches!(letter, '<' | '>' | '&' | '"' | '\t' | '\n' | '\r');
    // XML has no way at all to hold these, so they take the spelling that Office Open XML uses.
    let is_forbidden = |(at, letter): (usize, char)| match letter {
        '\t' | '\n' | '\r' => false,
        '_' => text[at + 1..].strip_prefix('x').is_some_and(|rest| {
            rest.as_bytes().get(..4).is_some_and(|code| code.iter().all(u8::is_ascii_hexdigit))
        }),
        _ => letter < ' ' || matches!(letter, '\u{FFFE}' | '\u{FFFF}'),
    };
    if !text.char_indices().any(is_forbidden) {
        return with_references(text, is_markup);
    }
    let spell = |(at, letter)| {
        if is_forbidden((at, letter)) {
            format!("_x{:04X}_", u32::from(letter))
        } else {
            letter.to_string()
        }
    };
    let allowed: String = text.char_indices().map(spell).collect();
    Cow::Owned(with_references(&allowed, is_markup).into_owned())
}
