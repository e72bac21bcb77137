use kgraph_core::NodeId;

use crate::number;
use crate::strings::Strings;

/// The attribute that tells the sides of a two-mode network apart, as `1` and `2`.
pub const SIDES_ATTRIBUTE: &str = "mode";

/// The attribute that marks the nodes of a chosen set, with the value `1`.
pub const SET_ATTRIBUTE: &str = "set";

/// The same for the set that distances from it are measured to.
pub const TO_ATTRIBUTE: &str = "to-set";

/// One column of node data. Values are kept as their source spelled them, and may be missing.
///
/// ```
/// use kgraph_network::Attribute;
///
/// let age = Attribute::from_values([Some("31"), None, Some("2,5")]);
/// assert_eq!((age.text(0), age.text(1), age.number(2)), (Some("31"), None, Some(2.5)));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Attribute {
    /// The nodes that have a value, ascending. Sparse, so that rare keys cost little.
    nodes: Vec<NodeId>,
    values: Strings,
    declared: Option<ValueType>,
}

/// The type of an attribute, in the formats that have types.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueType {
    Boolean,
    /// Of 32 bits.
    Integer,
    Long,
    Real,
    Text,
}

/// Columns are equal if their values are, whatever their source has declared.
impl PartialEq for Attribute {
    fn eq(&self, other: &Self) -> bool {
        self.nodes == other.nodes && self.values == other.values
    }
}

impl Eq for Attribute {}

impl Attribute {
    /// A column from one value per node, in the order of the nodes.
    pub fn from_values<S: AsRef<str>>(values: impl IntoIterator<Item = Option<S>>) -> Self {
        let mut column = Self::default();
        for (node, value) in (0..).zip(values) {
            if let Some(value) = value {
                column.push(node, value.as_ref());
            }
        }
        column
    }

    /// The value of `node` as text. O(1) in a full column, otherwise O(log n).
    pub fn text(&self, node: NodeId) -> Option<&str> {
        let in_place = self.nodes.get(node as usize) == Some(&node);
        let index = if in_place { node as usize } else { self.nodes.binary_search(&node).ok()? };
        Some(self.values.get(index))
    }

    /// The value of `node` if it is a finite number, with a decimal point or comma.
    pub fn number(&self, node: NodeId) -> Option<f64> {
        self.text(node).and_then(number::parse)
    }

    /// Whether every value that is present is a number.
    pub fn is_numeric(&self) -> bool {
        self.values.iter().all(number::is_number)
    }

    /// The nodes that have a value, in ascending order, each with its value.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (NodeId, &str)> {
        self.nodes.iter().copied().zip(self.values.iter())
    }

    /// The type that the column's source has given it.
    #[doc(hidden)]
    pub fn declared_type(&self) -> Option<ValueType> {
        self.declared
    }

    #[doc(hidden)]
    #[must_use]
    pub fn declared_as(self, declared: Option<ValueType>) -> Self {
        Self { declared, ..self }
    }

    /// Adds a value. After pushes out of order, the column needs [`sorted`](Self::sorted).
    #[doc(hidden)]
    pub fn push(&mut self, node: NodeId, value: &str) {
        self.nodes.push(node);
        self.values.push(value);
    }

    /// The column in node order, with the last value of a node that has several.
    #[doc(hidden)]
    pub fn sorted(self) -> Self {
        if self.nodes.is_sorted_by(|a, b| a < b) {
            return self;
        }
        let mut entries: Vec<_> = self.iter().collect();
        entries.reverse();
        entries.sort_by_key(|&(node, _)| node);
        entries.dedup_by_key(|&mut (node, _)| node);
        Self::from_entries(entries).declared_as(self.declared)
    }

    #[doc(hidden)]
    pub fn from_entries<'a>(entries: impl IntoIterator<Item = (NodeId, &'a str)>) -> Self {
        let mut column = Self::default();
        for (node, value) in entries {
            column.push(node, value);
        }
        column
    }
}
