//! The Graph Modelling Language (Himsolt 1997).

use std::borrow::Cow;

use kgraph_core::{Direction, Edge};
use kgraph_network::phrases::shown;

use super::LATER_GRAPHS;
use crate::ReadOptions;
use crate::builder::Builder;
use crate::conventions::GML_CREATOR;
use crate::direction::PairOrder;
use crate::error::{ParseError, Parsed};
use crate::limits::{MAX_NESTING, too_deep};
use crate::words::{expected, unescape};

enum Value<'a> {
    Scalar(Cow<'a, str>),
    /// An opening bracket. The caller reads or skips the list.
    List,
}

struct Parser<'a> {
    text: &'a str,
    position: usize,
    depth: usize,
}

pub(super) fn read(text: &str, options: &ReadOptions, builder: &mut Builder) -> Parsed<()> {
    let mut parser = Parser { text, position: 0, depth: 0 };
    parser.read_file(builder).map_err(|error| error.at(parser.position))?;
    // Without the key `directed`, GML is undirected, and the weights of a pair's edges add up.
    if builder.pair_order == PairOrder::Unstated
        && builder.wants_weights()
        && options.direction.is_none()
    {
        builder.state(Direction::Undirected);
    }
    Ok(())
}

type EdgeData<'a> = Vec<(&'a str, Cow<'a, str>)>;

fn add(edge: Edge, data: EdgeData<'_>, builder: &mut Builder) -> Parsed<()> {
    builder.links.push(edge);
    data.iter().try_for_each(|(key, value)| builder.edge_datum(key, value))
}

/// Keys should be in lower case, but typed files have `Node` and `EDGE`.
fn lower(key: &str) -> Cow<'_, str> {
    let has_capitals = key.bytes().any(|byte| byte.is_ascii_uppercase());
    if has_capitals { key.to_ascii_lowercase().into() } else { key.into() }
}

impl<'a> Parser<'a> {
    fn read_file(&mut self, builder: &mut Builder) -> Parsed<()> {
        let mut graphs = 0;
        while let Some((key, value)) = self.entry()? {
            match value {
                Value::List if key.eq_ignore_ascii_case("graph") => {
                    graphs += 1;
                    if graphs > 1 {
                        builder.note("first-graph-only", LATER_GRAPHS);
                        break;
                    }
                    self.read_graph(builder)?;
                }
                Value::List => self.skip_list()?,
                Value::Scalar(_) => {}
            }
        }
        if graphs == 0 { Err(expected("`graph [`", None)) } else { Ok(()) }
    }

    fn read_graph(&mut self, builder: &mut Builder) -> Parsed<()> {
        // Edges that come before their nodes wait, so that nodes keep the order of the file.
        let mut waiting = Vec::new();
        while let Some((key, value)) = self.entry()? {
            let offset = self.position;
            match (&*lower(key), value) {
                ("node", Value::List) => {
                    self.read_node(builder).map_err(|error| error.at(offset))?
                }
                ("edge", Value::List) => {
                    let (ends, data) = self.read_edge(builder).map_err(|error| error.at(offset))?;
                    match builder.names.find(&ends[0]).zip(builder.names.find(&ends[1])) {
                        Some(edge) => add(edge, data, builder).map_err(|error| error.at(offset))?,
                        None => waiting.push((offset, ends, data)),
                    }
                }
                ("directed", Value::Scalar(flag)) => {
                    let no = flag == "0" || flag.eq_ignore_ascii_case("false");
                    builder.state(if no { Direction::Undirected } else { Direction::Directed });
                }
                (_, Value::List) => self.skip_list()?,
                _ => {}
            }
        }
        for (offset, [source, target], data) in waiting {
            let node = |id: &str| {
                let message =
                    || format!("no node has the id {}; add it, or remove the edge", shown(id));
                builder.names.find(id).ok_or_else(|| ParseError::malformed(message()).at(offset))
            };
            let edge = (node(&source)?, node(&target)?);
            add(edge, data, builder).map_err(|error| error.at(offset))?;
        }
        let keep_ids = !self.text.starts_with(GML_CREATOR);
        for key in ["label", "name", "Label", "LABEL"] {
            if builder.name_by(key, keep_ids) {
                break;
            }
        }
        Ok(())
    }

