use std::io;

use kgraph_core::{Graph, NodeId};

use crate::Attribute;
use crate::error::shown;
use crate::strings::Strings;

/// Why names or a column do not fit [`Nodes`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NodesError {
    /// Two nodes with one name.
    #[error("two nodes are named {}", shown(.0))]
    RepeatedName(String),
    /// A column with a value beyond the last node.
    #[error("the attribute {} has more values than there are nodes", shown(.0))]
    TooManyValues(String),
}

/// The names and attributes of a graph's nodes. Names are distinct, and may be any text.
///
/// A name costs its bytes and 8 more.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Nodes {
    pub(crate) names: Strings,
    pub(crate) attributes: Vec<(String, Attribute)>,
}

impl Nodes {
    /// Nodes named `0` to `count - 1`.
    pub fn numbered(count: usize) -> Self {
        Self { names: Strings::numbered(0..count), attributes: Vec::new() }
    }

    /// The nodes of a two-mode table without labels: `L1`, `L2`, … and then `R1`, `R2`, …, with their
    /// sides as the attribute `mode`.
    pub fn of_table(rows: usize, columns: usize) -> Result<Self, NodesError> {
        let named =
            |letter: char, count: usize| (1..=count).map(move |number| format!("{letter}{number}"));
        let mut nodes = Self::from_names(named('L', rows).chain(named('R', columns)))?;
        let modes = (0..nodes.len()).map(|node| Some(if node < rows { "1" } else { "2" }));
        nodes.set_attribute(crate::conventions::MODE, Attribute::from_values(modes))?;
        Ok(nodes)
    }

    /// Nodes with these names, which must be distinct.
    pub fn from_names<S: AsRef<str>>(
        names: impl IntoIterator<Item = S>,
    ) -> Result<Self, NodesError> {
        let names: Strings = names.into_iter().collect();
        match names.first_repeat() {
            Some(name) => Err(NodesError::RepeatedName(name.to_owned())),
            None => Ok(Self { names, attributes: Vec::new() }),
        }
    }

    /// The number of nodes.
    pub fn len(&self) -> usize {
        self.names.len()
    }

    /// Whether there is no node.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The name of `node`.
    ///
    /// # Panics
    /// If there is no such node.
    #[inline]
    pub fn name(&self, node: NodeId) -> &str {
        self.names.get(node as usize)
    }

    /// All names, in the order of the nodes.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.names.iter()
    }

    /// The names of the attributes, in the order of the file.
    pub fn attribute_names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.attributes.iter().map(|(name, _)| name.as_str())
    }

    /// The attribute of exactly this name.
    pub fn attribute(&self, name: &str) -> Option<&Attribute> {
        self.attributes.iter().find(|(known, _)| known == name).map(|(_, column)| column)
    }

    /// Adds a column, in place of any that has the same name.
    pub fn set_attribute(&mut self, name: &str, column: Attribute) -> Result<(), NodesError> {
        if column.iter().any(|(node, _)| node as usize >= self.len()) {
            return Err(NodesError::TooManyValues(name.to_owned()));
        }
        match self.attributes.iter_mut().find(|(known, _)| known == name) {
            Some((_, old)) => *old = column,
            None => self.attributes.push((name.to_owned(), column)),
        }
        Ok(())
    }
}

/// A graph with the names and attributes of its nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Network {
    /// The structure.
    pub graph: Graph,
    /// One entry for each node of `graph`.
    pub nodes: Nodes,
}

impl Network {
    /// The part on the nodes that `keep` accepts, with their names and attributes.
    ///
    /// ```
    /// let club = kgraph_io::examples::load("karate")?.network;
    /// let side = club.nodes.attribute("club").unwrap();
    /// let officers = club.induced(|node| side.text(node) == Some("Officer"));
    /// assert_eq!(officers.nodes.len(), 17);
    /// # Ok::<(), kgraph_io::ReadError>(())
    /// ```
    pub fn induced(&self, mut keep: impl FnMut(NodeId) -> bool) -> Self {
        let kept: Vec<NodeId> = self.graph.nodes().filter(|&node| keep(node)).collect();
        let mut new_ids = vec![None; self.graph.node_count()];
        for (new, &old) in (0..).zip(&kept) {
            new_ids[old as usize] = Some(new);
        }
        let new_id = |old: NodeId| *new_ids.get(old as usize)?;
        let attributes = self.nodes.attributes.iter().map(|(name, column)| {
            let entries = column.iter().filter_map(|(old, value)| Some((new_id(old)?, value)));
            (name.clone(), Attribute::from_entries(entries))
        });
        let names = kept.iter().map(|&old| self.nodes.name(old)).collect();
        Self {
            graph: self.graph.induced(|old| new_id(old).is_some()),
            nodes: Nodes { names, attributes: attributes.collect() },
        }
    }
}

/// Refuses names that are not those of the graph's nodes.
pub(crate) fn check_sizes(graph: &Graph, nodes: &Nodes) -> io::Result<()> {
    if graph.node_count() == nodes.len() {
        return Ok(());
    }
    let message = format!("a graph of {} nodes has {} names", graph.node_count(), nodes.len());
    Err(io::Error::new(io::ErrorKind::InvalidInput, message))
}
