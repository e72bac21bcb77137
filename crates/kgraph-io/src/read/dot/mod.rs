//! Graphviz's DOT language. Subgraphs are flattened, and ports are dropped.
//!
//! No crate serves here: they are under the GPL, or build the whole syntax tree by recursion.

mod tokens;

use std::borrow::Cow;

use kgraph_core::{Direction, NodeId};
use tokens::{Token, Tokens};

use super::LATER_GRAPHS;
use crate::builder::Builder;
use crate::error::Parsed;
use crate::limits::MAX_NESTING;
use crate::limits::too_deep;
use crate::words::expected;

type Attributes<'a> = Vec<(Cow<'a, str>, Cow<'a, str>)>;

/// Whether the text opens like `strict digraph name {`.
pub(super) fn recognize(text: &str) -> bool {
    Tokens::new(text).and_then(|mut tokens| read_opening(&mut tokens)).is_ok()
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Parsed<()> {
    let mut tokens = Tokens::new(text)?;
    let direction = read_opening(&mut tokens).map_err(|error| error.at(tokens.offset))?;
    builder.state(direction);
    let mut parser = Parser { tokens, builder, direction, edge_defaults: Vec::new() };
    parser.read_block(0).map_err(|error| error.at(parser.tokens.offset))?;
    if parser.tokens.next != Token::End && parser.tokens.next != Token::Mark(";") {
        builder.note("first-graph-only", LATER_GRAPHS);
    }
    Ok(())
}

fn read_opening(tokens: &mut Tokens) -> Parsed<Direction> {
    if tokens.next.is_keyword("strict") {
        tokens.advance()?;
    }
    let is_directed = tokens.next.is_keyword("digraph");
    if !is_directed && !tokens.next.is_keyword("graph") {
        return Err(expected("`graph` or `digraph`", tokens.next.text()));
    }
    tokens.advance()?;
    read_name_and_brace(tokens)?;
    Ok(if is_directed { Direction::Directed } else { Direction::Undirected })
}

fn read_name_and_brace(tokens: &mut Tokens) -> Parsed<()> {
    if tokens.next.name().is_some() {
        tokens.take_name("a name")?;
    }
    if tokens.take_mark("{")? { Ok(()) } else { Err(expected("`{`", tokens.next.text())) }
}

struct Parser<'a, 'b> {
    tokens: Tokens<'a>,
    builder: &'b mut Builder,
    direction: Direction,
    /// What `edge [...]` has said in this block and those around it, if weights are wanted.
    edge_defaults: Attributes<'a>,
}

impl<'a> Parser<'a, '_> {
    /// Reads statements up to the closing brace. Returns their nodes, if this is a subgraph.
    fn read_block(&mut self, depth: usize) -> Parsed<Vec<NodeId>> {
        if depth == MAX_NESTING {
            return Err(too_deep());
        }
        let (mut members, outer_defaults) = (Vec::new(), self.edge_defaults.clone());
        while !self.tokens.take_mark("}")? {
            if self.tokens.take_mark(";")? {
                continue;
            }
            if ["graph", "node", "edge"].iter().any(|kind| self.tokens.next.is_keyword(kind)) {
                let is_for_nodes = self.tokens.next.is_keyword("node");
                let is_for_edges = self.tokens.next.is_keyword("edge");
                self.tokens.advance()?;
                let attributes = self.read_attributes()?;
                if !attributes.is_empty() && is_for_nodes {
                    self.builder.note(
                        "ignored-content",
                        "default attributes, as in `node [...]`, are ignored",
                    );
                }
                if is_for_edges && self.builder.wants_weights() {
                    self.edge_defaults.retain(|old| attributes.iter().all(|new| new.0 != old.0));
                    self.edge_defaults.extend(attributes);
                }
                continue;
            }
            let nodes = self.read_statement(depth)?;
            if depth > 0 {
                members.extend(nodes);
            }
        }
        self.edge_defaults = outer_defaults;
        members.sort_unstable();
        members.dedup();
        Ok(members)
    }

    /// Reads a node or a chain of edges, and returns the nodes that it mentions.
    fn read_statement(&mut self, depth: usize) -> Parsed<Vec<NodeId>> {
        let is_subgraph = self.is_at_subgraph();
        let mut sources = self.read_ends(depth)?;
        let (mut mentioned, mut added) = (sources.clone(), Vec::new());
        let operator = if self.direction == Direction::Directed { "->" } else { "--" };
        while self.tokens.take_mark(operator)? {
            let targets = self.read_ends(depth)?;
            let first = self.builder.links.len();
            for &source in &sources {
                for &target in &targets {
                    self.builder.link(source, target)?;
                }
            }
            mentioned.extend(&targets);
            added.push(first..self.builder.links.len());
            sources = targets;
        }
        if let Token::Mark(other @ ("->" | "--")) = self.tokens.next {
            return Err(expected(&format!("`{operator}` in this kind of graph"), Some(other)));
        }
        let attributes = self.read_attributes()?;
        // Without weights, one edge is enough to show the keys.
        let most = if self.builder.wants_weights() { usize::MAX } else { 1 };
        for index in added.iter().cloned().flatten().take(most) {
            for (key, value) in self.edge_defaults.iter().chain(&attributes) {
                self.builder.link_datum(index, key, value)?;
            }
        }
        for (key, value) in attributes.iter().filter(|_| added.is_empty() && !is_subgraph) {
            for &node in &mentioned {
                self.builder.set(node, key, value);
            }
        }
        Ok(mentioned)
    }

    fn is_at_subgraph(&self) -> bool {
        self.tokens.next.is_keyword("subgraph") || self.tokens.next == Token::Mark("{")
    }

    /// One end of an edge: a subgraph, or nodes between commas. A setting such as `a = b` has none.
    fn read_ends(&mut self, depth: usize) -> Parsed<Vec<NodeId>> {
        if self.is_at_subgraph() {
            if self.tokens.next.is_keyword("subgraph") {
                self.tokens.advance()?;
            }
            read_name_and_brace(&mut self.tokens)?;
            return self.read_block(depth + 1);
        }
        let mut nodes = Vec::new();
        loop {
            let name = self.tokens.take_name("a node or a closing brace")?;
            if self.tokens.take_mark("=")? {
                self.tokens.take_name("a value")?;
                return Ok(nodes);
            }
            while self.tokens.take_mark(":")? {
                self.tokens.take_name("a port")?;
            }
            nodes.push(self.builder.names.intern(&name));
            if !self.tokens.take_mark(",")? {
                return Ok(nodes);
            }
        }
    }

    fn read_attributes(&mut self) -> Parsed<Attributes<'a>> {
        let mut attributes = Vec::new();
        while self.tokens.take_mark("[")? {
            while !self.tokens.take_mark("]")? {
                let key = self.tokens.take_name("an attribute or a closing bracket")?;
                let has_value = self.tokens.take_mark("=")?;
                let value =
                    if has_value { self.tokens.take_name("a value")? } else { "true".into() };
                attributes.push((key, value));
                while self.tokens.take_mark(",")? || self.tokens.take_mark(";")? {}
            }
        }
        Ok(attributes)
    }
}
