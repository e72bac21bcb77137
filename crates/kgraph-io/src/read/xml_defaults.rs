//! The types and default values of node attributes in GraphML and GEXF.

use kgraph_core::NodeId;
use kgraph_network::ValueType;

use crate::ErrorKind;
use crate::builder::Builder;
use crate::error::{ParseError, Parsed};
use crate::limits::MAX_DEFAULT_GROWTH;

/// The values that declared attributes take at a node that gives none.
#[derive(Default)]
pub(super) struct Defaults {
    pub(super) values: Vec<(String, String)>,
    filled: usize,
}

impl Defaults {
    /// Call it before setting the node's own values, which then win.
    pub(super) fn apply(&mut self, node: NodeId, builder: &mut Builder) -> Parsed<()> {
        for (name, value) in &self.values {
            self.filled += name.len() + value.len() + 12;
            if self.filled > builder.input_bytes.saturating_mul(MAX_DEFAULT_GROWTH) {
                let message = format!(
                    "default values would fill over {MAX_DEFAULT_GROWTH} times the file's size; \
                     remove some"
                );
                return Err(ParseError::new(ErrorKind::Limit, message));
            }
            builder.set(node, name, value);
        }
        Ok(())
    }
}

pub(super) fn declared_type(name: &str) -> Option<ValueType> {
    match name {
        "boolean" => Some(ValueType::Boolean),
        "int" | "integer" => Some(ValueType::Integer),
        "long" => Some(ValueType::Long),
        "float" | "double" => Some(ValueType::Real),
        "string" => Some(ValueType::Text),
        _ => None,
    }
}