    fn read_node(&mut self, builder: &mut Builder) -> Parsed<()> {
        let node = builder.names.len() as u32;
        let mut id = None;
        while let Some((key, value)) = self.entry()? {
            match value {
                // Beside a true `id`, one in capitals is an attribute.
                Value::Scalar(value) if key == "id" || id.is_none() && lower(key) == "id" => {
                    if let Some((key, earlier)) = id.replace((key, value)) {
                        builder.set(node, key, &earlier);
                    }
                }
                Value::Scalar(value) => builder.set(node, key, &value),
                Value::List => {
                    builder.note(
                        "ignored-content",
                        "node data in nested lists, such as graphics, is ignored",
                    );
                    self.skip_list()?;
                }
            }
        }
        let id = id.map_or_else(|| format!("node {}", node + 1).into(), |(_, id)| id);
        builder.declare(&id).map(drop)
    }

    fn read_edge(&mut self, builder: &mut Builder) -> Parsed<([Cow<'a, str>; 2], EdgeData<'a>)> {
        let mut source = None;
        let mut target = None;
        let mut data = Vec::new();
        while let Some((key, value)) = self.entry()? {
            match (&*lower(key), value) {
                ("source", Value::Scalar(id)) => source = Some(id),
                ("target", Value::Scalar(id)) => target = Some(id),
                ("id", Value::Scalar(_)) => {}
                (_, Value::Scalar(value)) => data.push((key, value)),
                (_, Value::List) => {
                    builder.ignore(key);
                    self.skip_list()?;
                }
            }
        }
        let ends =
            source.zip(target).ok_or_else(|| expected("the edge's source and target", None))?;
        Ok((ends.into(), data))
    }

    fn skip_list(&mut self) -> Parsed<()> {
        let depth = self.depth;
        while self.depth >= depth {
            self.entry()?;
        }
        Ok(())
    }

    /// The next key and value, or `None` at the end of the present list.
    fn entry(&mut self) -> Parsed<Option<(&'a str, Value<'a>)>> {
        let key = match self.token()? {
            None if self.depth == 0 => return Ok(None),
            Some("]") if self.depth > 0 => {
                self.depth -= 1;
                return Ok(None);
            }
            Some(key) if !key.starts_with(['[', ']', '"']) => key,
            other => return Err(expected("a key or a closing bracket", other).at(self.position)),
        };
        let value = match self.token()? {
            Some("[") if self.depth == MAX_NESTING => return Err(too_deep()),
            Some("[") => {
                self.depth += 1;
                Value::List
            }
            Some(value) if value.starts_with('"') => {
                Value::Scalar(unescape(&value[1..value.len() - 1]))
            }
            Some(value) if value != "]" => Value::Scalar(value.into()),
            other => {
                return Err(
                    expected(&format!("a value for {}", shown(key)), other).at(self.position)
                );
            }
        };
        Ok(Some((key, value)))
    }

    /// A bracket, a word, or a string with its quotes.
    fn token(&mut self) -> Parsed<Option<&'a str>> {
        let mut rest = self.text[self.position..].trim_start();
        while rest.starts_with('#') {
            rest = rest[rest.find(['\n', '\r']).unwrap_or(rest.len())..].trim_start();
        }
        let start = self.text.len() - rest.len();
        let length = match rest.as_bytes().first() {
            None => return Ok(None),
            Some(b'[' | b']') => 1,
            Some(b'"') => {
                let unclosed = || expected("a closing quotation mark", None).at(start);
                rest[1..].find('"').ok_or_else(unclosed)? + 2
            }
            Some(_) => {
                let ends =
                    |byte: u8| byte.is_ascii_whitespace() || matches!(byte, b'[' | b']' | b'"');
                rest.bytes().position(ends).unwrap_or(rest.len())
            }
        };
        self.position = start + length;
        Ok(Some(&rest[..length]))
    }
}
