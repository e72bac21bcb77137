use std::sync::Arc;

use kgraph_core::{Edge, Graph, NodeId, Places};

use crate::phrases::shown;
use crate::strings::Strings;
use crate::{Attribute, SIDES_ATTRIBUTE};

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
    /// Places for another number of nodes.
    #[error("{0} places do not fit the number of nodes")]
    PlaceCount(usize),
    /// A pair with a node beyond the last.
    #[error("the pair {0:?} has a node that is not there")]
    NoSuchPair(Edge),
    /// A second network on another number of nodes.
    #[error("a second network of {0} nodes does not fit the number of nodes")]
    SecondCount(usize),
}

/// The names and attributes of a graph's nodes, and what is known about their pairs. Names are
/// distinct, and may be any text.
///
/// A name costs its bytes and 8 more.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Nodes {
    pub(crate) names: Strings,
    pub(crate) attributes: Vec<(String, Attribute)>,
    pub(crate) places: Option<Places>,
    pub(crate) fixed_pairs: Arc<Vec<Edge>>,
    pub(crate) second: Option<Graph>,
    pub(crate) weights_are_lengths: bool,
}

impl Nodes {
    /// Nodes named `0` to `count - 1`.
    pub fn numbered(count: usize) -> Self {
        Self::from_parts(Strings::numbered(0..count), Vec::new())
    }

    /// The nodes of a two-mode table without labels: `L1`, `L2`, … and then `R1`, `R2`, …, with their
    /// sides as the attribute `mode`.
    pub fn of_table(rows: usize, columns: usize) -> Result<Self, NodesError> {
        let named =
            |letter: char, count: usize| (1..=count).map(move |number| format!("{letter}{number}"));
        let mut nodes = Self::from_names(named('L', rows).chain(named('R', columns)))?;
        let modes = (0..nodes.len()).map(|node| Some(if node < rows { "1" } else { "2" }));
        nodes.set_attribute(SIDES_ATTRIBUTE, Attribute::from_values(modes))?;
        Ok(nodes)
    }

    /// Nodes with these names, which must be distinct.
    pub fn from_names<S: AsRef<str>>(
        names: impl IntoIterator<Item = S>,
    ) -> Result<Self, NodesError> {
        let names: Strings = names.into_iter().collect();
        match names.first_repeat() {
            Some(name) => Err(NodesError::RepeatedName(name.to_owned())),
            None => Ok(Self::from_parts(names, Vec::new())),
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

    /// The names of the attributes, in the order in which they were added.
    pub fn attribute_names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.attributes.iter().map(|(name, _)| name.as_str())
    }

    /// Each attribute with its name, in the order in which they were added.
    pub fn attributes(&self) -> impl ExactSizeIterator<Item = (&str, &Attribute)> {
        self.attributes.iter().map(|(name, column)| (name.as_str(), column))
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

    /// How far apart the nodes lie, if that is known. The key `+lengths` of a model needs it.
    pub fn places(&self) -> Option<&Places> {
        self.places.as_ref()
    }

    /// Gives the nodes places, in their order.
    pub fn set_places(&mut self, places: Places) -> Result<(), NodesError> {
        if places.len() != self.len() {
            return Err(NodesError::PlaceCount(places.len()));
        }
        self.places = Some(places);
        Ok(())
    }

    /// The pairs that the key `+fixed` of a model leaves as they are, in ascending order. In an
    /// undirected graph, either order of a pair fixes it.
    pub fn fixed_pairs(&self) -> &[Edge] {
        &self.fixed_pairs
    }

    /// Replaces the fixed pairs. Repeats, and pairs of a node with itself, are left out.
    pub fn set_fixed_pairs(&mut self, mut pairs: Vec<Edge>) -> Result<(), NodesError> {
        if let Some(&pair) = pairs.iter().find(|&&(u, v)| u.max(v) as usize >= self.len()) {
            return Err(NodesError::NoSuchPair(pair));
        }
        pairs.retain(|(u, v)| u != v);
        pairs.sort_unstable();
        pairs.dedup();
        self.fixed_pairs = Arc::new(pairs);
        Ok(())
    }

    /// Another network on the same nodes, which the statistic `edge-correlation` compares with.
    pub fn second(&self) -> Option<&Graph> {
        self.second.as_ref()
    }

    /// Gives the nodes a second network.
    pub fn set_second(&mut self, graph: Graph) -> Result<(), NodesError> {
        if graph.node_count() != self.len() {
            return Err(NodesError::SecondCount(graph.node_count()));
        }
        self.second = Some(graph);
        Ok(())
    }

    /// Whether a weight between two nodes says how far apart they are, and not how strongly tied. That
    /// holds for the network's graph and for its samples alike.
    pub fn weights_are_lengths(&self) -> bool {
        self.weights_are_lengths
    }

    /// Says what the edge weights mean.
    pub fn set_weights_are_lengths(&mut self, are_lengths: bool) {
        self.weights_are_lengths = are_lengths;
    }
}

/// For kgraph's readers and writers, which keep names distinct and columns in range themselves.
#[doc(hidden)]
impl Nodes {
    pub fn from_parts(names: Strings, attributes: Vec<(String, Attribute)>) -> Self {
        Self { names, attributes, ..Self::default() }
    }

    /// The same nodes under other names, which may go on with further nodes. Those have no place, so
    /// then none has. In a second network they are isolated.
    #[must_use]
    pub fn renamed(self, names: Strings) -> Self {
        let places = self.places.filter(|places| places.len() == names.len());
        let widened = |old: Graph| old.renumbered(names.len(), &Vec::from_iter(old.nodes())).ok();
        let second = self.second.and_then(widened);
        Self { names, places, second, ..self }
    }

    pub fn attributes_mut(&mut self) -> &mut Vec<(String, Attribute)> {
        &mut self.attributes
    }

    pub fn name_storage(&self) -> &Strings {
        &self.names
    }

    /// Refuses a graph with another number of nodes.
    pub fn check_count(&self, node_count: usize) -> Result<(), String> {
        if node_count == self.len() {
            return Ok(());
        }
        Err(format!("a graph of {node_count} nodes has {} names", self.len()))
    }
}
