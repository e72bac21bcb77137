//! Stepping through XML. Namespaces are ignored, and a document's own entities refused.

use std::borrow::Cow;

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use crate::error::{ParseError, Parsed};
use crate::limits::{MAX_NESTING, too_deep};
use crate::words::{expected, reference};

/// A start tag.
pub(crate) struct Element<'a>(BytesStart<'a>);

impl Element<'_> {
    pub(crate) fn name(&self) -> &str {
        let name = self.0.name().0;
        name.rsplit(':').next().unwrap_or(name)
    }

    /// The values of these attributes, in one pass over the tag.
    pub(crate) fn get<const N: usize>(&self, keys: [&str; N]) -> Parsed<[Option<Cow<'_, str>>; N]> {
        let mut values = [const { None }; N];
        // The check for repeats takes quadratic time.
        for attribute in self.0.attributes().with_checks(false) {
            let attribute = attribute.map_err(broken)?;
            if let Some(index) = keys.iter().position(|&key| key == attribute.key.0) {
                values[index] =
                    Some(attribute.normalized_value(XmlVersion::Implicit1_0).map_err(broken)?);
            }
        }
        Ok(values)
    }

    pub(crate) fn require<'v>(
        &self,
        value: Option<Cow<'v, str>>,
        key: &str,
    ) -> Parsed<Cow<'v, str>> {
        value.ok_or_else(|| expected(&format!("`{key}` in <{}>", self.name()), None))
    }
}

fn broken(error: impl std::fmt::Display) -> ParseError {
    let cause: String = error.to_string().chars().take(200).filter(|c| !c.is_control()).collect();
    ParseError::malformed(format!(
        "the XML is broken ({cause}); correct it, or export the file again"
    ))
}

/// A cursor that steps through the children of one element after another.
pub(crate) struct Document<'a> {
    reader: quick_xml::Reader<&'a [u8]>,
    depth: usize,
    /// Where the latest event began.
    offset: usize,
}

impl<'a> Document<'a> {
    /// Runs `read` inside the root element, which must be named `root`.
    pub(crate) fn read(
        text: &'a str,
        root: &str,
        read: impl FnOnce(&mut Self) -> Parsed<()>,
    ) -> Parsed<()> {
        let mut reader = quick_xml::Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().allow_dangling_amp = true;
        let mut document = Self { reader, depth: 0, offset: 0 };
        let outcome = document.child().and_then(|first| match first {
            Some(element) if element.name() == root => read(&mut document),
            other => Err(expected(&format!("<{root}>"), other.as_ref().map(Element::name))),
        });
        let outcome = outcome.and_then(|()| match document.child()? {
            Some(element) => Err(expected("the end of the file", Some(element.name()))),
            None => Ok(()),
        });
        outcome.map_err(|error| error.at(document.offset))
    }

    fn event(&mut self) -> Parsed<Event<'a>> {
        self.offset = self.reader.buffer_position() as usize;
        let event = self.reader.read_event().map_err(broken)?;
        match event {
            Event::Start(_) if self.depth == MAX_NESTING => return Err(too_deep()),
            Event::Start(_) => self.depth += 1,
            Event::End(_) => self.depth = self.depth.saturating_sub(1),
            Event::Eof if self.depth > 0 => return Err(expected("a closing tag", None)),
            _ => {}
        }
        Ok(event)
    }

    /// Enters the next child, which the caller must read to its end. `None` leaves the parent.
    pub(crate) fn child(&mut self) -> Parsed<Option<Element<'a>>> {
        loop {
            match self.event()? {
                Event::Start(start) => return Ok(Some(Element(start))),
                Event::End(_) | Event::Eof => return Ok(None),
                _ => {}
            }
        }
    }

    /// Leaves the present element.
    pub(crate) fn skip(&mut self) -> Parsed<()> {
        let depth = self.depth;
        while self.depth >= depth {
            self.event()?;
        }
        Ok(())
    }

    /// Leaves the present element, and returns all text in it and whether it had children.
    pub(crate) fn text(&mut self) -> Parsed<(String, bool)> {
        let depth = self.depth;
        let mut text = String::new();
        let mut nested = false;
        while self.depth >= depth {
            match self.event()? {
                Event::Start(_) => nested = true,
                Event::Text(part) => text.push_str(&part.xml10_content()),
                Event::CData(part) => text.push_str(&part.xml10_content()),
                Event::GeneralRef(name) => text.push(reference(&name).ok_or_else(|| {
                    expected("a standard character reference", Some(&format!("&{};", &*name)))
                })?),
                _ => {}
            }
        }
        Ok((text, nested))
    }
}
