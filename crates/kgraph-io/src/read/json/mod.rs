//! Node-link JSON as NetworkX, d3 and Cytoscape write it, and kgraph's JSON Lines.

mod schema;

use std::borrow::Cow;

use kgraph_core::{Direction, NodeId};
use kgraph_network::number::is_digits;
use schema::{Document, End, Link, text_of};
use serde_json::Value;

use super::{several_samples, unknown_sample};
use crate::ReadOptions;
use crate::builder::Builder;
use crate::error::{ParseError, Parsed};
use crate::foreign::unsupported;
use crate::limits::MAX_NESTING;
use crate::limits::too_deep;
use crate::words::{expected, miscount};

pub(super) fn read(text: &str, options: &ReadOptions, builder: &mut Builder) -> Parsed<()> {
    let text = standardized(text)?;
    let failed = |error: serde_json::Error| {
        // serde_json counts line feeds only, and ends its message with the place.
        let line_start =
            text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len);
        let offset = line_start.sum::<usize>() + error.column().saturating_sub(1);
        let cause = error.to_string();
        let cause: String =
            cause.split(" at line ").take(1).flat_map(str::chars).take(200).collect();
        if error.is_data() && !text.contains("\"source\"") {
            return other_shape(&cause).at(offset);
        }
        let message =
            format!("this is not node-link JSON ({cause}); correct it, or export it again");
        ParseError::malformed(message).at(offset)
    };
    if text.trim_start().starts_with('[') && options.sample.is_none() {
        let links = Some(serde_json::from_str(&text).map_err(failed)?);
        return read_document(Document { links, ..Document::default() }, builder);
    }
    let mut documents = serde_json::Deserializer::from_str(&text).into_iter::<Document>();
    while let Some(document) = documents.next().transpose().map_err(failed)? {
        let rest = text[documents.byte_offset()..].trim_start();
        match options.sample {
            Some(wanted) if document.index != Some(wanted) => {}
            None if rest.starts_with('{') && document.links.is_some() => {
                return Err(several_samples().at(text.len() - rest.len()));
            }
            None if !rest.is_empty() && document.links.is_some() => {
                return Err(expected("the end of the file", Some(rest)).at(text.len() - rest.len()));
            }
            _ => return read_document(document, builder),
        }
    }
    Err(unknown_sample(options.sample.unwrap_or(0)))
}

fn other_shape(cause: &str) -> ParseError {
    unsupported(&format!(
        "JSON, but not in the node-link form ({cause}); export the edges as CSV, or the network as \
         GraphML"
    ))
}

/// Checks the nesting, and replaces Python's `NaN` and `Infinity` by empty values of equal length.
/// Integers too long for 64 bits get quotes, since as floats they would run together.
fn standardized(text: &str) -> Parsed<Cow<'_, str>> {
    let bytes = text.as_bytes();
    let mut standard = Cow::Borrowed(text);
    let mut at = 0;
    let mut depth = 0usize;
    let mut in_string = false;
    let mut long_integers = Vec::new();
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'"' => in_string = !in_string,
            b'\\' => at += 1,
            _ if in_string => {}
            b'[' | b'{' if depth + 1 == MAX_NESTING => return Err(too_deep().at(at)),
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            b'0'..=b'9' | b'-' if !text[at..].starts_with("-I") => {
                let is_in_number = |byte: &&u8| byte.is_ascii_digit() || b"+-.eE".contains(byte);
                let end = at + bytes[at..].iter().take_while(is_in_number).count();
                if is_too_long(&text[at..end]) {
                    long_integers.push(at..end);
                }
                at = end - 1;
            }
            b'N' | b'I' | b'-' => {
                let words = [("NaN", "[ ]"), ("Infinity", "null    "), ("-Infinity", "null     ")];
                if let Some((word, blank)) =
                    words.iter().find(|(word, _)| text[at..].starts_with(word))
                {
                    standard.to_mut().replace_range(at..at + word.len(), blank);
                    at += word.len() - 1;
                }
            }
            _ => {}
        }
        at += 1;
    }
    if long_integers.is_empty() {
        return Ok(standard);
    }
    let mut quoted = String::new();
    let mut done = 0;
    for integer in long_integers {
        quoted.extend([&standard[done..integer.start], "\"", &standard[integer.clone()], "\""]);
        done = integer.end;
    }
    Ok(Cow::Owned(quoted + &standard[done..]))
}

fn is_too_long(number: &str) -> bool {
    number.len() > 18
        && is_digits(number.strip_prefix('-').unwrap_or(number))
        && number.parse::<u64>().is_err()
        && number.parse::<i64>().is_err()
}

