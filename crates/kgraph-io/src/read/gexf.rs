//! GEXF. Time is ignored, and nested nodes are flattened.

use foldhash::HashMap;
use kgraph_core::Direction::{self, Directed, Undirected};
use kgraph_core::NodeId;
use kgraph_table::is_missing;

use super::LATER_GRAPHS;
use super::xml_defaults::{Defaults, declared_type};
use crate::builder::Builder;
use crate::error::Parsed;
use crate::words::expected;
use crate::xml::{Document, Element};

struct Reader<'a> {
    builder: &'a mut Builder,
    /// The title of each attribute id, for nodes and for edges.
    titles: [HashMap<String, String>; 2],
    defaults: Defaults,
    edge_defaults: Vec<(String, String)>,
    usual: Option<Direction>,
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Parsed<()> {
    let mut reader = Reader {
        builder,
        titles: Default::default(),
        defaults: Defaults::default(),
        edge_defaults: Vec::new(),
        usual: None,
    };
    let mut graphs = 0;
    Document::read(text, "gexf", |document| {
        while let Some(element) = document.child()? {
            graphs += usize::from(element.name() == "graph");
            match element.name() {
                "graph" if graphs == 1 => reader.read_graph(&element, document)?,
                _ => document.skip()?,
            }
        }
        Ok(())
    })?;
    if graphs > 1 {
        builder.note("first-graph-only", LATER_GRAPHS);
    }
    builder.note_undeclared();
    builder.name_by("label", true);
    Ok(())
}

fn direction(kind: Option<&str>) -> Parsed<Option<Direction>> {
    match kind.map(str::to_ascii_lowercase).as_deref() {
        None => Ok(None),
        Some("directed") => Ok(Some(Directed)),
        Some("undirected" | "mutual") => Ok(Some(Undirected)),
        _ => Err(expected("`directed`, `undirected` or `mutual`", kind)),
    }
}

impl Reader<'_> {
    fn read_graph(&mut self, element: &Element, document: &mut Document) -> Parsed<()> {
        let [kind, mode] = element.get(["defaultedgetype", "mode"])?;
        self.usual = direction(kind.as_deref())?;
        if let Some(direction) = self.usual {
            self.builder.state(direction);
        }
        if mode.as_deref() == Some("dynamic") {
            self.builder
                .note("merged-graphs", "the graph changes over time; all its times are merged, and a value that changes is its last");
        }
        self.read_children(None, document)
    }

    /// Reads what a graph holds, or what a node holds, which may be nodes and edges again.
    fn read_children(&mut self, node: Option<NodeId>, document: &mut Document) -> Parsed<()> {
        while let Some(child) = document.child()? {
            match (child.name(), node) {
                ("attributes", _) => self.read_titles(&child, document)?,
                ("nodes" | "edges" | "attvalues", _) => self.read_children(node, document)?,
                ("node", _) => self.read_node(&child, document)?,
                ("edge", _) => self.read_edge(&child, document)?,
                ("attvalue", Some(node)) => {
                    let [key, old_key, value] = child.get(["for", "id", "value"])?;
                    let key = child.require(key.or(old_key), "for")?;
                    let title = self.titles[0].get(&*key).map_or(&*key, String::as_str);
                    self.builder.set(node, title, &child.require(value, "value")?);
                    document.skip()?;
                }
                _ => document.skip()?,
            }
        }
        Ok(())
    }

    fn read_titles(&mut self, element: &Element, document: &mut Document) -> Parsed<()> {
        let for_edges = element.get(["class"])?[0].as_deref() == Some("edge");
        while let Some(attribute) = document.child()? {
            let [id, title, kind] = attribute.get(["id", "title", "type"])?;
            let id = attribute.require(id, "id")?.into_owned();
            let mut title = title.map_or(id.clone(), Into::into);
            // Gephi declares `Weight` for the edges whose own `weight` changes over time.
            if for_edges && title.eq_ignore_ascii_case("weight") {
                title.make_ascii_lowercase();
            }
            if let Some(declared) = kind.as_deref().and_then(declared_type).filter(|_| !for_edges) {
                self.builder.declare_type(&title, declared);
            }
            while let Some(child) = document.child()? {
                let (value, _) = document.text()?;
                if child.name() == "default" && !for_edges {
                    self.defaults.values.push((title.clone(), value.trim().to_owned()));
                } else if child.name() == "default"
                    && self.builder.wants_weights()
                    && !is_missing(value.trim())
                {
                    self.edge_defaults.push((title.clone(), value.trim().to_owned()));
                }
            }
            self.titles[usize::from(for_edges)].insert(id, title);
        }
        Ok(())
    }

    fn read_node(&mut self, element: &Element, document: &mut Document) -> Parsed<()> {
        let [id, label] = element.get(["id", "label"])?;
        let node = self.builder.declare(&element.require(id, "id")?)?;
        if let Some(label) = label.filter(|label| !label.is_empty()) {
            self.builder.set(node, "label", &label);
        }
        self.defaults.apply(node, self.builder)?;
        self.read_children(Some(node), document)
    }

    fn read_edge(&mut self, element: &Element, document: &mut Document) -> Parsed<()> {
        let [source, target, kind, weight] = element.get(["source", "target", "type", "weight"])?;
        let source = self.builder.names.intern(&element.require(source, "source")?);
        let target = self.builder.names.intern(&element.require(target, "target")?);
        match direction(kind.as_deref())?.or(self.usual) {
            Some(direction) => self.builder.add((source, target), direction),
            None => self.builder.add_unmarked((source, target)),
        }
        for (key, value) in &self.edge_defaults {
            self.builder.edge_datum(key, value)?;
        }
        if let Some(weight) = weight {
            self.builder.edge_datum("weight", &weight)?;
        }
        while let Some(child) = document.child()? {
            if child.name() != "attvalues" {
                document.skip()?;
                continue;
            }
            while let Some(value) = document.child()? {
                if let [Some(key), text] = value.get(["for", "value"])? {
                    let title = self.titles[1].get(&*key).map_or(&*key, String::as_str);
                    self.builder.edge_datum(title, &text.unwrap_or_default())?;
                }
                document.skip()?;
            }
        }
        Ok(())
    }
}
