//! Graphviz's DOT language. Subgraphs are flattened, and ports are dropped.
//!
//! No crate serves here: they are under the GPL, or build the whole syntax tree by recursion.

mod tokens;

use std::borrow::Cow;

use foldhash::HashMap;
use kgraph_core::{Direction, Edge, NodeId};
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
    let is_strict = tokens.next.is_keyword("strict");
    let direction = read_opening(&mut tokens).map_err(|error| error.at(tokens.offset))?;
    builder.state(direction);
    let mut parser = Parser {
        tokens,
        builder,
        direction,
        edge_defaults: Vec::new(),
        strict_edges: is_strict.then(HashMap::default),
        subgraphs: vec![Subgraph::default()],
        named: HashMap::default(),
        current: 0,
    };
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

fn read_name_and_brace<'a>(tokens: &mut Tokens<'a>) -> Parsed<Option<Cow<'a, str>>> {
    let name = tokens.next.name().is_some().then(|| tokens.take_name("a name")).transpose()?;
    if tokens.take_mark("{")? { Ok(name) } else { Err(expected("`{`", tokens.next.text())) }
}

/// Adds attributes, which take the place of those with their keys.
fn overwrite<'a>(known: &mut Attributes<'a>, new: &Attributes<'a>) {
    known.retain(|old| new.iter().all(|new| new.0 != old.0));
    known.extend_from_slice(new);
}

/// What a named subgraph keeps, since the file may open it again.
#[derive(Default)]
struct Subgraph<'a> {
    members: Vec<NodeId>,
    edge_defaults: Attributes<'a>,
}

struct Parser<'a, 'b> {
    tokens: Tokens<'a>,
    builder: &'b mut Builder,
    direction: Direction,
    /// What `edge [...]` has said in this block and those around it, if weights are wanted.
    edge_defaults: Attributes<'a>,
    /// In a strict graph, the position of each edge. A repeat is that same edge.
    strict_edges: Option<HashMap<Edge, usize>>,
    /// The graph itself, and then its subgraphs.
    subgraphs: Vec<Subgraph<'a>>,
    /// The position of a subgraph, by that of the one around it and by its name.
    named: HashMap<(usize, Cow<'a, str>), usize>,
    current: usize,
}

impl<'a> Parser<'a, '_> {
    /// Reads statements up to the closing brace. Returns their nodes, if this is a subgraph.
    fn read_block(&mut self, depth: usize) -> Parsed<Vec<NodeId>> {
        if depth == MAX_NESTING {
            return Err(too_deep());
        }
        let outer_defaults = self.edge_defaults.clone();
        overwrite(&mut self.edge_defaults, &self.subgraphs[self.current].edge_defaults);
        let mut members = std::mem::take(&mut self.subgraphs[self.current].members);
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
                    overwrite(&mut self.edge_defaults, &attributes);
                    overwrite(&mut self.subgraphs[self.current].edge_defaults, &attributes);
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
        self.subgraphs[self.current].members.clone_from(&members);
        Ok(members)
    }

    /// Reads a node or a chain of edges, and returns the nodes that it mentions.
    fn read_statement(&mut self, depth: usize) -> Parsed<Vec<NodeId>> {
        let is_subgraph = self.is_at_subgraph();
        let mut sources = self.read_ends(depth)?;
        let mut mentioned = sources.clone();
        // The position of each edge, and whether it is new.
        let mut edges: Vec<(usize, bool)> = Vec::new();
        let operator = if self.direction == Direction::Directed { "->" } else { "--" };
        let mut is_chain = false;
        while self.tokens.take_mark(operator)? {
            let targets = self.read_ends(depth)?;
            for &source in &sources {
                for &target in &targets {
                    let edge = self.edge(source, target)?;
                    // Without weights, one edge is enough to show the keys.
                    if edges.is_empty() || self.builder.wants_weights() {
                        edges.push(edge);
                    }
                }
            }
            mentioned.extend(&targets);
            sources = targets;
            is_chain = true;
        }
        if let Token::Mark(other @ ("->" | "--")) = self.tokens.next {
            return Err(expected(&format!("`{operator}` in this kind of graph"), Some(other)));
        }
        let attributes = self.read_attributes()?;
        let mut with_defaults = self.edge_defaults.clone();
        overwrite(&mut with_defaults, &attributes);
        for (index, is_new) in edges {
            // Graphviz writes an empty value for an attribute that is not set.
            for (key, value) in if is_new { &with_defaults } else { &attributes } {
                if !value.is_empty() {
                    self.builder.link_datum(index, key, value)?;
                }
            }
        }
        for (key, value) in attributes.iter().filter(|_| !is_chain && !is_subgraph) {
            for &node in &mentioned {
                self.builder.set(node, key, value);
            }
        }
        Ok(mentioned)
    }

    /// The position of an edge, and whether it is new.
    fn edge(&mut self, source: NodeId, target: NodeId) -> Parsed<(usize, bool)> {
        let next = self.builder.links.len();
        let is_reversed = self.direction == Direction::Undirected && target < source;
        let key = if is_reversed { (target, source) } else { (source, target) };
        let index =
            self.strict_edges.as_mut().map_or(next, |known| *known.entry(key).or_insert(next));
        if index == next {
            self.builder.link(source, target)?;
        }
        Ok((index, index == next))
    }

    /// Reads a subgraph from its name on, and returns all its nodes.
    fn read_subgraph(&mut self, depth: usize) -> Parsed<Vec<NodeId>> {
        let outer = self.current;
        let next = self.subgraphs.len();
        let name = read_name_and_brace(&mut self.tokens)?;
        self.current = name.map_or(next, |name| *self.named.entry((outer, name)).or_insert(next));
        if self.current == next {
            self.subgraphs.push(Subgraph::default());
        }
        let members = self.read_block(depth + 1);
        self.current = outer;
        members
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
            return self.read_subgraph(depth);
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
