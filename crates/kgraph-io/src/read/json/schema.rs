//! The shapes of node-link JSON, read without building a tree of the edges.

use std::borrow::Cow;
use std::fmt;

use serde::Deserialize;
use serde::de::{self, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

#[derive(Default, Deserialize)]
#[serde(expecting = "an object with `nodes` and `links` or `edges`")]
pub(super) struct Document<'a> {
    pub(super) index: Option<u64>,
    pub(super) directed: Option<bool>,
    #[serde(default)]
    pub(super) nodes: Vec<Value>,
    #[serde(borrow, alias = "edges")]
    pub(super) links: Option<Vec<Link<'a>>>,
    /// In our own lines, one for each edge.
    pub(super) weights: Option<Value>,
    #[serde(borrow, default)]
    pub(super) isolated: Vec<End<'a>>,
    /// Where graphology says whether the graph is directed.
    pub(super) options: Option<Value>,
    /// Where Cytoscape keeps the nodes and edges.
    #[serde(borrow)]
    pub(super) elements: Option<Box<Document<'a>>>,
}

/// A reference to a node.
pub(super) enum End<'a> {
    Text(Cow<'a, str>),
    Number(u64),
    /// A number with a point or an exponent.
    Float(f64),
}

pub(super) struct Link<'a> {
    pub(super) ends: [End<'a>; 2],
    /// Its other data, by key.
    pub(super) data: Box<[(Cow<'a, str>, Value)]>,
}

impl<'a> End<'a> {
    pub(super) fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Text(text) => Cow::Borrowed(text),
            Self::Number(number) => Cow::Owned(number.to_string()),
            Self::Float(number) => Cow::Owned(Value::from(*number).to_string()),
        }
    }

    /// The other way to write a whole number: `1.0` for `1`, and `1` for `1.0`.
    pub(super) fn respelled(&self) -> Option<String> {
        match *self {
            Self::Number(number) => Some(format!("{number}.0")),
            Self::Float(number) if number.fract() == 0.0 => Some(number.to_string()),
            _ => None,
        }
    }
}

/// A value as a name or an attribute.
pub(super) fn text_of(value: &Value) -> Cow<'_, str> {
    value.as_str().map_or_else(|| value.to_string().into(), Cow::Borrowed)
}

impl<'de: 'a, 'a> Deserialize<'de> for End<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(EndVisitor)
    }
}

struct EndVisitor;

impl<'de> Visitor<'de> for EndVisitor {
    type Value = End<'de>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("the id of a node")
    }

    fn visit_borrowed_str<E>(self, text: &'de str) -> Result<End<'de>, E> {
        Ok(End::Text(text.into()))
    }

    fn visit_str<E>(self, text: &str) -> Result<End<'de>, E> {
        Ok(End::Text(text.to_owned().into()))
    }

    fn visit_u64<E>(self, number: u64) -> Result<End<'de>, E> {
        Ok(End::Number(number))
    }

    fn visit_i64<E>(self, number: i64) -> Result<End<'de>, E> {
        Ok(End::Text(number.to_string().into()))
    }

    fn visit_f64<E>(self, number: f64) -> Result<End<'de>, E> {
        Ok(End::Float(number))
    }

    /// NetworkX writes a tuple as a list.
    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<End<'de>, A::Error> {
        let value = Value::deserialize(de::value::SeqAccessDeserializer::new(items))?;
        Ok(End::Text(value.to_string().into()))
    }

    /// A running d3 layout replaces each id by its node.
    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<End<'de>, A::Error> {
        let node = Value::deserialize(de::value::MapAccessDeserializer::new(entries))?;
        let id =
            node.get("id").or(node.get("name")).ok_or_else(|| de::Error::missing_field("id"))?;
        Ok(End::Text(text_of(id).into_owned().into()))
    }
}

impl<'de: 'a, 'a> Deserialize<'de> for Link<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(LinkVisitor)
    }
}

/// What stands under an edge's `data`: in Cytoscape's files, the edge itself.
#[derive(Deserialize)]
struct Wrapped<'a> {
    #[serde(borrow)]
    source: Option<End<'a>>,
    #[serde(borrow)]
    target: Option<End<'a>>,
    #[serde(flatten)]
    rest: serde_json::Map<String, Value>,
}

struct LinkVisitor;

impl<'de> Visitor<'de> for LinkVisitor {
    type Value = Link<'de>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an edge: a pair, or an object with `source` and `target`")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Link<'de>, A::Error> {
        let mut end =
            |found| items.next_element()?.ok_or_else(|| de::Error::invalid_length(found, &self));
        let ends = [end(0)?, end(1)?];
        let data = match items.next_element()? {
            None => return Ok(Link { ends, data: Box::default() }),
            Some(Value::Object(data)) => data.into_iter().map(|(k, v)| (k.into(), v)).collect(),
            Some(weight @ Value::Number(_)) => [("weight".into(), weight)].into(),
            Some(other) => [("third item".into(), other)].into(),
        };
        if items.next_element::<IgnoredAny>()?.is_some() {
            return Err(de::Error::invalid_length(4, &self));
        }
        Ok(Link { ends, data })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Link<'de>, A::Error> {
        let mut source = None;
        let mut target = None;
        let mut data = Vec::new();
        while let Some(End::Text(key)) = entries.next_key()? {
            match &*key {
                "source" | "Source" | "from" => source = Some(entries.next_value()?),
                "target" | "Target" | "to" => target = Some(entries.next_value()?),
                "data" if source.is_none() => {
                    let inner: Wrapped = entries.next_value()?;
                    (source, target) = (inner.source, target.or(inner.target));
                    data.extend(inner.rest.into_iter().map(|(key, value)| (key.into(), value)));
                }
                "attributes" => match entries.next_value()? {
                    Value::Object(inner) => {
                        data.extend(inner.into_iter().map(|(key, value)| (key.into(), value)))
                    }
                    other => data.push((key, other)),
                },
                _ => data.push((key, entries.next_value()?)),
            }
        }
        data.retain(|(key, _)| key != "id" && key != "key");
        let source = source.ok_or_else(|| de::Error::missing_field("source"))?;
        let target = target.ok_or_else(|| de::Error::missing_field("target"))?;
        Ok(Link { ends: [source, target], data: data.into() })
    }
}