fn read_document(mut document: Document, builder: &mut Builder) -> Parsed<()> {
    let is_cytoscape = document.elements.is_some();
    if let Some(inner) = document.elements.take() {
        (document.nodes, document.links) = (inner.nodes, inner.links.or(Some(Vec::new())));
    }
    let links =
        document.links.ok_or_else(|| other_shape("it has no list named `links` or `edges`"))?;
    // Our own lines mention their direction only when they have one.
    if let Some(directed) = document.directed.or(document.index.map(|_| false)) {
        builder.state(if directed { Direction::Directed } else { Direction::Undirected });
    }
    let graphology_kind = document.options.as_ref().and_then(|options| options["type"].as_str());
    if let Some(kind @ ("directed" | "undirected")) = graphology_kind {
        builder.state(if kind == "directed" { Direction::Directed } else { Direction::Undirected });
    }
    let mut has_numeric_ids = false;
    for (position, node) in document.nodes.iter().enumerate() {
        has_numeric_ids |= read_node(position, node, builder)?;
    }
    let node_count = document.nodes.len() as u64;
    let ends = || links.iter().flat_map(|link| &link.ends);
    let in_range = ends().all(|end| matches!(end, End::Number(number) if *number < node_count));
    let are_ids = || ends().all(|end| known_node(end, builder).is_some());
    let by_position = in_range && !((has_numeric_ids || is_cytoscape) && are_ids());
    let misleads = |node| builder.names.name(node).parse().is_ok_and(|id: NodeId| id != node);
    if by_position && !links.is_empty() && (0..node_count as NodeId).any(misleads) {
        builder.note(
            "links-by-position",
            "the numbers in the links were read as positions in the list of nodes, not as ids",
        );
    }
    let weights = document.weights.as_ref().and_then(Value::as_array);
    if let Some(weights) =
        weights.filter(|list| list.len() != links.len() && builder.wants_weights())
    {
        return Err(miscount("weights", links.len() as u64, weights.len() as u64));
    }
    for (index, Link { ends, data }) in links.iter().enumerate() {
        let ends = ends.each_ref().map(|end| match end {
            &End::Number(position) if by_position => position as NodeId,
            _ => known_node(end, builder).unwrap_or_else(|| builder.names.intern(&end.text())),
        });
        let is_marked =
            |(key, value): &(Cow<str>, Value)| key == "undirected" && value.as_bool() == Some(true);
        match graphology_kind {
            Some("mixed") if data.iter().any(is_marked) => {
                builder.add(ends.into(), Direction::Undirected)
            }
            Some("mixed") => builder.add(ends.into(), Direction::Directed),
            _ => builder.links.push(ends.into()),
        }
        if let Some(weight) = weights.and_then(|weights| weights.get(index)) {
            builder.edge_datum("weight", &text_of(weight))?;
        }
        for (key, value) in data.iter().filter(|(key, _)| key != "undirected") {
            builder.edge_datum(key, &text_of(value))?;
        }
    }
    builder.note_undeclared();
    for end in &document.isolated {
        builder.names.intern(&end.text());
    }
    Ok(())
}

/// The node of this id. To JSON, `1` and `1.0` are one number.
fn known_node(end: &End, builder: &Builder) -> Option<NodeId> {
    builder.names.find(&end.text()).or_else(|| builder.names.find(&end.respelled()?))
}

/// Declares a node, and tells whether its id is a number.
fn read_node(position: usize, node: &Value, builder: &mut Builder) -> Parsed<bool> {
    let node = node.get("data").filter(|data| data.get("id").is_some()).unwrap_or(node);
    let Some(fields) = node.as_object() else {
        return builder.declare(&text_of(node)).map(|_| node.is_number());
    };
    // Without ids, links give positions, and a repeated name does no harm as an attribute.
    let is_free = |key: &&str| *key != "name" || builder.names.find(&text_of(&node[key])).is_none();
    let key = ["id", "Id", "key", "name"]
        .into_iter()
        .find(|key| fields.contains_key(*key))
        .filter(is_free);
    let id = key.map_or_else(|| position.to_string().into(), |key| text_of(&node[key]));
    let declared = builder.declare(&id)?;
    let is_missing = |value: &Value| value.is_null() || value.as_array().is_some_and(Vec::is_empty);
    // graphology keeps them one level down.
    let nested = fields.get("attributes").and_then(Value::as_object);
    let own = fields.iter().filter(|(name, _)| {
        Some(name.as_str()) != key && (nested.is_none() || *name != "attributes")
    });
    for (name, value) in
        own.chain(nested.into_iter().flatten()).filter(|(_, value)| !is_missing(value))
    {
        builder.set(declared, name, &text_of(value));
    }
    Ok(key.is_some_and(|key| node[key].is_number()))
}
