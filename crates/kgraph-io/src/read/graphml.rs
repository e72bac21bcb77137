//! GraphML. Nested graphs are flattened.

use std::borrow::Cow;

use foldhash::HashMap;
use kgraph_core::Direction::{self, Directed, Undirected};
use kgraph_core::NodeId;
use kgraph_table::is_missing;

use super::LATER_GRAPHS;
use super::xml_defaults::{Defaults, declared_type};
use crate::ErrorKind;
use crate::builder::Builder;
use crate::conventions::OWN_GRAPH_ID;
use crate::direction::PairOrder;
use crate::error::{ParseError, Parsed};
use crate::words::{expected, replace_codes};
use crate::xml::{Document, Element};

struct Key {
    name: String,
    is_text: bool,
}

struct Reader<'a> {
    builder: &'a mut Builder,
    keys: HashMap<String, Key>,
    defaults: Defaults,
    edge_defaults: Vec<(String, String)>,
    /// Whether kgraph wrote the file.
    own: bool,
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Parsed<()> {
    let mut reader = Reader {
        builder,
        keys: HashMap::default(),
        defaults: Defaults::default(),
        edge_defaults: Vec::new(),
        own: false,
    };
    let mut graphs = 0;
    Document::read(text, "graphml", |document| {
        while let Some(element) = document.child()? {
            graphs += usize::from(element.name() == "graph");
            match element.name() {
                "key" => reader.read_key(&element, document)?,
                "graph" if graphs == 1 => {
                    reader.own = element.get(["id"])?[0].as_deref() == Some(OWN_GRAPH_ID);
                    reader.read_graph(&element, None, document)?;
                }
                _ => document.skip()?,
            }
        }
        Ok(())
    })?;
    let own = reader.own;
    if graphs > 1 {
        builder.note("first-graph-only", LATER_GRAPHS);
    }
    builder.note_undeclared();
    // igraph and yEd number their nodes n0, n1, ... and keep the real names as data.
    let is_serial =
        |node| builder.names.name(node).strip_prefix('n').is_some_and(|n| n.parse() == Ok(node));
    if !own && (0..builder.names.len() as NodeId).all(is_serial) && !builder.name_by("name", false)
    {
        builder.name_by("label", false);
    }
    Ok(())
}

impl Reader<'_> {
    fn plain<'t>(&self, text: &'t str) -> Cow<'t, str> {
        if !self.own {
            return Cow::Borrowed(text);
        }
        replace_codes(text, "_x", |rest| {
            let code = rest.get(..5)?.strip_suffix('_').filter(|code| !code.starts_with('+'))?;
            Some((char::from_u32(u32::from_str_radix(code, 16).ok()?)?, 5))
        })
    }

    fn read_key(&mut self, element: &Element, document: &mut Document) -> Parsed<()> {
        let [id, owner, name, kind, drawing] =
            element.get(["id", "for", "attr.name", "attr.type", "yfiles.type"])?;
        let id = element.require(id, "id")?;
        let is_label = drawing.as_deref() == Some("nodegraphics");
        let name = name.or(is_label.then_some("label".into())).unwrap_or(id.clone()).into_owned();
        let for_nodes = matches!(owner.as_deref(), None | Some("node" | "all"));
        while let Some(child) = document.child()? {
            let (value, _) = document.text()?;
            if child.name() == "default" && for_nodes {
                self.defaults.values.push((name.clone(), value.trim().to_owned()));
            }
            let for_edges = matches!(owner.as_deref(), None | Some("edge" | "all"));
            // igraph and graph-tool write NaN for a default that is none.
            let has_default = child.name() == "default" && !is_missing(value.trim());
            if has_default && for_edges && self.builder.wants_weights() {
                self.edge_defaults.push((name.clone(), value.trim().to_owned()));
            }
        }
        if let Some(declared) = kind.as_deref().and_then(declared_type).filter(|_| for_nodes) {
            self.builder.declare_type(&name, declared);
        }
        let is_text = matches!(kind.as_deref(), None | Some("string"));
        self.keys.insert(id.into_owned(), Key { name, is_text });
        Ok(())
    }

    fn read_graph(
        &mut self,
        element: &Element,
        outer: Option<Direction>,
        document: &mut Document,
    ) -> Parsed<()> {
        let usual = match element.get(["edgedefault"])?[0].as_deref() {
            Some("directed") => Some(Directed),
            Some("undirected") => Some(Undirected),
            None => outer,
            other => return Err(expected("`directed` or `undirected`", other)),
        };
        if let Some(direction) = usual.filter(|_| self.builder.pair_order == PairOrder::Unstated) {
            self.builder.state(direction);
        }
        while let Some(child) = document.child()? {
            match child.name() {
                "node" => self.read_node(&child, usual, document)?,
                "edge" => self.read_edge(&child, usual, document)?,
                "hyperedge" => {
                    let message = "kgraph has no hyperedges; export them as ordinary edges";
                    return Err(ParseError::new(ErrorKind::Unsupported, message));
                }
                _ => document.skip()?,
            }
        }
        Ok(())
    }

    fn read_node(
        &mut self,
        element: &Element,
        usual: Option<Direction>,
        document: &mut Document,
    ) -> Parsed<()> {
        let [id] = element.get(["id"])?;
        let node = self.builder.declare(&self.plain(&element.require(id, "id")?))?;
        self.defaults.apply(node, self.builder)?;
        while let Some(child) = document.child()? {
            match child.name() {
                "data" => {
                    let [id] = child.get(["key"])?;
                    let id = child.require(id, "key")?;
                    let (value, nested) = document.text()?;
                    let key = self.keys.get(&*id);
                    let exact = !nested && key.is_none_or(|key| key.is_text);
                    let value = if exact { &value } else { value.trim() };
                    if exact || !value.is_empty() {
                        let name = self.plain(key.map_or(&*id, |key| &key.name));
                        self.builder.set(node, &name, &self.plain(value));
                    }
                }
                "graph" => {
                    self.builder.note(
                        "merged-graphs",
                        "graphs inside nodes are merged into the outer graph",
                    );
                    self.read_graph(&child, usual, document)?;
                }
                _ => document.skip()?,
            }
        }
        Ok(())
    }

    fn read_edge(
        &mut self,
        element: &Element,
        usual: Option<Direction>,
        document: &mut Document,
    ) -> Parsed<()> {
        let [source, target, directed] = element.get(["source", "target", "directed"])?;
        let source = element.require(source, "source")?;
        let target = element.require(target, "target")?;
        let (source, target) = (self.plain(&source), self.plain(&target));
        let edge = (self.builder.names.intern(&source), self.builder.names.intern(&target));
        match (directed.as_deref(), usual) {
            (Some("true" | "1"), _) => self.builder.add(edge, Directed),
            (Some("false" | "0"), _) => self.builder.add(edge, Undirected),
            (None, Some(direction)) => self.builder.add(edge, direction),
            (None, None) => self.builder.add_unmarked(edge),
            (other, _) => return Err(expected("`true` or `false`", other)),
        }
        for (key, value) in &self.edge_defaults {
            self.builder.edge_datum(key, value)?;
        }
        while let Some(child) = document.child()? {
            if let ("data", [Some(id)]) = (child.name(), child.get(["key"])?) {
                let name = self.keys.get(&*id).map_or(&*id, |key| &key.name);
                self.builder.edge_datum(name, &document.text()?.0)?;
            } else {
                document.skip()?;
            }
        }
        Ok(())
    }
}
